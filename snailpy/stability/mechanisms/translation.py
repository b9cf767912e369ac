"""Search for the worst translational mechanism: on a coarse grid, and then around what it finds."""

import math
from typing import Any, NamedTuple

import numpy as np
import shapely

from snailpy.ground.boundaries import soil_boundaries
from snailpy.model.geometry import Point
from snailpy.stability.mechanisms.clusters import points_around
from snailpy.stability.mechanisms.found import Found
from snailpy.stability.mechanisms.grid import grid_points
from snailpy.stability.mechanisms.nodes import Detail, NodePlacer
from snailpy.stability.mechanisms.programme import LinearProgramme
from snailpy.stability.mechanisms.surroundings import Surroundings
from snailpy.stability.mechanisms.terrain import Box, Terrain


class Region(NamedTuple):
    """A part of the ground that gets a grid of its own, with a node at `anchor`."""

    box: Box
    bounds: Box  # within which its mechanism may then spread
    anchor: Point
    nodes: int
    of_the_wall: bool  # no mechanism may come out behind the crest
    top: float = math.inf  # m, of the grid


class Progress(NamedTuple):
    """A region's worst mechanism so far, and the spacing of the nodes that it was found on."""

    region: Region
    found: Found
    spacing: float


class TranslationSearch:
    """Seeks rigid blocks that slide, on a grid of nodes and then near the worst."""

    def __init__(self, terrain: Terrain, detail: Detail) -> None:
        self.terrain, self.detail, self.around = terrain, detail, Surroundings(terrain)
        self.failure = ""  # the solver's word for why it gave up on some grid
        # The wall's grids have no nodes on a kerb, or its failure would hide the wall's.
        self.steps = [step for step in self.around.steps if step.is_steep]
        left, right, bottom = terrain.limits
        top = max(y for _, y in terrain.profile) + 1
        self.boundaries = soil_boundaries(terrain.laid, (left, bottom, right, top))

    def _placer(self, region: Region) -> NodePlacer:
        crest = self.terrain.section.crest[0]
        if not region.of_the_wall:
            return NodePlacer(self.terrain, self.boundaries, math.inf)
        steps = [(step.left - 1e-3, step.right + 1e-3) for step in self.steps]
        return NodePlacer(self.terrain, self.boundaries, crest, steps)

    def _solved(
        self, programme: LinearProgramme, first: Any, m: float, tolerance: float, hold: bool = False
    ) -> Found | None:
        found = programme.worst(first, m, tolerance, hold)
        self.failure = self.failure or programme.failure
        return found and self.around.labelled(found)

    def coarse(self, region: Region, m: float) -> Progress | None:
        """`m` is a first guess."""
        placer = self._placer(region)
        points, spacing = grid_points(
            placer, region.box, np.array(region.anchor), region.nodes, region.top
        )
        programme = LinearProgramme(self.terrain, placer.nodes(points))
        starts, ends = (programme.points[programme.lines[end]] for end in ("start", "end"))
        first = np.hypot(*(ends - starts).T) < 2.3 * spacing
        for face in self.terrain.section.faces:
            first |= (starts == face.foot).all(axis=1) | (ends == face.foot).all(axis=1)
        for parting in self.terrain.partings:
            first |= (starts == parting.exit).all(axis=1)
        found = self._solved(programme, first, m, 3e-3)
        return found and Progress(region, found, spacing)

    def refined(self, progress: Progress) -> Progress:
        """Improve a mechanism by moving its nodes, and adding more, by ever shorter distances."""
        radius, steps = progress.spacing / 2, self.detail.refinements
        for turn in range(steps):
            found, tolerance = progress.found, 2e-4 if turn + 1 == steps else 1e-3
            better = self.near(progress._replace(spacing=radius), turn, found.m, tolerance)
            # A mechanism of the wall must not shrink to the failure of a kerb on its way.
            gain = better.m / found.m - 1 if better and better.apart <= found.apart else 0.0
            progress = Progress(progress.region, better if better and gain > 0 else found, radius)
            radius *= 0.8 if gain > 0.015 else 0.55
        return progress

    def near(
        self, progress: Progress, turn: int, m: float, tolerance: float, hold: bool = False
    ) -> Found | None:
        """The worst mechanism whose nodes lie within the spacing of this one's."""
        region, found, radius = progress
        placer, most = self._placer(region), self.detail.moved_nodes
        points = points_around(placer, found.jumps, region.bounds, radius, turn, most)
        programme = LinearProgramme(self.terrain, placer.nodes(points))
        lines = shapely.linestrings(found.jumps[:, :4].reshape(-1, 2, 2))
        spots = shapely.points(programme.points[:, None])
        near = np.asarray(shapely.dwithin(spots, lines, 1.01 * radius))
        together = near @ near.T
        first = together[programme.lines["start"], programme.lines["end"]]
        return self._solved(programme, first, m, tolerance, hold)
