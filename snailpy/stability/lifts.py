"""The section at each excavation stage: a lift dug, and its own nails not yet in."""

from collections.abc import Iterator
from dataclasses import replace

from snailpy.model.cases import split_at_the_toe
from snailpy.model.cross_section import CrossSection
from snailpy.model.geometry import Polyline
from snailpy.model.loads import Load, StripLoad
from snailpy.model.nails import Face
from snailpy.model.soils import Soil
from snailpy.stability.results import Lift
from snailpy.stability.wedges.refinement import widened
from snailpy.units import FOOT

_OVERDIG = {"english": 2 * FOOT, "metric": 0.6}
SHALLOWEST = 0.05  # m: a lower lift does not stand open


def overdig(section: CrossSection) -> float:
    given = section.check_inputs.overdig
    return _OVERDIG[section.units] if given is None else given


def lifts(section: CrossSection) -> list[Lift]:
    """The lift of each row, from the top, without earthquake or crack.

    A lift goes `overdig` below its row, but not past the next. A face's last goes to its foot.
    """
    found: list[Lift] = []
    nails = section.nails
    for k, nail in enumerate(nails):
        face = section.faces[nail.face]
        depth = face.height
        if k + 1 < len(nails) and nails[k + 1].face == nail.face:
            depth = min(
                max(min(nail.depth + overdig(section), nails[k + 1].depth), SHALLOWEST), depth
            )
        floor = face.foot[1] if depth == face.height else face.crest[1] - depth
        is_first = k == 0 or nails[k - 1].face != nail.face
        top = face.crest[1] if is_first else found[-1].section.toe[1]
        found.append(Lift(k + 1, _dug_to(section, nail.face, floor, k), top - floor, is_first))
    return found


def _dug_to(section: CrossSection, number: int, floor: float, nailed: int) -> CrossSection:
    """With this face cut down to `floor`, level ground in front, and the top rows in place."""
    face = section.faces[number]
    toe = face.point_at(floor)
    stage = replace(
        section.without_earthquake(),
        faces=(
            Face((toe, *(p for p in face.points if p[1] > floor))),
            *section.faces[number + 1 :],
        ),
        nails=tuple(replace(nail, face=nail.face - number) for nail in section.nails[:nailed]),
        named_cases=(),
        check_inputs=replace(section.check_inputs, crack_depth=0.0, crack_full=False),
    )
    if toe != section.toe:
        behind = (p for p in section.ground.points if p[0] > toe[0] or (p[0] == toe[0] and p > toe))
        stage = replace(
            stage,
            ground=Polyline((toe, *behind), 0.0, section.ground.gradient_after),
            loads=tuple(_behind(section.loads, toe[0])),
            wall_force=min(section.wall_force, 0.0),
        )
    # Nobody counts on traffic in front of the face while it is being dug.
    loads = (x for x in split_at_the_toe(stage) if not (x.variable and x.right <= toe[0]))
    stage = widened(replace(stage, loads=tuple(loads)), below_toe=section.search.depth > 0)
    # The tiers above were stages themselves, with fewer nails than now.
    return replace(stage, search=replace(stage.search, upper_tiers="left out"))


def _behind(loads: tuple[Load, ...], x: float) -> Iterator[Load]:
    """Loads in front of a lift's toe would stand on ground that is not yet dug."""
    for load in loads:
        if load.left >= x:
            yield load
        elif isinstance(load, StripLoad) and load.right - x > 1e-6:
            yield replace(load, left=x, left_pressure=load.pressure_at(x))


def standing_open(lift: Lift) -> CrossSection:
    """The stage before its shotcrete: the lift is a bare face, with short-term cohesion."""
    stage = lift.section
    layers = tuple(replace(layer, soil=_short_term(layer.soil)) for layer in stage.layers)
    if lift.is_first:
        return replace(stage, layers=layers)
    face, *above = stage.faces
    edge = face.point_at(face.foot[1] + lift.open_height)
    bare = Face((*(p for p in face.points if p[1] < edge[1]), edge))
    faced = Face((edge, *(p for p in face.points if p[1] > edge[1])))
    nails = tuple(replace(nail, face=nail.face + 1) for nail in stage.nails)
    return replace(stage, layers=layers, faces=(bare, faced, *above), nails=nails)


def _short_term(soil: Soil) -> Soil:
    given = soil.short_term_cohesion
    return soil if given is None else replace(soil, cohesion=given)
