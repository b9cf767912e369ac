"""The facing's resistances and limits, from the model, each with its formula and its factor.

GEC 7's formulas hold only in its own units. Here their constants carry the units instead.
"""

import math
from collections.abc import Iterator

from snailpy.calculation.checks import Term
from snailpy.calculation.kinds import Kind
from snailpy.checks.resistance import Basis
from snailpy.model.codes import CODES, Situation
from snailpy.model.cross_section import CrossSection
from snailpy.model.facing import (
    Concrete,
    Facing,
    Mode,
    Studs,
    flexural_resistance,
    modes,
    pressure_factor,
    punching_resistance,
    spans_of,
    steel_ratio_limits,
)
from snailpy.units import (
    CONCRETE_STRESS,
    COUNT,
    DIAMETER,
    FORCE,
    KSI,
    LENGTH,
    MESH_AREA,
    PERCENT,
    PRESSURE,
    STEEL_AREA,
    STEEL_STRESS,
    System,
)

_CLAUSES = {
    Kind.FLEXURE: "flexure",
    Kind.PUNCHING: "punching shear",
    Kind.STUD_PUNCHING: "punching shear",
    Kind.STUDS: "headed studs",
}
_Formula = tuple[str, tuple[Term, ...]]


def facing_basis(section: CrossSection, of_studs: bool = False) -> Basis:
    """The factor on the facing in the section's own load case."""
    factors = section.factors
    if section.check_inputs.lrfd:
        situation: Situation = "earthquake" if section.earthquake.kh else "static"
        factors = section.factors_in(situation, CODES["gec7-lrfd"])
    lrfd = section.check_inputs.lrfd or section.code.resistance_factors
    return Basis(factors.studs if of_studs else factors.head, factors.nail_load if lrfd else None)


def resistances(section: CrossSection, facing: Facing) -> Iterator[tuple[Mode, Kind, Term, str]]:
    """Each mode, with the kind of its check, its resistance and its clause."""
    initial, final, studs = facing.initial, facing.final, facing.studs
    thickness = Term("hc", initial.thickness, DIAMETER)
    plate = Term("Lbp", facing.plate_width, DIAMETER)
    cone = Term("Dc", plate.value + thickness.value, DIAMETER, "", "Lbp + hc", (plate, thickness))
    formulas = [
        (_flexure(section, initial, pressure_factor(initial.thickness)), Kind.FLEXURE),
        (_punching(initial, cone, thickness, section.units), Kind.PUNCHING),
    ]
    if final and studs:
        formulas += [
            (_flexure(section, final, 1.0), Kind.FLEXURE),
            (_punching(final, *_under_studs(facing, studs), section.units), Kind.STUD_PUNCHING),
            (_tension(studs), Kind.STUDS),
        ]
    for mode, (formula, kind) in zip(modes(facing, section.nails), formulas, strict=True):
        resistance = Term("R", mode.resistance, FORCE, "resistance", *formula)
        yield mode, kind, resistance, f"GEC 7, {_CLAUSES[kind]}"


def _flexure(section: CrossSection, coat: Concrete, cf: float) -> _Formula:
    both_ways = sorted(spans_of(section.nails))
    across, along = min(both_ways, key=lambda pair: flexural_resistance(coat, cf, *pair))
    return "3.8 × CF × fy × (2 × am + Ab / S1) × h × S1 / S2", (
        Term("CF", cf),
        Term("fy", coat.steel_yield, STEEL_STRESS),
        Term("am", coat.mesh, MESH_AREA),
        Term("Ab", coat.head_bars, STEEL_AREA),
        Term("h", coat.thickness, DIAMETER),
        Term("S1", across, LENGTH, "spacing across the weaker direction"),
        Term("S2", along, LENGTH, "spacing along it"),
    )


def _strengths(coat: Concrete, units: System) -> tuple[Term, Term]:
    """f'c, and the unit stress in which it goes under a root."""
    unit = CONCRETE_STRESS.size(units)
    return Term("f'c", coat.strength, CONCRETE_STRESS), Term("f1", unit, CONCRETE_STRESS)


def _punching(coat: Concrete, diameter: Term, depth: Term, units: System) -> _Formula:
    strength, unit = _strengths(coat, units)
    shear = Term("v1", punching_resistance(unit.value, 1.0, 1.0) / math.pi, PRESSURE)
    return "v1 × sqrt(f'c / f1) × pi × Dc × hc", (shear, strength, unit, diameter, depth)


def _under_studs(facing: Facing, studs: Studs) -> tuple[Term, Term]:
    """The cone's mean diameter and its depth."""
    length, plate, head, spacing = (
        Term("Ls", studs.length, DIAMETER),
        Term("tp", facing.plate_thickness, DIAMETER),
        Term("th", studs.head_thickness, DIAMETER),
        Term("Ss", studs.spacing, DIAMETER),
    )
    deep = length.value + plate.value - head.value
    depth = Term("hc", deep, DIAMETER, "depth of the cone", "Ls + tp - th", (length, plate, head))
    wide, formula = min(spacing.value + deep, 2 * deep), "min(Ss + hc, 2 × hc)"
    return Term("Dc", wide, DIAMETER, "its mean diameter", formula, (spacing, depth)), depth


def _tension(studs: Studs) -> _Formula:
    return "N × pi × Ds^2 / 4 × fy", (
        Term("N", studs.count, COUNT),
        Term("Ds", studs.diameter, DIAMETER),
        Term("fy", studs.yield_stress, STEEL_STRESS),
    )


def steel_limits(coat: Concrete, units: System) -> tuple[Term, Term]:
    """The minimum and the maximum reinforcement ratio."""
    minimum, maximum = steel_ratio_limits(coat)
    (strength, unit), fy = _strengths(coat, units), Term("fy", coat.steel_yield, STEEL_STRESS)
    constant = minimum * fy.value / math.sqrt(strength.value / unit.value)
    lower = "k1 × sqrt(f'c / f1) / fy", (Term("k1", constant, CONCRETE_STRESS), strength, unit, fy)
    upper = "0.5 × f'c / fy × k2 / (k2 + fy)", (strength, fy, Term("k2", 90 * KSI, STEEL_STRESS))
    return (
        Term("rho_min", minimum, PERCENT, "minimum ratio", *lower),
        Term("rho_max", maximum, PERCENT, "maximum ratio", *upper),
    )
