"""The smallest positive root of a cubic, by brackets that cannot skip one."""

import math

from snailpy.core.jit import entry, inline

Cubic = tuple[float, float, float, float]  # constant term first
_HUGE = 1e12


@inline
def evaluate(p: Cubic, m: float) -> float:
    """p0 + p1 m + p2 m² + p3 m³."""
    return p[0] + m * (p[1] + m * (p[2] + m * p[3]))


@inline
def _turning_points(p: Cubic) -> tuple[float, float]:
    """The roots of p1 + 2 p2 m + 3 p3 m², in order, by the form that loses no digits.

    Any that does not exist or is not positive is given as 0.
    """
    discriminant = p[2] * p[2] - 3.0 * p[3] * p[1]
    if discriminant <= 0.0:
        return 0.0, 0.0
    q = -(p[2] + math.copysign(math.sqrt(discriminant), p[2]))
    first, second = p[1] / q, q / (3.0 * p[3]) if p[3] != 0.0 else 0.0
    first = first if 0.0 < first < _HUGE else 0.0
    second = second if 0.0 < second < _HUGE else 0.0
    return min(first, second), max(first, second)


@entry
def smallest_root(p: Cubic) -> float:
    """For p(0) > 0. Infinity if there is no positive root."""
    low = 0.0
    high, later = _turning_points(p)
    if evaluate(p, high) > 0.0:
        low, high = high, later
    while evaluate(p, high) > 0.0:
        low, high = high, 2.0 * high + 1.0
        if high > _HUGE:
            return math.inf
    # The cubic is monotonic between low and high: Newton's steps, kept inside the bracket.
    m = low if low == 0.0 else 0.5 * (low + high)
    for _ in range(200):
        value = evaluate(p, m)
        if value > 0.0:
            low = m
        else:
            high = m
        slope = p[1] + m * (2.0 * p[2] + 3.0 * m * p[3])
        step = value / slope if slope != 0.0 else math.inf
        if abs(step) <= 1e-14 * m or high - low <= 1e-15 * high:
            break
        m = m - step if low < m - step < high else 0.5 * (low + high)
    return m
