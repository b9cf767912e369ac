"""A gravity wall in an earthquake, by Hakam (2009) and by Mononobe-Okabe. kv is up positive."""

import math

from snailpy.calculation.checks import worst
from snailpy.calculation.parts import Figure, Part
from snailpy.units import LINE_LOAD
from snailpy.walls import coefficients
from snailpy.walls.body import Body
from snailpy.walls.inputs import Earthquake, HakamArms, is_plain
from snailpy.walls.pressure import PressureBand, earthquake_band, hydrodynamic_band
from snailpy.walls.results import WESTERGAARD
from snailpy.walls.statics import (
    Force,
    combined,
    force_table,
    overturning,
    seismic_inertia,
    sliding,
)

_HAKAM = (
    "The wedge W2 lies at a = 45 + phi/2, and N = W2 cos a. It pushes with T_N = N sin a and holds "
    "with T_c = N tan(phi) cos a, which has no moment. Case b adds Rankine's thrust Pa. The wedge "
    "is not in equilibrium and case b counts the soil twice, so Mononobe-Okabe follows. The method "
    "has no place for kv, cohesion or wall friction."
)


def hakam(body: Body, quake: Earthquake) -> Part | None:
    """Hakam's (2009) checks, inferred from his case study; None if they do not cover the wall.

        alpha = 45° + φ/2        W2 = gamma H² / (2 tan alpha)        N = W2 cos alpha
        case a: H = N sin alpha + kh (W1 + W2)        case b adds Pa = Ka gamma H² / 2
        sliding resistance = W1 tan δ + N tan φ cos alpha

    W1 is the weight of the wall and W2 that of the wedge, in kN/m; δ is the base friction.
    """
    wall, height = body.wall, body.height
    if (
        not is_plain(wall.backfill, height)
        or wall.backfill.slope
        or wall.backfill.surcharge
        or body.water()
    ):
        return None
    soil, arms = wall.backfill.soil[0], wall.hakam_arms or HakamArms()
    whole = combined("", body.weights())
    weight, x, y = whole.down, whole.x, whole.y
    phi = math.radians(soil.friction_angle)
    alpha, half = math.pi / 4 + phi / 2, soil.unit_weight * height**2 / 2
    wedge = half / math.tan(alpha)
    normal = wedge * math.cos(alpha)
    holding = normal * math.tan(phi) * math.cos(alpha)
    case_a = [
        Force("Wall W1", weight, arms.wall_weight or x),
        Force("T_N", out=normal * math.sin(alpha), y=arms.wedge_thrust or height / 3),
        Force("F_e1 = kh W1", out=quake.kh * weight, y=arms.wall_inertia or y),
        Force("F_e2 = kh W2", out=quake.kh * wedge, y=arms.wedge_inertia or 2 * height / 3),
    ]
    case_b = [
        *case_a,
        Force("Pa (case b)", out=coefficients.rankine(soil.friction_angle) * half, y=height / 3),
    ]
    checks, required = [], wall.required.earthquake
    for name, forces in (("a", case_a), ("b", case_b)):
        checks.append(
            sliding(f"Sliding, Hakam {name}", forces, wall.base_friction, required, holding)
        )
        checks.append(overturning(f"Overturning, Hakam {name}", forces, required))
    figures = [
        Figure("wedge", "Weight of the wedge W2", wedge, LINE_LOAD),
        Figure(
            "friction",
            "Base friction F",
            weight * math.tan(math.radians(wall.base_friction)),
            LINE_LOAD,
        ),
        Figure("holding", "T_c", holding, LINE_LOAD),
    ]
    title, tables = "Earthquake by Hakam (2009)", [force_table(case_b)]
    return Part(
        key="hakam", title=title, notes=[_HAKAM], tables=tables, figures=figures, checks=checks
    )


def added_thrust(body: Body, kh: float, kv: float) -> list[PressureBand]:
    return earthquake_band(
        body.profile, body.height, kh, kv, body.friction, body.back, body.wall.backfill.slope
    )


def _seismic_forces(body: Body, kh: float, kv: float) -> list[Force]:
    """A surcharge that is counted as weight has inertia too."""
    weights = body.weights()
    if body.wall.surcharge_on_heel:
        weights += body.heel_surcharge()
    return [
        *weights,
        seismic_inertia(combined("", weights), kh, kv),
        *body.thrusts(body.bands + added_thrust(body, kh, kv)),
        *body.water(),
        *body.inward("Hydrodynamic", hydrodynamic_band(body.front_profile, kh)),
    ]


def mononobe_okabe(body: Body, quake: Earthquake) -> Part:
    """Sliding and overturning under the seismic thrust and inertia, for the worse sign of kv."""
    wall, required = body.wall, body.wall.required.earthquake
    cases = [_seismic_forces(body, quake.kh, kv) for kv in (quake.kv, -quake.kv)]
    checks = [
        worst(
            sliding("Sliding, Mononobe-Okabe", case, wall.base_friction, required) for case in cases
        ),
        worst(overturning("Overturning, Mononobe-Okabe", case, required) for case in cases),
    ]
    phi, angles = (
        body.profile.strata[0].friction_angle,
        (body.friction, body.back, wall.backfill.slope),
    )
    bands = body.bands + added_thrust(body, quake.kh, quake.kv)
    figures = [
        Figure(
            "kae",
            "K, for the top soil",
            coefficients.mononobe_okabe(phi, quake.kh, quake.kv, *angles),
        ),
        Figure(
            "thrust",
            "Thrust of the soil",
            sum(b.force for b in bands if b.kind != "water"),
            LINE_LOAD,
        ),
    ]
    note = (
        "The added thrust acts at 0.6 H, and the ground in front gives no passive help. The table "
        "is for kv as given, and each check for its worse sign."
    )
    notes = [note, WESTERGAARD] if hydrodynamic_band(body.front_profile, quake.kh) else [note]
    title, tables = "Earthquake by Mononobe-Okabe", [force_table(cases[0])]
    return Part(
        key="mononobe_okabe",
        title=title,
        notes=notes,
        tables=tables,
        figures=figures,
        checks=checks,
    )
