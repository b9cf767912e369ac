"""A rigid block that turns on a log spiral (Chen 1975).

To obey the flow rule the velocity must leave the slip surface at the mobilised friction angle. So,
going back from the exit, the radius shrinks as

    r = r0 exp(−θ m tan φ)

with the φ of whichever soil the surface is in. At one radian a second the velocity at (x, y) is
(y − yc, xc − x), and each force's work is its moment. The block fails if

    work of weight, loads, earthquake and water  ≥  m ∫ c v cos φ dl + work of the nails

Above the centre the surface overhangs, as it does when a toe kicks out. The soil over that part
stays, so the work of its columns is taken away again.

The sums are taken over short chords. A surface is four numbers: its exit's distance along the
ground (m), how much further along it is aimed (m), the angle turned to get there (radians), and
the share of the deepest crack that it uses.
"""

import math

from snailpy.core.ground.cracks import crack_water
from snailpy.core.ground.integrals import loads_above, mean_positive, water_on_face, weight_moment
from snailpy.core.ground.lookup import (
    Piece,
    at,
    ground_level,
    next_piece,
    start_at,
    stress_at,
    strip_at,
)
from snailpy.core.ground.records import AIR, Ground
from snailpy.core.jit import inline, kernel
from snailpy.core.mechanisms.nail_work import far_side, nail_crossing
from snailpy.core.mechanisms.records import MOST_CHORDS, Setting, Spiral, Station
from snailpy.core.nails.capacity import capacity
from snailpy.core.nails.records import NailTables
from snailpy.core.records import RecordTable

_SLIVER = 1e-7  # m
_EDGE = 1e-5  # m: an exit this near the end of a held stretch is at that end
_LEAST_LEAN = 1e-3  # run over rise: a chord that is nearer the vertical has no gradient to follow
_ON, _CHANGED_SOIL, _ENDED = 0, 1, 2  # how a chord ends


@kernel
def _ground_point(stations: RecordTable[Station], distance: float) -> tuple[float, float]:
    low, high = 0, len(stations) - 2
    while low < high:
        middle = (low + high + 1) >> 1
        if stations[middle].distance <= distance:
            low = middle
        else:
            high = middle - 1
    a, b = stations[low], stations[low + 1]
    share = (distance - a.distance) / (b.distance - a.distance)
    return a.x + share * (b.x - a.x), a.y + share * (b.y - a.y)


@inline
def _is_held(stations: RecordTable[Station], x: float) -> bool:
    for k in range(len(stations) - 1):
        if stations[k].held and stations[k].x - _SLIVER <= x < stations[k + 1].x:
            return True
    return False


@inline
def _add_piece(
    ground: Ground, spiral: Spiral, piece: Piece, x0: float, y0: float, x1: float, gradient: float
) -> None:
    """The work on the column above a chord from x0 to x1, and along it. The width has a sign."""
    site, strip, band = ground.site, ground.strips[piece.strip], ground.bands[piece.band]
    width = x1 - x0
    rise = gradient * width
    x, y = x0 + 0.5 * width, y0 + 0.5 * rise
    vx, vy = y - spiral.yc, spiral.xc - x
    weight, pond = stress_at(band.overburden, x, y), at(strip.pond, x)
    down = (1.0 - site.kv) * weight + pond + at(strip.surcharge, x)
    # The last term places each linear pressure at its centroid, not at the middle.
    gain = (1.0 - site.kv) * (band.overburden.per_x + band.overburden.per_y * gradient)
    gain += strip.surcharge.slope + strip.pond.slope * (1.0 + strip.surface.slope**2)
    work = -width * down * vy + gain * width * width * width / 12.0
    work += width * pond * strip.surface.slope * (at(strip.surface, x) - spiral.yc)
    if site.kh > 0.0:
        higher = weight_moment(ground.bands, strip, piece.band, x, y)
        work -= site.kh * width * (weight * vx + higher)
    opening, sliding = width * vy - rise * vx, -(width * vx + rise * vy)
    spiral.driving += work + opening * mean_positive(band.pore_pressure, x, y, width, rise)
    gained = mean_positive(band.cohesion_gain, x, y, width, rise)
    spiral.cohesion += sliding * (band.cohesion + gained)


