"""The records and status codes of the methods of slices."""

from typing import Annotated, NamedTuple

from snailpy import limits
from snailpy.core.records import Record, RecordTable

BISHOP, SPENCER = 0, 1
SOLVED, BAD_SHAPE, UNDRIVEN, LOW_M_ALPHA, UNCONVERGED = range(5)

# Whitman and Bailey's limit on mα, the divisor of a slice's normal force.
LEAST_M_ALPHA = 0.2


class Slice(Record):
    """Forces are in kN/m, x inward and y up. Those that end in _by_m are multiplied by m = 1/F.

    A nail or other point load is a slice of no width, which keeps its effect exact however wide
    the true slices are.
    """

    x: float  # m, the middle of the base
    y: float  # m
    width: float  # m
    cos: float  # of the base angle α
    sin: float
    cohesion: float  # summed along the base
    uplift: float  # the pore pressure, summed along the base
    tan_phi: float
    fx: float  # every force but the base reaction and the interslice forces
    fy: float
    moment: float  # kN m/m, of those forces, anticlockwise about (x, y)
    fx_by_m: float
    fy_by_m: float
    constant: float  # the method's own polynomial in m for this slice
    linear: float
    square: float


class Surface(Record):
    """A slip surface through some points, along a circle if it has a radius, and its solution."""

    method: int
    wanted: int  # the least number of slices
    crack: float  # m: a tension crack rises so far from the last point
    crack_full: bool  # of water
    toe_x: float  # m, where the force on the wall acts
    toe_y: float
    exit_on_face: bool  # a search holds the exit's height at `exit_y`, not on the ground
    exit_y: float  # m
    xc: float  # m, the circle's centre
    yc: float
    radius: float  # m; 0 for a polyline
    point_count: int
    px: Annotated[RecordTable[float], limits.MAX_SURFACE_POINTS]  # m, from the exit to the entry
    py: Annotated[RecordTable[float], limits.MAX_SURFACE_POINTS]
    soil_slices: int  # the true slices come first
    slice_count: int
    crossings: Annotated[
        RecordTable[float], limits.MAX_LEVELS
    ]  # m from each head; -1 if not crossed
    m: float  # 1/F
    theta: float  # radians, Spencer's inclination of the interslice forces
    tally: Annotated[RecordTable[int], 5]  # of the surfaces tried, by status


class Mass(NamedTuple):
    """One thread's sliding mass."""

    surface: Surface
    slices: RecordTable[Slice]
