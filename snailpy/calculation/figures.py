"""A check's figures in words, never rounded so as to disagree with its verdict."""

import math

from snailpy.calculation.checks import Check
from snailpy.calculation.kinds import LOWER_LIMITS, OF_STABILITY, UPPER_LIMITS, Kind
from snailpy.calculation.verdicts import rounded_down
from snailpy.units import System

# What follows a value that is measured from somewhere.
_MEASURED = {
    Kind.FIRST_ROW: " below the crest",
    Kind.LAST_ROW: " above the foot of its face",
    Kind.RIGHT_OF_WAY: " behind the toe",
    Kind.KEEP_OUT: " from a nail's axis",
}


def lower_bound(fs: float | None) -> str:
    """A proved F, rounded down; "" if there is none."""
    return "" if fs is None else f"{rounded_down(fs):.3f}"


def at_least(proved: float | None) -> str:
    """The words that follow a governing F."""
    return "(nothing proved)" if proved is None else f"(at least {lower_bound(proved)})"


def factor_text(check: Check) -> str:
    """The factor, with so many decimals that a failing one is seen to be under the required."""
    if check.factor >= 1000:
        return "over 999"
    for decimals in (3, 4, 5, 6):
        text = f"{check.factor:.{decimals}f}"
        if check.verdict != "fail" or float(text) < check.required:
            break
    return text


def both_bounds(check: Check) -> str:
    """The factor, with the least that is proved if it is only an upper bound."""
    # Nothing need be proved of a stage that a mechanism fails.
    is_moot = check.proved is None and (check.verdict == "fail" or check.advisory)
    shown = check.needs_proof and not is_moot
    return f"{factor_text(check)} {at_least(check.proved)}" if shown else factor_text(check)


def required_text(check: Check) -> str:
    """The required factor, with so many digits that it agrees with `factor_text`."""
    shown = float(factor_text(check)) if check.factor < 1000 else check.factor
    for digits in (4, 5, 6, 7):
        text = f"{check.required:.{digits}g}"
        if (shown >= float(text)) == (check.verdict != "fail"):
            break
    return text


def outcome(check: Check) -> str:
    """The verdict as a table shows it: in capitals if it does not pass."""
    if check.advisory:
        return "advisory" if check.passed else "advisory, not met"
    return check.verdict if check.passed else check.verdict.upper()


def in_its_own_units(check: Check, units: System) -> str:
    """Such as "1.75 m below the crest; the limit is 1.07 m", or "F = 1.380; required 1.5"."""
    if check.kind in OF_STABILITY:
        return f"F = {both_bounds(check)}; required {required_text(check)}"
    where = _MEASURED.get(check.kind, "")
    if check.kind in UPPER_LIMITS:
        value, limit = _told_apart(check, check.demand, check.capacity / check.required, units)
        return f"{value}{where}; the limit is {limit}"
    if check.kind == Kind.CORROSION:
        needed, given = check.working
        return f"{given.about}; the least allowed is {needed.about}"
    if check.kind in LOWER_LIMITS:
        value, limit = _told_apart(check, check.capacity, check.demand * check.required, units)
        return f"{value}{where}; the least allowed is {limit}"
    factor = f"a factor of {factor_text(check)}; required {required_text(check)}"
    if not math.isfinite(check.demand):
        return f"{check.working[0].about}, so {factor}" if check.working else factor
    capacity, demand = _told_apart(check, check.capacity, check.demand, units)
    return f"{capacity} against a demand of {demand}, {factor}"


def _told_apart(check: Check, first: float, second: float, units: System) -> tuple[str, str]:
    """Two amounts, with more digits if those of a failing check would look the same."""
    for digits in (3, 4, 5, 6):
        one, other = (check.quantity.show(each, units, digits) for each in (first, second))
        if one != other or check.passed:
            break
    return one, other
