"""The `snailpy` command. Commands are thin, and import what is heavy only when they need it."""

import logging
from copy import copy
from typing import Any

import click

from snailpy.cli import check, checklist, decks, design, gui, report, run, sweep, wall
from snailpy.cli.status import BAD_INPUT, CLOSED_PIPE, INTERRUPTED, UNEXPECTED, describe_unexpected
from snailpy.cli.terminal import LogToTerminal, complain, progress_bar
from snailpy.errors import InputError
from snailpy.parallel.sections import processes_allowed
from snailpy.progress import shown_by
from snailpy.version import __version__


def _refuse_repeats(command: click.Command, ctx: click.Context, words: list[str]) -> None:
    """Of an option that takes one value, click would keep the last and drop the others."""
    options = [copy(each) for each in command.params if isinstance(each, click.Option)]
    single = [each for each in options if not (each.multiple or each.is_flag)]
    for option in single:
        option.multiple = True
    given, _, _ = click.Command(None, params=[*options]).make_parser(ctx).parse_args(list(words))
    for option in single:
        values = given.get(option.name or "")
        if isinstance(values, list) and len(set(values)) > 1:
            shown = " and ".join(map(repr, values[:4]))
            raise click.UsageError(f"{option.opts[-1]} takes one value, but is given {shown}", ctx)


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(self.commands)

    def resolve_command(self, ctx: click.Context, args: list[str]) -> Any:
        name, command, rest = super().resolve_command(ctx, args)
        if command:
            _refuse_repeats(
                command, click.Context(command, ctx, name, resilient_parsing=True), rest
            )
        return name, command, rest

    def invoke(self, ctx: click.Context) -> Any:
        logger, handler = logging.getLogger("snailpy"), LogToTerminal()
        logger.setLevel(logging.INFO)
        logger.addHandler(handler)
        try:
            with shown_by(progress_bar), processes_allowed():
                return super().invoke(ctx)
        except InputError as error:
            complain(error)
            ctx.exit(BAD_INPUT)
        except EOFError as error:
            # Click would take it for the user's wish to stop.
            click.echo(describe_unexpected(error), err=True)
            ctx.exit(UNEXPECTED)
        except BrokenPipeError:
            ctx.exit(CLOSED_PIPE)
        except (KeyboardInterrupt, click.Abort):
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
        checklist.checklist,
        report.report,
        wall.wall,
        gui.gui,
    ],
    context_settings={"help_option_names": ["-h", "--help"]},
)
@click.version_option(__version__, prog_name="snailpy")
def snailpy() -> None:
    """Analyse soil-nail walls from SNAIL decks and printouts.

    \b
    Example:
      snailpy new -o wall.deck
      snailpy run wall.deck -o results

    A FILE of - is standard input.

    Exit status: 0 done, 1 a required factor is not met, 2 bad input or an output that cannot be
    written, 3 an unexpected error, 130 interrupted, 141 a closed pipe.
    """


def run_command() -> int:
    """The exit status of the command line. Click's own handling would give 1 for several faults."""
    try:
        # On Windows click would expand every argument, and take [1] in a name for a pattern.
        return snailpy.main(standalone_mode=False, windows_expand_args=False) or 0
    except click.ClickException as error:
        error.show()
        return BAD_INPUT
    except click.Abort:
        return INTERRUPTED
