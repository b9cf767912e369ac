"""A pull-out test, accepted as in FHWA GEC 7: no pullout, enough stretch, and little creep."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise, takewhile

from snailpy.calculation.checks import Check, Term, worst
from snailpy.calculation.kinds import Kind
from snailpy.calculation.parts import Column, Figure, Part, Table
from snailpy.checks import formulas
from snailpy.checks.nails.cone import factor_in_bond
from snailpy.checks.pull_test.holds import (
    ALIGNMENT_LOAD,
    DIAL_PLAY,
    SAME_LOAD,
    STEADY_LOAD,
    Hold,
    HoldOutcome,
    split_into_holds,
)
from snailpy.errors import InputError
from snailpy.ground.strata import Strata
from snailpy.model.criteria import PullTest, Reading
from snailpy.model.cross_section import CrossSection
from snailpy.model.nails import Nail
from snailpy.units import (
    BOND_STRESS,
    COUNT,
    DIAMETER,
    FORCE,
    LENGTH,
    RATIO,
    STEEL_AREA,
    STEEL_STRESS,
    System,
)

LEAST_STRETCH = 0.8  # of the free length's elastic stretch

_CLAUSE = "GEC 7, load tests"
_FAILURES = (HoldOutcome.CREEPS, HoldOutcome.PULLED_OUT)
_METHOD = (
    "Bond = highest load held / (pi x DD x bonded length): a lower bound, unless the nail failed. "
    "The bond assumed is as given, weighted by length. A load is held if it stays steady for ten "
    "minutes or more, with creep within 0.04 in (1.02 mm) from 1 to 10 minutes and 0.08 in "
    "(2.03 mm) from 6 to 60 (FHWA GEC 7). A load whose creep cannot be judged is not proved."
)
_CAUSES = {
    HoldOutcome.CREEPS: "it creeps more than the limit",
    HoldOutcome.PULLED_OUT: "the nail pulled out, moving on while the load fell",
    HoldOutcome.LOAD_FELL: f"the load changed by more than {STEADY_LOAD:.0%} during the hold",
    HoldOutcome.DIAL_WENT_BACK: "the dial went back during the hold, which may hide creep",
    HoldOutcome.TOO_SHORT: "it was not timed for ten minutes, so its creep cannot be judged",
    HoldOutcome.TOO_FEW_READINGS: "its creep cannot be judged from these times; read it at 1 "
    "and 10 minutes, and time every later reading",
    HoldOutcome.HELD: "the nail failed before it, or later at no higher a load",
}


def check_pull_tests(section: CrossSection, tests: Sequence[PullTest]) -> Iterator[Part]:
    """A part for each. Where there are several, each part and its checks have the test's number."""
    for number, test in enumerate(tests, 1):
        part = check_pull_test(Strata(section), test.readings)
        if len(tests) > 1:
            which = f"test {number}"
            part = replace(
                part,
                key=f"{part.key}_{number}" if number > 1 else part.key,
                title=f"{part.title} {number}: {test.name}",
                checks=[replace(c, name=f"{c.name}, {which}", detail=which) for c in part.checks],
            )
        yield part


def check_pull_test(strata: Strata, readings: Sequence[Reading]) -> Part:
    """The bond that one test proves, its creep, and the stretch of its free length."""
    section = strata.section
    nail, bonded = _tested_nail(section)
    readings, dial_notes = _outward(readings)
    holds = split_into_holds(readings)
    held = _held(holds)
    proved = max((hold.load for hold in held), default=0.0)

    free = nail.length - bonded
    bond = _bond(strata, nail, bonded, proved)

    # Once it has proved the bond, a nail may be pulled on to failure without failing the test.
    decisive = held if bond.passed and held else [hold for hold in holds if not hold.seating]
    highest = max(decisive, key=lambda hold: hold.load)
    stretch, stretch_note = _stretch(holds, highest, nail, free, section.units)
    notes = [_METHOD, stretch_note, *dial_notes, *_hold_notes(holds, proved, section.units)]

    peak = max(readings, key=lambda reading: reading.movement)
    unloaded = readings[-1].load < (1 - STEADY_LOAD) * peak.load
    recovery = peak.movement - readings[-1].movement if unloaded else None
    figures = [
        Figure("bonded_length", f"Bonded length, at the tip of level {nail.level}", bonded, LENGTH),
        Figure("free_length", "Free length", free, LENGTH),
        Figure("proved_load", "Highest load held", proved, FORCE),
        Figure("movement", "Greatest movement", peak.movement, DIAMETER),
        Figure("recovery", "Elastic recovery", recovery, DIAMETER),
    ]
    return Part(
        key="pull_test",
        title="Pull-out test",
        notes=notes,
        tables=[_readings_table(holds), _holds_table(holds)],
        figures=figures,
        checks=[check for check in (bond, _creep(decisive), stretch) if check],
    )


