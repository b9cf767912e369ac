"""Which points may be nodes, and what kind of node each is."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
import shapely

from snailpy.core.mechanisms.records import FREE, NodeRecord
from snailpy.core.records import Floats, RecordTable, array, table
from snailpy.model.geometry import Point
from snailpy.model.loads import LineLoad
from snailpy.model.shapes import Shape
from snailpy.stability.mechanisms.terrain import Box, Terrain

ON_LINE = 1e-7  # m: a point this near the ground is on it


class Detail(NamedTuple):
    """How finely the ground is divided."""

    grid_nodes: int = 230  # near the wall; half as many in each other region
    refinements: int = 5
    moved_nodes: int = 16  # in each refinement
    width: float = 1.0  # multiplies the size of the region near the wall


class NodePlacer:
    """With `entry_only_from`, no mechanism may come out of the ground from that x on.

    None may begin or end within the `held` ranges of x.
    """

    def __init__(
        self,
        terrain: Terrain,
        boundaries: list[Shape],
        entry_only_from: float,
        held: Sequence[tuple[float, float]] = (),
    ) -> None:
        self.terrain, self.boundaries, self.entry_only_from = terrain, boundaries, entry_only_from
        self.corners = np.array(terrain.profile)
        self.ground = shapely.LineString(terrain.profile)
        self.facings = shapely.MultiLineString([face.points for face in terrain.facings])
        section = terrain.section
        self.stiff = terrain.stiff_stretches(entry_only_from)
        self.face_ends = np.array([end for f in section.faces for end in (f.foot, f.crest)])
        # A facing has no other nodes than its ends, and those where it may part from the ground.
        self.face_ends = np.vstack([self.face_ends, *(each.points for each in terrain.partings)])
        edges = [x for load in section.loads for x in (load.left, load.right)]
        edges += [x for stretch in self.stiff for x in stretch]
        buried = [load for load in section.loads if load.level is not None]
        self.stiff += held
        self.marks = np.array(
            [(x, section.ground.height_at(x)) for x in edges]
            + [(x, load.level) for load in buried for x in (load.left, load.right)]
        ).reshape(-1, 2)
        self.buried_lines = [load for load in buried if isinstance(load, LineLoad)]

    def ground_at(self, xs: Floats) -> Floats:
        """The height of the ground at each x."""
        return np.asarray(np.interp(xs, self.corners[:, 0], self.corners[:, 1]))

    def _allowed(self, points: Floats, box: Box) -> Any:
        x, y = points.T
        spots = shapely.points(points)
        on_ground = shapely.dwithin(spots, self.ground, ON_LINE)
        kept = (on_ground | (y < self.ground_at(x))) & (y >= box.bottom - ON_LINE)
        kept &= (x >= box.left - ON_LINE) & (x <= box.right + ON_LINE)
        at_an_end = (np.abs(points[:, None] - self.face_ends).sum(axis=2) < ON_LINE).any(axis=1)
        kept &= at_an_end | ~shapely.dwithin(spots, self.facings, 1e-4)
        for left, right in self.stiff:
            kept &= at_an_end | ~(on_ground & (x > left + ON_LINE) & (x < right - ON_LINE))
        for load in self.buried_lines:
            away = np.hypot(x - load.x, y - (load.level or 0.0))
            kept &= on_ground | (away > 0.5 * self.terrain.stiff_width(load))
        return kept

    def merged(self, ranked: list[tuple[Floats, float]], box: Box) -> Floats:
        """Each group's allowed points, but for those nearer than its gap to one already taken.

        With a negative gap only the group's own points count, so a thin seam keeps both its sides.
        """
        points = np.vstack([group for group, _ in ranked])
        sizes = [len(group) for group, _ in ranked]
        gaps, groups = (
            np.repeat([gap for _, gap in ranked], sizes),
            np.repeat(range(len(sizes)), sizes),
        )
        allowed = self._allowed(points, box)
        points, gaps, groups = points[allowed], gaps[allowed], groups[allowed]
        apart = distances(points, points)
        counts = (gaps[:, None] > 0) | (groups[:, None] == groups)
        clashes = np.tril((apart < 1e-4) | (counts & (apart < np.abs(gaps)[:, None])), -1)
        kept = np.ones(len(points), bool)
        for k in np.flatnonzero(clashes.any(axis=1)):
            kept[k] = not (clashes[k] & kept).any()
        return np.compress(kept, points, axis=0)

    def nodes(self, points: Floats) -> RecordTable[NodeRecord]:
        """The records of these points, and of the cracks under them, sorted by x and then y."""
        free: Any = shapely.dwithin(shapely.points(points), self.ground, ON_LINE)
        links = self._parting_links(points)
        free &= np.array([tuple(point) not in links for point in points.tolist()], bool)
        tops = points[free][self._may_crack(points[free])]
        feet = tops - (0, self.terrain.crack.depth)
        kept = (np.abs(points[:, None] - feet).sum(axis=2) > 1e-4).all(axis=1)
        points, free = np.vstack([points[kept], feet]), np.append(free[kept], [False] * len(feet))
        order = np.lexsort(points.T[::-1])
        points, free = points[order], free[order].astype(bool)
        nodes = table(NodeRecord, len(points))
        every = array(nodes)
        every["x"], every["y"], every["crack_top"] = points[:, 0], points[:, 1], -1
        every["equation"] = np.where(free, FREE, 2 * (np.cumsum(~free) - 1))
        behind = points[:, 0] >= self.entry_only_from - ON_LINE
        every["entry_only"] = free & behind & (points[:, 1] > self._below_crest(points[:, 0]))
        places = {tuple(point): k for k, point in enumerate(points.tolist())}
        for top, foot in zip(tops.tolist(), feet.tolist(), strict=True):
            every["crack_top"][places[tuple(foot)]] = places[tuple(top)]
        for upper, (lower, tan_phi) in links.items():
            node = nodes[places[lower]]
            node.crack_top, node.on_facing, node.facing_friction = places[upper], True, tan_phi
        return nodes

    def _parting_links(self, points: Floats) -> dict[Point, tuple[Point, float]]:
        """For each node within a facing: the node below it, and the friction between the two."""
        present = set(map(tuple, points.tolist()))
        friction = {p: each.tan_phi for each in self.terrain.partings[::-1] for p in each.points}
        links = {}
        for face in self.terrain.facings:
            on_face = {
                p for each in self.terrain.partings if each.face == face for p in each.points
            }
            for lower, upper in pairwise(sorted(on_face & present)):
                links[upper] = lower, friction[upper]
        return links

    def _below_crest(self, xs: Floats) -> Floats:
        """Under a vertical face's crest, the face and its toe are not behind it."""
        x, y = self.terrain.section.crest
        return np.where(xs <= x + ON_LINE, y - ON_LINE, -np.inf)

    def _may_crack(self, tops: Floats) -> Any:
        on_a_step = np.abs(self.ground_at(tops[:, 0]) - tops[:, 1]) > ON_LINE
        return ~on_a_step & np.array(list(map(self.terrain.may_crack, tops[:, 0].tolist())), bool)


def corners(lines: list[Shape], tolerance: float, most: int) -> Floats:
    """The ends and the chief corners of these lines."""
    for _ in range(12):
        found: Floats = shapely.get_coordinates(shapely.simplify(lines, tolerance))
        if len(found) <= max(most, 2 * len(lines)):
            break
        tolerance *= 2
    return found


def distances(points: Floats, others: Floats) -> Floats:
    """The distance from each point, a row, to each of the others."""
    apart: Floats = np.hypot(points[:, :1] - others[:, 0], points[:, 1:] - others[:, 1])
    return apart
