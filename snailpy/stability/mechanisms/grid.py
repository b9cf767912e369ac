"""The first nodes of a region: a square grid, and rows along the ground and the boundaries."""

from collections.abc import Iterator

import numpy as np
import shapely

from snailpy.core.records import Floats
from snailpy.model.shapes import Shape
from snailpy.stability.mechanisms.nodes import ON_LINE, NodePlacer, corners, distances
from snailpy.stability.mechanisms.terrain import Box


def grid_points(
    placer: NodePlacer, box: Box, anchor: Floats, count: int, top: float
) -> tuple[Floats, float]:
    """About `count` points in the soil up to `top`, more on its boundaries, and their spacing."""
    xs = np.linspace(box.left, box.right, 50)
    depths = np.maximum(np.minimum(placer.ground_at(xs), top) - box.bottom, 0)
    spacing = float(np.sqrt(depths.mean() * (box.right - box.left) / count))
    xs, ys = (
        at + spacing * np.arange(np.ceil((low - at) / spacing), (high - at) / spacing + 1e-9)
        for at, low, high in (
            (anchor[0], box.left, box.right),
            (anchor[1], box.bottom, box.bottom + depths.max()),
        )
    )
    window = shapely.box(box.left, box.bottom, box.right, box.bottom + depths.max() + spacing)
    ground = _parts([placer.ground & window])
    boundaries = _parts([line & window for line in placer.boundaries])
    # Many boundaries share the same number of nodes as a few.
    step = max(spacing, sum(line.length for line in boundaries) / count)
    ranked = [
        (placer.face_ends, 0.0),
        (placer.marks, 0.02 * spacing),
        (corners(boundaries, 0.03 * spacing, count // 2), 0.0),
        (corners(ground, 0.03 * spacing, count // 4), 0.0),
        *((points, 0.3 * spacing) for points in _along(ground, spacing, 0.7 * spacing, xs)),
        *((points, 0.0) for points in _along(boundaries, spacing, step, xs)),
    ]
    inner = np.stack(np.meshgrid(xs, ys), axis=-1).reshape(-1, 2)
    clear = ~shapely.dwithin(
        shapely.points(inner), shapely.MultiLineString(ground + boundaries), 0.25 * spacing
    )
    return placer.merged([*ranked, (inner[clear], 0.25 * spacing)], box), spacing


def _parts(shapes: list[Shape]) -> list[Shape]:
    return [part for part in shapely.get_parts(shapes) if part.length > ON_LINE]


def _along(lines: list[Shape], spacing: float, step: float, xs: Floats) -> Iterator[Floats]:
    """Points on each line: in the grid's columns where it is flat, and evenly where it is steep."""
    for line in lines:
        x, y = shapely.get_coordinates(line).T
        columns = xs[(xs > x[0]) & (xs < x[-1])][:: max(round(step / spacing), 1)]
        points = np.column_stack([columns, np.interp(columns, x, y)])
        evenly = np.linspace(0, line.length, int(line.length / step) + 2)
        spots = shapely.get_coordinates(shapely.line_interpolate_point(line, evenly))
        gaps = distances(spots, points)
        yield np.vstack([points, spots[(gaps > 0.8 * max(step, spacing)).all(axis=1)]])
