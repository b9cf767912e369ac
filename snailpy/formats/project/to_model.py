"""From a document of one section, which breaks no rule, to the model.

Raises GeometryError. A sweep gives columns for some values, but never for a coordinate.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from decimal import Decimal
from itertools import groupby
from typing import Any

from snailpy import limits
from snailpy.errors import one_line
from snailpy.formats.common import check_inputs
from snailpy.formats.project import outlines
from snailpy.formats.project.faces import NailedFaces, find_frame, find_wall
from snailpy.formats.project.keys import Document
from snailpy.formats.project.outlines import GeometryError
from snailpy.formats.project.rules import cases_of, row_values
from snailpy.model.cross_section import CrossSection, WedgeSearch
from snailpy.model.facing import Concrete, Facing, Studs
from snailpy.model.geometry import Frame, Point, Polyline
from snailpy.model.loads import Earthquake, LineLoad, Load, StripLoad
from snailpy.model.nails import Nail, tributary_heights
from snailpy.model.prices import Prices
from snailpy.model.site import NamedCase, Zone
from snailpy.model.soils import ConeResistance, Layer, Soil, Water
from snailpy.units import LENGTH, WATER_UNIT_WEIGHT

_DEPTH_STEPS = 5
_ABOVE = 1e-3  # m: water less than this above the ground is rounding
_FARTHEST = 1e4  # m from the toe

# Is told the path, within the section, of a key about which something was assumed.
Note = Callable[[str, str], None]


def cross_section(document: Document, note: Note = lambda key, message: None) -> CrossSection:
    (section,) = document["section"]
    nails, rows = document.get("nails", {}), section.get("rows", [])
    if "crest" in section and "toe" not in section:
        raise GeometryError("crest", "needs a toe too")
    frame = find_frame(
        outlines.left_to_right(section["ground"], "ground"),
        section.get("toe"),
        section.get("crest"),
        [row["elevation"] for row in rows],
    )
    corners = outlines.in_wall(section["ground"], frame, "ground")
    crest = frame.to_wall(section["crest"]) if "crest" in section else None
    wall = find_wall(corners, crest, [_height(frame, row["elevation"]) for row in rows])
    _check_size(wall, corners)
    _check_crack(document, wall)
    gradients = (
        math.tan(math.radians(section.get(key, 0.0))) for key in ("slope_in_front", "slope_behind")
    )
    ground = outlines.polyline(corners, *gradients)
    water = _water(section, WATER_UNIT_WEIGHT[document["units"]], frame, ground, note)
    return CrossSection(
        ground=ground,
        faces=wall.faces,
        layers=tuple(_layers(document, frame)),
        water=water,
        nails=tuple(_nails(document, wall)),
        loads=_loads(section, "", frame, ground),
        earthquake=Earthquake(**document.get("earthquake", {})),
        wall_force=section.get("wall_force", 0.0),
        nail_values=nails.get("values", "ultimate"),
        bond_rule=nails.get("bond_rule", "layered"),
        code_name=document.get("code", "snail"),
        method=document.get("method", "all"),
        search=_search(document.get("search", {})),
        facing=_facing(document["facing"]) if "facing" in document else None,
        given_factors=document.get("factors", {}),
        named_cases=tuple(_cases(document, water, frame, ground, note)),
        right_of_way=_right_of_way(section, frame),
        keep_out=tuple(_zones(section, frame)),
        check_inputs=check_inputs.from_table(document.get("checks", {})),
        prices=Prices(**prices) if any((prices := document.get("prices", {})).values()) else None,
        frame=frame,
        units=document["units"],
        title=one_line(document.get("title", "")),
        name=one_line(section.get("name", "")),
        station=section.get("station"),
        job={key: one_line(text) for key, text in document.get("job", {}).items()},
    ).with_facing_heads()


def _height(frame: Frame, elevation: float) -> float:
    return frame.to_wall((frame.toe[0], elevation))[1]


def _whole(table: Document, key: str) -> Document:
    return table | {key: int(table[key])} if key in table else table


def _check_size(wall: NailedFaces, corners: Sequence[Point]) -> None:
    height = wall.faces[-1].crest[1]
    if not 0.05 <= height <= 500 or any(face.crest[1] < 0.05 for face in wall.faces):
        raise GeometryError(
            "ground", "must make a wall whose crests are 0.05 to 500 m above its toe"
        )
    if max(abs(value) for corner in corners for value in corner) > 7 * _FARTHEST:
        raise GeometryError("ground", "reaches too far from the toe: is a digit wrong?")
    if len(wall.faces) > limits.MAX_LEVELS:
        raise GeometryError("ground", f"has more than the limit of {limits.MAX_LEVELS} faces")


def _check_crack(document: Document, wall: NailedFaces) -> None:
    height = wall.faces[-1].crest[1]
    if document.get("checks", {}).get("crack_depth", 0) >= height - 1e-9:
        shown = LENGTH.show(height, document["units"])
        raise GeometryError("checks.crack_depth", f"is not under the wall's height, {shown}")


def _right_of_way(section: Document, frame: Frame) -> float | None:
    if "right_of_way" not in section:
        return None
    x = frame.to_wall((section["right_of_way"], frame.toe[1]))[0]
    if x <= 0:
        raise GeometryError("right_of_way", "is an offset that is not behind the wall's toe")
    return x


def _zones(section: Document, frame: Frame) -> Iterator[Zone]:
    for number, zone in enumerate(section.get("keep_out", ()), 1):
        if "outline" in zone:
            outline = outlines.lens(zone["outline"], frame, f"keep_out[{number}].outline")
        else:
            outline = outlines.around_circle(frame.to_wall(zone["centre"]), zone["radius"])
        yield Zone(name=one_line(zone["name"]), outline=outline)


def _cases(
    document: Document, usual: Water, frame: Frame, ground: Polyline, note: Note
) -> Iterator[NamedCase]:
    (section,) = document["section"]
    for key, case in cases_of(document).items():
        water = None
        if case.keys() & {"water", "drained"}:
            table = {"water": section["water"]} | case if "water" in section else case
            water = _water(table, usual.unit_weight, frame, ground, note, f"{key}.")
        if water and section.get("drained") and "drained" not in case and not water.drained:
            note(
                f"{key}.water",
                "stands in front of the wall as a pond, though the section is drained. Write "
                "drained = false in the case to confirm that, or drained = true",
            )
        named = NamedCase(
            name=one_line(case["name"]),
            water=None if water == usual else water,
            loads=_loads(case, f"{key}.", frame, ground),
            earthquake=Earthquake(case.get("kh", 0.0), case.get("kv", 0.0)),
            required=case.get("required"),
        )
        if not (named.water or named.loads or named.earthquake.kh):
            # One of the whole file's may well change another section.
            if key.startswith("cases"):
                raise GeometryError(key, "changes nothing: its water is the section's")
            note(key, "changes nothing here: its water is the section's")
        yield named


def _line(points: Sequence[Point], frame: Frame, key: str) -> Polyline:
    return outlines.polyline(outlines.in_wall(points, frame, key))


def _layers(document: Document, frame: Frame) -> Iterator[Layer]:
    for number, layer in enumerate(document["section"][0]["layers"], 1):
        path, shape = f"layers[{number}]", {}
        if layer.get("endless"):
            corners = outlines.in_wall(layer["top"], frame, f"{path}.top")
            shape["top"] = outlines.endless(corners, f"{path}.top")
        elif "top" in layer:
            shape["top"] = _line(layer["top"], frame, f"{path}.top")
        if "water" in layer:
            shape["water"] = _line(layer["water"], frame, f"{path}.water")
        outline = None
        if "outline" in layer:
            outline = outlines.lens(layer["outline"], frame, f"{path}.outline")
        soil = _soil(layer["soil"], document["soil"], frame)
        yield Layer(soil=soil, outline=outline, **shape)


def _soil(name: str, soils: Document, frame: Frame) -> Soil:
    table = soils[name]
    values: dict[str, Any] = {"cohesion": 0.0, **table}
    if "cohesion_datum" in table:
        values["cohesion_datum"] = _height(frame, table["cohesion_datum"])
    if "cone" in table:
        values["cone"] = ConeResistance(**table["cone"])
    return Soil(name=one_line(name), place=list(soils).index(name), **values)


def _water(
    given: Document, unit_weight: float, frame: Frame, ground: Polyline, note: Note, path: str = ""
) -> Water:
    """Unless the file says which, water stands on the ground only if it is drawn there."""
    if "water" not in given:
        if "drained" in given:
            note(f"{path}drained", "has no effect without a water table")
        return Water(unit_weight=unit_weight)
    drawn = outlines.in_wall(given["water"], frame, f"{path}water")
    table = outlines.polyline(drawn)
    xs = sorted({x for x, _ in (*drawn, *ground.points)})
    # Either side of each corner, since the ground may step there.
    stops = (x + side for x in xs for side in (-1e-6, 1e-6))
    emerges = [x for x in stops if table.height_at(x) > ground.height_at(x) + _ABOVE]
    first_x, first_y = drawn[0]
    in_a_pond = first_y > max(ground.height_at(first_x + side) for side in (-1e-6, 0)) + _ABOVE
    ponded = in_a_pond or any(first_x <= x < 0 and first_x < 0 for x in emerges)
    if emerges and not ponded and "drained" not in given:
        note(
            f"{path}water",
            "comes out of the ground, so the face is taken as drained, with no water standing in "
            "front of it. Write drained = true to confirm that, or drained = false for a pond",
        )
    return Water(unit_weight=unit_weight, table=table, drained=given.get("drained", not ponded))


def _nails(document: Document, wall: NailedFaces) -> Iterator[Nail]:
    rows = document["section"][0].get("rows", ())
    placed = sorted(
        zip(wall.heads, range(len(rows)), strict=True), key=lambda p: (-p[0][0], -p[0][1][1])
    )
    level = 0
    for number, group in groupby(placed, lambda pair: pair[0][0]):
        face, members = wall.faces[number], list(group)
        heights = [face.crest[1], *(head[1] for (_, head), _ in members)]
        spacings = [_less(heights[k], heights[k + 1]) for k in range(len(members))]
        spans = tributary_heights(spacings, face.height)
        for k, ((_, head), index) in enumerate(members):
            if k and spacings[k] < 0.001:
                raise GeometryError(f"rows[{index + 1}].elevation", "is that of another row")
            values = {
                "bond_factor": 1.0,
                "unbonded_length": 0.0,
                **row_values(document, rows[index]),
            }
            del values["elevation"]
            level += 1
            yield Nail(
                level=level,
                face=number,
                depth=_less(face.crest[1], head[1]),
                head=head,
                vertical_spacing=spacings[k],
                tributary_height=spans[k],
                head_from_facing="punching" not in values,
                punching=values.pop("punching", 0.0),
                bar_name=one_line(values.pop("bar", "")),
                **values,
            )


def _less(first: float, second: float) -> float:
    """In decimal, so that rows typed 1.5 apart are exactly that."""
    return float(Decimal(repr(first)) - Decimal(repr(second)))


def _loads(given: Document, path: str, frame: Frame, ground: Polyline) -> tuple[Load, ...]:
    numbered = enumerate(given.get("loads", ()), 1)
    return tuple(_load(load, frame, ground, f"{path}loads[{k}]") for k, load in numbered)


def _load(load: Document, frame: Frame, ground: Polyline, path: str) -> Load:
    def x_of(key: str) -> float:
        return frame.to_wall((load[key], frame.toe[1]))[0]

    variable, depth = load.get("kind") == "variable", load.get("depth")
    if "at" in load:
        x = x_of("at")
        # A load at the very edge of a vertical face stands on its top.
        sides = {side: ground.height_at(x + side) for side in (-1e-6, 1e-6)}
        if abs(sides[1e-6] - sides[-1e-6]) > _ABOVE:
            x += max(sides, key=sides.__getitem__)
        level = ground.height_at(x) - depth if depth else None
        return LineLoad(x=x, force=load["force"], level=level, variable=variable)
    pressures: tuple[Any, Any] = load["pressure"], load.get("end_pressure", load["pressure"])
    ends = sorted(zip((x_of("from"), x_of("to")), pressures, strict=True), key=lambda end: end[0])
    (left, first), (right, second) = ends
    level = ground.height_at((left + right) / 2) - depth if depth else None
    if level is not None and level > min(y for _, y in ground.between(left + 1e-6, right - 1e-6)):
        message = (
            "is measured under the middle of the strip, and leaves part of it above the ground"
        )
        raise GeometryError(f"{path}.depth", message)
    return StripLoad(
        left=left,
        right=right,
        left_pressure=first,
        right_pressure=second,
        level=level,
        variable=variable,
    )


def _search(table: Document) -> WedgeSearch:
    one_surface = "break_across" in table
    return WedgeSearch(
        start=table.get("start"),
        end=table.get("end"),
        first_node=int(table.get("first_node") or 1),
        last_node=int(table.get("last_node", limits.NODES)),
        surface=(int(table["break_across"]), int(table.get("break_up", 10)))
        if one_surface
        else None,
        depth=table.get("depth", 0.0),
        depth_steps=int(table.get("depth_steps", _DEPTH_STEPS if "depth" in table else 0)),
    )


def _facing(table: Document) -> Facing:
    parts: dict[str, Any] = {
        key: Concrete(**table[key]) for key in ("initial", "final") if key in table
    }
    if "studs" in table:
        parts["studs"] = Studs(**_whole(table["studs"], "count"))
    return Facing(**table | parts)
