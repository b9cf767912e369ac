"""The code, and each value that it factors: nominal value, factor and design value."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from snailpy.calculation.parts import Column, Part, Table
from snailpy.model.cases import A1, load_cases
from snailpy.model.codes import STRONG_BAR, UNDRAINED, Situation
from snailpy.model.cross_section import CrossSection
from snailpy.model.facing import modes
from snailpy.model.factoring import design_nails, design_soil, load_factor
from snailpy.model.loads import LineLoad
from snailpy.units import (
    ANGLE,
    BOND_STRESS,
    DIAMETER,
    FORCE,
    LINE_LOAD,
    PRESSURE,
    RATIO,
    STRENGTH_GRADIENT,
    UNIT_WEIGHT,
    Quantity,
)

_ON_NAILS = ("pullout", "bar", "strong_bar", "head", "studs")


class _Value(NamedTuple):
    label: str
    nominal: float
    design: float
    quantity: Quantity
    factor: str  # a field of Factors


def code_part(section: CrossSection) -> Part:
    """The code's part of the checklist, with a table for each set of factors that is used."""
    situations: dict[Situation, list[CrossSection]] = {}
    for _, case in load_cases(section):
        situation: Situation = "earthquake" if case.earthquake.kh else "static"
        situations.setdefault("a1" if case.in_a1 else situation, []).append(case)
    tables = [table for each in situations.items() if (table := _table(*each)).rows]
    note = " ".join(_notes(section, bool(tables)))
    return Part(key="code", title="Design code", notes=[note], tables=tables)


def _notes(section: CrossSection, has_tables: bool) -> Iterator[str]:
    yield f"{section.code.title}."
    if section.code.factors_nails:
        yield "Every method takes the nails' design values, and F divides only the soil's strength."
    elif section.nail_values == "ultimate":
        yield (
            "One F divides the soil's strength and the nails' alike, where GEC 7 first divides "
            "bond, bar and head by factors of their own."
        )
    else:
        yield "The nails' values are taken as factored already, and F divides only the soil's."
    if has_tables:
        yield "A factor divides a strength (for friction, its tangent) and multiplies a load."
    if section.code.resistance_factors:
        yield "On a nail it is the load factor over the resistance factor."
    if given := section.given_factors:
        listed = ", ".join(f"{key.replace('_', ' ')} {value:g}" for key, value in given.items())
        yield f"Factors given: {listed}."


def _table(situation: Situation, cases: list[CrossSection]) -> Table:
    section = cases[0]
    factors, units = section.factors, section.units
    codes_own = replace(section, given_factors={}).factors_in(situation)
    values = [*_nail_values(section), *_soil_values(section)]
    values += [value for case in cases for value in _load_values(case)]
    rows = []
    for label, nominal, design, quantity, name in dict.fromkeys(values):
        factor, basis = getattr(factors, name), []
        if section.code.resistance_factors and name in _ON_NAILS:
            basis.append(f"{factors.nail_load:g}/{factors.nail_load / factor:.3g}")
        if factor != getattr(codes_own, name):
            basis.append("given")
        if factor != 1 or basis or name in _ON_NAILS:
            before, after = (quantity.from_si(value, units) for value in (nominal, design))
            rows.append((label, before, factor, after, quantity.symbol(units), ", ".join(basis)))
    static = "Static, A2+M2" if section.code.is_eurocode else "Static"
    heading = {"static": static, "a1": f"Static, {A1}", "earthquake": "Earthquake"}[situation]
    columns = (
        Column("value", heading),
        Column("nominal", "Nominal", RATIO),
        Column("factor", "Factor", RATIO),
        Column("design", "Design", RATIO),
        Column("unit", ""),
        Column("basis", ""),
    )
    return Table(situation, columns, rows)


def _nail_values(section: CrossSection) -> Iterator[_Value]:
    if not (section.code.factors_nails and section.nails):
        return
    factors, pairs = section.factors, list(zip(section.nails, design_nails(section), strict=True))
    for soil in section.soils:
        for label, bond, quantity in (
            ("Bond", soil.bond, BOND_STRESS),
            ("Bond per overburden", soil.bond_coefficient, RATIO),
        ):
            if bond:
                yield _Value(
                    f"{label}, {soil.label}", bond, bond / factors.pullout, quantity, "pullout"
                )
    for nail, design in pairs:
        label = f"Bar, {nail.bar_name or DIAMETER.show(nail.bar_diameter, section.units)}"
        factor = "strong_bar" if nail.yield_stress > STRONG_BAR else "bar"
        yield _Value(label, nail.bar_capacity, design.bar_capacity, FORCE, factor)
    for nail, design in pairs:
        if not nail.head_from_facing:
            yield _Value("Head", nail.punching, design.punching, FORCE, "head")
    supplied = [design.punching for nail, design in pairs if nail.head_from_facing]
    if supplied and section.facing:
        mode = min(
            modes(section.facing, section.nails), key=lambda m: m.resistance / m.factor(factors)
        )
        factor = "studs" if mode.of_studs else "head"
        yield _Value(f"Head: {mode.name.lower()}", mode.resistance, supplied[0], FORCE, factor)


def _soil_values(section: CrossSection) -> Iterator[_Value]:
    for soil in section.soils:
        design = design_soil(soil, section.factors)
        on_cohesion = "undrained" if soil.friction_angle < UNDRAINED else "cohesion"
        for label, field, quantity, factor in (
            ("Friction", "friction_angle", ANGLE, "friction"),
            ("Cohesion", "cohesion", PRESSURE, on_cohesion),
            ("Cohesion gradient", "cohesion_gradient", STRENGTH_GRADIENT, on_cohesion),
            ("Short-term cohesion", "short_term_cohesion", PRESSURE, on_cohesion),
            ("Weight", "unit_weight", UNIT_WEIGHT, "permanent"),
            ("Saturated weight", "saturated_weight", UNIT_WEIGHT, "permanent"),
        ):
            if nominal := getattr(soil, field):
                yield _Value(
                    f"{label}, {soil.label}", nominal, getattr(design, field), quantity, factor
                )


def _load_values(section: CrossSection) -> Iterator[_Value]:
    permanent = section.factors.permanent
    if section.water.table or any(layer.water for layer in section.layers):
        weight = section.water.unit_weight
        yield _Value("Weight, water", weight, permanent * weight, UNIT_WEIGHT, "permanent")
    for load in section.loads:
        if isinstance(load, LineLoad):
            size, quantity = load.force, LINE_LOAD
        else:
            size, quantity = max(load.left_pressure, load.right_pressure), PRESSURE
        kind, factor = "variable" if load.variable else "permanent", load_factor(load, section)
        if factor == getattr(section.factors, kind):
            yield _Value(
                f"Load at {section.offset_text(load.left)}", size, factor * size, quantity, kind
            )
    if (force := -section.wall_force) > 0:
        yield _Value("Outward wall force", force, permanent * force, LINE_LOAD, "permanent")
