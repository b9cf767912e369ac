"""Try circles and polylines. A score is m = 1/F, or 0 for a surface that gives none.

A shape begins with the x of its exit and the x of its entry, in m. A circle's third number is its
bulge, from 0 (the chord) to 1 (a vertical entry). A polyline has a pair for each corner: its shares
of the way across and up.
"""

import math

from snailpy.core.ground.lookup import ground_level
from snailpy.core.ground.records import Ground
from snailpy.core.jit import entry, kernel
from snailpy.core.local_search import LocalSearch, accept_if_better, propose
from snailpy.core.nails.bond import place_nails
from snailpy.core.nails.records import NailTables
from snailpy.core.records import Floats, RecordTable
from snailpy.core.slices.bishop import solve_bishop
from snailpy.core.slices.cutting import cut_circle, cut_polyline
from snailpy.core.slices.loads import add_point_loads
from snailpy.core.slices.records import BAD_SHAPE, BISHOP, SOLVED, Mass, Surface
from snailpy.core.slices.spencer import solve_spencer
from snailpy.core.variations import Variations, load_variation

_STEEPEST = math.radians(89.5)
_STEEPEST_EXIT = math.radians(-45)
_SHARPEST_TURN = math.radians(60)
SHORTEST_SEGMENT = 0.05  # of the chord from exit to entry


@entry
def solve_mass(ground: Ground, nails: NailTables, mass: Mass) -> int:
    """Slice, load and solve the surface that `mass` holds; return a status."""
    surface = mass.surface
    surface.slice_count = 0
    if not (cut_circle(ground, mass) if surface.radius > 0.0 else cut_polyline(ground, mass)):
        return BAD_SHAPE
    add_point_loads(ground, nails, mass)
    return solve_bishop(mass) if surface.method == BISHOP else solve_spencer(mass)


@kernel
def _set_ends(ground: Ground, surface: Surface, start: float, end: float, last: int) -> bool:
    surface.px[0] = start
    surface.py[0] = surface.exit_y if surface.exit_on_face else ground_level(ground, start)
    surface.px[last], surface.py[last] = end, ground_level(ground, end) - surface.crack
    surface.point_count = last + 1
    return end > max(start, surface.toe_x) and surface.py[last] > surface.py[0]


@kernel
def _shape_circle(ground: Ground, surface: Surface, shape: RecordTable[float]) -> bool:
    """On a chord of length L that meets the arc at β, R = L / (2 sin β).

    The centre is L / (2 tan β) from the chord's middle. False if the arc is too flat or too steep.
    """
    if not _set_ends(ground, surface, shape[0], shape[1], 1):
        return False
    dx, dy = surface.px[1] - surface.px[0], surface.py[1] - surface.py[0]
    chord = math.atan2(dy, dx)
    half = shape[2] * (_STEEPEST - chord)  # the angle between chord and arc
    if half < 1e-3 or (not surface.exit_on_face and chord - half < _STEEPEST_EXIT):
        return False
    offset = 0.5 / math.tan(half)
    surface.xc = surface.px[0] + 0.5 * dx - offset * dy
    surface.yc = surface.py[0] + 0.5 * dy + offset * dx
    surface.radius = math.hypot(dx, dy) * math.sqrt(0.25 + offset * offset)
    return True


@kernel
def _remove_notches(shape: RecordTable[float], last: int) -> bool:
    """Lower each corner onto the hull of the others, so that the base only ever turns upward.

    False if the corners are not in order.
    """
    x = y = 0.0
    for k in range(1, last):
        least = (1.0 - y) / (1.0 - x)
        for ahead in range(k, last):
            if not x < shape[2 * ahead] < 1.0:
                return False
            least = min(least, (shape[2 * ahead + 1] - y) / (shape[2 * ahead] - x))
        x, y = shape[2 * k], y + least * (shape[2 * k] - x)
        shape[2 * k + 1] = y
    return True


@kernel
def _shape_polyline(ground: Ground, surface: Surface, shape: RecordTable[float]) -> bool:
    last, px, py = len(shape) // 2, surface.px, surface.py
    surface.radius = 0.0
    if not (_set_ends(ground, surface, shape[0], shape[1], last) and _remove_notches(shape, last)):
        return False
    dx, dy = px[last] - px[0], py[last] - py[0]
    before = 0.0
    for k in range(1, last + 1):
        if k < last:
            px[k], py[k] = px[0] + shape[2 * k] * dx, py[0] + shape[2 * k + 1] * dy
        run, rise = px[k] - px[k - 1], py[k] - py[k - 1]
        angle, squared = math.atan2(rise, run), (run * run + rise * rise) / (dx * dx + dy * dy)
        if not _STEEPEST_EXIT <= angle <= _STEEPEST or squared < SHORTEST_SEGMENT**2:
            return False
        if k > 1 and angle - before > _SHARPEST_TURN:
            return False
        before = angle
    return True


@entry
def score_shape(ground: Ground, nails: NailTables, mass: Mass, shape: RecordTable[float]) -> float:
    """Three numbers describe a circle, and an even count a polyline."""
    surface = mass.surface
    if len(shape) == 3:
        fits = _shape_circle(ground, surface, shape)
    else:
        fits = _shape_polyline(ground, surface, shape)
    status = solve_mass(ground, nails, mass) if fits else BAD_SHAPE
    surface.tally[status] += 1
    return surface.m if status == SOLVED else 0.0


@entry
def score_shapes(
    ground: Ground, nails: NailTables, mass: Mass, shapes: Floats, scores: Floats
) -> None:
    for k in range(len(shapes)):
        scores[k] = score_shape(ground, nails, mass, shapes[k])


@entry
def improve_shape(ground: Ground, nails: NailTables, mass: Mass, search: LocalSearch) -> None:
    while propose(search):
        accept_if_better(
            search, score_shape(ground, nails, mass, search.trial[: search.dimensions])
        )


@entry
def score_variations(
    ground: Ground, nails: NailTables, mass: Mass, variations: Variations, scores: Floats
) -> bool:
    """Score the one surface that `mass` holds, for each variation of the nails.

    False if the nails need more room.
    """
    for row in range(len(variations.values)):
        load_variation(variations, row)
        if not place_nails(ground, nails):
            return False
        scores[row] = mass.surface.m if solve_mass(ground, nails, mass) == SOLVED else 0.0
    return True
