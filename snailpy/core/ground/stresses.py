"""Overburden, pore pressure and cohesion within one band. They are worked out nowhere else."""

import math

from snailpy.core.ground.lookup import at
from snailpy.core.ground.records import NO_LINE, Band, Boundary, Plane, Site, Strip
from snailpy.core.jit import inline, kernel
from snailpy.core.records import TOLERANCE, RecordTable


@inline
def _rising_below(plane: Plane, rate: float, at0: float, slope: float) -> None:
    """Make the plane `rate` times the depth below the line y = at0 + slope x."""
    plane.at0, plane.per_x, plane.per_y = rate * at0, rate * slope, -rate


@kernel
def fill_band(
    site: Site,
    boundaries: RecordTable[Boundary],
    strip: Strip,
    above: Band,
    band: Band,
    number: int,
) -> None:
    """Give the band, whose top is set, the soil of layer `number`.

    Overburden      σv = σv(top) + γ (y_top − y)     γ is the saturated weight below the water
    Pore pressure   u = γw (y_w − y)                 y_w is the layer's own piezometric line,
                                                     or else the water table
                    u = ru σv + any standing water   where the soil has an ru (Bishop & Morgenstern)
    Cohesion        c = c0 + k (y_0 − y)             y_0 is the datum, or else the layer's top

    Stresses are in kPa, heights in m, γ in kN/m3 and k in kPa/m.
    """
    layer, middle = site.layers[number], 0.5 * (strip.left + strip.right)
    water = strip.water if layer.water == NO_LINE else boundaries[layer.water].line
    drowned = at(water, middle) >= at(band.top, middle) - TOLERANCE
    unit_weight = layer.saturated_weight if drowned else layer.unit_weight
    heavier, overburden = unit_weight + above.overburden.per_y, band.overburden
    overburden.at0 = above.overburden.at0 + heavier * band.top.at0
    overburden.per_x = above.overburden.per_x + heavier * band.top.slope
    overburden.per_y = -unit_weight

    pore = band.pore_pressure
    if layer.has_ru:
        pore.at0 = layer.ru * overburden.at0 + strip.pond.at0
        pore.per_x = layer.ru * overburden.per_x + strip.pond.slope
        pore.per_y = layer.ru * overburden.per_y
    elif water.at0 > -math.inf:
        _rising_below(pore, site.water_weight, water.at0, water.slope)
    else:
        pore.at0 = pore.per_x = pore.per_y = 0.0

    top = boundaries[layer.entered_by].line
    at0, slope = (layer.datum, 0.0) if layer.has_datum else (top.at0, top.slope)
    _rising_below(band.cohesion_gain, layer.cohesion_gradient, at0, slope)
    band.layer, band.cohesion = number, layer.cohesion
    band.phi = math.radians(layer.friction_angle)
    band.tan_phi = math.tan(band.phi)
