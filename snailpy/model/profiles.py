"""The ground, water table and soil tops of a section as polylines, for drawings and messages."""

import math
from collections.abc import Sequence
from itertools import pairwise

from snailpy.model.parts import Point, Slope
from snailpy.model.section import Section

_BEYOND = 1e5


def height_at(line: Sequence[Point], x: float) -> float:
    """The height of a polyline that is level beyond its ends; at a step, the right side's."""
    if x < line[0][0]:
        return line[0][1]
    for (x0, y0), (x1, y1) in pairwise(line):
        if x < x1:
            # From the nearer end: the other may be at the far edge of the world.
            near_x, near_y = (x0, y0) if x - x0 <= x1 - x else (x1, y1)
            return near_y + (y1 - y0) / (x1 - x0) * (x - near_x)
    return line[-1][1]


def between(line: Sequence[Point], left: float, right: float) -> list[Point]:
    """The part of a polyline from `left` to `right`."""
    inner = [point for point in line if left < point[0] < right]
    return [(left, height_at(line, left)), *inner, (right, height_at(line, right))]


def _follow(start: Point, slopes: Sequence[Slope], sign: int) -> list[Point]:
    points = [start]
    for slope in slopes:
        angle = math.radians(slope.angle)
        length = sign * (_BEYOND / math.cos(angle) if slope.length == math.inf else slope.length)
        x, y = points[-1]
        points.append((x + length * math.cos(angle), y + length * math.sin(angle)))
    return points


def ground(section: Section) -> list[Point]:
    """The corners of the ground from left to right, face included."""
    in_front = _follow((0.0, 0.0), section.front_slopes, -1)
    return in_front[::-1] + _follow(section.crest, section.slopes, 1)


def line_height(line: tuple[Point, Point], x: float) -> float:
    """The height at x of the endless line through two points."""
    (x1, y1), (x2, y2) = line
    return y1 + (y2 - y1) / (x2 - x1) * (x - x1)
