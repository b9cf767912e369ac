"""The results in an old printout, and how they stand against a rerun. SI units."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from snailpy.stability.slips import Control
from snailpy.stability.wedges.results import Result


@dataclass(frozen=True, kw_only=True)
class PrintedNode:
    """One result block. Whatever could not be read is None."""

    node: int
    fs: float | None = None
    planes: tuple[tuple[float, float], ...] | None = None
    stresses: tuple[float, ...] | None = None
    controls: tuple[Control, ...] | None = None


@dataclass(frozen=True, kw_only=True)
class PrintedResults:
    """`largest` is the number on the last line, as printed. `ours` marks a snailpy report."""

    nodes: tuple[PrintedNode, ...]
    largest: float | None
    ours: bool
    notes: tuple[str, ...]

    @property
    def fs(self) -> float | None:
        return min((node.fs for node in self.nodes if node.fs is not None), default=None)

    @property
    def unread(self) -> tuple[int, ...]:
        return tuple(node.node for node in self.nodes if node.fs is None)


class OriginalF(NamedTuple):
    """The least F of a legacy printout. It `is_whole` if every node's could be read."""

    fs: float | None
    is_whole: bool


Verdict = Literal["agrees", "differs", "incomplete"]


@dataclass(frozen=True, kw_only=True)
class Comparison:
    """A printout beside its rerun under both bond rules.

    `same_surface` and `reasons` have an item for each node; `explanation` is in plain sentences.
    """

    printed: PrintedResults
    layered: Result
    crossing: Result
    verdict: Verdict
    explanation: tuple[str, ...]
    same_surface: tuple[bool | None, ...]
    reasons: tuple[str, ...]
    warnings: tuple[str, ...]
