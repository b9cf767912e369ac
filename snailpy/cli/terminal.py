"""What goes to standard error: warnings, errors and progress."""

import logging
import os
import shutil
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

import click

from snailpy.errors import InputError, capped, printable
from snailpy.progress import Advance

_SHOW_CURSOR = b"\x1b[?25h"
_open_bars: list[str] = []


def say(message: str) -> None:
    if _open_bars:
        # The bar is wiped, and comes back under the message at its next step.
        click.echo(f"\r{' ' * (shutil.get_terminal_size().columns - 1)}\r", nl=False, err=True)
    click.echo(printable(message), err=True)


def warn(warnings: Iterable[str], file: object, printed: bool = False) -> None:
    """If the report has `printed` them too, a terminal is not shown them twice."""
    if printed and sys.stdout.isatty() and sys.stderr.isatty():
        return
    for warning in capped(warnings):
        named = warning.startswith((f"{file}:", f"{file} (page"))
        say(f"warning: {warning}" if named else f"warning: {file}: {warning}")


def complain(error: InputError) -> None:
    for line in str(error).split("\n"):
        say(line)


@contextmanager
def progress_bar(total: int, label: str) -> Iterator[Advance]:
    """A bar on a terminal, unless one is there already. Yields the call that advances it."""
    if _open_bars or not sys.stderr.isatty():
        yield lambda finished: None
        return
    _open_bars.append(label)
    try:
        with click.progressbar(
            length=total, label=printable(label)[:40], file=sys.stderr, show_pos=True, width=0
        ) as bar:
            yield bar.update
    finally:
        _open_bars.pop()


def leave_bar() -> None:
    """For a process that is about to end without unwinding. Click hides no cursor on Windows."""
    if _open_bars:
        os.write(2, b"\n" if os.name == "nt" else _SHOW_CURSOR + b"\n")


class LogToTerminal(logging.Handler):
    def emit(self, record: logging.LogRecord) -> None:
        prefix = "warning" if record.levelno >= logging.WARNING else "snailpy"
        say(f"{prefix}: {record.getMessage()}")
