"""Exact sums through the ground: along a line, down a vertical, and over the loads above a base."""

import math
from typing import NamedTuple

from snailpy.core.ground.lookup import at, stress_at, strip_at
from snailpy.core.ground.records import Band, Ground, Plane, Site, Strip
from snailpy.core.jit import inline, kernel
from snailpy.core.records import RecordTable


@inline
def mean_positive(plane: Plane, x: float, y: float, run: float, rise: float) -> float:
    """The mean of max(stress, 0), in kPa, along a segment whose middle is (x, y).

    The stress is s at the middle, and s ± d at the ends. The mean is s if all of it is positive,
    0 if none is, and otherwise (s + d)² / (4 d): the area of a triangle, over the whole length.
    """
    middle = stress_at(plane, x, y)
    swing = 0.5 * abs(plane.per_x * run + plane.per_y * rise)
    if middle <= -swing:
        return 0.0
    if middle >= swing:
        return middle
    return 0.25 * (middle + swing) * (middle + swing) / swing


class Vertical(NamedTuple):
    """Sums over a vertical cut, from a point up to the ground."""

    cohesion: float  # kN/m
    water: float  # kN/m, of the pore pressure
    phi_by_height: float  # radians times m


@inline
def sum_vertical(ground: Ground, x: float, y: float) -> Vertical:
    """Sum the bands above (x, y), each of height h (m) and mean stresses c and u (kPa).

        C = Σ h c        U = Σ h u        Σ h φ

    Under a vertical face, the cut ends at the ground on its lower side.
    """
    k, bands = strip_at(ground, x), ground.bands
    on_edge = k > 0 and x == ground.strips[k].left
    if on_edge and at(ground.strips[k - 1].surface, x) < at(ground.strips[k].surface, x):
        k -= 1
    strip = ground.strips[k]
    cohesion = water = phi = 0.0
    for b in range(strip.first_band + 1, strip.last_band + 1):
        band, top = bands[b], at(bands[b].top, x)
        if top <= y:
            break
        height = top - (max(at(bands[b + 1].top, x), y) if b < strip.last_band else y)
        middle = top - 0.5 * height
        gain = mean_positive(band.cohesion_gain, x, middle, 0.0, height)
        cohesion += height * (band.cohesion + gain)
        water += height * mean_positive(band.pore_pressure, x, middle, 0.0, height)
        phi += height * band.phi
    return Vertical(cohesion, water, phi)


@kernel
def pore_water_moment(ground: Ground, x: float, y: float) -> float:
    """The moment about (x, y) of the pore pressure on the vertical above it, in kN m/m.

        M = ∫ u z dz = Σ [u0 z² / 2 + u′ z³ / 3]        between the ends of each band's wet part

    z is the height above y (m). In a band u = u0 + u′ z (kPa), down from where it is zero.
    """
    strip, bands, moment = ground.strips[strip_at(ground, x)], ground.bands, 0.0
    for b in range(strip.first_band + 1, strip.last_band + 1):
        pore, top = bands[b].pore_pressure, at(bands[b].top, x)
        bottom = max(at(bands[b + 1].top, x), y) if b < strip.last_band else y
        if pore.per_y < 0.0:
            top = min(top, -(pore.at0 + pore.per_x * x) / pore.per_y)
        if top > bottom:
            high, low = top - y, bottom - y
            moment += stress_at(pore, x, y) * (high * high - low * low) / 2.0
            moment += pore.per_y * (high * high * high - low * low * low) / 3.0
    return moment


@inline
def weight_moment(bands: RecordTable[Band], strip: Strip, band: int, x: float, y: float) -> float:
    """The first moment of the soil above a point of this band, in kN/m. It places an earthquake.

        ∫ γ z dz = Σ (γ − γ_above) z_top² / 2

    z is the height above y (m), z_top that of each band's top, and γ its unit weight (kN/m3).
    """
    moment = 0.0
    for b in range(strip.first_band + 1, band + 1):
        height = at(bands[b].top, x) - y
        heavier = bands[b - 1].overburden.per_y - bands[b].overburden.per_y
        moment += 0.5 * heavier * height * height
    return moment


@kernel
def still_water(site: Site, level: float, bottom: float, top: float) -> tuple[float, float]:
    """The thrust of water standing at `level` on a vertical, in kN/m, and its height, in m.

        P = γw (d1² − d0²) / 2        at the depth 2 (d1³ − d0³) / (3 (d1² − d0²))

    d0 and d1 are the depths of water (m) at the top and the bottom, and γw its weight (kN/m3).
    """
    deep, shallow = max(level - bottom, 0.0), max(level - top, 0.0)
    if deep <= shallow:
        return 0.0, bottom
    squares, cubes = (
        deep * deep - shallow * shallow,
        deep * deep * deep - shallow * shallow * shallow,
    )
    return 0.5 * site.water_weight * squares, level - cubes / (1.5 * squares)


@kernel
def water_on_face(ground: Ground, k: int, x0: float, x1: float, base: float) -> tuple[float, float]:
    """Standing water on a vertical face at the left edge of strip k, if there is one.

    Gives the inward force, in kN/m, and its height, on a mass that reaches from x0 to x1 and
    down to the height `base`. A face belongs to the soil behind it.
    """
    before, after = ground.strips[k - 1], ground.strips[k]
    x = after.left
    left, right = at(before.surface, x), at(after.surface, x)
    if right > left and x0 <= x < x1:
        return still_water(ground.site, at(before.water, x), max(left, base), right)
    if left > right and x0 < x <= x1:
        thrust, height = still_water(ground.site, at(after.water, x), max(right, base), left)
        return -thrust, height
    return 0.0, base


@kernel
def buried_strips_above(
    site: Site, x0: float, y0: float, x1: float, y1: float
) -> tuple[float, float]:
    """The parts of buried strip loads that bear above a straight base (x0 < x1).

        Q = b q        M = Q x + q′ b³ / 12

    Gives Q, downward in kN/m, and its moment M about x = 0, in kN m/m. The part has width b (m),
    pressure q (kPa) at its middle x (m), and q′ more for each m. A load does not spread.
    """
    gradient = (y1 - y0) / (x1 - x0)
    force = moment = 0.0
    for k in range(site.load_count):
        load = site.loads[k]
        if load.level < math.inf and min(y0, y1) <= load.level:
            left, right = max(load.left, x0), min(load.right, x1)
            if y1 > load.level:
                right = min(right, x0 + (load.level - y0) / gradient)
            if y0 > load.level:
                left = max(left, x0 + (load.level - y0) / gradient)
            if right > left:
                width, middle = right - left, 0.5 * (left + right)
                slope = (load.right_pressure - load.left_pressure) / (load.right - load.left)
                part = width * (load.left_pressure + slope * (middle - load.left))
                force += part
                moment += part * middle + slope * width * width * width / 12.0
    return force, moment


@kernel
def loads_above(site: Site, x0: float, y0: float, x1: float, y1: float) -> tuple[float, float]:
    """Line loads and buried strips that bear above a straight base (x0 < x1).

    Gives their downward force, in kN/m, and its moment about x = 0, in kN m/m. Strips on the
    surface are in `Strip.surcharge`. A line load where two bases meet goes to the left one.
    """
    gradient = (y1 - y0) / (x1 - x0)
    force, moment = buried_strips_above(site, x0, y0, x1, y1)
    for k in range(site.load_count):
        load = site.loads[k]
        if x0 < load.left <= x1 and y0 + gradient * (load.left - x0) <= load.level:
            force += load.force
            moment += load.force * load.left
    return force, moment
