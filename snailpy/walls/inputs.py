"""Conventional walls, in m, kN, kPa and degrees. Each field is also a key of the wall file."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any

from snailpy import limits
from snailpy.model.geometry import Point
from snailpy.model.keys import Checked, key, number
from snailpy.units import (
    ANGLE,
    DIAMETER,
    LENGTH,
    LINE_LOAD,
    PRESSURE,
    RATIO,
    STEEL_STRESS,
    SYSTEMS,
    UNIT_WEIGHT,
    System,
)


def _length(meaning: str, *default: Any, low: float = 0.01) -> Any:
    return number(meaning, LENGTH, low, 200, *default)


def _factor(meaning: str, default: float | None) -> Any:
    return number(meaning, RATIO, 1, 20, default)


def _table(meaning: str, part: type, *default: Any) -> Any:
    return key(meaning, *default, kind="table", part=part)


@dataclass(frozen=True, kw_only=True)
class Layer(Checked):
    thickness: float | None = _length("the last layer has none", None)
    unit_weight: float = number("above the water", UNIT_WEIGHT, 0.1, 200)
    saturated_weight: float | None = number("if it differs", UNIT_WEIGHT, 0.1, 200, None)
    friction_angle: float = number("effective", ANGLE, 0, 60)
    cohesion: float = number("counted by Rankine, under level ground", PRESSURE, 0, 1e4, 0.0)


@dataclass(frozen=True, kw_only=True)
class _Ground(Checked):
    slope: float = number("rising away from the wall", ANGLE, 0, 60, 0.0, slope="from level")
    surcharge: float = number("uniform", PRESSURE, 0, 1e4, 0.0)
    water_depth: float | None = _length("below the top of the backfill", None, low=0)
    soil: Sequence[Layer] = key("from the top down", (), kind="tables", part=Layer)

    def faults(self) -> Iterator[tuple[str, str]]:
        if len(self.soil) > limits.MAX_SOILS:
            yield "soil", f"has more than the limit of {limits.MAX_SOILS} layers"
        if any(layer.thickness is None for layer in self.soil[:-1]):
            yield "soil", "needs a thickness for every layer but the last"
        # Deeper layers are checked by the analysis, and only if they press on the wall.
        if self.soil and abs(self.slope) > (phi := self.soil[0].friction_angle):
            yield "slope", f"= {self.slope:g} is steeper than the friction angle, {phi:g}"


@dataclass(frozen=True, kw_only=True)
class Backfill(_Ground):
    water_in_crack: bool = key("whether a tension crack fills", False, kind="flag")

    def faults(self) -> Iterator[tuple[str, str]]:
        yield from super().faults()
        if not self.soil:
            yield "soil", "is missing: give at least one [[backfill.soil]]"


@dataclass(frozen=True, kw_only=True)
class Front(_Ground):
    """The ground in front. Without its own soil, it has the backfill's at the same depths."""

    slope: float = number(
        "away from the wall; negative if it falls", ANGLE, -60, 60, 0.0, slope="from level"
    )
    height: float = _length("of the ground above the wall's base", 0.0, low=0)


@dataclass(frozen=True, kw_only=True)
class Earthquake(Checked):
    kh: float = number("horizontal coefficient", RATIO, 0, 1)
    kv: float = number("vertical coefficient, up positive", RATIO, -0.9, 0.9, 0.0)


@dataclass(frozen=True, kw_only=True)
class HakamArms(Checked):
    """Lever arms to use in Hakam's method, in place of the centroids."""

    wall_weight: float | None = _length("from the toe", None)
    wall_inertia: float | None = _length("above the base", None)
    wedge_inertia: float | None = _length("above the base", None)
    wedge_thrust: float | None = _length("above the base", None)


@dataclass(frozen=True, kw_only=True)
class LineLoad(Checked):
    force: float = number("downward", LINE_LOAD, 0, 1e5)
    distance: float = _length("behind the wall")


