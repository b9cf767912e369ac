"""A pull-out test's readings, from CSV with the columns load, time and movement."""

import csv
import math
import re

from snailpy.errors import InputError
from snailpy.model.parts import Reading
from snailpy.readers.draft import Draft
from snailpy.readers.numbers import NUMBER, read_number
from snailpy.readers.text import FilePath, Source, decode, load, plain, refuse
from snailpy.units import DIAMETER, FORCE, find_unit

_COLUMNS = {"load": "load|force", "time": "time|minutes", "movement": "movement|displacement"}
_MINUTES = {"min": 1.0, "minutes": 1.0, "": 1.0, "s": 1 / 60, "h": 60.0}
_EXPECTED = "a heading such as `load (kN), time (min), movement (mm)`"


def read_pull_test(file: FilePath | Source) -> tuple[list[Reading], list[str]]:
    """The readings in SI, and notes on whatever was passed over."""
    source = load(file)
    draft = Draft(source.name)
    lines, draft.notes = decode(source.data, draft.file)
    rows = [
        (k, plain(line)) for k, line in enumerate(lines, 1) if re.search(r"\w", line.split("#")[0])
    ]
    start = next((i for i, (_, line) in enumerate(rows) if _is_heading(line)), None)
    if start is None:
        raise refuse(draft.file, f"the readings need {_EXPECTED}")
    for number, _ in rows[:start]:
        draft.note(number, "this line above the heading is ignored")
    number, heading = rows[start]
    delimiter = max("\t;,", key=heading.count)
    heads = _cells(heading, delimiter)
    columns = {name: _column(name, heads, number, draft) for name in _COLUMNS}
    if draft.problems:
        raise InputError(draft.problems)
    readings: list[Reading] = []
    latest = None  # the last time given at the present load; a reading may have none
    for number, line in rows[start + 1 :]:
        cells = _cells(line.split("#")[0], delimiter)
        if any(cells[len(heads) :]):
            draft.error(number, "more cells than headings (a decimal comma?)")
            continue
        force, time, movement = (
            _value(name, cells, *columns[name], number, draft) for name in _COLUMNS
        )
        if force is not None and movement is not None:
            if readings and readings[-1].load != force:
                latest = None
            if latest and time is not None and time <= latest:
                draft.error(number, "the time does not increase while the load is held")
            latest = time or latest
            readings.append(Reading(force, time, movement))
    if not draft.problems and not any(reading.load for reading in readings):
        draft.error(None, "there is no reading under load")
    if draft.problems:
        raise InputError(draft.problems)
    return readings, list(map(str, draft.notes))


def _is_heading(line: str) -> bool:
    return all(re.search(_COLUMNS[name], line, re.IGNORECASE) for name in ("load", "movement"))


def _cells(line: str, delimiter: str) -> list[str]:
    return [
        cell.strip()
        for cell in next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
    ]


def _column(name: str, heads: list[str], line: int, draft: Draft) -> tuple[int, float]:
    """The column's place, and the size of its unit."""
    pattern = re.compile(rf"(?:{_COLUMNS[name]})[\s_(\[]*([^)\]]*)[)\]]?", re.IGNORECASE)
    found = [(k, match[1]) for k, head in enumerate(heads) if (match := pattern.fullmatch(head))]
    if len(found) == 1:
        place, typed = found[0]
        unit, wanted = find_unit(typed), FORCE if name == "load" else DIAMETER
        if name == "time" and typed.lower() in _MINUTES:
            return place, _MINUTES[typed.lower()]
        if name != "time" and unit and unit.dimension == wanted.dimension:
            return place, unit.size
    draft.error(line, f"one {name} column with a known unit is needed, in {_EXPECTED}")
    return 0, 1.0


def _value(
    name: str, cells: list[str], place: int, size: float, line: int, draft: Draft
) -> float | None:
    text = cells[place] if place < len(cells) else ""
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
    return value * size
