"""What sweeps and designs vary, and what a design gives back."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal, InvalidOperation
from typing import NamedTuple, Protocol

from snailpy import limits
from snailpy.errors import InputError, Problem
from snailpy.model.cross_section import CrossSection, Described
from snailpy.units import ANGLE, DIAMETER, LENGTH

# An input's name -> values in the file's units: numbers, "FROM:TO:STEP" or "A,B,C".
Vary = Mapping[str, str | Iterable[float]]

# What a design chooses.
DESIGNED = {
    "length": LENGTH,
    "horizontal_spacing": LENGTH,
    "vertical_spacing": LENGTH,
    "inclination": ANGLE,
    "bar_diameter": DIAMETER,
}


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


@dataclass(frozen=True, kw_only=True)
class Plan:
    """One layout of a design, in SI."""

    lengths: tuple[float, ...]  # from the top
    horizontal_spacing: float
    vertical_spacing: float  # of no account where the rows are fixed
    inclination: float
    bar_diameter: float


class Layouts(Protocol):
    """A section in its own file's terms, which can be given other nails."""

    rows_fixed: bool  # the rows must stay at their heights
    notes: list[str]

    @property
    def section(self) -> Described: ...

    def fault(self, key: str, value: float) -> Problem | None:
        """What is wrong with this value, in SI, of something in DESIGNED."""

    def row_count(self, spacing: float) -> int: ...

    def spaced(self, spacing: float) -> CrossSection:
        """With as many rows as fit at this vertical spacing."""

    def laid_out(self, plan: Plan) -> Described: ...


class EvenRows(NamedTuple):
    """The rows of one face."""

    rows: int
    first_depth: float  # m below its crest
    spacing: float  # m


@dataclass(frozen=True, kw_only=True)
class FirstLayout:
    """What the hand rules give, in m."""

    faces: Sequence[EvenRows | None]  # for each of the section's; None for a bare one
    horizontal_spacing: float
    length: float
    search_end: float
    note: str


@dataclass(frozen=True, kw_only=True)
class Prices:
    """Per metre drilled and grouted, per kilogram of bar, and per nail head."""

    drilling: float = 0.0
    steel: float = 0.0
    head: float = 0.0


@dataclass(frozen=True, kw_only=True)
class Layout:
    """A layout and its factors. `governing_fs` decides; `fs` is the file's own wedge grid.

    `cost` is per metre of wall. Only the seismic factors have the earthquake, with the worse sign
    of its vertical part.
    """

    section: Described
    cost: float | None
    fs: float
    refined_fs: float
    seismic_fs: float | None
    seismic_refined_fs: float | None
    spencer_fs: float | None = None
    seismic_spencer_fs: float | None = None
    stage_fs: float | None = None
    governing_fs: float | None = None
    seismic_governing_fs: float | None = None

    @property
    def drilled_length(self) -> float:
        return self.section.model.drilled_length


@dataclass(frozen=True, kw_only=True)
class Design:
    """`best` is None if nothing passes; `limit` then says why. `bounds` are in the file's units."""

    section: Described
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
