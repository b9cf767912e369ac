"""What a nail can carry where a slip surface crosses it.

    T = min(head + bond in front, bond behind, bar)        kN

The three are the punching, pullout and yield controls of SNAIL's printout. The head's capacity is
given or is the facing's; the bar's is A fy (`Nail.bar_capacity` in the model); the bond is summed
in bond.py.
"""

from snailpy.core.jit import entry, inline
from snailpy.core.nails.records import (
    NO_CONTROL,
    PULLOUT,
    PUNCHING,
    YIELD,
    Crossing,
    NailRecord,
    NailTables,
    Span,
)
from snailpy.core.records import TOLERANCE, RecordTable


@inline
def bond_either_side(
    nail: NailRecord, spans: RecordTable[Span], distance: float
) -> tuple[float, float]:
    """The bond in front of a point this far from the head, and behind it, in kN.

    See `Span` for the equation.
    """
    k = nail.first_span
    while k < nail.last_span and distance > spans[k].end + TOLERANCE:
        k += 1
    span = spans[k]
    into = distance - span.start
    in_front = span.before + (span.rate + 0.5 * span.rate_gain * into) * into
    return in_front, max(span.total - in_front, 0.0)


@inline
def capacity(nail: NailRecord, spans: RecordTable[Span], distance: float) -> float:
    """T, in kN, at this distance from the head."""
    in_front, behind = bond_either_side(nail, spans, distance)
    return min(min(nail.head_capacity + in_front, behind), nail.bar_capacity)


@entry
def rate_crossings(nails: NailTables, crossings: RecordTable[Crossing]) -> None:
    """Give each row's crossing, whose distance is set, its capacity and control."""
    for k in range(len(nails.rows)):
        nail, found = nails.rows[k], crossings[k]
        found.capacity, found.control = 0.0, NO_CONTROL
        if found.distance >= 0.0:
            in_front, behind = bond_either_side(nail, nails.spans, found.distance)
            found.capacity = capacity(nail, nails.spans, found.distance)
            if found.capacity == nail.bar_capacity:
                found.control = YIELD
            else:
                found.control = PUNCHING if nail.head_capacity + in_front < behind else PULLOUT


@inline
def crossing(nail: NailRecord, x0: float, y0: float, x1: float, y1: float) -> float:
    """How far from its head the nail passes down through this base, in m; -1 if it does not.

        s = h cos θ / sin(θ + i)

    h is the height of the head above the line of the base (m), θ the base's angle and i the nail's
    inclination. `above` and `closing` are the top and bottom of that, times the base's length.
    """
    run, rise = x1 - x0, y1 - y0
    above = (nail.y - y0) * run - (nail.x - x0) * rise
    closing = nail.sin * run + nail.cos * rise
    if above <= TOLERANCE * run or above >= nail.length * closing:
        return -1.0
    distance = above / closing
    return distance if x0 - TOLERANCE <= nail.x + distance * nail.cos <= x1 + TOLERANCE else -1.0
