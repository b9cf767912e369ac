"""Shallow ravelling of bare ground that has no cohesion: the infinite slope.

A thin layer slides when the force on it leans from the slope's normal by more than the mobilised
friction angle. With b that force for a unit of volume, in kN/m3, t along the slope and n out of it:

    b = (−kh γ − ∂u/∂x,  −(1 − kv) γ − ∂u/∂y)        m = 1/F = |b · t| / (−b · n tan φ)

For a dry slope at the angle β this is F = tan φ / tan β.
"""

import math
from collections.abc import Iterator
from itertools import compress, pairwise
from typing import NamedTuple

import numpy as np

from snailpy.core.ground.lookup import at, band_at, cohesion_at, stress_at, strip_at
from snailpy.core.mechanisms.spiral_search import LEAST_M, MOST_M
from snailpy.core.records import array
from snailpy.model.geometry import Point
from snailpy.model.nails import Face
from snailpy.stability.mechanisms.found import Found
from snailpy.stability.mechanisms.surroundings import Surroundings
from snailpy.stability.mechanisms.terrain import Terrain

_SHORTEST = {False: 0.5, True: 0.1}  # m of ground that ravel: of the wall, and apart from it
_SKIN = 1e-4  # m: the depth at which the soil is looked at


class _Stretch(NamedTuple):
    start: Point
    end: Point
    m: float
    downhill: float  # 1 if it slides toward `end`, and -1 if toward `start`


def ravelling(around: Surroundings, only: Face | None = None) -> list[Found]:
    """The worst that is the wall's and the worst apart from it; or the worst of this one face."""
    terrain = around.terrain
    if all(soil.cohesion for soil in terrain.section.soils):
        return []
    stretches = list(_stretches(terrain))
    if only:
        on_it = (only.foot <= _middle(each.start, each.end) <= only.crest for each in stretches)
        stretches = list(compress(stretches, on_it))
    are_apart = [bool(s.m) and around.ravels_apart(_middle(s.start, s.end)) for s in stretches]
    found = []
    for apart in (False, True):
        alike = zip(stretches, are_apart, strict=True)
        if worst := _worst(
            [s if is_apart == apart else s._replace(m=0.0) for s, is_apart in alike],
            _SHORTEST[apart],
        ):
            found.append(worst._replace(apart=apart))
    return found


def _worst(stretches: list[_Stretch], shortest: float) -> Found | None:
    worst, run = LEAST_M, None
    for first in range(len(stretches)):
        m, length, last = math.inf, 0.0, first
        while length < shortest and m > worst and last < len(stretches):
            m = min(m, stretches[last].m)
            length, last = length + math.dist(*stretches[last][:2]), last + 1
        if m > worst * (1 + 1e-9) and length >= shortest:
            worst, run = m, stretches[first:last]
    if run is None:
        return None
    rows = []
    for (x0, y0), (x1, y1), _, downhill in run:
        scale = downhill / math.hypot(x1 - x0, y1 - y0)
        rows.append((x0, y0, x1, y1, *(scale * (x1 - x0), scale * (y1 - y0)) * 2))
    return Found("ravelling", worst, np.array(rows), math.inf)


def _stretches(terrain: Terrain) -> Iterator[_Stretch]:
    """The ground near the wall, cut wherever its slope, soil or water changes."""
    ground, section = terrain.laid.ground, terrain.section
    left, right, _ = terrain.limits
    left, right = min(left, terrain.concern[0]), max(right, terrain.concern[1])
    strips = array(ground.strips)[: ground.site.strip_count]
    edges = [(x, section.ground.height_at(x)) for x in strips["left"].tolist() if left < x < right]
    profile = section.ground.between(left, right)
    corners = {x for x, _ in profile}
    points = sorted([*profile, *(p for p in edges if p[0] not in corners)], key=lambda p: p[0])
    for a, b in pairwise(points):
        # A vertical face may pass through several soils.
        parts = math.ceil(abs(b[1] - a[1]) / (0.5 * _SHORTEST[False])) if a[0] == b[0] else 1
        cuts = np.linspace(a, b, min(parts, 50) + 1).tolist()
        for (x0, y0), (x1, y1) in pairwise(cuts):
            if math.hypot(x1 - x0, y1 - y0) > 1e-6:
                yield _Stretch((x0, y0), (x1, y1), *_sliding(terrain, (x0, y0), (x1, y1)))


def _middle(a: Point, b: Point) -> Point:
    return (a[0] + b[0]) / 2, (a[1] + b[1]) / 2


def _sliding(terrain: Terrain, a: Point, b: Point) -> tuple[float, float]:
    """The stretch's m, and the way that it slides."""
    ground, length = terrain.laid.ground, math.dist(a, b)
    cos, sin = (b[0] - a[0]) / length, (b[1] - a[1]) / length
    x, y = _middle(a, b)
    if any(face.foot <= (x, y) <= face.crest for face in terrain.facings):
        return 0.0, 0.0
    x, y = x + _SKIN * sin, y - _SKIN * cos
    site, strip = ground.site, ground.strips[strip_at(ground, x)]
    band = ground.bands[band_at(ground.bands, strip, x, y, strip.first_band + 1)]
    if cohesion_at(band, x, y) > 0 or band.layer < 0:
        return 0.0, 0.0
    weight, pore = -float(band.overburden.per_y), band.pore_pressure
    bx, by = -site.kh * weight, -(1 - site.kv) * weight
    if (pressure := stress_at(pore, x, y)) > 0:
        bx, by = bx - pore.per_x, by - pore.per_y
        if pressure > at(strip.pond, x) + at(strip.surcharge, x) + 1.0:
            return MOST_M, -1.0  # artesian water lifts it
    along, inward = bx * cos + by * sin, bx * sin - by * cos
    if abs(along) < 1e-9 and inward > 0:
        return 0.0, 0.0
    m = abs(along) / (inward * band.tan_phi) if inward * band.tan_phi > 0 else MOST_M
    return min(float(m), MOST_M), math.copysign(1.0, along)
