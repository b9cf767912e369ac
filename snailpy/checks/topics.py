"""The topics of the design checks, for a section with nominal values.

Each yields parts, warnings, and omissions. `results` has one for each load case, the static one
first.
"""

from collections.abc import Sequence

from snailpy.calculation.parts import Outcomes, Part
from snailpy.checks.design_values import code_part
from snailpy.checks.external.heave import check_heave
from snailpy.checks.external.movement import check_movement
from snailpy.checks.external.tiers import check_blocks
from snailpy.checks.facing.strength import check_facing
from snailpy.checks.nails.clearance import clearances
from snailpy.checks.nails.cone import check_cone_bond
from snailpy.checks.nails.corrosion import check_corrosion
from snailpy.checks.nails.forces import check_nail_forces, force_warnings
from snailpy.checks.nails.hand_load import check_nails, shear_and_transfer
from snailpy.checks.nails.layout import layout_limits
from snailpy.checks.pull_test.specification import tests_to_specify
from snailpy.ground.strata import Strata
from snailpy.model.cases import load_cases
from snailpy.model.cross_section import CrossSection
from snailpy.notices import Notice, Omission
from snailpy.stability.results import CaseResult

PILES_ARE_ADEQUATE = "its soldier piles and lagging are adequate"  # a proviso


def _is_nailed(section: CrossSection) -> bool:
    return bool(section.nails) and section.nail_values != "tieback"


def design_values(section: CrossSection) -> Outcomes:
    """The code, and each value that it factors."""
    yield code_part(section)


def nails(section: CrossSection, results: Sequence[CaseResult]) -> Outcomes:
    """Pullout and the bar, on the critical surfaces and under the hand load."""
    if not section.nails:
        yield Omission("no-nails", "Nails: there are none.")
        return
    yield check_nail_forces(section, results)
    yield from force_warnings(section, results)
    if not _is_nailed(section):
        yield Omission(
            "tiebacks", "Tiebacks: their apparent-pressure loads, free lengths and lock-off loads."
        )
        return
    yield check_nails(Strata(section.without_earthquake()))
    shear, transfer = shear_and_transfer(section, section.nails[0])
    if not (shear and transfer):
        missing = "Bending" if shear else "Shear and bending"
        keys = ("nail_shear", "lateral_pressure", "transfer_length", "subgrade_modulus")
        names = (section.wording.name(f"checks.{key}") for key in keys)
        yield Omission(
            "bar-bending",
            f"{missing} of the bar: it needs " + "{} or {}, and {} or {}.".format(*names),
        )


def facing(section: CrossSection, results: Sequence[CaseResult]) -> Outcomes:
    """The facing's strength and detailing."""
    described, name = section.facing, section.wording.name
    if section.nails and not _is_nailed(section):
        yield Omission(
            "soldier-piles",
            "Facing: the soldier piles' bending, embedment and axial load, and the lagging.",
            PILES_ARE_ADEQUATE,
        )
        return
    if not section.nails:
        yield Omission("no-nails", "Facing: there are no nails.")
        return
    if not described:
        said = (
            f"The facing, because the {section.wording.source} describes none ({name('[facing]')})."
        )
        yield Omission("no-facing", said, "its facing is adequate")
        return
    yield check_facing(section, described, results)
    yield from force_warnings(section, results)
    if not described.studs:
        said = f"Final facing and studs: they need {name('[facing.final] and [facing.studs]')}."
        proviso = "" if section.check_inputs.temporary else "its final facing is adequate"
        yield Omission("no-final-facing", said, proviso)
    elif not described.studs.head_diameter:
        yield Omission(
            "stud-heads",
            f"Stud head area and thickness: they need {name('facing.studs.head_diameter')}.",
        )


def external(section: CrossSection) -> Outcomes:
    """Sliding, overturning and bearing of the nailed block, and basal heave."""
    if not _is_nailed(section):
        yield Omission("no-block", "External stability: there is no nailed block.")
        return
    ground = section.ground
    if ground.gradient_before > 0 or any(x < 0 and y < 0 for x, y in ground.points):
        yield Notice(
            "ground-falls-in-front",
            "the block's bearing does not allow for the ground falling in front",
        )
    yield from check_blocks(section)
    if heave := check_heave(section):
        yield heave


def bond(section: CrossSection) -> Outcomes:
    """The bond that is given, against the cone resistance."""
    needs = section.wording.name("a soil's cone")
    yield check_cone_bond(section) or Omission(
        "no-cone", f"Bond from cone resistance: it needs {needs}."
    )


def layout(section: CrossSection) -> Outcomes:
    """The limits on the nails' places, and their clearances."""
    if not section.nails:
        yield Omission("no-nails", "Layout: there are no nails.")
        return
    notes = []
    if limits := layout_limits(section):
        notes.append("FHWA GEC 7's limits, and its usual ranges. Its 6.5 ft is taken as 2.0 m.")
    else:
        yield Omission("tiebacks", "Layout: GEC 7's limits are for nails, not tiebacks.")
    if site := list(clearances(section)):
        notes.append("The right of way and the zones are checked to the edge of the hole.")
    if site or limits:
        yield Part(key="layout", title="Layout", notes=[" ".join(notes)], checks=[*site, *limits])


def service(section: CrossSection) -> Outcomes:
    """Movement, corrosion, and the load tests to specify."""
    if not section.nails:
        yield Omission("no-nails", "Movement, corrosion and load tests: there are no nails.")
        return
    if not _is_nailed(section):
        yield Omission(
            "tiebacks",
            "Movement, corrosion and load tests: tiebacks need the rules for ground anchors.",
        )
        return
    strata = Strata.nominal(section)
    yield from check_movement(strata)
    yield from check_corrosion(section)
    yield tests_to_specify(strata) or Omission("no-bond", "Load tests: no nail has any bond.")


def not_done(section: CrossSection, is_tested: bool = False) -> Outcomes:
    """What the code asks, and snailpy does not do."""
    shaken = any(case.section.earthquake.kh for case in load_cases(section))
    if section.nails and not is_tested:
        yield Omission("no-pull-test", "Pull-out test: no readings were given.")
    yield Omission("not-done", "Drainage and frost.")
    if _is_nailed(section):
        yield Omission(
            "not-done", "The bearing plate and nut, and the facing's cover, laps and own weight."
        )
    if shaken:
        yield Omission("not-done", "Displacement and liquefaction in the earthquake.")
    if section.code.is_eurocode:
        yield Omission(
            "not-done", "Uplift (UPL), hydraulic heave (HYD), equilibrium (EQU) and serviceability."
        )
        yield Omission(
            "not-done", "The national annex: the factors are the recommended ones, unless given."
        )
        if _is_nailed(section):
            yield Omission(
                "not-done",
                "The load's inclination in bearing, and the facing and bars by Eurocodes 2 and 3.",
            )
        if shaken:
            yield Omission(
                "not-done",
                "Eurocode 8: the earthquake takes M2 on the soil, and no factor on loads.",
            )
