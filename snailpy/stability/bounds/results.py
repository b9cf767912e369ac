"""A stress field that proves a least F."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

from snailpy.model.geometry import Point

Array = Any  # of numpy, which the model does not import


class NailTension(NamedTuple):
    """The force in one nail of a row. It is constant wherever the nail has no bond."""

    stretches: Array  # m from the head: the start and the end of each bonded stretch
    forces: Array  # kN: the four Bernstein coefficients of a cubic along each


class WorkedPoint(NamedTuple):
    """One point of a stress field, with all that is needed to check it by hand, in kPa."""

    point: Point  # m
    stresses: tuple[float, float, float]  # σx, σy and τ
    pore_pressure: float
    cohesion: float
    tan_phi: float


@dataclass(frozen=True, kw_only=True, eq=False)
class StressField:
    """Total stresses in triangles, compression positive, in the wall's own coordinates.

    Each triangle has six Bernstein coefficients: one at each corner, and then one at the middle of
    the side that leads from each corner to the next.
    """

    corners: Array  # m: triangles × 3 × (x, y)
    stresses: Array  # kPa: triangles × 6 × (σx, σy, τ)
    strength_used: Array  # triangles × 6: the share of the strength that is left at the proved F
    added_cohesion: Array  # kPa: triangles × 6, the most that is assumed beyond the soil's own
    nails: tuple[NailTension, ...]
    worked: WorkedPoint  # where much of the work of shear is done
    imbalance: float  # kPa, the greatest left in any equation of equilibrium


@dataclass(frozen=True, kw_only=True)
class Proof:
    """The true F is at least `fs`, given the `assumptions`, which are whole sentences."""

    fs: float
    assumptions: tuple[str, ...] = ()
    stress_field: StressField | None = field(default=None, compare=False, repr=False)
