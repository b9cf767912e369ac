"""What a design may choose from, where the user has not said."""

import math

from snailpy.designing.values_to_try import steps
from snailpy.model.cross_section import CrossSection
from snailpy.units import DIAMETER, LENGTH

_BARS = {"english": [0.75, 0.875, 1.0, 1.128, 1.27, 1.41], "metric": [20.0, 25.0, 28.0, 32.0, 36.0]}
# Length step; least and greatest spacing, and its step.
_INCREMENTS = {"english": (1.0, 3.0, 6.5, 0.5), "metric": (0.5, 1.0, 2.0, 0.1)}
_FIRST_DEPTHS = {"english": steps(1, 3, 0.5), "metric": steps(0.3, 1, 0.1)}
_SHALLOWEST_ROW = 0.01  # ft or m: a row may be drawn at the very crest, but is not designed so


def default_bounds(section: CrossSection) -> dict[str, list[float]]:
    """Usual practice, stretched to take in the section's own layout; in the file's units."""
    units, nails = section.units, section.nails
    step, least, most, spacing_step = _INCREMENTS[units]
    height = LENGTH.from_si(section.height, units)
    lowest = LENGTH.from_si(min(section.faces[nail.face].height for nail in nails), units)
    shortest = lowest * (0.6 if section.code.is_gec7 else 0.5)
    longest = max(2 * height, *(LENGTH.from_si(nail.length, units) for nail in nails))
    step *= math.ceil((longest - shortest) / step / 60)
    widest = max(max(n.horizontal_spacing, n.vertical_spacing) for n in nails)
    extra = round(min(LENGTH.from_si(widest, units), 1.5 * most) / spacing_step) * spacing_step
    spacings = steps(least, round(max(most, extra), 1), spacing_step)
    own_bar = float(DIAMETER.exact(nails[0].bar_diameter, units))
    hole = DIAMETER.from_si(min(nail.hole_diameter for nail in nails), units)
    # The usual sizes are solid bars.
    bars = [] if any(nail.bar_inner_diameter for nail in nails) else _BARS[units]
    first, last = (math.ceil(end / step - 1e-9) * step for end in (shortest, longest))
    own_depth = float(LENGTH.exact(nails[0].depth, units))
    own_depth = max(own_depth, _SHALLOWEST_ROW)
    depths = [depth for depth in _FIRST_DEPTHS[units] if depth < lowest / 2]
    return {
        "nails.length": steps(first, last, step),
        "nails.horizontal_spacing": spacings,
        "nails.vertical_spacing": spacings,
        "nails.first_depth": sorted({own_depth, *depths}),
        "nails.inclination": [10.0, 15.0, 20.0],
        "nails.bar_diameter": sorted({own_bar, *(bar for bar in bars if bar <= hole / 3)}),
    }
