"""The loads on the wedges of a trial surface, summed exactly."""

import math

from snailpy.core.ground.integrals import loads_above, mean_positive, sum_vertical, water_on_face
from snailpy.core.ground.lookup import at, next_piece, sheared_band, start_at, stress_at, strip_at
from snailpy.core.ground.records import AIR, Ground
from snailpy.core.jit import inline, kernel
from snailpy.core.wedges.records import Trial, Wedge


@kernel
def _water_on_faces(ground: Ground, x0: float, y0: float, x1: float, gradient: float) -> float:
    """In kN/m, inward. A vertical face has no width, so no piece of the base carries this."""
    thrust = 0.0
    for k in range(max(strip_at(ground, x0), 1), strip_at(ground, x1) + 1):
        base = y0 + gradient * (ground.strips[k].left - x0)
        thrust += water_on_face(ground, k, x0, x1, base)[0]
    return thrust


@inline
def weigh_wedge(ground: Ground, wedge: Wedge, x0: float, y0: float, x1: float, y1: float) -> bool:
    """Fill `wedge` for this base (x0 < x1). False if the base leaves the ground.

    Each piece of the base, of width b and length l, adds the stresses at its middle:

        W = Σ b σv        C = Σ l c        U = Σ l u        φ = Σ b σv φ / W

    Lengths are in m, the overburden σv, cohesion c and pore pressure u in kPa, and the sums in
    kN/m. Standing water of pressure p adds b p downward, and that times the ground's gradient
    inward. That φ is the mean angle, not the mean tangent, is confirmed by SNAIL's printout.
    """
    bands, gradient = ground.bands, (y1 - y0) / (x1 - x0)
    weight = surcharge = water_down = water_inward = cohesion = uplift = weighted_phi = 0.0
    phi, tan_phi, mixed = -1.0, 0.0, False
    piece = start_at(ground, x0, y0)
    while piece.right < x1:
        piece = next_piece(ground, piece, x0, y0, gradient, x1)
        strip, width = ground.strips[piece.strip], piece.right - piece.left
        x = 0.5 * (piece.left + piece.right)
        y = y0 + gradient * (x - x0)
        surcharge += width * at(strip.surcharge, x)
        pond = width * at(strip.pond, x)
        water_down += pond
        water_inward += pond * strip.surface.slope
        if bands[piece.band].layer == AIR:
            if width > 1e-7 * (x1 - x0):
                return False
        elif width > 0.0:
            part = width * stress_at(bands[piece.band].overburden, x, y)
            band, rise = bands[sheared_band(bands, strip, piece.band, x, y)], gradient * width
            weight += part
            weighted_phi += part * band.phi
            mixed, phi, tan_phi = mixed or 0.0 <= phi != band.phi, band.phi, band.tan_phi
            cohesion += width * band.cohesion
            if band.cohesion_gain.per_y != 0.0:
                cohesion += width * mean_positive(band.cohesion_gain, x, y, width, rise)
            uplift += width * mean_positive(band.pore_pressure, x, y, width, rise)
    if weight <= 0.0:
        return False
    if ground.site.has_point_loads:
        surcharge += loads_above(ground.site, x0, y0, x1, y1)[0]
    if ground.site.ponded:
        water_inward += _water_on_faces(ground, x0, y0, x1, gradient)
    secant = math.sqrt(1.0 + gradient * gradient)
    wedge.x0, wedge.y0, wedge.x1, wedge.y1 = x0, y0, x1, y1
    wedge.cos = 1.0 / secant
    wedge.sin = gradient * wedge.cos
    wedge.weight, wedge.surcharge = weight, surcharge
    wedge.water_down, wedge.water_inward = water_down, water_inward
    wedge.cohesion, wedge.uplift = cohesion * secant, uplift * secant
    wedge.tan_phi = math.tan(weighted_phi / weight) if mixed else tan_phi
    return True


@inline
def weigh_trial(
    ground: Ground, trial: Trial, x0: float, y0: float, xb: float, yb: float, xe: float, ye: float
) -> bool:
    """Weigh the surface from (x0, y0) by the break point (xb, yb) to the ground at (xe, ye).

    A plane has xb = xe. False if the surface leaves the ground.
    """
    if not weigh_wedge(ground, trial.lower, x0, y0, xb, yb):
        return False
    trial.bilinear, trial.pulls_at_heads = xb < xe, False
    trial.boundary_cohesion = trial.boundary_water = 0.0
    if not trial.bilinear:
        return True
    boundary = sum_vertical(ground, xb, yb)
    trial.boundary_cohesion, trial.boundary_water = boundary.cohesion, boundary.water
    return weigh_wedge(ground, trial.upper, xb, yb, xe, ye)
