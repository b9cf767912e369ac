"""Read a project file, or a report of ours that lists one."""

import tomllib
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any

from snailpy import limits
from snailpy.errors import InputError, Problem, one_line
from snailpy.formats.common import code_remarks
from snailpy.formats.common.draft import Draft
from snailpy.formats.files.source import plain
from snailpy.formats.printout.labels import PROJECT_FILE_END, PROJECT_FILE_START
from snailpy.formats.project.keys import PROJECT, TYPE, Document, KeyTable
from snailpy.formats.project.layouts import respaced
from snailpy.formats.project.out_of_reach import out_of_reach
from snailpy.formats.project.outlines import GeometryError, full_path
from snailpy.formats.project.paths import SPACING, rows_passed_over, target_of, with_value
from snailpy.formats.project.remarks import assumptions, idle_keys
from snailpy.formats.project.rules import rules
from snailpy.formats.project.section import ProjectSection
from snailpy.formats.project.to_model import cross_section
from snailpy.formats.toml.reader import TomlReader, guess, listings
from snailpy.model.criteria import PROTECTIONS
from snailpy.model.keys import Key
from snailpy.model.nails import NAIL_VALUES

Overrides = Mapping[str, float | str]
_MOST = {
    "soil": limits.MAX_NAMED_SOILS,
    "section": limits.MAX_SECTIONS,
    "layers": limits.MAX_LAYERS,
    "loads": limits.MAX_LOADS,
    "rows": limits.MAX_LEVELS,
    "keep_out": limits.MAX_ZONES,
    "case": limits.MAX_CASES,
    "cases": limits.MAX_CASES,
}


def read_project(
    lines: list[str], draft: Draft, overrides: Overrides, name: str | None, stand_ins: Document
) -> list[ProjectSection]:
    """Its sections, or the one of this name. `stand_ins` fill in what [nails] leaves out."""
    sections, names = [], []
    _require_whole_listings(lines, draft)
    for listed in listings(lines, PROJECT_FILE_START, PROJECT_FILE_END):
        reader = _ProjectReader(listed, replace(draft, notes=list(draft.notes)), overrides)
        sections += reader.read(name, stand_ins)
        names += reader.names
    if not sections:
        message = f"there is no section named {name!r}: the names are {', '.join(map(repr, names))}"
        raise InputError(Problem(message, "section", draft.file))
    return sections


def _require_whole_listings(lines: list[str], draft: Draft) -> None:
    """In a report that has lost a page, a section must not go missing without a word."""
    marks = PROJECT_FILE_START, PROJECT_FILE_END
    bare = (plain(line).strip() for line in lines)
    found = [(number, line) for number, line in enumerate(bare, 1) if line in marks]
    for k, (number, line) in enumerate(found):
        if line != marks[k % 2] or (line == PROJECT_FILE_START and k == len(found) - 1):
            message = "the report is incomplete: a project file in it lacks its beginning or end"
            raise InputError(Problem(message, None, *draft.place(number)))


