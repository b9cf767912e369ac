"""What goes to standard error, and the exit statuses."""

import logging
from collections.abc import Iterable

import click

from snailpy.errors import InputError, printable

NOT_MET = 1
BAD_INPUT = 2


def say(message: str) -> None:
    click.echo(printable(message), err=True)


def warn(warnings: Iterable[str], file: object = None) -> None:
    for warning in warnings:
        named = file is None or warning.startswith(f"{file}:")
        say(f"warning: {warning}" if named else f"warning: {file}: {warning}")


def complain(error: InputError) -> None:
    click.echo(str(error), err=True)


class LogToTerminal(logging.Handler):
    def emit(self, record: logging.LogRecord) -> None:
        prefix = "warning" if record.levelno >= logging.WARNING else "snailpy"
        say(f"{prefix}: {record.getMessage()}")
