"""`snailpy run`."""

from pathlib import Path

import click

import snailpy
from snailpy.cli import options
from snailpy.cli.terminal import NOT_MET, say, warn
from snailpy.writers.data import json_line
from snailpy.writers.files import write_file


@click.command()
@click.argument("file", type=options.PATH)
@options.folder("STEM.out and STEM.png")
@options.plot_kind
@options.as_json
@options.overrides
@options.bond
@click.option("--require", type=options.FACTOR, help="Exit with 1 if the governing F is lower.")
def run(
    file: Path,
    folder: Path | None,
    plot_kind: str | None,
    as_json: bool,
    overrides: dict[str, str],
    bond: str | None,
    require: float | None,
) -> None:
    """Analyse a wall by SNAIL's wedge method.

    \b
    Example:
      snailpy run wall.deck -o results --set LE=9 --require 1.5
    """
    section = snailpy.read(file, overrides=overrides | ({"BOND": bond} if bond else {}))
    result = snailpy.analyse(section)
    report = snailpy.printout(result)
    if folder:
        write_file(folder / f"{file.stem}.out", report)
        if plot_kind != "none":
            snailpy.plot(result, folder / f"{file.stem}.{plot_kind or 'png'}")
    click.echo(json_line(snailpy.result_data(result)) if as_json else report, nl=as_json)
    warn(result.warnings, file)
    if require and result.governing.fs < require:
        say(f"{file}: F = {result.governing.fs:.3f} is under the required {require:g}")
        raise SystemExit(NOT_MET)
