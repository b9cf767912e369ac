"""A wall's schedule as CSV: one line for each nail, and no other."""

from snailpy.calculation.judgement import Judgement
from snailpy.formats.files.spreadsheet import Cell, csv_bytes
from snailpy.units import DIAMETER, LENGTH, MASS, STEEL_STRESS, VOLUME, System
from snailpy.whole_wall.quantities import bar_of
from snailpy.whole_wall.schedule import PlacedNail, Schedule

# The name, unit and decimals of each column that holds an amount.
_AMOUNTS = {
    "station": (LENGTH, 3),
    "elevation": (LENGTH, 3),
    "length": (LENGTH, 3),
    "unbonded": (LENGTH, 3),
    "bar_diameter": (DIAMETER, 3),
    "yield": (STEEL_STRESS, 1),
    "hole": (DIAMETER, 3),
    "steel": (MASS, 3),
    "grout": (VOLUME, 6),
}
_COLUMNS = (
    *("nail", "row", "station", "elevation", "length", "dip", "bar", "test", "zone"),
    *("unbonded", "bar_diameter", "yield", "hole", "steel", "grout"),
)


def schedule_csv(schedule: Schedule, judged: Judgement) -> bytes:
    """The schedule as a file. Every line ends with the verdict, so that no part is without it."""
    units = schedule.units
    unit_of = {name: f"_{quantity.symbol(units)}" for name, (quantity, _) in _AMOUNTS.items()}
    heads = [name + (unit_of | {"dip": "_deg"}).get(name, "") for name in _COLUMNS]
    lines = (_cells(number, nail, units) for number, nail in enumerate(schedule.nails, 1))
    verdict = judged.headline + ("" if judged.passed else " Do not build from this schedule.")
    return csv_bytes([[*heads, "verdict"], *([*line, verdict] for line in lines)])


def _cells(number: int, nail: PlacedNail, units: System) -> list[Cell]:
    like = nail.like
    in_si = {
        "station": nail.station,
        "elevation": nail.elevation,
        "length": like.length,
        "unbonded": like.unbonded_length,
        "bar_diameter": like.bar_diameter,
        "yield": like.yield_stress,
        "hole": like.hole_diameter,
        "steel": nail.steel,
        "grout": nail.grout,
    }
    cells: dict[str, Cell] = {
        name: round(quantity.from_si(in_si[name], units), decimals) + 0.0
        for name, (quantity, decimals) in _AMOUNTS.items()
    }
    cells |= {"nail": number, "row": nail.row, "dip": round(like.inclination, 2)}
    cells |= {
        "bar": bar_of(like, units),
        "test": "proof" if nail.is_tested else "",
        "zone": nail.zone,
    }
    return [cells[name] for name in _COLUMNS]
