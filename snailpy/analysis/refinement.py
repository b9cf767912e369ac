"""The wedge method, refined continuously from its grid's worst surfaces."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import chain

import numpy as np

from snailpy.analysis.climbing import climber_from
from snailpy.analysis.earthquake import both_signs
from snailpy.analysis.unpack import factor_of, wedge_slip
from snailpy.analysis.wedges import NO_SURFACE
from snailpy.analysis.workspace import Workspace
from snailpy.core.grid import DIVISIONS
from snailpy.core.records import TRIAL, Array, new
from snailpy.core.refine import climb_wedges, shape_freely, worst_wedges
from snailpy.errors import InputError, Problem
from snailpy.model.parts import Search
from snailpy.model.profiles import ground
from snailpy.model.results import Slip
from snailpy.model.section import Section

# Node x, break across, break up as a share of that, and depth: see `shape_freely`.
Shape = tuple[float, float, float, float]
_ACROSS = (0.05, 0.95)


@dataclass(frozen=True)
class Refined:
    slip: Slip
    shape: Shape


def reach(section: Section) -> float:
    """An x well past the nail tips, and past any surcharge or slope near enough to matter."""
    height, crest = section.height, section.crest[0]
    near = [load.right for load in section.surcharges] + [x for x, _ in ground(section) if x < 1e4]
    tips = max((nail.tip[0] for nail in section.levels), default=0.0)
    return max(crest + 3 * height, tips + 2 * height, min(max(near), crest + 10 * height) + height)


def widened(section: Section, below_toe: bool = True) -> Section:
    """The section with a search from the crest to `reach`, and a wall's height below the toe."""
    depth = max(section.height, section.search.depth) if below_toe else 0.0
    search = Search(
        start=section.crest[0],
        end=min(reach(section), 1e4),
        depth=depth,
        depth_steps=5 if depth else 0,
    )
    return replace(section, search=search)


def refine(section: Section) -> Refined:
    """The least F off the grid, within the section's search limits, for either sign of PKH."""
    return min(map(refine_one_sign, both_signs(section)), key=lambda refined: refined.slip.fs)


def refine_one_sign(section: Section, stop_under: float = 0.0) -> Refined:
    """Stops early, with a surface that may not be the worst, once F is under `stop_under`."""
    space, search = Workspace.searched(section), section.search
    if not len(space.trials):
        raise InputError(Problem(NO_SURFACE, "LN"))
    spacing = (search.end - search.start) / 10
    first, last = search.distance(search.nodes[0]), search.distance(search.nodes[-1])
    # Ends on the face are held by the facing, which the method does not count.
    stride = min(spacing, section.height)
    nearest = min(max(first - spacing, section.crest[0]) + 0.02 * stride, first)
    trial = new(TRIAL)
    records = (space.inputs, space.site, space.nails, space.zones, trial)
    m, shape = -1.0, (0.0, 0.0, 0.0, 0.0)
    seeds = chain(_grid_seeds(section, space), _fine_seeds(records, nearest, last, stride))
    for score, start in seeds:
        depths = (0.01 * search.depth, search.depth) if start[3] else (0.0, 0.0)
        step = depths[1] / max(search.depth_steps, 1)
        spans = [
            (nearest, last, min(spacing, max(stride, start[0]))),
            (*_ACROSS, 0.1),
            (0, 1, 0.3),
            (*depths, step),
        ]
        climber = climber_from(start, score, spans, 300 if start[3] else 800)
        climb_wedges(*records, climber)
        if climber["score"] > m:
            m, shape = float(climber["score"]), tuple(climber["best"][:4].tolist())
        if factor_of(m) < stop_under:
            break
    shape_freely(space.site, space.zones, len(space.zones) - 1, trial, np.array(shape))
    return Refined(wedge_slip(section, space, trial, m), shape)


def _fine_seeds(
    records: tuple[Array, Array, Array, Array, Array], nearest: float, last: float, stride: float
) -> Iterator[tuple[float, Shape]]:
    """A much finer grid through the toe finds the narrow valleys between SNAIL's surfaces."""
    ends = np.geomspace(stride, last - nearest + stride, 60) + nearest - stride
    for band in ends.reshape(12, 5):
        grid = np.meshgrid(band, np.linspace(*_ACROSS, 19), np.linspace(0, 1, 21), 0.0)
        shapes = np.stack(grid, axis=-1).reshape(-1, 4)
        score, which = worst_wedges(*records, shapes)
        if score:
            yield score, tuple(shapes[which].tolist())


def _grid_seeds(section: Section, space: Workspace) -> Iterator[tuple[float, Shape]]:
    """Every node's worst surface through the toe, and the three worst nodes' below it."""
    for deep, count in ((False, 10), (True, 3)):
        trials = space.trials[(space.trials["depth"] > 0) == deep]
        space.search_among(trials)
        found = []
        for node in np.flatnonzero(space.worst >= 0):
            trial = trials[space.worst[node]]
            across, up = int(trial["across"]), int(trial["up"])
            shape = (
                section.search.distance(int(node)),
                across / DIVISIONS if trial["bilinear"] else 0.7,
                up / across,
                math.fabs(trial["lower"]["y0"]),
            )
            found.append((float(space.mobilisation[node]), shape))
        yield from sorted(found, reverse=True)[:count]
