"""The passive wedge in front of a surface that passes below the toe. This rule is ours."""

import math

from snailpy.core.ground.integrals import sum_vertical
from snailpy.core.ground.lookup import at, strip_at
from snailpy.core.ground.records import Ground, Line, Site
from snailpy.core.jit import entry, inline, kernel
from snailpy.core.wedges.balance import support, unbalanced_force
from snailpy.core.wedges.records import MAX_CORNER_EXITS, PassiveZone, TierRecord
from snailpy.core.wedges.weigh import weigh_wedge

_LOCKED = 1e30  # kN/m: the push when no wedge can be driven out at this mobilisation


@kernel
def _exit_at_angle(ground: Ground, x0: float, y0: float, degrees: int) -> tuple[float, float]:
    """Where a line from (x0, y0), rising outward at this angle, leaves the ground; else x0."""
    gradient = -math.tan(math.radians(degrees))
    at0 = y0 - gradient * x0
    for k in range(strip_at(ground, x0), -1, -1):
        strip = ground.strips[k]
        y = at0 + gradient * strip.right
        if strip.right < x0 and y > at(strip.surface, strip.right):
            return strip.right, y  # through a vertical step, down to the ground beyond
        if gradient != strip.surface.slope:
            x = (strip.surface.at0 - at0) / (gradient - strip.surface.slope)
            if strip.left <= x < strip.right and x < x0:
                return x, at(strip.surface, x)
    return x0, y0


@kernel
def _changes_at(ground: Ground, k: int) -> bool:
    """Whether the ground has a corner, or a load begins or ends, at the left of strip k."""
    site, strip, beyond = ground.site, ground.strips[k], ground.strips[k - 1]
    for number in range(site.load_count if site.has_point_loads else 0):
        if site.loads[number].left == strip.left or site.loads[number].right == strip.left:
            return True
    return not (_same(strip.surface, beyond.surface) and _same(strip.surcharge, beyond.surcharge))


@inline
def _same(first: Line, second: Line) -> bool:
    return first.at0 == second.at0 and first.slope == second.slope


@kernel
def build_passive(ground: Ground, zone: PassiveZone, toe: TierRecord, depth: float) -> None:
    """Weigh the wedges that leave at each whole degree, and at each change of ground or load."""
    bottom, exits, count = toe.y - depth, zone.exits, 0
    under_toe = sum_vertical(ground, toe.x, bottom)
    zone.cohesion, zone.water = under_toe.cohesion, under_toe.water
    zone.tan_phi = math.tan(under_toe.phi_by_height / depth)
    for degrees in range(-88, 90):
        exits[count].x0, exits[count].y0 = _exit_at_angle(ground, toe.x, bottom, degrees)
        count += 1
    most = count + MAX_CORNER_EXITS
    for k in range(strip_at(ground, toe.x), 0, -1):
        x = ground.strips[k].left
        if x < toe.x and count < most and _changes_at(ground, k):
            y = min(at(ground.strips[k].surface, x), at(ground.strips[k - 1].surface, x))
            exits[count].x0, exits[count].y0 = x, y
            count += 1
    # Of those exits, keep the ones whose base stays in the ground.
    zone.depth, zone.exit_count, zone.solved_for = depth, 0, -1.0
    for k in range(count):
        x, y = exits[k].x0, exits[k].y0
        if x < toe.x and weigh_wedge(ground, exits[zone.exit_count], x, y, toe.x, bottom):
            zone.exit_count += 1


@entry
def solve_passive(site: Site, zone: PassiveZone, m: float) -> None:
    """Set the least force E that drives a passive wedge out, and the wedge that gives it.

        E = −X(m) / [cos(θ − δ) + m tan φ sin(θ − δ)]        δ = atan(m tan φ_toe) / 2

    E and the wedge's unbalanced force X are in kN/m. θ and φ belong to the wedge's base; θ is
    negative if that falls toward the wall. δ is E's inclination: half the mobilised friction angle
    on the vertical under the toe, which also passes its pore pressure and m times its cohesion.
    The half was fitted to one published case (docs/method.md, "Below the toe").
    """
    if zone.solved_for == m:
        return
    inclination = 0.5 * math.atan(m * zone.tan_phi)
    cos, sin = math.cos(inclination), math.sin(inclination)
    least, weakest = _LOCKED, 0
    for k in range(zone.exit_count):
        wedge = zone.exits[k]
        x = unbalanced_force(site, wedge, -zone.water, 0.0, 0.0, -zone.cohesion)
        resistance = -(x.constant + m * (x.linear + m * x.square))
        driving_share = support(wedge, m, cos, sin)
        if driving_share > 0.0 and resistance < least * driving_share:
            least, weakest = resistance / driving_share, k
    # Ground that slides away by itself gives no support, but it cannot pull.
    least, zone.weakest = max(least, 0.0), weakest
    zone.solved_for, zone.push, zone.lift = m, least * cos, least * sin
