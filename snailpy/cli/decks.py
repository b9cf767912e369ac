"""Commands that write decks."""

import click

import snailpy
from snailpy.cli import options
from snailpy.units import System


@click.command()
@click.option("--units", type=options.UNITS, default="english", show_default=True)
def new(units: System) -> None:
    """Print a commented starter deck.

    \b
    Example:
      snailpy new --units metric > wall.deck
    """
    click.echo(snailpy.starter_deck(units), nl=False)
