"""A pressure diagram on its own, with its thrust and line of action."""

import math
from collections.abc import Sequence

from snailpy.model.calculation import Figure, Part
from snailpy.units import ANGLE, LENGTH, LINE_LOAD
from snailpy.walls import coefficients, sides
from snailpy.walls.inputs import EarthPressure
from snailpy.walls.pressure import Band, diagram, earthquake_band, moment_about, rankine_law, thrust
from snailpy.walls.sides import Sketch, WallCalculation

_NOTES = {
    "rankine": "Rankine: p = Ka (effective stress + surcharge) - 2 c sqrt(Ka), without tension.",
    "passive": "Rankine: p = Kp (effective stress + surcharge) + 2 c sqrt(Kp).",
    "at-rest": "At rest: p = (1 - sin phi) (effective stress + surcharge).",
    "coulomb": "Coulomb: p = K (effective stress + surcharge), dipping by the wall friction plus "
    "the back angle.",
    "trial-wedge": "The greatest of (W + Q) sin(a - phi) / cos(a - phi - delta) over wedge angles "
    "a. The line load's share acts a third of the way between lines from it at phi and at a.",
}
DEPTHS = "Depths run down from the top of that side's ground, and arms up from the base."


def trial_wedge(wall: EarthPressure) -> tuple[float, float]:
    """The greatest thrust on a vertical back, and the angle of its wedge."""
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


def _line_load_band(wall: EarthPressure, extra: float, angle: float) -> list[Band]:
    if not wall.line_load or extra < 1e-6:
        return []
    rise, phi = math.tan(math.radians(wall.backfill.slope)), wall.backfill.soil[0].friction_angle
    top, bottom = (
        wall.line_load.distance * (math.tan(math.radians(a)) - rise) for a in (phi, angle)
    )
    return [Band("line load", top, bottom, 2 * extra / (bottom - top), 0.0, wall.wall_friction)]


def resultant(bands: Sequence[Band], height: float) -> list[Figure]:
    out, down = thrust(bands), sum(band.vertical for band in bands)
    arm = moment_about(bands, height) / out if out else None
    return [
        Figure("thrust", "Thrust", math.hypot(out, down), LINE_LOAD),
        Figure("horizontal", "  horizontal", out, LINE_LOAD),
        Figure("vertical", "  vertical", down, LINE_LOAD),
        Figure("line_of_action", "Line of action, above the base", arm, LENGTH),
    ]


def analyse_pressure(wall: EarthPressure) -> WallCalculation:
    ground, height, profile = wall.backfill, wall.height, sides.behind(wall)
    law = sides.active_law(wall.theory, ground.slope, wall.wall_friction, wall.back_angle)
    bands = sides.active_bands(wall, profile, height, law, wall.back_angle)
    notes, figures, top_soil = [_NOTES[wall.theory], DEPTHS], [], profile.strata[0]
    if wall.theory == "trial-wedge":
        total, angle = trial_wedge(wall)
        bands += _line_load_band(wall, total - sum(band.force for band in bands), angle)
        figures.append(Figure("wedge_angle", "Angle of the critical wedge", angle, ANGLE))
    if law(top_soil).constant < 0:
        crack = (
            max(-law(top_soil).constant / law(top_soil).k - ground.surcharge, 0)
            / top_soil.unit_weight
        )
        figures.append(
            Figure(
                "crack_depth",
                "Depth of the tension crack",
                sides.crack_depth(bands, height),
                LENGTH,
            )
        )
        figures.append(
            Figure("unsupported_height", "Unsupported height of the top soil", 2 * crack, LENGTH)
        )
    if quake := wall.earthquake:
        friction = wall.wall_friction if wall.theory == "coulomb" else ground.slope
        shaking = (quake.kh, quake.kv, friction, wall.back_angle, ground.slope)
        bands += earthquake_band(profile, height, *shaking)
        kae = coefficients.mononobe_okabe(top_soil.friction_angle, *shaking)
        figures.append(Figure("kae", "Mononobe-Okabe's K, for the top soil", kae))
        notes.append("The earthquake adds Mononobe-Okabe's thrust less the static one, at 0.6 H.")
    tables = [sides.band_table("bands", bands, height)]
    parts = [
        Part(
            key="backfill",
            title="Pressure of the backfill",
            notes=notes,
            tables=tables,
            figures=[*figures, *resultant(bands, height)],
        )
    ]
    front, resisting = wall.front, []
    if front:
        passive = rankine_law(front.slope, passive=True)
        resisting = diagram(
            sides.in_front(wall, front, height - front.height), front.height, passive
        )
        net = Figure("net", "Net horizontal thrust", thrust(bands) - thrust(resisting), LINE_LOAD)
        parts.append(
            Part(
                key="front",
                title="Passive pressure in front",
                notes=[_NOTES["passive"]],
                tables=[sides.band_table("bands", resisting, front.height)],
                figures=[*resultant(resisting, front.height), net],
            )
        )
    lean = height * math.tan(math.radians(wall.back_angle))
    sketch = Sketch(
        shapes=[("wall", sides.sheet(0.0, height, lean))],
        ground=(-lean, height),
        front_ground=front.height if front else 0.0,
        bottom=0.0,
        behind=bands,
        in_front=resisting,
    )
    return sides.calculation(wall, "Earth pressure", parts, sketch, wall.theory)
