"""Decide which layouts pass: many at a time by the screens, then one at a time in full."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from snailpy.analysis.design.candidates import Candidate, Candidates, Space
from snailpy.analysis.design.mechanism_screen import KnownMechanisms, MechanismScreen
from snailpy.analysis.design.screening import SliceScreen, WedgeScreen
from snailpy.analysis.slices.slicer import Settings
from snailpy.analysis.stability import deciding
from snailpy.analysis.stages import stage_sections
from snailpy.analysis.verification import least_spencer
from snailpy.analysis.wedges.refinement import Refined, refine_one_sign, widened
from snailpy.analysis.wedges.search import plain_analysis
from snailpy.model.cross_section import CrossSection
from snailpy.model.mechanisms import Mechanism
from snailpy.model.results import Slip
from snailpy.model.rigorous import SliceResult

GRID, REFINED, SPENCER = "the wedge grid", "the refined search", "Spencer"
GOVERNING = "the governing analysis"
_Screen = WedgeScreen | SliceScreen | MechanismScreen
_NO_SLIP = Slip(fs=math.inf, surface=(), nails=())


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
    binds: bool = True

    @property
    def is_short(self) -> bool:
        return self.slip.fs < self.target

    @property
    def fails(self) -> bool:
        return self.binds and self.is_short


class Acceptance:
    def __init__(self, space: Space, targets: Targets) -> None:
        self.space, self.targets = space, targets
        self.screens: dict[float, list[_Screen]] = {}
        self.method = space.section.method
        # By load case, or by spacing and lift: what is learnt from one layout is tried on all.
        self.wedges: defaultdict[object, list[Refined]] = defaultdict(list)
        self.surfaces: defaultdict[object, list[SliceResult]] = defaultdict(list)
        self.mechanisms = {
            case.earthquake: KnownMechanisms(target)
            for _, case, target in self._cases(space.section)
        }

    def _cases(self, section: CrossSection) -> Iterator[tuple[str, CrossSection, float]]:
        yield "static", section.without_earthquake(), self.targets.static
        for case in section.both_signs() if section.earthquake.kh else ():
            yield "earthquake", case, self.targets.seismic

    def _screens_for(self, candidate: Candidate) -> list[_Screen]:
        spacing = float(candidate["vertical_spacing"])
        if spacing not in self.screens:
            section = self.space.section_of(candidate).model
            screens = self.screens[spacing] = []
            for _, case, target in self._cases(section):
                if self.method == "all":
                    screens.append(MechanismScreen(case, self.mechanisms[case.earthquake]))
                elif self.method == "wedge":
                    screens.append(WedgeScreen(case, target, self.wedges[case.earthquake]))
            if self.targets.strict:
                for lift, stage in enumerate(stage_sections(section)):
                    grid = replace(stage, search=replace(stage.search, depth=0.0, depth_steps=0))
                    failed = self.wedges["lift", spacing, lift]
                    screens.append(WedgeScreen(grid, self.targets.stage, failed))
            for _, case, target in self._cases(section):
                screens.append(SliceScreen(case, target, self.surfaces[case.earthquake]))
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

    def fails_quickly(self, candidate: Candidate) -> bool:
        """By a search near the mechanisms that failed other layouts."""
        cases = self._cases(self.space.section_of(candidate).model) if self.method == "all" else ()
        return any(self.mechanisms[case.earthquake].fails_quickly(case) for _, case, _ in cases)

    def findings(self, candidate: Candidate, thorough: bool = False) -> Iterator[Finding]:
        """The searches, the binding ones first. Failing surfaces go to the screens.

        With `thorough`, Spencer and the stages are searched even if they do not bind.
        """
        section, strict = self.space.section_of(candidate).model, self.targets.strict
        cases = list(self._cases(section))
        # Wedges are tried in their quickest order, and out past the limits of the search too.
        by_wedges = self.method == "wedge"
        for name, case, target in () if by_wedges else cases:
            yield self._governing(case, name, target)
        for name, case, target in cases:
            yield Finding(GRID, name, plain_analysis(case).critical, target, by_wedges)
        for name, case, target in cases:
            found = self._refined(
                widened(case), name, case.earthquake, target, thorough or not by_wedges
            )
            yield replace(found, binds=by_wedges)
        for name, case, target in cases if by_wedges else ():
            yield self._governing(case, name, target)
        if not (thorough or strict):
            return
        for lift, stage in enumerate(stage_sections(section)):
            place = "lift", float(candidate["vertical_spacing"]), lift
            found = self._refined(stage, f"lift {lift + 1}", place, self.targets.stage, thorough)
            yield replace(found, binds=strict)
        for name, case, target in cases:
            slip = least_spencer(case)
            if slip and slip.fs < target and strict:
                self.surfaces[case.earthquake].append(slip)
            yield Finding(SPENCER, name, slip or _NO_SLIP, target, strict)

    def _governing(self, section: CrossSection, case: str, target: float) -> Finding:
        """For the earthquake's sign as it is in this case."""
        slip = deciding([section], Settings()).slip or _NO_SLIP
        if slip.fs < target and isinstance(slip, SliceResult):
            self.surfaces[section.earthquake].append(slip)
        elif slip.fs < target and isinstance(slip, Mechanism):
            self.mechanisms[section.earthquake].learn_from(section)
        return Finding(GOVERNING, case, slip, target)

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
