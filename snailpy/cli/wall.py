"""`snailpy wall`."""

from pathlib import Path

import click

from snailpy.api import analyse_wall_file
from snailpy.cli import options
from snailpy.cli.paths import read_input
from snailpy.cli.saving import Presenter, Saver


@click.command()
@options.file
@options.saving("STEM.txt and STEM.png")
@options.as_json
def wall(file: Path, folder: Path | None, plot: str | None, as_json: bool) -> None:
    """Check a conventional retaining wall, or find an earth pressure.

    Exits with 1 if a check fails.

    \b
    Example:
      snailpy new --wall cantilever -o wall.toml
      snailpy wall wall.toml -o results
    """
    saver = Saver.for_one(file, folder, plot, "")
    found = analyse_wall_file(read_input(file))
    shortfall = "" if found.passed else found.judgement.statement
    presenter = Presenter(file, as_json, saver)
    presenter.show(found, found.warnings, shortfall)
    presenter.finish()
