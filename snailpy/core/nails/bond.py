"""The bond along each nail. It is worked out nowhere else.

    bond per metre = π D f (τ + k σ′v)        kN/m

D is the hole's diameter (m), f the row's bond factor, τ the soil's bond stress (kPa), k its bond
coefficient and σ′v the effective overburden (kPa, never below 0). There is none in the air or in
the unbonded length.
"""

import math

from snailpy.core.ground.lookup import effective_overburden, next_piece, start_at
from snailpy.core.ground.records import AIR, Ground
from snailpy.core.jit import entry, kernel
from snailpy.core.nails.records import NailRecord, NailTables, Span
from snailpy.core.records import TOLERANCE, RecordTable


@kernel
def _trace_spans(ground: Ground, nail: NailRecord, spans: RecordTable[Span]) -> bool:
    """Split the nail where its bond stress changes its law, and leave that stress in `rate`."""
    gradient, tip = -nail.sin / nail.cos, nail.x + nail.length * nail.cos
    last, start = nail.first_span - 1, 0.0
    piece = start_at(ground, nail.x, nail.y)
    while piece.right < tip:
        piece = next_piece(ground, piece, nail.x, nail.y, gradient, tip)
        strip, band = ground.strips[piece.strip], ground.bands[piece.band]
        end = (piece.right - nail.x) / nail.cos
        while end > start + TOLERANCE:
            bonded = start + TOLERANCE >= nail.unbonded_length
            stop = end if bonded else min(end, nail.unbonded_length)
            stress = gain = 0.0
            if band.layer == AIR:
                nail.exposed = nail.exposed or stop - start > 1e-6
            else:
                layer = ground.site.layers[band.layer]
                stress = layer.bond
                if layer.bond_coefficient > 0.0:
                    x, y = nail.x + start * nail.cos, nail.y - start * nail.sin
                    here = effective_overburden(strip, band, x, y)
                    x, y = nail.x + stop * nail.cos, nail.y - stop * nail.sin
                    slope = (effective_overburden(strip, band, x, y) - here) / (stop - start)
                    # Artesian water can lift the soil along part of the way.
                    if slope != 0.0 and 1e-6 < -here / slope < stop - start:
                        stop = start - here / slope
                    if here + 0.5 * slope * (stop - start) > 0.0:
                        stress += layer.bond_coefficient * here
                        gain = layer.bond_coefficient * slope
            span = spans[max(last, 0)]
            alike = span.layer == band.layer and span.bonded == bonded and span.rate == stress
            if last < nail.first_span or not (alike and gain == span.rate_gain == 0.0):
                last += 1
                if last == len(spans):
                    return False
                span = spans[last]
                span.start, span.layer, span.bonded = start, band.layer, bonded
                span.rate, span.rate_gain = stress, gain
            span.end = start = stop
    nail.last_span = last
    return True


@kernel
def _sum_bond(nail: NailRecord, spans: RecordTable[Span]) -> None:
    """Turn each span's bond stress into forces, in kN.

    A span of length l (m) adds (r + r′ l / 2) l, where r is its bond per metre at its start and r′
    the gain in that for each metre. By SNAIL's crossing rule, the r of the span that is crossed
    acts along the whole bonded length instead.
    """
    perimeter = math.pi * nail.hole_diameter * nail.bond_factor
    bond = bonded_length = 0.0
    for k in range(nail.first_span, nail.last_span + 1):
        span = spans[k]
        # Until the totals are known, `total` holds the bond per metre of the span's soil.
        span.total = perimeter * span.rate
        span.before = span.total * bonded_length if nail.crossing_rule else bond
        if span.bonded and span.layer != AIR:
            length = span.end - span.start
            span.rate, span.rate_gain = perimeter * span.rate, perimeter * span.rate_gain
            bond += (span.rate + 0.5 * span.rate_gain * length) * length
            bonded_length += length
        else:
            span.rate = span.rate_gain = 0.0
    for k in range(nail.first_span, nail.last_span + 1):
        spans[k].total = spans[k].total * bonded_length if nail.crossing_rule else bond


@entry
def place_nails(ground: Ground, nails: NailTables) -> bool:
    """Lay every row in the ground. False if there is not room for their spans."""
    first_span = 0
    for k in range(len(nails.rows)):
        nail = nails.rows[k]
        dip = math.radians(nail.inclination)
        nail.cos, nail.sin = math.cos(dip), math.sin(dip)
        nail.pull_x = nail.cos / nail.horizontal_spacing
        nail.pull_y = 0.0 if nail.horizontal_only else -nail.sin / nail.horizontal_spacing
        nail.exposed, nail.first_span = False, first_span
        if not _trace_spans(ground, nail, nails.spans):
            return False
        _sum_bond(nail, nails.spans)
        first_span = nail.last_span + 1
    return True
