"""`snailpy checklist`."""

import shutil
import sys
from dataclasses import replace
from pathlib import Path

import click

import snailpy
from snailpy.checks.results import Checklist
from snailpy.cli import options
from snailpy.cli.batch import blaming
from snailpy.cli.options import ReadingOptions
from snailpy.cli.paths import read_input
from snailpy.cli.saving import Presenter, Saver, tagged
from snailpy.cli.terminal import warn
from snailpy.formats.files.attachments import READINGS_USED, attached_readings
from snailpy.formats.output.json_data import json_line
from snailpy.model.criteria import TOPICS
from snailpy.reports.text.verdict import brief_text, verdict_data
from snailpy.units import LENGTH

_LEAST_SCREEN = 24  # lines


@click.command()
@options.file
@click.option(
    "--only", type=click.Choice(TOPICS), multiple=True, help="Only this topic. May be repeated."
)
@click.option("--full", is_flag=True, help="On a terminal too, print every check and table.")
@options.checking
@options.slicing
@options.saving("STEM-checklist.txt and STEM-checklist.png")
@options.as_json
@options.reading
def checklist(
    file: Path,
    only: tuple[str, ...],
    full: bool,
    lrfd: bool,
    pull_test: tuple[Path, ...],
    crack: float,
    crack_full: bool,
    no_face_exits: bool,
    folder: Path | None,
    plot: str | None,
    as_json: bool,
    reading: ReadingOptions,
) -> None:
    """Check a wall to its code: stability, stages, facing, the block, nails and layout.

    The verdict comes first. A terminal gets one screen, and a pipe or a file gets it all. Exits
    with 1 if the wall does not pass.

    \b
    Example:
      snailpy checklist wall.deck --only stages --only facing --lrfd
    """
    saver = Saver.for_one(file, folder, plot, "-checklist")
    sections = reading.sections(source := read_input(file))
    attached = () if only else attached_readings(source)
    if attached:
        sections = [replace(each, notes=(*each.notes, READINGS_USED)) for each in sections]
    with blaming(file):
        found = snailpy.checklist(
            sections,
            only=only,
            lrfd=lrfd,
            pull_test=[*attached, *map(read_input, pull_test)],
            crack_depth=crack * LENGTH.size(sections[0].units),
            crack_full=crack_full,
            face_exits=not no_face_exits,
        )
    for each, (_, tag) in zip(found.sections or [found], tagged(sections), strict=True):
        warn(saver.save(file, each, tag)[1], file)
    click.echo(_json_lines(found) if as_json else _text(found, full), nl=False)
    presenter = Presenter(file, as_json)
    presenter.remark(found.warnings, "" if found.passed else found.judgement.statement)
    presenter.finish()


def _text(found: Checklist, full: bool) -> str:
    if full or not sys.stdout.isatty():
        return snailpy.to_text(found)
    return brief_text(found, max(shutil.get_terminal_size().lines, _LEAST_SCREEN))


def _json_lines(found: Checklist) -> str:
    """A line for each section, each with the verdict on the whole wall."""
    wall = {"whole_wall": verdict_data(found)}
    lines = (json_line(snailpy.to_data(each) | wall) for each in found.sections or [found])
    return "".join(f"{line}\n" for line in lines)
