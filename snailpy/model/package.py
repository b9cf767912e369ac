"""Everything that a nailed wall's calculation package prints, in SI."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from snailpy.model.calculation import Calculation, Part
from snailpy.model.geometry import Point
from snailpy.model.results import Result
from snailpy.model.rigorous import Verification

Name = Literal["Passive wedge", "Lower wedge", "Upper wedge", "Wedge"]


class Load(NamedTuple):
    """A force on a wedge; x is into the ground, y up. If `by_f`, it is still to be divided by F."""

    symbol: str
    label: str
    fx: float
    fy: float
    by_f: bool = False
    at: Point | None = None


@dataclass(frozen=True, kw_only=True)
class FreeBody:
    """`outline` begins with the base, from left to right."""

    name: Name
    outline: Sequence[Point]
    loads: Sequence[Load]
    wet_base: bool
    toe: Point


@dataclass(frozen=True, kw_only=True)
class Package:
    """`worked` is the wedge analysis for the worse sign; `bodies` and `working` take it apart.

    `capacities` has, for each level, points (distance from the head, capacity).
    """

    result: Result
    worked: Result
    checks: Calculation
    schedule: Part | None
    nodes: Part
    bodies: Sequence[FreeBody]
    working: Sequence[Part]
    capacities: Sequence[Sequence[Point]]
    cases: Sequence[Verification]  # without the earthquake, and then with any

    @property
    def verification(self) -> Verification:
        """For the section as given."""
        return self.cases[-1]

    @property
    def worst_case(self) -> Verification:
        """That whose governing F is the least share of its required F."""
        return min(self.cases, key=lambda c: (c.governing_fs or 0.0) / c.model.required_overall)
