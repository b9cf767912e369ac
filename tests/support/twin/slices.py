"""Bishop's and Spencer's methods, by the statics of very thin slices."""

import math
from itertools import pairwise

import numpy as np
from scipy.optimize import brentq, fsolve
from shapely import LineString, get_coordinates

from tests.support.twin import nails
from tests.support.twin.drawing import height


class ThinSlices:
    """The mass above a base of many short chords. A point load is a slice of no width."""

    def __init__(self, twin, points, parts=1, circle=None):
        ground, drawing = twin.ground, twin.drawing
        self.ground, self.points, self.circle = ground, np.array(points), circle
        chords = [ground.samples(a, b, parts) for a, b in pairwise(points)]
        x, y, lengths = map(np.concatenate, zip(*chords, strict=True))
        at, widths = ground.sheared(x, y), lengths * np.cos(self.angle_at(x))
        weight, pond = at.overburden * widths, ground.pond(x) * widths
        water = pond * ground.gradient(x)
        # For each slice: x, cohesion, uplift, fx, fy, the height of fx times it, and nails' fx, fy.
        down = weight * (1 - drawing.kv) + pond + ground.pressure(x, y) * widths
        raised = water * ground.level(x) - drawing.kh * at.moment * widths
        rows = [x, at.cohesion * lengths, at.pore * lengths, water - drawing.kh * weight, -down]
        table = np.column_stack([*rows, raised, 0 * x, 0 * x])
        self.nails = []
        self.table = np.vstack([table, *self.point_loads(drawing)]).T
        self.phi = ground.sheared(self.table[0], self.base(self.table[0])).phi

    def base(self, x):
        return height(self.points, x)

    def angle_at(self, x):
        if self.circle:
            return np.arcsin((x - self.circle.x) / self.circle.radius)
        steps = np.diff(self.points, axis=0)
        chord = np.clip(np.searchsorted(self.points[:, 0], x) - 1, 0, len(steps) - 1)
        return np.arctan2(steps[chord, 1], steps[chord, 0])

    def point_loads(self, drawing):
        start, end = self.points[[0, -1], 0]
        for x, force, level in drawing.line_loads:
            if start < x <= end and self.base(x) <= level:
                yield x, 0, 0, 0, -force, 0, 0, 0
        for x, thrust, y in self.ground.water_on_steps(start, end, self.base):
            yield x + math.copysign(1e-7, thrust), 0, 0, thrust, 0, thrust * y, 0, 0
        # A force on the wall acts at the toe. An outward one is put on any surface above that.
        level = self.base(start) if start >= 0 else 0
        if level <= 1e-9 or drawing.wall_force < 0:
            yield (
                max(start, 0) + 1e-7,
                0,
                0,
                drawing.wall_force,
                0,
                drawing.wall_force * level,
                0,
                0,
            )
        for row in drawing.rows:
            on_the_mass = start - 1e-9 <= row.head[0] < end and row.head[1] > self.base(row.head[0])
            nail = LineString([row.head, row.point_at(row.length)])
            hits = sorted(map(tuple, get_coordinates(nail & LineString(self.points))))
            force = 0.0
            if hits and on_the_mass:
                force = nails.capacity(self.ground, row, math.dist(row.head, hits[0]))[0]
                (x, y), (fx, fy) = hits[0], nails.pull(drawing, row, force)
                divided = drawing.nail_values == "ultimate"
                yield (x, 0, 0, 0, 0, 0, fx, fy) if divided else (x, 0, 0, fx, fy, fx * y, 0, 0)
            self.nails.append(force)

    def residuals(self, m, theta, centre):
        """The force left at the last slice, and the moment of all outside forces about a point."""
        x, cohesion, uplift, fx, fy, raised, nail_x, nail_y = self.table
        y, angle = self.base(x), self.angle_at(x)
        along = np.array([np.cos(angle), np.sin(angle)])
        normal = np.array([-along[1], along[0]])
        at_base = m * cohesion * along + uplift * normal + m * np.array([nail_x, nail_y])
        per_normal = normal + m * np.tan(self.phi) * along
        side = np.broadcast_to([[math.cos(theta)], [math.sin(theta)]], normal.shape)
        unknowns = np.stack([per_normal.T, side.T], axis=-1)
        n, q = np.linalg.solve(unknowns, -(at_base + np.array([fx, fy])).T[..., None])[..., 0].T
        at_base = at_base + n * per_normal
        dx, dy = x - centre[0], y - centre[1]
        moments = dx * (at_base[1] + fy) - dy * at_base[0] - (raised - centre[1] * fx)
        return q.sum(), moments.sum()

    def bishop(self, centre, near):
        """F, sought within a fifth of `near`."""
        return 1 / brentq(lambda m: self.residuals(m, 0, centre)[1], 0.8 / near, 1.2 / near)

    def spencer(self, near, degrees):
        """F and the interslice angle. There may be several roots, so it starts beside one."""
        start = [1.02 / near, math.radians(degrees + 1)]
        m, theta = fsolve(lambda unknown: self.residuals(*unknown, (0, 0)), start)
        assert np.allclose(self.residuals(m, theta, (0, 0)), 0, atol=1e-3)
        return 1 / m, math.degrees(theta)


def arc(x, y, radius, start, end, chords=400):
    """Points on the lower half of a circle, between two values of x."""
    angles = np.linspace(*np.arcsin(np.clip((np.array([start, end]) - x) / radius, -1, 1)), chords)
    xs = [start, *(x + radius * np.sin(angles[1:-1])), end]
    return list(zip(xs, y - radius * np.cos(angles), strict=True))
