"""What the readers of wall files and project files share."""

import difflib
import re
import tomllib
from collections import Counter
from collections.abc import Iterable
from typing import Any

from snailpy import limits
from snailpy.errors import InputError, Problem
from snailpy.formats.common.code_remarks import resistance_factor_hint
from snailpy.formats.common.draft import Draft
from snailpy.formats.common.plausibility import doubt_about
from snailpy.formats.files.source import plain
from snailpy.formats.printout.reader import OUR_PAGE_LINES
from snailpy.formats.toml.lines import key_lines
from snailpy.formats.toml.mending import is_toml, mended
from snailpy.formats.toml.values import value_of
from snailpy.model.keys import Key
from snailpy.units import SYSTEMS, System

FORMAT = 1
_TYPE = re.compile(r"\s*type\s*=\s*\W?([a-z][\w-]*)", re.IGNORECASE)
_ESCAPES = {
    "\n": (r"\n", "a line break"),
    "\r": (r"\r", "a line break"),
    "\t": (r"\t", "a tab"),
    "\b": (r"\b", "a backspace"),
    "\f": (r"\f", "a page break"),
}
_BACKSLASH_ADVICE = r"to keep a backslash, put the text in single quotes, as 'C:\jobs\new'"
# The deck variable whose usual range a key shares.
_LIKE_DECK = {
    "unit_weight": "GAM",
    "saturated_weight": "GAM",
    "cohesion": "COH",
    "short_term_cohesion": "COH",
    "bond": "SIG",
    "surcharge": "PL",
    "pressure": "PL",
    "bar_diameter": "D",
    "hole_diameter": "DD",
    "punching": "PS",
}


def type_in(lines: Iterable[str]) -> str | None:
    """What the file's `type` line says, in lower case."""
    found = (_TYPE.match(plain(line)) for line in lines)
    return next((each[1].lower() for each in found if each), None)


def listings(lines: list[str], start: str, end: str) -> list[list[str]]:
    """Each file that a report of ours lists between two marks; else the lines as they are.

    All else is blanked, so that lines keep their numbers.
    """
    bare = [line.strip() for line in lines]
    found, opened = [], None
    for number, line in enumerate(bare):
        if plain(line) == start:
            opened = number
        elif plain(line) == end and opened is not None:
            inside = ("" if OUR_PAGE_LINES.match(each) else each for each in bare[opened:number])
            found.append([*[""] * opened, *inside])
            opened = None
    return found or [[line.replace("\f", "") for line in lines]]


