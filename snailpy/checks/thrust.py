"""The earth pressure on a line through a section, such as the back of the nailed block.

Units are m, kN, kPa and degrees. A line's stretches run from its top down.
"""

import math
from collections.abc import Sequence
from itertools import groupby, pairwise

from snailpy.errors import InputError
from snailpy.ground.strata import Stretch
from snailpy.model.codes import UNDRAINED
from snailpy.model.cross_section import CrossSection
from snailpy.model.loads import LineLoad, Load, StripLoad
from snailpy.walls.coefficients import coulomb, mononobe_okabe, rankine
from snailpy.walls.pressure import Law, PressureBand, Profile, Stratum, Theory, rankine_law


def is_undrained(stretch: Stretch) -> bool:
    return stretch.soil.friction_angle < UNDRAINED


def height_of(stretch: Stretch) -> float:
    return abs(stretch.end[1] - stretch.start[1])


def greatest_surcharge(loads: Sequence[Load], left: float, width: float) -> float:
    """The greatest pressure on this width of ground, in kPa. Line loads are spread over it."""
    right = left + width
    strips = [load for load in loads if isinstance(load, StripLoad)]
    edges = {x for load in strips for x in (load.left, load.right) if left < x < right}
    just_inside = (
        x for a, b in pairwise(sorted({left, right, *edges})) for x in (a + 1e-9, b - 1e-9)
    )
    greatest = max(
        sum(load.pressure_at(x) for load in strips if load.left <= x < load.right)
        for x in just_inside
    )
    lines = (load for load in loads if isinstance(load, LineLoad) and left < load.x <= right)
    return greatest + sum(load.force for load in lines) / width


def profile_of(section: CrossSection, line: Sequence[Stretch], surcharge: float) -> Profile:
    """The ground on a line, with mean cohesions, and still water of the pore pressure's thrust."""
    layers = []
    for (soil, weight), grouped in groupby(line, lambda each: (each.soil, each.unit_weight)):
        alike = list(grouped)
        thickness = sum(map(height_of, alike))
        cohesion = sum(each.mean_cohesion * height_of(each) for each in alike) / thickness
        layers.append(Stratum(thickness, weight, weight, soil.friction_angle, cohesion))
    return Profile(layers, surcharge, _water_depth(section, line), section.water.unit_weight)


def _water_depth(section: CrossSection, line: Sequence[Stretch]) -> float:
    """From the thrust P = γw h² / 2."""
    water, (x, y) = section.water, line[0].start
    if water.table and not water.drained and water.table.height_at(x) >= y:
        return 0.0
    thrust = sum(height_of(each) * sum(each.pore_pressures) / 2 for each in line)
    depth = sum(map(height_of, line)) - math.sqrt(2 * thrust / water.unit_weight)
    return round(depth, 9) if thrust else math.inf


def block_law(slope: float, height: float, undrained: bool) -> Theory:
    """Rankine's pressure without cohesion, but for any `undrained` strength that is counted.

        p = Ka (σ' + γ H tan β / 2) − 2 Su √Ka        in an undrained soil

    Such a soil has no Rankine state under a slope β, so the ground above the top of the line, out
    to its height H, acts as a surcharge.
    """

    def law(soil: Stratum) -> Law:
        if not (undrained and soil.friction_angle < UNDRAINED):
            return rankine_law(slope)(soil._replace(cohesion=0.0))
        k = rankine(soil.friction_angle)
        above = soil.unit_weight * height * math.tan(math.radians(slope)) / 2
        return Law(k, k * above - 2 * soil.cohesion * math.sqrt(k))

    return law


def seismic_thrust(
    line: Sequence[Stretch], surcharge: float, kh: float, kv: float, slope: float, undrained: bool
) -> list[PressureBand]:
    """The thrust that an earthquake adds, acting 0.6 H above the foot (Seed and Whitman).

        ΔP = Σ ((1 − kv) Kae − Ka) σ' h        over stretches of height h and mean stress σ'

    Kae is Mononobe-Okabe's. Pore water moves with the soil, so kh is multiplied by the total over
    the effective unit weight: by 1 / (1 − ru) in a soil that has ru.
    """
    added, total, at_surface = 0.0, surcharge, line[0].pore_pressures[0]
    if not line[0].soil.ru:
        total += at_surface  # the weight of any water that stands on the ground
    for each in line:
        height, (upper, lower) = height_of(each), each.pore_pressures
        stress = total + each.unit_weight * height / 2
        total += each.unit_weight * height
        if undrained and is_undrained(each):
            added += height * _undrained_increase(stress, each.mean_cohesion, kh, kv)
            continue
        ru = each.soil.ru or (lower - upper) / height / each.unit_weight
        if ru >= 1:
            raise InputError(f"{each.soil.label} has no effective weight")
        phi, angles = each.soil.friction_angle, (slope, 0.0, slope)
        increase = (1 - kv) * mononobe_okabe(phi, kh / (1 - ru), kv, *angles) - coulomb(
            phi, *angles
        )
        added += increase * max(stress - (upper + lower) / 2, 0.0) * height
    height = sum(map(height_of, line))
    # Four to one from top to bottom puts the centroid at 0.6 H.
    upper, lower = 1.6 * added / height, 0.4 * added / height
    dip = 0.0 if undrained and any(map(is_undrained, line)) else slope
    return [PressureBand("earthquake", 0.0, height, upper, lower, dip)] if added else []


def _undrained_increase(stress: float, strength: float, kh: float, kv: float) -> float:
    """The mean pressure that an earthquake adds on the worst plane wedge with φ = 0, in kPa.

    Δp = 2 Su − 2 √(Su (Su − kh σ)) − kv σ        σ is the mean total vertical stress
    """
    if strength < kh * stress:
        raise InputError("the earthquake alone shears the undrained soil")
    return 2 * strength - 2 * math.sqrt(strength * (strength - kh * stress)) - kv * stress
