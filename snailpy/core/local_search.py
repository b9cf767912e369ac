"""A repeatable random local search: call `propose`, try the point, and call `accept_if_better`.

The factor of safety has kinks and steps wherever a nail tip or a soil boundary is passed, which
defeats methods that follow a gradient. The constants here change how
soon a worse surface is found, and never the F of any surface.
"""

from typing import Annotated

from snailpy.core.jit import kernel
from snailpy.core.records import Record, RecordTable

MAX_DIMENSIONS = 36
_FINEST_STEP, _RESTART_STEP = 1e-3, 0.5
_Vector = Annotated[RecordTable[float], MAX_DIMENSIONS]


class LocalSearch(Record):
    """Each coordinate has its own unit, and `scale` is the size of a first step in it."""

    dimensions: int
    budget: int  # the trials left
    seed: int
    succeeded: bool  # on the last trial
    score: float  # of `best`
    step: float  # as a share of `scale`
    best: _Vector
    trial: _Vector
    move: _Vector
    drift: _Vector
    low: _Vector
    high: _Vector
    scale: _Vector


@kernel
def _uniform(search: LocalSearch) -> float:
    """Park and Miller's generator, from -1 to 1: the same on every machine."""
    search.seed = search.seed * 48271 % 2147483647
    return search.seed / 1073741823.5 - 1.0


@kernel
def propose(search: LocalSearch) -> bool:
    """Set `trial`: further along a move that paid, else a fresh one. False when finished."""
    search.budget -= 1
    if search.budget < 0:
        return False
    if search.step < _FINEST_STEP:
        search.step = _RESTART_STEP
    if not search.succeeded:
        # Moves of few coordinates follow an edge; the drift of recent gains follows a ridge.
        share, surely = _uniform(search), int(0.5 * (_uniform(search) + 1.0) * search.dimensions)
        along = (1.5 + _uniform(search)) / search.step if _uniform(search) > 0.4 else 0.0
        for k in range(search.dimensions):
            moved = k == surely or _uniform(search) < 2.0 * share - 1.0
            search.move[k] = _uniform(search) * search.scale[k] if moved else 0.0
            search.move[k] += along * search.drift[k]
    for k in range(search.dimensions):
        wanted = search.best[k] + search.step * search.move[k]
        search.trial[k] = min(max(wanted, search.low[k]), search.high[k])
    return True


@kernel
def accept_if_better(search: LocalSearch, score: float) -> None:
    """Keep the trial if it scores higher."""
    search.succeeded = score > search.score * (1.0 + 1e-10)
    if search.succeeded:
        search.score, search.step = score, min(1.3 * search.step, 1.0)
        for k in range(search.dimensions):
            search.drift[k] = 0.8 * search.drift[k] + search.trial[k] - search.best[k]
            search.best[k] = search.trial[k]
    else:
        search.step *= 1.0 - 0.12 / search.dimensions
        for k in range(search.dimensions):
            search.drift[k] *= 0.98
