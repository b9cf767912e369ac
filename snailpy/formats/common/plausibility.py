"""Values that are legal, but look as if they were typed in another unit."""

from collections.abc import Iterator

from snailpy.errors import Problem
from snailpy.formats.deck.variables import VARIABLES, Values, parse_name, statement
from snailpy.units import System, rounded

# The range met in practice, in SI.
_USUAL = {
    "GAM": (7.0, 30.0),
    "D": (0.008, 0.1),
    "DD": (0.02, 0.65),
    "FY": (150e3, 2200e3),
    "PS": (4.0, 5000.0),
    "SIG": (5.0, 2500.0),
    "COH": (0.0, 400.0),
    "COHT": (0.0, 400.0),
    "PL": (0.0, 500.0),
    "PR": (0.0, 500.0),
    "PD": (0.0, 3000.0),
    "PHI": (1.0, 60.0),
}


def doubt_about(stem: str, value: float, system: System) -> str:
    """The rest of a sentence about an unusual value of this deck variable; "" for a usual one."""
    low, high = _USUAL.get(stem, (0.0, 0.0))
    if not (high and value) or low <= abs(value) <= high:
        return ""
    quantity = VARIABLES[stem].quantity
    usual = f"{rounded(quantity.from_si(low, system), 2)} to {quantity.show(high, system, 2)}"
    return f"is unusual (expected {usual}): is it in the right unit?"


def unit_doubts(values: Values, system: System) -> Iterator[Problem]:
    """A remark on each of a deck's values that is outside its usual range."""
    for name, value in values.items():
        if doubt := doubt_about(parse_name(name)[0].stem, value, system):
            yield Problem(f"{statement(name, value, system)} {doubt}", name, code="unusual")
