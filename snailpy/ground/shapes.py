"""The tabulated ground as shapely polygons."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
import shapely

from snailpy.core.ground.records import AIR
from snailpy.core.records import array
from snailpy.ground.tabulation import Tabulation
from snailpy.model.cross_section import CrossSection
from snailpy.model.shapes import Shape, areas_of

Box = tuple[float, float, float, float]  # left, bottom, right, top


class SoilBody(NamedTuple):
    """A piece of one layer, all of one unit weight."""

    layer: int
    unit_weight: float  # kN/m3
    shape: Shape


def bodies(section: CrossSection, box: Box) -> Iterator[SoilBody]:
    """The ground within the box. Bands between the same two boundaries make one polygon."""
    left, bottom, right, _ = box
    ground = Tabulation.of(section).ground
    strips, bands = array(ground.strips)[: ground.site.strip_count], array(ground.bands)
    strips = strips[(strips["right"] > left) & (strips["left"] < right)]
    counts = strips["last_band"] - strips["first_band"] + 1
    owner = np.repeat(np.arange(len(strips)), counts)
    numbers = np.arange(strips["first_band"][0], strips["last_band"][-1] + 1)
    is_last = numbers == strips["last_band"][owner]
    below = np.where(is_last, numbers, numbers + 1)
    xs = np.clip(np.column_stack([strips["left"], strips["right"]]), left, right)[owner]

    def heights(which: Any) -> Any:
        return bands["top"]["at0"][which, None] + bands["top"]["slope"][which, None] * xs

    tops = heights(numbers)
    bottoms = np.where(is_last[:, None], np.minimum(tops, bottom) - 1, heights(below))
    layer, weight = bands["layer"][numbers], -bands["overburden"]["per_y"][numbers]
    edges = bands["boundary"][numbers], np.where(is_last, -1, bands["boundary"][below])
    keys = np.column_stack([layer, weight, *edges])
    order = np.lexsort([owner, *keys.T])
    order = order[layer[order] != AIR]
    breaks = (np.diff(keys[order], axis=0) != 0).any(axis=1) | (np.diff(owner[order]) != 1)
    for run in np.split(order, np.flatnonzero(breaks) + 1):
        upper, lower = (np.column_stack([xs[run].ravel(), y[run].ravel()]) for y in (tops, bottoms))
        polygon = shapely.make_valid(shapely.Polygon(np.vstack([upper, lower[::-1]])))
        shape = areas_of(areas_of(polygon) & shapely.box(*box))
        if shape.area:
            yield SoilBody(int(layer[run[0]]), float(weight[run[0]]), shape)


def soil_shapes(section: CrossSection, box: Box) -> dict[str, Shape]:
    """Each soil's part of the box, by its name."""
    parts: dict[str, list[Shape]] = {soil.name: [] for soil in section.soils}
    for body in bodies(section, box):
        parts[section.layers[body.layer].soil.name].append(body.shape)
    # Grown by a hair, so that rounding leaves no crack between two pieces.
    return {
        name: areas_of(shapely.union_all(shapely.buffer(some, 1e-7, join_style="mitre")))
        for name, some in parts.items()
    }