def _bond(strata: Strata, nail: Nail, bonded: float, proved: float) -> Check:
    area = math.pi * nail.hole_diameter * bonded
    mean = strata.bond_behind(nail, nail.length - bonded) / area
    assumed = Term("qu", mean, BOND_STRESS, "bond assumed, over the bonded length")
    terms = (
        Term("P", proved, FORCE, "highest load held"),
        Term("DD", nail.hole_diameter, DIAMETER),
        Term("Lb", bonded, LENGTH),
    )
    found = Term("qt", proved / area, BOND_STRESS, "bond proved", "P / (pi × DD × Lb)", terms)
    factor = factor_in_bond(strata.section)
    return Check.worked(
        "Bond proved by the test", assumed, found, factor, _CLAUSE, kind=Kind.TESTED_BOND
    )


def _tested_nail(section: CrossSection) -> tuple[Nail, float]:
    """The nail that was tested, and its bonded length in m."""
    row, name = section.check_inputs.test_row or 0, section.wording.name
    if not 1 <= row <= len(section.nails):
        raise InputError(
            f"{name('checks.test_row')} must give the tested nail's level, "
            f"from 1 to {len(section.nails)}"
        )
    nail = section.nails[row - 1]
    grouted = nail.length - nail.unbonded_length
    bonded = section.check_inputs.test_bonded_length or grouted
    if bonded > grouted + 1e-9:
        given = name("checks.test_bonded_length")
        raise InputError(f"{given} is more than the bonded length of level {nail.level}")
    return nail, bonded


def _outward(readings: Sequence[Reading]) -> tuple[list[Reading], list[str]]:
    """The readings with movement counted outward from the start, and notes on any change."""
    first, peak = readings[0], max(readings, key=lambda reading: reading.load)
    one_load = math.isclose(first.load, peak.load, rel_tol=STEADY_LOAD)
    travel = peak.movement if one_load else peak.movement - first.movement
    sign = -1 if travel < 0 else 1
    seated = first.load <= ALIGNMENT_LOAD * peak.load
    zero = first.movement if seated or sign * first.movement < 0 else 0.0
    notes = []
    if sign < 0:
        notes.append("The dial counts down as the load rises, so its sign is reversed.")
    if zero:
        notes.append("Movement is counted from the dial's first reading.")
    # Adding 0.0 turns a negative zero into a plain one.
    return [r._replace(movement=sign * (r.movement - zero) + 0.0) for r in readings], notes


def _held(holds: Sequence[Hold]) -> list[Hold]:
    """The holds that prove their load: before the nail first failed, and at a lower load."""
    before = list(takewhile(lambda hold: hold.verdict not in _FAILURES, holds))
    failed_at = holds[len(before)].load if len(before) < len(holds) else math.inf
    return [
        hold
        for hold in before
        if hold.verdict is HoldOutcome.HELD and hold.load < (1 - SAME_LOAD) * failed_at
    ]


def _creep(holds: Sequence[Hold]) -> Check | None:
    checks = [
        Check.worked(
            "Creep per log cycle",
            Term("creep", creep.movement, DIAMETER, "movement in a tenfold of time"),
            Term("limit", creep.limit, DIAMETER),
            1.0,
            _CLAUSE,
            kind=Kind.TESTED_CREEP,
        )
        for hold in holds
        for creep in hold.creeps
    ]
    return worst(checks) if checks else None


