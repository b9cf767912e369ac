"""Point loads on a sliding mass: nails, line loads, water on a face or in a crack, a wall force."""

import math

from snailpy.core.ground.cracks import crack_water
from snailpy.core.ground.integrals import (
    water_on_face,
)
from snailpy.core.ground.lookup import strip_at
from snailpy.core.ground.records import Ground
from snailpy.core.jit import inline, kernel
from snailpy.core.nails.capacity import capacity, crossing
from snailpy.core.nails.records import NailRecord, NailTables
from snailpy.core.records import TOLERANCE
from snailpy.core.slices.cutting import arc_height
from snailpy.core.slices.records import Mass, Slice, Surface


@kernel
def _point_slice(mass: Mass, x: float) -> Slice:
    """A new slice of no width and no load, on the base at x."""
    surface, slices = mass
    low, high = 0, surface.soil_slices - 1
    while low < high:
        middle = (low + high) // 2
        if x < slices[middle].x + 0.5 * slices[middle].width - TOLERANCE:
            high = middle
        else:
            low = middle + 1
    host, each = slices[low], slices[surface.slice_count]
    surface.slice_count += 1
    each.x, each.tan_phi = x, host.tan_phi
    if surface.radius > 0.0:
        each.y = arc_height(surface, x)
        each.cos = (surface.yc - each.y) / surface.radius
        each.sin = (x - surface.xc) / surface.radius
    else:
        each.y, each.cos, each.sin = host.y + (x - host.x) * host.sin / host.cos, host.cos, host.sin
    each.width = each.cohesion = each.uplift = each.fx = each.fy = each.moment = 0.0
    each.fx_by_m = each.fy_by_m = 0.0
    return each


@inline
def _push(each: Slice, force: float, height: float) -> None:
    """Add a horizontal force, inward positive, that acts at this height."""
    each.fx += force
    each.moment -= force * (height - each.y)


@inline
def _leaves_mass(surface: Surface, nail: NailRecord) -> float:
    """How far from its head the nail crosses the base; -1 if it does not. A crack is no base."""
    last, behind_exit = surface.point_count - 1, nail.x - surface.px[0]
    above_exit = behind_exit >= -TOLERANCE and nail.y > surface.py[0] + TOLERANCE
    if not (above_exit or behind_exit > 1e-6) or nail.x >= surface.px[last]:
        return -1.0
    distance = -1.0
    if surface.radius > 0.0:
        # The larger root s of |head + s (cos, −sin) − centre| = R.
        dx, dy = nail.x - surface.xc, nail.y - surface.yc
        along = dx * nail.cos - dy * nail.sin
        square = along * along + surface.radius * surface.radius - dx * dx - dy * dy
        reach = math.sqrt(square) - along if square >= 0.0 else -1.0
        to_end = (surface.px[last] - nail.x) / nail.cos
        if TOLERANCE < reach <= to_end and nail.y - reach * nail.sin <= surface.yc + TOLERANCE:
            distance = reach
    else:
        px, py = surface.px, surface.py
        for k in range(last):
            distance = crossing(nail, px[k], py[k], px[k + 1], py[k + 1])
            if distance >= 0.0:
                break
    return distance if distance < nail.length else -1.0


@kernel
def _add_crack_water(ground: Ground, mass: Mass, x: float) -> None:
    each = _point_slice(mass, x)
    thrust, height = crack_water(ground, mass.surface.crack_full, x, each.y)
    _push(each, -thrust, height)


@kernel
def add_point_loads(ground: Ground, nails: NailTables, mass: Mass) -> None:
    """Give each a slice of no width. A nail pulls along its length, where it crosses the base."""
    site, surface = ground.site, mass.surface
    surface.soil_slices = surface.slice_count
    start, end = surface.px[0], surface.px[surface.point_count - 1]
    for k in range(len(nails.rows)):
        nail = nails.rows[k]
        distance = surface.crossings[k] = _leaves_mass(surface, nail)
        if distance >= 0.0:
            force = capacity(nail, nails.spans, distance)
            each = _point_slice(mass, nail.x + distance * nail.cos)
            if nail.ultimate:
                each.fx_by_m, each.fy_by_m = force * nail.pull_x, force * nail.pull_y
            else:
                each.fx, each.fy = force * nail.pull_x, force * nail.pull_y
    for k in range(site.load_count):
        load = site.loads[k]
        if load.force != 0.0 and start < load.left <= end:
            each = _point_slice(mass, load.left)
            if each.y <= load.level:
                each.fy = -load.force
    if site.ponded:
        for k in range(max(strip_at(ground, start), 1), strip_at(ground, end) + 1):
            x = ground.strips[k].left
            foot = surface.py[0] if x == start else -math.inf
            thrust, height = water_on_face(ground, k, start, end, foot)
            if abs(thrust) > TOLERANCE:
                _push(_point_slice(mass, x), thrust, height)
    if site.wall_force != 0.0:
        # It acts at the toe, so it helps no surface above that; an outward one harms them all.
        foot = max(surface.py[0], surface.toe_y) if start >= surface.toe_x else surface.toe_y
        if foot <= surface.toe_y + TOLERANCE or site.wall_force < 0.0:
            _push(_point_slice(mass, max(start, surface.toe_x)), site.wall_force, foot)
    if surface.crack > 0.0:
        _add_crack_water(ground, mass, end)
