"""A first spacing and length, by the hand rules of the Menara Dea design study."""

import math
from dataclasses import replace
from typing import NamedTuple

from snailpy import limits
from snailpy.checks import formulas
from snailpy.checks.nails import nail_loads, required_on_nail, retained, soils_at_face
from snailpy.errors import InputError
from snailpy.model.parts import Search
from snailpy.model.section import Section, with_values
from snailpy.model.variables import LEVEL, numbered
from snailpy.units import FOOT, LENGTH, to_si


class _Practice(NamedTuple):
    """The steps in which walls are built, and the widest spacing that is usual, in m."""

    spacing_step: float
    length_step: float
    widest: float


_PRACTICE = {"english": _Practice(0.5 * FOOT, FOOT, 6.5 * FOOT), "metric": _Practice(0.1, 0.5, 2.0)}


def size(section: Section) -> Section:
    """The section with a square layout from its bar, hole and inclination, and a search to suit.

    The values common to all levels are used, and those of single levels are dropped.
    """
    nails, height = section.nails, section.height
    if not nails:
        raise InputError("N = 0: sizing needs a bar, a hole and a bond to work with")
    soil = retained(section)
    spacing_step, length_step, widest = _PRACTICE[section.units]
    strength = nails.yield_stress * math.pi / 4 * nails.bar_diameter**2
    factor = required_on_nail(section, "FSBAR")
    exact = formulas.square_spacing(strength, factor, soil.ka, soil.unit_weight, height)
    spacing = to_si(math.floor(min(exact, widest, height) / spacing_step + 1e-9), spacing_step)
    bond = nails.bond_factor * min(each.bond or 0.0 for each, _ in soils_at_face(section))
    if not spacing or not bond:
        raise InputError(f"no layout can be sized: the {'bond' if spacing else 'bar'} is too weak")
    count, first, vertical = _levels(height, spacing, spacing_step)
    per_level = numbered(section.values, LEVEL)
    common = {n: v for n, v in section.values.items() if n not in per_level}
    values = common | {"N": count, "SV1": first, "SV": vertical, "SH": spacing}
    spaced = with_values(section, values)
    load, top = nail_loads(spaced)[0], spaced.levels[0]
    anchor = formulas.anchor_length(
        load, required_on_nail(section, "FSPULL"), top.hole_diameter, bond
    )
    active = max(formulas.active_length(top.head, top.inclination, soil.phi), top.unbonded_length)
    length = _rounded_up(min(anchor + active, 1e4), length_step)
    end = _rounded_up(section.crest[0] + length + height, length_step)
    search = Search(end=end, depth=section.search.depth, depth_steps=section.search.depth_steps)
    allowed, inside, beyond = (LENGTH.show(v, section.units, 3) for v in (exact, active, anchor))
    note = (
        f"sized by hand rules, with Ka = {soil.ka:.3f} and no cohesion, surcharge or water: the "
        f"bar allows a spacing of {allowed}; the top nail needs {inside} in the active wedge "
        f"and {beyond} beyond it, at the weakest bond. Any layout in the input is replaced"
    )
    return replace(
        with_values(section, values | {"LE": length}), search=search, notes=(*section.notes, note)
    )


def _levels(height: float, spacing: float, step: float) -> tuple[int, float, float]:
    """N, SV1 and SV that share the height evenly, with about half a spacing above and below."""
    count = min(math.ceil(height / spacing - 1e-9), limits.MAX_LEVELS)
    vertical = _rounded_up(height / count, step)
    while (count - 1) * vertical > height - vertical / 2:
        count -= 1
    first = to_si(round((height - (count - 1) * vertical) / step), step / 2)
    return count, first, vertical


def _rounded_up(length: float, step: float) -> float:
    return to_si(math.ceil(length / step - 1e-9), step)
