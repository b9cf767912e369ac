"""Bishop's simplified method: vertical balance of each slice, and moments about the centre."""

import math

from snailpy.core.jit import kernel
from snailpy.core.records import Record
from snailpy.core.slices.records import FALSE_ROOT, LEAST_DIVISOR, SOLVED, UNCONVERGED, UNDRIVEN

_HOPELESS = 1e4


@kernel
def solve_bishop(mass: Record) -> int:
    """Set `mass.m`, and return a status."""
    driving = holding = 0.0
    most = math.inf  # the m at which some slice's divisor falls to its limit
    for k in range(mass.count):
        each = mass.slices[k]
        dx, dy = each.x - mass.xc, each.y - mass.yc
        driving -= dx * each.fy - dy * each.fx + each.moment
        holding += dx * each.fy_by_m - dy * each.fx_by_m
        arm = dx * each.sin - dy * each.cos
        # The base shear's moment is m (x0 + m x1) / (cos + m x2).
        each.x0 = arm * (
            each.cohesion * each.cos - (each.fy + each.uplift * each.cos) * each.tan_phi
        )
        each.x1, each.x2 = -arm * each.fy_by_m * each.tan_phi, each.tan_phi * each.sin
        if each.x2 < 0.0:
            most = min(most, (LEAST_DIVISOR - each.cos) / each.x2)
    if driving <= 0.0:
        return UNDRIVEN
    if most <= 0.0:
        return FALSE_ROOT
    low, high, m = 0.0, math.inf, min(0.7, most)
    for _ in range(100):
        value, slope = m * holding - driving, holding
        for k in range(mass.count):
            each = mass.slices[k]
            inverse = 1.0 / (each.cos + m * each.x2)
            shear = (each.x0 + m * each.x1) * inverse
            value += m * shear
            slope += shear + m * (each.x1 - shear * each.x2) * inverse
        if value > 0.0:
            high = m
        elif m >= most:
            return FALSE_ROOT
        else:
            low = m
        following = m - value / slope
        if abs(following - m) <= 1e-7 * m or low > _HOPELESS:
            mass.m = following if low <= _HOPELESS else math.inf
            return SOLVED
        if not low < following < high:
            following = 0.5 * (low + high) if high < math.inf else 2.0 * m
        m = min(following, most)
    return UNCONVERGED
