"""The critical wedges as free bodies, for a checker to follow. Forces are in kN/m."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from snailpy.calculation.parts import Part
from snailpy.model.geometry import Point
from snailpy.stability.wedges.results import Result

BodyName = Literal["Passive wedge", "Lower wedge", "Upper wedge", "Wedge"]


class BodyForce(NamedTuple):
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

    name: BodyName
    outline: Sequence[Point]
    loads: Sequence[BodyForce]
    wet_base: bool
    toe: Point


class WorkedWedge(NamedTuple):
    """The wedge analysis for the worse sign of the earthquake, with its critical surface apart."""

    result: Result
    bodies: Sequence[FreeBody]
    parts: Sequence[Part]
