"""Quick tests that turn away many layouts at once.

A gate holds real surfaces, so a layout that it stops truly fails. One that it lets through is then
searched in full, and any surface that fails it there is added to the gate.
"""

from collections.abc import Mapping

import numpy as np

from snailpy.analysis.refinement import Shape
from snailpy.analysis.rows import pack_rows
from snailpy.analysis.slicer import Settings, Slicer
from snailpy.analysis.workspace import Workspace
from snailpy.core import records
from snailpy.core.batch import screen_rows
from snailpy.core.records import Array
from snailpy.core.refine import shape_freely
from snailpy.core.slices.records import SPENCER
from snailpy.core.slices.search import score_rows
from snailpy.model.rigorous import SliceResult
from snailpy.model.section import Section


class WedgeGate:
    """The section's grid, and a list of further shapes that may grow and be shared."""

    def __init__(self, section: Section, target: float, shapes: list[Shape]) -> None:
        self.section, self.m, self.shapes, self.taken = section, 1 / target, shapes, 0
        self.space = Workspace.searched(section)
        self.order = np.arange(len(self.space.trials))

    def _take_new_shapes(self) -> None:
        space = self.space
        for shape in self.shapes[self.taken :]:
            if shape[3]:
                space.zones = _with_one_more(space.zones, np.zeros(1, records.PASSIVE))
            trial = np.zeros(1, records.TRIAL)
            if shape_freely(
                space.site, space.zones, len(space.zones) - 1, trial[0], np.array(shape)
            ):
                self.order = np.insert(self.order, 0, len(space.trials))
                space.trials = _with_one_more(space.trials, trial)
        self.taken = len(self.shapes)

    def passes(self, columns: Mapping[str, Array], count: int) -> Array:
        self._take_new_shapes()
        space, passed = self.space, np.empty(count, bool)
        wiring, table = pack_rows(
            {**self.section.values, **columns}, count, self.section, space.slots
        )
        wedges = space.zones, space.trials, self.order, self.m
        screen_rows(
            space.inputs, space.site, space.nails, *wedges, space.slots, wiring, table, passed
        )
        return passed


def _with_one_more(array: Array, item: Array) -> Array:
    # As bytes: numpy is slow to join arrays of nested records field by field.
    return np.concatenate([array.view(np.uint8), item.view(np.uint8)]).view(array.dtype)


class SpencerGate:
    """Surfaces on which Spencer's method has failed other layouts."""

    def __init__(self, section: Section, target: float, surfaces: list[SliceResult]) -> None:
        self.section, self.m, self.surfaces = section, 1 / target, surfaces

    def passes(self, columns: Mapping[str, Array], count: int) -> Array:
        passed = np.ones(count, bool)
        if not self.surfaces:
            return passed
        slicer = Slicer(self.section, SPENCER, Settings())
        values = {**self.section.values, **columns}
        wiring, table = pack_rows(values, count, self.section, slicer.slots)
        for found in reversed(self.surfaces):
            slicer.set_surface(found.circle, found.surface)
            scores = np.empty(passed.sum())
            score_rows(*slicer.records, slicer.slots, wiring, table[passed], scores)
            passed[passed] = scores <= self.m
        return passed
