"""Gravity, cantilever and counterfort walls: overturning, sliding, eccentricity and bearing."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import shapely

from snailpy.calculation.checks import Check, Term
from snailpy.calculation.kinds import Kind
from snailpy.calculation.parts import Figure, Part, Table
from snailpy.notices import Notice, Omission
from snailpy.units import ANGLE, LENGTH, LINE_LOAD, MOMENT, PRESSURE
from snailpy.walls import results, seismic, shear_key
from snailpy.walls.body import Body
from snailpy.walls.inputs import GravityWall
from snailpy.walls.pressure import hydrodynamic_band, stretches
from snailpy.walls.sides import Sketch, WallCalculation, front_law
from snailpy.walls.statics import Force, force_table, overturning, sliding, totals
from snailpy.walls.unused import Pressed, Reach

_PLANES = {
    "rankine": "Rankine's pressure acts on the vertical through the heel.",
    "coulomb": "Coulomb's pressure acts on the line from the heel to the top of the back.",
}
_BASE = (
    "Moments are about the toe. Sliding = V tan(base friction) / H; e = B/2 - (MR - MO) / V; q = "
    "V/B (1 +/- 6e/B), or 2V / (3 (B/2 - e)) beyond the middle third. Uplift counts as "
    "overturning, and a push inward as resisting. Soil over the toe is not counted."
)
_KEY = (
    "Sliding with passive is the better of sliding on the base and sliding at the foot of the key, "
    "which adds the last table's forces, on the lesser of the base's and the soil's friction. In "
    "every other check the key is only weight."
)


class BasePressures(NamedTuple):
    eccentricity: float
    greatest: float
    least: float


def base_pressures(forces: list[Force], width: float) -> BasePressures:
    """The linear pressure in kPa under a rigid base of width B that takes no tension.

        q = V/B (1 ± 6e/B)            if |e| ≤ B/6
        q = 2V / (3 (B/2 - |e|))      beyond that, and 0 at the other edge

    V is the vertical force in kN/m, and e its eccentricity in m.
    """
    total = totals(forces)
    if total.down <= 0:
        return BasePressures(math.inf, math.inf, 0.0)
    e = total.eccentricity(width)
    if abs(e) <= width / 6:
        mean, swing = total.down / width, 6 * abs(e) / width
        return BasePressures(e, mean * (1 + swing), mean * (1 - swing))
    if abs(e) < width / 2:
        return BasePressures(e, 2 * total.down / (3 * (width / 2 - abs(e))), 0.0)
    return BasePressures(e, math.inf, 0.0)


def _middle_third(eccentricity: float, width: float) -> Check:
    offset = Term("e", eccentricity, LENGTH, "eccentricity")
    limit = Term("emax", width / 6, LENGTH, "", "B / 6", [Term("B", width, LENGTH)])
    return Check.worked(
        "Eccentricity", offset, limit, 1.0, "Middle-third rule", kind=Kind.ECCENTRICITY
    )


def _bearing(wall: GravityWall, pressure: float) -> Iterator[Check]:
    greatest = Term("q", pressure, PRESSURE, "greatest pressure on the base")
    if wall.allowable_bearing:
        given = Term("qa", wall.allowable_bearing, PRESSURE, "allowable pressure")
        yield Check.worked(
            "Bearing", greatest, given, 1.0, "The file's allowable pressure", kind=Kind.BEARING
        )
    elif wall.ultimate_bearing:
        given = Term("qult", wall.ultimate_bearing, PRESSURE, "bearing capacity")
        yield Check.worked(
            "Bearing",
            greatest,
            given,
            wall.required.bearing,
            "The file's capacity",
            kind=Kind.BEARING,
        )


def _sliding_with_passive(
    body: Body, forces: list[Force], passive: list[Force]
) -> tuple[Check, list[Table]]:
    """F = (V tan δ + Pp) / H, for the passive thrust Pp, and the tables of forces that it adds.

    δ is the base friction. A key adds a second plane, through its foot. That estimate leaves out
    the cohesion on the plane and a key does no harm, so the better of the two counts.
    """
    name, required = "Sliding, with passive", body.wall.required.sliding_with_passive
    on_base = sliding(name, forces, body.wall.base_friction, required, -totals(passive).out)
    tables = [force_table(passive, "passive")]
    if not shear_key.resists(body):
        return on_base, tables
    key = shear_key.key_forces(body)
    resistance = -totals(passive + key.passive).out
    at_foot = sliding(name, forces + key.acting, key.friction_angle, required, resistance)
    tables.append(force_table(key.acting + key.passive, "key"))
    return max(on_base, at_foot, key=lambda check: check.factor), tables


def static_parts(body: Body) -> list[Part]:
    wall, required = body.wall, body.wall.required
    surcharge, forces = body.heel_surcharge(), body.weights()
    if wall.surcharge_on_heel:
        forces += surcharge
    forces += body.thrusts(body.bands) + body.water()
    passive, total = body.inward("Passive", body.passive()), totals(forces)
    e, most, least = base_pressures(forces, body.width)
    against_overturning = required.overturning or 2.5
    checks = [
        overturning("Overturning", forces, against_overturning),
        sliding(
            "Sliding", forces, wall.base_friction, required.sliding or (1.5 if passive else 2.0)
        ),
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
        with_passive, more_tables = _sliding_with_passive(body, forces, passive)
        tables += more_tables
        checks += [
            overturning("Overturning, with passive", forces + passive, against_overturning),
            with_passive,
        ]
    if surcharge and not wall.surcharge_on_heel:
        loaded = base_pressures(forces + surcharge, body.width).greatest
        figures.append(
            Figure("loaded_pressure", "Greatest, with surcharge on the heel", loaded, PRESSURE)
        )
        most = max(most, loaded)
    checks += [_middle_third(abs(e), body.width), *_bearing(wall, most)]
    back = Figure("back_angle", "Angle of that line from vertical", body.back, ANGLE)
    pressure = Part(
        key="pressure",
        title="Earth pressure",
        notes=[f"{_PLANES[wall.theory]} {results.DEPTHS}"],
        tables=[results.band_table("bands", body.bands, body.height)],
        figures=[back] if body.back else [],
    )
    return [
        pressure,
        Part(
            key="stability",
            title="Stability",
            notes=[_BASE, _KEY] if shear_key.resists(body) else [_BASE],
            tables=tables,
            figures=figures,
            checks=checks,
        ),
    ]


def omissions(wall: GravityWall) -> list[str]:
    left_out: list[str] = []
    if not (wall.allowable_bearing or wall.ultimate_bearing):
        said = "Bearing: it needs allowable_bearing or ultimate_bearing."
        left_out.append(Omission("no-bearing", said, "the ground can bear it"))
    elif wall.front and wall.front.slope < 0:
        left_out.append("Whether the given bearing pressure allows for the falling ground.")
    return [*left_out, "Overall stability, settlement, and the strength of the wall itself."]


def reach(body: Body) -> Reach:
    key = body.key_depth if shear_key.resists(body) else 0.0
    return Reach(
        foot=body.top + body.key_depth,
        behind=Pressed(body.profile, body.height + key, body.law),
        in_front=Pressed(body.front_profile, body.front.height + key, front_law(body.front.slope)),
        bands=body.bands,
    )


def _warnings(body: Body) -> Iterator[str]:
    wall = body.wall
    if body.key_depth > 0 and (why := shear_key.why_only_weight(body)):
        yield Notice("assumed", f"the outline's part below y = 0 is counted only as weight: {why}")
    if wall.coefficient:
        layers = dict.fromkeys(each.soil.name for each in stretches(body.profile, body.height))
        angles = " and ".join(f"{name}.friction_angle" for name in layers)
        yield Notice("no-effect", f"coefficient replaces the K that {angles} would give")
        if wall.backfill.slope and wall.theory == "coulomb":
            yield Notice("assumed", "coefficient must allow for backfill.slope itself")
    if wall.surcharge_on_heel and not body.heel_surcharge():
        yield Notice(
            "no-effect",
            "surcharge_on_heel is not used: no surcharge stands between the wall and the plane",
        )
    if wall.counterfort and body.ribs.area < 1e-9:
        yield Notice("no-effect", "counterfort is not used: its outline lies inside the wall's")


def _kind(body: Body) -> str:
    if body.wall.counterfort:
        return "Counterfort wall"
    return "Cantilever wall" if body.soil.area > 1e-6 else "Gravity wall"


def analyse_gravity(wall: GravityWall) -> WallCalculation:
    body = Body(wall)
    parts, not_checked, warnings = static_parts(body), omissions(wall), list(_warnings(body))
    behind, in_front = list(body.bands), body.passive() + body.front_water()
    if quake := wall.earthquake:
        if hakam := seismic.hakam(body, quake):
            parts.append(hakam)
        else:
            not_checked.append("Hakam's method: it needs one dry, level, unloaded backfill.")
            if wall.hakam_arms:
                warnings.append(
                    Notice(
                        "no-effect",
                        "hakam_arms is not used: Hakam's method does not cover this wall",
                    )
                )
        parts.append(seismic.mononobe_okabe(body, quake))
        not_checked.append("Eccentricity and bearing in the earthquake.")
        behind += seismic.added_thrust(body, quake.kh, quake.kv)
        in_front += hydrodynamic_band(body.front_profile, quake.kh)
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
        bottom=-body.key_depth,
        behind=behind,
        in_front=in_front,
        plane_top=body.height,
    )
    return results.calculation(wall, _kind(body), parts, sketch, reach(body), not_checked, warnings)
