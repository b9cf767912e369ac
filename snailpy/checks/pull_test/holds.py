"""A pull-out test's readings, split into holds at one load, each with its creep and verdict.

The creep limits are FHWA GEC 7's. The tolerances, and the rules for sparse readings, are ours.
"""

import math
import statistics
from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property
from itertools import accumulate, pairwise
from typing import NamedTuple

from snailpy.checks import formulas
from snailpy.model.criteria import Reading
from snailpy.units import INCH

EARLY_CREEP_LIMIT = 0.04 * INCH  # from 1 to 10 minutes
LATE_CREEP_LIMIT = 0.08 * INCH  # from 6 to 60 minutes

SAME_LOAD = 0.02  # loads that differ by less than this share are one load
STEADY_LOAD = 0.05  # the share by which a gauge may wander during a hold
ALIGNMENT_LOAD = 0.1  # loads up to this share of the highest only seat the jack
DIAL_PLAY = 0.02 * INCH  # a smaller movement the wrong way is taken as noise
_LEAST_CYCLES = 0.5  # a shorter span of log time is not scaled up to a whole cycle
_SHORTEST_HOLD = 9.9  # ten minutes, less the rounding of a time given in hours


class HoldOutcome(StrEnum):
    """Whether a hold proves its load, or else why it does not."""

    HELD = "held"
    CREEPS = "creeps"
    PULLED_OUT = "pulled out"
    LOAD_FELL = "load not steady"
    DIAL_WENT_BACK = "dial went back"
    TOO_SHORT = "under 10 minutes"
    TOO_FEW_READINGS = "too few readings"
    ALIGNMENT = "alignment"


class Creep(NamedTuple):
    """Movement in one log cycle of time, and its limit, in m."""

    movement: float
    limit: float

    @property
    def excessive(self) -> bool:
        return self.movement > self.limit * (1 + 1e-12)


class _Timed(NamedTuple):
    minutes: float
    movement: float


