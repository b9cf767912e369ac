"""What the wedge analysis finds, in m, kN, kPa and degrees."""

import math
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from snailpy.model.cross_section import CrossSection, Described
from snailpy.stability.slips import NailForce, Slip


@dataclass(frozen=True, kw_only=True)
class Node(Slip):
    """The worst surface that ends at one node. `surface` is empty if none stays in the ground.

    `grid` is its break point, in tenths across and up, and `depth` how far under the toe it
    passes. Each tier has ten nodes, numbered on from the lowest; `distance` is behind the lowest
    toe.
    """

    node: int
    distance: float
    grid: tuple[int, int] | None
    depth: float
    tier: int = 1

    @property
    def planes(self) -> tuple[tuple[float, float], ...]:
        """Angle and length of the lower plane, and of the upper one if there is one."""
        behind = self.from_toe[1:] if self.depth else self.from_toe
        steps = ((x1 - x0, y1 - y0) for (x0, y0), (x1, y1) in pairwise(behind))
        return tuple((math.degrees(math.atan2(dy, dx)), math.hypot(dx, dy)) for dx, dy in steps)


class LeftOut(NamedTuple):
    """A rough least F among the slips that a wedge search does not try, and where that one is."""

    fs: float
    place: str


@dataclass(frozen=True, kw_only=True)
class Result:
    """The wedge analysis of a section, with the earthquake's sign and the bond rule as given.

    `opposite_pkh` and `other_bond` are the same analysis with that one thing changed, where it
    can matter.
    """

    section: Described
    nodes: tuple[Node, ...]
    warnings: tuple[str, ...] = ()
    opposite_pkh: "Result | None" = None
    other_bond: "Result | None" = None
    left_out: LeftOut | None = None

    @property
    def model(self) -> CrossSection:
        return self.section.model

    @property
    def critical(self) -> Node:
        return min((node for node in self.nodes if node.surface), key=lambda node: node.fs)

    @property
    def fs(self) -> float:
        return self.critical.fs

    @property
    def governing(self) -> "Result":
        """This result, or the one with the earthquake's vertical part reversed if that is lower."""
        return self.opposite_pkh if self.opposite_pkh and self.opposite_pkh.fs < self.fs else self

    @property
    def bond_rule_matters(self) -> bool:
        """Whether the two bond rules' minimum factors differ by more than 0.5%."""
        return self.other_bond is not None and abs(self.other_bond.fs - self.fs) > 0.005 * self.fs

    @property
    def largest_force(self) -> tuple[Node, NailForce] | None:
        """The largest nail force on any node's worst surface, and where it acts."""
        loaded = ((node, nail) for node in self.nodes for nail in node.nails if nail.force > 0)
        return max(loaded, key=lambda pair: pair[1].force, default=None)
