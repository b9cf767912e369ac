"""Spencer's method (1967): forces and moments balance, with every interslice force at one angle θ.

With m = 1/F, the net interslice force on a slice whose base lies at α is

    Q = X(m) / mα        mα = cos(α − θ) + m tan φ sin(α − θ)

X is the slice's unbalanced force along its base, as for a wedge, in kN/m. For each θ, ΣQ = 0 gives
m. θ is then walked both ways from a central start until the moments balance too:

    Σ [Q (x sin θ − y cos θ) − M] = 0

(x, y) is the middle of the base (m), and M the moment of the slice's loads about it (kN m/m). Of
two roots, the one with less tension between the slices is taken.
"""

import math

from snailpy.core.jit import inline, kernel
from snailpy.core.slices.records import (
    LEAST_M_ALPHA,
    LOW_M_ALPHA,
    SOLVED,
    UNCONVERGED,
    UNDRIVEN,
    Mass,
    Slice,
)

# Below zero the interslice shear helps the slide. Moments hold a circle's F in place even so, but a
# search over polylines would seek such roots out.
_LOWEST_ON_CIRCLE, _LOWEST_ON_POLYLINE = math.radians(-30), math.radians(-5)
_HIGHEST = math.radians(85)
_STRIDE = math.radians(12)


@inline
def _side_force(each: Slice, m: float, cos: float, sin: float) -> tuple[float, float, float]:
    """Q, its rate of change with m, and mα."""
    friction = each.tan_phi * (each.sin * cos - each.cos * sin)
    m_alpha = each.cos * cos + each.sin * sin + m * friction
    inverse = 1.0 / m_alpha if m_alpha != 0.0 else 0.0
    q = (each.constant + m * (each.linear + m * each.square)) * inverse
    return q, (each.linear + 2.0 * m * each.square - q * friction) * inverse, m_alpha


@kernel
def _balance(mass: Mass, theta: float, m: float) -> tuple[float, float, float]:
    """From a first guess: the m that balances forces (0 if none), the moment, the least mα."""
    cos, sin = math.cos(theta), math.sin(theta)
    for _ in range(30):
        force = force_rate = moment = moment_rate = 0.0
        least = math.inf
        for k in range(mass.surface.slice_count):
            each = mass.slices[k]
            q, rate, m_alpha = _side_force(each, m, cos, sin)
            arm = each.x * sin - each.y * cos
            force += q
            force_rate += rate
            moment += q * arm - each.moment
            moment_rate += rate * arm
            least = min(least, m_alpha)
        if least <= 0.0 or not force_rate < 0.0:
            break
        step = -force / force_rate
        if abs(step) <= 1e-5 * m:
            return m + step, moment + step * moment_rate, least
        m += min(max(step, -0.5 * m), m)
    return 0.0, 0.0, 0.0


@kernel
def _first_root(
    mass: Mass, theta: float, m: float, moment: float, stride: float
) -> tuple[float, float, float]:
    """Walk until the moment changes sign and close in: m (0 if none), theta, least mα."""
    lowest = _LOWEST_ON_CIRCLE if mass.surface.radius > 0.0 else _LOWEST_ON_POLYLINE
    while True:
        ahead = min(max(theta + stride, lowest), _HIGHEST)
        if ahead == theta or abs(stride) < 0.1 * _STRIDE:
            return 0.0, 0.0, 0.0
        m_ahead, moment_ahead, least = _balance(mass, ahead, m)
        if m_ahead == 0.0:
            stride *= 0.5
        elif moment * moment_ahead > 0.0:
            theta, m, moment = ahead, m_ahead, moment_ahead
        else:
            break
    for _ in range(40):
        guess = (theta * moment_ahead - ahead * moment) / (moment_ahead - moment)
        m, found, least = _balance(mass, guess, m)
        if m == 0.0 or abs(guess - ahead) < 1e-7 or found == 0.0:
            return m, guess, least
        if found * moment_ahead < 0.0:
            theta, moment = ahead, moment_ahead
        else:
            moment *= 0.5
        ahead, moment_ahead = guess, found
    return 0.0, 0.0, 0.0


@kernel
def _greatest_tension(mass: Mass, m: float, theta: float) -> float:
    """Of the interslice forces; a point load counts with the slice it stands on."""
    cos, sin = math.cos(theta), math.sin(theta)
    pull = greatest = 0.0
    for k in range(mass.surface.soil_slices):
        each = mass.slices[k]
        pull += _side_force(each, m, cos, sin)[0]
        for point in range(mass.surface.soil_slices, mass.surface.slice_count):
            if -0.5 * each.width <= mass.slices[point].x - each.x < 0.5 * each.width:
                pull += _side_force(mass.slices[point], m, cos, sin)[0]
        greatest = max(greatest, pull)
    return greatest


@kernel
def _prepare(mass: Mass) -> tuple[float, float, bool]:
    """Write each X(m). Return a first m, the mean base angle, and whether it is one plane."""
    first = mass.slices[0]
    constant = linear = square = sines = loads = 0.0
    plane = True
    for k in range(mass.surface.slice_count):
        each = mass.slices[k]
        cos, sin = each.cos, each.sin
        resistance = each.cohesion + (each.fx * sin - each.fy * cos - each.uplift) * each.tan_phi
        each.constant = -(each.fx * cos + each.fy * sin)
        each.linear = -(each.fx_by_m * cos + each.fy_by_m * sin) - resistance
        each.square = -(each.fx_by_m * sin - each.fy_by_m * cos) * each.tan_phi
        constant, linear, square = (
            constant + each.constant,
            linear + each.linear,
            square + each.square,
        )
        if k < mass.surface.soil_slices:
            sines, loads = sines - each.fy * sin, loads - each.fy
        plane = plane and abs(sin - first.sin) < 1e-7 and each.tan_phi == first.tan_phi
    # The first m treats the whole mass as one wedge: the root of ΣX(m) = 0.
    root = math.sqrt(max(linear * linear - 4.0 * constant * square, 0.0))
    m = 2.0 * constant / (root - linear) if root > linear else math.inf
    return m if constant > 0.0 else 0.0, math.asin(min(max(sines / loads, -1.0), 1.0)), plane


@kernel
def solve_spencer(mass: Mass) -> int:
    """Set `mass.surface.m` and `mass.surface.theta`, and return a status."""
    guess, mean_angle, plane = _prepare(mass)
    if guess == 0.0:
        return UNDRIVEN
    m = moment = theta = 0.0
    for share in (0.6, 0.2, 1.0):
        theta = min(max(share * mean_angle, 0.0), _HIGHEST)
        m, moment, _ = _balance(mass, theta, min(guess, 1e3))
        if m > 0.0:
            break
    status, least_tension = UNCONVERGED, math.inf
    for stride in (_STRIDE, -_STRIDE):
        root, angle, m_alpha = _first_root(mass, theta, m, moment, stride) if m else (0.0, 0.0, 0.0)
        if root > 0.0 and m_alpha < LEAST_M_ALPHA and status != SOLVED:
            status = LOW_M_ALPHA
        elif root > 0.0 and m_alpha >= LEAST_M_ALPHA:
            if status == SOLVED:
                least_tension = _greatest_tension(mass, mass.surface.m, mass.surface.theta)
            if status != SOLVED or _greatest_tension(mass, root, angle) < least_tension:
                status, mass.surface.m, mass.surface.theta = SOLVED, root, angle
    # On one plane in one soil the forces alone fix m, whatever theta is.
    if plane:
        mass.surface.m, mass.surface.theta = (
            guess,
            mass.surface.theta if status == SOLVED else mean_angle,
        )
        return SOLVED
    return status
