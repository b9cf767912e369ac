"""What has failed other layouts in one load case or stage, and is tried on each new one."""

from collections.abc import Iterator
from dataclasses import replace

from snailpy.designing.mechanism_screen import KnownMechanisms, MechanismScreen
from snailpy.designing.screening import SliceScreen, WedgeScreen
from snailpy.model.cross_section import CrossSection
from snailpy.model.loads import Load
from snailpy.stability.mechanisms.results import Mechanism
from snailpy.stability.mechanisms.search import search, search_a_stage
from snailpy.stability.slices.results import SliceResult
from snailpy.stability.slices.slicer import Settings
from snailpy.stability.slips import Slip
from snailpy.stability.wedges.refinement import Refined, refine_one_sign

Screen = WedgeScreen | SliceScreen | MechanismScreen


class KnownFailures:
    """For one sign of the earthquake's vertical part."""

    def __init__(self, target: float, is_stage: bool = False, is_open: bool = False) -> None:
        self.target, self.is_stage, self.is_open = target, is_stage, is_open
        self.mechanisms = KnownMechanisms(target)
        self.wedges: list[Refined] = []
        self.surfaces: list[SliceResult] = []
        self.loads: tuple[Load, ...] | None = None  # if a layout failed without a variable one

    def ask_for(self, target: float) -> None:
        """Raise the F that mechanisms must reach. Those that are known fail it all the more."""
        self.target = max(self.target, target)
        self.mechanisms.m = 1 / self.target

    def _by_mechanisms(self, section: CrossSection) -> bool:
        return section.method == "all" or self.is_open

    def screens(self, section: CrossSection) -> Iterator[Screen]:
        """The quick tests of layouts that have this section's rows."""
        if self._by_mechanisms(section):
            yield MechanismScreen(section, self.mechanisms)
        elif section.method == "wedge":
            yield WedgeScreen(section, self.target, self.wedges)
        yield SliceScreen(section, self.target, self.surfaces)

    def fails_quickly(self, section: CrossSection) -> bool:
        """Whether a short search, near the mechanisms that failed others, fails this layout."""
        if self.loads is not None:
            section = replace(section, loads=self.loads)
        return self._by_mechanisms(section) and self.mechanisms.fails_quickly(
            section, self.is_stage
        )

    def learn(self, section: CrossSection, slip: Slip) -> None:
        """This slip has failed the section, in a full search."""
        if isinstance(slip, Mechanism):
            self.loads = section.loads
            if self.is_stage:
                self.mechanisms.learn_from(search_a_stage(section, True, self.is_open))
            else:
                self.mechanisms.learn_from(search(section, Settings.of(section).crack))
        elif isinstance(slip, SliceResult):
            self.surfaces.append(slip)
        elif (refined := refine_one_sign(section, self.target)).slip.fs < self.target:
            self.wedges.append(refined)
