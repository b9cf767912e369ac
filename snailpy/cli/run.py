"""`snailpy run` and `snailpy compare`: the commands that take whole archives."""

from pathlib import Path

import click

import snailpy
from snailpy.archive import Archive
from snailpy.cli import options
from snailpy.cli.batch import Batch, Outcome
from snailpy.cli.options import Reading
from snailpy.cli.paths import INPUT, OUTPUT, all_matches, read_input
from snailpy.cli.saving import Saver
from snailpy.cli.targets import check_target, is_among

_FILES = click.argument(
    "paths", metavar="FILE...", nargs=-1, required=True, type=INPUT, callback=all_matches
)
_CSV = click.option("--csv", type=OUTPUT, metavar="FILE", help="Write the summary as CSV.")


@click.command()
@_FILES
@options.saving("STEM.out and STEM.png")
@options.as_json
@options.reading
@options.factor("--require", "Exit with 1 if the governing F is lower.")
@_CSV
def run(
    paths: tuple[Path, ...],
    folder: Path | None,
    plot: str | None,
    as_json: bool,
    reading: Reading,
    require: float | None,
    csv: Path | None,
) -> None:
    """Analyse walls by SNAIL's wedge method.

    FILE is a deck, a printout (text or PDF) or a folder of them. One file gives its report; more
    give a summary table.

    \b
    Examples:
      snailpy run wall.deck -o results --set LE=9 --require 1.5
      snailpy run archive -o results --plot none --csv summary.csv
    """
    archive = Archive.of(paths, (folder, csv))
    if reading.layout_file in archive.files and archive.many:
        del archive.files[reading.layout_file]
    check_target(csv, "table", [*archive.files, reading.layout_file])
    saver = Saver(archive, folder, plot, ".out", "")
    if csv and is_among(csv, [folder, *saver.outputs()]):
        raise click.UsageError("--csv and -o name the same file")

    def work(file: Path) -> Outcome:
        result = snailpy.analyse(reading.deck(file).section)
        governing, shortfall = result.governing, ""
        if require and governing.fs < require:
            shortfall = f"F = {governing.fs:.4f} is under the required {require:g}"
        output, renamed = saver.save(file, result)
        cells = (governing.fs, governing.critical.node)
        warnings = (*result.warnings, *renamed)
        return Outcome(result, result.section.title, cells, warnings, shortfall, output)

    Batch(archive, ("fs", "node"), as_json).run(work, csv)


@click.command()
@_FILES
@options.as_json
@options.overrides
@_CSV
def compare(
    paths: tuple[Path, ...], as_json: bool, overrides: dict[str, str], csv: Path | None
) -> None:
    """Rerun old printouts, and set old beside new.

    FILE is a printout (text or PDF) or a folder of them.

    \b
    Example:
      snailpy compare wall.out
    """
    archive = Archive.of(paths, [csv])
    check_target(csv, "table", archive.files)

    def work(file: Path) -> Outcome:
        found = snailpy.compare(read_input(file), overrides=overrides)
        cells = (found.printed.fs, found.layered.fs, found.crossing.fs, found.verdict)
        return Outcome(found, found.layered.section.title, cells, found.warnings)

    Batch(archive, ("printed_fs", "layered_fs", "crossing_fs", "verdict"), as_json).run(work, csv)
