"""The wedge method."""

import math
from itertools import pairwise

import numpy as np
from scipy.optimize import brentq
from shapely import LineString, get_coordinates

from tests.support.twin import nails
from tests.support.twin.drawing import FAR, height, of_deck, of_project
from tests.support.twin.ground import HAIR, Ground

GRID = [(10, 10)] + [(i, j) for i in range(1, 10) for j in range(i)]


class Twin:
    def __init__(self, given):
        """Of a deck's section, or of a project's tables."""
        self.drawing = of_project(given) if isinstance(given, dict) else of_deck(given)
        self.ground = Ground(self.drawing)

    def wedge(self, a, b):
        """The forces on the soil above a straight base; None if that leaves the ground."""
        ground, drawing = self.ground, self.drawing
        x, y, lengths = ground.samples(a, b)
        angle = math.atan2(b[1] - a[1], b[0] - a[0])
        at, widths = ground.sheared(x, y), lengths * math.cos(angle)
        weight = at.overburden @ widths
        if lengths[at.in_air].sum() > 1e-6 or weight < 1e-6:
            return None
        load = (ground.pressure(x, y) + ground.pond(x)) @ widths
        for place, force, level in drawing.line_loads:
            if a[0] < place <= b[0] and height([a, b], place) <= level:
                load += force
        water = (ground.pond(x) * ground.gradient(x)) @ widths
        steps = ground.water_on_steps(a[0], b[0], lambda x: height([a, b], x))
        water += sum(thrust for _, thrust, _ in steps)
        return {
            "base": LineString([a, b]),
            "angle": angle,
            "force": np.array([water - drawing.kh * weight, -weight * (1 - drawing.kv) - load]),
            "cohesion": at.cohesion @ lengths,
            "uplift": at.pore @ lengths,
            "tan": math.tan((at.phi * at.overburden) @ widths / weight),
        }

    def vertical(self, x, y):
        """Cohesion, water force and mean friction angle, up to the ground's lower side."""
        left, right = x - HAIR / 100, x + HAIR / 100
        x = left if self.ground.level(left) < self.ground.level(right) - 1e-6 else right
        xs, ys, lengths = self.ground.samples((x, y), (x, self.ground.level(x)))
        at = self.ground.stresses(xs, ys)
        return at.cohesion @ lengths, at.pore @ lengths, np.average(at.phi, weights=lengths)

    def nail(self, row, wedges):
        """Capacity and control where the nail first leaves the mass, and by which wedge."""
        for k, wedge in enumerate(wedges):
            hit = LineString([row.head, row.point_at(row.length)]) & wedge["base"]
            if hit.geom_type == "Point" and not hit.is_empty:
                distance = math.dist(hit.coords[0], row.head)
                if distance > 1e-9:
                    return nails.capacity(self.ground, row, distance), k
        return (0.0, "none"), 0

    def exits(self, depth):
        """Passive wedges: one at each whole degree, each corner, and each edge of a load."""
        drawing, surface = self.drawing, LineString(self.drawing.ground)
        points = {
            (x, min(y for at, y in drawing.ground if at == x))
            for x, _ in drawing.ground
            if -FAR < x < 0
        }
        edges = [x for xs, _, _ in drawing.strips for x in xs]
        edges += [x for x, _, _ in drawing.line_loads]
        points |= {(x, float(self.ground.level(x))) for x in edges if x < 0}
        for degrees in range(-88, 90):
            far = (-FAR, -depth + FAR * math.tan(math.radians(degrees)))
            hits = get_coordinates(LineString([(0, -depth), far]) & surface)
            points |= set(sorted(map(tuple, hits))[-1:])
        return [wedge for point in points if (wedge := self.wedge(point, (0.0, -depth)))]

    @staticmethod
    def unbalanced(wedge, extra, m):
        fx, fy = wedge["force"] + extra
        cos, sin = math.cos(wedge["angle"]), math.sin(wedge["angle"])
        normal = fx * sin - fy * cos - wedge["uplift"]
        return -(fx * cos + fy * sin) - m * (wedge["cohesion"] + normal * wedge["tan"])

    def passive(self, depth):
        """The force of the passive wedge on the lower one, as a function of m."""
        if not depth:
            return lambda m: np.zeros(2)
        cohesion, water, phi = self.vertical(0.0, -depth)
        exits = self.exits(depth)

        def force(m):
            delta = math.atan(m * math.tan(phi)) / 2
            direction = np.array([math.cos(delta), math.sin(delta)])
            fixed, pushes = np.array([water, m * cohesion]), [1e30]
            for wedge in exits:
                free, pushed = (self.unbalanced(wedge, -fixed - e * direction, m) for e in (0, 1))
                if pushed > free:
                    pushes.append(free / (free - pushed))
            return fixed + max(min(pushes), 0) * direction

        return force

    def solve(self, points, passive):
        """F and each nail's (capacity, control) for a surface from a toe or under it, or None."""
        drawing, wedges = self.drawing, [self.wedge(a, b) for a, b in pairwise(points)]
        if None in wedges:
            return None
        pulls, found = [np.zeros(2) for _ in wedges], []
        for row in drawing.rows:
            carried, k = self.nail(row, wedges)
            found.append(carried)
            pulls[k] += nails.pull(drawing, row, carried[0])
        cohesion, water, _ = self.vertical(*points[1]) if len(wedges) == 2 else (0, 0, 0)
        # A force on the wall acts at the lowest toe, and is no help to a tier above.
        wall_force = drawing.wall_force if points[0][0] == 0 else min(drawing.wall_force, 0)

        def imbalance(m):
            share = m if drawing.nail_values == "ultimate" else 1
            between = np.array([water, m * cohesion])
            outside = np.array([wall_force, 0]) + passive(m)
            total = self.unbalanced(wedges[0], share * pulls[0] - between + outside, m)
            if len(wedges) == 2:
                turn = wedges[1]["angle"] - wedges[0]["angle"]
                transfer = math.cos(turn) + m * wedges[0]["tan"] * math.sin(turn)
                total += transfer * self.unbalanced(wedges[1], share * pulls[1] + between, m)
            return total

        if imbalance(0) <= 0:
            return math.inf, found
        for low, high in pairwise([0, *np.geomspace(0.05, 1e4, 150)]):
            if imbalance(high) <= 0:
                return 1 / brentq(imbalance, low, high, xtol=1e-14), found
        return 0.0, found

    def worst(self, toe, end, depths, grid):
        """The least F among these (i, j) from a toe to the ground at x = `end`, with its nails."""
        run, top, found = end - toe[0], float(self.ground.level(end + 1e-12)), []
        for depth in depths:
            y0, passive = toe[1] - depth, self.passive(depth)
            for i, j in grid:
                middle = [(toe[0] + i * run / 10, y0 + j * (top - y0) / 10)] if i < 10 else []
                found.append(self.solve([(toe[0], y0), *middle, (end, top)], passive))
        return min(filter(None, found), default=None)
