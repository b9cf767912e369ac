"""A nailed wall and its ground: what every analysis works on, whichever file it came from.

Units are m, kN, kPa and degrees. Coordinates are the wall's own: x runs into the ground and y up,
from the toe. The readers check the values, so nothing here does.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, fields, replace
from functools import cached_property
from typing import Literal, NamedTuple, Protocol

from snailpy import limits
from snailpy.model import factoring
from snailpy.model.codes import CODES, Code, CodeName, Factors, Situation, factors_of
from snailpy.model.columns import choose, each, greatest, is_column, least
from snailpy.model.criteria import CheckInputs, Method
from snailpy.model.facing import Facing, head_capacities
from snailpy.model.geometry import Frame, Point, Polyline
from snailpy.model.loads import Earthquake, Load
from snailpy.model.nails import BondRule, Face, Nail, NailValues
from snailpy.model.prices import Prices
from snailpy.model.site import NamedCase, Zone
from snailpy.model.soils import Layer, Soil, Water
from snailpy.model.wording import Wording
from snailpy.units import LENGTH, System


@dataclass(frozen=True, kw_only=True)
class WedgeSearch:
    """Where the wedge method's surfaces are sought. Limits left as None follow the wall."""

    start: float | None = None  # m behind the toe
    end: float | None = None  # m
    first_node: int = 1
    last_node: int = limits.NODES
    surface: tuple[int, int] | None = None  # the one break point to try, in tenths across and up
    depth: float = 0.0  # m below the toe
    depth_steps: int = 0
    upper_tiers: Literal["to their own reach", "to the same end", "left out"] = "to their own reach"

    @property
    def nodes(self) -> range:
        return range(self.first_node, (self.first_node if self.surface else self.last_node) + 1)


class Tier(NamedTuple):
    """A face from whose foot wedges start, and the stretch behind that foot where they end."""

    face: Face
    start: float  # m
    end: float  # m

    def distance(self, node: int) -> float:
        return self.start + node * (self.end - self.start) / limits.NODES


