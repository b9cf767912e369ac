"""What the check by Spencer's and Bishop's methods takes and gives, in m, kN, kPa and degrees."""

from collections.abc import Mapping
from dataclasses import astuple, dataclass, field
from typing import Literal, NamedTuple

from snailpy.model.cross_section import CrossSection
from snailpy.stability.slips import Slip
from snailpy.units import LENGTH

# A "bench" exit is at the foot of an upper tier, or on the ground in front of that.
Exit = Literal["toe", "below the toe", "face", "bench"]
EXITS: tuple[Exit, ...] = ("toe", "below the toe", "face", "bench")


@dataclass(frozen=True)
class Circle:
    """Centre and radius."""

    x: float
    y: float
    radius: float


@dataclass(frozen=True)
class Tally:
    """How many surfaces were tried, and what became of those that gave no F.

    `false_root` counts those with mα < 0.2 on some slice.
    """

    tried: int = 0
    bad_shape: int = 0
    undriven: int = 0
    false_root: int = 0
    unconverged: int = 0

    @property
    def rejected(self) -> int:
        return self.bad_shape + self.undriven + self.false_root


class SliceForces(NamedTuple):
    """In kN/m, with x into the ground and y up. A nail or a point load is a slice of no width."""

    x: float  # m from the toe, the middle of the base
    y: float  # m
    width: float  # m
    alpha: float  # radians, the base's angle
    cohesion: float  # summed along the base
    uplift: float  # the pore pressure, summed along the base
    tan_phi: float
    fx: float  # every force but the base reaction and the interslice forces
    fy: float
    moment: float  # kN m/m, of those forces, anticlockwise about (x, y)
    by_f: bool  # they are still to be divided by F
    level: int | None  # of a nail


@dataclass(frozen=True, kw_only=True)
class SliceResult(Slip):
    """The critical surface of one method of slices. `surface` ends with the crack, if any.

    `base_tension` is the greatest tensile effective stress on a base, and `side_tension` the
    greatest tensile interslice force (Spencer only); each is 0 if there is none. `by_exit` has the
    least F of each kind of surface. `faults` say why Spencer's solution is not admissible.
    """

    exit: Exit
    circle: Circle | None
    theta: float | None
    slices: int
    base_tension: float
    bases_in_tension: int
    side_tension: float | None
    pkh: float
    tally: Tally
    by_exit: Mapping[Exit, float]
    faults: tuple[str, ...] = ()
    forces: tuple[SliceForces, ...] = field(default=(), compare=False, repr=False)

    @property
    def admissible(self) -> bool:
        return not self.faults

    @property
    def cracked(self) -> bool:
        return self.from_toe[-1][0] == self.from_toe[-2][0]


def typed_surface(result: SliceResult, section: CrossSection) -> list[str]:
    """The numbers that --circle or --surface takes for it, in the file's units."""
    decimals = 3 if LENGTH.from_si(section.height, section.units) >= 3 else 5
    points = result.surface[:-1] if result.cracked else result.surface
    values = astuple(result.circle) if result.circle else [v for point in points for v in point]
    return [
        f"{round(LENGTH.from_si(v, section.units), decimals) + 0.0:.{decimals}f}" for v in values
    ]
