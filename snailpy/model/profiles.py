"""The ground, water table and soil tops of a section as polylines, for drawings and messages."""

import math
from collections.abc import Sequence
from itertools import pairwise

from snailpy.model.parts import Point, Slope, Soil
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


def soils_along(section: Section, start: Point, end: Point) -> list[tuple[Soil, float]]:
    """The soils that a straight line passes through, in order, each with its length."""
    profile = ground(section)

    def point(share: float) -> Point:
        return start[0] + share * (end[0] - start[0]), start[1] + share * (end[1] - start[1])

    shares = {0.0, 1.0}
    lines = [soil.top for soil in section.soils if soil.top]
    lines += [pair for pair in pairwise(profile) if pair[0][0] != pair[1][0]]
    lines += [(corner, (corner[0] + 1, corner[1])) for corner in (profile[0], profile[-1])]
    for line in lines:
        before, after = (y - line_height(line, x) for x, y in (start, end))
        if before * after < 0:
            shares.add(before / (before - after))
    found: list[tuple[Soil, float]] = []
    for low, high in pairwise(sorted(shares)):
        x, y = point((low + high) / 2)
        if y < height_at(profile, x) and high - low > 1e-9:
            soil = [s for s in section.soils if s.top is None or y < line_height(s.top, x)][-1]
            earlier = found.pop()[1] if found and found[-1][0] is soil else 0.0
            found.append((soil, earlier + (high - low) * math.dist(start, end)))
    return found


def surcharge_at(section: Section, x: float) -> float:
    return sum(
        line_height(((load.left, load.left_pressure), (load.right, load.right_pressure)), x)
        for load in section.surcharges
        if load.left <= x < load.right
    )
