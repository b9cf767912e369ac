"""Quick tests that reject many layouts at once.

A screen holds real surfaces, so a layout that it rejects truly fails. One that it lets through is
then searched in full, and any surface that fails it there is added to the screen.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from snailpy.core.records import Floats, RecordTable, array, table
from snailpy.core.slices.records import BISHOP, SPENCER
from snailpy.core.slices.search import score_variations
from snailpy.core.variations import Variations
from snailpy.core.wedges.batch import screen_variations
from snailpy.core.wedges.records import PassiveZone, Trial
from snailpy.core.wedges.refine import weigh_freely
from snailpy.ground.tabulation import Tabulation
from snailpy.model.cross_section import CrossSection
from snailpy.model.nails import Nail
from snailpy.stability.slices.results import Circle, SliceResult
from snailpy.stability.slices.slicer import Settings, Slicer
from snailpy.stability.wedges.refinement import Refined
from snailpy.stability.wedges.workspace import Workspace

Verdicts = NDArray[np.bool_]


class WedgeScreen:
    """The section's grid, and a list of further surfaces that may grow and be shared."""

    def __init__(self, section: CrossSection, target: float, failed: list[Refined]) -> None:
        self.m, self.failed, self.taken = 1 / target, failed, 0
        self.space = space = Workspace.searched(section)
        self.zones, self.trials = space.search.zones, space.trials
        self.order = np.arange(len(self.trials))

    def _take_new_surfaces(self) -> None:
        for each in self.failed[self.taken :]:
            if each.shape.depth:
                self.zones = _joined(self.zones, table(PassiveZone, 1))
            trial, toe = table(Trial, 1), self.space.search.grid.tiers[each.tier]
            trial[0].tier = each.tier
            if weigh_freely(self.space.ground, toe, self.zones, trial[0], np.array(each.shape)):
                self.order = np.insert(self.order, 0, len(self.trials))
                self.trials = _joined(self.trials, trial)
        self.taken = len(self.failed)

    def passes(self, nails: Sequence[Nail], count: int) -> Verdicts:
        """Whether each of `count` layouts, whose rows have columns, holds the known wedges."""
        self._take_new_surfaces()
        space, passed = self.space, np.empty(count, bool)
        space.inputs.put_nails(nails[: len(space.section.nails)])
        variations, wedges = space.inputs.variations(count), (self.zones, self.trials, self.order)
        space.with_room(
            lambda: screen_variations(
                space.ground, space.nails, *wedges, self.m, variations, passed
            )
        )
        return passed


def _joined(first: RecordTable[Any], second: RecordTable[Any]) -> RecordTable[Any]:
    # As bytes: numpy is slow to join arrays of nested records field by field.
    joined = np.concatenate([array(first).view(np.uint8), array(second).view(np.uint8)])
    return joined.view(array(first).dtype)


class SliceScreen:
    """Surfaces on which Bishop's or Spencer's method has failed other layouts."""

    def __init__(self, section: CrossSection, target: float, failed: list[SliceResult]) -> None:
        self.section, self.m, self.failed = section, 1 / target, failed

    def passes(self, nails: Sequence[Nail], count: int) -> Verdicts:
        """Whether each of `count` layouts, whose rows have columns, holds the known surfaces."""
        passed = np.ones(count, bool)
        if not self.failed:
            return passed
        laid = Tabulation.of(self.section)
        laid.inputs.put_nails(nails)
        variations = laid.inputs.variations(count)
        for found in reversed(self.failed):
            settings = Settings.of(self.section) if found.cracked else Settings()
            slicer = Slicer(laid, BISHOP if found.theta is None else SPENCER, settings)
            circle = found.circle
            if circle:
                circle = Circle(*self.section.frame.to_wall((circle.x, circle.y)), circle.radius)
            slicer.set_surface(circle, found.from_toe[: -1 if found.cracked else None])
            passed[passed] = (
                _scores(slicer, variations._replace(values=variations.values[passed])) <= self.m
            )
        return passed


def _scores(slicer: Slicer, variations: Variations) -> Floats:
    laid, scores = slicer.laid, np.empty(len(variations.values))
    laid.with_room(
        lambda: score_variations(laid.ground, laid.nails, slicer.mass, variations, scores)
    )
    return scores
