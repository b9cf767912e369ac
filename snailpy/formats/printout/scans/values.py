"""Judge one printed value by the form that its printout gives it: decimal places and unit."""

import re
from typing import NamedTuple

from snailpy.formats.deck.variables import Variable
from snailpy.formats.printout import labels
from snailpy.formats.printout.scans.repairs import SPECKS, skeleton, unmatched
from snailpy.units import ANGLE, COUNT, System, find_unit

_NUMBER_THEN_UNIT = re.compile(
    r"(?P<number>.*?[0-9])(?![0-9]|e[-+][0-9])"
    r"(?P<unit>[ .,]*(?:[^0-9=]|(?<=[A-Za-z])[1235](?![0-9.])|1(?=n))*)"
)
_NUMBER = re.compile(
    rf"(?P<lead>[-+={re.escape(SPECKS)}]*)(?P<whole>[0-9]+)"
    r"(?: *[.,·]{1,2} *(?P<part>[0-9]+))?(?P<power>e[-+][0-9]+)?"
)
# A dash of any kind before the digits, or a speck that touches them.
_FAINT_SIGN = re.compile(r"\D*(?:[-~_]|[^\d +•●▪■*]\d)")
_NOT_A_NUMBER = "it is not plainly one number and its unit"


class PrintedValue(NamedTuple):
    """A value as it was printed. `doubt` says why it cannot be used, if it cannot."""

    number: str = ""
    unit: str = ""
    doubt: str = ""


class PrintedForm(NamedTuple):
    """How one printout writes its values. Our reports give as many digits as a value needs."""

    system: System
    ours: bool

    def read(self, variable: Variable, typed: str) -> PrintedValue:
        parts = _NUMBER_THEN_UNIT.fullmatch(typed.strip())
        number = parts and _number(parts["number"])
        if not parts or not number:
            return PrintedValue(doubt=_NOT_A_NUMBER)
        if variable.low < 0 < float(number) and _FAINT_SIGN.match(parts["number"]):
            return PrintedValue(doubt="the mark before it may be a minus sign")
        unit = self._unit(variable, parts["unit"])
        if unit is None:
            usual = variable.quantity.symbol(self.system) or "no unit"
            return PrintedValue(doubt=f"a printout gives it in {usual}")
        # What touches the last digit may be a digit that was misread.
        if not self._has_fixed_decimals(variable) and re.match(r"[^\s.,]", parts["unit"]):
            touching = parts["unit"].strip(SPECKS)
            if touching and not find_unit(touching):
                return PrintedValue(doubt=_NOT_A_NUMBER)
        return PrintedValue(number, unit, self._doubt_about_decimals(variable, number))

    def has_unit_of(self, variable: Variable, typed: str) -> bool:
        """Whether the unit, if there is one, suits the variable, whatever the number is like."""
        parts = _NUMBER_THEN_UNIT.fullmatch(typed.strip())
        return parts is None or self._unit(variable, parts["unit"]) is not None

    def _has_fixed_decimals(self, variable: Variable) -> bool:
        return not self.ours and self.system == "english" and variable.stem in labels.DECIMALS

    def _doubt_about_decimals(self, variable: Variable, number: str) -> str:
        if variable.quantity is COUNT:
            return ""
        if "." not in number and "e" not in number:
            return "a printout's values have a decimal point, and this one has lost it"
        if self._has_fixed_decimals(variable):
            places = labels.DECIMALS[variable.stem]
            if not re.fullmatch(rf"-?[0-9]+\.[0-9]{{{places}}}", number.lstrip("+")):
                return f"SNAIL prints it with {('one decimal', 'two decimals')[places - 1]}"
            if re.match(r"-?0[0-9]", number):
                return "SNAIL prints no leading zero"
        return ""

    def _spelling(self, variable: Variable) -> str:
        if variable.quantity is ANGLE:
            return "degrees"
        own = {"KH": "a/g"}
        if self.system == "english":
            own |= {"PL": "psf/ft", "PR": "psf/ft", "PD": "kips/ft" if self.ours else "kips"}
        return own.get(variable.stem, variable.quantity.symbol(self.system))

    def _unit(self, variable: Variable, typed: str) -> str | None:
        """The unit that was printed, "" if it is lost, or None if it may be another one."""
        typed, usual = typed.strip(SPECKS + "(){}[]-"), self._spelling(variable)
        if known := find_unit(typed):
            if known == find_unit(usual) or known.symbol == variable.quantity.symbol(self.system):
                return typed
            if variable.stem == "PD" and known.symbol in ("kips", "kN", "kips/ft"):
                return typed if known.system == self.system else None
            # One wrong letter turns psf into psi, and either could have been printed.
            if known.dimension == variable.quantity.dimension:
                return typed if self.system == known.system == "metric" else None
        key, wanted = skeleton(typed), skeleton(usual)
        if not key:
            return ""
        if known:
            return usual if len(key) > 2 and unmatched(key, wanted) <= 2 else None
        return usual if unmatched(key, wanted) <= _leeway(wanted) else None


def _leeway(unit: str) -> int:
    """Two letters of a unit may be misread, or half of a long one; no unit may be a speck."""
    return max(4, len(unit)) if unit else 1


def _number(text: str) -> str | None:
    """A printed number without its specks and split point, or None if that is not all it has."""
    match = _NUMBER.fullmatch(text)
    if match is None or ("," in text and len(match["part"] or "") == 3):
        return None
    lead, part = match["lead"], f".{match['part']}" if match["part"] else ""
    digits = f"{match['whole']}{part}{match['power'] or ''}"
    if not part and re.search(r"[.,·]$", lead):
        return None
    if re.search(r"(?<![~_])-$", lead):
        return f"-{digits}"
    return digits


def system_of(lines: list[str]) -> System:
    """The system of most of the units in the text."""
    text = "\n".join(lines)
    english = len(re.findall(r"\d *(?:.t|p[sc]f|[pk]si)\b", text, re.IGNORECASE))
    metric = len(re.findall(r"\d *(?:mm?|[kM]Pa|kN)\b", text, re.IGNORECASE))
    return "metric" if metric > english else "english"
