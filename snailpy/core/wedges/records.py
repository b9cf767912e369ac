"""Trial surfaces of the wedge method, and the search among them."""

from typing import Annotated, NamedTuple

from snailpy import limits
from snailpy.core.records import Record, RecordTable

DIVISIONS = 10  # a break point lies on a grid of tenths
SURFACES_PER_NODE = DIVISIONS * (DIVISIONS - 1) // 2 + 1
# A passive wedge leaves at each whole degree, and at up to this many changes of ground or load.
MAX_CORNER_EXITS = 64
MAX_EXITS = 180 + MAX_CORNER_EXITS


class Wedge(Record):
    """The soil above one straight base, from (x0, y0) on the left to (x1, y1)."""

    x0: float  # m
    y0: float  # m
    x1: float  # m
    y1: float  # m
    cos: float  # of the base angle θ
    sin: float
    weight: float  # kN/m, of the soil
    surcharge: float  # kN/m, of every load that bears above the base
    water_down: float  # kN/m, of standing water
    water_inward: float  # kN/m, its horizontal force
    cohesion: float  # kN/m, summed along the base
    uplift: float  # kN/m, the pore pressure summed along the base
    tan_phi: float  # of the base's mean friction angle


class Trial(Record):
    """One trial surface: a lower wedge and, unless it is a plane, an upper one."""

    tier: int  # from whose toe it starts; 0 is the lowest
    node: int  # counted on through the tiers, from 0
    across: int  # the break point, in tenths
    up: int
    zone: int  # its passive zone; 0 for a surface through the toe
    bilinear: bool
    pulls_at_heads: bool  # every nail acts on the lower wedge, whichever base it crosses
    boundary_cohesion: float  # kN/m, on the interwedge boundary
    boundary_water: float  # kN/m
    lower: Wedge
    upper: Wedge


class PassiveZone(Record):
    """The ground in front of the toe down to one depth, and the passive wedges that it allows."""

    depth: float  # m
    cohesion: float  # kN/m, on the vertical under the toe
    water: float  # kN/m
    tan_phi: float  # of the mean friction angle on that vertical
    solved_for: float  # the m that the next three are for
    push: float  # kN/m, inward on the lower wedge
    lift: float  # kN/m, upward on it
    weakest: int  # the exit that gives them
    exit_count: int
    exits: Annotated[RecordTable[Wedge], MAX_EXITS]


class TierRecord(Record):
    """A toe from which surfaces start, and the stretch of ground on which they end."""

    x: float  # m
    y: float  # m
    start: float  # m behind this toe
    end: float  # m


class Grid(Record):
    """Which of SNAIL's surfaces are tried."""

    first_node: int  # from 1
    last_node: int
    only_across: int  # with `only_up`, the one shape to try; 0 for all
    only_up: int
    depth: float  # m below the lowest toe
    depth_steps: int
    tier_count: int
    tiers: Annotated[RecordTable[TierRecord], limits.MAX_LEVELS + 1]


class Worst(Record):
    """The worst surface at one node."""

    trial: int  # -1 if none stays in the ground
    m: float  # 1/F


class WedgeTables(NamedTuple):
    """One thread's room for a search."""

    grid: Grid
    zones: RecordTable[PassiveZone]
    trials: RecordTable[Trial]
    worst: RecordTable[Worst]
