"""A mechanism as a search leaves it, before it is described."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from snailpy.core.records import Floats
from snailpy.model.geometry import Point
from snailpy.model.nails import Face
from snailpy.stability.mechanisms.results import Motion
from snailpy.stability.mechanisms.terrain import Box

_NONE = np.empty((0, 8))


class Found(NamedTuple):
    """At the mobilisation `m`, the work done is at least the work resisted.

    `jumps` has a row for each stretch of slip line, with the fields of the core's `Jump`.
    """

    motion: Motion
    m: float
    jumps: Floats
    left_to_nails: float  # the work done, less that which the soil resists
    centre: tuple[float, float] | None = None
    cracks: tuple[int, ...] = ()  # which of the jumps are cracks
    partings: Floats = _NONE  # like `jumps`, where the facing leaves the ground
    apart: bool = False  # it is not the wall's, and decides nothing

    @property
    def across_nails(self) -> Floats:
        """Every jump that can stretch a nail."""
        return np.vstack([self.jumps, self.partings])

    @property
    def leaves_the_facing(self) -> bool:
        return bool(len(self.partings))

    @property
    def middles(self) -> list[Point]:
        """Of the slip lines."""
        return list(map(tuple, ((self.jumps[:, :2] + self.jumps[:, 2:4]) / 2).tolist()))

    @property
    def box(self) -> Box:
        xs, ys = self.jumps[:, [0, 2]], self.jumps[:, [1, 3]]
        return Box(float(xs.min()), float(xs.max()), float(ys.min()))

    def heights_at(self, x: float) -> Floats:
        """The height of each line at this x; infinite for one that does not pass there."""
        x0, y0, x1, y1 = self.jumps[:, :4].T
        passes = (x0 <= x) != (x1 <= x)
        share = (x - x0) / np.where(passes, x1 - x0, 1.0)
        return np.where(passes, y0 + share * (y1 - y0), np.inf)

    def velocity_at(self, point: Point) -> Point:
        """The sum of the jumps across the lines beneath the point."""
        x, y = point
        beneath = self.heights_at(x) < y
        if self.centre:
            # Over an overhang the surface is passed twice.
            return (y - self.centre[1], self.centre[0] - x) if beneath.sum() % 2 else (0.0, 0.0)
        vx, vy = self.jumps[beneath, 4:6].sum(axis=0).tolist()
        return vx, vy

    def moved(self, faces: Sequence[Face]) -> list[Face]:
        """The faces whose top or middle moves by a fair share of the usual jump across a line."""
        if self.motion == "ravelling":
            return []
        x0, y0, x1, y1, vx, vy = self.jumps[:, :6].T
        jumps = np.hypot(vx, vy)
        sliding = jumps * np.hypot(x1 - x0, y1 - y0)
        usual = float(sliding @ jumps / sliding.sum()) if sliding.any() else 1.0

        def speed(face: Face, share: float) -> float:
            x, y = face.point_at(face.foot[1] + share * face.height)
            return math.hypot(*self.velocity_at((x + 1e-4 * face.height, y)))

        return [face for face in faces if max(speed(face, 0.5), speed(face, 0.99)) > 0.05 * usual]
