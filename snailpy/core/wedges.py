"""Equilibrium of one trial surface: two wedges, and a passive one below the toe."""

import math

from snailpy.core.balance import excess, relief
from snailpy.core.integrals import strip_at, weigh_joint, weigh_wedge
from snailpy.core.jit import entry, inline, kernel
from snailpy.core.nails import capacity, crossing, nail_limits
from snailpy.core.passive import solve_passive
from snailpy.core.records import TIEBACK, ULTIMATE, Array, Record
from snailpy.core.roots import Cubic, evaluate, smallest_root

_HOPELESS = 1e4  # an m beyond this is F = 0 to three decimals


@kernel
def shape_trial(
    site: Record, trial: Record, y0: float, xb: float, yb: float, xe: float, ye: float
) -> bool:
    """Weigh the surface (0, y0), (xb, yb), (xe, ye); a plane has xb = xe. False if no trial."""
    if not weigh_wedge(site, trial.lower, 0.0, y0, xb, yb):
        return False
    trial.lower.pond_push += site.face_push
    trial.bilinear = xb < xe
    trial.joint_cohesion = trial.joint_water = 0.0
    if not trial.bilinear:
        return True
    strip = site.strips[strip_at(site, xb)]
    trial.joint_cohesion, trial.joint_water, _ = weigh_joint(site, strip, xb, yb)
    return weigh_wedge(site, trial.upper, xb, yb, xe, ye)


@inline
def _nail_crossing(nail: Record, trial: Record) -> tuple[float, bool]:
    """The distance to the surface (-1 if none), and whether the upper wedge's base is crossed."""
    lower, upper = trial.lower, trial.upper
    distance = crossing(nail, lower.x0, lower.y0, lower.x1, lower.y1)
    if distance >= 0.0 or not trial.bilinear:
        return distance, False
    return crossing(nail, upper.x0, upper.y0, upper.x1, upper.y1), True


@inline
def _imbalance(inputs: Record, site: Record, nails: Array, zone: Record, trial: Record) -> Cubic:
    """The left side of the equilibrium equation, short of the passive wedge's inclined push."""
    lower_x = lower_y = upper_x = upper_y = 0.0
    for k in range(len(nails)):
        nail = nails[k]
        distance, on_upper = _nail_crossing(nail, trial)
        if distance >= 0.0:
            force = capacity(nail, distance) * nail.per_width
            if on_upper:
                upper_x += force * nail.cos
                upper_y -= force * nail.sin
            else:
                lower_x += force * nail.cos
                lower_y -= force * nail.sin
    if inputs.FLAGT == TIEBACK:
        lower_y = upper_y = 0.0
    factored = 1.0 if inputs.FLAGT == ULTIMATE else 0.0
    fixed = 1.0 - factored
    lower, upper = trial.lower, trial.upper
    a0, a1, a2 = excess(
        site,
        lower,
        fixed * lower_x + inputs.PD + zone.water - trial.joint_water,
        fixed * lower_y,
        factored * lower_x,
        factored * lower_y + zone.cohesion - trial.joint_cohesion,
    )
    if not trial.bilinear:
        return a0, a1, a2, 0.0
    b0, b1, b2 = excess(
        site,
        upper,
        fixed * upper_x + trial.joint_water,
        fixed * upper_y,
        factored * upper_x,
        factored * upper_y + trial.joint_cohesion,
    )
    t0 = upper.cos * lower.cos + upper.sin * lower.sin
    t1 = (upper.sin * lower.cos - upper.cos * lower.sin) * lower.tan_phi
    return a0 + b0 * t0, a1 + b1 * t0 + b0 * t1, a2 + b2 * t0 + b1 * t1, b2 * t1


@kernel
def _with_passive(site: Record, zone: Record, trial: Record, p: Cubic, m: float) -> float:
    solve_passive(site, zone, m)
    return evaluate(p, m) - relief(trial.lower, m, zone.push, zone.lift)


@kernel
def _root_with_passive(site: Record, zone: Record, trial: Record, p: Cubic) -> float:
    """The passive push is no polynomial: step up to the first change of sign, then close in."""
    low = high = 0.0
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
def _stands(site: Record, zone: Record, trial: Record, p: Cubic, m: float) -> bool:
    if trial.depth > 0:
        return _with_passive(site, zone, trial, p, m) <= 0.0
    return p[0] <= 0.0 or evaluate(p, m) <= 0.0


@kernel
def mobilisation(
    inputs: Record, site: Record, nails: Array, zones: Array, trial: Record, floor: float
) -> float:
    """The trial's m = 1/F, or 0 if it is undriven or provably no worse than `floor`."""
    zone = zones[trial.depth]
    p = _imbalance(inputs, site, nails, zone, trial)
    # A balance that is not positive at the floor has a root at or under it: no need to find it.
    if _stands(site, zone, trial, p, floor):
        return 0.0
    if trial.depth > 0:
        return _root_with_passive(site, zone, trial, p)
    return smallest_root(p)


@kernel
def holds(
    inputs: Record, site: Record, nails: Array, zones: Array, trial: Record, m: float
) -> bool:
    """Whether the trial stands with this much of its strength, without solving for its own."""
    zone = zones[trial.depth]
    return _stands(site, zone, trial, _imbalance(inputs, site, nails, zone, trial), m)


@entry
def cross_nails(nails: Array, trial: Record, crossings: Array) -> None:
    """Write a row for each level: distance, capacity, control, and 1 if on the upper wedge."""
    for k in range(len(nails)):
        crossings[k, 0], crossings[k, 3] = _nail_crossing(nails[k], trial)
    nail_limits(nails, crossings)
