"""The passive wedge in front of a surface that passes below the toe. This rule is ours."""

import math

from snailpy.core.ground.integrals import sum_vertical
from snailpy.core.ground.lookup import at, strip_at
from snailpy.core.ground.records import Ground, Site
from snailpy.core.jit import entry, inline, kernel
from snailpy.core.wedges.balance import support, unbalanced_force
from snailpy.core.wedges.records import MAX_CORNER_EXITS, MAX_EXITS, PassiveZone, Tier
from snailpy.core.wedges.weigh import weigh_wedge

_LOCKED = 1e30  # kN/m: the push when no wedge can be driven out at this mobilisation


@kernel
def _add_exit(ground: Ground, zone: PassiveZone, toe: Tier, x: float, y: float) -> None:
    if zone.exit_count < MAX_EXITS and weigh_wedge(
        ground, zone.exits[zone.exit_count], x, y, toe.x, toe.y - zone.depth
    ):
        zone.exit_count += 1


@inline
def _ends_a_load(site: Site, x: float) -> bool:
    found = False
    for k in range(site.load_count):
        found = found or x == site.loads[k].left or x == site.loads[k].right
    return found


@entry
def build_passive(ground: Ground, zone: PassiveZone, toe: Tier, depth: float) -> None:
    """Weigh the wedges that leave at each whole degree, and at each change of ground or load."""
    zone.depth, zone.exit_count, zone.solved_for = depth, 0, -1.0
    under_toe = sum_vertical(ground, toe.x, toe.y - depth)
    zone.cohesion, zone.water = under_toe.cohesion, under_toe.water
    zone.tan_phi = math.tan(under_toe.phi_by_height / depth)
    nearest = strip_at(ground, toe.x)
    for degrees in range(-88, 90):
        gradient = -math.tan(math.radians(degrees))
        at0 = toe.y - depth - gradient * toe.x
        for k in range(nearest, -1, -1):
            strip = ground.strips[k]
            y = at0 + gradient * strip.right
            if strip.right < toe.x and y > at(strip.surface, strip.right):
                # It has come out through a vertical step, down to the ground beyond.
                _add_exit(ground, zone, toe, strip.right, y)
                break
            if gradient != strip.surface.slope:
                x = (strip.surface.at0 - at0) / (gradient - strip.surface.slope)
                if strip.left <= x < strip.right and x < toe.x:
                    _add_exit(ground, zone, toe, x, at(strip.surface, x))
                    break
    corners = 0
    for k in range(nearest, 0, -1):
        strip, beyond = ground.strips[k], ground.strips[k - 1]
        changes = (
            strip.surface.slope != beyond.surface.slope
            or strip.surface.at0 != beyond.surface.at0
            or strip.surcharge.slope != beyond.surcharge.slope
            or strip.surcharge.at0 != beyond.surcharge.at0
            or (ground.site.has_point_loads and _ends_a_load(ground.site, strip.left))
        )
        if changes and strip.left < toe.x and corners < MAX_CORNER_EXITS:
            corners += 1
            y = min(at(strip.surface, strip.left), at(beyond.surface, strip.left))
            _add_exit(ground, zone, toe, strip.left, y)


@entry
def solve_passive(site: Site, zone: PassiveZone, m: float) -> None:
    """Set the least force E that drives a passive wedge out, and the wedge that gives it.

    E is inclined at δ = atan(m tan φ) / 2, half the mobilised friction angle on the vertical under
    the toe. That vertical also passes its pore pressure and m times its cohesion.
    """
    if zone.solved_for == m:
        return
    inclination = 0.5 * math.atan(m * zone.tan_phi)
    cos, sin = math.cos(inclination), math.sin(inclination)
    least, zone.weakest = _LOCKED, 0
    for k in range(zone.exit_count):
        wedge = zone.exits[k]
        x = unbalanced_force(site, wedge, -zone.water, 0.0, 0.0, -zone.cohesion)
        resistance = -(x.constant + m * (x.linear + m * x.square))
        driving_share = support(wedge, m, cos, sin)
        if driving_share > 0.0 and resistance < least * driving_share:
            least, zone.weakest = resistance / driving_share, k
    # Ground that slides away by itself gives no support, but it cannot pull.
    least = max(least, 0.0)
    zone.solved_for, zone.push, zone.lift = m, least * cos, least * sin
