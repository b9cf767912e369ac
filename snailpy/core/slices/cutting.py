"""Cut a sliding mass into slices, breaking at every change of ground, soil and water."""

import math

from snailpy import limits
from snailpy.core.integrals import cut, layer_at, sheared_layer, soil_stress, strip_at
from snailpy.core.jit import inline, kernel
from snailpy.core.records import AIR, MAX_PIECES, Record
from snailpy.core.site import at
from snailpy.core.slices.records import ROOM

_SLIVER = 1e-7
_SOIL_ROOM = ROOM - limits.MAX_LEVELS - 2


@inline
def _weight_moment(site: Record, strip: Record, layer: int, x: float, y: float) -> float:
    """The first moment, about height y, of the weight of the column above (x, y)."""
    moment = 0.0
    for soil in range(1, layer + 1):
        height = at(strip.top[soil], x) - y
        moment += 0.5 * (site.unit_weight[soil] - site.unit_weight[soil - 1]) * height * height
    return moment


@kernel
def _add_slice(
    site: Record, strip: Record, mass: Record, x0: float, y0: float, x1: float, y1: float
) -> bool:
    """False if the base is out of the ground."""
    x, y, width = 0.5 * (x0 + x1), 0.5 * (y0 + y1), x1 - x0
    layer = layer_at(site, strip, x, y, min(1, site.soils))
    if layer == AIR or mass.count >= _SOIL_ROOM:
        return False
    sheared = sheared_layer(site, strip, layer, x, y)
    length = math.sqrt(width * width + (y1 - y0) * (y1 - y0))
    weight, pond = width * soil_stress(site, strip, layer, x, y), width * at(strip.pond, x)
    push = pond * strip.top[1].slope
    each = mass.slices[mass.count]
    mass.count += 1
    each.x, each.y, each.width, each.cos, each.sin = x, y, width, width / length, (y1 - y0) / length
    each.cohesion, each.tan_phi = length * site.cohesion[sheared], site.tan_phi[sheared]
    each.uplift = length * site.water_weight * max(at(strip.water, x) - y, 0.0)
    each.fx = push - site.kh * weight
    each.fy = -weight * (1.0 + site.kv) - pond - width * at(strip.surcharge, x)
    each.moment = -push * (at(strip.top[1], x) - y)
    if push != 0.0:
        # Pressure grows down a steep slice, so its push acts below the middle.
        each.moment -= strip.pond.slope * strip.top[1].slope ** 2 * width**3 / 12.0
    if site.kh > 0.0:
        each.moment += site.kh * width * _weight_moment(site, strip, layer, x, y)
    each.fx_by_m = each.fy_by_m = 0.0
    return True


@kernel
def cut_polyline(site: Record, mass: Record) -> bool:
    """Slices of about equal base length. False if the base leaves the ground."""
    total = 0.0
    for k in range(1, mass.point_count):
        total += math.hypot(mass.px[k] - mass.px[k - 1], mass.py[k] - mass.py[k - 1])
    for k in range(1, mass.point_count):
        x0, y0 = mass.px[k - 1], mass.py[k - 1]
        gradient = (mass.py[k] - y0) / (mass.px[k] - x0)
        per_width = mass.wanted * math.sqrt(1.0 + gradient * gradient) / total
        for index in range(cut(site, x0, y0, mass.px[k], mass.py[k])):
            piece = site.pieces[index]
            strip, left = site.strips[piece.strip], piece.left
            wet = (strip.water.at0 - y0 + gradient * x0) / (gradient - strip.water.slope)
            for right in (wet if left < wet < piece.right else left, piece.right):
                if right - left < _SLIVER and not (left == 0.0 < right and piece.layer != AIR):
                    continue
                parts = max(math.ceil((right - left) * per_width - 1e-6), 1)
                for part in range(parts):
                    a = left + (right - left) * part / parts
                    b = left + (right - left) * (part + 1) / parts
                    ya, yb = y0 + gradient * (a - x0), y0 + gradient * (b - x0)
                    if not _add_slice(site, strip, mass, a, ya, b, yb):
                        return False
                left = right
    return bool(mass.count > 0)


@inline
def arc_height(mass: Record, x: float) -> float:
    dx = x - mass.xc
    return float(mass.yc) - math.sqrt(max((mass.radius - dx) * (mass.radius + dx), 0.0))


@kernel
def _arc_breaks(site: Record, strip: Record, mass: Record, left: float, right: float) -> int:
    """Write, in order, where the arc meets the strip's lines between left and right; then right."""
    count = 0
    for k in range(site.soils + 1):
        line = strip.top[k] if k > 0 else strip.water
        offset, square = at(line, mass.xc) - mass.yc, 1.0 + line.slope * line.slope
        discriminant = mass.radius * mass.radius * square - offset * offset
        if not discriminant > 0.0:
            continue
        for sign in (-1.0, 1.0):
            x = mass.xc + (sign * math.sqrt(discriminant) - offset * line.slope) / square
            if left + _SLIVER < x < right - _SLIVER and at(line, x) < mass.yc:
                place = count = min(count, MAX_PIECES - 2)
                while place > 0 and mass.breaks[place - 1] > x:
                    mass.breaks[place] = mass.breaks[place - 1]
                    place -= 1
                mass.breaks[place] = x
                count += 1
    mass.breaks[count] = right
    return count + 1


@kernel
def cut_circle(site: Record, mass: Record) -> bool:
    """Slices on chords of about equal angle. False if the arc leaves the ground."""
    x, y, end = mass.px[0], mass.py[0], mass.px[1]
    angle = math.atan2(x - mass.xc, mass.yc - y)
    per_angle = mass.wanted / (math.atan2(end - mass.xc, mass.yc - mass.py[1]) - angle)
    for index in range(strip_at(site, x), site.strip_count):
        strip = site.strips[index]
        if strip.left >= end:
            break
        for k in range(_arc_breaks(site, strip, mass, x, min(strip.right, end))):
            right = mass.breaks[k]
            if right - x < _SLIVER and not x == 0.0 < right:
                continue
            top = mass.py[1] if right == end else arc_height(mass, right)
            turn = math.atan2(right - mass.xc, mass.yc - top) - angle
            parts = max(math.ceil(turn * per_angle - 1e-6), 1)
            cos, sin = math.cos(turn / parts), math.sin(turn / parts)
            for remaining in range(parts - 1, -1, -1):
                dx, dy = x - mass.xc, y - mass.yc
                x1 = mass.xc + dx * cos - dy * sin if remaining else right
                y1 = mass.yc + dx * sin + dy * cos if remaining else top
                if not _add_slice(site, strip, mass, x, y, x1, y1):
                    return False
                x, y = x1, y1
            angle += turn
    return bool(mass.count > 0)
