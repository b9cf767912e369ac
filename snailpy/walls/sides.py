"""The two sides of a wall as pressure profiles, and what every wall's result holds."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from snailpy.calculation.parts import Calculation
from snailpy.errors import InputError, Problem
from snailpy.model.geometry import Point
from snailpy.units import WATER_UNIT_WEIGHT
from snailpy.walls import coefficients
from snailpy.walls.inputs import EarthPressure, Front, Layer, Wall, front_of
from snailpy.walls.pressure import (
    Law,
    PressureBand,
    Profile,
    Stratum,
    Theory,
    crack_water,
    rankine_law,
    soil_bands,
    water_bands,
)

# Times the vertical effective stress: 30 pcf of equivalent fluid in a soil of 120 pcf.
MINIMUM_K = 0.25

Lines = Sequence[tuple[Literal["steel", "plane"], Sequence[Point]]]


@dataclass(frozen=True, kw_only=True)
class Sketch:
    """What to draw. Each side's bands hang from its `ground` height; `moments` are (y, moment)."""

    shapes: Sequence[tuple[Literal["wall", "rib", "soil"], Sequence[Point]]] = ()
    lines: Lines = ()
    ground: Point
    front_ground: float
    bottom: float
    behind: Sequence[PressureBand]
    in_front: Sequence[PressureBand] = ()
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


def water_depth_behind(wall: Wall) -> float | None:
    """Water that is given only in front stands as high behind. A trial wedge has to stay dry."""
    is_trial_wedge = isinstance(wall, EarthPressure) and wall.theory == "trial-wedge"
    if wall.backfill.water_depth is None and not is_trial_wedge:
        return front_of(wall).water_depth
    return wall.backfill.water_depth


def _strata(side: str, layers: Sequence[Layer], shift: float) -> list[Stratum]:
    """With the top raised by `shift`, or cut down if that is negative."""
    strata: list[Stratum] = []
    top, bottom = 0.0, shift
    for number, layer in enumerate(layers, 1):
        bottom += layer.thickness if layer.thickness and number < len(layers) else math.inf
        if bottom > top:
            weights = layer.unit_weight, layer.saturated_weight or layer.unit_weight
            name = f"{side}.soil[{number}]"
            strata.append(
                Stratum(bottom - top, *weights, layer.friction_angle, layer.cohesion, name)
            )
            top = bottom
    return strata


def _profile(wall: Wall, strata: Sequence[Stratum], surcharge: float, water: float) -> Profile:
    bottom = 0.0
    for soil in strata:
        bottom += soil.thickness
        if bottom > water + 1e-9 and soil.saturated_weight <= water_weight(wall):
            message = f"{soil.name} is lighter than water: give total, not buoyant, unit weights"
            raise InputError(Problem(message, soil.name))
    return Profile(strata, surcharge, water, water_weight(wall))


def behind(wall: Wall, rise: float = 0.0) -> Profile:
    """The backfill, on a plane where its surface is `rise` higher than at the wall."""
    ground, level = wall.backfill, water_depth_behind(wall)
    water = math.inf if level is None else level + rise
    return _profile(wall, _strata("backfill", ground.soil, rise), ground.surcharge, water)


def in_front(wall: Wall, front: Front, drop: float) -> Profile:
    """The ground in front, whose surface is `drop` under the backfill's."""
    if drop < 0:
        raise InputError(Problem("front.height is above the backfill", "front.height"))
    water = math.inf if front.water_depth is None else front.water_depth - drop
    if front.soil:
        strata = _strata("front", front.soil, 0.0)
    else:
        strata = _strata("backfill", wall.backfill.soil, -drop)
    return _profile(wall, strata, front.surcharge, water)


def _on_slope(side: str, slope: float, theory: Theory) -> Theory:
    """The same theory, which names any layer that it meets and that cannot hold the slope."""

    def law(soil: Stratum) -> Law:
        if abs(slope) > soil.friction_angle:
            message = (
                f"{side}.slope = {slope:g} is steeper than the friction angle of {soil.name}, "
                f"{soil.friction_angle:g}, which presses on the wall: give that layer its drained "
                "strength, or level the ground and give the slope as a surcharge"
            )
            raise InputError(Problem(message, f"{side}.slope"))
        return theory(soil)

    return law


def backfill_law(theory: str, slope: float, friction: float = 0.0, back: float = 0.0) -> Theory:
    """The pressure behind the wall by a wall file's `theory`.

    On Coulomb's wedge, a surcharge q per unit of plan area counts as q cos β cos θ / cos(θ - β),
    where β is the `slope` and θ the angle of the `back`.
    """
    if theory in ("rankine", "passive"):
        return _on_slope("backfill", slope, rankine_law(slope, passive=theory == "passive"))
    if theory == "at-rest":
        return lambda soil: Law(coefficients.at_rest(soil.friction_angle))
    beta, theta = math.radians(slope), math.radians(back)
    load_share = math.cos(beta) * math.cos(theta) / math.cos(theta - beta)

    def coulomb(soil: Stratum) -> Law:
        if friction > soil.friction_angle:
            message = (
                f"wall_friction = {friction:g} is more than the soil's, {soil.friction_angle:g}"
            )
            raise InputError(Problem(message, "wall_friction"))
        k = coefficients.coulomb(soil.friction_angle, friction, back, slope)
        return Law(k, 0.0, friction + back, load_share)

    return _on_slope("backfill", slope, coulomb)


def front_law(slope: float, factor: float = 1.0) -> Theory:
    """The passive pressure in front of the wall, divided by `factor`.

    Rankine's Kp for falling ground relies on wall friction as steep as the slope, and hardly drops
    for a gentle one. So falling ground takes the smaller Kp of a wedge on a smooth wall.
    """

    def falling(soil: Stratum) -> Law:
        return Law(coefficients.smooth_passive(soil.friction_angle, slope) / factor)

    law = falling if slope < 0 else rankine_law(slope, passive=True, factor=factor)
    return _on_slope("front", slope, law)


def minimum_k(wall: Wall) -> float:
    """A wall that gets a verdict takes the minimum pressure; a bare diagram does not."""
    return 0.0 if isinstance(wall, EarthPressure) else MINIMUM_K


def backfill_bands(
    wall: Wall, profile: Profile, depth: float, law: Theory, back: float = 0.0
) -> list[PressureBand]:
    """The soil and all the water behind the wall."""
    minimum = minimum_k(wall)
    bands = soil_bands(profile, depth, law, minimum) + water_bands(profile, depth, back)
    if wall.backfill.water_in_crack:
        bands += crack_water(profile, depth, law, minimum)
    return bands
