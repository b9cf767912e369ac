"""The soils of a section as shapely polygons."""

from collections.abc import Sequence
from typing import Any

import shapely

from snailpy.model.parts import Point
from snailpy.model.profiles import between, ground, line_height
from snailpy.model.section import Section

Shape = Any
Box = tuple[float, float, float, float]  # left, bottom, right, top


def areas_of(shape: Shape) -> Shape:
    """Without the stray lines and slivers that clipping leaves."""
    parts = shapely.get_parts(shapely.get_parts(shape))
    return shapely.MultiPolygon([part for part in parts if part.area > 1e-9])


def under(line: Sequence[Point], box: Box) -> Shape:
    """The part of the box below a polyline that spans it."""
    left, bottom, right, _ = box
    floor = min(bottom, *(y for _, y in line)) - 1
    polygon = shapely.make_valid(shapely.Polygon([*line, (right, floor), (left, floor)]))
    return areas_of(areas_of(polygon) & shapely.box(*box))


def soil_shapes(section: Section, box: Box) -> list[Shape]:
    """Each soil's part of the box."""
    left, _, right, _ = box
    remaining, shapes = under(between(ground(section), left, right), box), []
    for top in filter(None, (soil.top for soil in reversed(section.soils))):
        below = under([(x, line_height(top, x)) for x in (left, right)], box)
        shapes.append(areas_of(remaining & below))
        remaining = areas_of(remaining - below)
    return [remaining, *reversed(shapes)]
