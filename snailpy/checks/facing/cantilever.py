"""The facing above the top row and below the lowest of each nailed face, as cantilevers.

Both checks are snailpy's own. Each is made in the worst load case that has no earthquake.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from snailpy.calculation.checks import Check, Term, in_case, worst
from snailpy.calculation.kinds import Kind
from snailpy.checks.facing.resistances import facing_basis
from snailpy.checks.resistance import OWN
from snailpy.checks.thrust import greatest_surcharge, height_of, profile_of
from snailpy.ground.strata import Strata, Stretch
from snailpy.model.cases import LoadCase, load_cases
from snailpy.model.columns import least
from snailpy.model.cross_section import CrossSection
from snailpy.model.facing import Concrete, Facing
from snailpy.model.nails import Nail
from snailpy.units import (
    CONCRETE_STRESS,
    DIAMETER,
    LENGTH,
    LINE_LOAD,
    MESH_AREA,
    MOMENT,
    PRESSURE,
    STEEL_AREA,
    STEEL_STRESS,
)
from snailpy.walls.pressure import moment_about, rankine_law, soil_bands, thrust, water_bands
from snailpy.walls.sides import MINIMUM_K

_NAMES = {
    Kind.FACING_ABOVE: "Facing above the top row",
    Kind.FACING_BELOW: "Facing below the lowest row",
}
_LEAST_HEIGHT = 1e-3  # m
_INSIDE = 1e-6  # m behind the face


class Cantilever(NamedTuple):
    """The facing beyond one row, with the moment at that row in each load case."""

    kind: Kind
    level: int
    tier: str  # what follows its name, unless its face is the lowest that is nailed
    moments: Sequence[tuple[LoadCase, Term]]

    def checks(self, section: CrossSection, facing: Facing) -> Iterator[Check]:
        """One for each load case. The nails' spacing and the facing's values may be columns."""
        spacing = section.nails[self.level - 1].horizontal_spacing
        resistance = _moment_resistance(facing.final or facing.initial, spacing)
        for case, moment in self.moments:
            name, basis = _NAMES[self.kind] + self.tier, facing_basis(case.section)
            check = basis.check(self.kind, name, moment, resistance, OWN)
            yield in_case(replace(check, detail=self.tier), case)


def check_cantilevers(section: CrossSection, facing: Facing) -> list[Check]:
    """One check for each free edge of each nailed face."""
    return [worst(each.checks(section, facing)) for each in cantilevers(section)]


def cantilevers(section: CrossSection) -> Iterator[Cantilever]:
    """Each free edge and its moments, which depend only on the ground and the rows' heights."""
    cases = [case for case in load_cases(section) if not case.section.earthquake.kh]
    grounds = [(case, Strata(case.section)) for case in cases]
    for count, number in enumerate(sorted({nail.face for nail in section.nails})):
        rows = [nail for nail in section.nails if nail.face == number]
        tier = f", tier {number + 1}" if count else ""
        if rows[0].depth > _LEAST_HEIGHT:
            moments = [(case, _moment_above(strata, rows[0])) for case, strata in grounds]
            yield Cantilever(Kind.FACING_ABOVE, rows[0].level, tier, moments)
        if section.faces[number].height - rows[-1].depth > _LEAST_HEIGHT:
            moments = [(case, _moment_below(strata, rows[-1])) for case, strata in grounds]
            yield Cantilever(Kind.FACING_BELOW, rows[-1].level, tier, moments)


def _ground_above(strata: Strata, nail: Nail) -> tuple[Sequence[Stretch], float]:
    """The soil behind the face from its crest down to this row, and the surcharge on it, in kPa.

    That is the greatest load within the row's depth of the crest, plus the mean weight of any
    ground that rises there.
    """
    section, depth = strata.section, max(nail.depth, _LEAST_HEIGHT)
    (x, y), head_x = section.faces[nail.face].crest, nail.head[0]
    line = strata.along((x + _INSIDE, y), (max(x, head_x) + _INSIDE, y - depth))
    loads = [load for load in section.loads if load.level is None or load.level > y - depth]
    rise = max(section.ground.height_at(x + depth) - y, 0.0)
    return line, greatest_surcharge(loads, x - _INSIDE, depth) + line[0].unit_weight * rise / 2


