"""The slopes around a wall, and which failures among them are not the wall's.

A kerb, a ditch, a far bank or the ground under a footing may fail while the wall stays. Each is
reported apart. A larger slope close to the wall is part of the job, and its F can govern.
"""

import math
from collections.abc import Iterator
from itertools import groupby, pairwise
from typing import NamedTuple

from snailpy.model.geometry import Point, simplified
from snailpy.stability.mechanisms.extent import Extent, failure_apart
from snailpy.stability.mechanisms.found import Found
from snailpy.stability.mechanisms.terrain import HIGHEST_STEP, NEAR, Terrain

_LEVEL = 0.1  # rise over run: flatter ground is no slope
_STEEP = 0.7  # rise over run
_ROUGHNESS = 0.15  # m: bumps as small as this do not divide one slope into several


class BareSlope(NamedTuple):
    """Bare ground that rises or falls all the way, from left to right."""

    points: tuple[Point, ...]

    @property
    def height(self) -> float:
        return abs(self.points[-1][1] - self.points[0][1])

    @property
    def is_steep(self) -> bool:
        return self.height > _STEEP * (self.right - self.left)

    @property
    def left(self) -> float:
        return self.points[0][0]

    @property
    def right(self) -> float:
        return self.points[-1][0]


class Surroundings:
    """The bare slopes around the wall: the `large` ones of the job, and the `steps` apart."""

    def __init__(self, terrain: Terrain) -> None:
        self.terrain, section = terrain, terrain.section
        self.highest_step = HIGHEST_STEP
        if not terrain.wall_only:
            self.highest_step = min(HIGHEST_STEP, 0.5 * section.height)
        self.slopes = [
            slope
            for ground in self._between_the_faces()
            for slope in _slopes_of(simplified(ground, _ROUGHNESS), _LEVEL)
        ]
        self.large = [slope for slope in self.slopes if not self._is_apart(slope)]
        self.steps = self._steps()

    def _between_the_faces(self) -> Iterator[list[Point]]:
        terrain, faces = self.terrain, self.terrain.section.faces
        ends = [end for face in faces for end in (face.foot, face.crest)]
        marks = [terrain.profile[0], *ends, terrain.profile[-1]]
        for start, end in zip(marks[::2], marks[1::2], strict=True):
            first, last = terrain.distance_of(start), terrain.distance_of(end)
            along = zip(terrain.distances, terrain.profile, strict=True)
            if last - first > 1e-6:
                yield [start, *(p for d, p in along if first + 1e-6 < d < last - 1e-6), end]

    def _is_far(self, left: float, right: float, height: float) -> bool:
        terrain, section = self.terrain, self.terrain.section
        if not section.nails:
            return right < terrain.concern[0] or left > terrain.concern[1]
        away = max(section.toe[0] - right, left - terrain.back)
        return away > NEAR * (section.height + height)

    def _is_apart(self, slope: BareSlope) -> bool:
        is_low = slope.height <= self.highest_step + 1e-9
        return is_low or self._is_far(slope.left, slope.right, slope.height)

    def _steps(self) -> list[BareSlope]:
        """The bare slopes that are not the wall's, and the steep bits of those that are."""
        found = [
            step
            for ground in self._between_the_faces()
            for gradient in (_LEVEL, _STEEP)
            for step in _slopes_of(ground, gradient)
        ]
        found = [step for step in dict.fromkeys(found) if self._is_apart(step)]
        return [
            step
            for step in found
            if not any(_holds(slope, step) and _is_alike(slope, step) for slope in self.large)
        ]

    def ravels_apart(self, point: Point) -> bool:
        """Whether the ravelling of the bare ground at this point is not the wall's."""
        x = point[0]
        on_a_face = any(face.foot <= point <= face.crest for face in self.terrain.section.faces)
        if on_a_face or any(slope.left <= x <= slope.right for slope in self.large):
            return False
        return any(step.left <= x <= step.right for step in self.steps) or self._is_far(x, x, 0)

    def fails_apart(self, found: Extent) -> bool:
        """Whether a failure that moves no face is not the wall's."""
        terrain, section, (left, right, _) = self.terrain, self.terrain.section, found.box
        heights = [y for _, y in section.ground.between(left - 1e-6, right)]
        relief, failure = max(heights) - min(heights), failure_apart(terrain, found)
        if self._is_far(left, right, relief):
            return True
        if any(left < face.foot[0] < right for face in section.faces):
            return False
        if failure == "bearing":
            return bool(section.nails) or terrain.wall_only
        bare = (face for face in section.faces if face not in terrain.facings)
        if any(left <= face.crest[0] and right >= face.foot[0] for face in bare):
            return False
        return failure == "slope" and 1e-5 < relief <= self.highest_step + 1e-5

    def labelled(self, found: Found) -> Found:
        """The same mechanism, marked `apart` if it is not the wall's."""
        stays = not found.moved(self.terrain.section.faces)
        return found._replace(apart=stays and self.fails_apart(found))


def _slopes_of(ground: list[Point], gradient: float) -> Iterator[BareSlope]:
    def heading(pair: tuple[Point, Point]) -> float:
        (x0, y0), (x1, y1) = pair
        return math.copysign(1, y1 - y0) if abs(y1 - y0) > gradient * (x1 - x0) else 0

    for way, run in groupby(pairwise(ground), heading):
        if way:
            pairs = list(run)
            yield BareSlope((pairs[0][0], *(end for _, end in pairs)))


def _holds(slope: BareSlope, step: BareSlope) -> bool:
    return slope.left <= step.left and step.right <= slope.right


def _is_alike(slope: BareSlope, step: BareSlope) -> bool:
    """The step is hardly steeper than the slope that it lies in."""
    steep, steeper = (math.atan2(s.height, s.right - s.left) for s in (slope, step))
    return steeper < steep + math.radians(5)
