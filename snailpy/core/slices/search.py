"""Try circles and polylines. A score is m = 1/F, or 0 for a surface that gives none."""

import math

from snailpy.core.batch import load_row
from snailpy.core.climber import judge, propose
from snailpy.core.integrals import ground_level
from snailpy.core.jit import entry, kernel
from snailpy.core.nails import place_nails
from snailpy.core.records import Array, Record
from snailpy.core.slices.bishop import solve_bishop
from snailpy.core.slices.cutting import cut_circle, cut_polyline
from snailpy.core.slices.loads import add_point_loads
from snailpy.core.slices.records import BAD_SHAPE, BISHOP, SOLVED
from snailpy.core.slices.spencer import solve_spencer

_STEEPEST = math.radians(89.5)
_STEEPEST_EXIT = math.radians(-45)
_SHARPEST_TURN = math.radians(60)
SHORTEST_SEGMENT = 0.05  # of the chord from exit to entry


@entry
def solve_mass(inputs: Record, site: Record, nails: Array, mass: Record) -> int:
    """Slice, load and solve the surface that `mass` holds; return a status."""
    mass.count = 0
    if not (cut_circle(site, mass) if mass.radius > 0.0 else cut_polyline(site, mass)):
        return BAD_SHAPE
    add_point_loads(inputs, site, nails, mass)
    return solve_bishop(mass) if mass.method == BISHOP else solve_spencer(mass)


@kernel
def _set_ends(site: Record, mass: Record, shape: Array, last: int) -> bool:
    """shape[0] is the exit: its height on the face, or less than 0 for its x in front."""
    crest_x, crest_y = site.crest_x, site.crest_y
    place, end = shape[0], shape[1]
    mass.px[0] = place if place < 0.0 else place * crest_x / crest_y
    mass.py[0] = ground_level(site, place) if place < 0.0 else place
    mass.px[last], mass.py[last] = end, ground_level(site, end) - mass.crack
    mass.point_count = last + 1
    return bool(end > max(mass.px[0], 0.0) and mass.py[last] > mass.py[0])


@kernel
def _shape_circle(site: Record, mass: Record, shape: Array) -> bool:
    """shape: exit, entry x, and bulge from 0 (the chord) to 1 (a vertical entry)."""
    if not _set_ends(site, mass, shape, 1):
        return False
    dx, dy = mass.px[1] - mass.px[0], mass.py[1] - mass.py[0]
    chord = math.atan2(dy, dx)
    half = shape[2] * (_STEEPEST - chord)
    if half < 1e-3 or (shape[0] < 0.0 and chord - half < _STEEPEST_EXIT):
        return False
    offset = 0.5 / math.tan(half)
    mass.xc, mass.yc = mass.px[0] + 0.5 * dx - offset * dy, mass.py[0] + 0.5 * dy + offset * dx
    mass.radius = math.hypot(dx, dy) * math.sqrt(0.25 + offset * offset)
    return True


@kernel
def _remove_notches(shape: Array, last: int) -> None:
    """Lower each corner onto the hull of the others, so that the base only ever turns upward."""
    x = y = 0.0
    for k in range(1, last):
        least = (1.0 - y) / (1.0 - x)
        for ahead in range(k, last):
            least = min(least, (shape[2 * ahead + 1] - y) / (shape[2 * ahead] - x))
        x, y = shape[2 * k], y + least * (shape[2 * k] - x)
        shape[2 * k + 1] = y


@kernel
def _shape_polyline(site: Record, mass: Record, shape: Array) -> bool:
    """shape: exit, entry x, then each corner's shares of the way across and up."""
    last = len(shape) // 2
    if not _set_ends(site, mass, shape, last):
        return False
    mass.radius = 0.0
    _remove_notches(shape, last)
    dx, dy = mass.px[last] - mass.px[0], mass.py[last] - mass.py[0]
    before = 0.0
    for k in range(1, last + 1):
        if k < last:
            mass.px[k] = mass.px[0] + shape[2 * k] * dx
            mass.py[k] = mass.py[0] + shape[2 * k + 1] * dy
        run, rise = mass.px[k] - mass.px[k - 1], mass.py[k] - mass.py[k - 1]
        angle, squared = math.atan2(rise, run), (run * run + rise * rise) / (dx * dx + dy * dy)
        if not _STEEPEST_EXIT <= angle <= _STEEPEST or squared < SHORTEST_SEGMENT**2:
            return False
        if k > 1 and angle - before > _SHARPEST_TURN:
            return False
        before = angle
    return True


@entry
def score_shape(inputs: Record, site: Record, nails: Array, mass: Record, shape: Array) -> float:
    """Three numbers describe a circle, and an even count a polyline."""
    circular = len(shape) == 3
    fits = _shape_circle(site, mass, shape) if circular else _shape_polyline(site, mass, shape)
    status = solve_mass(inputs, site, nails, mass) if fits else BAD_SHAPE
    mass.tally[status] += 1
    return float(mass.m) if status == SOLVED else 0.0


@entry
def score_shapes(
    inputs: Record, site: Record, nails: Array, mass: Record, shapes: Array, scores: Array
) -> None:
    for k in range(len(shapes)):
        scores[k] = score_shape(inputs, site, nails, mass, shapes[k])


@entry
def climb_shapes(inputs: Record, site: Record, nails: Array, mass: Record, climber: Record) -> None:
    while propose(climber):
        judge(climber, score_shape(inputs, site, nails, mass, climber.trial[: climber.size]))


@entry
def score_rows(
    inputs: Record,
    site: Record,
    nails: Array,
    mass: Record,
    slots: Array,
    wiring: Array,
    table: Array,
    scores: Array,
) -> None:
    """Score the one surface that `mass` holds, for each row's nails: see `core.batch`."""
    for row in range(len(table)):
        load_row(slots, wiring, table[row])
        place_nails(inputs, site, nails)
        scores[row] = mass.m if solve_mass(inputs, site, nails, mass) == SOLVED else 0.0
