"""Rows of nails, and the bond along them. Capacities are for one nail."""

from typing import NamedTuple

from snailpy.core.records import Record, RecordTable

NO_CONTROL, PUNCHING, PULLOUT, YIELD = 0, 1, 2, 3


class NailRecord(Record):
    """One row."""

    x: float  # m, of the head
    y: float  # m
    length: float  # m
    inclination: float  # degrees below horizontal
    horizontal_spacing: float  # m
    head_capacity: float  # kN
    bar_capacity: float  # kN
    hole_diameter: float  # m
    bond_factor: float  # multiplies the soil's bond
    unbonded_length: float  # m, from the head
    ultimate: bool  # its capacity is divided by F
    horizontal_only: bool  # a soldier pile takes the vertical part of its force
    crossing_rule: bool  # the soil at the crossing gives its bond to the whole nail
    # Found by `place_nails`.
    cos: float  # of the inclination
    sin: float
    pull_x: float  # 1/m: the force on the wall, per metre of it, for each kN in one nail
    pull_y: float  # 1/m, upward
    exposed: bool  # some of it is out of the ground
    first_span: int
    last_span: int


class Span(Record):
    """A stretch of nail along which the bond stress is linear.

    At t past its start, the bond in front is `before` + `rate` t + `rate_gain` t² / 2, and the
    bond behind is `total` less that.
    """

    start: float  # m from the head
    end: float  # m
    layer: int
    bonded: bool
    rate: float  # kN/m
    rate_gain: float  # kN/m for each m
    before: float  # kN
    total: float  # kN


class Crossing(Record):
    """Where a slip surface crosses a nail, and what the nail can carry there."""

    distance: float  # m from the head; negative if it is not crossed
    capacity: float  # kN
    control: int  # NO_CONTROL, PUNCHING, PULLOUT or YIELD
    on_upper_wedge: bool


class NailTables(NamedTuple):
    rows: RecordTable[NailRecord]
    spans: RecordTable[Span]
