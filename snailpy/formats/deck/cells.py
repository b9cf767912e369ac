"""Rows saved from a spreadsheet, whose quoted cells may hold line breaks."""

import re

from snailpy import limits
from snailpy.formats.common.draft import Draft
from snailpy.formats.common.numbers import NUMBER
from snailpy.formats.deck.statements import NAME, is_known, tidy_name
from snailpy.formats.deck.variables import lookup
from snailpy.units import DIAMETER

# A quote opens a cell only at the cell's start, so the inch mark of D = 1" opens none.
# A comment is passed over up to any quote that stands as a spreadsheet would put it.
_CELL_OR_COMMENT = re.compile(
    r'(?:^|(?<=[,;\t])) *+(?P<cell>"(?:[^"]|"")*+")(?= *+(?:[,;\t]|$))'
    r'|[#!](?:(?![,;\t]").)*+',
    re.MULTILINE,
)
_ROW = re.compile(rf" *+({NAME}) *+[,;\t] *+[-+.0-9]")
_STATEMENT = re.compile(rf"\b({NAME})(?:\s*+[=:,;]\s*+|\s++)(?=[-+.0-9])")
_INCHES = re.compile(rf'\b({NAME})[\s=:,;]++(?>{NUMBER}) *+"$')


def join_broken_cells(lines: list[str], draft: Draft) -> list[str]:
    """The lines with each row on its first line; those it ran on to are left blank."""
    text = "\n".join(lines)
    if '"' not in text:
        return lines
    rows, goes_on = list(lines), set[int]()
    index = position = 0
    for match in _CELL_OR_COMMENT.finditer(text):
        if "\n" not in (match["cell"] or ""):
            continue
        index += text.count("\n", position, match.start())
        position = match.start()
        later = match["cell"].split("\n")[1:]
        _remark_on(later, lines[index], index + 1, draft)
        goes_on.update(range(index + 1, index + 1 + len(later)))
    parts: list[str] = []
    for index in reversed(range(len(lines))):
        parts.append(lines[index])
        if index in goes_on:
            rows[index] = ""
            continue
        rows[index], parts = " ".join(reversed(parts)), []
        if len(rows[index]) > limits.MAX_LINE_LENGTH:
            rows[index] = ""
            limit = f"the limit of {limits.MAX_LINE_LENGTH} characters"
            draft.error(index + 1, f"the quoted cell makes this row longer than {limit}")
    return rows


def _remark_on(later: list[str], first: str, number: int, draft: Draft) -> None:
    """Two stray quotes must not pass for a cell, and swallow the values between them."""
    names = [name for line in later for name in _known(_STATEMENT.findall(line))]
    if not names:
        return
    last = number + len(later)
    are_rows = _known([row[1] for line in later if (row := _ROW.match(line))])
    inches = _INCHES.search(later[-1])
    in_comment = re.search(r'[#!][^"]*+"[^"]*+$', first)
    if are_rows or in_comment or (inches and _is_length(tidy_name(inches[1]))):
        message = (
            f"the quote opened here runs to line {last}, and may or may not be meant to take in "
            f"{names[0]}: keep a quoted remark on one line, or remove the stray quote"
        )
        draft.error(number, message)
        draft.unreadable.update(names)
    else:
        draft.note(
            number,
            "assumed",
            f"lines {number} to {last} are one row, with {names[0]} in a quoted cell",
        )


def _known(names: list[str]) -> list[str]:
    return [name for name in map(tidy_name, names) if is_known(name)]


def _is_length(name: str) -> bool:
    found = lookup(name)
    return found is not None and found[0].quantity.dimension == DIAMETER.dimension
