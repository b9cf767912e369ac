"""Open an input file, telling by its content what kind it is."""

import json
from contextlib import suppress
from dataclasses import dataclass
from itertools import accumulate
from pathlib import Path

from snailpy.errors import InputError
from snailpy.model.legacy import PrintedResults
from snailpy.model.section import Section
from snailpy.model.variables import Values
from snailpy.readers.assemble import Deck, Overrides, assemble
from snailpy.readers.deck import parse_deck
from snailpy.readers.draft import Draft
from snailpy.readers.layout import NEEDS_LAYOUT, Layout, is_bare_numbers, parse_numbers, read_layout
from snailpy.readers.printed_results import printed_results
from snailpy.readers.printout import Printout, is_printout, parse_printout
from snailpy.readers.text import FilePath, Source, decode, is_pdf, load, refuse, split_lines
from snailpy.readers.wall_file import WallReader, is_wall_file
from snailpy.walls.inputs import Wall


@dataclass(frozen=True)
class _Parsed:
    draft: Draft
    printout: Printout | None = None


def read(
    path: FilePath, *, overrides: Overrides | None = None, layout: FilePath | None = None
) -> Section:
    """Read a deck, a printout or report (text or PDF), or saved JSON.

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
    return assemble(_parse(load(path), layout).draft, overrides, stand_ins)


def read_printout(
    path: FilePath | Source, overrides: Overrides | None
) -> tuple[Section, PrintedResults]:
    parsed = _parse(load(path), None)
    if parsed.printout is None:
        raise refuse(
            parsed.draft.file, "this is a deck, with no results to compare: use `snailpy run`"
        )
    section = assemble(parsed.draft, overrides).section
    return section, printed_results(parsed.printout, section, parsed.draft)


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
    if is_pdf(data):
        from snailpy.readers.pdf import pdf_pages

        pages = pdf_pages(data, file, "layout" if as_laid_out else "plain")
        lines = ["\f" * (k == 0) + line for page in pages for k, line in enumerate(page)]
        return lines, Draft(file, page_starts=tuple(accumulate(map(len, pages[:-1]), initial=1)))
    if data.lstrip(b"\xef\xbb\xbf \r\n\t").startswith(b"{"):
        return _input_in_json(data, file), Draft(file)
    lines, notes = decode(data, file)
    return lines, Draft(file, notes=notes)


def _parse(source: Source, layout: Layout | None) -> _Parsed:
    """A PDF is read in the order its text was written; failing that, as it stands on the page."""
    first = _parse_lines(*_text(source), layout)
    if is_pdf(source.data) and first.draft.problems:
        with suppress(InputError):
            second = _parse_lines(*_text(source, as_laid_out=True), layout)
            return min(first, second, key=lambda each: len(each.draft.problems))
    return first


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
