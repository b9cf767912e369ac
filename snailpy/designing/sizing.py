"""A first spacing and length, by the hand rules of the Menara Dea design study."""

import math
from dataclasses import replace
from typing import NamedTuple

from snailpy import limits
from snailpy.checks import formulas
from snailpy.checks.nails.hand_load import (
    in_active_wedge,
    nailed_faces,
    required_on_nail,
    retained,
    soils_at_face,
)
from snailpy.designing.choices import EvenRows, FirstLayout
from snailpy.errors import InputError
from snailpy.ground.strata import Strata
from snailpy.model.cross_section import CrossSection
from snailpy.model.nails import tributary_heights
from snailpy.units import FOOT, LENGTH, to_si


class _Practice(NamedTuple):
    """The steps in which walls are built, and the widest spacing that is usual, in m."""

    spacing_step: float
    length_step: float
    widest: float


_PRACTICE = {"english": _Practice(0.5 * FOOT, FOOT, 6.5 * FOOT), "metric": _Practice(0.1, 0.5, 2.0)}


def first_layout(section: CrossSection) -> FirstLayout:
    """A square layout on every nailed face, from the top row's bar, hole and inclination."""
    strata, nail, faces = Strata(section), section.nails[0], nailed_faces(section)
    soil, height = retained(strata), faces[-1].crest[1] - faces[0].foot[1]
    spacing_step, length_step, widest = _PRACTICE[section.units]
    factor = required_on_nail(section, section.factors_in("static").bar)
    exact = formulas.square_spacing(nail.bar_capacity, factor, soil.ka, soil.unit_weight, height)
    spacing = to_si(math.floor(min(exact, widest, height) / spacing_step + 1e-9), spacing_step)
    bond = nail.bond_factor * min(each.soil.bond or 0.0 for each in soils_at_face(strata))
    if not spacing or not bond:
        raise InputError(f"no layout can be sized: the {'bond' if spacing else 'bar'} is too weak")
    rows = {face: _rows(face.height, spacing, spacing_step) for face in faces}
    span = max(
        max(tributary_heights([each.spacing] * each.rows, face.height))
        for face, each in rows.items()
    )
    load = formulas.nail_load(soil.ka, soil.unit_weight, height, span, spacing)
    factor = required_on_nail(section, section.factors_in("static").pullout)
    anchor = formulas.anchor_length(load, factor, nail.hole_diameter, bond)
    tops = (
        replace(nail, face=number, head=face.point_at(face.crest[1] - rows[face].first_depth))
        for number, face in enumerate(section.faces)
        if face in rows
    )
    active = max(nail.unbonded_length, *(in_active_wedge(section, top, soil.phi) for top in tops))
    length = _rounded_up(min(anchor + active, 1e4), length_step)
    allowed, inside, beyond = (LENGTH.show(v, section.units, 3) for v in (exact, active, anchor))
    which = "the" if len(faces) == 1 else "the worst tier's"
    note = (
        f"sized by hand rules, with Ka = {soil.ka:.3f} and no cohesion, surcharge or water: the "
        f"bar allows a spacing of {allowed}; {which} top nail needs {inside} in the active wedge "
        f"and {beyond} beyond it, at the weakest bond. Any layout in the input is replaced"
    )
    return FirstLayout(
        faces=[rows.get(face) for face in section.faces],
        horizontal_spacing=spacing,
        length=length,
        search_end=_rounded_up(section.crest[0] + length + height, length_step),
        note=note,
    )


def _rows(height: float, spacing: float, step: float) -> EvenRows:
    """Rows that share a face's height evenly, with about half a spacing above and below."""
    count = min(math.ceil(height / spacing - 1e-9), limits.MAX_LEVELS)
    vertical = _rounded_up(height / count, step)
    while (count - 1) * vertical > height - vertical / 2:
        count -= 1
    first = to_si(round((height - (count - 1) * vertical) / step), step / 2)
    return EvenRows(count, first, vertical)


def _rounded_up(length: float, step: float) -> float:
    return to_si(math.ceil(length / step - 1e-9), step)
