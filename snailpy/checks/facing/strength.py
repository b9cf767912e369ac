"""The facing's strength at the nail heads and its detailing, by FHWA GEC 7."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from snailpy.calculation.checks import Check, Term, in_case, worst
from snailpy.calculation.kinds import Kind
from snailpy.calculation.parts import Figure, Part
from snailpy.checks.facing.cantilever import check_cantilevers
from snailpy.checks.facing.resistances import facing_basis, resistances, steel_limits
from snailpy.checks.nails.forces import design_force
from snailpy.checks.resistance import OWN
from snailpy.model.cases import EARTHQUAKE, LoadCase
from snailpy.model.columns import greatest, least
from snailpy.model.cross_section import CrossSection
from snailpy.model.facing import Concrete, Facing, Studs, head_capacity, head_share, spans_of
from snailpy.stability.results import CaseResult
from snailpy.units import DIAMETER, FORCE, LENGTH, MESH_AREA, PERCENT, STEEL_AREA

STUD_HEAD_RATIO = 2.5  # the least area of a stud's head, over that of its shaft
CATALOGUE_ROUNDING = 0.99  # a standard stud's head of 5/16 in is printed as 0.31


def check_facing(section: CrossSection, facing: Facing, results: Sequence[CaseResult]) -> Part:
    """Check each mode against the head force To: static, earthquake, and the worst other case."""
    share, (static, *others) = head_share(greatest(*_spacings(section))), results
    tmax = design_force(section, static)
    supplies = (
        f"Head capacity that the facing supplies ({section.wording.name('no punching given')})"
    )
    figures = [
        Figure("tmax", "Design nail force Tmax", tmax.value, FORCE),
        Figure("head_force", f"Head force To = {share:.3f} Tmax", share * tmax.value, FORCE),
        Figure("ps", supplies, _supplied(static.case.section, facing), FORCE),
    ]
    checks, named = _strength(static.case, facing, share, tmax), []
    for result in others:
        force = design_force(section, result)
        if result.case.section.earthquake.kh and force.value < tmax.value:
            force = tmax._replace(about="the static force, which an earthquake does not lessen")
        found = _strength(result.case, facing, share, force)
        if result.case.name == EARTHQUAKE:
            label = "Head force, earthquake"
            figures.append(Figure("seismic_head_force", label, share * force.value, FORCE))
            checks += found
        else:
            named.append(found)
    checks += map(worst, zip(*named, strict=True))
    if against := [c for result in results for c in _against_heads(result.case.section, facing)]:
        checks.append(worst(against))
    return Part(
        key="facing",
        title="Facing (FHWA GEC 7)",
        notes=[" ".join(_notes(section, facing, bool(named)))],
        figures=figures,
        checks=[*checks, *check_cantilevers(section, facing), *detailing(section)],
    )


def _notes(section: CrossSection, facing: Facing, has_other_cases: bool) -> Iterator[str]:
    if load_factor := facing_basis(section).load_factor:
        yield f"LRFD: loads are multiplied by {load_factor:g}, and resistances by their factors."
    elif section.code.is_eurocode:
        yield "GEC 7's resistances, with the factor on the head, against the design head force."
    else:
        yield "Allowable-stress design: nominal resistance over head force."
    if section.check_inputs.nail_force:
        yield f"Tmax is {section.wording.name('checks.nail_force')}."
    else:
        yield "Tmax is the largest nail force on the critical surfaces."
    if has_other_cases:
        yield "Of the other load cases, the worst is shown."
    yield (
        "Above the top row and below the lowest, the facing is a cantilever under active pressure, "
        "without earthquake. Below, it is taken as drained, and the soil arches. Those checks are "
        "snailpy's own. A reinforcement ratio is the steel at the head plus that in the span, over "
        "half the thickness."
    )
    if facing.studs and facing.studs.head_diameter:
        yield f"A stud's head needs {CATALOGUE_ROUNDING}, as catalogues round 5/16 in to 0.31."


def _spacings(section: CrossSection) -> list[float]:
    return [across for across, _ in spans_of(section.nails)] if section.nails else []


def _strength(case: LoadCase, facing: Facing, share: float, tmax: Term) -> list[Check]:
    terms = Term("k", share, about="head's share of the force, from the wider spacing"), tmax
    force = Term("To", share * tmax.value, FORCE, "head force", "k × Tmax", terms)
    checks = []
    for mode, kind, resistance, clause in resistances(case.section, facing):
        basis = facing_basis(case.section, mode.of_studs)
        check = basis.check(kind, mode.name, force, resistance, clause)
        checks.append(in_case(replace(check, detail=mode.name), case))
    return checks


def _supplied(section: CrossSection, facing: Facing) -> float:
    """The head capacity that the analysis may count on, as the file would give it, in kN."""
    if section.code.factors_nails:
        # The analysis divides it by the head's factor, though the studs may need a larger one.
        return section.factors.head * head_capacity(facing, section.nails, section.factors)
    factors = None if section.nail_values == "ultimate" else section.factors_in("static")
    return head_capacity(facing, section.nails, factors)


def _against_heads(section: CrossSection, facing: Facing) -> Iterator[Check]:
    if given := [nail.punching for nail in section.nails if not nail.head_from_facing]:
        name = f"Facing against the {section.wording.source}'s "
        name += section.wording.name("nails.punching")
        assumed = Term("PS", max(given), FORCE, "largest head capacity given")
        about = "the facing's weakest mode, on the same basis"
        yield Check.worked(
            name,
            assumed,
            Term("R", _supplied(section, facing), FORCE, about),
            1.0,
            OWN,
            kind=Kind.HEAD_CAPACITY,
        )


def detailing(section: CrossSection) -> list[Check]:
    """The limits on the reinforcement ratio, and on the studs' heads (GEC 7).

    The nails' values may be columns. The widest spacing gives the least ratio, and the closest
    gives the greatest.
    """
    facing, spacings = section.facing, _spacings(section)
    if not (facing and spacings) or section.nail_values == "tieback":
        return []
    checks, clause = [], "GEC 7, reinforcement ratio"
    for name, coat in (("initial", facing.initial), ("final", facing.final)):
        if coat:
            minimum, maximum = steel_limits(coat, section.units)
            sparse, dense = (_steel_ratio(coat, pick(*spacings)) for pick in (greatest, least))
            checks.append(
                Check.worked(
                    f"Least steel, {name}",
                    minimum,
                    sparse,
                    1.0,
                    clause,
                    kind=Kind.LEAST_STEEL,
                    detail=name,
                )
            )
            checks.append(
                Check.worked(
                    f"Most steel, {name}",
                    dense,
                    maximum,
                    1.0,
                    clause,
                    kind=Kind.MOST_STEEL,
                    detail=name,
                )
            )
    if facing.studs and facing.studs.head_diameter:
        checks += _stud_heads(facing.studs, facing.studs.head_diameter)
    return checks


def _steel_ratio(coat: Concrete, spacing: float) -> Term:
    """The total ratio: the mesh at the head and in the span, and the head bars."""
    terms = (
        Term("am", coat.mesh, MESH_AREA),
        Term("Ab", coat.head_bars, STEEL_AREA),
        Term("S", spacing, LENGTH),
        Term("h", coat.thickness, DIAMETER),
    )
    ratio = (2 * coat.mesh + coat.head_bars / spacing) / (coat.thickness / 2)
    return Term("rho", ratio, PERCENT, "total ratio", "(2 × am + Ab / S) / (h / 2)", terms)


def _stud_heads(studs: Studs, head_diameter: float) -> Iterator[Check]:
    shaft, head = Term("Ds", studs.diameter, DIAMETER), Term("Dh", head_diameter, DIAMETER)
    shaft_area, head_area = (
        Term(symbol, math.pi / 4 * d.value**2, STEEL_AREA, about, f"pi × {d.symbol}^2 / 4", (d,))
        for symbol, about, d in (("As", "shaft", shaft), ("Ah", "head", head))
    )
    clause = "GEC 7, headed studs"
    yield Check.worked(
        "Stud head area", shaft_area, head_area, STUD_HEAD_RATIO, clause, kind=Kind.STUD_HEAD_AREA
    )
    overhang = (head.value - shaft.value) / 2
    needed = Term("tmin", overhang, DIAMETER, "least thickness", "(Dh - Ds) / 2", (head, shaft))
    thickness = Term("t", studs.head_thickness, DIAMETER, "thickness of the head")
    yield Check.worked(
        "Stud head thickness",
        needed,
        thickness,
        CATALOGUE_ROUNDING,
        clause,
        kind=Kind.STUD_HEAD_THICKNESS,
    )
