"""One key's value, from TOML into SI and back."""

import json
import re
import textwrap
from typing import Any

from snailpy import limits
from snailpy.errors import printable
from snailpy.formats.common.numbers import NUMBER, as_a_decimal, as_a_distance, read_number
from snailpy.formats.files.source import plain
from snailpy.model.keys import Key
from snailpy.units import SYSTEMS, System, find_unit, slope_angle, to_si


def value_of(about: Key, raw: Any, system: System) -> Any:
    """Raises ValueError with the rest of a sentence about the value."""
    if about.kind == "number":
        return _number(about, raw, system)
    if about.kind == "point":
        if not _is_point(raw):
            raise ValueError("is not a point such as [0, 100]")
        return tuple(_number(about, each, system) for each in raw)
    if about.kind == "points":
        if not isinstance(raw, list) or not all(map(_is_point, raw)):
            raise ValueError("is not a list of points such as [[0, 0], [2, 0], [2, 5]]")
        return tuple((_number(about, x, system), _number(about, y, system)) for x, y in raw)
    if about.kind == "flag" and not isinstance(raw, bool):
        raise ValueError("is neither true nor false")
    if about.kind == "text" and not (isinstance(raw, str) and len(raw) <= limits.MAX_TITLE_LENGTH):
        raise ValueError(f"is not text of up to {limits.MAX_TITLE_LENGTH} characters")
    return raw.lower() if about.choices else raw


def _is_point(raw: Any) -> bool:
    return isinstance(raw, list) and len(raw) == 2


def _number(about: Key, raw: Any, system: System) -> float:
    quantity, text = about.quantity, " ".join(plain(str(raw)).split())
    if about.slope and ":" in text:
        angle = slope_angle(text, from_vertical=about.slope == "from vertical")
        if angle is None:
            raise ValueError('does not say which way it runs: write a slope as "2H:1V"')
        return to_si(angle, 1.0)
    text = as_a_distance(text, system == "english") if about.is_station else as_a_decimal(text)
    typed = (
        re.fullmatch(rf"({NUMBER})(?:(?<=\d)\.(?!\d))? ?(\S*)", text) if len(text) < 400 else None
    )
    if typed is None or isinstance(raw, bool):
        raise ValueError("is not a number")
    sizes = {"": quantity.size(system)}
    sizes |= {
        quantity.symbol(each).lower(): quantity.size(each) for each in SYSTEMS if quantity.metric
    }
    if (unit := find_unit(typed[2])) and unit.dimension == quantity.dimension:
        sizes[typed[2].lower()] = unit.size
    if typed[2].lower() not in sizes:
        usual = quantity.symbol(system) or "none"
        raise ValueError(f"has a unit that does not fit: {usual} is usual")
    return to_si(read_number(typed[1]), sizes[typed[2].lower()])


def written(about: Key, value: Any, units: System) -> str:
    """As TOML, with all its digits, on lines short enough for a printed page."""
    if about.kind == "number":
        return about.quantity.exact(value, units)
    if about.kind == "point":
        return f"[{', '.join(about.quantity.exact(each, units) for each in value)}]"
    if about.kind == "points":
        points = [
            f"[{about.quantity.exact(x, units)},{about.quantity.exact(y, units)}],"
            for x, y in value
        ]
        rows = (
            row.replace(",", ", ").replace(",  ", ", ").rstrip()
            for row in textwrap.wrap(" ".join(points), 60)
        )
        return "[\n" + "".join(f"    {row}\n" for row in rows) + "]"
    if about.kind == "text" and len(value) > 50:
        # A backslash at the end of a line joins it to the next, whose leading spaces are dropped.
        pieces = (quoted(value[k : k + 32])[1:-1] for k in range(0, len(value), 32))
        return (
            '"""\\\n'
            + "".join(
                f"{piece.replace(' ', chr(92) + 'u0020', piece[0] == ' ')}\\\n" for piece in pieces
            )
            + '"""'
        )
    return quoted(value) if about.kind == "text" else json.dumps(value)


def quoted(text: str) -> str:
    """A TOML string, with a code for whatever a terminal or a page would obey instead of show."""
    letters = json.dumps(text, ensure_ascii=False)
    return "".join(c if printable(c) == c else f"\\u{ord(c):04x}" for c in letters)
