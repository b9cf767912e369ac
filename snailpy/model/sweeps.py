"""The results of a sweep, a block of rows at a time."""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from snailpy.model.section import Section

Array = Any  # of numpy, which this layer does not import


@dataclass(frozen=True, kw_only=True)
class Rows:
    """Consecutive rows of a sweep; every field is a numpy array with an item for each.

    `values` are in the deck's units. `fs` is for PKH as given and `governing_fs` for its worse
    sign; both are NaN where `error` gives the reason why the row is impossible.
    """

    values: Mapping[str, Array]
    fs: Array
    governing_fs: Array
    critical_node: Array
    levels: Array
    drilled_length: Array
    warning: Array
    error: Array

    def __len__(self) -> int:
        return len(self.fs)


@dataclass(frozen=True, kw_only=True)
class Sweep:
    """Every combination of the `axes`, the last varying fastest. Iterating computes its `Rows`."""

    section: Section
    axes: Mapping[str, list[float]]
    warnings: tuple[str, ...]
    _compute: Callable[[], Iterator[Rows]]

    def __len__(self) -> int:
        return math.prod(map(len, self.axes.values()))

    def __iter__(self) -> Iterator[Rows]:
        return self._compute()

    def grid(self) -> Array:
        """The governing F of every row, as an array with a dimension for each axis."""
        return self.arrange([rows.governing_fs for rows in self])

    def arrange(self, blocks: list[Array]) -> Array:
        """One field of all the rows, block by block, shaped as `grid` is."""
        import numpy as np

        return np.concatenate(blocks).reshape([len(values) for values in self.axes.values()])
