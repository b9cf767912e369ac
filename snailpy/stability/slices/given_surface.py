"""One circle or polyline that the user gives, trimmed to the ground and the crack."""

import math
from collections.abc import Callable, Sequence
from itertools import pairwise

from snailpy import limits
from snailpy.core.slices import records
from snailpy.core.slices.search import solve_mass
from snailpy.errors import InputError
from snailpy.ground.tabulation import Tabulation
from snailpy.model.cross_section import CrossSection
from snailpy.model.geometry import Point, Polyline
from snailpy.stability.slices.results import Circle, SliceResult, Tally
from snailpy.stability.slices.slicer import Settings, Slicer

# A typed point this near the ground, as a share of the wall's height, is meant to be on it.
_NEAR = 0.002
# m: rounding a surface that leaves at a nail's head must not bring that nail into it.
_AT_HEAD = 0.0015
_FARTHEST = 5e4  # m from the toe
_FAILURES = {
    records.BAD_SHAPE: "it does not stay in the ground",
    records.UNDRIVEN: "nothing drives it",
    records.LOW_M_ALPHA: "its only solution has mα < 0.2 on some slice",
    records.UNCONVERGED: "no inclination of the interslice forces balances it",
}


def solve_given(
    section: CrossSection, method: int, settings: Settings, surface: Circle | Sequence[Point]
) -> SliceResult | str:
    """The result, or the reason why there is none. The surface is in the file's coordinates."""
    slicer = Slicer(Tabulation.of(section), method, settings)
    if isinstance(surface, Circle):
        slicer.set_surface(*_trim_circle(section, surface, settings.crack_depth))
    else:
        slicer.set_surface(None, _trim_polyline(section, surface, settings.crack_depth))
    status = solve_mass(*slicer.records)
    return slicer.result(Tally(tried=1)) if status == records.SOLVED else _FAILURES[status]


def _from_toe(section: CrossSection, x: float, y: float) -> Point | None:
    """None for a point that is not finite, or is out of the world."""
    if not (math.isfinite(x) and math.isfinite(y)):
        return None
    point = section.frame.to_wall((float(x), float(y)))
    return point if max(map(abs, point)) < _FARTHEST else None


def _trim_circle(section: CrossSection, circle: Circle, crack: float) -> tuple[Circle, list[Point]]:
    centre, radius = _from_toe(section, circle.x, circle.y), circle.radius
    if centre is None or not 0 < radius < _FARTHEST:
        raise InputError("the circle needs a finite centre near the wall, and a radius above 0")
    x, y = centre
    left = x - radius
    marks = [(face.foot, _NEAR * section.height) for face in section.faces]
    for mark, near in marks + [(nail.head, _AT_HEAD) for nail in section.nails]:
        if abs(math.dist(centre, mark) - radius) < near and y > mark[1]:
            left, radius = mark[0], math.dist(centre, mark)
            break

    def base(at: float) -> float:
        return y - math.sqrt(max(radius**2 - (at - x) ** 2, 0))

    ends = _ends_in_ground(section, base, [left, x + radius], crack)
    return Circle(x, y, radius), [(end, base(end)) for end in ends]


def _trim_polyline(section: CrossSection, typed: Sequence[Point], crack: float) -> list[Point]:
    if not 2 <= len(typed) <= limits.MAX_SURFACE_POINTS:
        raise InputError(f"a surface needs 2 to {limits.MAX_SURFACE_POINTS} points")
    points = [point for x, y in typed if (point := _from_toe(section, x, y))]
    if len(points) < len(typed):
        raise InputError("the surface's points must be finite, and near the wall")
    points = points if points[0][0] < points[-1][0] else points[::-1]
    if any(x1 - x0 < 1e-6 for (x0, _), (x1, _) in pairwise(points)):
        raise InputError("each point of the surface must be further back than the last")
    for end in (0, -1):
        points[end] = _on_the_ground_if_near(section, points[end])
    foot = section.ground.height_at(points[-1][0]) - crack
    if crack and abs(points[-1][1] - foot) < _NEAR * section.height:
        points[-1] = points[-1][0], foot
    line, xs = Polyline(tuple(points)), [x for x, _ in points]
    start, end_x = _ends_in_ground(section, line.height_at, xs, crack)
    kept = [start, *(x for x in xs if start + 1e-6 < x < end_x - 1e-6), end_x]
    return [(x, line.height_at(x)) for x in kept]


def _on_the_ground_if_near(section: CrossSection, point: Point) -> Point:
    (x, y), near = point, _NEAR * section.height
    for nail in section.nails:
        if math.dist(nail.head, point) < _AT_HEAD:
            return nail.head
    for face in section.faces:
        if face.foot[1] <= y <= face.crest[1] and abs(x - face.point_at(y)[0]) < near:
            return face.point_at(y)
    level = section.ground.height_at(x)
    return (x, level) if abs(y - level) < near else point


def _ends_in_ground(
    section: CrossSection, base: Callable[[float], float], xs: list[float], crack: float
) -> tuple[float, float]:
    """The exit and the entry (or the crack) of the stretch of `base` that is furthest back."""
    ground = section.ground

    def cover(x: float) -> float:
        return ground.height_at(x) - base(x)

    def edge(inside: float, outside: float, depth: float) -> float:
        for _ in range(80):
            middle = (inside + outside) / 2
            inside, outside = (middle, outside) if cover(middle) > depth else (inside, middle)
        return next((x for x, _ in ground.points if abs(x - inside) <= 1e-9), inside)

    left, right = xs[0], xs[-1]
    corners = (x + side for x, _ in ground.points for side in (-1e-10, 0))
    evenly = (left + (right - left) * k / 2000 for k in range(2000))
    stops = sorted({*xs, *evenly, *(x for x in corners if left < x < right)})
    last = max((k for k, x in enumerate(stops) if cover(x) > crack + 1e-9), default=None)
    if last is None:
        raise InputError(
            f"the surface is nowhere in the ground{' below the crack' if crack else ''}"
        )
    if last == len(stops) - 1:
        raise InputError("the surface ends in the ground: it must come up behind the face")
    end = edge(stops[last], stops[last + 1], crack)
    first = max((k for k in range(last) if cover(stops[k]) <= 1e-9), default=None)
    on_a_step = any(x == left and y <= base(left) + 1e-9 for x, y in ground.points)
    if first is None and not on_a_step:
        raise InputError("the surface begins in the ground: it must leave by the face or in front")
    start = left if first is None else edge(stops[first + 1], stops[first], 0.0)
    if end <= section.toe[0] or start >= section.crest[0] + 1e-9:
        raise InputError("the surface must leave by the face or in front, and end behind the toe")
    return start, end
