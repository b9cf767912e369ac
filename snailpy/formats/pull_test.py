"""A pull-out test's readings, from CSV with the columns load, time and movement."""

import csv
import math
import os
import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import accumulate, pairwise
from pathlib import Path
from typing import NamedTuple

from snailpy.checks.pull_test.holds import SAME_LOAD, STEADY_LOAD
from snailpy.errors import InputError, Problem
from snailpy.formats.common.draft import Draft
from snailpy.formats.common.numbers import NUMBER, read_number
from snailpy.formats.files.source import FilePath, Source, decode, load, plain, refuse
from snailpy.model.criteria import PullTest, Reading
from snailpy.units import DIAMETER, FORCE, find_unit

_COLUMNS = {"load": "load|force", "time": "time|minutes", "movement": "movement|displacement"}
_MINUTES = {"min": 1.0, "minutes": 1.0, "": 1.0, "s": 1 / 60, "h": 60.0}
# A spreadsheet's #N/A or #DIV/0! stands for a lost value, and must not pass for a comment.
_COMMENT = re.compile(r"#(?!N/A|[A-Z/0]+[!?])")
_EXPECTED = "a heading such as `load (kN), time (min), movement (mm)`"


class _Row(NamedTuple):
    """`run_on` holds the further lines over which a quoted cell continues."""

    line: int
    cells: list[str]
    run_on: Sequence[str]


class _Column(NamedTuple):
    place: int
    unit_size: float


PullTestFiles = FilePath | Source | Sequence[FilePath | Source] | None


def as_a_list(given: PullTestFiles) -> list[FilePath | Source]:
    files = [given] if isinstance(given, str | os.PathLike | Source) else given or ()
    return [each for each in files if each]


def readings_files(given: PullTestFiles) -> list[Source]:
    """One file or several, loaded. The same readings given twice are one test."""
    distinct: dict[bytes, Source] = {}
    for source in map(load, as_a_list(given)):
        distinct.setdefault(source.data, source)
    return list(distinct.values())


def read_pull_tests(given: PullTestFiles) -> tuple[list[PullTest], list[str]]:
    """Each test, and the notes on them all."""
    tests, notes = [], []
    for source in readings_files(given):
        readings, said = read_pull_test(source)
        tests.append(PullTest(Path(source.name).name, tuple(readings)))
        notes += said
    return tests, notes


def read_pull_test(file: FilePath | Source) -> tuple[list[Reading], list[str]]:
    """The readings in SI, and notes on whatever was passed over."""
    source = load(file)
    draft = Draft(source.name)
    lines, draft.notes = decode(source.data, draft.file)
    delimiter, heading, rows = _table([plain(line) for line in lines], draft)
    columns = {name: _column(name, heading, draft) for name in _COLUMNS}
    if draft.problems:
        raise InputError(draft.problems)
    places = [column.place for column in columns.values()]
    for place, head in enumerate(_before_comment(heading.cells, max(places))):
        if head and place not in places:
            draft.note(heading.line, "ignored", f"the column {head!r} is ignored")
    readings: dict[int, Reading] = {}
    for row in rows:
        cells = _before_comment(row.cells, max(places))
        if any(_is_reading(line.split(delimiter), columns) for line in row.run_on):
            draft.error(row.line, "a quotation mark opens here and takes in the next readings")
        elif any(cells[len(heading.cells) :]):
            draft.error(row.line, "more cells than headings (a decimal comma?)")
        else:
            force, time, movement = (
                _value(name, cells, column, row.line, draft) for name, column in columns.items()
            )
            if force is not None and movement is not None:
                readings[row.line] = Reading(force, time, movement)
    _check_times(readings, draft)
    if not draft.problems and not any(reading.load for reading in readings.values()):
        draft.error(None, "there is no reading under load")
    if draft.problems:
        raise InputError(draft.problems)
    return list(readings.values()), list(map(Problem.as_notice, draft.notes))


def _table(lines: Sequence[str], draft: Draft) -> tuple[str, _Row, list[_Row]]:
    """The delimiter, the heading, and the rows below it."""
    for delimiter in "\t;,":
        rows = list(_rows(lines, delimiter, draft.file))
        for k, row in enumerate(rows):
            if _is_heading(row.cells):
                for above in rows[:k]:
                    draft.note(above.line, "ignored", "this line above the heading is ignored")
                return delimiter, row, rows[k + 1 :]
    raise refuse(draft.file, f"the readings need {_EXPECTED}")


