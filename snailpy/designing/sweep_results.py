"""The results of a sweep, a block of rows at a time."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Protocol

from snailpy.model.cross_section import CrossSection, Described

Array = Any  # of numpy, which this layer does not import


class Axis(Protocol):
    """One varied input, with its values in the file's units."""

    name: str
    label: str
    typed: list[float]
    typed_column: Array


class Family(Protocol):
    """The sections of a sweep, as their file's format makes and checks them."""

    effort: float  # of one search, where a plain wall's is 1

    @property
    def section(self) -> Described: ...

    @property
    def axes(self) -> Sequence[Axis]: ...

    def probes(self) -> Iterator[tuple[str, CrossSection]]:
        """Yield each axis that might have no effect, and a section with a column for it alone."""

    def members(
        self, picks: Mapping[str, Array], errors: Array
    ) -> Iterator[tuple[Array, CrossSection]]:
        """Groups of a block's rows, each as one section with columns.

        `picks` has each row's place on each axis. An impossible row gets its reason in `errors`.
        """


@dataclass(frozen=True, kw_only=True)
class Rows:
    """Consecutive rows of a sweep; every field is a numpy array with an item for each.

    `values` are in the file's units. `fs` is the wedge method's for the earthquake as given, and
    `wedge_fs` for the worse sign of its vertical part. `governing_fs` is the same as `wedge_fs`,
    unless the sweep is a `governing` one: it is then the F of `check`, and `proved_fs` is its lower
    bound. All are NaN where `error` gives the reason why the row is impossible.
    """

    values: Mapping[str, Array]
    fs: Array
    governing_fs: Array
    critical_node: Array
    levels: Array
    drilled_length: Array
    warning: Array
    error: Array
    wedge_fs: Array = None
    proved_fs: Array = None

    def __len__(self) -> int:
        return len(self.fs)


@dataclass(frozen=True, kw_only=True)
class Sweep:
    """Every combination of the `axes`, the last varying fastest. Iterating computes its `Rows`."""

    section: Described
    axes: Mapping[str, list[float]]
    warnings: tuple[str, ...]
    _compute: Callable[[], Iterator[Rows]]
    _labels: Mapping[str, str] = field(default_factory=dict)
    governing: bool = False  # its rows have the governing F, and not only the wedge method's

    def label(self, name: str) -> str:
        """A varied input's name, meaning and unit."""
        return self._labels.get(name, name)

    def __len__(self) -> int:
        return math.prod(map(len, self.axes.values()))

    def __iter__(self) -> Iterator[Rows]:
        return self._compute()

    def grid(self) -> Array:
        """The `governing_fs` of every row, as an array with a dimension for each axis."""
        return self.arrange([rows.governing_fs for rows in self])

    def arrange(self, blocks: list[Array]) -> Array:
        """One field of all the rows, block by block, shaped as `grid` is."""
        import numpy as np

        return np.concatenate(blocks).reshape([len(values) for values in self.axes.values()])
