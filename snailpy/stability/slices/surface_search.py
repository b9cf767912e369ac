"""Search for the critical circle and non-circular surface.

Each exit is a task of its own, with its own records and random sequence, and tasks are merged in
order, so the number of threads never changes an answer.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import islice, pairwise, product

import numpy as np

from snailpy.core.records import Integers
from snailpy.core.slices.records import BISHOP, SPENCER
from snailpy.core.slices.search import SHORTEST_SEGMENT, improve_shape, score_shape, score_shapes
from snailpy.ground.tabulation import Tabulation
from snailpy.model.cross_section import CrossSection
from snailpy.model.geometry import Point
from snailpy.parallel.threads import streamed
from snailpy.stability.from_the_core import factor_of
from snailpy.stability.local_search import SearchRange, best_of, search_from
from snailpy.stability.slices.as_printed import as_printed
from snailpy.stability.slices.exits import Place, exit_kind, place_of, places
from snailpy.stability.slices.results import EXITS, Exit, SliceResult, Tally
from snailpy.stability.slices.slicer import Settings, Slicer, tally_of
from snailpy.stability.wedges.refinement import reach

_MOST_SEGMENTS, _ROUNDS = 12, 4

Shape = tuple[float, ...]  # as the core's search describes a surface


@dataclass(frozen=True)
class WorstSurface:
    """A task's worst surface, and its count of each status."""

    m: float
    shape: Shape
    place: Place
    counts: Integers


class SurfaceSearch:
    """Seeks the worst circles and polylines of a section, for one sign of kv."""

    def __init__(
        self, section: CrossSection, settings: Settings, threads: int | None = None
    ) -> None:
        self.section, self.settings, self.threads = section, settings, threads
        self.laid, self.reach = Tabulation.of(section), reach(section)

    def _slicer(self, method: int, place: Place) -> Slicer:
        slicer = Slicer(self.laid, method, self.settings)
        if place.point:
            slicer.surface.exit_on_face, slicer.surface.exit_y = True, place.point[1]
        return slicer

    def _kind(self, found: WorstSurface) -> Exit:
        if found.place.point:
            return exit_kind(self.section, found.place.point)
        return "bench" if found.place.face else "below the toe"

    def _nearest_entry(self, place: Place) -> tuple[float, float]:
        """Its x, and the height of the face above the exit."""
        face = self.section.faces[place.face]
        x, y = place.point or face.foot
        # On a nailed face, a slip that both starts and ends on it is the facing's to hold.
        nailed = any(nail.face == place.face for nail in self.section.nails)
        return face.crest[0] if nailed else x, face.crest[1] - y

    def _room_in_front(self, number: int) -> float:
        """How far in front of a face's foot an exit may lie."""
        faces = self.section.faces
        return faces[number].foot[0] - faces[number - 1].crest[0] if number else 2 * self.reach

    def _end_spans(self, place: Place, entry: float) -> list[SearchRange]:
        (start, size), foot = self._nearest_entry(place), self.section.faces[place.face].foot[0]
        if place.point:
            exit_ = SearchRange(place.point[0], place.point[0], 0.0)
        else:
            room = self._room_in_front(place.face)
            exit_ = SearchRange(foot - room, foot - min(0.002 * size, room), min(0.3 * size, room))
        return [
            exit_,
            SearchRange(start + 0.01 * size, 2 * self.reach, 0.2 * (entry - start) + 0.02 * size),
        ]

    def circles(self) -> tuple[list[WorstSurface], list[WorstSurface]]:
        """The worst from each place by Bishop's method, and by Spencer's."""

        def by_both(place: Place) -> tuple[WorstSurface, WorstSurface]:
            bishop = self._circles_from(BISHOP, place)
            return bishop, self._circles_from(SPENCER, place, bishop)

        every = places(self.section, self.settings.face_exits, self.settings.crack_depth)
        pairs = list(streamed(by_both, every, self.threads))
        return [bishop for bishop, _ in pairs], [spencer for _, spencer in pairs]

    def _circles_from(
        self, method: int, place: Place, seed: WorstSurface | None = None
    ) -> WorstSurface:
        """`seed` is another method's worst circle, in a valley that the grid may miss."""
        slicer, foot = self._slicer(method, place), self.section.faces[place.face].foot
        start, size = self._nearest_entry(place)
        at_foot, up_the_face = place.point == foot, place.point not in (None, foot)
        if place.point:
            exits = np.array([place.point[0]])
        else:
            far = min(self._room_in_front(place.face), self.reach)
            exits = foot[0] - np.geomspace(min(0.05 * size, far / 2), far, 10)
        entries = start + np.geomspace(0.05 * size, self.reach - start, 48 if at_foot else 20)
        shapes = np.array(list(product(exits, entries, np.linspace(0.1, 1, 10 if at_foot else 7))))
        scores = np.empty(len(shapes))
        score_shapes(*slicer.records, shapes, scores)
        # Start from the worst circle at each of several entries, which may lie in other valleys.
        order = np.argsort(-scores, kind="stable")
        _, firsts = np.unique(np.searchsorted(entries[::4], shapes[order, 1]), return_index=True)
        found = [(0.0, tuple(shapes[0].tolist()))]
        starts = [(shapes[k], scores[k]) for k in order[np.sort(firsts)[: 2 if up_the_face else 4]]]
        if seed and seed.m:
            starts.append((np.array(seed.shape), _score(slicer, seed.shape)))
        for shape, score in starts:
            if score > 0:
                spans = [*self._end_spans(place, shape[1]), SearchRange(0.01, 1.0, 0.2)]
                found.append(_improve(slicer, shape, spans, 150 if up_the_face else 600, score))
        return WorstSurface(*max(found), place, slicer.counts())

    def polylines(
        self, wedges: Sequence[Sequence[Point]], circles: Sequence[WorstSurface]
    ) -> list[WorstSurface]:
        """Optimise from each wedge surface, and from the worst circles of each kind of exit."""
        seeds = [(place_of(self.section, wedge[0]), _shape_of(wedge)) for wedge in wedges]
        for kind in EXITS:
            alike = (found for found in circles if self._kind(found) == kind and found.m)
            for circle in sorted(alike, key=lambda found: -found.m)[:3]:
                slicer = self._slicer(SPENCER, circle.place)
                _score(slicer, circle.shape)
                points = slicer.base()
                for parts in (3, 8) if kind == "face" else (2, 3, 5, 10):
                    picks = np.unique(np.linspace(0, len(points) - 1, parts + 1).round())
                    seeds.append((circle.place, _shape_of([points[int(k)] for k in picks])))
        different = [(place, shape) for place, shape in dict.fromkeys(seeds) if shape]
        return list(streamed(lambda seed: self._polyline_from(*seed), different, self.threads))

    def _polyline_from(self, place: Place, shape: Shape) -> WorstSurface:
        """Improve it, halve its longer segments, and improve it again."""
        slicer, ends = self._slicer(SPENCER, place), self._end_spans(place, shape[1])
        shape = (shape[0], min(max(shape[1], ends[1].low), ends[1].high), *shape[2:])
        best = (0.0, shape)
        for _ in range(_ROUNDS):
            segments = len(shape) // 2
            step = 0.4 / segments
            spans = [
                *ends,
                *[SearchRange(0.0, 1.0, step), SearchRange(-20.0, 1.0, step)] * (segments - 1),
            ]
            budget = 200 + 100 * segments
            best = max(best, _improve(slicer, shape, spans, budget, _score(slicer, shape)))
            shape = best[1]
            if best[0]:
                _score(slicer, shape)
                shape = _shape_of(_subdivided(slicer.base())) or shape
        return WorstSurface(*best, place, slicer.counts())

    def result(self, method: int, tasks: Sequence[WorstSurface]) -> SliceResult | None:
        """The worst of the tasks' surfaces, as it will be printed."""
        worst: SliceResult | None = None
        by_exit: dict[Exit, float] = {}
        for found in sorted((task for task in tasks if task.m), key=lambda task: -task.m):
            kind, fs = self._kind(found), factor_of(found.m)
            if worst is None or fs < worst.fs:
                slicer = self._slicer(method, found.place)
                _score(slicer, found.shape)
                printed = as_printed(self.section, method, self.settings, slicer.result(Tally()))
                if printed is None:
                    continue
                fs, worst = printed.fs, printed if worst is None or printed.fs < worst.fs else worst
            by_exit[kind] = min(by_exit.get(kind, math.inf), fs)
        if worst is None:
            return None
        tally = tally_of(np.sum([found.counts for found in tasks], axis=0))
        return replace(worst, tally=tally, by_exit=by_exit)


