"""The records of limit analysis, in which m = 1/F multiplies c, tan φ and ultimate nails."""

from typing import Annotated, NamedTuple

from snailpy.core.records import Record, RecordTable

FREE = -1  # in place of a node's equation: it is on the ground
MOST_CHORDS = 600  # of a spiral, with every break at a boundary


class NodeRecord(Record):
    """A point at which slip lines may meet."""

    x: float  # m
    y: float  # m
    equation: int  # the first of its two in the linear programme, or FREE
    entry_only: bool  # soil may slide away from it into the ground, but not out at it
    crack_top: int  # the node to which a crack rises from it, or -1
    on_facing: bool  # that crack is between the facing and the ground
    facing_friction: float  # and has this tan φ


class SlipLineRecord(Record):
    """A straight line between two nodes, from left to right, or upward if it is vertical.

    Its direction is t = (cos, sin), and n = (−sin, cos) points to its upper side.
    """

    start: int
    end: int
    cos: float
    sin: float
    is_crack: bool
    is_parting: bool
    tan_phi: float  # the greatest along it
    cohesion: float  # kN/m, summed along it
    uplift: float  # kN/m, the pore pressure summed along it
    fx: float  # kN/m, the loads on the column of soil above it: inward
    fy: float  # and upward
    scale: float  # kN/m, about its whole strength; it scales the linear programme
    first_pull: int
    pull_count: int


class Pull(Record):
    """A nail's force at capacity, in kN/m, as it resists a line's sliding and its opening."""

    along: float
    across: float


class LineNetwork(NamedTuple):
    """Every possible slip line among some nodes."""

    nodes: RecordTable[NodeRecord]
    lines: RecordTable[SlipLineRecord]
    pulls: RecordTable[Pull]


class Setting(Record):
    """What a mechanism depends on besides the ground and the nails."""

    toe_x: float  # m, where the force on the wall acts
    toe_y: float
    crack_full: bool  # of water
    ultimate: bool  # the nails' capacities are divided by F


class Jump(Record):
    """A stretch of a found mechanism's slip line, and the velocity of its upper side.

    That velocity is relative to the lower side, and is linear from one end to the other.
    """

    x0: float  # m
    y0: float
    x1: float
    y1: float
    vx0: float
    vy0: float
    vx1: float
    vy1: float


class Station(Record):
    """A corner of the ground."""

    distance: float  # m along the ground
    x: float  # m
    y: float  # m
    held: bool  # no surface may begin or end between this corner and the next


class Spiral(Record):
    """A block that turns clockwise about a centre, at one radian a second."""

    chords: int  # wanted over the whole turn
    crack: float  # m, the depth of the deepest crack allowed
    crack_from: float  # m, the least x of a crack
    floor: float  # m: it may go no lower
    farthest: float  # m: nor further back
    parts_from: float  # m: the foot of a facing that turns with the block, or else infinity
    ceiling: float  # the greatest m that is tried
    # Found by `trace_spiral`. Work is in kN m/m a second.
    xc: float  # m
    yc: float
    point_count: int
    px: Annotated[RecordTable[float], MOST_CHORDS]  # m, from the exit; the last may top a crack
    py: Annotated[RecordTable[float], MOST_CHORDS]
    cracked: bool
    driving: float  # the work of weight, loads, earthquake and water
    cohesion: float  # the work against the whole cohesion
    nails: float  # and against the nails' whole capacity
