"""A first spacing and length, by hand rules."""

import math
from dataclasses import replace

from snailpy import limits
from snailpy.checks import formulas
from snailpy.checks.nails import nail_loads, required_on_nail, retained, soils_at_face
from snailpy.errors import InputError
from snailpy.model.parts import Search
from snailpy.model.section import Section, with_values
from snailpy.model.variables import LEVEL, numbered
from snailpy.units import FOOT, LENGTH, to_si

# Steps of spacing and of length, and the widest spacing that is usual.
_PRACTICE = {"english": (0.5 * FOOT, FOOT, 6.5 * FOOT), "metric": (0.1, 0.5, 2.0)}


def size(section: Section) -> Section:
    """The section with a square layout from its bar, hole and inclination, and a search to suit."""
    if not section.nails:
        raise InputError("N = 0: sizing needs a bar, a hole and a bond to work with")
    soil, nail, height = retained(section), section.levels[0], section.height
    spacing_step, length_step, widest = _PRACTICE[section.units]
    factor = required_on_nail(section, "FSBAR")
    exact = formulas.square_spacing(
        nail.yield_stress * nail.bar_area, factor, soil.ka, soil.unit_weight, height
    )
    spacing = to_si(math.floor(min(exact, widest, height) / spacing_step + 1e-9), spacing_step)
    bond = nail.bond_factor * min(each.bond or 0.0 for each, _ in soils_at_face(section))
    if not spacing or not bond:
        raise InputError(f"no layout can be sized: the {'bond' if spacing else 'bar'} is too weak")
    # The levels share the height evenly, with about half a spacing above and below.
    count = min(math.ceil(height / spacing - 1e-9), limits.MAX_LEVELS)
    vertical = to_si(math.ceil(height / count / spacing_step - 1e-9), spacing_step)
    while (count - 1) * vertical > height - vertical / 2:
        count -= 1
    first = to_si(round((height - (count - 1) * vertical) / spacing_step), spacing_step / 2)
    per_level = numbered(section.values, LEVEL)
    common = {n: v for n, v in section.values.items() if n not in per_level}
    values = common | {"N": count, "SV1": first, "SV": vertical, "SH": spacing}
    spaced = with_values(section, values)
    load, top = nail_loads(spaced)[0], spaced.levels[0]
    anchor = formulas.anchor_length(
        load, required_on_nail(section, "FSPULL"), top.hole_diameter, bond
    )
    active = max(formulas.active_length(top.head, top.inclination, soil.phi), top.unbonded_length)
    length = to_si(math.ceil(min(anchor + active, 1e4) / length_step), length_step)
    end = to_si(math.ceil((section.crest[0] + length + height) / length_step), length_step)
    search = Search(end=end, depth=section.search.depth, depth_steps=section.search.depth_steps)
    shown = [LENGTH.show(value, section.units, 3) for value in (exact, active, anchor)]
    notes = (
        f"sized by hand rules, with Ka = {soil.ka:.3f} and no cohesion, surcharge or water: the "
        f"bar allows a spacing of {shown[0]}; the top nail needs {shown[1]} in the active wedge "
        f"and {shown[2]} beyond it, at the weakest bond. Any layout in the input is replaced",
    )
    return replace(
        with_values(section, values | {"LE": length}), search=search, notes=(*section.notes, *notes)
    )