def _rows(lines: Sequence[str], delimiter: str, file: str) -> Iterator[_Row]:
    """Without comment lines and empty rows."""
    start = 0
    while start < len(lines):
        if _COMMENT.match(lines[start].lstrip()):
            start += 1
            continue
        rest = (lines[k] + "\n" for k in range(start, len(lines)))
        reader = csv.reader(rest, delimiter=delimiter, skipinitialspace=True)
        try:
            cells = [" ".join(cell.split()) for cell in next(reader)]
        except csv.Error:
            raise refuse(file, "a quotation mark is never closed", start + 1) from None
        end = start + reader.line_num
        if re.search(r"\w", _COMMENT.split("".join(cells))[0]):
            yield _Row(start + 1, cells, lines[start + 1 : end])
        start = end


def _is_heading(cells: Sequence[str]) -> bool:
    loads, movements = (
        {k for k, cell in enumerate(cells) if re.search(_COLUMNS[name], cell, re.IGNORECASE)}
        for name in ("load", "movement")
    )
    return bool(loads - movements and movements - loads)


def _before_comment(cells: list[str], last_needed: int) -> list[str]:
    """A # in an earlier column is text, as in `nail #3`."""
    for place in range(last_needed, len(cells)):
        if _COMMENT.search(cells[place]):
            return [*cells[:place], _COMMENT.split(cells[place])[0].strip()]
    return cells


def _is_reading(cells: Sequence[str], columns: Mapping[str, _Column]) -> bool:
    places = (columns["load"].place, columns["movement"].place)
    return all(k < len(cells) and re.fullmatch(NUMBER, cells[k].strip()) for k in places)


def _check_times(readings: Mapping[int, Reading], draft: Draft) -> None:
    """Time must rise while a load is held, and start again at the next load."""
    load_before, latest = 0.0, None
    for line, reading in readings.items():
        if not math.isclose(reading.load, load_before, rel_tol=SAME_LOAD):
            latest = None
        if reading.minutes is not None:
            if latest and reading.minutes <= latest:
                draft.error(line, "the time does not increase while the load is held")
            latest = reading.minutes
        load_before = reading.load
    timed = [(each.minutes, each.load) for each in readings.values() if each.minutes]
    never_restarts = all(before < after for (before, _), (after, _) in pairwise(timed))
    highest = list(accumulate((force for _, force in timed), max))
    load_steps = sum(after > (1 + STEADY_LOAD) * before for before, after in pairwise(highest))
    if never_restarts and load_steps >= 2:
        message = "the time runs on from load to load; count it from when each load was reached"
        draft.error(None, message)


def _column(name: str, heading: _Row, draft: Draft) -> _Column:
    heads = heading.cells
    pattern = re.compile(rf"(?:{_COLUMNS[name]})[\s_(\[]*([^)\]]*)[)\]]?", re.IGNORECASE)
    found = [(k, match[1]) for k, head in enumerate(heads) if (match := pattern.fullmatch(head))]
    if len(found) == 1:
        place, typed = found[0]
        unit, wanted = find_unit(typed), FORCE if name == "load" else DIAMETER
        if name == "time" and typed.lower() in _MINUTES:
            return _Column(place, _MINUTES[typed.lower()])
        if name != "time" and unit and unit.dimension == wanted.dimension:
            return _Column(place, unit.size)
    draft.error(heading.line, f"one {name} column with a known unit is needed, in {_EXPECTED}")
    return _Column(0, 1.0)


def _value(name: str, cells: list[str], column: _Column, line: int, draft: Draft) -> float | None:
    text = cells[column.place] if column.place < len(cells) else ""
    if not text and name == "time":
        return None
    try:
        if not re.fullmatch(NUMBER, text):
            raise ValueError("is not a number")
        value = read_number(text)
        if not math.isfinite(value) or (value < 0 and name != "movement"):
            raise ValueError("is out of range")
    except ValueError as cause:
        draft.error(line, f"{name} = {text!r} {cause}")
        return None
    return value * column.unit_size
