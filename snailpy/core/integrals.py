"""Exact integrals along straight lines through a site."""

import math

from snailpy.core.jit import entry, inline, kernel
from snailpy.core.records import AIR, MAX_PIECES, TOLERANCE, Record
from snailpy.core.site import at, water_thrust


@inline
def strip_at(site: Record, x: float) -> int:
    """The strip that holds x, or begins there."""
    k: int = site.toe_strip
    while k > 0 and x < site.edges[k]:
        k -= 1
    while k < site.strip_count - 1 and x >= site.edges[k + 1]:
        k += 1
    return k


@entry
def ground_level(site: Record, x: float) -> float:
    return at(site.strips[strip_at(site, x)].top[1], x)


@inline
def layer_at(site: Record, strip: Record, x: float, y: float, guess: int) -> int:
    """The layer that holds the point; on a boundary, the upper one."""
    layer = guess
    while layer < site.soils and y < at(strip.top[layer + 1], x) - TOLERANCE:
        layer += 1
    while layer > AIR and y >= at(strip.top[layer], x) - TOLERANCE:
        layer -= 1
    return layer


@inline
def soil_stress(site: Record, strip: Record, layer: int, x: float, y: float) -> float:
    """The weight of the soil above a point of this layer, per unit area."""
    return at(strip.stress[layer], x) - float(site.unit_weight[layer]) * y


@inline
def sheared_layer(site: Record, strip: Record, layer: int, x: float, y: float) -> int:
    """A slip surface that runs along a boundary shears the weaker of the two soils."""
    below = layer_at(site, strip, x, y - 3 * TOLERANCE, layer)
    if below == layer:
        return layer
    pore = site.water_weight * max(at(strip.water, x) - y, 0.0)
    stress = soil_stress(site, strip, layer, x, y) + at(strip.pond, x) - pore
    gain = site.cohesion[below] - site.cohesion[layer]
    return below if gain + stress * (site.tan_phi[below] - site.tan_phi[layer]) < 0 else layer


@inline
def cut(site: Record, x0: float, y0: float, x1: float, y1: float) -> int:
    """Cut the line (x0 < x1) at every strip edge and layer boundary, into `site.pieces`."""
    gradient = (y1 - y0) / (x1 - x0)
    k, count, left, layer = strip_at(site, x0), 0, x0, min(1, site.soils)
    while left < x1 and k < site.strip_count:
        strip = site.strips[k]
        right = min(strip.right, x1)
        y_left, y_right = y0 + gradient * (left - x0), y0 + gradient * (right - x0)
        layer = layer_at(site, strip, left, y_left, layer)
        final = layer_at(site, strip, right, y_right, layer)
        start = left
        while True:
            end, following = right, layer
            if layer != final:
                following = layer + 1 if final > layer else layer - 1
                top = strip.top[max(layer, following)]
                above_left, above_right = y_left - at(top, left), y_right - at(top, right)
                end = min(left + (right - left) * above_left / (above_left - above_right), right)
            if end > start and count < MAX_PIECES:
                piece = site.pieces[count]
                piece.left, piece.right, piece.strip, piece.layer = start, end, k, layer
                count += 1
                start = end
            if layer == final:
                break
            layer = following
        left = right
        k += 1
    return count


@inline
def mean_positive(first: float, second: float) -> float:
    """The mean of max(v, 0) as v runs linearly from `first` to `second`."""
    low, high = min(first, second), max(first, second)
    if high <= 0.0:
        return 0.0
    return 0.5 * (low + high) if low >= 0.0 else 0.5 * high * high / (high - low)


@kernel
def weigh_wedge(site: Record, wedge: Record, x0: float, y0: float, x1: float, y1: float) -> bool:
    """Fill `wedge` for this base. False if the base leaves the ground."""
    gradient = (y1 - y0) / (x1 - x0)
    secant = math.sqrt(1.0 + gradient * gradient)
    weight = surcharge = pond_down = pond_push = cohesion = head = weighted_phi = 0.0
    only_layer = -1
    for k in range(cut(site, x0, y0, x1, y1)):
        piece = site.pieces[k]
        strip, width = site.strips[piece.strip], piece.right - piece.left
        x = 0.5 * (piece.left + piece.right)
        y = y0 + gradient * (x - x0)
        surcharge += width * at(strip.surcharge, x)
        pond = width * at(strip.pond, x)
        pond_down += pond
        pond_push += pond * strip.top[1].slope
        if piece.layer == AIR:
            if width > 1e-7 * (x1 - x0):
                return False
            continue
        layer = sheared_layer(site, strip, piece.layer, x, y)
        part = width * soil_stress(site, strip, piece.layer, x, y)
        weight += part
        weighted_phi += part * site.phi[layer]
        cohesion += width * site.cohesion[layer]
        depth, change = at(strip.water, x) - y, 0.5 * width * (strip.water.slope - gradient)
        head += width * mean_positive(depth - change, depth + change)
        only_layer = layer if only_layer in (-1, layer) else AIR
    if weight <= 0.0:
        return False
    wedge.x0, wedge.y0, wedge.x1, wedge.y1 = x0, y0, x1, y1
    wedge.cos = 1.0 / secant
    wedge.sin = gradient * wedge.cos
    wedge.weight, wedge.surcharge = weight, surcharge
    wedge.pond_down, wedge.pond_push = pond_down, pond_push
    wedge.cohesion, wedge.uplift = cohesion * secant, head * secant * site.water_weight
    wedge.tan_phi = site.tan_phi[only_layer] if only_layer else math.tan(weighted_phi / weight)
    return True


@kernel
def weigh_joint(site: Record, strip: Record, x: float, y: float) -> tuple[float, float, float]:
    """Cohesion force, water force and summed friction angle on the vertical above (x, y)."""
    cohesion = phi = 0.0
    ground = top = at(strip.top[1], x)
    for soil in range(1, site.soils + 1):
        bottom = max(at(strip.top[soil + 1], x), y) if soil < site.soils else y
        cohesion += site.cohesion[soil] * (top - bottom)
        phi += site.phi[soil] * (top - bottom)
        top = bottom
        if bottom == y:
            break
    return cohesion, water_thrust(site, at(strip.water, x), y, ground), phi
