"""A project as the page holds it: the tables of its file, as JSON, in the file's units."""

import math
import re
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import snailpy
from snailpy.errors import InputError, Problem
from snailpy.formats.described import document_for
from snailpy.formats.project.keys import PROJECT, TYPE, Document, KeyTable
from snailpy.formats.project.section import ProjectSection
from snailpy.formats.toml.values import quoted
from snailpy.model.cross_section import Described
from snailpy.model.keys import Key
from snailpy.units import UNITS, System

Tables = dict[str, Any]
_NAME = "page"  # of the file that the tables stand for
_DEEPEST = 12


def tables_of(sections: Sequence[Described]) -> Tables:
    documents = list(map(document_for, sections))
    # A report lists with each section only the soils that it uses.
    soils = {name: soil for each in documents for name, soil in each["soil"].items()}
    whole: Document = documents[0] | {
        "soil": soils,
        "section": [each["section"][0] for each in documents],
    }
    return _in_file_units(PROJECT, whole, whole["units"])


def _in_file_units(table: KeyTable, values: Document, units: System) -> Tables:
    if table.named:
        inner = table._replace(named=False)
        return {name: _in_file_units(inner, each, units) for name, each in values.items()}
    keys = ((key, about) for key, about in table.keys.items() if key in values)
    return {key: _value(about, values[key], units) for key, about in keys}


def _value(about: Key, value: Any, units: System) -> Any:
    if about.kind == "table":
        return _in_file_units(about.part, value, units)
    if about.kind == "tables":
        return [_in_file_units(about.part, each, units) for each in value]
    if about.kind in ("text", "flag"):
        return value
    if isinstance(value, Sequence):
        return [_value(about, each, units) for each in value]
    return float(about.quantity.exact(value, units))


def sections_in(tables: Tables, first: int = 0) -> list[ProjectSection]:
    """By way of the text that the commands would read, so that the errors are theirs.

    `first` is the place in the whole project of the first of these sections.
    """
    pairs = (
        f"{quoted(key)} = {_toml(value, 0)}" for key, value in tables.items() if value is not None
    )
    text = "\n".join([f'type = "{TYPE}"', *pairs])
    try:
        sections = snailpy.read_text(text, name=_NAME)
    except InputError as error:
        raise InputError(_without_its_line(each, first) for each in error.problems) from None
    return [
        replace(each, notes=tuple(re.sub(rf"^{_NAME}(:\d+)?: ", "", note) for note in each.notes))
        for each in sections
        if isinstance(each, ProjectSection)
    ]


def _without_its_line(problem: Problem, first: int) -> Problem:
    def renumbered(text: str) -> str:
        return re.sub(r"\bsection\[(\d+)\]", lambda k: f"section[{int(k[1]) + first}]", text)

    return Problem(renumbered(problem.message), problem.variable and renumbered(problem.variable))


def _toml(value: Any, depth: int) -> str:
    if depth > _DEEPEST:
        raise InputError("the tables are nested too deeply")
    if isinstance(value, dict):
        given = ((key, each) for key, each in value.items() if each is not None)
        return (
            "{" + ",".join(f"{quoted(key)}={_toml(each, depth + 1)}" for key, each in given) + "}"
        )
    if isinstance(value, list):
        return "[" + ",\n".join(_toml(each, depth + 1) for each in value) + "\n]"
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int | float) and abs(value) < 1e300 and math.isfinite(value):
        return repr(value)
    return quoted("" if value is None else str(value))


def lengths() -> dict[str, float]:
    """The metres in each unit of length, by its spellings, for what the page must add up."""
    return {name: unit.size for name, unit in UNITS.items() if unit.dimension == "length"}


def schema(table: KeyTable = PROJECT) -> dict[str, Any]:
    """What the page needs to make a field for each key."""
    keys = {
        name: {
            "meaning": about.meaning,
            "kind": about.kind,
            "unit": {"english": about.quantity.english, "metric": about.quantity.metric},
            "choices": about.choices,
            "required": name in table.required,
            "part": about.part and schema(about.part),
        }
        for name, about in table.keys.items()
    }
    return {"named": table.named, "keys": keys}