def _stretch(
    holds: Sequence[Hold], hold: Hold, nail: Nail, free: float, units: System
) -> tuple[Check | None, str]:
    """Too little movement means that the load did not all reach the bonded length."""
    if free < 1e-6:
        return None, (
            "Stretch is not checked, because the nail has no free length. If only part of it was "
            "grouted, give that part as PTLB."
        )
    start = [holds[0], *takewhile(lambda each: each.seating, holds)][-1]
    if start.load < (1 - STEADY_LOAD) * hold.load:
        load, movement = hold.load - start.load, hold.movement - start.movement
        span = f"From {FORCE.show(start.load, units)} to {FORCE.show(hold.load, units)}"
    else:
        load, movement = hold.load, hold.movement
        span = "With the dial taken as 0 before loading"
    least = LEAST_STRETCH * formulas.elastic_stretch(load, free, nail.new_bar_area)
    terms = (
        Term("P", load, FORCE),
        Term("L", free, LENGTH),
        Term("E", formulas.STEEL_MODULUS, STEEL_STRESS),
        Term("As", nail.new_bar_area, STEEL_AREA),
    )
    formula = f"{LEAST_STRETCH} × P × L / (E × As)"
    stretch = Term("dmin", least, DIAMETER, "least stretch", formula, terms)
    moved = Term("d", movement, DIAMETER, "movement of the head")
    check = Check.worked(
        "Free-length stretch", stretch, moved, 1.0, _CLAUSE, kind=Kind.TESTED_STRETCH
    )
    note = (
        f"{span}, the head must move {LEAST_STRETCH:.0%} of the free length's elastic stretch, "
        "P L/(E As)."
    )
    if not check.passed:
        note += (
            " It moved less, so the load may not have reached the bonded length, and the bond "
            "found cannot be relied on. If the test nail's length or bar was not its level's, "
            "check it with its own LE and D."
        )
    return check, note


def _hold_notes(holds: Sequence[Hold], proved: float, units: System) -> Iterator[str]:
    loaded = [hold for hold in holds if not hold.seating]
    if unproved := [hold for hold in loaded if hold.load > (1 + SAME_LOAD) * proved]:
        failure = next((hold for hold in loaded if hold.verdict in _FAILURES), None)
        highest = max(unproved, key=lambda hold: hold.load)
        for hold in [failure, highest] if failure and failure is not highest else [highest]:
            yield f"{FORCE.show(hold.load, units)} is not proved: {_CAUSES[hold.verdict]}."
    if any(b.load > a.load and a.movement - b.movement > DIAL_PLAY for a, b in pairwise(loaded)):
        yield "The movement falls as the load rises. If the dial was reset, add its earlier travel."


def _readings_table(holds: Sequence[Hold]) -> Table:
    columns = (
        Column("load", "Load", FORCE),
        Column("minutes", "Minutes", RATIO),
        Column("movement", "Movement", DIAMETER),
        Column("creep", "Creep step", DIAMETER),
        Column("hold", "Hold", COUNT),
    )
    rows = []
    for number, hold in enumerate(holds, 1):
        steps = [None, *(b.movement - a.movement for a, b in pairwise(hold.readings))]
        rows += [(*each, step, number) for each, step in zip(hold.readings, steps, strict=True)]
    return Table("readings", columns, rows)


def _holds_table(holds: Sequence[Hold]) -> Table:
    columns = (
        Column("hold", "Hold", COUNT),
        Column("load", "Load", FORCE),
        Column("minutes", "Minutes", RATIO),
        Column("early_creep", "1 to 10 min", DIAMETER),
        Column("late_creep", "6 to 60 min", DIAMETER),
        Column("mean_creep_rate", "Mean rate", DIAMETER),
        Column("verdict", "Verdict"),
    )
    rows = [
        (
            number,
            hold.load,
            hold.minutes,
            hold.early_creep.movement if hold.early_creep else None,
            hold.late_creep.movement if hold.late_creep else None,
            hold.mean_creep_rate,
            hold.verdict.value,
        )
        for number, hold in enumerate(holds, 1)
        if not hold.seating
    ]
    return Table("holds", columns, rows)
