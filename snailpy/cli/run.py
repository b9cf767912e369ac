"""`snailpy run` and `snailpy compare`: the commands that take whole archives."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path

import click

import snailpy
from snailpy.archive import Archive
from snailpy.cli import options
from snailpy.cli.batch import Batch, Outcome
from snailpy.cli.options import ReadingOptions
from snailpy.cli.paths import INPUT, OUTPUT, all_matches, read_input
from snailpy.cli.saving import Rendered, Saver, about_section, json_of, tagged, text_of
from snailpy.cli.targets import check_target, is_among
from snailpy.cli.workers import files_worked_ahead

_FILES = click.argument(
    "paths", metavar="FILE...", nargs=-1, required=True, type=INPUT, callback=all_matches
)
_CSV = click.option("--csv", type=OUTPUT, metavar="FILE", help="Write the summary as CSV.")


@click.command()
@_FILES
@options.saving("STEM.out and STEM.png")
@options.as_json
@options.reading
@options.factor("--require", "Exit with 1 if the wedge F is lower.")
@_CSV
def run(
    paths: tuple[Path, ...],
    folder: Path | None,
    plot: str | None,
    as_json: bool,
    reading: ReadingOptions,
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

    rendered = partial(_rendered, reading, require, with_text=bool(folder), with_json=as_json)
    plotting = folder and plot != "none"
    with files_worked_ahead(rendered, [] if plotting else list(archive.files)) as ready:

        def work(file: Path) -> list[Outcome]:
            found = ready(file) or _analysed(reading, require, file)
            return [saved(file, outcome, tag) for outcome, tag in found]

        def saved(file: Path, done: Outcome, tag: str) -> Outcome:
            output, renamed = saver.save(file, done.result, tag)
            return replace(done, output=output, warnings=(*done.warnings, *renamed))

        Batch(archive, ("fs", "node"), as_json).run(work, csv)


def _analysed(
    reading: ReadingOptions, require: float | None, file: Path
) -> Iterator[tuple[Outcome, str]]:
    """Each of the file's sections, with its tag."""
    for section, tag in tagged(reading.sections(file)):
        result = snailpy.analyse(section, required=require)
        governing, shortfall = result.governing, ""
        if require and governing.fs < require:
            (shortfall,) = about_section(
                [f"the wedge F = {governing.fs:.4f} is under the required {require:g}"], tag
            )
        cells = (governing.fs, governing.critical.node)
        warnings = tuple(about_section(result.warnings, tag))
        title = result.model.name if tag else result.model.heading
        yield Outcome(result, title, cells, warnings, shortfall), tag


def _rendered(
    reading: ReadingOptions, require: float | None, file: Path, with_text: bool, with_json: bool
) -> list[tuple[Outcome, str]]:
    """The same, light enough to pass between processes."""
    found = []
    for done, tag in _analysed(reading, require, file):
        text = text_of(done.result) if with_text else ""
        line = json_of(done.result, file) if with_json else ""
        found.append((replace(done, result=Rendered(text, line)), tag))
    return found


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
