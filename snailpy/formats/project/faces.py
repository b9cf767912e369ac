"""Finding the wall in the ground: which way it faces, its toe, its tiers and the nails' heads."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from snailpy.formats.project.outlines import GeometryError
from snailpy.model.geometry import Frame, Point, corners_of, nearest_on
from snailpy.model.nails import Face

GENTLEST_FACE = 20.0  # degrees: flatter ground is a face only if `toe` and `crest` say so
_BARE_TIER = 45.0  # degrees: ground this steep behind a nailed wall is searched, though bare
_LOWEST_TIER = 0.5  # m: a lower step is a kerb
_SAME_FACE = 2 / 3  # ground this steep, as a share of a face's angle, is more of that face
_NEAR = 0.02  # m: a typed toe or crest this near the ground is meant to be on it
_LEVEL = 1e-6  # m


class NailedFaces(NamedTuple):
    """`heads` has each row's face and head, in the order of the rows given."""

    faces: tuple[Face, ...]
    heads: list[tuple[int, Point]]


def _angle(a: Point, b: Point) -> float:
    """Of the ground from a to b, in degrees; positive where it rises."""
    return math.degrees(math.atan2(b[1] - a[1], abs(b[0] - a[0])))


def _meeting(corners: Sequence[Point], elevation: float, gentlest: float) -> dict[int, float]:
    """Each stretch of ground, by its first corner, that rises through the elevation; its angle."""
    return {
        k: _angle(a, b)
        for k, (a, b) in enumerate(pairwise(corners))
        if a[1] - _LEVEL <= elevation <= b[1] + _LEVEL and _angle(a, b) >= gentlest - 1e-9
    }


def _grown(corners: Sequence[Point], k: int, gentlest: float) -> range:
    """The corners of the face that holds stretch k."""
    low, high = k, k + 1
    while low > 0 and _angle(corners[low - 1], corners[low]) >= gentlest:
        low -= 1
    while high + 1 < len(corners) and _angle(corners[high], corners[high + 1]) >= gentlest:
        high += 1
    return range(low, high + 1)


def _nailed(corners: Sequence[Point], k: int) -> range:
    own = _angle(corners[k], corners[k + 1])
    return _grown(corners, k, max(_SAME_FACE * own, GENTLEST_FACE - 1e-9))


def _no_face(number: int) -> GeometryError:
    return GeometryError(
        f"rows[{number}].elevation",
        f"meets no face: no ground behind the toe rises through it at {GENTLEST_FACE:g} degrees "
        "or more",
    )


def on_the_ground(corners: Sequence[Point], point: Point, key: str) -> tuple[list[Point], int]:
    """The corners with this point among them, and its place there."""
    gaps = [math.dist(point, corner) for corner in corners]
    if min(gaps) <= _NEAR:
        return list(corners), gaps.index(min(gaps))
    nearest = [nearest_on(point, a, b) for a, b in pairwise(corners)]
    gaps = [math.dist(point, each) for each in nearest]
    if min(gaps, default=math.inf) > _NEAR:
        raise GeometryError(key, "is not on the ground line")
    k = gaps.index(min(gaps))
    return [*corners[: k + 1], point if gaps[k] < 1e-9 else nearest[k], *corners[k + 1 :]], k + 1


def find_frame(
    ground: Sequence[Point], toe: Point | None, crest: Point | None, elevations: Sequence[float]
) -> Frame:
    """From the survey's points, in order of offset."""
    corners = corners_of(ground)
    if toe is None:
        return _frame_from_rows(corners, elevations)
    corners, k = on_the_ground(corners, toe, "toe")
    rises = {
        way: _angle(corners[k], corners[k + way]) if 0 <= k + way < len(corners) else 0.0
        for way in (1, -1)
    }
    if crest and abs(crest[0] - corners[k][0]) > _NEAR:
        way = 1 if crest[0] > corners[k][0] else -1
    elif math.isclose(rises[1], rises[-1]) and rises[1] > 0:
        raise GeometryError("toe", "has ground rising alike on both sides: give the crest too")
    else:
        way = max(rises, key=rises.__getitem__)
    if rises[way] <= 0:
        raise GeometryError("toe", "is not at the foot of a face: the ground does not rise from it")
    if rises[-way] == -90:
        raise GeometryError("toe", "is part of the way up a vertical face: give the foot of it")
    return Frame(corners[k], way)


