"""The width that limit analysis gives a load, since no soil can bear one at a point."""

import math
from dataclasses import replace

import shapely

from snailpy.ground.tabulation import Tabulation
from snailpy.model.cross_section import CrossSection
from snailpy.model.loads import LineLoad, Load, StripLoad


def stiff_width(section: CrossSection, load: Load) -> float:
    """How far in from its edges a load is taken as a stiff base, in m.

    On soil without cohesion the very edge of a flexible load, or a line load, fails at any F.
    The width is twice the height of soil that weighs as much, up to a quarter of the wall's.
    """
    weight = min(soil.unit_weight for soil in section.soils)
    if isinstance(load, LineLoad):
        return min(2 * math.sqrt(load.force / weight), max(0.25 * section.height, 0.5))
    spare = max(load.left_pressure, load.right_pressure)
    spare -= 2 * min(soil.cohesion for soil in section.soils)
    return min(max(2 * spare / weight, 0.0), 0.25 * section.height, load.right - load.left)


def as_a_strip(load: LineLoad, middle: float, half_width: float) -> StripLoad:
    """The same force, spread evenly about `middle`."""
    pressure = load.force / (2 * half_width)
    return StripLoad(
        left=middle - half_width,
        right=middle + half_width,
        left_pressure=pressure,
        right_pressure=pressure,
        level=load.level,
        variable=load.variable,
    )


def tabulated(section: CrossSection) -> Tabulation:
    """The section as both bounds take it: a buried line load is a narrow strip."""
    section = section.factored
    loads = tuple(_spread_if_buried(section, load) for load in section.loads)
    return Tabulation.of(section if loads == section.loads else replace(section, loads=loads))


def _spread_if_buried(section: CrossSection, load: Load) -> Load:
    """It keeps inside the ground, if it can."""
    if not isinstance(load, LineLoad) or load.level is None:
        return load
    width = max(stiff_width(section, load), 1e-3)
    ground = shapely.LineString(section.ground.between(load.x - width, load.x + width))
    cover = float(shapely.distance(shapely.Point(load.x, load.level), ground))
    return as_a_strip(load, load.x, min(max(cover, 0.05 * width), 0.3 * width))
