"""What the design checks require, and the inputs that only they use."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

TOPICS = ("overall", "stages", "facing", "external", "nails", "bond")

# What the verdict on overall stability rests on: every admissible result, or one method's.
Method = Literal["all", "circles", "wedge"]
METHODS: tuple[Method, ...] = ("all", "circles", "wedge")


@dataclass(frozen=True, kw_only=True)
class RequiredFactors:
    """The first four defaults are FHWA GEC 7's; the rest are the Menara Dea design study's."""

    overall: float = 1.5
    earthquake: float = 1.1  # overall and sliding
    stage: float = 1.25
    sliding: float = 1.5
    overturning: float = 2.0
    bearing: float = 3.0
    pullout: float = 1.5
    bar: float = 1.5
    bending: float = 3.0


@dataclass(frozen=True, kw_only=True)
class CheckInputs:
    """None leaves a value to the check's own rule, or leaves the check out."""

    overdig: float | None = None  # m dug below a row to nail it
    block_width: float | None = None  # m, of the nailed block
    friction_angle: float | None = None  # degrees, for the hand load on a nail
    nail_force: float | None = None  # kN, the design force in one nail
    nail_shear: float | None = None  # kN
    transfer_length: float | None = None  # m, of a bent nail
    subgrade_modulus: float | None = None  # kN/m3, to find that length
    lateral_pressure: float | None = None  # kPa of soil on a nail, to find its shear
    test_row: int | None = None  # of the nail in a pull-out test
    test_bonded_length: float | None = None  # m


class Reading(NamedTuple):
    """One line of a pull-out test. `minutes` run from when this load was reached."""

    load: float  # kN
    minutes: float | None
    movement: float  # m
