"""One circle or polyline that the user gives, trimmed to the ground and the crack."""

import math
from collections.abc import Callable, Sequence
from itertools import pairwise

from snailpy import limits
from snailpy.analysis.slicer import Settings, Slicer
from snailpy.core.slices import records
from snailpy.core.slices.search import solve_mass
from snailpy.errors import InputError
from snailpy.model.parts import Point
from snailpy.model.profiles import ground, height_at
from snailpy.model.rigorous import Circle, SliceResult, Tally
from snailpy.model.section import Section

# A typed point this near the ground, as a share of the wall's height, is meant to be on it.
_NEAR = 0.002
_FAILURES = {
    records.BAD_SHAPE: "it does not stay in the ground",
    records.UNDRIVEN: "nothing drives it",
    records.FALSE_ROOT: "its only root needs an unreal normal force on some slice",
    records.UNCONVERGED: "no inclination of the interslice forces balances it",
}


def solve_given(
    section: Section, method: int, settings: Settings, surface: Circle | Sequence[Point]
) -> SliceResult | str:
    """The result, or the reason why there is none."""
    slicer = Slicer(section, method, settings)
    if isinstance(surface, Circle):
        slicer.set_surface(*_trim_circle(section, surface, settings.crack_depth))
    else:
        slicer.set_surface(None, _trim_polyline(section, surface, settings.crack_depth))
    status = solve_mass(*slicer.records)
    return slicer.result(Tally(tried=1)) if status == records.SOLVED else _FAILURES[status]


def _trim_circle(section: Section, circle: Circle, crack: float) -> tuple[Circle, list[Point]]:
    x, y, radius = circle.x, circle.y, circle.radius
    if not (all(abs(value) < 5e4 for value in (x, y, radius)) and radius > 0):
        raise InputError("the circle needs a finite centre and a radius above 0")
    through_toe = abs(math.hypot(x, y) - radius) < _NEAR * section.height and y > 0
    if through_toe:
        radius = math.hypot(x, y)

    def base(at: float) -> float:
        return y - math.sqrt(max(radius**2 - (at - x) ** 2, 0))

    left = 0.0 if through_toe else x - radius
    ends = _ends_in_ground(section, base, [left, x + radius], crack)
    return Circle(x, y, radius), [(end, base(end)) for end in ends]


def _trim_polyline(section: Section, typed: Sequence[Point], crack: float) -> list[Point]:
    if not 2 <= len(typed) <= limits.MAX_SURFACE_POINTS:
        raise InputError(f"a surface needs 2 to {limits.MAX_SURFACE_POINTS} points")
    points = [(float(x), float(y)) for x, y in typed]
    points = points if points[0][0] < points[-1][0] else points[::-1]
    if not all(abs(value) < 5e4 for point in points for value in point):
        raise InputError("the surface's points must be finite")
    if any(x1 - x0 < 1e-6 for (x0, _), (x1, _) in pairwise(points)):
        raise InputError("each point of the surface must be further back than the last")
    near, profile = _NEAR * section.height, ground(section)
    for end in (0, -1):
        x, y = points[end]
        if 0 <= y <= section.height and abs(x - section.face_point(y)[0]) < near:
            points[end] = section.face_point(y)
        elif abs(y - height_at(profile, x)) < near:
            points[end] = x, height_at(profile, x)
    xs = [x for x, _ in points]
    start, end_x = _ends_in_ground(section, lambda x: height_at(points, x), xs, crack)
    kept = [start, *(x for x in xs if start + 1e-6 < x < end_x - 1e-6), end_x]
    return [(x, height_at(points, x)) for x in kept]


def _ends_in_ground(
    section: Section, base: Callable[[float], float], xs: list[float], crack: float
) -> tuple[float, float]:
    """The exit and the entry (or the crack) of the stretch of `base` that is furthest back."""
    profile = ground(section)

    def cover(x: float) -> float:
        return height_at(profile, x) - base(x)

    def edge(inside: float, outside: float, depth: float) -> float:
        for _ in range(80):
            middle = (inside + outside) / 2
            inside, outside = (middle, outside) if cover(middle) > depth else (inside, middle)
        return inside if abs(inside) > 1e-9 else 0.0

    left, right = xs[0], xs[-1]
    corners = (x + side for x, _ in profile for side in (-1e-10, 0))
    evenly = (left + (right - left) * k / 2000 for k in range(2000))
    stops = sorted({*xs, *evenly, *(x for x in corners if left < x < right)})
    last = max((k for k, x in enumerate(stops) if cover(x) > crack + 1e-9), default=None)
    if last is None:
        raise InputError("the surface is nowhere in the ground" + " below the crack" * bool(crack))
    if last == len(stops) - 1:
        raise InputError("the surface ends in the ground: it must come up behind the face")
    end = edge(stops[last], stops[last + 1], crack)
    first = max((k for k in range(last) if cover(stops[k]) <= 1e-9), default=None)
    if first is None and (left != 0 or base(left) < -1e-9):
        raise InputError("the surface begins in the ground: it must leave by the face or in front")
    start = left if first is None else edge(stops[first + 1], stops[first], 0.0)
    if end <= 0 or start >= section.crest[0] + 1e-9:
        raise InputError("the surface must leave by the face or in front, and end behind the toe")
    return start, end
