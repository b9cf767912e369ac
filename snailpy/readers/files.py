"""Open an input file, telling by its content what kind it is."""

import json
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from snailpy.errors import InputError
from snailpy.model.section import Section
from snailpy.model.variables import Values
from snailpy.readers.assemble import Deck, Overrides, assemble
from snailpy.readers.corrections import names_a_line, without_ignored
from snailpy.readers.deck import parse_deck
from snailpy.readers.draft import Draft
from snailpy.readers.layout import NEEDS_LAYOUT, Layout, is_bare_numbers, parse_numbers, read_layout
from snailpy.readers.pages import paged_text
from snailpy.readers.printed_job import PrintedJob
from snailpy.readers.printout import Printout, is_printout, parse_printout
from snailpy.readers.text import (
    FilePath,
    Source,
    decode,
    is_page_image,
    is_pdf,
    load,
    refuse,
    split_lines,
)
from snailpy.readers.wall_file import WallReader, is_wall_file
from snailpy.walls.inputs import Wall


class _Parsed(NamedTuple):
    draft: Draft
    printout: Printout | None = None


def read(
    path: FilePath, *, overrides: Overrides | None = None, layout: FilePath | None = None
) -> Section:
    """Read a deck, a printout or report (text, PDF or page image), or saved JSON.

    `overrides` replace its values, in its units: {"LE": 9, "D": "32 mm"}. `layout` is a file that
    names the values of a deck of bare numbers.
    """
    return read_deck(path, overrides, read_layout(Path(layout)) if layout else None).section


def read_deck(
    path: FilePath | Source,
    overrides: Overrides | None,
    layout: Layout | None,
    stand_ins: Values | None = None,
) -> Deck:
    return read_deck_and_job(path, overrides or {}, layout, stand_ins)[0]


def read_deck_and_job(
    path: FilePath | Source, overrides: Overrides, layout: Layout | None, stand_ins: Values | None
) -> tuple[Deck, PrintedJob | None]:
    """The deck in any input, and if the input is a printout, the job that it records."""
    draft, printout = _parse(load(path), layout, overrides)
    if printout is None:
        return assemble(draft, overrides, stand_ins), None
    job = PrintedJob(draft, printout)
    return job.deck(overrides, stand_ins), job


def read_printout(path: FilePath | Source, overrides: Overrides) -> PrintedJob:
    draft, printout = _parse(load(path), None, overrides)
    if printout is None:
        raise refuse(draft.file, "this is a deck, with no results to compare: use `snailpy run`")
    return PrintedJob(draft, printout)


def read_wall(path: FilePath) -> Wall:
    """Read a wall file, or a report or JSON of ours that holds one."""
    return wall_reader(path).read()


def wall_reader(path: FilePath | Source) -> WallReader:
    lines, draft = _text(load(path))
    if not is_wall_file(lines):
        raise refuse(
            draft.file, 'this is not a wall file, which has a line such as type = "gravity"'
        )
    return WallReader(lines, draft)


def holds_a_wall(path: FilePath | Source) -> bool:
    lines = _text(load(path))[0]
    return is_wall_file(lines) and not is_printout(lines)


def _text(source: Source, as_laid_out: bool = False) -> tuple[list[str], Draft]:
    """The lines of any kind of file, and an empty draft that knows where they stand."""
    file, data = source
    if is_pdf(data) or is_page_image(data):
        return paged_text(source, as_laid_out)
    # Leaving out the zero bytes of UTF-16 and UTF-32 shows how such a file begins.
    if data[:1024].replace(b"\x00", b"").lstrip(b"\xef\xbb\xbf\xfe\xff \r\n\t").startswith(b"{"):
        return _input_in_json(data, file), Draft(file)
    lines, notes = decode(data, file)
    return lines, Draft(file, notes=notes)


def _parse(source: Source, layout: Layout | None, overrides: Overrides) -> _Parsed:
    """A PDF is read in the order its text was written; failing that, as it stands on the page.

    The choice comes before any line is ignored, so that a line keeps the number it was shown with.
    """
    parsed, as_laid_out = _parse_lines(*_text(source), layout), False
    if is_pdf(source.data) and parsed.draft.problems:
        with suppress(InputError):
            second = _parse_lines(*_text(source, as_laid_out=True), layout)
            if len(second.draft.problems) < len(parsed.draft.problems):
                parsed, as_laid_out = second, True
    if parsed.printout and any(map(names_a_line, overrides)):
        lines, draft = _text(source, as_laid_out)
        return _Parsed(draft, parse_printout(without_ignored(lines, draft, overrides), draft))
    return parsed


def _parse_lines(lines: list[str], draft: Draft, layout: Layout | None) -> _Parsed:
    if is_printout(lines):
        return _Parsed(draft, parse_printout(lines, draft))
    if is_wall_file(lines):
        raise refuse(draft.file, "this is a wall file, not a deck: use `snailpy wall`")
    if is_bare_numbers(lines):
        if layout is None:
            raise refuse(draft.file, NEEDS_LAYOUT)
        parse_numbers(lines, layout, draft)
        return _Parsed(draft)
    parse_deck(lines, draft)
    if not draft.entries and not draft.unreadable:
        raise refuse(draft.file, "this is neither a deck nor a printout: no NAME = value is in it")
    return _Parsed(draft)


def _input_in_json(data: bytes, file: str) -> list[str]:
    try:
        result = json.loads(data)
        text = result.get("deck") or result.get("wall")
    except (ValueError, RecursionError):
        text = None
    if not isinstance(text, str):
        raise refuse(file, "this is not the JSON of one snailpy result that holds its input")
    return split_lines(text, file)
