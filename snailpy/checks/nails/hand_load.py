"""Each nail under the Menara Dea study's hand load: pullout, tension with shear, and bending."""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from snailpy.calculation.checks import Check, Term, worst
from snailpy.calculation.kinds import Kind
from snailpy.calculation.parts import Column, Figure, Part, Table
from snailpy.checks import formulas
from snailpy.ground.strata import Strata, Stretch
from snailpy.model.cross_section import CrossSection
from snailpy.model.nails import Face, Nail
from snailpy.units import (
    ANGLE,
    BAR_MOMENT,
    BOND_STRESS,
    COUNT,
    DIAMETER,
    FORCE,
    LENGTH,
    PRESSURE,
    RATIO,
    STEEL_AREA,
    STEEL_STRESS,
    SUBGRADE,
    UNIT_WEIGHT,
)
from snailpy.walls.coefficients import rankine

_BY_HAND = "hand load"
STUDY = "Menara Dea study"


class Retained(NamedTuple):
    """The soil behind the face, as one."""

    unit_weight: float
    phi: float
    ka: float

    def figures(self, section: CrossSection) -> list[Figure]:
        """The soil's values as the report lists them."""
        given = section.wording.name("checks.friction_angle")
        return [
            Figure("unit_weight", "Mean unit weight", self.unit_weight, UNIT_WEIGHT),
            Figure("phi", f"Friction angle ({given}, or the mean)", self.phi, ANGLE),
            Figure("ka", "Ka", self.ka),
        ]


def nailed_faces(section: CrossSection) -> list[Face]:
    """The faces that have nails, from the lowest up."""
    return [section.faces[k] for k in sorted({nail.face for nail in section.nails})]


def soils_at_face(strata: Strata) -> list[Stretch]:
    """The soils just behind the nailed faces, from the toe up."""
    edges = (pair for face in nailed_faces(strata.section) for pair in pairwise(face.points))
    return [
        stretch
        for (x0, y0), (x1, y1) in edges
        for stretch in strata.along((x0 + 1e-6, y0), (x1 + 1e-6, y1))
    ]


def retained(strata: Strata) -> Retained:
    """The mean unit weight and φ over the nailed faces, and Rankine's Ka."""
    layers = soils_at_face(strata)
    total = sum(each.length for each in layers)
    phi = strata.section.check_inputs.friction_angle
    if phi is None:
        phi = sum(each.soil.friction_angle * each.length for each in layers) / total
    unit_weight = sum(each.unit_weight * each.length for each in layers) / total
    return Retained(unit_weight, phi, rankine(phi))


def hand_load(section: CrossSection, soil: Retained, nail: Nail) -> Term:
    """P, from the pressure at the foot of the nail's own tier."""
    height = nailed_faces(section)[-1].crest[1] - section.faces[nail.face].foot[1]
    terms = (
        Term("Ka", soil.ka),
        Term("gamma", soil.unit_weight, UNIT_WEIGHT),
        Term("H", height, LENGTH),
        Term("SV", nail.tributary_height, LENGTH),
        Term("SH", nail.horizontal_spacing, LENGTH),
    )
    load = formulas.nail_load(*(term.value for term in terms))
    return Term("P", load, FORCE, "hand load", "Ka × gamma × H × SV × SH", terms)


def in_active_wedge(section: CrossSection, nail: Nail, phi: float) -> float:
    """The nail's length inside Rankine's plane from the foot of its own tier, or of a lower one."""
    x, y = nail.head
    feet = (face.foot for face in section.faces[: nail.face + 1])
    return max(formulas.active_length((x - a, y - b), nail.inclination, phi) for a, b in feet)


def required_on_nail(section: CrossSection, factor: float) -> float:
    """Allowable values already hold their factor."""
    return factor if section.nail_values == "ultimate" else 1.0


def shear_and_transfer(section: CrossSection, nail: Nail) -> tuple[float | None, float | None]:
    """Tc in kN and l0 in m: as given, or from the soil's pressure and modulus, or None."""
    inputs = section.check_inputs
    transfer, shear = inputs.transfer_length, inputs.nail_shear
    if transfer is None and inputs.subgrade_modulus:
        transfer = formulas.transfer_length(
            nail.corroded_diameter,
            nail.hole_diameter,
            inputs.subgrade_modulus,
            nail.bar_inner_diameter,
        )
    if shear is None and transfer and inputs.lateral_pressure:
        shear = formulas.nail_shear(inputs.lateral_pressure, nail.hole_diameter, transfer)
    return shear, transfer


def bar_strength(nail: Nail) -> Term:
    """The force at which the corroded bar yields, with its working."""
    terms = Term("As", nail.bar_area, STEEL_AREA), Term("fy", nail.yield_stress, STEEL_STRESS)
    about = f"strength of the bar of level {nail.level}"
    return Term("R", nail.bar_capacity, FORCE, about, "As × fy", terms)


def bond_beyond(nail: Nail, distance: float, resistance: float) -> Term:
    """A nail's pullout `resistance` past this distance from its head, with its formula."""
    length = max(nail.length - max(distance, nail.unbonded_length), 0.0)
    mean = resistance / (math.pi * nail.hole_diameter * length) if length else 0.0
    terms = (
        Term("DD", nail.hole_diameter, DIAMETER),
        Term("qu", mean, BOND_STRESS, "mean bond behind the surface"),
        Term("Lp", length, LENGTH, "bonded length behind the surface"),
    )
    about = f"pullout resistance of level {nail.level}"
    return Term("R", resistance, FORCE, about, "pi × DD × qu × Lp", terms)


