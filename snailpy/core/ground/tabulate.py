"""Cut the ground into vertical strips, from left to right, and each strip into bands.

A strip ends wherever a boundary has a corner, two boundaries cross, or a load begins or ends.
Going down a strip, each boundary leads into or out of its layer.
"""

import math

from snailpy.core.ground.lookup import at
from snailpy.core.ground.records import (
    AIR,
    LAYER_EDGE,
    NO_LINE,
    SURFACE,
    WATER_LINE,
    WORLD,
    Boundary,
    Ground,
    LayerRecord,
    Line,
    Outline,
    Point,
    Site,
    Strip,
)
from snailpy.core.ground.stresses import fill_band
from snailpy.core.jit import entry, inline, kernel
from snailpy.core.records import TOLERANCE, RecordTable
from snailpy.limits import MAX_LINE_POINTS

# A boundary that divides no bands either has no effect, or still sets a stress in them. One that
# does divide them has an even state: twice its place from the top.
_HIDDEN, _UNSEEN, _UNSEEN_IN_AIR = 0, 1, 3


@inline
def _set_line(line: Line, x: float, y: float, slope: float) -> None:
    line.at0, line.slope = y - slope * x, slope


@kernel
def _advance(boundary: Boundary, points: RecordTable[Point], x: float) -> float:
    """Set the boundary's line just right of x, and return the x of its next corner."""
    first, count = boundary.first_point, boundary.point_count
    while boundary.passed < count and (boundary.straight or points[first + boundary.passed].x <= x):
        boundary.passed += 1
    after = first + boundary.passed
    if boundary.passed == 0:
        anchor, slope = after, boundary.gradient_before
    elif boundary.passed == count:
        anchor, slope = after - 1, boundary.gradient_after
    else:
        a, b = points[after - 1], points[after]
        anchor, slope = after - 1, (b.y - a.y) / (b.x - a.x)
    _set_line(boundary.line, points[anchor].x, points[anchor].y, slope)
    if not boundary.runs_on and (boundary.passed == 0 or boundary.passed == count):
        boundary.line.at0 = -math.inf
    return points[after].x if boundary.passed < count else WORLD


@kernel
def _sort_and_shorten(boundaries: RecordTable[Boundary], left: float, right: float) -> float:
    """Order the boundaries from the top down, and end the strip where two first cross.

    If any two cross, then two that are neighbours at the middle of the strip do.
    """
    while True:
        for k in range(len(boundaries)):
            each, place = boundaries[k].nth_highest, k
            height = boundaries[each].height = at(boundaries[each].line, 0.5 * (left + right))
            while place > 0 and boundaries[boundaries[place - 1].nth_highest].height < (
                height - TOLERANCE
            ):
                boundaries[place].nth_highest = boundaries[place - 1].nth_highest
                place -= 1
            boundaries[place].nth_highest = each
        end = right
        for k in range(1, len(boundaries)):
            upper = boundaries[boundaries[k - 1].nth_highest].line
            lower = boundaries[boundaries[k].nth_highest].line
            if lower.at0 == -math.inf:
                break
            gap, closing = upper.at0 - lower.at0, lower.slope - upper.slope
            swapped = gap - closing * left < -TOLERANCE or gap - closing * right < -TOLERANCE
            if swapped and closing != 0.0 and left < gap / closing < end:
                end = gap / closing
        if end == right:
            return right
        right = end


@kernel
def _fill_surface(site: Site, boundaries: RecordTable[Boundary], strip: Strip) -> None:
    """The ground, the water table, and the water and surcharge that press on the ground.

    Standing water presses with p = γw (y_water − y_ground), in kPa. On a drained face there is
    none, and the water table follows the ground.
    """
    surface, middle = boundaries[0].line, 0.5 * (strip.left + strip.right)
    strip.surface.at0, strip.surface.slope = surface.at0, surface.slope
    strip.water.at0, strip.water.slope = -math.inf, 0.0
    strip.pond.at0 = strip.pond.slope = strip.surcharge.at0 = strip.surcharge.slope = 0.0
    if site.water_table != NO_LINE:
        water = boundaries[site.water_table].line
        if at(water, middle) > at(surface, middle) + TOLERANCE:
            if site.drained:
                water = surface
            else:
                site.ponded = True
                strip.pond.at0 = site.water_weight * (water.at0 - surface.at0)
                strip.pond.slope = site.water_weight * (water.slope - surface.slope)
        strip.water.at0, strip.water.slope = water.at0, water.slope
    for k in range(site.load_count):
        load = site.loads[k]
        if load.force != 0.0 or load.level < math.inf:
            site.has_point_loads = True
        elif load.left < middle < load.right:
            slope = (load.right_pressure - load.left_pressure) / (load.right - load.left)
            strip.surcharge.at0 += load.left_pressure - slope * load.left
            strip.surcharge.slope += slope


