"""The mobilisation at which a spiral fails, and the search for the worst spiral."""

import math
from typing import NamedTuple

from snailpy.core.ground.records import Ground
from snailpy.core.jit import driver, kernel
from snailpy.core.local_search import LocalSearch, accept_if_better, propose
from snailpy.core.mechanisms.records import Setting, Spiral, Station
from snailpy.core.mechanisms.spiral import trace_spiral
from snailpy.core.nails.records import NailTables
from snailpy.core.records import Floats, RecordTable

LEAST_M, MOST_M = 0.01, 100.0  # F is sought between 100 and 0.01


class Turning(NamedTuple):
    """One thread's spiral, and what it is traced in."""

    setting: Setting
    stations: RecordTable[Station]
    spiral: Spiral


@kernel
def _mobilisation(
    ground: Ground, nails: NailTables, turning: Turning, shape: RecordTable[float], floor: float
) -> float:
    """The greatest m found at which the surface fails, or 0 if it stands at `floor`."""
    setting, stations, spiral = turning
    low, high, m = 0.0, math.inf, max(floor, LEAST_M)
    at_low = at_high = -math.inf
    for attempt in range(40):
        excess = trace_spiral(ground, nails, setting, stations, spiral, shape, m)
        if excess >= 0.0:
            low, at_low = m, excess
        elif attempt == 0:
            return 0.0
        else:
            high, at_high = m, excess
        if high - low < 2e-5 * low or low >= spiral.ceiling:
            break
        if high == math.inf:
            m = min(low * (1.0 + 0.02 * 5.0**attempt), 4.0 * low, spiral.ceiling)
        elif at_high == -math.inf:
            if high - low < 2e-3 * low:
                break
            m = 0.5 * (low + high)
        else:
            # The secant's root, nudged toward the end that did not just move, so both close in.
            m = low + (high - low) * at_low / (at_low - at_high)
            m += 0.02 * (high - m) if excess >= 0.0 else 0.02 * (low - m)
    return low


@driver
def worst_spiral(
    ground: Ground, nails: NailTables, turning: Turning, shapes: Floats, search: LocalSearch
) -> None:
    """Start the local search from the worst of these surfaces, and raise its score, m = 1/F.

    Nothing is done unless one of them beats the score that it starts with. Otherwise
    `spiral` is left as the worst surface, at that m.
    """
    tried, floor = 0, search.score
    while tried < len(shapes) or (search.score > floor and propose(search)):
        if tried < len(shapes):
            for k in range(search.dimensions):
                search.trial[k] = shapes[tried, k]
        m = _mobilisation(ground, nails, turning, search.trial, search.score)
        if tried >= len(shapes):
            accept_if_better(search, m)
        elif m > search.score:
            search.score = m
            for k in range(search.dimensions):
                search.best[k] = search.trial[k]
        tried += 1
    if search.score > floor:
        setting, stations, spiral = turning
        trace_spiral(ground, nails, setting, stations, spiral, search.best, search.score)
