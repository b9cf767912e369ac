"""A repeatable random hill-climb. A search calls `propose`, tries the point, and calls `judge`.

The factor of safety has kinks and steps wherever a nail tip or a soil boundary is passed, which
defeats methods that follow a gradient.
"""

import numpy as np

from snailpy.core.jit import kernel
from snailpy.core.records import Record, record

MAX_DIMENSIONS = 36
_FINEST_STEP, _RESTART_STEP = 1e-3, 0.5

CLIMBER = record(
    ("size budget seed succeeded", np.int64),
    ("score step", float),
    ("best trial move drift low high scale", float, MAX_DIMENSIONS),
)


@kernel
def _uniform(climber: Record) -> float:
    """Park and Miller's generator, from -1 to 1: the same on every machine."""
    climber.seed = climber.seed * 48271 % 2147483647
    return float(climber.seed) / 1073741823.5 - 1.0


@kernel
def propose(climber: Record) -> bool:
    """Set `trial`: further along a move that paid, else a fresh one. False when finished."""
    climber.budget -= 1
    if climber.budget < 0:
        return False
    if climber.step < _FINEST_STEP:
        climber.step = _RESTART_STEP
    if not climber.succeeded:
        # Moves of few coordinates follow an edge; the drift of recent gains follows a ridge.
        share, surely = _uniform(climber), int(0.5 * (_uniform(climber) + 1.0) * climber.size)
        along = (1.5 + _uniform(climber)) / climber.step if _uniform(climber) > 0.4 else 0.0
        for k in range(climber.size):
            moved = k == surely or _uniform(climber) < 2.0 * share - 1.0
            climber.move[k] = _uniform(climber) * climber.scale[k] if moved else 0.0
            climber.move[k] += along * climber.drift[k]
    for k in range(climber.size):
        wanted = climber.best[k] + climber.step * climber.move[k]
        climber.trial[k] = min(max(wanted, climber.low[k]), climber.high[k])
    return True


@kernel
def judge(climber: Record, score: float) -> None:
    """Keep the trial if it scores higher."""
    climber.succeeded = score > climber.score * (1.0 + 1e-10)
    if climber.succeeded:
        climber.score, climber.step = score, min(1.3 * climber.step, 1.0)
        for k in range(climber.size):
            climber.drift[k] = 0.8 * climber.drift[k] + climber.trial[k] - climber.best[k]
            climber.best[k] = climber.trial[k]
    else:
        climber.step *= 1.0 - 0.12 / climber.size
        for k in range(climber.size):
            climber.drift[k] *= 0.98
