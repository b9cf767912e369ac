"""Tell which variable a printout's label stands for, through a scanner's misreadings."""

import re
from functools import cache
from typing import NamedTuple

from snailpy import limits
from snailpy.formats.deck.variables import BOUNDARY, VARIABLES, lookup, name_of, parse_name
from snailpy.formats.printout import labels
from snailpy.formats.printout.scans.repairs import (
    DIGIT,
    SPECKS,
    Phrases,
    as_digits,
    skeleton,
    unmatched,
)

_NAME_OF_LABEL = {label: name for name, label in labels.LABELS.items()}
KNOWN_LABELS = Phrases(_NAME_OF_LABEL)
_SOIL_STEMS = list(labels.SOIL_LABELS)
_STEM_OF_SOIL_LABEL = {label: stem for stem, label in labels.SOIL_LABELS.items()}
_SOIL_LABELS = Phrases(_STEM_OF_SOIL_LABEL)
_AXIS = r"(?:(?P<x>X{1,3})|[Y¥V]{1,3})"
_WATER_POINT = re.compile(
    rf"{_AXIS} *[(\[{{]+ *(?P<index>(?:{DIGIT}|Z){{1,3}}) *[)\]}}]*\W*(?P<word>[A-Z0].*)?",
    re.IGNORECASE,
)
_BOUNDARY_POINT = re.compile(
    rf"{_AXIS}\W?[S$58§]{{1,2}}[ .,]?(?:(?:(?P<first>[1LI|!\]])|(?P<second>[2Z]))[^\s\d(]?[12]?)?",
    re.IGNORECASE,
)


class Label(NamedTuple):
    """`name` is the variable. The words `scanned` were taken for the words `printed`."""

    name: str
    scanned: str
    printed: str


class LabelReader:
    """Soils and water points are printed in order, which settles an index that is misread."""

    def __init__(self) -> None:
        self.soil = 0
        self.soil_stem = _SOIL_STEMS[-1]
        self.boundary = BOUNDARY.first
        self.boundary_row = 1
        self.water_points = 0

    def read(self, text: str) -> Label | None:
        """By SNAIL's wording, or by the name that the label ends in."""
        text = " ".join(text.strip(SPECKS + "-").split())
        if known := KNOWN_LABELS.exactly(text):
            return Label(_NAME_OF_LABEL[known], text, known)
        words = text.replace(",", ", ").split()
        for count in range(min(len(words), 4), 0, -1):
            before, ending = " ".join(words[:-count]), " ".join(words[-count:]).lstrip(SPECKS)
            label = (
                self._soil(before, ending)
                or self._point(before, ending)
                or self._deck_name(before, ending)
            )
            if label:
                return label
        if known := KNOWN_LABELS.match(text):
            return Label(_NAME_OF_LABEL[known], text, known)
        return None

    def _soil(self, before: str, ending: str) -> Label | None:
        name = ending.replace(" ", "")
        letters, index = skeleton(name[:3]), name[3:]
        if len(index) > 3 or not letters or re.search(r"\d\b", before):
            return None
        stem = next((stem for stem in _SOIL_STEMS if skeleton(stem) == letters), None)
        if not (stem and re.fullmatch(f"{DIGIT}*", index)):
            stem = _STEM_OF_SOIL_LABEL.get(_SOIL_LABELS.match(before) or "")
            if stem is None or unmatched(letters, skeleton(stem)) > 4:
                return None
        in_turn = self.soil + (_SOIL_STEMS.index(stem) <= _SOIL_STEMS.index(self.soil_stem))
        printed = int(as_digits(index)) if re.fullmatch(f"{DIGIT}+", index) else 0
        soil = printed if 0 < printed <= in_turn + 1 else in_turn
        if soil > limits.MAX_SOILS:
            return None
        if soil != self.soil:
            self.boundary = max(soil, BOUNDARY.first)
        self.soil, self.soil_stem = soil, stem
        # SNAIL leaves the first soil's SIG without a number.
        return Label(f"{stem}{soil}", ending, stem if not index and soil == 1 else f"{stem}{soil}")

    def _point(self, before: str, ending: str) -> Label | None:
        """A coordinate of a soil boundary, after its row's number, or of the water table."""
        if len(skeleton(before)) > 1:
            return None
        if point := _BOUNDARY_POINT.fullmatch(ending):
            if point["first"] or point["second"]:
                self.boundary_row = 1 if point["first"] else 2
            elif before in ("1", "2"):
                self.boundary_row = int(before)
            elif point["x"]:
                return None
            stem = f"{'X' if point['x'] else 'Y'}S{self.boundary_row}"
            return Label(name_of(stem, self.boundary), ending, stem)
        if point := _water_point(ending):
            axis = "X" if point["x"] else "Y"
            digits = as_digits(point["index"].upper().replace("Z", "2"))
            index = int(digits)
            if index > self.water_points + 2 and len(set(digits)) == 1:
                index = int(digits[0])
            if lookup(f"{axis}W{index}"):
                self.water_points = max(self.water_points, index)
                return Label(f"{axis}W{index}", ending, f"{axis}({index})-Coordinate")
        return None

    def _deck_name(self, before: str, ending: str) -> Label | None:
        """Our reports end a label with the deck name where SNAIL's wording is not known."""
        name = _scanned_name(ending)
        if name is None:
            return None
        variable, index = parse_name(name)
        after_row_number = variable.index is BOUNDARY and skeleton(before) in ("", "i", "2")
        described = before.endswith(",") or (len(name) > 2 and before)
        if (
            after_row_number
            or (described and not re.search(r"\d\b", before))
            or ("(" in ending and not before)
        ):
            return Label(variable.name(index), ending, name)
        return None


