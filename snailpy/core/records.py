"""The fixed-size records that kernels read and fill. Python allocates them; kernels never do."""

from typing import Any

import numpy as np

from snailpy import limits

# Numba reads a record's fields as attributes, which a type checker cannot follow.
Record = Any
Array = Any

TOLERANCE = 1e-9  # metres: nearer than this is "on" a line
WORLD = 1e5  # metres: the section is tabulated from -WORLD to WORLD

AIR = 0  # layer 0; soil k is layer k
_LAYERS = limits.MAX_SOILS + 1
_SLOPES = limits.BACK_SLOPES + limits.FRONT_SLOPES
_CORNERS = _SLOPES + 4
# Enough for every corner, surcharge edge and water point, and every crossing among them.
MAX_STRIPS = (
    _CORNERS * (limits.MAX_SOILS + 2)
    + limits.MAX_SOILS**2 // 2
    + 2 * (limits.MAX_SURCHARGES + limits.MAX_WATER_POINTS)
)
MAX_PIECES = 2 * MAX_STRIPS
MAX_SPANS = 2 * (limits.MAX_SOILS + _CORNERS)
MAX_EXITS = 180 + _CORNERS + 2 * limits.MAX_SURCHARGES

ULTIMATE, TIEBACK = 0, 2  # values of FLAGT
NO_CONTROL, PUNCHING, PULLOUT, YIELD = 0, 1, 2, 3


def record(*groups: tuple[str, Any] | tuple[str, Any, int]) -> np.dtype[np.void]:
    """A record type from groups of (names, type) or (names, type, array length)."""
    return np.dtype(
        [(name, kind, tuple(size)) for names, kind, *size in groups for name in names.split()]
    )


def new(kind: np.dtype[np.void]) -> Record:
    """One zeroed record."""
    return np.zeros(1, kind)[0]


# Deck variables in SI, indexed as the deck numbers them. All are floats, so that a sweep can
# set any by its offset. Those that leave the trial wedges unchanged come last, from PD on.
INPUTS = record(
    ("H B NS KH PKH LS LN LA LB II JJ SD NTS", float),
    ("last_back last_front surcharges water_points water_weight", float),
    ("I S", float, _SLOPES + 1),
    ("GAM PHI COH XS1 YS1 XS2 YS2", float, _LAYERS),
    ("XL XR PL PR", float, limits.MAX_SURCHARGES + 1),
    ("XW YW", float, limits.MAX_WATER_POINTS + 1),
    ("PD N FLAGT crossing_rule", float),
    ("SIG", float, _LAYERS),
    ("LE AL SV SH PS FY D DD SIGF LU", float, limits.MAX_LEVELS + 1),
)

# A value that is linear within a strip: at0 + slope * x.
LINE = record(("at0 slope", float))

# A vertical band in which the ground, the water and every soil top are straight and do not cross.
# In layer k the soil's vertical stress is stress[k](x) - unit_weight[k] * y.
STRIP = record(
    ("left right", float),
    ("water surcharge pond", LINE),
    ("top stress", LINE, _LAYERS),
)

# A stretch of a straight line within one strip and one layer.
PIECE = record(("left right", float), ("strip layer", np.int64))

SITE = record(
    ("soils strip_count toe_strip corner_count", np.int64),
    ("kh kv water_weight face_push crest_x crest_y", float),
    ("unit_weight cohesion phi tan_phi", float, _LAYERS),
    ("corner_x corner_y", float, _CORNERS),
    ("boundary", LINE, _LAYERS),
    ("edges", float, MAX_STRIPS + 1),
    ("strips", STRIP, MAX_STRIPS),
    ("pieces", PIECE, MAX_PIECES),  # scratch, so each thread needs its own site
)

# A stretch of nail in one layer. For a crossing at s within it, the bond between head and
# crossing is before + rate * (s - start), and the bond beyond is total less that.
SPAN = record(("start end before rate total", float), ("layer", np.int64))

NAIL = record(
    ("x y cos sin length punching strength per_width", float),
    ("span_count", np.int64),
    ("spans", SPAN, MAX_SPANS),
)

# The soil above one straight base, from (x0, y0) on the left to (x1, y1).
WEDGE = record(
    ("x0 y0 x1 y1 cos sin", float),
    ("weight surcharge pond_down pond_push cohesion uplift tan_phi", float),
)

# A trial surface. `depth` indexes the passive zones, 0 being the toe itself.
TRIAL = record(
    ("node across up depth bilinear", np.int64),
    ("joint_cohesion joint_water", float),
    ("lower upper", WEDGE),
)

# The candidate passive wedges for one depth below the toe, and the latest answer for them.
PASSIVE = record(
    ("depth cohesion water tan_phi", float),
    ("solved_for push lift", float),
    ("weakest exit_count", np.int64),
    ("exits", WEDGE, MAX_EXITS),
)
