"""Arithmetic that takes one number or a whole column of them.

A sweep builds one section in which each varied number is a numpy array, with an item for each of
its rows. Plain arithmetic works on those as it is; these functions stand in for the rest, and give
each row exactly the number that it would have alone.
"""

from collections.abc import Callable
from dataclasses import fields, is_dataclass, replace
from typing import Any

Column = Any  # a numpy array; numpy is imported only once there is one


def is_column(value: object) -> bool:
    return getattr(value, "ndim", 0) > 0


def each(function: Callable[[float], float], value: float) -> float:
    """Python's own function on every item: numpy's sine may differ from it in the last bit."""
    if not is_column(value):
        return function(value)
    import numpy as np

    different, which = np.unique(value, return_inverse=True)
    results: Column = np.array([function(item) for item in different.tolist()])[which]
    return results  # type: ignore[no-any-return]


def choose(condition: bool, if_true: float, if_false: float) -> float:
    if not is_column(condition):
        return if_true if condition else if_false
    import numpy as np

    chosen: Column = np.where(condition, if_true, if_false)
    return chosen  # type: ignore[no-any-return]


def least(first: float, *others: float) -> float:
    for other in others:
        first = choose(other < first, other, first)
    return first


def greatest(first: float, *others: float) -> float:
    for other in others:
        first = choose(other > first, other, first)
    return first


def only_row(held: Any) -> Any:
    """A copy of a section, or of a part of one, with a number for each column of one item."""
    if is_column(held):
        return held.item()
    if is_dataclass(held) and not isinstance(held, type):
        return replace(held, **{f.name: only_row(getattr(held, f.name)) for f in fields(held)})
    if isinstance(held, tuple):
        return getattr(type(held), "_make", tuple)(map(only_row, held))
    if isinstance(held, dict):
        return {key: only_row(value) for key, value in held.items()}
    return held
