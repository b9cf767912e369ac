"""Search for the worst rigid rotation, from every place where one could come out."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from snailpy.core.mechanisms.records import Spiral, Station
from snailpy.core.mechanisms.spiral_search import MOST_M, Turning, worst_spiral
from snailpy.core.records import Floats, RecordTable, array, new, table
from snailpy.model.geometry import Point
from snailpy.stability.local_search import SearchRange, best_of, search_from
from snailpy.stability.mechanisms.found import Found
from snailpy.stability.mechanisms.partings import Parting
from snailpy.stability.mechanisms.surroundings import Surroundings
from snailpy.stability.mechanisms.terrain import Feature, Terrain


class SpiralEffort(NamedTuple):
    """How finely rotations are sought."""

    exits: int  # in the first grid
    aims: int
    angles: int
    chords: int
    trials: int  # of the local search
    final_chords: int  # 0 to leave the surface as it was searched


QUICK = SpiralEffort(exits=3, aims=5, angles=3, chords=14, trials=70, final_chords=0)
SCREENING = SpiralEffort(exits=4, aims=8, angles=5, chords=24, trials=250, final_chords=0)
THOROUGH = SpiralEffort(exits=7, aims=12, angles=8, chords=24, trials=700, final_chords=120)


class SpiralFamily(NamedTuple):
    """Surfaces with exits in one range, and aims in another, as distances along the ground."""

    exits: tuple[float, float]
    aims: tuple[float, float]
    size: float  # m
    feature: Feature | None = None  # None if it is the wall that fails
    parting: Parting | None = None


def families(terrain: Terrain) -> Iterator[SpiralFamily]:
    """The families of spirals: from each toe, the ground in front of it, and each feature."""
    section, size, along = terrain.section, terrain.size, terrain.distance_of
    back, start = along((terrain.back, section.ground.height_at(terrain.back))), 0.0
    for face in section.faces:
        foot, crest = along(face.foot), along(face.crest)
        faced = face in terrain.facings
        aims = (crest if faced else foot + 0.3 * (crest - foot), max(back, crest) + 2 * size)
        yield SpiralFamily((foot, foot if faced else foot + 0.8 * (crest - foot)), aims, size)
        if start < foot:
            near = max(start, foot - 1.2 * size)
            yield SpiralFamily((near, foot), (crest, aims[1]), size)
            if start < near:
                far = max(start, foot - 5.5 * size), near
                yield SpiralFamily(far, (crest, back + 5.5 * size), 3 * size)
        for parting in (each for each in terrain.partings if each.face == face):
            yield SpiralFamily((along(parting.exit),) * 2, aims, size, parting=parting)
        start = crest
    for feature in terrain.features:
        if feature.right[1] >= feature.left[1]:
            yield _around(terrain, feature)


def _around(terrain: Terrain, feature: Feature) -> SpiralFamily:
    foot, top = map(terrain.distance_of, (feature.left, feature.right))
    behind = (terrain.distance_of(face.crest) for face in terrain.facings)
    first = max([foot - 2 * feature.size, *(crest for crest in behind if crest <= foot + 1e-6)])
    last = foot + 0.5 * (top - foot) if feature.right[1] > feature.left[1] else foot
    aims = foot + 0.3 * (top - foot), top + 1.5 * feature.size
    return SpiralFamily((min(first, foot), last), aims, feature.size, feature)


class RotationSearch:
    """Seeks the worst block that turns on a log spiral."""

    def __init__(self, terrain: Terrain, effort: SpiralEffort) -> None:
        self.terrain, self.effort, self.around = terrain, effort, Surroundings(terrain)
        crest = terrain.section.crest[0]
        # A load's edge can fail alone only by a surface that comes out behind the crest.
        self.stations = {True: self._stations(crest)}
        if terrain.features:
            self.stations[False] = self._stations(math.inf)

    def _stations(self, loads_up_to: float) -> RecordTable[Station]:
        terrain = self.terrain
        held = [(face.foot[0], face.crest[0]) for face in terrain.facings]
        stiff = terrain.stiff_stretches(loads_up_to)
        corners: list[tuple[float, Point]] = [*zip(terrain.distances, terrain.profile, strict=True)]
        for x in {x for stretch in stiff for x in stretch} - {x for x, _ in terrain.profile}:
            if terrain.limits.left < x < terrain.limits.right:
                point = x, terrain.section.ground.height_at(x)
                corners.append((terrain.distance_of(point), point))
        corners.sort()
        stations = table(Station, len(corners))
        array(stations)[:] = [
            (distance, x, y, any(a < (x + after[0]) / 2 < b for a, b in held + stiff))
            for (distance, (x, y)), (_, after) in pairwise([*corners, corners[-1]])
        ]
        return stations

    def worst(
        self, family: SpiralFamily, floor: float = 0.0, ceiling: float = MOST_M
    ) -> Found | None:
        """The worst rotation, if it fails above the m of `floor`. m is not raised past
        `ceiling`."""
        found = self._worst(family, floor, ceiling)
        return found and self.around.labelled(found)

    def _worst(self, family: SpiralFamily, floor: float, ceiling: float) -> Found | None:
        terrain, effort = self.terrain, self.effort
        spiral = new(Spiral)
        spiral.crack, spiral.ceiling = terrain.crack.depth, MOST_M
        spiral.crack_from = terrain.section.faces[0].crest[0] + 0.5 * terrain.crack.depth
        spiral.parts_from = family.parting.face.foot[1] if family.parting else math.inf
        spiral.floor, spiral.farthest = terrain.limits.bottom, terrain.limits.right
        turning = Turning(terrain.setting, self.stations[family.feature is None], spiral)
        spans, shapes = self._spans(family), self._grid(family)
        m, best = self._improve(turning, shapes, spans, effort.chords, effort.trials, floor)
        if m <= floor:
            return None
        found = _as_found(spiral, m, family.parting)
        if m > ceiling:
            spiral.ceiling = ceiling
            m = self._improve(turning, np.array([best]), spans, 120, 0, 0.999 * ceiling)[0]
            return _as_found(spiral, m, family.parting) if m >= ceiling else None
        if effort.final_chords:
            # With finer chords the surface moves a little, and may have to be found again.
            fine = [SearchRange(low, high, 0.03 * step) for low, high, step in spans]
            steps = np.diag([span.step for span in fine])
            low, high = np.array([span[:2] for span in fine]).T
            nearby = np.clip(best + np.vstack([0 * steps[0], steps, -steps]), low, high)
            floor = 0.97 * m
            m = self._improve(turning, nearby, fine, effort.final_chords, 60, floor)[0]
            if m > floor:
                found = _as_found(spiral, m, family.parting)
        return found

    def _improve(
        self,
        turning: Turning,
        shapes: Floats,
        spans: Sequence[SearchRange],
        chords: int,
        trials: int,
        floor: float = 0.0,
    ) -> tuple[float, tuple[float, ...]]:
        turning.spiral.chords = chords
        search = search_from(shapes[0].tolist(), floor, spans, trials)
        worst_spiral(self.terrain.laid.ground, self.terrain.laid.nails, turning, shapes, search)
        return best_of(search)

    def _spans(self, family: SpiralFamily) -> list[SearchRange]:
        (first, last), step = family.exits, 0.25 * family.size
        return [
            SearchRange(first, last, min(step, 0.3 * (last - first))),
            SearchRange(0.1 * family.size, self.terrain.distances[-1] - last, step),
            SearchRange(0.03, 2.9, 0.3),
            SearchRange(0.0, 1.0, 0.3 if self.terrain.crack.depth else 0.0),
        ]

    def _grid(self, family: SpiralFamily) -> Floats:
        effort, (first, last), (nearest, farthest) = self.effort, family.exits, family.aims
        exits = [first + (last - first) * k / (effort.exits - 1) for k in range(effort.exits)]
        # Closer together near the crest, where a change matters more.
        shares = (((k + 0.5) / effort.aims) ** 1.7 for k in range(effort.aims))
        aims = [nearest + share * (farthest - nearest) for share in shares]
        angles = [2.4 * (k + 0.5) / effort.angles for k in range(effort.angles)]
        cracks = (0.0, 1.0) if self.terrain.crack.depth else (0.0,)
        return np.array(
            [
                (exit_, max(aim - exit_, 0.1 * family.size), angle, crack)
                for exit_ in dict.fromkeys(exits)
                for aim in aims
                for angle in angles
                for crack in cracks
            ]
        )


def _as_found(spiral: Spiral, m: float, parting: Parting | None) -> Found:
    def jumps_along(x: Floats, y: Floats) -> Floats:
        vx, vy = y - spiral.yc, spiral.xc - x
        return np.column_stack([x[:-1], y[:-1], x[1:], y[1:], vx[:-1], vy[:-1], vx[1:], vy[1:]])

    jumps = jumps_along(*(array(each)[: spiral.point_count] for each in (spiral.px, spiral.py)))
    found = Found(
        "rotation",
        m,
        jumps,
        float(spiral.driving - m * spiral.cohesion),
        (float(spiral.xc), float(spiral.yc)),
        (len(jumps) - 1,) if spiral.cracked else (),
    )
    return found._replace(partings=jumps_along(*np.array(parting.points).T)) if parting else found
