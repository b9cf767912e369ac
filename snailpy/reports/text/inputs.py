"""A wall's inputs as tables: as typed, but without the long digits of a converted value."""

import math
import textwrap
from collections.abc import Iterator, Sequence
from typing import Any

from snailpy.errors import one_line
from snailpy.formats.deck import variables
from snailpy.formats.deck.section import Section
from snailpy.formats.deck.variables import VARIABLES, name_of, numbers_given, parse_name
from snailpy.formats.described import document_for
from snailpy.formats.project.keys import CASE, PROJECT, SECTION, SOIL, Document, KeyTable
from snailpy.formats.project.rules import cases_of
from snailpy.formats.toml.values import written
from snailpy.model.cross_section import Described
from snailpy.model.keys import Key, keys_of
from snailpy.reports.text.calculation import Cells
from snailpy.units import LENGTH, Quantity, System
from snailpy.walls.inputs import Wall

_SHOWN_ELSEWHERE = ("soil", "job", "title", "units")
_SOILS_ACROSS = 4
_TYPED_DIGITS = 5
_KEY_HEADS = ["Key", "Meaning", "Value", ""]
_FIXED = SECTION["rows"].part.keys["fixed"].meaning
_IF_ABSENT = {"S": "without end"}

_NUMBERED = {
    "Slope": ("I", "S"),
    "Soil": ("GAM", "PHI", "COH", "COHT", "SIG", "QCL", "QCH", "QCA"),
    "Top of soil": ("XS1", "YS1", "XS2", "YS2"),
    "Surcharge": ("XL", "XR", "PL", "PR", "LIVE"),
    "Water point": ("XW", "YW"),
}
_HEADS = {
    "I": "Angle",
    "S": "Length",
    "GAM": "Unit weight",
    "PHI": "Friction",
    "COH": "Cohesion",
    "COHT": "Short-term",
    "SIG": "Bond",
    "XL": "From x",
    "XR": "To x",
    "PL": "Pressure",
    "PR": "Pressure",
    "LIVE": "Variable",
}


def input_tables(section: Described) -> Iterator[Cells]:
    """Values that belong to one nail level are left to the schedule."""
    yield from shared_tables([section])
    yield from own_tables(section)


def shared_tables(sections: Sequence[Described]) -> Iterator[Cells]:
    """What a project's sections have in common, or all of a deck. The single values come first."""
    if isinstance(sections[0], Section):
        yield from _of_a_deck(sections[0])
        return
    named: dict[str, Document] = {}
    for document in map(document_for, sections):
        used = (layer["soil"] for layer in document["section"][0]["layers"])
        named |= {name: document["soil"][name] for name in used}
    units, soils = document["units"], list(named.items())
    yield Cells(_KEY_HEADS, [], list(_key_rows(PROJECT, document, "", units)), "<<><")
    for first in range(0, len(soils), _SOILS_ACROSS):
        yield _soil_table(soils[first : first + _SOILS_ACROSS], units)


def wall_table(wall: Wall) -> Cells:
    """The keys that a conventional wall's file gives."""

    def rows(part: Any, path: str) -> Iterator[list[str]]:
        for name, (about, field) in keys_of(part).items():
            value, unit = getattr(part, name), about.quantity.symbol(wall.units)
            if about.kind == "tables":
                for number, each in enumerate(value, 1):
                    yield from rows(each, f"{path}{name}[{number}].")
            elif (value == field.default and name != "theory") or name in _SHOWN_ELSEWHERE:
                continue
            elif about.kind == "table":
                yield from rows(value, f"{path}{name}.")
            else:
                yield [path + name, about.meaning, _shown(about, value, wall.units), unit]

    return Cells(_KEY_HEADS, [], list(rows(wall, "")), "<<><")


def sensible(value: float, quantity: Quantity, units: System) -> str:
    """As it was typed; or, if that is long, to four digits."""
    exact, shown = quantity.exact(value, units), quantity.from_si(value, units)
    if len(exact.replace(".", "").lstrip("-0")) <= _TYPED_DIGITS:
        return exact
    return f"{shown:.{max(3 - math.floor(math.log10(abs(shown))), 0)}f}"


def _length(value: float, units: System) -> str:
    """To three decimals, unless it is tiny, however large a survey's numbers are."""
    if 1e-9 < abs(value) < 0.05:
        return sensible(value, LENGTH, units)
    return f"{round(LENGTH.from_si(value, units), 3) + 0.0:.3f}".rstrip("0").removesuffix(".")


def _amount(value: float, quantity: Quantity, units: System) -> str:
    return _length(value, units) if quantity == LENGTH else sensible(value, quantity, units)


def _key_rows(table: KeyTable, values: Document, path: str, units: System) -> Iterator[list[str]]:
    for key, about in table.keys.items():
        value, unit = values.get(key), about.quantity.symbol(units)
        if value is None or about.kind in ("tables", "points") or key in _SHOWN_ELSEWHERE:
            continue
        if about.kind == "table":
            yield from _key_rows(about.part, value, f"{path}{key}.", units)
        else:
            yield [path + key, about.meaning, _shown(about, value, units), unit]


def own_tables(described: Described) -> Iterator[Cells]:
    """What belongs to one section of a project."""
    if isinstance(described, Section):
        return
    document = document_for(described)
    units, (section,) = document["units"], document["section"]
    single = list(_key_rows(KeyTable(SECTION), section | {"name": None}, "", units))
    for number, row in enumerate(section.get("rows", ()), 1):
        if row.get("fixed"):
            single.append([f"rows[{number}].fixed", _FIXED, "true", ""])
    cases = cases_of(document)
    for key, case in cases.items():
        single += _key_rows(CASE, case, f"{key}.", units)
    if single:
        yield Cells(_KEY_HEADS, [], single, "<<><")
    yield _line_table(section, list(cases.values()), units)
    loads = {str(number): load for number, load in enumerate(section.get("loads", ()), 1)}
    for case in cases.values():
        own = enumerate(case.get("loads", ()), 1)
        loads |= {f"{one_line(case['name'])}, {number}": load for number, load in own}
    if loads:
        yield _load_table(loads, units)


