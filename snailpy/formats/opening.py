"""Open an input file, telling by its content what kind it is."""

import io
import json
import re
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from snailpy.errors import InputError
from snailpy.formats.common.draft import Draft
from snailpy.formats.deck.assemble import Deck, Overrides, assemble
from snailpy.formats.deck.bare_numbers import (
    NEEDS_LAYOUT,
    ValueOrder,
    is_bare_numbers,
    parse_numbers,
    read_layout,
)
from snailpy.formats.deck.reader import parse_deck
from snailpy.formats.deck.section import Section
from snailpy.formats.described import input_text, project_text
from snailpy.formats.files.attachments import attached_input, is_short_package, refuse_if_stripped
from snailpy.formats.files.source import (
    FilePath,
    Source,
    decode,
    is_page_image,
    is_pdf,
    load,
    read_stream,
    refuse,
    split_lines,
)
from snailpy.formats.printout.corrections import names_a_line, without_ignored
from snailpy.formats.printout.job import PrintedJob
from snailpy.formats.printout.labels import PROJECT_FILE_END, PROJECT_FILE_START
from snailpy.formats.printout.pages import paged_text
from snailpy.formats.printout.reader import Printout, is_printout, parse_printout
from snailpy.formats.project.editing import rewritten
from snailpy.formats.project.keys import TYPE as PROJECT_TYPE
from snailpy.formats.project.reader import read_project
from snailpy.formats.project.section import ProjectSection
from snailpy.formats.toml.reader import type_in
from snailpy.formats.wall.reader import WallReader
from snailpy.model.cross_section import Described
from snailpy.walls.inputs import TYPES, Wall

Input = Deck | ProjectSection

# Stand-ins for what sizing chooses.
_UNSIZED_DECK = {"N": 1, "LE": 500.0, "SV1": 0.0, "SV": 0.001, "SH": 1.0, "LS": 0.0, "LN": 1e4}
_UNSIZED_NAILS = {"length": 500.0, "horizontal_spacing": 1.0}


class _Parsed(NamedTuple):
    draft: Draft
    printout: Printout | None = None


def read(
    path: FilePath,
    *,
    overrides: Overrides | None = None,
    layout: FilePath | None = None,
    section: str | None = None,
) -> Section | ProjectSection:
    """Read a deck, a project file, a printout or report (text, PDF or page image), or saved JSON.

    `overrides` replace its values, in its units: {"LE": 9, "D": "32 mm"}. `layout` is a file that
    names the values of a deck of bare numbers. `section` names one of a project's several.
    """
    order = read_layout(Path(layout)) if layout else None
    return section_of(only(read_inputs(path, overrides or {}, order, section)[0], str(path)))


def read_sections(
    path: FilePath, *, overrides: Overrides | None = None
) -> list[Section | ProjectSection]:
    """Every section of a project file; or the one section of any other input."""
    return list(map(section_of, read_inputs(path, overrides or {})[0]))


def read_text(
    content: str | bytes, *, name: str = "text", overrides: Overrides | None = None
) -> list[Section | ProjectSection]:
    """As `read_sections`, from a file's text or bytes. Messages call it by `name`."""
    data = content.encode(errors="replace") if isinstance(content, str) else content
    source = read_stream(io.BytesIO(data), name)
    return list(map(section_of, read_inputs(source, overrides or {})[0]))


def text_like(source: Source, sections: Sequence[Described]) -> str:
    """Changed sections in their own format; a project file keeps the source's comments."""
    changed = [each for each in sections if isinstance(each, ProjectSection)]
    if not changed:
        return input_text(sections[0])
    text = project_text_in(source)
    return rewritten(text, changed) if text else project_text(changed)


def with_line_ends_of(source: Source, text: str) -> str:
    """The text, with Windows' line ends if the source is text that has them."""
    is_text = not (is_pdf(source.data) or is_page_image(source.data))
    # Leaving out the zero bytes of UTF-16 shows its line ends too.
    has_them = is_text and b"\r\n" in source.data.replace(b"\x00", b"")
    return text.replace("\r\n", "\n").replace("\n", "\r\n") if has_them else text


