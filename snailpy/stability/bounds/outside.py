"""How far the mesh reaches, and whether its stresses can be carried on for ever beyond that.

Beside the mesh, in level ground, the stresses carry on unchanged along each level, with no shear
and with the overburden for σy. Beneath it there is no shear either, and both σx and σy grow by the
soil's weight, from one value of σx all along the bottom. Where that cannot be done, the ground
beyond is taken as firm, and the proof says so.
"""

import math
from typing import Any, NamedTuple

import numpy as np

from snailpy.stability.bounds.materials import Materials, on_line
from snailpy.stability.mechanisms.terrain import Box, Terrain

_DEEPEST = 12.0  # of the wall's sizes: a layer further under the toe is left outside
# The ground beneath may use this share of its strength; more would hold the proof back.
_EASY = 0.7


class Outside(NamedTuple):
    """The box that is meshed, and the sides past which the stresses carry on for ever."""

    box: Box
    open_in_front: bool
    open_behind: bool
    stress_beneath: float | None  # kPa, σx along the bottom; None on a firm base


def outside_of(terrain: Terrain, materials: Materials, fs: float) -> Outside:
    """Choose the box, and find where the ground beyond it stands by itself at this F."""
    box = _enclosing_the_layers(terrain, materials)
    first, last = materials.strips[0], materials.strips[-1]
    in_front = first["right"] > box.left and _is_level(materials, first)
    behind = last["left"] < box.right and _is_level(materials, last)
    beneath = _stress_beneath(materials, box, fs) if in_front and behind else None
    return Outside(box, bool(in_front), bool(behind), beneath)


def _enclosing_the_layers(terrain: Terrain, materials: Materials) -> Box:
    """The region of the search for mechanisms, or a larger one if a layer lies deeper."""
    (left, right, bottom), (x, y) = terrain.limits, terrain.section.toe
    bottom = min(bottom, min(height for _, height in terrain.profile) - terrain.size)
    lowest = materials.bands["top"][materials.strips_at(x)["last_band"]]
    depth = y - float(on_line(lowest, x)) + terrain.size
    # In an earthquake, ground without limit of depth fails at any F.
    if y - bottom < depth < _DEEPEST * terrain.size and not materials.site.kh:
        return Box(min(left, x - 1.5 * depth), max(right, terrain.back + 1.5 * depth), y - depth)
    return Box(left, right, bottom)


def _is_level(materials: Materials, strip: Any) -> bool:
    bands = materials.bands[strip["first_band"] + 1 : strip["last_band"] + 1]
    tilts = [
        *bands["top"]["slope"],
        *bands["pore_pressure"]["per_x"],
        *bands["cohesion_gain"]["per_x"],
    ]
    return not any([*tilts, strip["pond"]["slope"], strip["surcharge"]["slope"], materials.site.kh])


def _stress_beneath(materials: Materials, box: Box, fs: float) -> float | None:
    """The mean of the greatest and least overburden, if one soil bears both with ease."""
    strips = materials.strips
    bands = materials.bands[strips["last_band"]]
    ends = np.clip(np.column_stack([strips["left"], strips["right"]]), box.left, box.right)
    if len(set(bands["layer"])) > 1 or (on_line(bands["top"][:, None], ends) < box.bottom).any():
        return None
    points = np.stack([ends, np.full_like(ends, box.bottom)], axis=-1)
    centres = points.mean(axis=1)
    soil, vertical = materials.soils(centres, points), materials.vertical_stress(centres, points)
    if (-bands["pore_pressure"]["per_y"] > (1 - materials.site.kv) * soil.unit_weight).any():
        return None
    sideways, tan_phi = float(vertical.min() + vertical.max()) / 2, float(soil.tan_phi[0])
    strength = soil.cohesion + ((vertical + sideways) / 2 - soil.pore_pressure) * tan_phi
    is_easy = np.abs(vertical - sideways) / 2 <= _EASY * strength / math.hypot(fs, tan_phi)
    return sideways if is_easy.all() else None
