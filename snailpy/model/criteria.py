"""The design checks' topics, and the inputs that only they use."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

TOPICS = ("overall", "stages", "facing", "external", "nails", "bond", "layout", "service")

# What the verdict on overall stability rests on: every admissible result, or one method's.
Method = Literal["all", "circles", "wedge"]
METHODS: tuple[Method, ...] = ("all", "circles", "wedge")

# For the movement: weathered rock or stiff soil, sand, and fine-grained soil.
GroundType = Literal["stiff", "sand", "fine"]
GROUND_TYPES: tuple[GroundType, ...] = ("stiff", "sand", "fine")
# Of the bar against corrosion, from the least up.
Protection = Literal["bare", "coated", "encapsulated"]
PROTECTIONS: tuple[Protection, ...] = ("bare", "coated", "encapsulated")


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
    temporary: bool = False  # the wall serves only while something else is built
    excavation_width: float | None = None  # m, for basal heave
    ground_type: GroundType | None = None
    movement_limit: float | None = None  # m, at the crest
    protection: Protection | None = None
    ph: float | None = None
    resistivity: float | None = None  # ohm·cm
    sulfates: float | None = None  # ppm
    chlorides: float | None = None  # ppm
    organics: float | None = None  # per cent
    # The options of the commands, kept here so that a saved file repeats its results.
    crack_depth: float = 0.0  # m
    crack_full: bool = False  # of water
    face_exits: bool = True  # circles may leave the face above its foot
    slices: int = 30
    lrfd: bool = False  # the facing is checked by LRFD, whatever the code


class Reading(NamedTuple):
    """One line of a pull-out test. `minutes` run from when this load was reached."""

    load: float  # kN
    minutes: float | None
    movement: float  # m


class PullTest(NamedTuple):
    """One pull-out test. `name` is that of the file with its readings."""

    name: str
    readings: tuple[Reading, ...]
