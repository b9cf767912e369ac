"""What a design chooses, and how a file's section takes those choices."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import NamedTuple, Protocol

from snailpy.errors import Problem
from snailpy.model.cross_section import CrossSection, Described
from snailpy.model.facing import Facing
from snailpy.model.nails import Nail
from snailpy.notices import Notice
from snailpy.units import ANGLE, DIAMETER, LENGTH, MESH_AREA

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


class RowArrangement(NamedTuple):
    """Where the rows of every nailed face lie, in m. None leaves that as the file has it."""

    spacing: float | None
    first_depth: float | None


AS_GIVEN = RowArrangement(None, None)


@dataclass(frozen=True, kw_only=True)
class Plan:
    """One layout of a design, in SI."""

    rows: RowArrangement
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

    def spaced(self, rows: RowArrangement) -> CrossSection:
        """The section with as many rows as fit in this arrangement."""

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
    """The facing's values that a design may choose, by key path."""
    coats = {"initial": facing.initial, "final": facing.final} if facing else {}
    return {
        f"facing.{name}.{key}": getattr(coat, key)
        for name, coat in coats.items()
        if coat
        for key in ("thickness", "mesh")
    }


def about_pinned(section: CrossSection, pinned: Collection[int]) -> str:
    """The warning that these levels keep their length, dip and place."""
    levels = ", ".join(map(str, pinned))
    which = f"level {levels} keeps its" if len(pinned) == 1 else f"levels {levels} keep their"
    said = f"{which} length and dip, and the levels stay where they are"
    if any(nail.fixed for nail in section.nails):
        return Notice("rows-kept", said)
    why = "a level with values of its own is taken as fixed, unless --free-rows is given"
    return Notice("rows-kept", f"{said}: {why}")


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
