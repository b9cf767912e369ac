"""What acts on the sides of the triangles: loads, water, nails, stiff panels and cracks.

A force that is spread along a side is a quadratic, and is given by three point forces: each of its
Bernstein coefficients times a third of the side's length. Both bounds use the same three. They
differ in where along the side a linear load is sampled for them, and where they act on a panel.
"""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
import shapely
from scipy import sparse

from snailpy.analysis.bounds.domain import Domain
from snailpy.analysis.bounds.first_mesh import Lines
from snailpy.analysis.bounds.materials import on_line
from snailpy.analysis.bounds.mesh import Mesh
from snailpy.analysis.bounds.programme import Limits
from snailpy.core.records import Floats, Integers, array
from snailpy.model.nails import Face

# Shares of a side: the coefficients of a linear function, and the centroids of the three
# quadratic Bernstein polynomials.
ENDS_AND_MIDDLE, CENTROIDS = np.array([0.0, 0.5, 1.0]), np.array([0.25, 0.5, 0.75])
# A panel's contact force leans up to 45° from its normal. So it carries no tension, and no shear
# where it does not press. The soil behind it limits the shear too.
ROUGHNESS = 1.0
_TOO_STEEP = 0.6  # cos of the ground's slope: a load's base that is steeper must be stuck to it


class Bar(NamedTuple):
    """One row of nails. Its force is known at some places along it, and is 0 at the tip."""

    forces: Integers  # which unknowns, from the head
    distances: Floats  # m from the head, of each
    stretches: Floats  # m from the head: the two ends of each side that has bond
    limits: slice


class Panel(NamedTuple):
    """A facing, or a load's stiff base: a rigid body without weight, against some sides."""

    sides: Integers
    face: Face | None
    is_stuck: bool  # it can pull on the soil


