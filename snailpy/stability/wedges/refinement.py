"""The wedge method, refined continuously from its grid's worst surfaces."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import chain
from typing import NamedTuple

import numpy as np

from snailpy.core.records import array, new
from snailpy.core.wedges.grid import search_nodes
from snailpy.core.wedges.records import DIVISIONS, Trial
from snailpy.core.wedges.refine import improve_wedge, weigh_freely, worst_wedge
from snailpy.errors import InputError
from snailpy.limits import NODES
from snailpy.model.cross_section import CrossSection, WedgeSearch
from snailpy.stability.from_the_core import factor_of
from snailpy.stability.local_search import SearchRange, best_of, search_from
from snailpy.stability.slips import Slip
from snailpy.stability.wedges.search import no_surface
from snailpy.stability.wedges.workspace import Workspace

_ACROSS = (0.05, 0.95)


class Shape(NamedTuple):
    """A wedge surface off the grid."""

    run: float  # m from the toe to its end
    across: float  # the break point's share of that
    risen: float  # 1 for a plane, and 0 for a level lower base
    depth: float  # m below the toe


@dataclass(frozen=True)
class Refined:
    """The worst wedge that a continuous search has found."""

    slip: Slip
    shape: Shape
    tier: int  # from 0


def reach(section: CrossSection) -> float:
    """An x well past the nail tips, and past any load or slope near enough to matter."""
    height, crest = section.height, section.crest[0]
    near = max([load.right for load in section.loads] + [section.ground.points[-1][0]])
    tips = max((nail.tip[0] for nail in section.nails), default=section.toe[0])
    return max(crest + 3 * height, tips + 2 * height, min(near, crest + 10 * height) + height)


def widened(section: CrossSection, below_toe: bool = True) -> CrossSection:
    """The section with a search from the crest to `reach`, and a wall's height below the toe."""
    depth = max(section.height, section.search.depth) if below_toe else 0.0
    search = WedgeSearch(
        end=min(reach(section) - section.toe[0], 1e4),
        depth=depth,
        depth_steps=5 if depth else 0,
        upper_tiers="to the same end",
    )
    return replace(section, search=search)


def refine(section: CrossSection) -> Refined:
    """The least F off the grid, within the search's limits, for either sign of kv."""
    return min(map(refine_one_sign, section.both_signs()), key=lambda refined: refined.slip.fs)


def refine_one_sign(section: CrossSection, stop_under: float = 0.0) -> Refined:
    """Stops early, with a surface that may not be the worst, once F is under `stop_under`."""
    space = Workspace.searched(section)
    if not space.trial_count:
        raise InputError(no_surface(section))
    tiers = [_TierSearch(space, number) for number in range(len(section.tiers))]
    m, shape, where = -1.0, Shape(0.0, 0.0, 0.0, 0.0), tiers[0]
    improved = ((tier, each) for tier in tiers for each in tier.improved())
    for tier, (score, found) in improved:
        if score > m:
            m, shape, where = score, found, tier
        if factor_of(m) < stop_under:
            break
    weigh_freely(space.ground, where.toe, space.search.zones, where.trial, np.array(shape))
    return Refined(space.slip(where.trial, m), shape, where.number)


def _least_run(section: CrossSection, height: float) -> float:
    """Steeper than 90° + φ/F − dip, the nails' pull would drive the wedge. F is taken as 2."""
    dip = max((nail.inclination for nail in section.nails), default=0.0)
    friction = min(soil.friction_angle for soil in section.soils)
    return height * math.tan(math.radians(max(dip - friction / 2, 0.0)))


class _TierSearch:
    """The surfaces that start from one tier's toe."""

    def __init__(self, space: Workspace, number: int) -> None:
        section = space.section
        self.space, self.number, self.tier = space, number, section.tiers[number]
        self.toe, self.trial = space.search.grid.tiers[number], new(Trial)
        self.trial.tier = number
        face, nodes = self.tier.face, section.search.nodes
        self.spacing = (self.tier.end - self.tier.start) / NODES
        first, self.last = self.tier.distance(nodes[0]), self.tier.distance(nodes[-1])
        # Ends on the face are held by the facing, which the method does not count.
        self.stride = min(self.spacing, face.height)
        behind_crest = max(first - self.spacing, face.crest[0] - face.foot[0]) + 0.02 * self.stride
        self.nearest = min(max(behind_crest, _least_run(section, face.height)), first)

    def improved(self) -> Iterator[tuple[float, Shape]]:
        """A local search from each seed: its m, and its surface."""
        space, search = self.space, self.space.section.search
        for score, start in chain(self._grid_seeds(), self._fine_seeds()):
            deepest = search.depth if start.depth else 0.0
            spans = [
                SearchRange(
                    self.nearest, self.last, min(self.spacing, max(self.stride, start.run))
                ),
                SearchRange(*_ACROSS, 0.1),
                SearchRange(0, 1, 0.3),
                SearchRange(0.01 * deepest, deepest, deepest / max(search.depth_steps, 1)),
            ]
            local = search_from(start, score, spans, 300 if start.depth else 800)
            improve_wedge(
                space.ground, space.nails, self.toe, space.search.zones, self.trial, local
            )
            m, best = best_of(local)
            yield m, Shape(*best)

    def _grid_seeds(self) -> Iterator[tuple[float, Shape]]:
        """Every node's worst surface through the toe, and the three worst nodes' below it."""
        space, every = self.space, array(self.space.trials)
        for deep, count in ((False, 10), (True, 3)):
            trials = every[(every["tier"] == self.number) & ((every["zone"] > 0) == deep)]
            among = space.search._replace(trials=trials)
            search_nodes(space.ground.site, space.nails, among, len(trials))
            found = []
            for node, (which, m) in enumerate(space.worst_by_node()):
                if which >= 0:
                    trial = among.trials[which]
                    shape = Shape(
                        self.tier.distance(node % NODES + 1),
                        int(trial.across) / DIVISIONS if trial.bilinear else 0.7,
                        int(trial.up) / int(trial.across),
                        float(space.search.zones[trial.zone].depth),
                    )
                    found.append((self._off_the_grid(shape, m), shape))
            yield from sorted(found, reverse=True)[:count]

    def _off_the_grid(self, shape: Shape, m: float) -> float:
        """The grid's m, unless it comes of losing the nails' force on the upper base."""
        space, shapes = self.space, np.array([shape])
        free = worst_wedge(
            space.ground, space.nails, self.toe, space.search.zones, self.trial, shapes
        )[0]
        return free if self.trial.pulls_at_heads and free < m * (1 - 1e-9) else m

    def _fine_seeds(self) -> Iterator[tuple[float, Shape]]:
        """A much finer grid through the toe finds the narrow valleys between SNAIL's surfaces."""
        space, stride = self.space, self.stride
        ends = np.geomspace(stride, self.last - self.nearest + stride, 60) + self.nearest - stride
        for band in ends.reshape(12, 5):
            grid = np.meshgrid(band, np.linspace(*_ACROSS, 19), np.linspace(0, 1, 21), 0.0)
            shapes = np.stack(grid, axis=-1).reshape(-1, 4)
            score, which = worst_wedge(
                space.ground, space.nails, self.toe, space.search.zones, self.trial, shapes
            )
            if score:
                yield score, Shape(*shapes[which].tolist())
