"""Each nail against the active pressure: pullout, tension with shear, bending; and cone bond."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from snailpy.checks import formulas
from snailpy.model.calculation import Check, Column, Figure, Part, Table, worst
from snailpy.model.parts import Nail, Soil
from snailpy.model.profiles import soils_along
from snailpy.model.section import Section
from snailpy.model.standards import required
from snailpy.units import ANGLE, BAR_MOMENT, BOND_STRESS, COUNT, FORCE, LENGTH, RATIO, UNIT_WEIGHT
from snailpy.walls.coefficients import rankine


class Retained(NamedTuple):
    """The soil behind the face, as one."""

    unit_weight: float
    phi: float
    ka: float

    def figures(self) -> list[Figure]:
        return [
            Figure("unit_weight", "Mean unit weight", self.unit_weight, UNIT_WEIGHT),
            Figure("phi", "Friction angle (PHIA, or the mean over the height)", self.phi, ANGLE),
            Figure("ka", "Ka", self.ka),
        ]


def soils_at_face(section: Section) -> list[tuple[Soil, float]]:
    """The soils just behind the face, from the toe up, each with its length along the face."""
    (x, y), inside = section.crest, 1e-6
    return soils_along(section, (inside, 0.0), (x + inside, y))


def retained(section: Section) -> Retained:
    """The mean unit weight and φ over the face, and Rankine's Ka. PHIA replaces φ."""
    layers = soils_at_face(section)
    total = sum(length for _, length in layers)
    mean_phi = sum(soil.friction_angle * length for soil, length in layers) / total
    phi = section.check_inputs.get("PHIA", mean_phi)
    return Retained(sum(s.unit_weight * length for s, length in layers) / total, phi, rankine(phi))


def nail_loads(section: Section) -> list[float]:
    """P for each level, in kN. The top level takes the spacing below it, and a lone level H."""
    soil, levels = retained(section), section.levels
    spans = [nail.vertical_spacing for nail in levels[1:2] + levels[1:]] or [section.height]
    return [
        formulas.nail_load(soil.ka, soil.unit_weight, section.height, span, nail.horizontal_spacing)
        for nail, span in zip(levels, spans, strict=True)
    ]


def bond_force(section: Section, nail: Nail, start: float) -> float:
    """The pullout resistance from `start`, in m along the nail, to its tip, in kN (GEC 7).

        R = π DD SIGF Σ qu l

    DD is the hole's diameter, SIGF the level's multiplier on bond, and qu a soil's bond in kPa over
    the length l of grouted nail within it.
    """
    start = min(max(start, nail.unbonded_length), nail.length)
    layers = soils_along(section, nail.point_at(start), nail.tip)
    stress = sum((soil.bond or 0.0) * length for soil, length in layers)
    return math.pi * nail.hole_diameter * nail.bond_factor * stress


def required_on_nail(section: Section, name: str) -> float:
    """Allowable values already hold their factor."""
    return required(section, name) if section.nail_values == "ultimate" else 1.0


def shear_and_transfer(section: Section, nail: Nail) -> tuple[float | None, float | None]:
    """Tc in kN and l0 in m: as given, or from PLAT and KS, or None."""
    inputs = section.check_inputs
    transfer, shear = inputs.get("LTR"), inputs.get("TC")
    if transfer is None and "KS" in inputs:
        transfer = formulas.transfer_length(nail.bar_diameter, nail.hole_diameter, inputs["KS"])
    if shear is None and transfer and "PLAT" in inputs:
        shear = formulas.nail_shear(inputs["PLAT"], nail.hole_diameter, transfer)
    return shear, transfer


def _level_checks(section: Section, nail: Nail, load: float, active: float) -> Iterator[Check]:
    holding = bond_force(section, nail, active)
    yield Check("Nail pullout", load, holding, FORCE, required_on_nail(section, "FSPULL"))
    shear, transfer = shear_and_transfer(section, nail)
    tension = formulas.combined_tension(load, shear or 0.0)
    strength = nail.yield_stress * nail.bar_area
    name = "Bar tension and shear" if shear else "Bar tension"
    yield Check(name, tension, strength, FORCE, required_on_nail(section, "FSBAR"))
    if shear and transfer:
        moment = formulas.bending_moment(shear, transfer)
        plastic = formulas.plastic_moment(nail.yield_stress, nail.bar_diameter)
        yield Check("Bar bending", moment, plastic, BAR_MOMENT, required(section, "FSBEND"))


def check_nails(section: Section) -> Part:
    """Every level's pullout, tension and bending; the worst level of each is the check."""
    soil, inputs = retained(section), section.check_inputs
    loads = [inputs.get("TMAX", load) for load in nail_loads(section)]
    rows, by_level = [], []
    for nail, load in zip(section.levels, loads, strict=True):
        active = min(formulas.active_length(nail.head, nail.inclination, soil.phi), nail.length)
        by_level.append(list(_level_checks(section, nail, load, active)))
        pullout, tension, *_ = by_level[-1]
        rows.append((nail.level, load, active, pullout.capacity, pullout.factor, tension.factor))
    columns = (
        Column("level", "Level", COUNT),
        Column("load", "Load P", FORCE),
        Column("active_length", "In wedge", LENGTH),
        Column("anchorage", "Bond beyond", FORCE),
        Column("pullout_factor", "Pullout F", RATIO),
        Column("tension_factor", "Tension F", RATIO),
    )
    source = (
        "P is TMAX."
        if "TMAX" in inputs
        else (
            "P = Ka x unit weight x H x SV x SH at every level, without cohesion, surcharge, "
            "water or earthquake; TMAX replaces it."
        )
    )
    return Part(
        key="nails",
        title="Nails",
        notes=[
            f"{source} Bond counts beyond Rankine's plane through the toe. "
            "The worst level is checked."
        ],
        figures=soil.figures(),
        tables=[Table("levels", columns, rows)],
        checks=[worst(alike) for alike in zip(*by_level, strict=True)],
    )


def check_cone_bond(section: Section) -> Part | None:
    """Each soil's bond against its cone resistance. None if no soil has one."""
    rows, checks = [], []
    for number, soil in enumerate(section.soils, 1):
        if soil.lowest_cone and soil.highest_cone and soil.cone_ratio:
            low, high, ratio = soil.lowest_cone, soil.highest_cone, soil.cone_ratio
            bond, factor = formulas.bond_from_cone(low, high, ratio), required(section, "FSPULL")
            rows.append((number, ratio, low / ratio, high / ratio, bond / factor))
            checks.append(
                Check(f"Bond, soil {number}", soil.bond or 0.0, bond, BOND_STRESS, factor)
            )
    columns = (
        Column("soil", "Soil", COUNT),
        Column("ratio", "A", RATIO),
        Column("lowest", "Least bond", BOND_STRESS),
        Column("highest", "Most bond", BOND_STRESS),
        Column("design", "Design bond", BOND_STRESS),
    )
    note = (
        "Bond = cone resistance / A. A (QCA) must come from pull-out tests or an independent "
        "correlation, not from the bond being checked. The deck's bond is set against mid-range."
    )
    tables = [Table("soils", columns, rows)]
    title = "Bond from cone resistance"
    return (
        Part(key="bond", title=title, notes=[note], tables=tables, checks=checks) if rows else None
    )
