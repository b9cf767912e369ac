"""Mechanisms that failed one layout, as a quick test of the others.

A mechanism is admissible for every layout of nails in the same ground, at the same F. So a layout
whose nails cannot resist it truly fails.
"""

from collections.abc import Sequence

import numpy as np

from snailpy.core.mechanisms.screen import screen_layouts
from snailpy.designing.screening import Verdicts
from snailpy.model.cross_section import CrossSection
from snailpy.model.nails import Nail
from snailpy.stability.mechanisms.description import as_records
from snailpy.stability.mechanisms.found import Found
from snailpy.stability.mechanisms.load_widths import tabulated
from snailpy.stability.mechanisms.nodes import Detail
from snailpy.stability.mechanisms.rotation import SCREENING, RotationSearch, families
from snailpy.stability.mechanisms.search import Searched
from snailpy.stability.mechanisms.terrain import Terrain
from snailpy.stability.mechanisms.translation import Progress, TranslationSearch
from snailpy.stability.slices.slicer import Settings

_MOST_LEADS = 2


class KnownMechanisms:
    """Those of one load case, each failing at the target F or below it."""

    def __init__(self, target: float) -> None:
        self.m = 1 / target
        self.found: list[Found] = []
        # The latest translations, near which the next layout is likely to fail too.
        self.leads: list[Progress] = []

    def fails_quickly(self, section: CrossSection, wall_only: bool) -> bool:
        """Whether a short search fails this layout. What it finds is kept."""
        terrain = Terrain(tabulated(section), Settings.of(section).crack, wall_only)
        known = len(self.found)
        sliding = TranslationSearch(terrain, Detail())
        for number, lead in enumerate(self.leads):
            if (found := sliding.near(lead, known, self.m, 3e-3, hold=True)) and not found.apart:
                self.found.append(found)
                del self.leads[number]
                self.leads.insert(0, lead._replace(found=found))
                return True
        turning = RotationSearch(terrain, SCREENING)
        turned = (turning.worst(family, ceiling=self.m) for family in families(terrain))
        self.found += [found for found in turned if found and found.m >= self.m and not found.apart]
        return len(self.found) > known

    def learn_from(self, searched: Searched) -> None:
        """Keep what failed a layout in the full search."""
        section = searched.terrain.section
        self.found += [found for found in searched.found if found.m > self.m]
        sliding = TranslationSearch(searched.terrain, Detail())
        for progress in sorted(searched.progress, key=lambda each: each.found.m)[-_MOST_LEADS:]:
            if progress.found.m > self.m:
                # At the target itself the mechanism fails by more, and so rules out more.
                lead = progress._replace(spacing=min(2 * progress.spacing, 0.1 * section.height))
                if (found := sliding.near(lead, 0, self.m, 3e-3, hold=True)) and not found.apart:
                    self.found.append(found)
                self.leads = [lead, *self.leads][:_MOST_LEADS]


class MechanismScreen:
    """Tests many layouts of one arrangement of rows against the known mechanisms."""

    def __init__(self, section: CrossSection, known: KnownMechanisms) -> None:
        self.laid, self.known = tabulated(section), known

    def passes(self, nails: Sequence[Nail], count: int) -> Verdicts:
        """Whether each of `count` layouts, whose rows have columns, resists them all."""
        passed, laid, newest_first = np.ones(count, bool), self.laid, self.known.found[::-1]
        if not newest_first:
            return passed
        each = [found.across_nails for found in newest_first]
        jumps, starts = as_records(np.vstack(each)), np.cumsum([0, *map(len, each)], dtype=np.int64)
        ultimate = laid.section.nail_values == "ultimate"
        needed = np.array([f.left_to_nails / (f.m if ultimate else 1.0) for f in newest_first])
        laid.inputs.put_nails(nails)
        variations = laid.inputs.variations(count)
        laid.with_room(
            lambda: screen_layouts(
                laid.ground, laid.nails, jumps, starts, needed, variations, passed
            )
        )
        return passed
