"""A document that describes a section of the model, such as a deck's."""

import math
from collections import Counter
from collections.abc import Iterable
from dataclasses import asdict, fields
from typing import Any

from snailpy.formats.common import check_inputs
from snailpy.formats.project.keys import OF_A_ROW, Document
from snailpy.formats.project.outlines import GeometryError
from snailpy.formats.project.to_model import cross_section
from snailpy.model.cross_section import CrossSection
from snailpy.model.geometry import Point, Polyline
from snailpy.model.loads import LineLoad, Load
from snailpy.model.nails import Nail
from snailpy.model.site import NamedCase
from snailpy.model.soils import Layer, Soil
from snailpy.units import to_si

_UNSAID = {"bond_factor": 1, "unbonded_length": 0, "corrosion": 0, "bar_inner_diameter": 0}


def document_of(section: CrossSection) -> Document:
    common, rows = _nails(section)
    rules = {"values": section.nail_values, "bond_rule": section.bond_rule}
    common |= {key: rule for key, rule in rules.items() if rule not in ("ultimate", "layered")}
    tables = {
        "title": section.title,
        "code": None if section.code_name == "snail" else section.code_name,
        "method": None if section.method == "all" else section.method,
        "job": dict(section.job),
        "soil": {soil.name: _soil(section, soil) for soil in section.soils},
        "nails": common,
        "earthquake": _given(section.earthquake),
        "facing": section.facing and _facing(section),
        "factors": dict(section.given_factors),
        "checks": check_inputs.as_table(asdict(section.check_inputs)),
        "prices": section.prices and _given(section.prices),
        "search": _search(section),
        "section": [_section(section, rows)],
    }
    document: Document = {"units": section.units} | {
        key: table for key, table in tables.items() if table
    }
    if len(section.faces) == 1 and not _shows_the_same_faces(document, section):
        document["section"][0]["crest"] = _points(section, [section.crest])[0]
    return document


def _shows_the_same_faces(document: Document, section: CrossSection) -> bool:
    try:
        found = cross_section(document)
    except GeometryError:
        return False
    same_way = found.frame.direction == section.frame.direction
    return same_way and len(found.faces) == 1 and math.dist(found.crest, section.crest) < 1e-6


def _given(record: Any) -> Document:
    """A dataclass's fields that are not at their defaults."""
    pairs = ((each, getattr(record, each.name)) for each in fields(record))
    return {each.name: value for each, value in pairs if value != each.default}


def _points(section: CrossSection, points: Iterable[Point]) -> tuple[Point, ...]:
    in_survey = map(section.frame.to_survey, points)
    return tuple((to_si(x, 1.0), to_si(y, 1.0)) for x, y in in_survey)


def _soil(section: CrossSection, soil: Soil) -> Document:
    table = {key: value for key, value in _given(soil).items() if key not in ("name", "place")}
    if soil.cohesion_datum is not None:
        table["cohesion_datum"] = section.frame.toe[1] + soil.cohesion_datum
    return table | ({"cone": asdict(soil.cone)} if soil.cone else {})


def _facing(section: CrossSection) -> Document:
    table = _given(section.facing)
    parts = {key: _given(table[key]) for key in ("initial", "final", "studs") if key in table}
    if "high_strength" in parts.get("studs", ()):
        parts["studs"]["high_strength"] = True
    return table | parts


def _search(section: CrossSection) -> Document:
    search = section.search
    table = {key: value for key, value in _given(search).items() if key != "upper_tiers"}
    if search.surface:
        table["break_across"], table["break_up"] = table.pop("surface")
    return table


def _nails(section: CrossSection) -> tuple[Document, list[Document]]:
    """What most rows have goes under [nails], and each row keeps what differs."""

    def values(nail: Nail) -> Document:
        own = {key: getattr(nail, key) for key in OF_A_ROW if key != "bar"}
        if nail.head_from_facing:
            del own["punching"]
        return own

    rows = list(map(values, section.nails))
    shared = [key for key in OF_A_ROW if rows and all(key in row for row in rows)]
    common = {key: Counter(row[key] for row in rows).most_common(1)[0][0] for key in shared}
    own = [
        {"elevation": _points(section, [nail.head])[0][1]}
        | {key: value for key, value in row.items() if common.get(key) != value}
        | ({"fixed": True} if nail.fixed else {})
        for nail, row in zip(section.nails, rows, strict=True)
    ]
    return {key: value for key, value in common.items() if _UNSAID.get(key) != value}, own


def _run_out(line: Polyline, length: float) -> list[Point]:
    """With a point further along each end."""
    left, right = line.points[0][0] - length, line.points[-1][0] + length
    return line.between(left, right)


def _section(section: CrossSection, rows: list[Document]) -> Document:
    ground, water = section.ground, section.water
    margin = max(round(section.height), 1)
    table = {
        "name": section.name,
        "ground": _points(section, _run_out(ground, margin)),
        "slope_in_front": math.degrees(math.atan(ground.gradient_before)),
        "slope_behind": math.degrees(math.atan(ground.gradient_after)),
        "toe": _points(section, [section.toe])[0],
        "water": water.table and _points(section, water.table.points),
        "wall_force": section.wall_force,
        "layers": [_layer(section, layer, margin) for layer in section.layers],
        "loads": [_load(section, load) for load in section.loads],
        "rows": rows,
        "keep_out": [
            {"name": zone.name, "outline": _points(section, zone.outline)}
            for zone in section.keep_out
        ],
        "cases": [_case(section, case) for case in section.named_cases],
    }
    stated = {"station": section.station, "drained": water.drained if water.table else None}
    if section.right_of_way is not None:
        stated["right_of_way"] = _points(section, [(section.right_of_way, 0)])[0][0]
    return {key: value for key, value in table.items() if value} | {
        key: value for key, value in stated.items() if value is not None
    }


def _case(section: CrossSection, case: NamedCase) -> Document:
    table: Document = {"name": case.name} | _given(case.earthquake)
    if case.water and case.water.table:
        table |= {"water": _points(section, case.water.table.points), "drained": case.water.drained}
    if case.loads:
        table["loads"] = [_load(section, load) for load in case.loads]
    return table if case.required is None else table | {"required": case.required}


def _layer(section: CrossSection, layer: Layer, margin: float) -> Document:
    table: Document = {"soil": layer.soil.name}
    if top := layer.top:
        # An endless straight line is written from its own point, to which the rest refers.
        points = _run_out(top, 4 * margin)[1 if len(top.points) == 1 else 0 :]
        table["top"] = _points(section, points)
        if top.gradient_before or top.gradient_after:
            table["endless"] = True
    if layer.outline:
        table["outline"] = _points(section, layer.outline)
    if layer.water:
        table["water"] = _points(section, layer.water.points)
    return table


def _load(section: CrossSection, load: Load) -> Document:
    left, right = (x for x, _ in _points(section, [(load.left, 0), (load.right, 0)]))
    if isinstance(load, LineLoad):
        table: Document = {"at": left, "force": load.force}
    else:
        table = {"from": left, "to": right, "pressure": load.left_pressure}
        if load.right_pressure != load.left_pressure:
            table["end_pressure"] = load.right_pressure
    if load.level is not None:
        table["depth"] = section.ground.height_at((load.left + load.right) / 2) - load.level
    if load.variable or section.code.is_eurocode:
        table["kind"] = "variable" if load.variable else "permanent"
    return table
