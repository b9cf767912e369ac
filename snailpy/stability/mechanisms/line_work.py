"""The work on one slip line of a mechanism, and on the column of ground above it.

The ground at any point moves by the sum of the jumps across the lines beneath it. So the work of
all the loads is the sum, over the lines, of the loads on each line's column times its jump.
"""

import math
from collections import defaultdict
from collections.abc import Iterator
from typing import Literal, NamedTuple

from snailpy.core.ground.cracks import crack_water
from snailpy.core.ground.integrals import loads_above, mean_positive, water_on_face, weight_moment
from snailpy.core.ground.lookup import at, next_piece, sheared_band, start_at, stress_at, strip_at
from snailpy.core.ground.records import AIR, Band
from snailpy.core.mechanisms.nail_work import far_side, nail_crossing
from snailpy.core.nails.capacity import capacity
from snailpy.ground.tabulation import Tabulation
from snailpy.model.geometry import Point
from snailpy.stability.mechanisms.results import Mechanism, SlipLine

Action = Literal[
    "Weight",
    "Surcharge",
    "Earthquake, outward",
    "Earthquake, vertical",
    "Standing water, weight",
    "Standing water, thrust",
    "Pore water",
    "Water in the crack",
    "Force on the wall",
    "Cohesion",
]
_SLIVER = 1e-7  # m
_GAUSS = 0.5 - 0.5 / math.sqrt(3), 0.5 + 0.5 / math.sqrt(3)


class NailPull(NamedTuple):
    """A nail that a line stretches."""

    row: int  # among the section's nails
    distance: float  # m from the head
    capacity: float  # kN
    stretch: float
    work: float


class _Sheared(NamedTuple):
    """A piece of the line in one soil."""

    band: Band
    middle: Point
    length: float  # m