class _ProjectReader(TomlReader):
    def __init__(self, lines: list[str], draft: Draft, overrides: Overrides) -> None:
        super().__init__(lines, draft)
        self.overrides = overrides
        self.names: list[str] = []
        self.changed: set[str] = set()  # paths that --set gives

    def place(self, path: str) -> tuple[str, int | None]:
        from_set = any(path == each or path.startswith(f"{each}[") for each in self.changed)
        return ("--set", None) if from_set else super().place(path)

    def read(self, name: str | None, stand_ins: Document) -> list[ProjectSection]:
        data = self._tidied(self.opening([TYPE])[0], PROJECT, "")
        self.raise_errors()
        tables = data.get("section") or [None]
        self._name_sections(tables)
        wanted = [
            k
            for k, own in enumerate(self.names)
            if name is None or own.casefold() == one_line(name).casefold()
        ]
        if name is not None and not wanted and name.isdigit() and 1 <= int(name) <= len(tables):
            wanted = [int(name) - 1]
        self._note_unused_soils(data)
        self.note_escapes(str(data.get("title", "")))
        common = list(self.draft.notes)
        sections = []
        for k in wanted:
            self.draft.notes = list(common)
            alone = data | {"section": [tables[k]]} if tables[k] is not None else data
            sections.append(self._section(alone, k + 1, stand_ins))
        self.raise_errors()
        return [section for section in sections if section]

    def _tidied(self, raw: Any, table: KeyTable, path: str) -> Any:
        """With keys in lower case, and a list wherever one table stands for a list of them."""
        if not isinstance(raw, dict):
            return raw
        if table.named:
            self._check_names(raw, path)
            inner = table._replace(named=False)
            return {name: self._tidied(each, inner, f"{path}{name}.") for name, each in raw.items()}
        tidy = self.lowered(raw, path)
        for key, value in tidy.items():
            about = table.keys.get(key)
            if about and about.kind == "table":
                tidy[key] = self._tidied(value, about.part, f"{path}{key}.")
            elif about and about.kind == "tables":
                items = enumerate(value if isinstance(value, list) else [value], 1)
                tidy[key] = [self._tidied(v, about.part, f"{path}{key}[{k}].") for k, v in items]
                if not all(isinstance(item, dict) for item in tidy[key]):
                    first = next(iter(about.part.keys))
                    self.error(
                        path + key, f"{path}{key} must list tables, as [{{ {first} = ... }}]"
                    )
            if isinstance(tidy[key], dict | list) and len(tidy[key]) > _MOST.get(key, 1e9):
                self.error(
                    path + key,
                    f"{path}{key} has more than the limit of {_MOST[key]}",
                    "over-the-limit",
                )
        if not path and not isinstance(tidy.get("soil", {}), dict):
            self.error("soil", "soil must be tables with names, such as [soil.sand]")
        return tidy

    def _check_names(self, tables: Document, path: str) -> None:
        """Names that print alike would be taken for one soil."""
        seen = set()
        for name in tables:
            plain = one_line(name).casefold()
            if not plain or len(name) > limits.MAX_TITLE_LENGTH:
                message = f"a soil's name needs 1 to {limits.MAX_TITLE_LENGTH} characters"
                self.error(path + name, message)
            elif plain in seen:
                self.error(path + name, f"{path}{name} is given twice")
            seen.add(plain)

    def _name_sections(self, tables: list[Any]) -> None:
        """Among several, one without a name is called by its number."""
        for number, table in enumerate(tables, 1):
            if len(tables) > 1:
                table.setdefault("name", f"Section {number}")
            name = one_line(str(table.get("name", ""))) if table else ""
            if name.casefold() in map(str.casefold, self.names):
                self.error(f"section[{number}].name", f"two sections are named {name!r}")
            self.names.append(name)

    def _note_unused_soils(self, data: Document) -> None:
        layers = [layer for table in data.get("section", ()) for layer in table.get("layers", ())]
        used = {str(layer.get("soil")).casefold() for layer in layers}
        for name in data.get("soil", ()) if layers else ():
            if name.casefold() not in used:
                self._note(f"soil.{name}", "is in no section's layers, so it has no effect")

    def _note(self, path: str, message: str, code: str = "no-effect") -> None:
        self.draft.notes.append(Problem(f"{path} {message}", None, *self.place(path), code))

    def _section(self, data: Document, number: int, stand_ins: Document) -> ProjectSection | None:
        """From the file's keys with one of its sections. None after an error."""
        prefix, before = f"section[{number}]", len(self.draft.problems)

        def in_file(path: str) -> str:
            return prefix + path.removeprefix("section") if path.startswith("section.") else path

        spacing, given = None, dict[str, float | str]()
        for name, typed in self.overrides.items():
            try:
                target = target_of(name, data) if "section" in data else None
            except InputError as error:
                self.draft.problems += [replace(p, file="--set") for p in error.problems]
                continue
            if target and given.setdefault(target.path, typed) != typed:
                self.error(in_file(target.path), f"{target.path} is given twice, under two names")
            elif target:
                self.changed.add(in_file(target.path))
                value = _typed_value(target.about, typed)
                if target.path == SPACING:
                    spacing = self.value(target.about, value, SPACING)
                elif target.path == "units" and str(value).lower() != self.system:
                    self.error(
                        "units", f"the file is {self.system}; `convert --units` changes that"
                    )
                else:
                    data = with_value(data, target.steps, value)
        document = self._table(PROJECT, data, "", number)
        if len(self.draft.problems) > before or not self._name_soils(document, prefix):
            return None
        if stand_ins:
            document["nails"] = stand_ins | document.get("nails", {})
        for rule in rules(document):
            if rule.broken:
                path = in_file(rule.path)
                self.error(path, f"{path}{'' if rule.message[0] == ',' else ' '}{rule.message}")
        if len(self.draft.problems) > before:
            return None
        for path in sorted(self.changed):
            if message := rows_passed_over(document, path):
                self._note(path, message)
        try:
            model = cross_section(
                document,
                lambda key, message: self._note(in_file(full_path(key)), message, "assumed"),
            )
            idle = (*idle_keys(document), *code_remarks.factors_with_nothing_to_act_on(model))
            for path, message in idle:
                # Another section may well use what this one does not.
                if len(self.names) == 1 or path in self.changed or path.startswith("search"):
                    self._note(path, message)
            for key, message in out_of_reach(document, model):
                self._note(in_file(full_path(key)), message, "out-of-reach")
            said = (*code_remarks.factors_outside_the_code(model), *assumptions(document, model))
            for path, message in dict.fromkeys(said):
                self._note(in_file(path), message, "assumed")
            others = (*self.names[: number - 1], *self.names[number:])
            notes = tuple(map(Problem.as_notice, self.draft.notes))
            section = ProjectSection(document, notes, others)
            return respaced(section, spacing) if spacing else section
        except GeometryError as error:
            self.error(in_file(error.path), f"{in_file(error.path)} {error}")
        except InputError as error:
            self.draft.problems += [replace(p, file="--set") for p in error.problems]
        return None

    def _table(self, table: KeyTable, raw: Any, path: str, section_number: int) -> Document:
        """The table in SI."""
        if not isinstance(raw, dict):
            self.error(path, f"{path} must be a table, such as [{path}]")
            return {}
        prefix = f"{path}." if path else ""
        if table.named:
            inner = table._replace(named=False)
            return {name: self._table(inner, each, prefix + name, 0) for name, each in raw.items()}
        document: Document = {}
        for key, value in raw.items():
            about, where = table.keys.get(key), prefix + key
            if about is None:
                self.error(where, f"unknown key {where}{guess(key, table.keys)}", "unknown-name")
            elif about.kind == "table":
                document[key] = self._table(about.part, value, where, 0)
            elif about.kind == "tables":
                first = section_number if where == "section" else 1
                items = enumerate(value if isinstance(value, list) else [value], first)
                document[key] = [self._table(about.part, v, f"{where}[{k}]", 0) for k, v in items]
            else:
                is_label = about.kind == "text" and type(value) is int
                document[key] = self.value(about, str(value) if is_label else value, where)
        for key in table.required:
            if raw.get(key) in (None, [], {}):
                self.error(
                    prefix + key, f"{prefix}{key} is missing ({table.keys[key].meaning})", "missing"
                )
        return document

    def _name_soils(self, document: Document, prefix: str) -> bool:
        """Give each layer its soil's name as [soil] spells it. A lone soil needs no layers."""
        (section,), before = document["section"], len(self.draft.problems)
        names = {name.casefold(): name for name in document["soil"]}
        if not section.get("layers"):
            section["layers"] = [{"soil": next(iter(document["soil"]))}]
            if len(names) > 1:
                self.error(
                    f"{prefix}.layers", f"{prefix}.layers is missing, and there are several soils"
                )
        for number, layer in enumerate(section["layers"], 1):
            path, typed = f"{prefix}.layers[{number}].soil", layer["soil"]
            if typed.casefold() not in names:
                self.error(path, f"{path} = {typed!r} is no soil of this file{guess(typed, names)}")
            layer["soil"] = names.get(typed.casefold())
        return len(self.draft.problems) == before


def _typed_value(about: Key, typed: float | str) -> Any:
    """What --set gives, as the file would hold it. The deck's numbers for flags are taken too."""
    text = str(typed).strip()
    if about.kind == "flag":
        return {"1": True, "true": True, "0": False, "false": False}.get(text.lower(), text)
    if about.choices == NAIL_VALUES and text in ("0", "1", "2"):
        return NAIL_VALUES[int(text)]
    if about.choices == PROTECTIONS and text in ("1", "2", "3"):
        return PROTECTIONS[int(text) - 1]
    if about.kind not in ("number", "text"):
        with suppress(ValueError, RecursionError):
            return tomllib.loads(f"value = {text}")["value"]
    return text