@inline
def _is_a_datum(layer: LayerRecord) -> bool:
    """Whether cohesion rises from the layer's top, which then matters even where it is hidden."""
    return layer.cohesion_gradient != 0.0 and not layer.has_datum


@kernel
def _stack_bands(ground: Ground, boundaries: RecordTable[Boundary], strip: Strip) -> bool:
    """Fill the strip's bands from the top down. True if it differs from the strip before.

    Each boundary's `state` is one number for its place among the visible boundaries and the
    stretch of it that is in use. A strip in which no state has changed extends the one before.
    """
    site, bands = ground.site, ground.bands
    for k in range(site.layer_count):
        site.layers[k].inside, site.layers[k].entered_by = k == 0, 0
    last = strip.first_band = site.band_count
    air = bands[last]
    air.layer, air.boundary = AIR, NO_LINE
    air.top.at0, air.top.slope = math.inf, 0.0
    air.overburden.at0 = air.overburden.per_x = air.overburden.per_y = 0.0
    layer, in_ground, differs, seen, top = 0, False, False, 0, math.inf
    for k in range(len(boundaries)):
        number = boundaries[k].nth_highest
        boundary, before = boundaries[number], layer
        if boundary.role == LAYER_EDGE and boundary.height > -math.inf:
            crossed = site.layers[boundary.layer]
            crossed.inside, crossed.entered_by = not crossed.inside, number
            if boundary.layer > layer:
                layer = boundary.layer
            while not site.layers[layer].inside:
                layer -= 1
        in_ground = in_ground or boundary.role == SURFACE
        is_water = boundary.role == WATER_LINE
        divides = in_ground and site.water_divides if is_water else layer != before
        state = _HIDDEN
        if divides or boundary.role == SURFACE:
            seen += 1
            state = 2 * seen
            if in_ground:
                # Where two boundaries coincide, the band between them is left out.
                if boundary.height < top - TOLERANCE:
                    last, top = last + 1, boundary.height
                    bands[last].top.at0 = boundary.line.at0
                    bands[last].top.slope = boundary.line.slope
                    bands[last].boundary = number
                fill_band(site, boundaries, strip, bands[last - 1], bands[last], layer)
        elif is_water:
            in_air = boundary.height > boundaries[0].height + TOLERANCE
            state = _UNSEEN_IN_AIR if in_air else _UNSEEN
        elif boundary.height > -math.inf and _is_a_datum(site.layers[boundary.layer]):
            state = _UNSEEN
        if state != _HIDDEN:
            state = state * 2 * MAX_LINE_POINTS + boundary.passed
        differs, boundary.last_state = differs or state != boundary.last_state, state
    strip.last_band = last
    return differs


@entry
def tabulate(outline: Outline, ground: Ground) -> bool:
    """Fill the strips and bands. False if there is not room for them."""
    site, boundaries = ground.site, outline.boundaries
    site.strip_count = site.band_count = 0
    site.ponded = site.has_point_loads = False
    for k in range(len(boundaries)):
        boundaries[k].passed, boundaries[k].nth_highest, boundaries[k].last_state = 0, k, 0
    left = -WORLD
    while left < WORLD:
        no_band_room = site.band_count + len(boundaries) + 1 > len(ground.bands)
        if no_band_room or site.strip_count == len(ground.strips):
            site.strip_count = 0
            return False
        right, at_a_load = WORLD, False
        for k in range(len(boundaries)):
            right = min(right, _advance(boundaries[k], outline.points, left))
        for k in range(site.load_count):
            for edge in (site.loads[k].left, site.loads[k].right):
                at_a_load = at_a_load or edge == left
                if left < edge < right:
                    right = edge
        strip = ground.strips[site.strip_count]
        strip.left, strip.right = left, _sort_and_shorten(boundaries, left, right)
        _fill_surface(site, boundaries, strip)
        if _stack_bands(ground, boundaries, strip) or at_a_load:
            site.strip_count, site.band_count = site.strip_count + 1, strip.last_band + 1
        else:
            ground.strips[site.strip_count - 1].right = strip.right
        left = strip.right
    return True