def _frame_from_rows(corners: list[Point], elevations: Sequence[float]) -> Frame:
    """The toe is the foot of the lowest nailed face."""
    if not elevations:
        raise GeometryError("toe", "is missing, and there are no rows of nails to show the wall")
    views = {1: corners, -1: corners[::-1]}
    feet: set[tuple[int, Point]] = set()
    for number, elevation in enumerate(elevations, 1):
        met = {
            (way, k): angle
            for way, view in views.items()
            for k, angle in _meeting(view, elevation, GENTLEST_FACE).items()
        }
        if not met:
            raise _no_face(number)
        likely = [place for place, angle in met.items() if angle >= _SAME_FACE * max(met.values())]
        faces = {(way, views[way][_nailed(views[way], k)[0]]) for way, k in likely}
        # At the level of a bench, a row meets the tiers above and below it.
        on_a_bench = len({way for way, _ in faces}) == 1 and all(
            elevation in (views[way][k][1], views[way][k + 1][1]) for way, k in likely
        )
        if (len(faces) > 1 and not on_a_bench) or any(
            way != other for way, _ in faces for other, _ in feet
        ):
            message = "could be on more than one face: give the toe of the wall"
            raise GeometryError(f"rows[{number}].elevation", message)
        feet.add(min(faces, key=lambda face: (face[0] * face[1][0], face[1][1])))
    way, foot = min(feet, key=lambda face: (face[0] * face[1][0], face[1][1]))
    return Frame(foot, way)


def find_wall(
    corners: Sequence[Point], crest: Point | None, elevations: Sequence[float]
) -> NailedFaces:
    """From the corners in the wall's own coordinates, in which the toe is the origin."""
    corners, toe = on_the_ground(corners, (0.0, 0.0), "toe")
    corners = corners[toe:]
    if crest:
        return _one_face(corners, crest, elevations)
    stretches = []
    for number, elevation in enumerate(elevations, 1):
        met = _meeting(corners, elevation, GENTLEST_FACE)
        if not met:
            raise _no_face(number)
        stretches.append(min(k for k in met if met[k] >= _SAME_FACE * max(met.values())))
    runs = _merged([_nailed(corners, k) for k in stretches])
    runs = sorted([*runs, *_bare(corners, runs)], key=lambda run: run.start)
    faces = tuple(Face(tuple(corners[run.start : run.stop])) for run in runs)
    owners = [next(n for n, run in enumerate(runs) if k in run[:-1]) for k in stretches]
    return NailedFaces(
        faces, [(n, _head(faces[n], y)) for n, y in zip(owners, elevations, strict=True)]
    )


def _one_face(corners: list[Point], crest: Point, elevations: Sequence[float]) -> NailedFaces:
    corners, last = on_the_ground(corners, crest, "crest")
    face = Face(tuple(corners[: last + 1]))
    if not last or any(b[1] <= a[1] for a, b in pairwise(face.points)):
        raise GeometryError("crest", "must be reached from the toe by ground that only rises")
    for number, elevation in enumerate(elevations, 1):
        if not -_LEVEL <= elevation <= face.height + _LEVEL:
            raise GeometryError(f"rows[{number}].elevation", "is not between the toe and the crest")
    return NailedFaces((face,), [(0, _head(face, elevation)) for elevation in elevations])


def _head(face: Face, elevation: float) -> Point:
    return face.point_at(min(max(elevation, face.foot[1]), face.crest[1]))


def _merged(runs: list[range]) -> list[range]:
    merged: list[range] = []
    for run in sorted(runs, key=lambda run: run.start):
        if merged and run.start < merged[-1][-1]:
            merged[-1] = range(merged[-1].start, max(merged[-1].stop, run.stop))
        else:
            merged.append(run)
    return merged


def _bare(corners: Sequence[Point], nailed: list[range]) -> list[range]:
    """Steep ground without nails, and whatever rises from the toe if that has none."""
    taken = {k for run in nailed for k in run[:-1]}
    runs: list[range] = []
    for k, (a, b) in enumerate(pairwise(corners)):
        if k == 0 or runs == [range(k + 1)]:  # still on the way up from the toe
            steep = min(_SAME_FACE * _angle(corners[0], corners[1]), GENTLEST_FACE)
        else:
            steep = _BARE_TIER if nailed else GENTLEST_FACE
        if k not in taken and _angle(a, b) >= steep - 1e-9:
            start = runs.pop().start if runs and runs[-1].stop == k + 1 else k
            runs.append(range(start, k + 2))
    return [
        run
        for run in runs
        if run.start == 0 or corners[run[-1]][1] - corners[run.start][1] >= _LOWEST_TIER
    ]
