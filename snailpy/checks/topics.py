"""The topics of the design checks, for a section with nominal values.

Each yields parts, warnings, and sentences on what was not checked. `results` has one for each load
case, the static one first.
"""

from collections.abc import Sequence

from snailpy.calculation.parts import Caution, Outcomes, Part
from snailpy.checks.design_values import code_part
from snailpy.checks.external.heave import check_heave
from snailpy.checks.external.movement import check_movement
from snailpy.checks.external.tiers import check_blocks
from snailpy.checks.facing.strength import check_facing, detailing
from snailpy.checks.nails.clearance import clearances, longest_allowed
from snailpy.checks.nails.cone import check_cone_bond
from snailpy.checks.nails.corrosion import check_corrosion
from snailpy.checks.nails.forces import check_nail_forces, force_warnings
from snailpy.checks.nails.hand_load import check_nails, shear_and_transfer
from snailpy.checks.nails.layout import METRIC_ROUNDING, layout_limits
from snailpy.checks.pull_test.specification import tests_to_specify
from snailpy.ground.strata import Strata
from snailpy.model.cases import load_cases
from snailpy.model.cross_section import CrossSection
from snailpy.stability.results import CaseResult

__all__ = [
    "Caution",
    "Outcomes",
    "bond",
    "design_values",
    "detailing",
    "external",
    "facing",
    "layout",
    "layout_limits",
    "longest_allowed",
    "nails",
    "not_done",
    "service",
]


def _is_nailed(section: CrossSection) -> bool:
    return bool(section.nails) and section.nail_values != "tieback"


def design_values(section: CrossSection) -> Outcomes:
    yield code_part(section)


def nails(section: CrossSection, results: Sequence[CaseResult]) -> Outcomes:
    if not section.nails:
        yield "Nails: there are none."
        return
    yield check_nail_forces(section, results)
    yield from force_warnings(section, results)
    if not _is_nailed(section):
        yield "Tiebacks: their apparent-pressure loads, free lengths and lock-off loads."
        return
    yield check_nails(Strata(section.without_earthquake()))
    shear, transfer = shear_and_transfer(section, section.nails[0])
    if not (shear and transfer):
        missing = "Bending" if shear else "Shear and bending"
        keys = ("nail_shear", "lateral_pressure", "transfer_length", "subgrade_modulus")
        names = (section.wording.name(f"checks.{key}") for key in keys)
        yield f"{missing} of the bar: it needs " + "{} or {}, and {} or {}.".format(*names)


def facing(section: CrossSection, results: Sequence[CaseResult]) -> Outcomes:
    described, name = section.facing, section.wording.name
    if section.nails and not _is_nailed(section):
        yield "Facing: the soldier piles' bending, embedment and axial load, and the lagging."
        return
    if not (section.nails and described):
        yield f"Facing: it needs nails, and {name('[facing]')}."
        return
    yield check_facing(section, described, results)
    yield from force_warnings(section, results)
    if not described.studs:
        yield f"Final facing and studs: they need {name('[facing.final] and [facing.studs]')}."
    elif not described.studs.head_diameter:
        yield f"Stud head area and thickness: they need {name('facing.studs.head_diameter')}."


def external(section: CrossSection) -> Outcomes:
    if not _is_nailed(section):
        yield "External stability: there is no nailed block."
        return
    ground = section.ground
    if ground.gradient_before > 0 or any(x < 0 and y < 0 for x, y in ground.points):
        yield Caution("the block's bearing does not allow for the ground falling in front")
    yield from check_blocks(section)
    if heave := check_heave(section):
        yield heave


def bond(section: CrossSection) -> Outcomes:
    needs = section.wording.name("a soil's cone")
    yield check_cone_bond(section) or f"Bond from cone resistance: it needs {needs}."


def layout(section: CrossSection) -> Outcomes:
    if not section.nails:
        yield "Layout: there are no nails."
        return
    notes = []
    if limits := layout_limits(section):
        notes.append(
            f"FHWA GEC 7's limits, and its usual ranges. The greatest spacing needs "
            f"{METRIC_ROUNDING}, so that 2 m passes as 6.5 ft."
        )
    else:
        yield "Layout: GEC 7's limits are for nails, not tiebacks."
    if site := list(clearances(section)):
        notes.append("The right of way and the zones are checked to the edge of the hole.")
    if site or limits:
        yield Part(key="layout", title="Layout", notes=[" ".join(notes)], checks=[*site, *limits])


def service(section: CrossSection) -> Outcomes:
    if not section.nails:
        yield "Movement, corrosion and load tests: there are no nails."
        return
    if not _is_nailed(section):
        yield "Movement, corrosion and load tests: tiebacks need the rules for ground anchors."
        return
    strata = Strata.nominal(section)
    yield from check_movement(strata)
    yield from check_corrosion(section)
    yield tests_to_specify(strata) or "Load tests: no nail has any bond."


def not_done(section: CrossSection) -> Outcomes:
    """What the code asks, and snailpy does not do."""
    shaken = any(case.section.earthquake.kh for case in load_cases(section))
    yield "Drainage and frost."
    if _is_nailed(section):
        yield "The bearing plate and nut, and the facing's cover, laps and own weight."
    if shaken:
        yield "Displacement and liquefaction in the earthquake."
    if section.code.is_eurocode:
        yield "Uplift (UPL), hydraulic heave (HYD), equilibrium (EQU) and serviceability."
        yield "The national annex: the factors are the recommended ones, unless given."
        if _is_nailed(section):
            yield "The load's inclination in bearing, and the facing and bars by Eurocodes 2 and 3."
        if shaken:
            yield "Eurocode 8: the earthquake takes M2 on the soil, and no factor on loads."
