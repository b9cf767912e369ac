"""A ledger of the forces on the sides of a mesh's triangles, and on its stiff panels.

A force that is spread along a side is a quadratic, and is entered as three point forces: each of
its Bernstein coefficients times a third of the side's length. Both bounds use the same three. They
differ in where along the side a linear load is sampled for them, and in where they act on a panel.

The rows are the point forces, by side, by their place along it, and by x and y. Then each panel has
three: its forces in x and y, and their moment. The columns are the unknown forces.
"""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
import shapely

from snailpy.core.records import Floats, Integers
from snailpy.model.nails import Face
from snailpy.stability.bounds.domain import Domain
from snailpy.stability.bounds.mesh import Mesh

# Shares of a side: where a linear function has its coefficients, and the centroids of the three
# quadratic Bernstein polynomials.
ENDS_AND_MIDDLE, CENTROIDS = np.array([0.0, 0.5, 1.0]), np.array([0.25, 0.5, 0.75])
_TOO_STEEP = 0.6  # cos of the ground's slope: a load's base that is steeper must be stuck to it


class Panel(NamedTuple):
    """A facing, or a load's stiff base: a rigid body without weight, against some sides."""

    sides: Integers
    face: Face | None
    is_stuck: bool  # it can pull on the soil


class Ledger:
    """`far` are the sides on the box, and `surface` those on the ground."""

    def __init__(self, domain: Domain, mesh: Mesh, is_lower: bool) -> None:
        self.domain, self.whole = domain, mesh
        places = ENDS_AND_MIDDLE, CENTROIDS
        self.sampled, self.acting = places if is_lower else places[::-1]
        self.unit = domain.stress * domain.length  # kN/m
        (left, right, bottom), outline = domain.box, np.flatnonzero(mesh.on_outline)
        x, y = mesh.side_middles[outline].T
        on_box = np.minimum(np.minimum(x - left, right - x), y - bottom) < 1e-6 * domain.length
        self.far, self.surface = outline[on_box], outline[~on_box]
        self.panels = list(self._panels())
        self.side_rows = 6 * len(mesh.sides)
        self.row_count = self.side_rows + 3 * len(self.panels)
        self.loads = {name: np.zeros(self.row_count) for name in ("surcharge", "water", "wall")}
        self.entries: list[list[Any]] = []  # each has rows, columns and values
        self.free: list[bool] = []  # for each unknown force: it may be negative
        # One unknown, less another or -1 for none, may not pass a capacity in kN/m.
        self.capacities: list[tuple[int, int, float]] = []

    def on_face(self, face: Face) -> Integers:
        """The sides of the mesh that lie on this face."""
        middles: Any = shapely.points(self.whole.side_middles[self.surface])
        away = shapely.distance(middles, shapely.LineString(face.points))
        return np.compress(away < 0.05 * self.whole.lengths[self.surface], self.surface)

    def _panels(self) -> Iterator[Panel]:
        section, bare = self.domain.section, self.surface
        nailed = [section.faces[nail.face] for nail in section.nails]
        for face in self.domain.terrain.facings:
            yield Panel(sides := self.on_face(face), face, face not in nailed)
            bare = np.setdiff1d(bare, sides)
        x, upward = self.whole.side_middles[bare, 0], self.whole.normals[bare, 1]
        for left, right in self.domain.bases:
            if (under := (left < x) & (x < right) & (upward > 1e-6)).any():
                yield Panel(bare[under], None, bool(upward[under].min() < _TOO_STEEP))

    def along(self, sides: Integers, shares: Floats) -> Floats:
        """The points at these shares of each side."""
        start, end = self.whole.side_ends[sides, :1], self.whole.side_ends[sides, 1:]
        return start + shares[:, None] * (end - start)

    def sides_along(self, pairs: Integers) -> tuple[Integers, Any]:
        """A side for each pair of nodes, and whether it runs the other way."""
        forward, backward = (self.whole.sides_from(each) for each in (pairs, pairs[:, ::-1]))
        return np.where(forward >= 0, forward, backward), forward < 0

    def rows(self, sides: Integers) -> Integers:
        return 6 * sides[:, None, None] + np.arange(6).reshape(3, 2)

    def point_forces(self, sides: Integers, pressure: Floats, direction: Any) -> Floats:
        """The three point forces of a pressure, in kPa, that is given at three places on a side."""
        thirds = self.whole.lengths[sides, None] / (3 * self.unit)
        return np.asarray((pressure * thirds)[..., None] * np.reshape(direction, (-1, 1, 2)))

    def on_panel(self, number: int, points: Floats, forces: Floats) -> tuple[Integers, Floats]:
        """The three rows of a panel, and what these forces add to each, along the last axis."""
        origin = self.whole.side_ends[self.panels[number].sides[0], 0]
        arms = (points - origin) / self.domain.length
        fx, fy, x, y = np.broadcast_arrays(*np.moveaxis(forces, -1, 0), *np.moveaxis(arms, -1, 0))
        return self.side_rows + 3 * number + np.arange(3), np.stack([fx, fy, x * fy - y * fx], -1)

    def new_forces(self, count: int, are_free: bool = False) -> Integers:
        self.free += [are_free] * count
        return np.arange(len(self.free) - count, len(self.free))

    def enter(self, rows: Any, unknowns: Any, values: Any) -> None:
        """A unit of each unknown force adds these values to these rows."""
        self.entries.append([each.ravel() for each in np.broadcast_arrays(rows, unknowns, values)])
