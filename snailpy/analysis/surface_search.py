"""Search for the critical circle and non-circular surface.

Each exit is a task of its own, with its own records and random sequence, and tasks are merged in
order, so the number of threads never changes an answer.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import islice, pairwise, product

import numpy as np

from snailpy.analysis.climbing import Span, climber_from
from snailpy.analysis.refinement import reach
from snailpy.analysis.slicer import Settings, Slicer, tally_of
from snailpy.analysis.threads import streamed
from snailpy.analysis.unpack import factor_of
from snailpy.core.records import Array
from snailpy.core.slices.records import SPENCER
from snailpy.core.slices.search import SHORTEST_SEGMENT, climb_shapes, score_shape, score_shapes
from snailpy.model.parts import Point
from snailpy.model.profiles import line_height
from snailpy.model.rigorous import EXITS, Exit, SliceResult
from snailpy.model.section import Section

_MOST_SEGMENTS, _ROUNDS = 12, 4


@dataclass(frozen=True)
class Found:
    """A task's worst surface, as the core's search describes it, and its count of each status."""

    m: float
    shape: tuple[float, ...]
    counts: Array

    @property
    def exit(self) -> Exit:
        return "below the toe" if self.shape[0] < 0 else "face" if self.shape[0] else "toe"


class SurfaceSearch:
    def __init__(self, section: Section, settings: Settings, threads: int | None = None) -> None:
        self.section, self.settings, self.threads = section, settings, threads
        height = section.height
        # On a nailed wall, a slip that both starts and ends on the face is the facing's to hold.
        self.nearest = section.crest[0] if section.nails else 0.0
        self.reach = reach(section)
        self.furthest = 2 * self.reach
        self.in_front: Span = (-self.furthest, -0.002 * height, 0.3 * height)

    def _exits(self) -> Iterator[float]:
        """-1 for anywhere in front of the toe; else a height on the face."""
        section = self.section
        yield from (-1.0, 0.0)
        if not self.settings.face_exits or section.nail_values == "tieback":
            return
        heights = {nail.head[1] for nail in section.levels}
        if not section.nails:
            heights = {section.height * tenth / 10 for tenth in range(1, 9)}
        for top in filter(None, (soil.top for soil in section.soils)):
            at_toe, at_crest = line_height(top, 0), line_height(top, section.crest[0])
            if at_toe > 0 and at_crest < section.height:
                heights.add(section.height * at_toe / (at_toe + section.height - at_crest))
        highest = 0.99 * section.height - self.settings.crack_depth
        # Nails across a crack are not counted, so a block held by those alone is no fair trial.
        if section.nails and section.levels[0].depth < self.settings.crack_depth:
            under = (n.head[1] for n in section.levels if n.depth > self.settings.crack_depth)
            highest = max(under, default=0.0) - 1e-6
        yield from sorted(y for y in heights if 1e-6 < y < highest)

    def _end_spans(self, place: float, entry: float) -> list[Span]:
        start = max(self.nearest, self.section.face_point(max(place, 0))[0])
        size = self.section.height - max(place, 0)
        exit_ = self.in_front if place < 0 else (place, place, 0.0)
        return [exit_, (start + 0.01 * size, self.furthest, 0.2 * (entry - start) + 0.02 * size)]

    def circles(self, method: int) -> list[Found]:
        return list(streamed(partial(self._circles_from, method), self._exits(), self.threads))

    def _circles_from(self, method: int, place: float) -> Found:
        slicer, height = Slicer(self.section, method, self.settings), self.section.height
        size = height - max(place, 0)
        start = max(self.nearest, self.section.face_point(max(place, 0))[0])
        places = -np.geomspace(0.05 * height, self.reach, 10) if place < 0 else np.array([place])
        entries = start + np.geomspace(0.05 * size, self.reach - start, 20 if place else 48)
        shapes = np.array(list(product(places, entries, np.linspace(0.1, 1, 7 if place else 10))))
        scores = np.empty(len(shapes))
        score_shapes(*slicer.records, shapes, scores)
        # Start from the worst circle at each of several entries, which may lie in other valleys.
        order = np.argsort(-scores, kind="stable")
        _, firsts = np.unique(np.searchsorted(entries[::4], shapes[order, 1]), return_index=True)
        found = [(0.0, tuple(shapes[0].tolist()))]
        for k in order[np.sort(firsts)[: 2 if place > 0 else 4]]:
            if scores[k] > 0:
                spans = [*self._end_spans(place, shapes[k, 1]), (0.01, 1.0, 0.2)]
                found.append(_climb(slicer, shapes[k], scores[k], spans, 150 if place > 0 else 600))
        return Found(*max(found), slicer.mass["tally"].copy())

    def polylines(self, wedges: Sequence[Sequence[Point]], circles: Sequence[Found]) -> list[Found]:
        """Optimise from each wedge surface, and from the worst circles of each kind of exit."""
        outlines = list(wedges)
        slicer = Slicer(self.section, SPENCER, self.settings)
        for kind in EXITS:
            alike = (found for found in circles if found.exit == kind and found.m)
            for circle in sorted(alike, key=lambda found: -found.m)[:3]:
                score_shape(*slicer.records, np.array(circle.shape))
                points = slicer.base()
                for parts in (3, 8) if kind == "face" else (2, 3, 5, 10):
                    picks = np.unique(np.linspace(0, len(points) - 1, parts + 1).round())
                    outlines.append([points[int(k)] for k in picks])
        seeds = dict.fromkeys(self._shape_of(outline) for outline in outlines)
        return list(streamed(self._polyline_from, filter(None, seeds), self.threads))

    @staticmethod
    def _shape_of(outline: Sequence[Point]) -> tuple[float, ...] | None:
        (x0, y0), *corners, (x1, y1) = outline
        if y1 <= y0:
            return None
        shares = (((x - x0) / (x1 - x0), (y - y0) / (y1 - y0)) for x, y in corners)
        return (x0 if x0 < 0 else y0, x1, *(value for pair in shares for value in pair))

    def _polyline_from(self, shape: tuple[float, ...]) -> Found:
        """Climb, halve the longer segments, and climb again."""
        slicer = Slicer(self.section, SPENCER, self.settings)
        ends = self._end_spans(shape[0], shape[1])
        shape = (shape[0], min(max(shape[1], ends[1][0]), ends[1][1]), *shape[2:])
        best = (0.0, shape)
        for _ in range(_ROUNDS):
            segments = len(shape) // 2
            step = 0.4 / segments
            spans = [*ends, *[(0.0, 1.0, step), (-20.0, 1.0, step)] * (segments - 1)]
            score = score_shape(*slicer.records, np.array(shape))
            best = max(best, _climb(slicer, shape, score, spans, 200 + 100 * segments))
            shape = best[1]
            if best[0]:
                score_shape(*slicer.records, np.array(shape))
                shape = self._shape_of(_subdivided(slicer.base())) or shape
        return Found(*best, slicer.mass["tally"].copy())

    def result(self, method: int, tasks: Sequence[Found]) -> SliceResult | None:
        """The worst of the tasks' surfaces, solved once more to be read."""
        worst = max(tasks, key=lambda found: found.m, default=None)
        if worst is None or not worst.m:
            return None
        by_exit: dict[Exit, float] = {}
        for found in tasks:
            by_exit[found.exit] = min(by_exit.get(found.exit, math.inf), factor_of(found.m))
        slicer = Slicer(self.section, method, self.settings)
        score_shape(*slicer.records, np.array(worst.shape))
        return slicer.result(tally_of(sum(found.counts for found in tasks)), by_exit)


def _climb(
    slicer: Slicer, start: Sequence[float], score: float, spans: Sequence[Span], budget: int
) -> tuple[float, tuple[float, ...]]:
    climber = climber_from(start, score, spans, budget)
    climb_shapes(*slicer.records, climber)
    return float(climber["score"]), tuple(climber["best"][: len(start)].tolist())


def _subdivided(points: Sequence[Point]) -> list[Point]:
    """With a new corner in the middle of the longest segments that can take one."""
    segments = sorted(pairwise(points), key=lambda pair: -math.dist(*pair))
    shortest = 2.5 * SHORTEST_SEGMENT * math.dist(points[0], points[-1])
    halved = [pair for pair in segments if math.dist(*pair) > shortest]
    middles = (((a + c) / 2, (b + d) / 2) for (a, b), (c, d) in halved)
    return sorted([*points, *islice(middles, _MOST_SEGMENTS - len(segments))])
