"""The lines between different soils, as far as they show in the tabulated ground."""

import math
from collections import defaultdict

import shapely

from snailpy.core.ground.records import AIR
from snailpy.core.records import array
from snailpy.ground.shapes import Box
from snailpy.ground.tabulation import Tabulation
from snailpy.model.geometry import Point, corners_of
from snailpy.model.shapes import Shape


def soil_boundaries(laid: Tabulation, box: Box) -> list[Shape]:
    """Each runs from left to right, and ends at the box, the ground or another boundary."""
    left, _, right, _ = box
    strips, bands = (
        array(laid.ground.strips)[: laid.ground.site.strip_count],
        array(laid.ground.bands),
    )
    chains: defaultdict[int, list[list[Point]]] = defaultdict(list)
    for strip in strips[(strips["right"] > left) & (strips["left"] < right)]:
        stack = bands[strip["first_band"] : strip["last_band"] + 1]
        above, layers = stack["layer"][:-1], stack["layer"][1:]
        between = stack[1:][(above != layers) & (above != AIR)]
        xs = max(float(strip["left"]), left), min(float(strip["right"]), right)
        for number, (at0, slope) in zip(
            between["boundary"].tolist(), between["top"].tolist(), strict=True
        ):
            start, end = ((x, at0 + slope * x) for x in xs)
            runs = chains[number]
            if runs and math.dist(runs[-1][-1], start) < 1e-8:
                runs[-1].append(end)
            else:
                runs.append([start, end])
    corners = (corners_of(run) for runs in chains.values() for run in runs)
    lines = [shapely.LineString(run) & shapely.box(*box) for run in corners if len(run) > 1]
    return [part for part in shapely.get_parts(lines) if part.length > 1e-6]
