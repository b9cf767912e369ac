"""The records and status codes of the methods of slices."""

import numpy as np

from snailpy import limits
from snailpy.core.records import MAX_PIECES, record

BISHOP, SPENCER = 0, 1
SOLVED, BAD_SHAPE, UNDRIVEN, FALSE_ROOT, UNCONVERGED = range(5)

# Whitman and Bailey's limit on the divisor of a slice's normal force.
LEAST_DIVISOR = 0.2
ROOM = limits.MAX_SLICES + 2 * MAX_PIECES + limits.MAX_LEVELS + limits.MAX_SURFACE_POINTS

# (x, y) is the middle of the base, and moments are anticlockwise about it. Fields that end in
# _by_m are multiplied by m. A nail or other point load is a slice of no width, which keeps its
# effect exact however wide the true slices are.
SLICE = record(
    ("x y width cos sin cohesion uplift tan_phi", float),
    ("fx fy moment fx_by_m fy_by_m", float),
    ("x0 x1 x2", float),  # the excess force along the base, as a polynomial in m
)

# A sliding mass. Its base runs through the points, along the circle if radius > 0; a tension
# crack rises from the last point.
MASS = record(
    ("method wanted point_count soil_slices count", np.int64),
    ("crack crack_full xc yc radius m theta", float),
    ("tally", np.int64, 5),
    ("px py", float, limits.MAX_SURFACE_POINTS),
    ("crossings", float, limits.MAX_LEVELS),
    ("breaks", float, MAX_PIECES),
    ("slices", SLICE, ROOM),
)