class TomlReader:
    """Collects faults in its draft, each at the line of its key."""

    def __init__(self, lines: list[str], draft: Draft) -> None:
        self.draft, self.lines = draft, lines
        self.places: dict[str, int] = {}
        self.system: System = "metric"

    def line_of(self, path: str) -> int | None:
        """Of the key, or else of the nearest table or list that holds it."""
        path = path.lower()
        while path:
            # A list of one table may be written as a plain table.
            for spelling in (path, f"{path}[1]", path.replace("[1].", ".")):
                if spelling in self.places:
                    return self.places[spelling]
            path = path.rpartition("[" if re.search(r"\[\d+\]$", path) else ".")[0]
        return None

    def place(self, path: str) -> tuple[str, int | None]:
        return self.draft.place(self.line_of(path))

    def error(self, path: str, message: str, code: str = "invalid") -> None:
        self.draft.problems.append(Problem(message, path, *self.place(path), code))

    def raise_errors(self) -> None:
        if problems := self.draft.problems:
            ordered = sorted(dict.fromkeys(problems), key=lambda p: p.line or len(self.lines) + 1)
            raise InputError(ordered)

    def opening(self, types: Iterable[str]) -> tuple[dict[str, Any], str]:
        """The file's keys but for `format` and `type`, and that type. Sets the system of units."""
        data = self.lowered(self._toml(), "")
        if (version := data.pop("format", FORMAT)) not in (FORMAT, str(FORMAT)):
            self.error(
                "format", f"format = {version!r} is not known to this version, which reads {FORMAT}"
            )
        type_name = self.choice(data.pop("type", None), "type", types)
        units = self.choice(data.get("units"), "units", SYSTEMS)
        self.system = "english" if units == "english" else "metric"
        return data, type_name

    def note_escapes(self, title: str) -> None:
        """TOML takes the start of many a folder's name for a control character."""
        text = "\n".join(self.lines)
        found = [
            f"{escape} as {meaning}"
            for char, (escape, meaning) in _ESCAPES.items()
            if char in title and escape in text
        ]
        if found:
            message = f"the title reads {' and '.join(found)}: {_BACKSLASH_ADVICE}"
            self.draft.note(self.line_of("title"), "escape-in-text", message)

    def _toml(self) -> dict[str, Any]:
        for lines in (self.lines, mended(self.lines)):
            text = "\n".join(lines).replace("\ufeff", "")
            try:
                data = tomllib.loads(text)
                self.places = key_lines(text)
                return data
            except (ValueError, RecursionError) as error:
                message = str(error)
        place = re.search(r" \(at (?:line (\d+)|end).*", message)
        number = int(place[1]) if place and place[1] else len(self.lines)
        cause = message[: place.start() if place else 80].lower()
        typed = self.lines[number - 1][: limits.MAX_LINE_LENGTH]
        if "'\\'" in cause or _fails_by_backslash(typed):
            cause = f"a backslash between double quotes starts a code; {_BACKSLASH_ADVICE}"
        elif re.match(r"\s*\[soil\.[\w.-]*[^\w.\]\"'-]", typed, re.ASCII):
            cause = 'a name with spaces, accents or signs goes in quotes, as [soil."stiff clay"]'
        elif re.search(r"=\s*-?\d+,\d", typed):
            cause = "a decimal needs a point, not a comma"
        elif bare := re.fullmatch(r"""\s*(\w+)\s*=\s*([^\W\d][^"'#]*?)\s*(?:#.*)?""", typed):
            cause = f'words go in double quotes, as {bare[1]} = "{bare[2][:40]}"'
        elif re.search(r"=\s*-?[\d.]*\s*[^\W\d]", typed):
            cause += " (words, and values with a unit, go in double quotes)"
        shown = typed.strip()[:40]
        raise InputError(
            Problem(f"cannot read '{shown}': {cause}", None, *self.draft.place(number), "syntax")
        )

    def lowered(self, table: dict[str, Any], path: str) -> dict[str, Any]:
        for name, count in Counter(map(str.lower, table)).items():
            if count > 1:
                self.error(path + name, f"{path}{name} is given twice")
        return {name.lower(): value for name, value in table.items()}

    def choice(self, value: Any, name: str, choices: Iterable[str]) -> str:
        word = str(value).lower()
        if word not in choices:
            state = (
                "is missing" if value is None else f"= {value!r} is not known{guess(word, choices)}"
            )
            self.error(name, f"{name} {state}: it is one of {', '.join(choices)}")
        return word

    def value(self, about: Key, raw: Any, path: str) -> Any:
        """A key's value in SI, or None after an error. Tables are the subclass's to read."""
        try:
            value = value_of(about, raw, self.system)
        except ValueError as cause:
            self.error(path, f"{path} = {raw!r:.60} {cause}")
            return None
        stem = _LIKE_DECK.get(path.rpartition(".")[2])
        if fault := about.fault(value, self.system):
            self.error(path, f"{path} {fault}{resistance_factor_hint(path, value)}")
        elif stem and (doubt := doubt_about(stem, value, self.system)):
            shown = about.quantity.show(value, self.system)
            self.draft.notes.append(
                Problem(f"{path} = {shown} {doubt}", None, *self.place(path), "unusual")
            )
        return value


def _fails_by_backslash(line: str) -> bool:
    as_typed, with_slashes = mended([line])[0], mended([line.replace("\\", "/")])[0]
    return not is_toml(as_typed) and is_toml(with_slashes)


def guess(name: str, known: Iterable[str]) -> str:
    return "".join(
        f" (did you mean {each}?)" for each in difflib.get_close_matches(name[:40], list(known), 1)
    )
