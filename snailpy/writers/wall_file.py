"""Write a wall as a wall file, and its calculation with that file listed."""

import json
import textwrap
from collections.abc import Iterator
from typing import Any

from snailpy.model.labels import WALL_FILE_END, WALL_FILE_START
from snailpy.units import System
from snailpy.walls.inputs import Wall, type_of
from snailpy.walls.keys import Key, keys_of
from snailpy.walls.sides import WallCalculation
from snailpy.writers.calculation import calculation_data, calculation_text
from snailpy.writers.data import Data


def _written(about: Key, value: Any, units: System) -> str:
    if about.kind == "number":
        return about.quantity.exact(value, units)
    if about.kind == "points":
        points = [
            f"[{about.quantity.exact(x, units)},{about.quantity.exact(y, units)}],"
            for x, y in value
        ]
        rows = (
            row.replace(",", ", ").replace(",  ", ", ").rstrip()
            for row in textwrap.wrap(" ".join(points), 60)
        )
        return "[\n" + "".join(f"    {row}\n" for row in rows) + "]"
    if about.kind == "text" and len(value) > 50:
        # A backslash at the end of a line joins it to the next, whose leading spaces are dropped.
        pieces = (
            json.dumps(value[k : k + 32], ensure_ascii=False)[1:-1]
            for k in range(0, len(value), 32)
        )
        return (
            '"""\\\n'
            + "".join(
                f"{piece.replace(' ', chr(92) + 'u0020', piece[0] == ' ')}\\\n" for piece in pieces
            )
            + '"""'
        )
    return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")


def _lines(part: Any, path: str, units: System, explained: bool) -> Iterator[str]:
    keys = keys_of(part)
    for name, (about, field) in keys.items():
        value, unit = getattr(part, name), about.quantity.symbol(units)
        if about.kind in ("table", "tables"):
            continue
        remark = "; ".join(
            filter(None, (unit, about.meaning * explained, ", ".join(about.choices) * explained))
        )
        if value != field.default or name in ("units", "theory"):
            statement = f"{name} = {_written(about, value, units)}"
        elif explained:
            statement = f"# {name} = {'...' if value is None else _written(about, value, units)}"
        else:
            continue
        yield f"{statement:<28} # {remark}" if remark else statement
    for name, (about, field) in keys.items():
        value = getattr(part, name)
        if about.kind == "tables":
            for each in value:
                yield from ("", f"[[{path}{name}]]", *_lines(each, "", units, explained))
        elif about.kind == "table" and value != field.default:
            yield from ("", f"[{name}]", *_lines(value, f"{name}.", units, explained))
        elif about.kind == "table" and explained:
            yield from ("", f"# [{name}] may follow: {about.meaning}")


def wall_text(wall: Wall, explained: bool = False, type_name: str | None = None) -> str:
    """A file that reads back as this wall. `explained` adds meanings, and the keys left out."""
    head = ["format = 1", f'type = "{type_name or type_of(wall)}"']
    return "\n".join([*head, *_lines(wall, "", wall.units, explained)]) + "\n"


def listing(wall: Wall) -> str:
    """The file between marks, by which a report that holds it can be read again."""
    return f"{WALL_FILE_START}\n{wall_text(wall)}{WALL_FILE_END}\n"


def wall_report(calculation: WallCalculation) -> str:
    return calculation_text(
        calculation, ["", "Input", "=====", *listing(calculation.wall).splitlines()]
    )


def wall_data(calculation: WallCalculation) -> Data:
    return calculation_data(calculation) | {"wall": wall_text(calculation.wall)}
