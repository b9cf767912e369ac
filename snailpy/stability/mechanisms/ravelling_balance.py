"""The infinite slope's closed form, for a stretch of ground that ravels."""

import math
from typing import NamedTuple

from snailpy.calculation.parts import Column, Figure, Part, Table
from snailpy.core.ground.lookup import band_at, stress_at, strip_at
from snailpy.ground.tabulation import Tabulation
from snailpy.stability.mechanisms.results import Mechanism, SlipLine
from snailpy.units import ANGLE, RATIO, UNIT_WEIGHT

_SKIN = 1e-4  # m: the depth at which the soil is looked at
_FORMULA = (
    "A thin layer slides on a slope at β. A unit of its volume takes bx = −kh γ − ∂u/∂x into the "
    "ground and by = −(1 − kv) γ − ∂u/∂y upward, where u is the pore pressure. Along the slope it "
    "is S = |bx cos β + by sin β|, and into it N = bx sin β − by cos β. Then F = N tan φ / S."
)
_COLUMNS = (
    Column("slope", "β", ANGLE),
    Column("phi", "φ", ANGLE),
    Column("weight", "γ", UNIT_WEIGHT),
    Column("kh", "kh", RATIO),
    Column("kv", "kv", RATIO),
    Column("pore_x", "∂u/∂x", UNIT_WEIGHT),
    Column("pore_y", "∂u/∂y", UNIT_WEIGHT),
    Column("along", "S", UNIT_WEIGHT),
    Column("normal", "N", UNIT_WEIGHT),
)


class _Layer(NamedTuple):
    """In the order of the columns."""

    slope: float
    phi: float
    weight: float
    kh: float
    kv: float
    pore_x: float
    pore_y: float
    along: float
    normal: float

    @property
    def fs(self) -> float:
        holding = max(self.normal, 0.0) * math.tan(math.radians(self.phi))
        return holding / self.along if self.along else math.inf


def ravelling_part(laid: Tabulation, mechanism: Mechanism) -> Part:
    """The whole stretch must slide, so its strongest part decides."""
    layer = max((_layer(laid, line) for line in mechanism.lines), key=lambda each: each.fs)
    notes, figures = [_FORMULA], [Figure("fs", "F = N tan φ / S", layer.fs)]
    if layer.fs > 1.005 * mechanism.fs:
        notes.append("But here the water pressure lifts the layer, so that no strength holds it.")
        figures = []
    tables = [Table("layer", _COLUMNS, [layer])]
    return Part(
        key="work_balance",
        title="Balance of the surface",
        notes=notes,
        tables=tables,
        figures=figures,
    )


def _layer(laid: Tabulation, line: SlipLine) -> _Layer:
    (x0, y0), (x1, y1), ground = line.start, line.end, laid.ground
    slope = math.atan2(y1 - y0, x1 - x0)
    cos, sin = math.cos(slope), math.sin(slope)
    x, y = (x0 + x1) / 2 + _SKIN * sin, (y0 + y1) / 2 - _SKIN * cos
    strip = ground.strips[strip_at(ground, x)]
    band = ground.bands[band_at(ground.bands, strip, x, y, strip.first_band + 1)]
    weight, pore, quake = -float(band.overburden.per_y), band.pore_pressure, laid.section.earthquake
    ux, uy = (float(pore.per_x), float(pore.per_y)) if stress_at(pore, x, y) > 0 else (0.0, 0.0)
    bx, by = -quake.kh * weight - ux, -(1 - quake.kv) * weight - uy
    angles = math.degrees(slope), math.degrees(band.phi)
    along, normal = abs(bx * cos + by * sin), bx * sin - by * cos
    return _Layer(*angles, weight, quake.kh, quake.kv, ux, uy, along, normal)