def _shear_terms(section: CrossSection, nail: Nail) -> tuple[Term | None, Term | None]:
    inputs, hole = section.check_inputs, Term("DD", nail.hole_diameter, DIAMETER)
    shear, transfer = shear_and_transfer(section, nail)
    tc = Term("Tc", shear, FORCE, "shear in the nail") if shear else None
    l0 = Term("l0", transfer, DIAMETER, "transfer length") if transfer else None
    if l0 and inputs.subgrade_modulus and inputs.transfer_length is None:
        modulus = Term("E", formulas.STEEL_MODULUS, STEEL_STRESS)
        terms = (modulus, *_diameters(nail), Term("ks", inputs.subgrade_modulus, SUBGRADE), hole)
        l0 = l0._replace(formula="(E × pi × (d^4 - di^4) / (16 × ks × DD))^0.25", terms=terms)
    if tc and l0 and inputs.lateral_pressure and inputs.nail_shear is None:
        pressure = Term("p", inputs.lateral_pressure, PRESSURE)
        tc = tc._replace(formula="p × DD × l0 / 2", terms=(pressure, hole, l0))
    return tc, l0


def _diameters(nail: Nail) -> tuple[Term, Term]:
    outer, inner = nail.corroded_diameter, nail.bar_inner_diameter
    return Term("d", outer, DIAMETER), Term("di", inner, DIAMETER)


def _level_checks(strata: Strata, nail: Nail, load: Term, active: float) -> Iterator[Check]:
    section = strata.section
    factors = section.factors_in("static")
    holding = bond_beyond(nail, active, strata.bond_behind(nail, active))
    required = required_on_nail(section, factors.pullout)
    yield Check.worked(
        "Nail pullout",
        load,
        holding,
        required,
        STUDY,
        advisory=True,
        kind=Kind.PULLOUT,
        detail=_BY_HAND,
    )

    name, tension = "Bar tension", load
    shear, transfer = _shear_terms(section, nail)
    if shear:
        name, both = "Bar tension and shear", formulas.combined_tension(load.value, shear.value)
        tension = Term("T", both, FORCE, "Juran's force", "sqrt(P^2 + 4 × Tc^2)", (load, shear))
    required = required_on_nail(section, factors.on_bar(nail.yield_stress))
    yield Check.worked(
        name,
        tension,
        bar_strength(nail),
        required,
        STUDY,
        advisory=True,
        kind=Kind.BAR,
        detail=_BY_HAND,
    )

    if shear and transfer:
        bent = formulas.bending_moment(shear.value, transfer.value)
        moment = Term("M", bent, BAR_MOMENT, "largest moment", "0.32 × Tc × l0", (shear, transfer))
        fy, (outer, inner) = Term("fy", nail.yield_stress, STEEL_STRESS), _diameters(nail)
        yields_at = formulas.plastic_moment(fy.value, outer.value, inner.value)
        formula, terms = "fy × (d^3 - di^3) / 6", (fy, outer, inner)
        plastic = Term("Mp", yields_at, BAR_MOMENT, "plastic moment", formula, terms)
        yield Check.worked(
            "Bar bending", moment, plastic, factors.bending, STUDY, kind=Kind.BAR_BENDING
        )


def check_nails(strata: Strata) -> Part:
    """Every level's pullout, tension and bending; the worst level of each is the check."""
    section, soil = strata.section, retained(strata)
    given, name = section.check_inputs.nail_force, section.wording.name("checks.nail_force")
    rows, by_level = [], []
    for nail in section.nails:
        load = Term("P", given, FORCE, "as given") if given else hand_load(section, soil, nail)
        active = min(in_active_wedge(section, nail, soil.phi), nail.length)
        by_level.append(list(_level_checks(strata, nail, load, active)))
        pullout, tension, *_ = by_level[-1]
        factors = pullout.factor, tension.factor
        rows.append((nail.level, load.value, active, pullout.capacity, *factors))
    columns = (
        Column("level", "Level", COUNT),
        Column("load", "Load P", FORCE),
        Column("active_length", "In wedge", LENGTH),
        Column("anchorage", "Bond beyond", FORCE),
        Column("pullout_factor", "Pullout F", RATIO),
        Column("tension_factor", "Tension F", RATIO),
    )
    source = (
        f"P is {name}."
        if given
        else (
            "P = Ka x unit weight x H x SV x SH at every level, without cohesion, surcharge, "
            f"water or earthquake; {name} replaces it."
        )
    )
    if len(nailed_faces(section)) > 1:
        source += " H runs from the foot of each level's own tier to the top of the wall."
    toe = "the toe" if len(section.faces) == 1 else "the foot of its own tier, or a lower one"
    return Part(
        key="nails",
        title="Nails under the hand load",
        notes=[
            f"{source} Bond counts beyond Rankine's plane through {toe}. "
            "This is a first estimate, so its pullout and tension are advisory."
        ],
        figures=soil.figures(section),
        tables=[Table("levels", columns, rows)],
        checks=[worst(alike) for alike in zip(*by_level, strict=True)],
    )
