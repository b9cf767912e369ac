"""What both readers say about a design code and its factors."""

from collections.abc import Iterator

from snailpy.model.codes import FACTOR_KEYS, NAIL_FACTORS, UNDRAINED
from snailpy.model.cross_section import CrossSection

FACTORED_ALREADY = "those values are factored already, and the code needs nominal ones"
NO_NAIL_FACTORS = (
    "Eurocode 7 gives no factors for nails, so the national annex or the engineer must"
)
UNDER_THE_COHESION = "is under the cohesion, so an open lift is taken as weaker than the wall"


def resistance_factor_hint(path: str, value: float) -> str:
    """Words to follow "is outside ...", if LRFD's φ seems to have been typed for a divisor."""
    table, _, key = path.partition(".")
    if table != "factors" or not 0 < value < 1:
        return ""
    if FACTOR_KEYS[key][0] in (*NAIL_FACTORS, "studs"):
        return (
            ": it divides the resistance, so in LRFD give the load factor over the resistance "
            f"factor, as 1.35 / {value:g} = {1.35 / value:.2f}"
        )
    if FACTOR_KEYS[key][0] == "overall":
        return f": in LRFD give one over the resistance factor, as 1 / {value:g} = {1 / value:.2f}"
    return ""


def factors_outside_the_code(section: CrossSection) -> Iterator[tuple[str, str]]:
    """The path of each given factor that the code has no place for, and words to follow it."""
    code = section.wording.name("code")
    is_lrfd = section.code.resistance_factors or section.check_inputs.lrfd
    for key in section.given_factors:
        name, situation = FACTOR_KEYS[key]
        if situation == "a1" and not section.code.a1:
            yield f"factors.{key}", f"has no effect unless {code} is ec7-da1"
        elif name == "nail_load" and not is_lrfd:
            yield f"factors.{key}", f"has no effect outside LRFD ({code} = gec7-lrfd)"


def factors_with_nothing_to_act_on(section: CrossSection) -> Iterator[tuple[str, str]]:
    """Each factor that is given for something that the section lacks, and words to follow it."""
    cases = section.named_cases
    loads = (*section.loads, *(load for case in cases for load in case.loads))
    is_shaken = section.earthquake.kh or any(case.earthquake.kh for case in cases)
    said = dict(factors_outside_the_code(section))
    for key in section.given_factors:
        (name, situation), path = FACTOR_KEYS[key], f"factors.{key}"
        if path in said:
            continue
        if situation == "earthquake" and not is_shaken:
            yield path, "has no effect without an earthquake"
        elif name == "variable" and not any(load.variable for load in loads):
            yield path, "has no effect without a variable load"
        elif name == "undrained" and all(s.friction_angle >= UNDRAINED for s in section.soils):
            yield path, f"has no effect: no soil's friction angle is under {UNDRAINED:g} degrees"
        elif name == "cohesion" and all(s.friction_angle < UNDRAINED for s in section.soils):
            undrained = section.wording.name("factors.undrained")
            yield path, f"has no effect: every soil is undrained, and takes {undrained}"
        elif name == "studs" and not (section.facing and section.facing.studs):
            yield path, "has no effect without studs"
        elif name in (*NAIL_FACTORS, "nail_load") and not section.nails:
            yield path, "has no effect without nails"