def is_point_label(text: str) -> bool:
    return bool(_BOUNDARY_POINT.fullmatch(text) or _water_point(text))


def is_short_label(text: str) -> bool:
    """Whether `text` is a label of the kind that stands after a value on the same line."""
    return is_point_label(text) or _scanned_name(text) is not None


def ends_a_label(text: str) -> bool:
    """Whether `text` is what is left of a label that was cut through."""
    whole = (*labels.LABELS.values(), "Coordinate")
    return any(skeleton(label).endswith(skeleton(text)) for label in whole)


def wording(name: str) -> str:
    """The label that SNAIL gives this variable, or failing that its name."""
    variable, index = parse_name(name)
    if variable.stem in labels.SOIL_LABELS:
        return f"{labels.SOIL_LABELS[variable.stem]}, {name}"
    if variable.stem in ("XW", "YW"):
        return f"{name[0]}({index})-Coordinate"
    return labels.LABELS.get(name, name)


def _water_point(text: str) -> re.Match[str] | None:
    point = _WATER_POINT.fullmatch(text)
    if point is None:
        return None
    word, whole = skeleton(point["word"] or ""), skeleton("Coordinate")
    return point if whole.startswith(word) or unmatched(word, whole) <= 4 else None


@cache
def _names_by_skeleton() -> dict[str, set[str]]:
    names: dict[str, set[str]] = {}
    for variable in VARIABLES.values():
        index = variable.index
        numbers = range(index.first, index.last + 1) if index else ()
        for name in (variable.stem, *map(variable.name, numbers)):
            if lookup(name):
                names.setdefault(skeleton(name) + "(" * ("(" in name), set()).add(name)
    return names


def _scanned_name(text: str) -> str | None:
    """The one deck name that `text` can be, such as LE(1) for LE(l)."""
    name = text.replace(" ", "").upper()
    if not name[:1].isalpha():
        return None
    if lookup(name):
        return name
    if not re.fullmatch(r"[\w|!]+(\([\w|!]+\))?", name):
        return None
    candidates = _names_by_skeleton().get(skeleton(name) + "(" * ("(" in name), set())
    return next(iter(candidates)) if len(candidates) == 1 else None
