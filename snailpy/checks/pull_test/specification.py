"""The load tests to specify, by FHWA GEC 7, in m, kN and kPa."""

import math
from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from snailpy.calculation.parts import Column, Part, Table
from snailpy.checks.nails.cone import factor_in_bond
from snailpy.checks.pull_test.acceptance import LEAST_STRETCH
from snailpy.checks.pull_test.holds import EARLY_CREEP_LIMIT, LATE_CREEP_LIMIT
from snailpy.ground.strata import Strata
from snailpy.model.nails import Nail
from snailpy.units import DIAMETER, FOOT, FORCE, LENGTH, LINE_LOAD

BAR_SHARE = 0.9  # of As fy: the most that a test may put in the bar
_LENGTH_STEP = {"english": 0.5 * FOOT, "metric": 0.1}
_SHORTEST_RUN = 1.0  # m: a soil that holds less of any nail is not worth a test

_COLUMNS = (
    Column("soil", "Soil"),
    Column("bar_diameter", "Bar", DIAMETER),
    Column("hole_diameter", "Hole", DIAMETER),
    Column("bond_rate", "r", LINE_LOAD),
    Column("greatest_bonded_length", "Longest", LENGTH),
    Column("bonded_length", "Bonded", LENGTH),
    Column("verification_load", "Load", FORCE),
    Column("load_step", "Step", FORCE),
    Column("creep_load", "Hold at", FORCE),
)


class _Run(NamedTuple):
    """The grouted part of a nail in one soil."""

    soil: str
    nail: Nail
    length: float  # m
    rate: float  # kN/m, the mean ultimate bond


def tests_to_specify(strata: Strata) -> Part | None:
    """A verification test for each soil, bar and hole. None if no nail has any bond.

        r = π qu D        greatest bonded length = 0.9 As fy / r        load = r × bonded length

    `strata` has nominal values.
    """
    section, units = strata.section, strata.section.units
    runs = [run for nail in section.nails for run in _runs(strata, nail) if run.rate > 1e-9]
    alike: dict[tuple[str, float, float, float], list[_Run]] = {}
    for run in [run for run in runs if run.length >= _SHORTEST_RUN] or runs:
        strength = run.nail.new_bar_area * run.nail.yield_stress
        key = run.soil, run.nail.bar_diameter, run.nail.hole_diameter, strength
        alike.setdefault(key, []).append(run)
    rows, step = [], _LENGTH_STEP[units]
    for (soil, bar, hole, strength), group in alike.items():
        rate = max(run.rate for run in group)
        greatest = BAR_SHARE * strength / rate
        exact = min(greatest, max(run.length for run in group))
        bonded = math.floor(exact / step + 1e-9) * step or exact
        load = rate * bonded
        rows.append((soil, bar, hole, rate, greatest, bonded, load, load / 8, 0.75 * load))
    if not rows:
        return None
    early, late = (
        DIAMETER.show(limit, units, 3) for limit in (EARLY_CREEP_LIMIT, LATE_CREEP_LIMIT)
    )
    notes = [
        f"Verification tests. With r = pi x bond x hole, the longest bonded length is {BAR_SHARE} "
        "As fy / r. The length suggested is no more than any nail has in that soil; the load is r "
        "times it. Load in eighths, and hold 0.75 of the load for 60 minutes.",
        f"Accept a nail that does not pull out, moves more than {LEAST_STRETCH:.0%} of its free "
        f"length's elastic stretch, and creeps under {early} from 1 to 10 minutes and under {late} "
        "from 6 to 60. Proof-test 5% of the nails; the transcriptions of GEC 7 disagree on that "
        "load, so take it from the manual.",
    ]
    if (factor := factor_in_bond(section)) != 1:
        notes[0] += f" The bond given is allowable, so r is {factor:g} times it; fy is as given."
    tables = [Table("verification", _COLUMNS, rows)]
    return Part(key="tests", title="Load tests to specify (FHWA GEC 7)", notes=notes, tables=tables)


def _runs(strata: Strata, nail: Nail) -> Iterator[_Run]:
    factor = factor_in_bond(strata.section)
    grouted = strata.along(nail.point_at(nail.unbonded_length), nail.tip)
    for soil, grouped in groupby(grouted, lambda each: each.soil):
        stretches = list(grouped)
        near, far = (math.dist(nail.head, end) for end in (stretches[0].start, stretches[-1].end))
        length = sum(each.length for each in stretches)
        bond = strata.bond_behind(nail, near) - strata.bond_behind(nail, far)
        yield _Run(soil.name, nail, length, factor * bond / length)
