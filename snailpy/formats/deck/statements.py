"""The grammar of one line of a deck, once its comments and remarks are gone."""

import csv
import re
from dataclasses import dataclass

from snailpy.formats.common.numbers import NUMBER, as_a_decimal
from snailpy.formats.deck.variables import explain_unknown, lookup, names_a_case
from snailpy.units import SLOPE_RATIO, find_unit, slope_angle

NAME = r"[A-Za-z][A-Za-z0-9_]*(?: ?\( ?[0-9]+ ?\))?"
WORD_NAMES = ("UNITS", "BOND", "METHOD", "CODE")
_HEAD = re.compile(
    rf"(?P<names>{NAME}(?: *, *{NAME})*)(?: +\{{(?P<unit>[^}}]*)\}})?(?P<sign>\s*[=:]\s*|\s+)"
)
_VALUE = re.compile(rf"(?P<sign>[+-] +)?(?P<number>{NUMBER})")
_RATIO = re.compile(rf"{SLOPE_RATIO}|[0-9.]+ ?: ?[0-9.]+(?![\w.])")
# A fraction, or feet and inches, with nothing after it but another statement.
_COMPOUND = re.compile(r"(?=[^,;=]*?(?:\d/\d|[½¼¾⅛⅜⅝⅞]|(?:'|ft)[ -]*\d))[^,;=]{1,30}(?=[,;]|$)")
_UNIT = re.compile(r"\s*(?:\{(?P<braced>[^}]*)\}|(?P<bare>[^\s,;=:(){}0-9.+-][^\s,;=:(){}]*))")
_WORD = re.compile(r"""["']?(?P<word>[A-Za-z]\w*(?:-\w+)*)["']?""")
_NEXT_VALUE = re.compile(r"\s*(?:,\s|;)\s*(?=[-+.0-9])")
_GAP = re.compile(r"\.?[\s,;]*")
_HEADINGS = frozenset(
    {"name", "variable", "parameter", "key", "item", "value", "unit", "units", "note", "notes"}
    | {"remark", "remarks", "comment", "description", "meaning"}
)


@dataclass(frozen=True)
class Statement:
    name: str
    value: str
    unit: str = ""


class UnreadableLineError(ValueError):
    """The line is not a list of statements. `name` is the variable it was about, if any."""

    def __init__(self, message: str, name: str | None = None) -> None:
        super().__init__(message)
        self.name = name


def tidy_name(name: str) -> str:
    return name.replace(" ", "").upper()


def is_known(name: str) -> bool:
    return name in WORD_NAMES or lookup(name) is not None


def parse_statements(line: str) -> list[Statement]:
    """Read `A = 1 ft, B, C = 2`. A unit that stood in brackets arrives in braces."""
    statements: list[Statement] = []
    position = 0
    while position < len(line):
        head = _HEAD.match(line, position)
        names = [tidy_name(name) for name in head["names"].split(",")] if head else []
        if head is None or not (head["sign"].strip(" ") or all(map(is_known, names))):
            rest = line[position:][:40]
            if statements:
                name = statements[-1].name
                raise UnreadableLineError(f"cannot read {rest!r} after the value of {name}", name)
            raise UnreadableLineError(f"cannot read {rest!r}: expected NAME = value")
        values, position = _values(line, head.end(), names)
        if head["unit"] and any(unit and unit != head["unit"] for _, unit in values):
            raise UnreadableLineError(f"{names[0]} is given two units", names[0])
        for name, (value, unit) in zip(names, values, strict=True):
            statements.append(Statement(name, value, unit or head["unit"] or ""))
        gap = _GAP.match(line, position)
        position = gap.end() if gap else position
    return statements


def _values(line: str, position: int, names: list[str]) -> tuple[list[tuple[str, str]], int]:
    """A value and unit for each name: one shared by all, or one each."""
    if names[0] in WORD_NAMES and len(names) == 1 and (word := _WORD.match(line, position)):
        return [(word["word"], "")], word.end()
    if ratio := _RATIO.match(line, position):
        return [(_as_angle(name, ratio[0]), "") for name in names], ratio.end()
    if compound := _COMPOUND.match(line, position):
        try:
            number, _, unit = as_a_decimal(compound[0].strip()).partition(" ")
        except ValueError as fault:
            raise UnreadableLineError(f"{names[0]} = {compound[0]} {fault}", names[0]) from None
        if re.fullmatch(NUMBER, number) and (not unit or find_unit(unit)):
            return [(number, unit)] * len(names), compound.end()
    values = []
    while True:
        value = _VALUE.match(line, position)
        if value is None and names_a_case(names[0]):
            raise UnreadableLineError(explain_unknown(names[0]), names[0])
        if value is None:
            rest = line[position:][:40]
            cause = f"= {rest} is not a number" if rest.strip(",; ") else "has no value"
            raise UnreadableLineError(f"{names[0]} {cause}", names[0])
        unit, position = _unit(line, value.end())
        values.append(((value["sign"] or "").strip() + value["number"], unit))
        following = _NEXT_VALUE.match(line, position)
        if following is None:
            break
        position = following.end()
    if len(values) == 1 and len(names) > 1 and values[0][0].count(",") == len(names) - 1:
        message = f"{values[0][0]} may be one value or {len(names)}: put a space after the comma"
        raise UnreadableLineError(f"{message}, or use a decimal point", names[0])
    if len(values) not in (1, len(names)):
        raise UnreadableLineError(f"{len(values)} values for {', '.join(names)}", names[0])
    return values * len(names) if len(values) == 1 else values, position


def _as_angle(name: str, ratio: str) -> str:
    """A slope such as 2H:1V, in degrees. The batter is measured from the vertical."""
    found = lookup(name)
    if found is None or found[0].stem not in ("I", "B", "AL"):
        raise UnreadableLineError(f"{name} = {ratio} is not a number", name)
    angle = slope_angle(ratio, from_vertical=name == "B")
    if angle is None:
        message = f"{name} = {ratio} does not say which way it runs: write a slope as 2H:1V"
        raise UnreadableLineError(message, name)
    return repr(angle)


def _unit(line: str, position: int) -> tuple[str, int]:
    match = _UNIT.match(line, position)
    if match is None:
        return "", position
    unit = match["braced"] or match["bare"] or ""
    starts_statement = is_known(tidy_name(unit)) or re.match(r"\s*[=:(]", line[match.end() :])
    return ("", position) if starts_statement and not find_unit(unit) else (unit, match.end())


def spreadsheet_cells(line: str) -> list[str] | None:
    """The filled cells of a line saved from a spreadsheet, or None if it is not one."""
    first = re.match(r"""\s*+(?:"(?:[^"]|"")*"|[^=:",;\t]*+)\s*([,;\t]|$)""", line)
    if first is None or (not first[1] and '"' not in line):
        return None
    try:
        row = next(csv.reader([line.strip(" ")], delimiter=first[1] or ",", skipinitialspace=True))
    except csv.Error:
        return None
    cells = [cell.strip() for cell in row if cell.strip() not in ("", "=")]
    return cells[1:] if len(cells) > 2 and re.fullmatch(r"\d+\.?", cells[0]) else cells


def is_column_heading(cells: list[str]) -> bool:
    return len(cells) > 1 and all(cell.lower() in _HEADINGS for cell in cells)
