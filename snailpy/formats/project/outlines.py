"""Lines and lenses as they are typed, made into the model's: checked, and with only their corners.

So the same ground gives the same numbers, whichever way its points run and however many there are.
"""

import math
from collections.abc import Sequence
from itertools import pairwise

from snailpy import limits
from snailpy.model.geometry import ON_LINE, Frame, Point, Polyline, corners_of, side_of

_UPRIGHT = 1e-6  # m: a shorter run is vertical
_CLOSES = 5e-3  # m: a last point this near the first is the first again
_SIDES = 24  # of the polygon that stands for a circle


class GeometryError(ValueError):
    """`key` is the path of what is wrong, within its section if it is in one."""

    def __init__(self, key: str, message: str) -> None:
        super().__init__(message)
        self.key = key

    @property
    def path(self) -> str:
        """Which the message follows."""
        return full_path(self.key)


def full_path(key: str) -> str:
    return key if key.startswith(("checks.", "case[")) else f"section.{key}"


def left_to_right(points: Sequence[Point], key: str) -> list[Point]:
    """The points in order of offset. They may run either way, but not back."""
    if not 1 <= len(points) <= limits.MAX_LINE_POINTS:
        raise GeometryError(key, f"needs 1 to {limits.MAX_LINE_POINTS} points")
    heading = 1 if points[-1][0] >= points[0][0] else -1
    climbing = 0.0
    for number, ((x0, y0), (x1, y1)) in enumerate(pairwise(points), 2):
        if heading * (x1 - x0) < -_UPRIGHT:
            message = "turns back and makes an overhang: offsets must run one way"
            raise GeometryError(f"{key}[{number}]", message)
        if abs(x1 - x0) > _UPRIGHT:
            climbing = 0.0
        elif climbing * (y1 - y0) < 0:
            raise GeometryError(f"{key}[{number}]", "doubles back along a vertical line")
        else:
            climbing = y1 - y0 or climbing
    xs, ys = zip(*points, strict=True)
    if max(xs) - min(xs) <= _UPRIGHT < max(ys) - min(ys):
        raise GeometryError(key, "is only a vertical line: add a point on one side of it")
    ordered = list(points[::heading])
    for k in range(1, len(ordered)):
        if ordered[k][0] - ordered[k - 1][0] <= _UPRIGHT:
            ordered[k] = ordered[k - 1][0], ordered[k][1]
    return ordered


def in_wall(points: Sequence[Point], frame: Frame, key: str) -> list[Point]:
    """The corners of a line, in the wall's coordinates."""
    left_to_right(points, key)
    return corners_of(left_to_right([frame.to_wall(point) for point in points], key))


def polyline(corners: Sequence[Point], before: float = 0.0, after: float = 0.0) -> Polyline:
    """Without an end point that only continues the line as it would run on anyway."""

    def runs_on(end: Point, inner: Point, gradient: float) -> bool:
        return abs(end[1] - inner[1] - gradient * (end[0] - inner[0])) < ON_LINE

    kept = list(corners)
    if len(kept) > 1 and runs_on(kept[-1], kept[-2], after):
        kept.pop()
    if len(kept) > 1 and runs_on(kept[0], kept[1], before):
        kept.pop(0)
    return Polyline(tuple(kept), before, after)


def endless(corners: Sequence[Point], key: str) -> Polyline:
    """With its first and last stretches running straight on."""
    ends = (corners[:2], corners[-2:])
    if len(corners) < 2 or any(a[0] == b[0] for a, b in ends):
        raise GeometryError(key, "cannot be endless: its ends are vertical, or it is one point")
    before, after = ((b[1] - a[1]) / (b[0] - a[0]) for a, b in ends)
    return polyline(corners, before, after)


def lens(points: Sequence[Point], frame: Frame, key: str) -> tuple[Point, ...]:
    """The corners of a polygon in the wall's coordinates, anticlockwise from the leftmost."""
    import shapely

    ring = [frame.to_wall(point) for point in points]
    if not 3 <= len(ring) <= limits.MAX_LINE_POINTS + 1:
        raise GeometryError(key, f"needs 3 to {limits.MAX_LINE_POINTS} points")
    if len(ring) > 3 and math.dist(ring[0], ring[-1]) < _CLOSES:
        ring.pop()
    shape = shapely.Polygon(ring)
    if not shape.is_valid or shape.area < 1e-9:
        said = "crosses or touches itself: list the corners in order around it, each only once"
        raise GeometryError(key, said)
    if sum(side_of(ring[0], a, b) for a, b in pairwise(ring)) < 0:
        ring.reverse()
    first = ring.index(min(ring))
    return tuple(corners_of([*ring[first:], *ring[: first + 1]])[:-1])


def around_circle(centre: Point, radius: float) -> tuple[Point, ...]:
    """A polygon whose sides touch the circle, at its top and bottom among other places."""
    reach = radius / math.cos(math.pi / _SIDES)
    angles = (math.pi * (1 + (2 * k + 1) / _SIDES) for k in range(_SIDES))
    return tuple((centre[0] + reach * math.cos(a), centre[1] + reach * math.sin(a)) for a in angles)
