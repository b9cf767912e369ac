"""Helpers for shapely's polygons."""

from typing import Any

import shapely

Shape = Any


def areas_of(shape: Shape) -> Shape:
    """Without the stray lines and slivers that clipping leaves."""
    parts = shapely.get_parts(shapely.get_parts(shape))
    return shapely.MultiPolygon([part for part in parts if part.area > 1e-9])
