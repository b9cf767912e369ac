"""Force balance of one wedge along its base, as a polynomial in m = 1/F."""

from typing import NamedTuple

from snailpy.core.ground.records import Site
from snailpy.core.jit import inline
from snailpy.core.wedges.records import Wedge


class Unbalanced(NamedTuple):
    """X(m) = constant + linear m + square m², in kN/m."""

    constant: float
    linear: float
    square: float


@inline
def unbalanced_force(
    site: Site, wedge: Wedge, fx: float, fy: float, fx_by_m: float, fy_by_m: float
) -> Unbalanced:
    """The force X left over to drive the wedge down its base.

        N = Fx sin θ − Fy cos θ − U                         effective normal force
        X = −(Fx cos θ + Fy sin θ) − m (C + N tan φ)

    (Fx, Fy) is the sum of all forces on the wedge but the base reaction: the force (fx, fy), m
    times (fx_by_m, fy_by_m), and its own loads,

        (Pw_x − kh W, −(1 − kv) W − Q − Pw_y)

    θ is the base's angle, C and U the cohesion and pore pressure summed along it, W the soil's
    weight, Q the surcharge and Pw the standing water. Forces are in kN/m, x inward and y up.
    This is Mohr-Coulomb strength, divided by F (docs/method.md, "Equilibrium").
    """
    fx += wedge.water_inward - site.kh * wedge.weight
    fy -= wedge.weight * (1.0 - site.kv) + wedge.surcharge + wedge.water_down
    cos, sin = wedge.cos, wedge.sin
    normal = fx * sin - fy * cos - wedge.uplift
    normal_by_m = fx_by_m * sin - fy_by_m * cos
    return Unbalanced(
        -(fx * cos + fy * sin),
        -(fx_by_m * cos + fy_by_m * sin) - (wedge.cohesion + normal * wedge.tan_phi),
        -normal_by_m * wedge.tan_phi,
    )


@inline
def support(wedge: Wedge, m: float, fx: float, fy: float) -> float:
    """How much a further force (fx, fy) takes off X: its part up the base, and its friction.

    In kN/m: fx cos θ + fy sin θ + m tan φ (fx sin θ − fy cos θ).
    """
    along = fx * wedge.cos + fy * wedge.sin
    across = fx * wedge.sin - fy * wedge.cos
    return along + m * wedge.tan_phi * across
