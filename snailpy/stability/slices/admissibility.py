"""Signs that Spencer's method has found a state that soil cannot be in."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

from snailpy.model.geometry import Point

_STEEPEST_SIDE_FORCE = 60.0  # degrees
_MOST_TENSION = 0.1  # of the sliding mass's weight
_SHARPEST_CORNER = 45.0  # degrees turned: a rigid slice cannot round a V without shearing
_ONE_CORNER = 0.1  # of the chord: corners as near as this count as one
_SHARPEST_HUMP = 10.0  # degrees turned the other way


def faults_of(
    base: Sequence[Point], theta: float, side_tension: float, weight: float
) -> Iterator[str]:
    """A circle has no `base` of corners. `theta` is in degrees, and the forces in kN/m."""
    if abs(theta) > _STEEPEST_SIDE_FORCE:
        yield f"its side forces are steeper than {_STEEPEST_SIDE_FORCE:g} degrees"
    if side_tension > _MOST_TENSION * weight:
        yield f"its slices pull on each other with over {_MOST_TENSION:.0%} of their weight"
    if not base:
        return
    angles = [math.degrees(math.atan2(y1 - y0, x1 - x0)) for (x0, y0), (x1, y1) in pairwise(base)]
    turns = [after - before for before, after in pairwise(angles)]
    near = _ONE_CORNER * math.dist(base[0], base[-1])
    corners = list(zip(base[1:-1], turns, strict=True))
    bends = (sum(turn for at, turn in corners if math.dist(at, here) < near) for here, _ in corners)
    if any(bend > _SHARPEST_CORNER for bend in bends):
        yield "it has a V-shaped corner"
    if any(turn < -_SHARPEST_HUMP for turn in turns):
        yield "it is humped, so that no block could slide on it"
