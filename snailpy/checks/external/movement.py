"""The movement of the crest, and how far behind the wall it reaches, by FHWA GEC 7's rule."""

from collections.abc import Iterator
from typing import NamedTuple

from snailpy.calculation.checks import Check, Term
from snailpy.calculation.kinds import Kind
from snailpy.calculation.parts import Figure, Outcomes, Part
from snailpy.checks.nails.hand_load import nailed_faces, soils_at_face
from snailpy.checks.nails.layout import length_over_height, nailed_height
from snailpy.checks.thrust import greatest_surcharge
from snailpy.ground.strata import Strata
from snailpy.model.criteria import GroundType
from snailpy.model.cross_section import CrossSection
from snailpy.model.loads import LineLoad
from snailpy.notices import Notice
from snailpy.units import DIAMETER, LENGTH


class _Rule(NamedTuple):
    """Movement = H / `divisor`, out and down. It dies out over `reach` H (1 − tan batter)."""

    words: str
    divisor: float
    reach: float


_RULES: dict[GroundType, _Rule] = {
    "stiff": _Rule("weathered rock or stiff soil", 1000, 0.8),
    "sand": _Rule("sand", 500, 1.25),
    "fine": _Rule("fine-grained soil", 333, 1.5),
}
_LEAST_LENGTH = 0.7  # over the height, for the rule to hold
_LEAST_FACTOR = 1.5
# These two are snailpy's own.
_LEAST_SAND_FRICTION = 28.0  # degrees
_LITTLE_SURCHARGE = 0.15  # of the weight of the ground at the toe's level


def check_movement(strata: Strata) -> Outcomes:
    """`strata` has nominal values."""
    section, layers = strata.section, soils_at_face(strata)
    inputs, name, faces = section.check_inputs, section.wording.name, nailed_faces(section)
    thickness, height = sum(each.length for each in layers), nailed_height(section)
    phi = sum(each.soil.friction_angle * each.length for each in layers) / thickness
    weight = height * sum(each.unit_weight * each.length for each in layers) / thickness
    rule = _RULES[inputs.ground_type or ("fine" if phi < _LEAST_SAND_FRICTION - 1e-9 else "sand")]
    crest = faces[-1].crest[0]
    reach = rule.reach * max(height - (crest - faces[0].foot[0]), 0.0)
    formula, terms = f"H / {rule.divisor:g}", [Term("H", height, LENGTH)]
    movement = Term("d", height / rule.divisor, DIAMETER, "at the crest", formula, terms)

    note = f"An estimate from experience: H/{rule.divisor:g} in {rule.words}"
    if not inputs.ground_type:
        note += f", assumed from the friction angle ({name('checks.ground_type')} sets it)"
    if broken := " and ".join(_conditions_not_met(section, crest, weight)):
        note += f". The wall may move more, because {broken}."
    else:
        note += f". It holds for a wall with F of {_LEAST_FACTOR} or more."
    checks = []
    if inputs.movement_limit:
        limit = Term("limit", inputs.movement_limit, DIAMETER, "as given")
        checks.append(
            Check.worked("Movement", movement, limit, 1.0, "GEC 7, movement", kind=Kind.MOVEMENT)
        )
        if broken:
            yield Notice(
                "movement-unsure",
                f"the wall may move more than the estimate checked, because {broken}",
            )
    figures = [
        Figure("movement", "Movement of the crest, out and down", movement.value, DIAMETER),
        Figure("reach", "Reach behind the crest", reach, LENGTH),
    ]
    title = "Movement (FHWA GEC 7)"
    yield Part(key="movement", title=title, notes=[note], figures=figures, checks=checks)
    for load in section.loads:
        is_footing = isinstance(load, LineLoad) or load.level is not None
        if is_footing and load.right >= section.toe[0] and load.left < crest + reach:
            yield Notice(
                "load-within-reach",
                f"the load at {section.offset_text(load.left)} stands within the reach of the "
                "wall's movement: check what it carries for settlement",
            )


def _conditions_not_met(section: CrossSection, crest: float, weight: float) -> Iterator[str]:
    if length_over_height(section).value < _LEAST_LENGTH - 1e-9:
        yield f"the nails are shorter than {_LEAST_LENGTH} H"
    if section.factors_in("static").overall < _LEAST_FACTOR and not section.code.is_eurocode:
        yield f"the required F is under {_LEAST_FACTOR}"
    surcharge = greatest_surcharge(section.loads, crest, nailed_height(section))
    if surcharge > _LITTLE_SURCHARGE * weight:
        yield "the surcharge is not small"
