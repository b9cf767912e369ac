"""Tabulate the ground, soils, water and surcharges as vertical strips of straight lines."""

import math

from snailpy.core.jit import entry, inline, kernel
from snailpy.core.records import TOLERANCE, WORLD, Record
from snailpy.limits import BACK_SLOPES


@inline
def at(line: Record, x: float) -> float:
    return float(line.at0 + line.slope * x)


@inline
def water_thrust(site: Record, level: float, bottom: float, top: float) -> float:
    """The force of still water at `level` on a vertical from `bottom` to `top`."""
    deep, shallow = max(level - bottom, 0.0), max(level - top, 0.0)
    return 0.5 * float(site.water_weight) * (deep * deep - shallow * shallow)


@kernel
def _add_corner(site: Record, x: float, y: float) -> None:
    site.corner_x[site.corner_count] = x
    site.corner_y[site.corner_count] = y
    site.corner_count += 1


@kernel
def _follow_slopes(inputs: Record, site: Record, first: int, last: int, sign: float) -> None:
    """Extend the ground from its latest corner to the edge of the world."""
    x, y = site.corner_x[site.corner_count - 1], site.corner_y[site.corner_count - 1]
    final_gradient = 0.0
    for k in range(first, last + 1):
        angle = math.radians(inputs.I[k])
        if inputs.S[k] > TOLERANCE:
            x += sign * inputs.S[k] * math.cos(angle)
            y += sign * inputs.S[k] * math.sin(angle)
            _add_corner(site, x, y)
        elif k == last and inputs.S[k] == 0.0:
            final_gradient = math.tan(angle)
    _add_corner(site, sign * WORLD, y + final_gradient * (sign * WORLD - x))


