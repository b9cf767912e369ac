"""Every possible slip line among a set of nodes, with its strength and the loads above it.

A line through several soils opens at the greatest friction angle among them. A soil of less
friction then opens more than it need, and by the flow rule it resists

    c l tan φ_greatest / tan φ        kN/m

so such a line cannot pass through a soil that has cohesion and no friction.
"""

import math

from snailpy.core.ground.cracks import crack_water
from snailpy.core.ground.integrals import (
    loads_above,
    mean_positive,
    water_on_face,
)
from snailpy.core.ground.lookup import at, next_piece, sheared_band, start_at, stress_at, strip_at
from snailpy.core.ground.records import AIR, Band, Ground
from snailpy.core.jit import entry, inline, kernel
from snailpy.core.mechanisms.nail_work import far_side, nail_crossing
from snailpy.core.mechanisms.records import LineNetwork, NodeRecord, Setting, SlipLineRecord
from snailpy.core.nails.capacity import capacity
from snailpy.core.nails.records import NailTables

_SLIVER = 1e-7  # m
# Of its scale. With none, sliding a crack equally both ways would count as a mechanism that fails.
_LEAST_STRENGTH = 0.004
_NEARLY_VERTICAL = 1e-4  # m across: such a line's gradient is too large to follow


@inline
def _add_soil(
    line: SlipLineRecord, band: Band, x: float, y: float, length: float
) -> tuple[float, float]:
    """Add a piece whose middle is (x, y).

    Returns its c l / tan φ and 0 or, if it has no friction, 0 and its c l.
    """
    run, rise = length * line.cos, length * line.sin
    cohesion = length * (band.cohesion + mean_positive(band.cohesion_gain, x, y, run, rise))
    uplift = length * mean_positive(band.pore_pressure, x, y, run, rise)
    overburden = length * stress_at(band.overburden, x, y)
    line.uplift += uplift
    line.tan_phi = max(line.tan_phi, band.tan_phi)
    line.scale += cohesion + (0.6 * band.tan_phi + 0.02) * overburden
    if band.tan_phi > 0.0:
        return cohesion / band.tan_phi, 0.0
    return 0.0, cohesion


@inline
def _set_cohesion(line: SlipLineRecord, over_tan_phi: float, frictionless: float) -> bool:
    line.cohesion = frictionless + over_tan_phi * line.tan_phi
    return frictionless == 0.0 or line.tan_phi == 0.0


@kernel
def _weigh_sloping(
    ground: Ground, setting: Setting, line: SlipLineRecord, a: NodeRecord, b: NodeRecord
) -> bool:
    """False if the line leaves the ground, lies on it, or is not admissible."""
    site, bands, gradient = ground.site, ground.bands, (b.y - a.y) / (b.x - a.x)
    weight = over_tan_phi = frictionless = 0.0
    piece = start_at(ground, a.x, a.y)
    first_strip = piece.strip
    while piece.right < b.x:
        piece = next_piece(ground, piece, a.x, a.y, gradient, b.x)
        strip, width = ground.strips[piece.strip], piece.right - piece.left
        if width < _SLIVER * line.cos:
            continue
        if bands[piece.band].layer == AIR:
            return False
        x = 0.5 * (piece.left + piece.right)
        y = a.y + gradient * (x - a.x)
        weight += width * stress_at(bands[piece.band].overburden, x, y)
        pond = width * at(strip.pond, x)
        line.fx += pond * strip.surface.slope
        line.fy -= pond + width * at(strip.surcharge, x)
        sheared = bands[sheared_band(bands, strip, piece.band, x, y)]
        with_friction, without = _add_soil(line, sheared, x, y, width / line.cos)
        over_tan_phi, frictionless = over_tan_phi + with_friction, frictionless + without
    line.fx -= site.kh * weight
    line.fy -= (1.0 - site.kv) * weight
    if site.has_point_loads:
        line.fy -= loads_above(site, a.x, a.y, b.x, b.y)[0]
    if site.ponded:
        for k in range(max(first_strip, 1), min(piece.strip + 2, site.strip_count)):
            base = a.y + gradient * (ground.strips[k].left - a.x)
            line.fx += water_on_face(ground, k, a.x, b.x, base)[0]
    if a.x <= setting.toe_x < b.x and a.y + gradient * (setting.toe_x - a.x) <= setting.toe_y:
        line.fx += site.wall_force
    line.scale += 0.3 * line.tan_phi * abs(line.fy + (1.0 - site.kv) * weight)
    return weight > 0.0 and _set_cohesion(line, over_tan_phi, frictionless)


