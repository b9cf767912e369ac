"""The passive wedge in front of a surface that passes below the toe."""

import math

from snailpy.core.balance import excess, relief
from snailpy.core.integrals import weigh_joint, weigh_wedge
from snailpy.core.jit import entry, kernel
from snailpy.core.records import MAX_EXITS, Record
from snailpy.core.site import at

_LOCKED = 1e30  # the push when no wedge can be driven out at this mobilisation


@kernel
def _add_exit(site: Record, zone: Record, x: float, y: float) -> None:
    if zone.exit_count < MAX_EXITS and weigh_wedge(
        site, zone.exits[zone.exit_count], x, y, 0.0, -zone.depth
    ):
        zone.exit_count += 1


@entry
def build_passive(site: Record, zone: Record, depth: float) -> None:
    """Weigh the wedges that leave at each whole degree and at each change of ground or load."""
    zone.depth, zone.exit_count, zone.solved_for = depth, 0, -1.0
    front = site.strips[site.toe_strip - 1]
    zone.cohesion, zone.water, phi = weigh_joint(site, front, 0.0, -depth)
    zone.tan_phi = math.tan(phi / depth)
    for degrees in range(-88, 90):
        gradient = -math.tan(math.radians(degrees))
        for k in range(site.toe_strip - 1, -1, -1):
            strip = site.strips[k]
            x = (strip.top[1].at0 + depth) / (gradient - strip.top[1].slope)
            if strip.left <= x < strip.right:
                _add_exit(site, zone, x, at(strip.top[1], x))
                break
    for k in range(site.toe_strip - 1, 0, -1):
        strip, beyond = site.strips[k], site.strips[k - 1]
        if (
            strip.top[1].slope != beyond.top[1].slope
            or strip.surcharge.at0 != beyond.surcharge.at0
            or strip.surcharge.slope != beyond.surcharge.slope
        ):
            _add_exit(site, zone, strip.left, at(strip.top[1], strip.left))


@entry
def solve_passive(site: Record, zone: Record, m: float) -> None:
    """Set the zone's least push and lift on the lower wedge, and the wedge that gives them."""
    if zone.solved_for == m:
        return
    inclination = 0.5 * math.atan(m * zone.tan_phi)
    cos, sin = math.cos(inclination), math.sin(inclination)
    least, zone.weakest = _LOCKED, 0
    for k in range(zone.exit_count):
        wedge = zone.exits[k]
        x0, x1, x2 = excess(site, wedge, -zone.water, 0.0, 0.0, -zone.cohesion)
        needed, gain = -(x0 + m * (x1 + m * x2)), relief(wedge, m, cos, sin)
        if gain > 0.0 and needed < least * gain:
            least, zone.weakest = needed / gain, k
    # Ground that slides away by itself gives no support, but it cannot pull.
    least = max(least, 0.0)
    zone.solved_for, zone.push, zone.lift = m, least * cos, least * sin
