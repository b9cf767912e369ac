"""Equilibrium of one trial surface: two wedges, and a passive one below the toe.

The unknown is the mobilisation m = 1/F. With X(m) each wedge's unbalanced force, and Δ the upper
base angle less the lower, m is the smallest positive root of

    X_lower + X_upper (cos Δ + m tan φ_lower sin Δ) = 0

The plus sign in the bracket is the one that SNAIL's printout demands; textbooks have a minus.
"""

import math

from snailpy.core.ground.records import Site
from snailpy.core.jit import entry, inline, kernel
from snailpy.core.nails.capacity import capacity, crossing, rate_crossings
from snailpy.core.nails.records import Crossing, NailRecord, NailTables
from snailpy.core.records import TOLERANCE, RecordTable
from snailpy.core.roots import Cubic, evaluate, smallest_root
from snailpy.core.wedges.balance import support, unbalanced_force
from snailpy.core.wedges.passive import solve_passive
from snailpy.core.wedges.records import PassiveZone, Trial

_HOPELESS = 1e4  # an m beyond this is F = 0 to three decimals
_CLEAR = 1e-4  # m: a gap that rounding cannot close


# x and y of a surface's start, break point and end, in m. A plane breaks at its end.
Corners = tuple[float, float, float, float, float, float]


@inline
def _corners(trial: Trial) -> Corners:
    """Read once, outside the loop over the nails."""
    lower, last = trial.lower, trial.upper if trial.bilinear else trial.lower
    return lower.x0, lower.y0, lower.x1, lower.y1, last.x1, last.y1


@inline
def _nail_crossing(nail: NailRecord, corners: Corners) -> tuple[float, bool]:
    """The distance to the surface (-1 if none), and whether the upper wedge's base is crossed."""
    x0, y0, xb, yb, xe, ye = corners
    if nail.x < x0 - TOLERANCE:  # its head is on a lower tier
        return -1.0, False
    # A nail whose line passes above the break point cannot cross the lower base.
    if (nail.y - yb) * nail.cos - (xb - nail.x) * nail.sin < _CLEAR:
        distance = crossing(nail, x0, y0, xb, yb)
        if distance >= 0.0:
            return distance, False
    if xe == xb:
        return -1.0, False
    return crossing(nail, xb, yb, xe, ye), True


@inline
def _imbalance(site: Site, nails: NailTables, zone: PassiveZone, trial: Trial) -> Cubic:
    """The left side of the equation, in kN/m, short of the passive wedge's inclined push."""
    lower_x = lower_y = upper_x = upper_y = 0.0
    by_m = 0.0  # 1 if the nails' forces are divided by F
    corners = _corners(trial)
    for k in range(len(nails.rows)):
        nail = nails.rows[k]
        distance, on_upper = _nail_crossing(nail, corners)
        if distance >= 0.0:
            force, by_m = capacity(nail, nails.spans, distance), 1.0 if nail.ultimate else 0.0
            if on_upper and not trial.pulls_at_heads:
                upper_x += force * nail.pull_x
                upper_y += force * nail.pull_y
            else:
                lower_x += force * nail.pull_x
                lower_y += force * nail.pull_y
    whole = 1.0 - by_m
    # A force on the wall acts at the lowest toe. It helps no tier above, but may harm one.
    wall_force = site.wall_force if trial.tier == 0 else min(site.wall_force, 0.0)
    # Across the interwedge boundary the upper wedge receives (U3, m C3), the lower the opposite.
    lower = unbalanced_force(
        site,
        trial.lower,
        whole * lower_x + wall_force + zone.water - trial.boundary_water,
        whole * lower_y,
        by_m * lower_x,
        by_m * lower_y + zone.cohesion - trial.boundary_cohesion,
    )
    if not trial.bilinear:
        return lower.constant, lower.linear, lower.square, 0.0
    upper = unbalanced_force(
        site,
        trial.upper,
        whole * upper_x + trial.boundary_water,
        whole * upper_y,
        by_m * upper_x,
        by_m * upper_y + trial.boundary_cohesion,
    )
    cos_turn = trial.upper.cos * trial.lower.cos + trial.upper.sin * trial.lower.sin
    sin_turn = trial.upper.sin * trial.lower.cos - trial.upper.cos * trial.lower.sin
    friction = trial.lower.tan_phi * sin_turn
    # X_lower + X_upper cos_turn + X_upper friction m, gathered by powers of m.
    return (
        lower.constant + upper.constant * cos_turn,
        lower.linear + upper.linear * cos_turn + upper.constant * friction,
        lower.square + upper.square * cos_turn + upper.linear * friction,
        upper.square * friction,
    )


@kernel
def _with_passive(site: Site, zone: PassiveZone, trial: Trial, p: Cubic, m: float) -> float:
    solve_passive(site, zone, m)
    return evaluate(p, m) - support(trial.lower, m, zone.push, zone.lift)


@kernel
def _root_with_passive(site: Site, zone: PassiveZone, trial: Trial, p: Cubic) -> float:
    """The passive push is no polynomial: step up to the first change of sign, then close in."""
    low = high = m = 0.0
    at_low = at_high = _with_passive(site, zone, trial, p, low)
    if at_low <= 0.0:
        return 0.0
    while at_high > 0.0:
        if high > _HOPELESS:
            return math.inf
        low, at_low, high = high, at_high, 1.2 * high + 0.1
        at_high = _with_passive(site, zone, trial, p, high)
    side = 0
    for _ in range(200):
        m = (low * at_high - high * at_low) / (at_high - at_low)
        if at_high < -1e6 * at_low or not low < m < high:
            m = 0.5 * (low + high)
        value = _with_passive(site, zone, trial, p, m)
        if abs(value) <= 1e-13 * abs(p[0]) or high - low <= 1e-13 * high:
            break
        # The Illinois rule: halve the end that stays, so that both ends close in.
        if value > 0.0:
            low, at_low, at_high, side = m, value, at_high * (0.5 if side > 0 else 1.0), 1
        else:
            high, at_high, at_low, side = m, value, at_low * (0.5 if side < 0 else 1.0), -1
    return m


@inline
def _stands(site: Site, zone: PassiveZone, trial: Trial, p: Cubic, m: float) -> bool:
    if trial.zone > 0:
        return _with_passive(site, zone, trial, p, m) <= 0.0
    return p[0] <= 0.0 or evaluate(p, m) <= 0.0


@inline
def mobilisation(
    site: Site, nails: NailTables, zone: PassiveZone, trial: Trial, floor: float
) -> float:
    """The trial's m = 1/F, or 0 if it is undriven or provably no worse than `floor`."""
    p = _imbalance(site, nails, zone, trial)
    # A balance that is not positive at the floor has a root at or under it: no need to find it.
    if _stands(site, zone, trial, p, floor):
        return 0.0
    if trial.zone > 0:
        return _root_with_passive(site, zone, trial, p)
    return smallest_root(p)


@kernel
def holds(site: Site, nails: NailTables, zone: PassiveZone, trial: Trial, m: float) -> bool:
    """Whether the trial stands with this much of its strength, without solving for its own."""
    return _stands(site, zone, trial, _imbalance(site, nails, zone, trial), m)


@entry
def cross_nails(nails: NailTables, trial: Trial, crossings: RecordTable[Crossing]) -> None:
    """Fill a crossing for each row."""
    for k in range(len(nails.rows)):
        found = crossings[k]
        found.distance, found.on_upper_wedge = _nail_crossing(nails.rows[k], _corners(trial))
    rate_crossings(nails, crossings)
