"""A pressure diagram on its own, with its thrust and line of action."""

import math
from collections.abc import Sequence

from snailpy.calculation.parts import Figure, Part
from snailpy.notices import Notice
from snailpy.units import ANGLE, LENGTH, LINE_LOAD
from snailpy.walls import coefficients, results, sides
from snailpy.walls.inputs import EarthPressure, Front, front_of
from snailpy.walls.pressure import (
    Law,
    PressureBand,
    diagram,
    earthquake_band,
    hydrodynamic_band,
    moment_about,
    thrust,
)
from snailpy.walls.sides import Sketch, WallCalculation
from snailpy.walls.unused import Pressed, Reach

_NOTES = {
    "rankine": "Rankine: p = Ka (effective stress + surcharge) - 2 c sqrt(Ka), without tension.",
    "passive": "Rankine: p = Kp (effective stress + surcharge) + 2 c sqrt(Kp).",
    "at-rest": "At rest: p = (1 - sin phi) (effective stress + surcharge).",
    "coulomb": "Coulomb: p = K (effective stress + surcharge), dipping by the wall friction plus "
    "the back angle.",
    "trial-wedge": "The greatest of (W + Q) sin(a - phi) / cos(a - phi - delta) over wedge angles "
    "a. The line load's share acts a third of the way between lines from it at phi and at a.",
}
_FALLING = "Coulomb's wedge on a smooth wall: p = Kp (effective stress + surcharge)."
_NO_MINIMUM = "No minimum pressure is applied here, as it is to a wall that is checked."


def trial_wedge(wall: EarthPressure) -> tuple[float, float]:
    """The greatest thrust in kN/m on a vertical back, and its wedge's angle (Coulomb, 1776).

        P = (W + Q) sin(alpha - φ) / cos(alpha - φ - δ)
        W = (gamma H / 2 + q) H / (tan alpha - tan β)

    The wedge's base rises at alpha. β is the slope, δ the wall friction and q the surcharge. The
    line load Q counts only on wedges that reach it.
    """
    from scipy.optimize import minimize_scalar

    ground, load, height = wall.backfill, wall.line_load, wall.height
    phi, delta = math.radians(ground.soil[0].friction_angle), math.radians(wall.wall_friction)
    rise = math.tan(math.radians(ground.slope))

    def greatest(extra: float, steepest: float) -> tuple[float, float]:
        def needed(angle: float) -> float:
            width = height / (math.tan(angle) - rise)
            weight = (ground.soil[0].unit_weight * height / 2 + ground.surcharge) * width + extra
            return weight * math.sin(angle - phi) / math.cos(angle - phi - delta)

        bounds = (phi + 1e-7, steepest)
        peak = minimize_scalar(
            lambda a: -needed(a), bounds=bounds, method="bounded", options={"xatol": 1e-10}
        )
        return max((needed(angle), math.degrees(angle)) for angle in (float(peak.x), *bounds))

    found = [greatest(0.0, math.pi / 2 - 1e-7)]
    # Only wedges at least this flat reach the load.
    if load and (reaching := math.atan(height / load.distance + rise)) > phi + 1e-6:
        found.append(greatest(load.force, reaching))
    return max(found)


def _line_load_band(wall: EarthPressure, extra: float, angle: float) -> list[PressureBand]:
    """The `extra` thrust as a triangle, between lines from the load at φ and at `angle`."""
    if not wall.line_load or extra < 1e-6:
        return []
    rise, phi = math.tan(math.radians(wall.backfill.slope)), wall.backfill.soil[0].friction_angle
    top, bottom = (
        wall.line_load.distance * (math.tan(math.radians(a)) - rise) for a in (phi, angle)
    )
    return [
        PressureBand("line load", top, bottom, 2 * extra / (bottom - top), 0.0, wall.wall_friction)
    ]


def resultant(bands: Sequence[PressureBand], height: float) -> list[Figure]:
    out, down = thrust(bands), sum(band.vertical for band in bands)
    arm = moment_about(bands, height) / out if out else None
    return [
        Figure("thrust", "Thrust", math.hypot(out, down), LINE_LOAD),
        Figure("horizontal", "  horizontal", out, LINE_LOAD),
        Figure("vertical", "  vertical", down, LINE_LOAD),
        Figure("line_of_action", "Line of action, above the base", arm, LENGTH),
    ]