@kernel
def _follow_chord(
    ground: Ground, spiral: Spiral, x1: float, y1: float, tan_phi: float, crack: float
) -> tuple[int, float]:
    """Go from the last point toward (x1, y1), and add the point at which that stops.

    Returns why it stopped, and the tan φ of the soil ahead.
    """
    last = spiral.point_count - 1
    x0, y0 = spiral.px[last], spiral.py[last]
    gradient, x, outcome = (y1 - y0) / (x1 - x0), x1, _ON
    piece = start_at(ground, x0, y0)
    while piece.right < x1 and outcome == _ON:
        piece = next_piece(ground, piece, x0, y0, gradient, x1)
        band, surface = ground.bands[piece.band], ground.strips[piece.strip].surface
        if piece.right - piece.left < _SLIVER:
            continue
        y = y0 + gradient * (piece.left - x0)
        if band.layer == AIR:
            x, outcome = piece.left, _ENDED
        elif band.tan_phi != tan_phi:
            x, outcome, tan_phi = piece.left, _CHANGED_SOIL, band.tan_phi
        else:
            x, spare = piece.right, at(surface, piece.left) - y - crack
            closing = gradient - surface.slope
            if crack > 0.0 and 0.0 <= spare < closing * (x - piece.left):
                foot = piece.left + spare / closing
                if foot >= spiral.crack_from:
                    x, outcome, spiral.cracked = foot, _ENDED, True
            _add_piece(ground, spiral, piece, piece.left, y, x, gradient)
    if x > x0 + _SLIVER:
        spiral.px[last + 1], spiral.py[last + 1] = x, y0 + gradient * (x - x0)
        spiral.point_count += 1
    return outcome, tan_phi


@kernel
def _follow_overhang(
    ground: Ground, spiral: Spiral, x1: float, y1: float, tan_phi: float
) -> tuple[int, float]:
    """As `_follow_chord`, for one that leans to the front. The ground is read from the left."""
    last = spiral.point_count - 1
    x0, y0 = spiral.px[last], spiral.py[last]
    gradient, x, outcome, ahead = (y1 - y0) / (x1 - x0), x1, _ON, tan_phi
    for adding in range(2):
        piece = start_at(ground, x1, y1)
        while piece.right < x0:
            piece = next_piece(ground, piece, x0, y0, gradient, x0)
            band = ground.bands[piece.band]
            if piece.right - piece.left < _SLIVER:
                continue
            if adding and piece.right > x:
                y = y0 + gradient * (piece.right - x0)
                _add_piece(ground, spiral, piece, piece.right, y, piece.left, gradient)
            elif not adding and band.layer == AIR:
                x, outcome = piece.right, _ENDED
            elif not adding and band.tan_phi != tan_phi:
                x, outcome, ahead = piece.right, _CHANGED_SOIL, band.tan_phi
    if x < x0 - _SLIVER:
        spiral.px[last + 1], spiral.py[last + 1] = x, y0 + gradient * (x - x0)
        spiral.point_count += 1
    return outcome, ahead


@kernel
def _add_other_loads(ground: Ground, setting: Setting, spiral: Spiral) -> bool:
    """Line and buried loads, water on faces and in the crack, and the force on the wall."""
    site, px, py, last = ground.site, spiral.px, spiral.py, spiral.point_count - 1
    if site.has_point_loads:
        for k in range(last):
            left, right = (k, k + 1) if px[k] < px[k + 1] else (k + 1, k)
            force, moment = loads_above(site, px[left], py[left], px[right], py[right])
            spiral.driving += (right - left) * (moment - force * spiral.xc)
    if site.ponded:
        for k in range(max(strip_at(ground, px[0]), 1), strip_at(ground, px[last]) + 1):
            # Of a face at either end, only the part above the surface moves.
            x = ground.strips[k].left
            foot = py[0] if x == px[0] else py[last] if x == px[last] else -math.inf
            thrust, height = water_on_face(ground, k, px[0], px[last], foot)
            if thrust != 0.0:
                spiral.driving += thrust * (height - spiral.yc)
    from_below = px[0] < setting.toe_x or (px[0] == setting.toe_x and py[0] <= setting.toe_y)
    if (from_below and setting.toe_x < px[last]) or spiral.parts_from == setting.toe_y:
        spiral.driving += site.wall_force * (setting.toe_y - spiral.yc)
    if spiral.cracked:
        thrust, height = crack_water(ground, setting.crack_full, px[last], py[last])
        spiral.driving += thrust * (spiral.yc - height)
        top = at(ground.strips[strip_at(ground, px[last])].surface, px[last])
        px[last + 1], py[last + 1], spiral.point_count = px[last], top, last + 2
        return top <= spiral.yc  # above the centre, the crack would have to close
    return True


