"""Forces on a block in kN/m, with arms in m and moments about its toe."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

from snailpy.calculation.checks import Check, Term
from snailpy.calculation.kinds import Kind
from snailpy.calculation.parts import Column, Table
from snailpy.units import ANGLE, LENGTH, LINE_LOAD, MOMENT, System, rounded
from snailpy.walls.pressure import PressureBand


class Force(NamedTuple):
    """`down` acts at x, and `out` (away from the backfill) at y.

    A `deduction` lessens a weight, so it comes off the resisting moment instead of overturning.
    """

    label: str
    down: float = 0.0
    x: float = 0.0
    out: float = 0.0
    y: float = 0.0
    deduction: bool = False


class Totals(NamedTuple):
    down: float
    out: float
    resisting: float
    overturning: float

    def eccentricity(self, width: float) -> float:
        """Of the base reaction, from the middle towards the toe: e = B/2 - (MR - MO) / V."""
        return width / 2 - (self.resisting - self.overturning) / self.down


def totals(forces: Iterable[Force]) -> Totals:
    """A force that lifts counts as overturning, and one that pushes inward as resisting."""
    forces = list(forces)
    moments = [force.down * force.x for force in forces if not force.deduction]
    moments += [-force.out * force.y for force in forces]
    deducted = sum(force.down * force.x for force in forces if force.deduction)
    return Totals(
        down=sum(force.down for force in forces),
        out=sum(force.out for force in forces),
        resisting=deducted + sum(moment for moment in moments if moment > 0),
        overturning=-sum(moment for moment in moments if moment < 0),
    )


def combined(label: str, weights: Sequence[Force]) -> Force:
    """Several weights as one, at their centroid."""
    weight = sum(each.down for each in weights)
    x = sum(each.down * each.x for each in weights) / weight
    return Force(label, weight, x, 0.0, sum(each.down * each.y for each in weights) / weight)


def seismic_inertia(weight: Force, kh: float, kv: float) -> Force:
    """kh W outward and kv W upward, at the centroid of the weight W."""
    return Force("Inertia", -kv * weight.down, weight.x, kh * weight.down, weight.y, deduction=True)


def overturning(name: str, forces: Sequence[Force], required: float) -> Check:
    """F = MR / MO, the resisting over the overturning moment about the toe."""
    total = totals(forces)
    tipping = Term("MO", total.overturning, MOMENT, "sum of the overturning moments")
    holding = Term("MR", total.resisting, MOMENT, "sum of the resisting moments")
    return Check.worked(
        name,
        tipping,
        holding,
        required,
        "Statics, moments about the toe",
        kind=Kind.OVERTURNING,
        detail=name,
    )


def sliding(
    name: str, forces: Sequence[Force], friction: float, required: float, more: float = 0.0
) -> Check:
    """F = (V tan δ + R) / H, for the vertical and horizontal sums V and H.

    δ is the angle of `friction` on the base in degrees, and R is any `more` resistance.
    """
    total = totals(forces)
    resistance = max(total.down, 0.0) * math.tan(math.radians(friction)) + more
    terms = [
        Term("V", max(total.down, 0.0), LINE_LOAD, "sum of the downward forces"),
        Term("delta", friction, ANGLE, "angle of friction"),
    ]
    formula = "V × tan(delta)"
    if more:
        terms.append(Term("P", more, LINE_LOAD, "other resistance"))
        formula += " + P"
    pushing = Term("H", total.out, LINE_LOAD, "sum of the outward forces")
    holding = Term("R", resistance, LINE_LOAD, "resistance", formula, terms)
    return Check.worked(
        name,
        pushing,
        holding,
        required,
        "Statics, friction on the base",
        kind=Kind.SLIDING,
        detail=name,
    )


def band_label(band: PressureBand, units: System) -> str:
    top, bottom = (rounded(LENGTH.from_si(depth, units), 3) for depth in (band.top, band.bottom))
    return f"{band.kind.capitalize()} {top} to {bottom}"


def band_forces(
    bands: Iterable[PressureBand], height: float, x_at: Callable[[float], float], units: System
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
    sums = (
        "Sum",
        sum(each.down for each in forces),
        None,
        sum(each.down * each.x for each in forces),
        sum(each.out for each in forces),
        None,
        sum(each.out * each.y for each in forces),
    )
    return Table(key, columns, [*rows, sums])
