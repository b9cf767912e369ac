"""The `snailpy` command. Commands are thin, and import what is heavy only when they need it."""

import gc
import io
import logging
import sys
from typing import Any

import click

from snailpy.cli import check, decks, design, report, run, sweep, wall
from snailpy.cli.terminal import BAD_INPUT, INTERRUPTED, LogToTerminal, complain
from snailpy.errors import InputError
from snailpy.version import __version__


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(self.commands)

    def invoke(self, ctx: click.Context) -> Any:
        logger, handler = logging.getLogger("snailpy"), LogToTerminal()
        logger.setLevel(logging.INFO)
        logger.addHandler(handler)
        try:
            return super().invoke(ctx)
        except InputError as error:
            complain(error)
            ctx.exit(BAD_INPUT)
        except KeyboardInterrupt:
            click.echo("interrupted", err=True)
            ctx.exit(INTERRUPTED)
        finally:
            logger.removeHandler(handler)


@click.group(
    cls=_Commands,
    commands=[
        decks.new,
        run.run,
        run.compare,
        decks.convert,
        check.check,
        sweep.sweep,
        design.design,
        design.checklist,
        report.report,
        wall.wall,
    ],
    context_settings={"help_option_names": ["-h", "--help"]},
)
@click.version_option(__version__, prog_name="snailpy")
def snailpy() -> None:
    """Analyse soil-nail walls from SNAIL decks and printouts.

    \b
    Example:
      snailpy new > wall.deck
      snailpy run wall.deck -o results

    Exit status: 0 done, 1 a required factor is not met, 2 bad input or usage.
    """


def main() -> None:
    if isinstance(getattr(sys.stdout, "buffer", None), io.RawIOBase):
        # Unbuffered output (python -u) drops the rest of a write that Ctrl-C cuts short.
        sys.stdout = io.TextIOWrapper(
            io.BufferedWriter(io.FileIO(1, "w", closefd=False)), sys.stdout.encoding
        )
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # A redirected report is a file that must read back, whatever the locale.
            encoding = stream.encoding if stream.isatty() else "utf-8"
            stream.reconfigure(encoding=encoding, errors="backslashreplace")
    # Importing numba makes many lasting objects; collecting among them costs a fifth of a run.
    gc.set_threshold(100_000)
    try:
        snailpy()
    finally:
        gc.freeze()
