"""Write changed sections back into the text of their project file, keeping its comments."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import product
from typing import Any

from snailpy.errors import InputError
from snailpy.formats.common.draft import Draft
from snailpy.formats.project.comments import (
    listed_with_comments,
    tied_to_headers,
    untied,
    with_lost_comments,
)
from snailpy.formats.project.keys import PROJECT, Document, KeyTable
from snailpy.formats.project.matching import earlier_points, earlier_tables
from snailpy.formats.project.reader import read_project
from snailpy.formats.project.section import ProjectSection, document_in
from snailpy.formats.project.writer import bare_key, document_text, inline_table, value_text
from snailpy.formats.toml.mending import is_toml, mended
from snailpy.model.keys import Key
from snailpy.units import System

_LONGEST_LIST = 84  # letters, of points on one line


def rewritten(text: str, sections: Sequence[ProjectSection]) -> str:
    """Only what differs is touched. If that cannot be done, the comments follow a clean file."""
    import tomlkit

    typed = text.replace("\r\n", "\n").split("\n")
    lines = typed if is_toml("\n".join(typed)) else mended(typed)
    text = "\n".join(lines)
    with suppress(InputError, tomlkit.exceptions.TOMLKitError, LookupError, TypeError, ValueError):
        after = _whole(sections)
        renamed, before = _with_soils_renamed(text, _whole(_read(text)), after)
        marked, blocks = tied_to_headers(renamed)
        _update(file := tomlkit.parse(marked), PROJECT, before, after, sections[0].units)
        edited = with_lost_comments(untied(tomlkit.dumps(file), blocks), text)
        as_typed = dict(zip(lines, typed, strict=True))
        restored = "\n".join(as_typed.get(line, line) for line in edited.split("\n"))
        for each in (restored, edited):
            with suppress(InputError):
                if _read(each) == list(sections):
                    return each
    return with_lost_comments(document_text(list(map(document_in, sections))), text)


def _read(text: str) -> list[ProjectSection]:
    return read_project(text.split("\n"), Draft(""), {}, None, {})


def _whole(sections: Sequence[ProjectSection]) -> Document:
    documents = list(map(document_in, sections))
    return documents[0] | {"section": [each["section"][0] for each in documents]}


def _with_soils_renamed(text: str, before: Document, after: Document) -> tuple[str, Document]:
    """A soil with a new name in the place of one that is gone keeps that table and its comments."""
    old, new = before["soil"], after["soil"]
    gone, came = [n for n in old if n not in new], [n for n in new if n not in old]
    names = {}
    for was, now in zip(gone, came, strict=True) if len(gone) == len(came) else ():
        spelt = "|".join(re.escape(f"{quote}{was}{quote}") for quote in ("", '"', "'"))
        header = rf"(?m)^([ \t]*\[[ \t]*(?i:soil)[ \t]*\.[ \t]*)(?:{spelt})(?=[ \t]*[].])"
        text, count = re.subn(header, r"\g<1>" + bare_key(now).replace("\\", r"\\"), text)
        names[was] = now if count else was

    return text, before | {"soil": {names.get(name, name): soil for name, soil in old.items()}}


def _update(held: Any, table: KeyTable, old: Document, new: Document, units: System) -> None:
    """`held` is a table of the parsed file, whose keys may be in any letter case."""
    for key in [*new, *(key for key in old if key not in new)]:
        if old.get(key) == new.get(key):
            continue
        name = key if table.named else next((own for own in held if own.lower() == key), key)
        about = (
            Key("", "table", part=table._replace(named=False)) if table.named else table.keys[key]
        )
        if key not in new:
            held.pop(name, None)
        elif about.kind == "table" and name in held:
            _update(held[name], about.part, old[key], new[key], units)
        elif about.kind == "tables" and name in held:
            _update_list(held, name, about.part, old[key], new[key], units)
        elif about.kind == "points" and name in held:
            _update_points(held, name, about, old[key], new[key], units)
        else:
            held[name] = _item(about, new[key], units)


def _update_list(
    held: Any, name: str, table: KeyTable, old: list[Document], new: list[Document], units: System
) -> None:
    import tomlkit

    items, earlier = held[name], earlier_tables(old, new)
    if not isinstance(items, list):  # a lone table, such as [section]
        (was,), (now,) = old, new
        _update(items, table, was, now, units)
    elif "ground" in table.keys or not all(map(_is_inline, items)):
        tables = [tomlkit.table() if k is None else items[k] for k in earlier]
        for item, k, now in zip(tables, earlier, new, strict=True):
            _update(item, table, {} if k is None else old[k], now, units)
        if earlier != list(range(len(old))):
            items.clear()
            items.extend(tables)
    elif earlier == list(range(len(old))) and all(
        was.keys() == now.keys() for was, now in zip(old, new, strict=True)
    ):
        for item, was, now in zip(items, old, new, strict=True):
            _update(item, table, was, now, units)
    else:
        lines = [
            inline_table(table, now, units, {} if k is None else _as_typed(items[k], old[k], now))
            for k, now in zip(earlier, new, strict=True)
        ]
        held[name] = _parsed(listed_with_comments(lines, earlier, held[name].as_string(), "{"))


def _as_typed(item: Any, old: Document, new: Document) -> dict[str, str]:
    """The text of each value of this inline table that has not changed."""
    typed = {key.lower(): item.item(key).as_string().strip() for key in item}
    return {key: text for key, text in typed.items() if key in new and old.get(key) == new[key]}


def _update_points(held: Any, name: str, about: Key, old: Any, new: Any, units: System) -> None:
    """A number that has not changed stays as it was typed, and a point keeps its comments."""
    one, earlier, typed = replace(about, kind="number"), earlier_points(old, new), held[name]
    if len(old) == len(new):
        for number, axis in product(range(len(new)), (0, 1)):
            if old[number][axis] != new[number][axis]:
                typed[number][axis] = _parsed(value_text(one, new[number][axis], units))
        return
    points = [
        typed[k].as_string()
        if k is not None and old[k] == point
        else value_text(replace(about, kind="point"), point, units)
        for k, point in zip(earlier, new, strict=True)
    ]
    on_one_line = f"[{', '.join(points)}]"
    if "\n" in typed.as_string() or len(on_one_line) > _LONGEST_LIST:
        lines = [f"    {point}," for point in points]
        held[name] = _parsed(listed_with_comments(lines, earlier, typed.as_string(), "["))
    else:
        held[name] = _parsed(on_one_line)


def _is_inline(item: Any) -> bool:
    return bool(item.as_string().lstrip().startswith("{"))


def _parsed(value: str) -> Any:
    import tomlkit

    return tomlkit.parse(f"value = {value}\n")["value"]


def _item(about: Key, value: Any, units: System) -> Any:
    import tomlkit

    if about.kind == "tables":
        return _parsed("\n".join(["[", *(inline_table(about.part, v, units) for v in value), "]"]))
    if about.kind != "table":
        return _parsed(value_text(about, value, units))
    table = tomlkit.table()
    _update(table, about.part, {}, value, units)
    return table
