"""Triangles that follow given lines: a constrained Delaunay triangulation."""

from collections import deque
from itertools import pairwise
from typing import Any

import numpy as np
import shapely

from snailpy.core.records import Floats, Integers

TANGLED = "the lines of the section are too tangled to be meshed"
_ROUNDING = 1e-9  # m


class MeshError(Exception):
    """The lines are too tangled to be followed."""


def noded(lines: Floats, marks: Floats, tolerance: float) -> tuple[Floats, Integers]:
    """Cut straight lines wherever they meet, or pass one of the `marks`.

    Returns the nodes, and a row (line, from node, to node) for each piece, in order along its line.
    Of points within `tolerance` of one another, the first is kept.
    """
    shapes: Any = shapely.linestrings(lines)
    first, second = shapely.STRtree(shapes).query(shapes)
    crossings = _crossings(lines[first[first < second]], lines[second[first < second]])
    points = np.vstack([lines.reshape(-1, 2), marks, crossings])
    points = points[np.sort(np.unique(points.round(9), axis=0, return_index=True)[1])]
    spots: Any = shapely.points(points)
    one, other = shapely.STRtree(spots).query(spots, "dwithin", tolerance)
    kept = np.ones(len(points), bool)
    for k, earlier in sorted(zip(one[other < one], other[other < one], strict=True)):
        kept[k] &= ~kept[earlier]
    nodes = points[kept]
    line, node = shapely.STRtree(spots[kept]).query(shapes, "dwithin", 1.01 * tolerance)
    along = ((nodes[node] - lines[line, 0]) * (lines[line, 1] - lines[line, 0])).sum(axis=1)
    order = np.lexsort([along, line])
    line, node = line[order], node[order]
    return nodes, np.column_stack([line[1:], node[:-1], node[1:]])[line[1:] == line[:-1]]


def _crossings(lines: Floats, others: Floats) -> Floats:
    """Where each line passes through its other. Their ends are nodes already."""
    (ax, ay), (bx, by) = (lines[:, 1] - lines[:, 0]).T, (others[:, 1] - others[:, 0]).T
    (dx, dy), turn = (others[:, 0] - lines[:, 0]).T, ax * by - ay * bx
    are_askew = np.abs(turn) > 1e-10 * np.hypot(ax, ay) * np.hypot(bx, by)
    shares = np.array([dx * by - dy * bx, dx * ay - dy * ax]) / np.where(are_askew, turn, 1.0)
    cross = are_askew & ((shares > 1e-9) & (shares < 1 - 1e-9)).all(axis=0)
    return np.asarray((lines[:, 0] + shares[0, :, None] * (lines[:, 1] - lines[:, 0]))[cross])


def triangulate(nodes: Floats, edges: Integers) -> Integers:
    """Anticlockwise triangles among the nodes, with these pairs of nodes among their edges."""
    low, high = nodes.min(axis=0), nodes.max(axis=0)
    # Far corners, so that no row of nodes lies along the hull.
    frame = (low + high) / 2 + (high - low).max() * np.array([[-2, -2], [2, -2], [2, 2], [-2, 2]])
    points = np.vstack([nodes, frame])
    # GEOS goes wrong on points that are exactly in line, so it is given them a hair out of place.
    moved = points + 100 * _ROUNDING * np.sin(np.arange(points.size).reshape(-1, 2) ** 2)
    number = {point: k for k, point in enumerate(map(tuple, moved.tolist()))}
    rings = shapely.get_coordinates(shapely.delaunay_triangles(shapely.multipoints(moved)))
    corners = np.array([number[point] for point in map(tuple, rings.tolist())]).reshape(-1, 4)
    flipper = _Flipper(points, corners[:, :3], edges)
    try:
        for start, end in edges.tolist():
            flipper.recover(start, end)
    except KeyError:  # among nodes that all but coincide, GEOS can leave a triangle out
        raise MeshError from None
    return np.array(sorted(t for t in flipper.triangles() if max(t) < len(nodes)))


class _Flipper:
    """Makes room for an edge by flipping those that cross it (Sloan 1993)."""

    def __init__(self, points: Floats, triangles: Integers, fixed: Integers) -> None:
        self.points: list[list[float]] = points.tolist()
        self.fixed = set(map(frozenset, fixed.tolist()))
        self.left_of: dict[tuple[int, int], int] = {}  # the third corner, for each directed edge
        for a, b, c in triangles.tolist():
            self._add(*((a, b, c) if self._area(a, b, c) > 0 else (a, c, b)))

    def triangles(self) -> list[tuple[int, int, int]]:
        return [(a, b, c) for (a, b), c in self.left_of.items() if a < b and a < c]

    def _add(self, a: int, b: int, c: int) -> None:
        self.left_of.update({(a, b): c, (b, c): a, (c, a): b})

    def _area(self, a: int, b: int, c: int) -> float:
        """Twice the triangle's, positive if anticlockwise; 0 if it is a line but for rounding."""
        (xa, ya), (xb, yb), (xc, yc) = self.points[a], self.points[b], self.points[c]
        area = (xb - xa) * (yc - ya) - (yb - ya) * (xc - xa)
        size = abs(xb - xa) + abs(yb - ya) + abs(xc - xa) + abs(yc - ya)
        return area if abs(area) > _ROUNDING * size else 0.0

    def _cross(self, a: int, b: int, c: int, d: int) -> bool:
        sides = self._area(a, b, c) * self._area(a, b, d), self._area(c, d, a) * self._area(c, d, b)
        return max(sides) < 0 and len({a, b, c, d}) == 4

    def _flip(self, a: int, b: int) -> tuple[int, int]:
        c, d = self.left_of.pop((a, b)), self.left_of.pop((b, a))
        self._add(a, d, c)
        self._add(b, c, d)
        return c, d

    def _crossed_by(self, start: int, end: int) -> list[tuple[int, int]]:
        around = ((b, c) for (a, b), c in self.left_of.items() if a == start)
        edge, crossed = next((e for e in around if self._cross(start, end, *e)), None), []
        while edge and frozenset(edge) not in self.fixed:
            crossed.append(edge)
            right, left = edge
            if (beyond := self.left_of[left, right]) == end:
                return crossed
            edge = (right, beyond) if self._area(start, end, beyond) > 0 else (beyond, left)
        raise MeshError

    def recover(self, start: int, end: int) -> None:
        if (start, end) in self.left_of:
            return
        waiting, made = deque(self._crossed_by(start, end)), []
        for _ in range(10 * len(waiting) ** 2):
            a, b = waiting.popleft()
            if not self._cross(a, b, self.left_of[a, b], self.left_of[b, a]):
                waiting.append((a, b))
            elif self._cross(start, end, *(flipped := self._flip(a, b))):
                waiting.append(flipped)
            else:
                made.append(flipped)
            if not waiting:
                self._fatten(made)
                return
        raise MeshError

    def _fatten(self, edges: list[tuple[int, int]]) -> None:
        """Flip these edges, and their neighbours in turn, until each is Delaunay's."""
        while edges:
            a, b = edges.pop()
            if frozenset((a, b)) in self.fixed or not {(a, b), (b, a)} <= self.left_of.keys():
                continue
            c, d = self.left_of[a, b], self.left_of[b, a]
            if self._cross(a, b, c, d) and self._angle(a, c, b) + self._angle(b, d, a) > 3.1416:
                self._flip(a, b)
                edges += pairwise((a, c, b, d, a))

    def _angle(self, a: int, corner: int, b: int) -> float:
        first, second, middle = (complex(*self.points[k]) for k in (a, b, corner))
        return abs(float(np.angle((first - middle) / (second - middle))))
