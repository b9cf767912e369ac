"""From a mechanism's slip lines to its moving blocks and its outer boundary."""

from itertools import pairwise

import numpy as np
import shapely

from snailpy.model.cross_section import CrossSection
from snailpy.model.geometry import Point, corners_of
from snailpy.model.loads import Load
from snailpy.model.shapes import Shape
from snailpy.stability.mechanisms.found import Found
from snailpy.stability.mechanisms.results import Block
from snailpy.stability.mechanisms.terrain import Terrain


def lifts(found: Found, load: Load, section: CrossSection) -> bool:
    """Whether the mechanism raises the load, on the whole."""
    xs = np.linspace(load.left, load.right, 41).tolist()
    levels = (section.ground.height_at(x) if load.level is None else load.level for x in xs)
    return sum(found.velocity_at(point)[1] for point in zip(xs, levels, strict=True)) > 1e-12


def blocks_of(terrain: Terrain, found: Found) -> list[Block]:
    """The rigid blocks that a mechanism's slip lines cut the ground into."""
    if found.motion == "ravelling":
        return []
    starts, ends = found.jumps[:, :2], found.jumps[:, 2:4]
    # Each line runs on by a hair, so that it surely cuts the ground.
    hair = 1e-6 * (ends - starts) / np.hypot(*(ends - starts).T)[:, None]
    lines: Shape = shapely.linestrings(np.stack([starts - hair, starts, ends, ends + hair], axis=1))
    network = shapely.union_all([shapely.LineString(terrain.profile), *lines])
    blocks = []
    for shape in shapely.get_parts(shapely.polygonize(shapely.get_parts(network))):
        if shape.area > 1e-8 * terrain.size**2:
            inside = shape.representative_point().coords[0]
            blocks.append(Block(tuple(shape.exterior.coords), inside, found.velocity_at(inside)))
    return blocks


def outer_boundary(terrain: Terrain, found: Found, blocks: list[Block]) -> list[Point]:
    """The lowest slip line at each x, from the exit to the entry."""
    jumps = found.jumps
    if found.motion != "translation":
        return [tuple(jumps[0, :2].tolist()), *map(tuple, jumps[:, 2:4].tolist())]
    xs = {x for block in blocks for x, _ in block.outline} | set(jumps[:, [0, 2]].ravel().tolist())
    points: list[Point] = []
    for left, right in pairwise(sorted(xs)):
        heights = found.heights_at((left + right) / 2)
        if right - left > 1e-5 and np.isfinite(heights.min()):
            x0, y0, x1, y1 = jumps[heights.argmin(), :4].tolist()
            points += [(x, y0 + (x - x0) * (y1 - y0) / (x1 - x0)) for x in (left, right)]
    # A crack, or a line that overhangs, joins an end to the ground.
    ends = jumps[:, :4].reshape(-1, 2)
    out = ends[shapely.dwithin(shapely.points(ends), shapely.LineString(terrain.profile), 1e-6)]
    if points and (on_ground := sorted(map(tuple, out.tolist()))):
        points = [on_ground[0], *points, on_ground[-1]]
    return corners_of([(round(x, 5) + 0.0, round(y, 5) + 0.0) for x, y in points])
