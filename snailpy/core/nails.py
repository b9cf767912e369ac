"""Where nails lie, and what they can carry where a surface crosses them."""

import math

from snailpy.core.integrals import cut
from snailpy.core.jit import entry, inline, kernel
from snailpy.core.records import (
    AIR,
    MAX_SPANS,
    NO_CONTROL,
    PULLOUT,
    PUNCHING,
    TOLERANCE,
    YIELD,
    Array,
    Record,
)


@kernel
def _trace_spans(site: Record, nail: Record, unbonded: float) -> None:
    """Split the nail where it changes layer and where its bond begins."""
    tip_x, tip_y = nail.x + nail.length * nail.cos, nail.y - nail.length * nail.sin
    count, start = 0, 0.0
    for k in range(cut(site, nail.x, nail.y, tip_x, tip_y)):
        layer, end = site.pieces[k].layer, (site.pieces[k].right - nail.x) / nail.cos
        for stop in (min(end, unbonded), end):
            if stop <= start + TOLERANCE:
                continue
            continues = count > 0 and nail.spans[count - 1].layer == layer and start != unbonded
            if not continues and count < MAX_SPANS:
                nail.spans[count].start, nail.spans[count].layer = start, layer
                count += 1
            nail.spans[count - 1].end = start = stop
    nail.span_count = count


@kernel
def _sum_bond(inputs: Record, nail: Record, level: int) -> None:
    perimeter = math.pi * inputs.DD[level] * inputs.SIGF[level]
    bond = bonded_length = 0.0
    for k in range(nail.span_count):
        span = nail.spans[k]
        rate = perimeter * inputs.SIG[span.layer]
        span.before = rate * bonded_length if inputs.crossing_rule else bond
        span.rate = 0.0
        if span.layer != AIR and span.end > inputs.LU[level]:
            span.rate = rate
            bond += rate * (span.end - span.start)
            bonded_length += span.end - span.start
    for k in range(nail.span_count):
        span = nail.spans[k]
        rate = perimeter * inputs.SIG[span.layer]
        span.total = rate * bonded_length if inputs.crossing_rule else bond


@entry
def place_nails(inputs: Record, site: Record, nails: Array) -> None:
    """Fill one record for each level."""
    lean = math.tan(math.radians(inputs.B))
    depth = 0.0
    for level in range(1, len(nails) + 1):
        nail = nails[level - 1]
        depth += inputs.SV[level]
        nail.y = max(inputs.H - depth, 0.0)
        nail.x = nail.y * lean
        dip = math.radians(inputs.AL[level])
        nail.cos, nail.sin, nail.length = math.cos(dip), math.sin(dip), inputs.LE[level]
        nail.punching, nail.per_width = inputs.PS[level], 1.0 / inputs.SH[level]
        nail.strength = inputs.FY[level] * 0.25 * math.pi * inputs.D[level] * inputs.D[level]
        _trace_spans(site, nail, inputs.LU[level])
        _sum_bond(inputs, nail, level)


@inline
def _limits(nail: Record, distance: float) -> tuple[float, float]:
    k = 0
    while k < nail.span_count - 1 and distance > nail.spans[k].end + TOLERANCE:
        k += 1
    span = nail.spans[k]
    before = span.before + span.rate * (distance - span.start)
    return nail.punching + before, max(span.total - before, 0.0)


@inline
def capacity(nail: Record, distance: float) -> float:
    """What one nail can carry at this distance from its head."""
    punching, pullout = _limits(nail, distance)
    return min(punching, pullout, nail.strength)


@entry
def nail_limits(nails: Array, crossings: Array) -> None:
    """Each row begins with a distance (negative for no crossing); add capacity and control."""
    for k in range(len(nails)):
        nail, row = nails[k], crossings[k]
        row[1], row[2] = 0.0, NO_CONTROL
        if row[0] >= 0.0:
            punching, pullout = _limits(nail, row[0])
            row[1] = capacity(nail, row[0])
            row[2] = (
                YIELD if row[1] == nail.strength else PUNCHING if punching < pullout else PULLOUT
            )


@inline
def crossing(nail: Record, x0: float, y0: float, x1: float, y1: float) -> float:
    """How far from its head the nail passes down through this base; -1 if it does not."""
    run, rise = x1 - x0, y1 - y0
    above = (nail.y - y0) * run - (nail.x - x0) * rise
    closing = nail.sin * run + nail.cos * rise
    if above <= TOLERANCE * run or above >= nail.length * closing:
        return -1.0
    distance: float = above / closing
    return distance if x0 - TOLERANCE <= nail.x + distance * nail.cos <= x1 + TOLERANCE else -1.0
