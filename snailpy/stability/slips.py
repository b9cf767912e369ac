"""A slip surface and its nail forces, whichever method found it. Units are m, kN and kPa."""

from dataclasses import dataclass, field
from typing import Literal

from snailpy.model.geometry import Point

Control = Literal["none", "punching", "pullout", "yield"]
CONTROLS: tuple[Control, ...] = ("none", "punching", "pullout", "yield")


@dataclass(frozen=True, kw_only=True)
class NailForce:
    """One nail at a slip surface. `force` is axial, per nail; `crossing` is from the head."""

    level: int
    force: float
    stress: float
    capacity: float
    control: Control
    crossing: float | None


@dataclass(frozen=True, kw_only=True)
class Slip:
    """A slip surface, from its exit to its entry, with its factor of safety and nail forces.

    `fs` is infinite if nothing drives the surface, and 0 if no strength could hold it. `surface`
    is in the input file's coordinates, and `from_toe` is the same in the wall's own.
    """

    fs: float
    surface: tuple[Point, ...]
    nails: tuple[NailForce, ...]
    from_toe: tuple[Point, ...] = field(default=(), compare=False, repr=False)

    def __post_init__(self) -> None:
        if not self.from_toe:
            object.__setattr__(self, "from_toe", self.surface)
