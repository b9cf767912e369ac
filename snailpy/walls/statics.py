"""Forces on a block, with moments about its toe."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

from snailpy.model.calculation import Column, Table
from snailpy.units import LENGTH, LINE_LOAD, MOMENT, System, rounded
from snailpy.walls.pressure import Band


class Force(NamedTuple):
    """`down` acts at x, and `out` (away from the backfill) at y."""

    label: str
    down: float = 0.0
    x: float = 0.0
    out: float = 0.0
    y: float = 0.0


class Totals(NamedTuple):
    down: float
    out: float
    resisting: float
    overturning: float

    def eccentricity(self, width: float) -> float:
        """Of the base reaction, from the middle of the base towards the toe."""
        return width / 2 - (self.resisting - self.overturning) / self.down


def totals(forces: Iterable[Force]) -> Totals:
    """A force that lifts counts as overturning, and one that pushes inward as resisting."""
    forces = list(forces)
    moments = [m for force in forces for m in (force.down * force.x, -force.out * force.y)]
    return Totals(
        down=sum(force.down for force in forces),
        out=sum(force.out for force in forces),
        resisting=sum(moment for moment in moments if moment > 0),
        overturning=-sum(moment for moment in moments if moment < 0),
    )


def band_label(band: Band, units: System) -> str:
    top, bottom = (rounded(LENGTH.from_si(depth, units), 3) for depth in (band.top, band.bottom))
    return f"{band.kind.capitalize()} {top} to {bottom}"


def band_forces(
    bands: Iterable[Band], height: float, x_at: Callable[[float], float], units: System
) -> Iterator[Force]:
    """For ground whose top is at `height`, on a plane that passes through (x_at(y), y)."""
    for band in bands:
        y = height - band.depth
        yield Force(band_label(band, units), band.vertical, x_at(y), band.horizontal, y)


def force_table(forces: Sequence[Force], key: str = "forces") -> Table:
    columns = (
        Column("force", "Force"),
        Column("down", "Down", LINE_LOAD),
        Column("x", "Arm x", LENGTH),
        Column("down_moment", "Moment", MOMENT),
        Column("out", "Out", LINE_LOAD),
        Column("y", "Arm y", LENGTH),
        Column("out_moment", "Moment", MOMENT),
    )

    def cells(force: float, arm: float) -> tuple[float | None, ...]:
        return (force, arm, force * arm) if abs(force) > 1e-9 else (None, None, None)

    rows = [(each.label, *cells(each.down, each.x), *cells(each.out, each.y)) for each in forces]
    sums = (sum(row[k] or 0.0 for row in rows) if k in (1, 3, 4, 6) else None for k in range(1, 7))  # type: ignore[misc]
    return Table(key, columns, [*rows, ("Sum", *sums)])