class LineWork:
    """Each action's force, in kN/m, and its work. That of cohesion is at full strength.

    A rotation turns by one radian, so that its work is a moment.
    """

    def __init__(self, laid: Tabulation, mechanism: Mechanism, line: SlipLine) -> None:
        self.laid, self.mechanism, self.line = laid, mechanism, line
        self.force: defaultdict[Action, float] = defaultdict(float)
        self.work: defaultdict[Action, float] = defaultdict(float)
        (x0, y0), (x1, y1) = line.start, line.end
        self.length = math.dist(line.start, line.end)
        self.cos, self.sin = (x1 - x0) / self.length, (y1 - y0) / self.length
        self.tan_phi = 0.0  # the greatest along it
        if line in mechanism.partings:
            if line.start == laid.section.toe:
                self._add("Force on the wall", (laid.section.wall_force, 0.0), line.start)
        elif line.is_crack:
            thrust, height = crack_water(laid.ground, mechanism.crack_full, x0, y0)
            self._add("Water in the crack", (-thrust, 0.0), (x0, height))
        elif x0 == x1:
            self._shear(list(self._vertical_pieces()))
        else:
            self._shear(list(self._weighed_pieces()))
            self._point_loads()

    def jump_at(self, point: Point) -> Point:
        """The jump in velocity across the line at this point."""
        if centre := self.mechanism.centre:
            # Where the spiral overhangs, the block is under it and the jump is reversed.
            (x0, y0), (x, y) = self.line.start, point
            way = math.copysign(1, (centre[1] - y0) * self.cos - (centre[0] - x0) * self.sin)
            way = 1 if self.line in self.mechanism.partings else way
            return way * (y - centre[1]), way * (centre[0] - x)
        return self.line.jump

    def sliding_and_opening(self, point: Point) -> tuple[float, float]:
        vx, vy = self.jump_at(point)
        return abs(vx * self.cos + vy * self.sin), vy * self.cos - vx * self.sin

    def _add(self, action: Action, force: Point, point: Point) -> None:
        """The force is horizontal or vertical."""
        vx, vy = self.jump_at(point)
        self.force[action] += float(sum(force))
        self.work[action] += float(force[0] * vx + force[1] * vy)

    def _height_at(self, x: float) -> float:
        return self.line.start[1] + (x - self.line.start[0]) * self.sin / self.cos

    def _weighed_pieces(self) -> Iterator[_Sheared]:
        """Adds the loads above each piece. Two Gauss points are exact for them."""
        ground, (x0, y0), (x1, _) = self.laid.ground, self.line.start, self.line.end
        piece = start_at(ground, x0, y0)
        while piece.right < x1:
            piece = next_piece(ground, piece, x0, y0, self.sin / self.cos, x1)
            strip, width = ground.strips[piece.strip], piece.right - piece.left
            if width < _SLIVER * self.cos or ground.bands[piece.band].layer == AIR:
                continue
            for share in _GAUSS:
                self._add_column(piece.strip, piece.band, piece.left + share * width, width / 2)
            x = piece.left + width / 2
            y = self._height_at(x)
            band = ground.bands[sheared_band(ground.bands, strip, piece.band, x, y)]
            yield _Sheared(band, (x, y), width / self.cos)

    def _add_column(self, strip_number: int, band: int, x: float, width: float) -> None:
        site, strips, bands = self.laid.ground
        strip, y = strips[strip_number], self._height_at(x)
        overburden, pond = stress_at(bands[band].overburden, x, y), width * at(strip.pond, x)
        weight, surface = width * overburden, (x, at(strip.surface, x))
        self._add("Weight", (0.0, -weight), (x, y))
        self._add("Surcharge", (0.0, -width * at(strip.surcharge, x)), surface)
        self._add("Standing water, weight", (0.0, -pond), surface)
        self._add("Standing water, thrust", (pond * strip.surface.slope, 0.0), surface)
        if (site.kh or site.kv) and overburden > 0:
            centre = x, y + weight_moment(bands, strip, band, x, y) / overburden
            self._add("Earthquake, outward", (-site.kh * weight, 0.0), centre)
            self._add("Earthquake, vertical", (0.0, site.kv * weight), centre)

    def _point_loads(self) -> None:
        ground, section = self.laid.ground, self.laid.section
        (x0, y0), (x1, y1) = self.line.start, self.line.end
        force, moment = loads_above(ground.site, x0, y0, x1, y1)
        if force:
            self._add("Surcharge", (0.0, -force), (moment / force, y0))
        if ground.site.ponded:
            for k in range(max(strip_at(ground, x0), 1), strip_at(ground, x1) + 1):
                x = ground.strips[k].left
                thrust, height = water_on_face(ground, k, x0, x1, self._height_at(x))
                self._add("Standing water, thrust", (thrust, 0.0), (x, height))
        toe_x, toe_y = section.toe
        if x0 <= toe_x < x1 and self._height_at(toe_x) <= toe_y:
            self._add("Force on the wall", (section.wall_force, 0.0), section.toe)

    def _vertical_pieces(self) -> Iterator[_Sheared]:
        ground, (x, foot), (_, head) = self.laid.ground, self.line.start, self.line.end
        strip, bands = ground.strips[strip_at(ground, x)], ground.bands
        for k in range(strip.first_band + 1, strip.last_band + 1):
            top = min(at(bands[k].top, x), head)
            bottom = max(at(bands[k + 1].top, x), foot) if k < strip.last_band else foot
            if top - bottom > _SLIVER:
                yield _Sheared(bands[k], (x, (top + bottom) / 2), top - bottom)

    def _shear(self, pieces: list[_Sheared]) -> None:
        self.tan_phi = max((float(each.band.tan_phi) for each in pieces), default=0.0)
        for band, (x, y), length in pieces:
            run, rise = length * self.cos, length * self.sin
            sliding, opening = self.sliding_and_opening((x, y))
            if band.tan_phi > 0 and not self.mechanism.centre:
                # By the flow rule, soil that opens more than it need resists more.
                sliding = max(sliding, opening * self.mechanism.fs / band.tan_phi)
            uplift = length * mean_positive(band.pore_pressure, x, y, run, rise)
            cohesion = length * (band.cohesion + mean_positive(band.cohesion_gain, x, y, run, rise))
            self.force["Pore water"] += float(uplift)
            self.work["Pore water"] += float(uplift * opening)
            self.force["Cohesion"] += float(cohesion)
            self.work["Cohesion"] += float(cohesion * sliding)

    def pulls(self) -> Iterator[NailPull]:
        """A nail resists only where it is stretched."""
        nails, start, end = self.laid.nails, self.line.start, self.line.end
        for k, nail in enumerate(self.laid.section.nails):
            row = nails.rows[k]
            distance, _ = nail_crossing(row, *start, *end)
            if distance >= 0:
                vx, vy = self.jump_at(nail.point_at(distance))
                per_spacing = far_side(row, self.cos, self.sin) * (
                    vx * row.pull_x + vy * row.pull_y
                )
                if per_spacing > 0:
                    force = float(capacity(row, nails.spans, distance))
                    stretch = float(per_spacing * nail.horizontal_spacing)
                    yield NailPull(k, float(distance), force, stretch, force * float(per_spacing))
