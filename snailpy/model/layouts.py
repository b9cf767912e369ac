"""What sweeps and designs vary, and what a design gives back."""

import math
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal, InvalidOperation
from typing import NamedTuple, Protocol

from snailpy import limits
from snailpy.errors import InputError, Problem
from snailpy.model.calculation import Calculation
from snailpy.model.cross_section import CrossSection, Described
from snailpy.model.facing import Facing
from snailpy.model.mechanisms import Stability
from snailpy.model.nails import Nail
from snailpy.model.prices import Prices
from snailpy.model.schedule import Schedule
from snailpy.units import ANGLE, DIAMETER, LENGTH, MESH_AREA

# An input's name -> values in the file's units: numbers, "FROM:TO:STEP" or "A,B,C".
Vary = Mapping[str, str | Iterable[float]]

# What a design chooses, by key path.
DESIGNED = {
    "nails.length": LENGTH,
    "nails.horizontal_spacing": LENGTH,
    "nails.vertical_spacing": LENGTH,
    "nails.first_depth": LENGTH,
    "nails.inclination": ANGLE,
    "nails.bar_diameter": DIAMETER,
    "facing.initial.thickness": DIAMETER,
    "facing.initial.mesh": MESH_AREA,
    "facing.final.thickness": DIAMETER,
    "facing.final.mesh": MESH_AREA,
}
# Those of them that a row may have for itself.
OF_A_NAIL = ("length", "horizontal_spacing", "inclination", "bar_diameter")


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


class Rows(NamedTuple):
    """Where the rows of every nailed face lie, in m. None leaves that as the file has it."""

    spacing: float | None
    first_depth: float | None


AS_GIVEN = Rows(None, None)


@dataclass(frozen=True, kw_only=True)
class Plan:
    """One layout of a design, in SI."""

    rows: Rows
    lengths: tuple[float, ...]  # from the top
    horizontal_spacing: float
    inclination: float
    bar_diameter: float
    facing: Facing | None


class Layouts(Protocol):
    """A section in its own file's terms, which can be given other nails."""

    rows_fixed: bool  # the rows must stay at their heights
    pinned: dict[int, set[str]]  # by level: which of OF_A_NAIL a fixed row keeps
    notes: list[str]

    @property
    def section(self) -> Described: ...

    def fault(self, path: str, value: float) -> Problem | None:
        """What is wrong with this value, in SI, of something in DESIGNED."""

    def spaced(self, rows: Rows) -> CrossSection:
        """With as many rows as fit."""

    def laid_out(self, plan: Plan) -> Described: ...


def pinned_rows(
    nails: Sequence[Nail], own: Sequence[Collection[str]], free_rows: bool
) -> dict[int, set[str]]:
    """Rows marked as fixed; or else those with values of their own, unless every row has.

    `own` names what the file gives to each row alone. A fixed row keeps that, and its place in
    the ground.
    """
    designed = [set(keys) & set(OF_A_NAIL) for keys in own]
    if any(nail.fixed for nail in nails):
        fixed = [nail.fixed for nail in nails]
    else:
        fixed = [bool(keys) and not (free_rows or all(designed)) for keys in designed]
    return {
        nail.level: keys | {"length", "inclination"}
        for nail, keys, is_fixed in zip(nails, designed, fixed, strict=True)
        if is_fixed
    }


def designed_facing(facing: Facing | None) -> dict[str, float]:
    """Its values in DESIGNED, by key path."""
    coats = {"initial": facing.initial, "final": facing.final} if facing else {}
    return {
        f"facing.{name}.{key}": getattr(coat, key)
        for name, coat in coats.items()
        if coat
        for key in ("thickness", "mesh")
    }


def about_pinned(section: CrossSection, pinned: Collection[int]) -> str:
    levels = ", ".join(map(str, pinned))
    which = f"level {levels} keeps its" if len(pinned) == 1 else f"levels {levels} keep their"
    said = f"{which} length and dip, and the levels stay where they are"
    if any(nail.fixed for nail in section.nails):
        return said
    return f"{said}: a level with values of its own is taken as fixed, unless --free-rows is given"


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
class Brief:
    """What a design is asked for. `bounds` are by key path, in the file's units."""

    bounds: Mapping[str, list[float]] = field(default_factory=dict)
    targets: Mapping[str, float] = field(default_factory=dict)  # by the keys of [factors]
    prices: Prices | None = None
    stepped: bool = False
    strict: bool = False
    runners_up: int = 3
    neighbours: tuple[CrossSection, ...] = ()  # sections whose limits the nails keep to as well
    in_full: bool = True  # the best is also tried a step shorter, and by Spencer's method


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
    proved_fs: float | None = None  # the lower bound on `governing_fs`
    seismic_proved_fs: float | None = None
    checks: Calculation | None = None  # its checklist
    governing_case: str = ""  # that with the least margin
    stability: Stability | None = None  # of that case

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
    blocked_by: tuple[str, ...] = ()  # the checks that no layout passes


@dataclass(frozen=True, kw_only=True)
class WallDesign:
    """A design for each nailed section of a project. `sections` is empty unless every one passes.

    There is a `schedule` if they have stations. `limit` says why there are no sections, or else
    where the wall fails all the same; it is empty if the wall passes.
    """

    designs: tuple[Design, ...]
    sections: tuple[Described, ...]
    schedule: Schedule | None
    limit: str
    warnings: tuple[str, ...]
