"""The names that --set and --vary take: key paths, and the deck's where they have one meaning."""

import re
from typing import Any, NamedTuple

from snailpy.errors import InputError
from snailpy.formats.deck.key_paths import DECK_NAMES, SOIL_NAMES
from snailpy.formats.deck.variables import LEVEL, ONE_LEVEL, lookup
from snailpy.formats.project.keys import PROJECT, SECTION, VERTICAL_SPACING, Document, KeyTable
from snailpy.formats.toml.reader import guess
from snailpy.model.keys import Key

SPACING = "nails.vertical_spacing"
_PATHS = {name: path for path, name in DECK_NAMES.items() if name != "NOFACE"}
_PATHS |= {"BOND": "nails.bond_rule", "FLAGT": "nails.values", "DRAINED": "drained"}
# A project's own key of that name comes first.
_PATHS["GROUND"] = "ground"
_SOIL_KEYS = {stem: key for key, stem in SOIL_NAMES.items()}
# The key that does the work of deck variables which have no path of their own.
_NEAREST = {
    "earthquake.kv": ("PKH",),
    "loads[1].pressure": ("XL", "XR", "PL", "PR"),
    "layers[2].top": ("NS", "XS1", "YS1", "XS2", "YS2"),
    "water": ("FLAGW", "XW", "YW"),
    "rows[1].elevation": ("N", "SV1", "SV", "FLAGN"),
    "search.depth": ("FLAG", "FSEARCH"),
    "nails.punching": ("FLAGPS",),
    "loads[1].kind": ("LIVE",),
    "checks.face_exits": ("NOFACE",),
    "right_of_way": ("XROW",),
    "keep_out[1].outline": ("XZ1", "YZ1", "XZ2", "YZ2"),
}
_STEP = re.compile(r"([^.\[]+)(?:\[(\d{1,4})\])?(?:\.|$)")
_EITHER_OR = {"bar": "bar_diameter", "bar_diameter": "bar"}


class Target(NamedTuple):
    """A key of a document of one section. `steps` lead to it, through tables and lists."""

    path: str
    steps: tuple[str | int, ...]
    about: Key


def target_of(typed: str, document: Document) -> Target:
    name = re.sub(r"\s+(?=[(\d)])", "", typed.strip()).upper()
    path = _path_of_deck_name(name, document) or typed.strip().casefold()
    if path == SPACING:
        return Target(path, (), VERTICAL_SPACING)
    if re.split(r"[.\[]", path)[0] in SECTION:
        path = f"section.{path}"
    try:
        return _follow(path, document)
    except LookupError as error:
        shown = typed.strip().lower() if re.search(r"[._\[]", typed) else typed.strip()
        raise InputError(f"{shown} {error.args[0]}") from None


def _path_of_deck_name(name: str, document: Document) -> str | None:
    found = lookup(name)
    if name in _PATHS or found is None:
        return _PATHS.get(name)
    (variable, number), soils = found, list(document.get("soil", ()))
    if key := _SOIL_KEYS.get(variable.stem):
        if str(number) in soils or (number == 1 and len(soils) == 1):
            return f"soil.{number if str(number) in soils else soils[0]}.{key}".casefold()
        example = f"soil.{soils[0] if soils else 'sand'}.{key}"
    elif variable.index in (LEVEL, ONE_LEVEL) and variable.stem != "SV":
        key = "fixed" if variable.stem == "FIXED" else _PATHS[variable.stem].removeprefix("nails.")
        example = f"rows[{number}].{key}"
        heights = [row.get("elevation") for row in document["section"][0].get("rows", ())]
        if all(isinstance(y, float | int) for y in heights) and heights == sorted(heights)[::-1]:
            return example
    else:
        example = next((key for key, stems in _NEAREST.items() if variable.stem in stems), "ground")
    raise InputError(
        f"{name} has no one meaning in this project: use a key path, such as {example}"
    )


def _follow(path: str, document: Document) -> Target:
    """Raises LookupError with the rest of a sentence about the path."""
    steps: list[str | int] = []
    table: KeyTable | None = PROJECT
    held: Any = document
    rest, shown = path, []
    while rest:
        if table is None:
            raise LookupError("goes on past a value")
        if table.named:
            names = [name for name in held if rest.startswith(f"{name.casefold()}.")]
            if not names:
                raise LookupError(f"names no soil of this file: they are {', '.join(held)}")
            name = max(names, key=len)
            steps.append(name)
            shown.append(name)
            table, held, rest = (
                table._replace(named=False),
                held[name],
                rest[len(name.casefold()) + 1 :],
            )
        step = _STEP.match(rest)
        if step is None or step[1] not in table.keys:
            raise LookupError(f"is not a key{guess(step[1] if step else rest, table.keys)}")
        name, about, rest = step[1], table.keys[step[1]], rest[step.end() :]
        steps.append(name)
        held, table = held.get(name, {}) if isinstance(held, dict) else {}, about.part
        if about.kind == "tables" and rest:
            number = int(step[2] or 1)
            if (not step[2] and name != "section") or not 1 <= number <= len(held):
                raise LookupError(f"must pick one of the {len(held)} {name}, as {name}[1] does")
            steps.append(number - 1)
            held, name = held[number - 1], name if name == "section" else f"{name}[{number}]"
        elif step[2]:
            raise LookupError("picks from something that is no list of tables")
        shown.append(name)
    if not steps or about.kind == "table" or steps == ["section"]:
        raise LookupError("is a table: name one of its keys")
    return Target(".".join(shown), tuple(steps), about)


def rows_passed_over(document: Document, path: str) -> str:
    """Words to follow a key of [nails] that only some rows take; else ""."""
    table, _, key = path.partition(".")
    rows = document["section"][0].get("rows", ())
    alike = {key, _EITHER_OR.get(key)}
    own = [f"rows[{number}]" for number, row in enumerate(rows, 1) if alike & row.keys()]
    if table != "nails" or not 0 < len(own) < len(rows):
        return ""
    return (
        f"does not reach {', '.join(own)}, which {'has its' if len(own) == 1 else 'have their'} own"
    )


def with_value(held: Any, steps: tuple[str | int, ...], value: Any) -> Any:
    """A copy of the document, with this value at the end of the steps."""
    step, *rest = steps
    if isinstance(step, int):
        return [*held[:step], with_value(held[step], tuple(rest), value), *held[step + 1 :]]
    held = held if isinstance(held, dict) else {}
    if rest:
        return held | {step: with_value(held.get(step), tuple(rest), value)}
    return {key: old for key, old in held.items() if key != _EITHER_OR.get(step)} | {step: value}
