"""`snailpy run` and `snailpy compare`: the commands that take whole archives."""

from pathlib import Path

import click

import snailpy
from snailpy.archive import Archive
from snailpy.cli import options
from snailpy.cli.batch import Batch, Outcome
from snailpy.cli.options import Reading
from snailpy.cli.paths import INPUT, OUTPUT, all_matches, read_input
from snailpy.cli.saving import Saver, about_section, tagged
from snailpy.cli.targets import check_target, is_among
from snailpy.formats.described import AnySection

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

    FILE is a deck, a project file, a printout (text or PDF) or a folder of them. One section gives
    its report; more give a summary table.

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

    def work(file: Path) -> list[Outcome]:
        return [one(file, section, tag) for section, tag in tagged(reading.sections(file))]

    def one(file: Path, section: AnySection, tag: str) -> Outcome:
        result = snailpy.analyse(section)
        governing, shortfall = result.governing, ""
        if require and governing.fs < require:
            (shortfall,) = about_section(
                [f"F = {governing.fs:.4f} is under the required {require:g}"], tag, file
            )
        output, renamed = saver.save(file, result, tag)
        cells = (governing.fs, governing.critical.node)
        warnings = (*about_section(result.warnings, tag, file), *renamed)
        title = result.model.name if tag else result.model.heading
        return Outcome(result, title, cells, warnings, shortfall, output)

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

    def work(file: Path) -> list[Outcome]:
        found = snailpy.compare(read_input(file), overrides=overrides)
        cells = (found.printed.fs, found.layered.fs, found.crossing.fs, found.verdict)
        return [Outcome(found, found.layered.model.title, cells, found.warnings)]

    Batch(archive, ("printed_fs", "layered_fs", "crossing_fs", "verdict"), as_json).run(work, csv)
