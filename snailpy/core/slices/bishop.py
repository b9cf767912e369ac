"""Bishop's simplified method (1955): vertical balance of each slice, and moments about the centre.

With m = 1/F, and level interslice forces, the shear on a base is

    S = m [C cos α − (Fy + U cos α) tan φ] / mα        mα = cos α + m tan φ sin α

α is the base's angle, Fy the vertical force on the slice (up positive), and C and U the cohesion
and pore pressure summed along its base, all in kN/m. m is the root of

    Σ S r + m M_nails − M_loads = 0

r is the distance from the centre to the base (m), and the moments about the centre are in kN m/m.
M_nails is that of the nail forces that are divided by F; the others count among the loads.
"""

import math

from snailpy.core.jit import kernel
from snailpy.core.slices.records import (
    LEAST_M_ALPHA,
    LOW_M_ALPHA,
    SOLVED,
    UNCONVERGED,
    UNDRIVEN,
    Mass,
)

_HOPELESS = 1e4  # an m beyond this is F = 0 to three decimals


@kernel
def solve_bishop(mass: Mass) -> int:
    """Set the surface's m, by Newton's steps within a bracket, and return a status."""
    surface, slices = mass
    driving = holding = 0.0  # moments: of the loads, and of the nails before m
    most = math.inf  # the m at which some slice's mα falls to its limit
    for k in range(surface.slice_count):
        each = slices[k]
        dx, dy = each.x - surface.xc, each.y - surface.yc
        driving -= dx * each.fy - dy * each.fx + each.moment
        holding += dx * each.fy_by_m - dy * each.fx_by_m
        arm = dx * each.sin - dy * each.cos
        # The shear's moment is m (constant + linear m) / mα.
        each.constant = arm * (
            each.cohesion * each.cos - (each.fy + each.uplift * each.cos) * each.tan_phi
        )
        each.linear = -arm * each.fy_by_m * each.tan_phi
        if each.tan_phi * each.sin < 0.0:
            most = min(most, (LEAST_M_ALPHA - each.cos) / (each.tan_phi * each.sin))
    if driving <= 0.0:
        return UNDRIVEN
    if most <= 0.0:
        return LOW_M_ALPHA
    low, high, m = 0.0, math.inf, min(0.7, most)
    for _ in range(100):
        value, slope = m * holding - driving, holding
        for k in range(surface.slice_count):
            each = slices[k]
            friction = each.tan_phi * each.sin
            per_m_alpha = 1.0 / (each.cos + m * friction)
            shear = (each.constant + m * each.linear) * per_m_alpha
            value += m * shear
            slope += shear + m * (each.linear - shear * friction) * per_m_alpha
        if value > 0.0:
            high = m
        elif m >= most:
            return LOW_M_ALPHA
        else:
            low = m
        following = m - value / slope if slope != 0.0 else math.inf
        if abs(following - m) <= 1e-7 * m or low > _HOPELESS:
            surface.m = following if low <= _HOPELESS else math.inf
            return SOLVED
        if not low < following < high:
            following = 0.5 * (low + high) if high < math.inf else 2.0 * m
        m = min(following, most)
    return UNCONVERGED
