"""Every nail of a whole wall, in SI. Stations and elevations are the survey's."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from snailpy.model.cross_section import CrossSection
from snailpy.model.nails import Nail
from snailpy.model.prices import Prices
from snailpy.units import STEEL_DENSITY, System


class FaceView(NamedTuple):
    """A nailed face seen from the front: the elevations of its foot and crest."""

    foot: float
    crest: float

    @property
    def height(self) -> float:
        return self.crest - self.foot


class WallStretch(NamedTuple):
    """The wall between two sections, which takes the layout of the more demanding one."""

    start: float
    end: float
    demanding: CrossSection
    at_start: Sequence[FaceView]  # from the lowest tier up
    at_end: Sequence[FaceView]
    face_area: float  # m2


class Beside(NamedTuple):
    """A section with the nails that are scheduled beside it, on the side `towards` another."""

    section: CrossSection
    towards: str


class PlacedNail(NamedTuple):
    """`like` has its length, dip, bar and hole."""

    row: int
    station: float
    elevation: float
    like: Nail
    zone: str  # the name of the section that it follows
    is_tested: bool = False

    @property
    def steel(self) -> float:
        """In kg."""
        return STEEL_DENSITY * self.like.new_bar_area * self.like.length

    @property
    def grout(self) -> float:
        """In m3, net of overbreak."""
        hole = math.pi / 4 * self.like.hole_diameter**2
        return (hole - self.like.new_bar_area) * self.like.length


@dataclass(frozen=True, kw_only=True)
class Schedule:
    """`sections` and `stretches` are in order of station, and `nails` by row and then station.

    `beside` has the sections that must be checked again, because they do not get their own nails.
    """

    sections: Sequence[CrossSection]
    stretches: Sequence[WallStretch]
    nails: Sequence[PlacedNail]
    prices: Prices | None
    warnings: Sequence[str]
    beside: Sequence[Beside]

    def sides_of(self, name: str) -> list[Beside]:
        return [each for each in self.beside if each.section.name == name]

    @property
    def units(self) -> System:
        return self.sections[0].units

    @property
    def face_area(self) -> float:
        return sum(stretch.face_area for stretch in self.stretches)
