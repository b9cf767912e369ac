"""A key below a wall's base, and sliding on the level plane through its foot."""

from typing import NamedTuple

import shapely

from snailpy.walls import sides
from snailpy.walls.body import Body
from snailpy.walls.pressure import Profile, SoilDepth, below, soil_bands, stretches, water_bands
from snailpy.walls.statics import Force


class KeyForces(NamedTuple):
    """What is added between the base and the key's foot, and the friction angle at that foot."""

    acting: list[Force]
    passive: list[Force]
    friction_angle: float


def why_only_weight(body: Body) -> str:
    """Empty if a key may resist sliding."""
    if not body.front.height:
        return "it resists sliding only with a front.height"
    for profile, base, slope in (
        (body.profile, body.height, body.wall.backfill.slope),
        (body.front_profile, body.front.height, body.front.slope),
    ):
        for stretch in stretches(profile, base + body.key_depth):
            if abs(slope) > stretch.soil.friction_angle:
                return f"the ground is steeper than the friction angle of {stretch.soil.name}"
    return ""


def resists(body: Body) -> bool:
    return body.key_depth > 0 and not why_only_weight(body)


def _ending_at(profile: Profile, depth: float) -> SoilDepth:
    return list(stretches(profile, depth))[-1]


def key_forces(body: Body) -> KeyForces:
    """The soil between the base and the key's foot slides with the wall.

    Behind it acts Rankine's pressure on the vertical through the heel, and in front the passive
    pressure, each with its water. Only their horizontal parts count. Its effective weight and its
    friction angle are the lesser of the two sides', and that angle is at most the base's.
    """
    wall, depth = body.wall, body.key_depth
    behind, base_behind = sides.behind(wall, body.rise_at_heel), body.top + body.rise_at_heel
    front, base_in_front = body.front_profile, body.front.height
    active = sides.backfill_bands(wall, behind, base_behind + depth, body.law_by("rankine"))
    water = water_bands(front, base_in_front + depth)
    passive = soil_bands(front, base_in_front + depth, sides.front_law(body.front.slope))
    acting = [
        Force(f"{band.kind.capitalize()} behind", out=band.horizontal, y=base_behind - band.depth)
        for band in below(active, base_behind)
    ]
    acting += body.inward("Water in front", below(water, base_in_front))

    unit_weights, angles = [], [wall.base_friction]
    for profile, base in ((behind, base_behind), (front, base_in_front)):
        foot = _ending_at(profile, base + depth)
        unit_weights.append((foot.lower - _ending_at(profile, base).lower) / depth)
        angles.append(foot.soil.friction_angle)
    soil = shapely.box(0, -depth, body.width, 0) - body.shape
    acting.append(Force("Soil beside key", min(unit_weights) * soil.area, soil.centroid.x))
    return KeyForces(acting, body.inward("Passive", below(passive, base_in_front)), min(angles))
