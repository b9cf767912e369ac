"""The facing above the top row of each nailed face, as a cantilever. The check is snailpy's own."""

from collections.abc import Iterator

from snailpy.calculation.checks import Check, Term, worst
from snailpy.checks.facing.resistances import facing_basis
from snailpy.checks.resistance import OWN
from snailpy.checks.thrust import greatest_surcharge, profile_of
from snailpy.ground.strata import Strata
from snailpy.model.cases import load_cases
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
    STEEL_AREA,
    STEEL_STRESS,
)
from snailpy.walls.pressure import moment_about, rankine_law, soil_bands, thrust, water_bands
from snailpy.walls.sides import MINIMUM_K

_NAME = "Facing above the top row"
_LEAST_HEIGHT = 1e-3  # m


def check_cantilever(section: CrossSection, facing: Facing) -> Iterator[Check]:
    """One check for each nailed face, in its worst load case without an earthquake."""
    tops = {nail.face: nail for nail in reversed(section.nails)}
    cases = [case for case in load_cases(section) if not case.section.earthquake.kh]
    grounds = [Strata(case.section) for case in cases]
    for count, (number, nail) in enumerate(sorted(tops.items())):
        name = f"{_NAME}, tier {number + 1}" if count else _NAME
        resistance = _moment_resistance(facing.final or facing.initial, nail.horizontal_spacing)
        if nail.depth > _LEAST_HEIGHT:
            yield worst(
                facing_basis(case.section).check(
                    name + case.suffix, _moment(strata, nail), resistance, OWN
                )
                for case, strata in zip(cases, grounds, strict=True)
            )


def _moment(strata: Strata, nail: Nail) -> Term:
    """About the top row, of the water and of Rankine and Bell's active pressure.

        p = Ka σ' − 2 c √Ka,  not under the minimum pressure

    The surcharge is the greatest load within the cantilever's height of the crest, plus the mean
    weight of any ground that rises there. A batter is ignored.
    """
    section, depth = strata.section, nail.depth
    (x, y), (head_x, head_y) = section.faces[nail.face].crest, nail.head
    line = strata.along((x + 1e-6, y), (max(x, head_x) + 1e-6, head_y))
    loads = [load for load in section.loads if load.level is None or load.level > head_y]
    rise = max(section.ground.height_at(x + depth) - y, 0.0)
    surcharge = greatest_surcharge(loads, x - 1e-6, depth) + line[0].unit_weight * rise / 2
    profile = profile_of(section, line, surcharge)
    bands = soil_bands(profile, depth, rankine_law(), MINIMUM_K) + water_bands(profile, depth)
    force, moment = thrust(bands), moment_about(bands, depth)
    terms = (
        Term("P", force, LINE_LOAD, "thrust of soil, surcharge and water above the row"),
        Term("z", moment / force if force else 0.0, LENGTH, "its height above the row"),
    )
    return Term("M", moment, MOMENT, "moment at the top row", "P × z", terms)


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
    area = min(coat.mesh + coat.head_bars / spacing, 0.85 * strength * h / (2 * fy))
    formula = "min(am + Ab / SH, 0.85 × f'c × h / (2 × fy))"
    steel = Term("a", area, MESH_AREA, "vertical steel", formula, (*bars, *terms))
    moment = area * fy * (h / 2 - area * fy / (1.7 * strength))
    formula = "a × fy × (h / 2 - a × fy / (1.7 × f'c))"
    return Term("MR", moment, MOMENT, "moment resistance", formula, (steel, *terms))