def _crack_figures(wall: EarthPressure, law: Law, bands: Sequence[PressureBand]) -> list[Figure]:
    """The crack's depth, and the height 2 z0 at which the top soil's net thrust is 0.

    z0 = (2 c / √Ka - q) / gamma        in m, for the cohesion c and the surcharge q

    That height holds for dry soil, so it is left out if it would reach the water.
    """
    ground, water = wall.backfill, sides.behind(wall).water_depth
    z0 = max(-law.constant / law.k - ground.surcharge, 0) / ground.soil[0].unit_weight
    unsupported = 2 * z0 if 2 * z0 <= water else None
    depth = min((band.top for band in bands if band.kind == "soil"), default=wall.height)
    return [
        Figure("crack_depth", "Depth of the tension crack", depth, LENGTH),
        Figure("unsupported_height", "Unsupported height of the top soil", unsupported, LENGTH),
    ]


def _front_part(front: Front, resisting: Sequence[PressureBand], pushing: float) -> Part:
    notes = [_FALLING if front.slope < 0 else _NOTES["passive"]]
    if any(band.kind == "hydrodynamic" for band in resisting):
        notes.append(results.WESTERGAARD)
    net = Figure("net", "Net horizontal thrust", pushing - thrust(resisting), LINE_LOAD)
    return Part(
        key="front",
        title="Passive pressure in front",
        notes=notes,
        tables=[results.band_table("bands", resisting, front.height)],
        figures=[*resultant(resisting, front.height), net],
    )


def analyse_pressure(wall: EarthPressure) -> WallCalculation:
    ground, height, profile = wall.backfill, wall.height, sides.behind(wall)
    law = sides.backfill_law(wall.theory, ground.slope, wall.wall_friction, wall.back_angle)
    bands = sides.backfill_bands(wall, profile, height, law, wall.back_angle)
    notes, top_soil = [_NOTES[wall.theory], results.DEPTHS], profile.strata[0]
    figures, warnings = [], []
    if wall.theory == "trial-wedge":
        total, angle = trial_wedge(wall)
        from_load = _line_load_band(wall, total - sum(band.force for band in bands), angle)
        bands += from_load
        figures.append(Figure("wedge_angle", "Angle of the critical wedge", angle, ANGLE))
        if wall.line_load and not from_load:
            warnings.append(
                Notice("no-effect", "line_load adds nothing: the critical wedge does not carry it")
            )
    if law(top_soil).constant < 0:
        figures += _crack_figures(wall, law(top_soil), bands)
        notes.append(_NO_MINIMUM)
    if quake := wall.earthquake:
        friction = wall.wall_friction if wall.theory == "coulomb" else ground.slope
        seismic = (quake.kh, quake.kv, friction, wall.back_angle, ground.slope)
        bands += earthquake_band(profile, height, *seismic)
        kae = coefficients.mononobe_okabe(top_soil.friction_angle, *seismic)
        figures.append(Figure("kae", "Mononobe-Okabe's K, for the top soil", kae))
        notes.append("The earthquake adds Mononobe-Okabe's thrust less the static one, at 0.6 H.")
    parts = [
        Part(
            key="backfill",
            title="Pressure of the backfill",
            notes=notes,
            tables=[results.band_table("bands", bands, height)],
            figures=[*figures, *resultant(bands, height)],
        )
    ]
    front = front_of(wall)
    passive = Pressed(
        sides.in_front(wall, front, height - front.height),
        front.height,
        sides.front_law(front.slope),
    )
    resisting = diagram(passive.profile, passive.depth, passive.theory)
    if quake:
        resisting += hydrodynamic_band(passive.profile, quake.kh)
        if front.height:
            warnings.append(
                Notice("assumed", "the passive pressure in front is not reduced for the earthquake")
            )
    if wall.front:
        parts.append(_front_part(front, resisting, thrust(bands)))
    lean = height * math.tan(math.radians(wall.back_angle))
    sketch = Sketch(
        shapes=[("wall", sides.sheet(0.0, height, lean))],
        ground=(-lean, height),
        front_ground=front.height,
        bottom=0.0,
        behind=bands,
        in_front=resisting,
    )
    reach = Reach(foot=height, behind=Pressed(profile, height, law), in_front=passive, bands=bands)
    return results.calculation(wall, "Earth pressure", parts, sketch, reach, warnings=warnings)
