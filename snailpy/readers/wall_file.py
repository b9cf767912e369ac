"""Read a wall file: TOML whose keys are the fields of the wall's dataclasses."""

import difflib
import re
import tomllib
from collections import Counter
from collections.abc import Iterable
from dataclasses import MISSING, replace
from typing import Any

from snailpy import limits
from snailpy.errors import InputError, Problem
from snailpy.model.labels import WALL_FILE_END, WALL_FILE_START
from snailpy.readers.draft import Draft
from snailpy.readers.numbers import NUMBER, read_number
from snailpy.readers.plausibility import doubt_about
from snailpy.readers.printout import OUR_PAGE_LINES
from snailpy.readers.text import plain
from snailpy.units import SYSTEMS, System, find_unit, to_si
from snailpy.walls.inputs import TYPES, Required, Wall, misfit, required_of
from snailpy.walls.keys import Key, keys_of
from snailpy.walls.unused import idle_factors

FORMAT = 1
_TYPE = re.compile(r"\s*type\s*=\s*\W?[a-z]", re.IGNORECASE)
_ESCAPES = {
    "\n": (r"\n", "a line break"),
    "\r": (r"\r", "a line break"),
    "\t": (r"\t", "a tab"),
    "\b": (r"\b", "a backspace"),
    "\f": (r"\f", "a page break"),
}
_BACKSLASH_ADVICE = r"to keep a backslash, put the text in single quotes, as 'C:\jobs\new'"
_LIKE_DECK = {"unit_weight": "GAM", "saturated_weight": "GAM", "cohesion": "COH", "surcharge": "PL"}


def is_wall_file(lines: list[str]) -> bool:
    return any(_TYPE.match(plain(line)) for line in lines)


class WallReader:
    def __init__(self, lines: list[str], draft: Draft) -> None:
        self.draft, self.lines = draft, _listing(lines)
        self.places = _key_lines(self.lines)
        self.system: System = "metric"

    def line_of(self, path: str) -> int | None:
        """Of the key, or else of the nearest table that holds it."""
        while path and path not in self.places and f"{path}[1]" not in self.places:
            path = path.rpartition(".")[0]
        return self.places.get(path) or self.places.get(f"{path}[1]")

    def located(self, error: InputError) -> InputError:
        """An error about the wall, with this file's name and lines."""
        places = (
            self.draft.place(self.line_of(each.variable or "backfill")) for each in error.problems
        )
        return InputError(
            replace(p, file=f, line=n) for p, (f, n) in zip(error.problems, places, strict=True)
        )

    def _error(self, path: str, message: str) -> None:
        self.draft.problems.append(Problem(message, path, *self.draft.place(self.line_of(path))))

    def read(self) -> Wall:
        data = self._lowered(self._toml(), "")
        if (version := data.pop("format", FORMAT)) != FORMAT:
            self._error(
                "format", f"format = {version!r} is not known to this version, which reads {FORMAT}"
            )
        type_name = self._choice(data.pop("type", None), "type", TYPES)
        units = self._choice(data.get("units"), "units", SYSTEMS)
        self.system = "english" if units == "english" else "metric"
        wall = None if self.draft.problems else self._part(TYPES[type_name][0], data, "")
        if wall and (why := misfit(wall, type_name)):
            self._error("type", f"a wall of type {type_name} {why}")
        if self.draft.problems:
            raise InputError(
                sorted(self.draft.problems, key=lambda p: p.line or len(self.lines) + 1)
            )
        assert isinstance(wall, Wall)
        self._note_escapes(wall.title)
        self._note_idle_defaults(wall, data.get("required", {}))
        return replace(wall, notes=tuple(map(str, self.draft.notes)))

    def _note_escapes(self, title: str) -> None:
        """TOML takes the start of many a folder's name for a control character."""
        text = "\n".join(self.lines)
        found = [
            f"{escape} as {meaning}"
            for char, (escape, meaning) in _ESCAPES.items()
            if char in title and escape in text
        ]
        if found:
            message = f"the title reads {' and '.join(found)}: {_BACKSLASH_ADVICE}"
            self.draft.note(self.line_of("title"), message)

    def _note_idle_defaults(self, wall: Wall, given: Iterable[str]) -> None:
        """Only the file shows that a factor was given at its default. The analysis names others."""
        idle = idle_factors(wall)
        for name in map(str.lower, given):
            if name in idle and getattr(required_of(wall), name) == getattr(Required(), name):
                self.draft.note(self.line_of(f"required.{name}"), idle[name])

    def _toml(self) -> dict[str, Any]:
        # Typographic quotes and signs are made plain only where they stop the file being read.
        titles_kept = list(map(_plain_but_for_title, self.lines))
        for lines in (self.lines, titles_kept):
            try:
                return tomllib.loads("\n".join(lines).replace("\ufeff", ""))
            except (ValueError, RecursionError) as error:
                message = str(error)
        place = re.search(r" \(at (?:line (\d+)|end).*", message)
        number = int(place[1]) if place and place[1] else len(self.lines)
        cause = message[: place.start() if place else 80].lower()
        if "'\\'" in cause or _fails_by_backslash(self.lines[number - 1]):
            cause = f"a backslash between double quotes starts a code; {_BACKSLASH_ADVICE}"
        elif re.search(r"=\s*-?\d+,\d", self.lines[number - 1]):
            cause = "a decimal needs a point, not a comma"
        elif re.search(r"=\s*-?[\d.]*\s*[^\W\d]", self.lines[number - 1]):
            cause += " (words, and values with a unit, go in double quotes)"
        shown = self.lines[number - 1].strip()[:40]
        raise InputError(
            Problem(f"cannot read '{shown}': {cause}", None, *self.draft.place(number))
        )

    def _lowered(self, table: dict[str, Any], path: str) -> dict[str, Any]:
        for name, count in Counter(map(str.lower, table)).items():
            if count > 1:
                self._error(path + name, f"{path}{name} is given twice")
        return {name.lower(): value for name, value in table.items()}

    def _choice(self, value: Any, name: str, choices: Iterable[str]) -> str:
        word = str(value).lower()
        if word not in choices:
            state = (
                "is missing"
                if value is None
                else f"= {value!r} is not known{_guess(word, choices)}"
            )
            self._error(name, f"{name} {state}: it is one of {', '.join(choices)}")
        return word

    def _part(self, kind: type, table: Any, path: str) -> Any:
        """The dataclass for a table, or None after an error."""
        if not isinstance(table, dict):
            return self._error(path, f"{path} must be a table, such as [{path}]")
        prefix, keys, before = path + "." * bool(path), keys_of(kind), len(self.draft.problems)
        table, values = self._lowered(table, prefix), {}
        for name, raw in table.items():
            if name in keys:
                values[name] = self._value(keys[name][0], raw, prefix + name)
            else:
                self._error(prefix + name, f"unknown key {prefix}{name}{_guess(name, keys)}")
        for name, (about, field) in keys.items():
            if name not in table and field.default is MISSING:
                self._error(prefix + name, f"{prefix}{name} is missing ({about.meaning})")
        if len(self.draft.problems) == before:
            try:
                return kind(**values)
            except InputError as error:
                for problem in error.problems:
                    self._error(f"{prefix}{problem.variable}", prefix + problem.message)
        return None

    def _value(self, about: Key, raw: Any, path: str) -> Any:
        if about.kind == "table":
            return self._part(about.part, raw, path)
        if about.kind == "tables":
            tables = raw if isinstance(raw, list) else [raw]
            return tuple(
                self._part(about.part, each, f"{path}[{k}]") for k, each in enumerate(tables, 1)
            )
        try:
            value = self._plain_value(about, raw)
        except ValueError as cause:
            return self._error(path, f"{path} = {raw!r:.60} {cause}")
        if fault := about.fault(value, self.system):
            self._error(path, f"{path} {fault}")
        elif (stem := _LIKE_DECK.get(path.rpartition(".")[2])) and (
            doubt := doubt_about(stem, value, self.system)
        ):
            self.draft.note(
                self.line_of(path), f"{path} = {about.quantity.show(value, self.system)} {doubt}"
            )
        return value

    def _plain_value(self, about: Key, raw: Any) -> Any:
        if about.kind == "number":
            return self._number(about, raw)
        if about.kind == "points":
            if not isinstance(raw, list) or not all(
                isinstance(p, list) and len(p) == 2 for p in raw
            ):
                raise ValueError("is not a list of points such as [[0, 0], [2, 0], [2, 5]]")
            return tuple((self._number(about, x), self._number(about, y)) for x, y in raw)
        if about.kind == "flag" and not isinstance(raw, bool):
            raise ValueError("is neither true nor false")
        if about.kind == "text" and not (
            isinstance(raw, str) and len(raw) <= limits.MAX_TITLE_LENGTH
        ):
            raise ValueError(f"is not text of up to {limits.MAX_TITLE_LENGTH} characters")
        return raw.lower() if about.choices else raw

    def _number(self, about: Key, raw: Any) -> float:
        typed = re.fullmatch(rf"\s*({NUMBER})\s*(\S*)\s*", plain(str(raw)))
        if typed is None or isinstance(raw, bool):
            raise ValueError("is not a number")
        unit, usual = find_unit(typed[2]), about.quantity.symbol(self.system) or "none"
        if typed[2] and (unit is None or unit.dimension != about.quantity.dimension):
            raise ValueError(f"has a unit that does not fit: {usual} is usual")
        return to_si(read_number(typed[1]), unit.size if unit else about.quantity.size(self.system))


