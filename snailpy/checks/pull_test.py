"""A pull-out test: the bond it proved against the bond assumed, and its creep."""

import math
from collections.abc import Sequence
from itertools import groupby

from snailpy.checks import formulas
from snailpy.checks.nails import bond_force
from snailpy.errors import InputError
from snailpy.model.calculation import Check, Column, Figure, Part, Table, worst
from snailpy.model.parts import Reading
from snailpy.model.section import Section
from snailpy.model.standards import required
from snailpy.units import BOND_STRESS, DIAMETER, FORCE, LENGTH, RATIO


def _creep(hold: Sequence[Reading]) -> Check | None:
    """2 mm for each tenfold of time; 1 mm if the hold ends within ten minutes."""
    timed = [(reading.minutes, reading.movement) for reading in hold if reading.minutes]
    if len(timed) < 2:
        return None
    (start, before), (end, after) = timed[0], timed[-1]
    rate = formulas.creep_rate(after - before, start, end)
    return Check("Creep per log cycle", rate, 0.002 if end > 10 else 0.001, DIAMETER, 1.0)


def check_pull_test(section: Section, readings: Sequence[Reading]) -> Part:
    inputs = section.check_inputs
    if not 1 <= inputs.get("PTLEVEL", 0) <= len(section.levels):
        raise InputError(
            f"PTLEVEL must give the tested nail's level, from 1 to {len(section.levels)}"
        )
    nail = section.levels[int(inputs["PTLEVEL"]) - 1]
    bonded = inputs.get("PTLB", nail.length - nail.unbonded_length)
    if bonded > nail.length - nail.unbonded_length + 1e-9:
        raise InputError(f"PTLB is more than the bonded length of level {nail.level}")
    holds = [(load, _creep(list(hold))) for load, hold in groupby(readings, lambda r: r.load)]
    crept = min((load for load, creep in holds if creep and not creep.passed), default=math.inf)
    proved = max((load for load, _ in holds if load < crept), default=0.0)
    area = math.pi * nail.hole_diameter * bonded
    assumed = bond_force(section, nail, nail.length - bonded) / area
    factor = 1.0 if section.nail_values == "ultimate" else required(section, "FSPULL")
    checks = [Check("Bond proved by the test", assumed, proved / area, BOND_STRESS, factor)]
    creeps = [creep for _, creep in holds if creep]
    if creeps:
        checks.append(worst(creeps))
    peak = max(readings, key=lambda reading: reading.movement)
    unloaded = readings[-1].load < peak.load
    figures = [
        Figure("bonded_length", f"Bonded length, at the tip of level {nail.level}", bonded, LENGTH),
        Figure("proved_load", "Highest load held", proved, FORCE),
        Figure("movement", "Greatest movement", peak.movement, DIAMETER),
        Figure(
            "recovery",
            "Elastic recovery",
            peak.movement - readings[-1].movement if unloaded else None,
            DIAMETER,
        ),
    ]
    columns = (
        Column("load", "Load", FORCE),
        Column("minutes", "Minutes", RATIO),
        Column("movement", "Movement", DIAMETER),
        Column("creep", "Creep step", DIAMETER),
    )
    rows = [
        (*now, now.movement - before.movement if k and now.load == before.load else None)
        for k, (before, now) in enumerate(zip([readings[0], *readings], readings, strict=False))
    ]
    notes = [
        "Bond = load / (pi x DD x bonded length): a lower bound, unless the nail failed. A load at "
        "which creep is over the limit does not count as held. The bond assumed is the deck's, "
        "weighted by length."
    ]
    notes += [] if creeps else ["No load was held for two timed readings, so creep is not checked."]
    tables = [Table("readings", columns, rows)]
    return Part(
        key="pull_test",
        title="Pull-out test",
        notes=notes,
        tables=tables,
        figures=figures,
        checks=checks,
    )
