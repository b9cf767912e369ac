"""The nodes of a refinement: those of a mechanism, and more around them."""

import numpy as np
import shapely

from snailpy.core.records import Floats
from snailpy.model.shapes import Shape
from snailpy.stability.mechanisms.nodes import ON_LINE, NodePlacer, corners, distances
from snailpy.stability.mechanisms.terrain import Box


def points_around(
    placer: NodePlacer, jumps: Floats, box: Box, radius: float, turn: int, most: int
) -> Floats:
    """The ends of a mechanism's lines, and points `radius` from the `most` that matter most."""
    shapes: Shape = shapely.linestrings(jumps[:, :4].reshape(-1, 2, 2))
    importance = shapely.length(shapes) * np.hypot(jumps[:, 4], jumps[:, 5])
    order = np.argsort(-importance, kind="stable")
    ends = jumps[order, :4].reshape(-1, 2)
    lines, shapes = jumps[order[:most]], shapes[order[:most]]
    long = lines[shapely.length(shapes) > 6 * radius][: most // 2]
    middles = (long[:, :2] + long[:, 2:4]) / 2
    sideways = (long[:, 2:4] - long[:, :2])[:, ::-1] * (-1, 1)
    sideways *= 0.5 * radius / np.hypot(*sideways.T)[:, None]
    cuts = shapely.get_coordinates(shapely.union_all([*shapes, *placer.boundaries]))
    cuts = cuts[shapely.dwithin(shapely.points(cuts), shapely.multilinestrings(shapes), ON_LINE)]
    chief = placer.merged([(ends, 0.5 * radius)], box)[:most]
    centres = placer.merged([(chief, 0.0), (cuts[: 4 * most], radius)], box)
    centres = centres[: len(chief) + most // 3]
    angles = np.pi / 2 * (np.arange(4) + 0.5 * (turn % 2))
    ring = radius * np.column_stack([np.cos(angles), np.sin(angles)]).round(12)
    ranked = [(placer.face_ends, 0.0), (ends, 0.0)]
    ranked.append((_near(placer.marks, centres, 2 * radius), 0.05 * radius))
    for line in (placer.ground, *placer.boundaries):
        near: Shape = shapely.points(
            centres[shapely.dwithin(shapely.points(centres), line, radius)]
        )
        if len(near):
            along = np.add.outer(shapely.line_locate_point(line, near), (0, -radius, radius))
            spots = shapely.line_interpolate_point(line, np.maximum(along.T.ravel(), 0))
            bends = corners([line], 0.03 * radius, 200)
            ranked.append((_near(bends, shapely.get_coordinates(near), 1.5 * radius), 0.0))
            ranked.append((shapely.get_coordinates(spots), -0.4 * radius))
    for points in (centres, (centres[:, None] + ring).reshape(-1, 2)):
        ranked.append((points, 0.45 * radius))
    ranked.append((np.vstack([middles - sideways, middles + sideways]), 0.9 * radius))
    return placer.merged(ranked, box)


def _near(points: Floats, centres: Floats, radius: float) -> Floats:
    apart = distances(points, centres)
    return points[(apart < radius).any(axis=1)]
