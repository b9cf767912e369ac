"""Commands that write decks."""

from pathlib import Path

import click

import snailpy
from snailpy.archive import refuse_to_overwrite
from snailpy.cli import options
from snailpy.cli.batch import blaming
from snailpy.cli.options import Reading
from snailpy.cli.terminal import warn
from snailpy.units import System
from snailpy.walls.inputs import TYPES
from snailpy.walls.starters import starter
from snailpy.writers.files import write_file
from snailpy.writers.wall_file import wall_text

# Stand-ins for what sizing chooses, so that a site's deck need not have a layout yet.
_UNSIZED = {"N": 1, "LE": 500.0, "SV1": 0.0, "SV": 0.001, "SH": 1.0, "LS": 0.0, "LN": 1e4}


@click.command()
@click.option("--units", type=options.UNITS, help="[default: english, or those of --size]")
@click.option(
    "--size",
    "site",
    type=options.PATH,
    metavar="FILE",
    help="Size a first layout for this wall, soil and bar.",
)
@click.option(
    "--wall", type=click.Choice(list(TYPES)), help="A wall file for `snailpy wall` instead."
)
@options.reading
def new(units: System | None, site: Path | None, wall: str | None, reading: Reading) -> None:
    """Print a starter deck or wall file.

    \b
    Examples:
      snailpy new --units metric > wall.deck
      snailpy new --size site.deck > wall.deck
      snailpy new --wall gravity > wall.toml
    """
    if site is None:
        if reading.overrides or reading.layout:
            raise click.UsageError("--set, --bond and --layout need --size FILE")
        system = units or "english"
        text = (
            wall_text(starter(wall, system), True, wall) if wall else snailpy.starter_deck(system)
        )
        click.echo(text, nl=False)
        return
    if wall:
        raise click.UsageError("--wall cannot be used with --size")
    with blaming(site):
        section = snailpy.size(reading.deck(site, _UNSIZED).section)
    click.echo(snailpy.deck_text(section, units), nl=False)
    warn(section.notes, site)


@click.command()
@click.argument("file", type=options.PATH)
@click.option("--units", type=options.UNITS, help="Convert to these units.")
@click.option("-o", "--output", type=options.PATH, metavar="FILE", help="Write it to FILE.")
@options.reading
def convert(file: Path, units: System | None, output: Path | None, reading: Reading) -> None:
    """Print a clean deck from any deck, printout or report.

    \b
    Example:
      snailpy convert wall.out --units metric -o wall.deck
    """
    refuse_to_overwrite(output, [file, reading.layout_file])
    section = reading.deck(file).section
    text = snailpy.deck_text(section, units)
    if output:
        write_file(output, text)
    else:
        click.echo(text, nl=False)
    warn(section.notes, file)
