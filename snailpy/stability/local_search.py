"""Set up the core's local search."""

from collections.abc import Sequence
from typing import NamedTuple

from snailpy.core.local_search import LocalSearch
from snailpy.core.records import array, new


class SearchRange(NamedTuple):
    """One coordinate's range, and the size of a first step in it."""

    low: float
    high: float
    step: float


def search_from(
    start: Sequence[float], score: float, spans: Sequence[SearchRange], budget: int
) -> LocalSearch:
    """The state of a search that begins at this point, and keeps within these ranges."""
    search, count = new(LocalSearch), len(start)
    search.dimensions, search.budget, search.seed = count, budget, 20_260_101
    search.score, search.step = score, 1.0
    array(search.best)[:count] = start
    limits = (search.low, search.high, search.scale)
    for vector, values in zip(limits, zip(*spans, strict=True), strict=True):
        array(vector)[:count] = values
    return search


def best_of(search: LocalSearch) -> tuple[float, tuple[float, ...]]:
    """The score and the point."""
    return float(search.score), tuple(array(search.best)[: search.dimensions].tolist())