def _moment_above(strata: Strata, nail: Nail) -> Term:
    """About the top row, of the water and of Rankine and Bell's active pressure.

        p = Ka σ' − 2 c √Ka,  not under the minimum pressure

    A batter is ignored.
    """
    profile, depth = profile_of(strata.section, *_ground_above(strata, nail)), nail.depth
    bands = soil_bands(profile, depth, rankine_law(), MINIMUM_K) + water_bands(profile, depth)
    force, moment = thrust(bands), moment_about(bands, depth)
    terms = (
        Term("P", force, LINE_LOAD, "thrust of soil, surcharge and water above the row"),
        Term("z", moment / force if force else 0.0, LENGTH, "its height above the row"),
    )
    return Term("M", moment, MOMENT, "moment at the top row", "P × z", terms)


def _moment_below(strata: Strata, nail: Nail) -> Term:
    """About the lowest row, of the same pressure on the facing beneath it.

    The soil there carries only what arching leaves of the weight above. The facing is taken as
    drained, so the soil's whole weight counts, and no water. Its foot is taken as free.
    """
    section, (x, y) = strata.section, nail.head
    foot = section.faces[nail.face].foot[1]
    height, line = y - foot, strata.along((x + _INSIDE, y), (x + _INSIDE, foot))
    phi = sum(each.soil.friction_angle * height_of(each) for each in line) / height
    width = height * math.tan(math.radians(45 - phi / 2))  # of the top of Rankine's wedge
    arched = _arched_stress(*_ground_above(strata, nail), width)
    profile = profile_of(section, line, arched)._replace(water_depth=math.inf)
    bands = soil_bands(profile, height, rankine_law(), MINIMUM_K)
    force = thrust(bands)
    moment = force * height - moment_about(bands, height)
    terms = (
        Term("q", arched, PRESSURE, "vertical stress at the row, after arching"),
        Term("P", force, LINE_LOAD, "thrust of the soil below the row"),
        Term("z", moment / force if force else 0.0, LENGTH, "its depth below the row"),
    )
    return Term("M", moment, MOMENT, "moment at the lowest row", "P × z", terms)


def _arched_stress(column: Sequence[Stretch], surcharge: float, width: float) -> float:
    """The vertical stress at the bottom of a column of soil this wide, in kPa.

    By Janssen's balance of a slice of a silo, with shear on the soil's side only, and K = 1:

        b dσ/dz = γ b − c − σ tan φ

    It is integrated soil by soil, from the surcharge down, and is never under 0.
    """
    stress = surcharge
    for each in column:
        depth = height_of(each)
        gain = each.unit_weight - each.mean_cohesion / width  # kPa/m
        decay = max(math.tan(math.radians(each.soil.friction_angle)), 1e-9) / width  # per m
        stress = stress * math.exp(-decay * depth) - gain * math.expm1(-decay * depth) / decay
        stress = max(stress, 0.0)
    return stress


def _moment_resistance(coat: Concrete, spacing: float) -> Term:
    """Of a slab with its steel at mid-thickness, by a rectangular stress block, in kN·m/m.

        MR = a fy (h/2 − a fy / (1.7 f'c))        a = mesh + head bars / SH

    Steel past that which would put the whole of h/2 in compression is not counted.
    """
    fy, strength, h = coat.steel_yield, coat.strength, coat.thickness
    terms = (
        Term("fy", fy, STEEL_STRESS),
        Term("f'c", strength, CONCRETE_STRESS),
        Term("h", h, DIAMETER),
    )
    bars = (
        Term("am", coat.mesh, MESH_AREA),
        Term("Ab", coat.head_bars, STEEL_AREA),
        Term("SH", spacing, LENGTH),
    )
    area = least(coat.mesh + coat.head_bars / spacing, 0.85 * strength * h / (2 * fy))
    formula = "min(am + Ab / SH, 0.85 × f'c × h / (2 × fy))"
    steel = Term("a", area, MESH_AREA, "vertical steel", formula, (*bars, *terms))
    moment = area * fy * (h / 2 - area * fy / (1.7 * strength))
    formula = "a × fy × (h / 2 - a × fy / (1.7 × f'c))"
    return Term("MR", moment, MOMENT, "moment resistance", formula, (steel, *terms))