def project_text_in(source: Source) -> str:
    """The text of a project file; "" for any other input, even a report that lists one."""
    if is_pdf(source.data) or is_page_image(source.data) or _is_json(source.data):
        return ""
    lines = _text(source)[0]
    is_listed = any(line.strip() == PROJECT_FILE_START for line in lines)
    if is_listed or type_in(lines) != PROJECT_TYPE:
        return ""
    return "\n".join(lines).rstrip("\n") + "\n"


def _is_json(data: bytes) -> bool:
    # Leaving out the zero bytes of UTF-16 and UTF-32 shows how such a file begins.
    return data[:1024].replace(b"\x00", b"").lstrip(b"\xef\xbb\xbf\xfe\xff \r\n\t").startswith(b"{")


def section_of(given: Input) -> Section | ProjectSection:
    return given.section if isinstance(given, Deck) else given


def only(inputs: Sequence[Input], file: str) -> Input:
    if len(inputs) > 1:
        names = ", ".join(repr(section_of(each).model.name) for each in inputs[:8])
        raise refuse(
            file, f"there are {len(inputs)} sections: pick one with --section, from {names}"
        )
    return inputs[0]


def read_inputs(
    path: FilePath | Source,
    overrides: Overrides,
    layout: ValueOrder | None = None,
    section: str | None = None,
    unsized: bool = False,
) -> tuple[Sequence[Input], PrintedJob | None]:
    """The sections in any input and, if it is a printout, the job that it records.

    With `unsized`, the input need not have a layout of nails yet.
    """
    source = _input_of(path)
    lines, draft = _text(source)
    if type_in(lines) == PROJECT_TYPE:
        return read_project(
            lines, draft, overrides, section, _UNSIZED_NAILS if unsized else {}
        ), None
    if section is not None:
        raise refuse(draft.file, "--section picks from a project file, and this is none")
    draft, printout = _parse(source, lines, draft, layout, overrides)
    stand_ins = _UNSIZED_DECK if unsized else None
    if printout is None:
        return [assemble(draft, overrides, stand_ins)], None
    job = PrintedJob(draft, printout)
    return [job.deck(overrides, stand_ins)], job


def read_printout(path: FilePath | Source, overrides: Overrides) -> PrintedJob:
    source = load(path)
    if attached_input(source) and is_short_package(paged_text(source, False)[0]):
        message = "this package has no printout to compare, as one made with --full has"
        raise refuse(source.name, f"{message}: use `snailpy run`")
    lines, draft = _text(source)
    if type_in(lines) == PROJECT_TYPE:
        raise refuse(
            draft.file, "this holds a project, not a printout to compare: use `snailpy run`"
        )
    draft, printout = _parse(source, lines, draft, None, overrides)
    if printout is None:
        raise refuse(draft.file, "this is a deck, with no results to compare: use `snailpy run`")
    return PrintedJob(draft, printout)


def legacy_job(source: Source) -> PrintedJob | None:
    """The job in a printout that snailpy did not write; None for any other file."""
    with suppress(InputError):
        lines, draft = _text(source := _input_of(source))
        if is_printout(lines):
            draft, printout = _parse(source, lines, draft, None, {})
            return PrintedJob(draft, printout) if printout and not printout.ours else None
    return None


def read_wall(path: FilePath) -> Wall:
    """Read a wall file, or a report or JSON of ours that holds one."""
    return wall_reader(path).read()


def wall_reader(path: FilePath | Source) -> WallReader:
    lines, draft = _text(_input_of(path))
    if type_in(lines) == PROJECT_TYPE:
        raise refuse(draft.file, "this is a nailed wall's project file: use `snailpy run`")
    if type_in(lines) is None:
        raise refuse(
            draft.file, 'this is not a wall file, which has a line such as type = "gravity"'
        )
    return WallReader(lines, draft)


