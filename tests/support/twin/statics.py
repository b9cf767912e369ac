"""Is a stress field a proof? It is sampled, and held against the twin's own ground and nails."""

import math

import numpy as np
import shapely

from tests.support.twin import nails
from tests.support.twin.ground import WATER_WEIGHT

GAUSS, WEIGHTS = np.polynomial.legendre.leggauss(3)
GAUSS, WEIGHTS = (GAUSS + 1) / 2, WEIGHTS / 2
NEAR = 1e-3  # m


def quadratic(coefficients, shares):
    a, b, c = np.moveaxis(shares, -1, 0)
    basis = np.stack([a * a, b * b, c * c, 2 * a * b, 2 * b * c, 2 * c * a], axis=-1)
    return np.einsum("nk,nk...->n...", basis, coefficients)


class Statics:
    """Each method gives its worst misfit, in kPa unless it says otherwise."""

    def __init__(self, twin, proof, faces):
        """`faces` are the nailed ones, each as its points."""
        self.ground, self.drawing, self.faces = twin.ground, twin.drawing, faces
        self.field, self.fs = proof.stress_field, proof.fs
        self.corners = self.field.corners
        self.shapes = shapely.polygons(self.corners)
        shares = np.random.default_rng(0).dirichlet((1, 1, 1), (len(self.corners), 4))
        # A sliver's sample may lie in its neighbour's soil, by rounding.
        self.owners = np.flatnonzero(shapely.area(self.shapes) > NEAR * shapely.length(self.shapes))
        self.points = np.einsum("nsk,nkx->nsx", 0.94 * shares + 0.02, self.corners)[self.owners]
        self.owners, self.points = np.repeat(self.owners, 4), self.points.reshape(-1, 2)

    def shares(self, owners, points):
        matrices = np.concatenate([self.corners[owners], np.ones((len(owners), 3, 1))], axis=2)
        ones = np.column_stack([points, np.ones(len(points))])
        return np.linalg.solve(matrices.transpose(0, 2, 1), ones[..., None])[..., 0]

    def stress(self, owners, points):
        return quadratic(self.field.stresses[owners], self.shares(owners, points))

    def gaps(self):
        """The share of the ground within the box that no triangle covers, or that two do."""
        (left, bottom), (right, _) = self.corners.min(axis=(0, 1)), self.corners.max(axis=(0, 1))
        under = shapely.Polygon([*self.drawing.ground, (3000, -3000), (-3000, -3000)])
        whole = shapely.make_valid(under) & shapely.box(left, bottom, right, 3000)
        return abs(shapely.area(self.shapes).sum() / whole.area - 1)

    def inside(self):
        """Of equilibrium, as a share of the unit weight."""
        step, (x, y) = 1e-3, self.points.T
        by_x, by_y = (
            (self.stress(self.owners, self.points + d) - self.stress(self.owners, self.points - d))
            / (2 * step)
            for d in step * np.eye(2)
        )
        weight = (self.ground.column(x, y - 1e-6)[0] - self.ground.column(x, y)[0]) / 1e-6
        across = by_x[:, 0] + by_y[:, 2] + self.drawing.kh * weight
        up = by_x[:, 2] + by_y[:, 1] + (1 - self.drawing.kv) * weight
        return float((np.hypot(across, up) / weight).max())

    def over_yield(self):
        at, (sx, sy, shear) = (
            self.ground.stresses(*self.points.T),
            self.stress(self.owners, self.points).T,
        )
        added = quadratic(
            self.field.added_cohesion[self.owners], self.shares(self.owners, self.points)
        )
        phi = np.arctan(np.tan(at.phi) / self.fs)
        strength = (at.cohesion + added) / self.fs * np.cos(phi) + (
            (sx + sy) / 2 - at.pore
        ) * np.sin(phi)
        return float((np.hypot((sx - sy) / 2, shear) - strength).max())

    def tension(self, k, distance):
        """The force in a nail of row k, in kN, and its rise for each m."""
        stretches, forces = self.field.nails[k]
        for (start, end), (a, b, c, d) in zip(stretches, forces, strict=True):
            if distance < start:
                return a, 0.0
            if distance <= end:
                cubic = np.polynomial.Polynomial(
                    [a, 3 * (b - a), 3 * (a - 2 * b + c), d - a + 3 * (b - c)]
                )
                t = (distance - start) / (end - start)
                return cubic(t), cubic.deriv()(t) / (end - start)
        return 0.0, 0.0

    def over_capacity(self):
        """In kN: of each bar, its bond on either side and its head; and in compression."""
        share, worst = 1 / self.fs if self.drawing.nail_values == "ultimate" else 1.0, -math.inf
        for k, row in enumerate(self.drawing.rows):
            forces = self.field.nails[k].forces
            assert np.allclose(forces[1:, 0], forces[:-1, 3])
            for distance in np.linspace(1e-4, row.length - 1e-4, 9):
                force = self.tension(k, distance)[0]
                most = share * nails.capacity(self.ground, row, distance)[0]
                worst = max(worst, force - most, -force)
        return worst

    def left_on_sides(self):
        """Points on every side, its length that each stands for, its normal, and the force that is
        left there for each m; and whether the side has a neighbour."""
        starts, ends = self.corners.reshape(-1, 2), np.roll(self.corners, -1, axis=1).reshape(-1, 2)
        lengths = np.hypot(*(ends - starts).T)
        normals = np.repeat((ends - starts)[:, ::-1] * (1, -1) / lengths[:, None], 3, axis=0)
        points = (starts[:, None] + GAUSS[:, None] * (ends - starts)[:, None]).reshape(-1, 2)
        owners, beyond = np.arange(len(points)) // 9, np.full(len(points), -1)
        spots, shapes = shapely.STRtree(self.shapes).query(
            shapely.points(points + 1e-8 * normals), "within"
        )
        beyond[spots] = shapes
        is_inner = beyond >= 0
        sx, sy, shear = (
            self.stress(owners, points) - is_inner[:, None] * self.stress(beyond, points)
        ).T
        left = (
            np.column_stack([sx, shear]) * normals[:, :1]
            + np.column_stack([shear, sy]) * normals[:, 1:]
        )
        return points, (lengths[:, None] * WEIGHTS).ravel(), normals, left, is_inner

    def across_sides(self):
        """Of the tractions; and, in kN/m and kN m/m, of the facings and the loads' stiff bases."""
        points, lengths, normals, left, is_inner = self.left_on_sides()
        (x, y), spots, drawing = points.T, shapely.points(points), self.drawing
        for k, row in enumerate(drawing.rows):
            axis = np.subtract(row.point_at(1.0), row.head)
            along = shapely.dwithin(
                spots, shapely.LineString([row.head, row.point_at(row.length)]), 1e-5
            )
            for n in np.flatnonzero(along & (np.abs(normals @ axis) < 0.01)):
                left[n] += nails.pull(
                    drawing, row, self.tension(k, math.dist(points[n], row.head))[1]
                )
        on_ground = ~is_inner & shapely.dwithin(spots, shapely.LineString(drawing.ground), NEAR)
        depth = np.maximum(self.ground.table(x + 1e-7 * normals[:, 0]) - y, 0)
        left -= (on_ground * WATER_WEIGHT * depth)[:, None] * normals
        loaded = np.zeros(len(points), bool)
        for xs, pressures, level in drawing.strips:
            bears = (on_ground & (y <= level)) | (is_inner & (np.abs(y - level) < 1e-9))
            left[:, 1] -= (
                bears * np.interp(x, xs, pressures, left=0, right=0) * np.abs(normals[:, 1])
            )
            loaded |= on_ground & (xs[0] < x) & (x < xs[1])

        def resultant(where, forces=()):
            """A side with a neighbour has been met twice."""
            sums = (left * (lengths / (1 + is_inner))[:, None])[where]
            at, sums = (
                np.vstack([points[where], *(p for p, _ in forces)]),
                np.vstack([sums, *(f for _, f in forces)]),
            )
            return np.array([*sums.sum(axis=0), at[:, 0] @ sums[:, 1] - at[:, 1] @ sums[:, 0]])

        bodies, on_panels, line_loads = [], np.zeros(len(points), bool), list(drawing.line_loads)
        for number, face in enumerate(self.faces):
            line = shapely.LineString(face)
            on_face = on_ground & shapely.dwithin(spots, line, 1e-6)
            heads = [
                (row.head, nails.pull(drawing, row, self.tension(k, 0.0)[0]))
                for k, row in enumerate(drawing.rows)
                if shapely.dwithin(shapely.Point(row.head), line, 1e-6)
            ]
            heads += [((0, 0), (drawing.wall_force, 0))] * (number == 0)
            bodies.append(resultant(on_face, heads))
            on_panels |= on_face
            # A facing only presses on the soil.
            bodies.append(np.minimum((left * normals)[on_face].sum(axis=1).min(), 0.0) * np.ones(3))
        for at, _, level in line_loads:
            bears = on_ground if level == math.inf else is_inner & (np.abs(y - level) < 1e-9)
            loaded |= bears & (np.abs(x - at) < 3.0)
        forces = [((at, 0.0), (0.0, -force)) for at, force, _ in line_loads]
        bodies.append(resultant(loaded & ~on_panels, forces))
        free = (is_inner | on_ground) & ~on_panels & ~loaded
        return float(np.abs(left[free]).max()), float(np.abs(bodies).max())

    def beyond_the_box(self):
        """For a proof that assumes no firm ground: can its stresses be carried on for ever?"""
        points, _, normals, _, is_inner = self.left_on_sides()
        (x, y), stress = points.T, self.stress(np.arange(len(points)) // 9, points)
        beside = ~is_inner & ((x < x.min() + 1e-9) | (x > x.max() - 1e-9))
        beneath = ~is_inner & (y < y.min() + 1e-9) & (normals[:, 1] < 0)
        overburden = self.ground.column(x[beside], y[beside])[0] + self.ground.pond(x[beside])
        misfits = stress[beside | beneath, 2], stress[beside, 1] - overburden
        return max(np.ptp(stress[beneath, 0]), *(np.abs(each).max() for each in misfits))
