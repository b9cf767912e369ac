"""Which item of a changed list was which before, so that each keeps its own comments."""

import math
from collections.abc import Callable, Sequence
from itertools import product
from typing import Any

from snailpy.formats.project.keys import Document

# For each new item, the place of the old one that it was; None for one that is new.
Places = list[int | None]
_OF_A_SECTION = ("name", "station", "ground")  # what tells one from another, the surest first


def earlier_tables(old: Sequence[Document], new: Sequence[Document]) -> Places:
    """One that has nothing in common with any is new: no comment is better than another's."""
    if all("elevation" in each for each in (*old, *new)):
        return _earlier_rows(*([each["elevation"] for each in rows] for rows in (old, new)))

    def unlikeness(was: Document, now: Document) -> float:
        same = [key for key in now if key != "kind" and was.get(key) == now[key]]
        if "ground" in now:
            return next((k for k, key in enumerate(_OF_A_SECTION) if key in same), math.inf)
        return len(was | now) - len(same) if same else math.inf

    places = _likest(old, new, unlikeness, [None] * len(new))
    if len(old) != len(new) or not all("soil" in each or "ground" in each for each in new):
        return places
    # All that tells a layer, or a section with no station, may change at once. Then its place does.
    return [
        j if k is None and j not in places and "station" not in new[j] else k
        for j, k in enumerate(places)
    ]


def earlier_points(old: Sequence[Any], new: Sequence[Any]) -> Places:
    if len(old) == len(new):
        return list(range(len(old)))
    return _likest(old, new, math.dist, [None] * len(new))


def _earlier_rows(old: Sequence[float], new: Sequence[float]) -> Places:
    """By elevation. If as many have moved as were there, they keep their order."""
    places = _likest(old, new, lambda a, b: 0.0 if a == b else math.inf, [None] * len(new))
    if len(old) != len(new):
        return _likest(old, new, lambda a, b: abs(a - b), places)
    moved = [k for k in range(len(old)) if k not in places]
    if list(new) == sorted(new, reverse=True):
        moved.sort(key=lambda k: -old[k])
    return [moved.pop(0) if k is None else k for k in places]


def _likest(
    old: Sequence[Any], new: Sequence[Any], unlikeness: Callable[[Any, Any], float], places: Places
) -> Places:
    """Fills the empty places, beginning with the pair that is most alike, or nearest in place."""
    pairs = product(enumerate(old), enumerate(new))
    for cost, _, k, j in sorted((unlikeness(a, b), abs(k - j), k, j) for (k, a), (j, b) in pairs):
        if cost < math.inf and places[j] is None and k not in places:
            places[j] = k
    return places
