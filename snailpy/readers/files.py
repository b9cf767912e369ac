"""Open an input file, telling by its content what kind it is."""

import json
import os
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
from snailpy.readers.text import decode, is_pdf, read_bytes, refuse, split_lines

FilePath = str | os.PathLike[str]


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
    path: FilePath,
    overrides: Overrides | None,
    layout: Layout | None,
    stand_ins: Values | None = None,
) -> Deck:
    return assemble(_parse(Path(path), layout).draft, overrides, stand_ins)


def read_printout(path: FilePath, overrides: Overrides | None) -> tuple[Section, PrintedResults]:
    parsed = _parse(Path(path), None)
    if parsed.printout is None:
        raise refuse(str(path), "this is a deck, with no results to compare: use `snailpy run`")
    section = assemble(parsed.draft, overrides).section
    return section, printed_results(parsed.printout, section, parsed.draft)


def _parse(path: Path, layout: Layout | None) -> _Parsed:
    draft = Draft(str(path))
    data = read_bytes(path)
    if is_pdf(data):
        return _parse_pdf(data, draft.file)
    if data.lstrip(b"\xef\xbb\xbf \r\n\t").startswith(b"{"):
        lines = _deck_in_json(data, draft.file)
    else:
        lines, draft.notes = decode(data, draft.file)
    return _parse_lines(lines, draft, layout)


def _parse_lines(lines: list[str], draft: Draft, layout: Layout | None) -> _Parsed:
    if is_printout(lines):
        return _Parsed(draft, parse_printout(lines, draft))
    if is_bare_numbers(lines):
        if layout is None:
            raise refuse(draft.file, NEEDS_LAYOUT)
        parse_numbers(lines, layout, draft)
        return _Parsed(draft)
    parse_deck(lines, draft)
    if not draft.entries and not draft.unreadable:
        raise refuse(draft.file, "this is neither a deck nor a printout: no NAME = value is in it")
    return _Parsed(draft)


def _parse_pdf(data: bytes, file: str) -> _Parsed:
    """In the order the text was written; failing that, as it stands on the page."""
    from snailpy.readers.pdf import Mode, pdf_pages

    def attempt(mode: Mode) -> _Parsed:
        pages = pdf_pages(data, file, mode)
        draft = Draft(file, page_starts=tuple(accumulate(map(len, pages[:-1]), initial=1)))
        lines = ["\f" * (k == 0) + line for page in pages for k, line in enumerate(page)]
        return _parse_lines(lines, draft, None)

    first = attempt("plain")
    if first.draft.problems:
        with suppress(InputError):
            return min(first, attempt("layout"), key=lambda each: len(each.draft.problems))
    return first


def _deck_in_json(data: bytes, file: str) -> list[str]:
    try:
        text = json.loads(data)["deck"]
    except (ValueError, KeyError, RecursionError):
        text = None
    if not isinstance(text, str):
        raise refuse(file, "this is not the JSON of one snailpy result, which holds its `deck`")
    return split_lines(text, file)
