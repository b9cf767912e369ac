"""Stresses at points of the ground, from their definitions, and points at which to sum them."""

import math
from itertools import pairwise
from types import SimpleNamespace

import numpy as np
import shapely
from shapely import LineString, Polygon

from tests.support.twin.drawing import FAR, height

WATER_WEIGHT = 9.81
HAIR = 1e-8  # m


def edge_heights(outline, x):
    """For each x, the height of each edge of a polygon; infinite where that does not reach."""
    edges = [sorted(edge) for edge in pairwise([*outline, outline[0]])]
    return np.array(
        [np.where((a[0] < x) & (x <= b[0]), height([a, b], x), math.inf) for a, b in edges]
    )


class Ground:
    def __init__(self, drawing):
        self.drawing, self.layers = drawing, drawing.layers
        lines = [drawing.ground, drawing.water]
        for layer in self.layers:
            lines += [layer.top, layer.water]
            if layer.cohesion_datum is not None:
                lines.append([(-FAR, layer.cohesion_datum), (FAR, layer.cohesion_datum)])
        self.lines = [np.array(line) for line in lines if line]
        self.lenses = [layer.outline for layer in self.layers if layer.outline]
        levels = [[(x, y) for x in xs] for xs, _, y in drawing.strips if y < math.inf]
        rings = [[*outline, outline[0]] for outline in self.lenses]
        self.network = shapely.union_all([LineString(x) for x in (*self.lines, *rings, *levels)])
        edges = [x for xs, _, _ in drawing.strips for x in xs]
        self.corners = np.unique([*shapely.get_coordinates(self.network)[:, 0], *edges])

    def level(self, x):
        return height(self.drawing.ground, x)

    def table(self, x):
        """The height of the water table."""
        if not self.drawing.water:
            return np.full(np.shape(x), -FAR)
        drawn = height(self.drawing.water, x)
        return np.minimum(drawn, self.level(x)) if self.drawing.drained else drawn

    def pond(self, x):
        return WATER_WEIGHT * np.maximum(self.table(x) - self.level(x), 0)

    def layer_at(self, x, y):
        number = np.zeros(np.shape(y), int)
        for k, layer in enumerate(self.layers):
            if layer.top:
                number[y < height(layer.top, x)] = k
            if layer.outline:
                number[shapely.contains_xy(Polygon(layer.outline), x, y)] = k
        return number

    def water_level(self, layer, x):
        return height(layer.water, x) if layer.water else self.table(x)

    def column(self, x, y):
        """The weight of the soil above each point, and its first moment about y = 0."""
        cuts = [height(line, x) for line in self.lines]
        cuts += [edge for outline in self.lenses for edge in edge_heights(outline, x)]
        cuts = np.sort(np.clip([y, *cuts], y, np.maximum(self.level(x), y)), axis=0)
        middles = (cuts[1:] + cuts[:-1]) / 2
        numbers, weights = self.layer_at(x, middles), np.diff(cuts, axis=0)
        for k, layer in enumerate(self.layers):
            wet = middles < self.water_level(layer, x)
            unit = np.where(wet, layer.saturated_weight or layer.unit_weight, layer.unit_weight)
            weights = np.where(numbers == k, weights * unit, weights)
        return weights.sum(axis=0), (weights * middles).sum(axis=0)

    def depth_in(self, layer, x, y):
        """The depth by which cohesion rises."""
        if layer.cohesion_datum is not None:
            return np.maximum(layer.cohesion_datum - y, 0)
        if layer.outline:
            edges = edge_heights(layer.outline, x)
            return np.where(edges >= y, edges, FAR).min(axis=0).clip(max=FAR) - y
        return height(layer.top or self.drawing.ground, x) - y

    def stresses(self, x, y, nudge=0.0):
        """At arrays of points, each in the soil that lies `nudge` above it."""
        overburden, moment = self.column(x, y)
        numbers, values = self.layer_at(x, y + nudge), np.zeros((5, len(x)))
        for k in set(numbers):
            layer = self.layers[k]
            if layer.ru is None:
                pore = WATER_WEIGHT * np.maximum(self.water_level(layer, x) - y, 0)
            else:
                pore = layer.ru * overburden + self.pond(x)
            effective = overburden + self.pond(x) - pore
            cohesion = layer.cohesion + layer.cohesion_gradient * self.depth_in(layer, x, y + nudge)
            bond = layer.bond + layer.bond_coefficient * np.maximum(effective, 0)
            phi = np.full(len(x), math.radians(layer.friction_angle))
            values = np.where(numbers == k, [pore, cohesion, phi, bond, effective], values)
        named = zip(("pore", "cohesion", "phi", "bond", "effective"), values, strict=True)
        in_air = y > self.level(x) - HAIR / 10
        return SimpleNamespace(overburden=overburden, moment=moment, in_air=in_air, **dict(named))

    def sheared(self, x, y):
        """On a slip surface. Along a boundary, that shears the weaker soil."""
        above = self.stresses(x, y, HAIR)
        if (self.layer_at(x, y + HAIR) == self.layer_at(x, y - HAIR)).all():
            return above
        below = self.stresses(x, y, -HAIR)
        upper, lower = (s.cohesion + s.effective * np.tan(s.phi) for s in (above, below))
        pairs = ((name, value, getattr(below, name)) for name, value in vars(above).items())
        return SimpleNamespace(**{name: np.where(lower < upper, b, a) for name, a, b in pairs})

    def samples(self, a, b, parts=1):
        """The middles (x, y) and lengths of stretches of a line, along which nothing changes."""
        (dx, dy), length = np.subtract(b, a), math.dist(a, b)
        hits = shapely.get_coordinates(LineString([a, b]) & self.network)
        stops = [0, 1, *((hits - a) @ (dx, dy) / length**2)]
        stops = np.unique(np.clip([*stops, *((self.corners - a[0]) / dx if dx else ())], 0, 1))
        stops = np.interp(np.arange((len(stops) - 1) * parts + 1) / parts, range(len(stops)), stops)
        middles, lengths = (stops[1:] + stops[:-1]) / 2, np.diff(stops) * length
        kept = lengths > HAIR / 10
        return a[0] + middles[kept] * dx, a[1] + middles[kept] * dy, lengths[kept]

    def pressure(self, x, y):
        """Of the strip loads that bear above these points."""
        total = np.zeros(len(x))
        for xs, pressures, level in self.drawing.strips:
            total += np.where(y <= level + HAIR, np.interp(x, xs, pressures, left=0, right=0), 0)
        return total

    def gradient(self, x):
        xs, ys = np.transpose(self.drawing.ground)
        k = np.searchsorted(xs, x)
        return (ys[k] - ys[k - 1]) / (xs[k] - xs[k - 1])

    def water_on_steps(self, start, end, base):
        """(x, inward force, height) of standing water on each vertical face of a sliding mass."""
        for (x, y0), (x1, y1) in pairwise(self.drawing.ground):
            inward = 1 if y1 > y0 else -1
            if x == x1 and y0 != y1 and start < x + inward * HAIR / 10 < end:
                surface = float(self.table(x - inward * HAIR / 10))
                bottom, top = max(min(y0, y1), base(x)), min(max(y0, y1), surface)
                if top > bottom + HAIR:
                    ys = bottom + (np.arange(1000) + 0.5) / 1000 * (top - bottom)
                    thrust = WATER_WEIGHT * (surface - ys).mean() * (top - bottom)
                    yield x, inward * thrust, np.average(ys, weights=surface - ys)