@kernel
def _trace_ground(inputs: Record, site: Record) -> None:
    site.corner_count = 0
    _add_corner(site, 0.0, 0.0)
    for sign in (-1.0, 1.0):
        first = BACK_SLOPES + 1 if sign < 0 else 1
        _follow_slopes(
            inputs, site, first, int(inputs.last_front if sign < 0 else inputs.last_back), sign
        )
        if sign < 0:
            xs, ys = site.corner_x, site.corner_y
            for k in range(site.corner_count // 2):
                other = site.corner_count - 1 - k
                xs[k], xs[other], ys[k], ys[other] = xs[other], xs[k], ys[other], ys[k]
            crest = inputs.H * math.tan(math.radians(inputs.B))
            site.crest_x, site.crest_y = crest if crest > TOLERANCE else 0.0, inputs.H
            _add_corner(site, site.crest_x, site.crest_y)


@kernel
def _line_through(x0: float, y0: float, x1: float, y1: float) -> tuple[float, float]:
    slope = (y1 - y0) / (x1 - x0)
    # Anchored at the point nearer the toe, since the other may be at the edge of the world.
    return (y0 - slope * x0 if abs(x0) <= abs(x1) else y1 - slope * x1), slope


@kernel
def _ground_line(site: Record, x: float) -> tuple[float, float]:
    k = 1
    while k < site.corner_count - 1 and site.corner_x[k] <= x:
        k += 1
    xs, ys = site.corner_x, site.corner_y
    return _line_through(xs[k - 1], ys[k - 1], xs[k], ys[k])


@kernel
def _water_line(inputs: Record, x: float) -> tuple[float, float]:
    count = int(inputs.water_points)
    if count == 0:
        return -math.inf, 0.0
    for k in range(1, count + 1):
        if x < inputs.XW[k]:
            if k == 1:
                return inputs.YW[1], 0.0
            return _line_through(inputs.XW[k - 1], inputs.YW[k - 1], inputs.XW[k], inputs.YW[k])
    return inputs.YW[count], 0.0


@kernel
def _add_edge(site: Record, x: float) -> None:
    """Insert x among the sorted strip edges, unless it is there or out of the world."""
    if not -WORLD < x < WORLD:
        return
    place = site.strip_count
    while site.edges[place - 1] > x:
        place -= 1
    if site.edges[place - 1] == x:
        return
    for k in range(site.strip_count, place - 1, -1):
        site.edges[k + 1] = site.edges[k]
    site.edges[place] = x
    site.strip_count += 1


@kernel
def _is_exposed(site: Record, soil: int, x: float) -> bool:
    """Whether this soil's top is the top of anything at x, or lies under a later soil."""
    y = at(site.boundary[soil], x)
    for later in range(soil + 1, site.soils + 1):
        if at(site.boundary[later], x) > y + 1e-6:
            return False
    return True


@kernel
def _find_edges(inputs: Record, site: Record) -> None:
    site.edges[0], site.edges[1], site.strip_count = -WORLD, WORLD, 1
    for k in range(1, int(inputs.surcharges) + 1):
        _add_edge(site, inputs.XL[k])
        _add_edge(site, inputs.XR[k])
    points = int(inputs.water_points)
    for k in range(1, points + 1):
        _add_edge(site, inputs.XW[k])
    for k in range(1, site.corner_count):
        left, right = site.corner_x[k - 1], site.corner_x[k]
        if right == left:
            continue
        _add_edge(site, right)
        at0, slope = _line_through(left, site.corner_y[k - 1], right, site.corner_y[k])
        for soil in range(2, site.soils + 1):
            x = (site.boundary[soil].at0 - at0) / (slope - site.boundary[soil].slope)
            if left < x < right and _is_exposed(site, soil, x):
                _add_edge(site, x)
        for point in range(points + 1):
            start = max(left, inputs.XW[point]) if point > 0 else left
            end = min(right, inputs.XW[point + 1]) if point < points else right
            level, gradient = _water_line(inputs, 0.5 * (start + end))
            x = (level - at0) / (slope - gradient)
            if start < x < end:
                _add_edge(site, x)
    for soil in range(2, site.soils):
        for later in range(soil + 1, site.soils + 1):
            first, second = site.boundary[soil], site.boundary[later]
            x = (second.at0 - first.at0) / (first.slope - second.slope)
            if abs(x) < WORLD and _is_exposed(site, soil, x):
                _add_edge(site, x)


@kernel
def _fill_layers(site: Record, strip: Record, middle: float) -> None:
    ground = strip.top[1]
    ground.at0, ground.slope = _ground_line(site, middle)
    highest = site.soils
    for soil in range(site.soils, 1, -1):
        if at(site.boundary[soil], middle) > at(site.boundary[highest], middle):
            highest = soil
        line = site.boundary[highest]
        if at(line, middle) > at(ground, middle):
            line = ground
        strip.top[soil].at0, strip.top[soil].slope = line.at0, line.slope
    at0 = slope = 0.0
    for soil in range(1, site.soils + 1):
        step = site.unit_weight[soil] - site.unit_weight[soil - 1]
        at0 += step * strip.top[soil].at0
        slope += step * strip.top[soil].slope
        strip.stress[soil].at0, strip.stress[soil].slope = at0, slope


@kernel
def _fill_loads(inputs: Record, strip: Record, middle: float) -> None:
    strip.water.at0, strip.water.slope = _water_line(inputs, middle)
    strip.pond.at0 = strip.pond.slope = strip.surcharge.at0 = strip.surcharge.slope = 0.0
    if at(strip.water, middle) > at(strip.top[1], middle):
        strip.pond.at0 = inputs.water_weight * (strip.water.at0 - strip.top[1].at0)
        strip.pond.slope = inputs.water_weight * (strip.water.slope - strip.top[1].slope)
    for k in range(1, int(inputs.surcharges) + 1):
        if inputs.XL[k] < middle < inputs.XR[k]:
            at0, slope = _line_through(inputs.XL[k], inputs.PL[k], inputs.XR[k], inputs.PR[k])
            strip.surcharge.at0 += at0
            strip.surcharge.slope += slope


@entry
def build_site(inputs: Record, site: Record) -> None:
    """Fill `site` from the deck values."""
    site.soils = int(inputs.NS)
    site.kh, site.kv, site.water_weight = inputs.KH, inputs.KH * inputs.PKH, inputs.water_weight
    for k in range(1, site.soils + 1):
        site.unit_weight[k], site.cohesion[k] = inputs.GAM[k], inputs.COH[k]
        site.phi[k] = math.radians(inputs.PHI[k])
        site.tan_phi[k] = math.tan(site.phi[k])
        if k > 1:
            site.boundary[k].at0, site.boundary[k].slope = _line_through(
                inputs.XS1[k], inputs.YS1[k], inputs.XS2[k], inputs.YS2[k]
            )
    _trace_ground(inputs, site)
    _find_edges(inputs, site)
    for k in range(site.strip_count):
        strip = site.strips[k]
        strip.left, strip.right = site.edges[k], site.edges[k + 1]
        middle = 0.5 * (strip.left + strip.right)
        _fill_layers(site, strip, middle)
        _fill_loads(inputs, strip, middle)
        if strip.left == 0.0:
            site.toe_strip = k
            # A vertical face has no width, so no strip carries the water that presses on it.
            site.face_push = water_thrust(site, strip.water.at0, 0.0, strip.top[1].at0)