@dataclass(frozen=True)
class Hold:
    """The readings at one load, and the reading that follows them, if any.

    `seating` marks an alignment load, which is not judged.
    """

    readings: Sequence[Reading]
    following: Reading | None
    seating: bool

    @cached_property
    def load(self) -> float:
        """In kN: the median of a gauge that wanders, and the last of one that only falls."""
        loads = [reading.load for reading in self.readings]
        if self._load_fell:
            return max(loads)
        return loads[-1] if loads == sorted(loads, reverse=True) else statistics.median(loads)

    @property
    def minutes(self) -> float | None:
        return self._timed[-1].minutes if self._timed else None

    @property
    def movement(self) -> float:
        return self.readings[-1].movement

    @property
    def mean_creep_rate(self) -> float | None:
        if len(self._timed) < 2:
            return None
        first, last = self._timed[0], self._timed[-1]
        return formulas.creep_rate(last.movement - first.movement, first.minutes, last.minutes)

    @cached_property
    def early_creep(self) -> Creep | None:
        """From 1 to 10 minutes; without the readings for that, from 0 minutes, which bounds it."""
        return self._creep(1, 10, EARLY_CREEP_LIMIT) or self._creep_from_zero()

    @cached_property
    def late_creep(self) -> Creep | None:
        """From 6 to 60 minutes, or in any later log cycle that ends at a reading."""
        ends = [60, *(each.minutes for each in self._timed if each.minutes > 60)]
        cycles = (self._creep(end / 10, end, LATE_CREEP_LIMIT) for end in ends)
        return max(filter(None, cycles), default=None)

    @property
    def creeps(self) -> list[Creep]:
        return [creep for creep in (self.early_creep, self.late_creep) if creep]

    @cached_property
    def verdict(self) -> HoldOutcome:
        if self.seating:
            return HoldOutcome.ALIGNMENT
        if self._pulled_out:
            return HoldOutcome.PULLED_OUT
        measured = (self._creep(1, 10, EARLY_CREEP_LIMIT), self.late_creep)
        if any(creep and creep.excessive for creep in measured):
            return HoldOutcome.CREEPS
        if self._load_fell:
            return HoldOutcome.LOAD_FELL
        if self._dial_went_back:
            return HoldOutcome.DIAL_WENT_BACK
        if not self._timed or self._timed[-1].minutes < _SHORTEST_HOLD:
            return HoldOutcome.TOO_SHORT
        # What is left over a limit happened at an unknown time, so it may or may not be creep.
        unexplained = any(creep.excessive for creep in self.creeps)
        untimed = self.movement - self._timed[-1].movement
        if not self.creeps or unexplained or untimed > DIAL_PLAY:
            return HoldOutcome.TOO_FEW_READINGS
        return HoldOutcome.HELD

    @cached_property
    def _timed(self) -> list[_Timed]:
        """The readings that have a place on a log scale of time."""
        return [_Timed(each.minutes, each.movement) for each in self.readings if each.minutes]

    @property
    def _pulled_out(self) -> bool:
        """The load falls while the nail comes on out."""
        readings = [*self.readings, self.following] if self.following else self.readings
        return any(
            after.load < (1 - STEADY_LOAD) * before.load
            and after.movement - before.movement > DIAL_PLAY
            for before, after in pairwise(readings)
        )

    @property
    def _load_fell(self) -> bool:
        loads = [reading.load for reading in self.readings]
        return min(loads) < (1 - STEADY_LOAD) * max(loads)

    @property
    def _dial_went_back(self) -> bool:
        moves = [reading.movement for reading in self.readings]
        farthest = accumulate(moves, max)
        return any(most - move > DIAL_PLAY for most, move in zip(farthest, moves, strict=True))

    def _movement_at(self, minutes: float) -> float:
        """At a time between readings, on a straight line against the logarithm of time."""
        after = max(bisect_left(self._timed, minutes, key=lambda each: each.minutes), 1)
        first, last = self._timed[after - 1], self._timed[after]
        rate = formulas.creep_rate(last.movement - first.movement, first.minutes, last.minutes)
        return first.movement + rate * math.log10(minutes / first.minutes)

    def _creep(self, start: float, end: float, limit: float) -> Creep | None:
        """In one log cycle, scaled from the part that was read. None if too little was read."""
        if not self._timed:
            return None
        start, end = max(start, self._timed[0].minutes), min(end, self._timed[-1].minutes)
        if end <= start:
            return None
        seen = Creep(self._movement_at(end) - self._movement_at(start), limit)
        if math.log10(end / start) >= _LEAST_CYCLES:
            return Creep(formulas.creep_rate(seen.movement, start, end), limit)
        return seen if seen.excessive else None

    def _creep_from_zero(self) -> Creep | None:
        """Up to the first reading at ten minutes or later."""
        zero = next((each for each in self.readings if each.minutes == 0), None)
        end = next((each for each in self._timed if each.minutes >= _SHORTEST_HOLD), None)
        if zero is None or end is None:
            return None
        return Creep(end.movement - zero.movement, EARLY_CREEP_LIMIT)


def split_into_holds(readings: Sequence[Reading]) -> list[Hold]:
    """Group readings, whose movement counts outward, into holds at one load."""
    groups = [[readings[0]]]
    for reading in readings[1:]:
        if _continues(groups[-1], reading):
            groups[-1].append(reading)
        else:
            groups.append([reading])
    seating = ALIGNMENT_LOAD * max(reading.load for reading in readings)
    following = [*(group[0] for group in groups[1:]), None]
    return [
        Hold(group, after, seating=group[0].load <= seating)
        for group, after in zip(groups, following, strict=True)
    ]


def _continues(hold: Sequence[Reading], reading: Reading) -> bool:
    """Whether the reading belongs to this hold, and not to the next load step."""
    load, last = hold[0].load, hold[-1]
    clock = next((each.minutes for each in reversed(hold) if each.minutes is not None), None)
    if clock is None or reading.minutes is None:
        return math.isclose(reading.load, load, rel_tol=SAME_LOAD)
    if reading.minutes <= clock:
        return False
    if math.isclose(reading.load, load, rel_tol=STEADY_LOAD):
        return True
    # A nail that is unloaded springs back. One that sheds its load does not.
    return reading.load < load and last.movement - reading.movement < DIAL_PLAY