def least_circles(section: CrossSection, settings: Settings) -> dict[str, SliceResult]:
    """Bishop's and Spencer's worst circles, by their names in reports, for one sign of kv."""
    search = SurfaceSearch(section, settings)
    named = {"Bishop, circle": BISHOP, "Spencer, circle": SPENCER}
    tasks = zip(named.items(), search.circles(), strict=True)
    results = {name: search.result(method, found) for (name, method), found in tasks}
    return {name: result for name, result in results.items() if result}


def _shape_of(outline: Sequence[Point]) -> Shape:
    """Empty for a surface that does not rise."""
    (x0, y0), *corners, (x1, y1) = outline
    if y1 <= y0:
        return ()
    shares = (((x - x0) / (x1 - x0), (y - y0) / (y1 - y0)) for x, y in corners)
    return (x0, x1, *(value for pair in shares for value in pair))


def _score(slicer: Slicer, shape: Shape) -> float:
    return score_shape(*slicer.records, np.array(shape))


def _improve(
    slicer: Slicer, start: Sequence[float], spans: Sequence[SearchRange], budget: int, score: float
) -> tuple[float, Shape]:
    search = search_from(start, score, spans, budget)
    improve_shape(*slicer.records, search)
    return best_of(search)


def _subdivided(points: Sequence[Point]) -> list[Point]:
    """With a new corner in the middle of the longest segments that can take one."""
    segments = sorted(pairwise(points), key=lambda pair: -math.dist(*pair))
    shortest = 2.5 * SHORTEST_SEGMENT * math.dist(points[0], points[-1])
    halved = [pair for pair in segments if math.dist(*pair) > shortest]
    middles = (((a + c) / 2, (b + d) / 2) for (a, b), (c, d) in halved)
    return sorted([*points, *islice(middles, _MOST_SEGMENTS - len(segments))])