def _fails_by_backslash(line: str) -> bool:
    def is_toml(text: str) -> bool:
        try:
            tomllib.loads(_plain_but_for_title(text))
        except (ValueError, RecursionError):
            return False
        return True

    return not is_toml(line) and is_toml(line.replace("\\", "/"))


def _plain_but_for_title(line: str) -> str:
    title = re.fullmatch(r'(\s*title\s*=\s*)(".*")(.*)', line)
    return plain(title[1]) + title[2] + plain(title[3]) if title else plain(line)


def _guess(name: str, known: Iterable[str]) -> str:
    return "".join(
        f" (did you mean {each}?)" for each in difflib.get_close_matches(name[:40], list(known), 1)
    )


def _listing(lines: list[str]) -> list[str]:
    """In a report of ours, blank all but the wall file, so that lines keep their numbers."""
    bare = [line.strip() for line in lines]
    if WALL_FILE_START not in bare or WALL_FILE_END not in bare:
        return [line.replace("\f", "") for line in lines]
    inside = range(bare.index(WALL_FILE_START), bare.index(WALL_FILE_END))
    return [
        line if k in inside and not OUR_PAGE_LINES.match(line) else ""
        for k, line in enumerate(bare)
    ]


def _key_lines(lines: list[str]) -> dict[str, int]:
    """The line of each key and table, which tomllib does not tell."""
    places, table = {}, ""
    seen: Counter[str] = Counter()
    for number, line in enumerate((plain(line).lower() for line in lines), 1):
        if header := re.match(r"\s*(\[\[?)\s*([a-z_.]+)\s*\]", line):
            seen[header[2]] += 1
            table = header[2] + (f"[{seen[header[2]]}]" if header[2].endswith("soil") else "")
            places[table] = number
        elif name := re.match(r"\s*([\w.-]+)\s*=", line):
            places[f"{table}.{name[1]}".lstrip(".")] = number
    return places
