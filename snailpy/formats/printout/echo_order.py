"""What a printout must echo, and in what order. What is absent was lost, and is no default."""

from collections.abc import Collection
from typing import NamedTuple

from snailpy import limits
from snailpy.formats.deck.variables import BOUNDARY, name_of, parse_name
from snailpy.formats.printout import labels

WATER_COUNTS = {
    labels.water_sentence(count): count for count in range(1, limits.MAX_WATER_POINTS + 1)
}
_GEOMETRY = ("H", "B", "I1", "S1", "I2", "S2", "I3", "S3", "I4")
_SURCHARGE = ("XL", "XR", "PL", "PR")
_BOUNDARY = ("XS1", "YS1", "XS2", "YS2")
_EARTHQUAKE = ("KH", "PKH", "PD")
_WATER = ("XW", "YW")
_NAILS = ("N", "SH", "D", "FY", "DD", "PS", "LE", "AL", "SV1", "SV")
_SECTIONS = (
    ("H", "B", "I", "S"),
    _SURCHARGE,
    ("FLAGT",),
    (*labels.SOIL_LABELS, *_BOUNDARY),
    _EARTHQUAKE,
    _WATER,
    ("LS", "LN"),
    _NAILS,
)


class Position(NamedTuple):
    """Where a variable is printed. Positions sort from the top of the printout down."""

    section: int
    number: int
    row: int


class OptionalSection(NamedTuple):
    """A section that a wall can do without.

    `absent` is the sentence that says so; `switch` is the variable that is 0 without it.
    """

    heading: str
    absent: str
    stems: tuple[str, ...]
    switch: str
    assumption: str


_OPTIONAL = (
    OptionalSection(
        "SLOPE BELOW THE WALL",
        labels.NO_FRONT_SLOPE,
        ("I8", "S8", "I9", "S9", "SD", "NTS"),
        "FLAG",
        "the ground in front is taken as level",
    ),
    OptionalSection("SURCHARGE", labels.NO_SURCHARGE, _SURCHARGE, "PL", "no surcharge is applied"),
    OptionalSection(
        "EARTHQUAKE ACCELERATION", "", _EARTHQUAKE, "KH", "no earthquake or wall force is applied"
    ),
    OptionalSection(
        "WATER SURFACE", labels.NO_WATER, _WATER, "FLAGW", "the ground is taken as dry"
    ),
)


def position(name: str) -> Position:
    variable, number = parse_name(name)
    for section, stems in enumerate(_SECTIONS):
        if variable.stem in stems:
            return Position(section, number, stems.index(variable.stem))
    return Position(len(_SECTIONS), number, 0)


def expected_names(
    seen: Collection[str], phrases: Collection[str], *, endless: bool, nailed: bool
) -> list[str]:
    """The names that must be there, given the names and the headings and sentences that are.

    After an `endless` slope no more slopes are printed. `nailed` asks for SNAIL's nail lines.
    """

    def highest(*stems: str) -> int:
        return max((n for v, n in map(parse_name, seen) if v.stem in stems), default=0)

    names = ["FLAGT", "LS", "LN", "N", *(_GEOMETRY[:3] if endless else _GEOMETRY)]
    surcharges = max(highest(*_SURCHARGE), labels.SURCHARGES in phrases)
    names += [name_of(stem, n) for n in range(1, surcharges + 1) for stem in _SURCHARGE]
    second_soil = BOUNDARY.first if labels.BOUNDARY in phrases else 1
    for soil in range(1, max(highest(*labels.SOIL_LABELS, *_BOUNDARY), second_soil) + 1):
        names += [f"{stem}{soil}" for stem in labels.SOIL_LABELS if nailed or stem != "SIG"]
        names += [name_of(stem, soil) for stem in _BOUNDARY if soil > 1]
    if "EARTHQUAKE ACCELERATION" in phrases or any(name in seen for name in _EARTHQUAKE):
        names += _EARTHQUAKE
    points = max([highest(*_WATER), *(WATER_COUNTS.get(phrase, 0) for phrase in phrases)])
    names += [f"{stem}{point}" for point in range(1, points + 1) for stem in _WATER]
    if nailed:
        names += _NAILS
    return sorted(set(names), key=position)


def lost_sections(seen: Collection[str], phrases: Collection[str]) -> list[OptionalSection]:
    """Those with neither a value nor the sentence that there is none."""
    found = {*seen, *(parse_name(name)[0].stem for name in seen)}
    return [
        section
        for section in _OPTIONAL
        if section.absent not in phrases and found.isdisjoint(section.stems)
    ]
