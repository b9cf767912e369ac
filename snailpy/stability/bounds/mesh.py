"""A mesh of triangles, and its refinement by halving the longest edges (Rivara 1984).

Side k of a triangle runs anticlockwise from its corner k to the next. Sides are numbered
3 × triangle + k. A quadratic over a triangle has six Bernstein coefficients: one at each corner,
and then one at the middle of each side.
"""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from snailpy.core.records import Floats, Integers

# The three coefficients along each side, from its start.
ALONG_SIDE = np.array([[0, 3, 1], [1, 4, 2], [2, 5, 0]])
# At corner i, the gradient of a quadratic is 2 Σj coefficient[AROUND_CORNER[i, j]] ∇λj.
AROUND_CORNER = np.array([[0, 3, 5], [3, 1, 4], [5, 4, 2]])


@dataclass(frozen=True, eq=False)
class Mesh:
    """`pieces` has a row (line, from node, to node) for each edge on a line that is followed."""

    nodes: Floats  # m
    triangles: Integers
    pieces: Integers

    def __len__(self) -> int:
        return len(self.triangles)

    @cached_property
    def corners(self) -> Floats:
        return self.nodes[self.triangles]

    @cached_property
    def centres(self) -> Floats:
        return np.asarray(self.corners.mean(axis=1))

    @cached_property
    def spots(self) -> Floats:
        """Where each triangle's six coefficients stand."""
        return np.concatenate([self.corners, self.side_middles.reshape(-1, 3, 2)], axis=1)

    @cached_property
    def sides(self) -> Integers:
        """The two nodes of each."""
        return np.stack([self.triangles, np.roll(self.triangles, -1, axis=1)], -1).reshape(-1, 2)

    @cached_property
    def side_ends(self) -> Floats:
        return self.nodes[self.sides]

    @cached_property
    def side_middles(self) -> Floats:
        return np.asarray(self.side_ends.mean(axis=1))

    @cached_property
    def lengths(self) -> Floats:
        return np.asarray(np.hypot(*(self.side_ends[:, 1] - self.side_ends[:, 0]).T))

    @cached_property
    def normals(self) -> Floats:
        """Out of the triangle, for each side."""
        run, rise = (self.side_ends[:, 1] - self.side_ends[:, 0]).T
        return np.asarray(np.column_stack([rise, -run]) / self.lengths[:, None])

    @cached_property
    def areas(self) -> Floats:
        (x1, x2), (y1, y2) = (self.corners[:, 1:] - self.corners[:, :1]).T
        return np.asarray((x1 * y2 - x2 * y1) / 2)

    @cached_property
    def gradients(self) -> Floats:
        """∇λ, in 1/m, of the linear function that is 1 at a corner and 0 at the other two."""
        across = (self.normals * self.lengths[:, None]).reshape(-1, 3, 2)
        return -np.roll(across, -1, axis=1) / (2 * self.areas[:, None, None])

    @cached_property
    def edges(self) -> Integers:
        """For each side, the number of the edge that it shares with its neighbour."""
        return np.unique(self._keys(np.sort(self.sides, axis=1)), return_inverse=True)[1]

    @cached_property
    def on_outline(self) -> Any:
        """Whether each side has no neighbour."""
        return np.bincount(self.edges)[self.edges] == 1

    def _keys(self, pairs: Integers) -> Integers:
        return pairs[:, 0] * len(self.nodes) + pairs[:, 1]

    def sides_from(self, pairs: Integers) -> Integers:
        """The side that runs from each pair's first node to its second; -1 if there is none."""
        keys, wanted = self._keys(self.sides), self._keys(pairs)
        order = np.argsort(keys)
        found = order[np.minimum(np.searchsorted(keys, wanted, sorter=order), len(keys) - 1)]
        return np.where(keys[found] == wanted, found, -1)

    def pieces_of(self, line: int) -> Integers:
        """The pairs of nodes along this line, in order."""
        return self.pieces[self.pieces[:, 0] == line, 1:]

    def cut_along(self, cracks: Integers) -> "Mesh":
        """The mesh with its own nodes behind each crack. Those are pairs of nodes, top down."""
        if not len(cracks):
            return self
        copy = np.arange(len(self.nodes))
        copy[cracks[:, 0]] = len(self.nodes) + np.arange(len(cracks))
        behind = self.centres[:, :1] > self.corners[:, :, 0]
        triangles = np.where(behind, copy[self.triangles], self.triangles)
        return replace(
            self, nodes=np.vstack([self.nodes, self.nodes[cracks[:, 0]]]), triangles=triangles
        )

    def part(self, kept: Any) -> "Mesh":
        return replace(self, triangles=self.triangles[kept])

    def refined(self, wanting: Floats, count: int) -> "Mesh":
        """A mesh of about `count` triangles, made by halving those that are most `wanting`."""
        edges = self.edges.reshape(-1, 3)
        longest = self.lengths.reshape(-1, 3).round(9).argmax(axis=1)
        own = edges[np.arange(len(self)), longest]
        order = np.argsort(-wanting, kind="stable")

        def halved(chosen: int) -> Any:
            """A triangle with any edge halved has its longest halved too."""
            marked = np.zeros(edges.max() + 1, bool)
            marked[own[order[:chosen]]] = True
            while len(more := own[marked[edges].any(axis=1) & ~marked[own]]):
                marked[more] = True
            return marked

        low, high = 1, len(self)
        while high - low > 1 + low // 20:
            middle = (low + high) // 2
            fits = len(self) + halved(middle)[edges].sum() <= count
            low, high = (middle, high) if fits else (low, middle)
        return self._split(halved(low), longest)

    def _split(self, marked: Any, longest: Integers) -> "Mesh":
        new_node = np.where(marked, len(self.nodes) + np.cumsum(marked) - 1, -1)
        nodes = np.vstack([self.nodes, np.empty((marked.sum(), 2))])
        middles, is_halved = new_node[self.edges], marked[self.edges]
        nodes[middles[is_halved]] = self.side_middles[is_halved]
        every = np.arange(len(self))
        turned = every[:, None], (longest[:, None] + np.arange(3)) % 3
        (a, b, c), (ab, bc, ca) = self.triangles[turned].T, middles.reshape(-1, 3)[turned].T
        children = [
            ((a, b, c), ab < 0),
            ((ab, b, c), (ab >= 0) & (bc < 0)),
            ((ab, b, bc), bc >= 0),
            ((ab, bc, c), bc >= 0),
            ((a, ab, c), (ab >= 0) & (ca < 0)),
            ((a, ab, ca), ca >= 0),
            ((ab, c, ca), ca >= 0),
        ]
        triangles = np.vstack([np.column_stack(corners)[made] for corners, made in children])
        side = np.maximum(
            self.sides_from(self.pieces[:, 1:]), self.sides_from(self.pieces[:, :0:-1])
        )
        return Mesh(nodes, triangles, with_middles(self.pieces, middles[side]))


def with_middles(pieces: Integers, middles: Integers) -> Integers:
    """The pieces, with two in place of each that has a middle node, which is -1 for the rest."""
    both = np.repeat(pieces, 2, axis=0)
    both[0::2, 2] = np.where(middles < 0, pieces[:, 2], middles)
    both[1::2, 1] = middles
    return both[both[:, 1] >= 0]
