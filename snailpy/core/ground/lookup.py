"""Finding one's place in the tabulated ground, and walking along a straight line through it."""

from typing import NamedTuple

from snailpy.core.ground.records import Band, Ground, Line, Plane, Strip
from snailpy.core.jit import entry, inline
from snailpy.core.records import TOLERANCE, Floats, RecordTable


@inline
def at(line: Line, x: float) -> float:
    """The line's height (m) or pressure (kPa) at x."""
    return line.at0 + line.slope * x


@inline
def stress_at(plane: Plane, x: float, y: float) -> float:
    """In kPa. It may be negative."""
    return plane.at0 + plane.per_x * x + plane.per_y * y


@inline
def strip_at(ground: Ground, x: float) -> int:
    """The number of the strip that holds x, or begins there."""
    low, high = 0, ground.site.strip_count - 1
    while low < high:
        middle = (low + high) >> 1
        if x < ground.strips[middle].right:
            high = middle
        else:
            low = middle + 1
    return low


@inline
def ground_level(ground: Ground, x: float) -> float:
    """The height of the ground, in m; at a vertical face, on its right."""
    return at(ground.strips[strip_at(ground, x)].surface, x)


@inline
def band_at(bands: RecordTable[Band], strip: Strip, x: float, y: float, guess: int) -> int:
    """The number of the band that holds the point; on a boundary, the upper one."""
    band = guess if guess < strip.last_band else strip.last_band
    while band < strip.last_band and y < at(bands[band + 1].top, x) - TOLERANCE:
        band += 1
    while band > strip.first_band and y >= at(bands[band].top, x) - TOLERANCE:
        band -= 1
    return band


@inline
def pore_pressure(band: Band, x: float, y: float) -> float:
    """u, in kPa. Suction is not counted."""
    return max(stress_at(band.pore_pressure, x, y), 0.0)


@inline
def cohesion_at(band: Band, x: float, y: float) -> float:
    """c = c0 + k (depth), in kPa. Above the level from which depth is measured it is c0."""
    return band.cohesion + max(stress_at(band.cohesion_gain, x, y), 0.0)


@inline
def effective_overburden(strip: Strip, band: Band, x: float, y: float) -> float:
    """σ′v = σv + p − u, in kPa: the soil above, the standing water, and the pore pressure.

    Surcharge is left out, since it may not be there.
    """
    return stress_at(band.overburden, x, y) + at(strip.pond, x) - pore_pressure(band, x, y)


@inline
def sheared_band(bands: RecordTable[Band], strip: Strip, band: int, x: float, y: float) -> int:
    """A slip surface that runs along a boundary shears the weaker soil, by c + σ′v tan φ."""
    if band == strip.last_band or y - at(bands[band + 1].top, x) >= 2 * TOLERANCE:
        return band
    weakest, least = band, 0.0
    for k in range(band, band + 2):
        stress = effective_overburden(strip, bands[k], x, y)
        strength = cohesion_at(bands[k], x, y) + stress * bands[k].tan_phi
        if k == band or strength < least:
            weakest, least = k, strength
    return weakest


class Piece(NamedTuple):
    """A stretch of a straight line within one band. It may have no length."""

    left: float  # m
    right: float  # m
    strip: int
    band: int
    next_band: int  # which the line enters at `right`, if it stays in this strip


@inline
def start_at(ground: Ground, x: float, y: float) -> Piece:
    """A piece of no length, from which `next_piece` sets out."""
    k = strip_at(ground, x)
    strip = ground.strips[k]
    band = band_at(ground.bands, strip, x, y, strip.first_band + 1)
    return Piece(x, x, k, band, band)


@inline
def next_piece(
    ground: Ground, last: Piece, x0: float, y0: float, gradient: float, end: float
) -> Piece:
    """The piece after `last` of the line y0 + gradient (x - x0), which stops at x = `end`."""
    bands, k, band, left = ground.bands, last.strip, last.next_band, last.right
    y_left = y0 + gradient * (left - x0)
    if left >= ground.strips[k].right and k + 1 < ground.site.strip_count:
        as_deep = band - ground.strips[k].first_band
        k += 1
        band = band_at(bands, ground.strips[k], left, y_left, ground.strips[k].first_band + as_deep)
    strip = ground.strips[k]
    right = strip.right if left < strip.right < end else end
    y_right = y0 + gradient * (right - x0)
    if band < strip.last_band and y_right < at(bands[band + 1].top, right) - TOLERANCE:
        following, crossed = band + 1, bands[band + 1].top
    elif band > strip.first_band and y_right > at(bands[band].top, right) + TOLERANCE:
        following, crossed = band - 1, bands[band].top
    else:
        return Piece(left, right, k, band, band)
    above_left, above_right = y_left - at(crossed, left), y_right - at(crossed, right)
    share = above_left / (above_left - above_right) if above_left * above_right < 0.0 else 0.0
    return Piece(left, left + share * (right - left), k, band, following)


@entry
def cut_line(ground: Ground, x0: float, y0: float, x1: float, y1: float, pieces: Floats) -> int:
    """Write a row (left, right, strip, band) for each piece that fits; return their number."""
    gradient, count = (y1 - y0) / (x1 - x0), 0
    piece = start_at(ground, x0, y0)
    while piece.right < x1:
        piece = next_piece(ground, piece, x0, y0, gradient, x1)
        if count < len(pieces):
            pieces[count, 0], pieces[count, 1] = piece.left, piece.right
            pieces[count, 2], pieces[count, 3] = piece.strip, piece.band
        count += 1
    return count
