"""The yardstick: the wedge search for the sand wall alone, with every generality taken out."""

import math

import numba

H, GAMMA, COHESION, TAN_PHI = 10.0, 19.0, 5.0, math.tan(math.radians(32))
COS, SIN = math.cos(math.radians(15)), math.sin(math.radians(15))
BOND, YIELD = math.pi * 0.15 * 100, 420e3 * math.pi * 0.025**2 / 4
SURFACES = 460


@numba.njit(fastmath=True, error_model="numpy", inline="always")
def _excess(weight: float, dx: float, dy: float, pull: float, lift: float) -> tuple[float, ...]:
    length = math.sqrt(dx * dx + dy * dy)
    cos, sin = dx / length, dy / length
    fx, fy = pull * COS, lift - pull * SIN
    linear = -(fx * cos + fy * sin) - COHESION * length - weight * cos * TAN_PHI
    return weight * sin, linear, -(fx * sin - fy * cos) * TAN_PHI, cos, sin


@numba.njit(fastmath=True, error_model="numpy")
def least_factor(nail_length: float) -> float:
    worst = 0.0
    for node in range(1, 11):
        xe = 2.0 * node
        for i in range(1, 11):
            for j in range(i if i < 10 else 1):
                xb, yb = i * xe / 10, j * H / 10 if i < 10 else H
                lower = upper = 0.0
                for level in range(7):
                    y = H - 0.5 - 1.5 * level
                    s = y * xb / (SIN * xb + COS * yb)
                    on_lower = s * COS <= xb
                    if not on_lower:
                        s = ((y - yb) * (xe - xb) + xb * (H - yb)) / (
                            SIN * (xe - xb) + COS * (H - yb)
                        )
                    force = max(min(150 + BOND * s, BOND * (nail_length - s), YIELD), 0.0) / 1.5
                    lower += force if on_lower else 0.0
                    upper += 0.0 if on_lower else force
                joint = COHESION * (H - yb)
                p0, p1, p2, c1, s1 = _excess(GAMMA * xb * (H - yb / 2), xb, yb, lower, -joint)
                p3 = 0.0
                if i < 10:
                    weight = GAMMA * (xe - xb) * (H - yb) / 2
                    b0, b1, b2, c2, s2 = _excess(weight, xe - xb, H - yb, upper, joint)
                    t0, t1 = c2 * c1 + s2 * s1, (s2 * c1 - c2 * s1) * TAN_PHI
                    p0, p1 = p0 + b0 * t0, p1 + b1 * t0 + b0 * t1
                    p2, p3 = p2 + b2 * t0 + b1 * t1, b2 * t1
                m = 0.6
                for _ in range(20):
                    step = (p0 + m * (p1 + m * (p2 + m * p3))) / (p1 + m * (2 * p2 + 3 * m * p3))
                    m -= step
                    if abs(step) < 1e-9:
                        break
                worst = max(worst, m)
    return 1 / worst