@dataclass(frozen=True, kw_only=True)
class Required(Checked):
    """Factors of safety. Those left out take the wall type's own."""

    overturning: float | None = _factor("2.5; 3 for strips", None)
    sliding: float | None = _factor("2; 1.5 with ground in front; 3 for strips", None)
    sliding_with_passive: float = _factor("with the ground in front counted", 2.0)
    bearing: float = _factor("on an ultimate bearing capacity", 3.0)
    earthquake: float = _factor("sliding and overturning", 1.2)
    passive: float = _factor("divides a sheet pile's passive pressure", 2.0)
    anchor: float = _factor("on an anchor plate", 1.5)
    rupture: float = _factor("of a strip", 1.5)
    pullout: float = _factor("of a strip", 1.5)


@dataclass(frozen=True, kw_only=True)
class Wall(Checked):
    """What every type has. `notes` says what the reader assumed."""

    title: str = key("printed on every page", "", kind="text")
    units: System = key("of the file and the results", "metric", kind="text", choices=SYSTEMS)
    water_weight: float | None = number("9.81 kN/m3 or 62.4 pcf", UNIT_WEIGHT, 9, 12, None)
    backfill: Backfill = _table("the retained ground", Backfill)
    notes: tuple[str, ...] = field(default=(), compare=False, repr=False)


@dataclass(frozen=True, kw_only=True)
class EarthPressure(Wall):
    """A pressure diagram on its own."""

    height: float = _length("of the plane that is pressed on")
    theory: str = key(
        "how the pressure is found",
        "rankine",
        kind="text",
        choices=("rankine", "coulomb", "at-rest", "passive", "trial-wedge"),
    )
    wall_friction: float = number("for coulomb and trial-wedge", ANGLE, 0, 60, 0.0)
    back_angle: float = number(
        "from vertical; + when soil rests on it", ANGLE, -45, 45, 0.0, slope="from vertical"
    )
    front: Front | None = _table("gives passive pressure", Front, None)
    earthquake: Earthquake | None = _table("adds Mononobe-Okabe's thrust", Earthquake, None)
    line_load: LineLoad | None = _table("for trial-wedge", LineLoad, None)

    def faults(self) -> Iterator[tuple[str, str]]:
        for name, theories in (
            ("wall_friction", ("coulomb", "trial-wedge")),
            ("back_angle", ("coulomb",)),
            ("line_load", ("trial-wedge",)),
            ("earthquake", ("rankine", "coulomb")),
        ):
            if getattr(self, name) and self.theory not in theories:
                yield name, f"needs the theory {' or '.join(theories)}"
        if self.theory == "at-rest" and self.backfill.slope:
            yield "theory", "at-rest needs level ground"
        if self.theory == "trial-wedge" and not is_plain(self.backfill, self.height):
            yield "theory", "trial-wedge needs one dry soil"


def front_of(wall: Wall) -> Front:
    """The wall's `front`, or else dry, level ground of no height."""
    return getattr(wall, "front", None) or Front()


def required_of(wall: Wall) -> Required:
    return getattr(wall, "required", Required())


def is_plain(backfill: Backfill, height: float) -> bool:
    """Whether there is one dry soil down to this depth."""
    dry = backfill.water_depth is None or backfill.water_depth >= height
    return dry and (len(backfill.soil) == 1 or (backfill.soil[0].thickness or 0) >= height)


@dataclass(frozen=True, kw_only=True)
class Counterfort(Checked):
    outline: Sequence[Point] = key("in the wall's coordinates", kind="points", quantity=LENGTH)
    thickness: float = _length("of one counterfort")
    spacing: float = _length("centre to centre")

    def faults(self) -> Iterator[tuple[str, str]]:
        yield from _outline_faults(self.outline)
        if self.thickness > self.spacing:
            yield "thickness", "is more than the spacing"


def _outline_faults(outline: Sequence[Point]) -> Iterator[tuple[str, str]]:
    import shapely

    if not 3 <= len(outline) <= limits.MAX_SURFACE_POINTS:
        yield "outline", f"needs 3 to {limits.MAX_SURFACE_POINTS} points"
    elif not (shape := shapely.Polygon(outline)).is_valid or shape.area < 1e-6:
        yield "outline", "crosses or touches itself: list the corners in order around the wall"


