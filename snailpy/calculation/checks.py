"""One check: a demand, a capacity, the factor between them, and its working. Values are in SI."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from snailpy.calculation.verdicts import VERDICTS, Verdict, rounded_down, verdict_of
from snailpy.units import RATIO, Quantity


class Term(NamedTuple):
    """A value in a check's working, in SI, with the formula that gives it from other terms.

    A formula holds in any consistent units. It uses + - × / ^, pi, sqrt, tan, min and max.
    """

    symbol: str
    value: float
    quantity: Quantity = RATIO
    about: str = ""
    formula: str = ""
    terms: Sequence["Term"] = ()


@dataclass(frozen=True)
class Check:
    """Passes when capacity over demand is at least `required`.

    An `advisory` check is shown, but decides nothing. `clause` says where the requirement comes
    from. `working` has the demand and then the capacity, each with its formula.

    A factor that `needs_proof` is only an upper bound. It passes by `proved`, its lower bound.
    """

    name: str
    demand: float
    capacity: float
    quantity: Quantity
    required: float
    advisory: bool = False
    clause: str = ""
    working: tuple[Term, ...] = field(default=(), compare=False, repr=False)
    needs_proof: bool = False
    proved: float | None = None

    @classmethod
    def worked(
        cls,
        name: str,
        demand: Term,
        capacity: Term,
        required: float,
        clause: str,
        advisory: bool = False,
    ) -> "Check":
        amounts = demand.value, capacity.value, capacity.quantity
        return cls(name, *amounts, required, advisory, clause, (demand, capacity))

    @classmethod
    def of_factor(
        cls, name: str, fs: float, required: float, advisory: bool = False, clause: str = ""
    ) -> "Check":
        """For a factor on strength, the demand is the share of the strength that is used."""
        return cls(name, 1 / fs if fs else math.inf, 1.0, RATIO, required, advisory, clause)

    @property
    def factor(self) -> float:
        return self.capacity / self.demand if self.demand > 0 else math.inf

    @property
    def verdict(self) -> Verdict:
        if math.isnan(self.factor):
            return "fail"
        return verdict_of(
            self.factor, self.proved if self.needs_proof else self.factor, self.required
        )

    @property
    def passed(self) -> bool:
        return self.verdict in ("pass", "marginal")

    @property
    def passed_each(self) -> bool:
        """As `passed`, for a demand or a capacity that may be a column of values."""
        return (self.demand <= 0) | (self.capacity >= self.required * (1 - 1e-12) * self.demand)

    @property
    def margin(self) -> float:
        """The factor over the required one."""
        return self.factor / self.required

    @property
    def rank(self) -> tuple[int, float]:
        """The worst check has the least: by its verdict, and then by its margin."""
        return -VERDICTS.index(self.verdict), self.margin


def shortfall(check: Check) -> str:
    """What follows the name of a check that does not pass."""
    if check.verdict == "fail":
        return f"has a factor of {check.factor:.3f}, under {check.required:.3g}"
    return f"has a factor of at most {check.factor:.3f}, and {check.required:.3g} is not proved"


def in_doubt(check: Check, why: str) -> str:
    """Sentences on a check that is marginal or not proved. `why` the proof is no better."""
    required = f"the required {check.required:.4g}"
    if check.proved is None:
        return f"No mechanism is under {required}, but it is NOT PROVED, because {why}."
    between = f"F is between {rounded_down(check.proved):.3f} and {check.factor:.3f}"
    if check.verdict == "marginal":
        return f"{between}, within 3% of {required} on either side. It is marginal, and passes."
    return (
        f"{between}, so {required} is NOT PROVED: {why}. A little more length or a closer spacing "
        "may let it be proved."
    )


def worst(checks: Iterable[Check]) -> Check:
    return min(checks, key=lambda check: check.rank)