def holds_a_wall(path: FilePath | Source) -> bool:
    lines = _text(_input_of(path))[0]
    return type_in(lines) not in (None, PROJECT_TYPE) and not is_printout(lines)


def _input_of(path: FilePath | Source) -> Source:
    """The file; or the input that is attached to it, if it is a calculation package."""
    source = load(path)
    return attached_input(source) or source


def _text(source: Source, as_laid_out: bool = False) -> tuple[list[str], Draft]:
    """The lines of any kind of file, and an empty draft that knows where they stand."""
    lines, draft = _decoded(source, as_laid_out)
    refuse_if_stripped(lines, source.name)
    return lines, draft


def _decoded(source: Source, as_laid_out: bool) -> tuple[list[str], Draft]:
    file, data = source
    if is_pdf(data) or is_page_image(data):
        return paged_text(source, as_laid_out)
    if _is_json(data):
        return _input_in_json(data, file), Draft(file)
    lines, notes = decode(data, file)
    return lines, Draft(file, notes=notes)


def _parse(
    source: Source, lines: list[str], draft: Draft, layout: ValueOrder | None, overrides: Overrides
) -> _Parsed:
    """A PDF is read in the order its text was written; failing that, as it stands on the page.

    The choice comes before any line is ignored, so that a line keeps the number it was shown with.
    """
    parsed, as_laid_out = _parse_lines(lines, draft, layout), False
    if is_pdf(source.data) and parsed.draft.problems:
        with suppress(InputError):
            second = _parse_lines(*_text(source, as_laid_out=True), layout)
            if len(second.draft.problems) < len(parsed.draft.problems):
                parsed, as_laid_out = second, True
    if parsed.printout and any(map(names_a_line, overrides)):
        lines, draft = _text(source, as_laid_out)
        return _Parsed(draft, parse_printout(without_ignored(lines, draft, overrides), draft))
    return parsed


def _parse_lines(lines: list[str], draft: Draft, layout: ValueOrder | None) -> _Parsed:
    if is_printout(lines):
        return _Parsed(draft, parse_printout(lines, draft))
    if (type_name := type_in(lines)) in TYPES:
        raise refuse(draft.file, "this is a wall file, not a deck: use `snailpy wall`")
    if type_name or any(re.match(r"\s*\[\[\s*section\s*\]\]", line) for line in lines):
        message = f'a project file needs type = "{PROJECT_TYPE}"; a wall file\'s types are '
        raise refuse(draft.file, message + ", ".join(TYPES))
    if is_bare_numbers(lines):
        if layout is None:
            raise refuse(draft.file, NEEDS_LAYOUT)
        parse_numbers(lines, layout, draft)
        return _Parsed(draft)
    parse_deck(lines, draft)
    if not draft.entries and not draft.unreadable:
        raise refuse(draft.file, "this is neither a deck nor a printout: no NAME = value is in it")
    return _Parsed(draft)


def _projects_in_json_lines(data: bytes) -> list[str]:
    """What a command prints for a project's several sections: one object a line, of one file."""
    try:
        lines = data.decode(json.detect_encoding(data)).split("\n")
        results = [json.loads(line) for line in lines if line.strip()]
        texts = [result["deck"] for result in results]
        are_projects = all(type_in(text.split("\n")) == PROJECT_TYPE for text in texts)
        return texts if are_projects and len({each.get("file") for each in results}) == 1 else []
    except (ValueError, RecursionError, KeyError, TypeError, AttributeError):
        return []


def _input_in_json(data: bytes, file: str) -> list[str]:
    if len(projects := _projects_in_json_lines(data)) > 1:
        listed = (f"{PROJECT_FILE_START}\n{text}{PROJECT_FILE_END}\n" for text in projects)
        return split_lines("".join(listed), file)
    try:
        result = json.loads(data)
        text = result.get("deck") or result.get("wall")
    except (ValueError, RecursionError):
        text = None
    if not isinstance(text, str):
        raise refuse(file, "this is not the JSON of one snailpy result that holds its input")
    return split_lines(text, file)
