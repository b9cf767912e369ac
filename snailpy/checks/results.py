"""What the checklist of a nailed wall gives back."""

from dataclasses import dataclass, field

from snailpy.calculation.parts import Calculation
from snailpy.stability.results import CaseResult


@dataclass(frozen=True, kw_only=True)
class Checklist(Calculation):
    """A nailed wall's checks, with each load case's result if its overall stability was checked.

    That of a whole wall has no `cases`, but the checklist of each of its `sections`.
    """

    cases: tuple[CaseResult, ...] = field(default=(), compare=False, repr=False)
    sections: tuple["Checklist", ...] = field(default=(), compare=False, repr=False)
    wall_headline: str = ""  # for one of those sections, the verdict on them all
