"""A load against a resistance, in allowable-stress or load-and-resistance-factor form."""

from typing import NamedTuple

from snailpy.calculation.checks import Check, Term
from snailpy.calculation.kinds import Kind

OWN = "snailpy's own"


class Basis(NamedTuple):
    """R / T ≥ factor; or in LRFD, φ R ≥ γ T, where γ is `load_factor` and φ = γ / factor."""

    factor: float
    load_factor: float | None = None  # only in LRFD

    def check(self, kind: Kind, name: str, load: Term, resistance: Term, clause: str) -> Check:
        """The load against the resistance, on this basis."""
        if self.load_factor is None:
            return Check.worked(name, load, resistance, self.factor, clause, kind=kind)
        demand = _factored(load, Term("LF", self.load_factor, about="load factor"))
        phi = Term("RF", self.load_factor / self.factor, about="resistance factor")
        return Check.worked(name, demand, _factored(resistance, phi), 1.0, clause, kind=kind)


def _factored(term: Term, factor: Term) -> Term:
    formula, value = f"{factor.symbol} × {term.symbol}", factor.value * term.value
    return Term(f"{term.symbol}_d", value, term.quantity, "design value", formula, (factor, term))
