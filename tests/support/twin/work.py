"""A mechanism's work balance and compatibility, from its blocks and lines alone."""

import math
from itertools import pairwise

import numpy as np
import shapely

from tests.support.twin import nails
from tests.support.twin.ground import HAIR, WATER_WEIGHT

_PARTS = 8


class Balance:
    def __init__(self, twin, mechanism, crack_full=False):
        self.ground, self.drawing, self.mechanism = twin.ground, twin.drawing, mechanism
        self.m, self.crack_full = 1 / mechanism.fs, crack_full
        self.shapes = [shapely.make_valid(shapely.Polygon(b.outline)) for b in mechanism.blocks]
        self.turning = 0.0
        if mechanism.centre:
            (block,) = mechanism.blocks
            self.turning = math.hypot(*block.velocity) / math.dist(block.inside, mechanism.centre)

    def moving(self, block, x, y):
        """The block's velocity at these points. It turns clockwise, if at all."""
        (x0, y0), (vx, vy) = block.inside, block.velocity
        return vx + self.turning * (y - y0), vy - self.turning * (x - x0)

    def velocity(self, x, y):
        for block, shape in zip(self.mechanism.blocks, self.shapes, strict=True):
            if shapely.contains_xy(shape, x, y):
                return np.array(self.moving(block, x, y))
        return np.zeros(2)

    def jump(self, line, x, y):
        middle = np.add(line.start, line.end) / 2
        # Where a spiral overhangs, it is the lower side of the line that turns.
        over = self.turning and _directions(line)[1] @ (self.mechanism.centre - middle) < 0
        rate = -self.turning if over and line not in self.mechanism.partings else self.turning
        turn = rate * (y - middle[1]), -rate * (x - middle[0])
        return line.jump[0] + turn[0], line.jump[1] + turn[1]

    def misfits(self):
        """For each line, how far its jump is from that between the blocks on its two sides."""
        for line in self.mechanism.lines:
            _, normal = _directions(line)
            point = np.add(line.start, 0.4183 * np.subtract(line.end, line.start))
            above, below = (self.velocity(*(point + side * normal)) for side in (1e-5, -1e-5))
            # Two lines may lie one upon the other.
            alike = [each for each in self.mechanism.lines if _passes(each, point)]
            jumps = sum(np.array(self.jump(each, *point)) for each in alike)
            yield float(np.hypot(*(above - below - jumps)))

    def on_blocks(self):
        """The work of weight and earthquake: for each block, the columns under its edges."""
        work, drawing = 0.0, self.drawing
        for block in self.mechanism.blocks:
            ring = (
                block.outline if shapely.LinearRing(block.outline).is_ccw else block.outline[::-1]
            )
            for a, b in pairwise(ring):
                if abs(b[0] - a[0]) > 1e-9:
                    x, y, lengths = self.ground.samples(a, b, _PARTS)
                    widths = lengths * (b[0] - a[0]) / math.dist(a, b)
                    weight, moment = self.ground.column(x, y)
                    vx, vy = self.moving(block, x, 0.0)
                    sideways = weight * vx + moment * self.turning
                    work -= widths @ (drawing.kh * sideways + (1 - drawing.kv) * weight * vy)
        return work

    def under(self, x, y):
        """The velocity of the ground just under a point: the sum of the jumps beneath it."""
        lines = [line for line in self.mechanism.lines if line.start[0] <= x < line.end[0]]
        beneath = (line for line in lines if np.interp(x, *zip(*line[:2], strict=True)) < y)
        return sum((np.array(self.jump(line, x, y)) for line in beneath), np.zeros(2))

    def of_loads(self):
        work, ground, drawing = 0.0, self.ground, self.drawing
        corners = [x for block in self.mechanism.blocks for x, _ in block.outline]
        lines = shapely.MultiLineString([line[:2] for line in self.mechanism.lines])
        corners += list(shapely.get_coordinates(lines & ground.network)[:, 0])
        stops = np.unique(np.clip([*corners, *ground.corners], min(corners), max(corners)))
        for left, right in pairwise(stops):
            for x in left + (right - left) * (0.5 + np.array([-0.5, 0.5]) / math.sqrt(3)):
                level, pond = float(ground.level(x)), float(ground.pond(x))
                force = np.array([pond * ground.gradient(x), -pond])
                work += (right - left) / 2 * force @ self.under(x, level)
                for xs, pressures, depth in drawing.strips:
                    pressure = np.interp(x, xs, pressures, left=0, right=0)
                    work -= (right - left) / 2 * pressure * self.under(x, min(level, depth))[1]
        for x, force, depth in drawing.line_loads:
            work -= force * self.under(x - 1e-9, min(float(ground.level(x)), depth))[1]
        for (x, y0), (x1, y1) in pairwise(drawing.ground):
            inward = math.copysign(1, y1 - y0)
            surface = float(ground.table(x - inward * 1e-9))
            if x == x1 and surface > min(y0, y1):
                edges = np.linspace(min(y0, y1), min(max(y0, y1), surface), 101)
                for y in (edges[1:] + edges[:-1]) / 2:
                    thrust = inward * WATER_WEIGHT * (surface - y) * (edges[1] - edges[0])
                    work += thrust * self.under(x + inward * 1e-9, y)[0]
        parted = [
            self.jump(line, 0, 0)[0] for line in self.mechanism.partings if line.start == (0, 0)
        ]
        return work + drawing.wall_force * (self.under(1e-9, 1e-7)[0] + sum(parted))

    def on_lines(self):
        """The work of the pore water, that against the soil, and the worst want of dilation."""
        water = resisted = want = 0.0
        for line in self.mechanism.lines:
            # A spiral's chord has the spiral's direction at its middle.
            parts = 1 if self.turning and not line.is_crack else _PARTS
            x, y, lengths = self.ground.samples(line.start, line.end, parts)
            # Along a boundary either soil may shear: take that which can, and resists less.
            sides = np.array([self._in_soil(line, x, y, lengths, n) for n in (HAIR, -HAIR)])
            cost = sides[:, 1] - sides[:, 0] + 1e9 * (sides[:, 2] > 1e-6)
            sums = np.where(cost[0] <= cost[1], *sides) @ lengths
            water, resisted = water + sums[0], resisted + sums[1]
            want = max(want, sums[2] / lengths.sum())
        return water, resisted, want

    def _in_soil(self, line, x, y, lengths, nudge):
        tangent, normal = _directions(line)
        at, jump = self.ground.stresses(x, y, nudge), np.array(self.jump(line, x, y))
        opening, sliding = normal @ jump, np.abs(tangent @ jump)
        if line.is_crack:
            full = WATER_WEIGHT * (np.maximum(self.ground.table(x), self.ground.level(x)) - y)
            is_full = self.crack_full and full @ lengths > at.pore @ lengths
            return (full if is_full else at.pore) * opening, 0 * x, -opening
        friction = self.m * np.tan(at.phi)
        # By the flow rule, soil that opens more than it need resists more.
        slid = np.where(friction > 0, opening / np.maximum(friction, 1e-12), sliding)
        want = np.where(friction > 0, friction * sliding - opening, np.abs(opening))
        return at.pore * opening, self.m * at.cohesion * slid, want

    def against_nails(self):
        work = 0.0
        for row in self.drawing.rows:
            # A line that ends on a nail is taken to pass a hair above it.
            path = shapely.LineString(np.subtract([row.head, row.point_at(row.length)], (0, 1e-8)))
            for line in self.mechanism.lines:
                for x, y in shapely.get_coordinates(path & shapely.LineString(line[:2]))[:1]:
                    force = nails.capacity(self.ground, row, math.dist(row.head, (x, y)))[0]
                    axis = np.subtract(row.point_at(1.0), row.head)
                    side = math.copysign(1, axis @ _directions(line)[1])
                    pull = nails.pull(self.drawing, row, force)
                    work += max(side * pull @ self.jump(line, x, y), 0.0)
            for line in self.mechanism.partings:
                if line.start[1] <= row.head[1] < line.end[1]:
                    pull = nails.pull(self.drawing, row, nails.capacity(self.ground, row, 0.0)[0])
                    work += max(-pull @ self.jump(line, *row.head), 0.0)
        return work * (self.m if self.drawing.nail_values == "ultimate" else 1.0)


def _directions(line):
    tangent = np.subtract(line.end, line.start) / math.dist(line.start, line.end)
    return tangent, np.array([-tangent[1], tangent[0]])


def _passes(line, point):
    return shapely.dwithin(shapely.LineString(line[:2]), shapely.Point(point), 1e-7)
