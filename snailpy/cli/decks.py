"""Commands that write decks."""

from pathlib import Path

import click

import snailpy
from snailpy.archive import refuse_to_overwrite
from snailpy.cli import options
from snailpy.cli.options import Reading
from snailpy.cli.terminal import warn
from snailpy.units import System
from snailpy.writers.files import write_file


@click.command()
@click.option("--units", type=options.UNITS, default="english", show_default=True)
def new(units: System) -> None:
    """Print a commented starter deck.

    \b
    Example:
      snailpy new --units metric > wall.deck
    """
    click.echo(snailpy.starter_deck(units), nl=False)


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
