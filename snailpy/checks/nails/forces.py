"""Each row of nails under its own force on the critical surfaces: pullout, and the bar."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from snailpy.calculation.checks import Check, Term, in_case
from snailpy.calculation.kinds import Kind
from snailpy.calculation.parts import Column, Part, Table
from snailpy.checks.nails.hand_load import bar_strength, bond_beyond, hand_load, retained
from snailpy.checks.resistance import OWN, Basis
from snailpy.ground.strata import Strata
from snailpy.model.cross_section import CrossSection
from snailpy.model.nails import Nail
from snailpy.notices import Notice
from snailpy.stability.results import CaseResult
from snailpy.units import COUNT, FORCE, LENGTH, RATIO

_FIRST_ESTIMATE = 0.75  # of the hand load: GEC 7's estimate of Tmax
_CLEARLY_MORE = 1.02


class _Row(NamedTuple):
    """`force` is that on the surface which is worst for pullout."""

    level: int
    force: float
    behind: float | None  # m; None if no surface loads the nail
    bond: float | None
    pullout: Check
    bar_force: float
    bar: Check


def design_force(section: CrossSection, result: CaseResult) -> Term:
    """Tmax: as given, or the largest nail force on the critical surfaces."""
    if given := section.check_inputs.nail_force:
        return Term("Tmax", given, FORCE, "as given")
    return Term("Tmax", result.largest_force, FORCE, "largest nail force on the critical surfaces")


def check_nail_forces(section: CrossSection, results: Sequence[CaseResult]) -> Part:
    """Check pullout and the bar of the worst row, in each load case."""
    tables, checks = [], list[Check]()
    for number, result in enumerate(results):
        # The resistance follows the same bond rule as the force that it is set against.
        strata = Strata(result.case.section, section.bond_rule)
        rows = [_row(strata, result, nail) for nail in section.nails]
        pair = [_governing([row.pullout for row in rows]), _governing([row.bar for row in rows])]
        checks += (in_case(check, result.case) for check in pair)
        if number == 0 or not all(check.passed for check in pair):
            key = f"levels_case_{number + 1}" if number else "levels"
            tables.append(_table(key, rows, result.case.suffix))
    return Part(
        key="nail_forces",
        title="Tiebacks" if section.nail_values == "tieback" else "Nails",
        notes=[" ".join(_notes(section))],
        tables=tables,
        checks=checks,
    )


def _governing(checks: Sequence[Check]) -> Check:
    """The worst. Several rows are often at their limit, and then it is the most loaded."""
    return min(checks, key=lambda check: (check.passed, round(check.margin, 9), -check.demand))


def force_warnings(section: CrossSection, results: Sequence[CaseResult]) -> Iterator[Notice]:
    """Warn where Tmax may be too low to design the bars and the facing on."""
    name, units = section.wording.name("checks.nail_force"), section.units
    if given := section.check_inputs.nail_force:
        most = max(results, key=lambda result: result.largest_force)
        if most.largest_force > _CLEARLY_MORE * given:
            yield Notice(
                "nail-force-low",
                f"{name} is {FORCE.show(given, units)}, but the analysis puts "
                f"{FORCE.show(most.largest_force, units)} in a nail ({most.case.label})",
            )
        return
    static, count = results[0], len(section.nails)
    loaded = {nail.level for _, slip in static.surfaces for nail in slip.nails if nail.force > 0}
    if 2 * len(loaded) < count and section.nail_values != "tieback":
        soil = retained(Strata.nominal(section))
        estimate = _FIRST_ESTIMATE * max(hand_load(section, soil, n).value for n in section.nails)
        if static.largest_force < estimate / 2:
            yield Notice(
                "nail-force-low",
                f"the critical surfaces load only {len(loaded)} of {count} levels, so Tmax = "
                f"{FORCE.show(static.largest_force, units)} may be too low for the bars and the "
                f"facing. GEC 7's first estimate is {FORCE.show(estimate, units)}; {name} sets it",
            )


def _basis(section: CrossSection, key: str, factor: float) -> Basis:
    """Of the load case that `section` is. `key` names the `factor`, as a file would."""
    if section.code.factors_nails:
        return Basis(factor, section.factors.nail_load if section.code.resistance_factors else None)
    if section.nail_values != "ultimate":
        return Basis(1.0)
    if section.earthquake.kh:
        key += "_earthquake"
    return Basis(section.given_factors.get(key, section.required_overall))


def _row(strata: Strata, result: CaseResult, nail: Nail) -> _Row:
    section = result.case.section
    on_bond = _basis(section, "pullout", section.factors.pullout)
    on_bar = _basis(section, "bar", section.factors.on_bar(nail.yield_stress))
    pulls = [
        (found.force, found.crossing, strata.bond_behind(nail, found.crossing))
        for _, slip in result.surfaces
        for found in slip.nails
        if found.level == nail.level and found.crossing is not None and found.force > 0
    ]
    unloaded = (0.0, 0.0, strata.bond_behind(nail, 0.0))
    force, crossing, bond = min(pulls, key=lambda pull: pull[2] / pull[0], default=unloaded)
    # The analysis found this same limit by other sums, whose last digits differ.
    if math.isclose(bond, on_bond.factor * force, rel_tol=1e-9, abs_tol=1e-9):
        bond = on_bond.factor * force

    def clause(topic: str) -> str:
        return f"GEC 7, {topic}" if section.code.is_gec7 else OWN

    load = Term("T", force, FORCE, f"force in level {nail.level} on the critical surface")
    resistance = bond_beyond(nail, crossing, bond)
    pullout = on_bond.check(Kind.PULLOUT, "Pullout", load, resistance, clause("pullout"))
    if section.check_inputs.nail_force:
        load = design_force(section, result)
    else:
        load = load._replace(value=max((force for force, _, _ in pulls), default=0.0))
    bar = on_bar.check(Kind.BAR, "Bar", load, bar_strength(nail), clause("bar in tension"))
    if not pulls:
        return _Row(nail.level, 0.0, None, None, pullout, load.value, bar)
    return _Row(nail.level, force, nail.length - crossing, bond, pullout, load.value, bar)


def _table(key: str, rows: Sequence[_Row], suffix: str) -> Table:
    def factor(check: Check) -> float | None:
        return check.factor if check.demand else None

    columns = (
        Column("level", f"Level{suffix}", COUNT),
        Column("force", "Force", FORCE),
        Column("length_behind", "Behind", LENGTH),
        Column("bond_behind", "Its bond", FORCE),
        Column("pullout_factor", "Pullout F", RATIO),
        Column("bar_force", "In the bar", FORCE),
        Column("bar_factor", "Bar F", RATIO),
    )
    cells = []
    for row in rows:
        pullout = (row.force, row.behind, row.bond, factor(row.pullout))
        cells.append((row.level, *pullout, row.bar_force, factor(row.bar)))
    return Table(key, columns, cells)


def _notes(section: CrossSection) -> Iterator[str]:
    given, name = section.check_inputs.nail_force, section.wording.name("checks.nail_force")
    yield (
        "Each level takes its own force on the critical surfaces. Pullout is checked with the "
        "length behind the surface that is worst for it,"
    )
    yield f"and every bar with {name}." if given else "and the bar with its largest force."
    if section.code.resistance_factors:
        yield "The checks and the table's F have the load and resistance factors in them."
    if section.code.factors_nails or section.nail_values != "ultimate":
        which = "pullout holds" if given else "these checks hold"
        yield f"The analysis keeps each force within its resistance, so {which} by construction."
    else:
        yield "Without a factor of their own, they need the overall F."
