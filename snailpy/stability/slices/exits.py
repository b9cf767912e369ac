"""Where the surfaces of a search come out: at a toe, on a face, on a bench, or in front."""

from collections.abc import Iterator
from typing import NamedTuple

from snailpy.model.cross_section import CrossSection
from snailpy.model.geometry import Point, crossings
from snailpy.model.nails import Face
from snailpy.stability.slices.results import Exit

_ON_FACE = 1e-6  # m


class Place(NamedTuple):
    """A point of a face or, without one, anywhere on the ground in front of that face's foot."""

    face: int
    point: Point | None = None


def place_of(section: CrossSection, point: Point) -> Place:
    """The place of a point of the ground that is no further back than the highest crest."""
    x, y = point
    for number, face in enumerate(section.faces):
        if x < face.foot[0] - _ON_FACE:
            return Place(number)
        if x <= face.crest[0] + _ON_FACE and y < face.crest[1]:
            return Place(number, point)
    return Place(len(section.faces) - 1, point)


def exit_kind(section: CrossSection, point: Point) -> Exit:
    """Which kind of exit a surface has that comes out at this point."""
    place = place_of(section, point)
    if place.point and point[1] > section.faces[place.face].foot[1] + _ON_FACE:
        return "face"
    if place.face:
        return "bench"
    return "toe" if place.point else "below the toe"


def places(section: CrossSection, face_exits: bool, crack_depth: float) -> Iterator[Place]:
    """Every place from which a search starts."""
    for number, face in enumerate(section.faces):
        if number == 0 or face.foot[0] > section.faces[number - 1].crest[0] + 1e-3:
            yield Place(number)
        yield Place(number, face.foot)
        if face_exits and section.nail_values != "tieback":
            heights = _heights_on(section, number, crack_depth)
            yield from (Place(number, face.point_at(y)) for y in heights)


def _heights_on(section: CrossSection, number: int, crack_depth: float) -> list[float]:
    """At each nail head, or by tenths up a bare face; and where a soil boundary meets the face."""
    face = section.faces[number]
    foot, rows = face.foot[1], [nail for nail in section.nails if nail.face == number]
    heights = {nail.head[1] for nail in rows} or {foot + face.height * k / 10 for k in range(1, 9)}
    heights |= {y for _, y in boundaries_on(section, face)}
    highest = foot + 0.99 * face.height - crack_depth
    if rows:
        # The strip above the first row is for the facing and the first lift to hold.
        highest = min(highest, rows[0].head[1] - _ON_FACE)
    # Nails across a crack are not counted, so a block held by those alone is no fair trial.
    if rows and rows[0].depth < crack_depth:
        highest = max((n.head[1] for n in rows if n.depth > crack_depth), default=foot) - 1e-6
    return sorted(y for y in heights if foot + _ON_FACE < y < highest)


def boundaries_on(section: CrossSection, face: Face) -> Iterator[Point]:
    for layer in section.layers:
        if layer.top:
            line = layer.top.between(face.foot[0] - 1, face.crest[0] + 1)
        else:
            line = [*layer.outline, layer.outline[0]] if layer.outline else []
        for k in range(1, len(face.points)):
            yield from crossings(line, face.points[k - 1], face.points[k])
