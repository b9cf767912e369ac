"""Strip-reinforced walls: the block as a gravity wall, and each strip's rupture and pullout."""

import math
from collections.abc import Iterator
from dataclasses import replace

from snailpy.calculation.checks import Check, worst
from snailpy.calculation.kinds import Kind
from snailpy.calculation.parts import Column, Figure, Part, Table
from snailpy.notices import Notice
from snailpy.units import FORCE, LENGTH, RATIO
from snailpy.walls import coefficients, gravity, results, sides
from snailpy.walls.body import Body
from snailpy.walls.inputs import GravityWall, StripWall
from snailpy.walls.sides import Sketch, WallCalculation

_BASIS = "Statics, at the worst level"
_TRANSITION = 6.0  # m
_NOTE = (
    "Over the top 6 m, K runs from K0 to Ka and f* from 1.5 to tan(delta). T = K (gamma z + q) Sv "
    "Sh. Le = L - min(0.3 H, 0.6 (H - z)), and R = 2 b Le gamma z f*, without the surcharge."
)
_COLUMNS = (
    Column("depth", "z", LENGTH),
    Column("k", "K", RATIO),
    Column("tension", "T", FORCE),
    Column("grip", "f*", RATIO),
    Column("anchored", "Le", LENGTH),
    Column("resistance", "R", FORCE),
    Column("rupture_factor", "Rupture F", RATIO),
    Column("pullout_factor", "Pullout F", RATIO),
)


def _depths(wall: StripWall) -> list[float]:
    spacing = wall.strips.vertical_spacing
    return [(k + 0.5) * spacing for k in range(math.ceil(wall.height / spacing - 0.5 - 1e-9))]


def _internal(wall: StripWall) -> Part:
    """Rupture and pullout at each depth z, by the coherent gravity method.

        tension   T = K (gamma z + q) Sv Sh
        strength  b (t - corrosion * life) fy
        pullout   R = 2 b Le gamma z f*        Le = L - min(0.3 H, 0.6 (H - z))

    Forces are in kN for one strip of width b, thickness t and length L in m. Over the top 6 m,
    K runs from K0 to Ka, and the friction coefficient f* from 1.5 to tan δ.
    """
    strips, fill, height = wall.strips, wall.fill or wall.backfill.soil[0], wall.height
    k0, ka = coefficients.at_rest(fill.friction_angle), coefficients.rankine(fill.friction_angle)
    strength = (
        strips.width
        * max(strips.thickness - strips.corrosion * strips.life, 0)
        * strips.yield_stress
    )
    rows, rupture, pullout = [], [], []
    for depth in _depths(wall):
        share, stress = min(depth / _TRANSITION, 1.0), fill.unit_weight * depth
        k = k0 + share * (ka - k0)
        friction_coefficient = 1.5 + share * (math.tan(math.radians(strips.friction_angle)) - 1.5)
        tension = (
            k
            * (stress + wall.backfill.surcharge)
            * strips.vertical_spacing
            * strips.horizontal_spacing
        )
        anchored = max(strips.length - min(0.3 * height, 0.6 * (height - depth)), 0.0)
        resistance = 2 * strips.width * anchored * stress * friction_coefficient
        rupture.append(
            Check(
                "Strip rupture",
                tension,
                strength,
                FORCE,
                wall.required.rupture,
                clause=_BASIS,
                kind=Kind.STRIP_RUPTURE,
            )
        )
        pullout.append(
            Check(
                "Strip pullout",
                tension,
                resistance,
                FORCE,
                wall.required.pullout,
                clause=_BASIS,
                kind=Kind.STRIP_PULLOUT,
            )
        )
        factors = rupture[-1].factor, pullout[-1].factor
        rows.append((depth, k, tension, friction_coefficient, anchored, resistance, *factors))
    return Part(
        key="strips",
        title="Strips",
        notes=[f"{_NOTE} The worst level is checked."],
        tables=[Table("levels", _COLUMNS, rows)],
        figures=[Figure("strength", "Strength of a strip after corrosion", strength, FORCE)],
        checks=[worst(rupture), worst(pullout)],
    )


def _warnings(wall: StripWall) -> Iterator[str]:
    for name in ("thickness", "saturated_weight", "cohesion"):
        if wall.fill and getattr(wall.fill, name):
            yield Notice(
                "no-effect",
                f"fill.{name} is not used: the whole block is drained, cohesionless fill",
            )
    if wall.strips.corrosion and not wall.strips.life:
        yield Notice("no-effect", "strips.corrosion is not used: strips.life is 0")
    if wall.strips.life and not wall.strips.corrosion:
        yield Notice("no-effect", "strips.life is not used: strips.corrosion is 0")


def analyse_strips(wall: StripWall) -> WallCalculation:
    length, height, required = wall.strips.length, wall.height, wall.required
    block = GravityWall(
        outline=[(0.0, 0.0), (length, 0.0), (length, height), (0.0, height)],
        unit_weight=(wall.fill or wall.backfill.soil[0]).unit_weight,
        backfill=wall.backfill,
        base_friction=wall.base_friction,
        allowable_bearing=wall.allowable_bearing,
        ultimate_bearing=wall.ultimate_bearing,
        required=replace(
            required, overturning=required.overturning or 3.0, sliding=required.sliding or 3.0
        ),
        units=wall.units,
        water_weight=wall.water_weight,
    )
    body = Body(block)
    body.heel_run = length  # the surcharge stands on the whole block
    sketch = Sketch(
        shapes=[
            ("soil", block.outline),
            ("wall", sides.sheet(0.0, height)),
        ],
        lines=[
            ("steel", [(0.0, height - depth), (length, height - depth)]) for depth in _depths(wall)
        ],
        ground=(0.0, height),
        front_ground=0.0,
        bottom=0.0,
        behind=body.bands,
    )
    parts = [*gravity.static_parts(body), _internal(wall)]
    reach, left_out = gravity.reach(body), gravity.omissions(block)
    kind = "Strip-reinforced wall"
    return results.calculation(wall, kind, parts, sketch, reach, left_out, list(_warnings(wall)))
