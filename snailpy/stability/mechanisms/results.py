"""The mechanisms that limit analysis finds."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from snailpy.model.geometry import Point
from snailpy.stability.slips import Slip

Motion = Literal["translation", "rotation", "ravelling", "deformation"]
Failure = Literal[
    "internal", "external", "kick-out", "deep", "slope", "bearing", "uplift", "ravelling"
]


class Crack(NamedTuple):
    """A tension crack may open to this depth, in m, anywhere behind the crest."""

    depth: float
    full: bool  # of water


NO_CRACK = Crack(0.0, False)


class SlipLine(NamedTuple):
    """`jump` is the velocity, at the line's middle, of its upper side less that of its lower.

    A vertical line runs upward, and its upper side is the one nearer the front.
    """

    start: Point
    end: Point
    jump: Point
    is_crack: bool


class Block(NamedTuple):
    """Ground that moves as one."""

    outline: tuple[Point, ...]
    inside: Point
    velocity: Point  # at `inside`


class Work(NamedTuple):
    """The work balance of a deformation, in kN/m, as most of its moving ground moves by 1."""

    done: Mapping[str, float]  # by each kind of load
    in_soil: float  # against the cohesion, over F
    in_nails: tuple[float, ...]  # for each row
    for_rounding: float  # allowed for the little by which the velocities break the flow rule
    triangles: int


@dataclass(frozen=True, kw_only=True)
class Mechanism(Slip):
    """A way in which the ground fails at `fs`, which proves that the true F is no higher.

    `surface` is its outer boundary. The lines, blocks and centre are in m from the toe, with x into
    the ground, and the fastest block moves at 1. `earthquake_reversed` marks a mechanism for the
    opposite sign of the earthquake's vertical part.

    A deformation has no slip lines. Its blocks are the ground that moves faster than each of a few
    speeds, and its `work` is given.
    """

    motion: Motion
    failure: Failure
    moves_the_wall: bool
    description: str
    remedy: str = ""  # what would raise its F, to be said only if that is too low
    lines: tuple[SlipLine, ...]
    blocks: tuple[Block, ...]
    partings: tuple[SlipLine, ...] = ()  # where the facing, their upper side, leaves strong ground
    centre: Point | None = None
    earthquake_reversed: bool = False
    crack_full: bool = False  # of water
    work: Work | None = field(default=None, compare=False, repr=False)
