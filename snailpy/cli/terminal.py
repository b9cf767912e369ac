"""What goes to standard error: warnings, errors and progress."""

import logging
import os
import shutil
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress

import click

from snailpy.errors import InputError, printable
from snailpy.notices import capped, is_located
from snailpy.progress import Advance

_SHOW_CURSOR = b"\x1b[?25h"
_open_bars: list[str] = []


def say(message: str) -> None:
    if _open_bars:
        # The bar is wiped, and comes back under the message at its next step.
        click.echo(f"\r{' ' * (shutil.get_terminal_size().columns - 1)}\r", nl=False, err=True)
    click.echo(printable(message), err=True)


def streams_are_joined() -> bool:
    """Whether standard output and standard error go to one terminal, pipe or file."""
    if sys.stdout.isatty() and sys.stderr.isatty():
        return True
    with suppress(OSError, ValueError):
        out, error = os.fstat(sys.stdout.fileno()), os.fstat(sys.stderr.fileno())
        # Windows numbers no pipes, so all would seem the same.
        return bool(out.st_ino) and os.path.samestat(out, error)
    return False


def warn(warnings: Iterable[str], file: object, printed: bool = False) -> None:
    """If the report has `printed` them too, no reader is shown them twice."""
    if printed and streams_are_joined():
        return
    for warning in capped(warnings):
        say(f"warning: {warning}" if is_located(warning) else f"warning: {file}: {warning}")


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