def _shown(about: Key, value: Any, units: System) -> str:
    if value is None:
        return ""
    if about.kind == "number":
        return _amount(value, about.quantity, units)
    if about.kind in ("point", "points"):
        points = [value] if about.kind == "point" else value
        return " ".join(f"({_length(x, units)}, {_length(y, units)})" for x, y in points)
    return _short(value, 60) if about.kind == "text" else written(about, value, units)


def _short(text: str, letters: int = 24) -> str:
    text = one_line(text)
    return text if len(text) <= letters else f"{text[: letters - 1]}…"


def _soil_table(soils: list[tuple[str, Document]], units: System) -> Cells:
    """A column for each soil, and a row for each key that one of them has."""
    plain = {key: about for key, about in SOIL.keys.items() if key != "cone"}
    cone = {f"cone.{key}": about for key, about in SOIL.keys["cone"].part.keys.items()}
    flat = [
        soil | {f"cone.{key}": value for key, value in soil.get("cone", {}).items()}
        for _, soil in soils
    ]
    rows = [
        [key, about.quantity.symbol(units), *(_shown(about, each.get(key), units) for each in flat)]
        for key, about in (plain | cone).items()
        if any(key in each for each in flat)
    ]
    heads = ["Soil", "", *(_short(name) for name, _ in soils)]
    return Cells(heads, [], rows, "<<" + ">" * len(soils))


def _line_table(section: Document, cases: list[Document], units: System) -> Cells:
    """The ground, the water, each layer and each zone, with every point."""
    lines = [("Ground", section["ground"]), ("Water table", section.get("water"))]
    for number, layer in enumerate(section["layers"], 1):
        name = f"Layer {number}, {_short(layer['soil'])}"
        top = "endless top" if layer.get("endless") else "top"
        lines += [(name, () if number == 1 else None), (f"{name}: {top}", layer.get("top"))]
        lines += [(f"{name}: {key}", layer.get(key)) for key in ("outline", "water")]
    lines += [(f"Water table, {_short(case['name'])}", case.get("water")) for case in cases]
    for zone in section.get("keep_out", ()):
        name = f"Keep out, {_short(zone['name'])}"
        if "outline" in zone:
            lines.append((f"{name}: outline", zone["outline"]))
        else:
            radius = f"{_length(zone['radius'], units)} {LENGTH.symbol(units)}"
            lines.append((f"{name}: {radius} around", [zone["centre"]]))
    rows = []
    for name, points in lines:
        if points is not None:
            pairs = ("({},{})".format(*(_length(v, units) for v in each)) for each in points)
            wrapped = textwrap.wrap(" ".join(pairs), 84, break_on_hyphens=False)
            first, *rest = (each.replace(",", ", ") for each in wrapped or ["fills the rest"])
            rows += [[name, first], *(["", each] for each in rest)]
    return Cells(["Line", f"Offset and elevation ({LENGTH.symbol(units)})"], [], rows, "<<")


def _load_table(loads: dict[str, Document], units: System) -> Cells:
    """A column for each key that some load has."""
    keys = SECTION["loads"].part.keys
    used = {
        key: about for key, about in keys.items() if any(key in load for load in loads.values())
    }
    rows = [
        [name, *(_shown(about, load.get(key), units) for key, about in used.items())]
        for name, load in loads.items()
    ]
    heads = ["Load", *(key.replace("_", " ").capitalize() for key in used)]
    symbols = ["", *(about.quantity.symbol(units) for about in used.values())]
    return Cells(heads, symbols, rows, "<" + ">" * len(used))


def _of_a_deck(section: Section) -> Iterator[Cells]:
    values, units = section.values, section.units

    def typed(name: str, absent: str = "") -> str:
        return (
            _amount(values[name], parse_name(name)[0].quantity, units) if name in values else absent
        )

    single = [each for each in VARIABLES.values() if each.index in (None, variables.LEVEL)]
    rows = [
        [each.stem, each.meaning, typed(each.stem), each.quantity.symbol(units)]
        for each in single
        if each.stem in values and not (each.stem == "PS" and values.get("FLAGPS"))
    ]
    rows += [[f"FIXED({nail.level})", _FIXED, "1", ""] for nail in section.levels if nail.fixed]
    if section.code != "snail":
        rows.append(["CODE", PROJECT.keys["code"].meaning, section.code, ""])
    if section.method != "all":
        rows.append(["METHOD", PROJECT.keys["method"].meaning, section.method, ""])
    yield Cells(["Name", "Meaning", "Value", ""], [], rows, "<<><")
    for title, stems in _NUMBERED.items():
        used = [stem for stem in stems if numbers_given(values, stem) or stem == "S"]
        rows = [
            [str(k), *(typed(name_of(stem, k), _IF_ABSENT.get(stem, "")) for stem in used)]
            for k in numbers_given(values, *stems)
        ]
        if rows:
            heads = [title, *(f"{_HEADS.get(stem, '')} {stem}".strip() for stem in used)]
            symbols = ["", *(VARIABLES[stem].quantity.symbol(units) for stem in used)]
            yield Cells(heads, symbols, rows, "<" + ">" * len(used))
