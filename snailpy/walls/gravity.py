"""Gravity, cantilever and counterfort walls: overturning, sliding, eccentricity and bearing."""

import math
from collections.abc import Iterator

import shapely

from snailpy.model.calculation import Check, Figure, Part
from snailpy.units import ANGLE, LENGTH, LINE_LOAD, MOMENT, PRESSURE
from snailpy.walls import seismic, sides
from snailpy.walls.body import Body
from snailpy.walls.earth_pressure import DEPTHS
from snailpy.walls.inputs import GravityWall
from snailpy.walls.sides import Sketch, WallCalculation
from snailpy.walls.statics import Force, force_table, overturning, sliding, totals

_PLANES = {
    "rankine": "Rankine's pressure acts on the vertical through the heel.",
    "coulomb": "Coulomb's pressure acts on the line from the heel to the top of the back.",
}
_BASE = (
    "Moments are about the toe. Sliding = V tan(base friction) / H; e = B/2 - (MR - MO) / V; q = "
    "V/B (1 +/- 6e/B), or 2V / (3 (B/2 - e)) beyond the middle third. Uplift counts as "
    "overturning, and a push inward as resisting. Soil over the toe is not counted."
)


def base_pressures(forces: list[Force], width: float) -> tuple[float, float, float]:
    """Eccentricity, and the greatest and least pressure under the base."""
    total = totals(forces)
    if total.down <= 0:
        return math.inf, math.inf, 0.0
    e = total.eccentricity(width)
    if abs(e) <= width / 6:
        mean, swing = total.down / width, 6 * abs(e) / width
        return e, mean * (1 + swing), mean * (1 - swing)
    return e, 2 * total.down / (3 * (width / 2 - abs(e))) if abs(e) < width / 2 else math.inf, 0.0


def _bearing(wall: GravityWall, pressure: float) -> Iterator[Check]:
    if wall.allowable_bearing:
        yield Check("Bearing", pressure, wall.allowable_bearing, PRESSURE, 1.0)
    elif wall.ultimate_bearing:
        yield Check("Bearing", pressure, wall.ultimate_bearing, PRESSURE, wall.required.bearing)


def static_parts(body: Body) -> list[Part]:
    wall, needs = body.wall, body.wall.required
    surcharge = body.heel_surcharge()
    forces = (
        body.weights()
        + surcharge * wall.surcharge_on_heel
        + body.thrusts(body.bands)
        + body.water()
    )
    passive, total = body.inward("Passive", body.passive()), totals(forces)
    e, most, least = base_pressures(forces, body.width)
    against_overturning = needs.overturning or 2.5
    checks = [
        overturning("Overturning", forces, against_overturning),
        sliding("Sliding", forces, wall.base_friction, needs.sliding or (1.5 if passive else 2.0)),
    ]
    figures = [
        Figure("width", "Width of the base B", body.width, LENGTH),
        Figure("vertical", "Vertical force V", total.down, LINE_LOAD),
        Figure("horizontal", "Horizontal force H", total.out, LINE_LOAD),
        Figure("resisting_moment", "Resisting moment MR", total.resisting, MOMENT),
        Figure("overturning_moment", "Overturning moment MO", total.overturning, MOMENT),
        Figure("eccentricity", "Eccentricity e", e, LENGTH),
        Figure("greatest_pressure", "Greatest base pressure", most, PRESSURE),
        Figure("least_pressure", "Least base pressure", least, PRESSURE),
    ]
    tables = [force_table(forces)]
    if passive:
        tables.append(force_table(passive, "passive"))
        resistance = -totals(passive).out
        checks.append(
            overturning("Overturning, with passive", forces + passive, against_overturning)
        )
        checks.append(
            sliding(
                "Sliding, with passive",
                forces,
                wall.base_friction,
                needs.sliding_with_passive,
                resistance,
            )
        )
    if surcharge and not wall.surcharge_on_heel:
        loaded = base_pressures(forces + surcharge, body.width)[1]
        figures.append(
            Figure("loaded_pressure", "Greatest, with surcharge on the heel", loaded, PRESSURE)
        )
        most = max(most, loaded)
    checks += [Check("Eccentricity", abs(e), body.width / 6, LENGTH, 1.0), *_bearing(wall, most)]
    pressure = Part(
        key="pressure",
        title="Earth pressure",
        notes=[f"{_PLANES[wall.theory]} {DEPTHS}"],
        tables=[sides.band_table("bands", body.bands, body.height)],
        figures=[Figure("back_angle", "Angle of that line from vertical", body.back, ANGLE)]
        * bool(body.back),
    )
    return [
        pressure,
        Part(
            key="stability",
            title="Stability",
            notes=[_BASE],
            tables=tables,
            figures=figures,
            checks=checks,
        ),
    ]


def omissions(wall: GravityWall) -> list[str]:
    no_bearing = not (wall.allowable_bearing or wall.ultimate_bearing)
    return ["Bearing: it needs allowable_bearing or ultimate_bearing."] * no_bearing + [
        "Overall stability, settlement, and the strength of the wall itself."
    ]


def analyse_gravity(wall: GravityWall) -> WallCalculation:
    body = Body(wall)
    parts, not_checked, bands = static_parts(body), omissions(wall), body.bands
    if quake := wall.earthquake:
        hakam = seismic.hakam(body, quake)
        parts += [hakam] if hakam else []
        not_checked += (
            [] if hakam else ["Hakam's method: it needs one dry, level, unloaded backfill."]
        )
        parts.append(seismic.mononobe_okabe(body, quake))
        not_checked.append("Eccentricity and bearing in the earthquake.")
        bands = bands + seismic.added_thrust(body, quake.kh, quake.kv)
    ribs = [wall.counterfort.outline] if wall.counterfort else []
    sketch = Sketch(
        shapes=[
            *(("soil", list(part.exterior.coords)) for part in shapely.get_parts(body.soil)),
            *(("rib", outline) for outline in ribs),
            ("wall", wall.outline),
        ],
        lines=[("plane", body.plane)],
        ground=body.corner,
        front_ground=body.front.height,
        bottom=body.shape.bounds[1],
        behind=bands,
        in_front=body.passive() + body.front_water(),
        plane_top=body.height,
    )
    said = ["the part below y = 0 is counted only as weight"] * (body.shape.bounds[1] < 0)
    said += ["the given coefficient replaces the theory's K, and cohesion"] * bool(wall.coefficient)
    kind = (
        "Counterfort wall"
        if ribs
        else "Cantilever wall"
        if body.soil.area > 1e-6
        else "Gravity wall"
    )
    return sides.calculation(wall, kind, parts, sketch, wall.theory, not_checked, said)
