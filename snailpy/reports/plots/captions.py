"""The lines under a drawing that describe its soils and loads."""

from snailpy.model.cross_section import CrossSection
from snailpy.model.loads import LineLoad, Load
from snailpy.model.soils import Soil
from snailpy.units import BOND_STRESS, LENGTH, LINE_LOAD, PRESSURE, STRENGTH_GRADIENT, UNIT_WEIGHT


def soil_caption(soil: Soil, section: CrossSection) -> str:
    units = section.units
    weight = f"γ = {UNIT_WEIGHT.show(soil.unit_weight, units)}"
    if soil.saturated_weight:
        weight += f" ({UNIT_WEIGHT.from_si(soil.saturated_weight, units):.4g} saturated)"
    cohesion = f"c = {PRESSURE.show(soil.cohesion, units)}"
    if soil.cohesion_gradient:
        cohesion += f" + {STRENGTH_GRADIENT.show(soil.cohesion_gradient, units)}"
    parts = [weight, f"φ = {soil.friction_angle:.4g}°", cohesion]
    if soil.ru is not None:
        parts.append(f"ru = {soil.ru:g}")
    if soil.bond is not None:
        more = f" + {soil.bond_coefficient:g} σ′v" if soil.bond_coefficient else ""
        parts.append(f"bond = {BOND_STRESS.show(soil.bond, units)}{more}")
    name = soil.label if len(soil.label) <= 24 else f"{soil.label[:23]}…"
    return f"{name[0].upper()}{name[1:]}:  " + ",  ".join(parts).replace("m3", "m³")


def load_caption(load: Load, section: CrossSection) -> str:
    units = section.units
    if isinstance(load, LineLoad):
        text = f"Line load:  {LINE_LOAD.show(load.force, units)},  {section.offset_text(load.x)}"
    else:
        ends = [(load.left, load.left_pressure), (load.right, load.right_pressure)]
        (start, first), (end, second) = ends[:: section.frame.direction]
        pressures = dict.fromkeys(PRESSURE.show(each, units) for each in (first, second))
        place = f"{section.offset_text(start)} to {section.offset_text(end).removeprefix('x = ')}"
        text = f"Surcharge:  {' to '.join(pressures)},  {place}"
    if load.level is not None:
        level = LENGTH.show(section.frame.to_survey((0.0, load.level))[1], units, 6)
        text += f",  buried at elevation {level}"
    return f"{text},  variable" if load.variable else text
