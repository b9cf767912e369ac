"""Write changed sections back into the text of their project file, keeping its comments."""

import re
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from itertools import product
from typing import Any

from snailpy.errors import InputError
from snailpy.formats.draft import Draft
from snailpy.formats.project.comments import (
    ItemComments,
    comments_in,
    comments_of_items,
    tied_to_headers,
    untied,
    with_lost_comments,
)
from snailpy.formats.project.keys import PROJECT, Document, Table
from snailpy.formats.project.reader import read_project
from snailpy.formats.project.section import ProjectSection, document_in
from snailpy.formats.project.writer import bare_key, document_text, inline_table, value_text
from snailpy.model.keys import Key
from snailpy.units import System


def rewritten(text: str, sections: Sequence[ProjectSection]) -> str:
    """Only what differs is touched. If that cannot be done, the comments follow a clean file."""
    import tomlkit

    text = text.replace("\r\n", "\n")
    with suppress(InputError, tomlkit.exceptions.TOMLKitError, LookupError, TypeError, ValueError):
        after = _whole(sections)
        renamed, before = _with_soil_renamed(text, _whole(_read(text)), after)
        marked, blocks = tied_to_headers(renamed)
        _update(file := tomlkit.parse(marked), PROJECT, before, after, sections[0].units)
        edited = with_lost_comments(untied(tomlkit.dumps(file), blocks), text)
        if _read(edited) == list(sections):
            return edited
    return with_lost_comments(document_text(list(map(document_in, sections))), text)


def _read(text: str) -> list[ProjectSection]:
    return read_project(text.split("\n"), Draft(""), {}, None, {})


def _whole(sections: Sequence[ProjectSection]) -> Document:
    documents = list(map(document_in, sections))
    return documents[0] | {"section": [each["section"][0] for each in documents]}


def _with_soil_renamed(text: str, before: Document, after: Document) -> tuple[str, Document]:
    """One name gone and one new is a soil renamed, whose table keeps its place and comments."""
    gone, new = (
        [n for n in a["soil"] if n not in b["soil"]] for a, b in ((before, after), (after, before))
    )
    if len(gone) != 1 or len(new) != 1:
        return text, before
    name = "|".join(re.escape(f"{quote}{gone[0]}{quote}") for quote in ("", '"', "'"))
    header = rf"(?m)^([ \t]*\[[ \t]*(?i:soil)[ \t]*\.[ \t]*)(?:{name})(?=[ \t]*[].])"
    text, count = re.subn(header, lambda found: found[1] + bare_key(new[0]), text)
    soils = {new[0] if each == gone[0] else each: soil for each, soil in before["soil"].items()}
    return text, before | {"soil": soils} if count else before


def _update(held: Any, table: Table, old: Document, new: Document, units: System) -> None:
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
        else:
            held[name] = _item(about, new[key], units)


def _update_list(
    held: Any, name: str, table: Table, old: list[Document], new: list[Document], units: System
) -> None:
    import tomlkit

    items = held[name] if isinstance(held[name], list) else [held[name]]
    if "ground" in table.keys:
        return _update_sections(held, name, table, old, new, units)
    earlier = _earlier_places(old, new)
    if isinstance(held[name], list) and not all(map(_is_inline, items)):
        tables = [tomlkit.table() if k is None else items[k] for k in earlier]
        for item, k, now in zip(tables, earlier, new, strict=True):
            _update(item, table, {} if k is None else old[k], now, units)
        if earlier != list(range(len(old))):
            items.clear()
            items.extend(tables)
        return None
    text, lines = held[name].as_string(), []
    comments = dict(enumerate(comments_of_items(text)))
    for k, each in zip(earlier, new, strict=True):
        above, beside = ItemComments() if k is None else comments.get(k, ItemComments())
        lines += [
            *(f"    {c}" for c in above),
            f"{inline_table(table, each, units)}  {beside}".rstrip(),
        ]
    opening = re.match(r"\[[ \t]*#[^\n]*", text)
    lines.insert(0, opening[0] if opening else "[")
    others = Counter(comments_in(text)) - Counter(comments_in("\n".join(lines)))
    held[name] = _parsed("\n".join([*lines, *(f"    {c}" for c in others.elements()), "]"]))
    return None


def _earlier_places(old: list[Document], new: list[Document]) -> list[int | None]:
    """For each new item, the place of the old one that it was, whose comments it keeps.

    That is the same item, or else the row nearest in elevation, or else the item nearest in place.
    """

    def distance(k: int, j: int) -> tuple[bool, float, int]:
        return (
            old[k] != new[j],
            abs(old[k].get("elevation", 0) - new[j].get("elevation", 0)),
            abs(k - j),
        )

    places: list[int | None] = [None] * len(new)
    for k, j in sorted(product(range(len(old)), range(len(new))), key=lambda pair: distance(*pair)):
        if places[j] is None and k not in places:
            places[j] = k
    return places


def _update_sections(
    held: Any, name: str, table: Table, old: list[Document], new: list[Document], units: System
) -> None:
    """Sections are known by their names, if some have been added or removed."""
    import tomlkit

    items = held[name] if isinstance(held[name], list) else [held[name]]
    if len(old) != len(new):
        names = {each.get("name") for each in new}
        for k in reversed(range(len(old))):
            if old[k].get("name") not in names and len(old) > len(new):
                del items[k]
                old = [*old[:k], *old[k + 1 :]]
        for _ in new[len(old) :]:
            items.append(tomlkit.table())
            old = [*old, {}]
    for item, was, now in zip(items, old, new, strict=True):
        _update(item, table, was, now, units)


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
