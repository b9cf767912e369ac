"""The two sides of a wall as pressure profiles, and what every wall's result holds."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from snailpy.errors import InputError, Problem, one_line
from snailpy.model.calculation import Calculation, Column, Part, Table
from snailpy.model.parts import Point
from snailpy.units import ANGLE, LENGTH, LINE_LOAD, PRESSURE, RATIO, WATER_UNIT_WEIGHT
from snailpy.walls import coefficients
from snailpy.walls.inputs import Front, Layer, Wall
from snailpy.walls.pressure import Band, Law, Profile, Stratum, Theory, diagram, rankine_law

Lines = Sequence[tuple[Literal["steel", "plane"], Sequence[Point]]]


@dataclass(frozen=True, kw_only=True)
class Sketch:
    """What to draw. Each side's bands hang from its `ground` height; `moments` are (y, moment)."""

    shapes: Sequence[tuple[Literal["wall", "rib", "soil"], Sequence[Point]]] = ()
    lines: Lines = ()
    ground: Point
    front_ground: float
    bottom: float
    behind: Sequence[Band]
    in_front: Sequence[Band] = ()
    plane_top: float | None = None
    moments: Sequence[Point] = ()


@dataclass(frozen=True, kw_only=True)
class WallCalculation(Calculation):
    wall: Wall
    sketch: Sketch


def sheet(bottom: float, top: float, lean: float = 0.0) -> list[Point]:
    """A thin wall to draw, whose back runs from (0, bottom) to (-lean, top)."""
    thick = 0.02 * (top - bottom)
    return [(-thick, bottom), (0.0, bottom), (-lean, top), (-lean - thick, top)]


def water_weight(wall: Wall) -> float:
    return wall.water_weight or WATER_UNIT_WEIGHT[wall.units]


def _strata(layers: Sequence[Layer], shift: float) -> list[Stratum]:
    """With the top raised by `shift`, or cut down if that is negative."""
    strata: list[Stratum] = []
    top = 0.0
    for layer in layers:
        bottom = top + (layer.thickness or math.inf)
        thickness = bottom + shift - (max(top + shift, 0.0) if strata else 0.0)
        top = bottom
        if thickness > 1e-9 or bottom == math.inf:
            wet = layer.saturated_weight or layer.unit_weight
            strata.append(
                Stratum(thickness, layer.unit_weight, wet, layer.friction_angle, layer.cohesion)
            )
    return strata


def _profile(
    wall: Wall, side: str, layers: Sequence[Layer], shift: float, surcharge: float, water: float
) -> Profile:
    endless = [*layers[:-1], replace(layers[-1], thickness=None)]
    strata = _strata(endless, shift)
    if water < math.inf and any(each.saturated_weight <= water_weight(wall) for each in strata):
        message = f"{side}.soil is lighter than water: give total, not buoyant, unit weights"
        raise InputError(Problem(message, f"{side}.soil"))
    return Profile(strata, surcharge, water, water_weight(wall))


def behind(wall: Wall, rise: float = 0.0) -> Profile:
    """The backfill, on a plane where its surface is `rise` higher than at the wall."""
    ground = wall.backfill
    water = math.inf if ground.water_depth is None else ground.water_depth + rise
    return _profile(wall, "backfill", ground.soil, rise, ground.surcharge, water)


def in_front(wall: Wall, front: Front, drop: float) -> Profile:
    """The ground in front, whose surface is `drop` under the backfill's."""
    if drop < 0:
        raise InputError(Problem("front.height is above the backfill", "front.height"))
    water = math.inf if front.water_depth is None else front.water_depth - drop
    layers, shift = (front.soil, 0.0) if front.soil else (wall.backfill.soil, -drop)
    return _profile(wall, "front", layers, shift, front.surcharge, water)


def active_law(theory: str, slope: float, friction: float = 0.0, back: float = 0.0) -> Theory:
    if theory in ("rankine", "passive"):
        return rankine_law(slope, passive=theory == "passive")
    if theory == "at-rest":
        return lambda soil: Law(coefficients.at_rest(soil.friction_angle))
    b, e = math.radians(slope), math.radians(back)

    def coulomb(soil: Stratum) -> Law:
        if friction > soil.friction_angle:
            message = (
                f"wall_friction = {friction:g} is more than the soil's, {soil.friction_angle:g}"
            )
            raise InputError(Problem(message, "wall_friction"))
        k = coefficients.coulomb(soil.friction_angle, friction, back, slope)
        return Law(k, 0.0, friction + back, math.cos(b) * math.cos(e) / math.cos(e - b))

    return coulomb


def crack_depth(bands: Sequence[Band], depth: float) -> float:
    return min((band.top for band in bands if band.kind == "soil"), default=depth)


def active_bands(
    wall: Wall, profile: Profile, depth: float, law: Theory, back: float = 0.0
) -> list[Band]:
    bands = diagram(profile, depth, law, back)
    crack = crack_depth(bands, depth)
    if wall.backfill.water_in_crack and crack:
        # Only what the water table does not already give.
        dry = min(crack, profile.water_depth)
        head = profile.water_weight * dry
        extra = Band("water", 0.0, dry, 0.0, head), Band("water", dry, crack, head, head)
        bands += [band for band in extra if band.force]
    return bands


def _ignored(wall: Wall, theory: str) -> Iterator[str]:
    ground = wall.backfill
    if any(layer.cohesion for layer in ground.soil) and (
        ground.slope or theory not in ("rankine", "passive")
    ):
        yield "the backfill's cohesion is ignored: only Rankine under level ground counts it"
    if ground.soil[-1].thickness:
        yield "the last layer's thickness is ignored: it goes on down"


def band_table(key: str, bands: Sequence[Band], height: float) -> Table:
    """For ground whose top is `height` above the level that arms are measured from."""
    columns = (
        Column("kind", "Pressure"),
        Column("top", "From", LENGTH),
        Column("bottom", "To", LENGTH),
        Column("k", "K", RATIO),
        Column("upper", "At top", PRESSURE),
        Column("lower", "At foot", PRESSURE),
        Column("force", "Force", LINE_LOAD),
        Column("dip", "Dip", ANGLE),
        Column("height", "Arm", LENGTH),
    )
    rows = [
        (
            b.kind,
            b.top,
            b.bottom,
            b.k if b.kind == "soil" else None,
            b.upper,
            b.lower,
            b.force,
            b.dip,
            height - b.depth,
        )
        for b in bands
    ]
    return Table(key, columns, rows)


def calculation(
    wall: Wall,
    kind: str,
    parts: Sequence[Part],
    sketch: Sketch,
    theory: str = "rankine",
    not_checked: Sequence[str] = (),
    warnings: Sequence[str] = (),
) -> WallCalculation:
    return WallCalculation(
        kind=kind,
        title=one_line(wall.title),
        units=wall.units,
        parts=parts,
        not_checked=not_checked,
        warnings=(*wall.notes, *_ignored(wall, theory), *warnings),
        wall=wall,
        sketch=sketch,
    )
