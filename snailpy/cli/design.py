"""`snailpy design`."""

from pathlib import Path
from typing import Any

import click

import snailpy
from snailpy.archive import Archive
from snailpy.cli import options
from snailpy.cli.batch import blaming
from snailpy.cli.options import ReadingOptions
from snailpy.cli.paths import OUTPUT, read_input
from snailpy.cli.saving import Presenter, tag_of
from snailpy.cli.targets import holds
from snailpy.cli.terminal import say, warn
from snailpy.errors import printable
from snailpy.formats.described import input_text
from snailpy.formats.files.ownership import kind_of
from snailpy.formats.files.saving import check_folder, write_file
from snailpy.formats.files.source import Source
from snailpy.formats.opening import text_like, with_line_ends_of
from snailpy.formats.output.json_data import json_line
from snailpy.progress import shares
from snailpy.reports.text.whole_wall import wall_verdict_data


def _save(
    file: Path, folder: Path, texts: dict[str, str], found: snailpy.Design | snailpy.WallDesign
) -> None:
    """`texts` are by the endings of their names. One that differs from the file there may have
    been edited, so that is never replaced."""
    archive, endings = Archive.of_one(file), list(texts)
    stem = archive.output_stems(folder, endings, lambda path, end: holds(path, texts[end]))[file]
    for ending, text in texts.items():
        if not holds(path := Path(f"{stem}{ending}"), text):
            write_file(path, text)
        say(f"wrote {path}")
    picture = Path(f"{stem}{endings[0]}").with_suffix(".png")
    if not picture.exists() or kind_of(picture) == "plot":
        snailpy.plot(found, picture)
    if stem.name != archive.files[file].stem:
        warn([f"written as {stem}{endings[0]}, so as not to replace another file"], file)


def _texts(found: snailpy.Design, source: Source, tag: str) -> dict[str, str]:
    layouts = [*filter(None, [found.best]), *found.runners_up]
    suffix = ".deck" if isinstance(found.section, snailpy.Section) else ".toml"
    names = ["design", *(f"runner-up-{k}" for k in range(1, len(layouts)))]
    return {
        f"{tag}-{name}{suffix}": input_text(each.section)
        if tag
        else text_like(source, [each.section])
        for name, each in zip(names, layouts, strict=False)
    }


@click.command()
@options.file
@options.factor("--target", "F without earthquake.  [default: the file's or its code's]")
@options.factor("--seismic-target", "F with it.  [default: the file's or its code's]")
@options.vary("Bounds for LE, SH, SV, SV1, AL, D, TFI, AMI, TFF or AMF, as FROM:TO:STEP or A,B,C.")
@click.option("--stepped", is_flag=True, help="Let lower nails be shorter.")
@click.option("--strict", is_flag=True, help="Spencer's method must reach the targets too.")
@click.option(
    "--free-rows", is_flag=True, help="Design the rows that have values of their own too."
)
@options.prices("Seek least cost")
@click.option(
    "-o", "--output", "folder", type=OUTPUT, metavar="DIR", help="Write the designs in DIR."
)
@options.as_json
@options.reading
def design(
    file: Path,
    target: float | None,
    seismic_target: float | None,
    vary: dict[str, str],
    stepped: bool,
    strict: bool,
    free_rows: bool,
    price: dict[str, str],
    folder: Path | None,
    as_json: bool,
    reading: ReadingOptions,
) -> None:
    """Find the lightest layout that passes every check.

    Exits with 1, and says which check blocks it and what would help, if none does. A project's
    several sections get one layout, whose rows run through them all.

    \b
    Example:
      snailpy design wall.deck --target 1.5 --vary D=25,32 --stepped -o results
    """
    if folder:
        check_folder(folder)
    presenter, source = Presenter(file, as_json), read_input(file)
    sections = reading.sections(source)
    choices: dict[str, Any] = {"seismic_target": seismic_target, "vary": vary, "stepped": stepped}
    choices |= {"strict": strict, "free_rows": free_rows}
    choices["prices"] = options.prices_in(price, sections[0].units)
    found: snailpy.Design | snailpy.WallDesign
    with blaming(file):
        if len(sections) > 1:
            found = snailpy.design_wall(sections, target, **choices)
            texts = {"-design.toml": text_like(source, found.sections)} if found.sections else {}
        else:
            with shares("Layouts") as show:
                found = snailpy.design(sections[0], target, progress=show, **choices)
            texts = _texts(found, source, tag_of(sections[0]) if reading.section else "")
    if texts and folder:
        _save(file, folder, {k: with_line_ends_of(source, v) for k, v in texts.items()}, found)
    shortfall = found.limit if texts else f"no layout passes. {found.limit}"
    if isinstance(found, snailpy.WallDesign) and as_json:
        wall = {"whole_wall": wall_verdict_data(found)}
        for each in found.designs:
            click.echo(json_line(snailpy.to_data(each) | wall))
        presenter.remark(found.warnings, shortfall)
    else:
        presenter.show(found, found.warnings, shortfall)
    if texts and not (folder or as_json):
        kind, text = sections[0].model.wording.source, next(iter(texts.values()))
        click.echo(f"\nThe {kind} (-o DIR saves it):\n\n{_printable_lines(text)}", nl=False)
    presenter.finish()


def _printable_lines(text: str) -> str:
    """The user's own comments are in it."""
    return "\n".join(map(printable, text.split("\n")))
