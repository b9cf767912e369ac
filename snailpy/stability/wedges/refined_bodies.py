"""The free bodies of the refined wedge, which lies off the grid."""

import math

import numpy as np

from snailpy.core.records import new
from snailpy.core.wedges.records import Trial
from snailpy.core.wedges.refine import weigh_freely
from snailpy.model.cross_section import CrossSection
from snailpy.stability.wedges.free_bodies import FreeBodyDiagram
from snailpy.stability.wedges.refinement import Refined
from snailpy.stability.wedges.workspace import Workspace


class RefinedDiagram(FreeBodyDiagram):
    """The free bodies of a refined wedge, laid out as those of the grid are."""

    def __init__(self, section: CrossSection, refined: Refined) -> None:
        self.section, self.space = section.factored, Workspace.searched(section)
        self.trial, search = new(Trial), self.space.search
        self.trial.tier = refined.tier
        toe, shape = search.grid.tiers[refined.tier], np.array(refined.shape)
        weigh_freely(self.space.ground, toe, search.zones, self.trial, shape)
        self._balance(1 / refined.slip.fs if refined.slip.fs else math.inf)
