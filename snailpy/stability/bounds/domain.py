"""The part of a section that is meshed, and all that acts on it, for a trial F."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
import shapely

from snailpy.model.geometry import Point
from snailpy.model.loads import LineLoad, StripLoad
from snailpy.stability.bounds.materials import Materials, on_line
from snailpy.stability.bounds.outside import Outside, outside_of
from snailpy.stability.mechanisms.found import Found
from snailpy.stability.mechanisms.load_widths import as_a_strip
from snailpy.stability.mechanisms.surroundings import BareSlope, Surroundings
from snailpy.stability.mechanisms.terrain import Terrain

# A flexible load is left flexible if its edge needs under this share of the ground's cohesion.
_EASY_EDGE = 0.6
# Of γH, or 0.01 kPa on a 10 m wall. No soil has less, so that rounding cannot spoil a proof.
_TOKEN_COHESION = 5e-5
_SLOW = 0.02  # of a mechanism's greatest jump in velocity
_TOUCHING = 1e-3  # m


class Base(NamedTuple):
    """Ground under a load that is taken as stiff, between two values of x, in m."""

    left: float
    right: float


class Domain:
    """`fs` is about the F that is to be proved. `worst` is the worst mechanism that is known."""

    def __init__(self, terrain: Terrain, fs: float, worst: Found | None = None) -> None:
        self.terrain, self.laid, self.section, self.fs = terrain, terrain.laid, terrain.section, fs
        self.materials, self.surroundings = Materials(terrain.laid), Surroundings(terrain)
        self.outside: Outside = outside_of(terrain, self.materials, fs)
        self.box = box = self.outside.box
        self.profile = self.section.ground.between(box.left, box.right)
        self.worst = worst
        self.slip_lines = _slip_lines(worst)
        self.loads = [each for each in map(self._spread, self.section.loads) if self._bears(each)]
        self.steps = list(filter(self._may_fail, self.surroundings.steps))
        self.bases = [part for base in _joined(sorted(self._bases())) for part in self._cut(base)]
        opened = [float(worst.jumps[k, 0]) for k in worst.cracks] if worst else []
        self.cracks = self._cracks(opened) if terrain.crack.depth else []
        # The units in which the equations are written, so that their numbers are near 1.
        self.length = max([terrain.size, *(each.size for each in terrain.features)])
        self.stress = self.length * self.section.layers[0].soil.unit_weight
        self.token_cohesion = _TOKEN_COHESION * self.stress

    def ground_at(self, x: float) -> Point:
        return x, self.section.ground.height_at(x)

    def _may_fail(self, step: BareSlope) -> bool:
        """Unless it stands with ease on its cohesion alone, or on its friction alone."""
        points = np.array(step.points)
        under = np.vstack(
            [points[:-1] * 0.9 + points[1:] * 0.1, points[:-1] * 0.1 + points[1:] * 0.9]
        )
        under += (math.copysign(1e-6, points[-1, 1] - points[0, 1]), -1e-6)
        soil = self.materials.soils(under, under[:, None] - (0.0, 0.5 * step.height))
        load = self.load_near(step)
        if soil.cohesion.min() / self.fs > 0.4 * soil.unit_weight.max() * step.height + 0.6 * load:
            return False
        run, rise = np.abs(np.diff(points, axis=0)).T
        easy = (0.4 if soil.pore_pressure.any() else 0.8) * soil.tan_phi.min() / self.fs
        return bool((rise > (easy - self.materials.site.kh) * run).any())

    def load_near(self, step: BareSlope) -> float:
        """The greatest pressure, in kPa, that may bear within its height of the step."""
        left, right = step.left - step.height, step.right + step.height
        near = (load for load in self.loads if load.left < right and load.right > left)
        return sum(max(load.left_pressure, load.right_pressure) for load in near)

    def _vertical_steps(self) -> list[float]:
        return [a[0] for a, b in pairwise(self.profile) if a[0] == b[0]]

    def _bears(self, load: StripLoad) -> bool:
        inside = load.right > self.box.left and load.left < self.box.right
        return inside and bool(load.left_pressure or load.right_pressure)

    def _spread(self, load: StripLoad | LineLoad) -> StripLoad:
        """A line load bears on a narrow base, which keeps to one side of a step or a face."""
        if isinstance(load, StripLoad):
            return load
        width, x = max(self.terrain.stiff_width(load), 1e-3), load.x
        edges = [end[0] for face in self.section.faces for end in (face.foot, face.crest)]
        edges += self._vertical_steps()
        nearest = min(edges, key=lambda edge: abs(edge - x))
        # As narrow as it can well be, since mechanisms take the load at one point.
        easy = load.force / (2 * _EASY_EDGE * max(self._bearing(x, 0.5 * width), 1e-9))
        half = min(max(abs(nearest - x), 0.05 * width), max(0.25 * width, easy), 0.5 * width)
        if abs(nearest - x) < half:
            x = nearest + math.copysign(half, x - nearest)
        return as_a_strip(load, self._to_one_side(x, half), half)

    def _outcrops(self, left: float, right: float) -> list[float]:
        """Where the worst mechanism's slip lines meet the ground, between two values of x."""
        ends = shapely.get_coordinates(self.slip_lines).tolist()
        inside = ((x, y) for x, y in ends if left + _TOUCHING < x < right - _TOUCHING)
        return sorted({x for x, y in inside if y > self.section.ground.height_at(x) - _TOUCHING})

    def _to_one_side(self, middle: float, half: float) -> float:
        """The middle of a base that lies on the side of the worst mechanism which sinks faster."""
        worst, outcrops = self.worst, self._outcrops(middle - half, middle + half)
        if not (worst and outcrops):
            return middle
        edge = min(outcrops, key=lambda x: abs(x - middle))
        sides = (edge - half, edge + half)
        return min(sides, key=lambda x: worst.velocity_at(self.ground_at(x))[1])

    def _cut(self, base: Base) -> list[Base]:
        """A base breaks where it would hold the worst mechanism back, but not into slivers."""
        margin = 0.25 * (base.right - base.left)
        marks = [
            base.left,
            *self._outcrops(base.left + margin, base.right - margin)[:1],
            base.right,
        ]
        return [Base(*ends) for ends in pairwise(marks)]

    def _bases(self) -> Iterator[Base]:
        """Under each line load, and each edge of a strip that would fail if it were flexible."""
        for load in self.section.loads:
            if load.level is not None:
                continue
            if isinstance(load, LineLoad):
                spread = self._spread(load)
                yield from [Base(spread.left, spread.right)] if load.force else []
                continue
            width = max(
                self.terrain.stiff_width(load),
                min(0.1 * self.section.height, load.right - load.left),
            )
            for x, inward in ((load.left, width), (load.right, -width)):
                if self.is_hard_edge(load, x):
                    yield Base(*sorted((x, x + inward)))

    def is_hard_edge(self, load: StripLoad, x: float) -> bool:
        inside = self.box.left < x < self.box.right
        return inside and load.pressure_at(x) > _EASY_EDGE * self._bearing(x, 0.0)

    def _bearing(self, x: float, width: float) -> float:
        """c Nc + γ B Nγ / 2, in kPa, at the mobilised strength (Prandtl; Hansen's Nγ)."""
        under = np.array([self.ground_at(x)]) - (0.0, 1e-6)
        soil = self.materials.soils(under, under[:, None])
        tan_phi = min(max(float(soil.tan_phi[0]) / self.fs, 1e-6), 2.0)
        nq = math.exp(math.pi * tan_phi) * (tan_phi + math.hypot(1, tan_phi)) ** 2
        # Artesian water takes away some of the cohesion's effect.
        lifting = soil.pore_pressure[0, 0] - on_line(self.materials.strips_at(x)["pond"], x)
        cohesion = soil.cohesion[0, 0] / self.fs - max(lifting, 0.0) * tan_phi
        return float((nq - 1) * (cohesion / tan_phi + 0.75 * soil.unit_weight[0] * width * tan_phi))

    def _cracks(self, wanted: Sequence[float]) -> list[float]:
        """Those wanted, and more at even steps from the crest to well behind the nails."""
        terrain, depth = self.terrain, self.terrain.crack.depth
        step = max(1.5 * depth, 0.3 * terrain.size)
        first = self.section.faces[0].crest[0] + 0.5 * depth
        found: list[float] = []
        for x in [*wanted, *np.arange(first, terrain.back + 1.5 * terrain.size, step).tolist()]:
            room = 0.5 * depth if x in wanted else 0.6 * step
            is_clear = all(abs(x - edge) > 0.1 * depth for edge in self._vertical_steps())
            if terrain.may_crack(x) and is_clear and all(abs(x - other) > room for other in found):
                found.append(x)
        return sorted(found)


def _slip_lines(worst: Found | None) -> Any:
    """Those that do a fair share of its shearing."""
    if not worst or worst.motion == "ravelling":
        return shapely.MultiLineString()
    speeds = np.hypot(worst.jumps[:, 4], worst.jumps[:, 5])
    lines = worst.jumps[speeds > _SLOW * speeds.max(), :4].reshape(-1, 2, 2)
    return shapely.MultiLineString(list(lines))


def _joined(bases: Sequence[Base]) -> list[Base]:
    """Those that touch are one."""
    joined: list[Base] = []
    for base in bases:
        if joined and base.left <= joined[-1].right + 1e-6:
            joined[-1] = Base(joined[-1].left, max(base.right, joined[-1].right))
        else:
            joined.append(base)
    return joined
