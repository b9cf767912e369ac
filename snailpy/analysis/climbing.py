"""Set up the core's hill-climb."""

from collections.abc import Sequence

from snailpy.core.climber import CLIMBER
from snailpy.core.records import Record, new

# A coordinate's lowest value, highest value, and the size of a first step in it.
Span = tuple[float, float, float]


def climber_from(
    start: Sequence[float], score: float, spans: Sequence[Span], budget: int
) -> Record:
    climber, size = new(CLIMBER), len(start)
    climber["size"], climber["budget"], climber["seed"] = size, budget, 20_260_101
    climber["score"], climber["step"] = score, 1.0
    climber["best"][:size] = start
    climber["low"][:size], climber["high"][:size], climber["scale"][:size] = zip(
        *spans, strict=True
    )
    return climber
