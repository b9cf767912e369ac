"""Cut a sliding mass into slices, breaking at every change of ground, soil, water and load."""

import math

from snailpy.core.ground.integrals import buried_strips_above, weight_moment
from snailpy.core.ground.lookup import (
    at,
    band_at,
    cohesion_at,
    next_piece,
    pore_pressure,
    sheared_band,
    start_at,
    stress_at,
    strip_at,
)
from snailpy.core.ground.records import AIR, Ground, Strip
from snailpy.core.jit import inline, kernel
from snailpy.core.slices.records import Mass, Surface

_SLIVER = 1e-7  # m: a narrower stretch joins the next slice


@kernel
def _add_slice(
    ground: Ground, strip: Strip, mass: Mass, x0: float, y0: float, x1: float, y1: float
) -> bool:
    """The loads on a slice, from the stresses at the middle of its base. False if that is air.

        W = b σv        C = l c        U = l u
        fx = b p g − kh W        fy = −(1 − kv) W − b p − b q

    b is the width and l the base's length (m), and g the ground's gradient. The overburden σv,
    cohesion c, pore pressure u, standing water p and surcharge q are in kPa; forces are in kN/m.
    The earthquake acts at the soil's centre of weight, and the water at the ground.
    """
    site, bands, surface = ground.site, ground.bands, mass.surface
    x, y, width = 0.5 * (x0 + x1), 0.5 * (y0 + y1), x1 - x0
    band = band_at(bands, strip, x, y, strip.first_band + 1)
    # Half the room is kept for point loads.
    if bands[band].layer == AIR or 2 * surface.slice_count >= len(mass.slices):
        return False
    sheared = bands[sheared_band(bands, strip, band, x, y)]
    length = math.sqrt(width * width + (y1 - y0) * (y1 - y0))
    weight, pond = width * stress_at(bands[band].overburden, x, y), width * at(strip.pond, x)
    water_inward = pond * strip.surface.slope
    each = mass.slices[surface.slice_count]
    surface.slice_count += 1
    each.x, each.y, each.width, each.cos, each.sin = x, y, width, width / length, (y1 - y0) / length
    each.cohesion, each.tan_phi = length * cohesion_at(sheared, x, y), sheared.tan_phi
    each.uplift = length * pore_pressure(sheared, x, y)
    each.fx = water_inward - site.kh * weight
    each.fy = -weight * (1.0 - site.kv) - pond - width * at(strip.surcharge, x)
    each.moment = -water_inward * (at(strip.surface, x) - y)
    if water_inward != 0.0:
        # Pressure grows down a steep slice, so its force acts below the middle.
        each.moment -= strip.pond.slope * strip.surface.slope**2 * width**3 / 12.0
    if site.kh > 0.0:
        each.moment += site.kh * width * weight_moment(bands, strip, band, x, y)
    if site.has_point_loads:
        force, moment = buried_strips_above(site, x0, y0, x1, y1)
        each.fy -= force
        each.moment -= moment - force * x
    each.fx_by_m = each.fy_by_m = 0.0
    return True


@inline
def _is_sliver(surface: Surface, left: float, right: float) -> bool:
    """A face that is all but vertical keeps its sliver, which carries the water on it."""
    return right - left < _SLIVER and not left == surface.toe_x < right


@kernel
def cut_polyline(ground: Ground, mass: Mass) -> bool:
    """Slices of about equal base length. False if the base leaves the ground."""
    surface, total = mass.surface, 0.0
    for k in range(1, surface.point_count):
        total += math.hypot(surface.px[k] - surface.px[k - 1], surface.py[k] - surface.py[k - 1])
    for k in range(1, surface.point_count):
        x0, y0, x1 = surface.px[k - 1], surface.py[k - 1], surface.px[k]
        gradient = (surface.py[k] - y0) / (x1 - x0)
        per_width = surface.wanted * math.sqrt(1.0 + gradient * gradient) / total
        piece = start_at(ground, x0, y0)
        while piece.right < x1:
            piece = next_piece(ground, piece, x0, y0, gradient, x1)
            strip, band, left = ground.strips[piece.strip], ground.bands[piece.band], piece.left
            if band.layer == AIR:
                if piece.right - left < _SLIVER:
                    continue
                return False
            pore, wet_from = band.pore_pressure, left
            if pore.per_x + pore.per_y * gradient != 0.0:
                wet_from = x0 - stress_at(pore, x0, y0) / (pore.per_x + pore.per_y * gradient)
            for right in (wet_from if left < wet_from < piece.right else left, piece.right):
                if _is_sliver(surface, left, right):
                    continue
                parts = max(math.ceil((right - left) * per_width - 1e-6), 1)
                a = left
                for part in range(1, parts + 1):
                    b = right if part == parts else left + (right - left) * part / parts
                    ya, yb = y0 + gradient * (a - x0), y0 + gradient * (b - x0)
                    if not _add_slice(ground, strip, mass, a, ya, b, yb):
                        return False
                    a = b
                left = right
    return surface.slice_count > 0


