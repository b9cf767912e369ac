"""What a sweep varies, in any format: the values typed, and the rows that go together."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence

import numpy as np

from snailpy.errors import InputError, Problem
from snailpy.model.columns import Column
from snailpy.units import Quantity, System


class VariedInput:
    """`fault` says what is wrong with one value in SI, if anything."""

    def __init__(
        self,
        name: str,
        meaning: str,
        quantity: Quantity,
        typed: list[float],
        units: System,
        fault: Callable[[float], Problem | None],
    ) -> None:
        unit = quantity.symbol(units)
        self.name, self.label = name, f"{name}, {meaning}" + (f" ({unit})" if unit else "")
        self.typed, self.typed_column = typed, np.array(typed)
        si = [quantity.to_si(value, units) for value in typed]
        faults = list(map(fault, si))
        self.si = np.array(si)
        self.faults = np.array([each.message if each else "" for each in faults], dtype=object)
        sound = [value for value, each in zip(si, faults, strict=True) if not each]
        if not sound:
            raise InputError(f"no value of {name} is possible: {self.faults[0]}")
        self.largest = max(sound, key=abs)


def blame(errors: Column, faults: Iterable[Column]) -> None:
    """Write each fault that is not "" over the rows' errors."""
    for each in faults:
        np.copyto(errors, each, where=each != "")


def groups(
    columns: Mapping[str, Column], names: Sequence[str], errors: Column
) -> Iterator[tuple[Column, dict[str, float]]]:
    """The rows without errors that agree in these columns, with the values that they share."""
    count = len(errors)
    codes = np.zeros(count, int)
    for name in names:
        own = np.unique(columns[name], return_inverse=True)[1]
        codes = np.unique(codes * count + own, return_inverse=True)[1]
    for code in range(codes.max() + 1):
        members = np.flatnonzero((codes == code) & (errors == ""))
        if len(members):
            yield members, {name: float(columns[name][members[0]]) for name in names}
