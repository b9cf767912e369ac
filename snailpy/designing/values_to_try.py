"""The values that a sweep or a design is told to try."""

import math
from collections.abc import Callable, Iterable, Mapping
from decimal import Decimal, InvalidOperation

from snailpy import limits
from snailpy.errors import InputError

# An input's name -> values in the file's units: numbers, "FROM:TO:STEP" or "A,B,C".
Vary = Mapping[str, str | Iterable[float]]


def steps(start: float | str, stop: float | str, step: float | str) -> list[float]:
    """The values from start to stop inclusive, each exactly as it would be typed."""
    first, last, size = (Decimal(str(number).strip()) for number in (start, stop, step))
    if not all(math.isfinite(number) for number in (first, last, size)):
        raise InvalidOperation
    if not float(size) or (last - first) / size < 0:
        raise InputError(f"steps of {step} do not lead from {start} to {stop}")
    if (last - first) / size >= limits.MAX_AXIS_VALUES:
        raise InputError(f"that is more than the limit of {limits.MAX_AXIS_VALUES:,} values")
    return [float(first + k * size) for k in range(int((last - first) / size) + 1)]


def parse_vary(vary: Vary, canonical: Callable[[str], str]) -> dict[str, list[float]]:
    """Each input's values, still in the file's units, under the name that `canonical` gives it."""
    axes: dict[str, list[float]] = {}
    for typed, given in vary.items():
        if (name := canonical(typed)) in axes:
            raise InputError(f"{name} is varied twice")
        try:
            if isinstance(given, str) and given.count(":") == 2:
                axes[name] = steps(*given.split(":"))
            else:
                axes[name] = [
                    float(v) for v in (given.split(",") if isinstance(given, str) else given)
                ]
        except InputError as error:
            raise InputError(f"{name}: {error}") from None
        except (ArithmeticError, ValueError, TypeError):
            axes[name] = []
        if not axes[name] or not all(map(math.isfinite, axes[name])):
            raise InputError(
                f"{name} = {given!s:.60} is neither FROM:TO:STEP nor a list of numbers"
            )
    return axes
