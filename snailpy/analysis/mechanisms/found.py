"""A mechanism as a search leaves it, before it is described."""

from typing import NamedTuple

import numpy as np

from snailpy.analysis.mechanisms.terrain import Box
from snailpy.core.records import Floats
from snailpy.model.geometry import Point
from snailpy.model.mechanisms import Motion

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

    @property
    def across_nails(self) -> Floats:
        """Every jump that can stretch a nail."""
        return np.vstack([self.jumps, self.partings])

    @property
    def middles(self) -> list[Point]:
        """Of the slip lines."""
        return list(map(tuple, ((self.jumps[:, :2] + self.jumps[:, 2:4]) / 2).tolist()))

    @property
    def box(self) -> Box:
        xs, ys = self.jumps[:, [0, 2]], self.jumps[:, [1, 3]]
        return Box(float(xs.min()), float(xs.max()), float(ys.min()))