class Structure:
    """`matrix` @ forces + `loads` gives the point forces, and then the balance of each panel.

    The point forces are in rows by side, by their place along it, and by x and y. A panel's three
    rows are its forces in x and y, and their moment.
    """

    def __init__(self, domain: Domain, mesh: Mesh, lines: Lines, is_lower: bool) -> None:
        self.domain, self.whole, self.lines = domain, mesh, lines
        cracks = [mesh.pieces_of(line) for line in lines.cracks]
        self.cracks = np.vstack([np.empty((0, 2), np.int64), *cracks])
        self.mesh = mesh.cut_along(self.cracks)
        self.sampled, self.acting = (
            (ENDS_AND_MIDDLE, CENTROIDS) if is_lower else (CENTROIDS, ENDS_AND_MIDDLE)
        )
        self.unit = domain.stress * domain.length  # kN/m
        self.far, self.surface = self._outline()
        self.panels = list(self._panels())
        self.side_rows = 6 * len(mesh.sides)
        rows = self.side_rows + 3 * len(self.panels)
        self.loads: dict[str, Floats] = {
            name: np.zeros(rows) for name in ("surcharge", "water", "wall")
        }
        self._entries: list[tuple[Any, Any, Any]] = []
        self._free: list[bool] = []
        self._limits: list[tuple[int, int, float]] = []
        self._put_surface_loads()
        self._put_buried_loads()
        self._put_cracks()
        for number, (sides, _, is_stuck) in enumerate(self.panels):
            self._put_contact(number, sides, is_stuck)
        self.bars = [self._put_bar(k) for k in range(len(lines.nails))]
        self.is_free = np.array(self._free, bool)
        at, of, values = (
            np.concatenate([[], *each])
            for each in zip(*self._entries or [((), (), ())], strict=True)
        )
        self.matrix = sparse.csr_array(
            (values, (at.astype(int), of.astype(int))), (rows, len(self._free))
        )

    @property
    def all_loads(self) -> Floats:
        return np.asarray(sum(self.loads.values()))

    @property
    def limits(self) -> Limits:
        more, less, capacity = np.array(self._limits).reshape(-1, 3).T
        rows, count = np.arange(len(more)), len(self._free)
        # An unknown numbered -1 is the force at a tip, which is 0.
        matrix = sparse.csr_array(
            (
                np.repeat([1.0, -1.0], len(rows)),
                (np.tile(rows, 2), np.append(more, less).astype(int) % (count + 1)),
            ),
            (len(rows), count + 1),
        )[:, :count]
        by_f = np.full(len(rows), self.domain.section.nail_values == "ultimate")
        return Limits(matrix, capacity / self.unit, by_f)

    def _outline(self) -> tuple[Integers, Integers]:
        """The sides on the box, and those on the ground."""
        left, right, bottom = self.domain.box
        outline = np.flatnonzero(self.whole.on_outline)
        x, y = self.whole.side_ends[outline].mean(axis=1).T
        on_box = np.minimum(np.minimum(x - left, right - x), y - bottom) < 1e-6 * self.domain.length
        return outline[on_box], outline[~on_box]

    def on_face(self, face: Face) -> Integers:
        middles = shapely.points(self.whole.side_ends[self.surface].mean(axis=1))
        near = 0.05 * self.whole.lengths[self.surface]
        return self.surface[shapely.dwithin(middles, shapely.LineString(face.points), near)]

    def _panels(self) -> Iterator[Panel]:
        section, bare = self.domain.section, self.surface
        nailed = [section.faces[nail.face] for nail in section.nails]
        for face in self.domain.terrain.facings:
            yield Panel(sides := self.on_face(face), face, face not in nailed)
            bare = np.setdiff1d(bare, sides)
        x, upward = self.whole.side_ends[bare, :, 0].mean(axis=1), self.whole.normals[bare, 1]
        for left, right in self.domain.bases:
            if (under := (left < x) & (x < right) & (upward > 1e-6)).any():
                yield Panel(bare[under], None, bool(upward[under].min() < _TOO_STEEP))

    def along(self, sides: Integers, shares: Floats) -> Floats:
        start, end = self.whole.side_ends[sides, :1], self.whole.side_ends[sides, 1:]
        return start + shares[:, None] * (end - start)

    def _rows(self, sides: Integers) -> Integers:
        return 6 * sides[:, None, None] + np.arange(6).reshape(3, 2)

    def _point_forces(self, sides: Integers, pressure: Floats, direction: Any) -> Floats:
        """Of a pressure, in kPa on the side's own length, that is given where it is sampled."""
        thirds = self.whole.lengths[sides, None] / (3 * self.unit)
        return np.asarray((pressure * thirds)[..., None] * np.reshape(direction, (-1, 1, 2)))

    def _on_panel(self, number: int, points: Floats, forces: Any) -> tuple[Integers, Floats]:
        """The three rows of a panel, and what these forces add to each, along a new last axis."""
        arms = (points - self.whole.side_ends[self.panels[number].sides[0], 0]) / self.domain.length
        fx, fy = np.broadcast_arrays(forces[..., 0], forces[..., 1], arms[..., 0])[:2]
        values = np.stack([fx, fy, arms[..., 0] * fy - arms[..., 1] * fx], axis=-1)
        return self.side_rows + 3 * number + np.arange(3), values

    def _new_forces(self, count: int, is_free: bool = False) -> Integers:
        self._free += [is_free] * count
        return np.arange(len(self._free) - count, len(self._free))

    def _enter(self, rows: Any, unknowns: Any, values: Any) -> None:
        self._entries.append(
            tuple(each.ravel() for each in np.broadcast_arrays(rows, unknowns, values))
        )

    def _put_surface_loads(self) -> None:
        """Water presses on the soil, even behind a panel. Any other load bears on the panel."""
        domain, sides = self.domain, self.surface
        normals, middles = self.whole.normals[sides], self.whole.side_ends[sides].mean(axis=1)
        points = self.along(sides, self.sampled)
        if domain.materials.site.ponded:
            beside = middles[:, 0] + 1e-4 * domain.length * (
                normals[:, 0] * (abs(normals[:, 1]) < 1e-3)
            )
            water = domain.materials.strips_at(beside)["water"][:, None]
            depth = np.maximum(on_line(water, points[..., 0]) - points[..., 1], 0.0)
            pressure = domain.materials.site.water_weight * depth
            self.loads["water"][self._rows(sides)] += self._point_forces(sides, pressure, -normals)
        panel_of = np.full(len(self.whole.sides), -1)
        for number, (own, _, _) in enumerate(self.panels):
            panel_of[own] = number
        for load in domain.loads:
            under = (load.left < middles[:, 0]) & (middles[:, 0] < load.right)
            if load.level is not None:
                under &= middles[:, 1] < load.level - 1e-4 * domain.length
            level = np.maximum(normals[:, 1:], 0.0)
            for number in np.unique(panel_of[sides[under]]).tolist():
                chosen = under & (panel_of[sides] == number)
                # On a panel the load is summed exactly, by the lower bound's rule.
                at = points[chosen] if number < 0 else self.along(sides[chosen], ENDS_AND_MIDDLE)
                pressure = load.pressure_at(at[..., 0]) * level[chosen]
                forces = self._point_forces(sides[chosen], pressure, (0.0, -1.0))
                if number < 0:
                    self.loads["surcharge"][self._rows(sides[chosen])] += forces
                else:
                    rows, values = self._on_panel(
                        number, self.along(sides[chosen], CENTROIDS), forces
                    )
                    self.loads["surcharge"][rows] += values.sum(axis=(0, 1))
        if push := domain.section.wall_force:
            toe, force = np.array(domain.section.toe), np.array([push / self.unit, 0.0])
            rows, values = self._on_panel(0, toe, force)
            self.loads["wall"][rows] += values

    def _sides_along(self, pairs: Integers) -> tuple[Integers, Any]:
        """A side for each pair of nodes, and whether it runs the other way."""
        forward, backward = (self.whole.sides_from(each) for each in (pairs, pairs[:, ::-1]))
        return np.where(forward >= 0, forward, backward), forward < 0

    def _put_buried_loads(self) -> None:
        for line, number in self.lines.buried:
            sides, _ = self._sides_along(self.whole.pieces_of(line))
            pressure = self.domain.loads[number].pressure_at(
                self.along(sides, self.sampled)[..., 0]
            )
            self.loads["surcharge"][self._rows(sides)] += self._point_forces(
                sides, pressure, (0.0, -1.0)
            )

    def _put_cracks(self) -> None:
        """A crack's walls carry its water, and may press on each other without friction."""
        materials, whole = self.domain.materials, self.whole
        behind, in_front = (whole.sides_from(each) for each in (self.cracks, self.cracks[:, ::-1]))
        points = self.along(behind, self.sampled)
        pressure = materials.soils(whole.centres[behind // 3], points).pore_pressure
        if self.domain.terrain.crack.full:
            x, strips = points[..., 0], materials.strips_at(points[:, 0, 0])[:, None]
            level = np.maximum(on_line(strips["surface"], x), on_line(strips["water"], x))
            pressure = np.maximum(pressure, materials.site.water_weight * (level - points[..., 1]))
        water = self._point_forces(behind, pressure, (1.0, 0.0))
        contact = self._new_forces(3 * len(behind)).reshape(-1, 3)
        for rows, sign in ((self._rows(behind), 1.0), (self._rows(in_front)[:, ::-1], -1.0)):
            self.loads["water"][rows] += sign * water
            self._enter(rows[..., 0], contact, sign)

    def _put_contact(self, number: int, sides: Integers, is_stuck: bool) -> None:
        """Two forces at each point, which lean either way. Neither can pull, unless it is stuck."""
        inward = -self.whole.normals[sides, None]
        sideways = inward[..., ::-1] * (-ROUGHNESS, ROUGHNESS)
        for direction in (inward + sideways, inward - sideways):
            unknowns = self._new_forces(3 * len(sides), is_stuck).reshape(-1, 3, 1)
            self._enter(self._rows(sides), unknowns, direction)
            rows, values = self._on_panel(number, self.along(sides, self.acting), -direction)
            self._enter(rows, unknowns, values)

    def _put_bar(self, k: int) -> Bar:
        """T is a cubic along each side. Each rise in it is a point force of bond on the soil."""
        nail, (rows, spans) = self.domain.section.nails[k], map(array, self.domain.laid.nails)
        row = rows[k]
        spans = spans[row["first_span"] : row["last_span"] + 1]
        pairs = self.whole.pieces_of(self.lines.nails[k])
        start, end = np.hypot(*(self.whole.nodes[pairs] - nail.head).T)
        span = spans[np.minimum(np.searchsorted(spans["end"], (start + end) / 2), len(spans) - 1)]
        bonded = (span["rate"] > 0) | (span["rate_gain"] > 0)
        pairs, start, end, span = (
            pairs[bonded],
            start[bonded, None],
            end[bonded, None],
            span[bonded, None],
        )
        sides, backward = self._sides_along(pairs)
        into = start + self.sampled * (end - start) - span["start"]
        rate = np.maximum(span["rate"] + span["rate_gain"] * into, 0.0)
        distances = start + np.arange(3) / 3 * (end - start)
        ceiling = np.full(distances.shape, row["bar_capacity"])
        if row["crossing_rule"]:
            # SNAIL's rule limits the force at each place, by the bond of the soil there.
            rate = np.full(rate.shape, rate.max(initial=0.0))
            ends = np.hstack([distances, end]) - span["start"]
            in_front = span["before"] + span["rate"] * ends
            most = np.minimum(
                row["head_capacity"] + in_front, np.maximum(span["total"] - in_front, 0)
            )
            ceiling = np.minimum(ceiling, most[:, :3])
            ceiling[1:, 0] = np.minimum(ceiling[1:, 0], most[:-1, 3])
        bond = (rate * (end - start) / 3).ravel()
        forces = self._new_forces(len(bond))
        following = np.append(forces[1:], -1)
        pull = np.array([row["pull_x"], row["pull_y"]]) * row["horizontal_spacing"]
        at = np.where(
            backward[:, None, None], self._rows(sides)[:, ::-1], self._rows(sides)
        ).reshape(-1, 2)
        self._enter(at, forces[:, None], -pull)
        self._enter(at[:-1], forces[1:, None], pull)
        first, spacing = len(self._limits), float(row["horizontal_spacing"])
        if len(forces):
            facing = [face for _, face, _ in self.panels].index(
                self.domain.section.faces[nail.face]
            )
            panel_rows, values = self._on_panel(facing, np.array(nail.head), pull)
            self._enter(panel_rows, forces[0], values)
            self._limits.append((forces[0], -1, row["head_capacity"] / spacing))
        for one, other, most in zip(forces, following, bond / spacing, strict=False):
            self._limits += [(one, other, most), *([(other, one, most)] * int(other >= 0))]
        in_front = np.cumsum(bond) - bond
        can_reach = np.minimum(row["head_capacity"] + in_front, bond.sum() - in_front)
        binds = ceiling.ravel() < can_reach
        for force, most in zip(forces[binds], ceiling.ravel()[binds] / spacing, strict=True):
            self._limits.append((force, -1, most))
        return Bar(
            forces, distances.ravel(), np.hstack([start, end]), slice(first, len(self._limits))
        )