def base_ends(outline: Sequence[Point]) -> tuple[float, float]:
    """The x of the toe and of the heel: the first and last places where the outline meets y = 0."""
    xs = [x for x, y in outline if y == 0]
    for (x0, y0), (x1, y1) in pairwise([*outline, outline[0]]):
        if y0 * y1 < 0:
            xs.append(x0 + (x1 - x0) * y0 / (y0 - y1))
    return min(xs), max(xs)


def _counterfort_faults(ribs: Counterfort, outline: Sequence[Point]) -> Iterator[tuple[str, str]]:
    import shapely

    gap = 0.005  # m: what rounding the corners may leave
    rib, wall = shapely.Polygon(ribs.outline), shapely.Polygon(outline)
    if (rib.exterior & wall.buffer(gap)).length < 20 * gap:
        yield "counterfort.outline", "is not joined to the wall: use the wall's coordinates"
    elif not wall.envelope.buffer(gap).contains(rib):
        yield "counterfort.outline", "reaches beyond the wall's toe, heel, top or foot"


@dataclass(frozen=True, kw_only=True)
class _OnABase(Wall):
    base_friction: float = number("angle between base and ground", ANGLE, 0, 60)
    allowable_bearing: float | None = number("or else ultimate_bearing", PRESSURE, 1, 1e5, None)
    ultimate_bearing: float | None = number("or else allowable_bearing", PRESSURE, 1, 1e5, None)
    required: Required = _table("factors of safety", Required, Required())

    def faults(self) -> Iterator[tuple[str, str]]:
        if self.allowable_bearing and self.ultimate_bearing:
            yield "ultimate_bearing", "cannot be given as well as allowable_bearing"


@dataclass(frozen=True, kw_only=True)
class GravityWall(_OnABase):
    """A gravity, cantilever or counterfort wall. The toe is (0, 0), and x runs to the backfill."""

    outline: Sequence[Point] = key("corners [x, y] from the toe", kind="points", quantity=LENGTH)
    unit_weight: float = number("of the wall", UNIT_WEIGHT, 0.1, 200)
    theory: str = key(
        "rankine acts above the heel, coulomb on the back",
        "rankine",
        kind="text",
        choices=("rankine", "coulomb"),
    )
    wall_friction: float = number("for coulomb", ANGLE, 0, 60, 0.0)
    coefficient: float | None = number("a K in place of the theory's", RATIO, 0.01, 10, None)
    backfill_height: float | None = _length("if below the top of the wall", None)
    surcharge_on_heel: bool = key("whether it may help the wall", False, kind="flag")
    counterfort: Counterfort | None = _table("ribs behind the stem", Counterfort, None)
    front: Front | None = _table("the ground and water in front", Front, None)
    earthquake: Earthquake | None = _table("adds Hakam and Mononobe-Okabe", Earthquake, None)
    hakam_arms: HakamArms | None = _table("in place of the centroids", HakamArms, None)

    def faults(self) -> Iterator[tuple[str, str]]:
        yield from super().faults()
        yield from list(_outline_faults(self.outline)) or self._shape_faults()
        if self.wall_friction and self.theory != "coulomb":
            yield "wall_friction", "needs the theory coulomb"
        if self.coefficient and self.earthquake:
            yield "coefficient", "cannot be used with an [earthquake]"
        if self.hakam_arms and not self.earthquake:
            yield "hakam_arms", "needs an [earthquake]"

    def _shape_faults(self) -> Iterator[tuple[str, str]]:
        on_base, top = {x for x, y in self.outline if y == 0}, max(y for _, y in self.outline)
        if len(on_base) < 2 or abs(base_ends(self.outline)[0]) > 1e-9 or top <= 0:
            yield "outline", "must stand on a base along y = 0, from the toe at [0, 0] to the heel"
        elif (self.backfill_height or 0) > top:
            yield "backfill_height", "is above the top of the wall"
        elif self.counterfort:
            yield from _counterfort_faults(self.counterfort, self.outline)


