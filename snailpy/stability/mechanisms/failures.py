"""What fails in a mechanism, in words, and what would help if its F is too low."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from snailpy.model.nails import Face
from snailpy.notices import listed
from snailpy.stability.mechanisms.extent import (
    Extent,
    failure_apart,
    lifted_at,
    lowest_soil,
    soil_at,
)
from snailpy.stability.mechanisms.results import Failure
from snailpy.stability.mechanisms.terrain import Terrain
from snailpy.stability.slips import Slip
from snailpy.units import LENGTH

DEEP = 0.35  # of the height above it: a mechanism that goes further below a toe is a deep one
_LITTLE = 0.05  # such a share of the work: stronger nails would then hardly raise F
# By what controls a nail: its name in a sentence, and what would help besides closer spacing.
_NAIL_LIMITS = {
    "pullout": ("Pullout", "Longer nails, a wider hole"),
    "punching": ("Head capacity", "A stronger head{longer}"),
    "yield": ("The strength of the bar", "A larger bar{longer}"),
}
_NOUNS = {
    "translation": "slide",
    "rotation": "rotation",
    "deformation": "deformation",
    "ravelling": "slide",
}


class Diagnosis(NamedTuple):
    """The last two are whole sentences."""

    failure: Failure
    description: str
    remedy: str


def failure_of(
    terrain: Terrain, found: Extent, slip: Slip, moved: Sequence[Face], work: Sequence[float]
) -> Diagnosis:
    """Say what fails. `work` is each row's, over that of the moving soil in free fall."""
    section, soil = terrain.section, lowest_soil(terrain, found).label
    if not moved:
        return _with_the_wall_still(terrain, found, soil)
    foot, noun = moved[0].foot[1], _NOUNS[found.motion]
    depth, nails_matter = foot - found.box.bottom, sum(work) >= _LITTLE
    below = f"{LENGTH.show(depth, section.units, 2)} below the toe"
    if depth > DEEP * (section.crest[1] - foot):
        what = "wall" if section.nails else "slope"
        return Diagnosis(
            "deep",
            f"The mechanism is a deep {noun} of the {what} and the ground under it, through "
            f"{soil}, down to {below}.",
            f"{'Longer nails' if nails_matter else 'Less height'}, a berm in front or stronger "
            "ground would help.",
        )
    if not any(face in terrain.facings for face in moved) or not section.nails:
        said = f"The mechanism is a {noun} of the bare face."
        return Diagnosis("slope", said, "Nails or a flatter face would help.")
    way = ""
    if found.leaves_the_facing:
        way = ", over the stronger ground in its lower part"
    elif depth > 0.02 * section.height:
        way = f", on a surface that dips to {below}{f' in {soil}' * (len(section.soils) > 1)}"
    tips = (nail.tip[0] for nail in section.nails if section.faces[nail.face] == moved[0])
    if not nails_matter and found.box.right < min(tips, default=-math.inf):
        return Diagnosis(
            "kick-out",
            f"The mechanism is a kick-out of the foot of the face{way}. The nails above it are "
            "hardly pulled.",
            "A row nearer the foot, or flatter nails, would help.",
        )
    if not nails_matter:
        return Diagnosis(
            "external",
            f"The mechanism is a {noun} of the nailed block{way}. Its nails go with it.",
            "Only longer nails or stronger ground would help.",
        )
    limit, remedy = _what_limits_the_nails(slip, work)
    return Diagnosis("internal", f"The mechanism is a {noun} of the face{way}. {limit}", remedy)


def _what_limits_the_nails(slip: Slip, work: Sequence[float]) -> tuple[str, str]:
    """A sentence on the nails that resist most, and one on what would help."""
    by_control = dict.fromkeys(_NAIL_LIMITS, 0.0)
    for force, share in zip(slip.nails, work, strict=True):
        if force.control != "none":
            by_control[force.control] += share
    control = max(by_control, key=by_control.__getitem__)
    rows = listed("row", (force.level for force in slip.nails if force.control == control))
    could_be_longer = any(force.control in ("none", "pullout") for force in slip.nails)
    limit, remedy = _NAIL_LIMITS[control]
    remedy = remedy.format(longer=", longer nails" if could_be_longer else "")
    return f"{limit} limits {rows}.", f"{remedy} or closer spacing would help."


def _with_the_wall_still(terrain: Terrain, found: Extent, soil: str) -> Diagnosis:
    section, (left, right, _), failure = terrain.section, found.box, failure_apart(terrain, found)
    place = f"from {section.offset_text(left)} to {section.offset_text(right)}"
    if failure == "ravelling":
        return Diagnosis(
            failure,
            f"The mechanism is shallow ravelling of the bare surface of {soil}, which has no "
            f"cohesion, {place}.",
            "A flatter slope, drainage or a cover on it would help, and the wall's nails would "
            "not.",
        )
    if lifted := lifted_at(terrain, found):
        return Diagnosis(
            failure,
            f"The water pressure in {soil_at(terrain, lifted).label} lifts the ground {place}.",
            "Relieving that pressure, or more weight on the ground, would help.",
        )
    if failure == "bearing":
        return Diagnosis(
            failure,
            f"The mechanism is one of bearing under a load, {place}, and the wall stays.",
            "A wider or deeper footing would help, and the wall's nails would not.",
        )
    where = "on a bench"
    if right <= section.toe[0] + 1e-6:
        where = "in front of the toe"
    elif left < section.toe[0]:
        where = "at the toe"
    elif left >= section.crest[0] - 1e-6:
        where = "above the crest"
    return Diagnosis(
        "slope",
        f"The mechanism is a slip of the bare ground {where}, {place}, and the wall stays.",
        "Nailing, flattening or draining that ground would help.",
    )
