"""The kinds of check. Code acts on a check's kind, and never on its name."""

from enum import StrEnum


class Kind(StrEnum):
    """Each value is a check's `kind` in JSON."""

    OTHER = "other"  # one that a caller made

    OVERALL = "overall"
    STAGE = "stage"
    OPEN_LIFT = "open-lift"
    OTHER_METHOD = "other-method"

    FLEXURE = "flexure"
    PUNCHING = "punching"
    STUD_PUNCHING = "stud-punching"
    STUDS = "studs"
    HEAD_CAPACITY = "head-capacity"
    FACING_ABOVE = "facing-above"
    FACING_BELOW = "facing-below"
    LEAST_STEEL = "least-steel"
    MOST_STEEL = "most-steel"
    STUD_HEAD_AREA = "stud-head-area"
    STUD_HEAD_THICKNESS = "stud-head-thickness"

    SLIDING = "sliding"
    OVERTURNING = "overturning"
    BEARING = "bearing"
    HEAVE = "heave"
    MOVEMENT = "movement"

    PULLOUT = "pullout"
    BAR = "bar"
    BAR_BENDING = "bar-bending"
    CONE_BOND = "cone-bond"
    CORROSION = "corrosion"

    GREATEST_SPACING = "greatest-spacing"
    LEAST_SPACING = "least-spacing"
    AREA_FOR_EACH = "area-for-each-nail"
    FIRST_ROW = "first-row"
    LAST_ROW = "last-row"
    GROUT_COVER = "grout-cover"
    LEAST_DIP = "least-dip"
    GREATEST_DIP = "greatest-dip"
    LEAST_LENGTH = "least-length"
    GREATEST_LENGTH = "greatest-length"
    RIGHT_OF_WAY = "right-of-way"
    KEEP_OUT = "keep-out"

    TESTED_BOND = "tested-bond"
    TESTED_CREEP = "tested-creep"
    TESTED_STRETCH = "tested-stretch"

    ECCENTRICITY = "eccentricity"
    STRIP_RUPTURE = "strip-rupture"
    STRIP_PULLOUT = "strip-pullout"
    EMBEDMENT = "embedment"
    TOE_REACTION = "toe-reaction"


# Their factor is an F, so their demand and capacity mean nothing to a reader.
OF_STABILITY = frozenset({Kind.OVERALL, Kind.STAGE, Kind.OPEN_LIFT, Kind.OTHER_METHOD})
# Their demand is a value, and their capacity the most that it may be.
UPPER_LIMITS = frozenset(
    {
        Kind.GREATEST_SPACING,
        Kind.AREA_FOR_EACH,
        Kind.FIRST_ROW,
        Kind.LAST_ROW,
        Kind.GREATEST_DIP,
        Kind.GREATEST_LENGTH,
        Kind.RIGHT_OF_WAY,
        Kind.MOST_STEEL,
        Kind.MOVEMENT,
        Kind.TESTED_CREEP,
        Kind.ECCENTRICITY,
    }
)
# Their capacity is a value, and their demand the least that it may be.
LOWER_LIMITS = frozenset(
    {
        Kind.LEAST_SPACING,
        Kind.GROUT_COVER,
        Kind.LEAST_DIP,
        Kind.LEAST_LENGTH,
        Kind.KEEP_OUT,
        Kind.LEAST_STEEL,
        Kind.STUD_HEAD_AREA,
        Kind.STUD_HEAD_THICKNESS,
        Kind.CORROSION,
        Kind.TESTED_BOND,
        Kind.TESTED_STRETCH,
    }
)
