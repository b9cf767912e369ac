"""The ground as it is given, and as it is tabulated. x runs into the ground and y up."""

from typing import Annotated, NamedTuple

from snailpy import limits
from snailpy.core.records import Record, RecordTable

WORLD = 1e5  # m: the ground is tabulated from -WORLD to WORLD
AIR = -1  # in place of a layer's number
NO_LINE = -1  # in place of a boundary's number

# What a boundary is. The ground surface is always the first boundary.
SURFACE, LAYER_EDGE, WATER_LINE = 0, 1, 2


class Point(Record):
    x: float  # m
    y: float  # m


class Line(Record):
    """at0 + slope x: a height in m, or a pressure in kPa."""

    at0: float
    slope: float


class Plane(Record):
    """at0 + per_x x + per_y y: a stress in kPa."""

    at0: float
    per_x: float
    per_y: float


class Boundary(Record):
    """A line through some points, from left to right. A lens is bounded by several."""

    role: int  # SURFACE, LAYER_EDGE or WATER_LINE
    layer: int  # which a LAYER_EDGE leads into or out of
    first_point: int
    point_count: int
    runs_on: bool  # past its ends, at the two gradients; a lens's edge does not
    straight: bool  # one point, and no corner at it
    gradient_before: float  # rise over run
    gradient_after: float
    # The rest is the tabulation's working space.
    passed: int  # the number of its points at or left of the present strip
    line: Line
    height: float  # m, at the middle of the strip; -inf where it does not reach
    nth_highest: int  # boundaries[n].nth_highest numbers the n-th boundary from the top
    last_state: int  # what it did in the strip before


class LayerRecord(Record):
    """One body of soil. Where layers overlap, the later one wins."""

    unit_weight: float  # kN/m3, above its water
    saturated_weight: float  # kN/m3, below it
    friction_angle: float  # degrees
    cohesion: float  # kPa
    cohesion_gradient: float  # kPa for each m of depth
    has_datum: bool  # whether that depth is below `datum`, or else below the layer's top
    datum: float  # m
    has_ru: bool
    ru: float  # pore pressure over the weight of the soil above
    water: int  # the boundary that is its piezometric line, or NO_LINE
    bond: float  # kPa
    bond_coefficient: float  # more bond for each kPa of effective overburden
    # The tabulation's working space.
    inside: bool
    entered_by: int  # the boundary that is its top in the present strip


class LoadRecord(Record):
    """A vertical load: a strip, linear between its ends, or a line load at `left`."""

    left: float  # m
    right: float  # m
    left_pressure: float  # kPa
    right_pressure: float  # kPa
    force: float  # kN/m, of a line load
    level: float  # m, the height at which it bears; infinite on the surface


class Site(Record):
    """The ground's inputs but for its lines, and what the tabulation found."""

    layer_count: int
    load_count: int
    water_table: int  # a boundary, or NO_LINE
    drained: bool  # the water table goes no higher than the ground
    tied_back: bool  # the wall is soldier piles, held by tiebacks
    water_divides: bool  # soil above and below its water differ, in weight or bond
    water_weight: float  # kN/m3
    kh: float  # earthquake, as a share of the soil's weight: outward
    kv: float  # and upward
    wall_force: float  # kN/m, horizontal and inward, at the toe
    layers: Annotated[RecordTable[LayerRecord], limits.MAX_LAYERS]
    loads: Annotated[RecordTable[LoadRecord], limits.MAX_LOADS]
    # Found by the tabulation.
    strip_count: int  # 0 if there was not room for them all
    band_count: int
    ponded: bool  # water stands on the ground somewhere
    has_point_loads: bool  # a line load or a buried strip, which no Strip carries


class Strip(Record):
    """A vertical strip in which every boundary is straight, and none crosses another."""

    left: float  # m
    right: float  # m
    surface: Line  # m, the ground
    water: Line  # m, the water table; -inf without one
    surcharge: Line  # kPa on the ground
    pond: Line  # kPa of standing water on the ground
    first_band: int  # the air; the bands run down from it
    last_band: int  # which has no bottom


class Band(Record):
    """The part of a strip that lies in one layer. Its stresses are linear in x and y."""

    top: Line  # m
    layer: int  # or AIR
    boundary: int  # which makes its top
    overburden: Plane  # the weight of the soil above, kPa; per_y is minus the unit weight
    pore_pressure: Plane  # kPa; counts only where positive
    cohesion_gain: Plane  # kPa, added to `cohesion` where positive
    cohesion: float  # kPa
    phi: float  # radians
    tan_phi: float


class Outline(NamedTuple):
    """The lines of a section, as given."""

    boundaries: RecordTable[Boundary]
    points: RecordTable[Point]


class Ground(NamedTuple):
    """The tabulated ground. Once filled it is only read, so threads may share it."""

    site: Site
    strips: RecordTable[Strip]
    bands: RecordTable[Band]
