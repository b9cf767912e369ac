"""Point loads on a sliding mass: nails, water on the face and in a crack, and PD."""

import math

from snailpy.core.integrals import strip_at
from snailpy.core.jit import inline, kernel
from snailpy.core.nails import capacity, crossing
from snailpy.core.records import TIEBACK, TOLERANCE, ULTIMATE, Array, Record
from snailpy.core.site import at, water_thrust
from snailpy.core.slices.cutting import arc_height


@kernel
def _point_slice(mass: Record, x: float) -> Record:
    """A new slice of no width and no load, on the base at x."""
    low, high = 0, mass.soil_slices - 1
    while low < high:
        middle = (low + high) // 2
        if x < mass.slices[middle].x + 0.5 * mass.slices[middle].width - TOLERANCE:
            high = middle
        else:
            low = middle + 1
    host, each = mass.slices[low], mass.slices[mass.count]
    mass.count += 1
    each.x, each.tan_phi = x, host.tan_phi
    if mass.radius > 0.0:
        each.y = arc_height(mass, x)
        each.cos, each.sin = (mass.yc - each.y) / mass.radius, (x - mass.xc) / mass.radius
    else:
        each.y, each.cos, each.sin = host.y + (x - host.x) * host.sin / host.cos, host.cos, host.sin
    each.width = each.cohesion = each.uplift = each.fx = each.fy = each.moment = 0.0
    each.fx_by_m = each.fy_by_m = 0.0
    return each


@inline
def _leaves_mass(mass: Record, nail: Record) -> float:
    """How far from its head the nail crosses the base; -1 if it does not. A crack is no base."""
    last = mass.point_count - 1
    above_exit = mass.px[0] < 0.0 or nail.y > mass.py[0] + TOLERANCE
    if not above_exit or nail.x >= mass.px[last]:
        return -1.0
    to_end = (mass.px[last] - nail.x) / nail.cos
    distance = -1.0
    if mass.radius > 0.0:
        dx, dy = nail.x - mass.xc, nail.y - mass.yc
        along = dx * nail.cos - dy * nail.sin
        reach = math.sqrt(along * along + mass.radius * mass.radius - dx * dx - dy * dy) - along
        if TOLERANCE < reach <= to_end and nail.y - reach * nail.sin <= mass.yc + TOLERANCE:
            distance = reach
    else:
        for k in range(last):
            distance = crossing(nail, mass.px[k], mass.py[k], mass.px[k + 1], mass.py[k + 1])
            if distance >= 0.0:
                break
    return distance if distance < nail.length else -1.0


@kernel
def _add_water(
    site: Record, each: Record, level: float, bottom: float, top: float, sign: float
) -> None:
    """Still water on a vertical from `bottom` to `top`, pushing towards `sign`."""
    thrust = water_thrust(site, level, bottom, top)
    if thrust > 0.0:
        deep, shallow = level - bottom, max(level - top, 0.0)
        height = level - site.water_weight * (deep**3 - shallow**3) / (3.0 * thrust)
        each.fx += sign * thrust
        each.moment -= sign * thrust * (height - each.y)


@kernel
def add_point_loads(inputs: Record, site: Record, nails: Array, mass: Record) -> None:
    mass.soil_slices = mass.count
    start, end = mass.px[0], mass.px[mass.point_count - 1]
    back = site.strips[strip_at(site, end)]
    ground = at(back.top[1], end)
    for k in range(len(nails)):
        nail = nails[k]
        distance = mass.crossings[k] = _leaves_mass(mass, nail)
        if distance < 0.0:
            continue
        force = capacity(nail, distance) * nail.per_width
        each = _point_slice(mass, nail.x + distance * nail.cos)
        fx, fy = force * nail.cos, 0.0 if inputs.FLAGT == TIEBACK else -force * nail.sin
        if inputs.FLAGT == ULTIMATE:
            each.fx_by_m, each.fy_by_m = fx, fy
        else:
            each.fx, each.fy = fx, fy
    if site.face_push > 0.0 or inputs.PD != 0.0:
        each = _point_slice(mass, max(start, 0.0))
        foot = max(mass.py[0], 0.0) if start >= 0.0 else 0.0
        face = site.strips[site.toe_strip]
        _add_water(site, each, face.water.at0, foot, face.top[1].at0, 1.0)
        # PD acts at the toe, so it helps no surface above it; an outward PD harms them all.
        if foot <= TOLERANCE or inputs.PD < 0.0:
            each.fx += inputs.PD
            each.moment -= inputs.PD * (foot - each.y)
    if mass.crack > 0.0:
        each = _point_slice(mass, end)
        level = max(at(back.water, end), ground if mass.crack_full else -math.inf)
        _add_water(site, each, level, each.y, ground, -1.0)
