"""Decide which layouts pass: many at a time by the screens, then one at a time in full."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from snailpy.analysis.design.candidates import Candidate, Candidates, Space
from snailpy.analysis.design.screening import SpencerScreen, WedgeScreen
from snailpy.analysis.stages import stage_sections
from snailpy.analysis.verification import least_spencer
from snailpy.analysis.wedges.refinement import Refined, refine_one_sign, widened
from snailpy.analysis.wedges.search import plain_analysis
from snailpy.model.cross_section import CrossSection
from snailpy.model.results import Slip
from snailpy.model.rigorous import SliceResult

GRID, REFINED, SPENCER = "the wedge grid", "the refined search", "Spencer"


@dataclass(frozen=True)
class Targets:
    """With `strict`, Spencer and the stages must meet theirs too."""

    static: float
    seismic: float
    stage: float
    strict: bool


@dataclass(frozen=True)
class Finding:
    """A method's worst surface in one case ("static", "earthquake" or "lift 3")."""

    method: str
    case: str
    slip: Slip
    target: float

    @property
    def fails(self) -> bool:
        return self.slip.fs < self.target


class Acceptance:
    def __init__(self, space: Space, targets: Targets) -> None:
        self.space, self.targets = space, targets
        self.screens: dict[float, list[WedgeScreen | SpencerScreen]] = {}
        # By load case, or by spacing and lift: what is learnt from one layout is tried on all.
        self.wedges: defaultdict[object, list[Refined]] = defaultdict(list)
        self.surfaces: defaultdict[object, list[SliceResult]] = defaultdict(list)

    def _cases(self, section: CrossSection) -> Iterator[tuple[str, CrossSection, float]]:
        yield "static", section.without_earthquake(), self.targets.static
        for case in section.both_signs() if section.earthquake.kh else ():
            yield "earthquake", case, self.targets.seismic

    def _screens_for(self, candidate: Candidate) -> list[WedgeScreen | SpencerScreen]:
        spacing = float(candidate["vertical_spacing"])
        if spacing not in self.screens:
            section = self.space.section_of(candidate).model
            screens = self.screens[spacing] = []
            for _, case, target in self._cases(section):
                screens.append(WedgeScreen(case, target, self.wedges[case.earthquake]))
            if self.targets.strict:
                for lift, stage in enumerate(stage_sections(section)):
                    grid = replace(stage, search=replace(stage.search, depth=0.0, depth_steps=0))
                    failed = self.wedges["lift", spacing, lift]
                    screens.append(WedgeScreen(grid, self.targets.stage, failed))
                for _, case, target in self._cases(section):
                    screens.append(SpencerScreen(case, target, self.surfaces[case.earthquake]))
        return self.screens[spacing]

    def buildable(self, found: Candidates) -> Candidates:
        """Those whose bars fit their holes and keep some steel, and whose nails have some bond."""
        kept = np.ones(len(found), bool)
        for rows in _by_spacing(found):
            for nail in self.space.with_columns(found[rows]).nails:
                kept[rows] &= (
                    (nail.bar_diameter <= nail.hole_diameter)
                    & (nail.corroded_diameter > nail.bar_inner_diameter)
                    & (nail.unbonded_length < nail.length)
                )
        return found[kept]

    def screen(self, found: Candidates) -> Candidates:
        """Those that pass every screen, in the same order."""
        kept = np.zeros(len(found), bool)
        for rows in _by_spacing(found):
            alive = rows
            for screen in self._screens_for(found[rows[0]]):
                if len(alive):
                    nails = self.space.with_columns(found[alive]).nails
                    alive = alive[screen.passes(nails, len(alive))]
            kept[alive] = True
        return found[kept]

    def findings(self, candidate: Candidate, thorough: bool = False) -> Iterator[Finding]:
        """The binding searches, quickest first. Failing surfaces go to the screens.

        With `thorough`, Spencer and the stages are searched even if they do not bind.
        """
        section = self.space.section_of(candidate).model
        cases = list(self._cases(section))
        for name, case, target in cases:
            yield Finding(GRID, name, plain_analysis(case).critical, target)
        for name, case, target in cases:
            yield self._refined(widened(case), name, case.earthquake, target, thorough)
        if not (thorough or self.targets.strict):
            return
        for lift, stage in enumerate(stage_sections(section)):
            place = "lift", float(candidate["vertical_spacing"]), lift
            yield self._refined(stage, f"lift {lift + 1}", place, self.targets.stage, thorough)
        for name, case, target in cases:
            if found := least_spencer(case):
                if found.fs < target:
                    self.surfaces[case.earthquake].append(found)
                yield Finding(SPENCER, name, found, target)
            else:
                yield Finding(SPENCER, name, Slip(fs=math.inf, surface=(), nails=()), target)

    def _refined(
        self, section: CrossSection, case: str, key: object, target: float, thorough: bool
    ) -> Finding:
        refined = refine_one_sign(section, stop_under=0.0 if thorough else target)
        if refined.slip.fs < target:
            self.wedges[key].append(refined)
        return Finding(REFINED, case, refined.slip, target)


def _by_spacing(found: Candidates) -> Iterator[Candidates]:
    """The places of the candidates that share each vertical spacing, and so their rows."""
    for spacing in np.unique(found["vertical_spacing"]):
        yield np.flatnonzero(found["vertical_spacing"] == spacing)
