"""Earth pressure, and conventional retaining walls.

    wall = snailpy.read_wall("wall.toml")
    calculation = snailpy.walls.analyse(wall)

The names in `__all__` are public. Units are m, kN, kPa and degrees.
"""

from snailpy.walls.coefficients import at_rest, coulomb, mononobe_okabe, rankine
from snailpy.walls.inputs import (
    Backfill,
    Counterfort,
    EarthPressure,
    Earthquake,
    Front,
    GravityWall,
    HakamArms,
    Layer,
    LineLoad,
    Required,
    SheetPile,
    Strips,
    StripWall,
    Tie,
    Wall,
)
from snailpy.walls.sides import WallCalculation

__all__ = [
    "Backfill",
    "Counterfort",
    "EarthPressure",
    "Earthquake",
    "Front",
    "GravityWall",
    "HakamArms",
    "Layer",
    "LineLoad",
    "Required",
    "SheetPile",
    "StripWall",
    "Strips",
    "Tie",
    "Wall",
    "WallCalculation",
    "analyse",
    "at_rest",
    "coulomb",
    "mononobe_okabe",
    "rankine",
]


def analyse(wall: Wall) -> WallCalculation:
    """The wall's pressures, forces and checks."""
    # Shapely is imported only when a wall is analysed.
    from snailpy.walls import earth_pressure, gravity, sheet_piles, strips

    match wall:
        case EarthPressure():
            return earth_pressure.analyse_pressure(wall)
        case GravityWall():
            return gravity.analyse_gravity(wall)
        case SheetPile():
            return sheet_piles.analyse_pile(wall)
        case StripWall():
            return strips.analyse_strips(wall)
    raise TypeError(f"{type(wall).__name__} is not one of the wall types")
