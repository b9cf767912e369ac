"""What limit analysis finds, and the one factor of safety that a verdict rests on."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple

from snailpy.model.calculation import Check
from snailpy.model.cross_section import CrossSection
from snailpy.model.geometry import Point
from snailpy.model.proofs import Proof
from snailpy.model.results import Slip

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
    lines: tuple[SlipLine, ...]
    blocks: tuple[Block, ...]
    partings: tuple[SlipLine, ...] = ()  # where the facing, their upper side, leaves strong ground
    centre: Point | None = None
    earthquake_reversed: bool = False
    crack_full: bool = False  # of water
    work: Work | None = field(default=None, compare=False, repr=False)


@dataclass(frozen=True, kw_only=True)
class Stability:
    """The governing F of one load case. `slip` is None, and F infinite, if nothing drives a slip.

    `mechanisms` has the worst of each kind, from the lowest F up, and `apart` the failures that are
    not the wall's. `proof` bounds the true F from below. `unproved` says why there is none, or no
    better one. A method that `is_prescribed` decides the verdict alone.
    """

    method: str
    slip: Slip | None
    mechanisms: tuple[Mechanism, ...]
    warnings: tuple[str, ...] = ()
    apart: tuple[Mechanism, ...] = ()
    proof: Proof | None = None
    unproved: str = ""
    is_prescribed: bool = False
    # As analysed: in the worse combination, and without the variable loads that help.
    section: CrossSection | None = field(default=None, compare=False, repr=False)

    @property
    def fs(self) -> float:
        return self.slip.fs if self.slip else math.inf

    @property
    def mechanism(self) -> Mechanism | None:
        return self.mechanisms[0] if self.mechanisms else None

    @property
    def proved_fs(self) -> float | None:
        return self.proof.fs if self.proof else None

    def check(self, name: str, required: float, advisory: bool = False, clause: str = "") -> Check:
        """Of the governing F against the one that is required."""
        check = Check.of_factor(name, self.fs, required, advisory, clause)
        return (
            check if self.is_prescribed else replace(check, needs_proof=True, proved=self.proved_fs)
        )
