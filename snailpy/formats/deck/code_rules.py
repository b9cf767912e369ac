"""What a design code asks of a deck, and what is noted about the inputs that serve it."""

from collections.abc import Iterator

from snailpy.errors import Problem
from snailpy.formats.common import code_remarks
from snailpy.formats.deck.key_paths import DECK_NAMES
from snailpy.formats.deck.variables import Values, name_of, numbers_given
from snailpy.model.codes import CODES, NAIL_FACTORS, CodeName
from snailpy.model.cross_section import CrossSection


def code_problems(values: Values, code: CodeName) -> list[Problem]:
    problems, stated = [], f"CODE = {code.upper()}"
    if code != "snail" and values.get("FLAGT") in (1, 2):
        clash = f"FLAGT = {values['FLAGT']:g} cannot be used with {stated}"
        problems.append(Problem(f"{clash}: {code_remarks.FACTORED_ALREADY}", "FLAGT"))
    needed = (DECK_NAMES[f"factors.{key}"] for key in NAIL_FACTORS)
    missing = [name for name in needed if name not in values]
    if CODES[code].is_eurocode and values.get("N") and missing:
        message = f"{stated} needs {', '.join(missing)}: {code_remarks.NO_NAIL_FACTORS}"
        problems.append(Problem(message, "CODE"))
    return problems


def code_notes(values: Values, section: CrossSection) -> Iterator[Problem]:
    for path, words in (
        *code_remarks.factors_outside_the_code(section),
        *code_remarks.factors_with_nothing_to_act_on(section),
    ):
        yield Problem(f"{DECK_NAMES[path]} {words}", DECK_NAMES[path])
    for soil in numbers_given(values, "COHT"):
        if values[f"COHT{soil}"] < values[f"COH{soil}"]:
            yield Problem(f"COHT{soil} {code_remarks.UNDER_THE_COHESION}", f"COHT{soil}")
    for number in numbers_given(values, "XL"):
        live = name_of("LIVE", number)
        if section.code.is_eurocode and live not in values:
            yield Problem(
                f"surcharge {number} is taken as permanent. Write {live} = 1 if it is variable, "
                f"as traffic is, or {live} = 0 to confirm that",
                name_of("XL", number),
            )
