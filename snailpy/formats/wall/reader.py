"""Read a wall file: TOML whose keys are the fields of the wall's dataclasses."""

from collections.abc import Iterable
from dataclasses import MISSING, replace
from typing import Any

from snailpy.errors import InputError, Problem
from snailpy.formats.common.draft import Draft
from snailpy.formats.printout.labels import WALL_FILE_END, WALL_FILE_START
from snailpy.formats.toml.reader import TomlReader, guess, listings
from snailpy.model.keys import Key, keys_of
from snailpy.walls.inputs import TYPES, Required, Wall, misfit, required_of
from snailpy.walls.unused import idle_factors


class WallReader(TomlReader):
    def __init__(self, lines: list[str], draft: Draft) -> None:
        super().__init__(listings(lines, WALL_FILE_START, WALL_FILE_END)[0], draft)

    def located(self, error: InputError) -> InputError:
        """An error about the wall, with this file's name and lines."""
        places = (
            self.draft.place(self.line_of(each.variable or "backfill")) for each in error.problems
        )
        return InputError(
            replace(p, file=f, line=n) for p, (f, n) in zip(error.problems, places, strict=True)
        )

    def read(self) -> Wall:
        data, type_name = self.opening(TYPES)
        wall = None if self.draft.problems else self._part(TYPES[type_name][0], data, "")
        if wall and (why := misfit(wall, type_name)):
            self.error("type", f"a wall of type {type_name} {why}")
        self.raise_errors()
        assert isinstance(wall, Wall)
        self.note_escapes(wall.title)
        self._note_idle_defaults(wall, data.get("required", {}))
        return replace(wall, notes=tuple(map(Problem.as_notice, self.draft.notes)))

    def _note_idle_defaults(self, wall: Wall, given: Iterable[str]) -> None:
        """Only the file shows that a factor was given at its default. The analysis names others."""
        idle = idle_factors(wall)
        for name in map(str.lower, given):
            if name in idle and getattr(required_of(wall), name) == getattr(Required(), name):
                self.draft.note(self.line_of(f"required.{name}"), "no-effect", idle[name])

    def _part(self, kind: type, table: Any, path: str) -> Any:
        """The dataclass for a table, or None after an error."""
        if not isinstance(table, dict):
            self.error(path, f"{path} must be a table, such as [{path}]")
            return None
        prefix, keys, before = path + "." * bool(path), keys_of(kind), len(self.draft.problems)
        table, values = self.lowered(table, prefix), {}
        for name, raw in table.items():
            if name in keys:
                values[name] = self._value(keys[name][0], raw, prefix + name)
            else:
                self.error(prefix + name, f"unknown key {prefix}{name}{guess(name, keys)}")
        for name, (about, field) in keys.items():
            if name not in table and field.default is MISSING:
                self.error(prefix + name, f"{prefix}{name} is missing ({about.meaning})")
        if len(self.draft.problems) == before:
            try:
                return kind(**values)
            except InputError as error:
                for problem in error.problems:
                    self.error(f"{prefix}{problem.variable}", prefix + problem.message)
        return None

    def _value(self, about: Key, raw: Any, path: str) -> Any:
        if about.kind == "table":
            return self._part(about.part, raw, path)
        if about.kind == "tables":
            tables = raw if isinstance(raw, list) else [raw]
            return tuple(
                self._part(about.part, each, f"{path}[{k}]") for k, each in enumerate(tables, 1)
            )
        return self.value(about, raw, path)
