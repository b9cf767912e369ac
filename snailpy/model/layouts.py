"""What sweeps and designs vary, and what a design gives back."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from decimal import Decimal, InvalidOperation
from typing import Any

from snailpy import limits
from snailpy.errors import InputError
from snailpy.model.section import Section
from snailpy.model.variables import TEXT_NAMES, explain_unknown, lookup

TOE_CLEARANCE = 0.3  # m: a drill needs this much room above the floor

# Deck name -> values in the deck's units: numbers, "FROM:TO:STEP" or "A,B,C".
Vary = Mapping[str, str | Iterable[float]]


def levels_that_fit(height: Any, first_depth: Any, spacing: Any) -> Any:
    """How many levels stay clear of the toe. Takes floats or arrays."""
    return (height - TOE_CLEARANCE - first_depth + 1e-9) // spacing + 1


def steps(start: float | str, stop: float | str, step: float | str) -> list[float]:
    """From start to stop inclusive, in decimal, so that each value is just as it would be typed."""
    first, last, size = (Decimal(str(number).strip()) for number in (start, stop, step))
    if not all(math.isfinite(number) for number in (first, last, size)):
        raise InvalidOperation
    if not float(size) or (last - first) / size < 0:
        raise InputError(f"steps of {step} do not lead from {start} to {stop}")
    if (last - first) / size >= limits.MAX_AXIS_VALUES:
        raise InputError(f"that is more than the limit of {limits.MAX_AXIS_VALUES:,} values")
    return [float(first + k * size) for k in range(int((last - first) / size) + 1)]


def parse_vary(vary: Vary) -> dict[str, list[float]]:
    """Canonical name -> its values, still in the deck's units."""
    axes: dict[str, list[float]] = {}
    for typed, given in vary.items():
        found = lookup(name := typed.replace(" ", "").upper())
        if found is None:
            raise InputError(
                f"{name} is not a number" if name in TEXT_NAMES else explain_unknown(name)
            )
        if (name := found[0].name(found[1])) in axes:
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


@dataclass(frozen=True, kw_only=True)
class Prices:
    """Per metre drilled and grouted, per kilogram of bar, and per nail head."""

    drilling: float = 0.0
    steel: float = 0.0
    head: float = 0.0


@dataclass(frozen=True, kw_only=True)
class Layout:
    """A layout and its factors. `fs` is on the deck's own grid, without earthquake.

    `cost` is per metre of wall. Earthquake factors are for the worse sign of PKH.
    """

    section: Section
    cost: float | None
    fs: float
    refined_fs: float
    seismic_fs: float | None
    seismic_refined_fs: float | None
    spencer_fs: float | None = None
    seismic_spencer_fs: float | None = None
    stage_fs: float | None = None

    @property
    def drilled_length(self) -> float:
        return self.section.drilled_length


@dataclass(frozen=True, kw_only=True)
class Design:
    """`best` is None if nothing passes; `limit` then says why. `bounds` are in the deck's units."""

    section: Section
    target: float
    seismic_target: float | None
    stage_target: float
    strict: bool
    bounds: Mapping[str, list[float]]
    considered: int
    best: Layout | None
    runners_up: tuple[Layout, ...]
    limit: str
    warnings: tuple[str, ...]
