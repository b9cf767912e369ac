"""What would help a nailed wall's check that does not pass."""

import re
from dataclasses import replace

from snailpy.calculation.checks import Check
from snailpy.calculation.kinds import Kind
from snailpy.calculation.parts import Part
from snailpy.model.cross_section import CrossSection

# A name in braces is an input's key path. Stability's remedies come from its mechanisms.
_REMEDIES = {
    Kind.FLEXURE: "More mesh or head bars would help.",
    Kind.PUNCHING: "Thicker shotcrete or a wider plate ({facing.plate_width}) would help.",
    Kind.STUD_PUNCHING: "Longer studs ({facing.studs.length}) would help, not thickness alone.",
    Kind.STUDS: "More or thicker studs ({facing.studs.diameter}) would help.",
    Kind.HEAD_CAPACITY: "Lower {nails.punching}, or let the facing supply it.",
    Kind.FACING_ABOVE: "A higher first row, or more mesh, would help.",
    Kind.FACING_BELOW: "A row nearer the foot of that face, or more mesh, would help.",
    Kind.LEAST_STEEL: "More mesh would help.",
    Kind.MOST_STEEL: "A thicker facing, or fewer head bars, would help.",
    Kind.STUD_HEAD_AREA: "Choose a stud with a wider head.",
    Kind.STUD_HEAD_THICKNESS: "Choose a stud with a thicker head.",
    Kind.SLIDING: "Only longer nails, drainage or stronger ground under the block would help.",
    Kind.OVERTURNING: "Only longer nails would help.",
    Kind.BEARING: "Only longer nails, less height or stronger ground under the block would help.",
    Kind.HEAVE: "No layout of nails changes it: less height or surcharge, a berm, or improving "
    "the ground under the toe would help.",
    Kind.MOVEMENT: "It follows from the height and the ground, so nails do not change it: less "
    "height, or a stiffer kind of wall, would help.",
    Kind.PULLOUT: "Longer nails or a wider hole ({nails.hole_diameter}) would help.",
    Kind.BAR: "A larger or stronger bar would help.",
    Kind.BAR_BENDING: "A larger or stronger bar would help.",
    Kind.CONE_BOND: "The bond given is more than the cone resistance supports: lower it, or "
    "prove it by a test.",
    Kind.CORROSION: "Give the bars that class of protection ({checks.protection}).",
    Kind.GREATEST_SPACING: "Bring the nails or the rows closer.",
    Kind.AREA_FOR_EACH: "Bring the nails or the rows closer.",
    Kind.FIRST_ROW: "Raise it, or add a row above it.",
    Kind.LAST_ROW: "Lower it, or add a row beneath it.",
    Kind.GROUT_COVER: "A wider hole ({nails.hole_diameter}) would help.",
    Kind.RIGHT_OF_WAY: "Shorten or steepen the rows that pass it, or get an easement.",
    Kind.KEEP_OUT: "Shorten, steepen or move the row that enters it.",
    Kind.TESTED_BOND: "Design with the bond that the test proves, or test again with a better "
    "way of drilling and grouting.",
    Kind.TESTED_CREEP: "Design with a load that the nail held without creep, and test again.",
    Kind.TESTED_STRETCH: "See that the free length is not grouted, and test again.",
}


def with_remedy(check: Check, section: CrossSection) -> Check:
    """The check with its kind's remedy, in the file's own names, if it needs one and has none."""
    if check.passed or check.advisory or check.remedy:
        return check
    said = re.sub(r"{([\w.]+)}", lambda key: section.wording.name(key[1]), _REMEDIES[check.kind])
    return replace(check, remedy=said)


def with_remedies(part: Part, section: CrossSection) -> Part:
    """The part with each of its checks as `with_remedy` gives it, marked with its section."""
    checks = (with_remedy(check, section) for check in part.checks)
    return replace(part, checks=[replace(check, section=section.name) for check in checks])
