"""Where soil can slide out over much stronger ground in the face, taking the facing with it.

The facing then parts from that ground, and pulls every nail below at its head.
"""

from typing import NamedTuple

from snailpy.core.ground.lookup import cohesion_at, start_at
from snailpy.ground.tabulation import Tabulation
from snailpy.model.geometry import Point
from snailpy.model.nails import Face
from snailpy.stability.slices.exits import boundaries_on

_MUCH_STRONGER = 1.5
_MOST_EXITS = 4  # on one face
_HAIR = 1e-3  # m


class Parting(NamedTuple):
    """The face from its foot up to `exit`, and the friction of the ground there."""

    face: Face
    exit: Point
    tan_phi: float

    @property
    def points(self) -> list[Point]:
        return [*(point for point in self.face.points if point[1] < self.exit[1]), self.exit]


def partings_of(laid: Tabulation, face: Face) -> list[Parting]:
    """The places, from the foot up, at which this facing may leave stronger ground."""
    found, (_, foot), (_, crest) = [], face.foot, face.crest
    for y in sorted({y for _, y in boundaries_on(laid.section, face)}):
        if foot + 10 * _HAIR < y < crest - 10 * _HAIR:
            (below, tan_phi), (above, _) = (_strength(laid, face, y + d) for d in (-_HAIR, _HAIR))
            if below > _MUCH_STRONGER * above:
                found.append((above / below, Parting(face, face.point_at(y), tan_phi)))
    chosen = sorted(found, key=lambda each: each[0])[:_MOST_EXITS]
    return sorted((parting for _, parting in chosen), key=lambda parting: parting.exit[1])


def _strength(laid: Tabulation, face: Face, y: float) -> tuple[float, float]:
    """c + σ tan φ just behind the face, in kPa, under half the overburden; and tan φ."""
    x = face.point_at(y)[0] + 0.01 * _HAIR
    band = laid.ground.bands[start_at(laid.ground, x, y).band]
    stress = -0.5 * band.overburden.per_y * (face.crest[1] - y)
    return float(cohesion_at(band, x, y) + stress * band.tan_phi), float(band.tan_phi)
