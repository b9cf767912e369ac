"""The four verdicts that two bounds on a factor allow."""

import math
from typing import Literal

Verdict = Literal["pass", "marginal", "not proved", "fail"]
VERDICTS: tuple[Verdict, ...] = ("pass", "marginal", "not proved", "fail")  # from the best
CLOSE = 1.03  # bounds within this ratio of each other are close


def rounded_down(proved: float | None) -> float | None:
    """A proved F to three decimals, never more than it is."""
    return None if proved is None else math.floor(1000 * proved + 1e-9) / 1000


def verdict_of(upper: float, lower: float | None, required: float) -> Verdict:
    """The verdict on an F that is at most `upper`, and is proved to be at least `lower`."""
    if upper < required * (1 - 1e-12):
        return "fail"
    if lower is None:
        return "not proved"
    if lower >= required * (1 - 1e-12):
        return "pass"
    return "marginal" if upper <= CLOSE * lower else "not proved"
