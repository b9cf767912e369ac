"""How the keys of a TOML file are described: the one source for checks, files and messages."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import MISSING, Field, dataclass, field, fields
from typing import Any, Literal

from snailpy.errors import InputError, Problem
from snailpy.units import COUNT, RATIO, Quantity, System, rounded


@dataclass(frozen=True)
class Key:
    """`low` and `high` are in SI. A "table" is one `part`, and "tables" a list of them."""

    meaning: str
    kind: Literal["number", "point", "points", "text", "flag", "table", "tables"] = "number"
    quantity: Quantity = RATIO
    low: float = -1e4
    high: float = 1e4
    choices: tuple[str, ...] = ()
    part: Any = None
    # For an angle that may be typed as a ratio, such as "2H:1V".
    slope: Literal["", "from level", "from vertical"] = ""
    is_station: bool = False  # it may be typed as 12+50

    def fault(self, value: Any, system: System) -> str:
        """What is wrong with this value, to follow the key's name; "" if nothing."""
        if self.kind == "text" and self.choices and value not in self.choices:
            return f"= {value!r} is none of {', '.join(self.choices)}"
        if self.kind in ("point", "points"):
            points = [value] if self.kind == "point" else value
            faults = (self._number_fault(number, system) for point in points for number in point)
            return next(filter(None, faults), "")
        return self._number_fault(value, system) if self.kind == "number" else ""

    def _number_fault(self, value: Any, system: System) -> str:
        if not isinstance(value, int | float) or not math.isfinite(value):
            return f"= {value!r} is not a finite number"
        if self.low <= value <= self.high:
            whole = self.quantity is not COUNT or value == int(value)
            return "" if whole else f"= {value:g} is not a whole number"
        low, high = (
            rounded(self.quantity.from_si(self.low, system)),
            self.quantity.show(self.high, system),
        )
        return f"= {self.quantity.show(value, system, 8)} is outside {low} to {high}"


def key(meaning: str, default: Any = MISSING, **about: Any) -> Any:
    return field(default=default, metadata={"key": Key(meaning, **about)})


def number(
    meaning: str, quantity: Quantity, low: float, high: float, default: Any = MISSING, **more: Any
) -> Any:
    return key(meaning, default, quantity=quantity, low=low, high=high, **more)


def keys_of(part: Any) -> Mapping[str, tuple[Key, Field[Any]]]:
    return {each.name: (each.metadata["key"], each) for each in fields(part) if each.metadata}


class Checked:
    """A frozen dataclass that is valid by construction."""

    def __post_init__(self) -> None:
        values = ((name, about, getattr(self, name)) for name, (about, _) in keys_of(self).items())
        faults = [(n, about.fault(v, "metric")) for n, about, v in values if v is not None]
        faults = [each for each in faults if each[1]] or list(self.faults())
        if faults:
            raise InputError(Problem(f"{name} {fault}", name) for name, fault in faults)

    def faults(self) -> Iterator[tuple[str, str]]:
        """What is impossible among values that are each in range: a key, and what ails it."""
        return iter(())