@dataclass(frozen=True, kw_only=True)
class CrossSection:
    ground: Polyline
    faces: tuple[Face, ...]  # from the lowest up; the first begins at the toe
    layers: tuple[Layer, ...]
    water: Water
    nails: tuple[Nail, ...] = ()  # from the top down
    loads: tuple[Load, ...] = ()
    earthquake: Earthquake = field(default_factory=Earthquake)
    wall_force: float = 0.0  # kN/m, horizontal and inward, at the toe
    nail_values: NailValues = "ultimate"
    bond_rule: BondRule = "layered"
    method: Method = "all"
    search: WedgeSearch = field(default_factory=WedgeSearch)
    facing: Facing | None = None
    code_name: CodeName = "snail"
    given_factors: Mapping[str, float] = field(default_factory=dict, hash=False)  # by FACTOR_KEYS
    in_a1: bool = False  # this is Eurocode's combination A1+M1, not A2+M2
    is_factored: bool = False  # the values are design values already
    named_cases: tuple[NamedCase, ...] = ()
    right_of_way: float | None = None  # m: the x that no nail may pass
    keep_out: tuple[Zone, ...] = ()
    check_inputs: CheckInputs = field(default_factory=CheckInputs)
    prices: Prices | None = None
    frame: Frame = field(default_factory=Frame)
    units: System = "metric"  # of the reports
    title: str = ""
    name: str = ""  # among the sections of a project
    other_sections: tuple[str, ...] = field(default=(), compare=False)  # of its project, by name
    station: float | None = None  # m along the wall
    job: Mapping[str, str] = field(default_factory=dict, hash=False)
    notes: tuple[str, ...] = field(default=(), compare=False)  # what the reader ignored or assumed
    wording: Wording = field(default_factory=Wording, compare=False)

    @property
    def model(self) -> "CrossSection":
        return self

    @property
    def heading(self) -> str:
        return ": ".join(filter(None, (self.title, self.name)))

    @property
    def toe(self) -> Point:
        return self.faces[0].foot

    @property
    def crest(self) -> Point:
        """Of the highest tier."""
        return self.faces[-1].crest

    @property
    def height(self) -> float:
        return self.crest[1] - self.toe[1]

    @property
    def soils(self) -> list[Soil]:
        """Each soil once, in the order of the layers."""
        return list({layer.soil.name: layer.soil for layer in self.layers}.values())

    @property
    def drilled_length(self) -> float:
        """Nail length per unit width of wall."""
        return sum(nail.length / nail.horizontal_spacing for nail in self.nails)

    @property
    def code(self) -> Code:
        return CODES[self.code_name]

    def factors_in(self, situation: Situation, code: Code | None = None) -> Factors:
        """Those of the section's code, or of another, with the user's in their place."""
        strong_studs = bool(self.facing and self.facing.studs and self.facing.studs.high_strength)
        temporary = self.check_inputs.temporary
        return factors_of(code or self.code, self.given_factors, situation, temporary, strong_studs)

    @cached_property
    def factors(self) -> Factors:
        """Those of the section's own load case."""
        kh, still = self.earthquake.kh, self.factors_in("a1" if self.in_a1 else "static")
        if not is_column(kh):
            return self.factors_in("earthquake") if kh else still
        shaken = self.factors_in("earthquake")
        pairs = ((f.name, getattr(shaken, f.name), getattr(still, f.name)) for f in fields(still))
        return Factors(**{n: a if a is b else choose(kh > 0, a, b) for n, a, b in pairs})

    @cached_property
    def factored(self) -> "CrossSection":
        """With design values in place of the nominal ones."""
        return self if self.is_factored else factoring.with_design_values(self)

    @property
    def required_overall(self) -> float:
        """The F that the section's own load case needs."""
        return self.factors.overall

    @cached_property
    def tiers(self) -> tuple[Tier, ...]:
        """Where the wedge method searches, from the lowest face up."""
        search, (lowest, *upper) = self.search, self.faces
        start = lowest.crest[0] - self.toe[0] if search.start is None else search.start
        end = greatest(self._own_reach(0), start + 1) if search.end is None else search.end
        tiers = [Tier(lowest, least(start, 0.9 * end) if search.start is None else start, end)]
        for number, face in enumerate(upper if search.upper_tiers != "left out" else (), 1):
            reach = self._own_reach(number)
            if search.upper_tiers == "to the same end":
                reach = greatest(reach, self.toe[0] + end - face.foot[0])
            tiers.append(Tier(face, face.crest[0] - face.foot[0], reach))
        return tuple(tiers)

    def _own_reach(self, number: int) -> float:
        """Whole metres behind this face's foot: past its nails, and any load nearby."""
        (x, y), (crest_x, crest_y) = self.faces[number].foot, self.crest
        height, near = crest_y - y, crest_x + 3 * (crest_y - y)
        marks = [crest_x + 1.5 * height]
        marks += [nail.tip[0] + 0.5 * height for nail in self.nails if nail.face >= number]
        marks += [least(load.right, near) + 0.1 * height for load in self.loads if load.left < near]
        return each(lambda reach: float(math.ceil(reach - 1e-9)), greatest(*marks) - x)

    def offset_text(self, x: float) -> str:
        """An x of the wall's, in the file's coordinates and units."""
        offset = self.frame.to_survey((x, 0.0))[0]
        digits = 4 + max(len(f"{abs(LENGTH.from_si(offset, self.units)):.0f}") - 2, 0)
        return f"x = {LENGTH.show(offset, self.units, digits)}"

    def with_facing_heads(self) -> "CrossSection":
        """With the facing's resistance as the capacity of each head that takes it."""
        if not (self.facing and any(nail.head_from_facing for nail in self.nails)):
            return self
        factors = None if self.nail_values == "ultimate" else self.factors_in("static")
        rows = zip(self.nails, head_capacities(self.facing, self.nails, factors), strict=True)
        nails = (replace(n, punching=capacity) if n.head_from_facing else n for n, capacity in rows)
        return replace(self, nails=tuple(nails))

    def without_earthquake(self) -> "CrossSection":
        return replace(self, earthquake=Earthquake())

    def both_signs(self) -> list["CrossSection"]:
        """This section and, if the earthquake has a vertical part, the same with that reversed."""
        kh, kv = self.earthquake.kh, self.earthquake.kv
        return [self, replace(self, earthquake=Earthquake(kh, -kv))] if kv else [self]


class Described(Protocol):
    """A section as its file describes it: a deck's, or one of a project's."""

    @property
    def model(self) -> CrossSection: ...
