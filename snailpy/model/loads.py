"""Loads on the ground. Units are m, kN and kPa."""

from dataclasses import dataclass, replace


@dataclass(frozen=True, kw_only=True)
class StripLoad:
    """Vertical pressure, linear from `left` to `right`."""

    left: float  # m
    right: float  # m
    left_pressure: float  # kPa
    right_pressure: float  # kPa
    level: float | None = None  # m: the height of a buried load; None on the surface
    variable: bool = False

    def scaled(self, factor: float) -> "StripLoad":
        left, right = factor * self.left_pressure, factor * self.right_pressure
        return replace(self, left_pressure=left, right_pressure=right)

    def moved(self, dx: float, dy: float) -> "StripLoad":
        level = None if self.level is None else self.level + dy
        return replace(self, left=self.left + dx, right=self.right + dx, level=level)

    def pressure_at(self, x: float) -> float:
        share = (x - self.left) / (self.right - self.left)
        return (1 - share) * self.left_pressure + share * self.right_pressure


@dataclass(frozen=True, kw_only=True)
class LineLoad:
    """A vertical force along the wall."""

    x: float  # m
    force: float  # kN/m
    level: float | None = None  # m: the height of a buried load; None on the surface
    variable: bool = False

    def scaled(self, factor: float) -> "LineLoad":
        return replace(self, force=factor * self.force)

    def moved(self, dx: float, dy: float) -> "LineLoad":
        return replace(self, x=self.x + dx, level=None if self.level is None else self.level + dy)

    @property
    def left(self) -> float:
        return self.x

    @property
    def right(self) -> float:
        return self.x


Load = StripLoad | LineLoad


@dataclass(frozen=True)
class Earthquake:
    """Static forces on the soil, as shares of its weight: `kh` outward and `kv` upward."""

    kh: float = 0.0
    kv: float = 0.0

    @property
    def downward_share(self) -> float:
        """The vertical coefficient as SNAIL takes it: downward, as a share of kh."""
        return float(f"{-self.kv / self.kh:.14g}") + 0.0 if self.kh else 0.0