@kernel
def _weigh_vertical(ground: Ground, line: SlipLineRecord, a: NodeRecord, b: NodeRecord) -> bool:
    """No column stands on it. False if it runs up a face, or is not admissible."""
    k, bands = strip_at(ground, a.x), ground.bands
    strip = ground.strips[k]
    before = ground.strips[k - 1] if k > 0 and a.x == strip.left else strip
    if b.y > min(at(before.surface, a.x), at(strip.surface, a.x)) + _SLIVER:
        return False
    over_tan_phi = frictionless = 0.0
    for band in range(strip.first_band + 1, strip.last_band + 1):
        top = min(at(bands[band].top, a.x), b.y)
        bottom = max(at(bands[band + 1].top, a.x), a.y) if band < strip.last_band else a.y
        if top - bottom > _SLIVER:
            middle, length = 0.5 * (top + bottom), top - bottom
            with_friction, without = _add_soil(line, bands[band], a.x, middle, length)
            over_tan_phi, frictionless = over_tan_phi + with_friction, frictionless + without
    return _set_cohesion(line, over_tan_phi, frictionless)


@inline
def _weigh_parting(
    ground: Ground, setting: Setting, line: SlipLineRecord, a: NodeRecord, length: float
) -> bool:
    """The facing is its upper side. That has no weight, but takes any force on the wall."""
    line.tan_phi, line.scale = a.facing_friction, ground.site.water_weight * length * length
    line.cohesion = _LEAST_STRENGTH * line.scale
    if a.x == setting.toe_x and a.y == setting.toe_y:
        line.fx = ground.site.wall_force
    return True


@kernel
def _add_nails(
    nails: NailTables, layout: LineNetwork, line: SlipLineRecord, a: NodeRecord, b: NodeRecord
) -> None:
    for k in range(len(nails.rows)):
        nail = nails.rows[k]
        distance, _ = nail_crossing(nail, a.x, a.y, b.x, b.y)
        if distance >= 0.0:
            force = capacity(nail, nails.spans, distance) * far_side(nail, line.cos, line.sin)
            pull = layout.pulls[line.first_pull + line.pull_count]
            pull.along = force * (nail.pull_x * line.cos + nail.pull_y * line.sin)
            pull.across = force * (nail.pull_y * line.cos - nail.pull_x * line.sin)
            line.scale += 0.5 * abs(pull.along)
            line.pull_count += 1


@entry
def lay_lines(ground: Ground, nails: NailTables, setting: Setting, layout: LineNetwork) -> int:
    """Fill the lines among nodes that are sorted by x and then y, and return their number."""
    nodes, count, pulls = layout.nodes, 0, 0
    for start in range(len(nodes)):
        for end in range(start + 1, len(nodes)):
            a, b, line = nodes[start], nodes[end], layout.lines[count]
            run, rise = b.x - a.x, b.y - a.y
            length = math.sqrt(run * run + rise * rise)
            line.start, line.end, line.cos, line.sin = start, end, run / length, rise / length
            line.tan_phi = line.cohesion = line.uplift = line.fx = line.fy = line.scale = 0.0
            line.is_crack, line.first_pull, line.pull_count = a.crack_top == end, pulls, 0
            line.is_parting = line.is_crack and a.on_facing
            if line.is_parting:
                possible = _weigh_parting(ground, setting, line, a, length)
            elif run == 0.0:
                possible = _weigh_vertical(ground, line, a, b)
            else:
                possible = run > _NEARLY_VERTICAL and _weigh_sloping(ground, setting, line, a, b)
            if line.is_crack and not line.is_parting:
                line.tan_phi = line.cohesion = 0.0
                line.uplift = crack_water(ground, setting.crack_full, a.x, a.y)[0]
            if line.tan_phi == 0.0:
                line.cohesion = max(line.cohesion, _LEAST_STRENGTH * line.scale)
            if possible or line.is_crack:
                _add_nails(nails, layout, line, a, b)
                count, pulls = count + 1, pulls + line.pull_count
    return count
