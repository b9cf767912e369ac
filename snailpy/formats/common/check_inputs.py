"""The design checks' inputs, between the model's form and a file's."""

from collections.abc import Mapping
from typing import Any

from snailpy.model.columns import each
from snailpy.model.criteria import GROUND_TYPES, PROTECTIONS, CheckInputs
from snailpy.units import to_si

FLAGS = ("temporary", "crack_full", "face_exits", "lrfd")
# A deck numbers these words from 1.
WORDS: dict[str, tuple[str, ...]] = {"ground_type": GROUND_TYPES, "protection": PROTECTIONS}
_WHOLE = ("test_row", "slices")


def from_table(table: Mapping[str, Any]) -> CheckInputs:
    """The inputs of a project's [checks], where a percentage is held as a fraction."""
    values: dict[str, Any] = {
        key: int(value) if key in _WHOLE else value for key, value in table.items()
    }
    if "organics" in values:
        values["organics"] = each(lambda share: to_si(share, 100), values["organics"])
    return CheckInputs(**values)


def as_table(fields: Mapping[str, Any]) -> dict[str, Any]:
    """These fields of CheckInputs as [checks] holds them, without those at their defaults."""
    defaults = CheckInputs()
    table = {key: value for key, value in fields.items() if value != getattr(defaults, key)}
    if isinstance(table.get("organics"), int | float):
        table["organics"] = to_si(table["organics"], 0.01)
    return table


def from_deck_number(key: str, number: Any) -> Any:
    """The value that [checks] would hold. A deck's NOFACE is the opposite of `face_exits`."""
    if key in WORDS:
        return WORDS[key][int(number) - 1]
    if key == "face_exits":
        return not number
    return bool(number) if key in FLAGS else number


def as_deck_number(key: str, value: Any) -> Any:
    """The number that a deck gives for this value, which may be a word or a flag."""
    if key in WORDS:
        return WORDS[key].index(value) + 1
    if key == "face_exits":
        return int(not value)
    return int(value) if key in FLAGS else value
