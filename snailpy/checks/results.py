"""What the checklist of a nailed wall gives back."""

from dataclasses import dataclass, field

from snailpy.calculation.parts import Calculation
from snailpy.stability.results import CaseResult


@dataclass(frozen=True, kw_only=True)
class Checklist(Calculation):
    """A nailed wall's checks, with each load case's result if its overall stability was checked."""

    cases: tuple[CaseResult, ...] = field(default=(), compare=False, repr=False)
