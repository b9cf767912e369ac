"""The work that nails resist where a slip line stretches them.

    D = T max(0, stretch) / spacing        kN/m times the unit of velocity

T is the nail's capacity at the crossing (kN). The stretch is the velocity of the nail's far side,
less that of its head's side, along the nail. A nail resists nothing in compression or in shear.
"""

from snailpy.core.jit import entry, inline, kernel
from snailpy.core.mechanisms.records import Jump
from snailpy.core.nails.capacity import capacity
from snailpy.core.nails.records import NailRecord, NailTables
from snailpy.core.records import TOLERANCE, Floats, RecordTable


@inline
def nail_crossing(
    nail: NailRecord, x0: float, y0: float, x1: float, y1: float
) -> tuple[float, float]:
    """The distance from the head (-1 if the line misses it), and the share of the line before it.

    A point on the nail counts as above it, so that no two lines can meet there uncounted.
    """
    above0 = (x0 - nail.x) * nail.sin + (y0 - nail.y) * nail.cos + TOLERANCE
    above1 = (x1 - nail.x) * nail.sin + (y1 - nail.y) * nail.cos + TOLERANCE
    if (above0 > 0.0) == (above1 > 0.0):
        return -1.0, 0.0
    share = above0 / (above0 - above1)
    x, y = x0 + share * (x1 - x0), y0 + share * (y1 - y0)
    distance = (x - nail.x) * nail.cos - (y - nail.y) * nail.sin
    if distance < -1e-7 or distance >= nail.length:
        return -1.0, 0.0
    return max(distance, 0.0), share


@inline
def far_side(nail: NailRecord, run: float, rise: float) -> float:
    """1 if the nail passes into the upper side of a line of this direction, else -1."""
    return 1.0 if nail.cos * rise + nail.sin * run < 0.0 else -1.0


@inline
def _stretch(nail: NailRecord, jump: Jump) -> tuple[float, float]:
    """The distance of the crossing, and the stretch there over the nails' spacing."""
    distance, share = nail_crossing(nail, jump.x0, jump.y0, jump.x1, jump.y1)
    if distance < 0.0:
        return distance, 0.0
    vx, vy = jump.vx0 + share * (jump.vx1 - jump.vx0), jump.vy0 + share * (jump.vy1 - jump.vy0)
    side = far_side(nail, jump.x1 - jump.x0, jump.y1 - jump.y0)
    return distance, max(side * (vx * nail.pull_x + vy * nail.pull_y), 0.0)


@kernel
def nail_work(nails: NailTables, jumps: RecordTable[Jump]) -> float:
    """D, summed over every row and line."""
    work = 0.0
    for k in range(len(nails.rows)):
        for j in range(len(jumps)):
            distance, stretch = _stretch(nails.rows[k], jumps[j])
            if stretch > 0.0:
                work += stretch * capacity(nails.rows[k], nails.spans, distance)
    return work


@entry
def work_by_row(nails: NailTables, jumps: RecordTable[Jump], found: Floats) -> None:
    """Write each row's D, and the distance at which it resists most (-1 if it is not pulled)."""
    for k in range(len(nails.rows)):
        found[k, 0], found[k, 1], most = 0.0, -1.0, 0.0
        for j in range(len(jumps)):
            distance, stretch = _stretch(nails.rows[k], jumps[j])
            if stretch > 0.0:
                work = stretch * capacity(nails.rows[k], nails.spans, distance)
                found[k, 0] += work
                if work > most:
                    found[k, 1], most = distance, work
