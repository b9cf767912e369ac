"""Write sections as a project file that reads back as them, on lines that fit a printed page."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from snailpy.formats.project.keys import PROJECT, TYPE, Document, KeyTable
from snailpy.formats.toml.reader import FORMAT
from snailpy.formats.toml.values import quoted, written
from snailpy.model.keys import Key
from snailpy.units import System

_WIDTH = 76


def document_text(documents: Sequence[Document], units: System | None = None) -> str:
    """The sections of these documents, which share all else. Soils that none uses are left out."""
    sections = [table for document in documents for table in document["section"]]
    used = {layer["soil"] for section in sections for layer in section["layers"]}
    soils = {name: soil for name, soil in documents[0]["soil"].items() if name in used}
    system = units or documents[0]["units"]
    whole = documents[0] | {"units": system, "soil": soils, "section": sections}
    return (
        "\n".join([f"format = {FORMAT}", f'type = "{TYPE}"', *_table(PROJECT, whole, "", system)])
        + "\n"
    )


def bare_key(name: str) -> str:
    return name if re.fullmatch(r"[A-Za-z0-9_-]+", name) else quoted(name)


def value_text(about: Key, value: Any, units: System) -> str:
    text = written(about, value, units)
    on_one_line = re.sub(r",?\n *\]$", "]", text).replace("[\n    ", "[").replace("\n    ", " ")
    return on_one_line if about.kind == "points" and len(on_one_line) < _WIDTH - 16 else text


def inline_table(
    table: KeyTable, values: Document, units: System, typed: Mapping[str, str] | None = None
) -> str:
    """One line of a list. `typed` has the text of any values that are to stay as they were."""
    pairs = (
        f"{key} = {(typed or {}).get(key) or value_text(about, values[key], units)}"
        for key, about in table.keys.items()
        if key in values
    )
    return f"    {{ {', '.join(pairs)} }},"


def _table(table: KeyTable, values: Document, path: str, units: System) -> Iterator[str]:
    """Its plain keys and short lists first, and then the tables within it."""
    later: list[str] = []
    for key, about in table.keys.items():
        value, inner = values.get(key), f"{path}{key}"
        if value is None or value in ([], {}):
            continue
        if about.kind == "table" and about.part.named:
            for name, each in value.items():
                heading = f"{inner}.{bare_key(name)}"
                later += ["", f"[{heading}]", *_table(about.part, each, f"{heading}.", units)]
        elif about.kind == "table":
            later += ["", f"[{inner}]", *_table(about.part, value, f"{inner}.", units)]
        elif about.kind == "tables":
            is_flat = path and not any("loads" in each for each in value)
            lines = [inline_table(about.part, each, units) for each in value] if is_flat else []
            if lines and all(len(line) <= _WIDTH and "\n" not in line for line in lines):
                yield from (f"{key} = [", *lines, "]")
            else:
                for each in value:
                    later += ["", f"[[{inner}]]", *_table(about.part, each, f"{inner}.", units)]
        else:
            statement, unit = (
                f"{key} = {value_text(about, value, units)}",
                about.quantity.symbol(units),
            )
            yield f"{statement:<28} # {unit}" if unit and len(statement) < 64 else statement
    yield from later
