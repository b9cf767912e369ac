"""Deck values in which some are arrays, one item to a row: checked and packed all at once."""

from collections.abc import Mapping

import numpy as np

from snailpy.analysis.workspace import input_slots
from snailpy.core.records import Array
from snailpy.model import facing
from snailpy.model.rules import geometry_rules
from snailpy.model.section import Section
from snailpy.model.variables import Values
from snailpy.units import System


def with_columns(active: Values, columns: Mapping[str, Array]) -> dict[str, Array]:
    values = {**active, **columns}
    if values.get("FLAGPS") and values["N"]:
        values["PS"] = facing.head_capacity(values)
    return values


def pick(values: Values, rows: Array) -> dict[str, Array]:
    return {name: value[rows] if np.ndim(value) else value for name, value in values.items()}


def impossibilities(values: Values, count: int, system: System) -> Array:
    """For each row, the first rule it breaks in words, or "". Each wording is made only once."""
    reasons = np.full(count, "", dtype=object)
    for rule in reversed(list(geometry_rules(values))):
        rows = np.flatnonzero(np.broadcast_to(rule.broken, count))
        if len(rows):
            involved = np.column_stack(
                [np.broadcast_to(values[n], count)[rows] for n in rule.names]
            )
            different, which = np.unique(involved, axis=0, return_inverse=True)
            named = (dict(zip(rule.names, each, strict=True)) for each in different.tolist())
            texts = np.array([rule.problem(each, system).message for each in named], dtype=object)
            reasons[rows] = texts[which.ravel()]
    return reasons


def pack_rows(values: Values, count: int, like: Section, slots: Array) -> tuple[Array, Array]:
    """Put the fixed values in `slots`; return the wiring and table of those that vary."""
    columns: dict[int, tuple[int, Array]] = {}
    wiring = []
    slots[:] = 0
    for slot, value in input_slots(values, like.units, like.bond):
        if isinstance(value, np.ndarray):
            wiring.append((slot, columns.setdefault(id(value), (len(columns), value))[0]))
        else:
            slots[slot] = value
    table = np.empty((count, len(columns)))
    for index, column in columns.values():
        table[:, index] = column
    return np.array(wiring, np.int64).reshape(-1, 2), table