@inline
def arc_height(surface: Surface, x: float) -> float:
    """y = yc − √(R² − (x − xc)²), in m."""
    dx = x - surface.xc
    return surface.yc - math.sqrt(max((surface.radius - dx) * (surface.radius + dx), 0.0))


@kernel
def _arc_meets(surface: Surface, at0: float, slope: float, left: float, right: float) -> float:
    """The first x between left and right where the arc meets y = at0 + slope x; else right.

    With t = x − xc, and d the line's height above the centre at t = 0, it is a root of
    (1 + slope²) t² + 2 d slope t + d² − R² = 0.
    """
    offset, square = at0 + slope * surface.xc - surface.yc, 1.0 + slope * slope
    discriminant = surface.radius * surface.radius * square - offset * offset
    if discriminant > 0.0:
        for sign in (-1.0, 1.0):
            x = surface.xc + (sign * math.sqrt(discriminant) - offset * slope) / square
            if left + _SLIVER < x < right - _SLIVER and at0 + slope * x < surface.yc:
                return x
    return right


@kernel
def _next_break(ground: Ground, strip: Strip, surface: Surface, left: float, right: float) -> float:
    """Where the arc next leaves its band, or passes into or out of the water; else right."""
    bands, x = ground.bands, left + _SLIVER
    band = band_at(bands, strip, x, arc_height(surface, x), strip.first_band + 1)
    # The arc may be on a boundary, so the bands on either side are tried too.
    for k in range(max(band - 1, strip.first_band + 1), min(band + 2, strip.last_band) + 1):
        right = _arc_meets(surface, bands[k].top.at0, bands[k].top.slope, left, right)
    pore = bands[max(band, strip.first_band + 1)].pore_pressure
    if pore.per_y != 0.0:
        right = _arc_meets(surface, -pore.at0 / pore.per_y, -pore.per_x / pore.per_y, left, right)
    return right


@kernel
def cut_circle(ground: Ground, mass: Mass) -> bool:
    """Slices on chords of about equal angle. False if the arc leaves the ground."""
    surface = mass.surface
    xc, yc, x, y, end = surface.xc, surface.yc, surface.px[0], surface.py[0], surface.px[1]
    angle = math.atan2(x - xc, yc - y)
    per_angle = surface.wanted / (math.atan2(end - xc, yc - surface.py[1]) - angle)
    for k in range(strip_at(ground, x), ground.site.strip_count):
        strip = ground.strips[k]
        if strip.left >= end:
            break
        stop = min(strip.right, end)
        while not _is_sliver(surface, x, stop):
            right = _next_break(ground, strip, surface, x, stop)
            top = surface.py[1] if right == end else arc_height(surface, right)
            turn = math.atan2(right - xc, yc - top) - angle
            parts = max(math.ceil(turn * per_angle - 1e-6), 1)
            cos, sin = math.cos(turn / parts), math.sin(turn / parts)
            for remaining in range(parts - 1, -1, -1):
                dx, dy = x - xc, y - yc
                x1 = xc + dx * cos - dy * sin if remaining else right
                y1 = yc + dx * sin + dy * cos if remaining else top
                if not _add_slice(ground, strip, mass, x, y, x1, y1):
                    return False
                x, y = x1, y1
            angle += turn
    return surface.slice_count > 0
