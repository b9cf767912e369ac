"""One check: a demand, a capacity, the factor between them, and its working. Values are in SI."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from snailpy.calculation.kinds import Kind
from snailpy.calculation.verdicts import VERDICTS, Verdict, rounded_down, verdict_of
from snailpy.model.cases import LoadCase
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

    `kind` says which check it is, and `detail` tells apart those of one kind, as by their tier.
    `case` is its load case and `section` its section's name, if it has either. `remedy` is empty
    unless the check does not pass.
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
    kind: Kind = field(default=Kind.OTHER, compare=False)
    detail: str = field(default="", compare=False)
    case: str = field(default="", compare=False)
    section: str = field(default="", compare=False)
    remedy: str = field(default="", compare=False)

    @classmethod
    def worked(
        cls,
        name: str,
        demand: Term,
        capacity: Term,
        required: float,
        clause: str,
        advisory: bool = False,
        *,
        kind: Kind = Kind.OTHER,
        detail: str = "",
    ) -> "Check":
        """A check whose demand and capacity each carry their working."""
        amounts = demand.value, capacity.value, capacity.quantity
        return cls(
            name, *amounts, required, advisory, clause, (demand, capacity), kind=kind, detail=detail
        )

    @classmethod
    def of_factor(
        cls, name: str, fs: float, required: float, advisory: bool = False, clause: str = ""
    ) -> "Check":
        """A check of a factor on strength, whose demand is the share of the strength that is
        used."""
        return cls(name, 1 / fs if fs else math.inf, 1.0, RATIO, required, advisory, clause)

    @classmethod
    def of_method(cls, name: str, fs: float, required: float) -> "Check":
        """The F of a method that decides nothing, and is shown beside the governing F."""
        check = cls.of_factor(name, fs, required, advisory=True)
        return replace(check, kind=Kind.OTHER_METHOD, detail=name)

    @property
    def limit_state(self) -> tuple[Kind, str, bool]:
        """Checks that share this differ only by their load case and their section."""
        return self.kind, self.detail, self.advisory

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


def in_case(check: Check, case: LoadCase) -> Check:
    """The check marked as this load case's, which its name then ends with."""
    return replace(check, name=check.name + case.suffix, case=case.label)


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
    """The one with the worst verdict, and among those the least margin."""
    return min(checks, key=lambda check: check.rank)
