"""Layouts that are passed over because one much like them has failed a closed-form check.

These prove nothing, unlike the screens. They may cost a design a little weight, but never let an
unsound one through.
"""

from collections import Counter
from collections.abc import Callable
from typing import Any

import numpy as np

from snailpy.designing.candidates import Candidate, Candidates, Space
from snailpy.designing.rows import tallest_open_lift
from snailpy.designing.screening import Verdicts
from snailpy.model.cross_section import CrossSection

# Nails do little for an open lift, so one that is short by more than this needs closer rows.
_BEYOND_THE_NAILS = 0.97
_MOST_NEAR_MISSES = 2  # of one height of lift, before it is given up too


class Pruning:
    """What the failures so far suggest about the layouts that are still to try."""

    def __init__(self, space: Space) -> None:
        self.space = space
        self.narrowest = 0.0  # m: the block must be wider than this
        self.tallest = np.inf  # m: an open lift must be lower
        self._near_misses = Counter[float]()
        self._alike: list[Callable[[Candidates], Verdicts]] = []

    def passes(self, found: Candidates, section: CrossSection) -> Verdicts:
        """Whether each layout of one arrangement is still worth trying. `section` has columns."""
        kept: Verdicts = np.ones(len(found), bool) & (reach_of(section) > self.narrowest + 1e-9)
        if self.tallest < np.inf:
            kept &= tallest_open_lift(self.space.spaced(int(found["rows"][0]))) < self.tallest
        for is_alike in self._alike:
            kept &= ~is_alike(found)
        return kept

    def block_failed(self, section: CrossSection) -> None:
        self.narrowest = max(self.narrowest, reach_of(section))

    def open_lift_failed(self, height: float, margin: float) -> None:
        """F rises more slowly than the height falls, so a lift must be lower in proportion.

        `margin` is its F over the required one.
        """
        self._near_misses[round(height, 3)] += 1
        if margin < _BEYOND_THE_NAILS or self._near_misses[round(height, 3)] > _MOST_NEAR_MISSES:
            every = map(self.space.spaced, range(len(self.space.rows)))
            lowest = min(map(tallest_open_lift, every)) + 1e-6  # which is always left to try
            self.tallest = max(min(self.tallest, height * min(1.02 * margin, 0.999)), lowest)

    def facing_failed(self, failed: Candidate) -> None:
        """Wider or more oblong panels, and nails that can pull harder, load a facing more."""
        self._alike.append(
            lambda found: (
                (found["facing"] == failed["facing"])
                & self._is_no_closer(found, failed)
                & (self._oblongness(found) >= self._oblongness(np.array([failed])) - 1e-9)
                & (found["bar_diameter"] >= failed["bar_diameter"])
                & (found["bottom"] >= failed["bottom"])
            )
        )

    def nails_failed(self, failed: Candidate, in_the_bar: bool) -> None:
        """Pass over layouts that are no closer, and have no larger a bar or no longer a nail."""
        weak = "bar_diameter" if in_the_bar else "top"
        self._alike.append(
            lambda found: self._is_no_closer(found, failed) & (found[weak] <= failed[weak])
        )

    def _oblongness(self, found: Candidates) -> Any:
        down = self.space.spaced(int(found["rows"][0])).nails[-1].tributary_height
        return np.maximum(found["horizontal_spacing"] / down, down / found["horizontal_spacing"])

    def _is_no_closer(self, found: Candidates, failed: Candidate) -> Any:
        ours, theirs = (
            self.space.rows[k].spacing or 0.0 for k in (found["rows"][0], failed["rows"])
        )
        return (found["horizontal_spacing"] >= failed["horizontal_spacing"]) & (ours >= theirs)


def reach_of(section: CrossSection) -> Any:
    """The mean horizontal reach of the nails, in m."""
    return sum(nail.tip[0] - nail.head[0] for nail in section.nails) / len(section.nails)
