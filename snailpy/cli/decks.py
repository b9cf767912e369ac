"""Commands that write decks."""

from pathlib import Path

import click

import snailpy
from snailpy.cli import options
from snailpy.cli.batch import blaming
from snailpy.cli.options import Reading
from snailpy.cli.paths import INPUT, OUTPUT
from snailpy.cli.targets import check_target, save_deck
from snailpy.cli.terminal import warn
from snailpy.units import SYSTEMS, System
from snailpy.walls.inputs import TYPES
from snailpy.walls.starters import starter
from snailpy.writers.files import write_file
from snailpy.writers.wall_file import wall_text

# Stand-ins for what sizing chooses, so that a site's deck need not have a layout yet.
_UNSIZED = {"N": 1, "LE": 500.0, "SV1": 0.0, "SV": 0.001, "SH": 1.0, "LS": 0.0, "LN": 1e4}
_OUTPUT = click.option("-o", "--output", type=OUTPUT, metavar="FILE", help="Write it to FILE.")


def _starter(wall: str | None, system: System) -> str:
    return wall_text(starter(wall, system), True, wall) if wall else snailpy.starter_deck(system)


def _deliver(deck: str, output: Path | None) -> None:
    if output:
        save_deck(output, deck)
    else:
        click.echo(deck, nl=False)


@click.command()
@click.option("--units", type=options.UNITS, help="[default: english, or those of --size]")
@click.option(
    "--size",
    "site",
    type=INPUT,
    metavar="FILE",
    help="Size a first layout for this wall, soil and bar.",
)
@click.option(
    "--wall", type=click.Choice(list(TYPES)), help="A wall file for `snailpy wall` instead."
)
@_OUTPUT
@options.reading
def new(
    units: System | None, site: Path | None, wall: str | None, output: Path | None, reading: Reading
) -> None:
    """Print a starter deck or wall file.

    \b
    Examples:
      snailpy new --units metric -o wall.deck
      snailpy new --size site.deck -o wall.deck
      snailpy new --wall gravity -o wall.toml
    """
    if site is None:
        if reading.overrides or reading.layout:
            raise click.UsageError("--set, --bond and --layout need --size FILE")
        text = _starter(wall, units or "english")
        if output:
            starters = (_starter(each, system) for each in (None, *TYPES) for system in SYSTEMS)
            check_target(output, None, [], expendable=starters)
            write_file(output, text)
        else:
            click.echo(text, nl=False)
        return
    if wall:
        raise click.UsageError("--wall cannot be used with --size")
    check_target(output, "deck", [site, reading.layout_file])
    with blaming(site):
        section = snailpy.size(reading.deck(site, _UNSIZED).section)
    _deliver(snailpy.deck_text(section, units), output)
    warn(section.notes, site)


@click.command()
@options.file
@click.option("--units", type=options.UNITS, help="Convert to these units.")
@_OUTPUT
@options.reading
def convert(file: Path, units: System | None, output: Path | None, reading: Reading) -> None:
    """Print a clean deck from any deck, printout or report.

    \b
    Example:
      snailpy convert wall.out --units metric -o wall.deck
    """
    check_target(output, "deck", [file, reading.layout_file])
    section = reading.deck(file).section
    _deliver(snailpy.deck_text(section, units), output)
    warn(section.notes, file)