@kernel
def _add_nails(nails: NailTables, spiral: Spiral) -> None:
    px, py = spiral.px, spiral.py
    for row in range(len(nails.rows)):
        nail = nails.rows[row]
        # The velocity along the pull: at the head, and then at the crossing.
        along = (nail.y - spiral.yc) * nail.pull_x + (spiral.xc - nail.x) * nail.pull_y
        if spiral.parts_from <= nail.y < py[0] and nail.x <= px[0]:
            spiral.nails += max(-along, 0.0) * capacity(nail, nails.spans, 0.0)
        for k in range(spiral.point_count - 1):
            distance, _ = nail_crossing(nail, px[k], py[k], px[k + 1], py[k + 1])
            if distance >= 0.0:
                moved = along - distance * (nail.sin * nail.pull_x + nail.cos * nail.pull_y)
                stretch = far_side(nail, px[k + 1] - px[k], py[k + 1] - py[k]) * moved
                spiral.nails += max(stretch, 0.0) * capacity(nail, nails.spans, distance)


@kernel
def _place_centre(
    ground: Ground,
    stations: RecordTable[Station],
    spiral: Spiral,
    shape: RecordTable[float],
    m: float,
) -> float:
    """Begin at the exit, about the centre that reaches the aim in one soil; return its tan φ."""
    x0, y0 = _ground_point(stations, shape[0])
    x1, y1 = _ground_point(stations, shape[0] + shape[1])
    # That soil is the one half way along, so that the aim is roughly met in layered ground too.
    sag = 0.4 * math.tan(0.25 * shape[2])
    x, y = 0.5 * (x0 + x1) + sag * (y1 - y0), 0.5 * (y0 + y1) - sag * (x1 - x0)
    band = ground.bands[start_at(ground, x, y).band]
    tan_phi = 0.0 if band.layer == AIR else band.tan_phi
    shrink = math.exp(-m * tan_phi * shape[2])
    # As complex numbers, aim − centre = (exit − centre) shrink exp(i angle).
    re, im = 1.0 - shrink * math.cos(shape[2]), -shrink * math.sin(shape[2])
    spiral.xc = x0 + ((x1 - x0) * re + (y1 - y0) * im) / (re * re + im * im)
    spiral.yc = y0 + ((y1 - y0) * re - (x1 - x0) * im) / (re * re + im * im)
    spiral.px[0], spiral.py[0], spiral.point_count, spiral.cracked = x0, y0, 1, False
    spiral.driving = spiral.cohesion = spiral.nails = 0.0
    return tan_phi


@kernel
def trace_spiral(
    ground: Ground,
    nails: NailTables,
    setting: Setting,
    stations: RecordTable[Station],
    spiral: Spiral,
    shape: RecordTable[float],
    m: float,
) -> float:
    """Fill `spiral`. Returns the work done less the work resisted; -inf if it is no mechanism."""
    tan_phi, step = _place_centre(ground, stations, spiral, shape, m), shape[2] / spiral.chords
    cos, sin, outcome, stalls, turn_for = 0.0, 0.0, _ON, 0, -1.0
    while outcome != _ENDED:
        if tan_phi != turn_for:
            shrink, turn_for = math.exp(-m * tan_phi * step), tan_phi
            cos, sin = shrink * math.cos(step), shrink * math.sin(step)
        count = spiral.point_count
        x, y = spiral.px[count - 1], spiral.py[count - 1]
        dx, dy = x - spiral.xc, y - spiral.yc
        x1, y1 = spiral.xc + dx * cos - dy * sin, spiral.yc + dx * sin + dy * cos
        # Where each of two soils would turn the surface into the other, it can go nowhere.
        if stalls > 2 or count >= MOST_CHORDS - 2 or y < spiral.floor or x > spiral.farthest:
            return -math.inf
        if abs(x1 - x) < _LEAST_LEAN * abs(y1 - y):
            x1 = x + _LEAST_LEAN * abs(y1 - y)
        if x1 > x:
            crack = shape[3] * spiral.crack
            outcome, tan_phi = _follow_chord(ground, spiral, x1, y1, tan_phi, crack)
        elif y1 > y and x1 > spiral.px[0]:
            outcome, tan_phi = _follow_overhang(ground, spiral, x1, y1, tan_phi)
        else:
            return -math.inf
        stalls = stalls + 1 if spiral.point_count == count else 0
    x, y = spiral.px[spiral.point_count - 1], spiral.py[spiral.point_count - 1]
    if 3 * spiral.point_count < spiral.chords or _is_held(stations, x):
        return -math.inf
    # It may not come back out through a vertical face.
    if x < spiral.px[spiral.point_count - 2] and y < ground_level(ground, x + _SLIVER) - _EDGE:
        return -math.inf
    held = _is_held(stations, spiral.px[0] - _EDGE) and _is_held(stations, spiral.px[0] + _EDGE)
    if held and spiral.parts_from == math.inf:
        return -math.inf
    if not _add_other_loads(ground, setting, spiral):
        return -math.inf
    _add_nails(nails, spiral)
    return spiral.driving - m * spiral.cohesion - (m if setting.ultimate else 1.0) * spiral.nails
