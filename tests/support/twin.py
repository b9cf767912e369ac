"""A slow, plain twin of the wedge kernel: shapely for geometry, force sums and bisection.

It shares no code with the core, and takes only the model's raw fields.
"""

import math
from itertools import pairwise

import numpy as np
from scipy.optimize import brentq
from shapely import LineString, MultiPolygon, Point, Polygon, box, get_parts

FAR = 3000.0


def under(points):
    return Polygon([*points, (points[-1][0], -FAR), (points[0][0], -FAR)]).buffer(0)


def areas_of(shape):
    """Without the stray lines and slivers that clipping leaves."""
    return MultiPolygon([part for part in get_parts(shape) if part.area > 1e-7])


def pieces(shape):
    """The straight segments of an intersection."""
    lines = (part for part in get_parts(shape) if part.geom_type == "LineString")
    return [pair for line in lines for pair in pairwise(line.coords)]


class Twin:
    def __init__(self, section):
        self.section = section
        self.gamma_w = 9.81
        crest = (section.height * math.tan(math.radians(section.batter)), section.height)
        front = self.trace((0.0, 0.0), section.front_slopes, -1)
        self.corners = front[::-1] + self.trace(crest, section.slopes, 1)
        self.ground = LineString(self.corners)
        self.earth = remaining = under(self.corners)
        self.zones = []
        for soil in section.soils[::-1]:
            zone = remaining
            if soil.top:
                (x1, y1), (x2, y2) = soil.top
                zone = zone & under(
                    [(x, y1 + (y2 - y1) * (x - x1) / (x2 - x1)) for x in (-FAR, FAR)]
                )
            self.zones.append((soil, areas_of(zone)))
            remaining = areas_of(remaining - areas_of(zone))
        water = list(section.water) or [(0.0, -FAR / 2)]
        self.water = [(-FAR, water[0][1]), *water, (FAR, water[-1][1])]
        self.wet = under(self.water)

    @staticmethod
    def trace(start, slopes, sign):
        points, final = [start], 0.0
        for slope in slopes:
            angle = math.radians(slope.angle)
            if slope.length == math.inf:
                final = math.tan(angle)
            else:
                x, y = points[-1]
                step = sign * slope.length
                points.append((x + step * math.cos(angle), y + step * math.sin(angle)))
        x, y = points[-1]
        return [*points, (sign * FAR, y + final * (sign * FAR - x))]

    def height(self, x):
        return float(np.interp(x, *zip(*self.corners, strict=True)))

    def water_force(self, line):
        """The pressure's integral over length, over x and over y."""
        totals = np.zeros(3)
        for a, b in pieces(line & self.wet):
            a, b = sorted((a, b))
            stops = sorted({(x - a[0]) / (b[0] - a[0]) for x, _ in self.water if a[0] < x < b[0]})
            for t0, t1 in pairwise([0, *stops, 1]):
                x, y = (p + (t0 + t1) / 2 * (q - p) for p, q in zip(a, b, strict=True))
                head = np.interp(x, *zip(*self.water, strict=True)) - y
                steps = np.array([math.dist(a, b), b[0] - a[0], b[1] - a[1]])
                totals += self.gamma_w * head * (t1 - t0) * steps
        return totals

    def weight(self, a, b):
        a, b = sorted((a, b))
        prism = Polygon([a, b, (b[0], FAR), (a[0], FAR)])
        return sum(soil.unit_weight * (zone & prism).area for soil, zone in self.zones)

    def along(self, line, value):
        return sum(value(soil) * (zone & line).length for soil, zone in self.zones)

    def wedge(self, a, b):
        base = LineString([a, b])
        weight = self.weight(a, b)
        if (base - self.earth).length > 1e-6 or weight < 1e-6:
            return None
        phi = sum(
            soil.friction_angle * self.weight(*piece)
            for soil, zone in self.zones
            for piece in pieces(zone & base)
            if abs(piece[0][0] - piece[1][0]) > 1e-12
        )
        load = 0.0
        for each in self.section.surcharges:
            left, right = max(each.left, a[0]), min(each.right, b[0])
            ends = (each.left, each.right), (each.left_pressure, each.right_pressure)
            load += max(right - left, 0) * np.interp((left + right) / 2, *ends)
        # The face belongs to the wedge behind the toe.
        top = self.ground & box(a[0], -FAR, b[0] - (1e-12 if b[0] == 0 else 0), FAR)
        _, pond_down, pond_push = self.water_force(top)
        kh, kv = self.section.kh, self.section.kh * self.section.pkh
        return {
            "base": base,
            "angle": math.atan2(b[1] - a[1], b[0] - a[0]),
            "force": np.array([pond_push - kh * weight, -weight * (1 + kv) - load - pond_down]),
            "cohesion": self.along(base, lambda soil: soil.cohesion),
            "uplift": self.water_force(base)[0],
            "tan": math.tan(math.radians(phi / weight)),
        }

    def joint(self, x, y, top):
        line = LineString([(x, y), (x, top)])
        phi = self.along(line, lambda soil: soil.friction_angle) / line.length
        return self.along(line, lambda soil: soil.cohesion), self.water_force(line)[0], phi

    def nail(self, nail, base):
        """Capacity and control where the nail crosses this base, or None."""
        hit = LineString([nail.head, nail.tip]) & base
        if hit.geom_type != "Point" or hit.is_empty or hit.distance(Point(nail.head)) < 1e-9:
            return None
        distance = hit.distance(Point(nail.head))
        just_before = Point(nail.point_at(distance - 1e-7))
        crossed = min(
            self.zones, key=lambda pair: pair[1].distance(just_before) if pair[1] else FAR
        )

        def bond(start, end):
            start = max(start, nail.unbonded_length)
            if start >= end:
                return 0.0
            line = LineString([nail.point_at(start), nail.point_at(end)])
            rule = self.section.bond
            stress = self.along(line, lambda soil: (soil if rule == "layered" else crossed[0]).bond)
            return math.pi * nail.hole_diameter * nail.bond_factor * stress

        return min(
            (nail.punching + bond(0, distance), "punching"),
            (bond(distance, nail.length), "pullout"),
            (nail.yield_stress * math.pi * nail.bar_diameter**2 / 4, "yield"),
        )

    def exits(self, depth):
        points = {corner for corner in self.corners if -FAR < corner[0] < 0}
        edges = (x for load in self.section.surcharges for x in (load.left, load.right))
        points |= {(x, self.height(x)) for x in edges if x < 0}
        for degrees in range(-88, 90):
            far = (-FAR, -depth + FAR * math.tan(math.radians(degrees)))
            hits = get_parts(LineString([(0, -depth), far]) & self.ground)
            points |= set(sorted(hit.coords[0] for hit in hits if not hit.is_empty)[-1:])
        return [wedge for point in points if (wedge := self.wedge(point, (0.0, -depth)))]

    @staticmethod
    def excess(wedge, extra, m):
        fx, fy = wedge["force"] + extra
        cos, sin = math.cos(wedge["angle"]), math.sin(wedge["angle"])
        normal = fx * sin - fy * cos - wedge["uplift"]
        return -(fx * cos + fy * sin) - m * (wedge["cohesion"] + normal * wedge["tan"])

    def passive(self, depth):
        """The force of the passive wedge on the lower one, as a function of m."""
        if not depth:
            return lambda m: np.zeros(2)
        cohesion, water, phi = self.joint(0.0, -depth, 0.0)
        exits = self.exits(depth)

        def force(m):
            delta = math.atan(m * math.tan(math.radians(phi))) / 2
            direction = np.array([math.cos(delta), math.sin(delta)])
            fixed, pushes = np.array([water, m * cohesion]), [1e30]
            for wedge in exits:
                free, pushed = (self.excess(wedge, -fixed - e * direction, m) for e in (0, 1))
                if pushed > free:
                    pushes.append(free / (free - pushed))
            return fixed + max(min(pushes), 0) * direction

        return force

    def solve(self, points, passive):
        """F and each nail's (capacity, control) for a surface from under the toe, or None."""
        wedges = [self.wedge(a, b) for a, b in pairwise(points)]
        if None in wedges:
            return None
        pulls, nails = [np.zeros(2) for _ in wedges], []
        for nail in self.section.levels:
            hits = [(hit, k) for k, w in enumerate(wedges) if (hit := self.nail(nail, w["base"]))]
            nails.append(hits[0][0] if hits else (0.0, "none"))
            for (capacity, _), k in hits[:1]:
                dip = math.radians(nail.inclination)
                down = 0 if self.section.nail_values == "tieback" else math.sin(dip)
                pulls[k] += capacity / nail.horizontal_spacing * np.array([math.cos(dip), -down])
        cohesion = water = 0.0
        if len(wedges) == 2:
            cohesion, water, _ = self.joint(*points[1], self.height(points[1][0]))

        def imbalance(m):
            share = m if self.section.nail_values == "ultimate" else 1
            joint = np.array([water, m * cohesion])
            outside = np.array([self.section.wall_force, 0]) + passive(m)
            total = self.excess(wedges[0], share * pulls[0] - joint + outside, m)
            if len(wedges) == 2:
                turn = wedges[1]["angle"] - wedges[0]["angle"]
                transfer = math.cos(turn) + m * wedges[0]["tan"] * math.sin(turn)
                total += transfer * self.excess(wedges[1], share * pulls[1] + joint, m)
            return total

        if imbalance(0) <= 0:
            return math.inf, nails
        for low, high in pairwise([0, *np.geomspace(0.05, 1e4, 150)]):
            if imbalance(high) <= 0:
                return 1 / brentq(imbalance, low, high, xtol=1e-14), nails
        return 0.0, nails

    def worst(self, node, grid):
        """The least F among these (i, j) at a node, over all depths, with its nails."""
        search = self.section.search
        xe = search.start + node * (search.end - search.start) / 10
        ye, found = self.height(xe), []
        for step in range(search.depth_steps + 1):
            y0 = -search.depth * step / search.depth_steps if step else 0.0
            passive = self.passive(-y0)
            for i, j in grid:
                middle = [(i * xe / 10, y0 + j * (ye - y0) / 10)] if i < 10 else []
                found.append(self.solve([(0.0, y0), *middle, (xe, ye)], passive))
        return min(filter(None, found), default=None)


GRID = [(10, 10)] + [(i, j) for i in range(1, 10) for j in range(i)]