@dataclass(frozen=True, kw_only=True)
class Tie(Checked):
    depth: float = _length("below the top", low=0)
    spacing: float = _length("along the wall")
    plate_length: float | None = _length("along the wall, if not continuous", None)

    def faults(self) -> Iterator[tuple[str, str]]:
        if (self.plate_length or 0) > self.spacing:
            yield "plate_length", "is more than the spacing"


@dataclass(frozen=True, kw_only=True)
class SheetPile(Wall):
    """A cantilever, or with a `tie` an anchored pile on free earth support."""

    height: float = _length("retained, down to dredge level")
    embedment: float | None = _length("to check; leave it out to find it", None)
    tie: Tie | None = _table("the anchor", Tie, None)
    front: Front | None = _table("the ground and water in front", Front, None)
    required: Required = _table("factors of safety", Required, Required())

    def faults(self) -> Iterator[tuple[str, str]]:
        if self.tie and self.tie.depth >= self.height:
            yield "tie", "is not above dredge level"
        if self.front and self.front.height:
            yield "front", "takes no height: a sheet pile's is dredge level"
        if self.backfill.water_depth is not None and (self.front or Front()).water_depth is None:
            yield "front", "needs a water_depth too, since the backfill has one"


@dataclass(frozen=True, kw_only=True)
class Strips(Checked):
    length: float = _length("also the width of the block")
    width: float = number("of one strip", DIAMETER, 0.005, 5)
    thickness: float = number("when new", DIAMETER, 1e-4, 0.1)
    yield_stress: float = number("of the strip", STEEL_STRESS, 1e3, 3e6)
    friction_angle: float = number("between strip and fill", ANGLE, 1, 56)
    vertical_spacing: float = _length("the first is half of it down", low=0.1)
    horizontal_spacing: float = _length("centre to centre")
    corrosion: float = number("thickness lost each year", DIAMETER, 0, 0.01)
    life: float = number("in years", RATIO, 0, 1000)


@dataclass(frozen=True, kw_only=True)
class StripWall(_OnABase):
    """A wall of fill reinforced by metal strips."""

    height: float = _length("of the face")
    strips: Strips = _table("the reinforcement", Strips)
    fill: Layer | None = _table("if not the backfill's soil", Layer, None)

    def faults(self) -> Iterator[tuple[str, str]]:
        yield from super().faults()
        water = self.backfill.water_depth
        if self.backfill.slope or (water is not None and water < self.height):
            yield "backfill", "must be level and drained behind a strip wall"
        if not self.fill and not is_plain(self.backfill, self.height):
            yield "fill", "is missing, and the backfill has several soils to choose from"
        if self.strips.vertical_spacing > self.height:
            yield "strips", "are further apart than the wall is high"


# A file's `type`: its class, and the table that this type must have (or, after "no ", must not).
TYPES: dict[str, tuple[type[Wall], str]] = {
    "pressure": (EarthPressure, ""),
    "gravity": (GravityWall, "no counterfort"),
    "cantilever": (GravityWall, "no counterfort"),
    "counterfort": (GravityWall, "counterfort"),
    "sheet-pile": (SheetPile, "no tie"),
    "anchored-pile": (SheetPile, "tie"),
    "strips": (StripWall, ""),
}


def type_of(wall: Wall) -> str:
    """The first type that fits."""
    return next(
        name for name in TYPES if isinstance(wall, TYPES[name][0]) and not misfit(wall, name)
    )


def misfit(wall: Wall, type_name: str) -> str:
    """Why the wall is not of this type of its class; "" if it is."""
    rule = TYPES[type_name][1]
    table = rule.removeprefix("no ")
    if not rule or bool(getattr(wall, table)) == (table == rule):
        return ""
    return f"needs a [{table}]" if table == rule else f"cannot have a [{table}]"
