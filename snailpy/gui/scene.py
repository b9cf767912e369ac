"""What the page draws of a section, with its wedge F: in the file's coordinates and units."""

from collections.abc import Iterable
from typing import Any

import snailpy
from snailpy.formats.output.json_data import Data, amount, slip_data, strict
from snailpy.formats.project.section import ProjectSection
from snailpy.gui.tables import tables_of
from snailpy.model.cross_section import CrossSection
from snailpy.model.geometry import Point, Polyline
from snailpy.model.loads import LineLoad, Load
from snailpy.units import LENGTH, LINE_LOAD, PRESSURE
from snailpy.whole_wall.quantities import cost_of

_REACH = 60  # heights of the wall, beyond which no line is drawn


def scene_of(section: ProjectSection) -> Data:
    """`values` has the section's tables again, with every amount as a plain number."""
    model, units = section.model, section.units
    result = snailpy.analyse(section, left_out=False).governing
    values, size = tables_of([section]), LENGTH.size(units)
    rows = values["section"][0].get("rows", [])
    from_the_top = sorted(range(len(rows)), key=lambda k: -rows[k]["elevation"])
    nails = [
        {
            "row": row,
            "level": nail.level,
            "head": _place(model, nail.head),
            "bond_from": _place(model, nail.point_at(nail.unbonded_length)),
            "tip": _place(model, nail.tip),
            "length": amount(LENGTH, nail.length, units),
            "spacing": amount(LENGTH, nail.horizontal_spacing, units),
        }
        for row, nail in zip(from_the_top, model.nails, strict=True)
    ]
    layers = [
        {
            "soil": layer.soil.name,
            "colour": layer.soil.place or 0,
            "top": _line(model, layer.top),
            "outline": layer.outline and _places(model, layer.outline),
            "water": _line(model, layer.water),
        }
        for layer in model.layers
    ]
    return strict(
        {
            "values": values,
            "direction": model.frame.direction,
            "height": model.height / size,
            "faces": [_places(model, face.points) for face in model.faces],
            "nailed": sorted({nail.face for nail in model.nails}),
            "ground": _line(model, model.ground),
            "layers": layers,
            "water": _line(model, model.water.table),
            "drained": model.water.drained,
            "loads": _loads(model, model.loads),
            "cases": {
                case.name: {
                    "loads": _loads(model, case.loads),
                    "water": _line(model, case.water.table if case.water else None),
                }
                for case in model.named_cases
            },
            "zones": [
                {"name": z.name, "outline": _places(model, z.outline)} for z in model.keep_out
            ],
            "nails": nails,
            "wedge": slip_data(result.critical, units),
            "required": model.required_overall,
            "earthquake": bool(model.earthquake.kh),
            "drilled_length": model.drilled_length,
            "cost": model.prices and float(cost_of(model, model.prices)) * size,
            "warnings": result.warnings,
        }
    )


def _place(model: CrossSection, point: Point) -> list[float]:
    return [round(LENGTH.from_si(value, model.units), 5) for value in model.frame.to_survey(point)]


def _places(model: CrossSection, points: Iterable[Point]) -> list[list[float]]:
    return [_place(model, point) for point in points]


def _line(model: CrossSection, line: Polyline | None) -> Any:
    """From the front of the wall to the back."""
    if line is None:
        return None
    xs = [x for x, _ in (*model.ground.points, *line.points)]
    reach = _REACH * model.height
    return _places(model, line.between(min(xs) - reach, max(xs) + reach))


def _loads(model: CrossSection, loads: Iterable[Load]) -> list[Data]:
    def size(load: Load) -> str:
        if isinstance(load, LineLoad):
            return LINE_LOAD.show(load.force, model.units)
        pressures = dict.fromkeys((load.left_pressure, load.right_pressure))
        return " to ".join(PRESSURE.show(each, model.units) for each in pressures)

    return [
        {
            "base": _places(model, _base_of(load, model)),
            "is_line": isinstance(load, LineLoad),
            "size": size(load),
        }
        for load in loads
    ]


def _base_of(load: Load, model: CrossSection) -> list[Point]:
    if load.level is not None:
        return [(load.left, load.level), (load.right, load.level)]
    inside = 1e-6 if load.right > load.left else 0.0
    return model.ground.between(load.left + inside, load.right - inside)
