"""What goes to standard error, and the exit statuses."""

import logging
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager

import click

from snailpy.errors import InputError, printable

NOT_MET = 1
BAD_INPUT = 2
INTERRUPTED = 130


def say(message: str) -> None:
    click.echo(printable(message), err=True)


def warn(warnings: Iterable[str], file: object, printed: bool = False) -> None:
    """If the report has `printed` them too, a terminal is not shown them twice."""
    if printed and sys.stdout.isatty() and sys.stderr.isatty():
        return
    for warning in warnings:
        named = warning.startswith((f"{file}:", f"{file} (page"))
        say(f"warning: {warning}" if named else f"warning: {file}: {warning}")


def complain(error: InputError) -> None:
    click.echo(str(error), err=True)


@contextmanager
def progress(total: int, hidden: bool = False) -> Iterator[Callable[[int], None]]:
    """A bar on a terminal, and nothing elsewhere. Yields the call that advances it."""
    hidden = hidden or not sys.stderr.isatty()
    with click.progressbar(length=total, file=sys.stderr, hidden=hidden, show_pos=True) as bar:
        yield bar.update


class LogToTerminal(logging.Handler):
    def emit(self, record: logging.LogRecord) -> None:
        prefix = "warning" if record.levelno >= logging.WARNING else "snailpy"
        say(f"{prefix}: {record.getMessage()}")
