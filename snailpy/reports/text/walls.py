"""A conventional wall's calculation, with its wall file listed."""

from snailpy.formats.output.json_data import Data
from snailpy.formats.wall.writer import listing, wall_text
from snailpy.reports.text.calculation import calculation_data, calculation_text
from snailpy.walls.sides import WallCalculation


def wall_report(calculation: WallCalculation) -> str:
    return calculation_text(
        calculation, ["", "Input", "=====", *listing(calculation.wall).splitlines()]
    )


def wall_data(calculation: WallCalculation) -> Data:
    return calculation_data(calculation) | {"wall": wall_text(calculation.wall)}
