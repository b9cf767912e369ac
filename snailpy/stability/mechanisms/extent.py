"""Where a mechanism is, and what it shears there, however it was found."""

from typing import Protocol

from snailpy.core.ground.lookup import (
    at,
    band_at,
    effective_overburden,
    pore_pressure,
    sheared_band,
    strip_at,
)
from snailpy.core.ground.records import Band, Strip
from snailpy.model.geometry import Point
from snailpy.model.soils import Soil
from snailpy.stability.mechanisms.results import Failure, Motion
from snailpy.stability.mechanisms.terrain import Box, Terrain


class Extent(Protocol):
    """`middles` are points at which soil shears."""

    @property
    def motion(self) -> Motion: ...
    @property
    def box(self) -> Box: ...
    @property
    def middles(self) -> list[Point]: ...
    @property
    def leaves_the_facing(self) -> bool: ...


def _sheared_at(terrain: Terrain, x: float, y: float) -> tuple[Strip, Band]:
    """On a boundary, the weaker soil's band; on the ground, that just beneath."""
    ground = terrain.laid.ground
    strip = ground.strips[strip_at(ground, x)]
    band = max(band_at(ground.bands, strip, x, y, strip.first_band + 1), strip.first_band + 1)
    return strip, ground.bands[sheared_band(ground.bands, strip, band, x, y)]


def soil_at(terrain: Terrain, point: Point) -> Soil:
    _, band = _sheared_at(terrain, *point)
    return terrain.section.layers[band.layer].soil


def lifted_at(terrain: Terrain, found: Extent) -> Point | None:
    """A point of the mechanism where the pore pressure carries nearly all the weight above."""
    for x, y in found.middles:
        strip, band = _sheared_at(terrain, x, y)
        pore = pore_pressure(band, x, y) - at(strip.pond, x)
        spare = effective_overburden(strip, band, x, y) + at(strip.surcharge, x)
        if pore > 1.0 and spare < 0.1 * pore:
            return x, y
    return None


def lowest_soil(terrain: Terrain, found: Extent) -> Soil:
    """The soil that the mechanism shears along its lowest line."""
    return soil_at(terrain, min(found.middles, key=lambda point: point[1]))


def failure_apart(terrain: Terrain, found: Extent) -> Failure:
    """The kind of a failure that does not move the wall."""
    section, (left, right, bottom) = terrain.section, found.box
    if found.motion == "ravelling":
        return "ravelling"
    if lifted_at(terrain, found):
        return "uplift"
    heights = [y for _, y in section.ground.between(left, right)]
    loaded = any(load.left <= right and load.right >= left for load in section.loads)
    return "bearing" if loaded and max(heights) - min(heights) < min(heights) - bottom else "slope"
