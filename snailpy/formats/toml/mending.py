"""Ordinary typing that TOML does not allow, made into TOML line by line.

Only what has one reading is mended, and only in a file that cannot be read as it stands.
"""

import re
import tomllib
from collections.abc import Sequence

from snailpy.formats.common.numbers import NUMBER
from snailpy.formats.files.source import plain

_STRING = r""""(?:\\.|[^"\\])*"|'[^']*'"""
# From left to right: a bar's number, a bare amount, or else what must be left alone.
_PIECE = re.compile(
    rf"""(?P<key>\b(?i:bar)\s*=\s*)(?P<bar>\#\d+M?)(?=\s*(?:[#,}}]|$))
    |(?P<sign>=\s*)(?P<amount>[-+]?\.?\d[^,=\#{{}}\[\]\\]*?)(?=\s*(?:[\#}}]|,(?!\d)|$))
    |{_STRING}|\#.*
    |(?P<short>(?<![\w.])(?:\.\d+|\d+\.(?![\w.])))""",
    re.VERBOSE,
)
# A number, and then no more than a unit or the rest of a fraction, a station or feet and inches.
_AMOUNT = re.compile(r"""[-+]?\.?\d(?:[\d ./+'":-]|ft|[HV](?=[: ]|$))*+(?:[^\W\d]|[°˚%])?\S{0,8}""")
_PASTED_POINT = re.compile(rf"(\s*)({NUMBER})(?:\s*[\t;]\s*|,? +)({NUMBER})(\s*(?:#.*)?)")
_TEXT_OR_COMMENT = re.compile(rf"{_STRING}|#.*")


def is_toml(text: str) -> bool:
    try:
        tomllib.loads(text)
    except (ValueError, RecursionError):
        return False
    return True


def mended(lines: Sequence[str]) -> list[str]:
    """As many lines, with plain quotes and signs, and with each value in a form that TOML takes."""
    found, depth, in_long_text = [], 0, False
    for typed in lines:
        line = typed
        if (typed.count('"""') + typed.count("'''")) % 2:
            in_long_text = not in_long_text
        elif not in_long_text:
            line = _plain_but_for_words(typed)
            if depth == 1 and (point := _PASTED_POINT.fullmatch(line)):
                line = f"{point[1]}[{_cell(point[2])}, {_cell(point[3])}],{point[4]}"
            line = _PIECE.sub(_mended_piece, line)
            bare = _TEXT_OR_COMMENT.sub("", line)
            depth += bare.count("[") - bare.count("]")
        found.append(line)
    return found


def _plain_but_for_words(line: str) -> str:
    """A title keeps its typographic signs, and so does a comment."""
    if title := re.fullmatch(r'(\s*title\s*=\s*)(".*")(.*)', line):
        return plain(title[1]) + title[2] + title[3]
    before, mark, comment = line.rpartition("#")
    is_comment = mark and plain(before).count('"') % 2 == 0
    return plain(before) + mark + comment if is_comment else plain(line)


def _cell(number: str) -> str:
    """One with a decimal comma goes in quotes, for the reader of numbers to judge."""
    return number if is_toml(f"x = {number}") else f'"{number}"'


def _mended_piece(piece: re.Match[str]) -> str:
    if piece["bar"]:
        return f'{piece["key"]}"{piece["bar"]}"'
    if short := piece["short"]:
        return f"0{short}" if short.startswith(".") else f"{short}0"
    amount = piece["amount"]
    if amount and _AMOUNT.fullmatch(amount) and not is_toml(f"x = {amount}"):
        return piece["sign"] + '"' + amount.replace('"', '\\"') + '"'
    return piece[0]
