"""Write a wall as a wall file."""

from collections.abc import Iterator
from typing import Any

from snailpy.formats.printout.labels import WALL_FILE_END, WALL_FILE_START
from snailpy.formats.toml.values import written
from snailpy.model.keys import keys_of
from snailpy.units import System
from snailpy.walls.inputs import Wall, type_of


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
            statement = f"{name} = {written(about, value, units)}"
        elif explained:
            statement = f"# {name} = {'...' if value is None else written(about, value, units)}"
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
