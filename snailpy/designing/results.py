"""What a design is asked for, and what it gives back."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from snailpy.checks.results import Checklist
from snailpy.model.cross_section import CrossSection, Described
from snailpy.model.prices import Prices
from snailpy.stability.results import Stability
from snailpy.whole_wall.schedule import Schedule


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
    checks: Checklist | None = None  # its checklist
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
    where the wall fails all the same; it is empty if the wall passes. `checks` is the whole
    wall's checklist.
    """

    designs: tuple[Design, ...]
    sections: tuple[Described, ...]
    schedule: Schedule | None
    limit: str
    warnings: tuple[str, ...]
    checks: Checklist | None = None
