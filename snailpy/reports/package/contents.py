"""Everything that a nailed wall's calculation package prints, in SI."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from snailpy.calculation.checks import Check
from snailpy.calculation.parts import Part
from snailpy.checks.results import Checklist
from snailpy.model.cases import LoadCase
from snailpy.model.cross_section import CrossSection
from snailpy.model.geometry import Point
from snailpy.stability.results import Stability, StageResult, Verification
from snailpy.stability.wedges.bodies import WorkedWedge
from snailpy.stability.wedges.results import Result


class Case(NamedTuple):
    """A load case of the finished wall, or a stage. `section` is as it was analysed."""

    label: str
    load_case: LoadCase | None  # None for a stage
    section: CrossSection
    stability: Stability
    required: float

    @property
    def is_stage(self) -> bool:
        return self.load_case is None

    @property
    def check(self) -> Check:
        return self.stability.check(self.label, self.required)


class Appendix(NamedTuple):
    """`capacities` has, for each level, points (distance from the head, capacity)."""

    printout: Result
    wedge: WorkedWedge
    nodes: Part
    capacities: Sequence[Sequence[Point]]

    @property
    def worked(self) -> Result:
        return self.wedge.result


@dataclass(frozen=True, kw_only=True)
class Package:
    """Of one section. `beside` has the other methods, by the label of each case that ran them."""

    section: CrossSection
    checks: Checklist
    cases: Sequence[Case]
    stages: Sequence[StageResult]
    worst_stage: Case | None  # None if no stage decides anything
    as_scheduled: Case | None = None  # the worst, if it does not get its own nails in the schedule
    beside: Mapping[str, Verification] = field(default_factory=dict)

    @property
    def worst_case(self) -> Case:
        """Of the finished wall: that whose F is the least share of its required F."""
        return min(self.cases, key=lambda case: case.check.rank)

    @property
    def worst(self) -> Case:
        """The same, with the stages and the nails as scheduled."""
        cases = filter(None, (self.worst_case, self.worst_stage, self.as_scheduled))
        return min(cases, key=lambda case: case.check.rank)
