"""What makes a set of deck values impossible.

The geometry rules use only arithmetic and the operators & and |, so one statement of each serves
a single section and a sweep's arrays of sections.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from snailpy.errors import Problem
from snailpy.formats.common.code_remarks import resistance_factor_hint
from snailpy.formats.deck.key_paths import DECK_NAMES
from snailpy.formats.deck.variables import (
    Values,
    level_name,
    name_of,
    numbers_given,
    parse_name,
    statement,
)
from snailpy.units import ANGLE, COUNT, System

_SLACK = 1e-9
_PATHS = {name: path for path, name in DECK_NAMES.items()}


@dataclass(frozen=True)
class DeckRule:
    """`text` has a {} for each name. The first name is the one to blame."""

    broken: Any
    names: tuple[str, ...]
    text: str

    def problem(self, values: Values, system: System) -> Problem:
        shown = (statement(name, values[name], system) for name in self.names)
        return Problem(self.text.format(*shown), self.names[0])


def range_problem(name: str, value: float, system: System) -> Problem | None:
    """What is wrong with this one value, if anything."""
    variable = parse_name(name)[0]
    if not math.isfinite(value):
        return Problem(f"{name} = {value} is not a finite number", name)
    low = 0 if name == "SV(1)" else variable.low
    if not low <= value <= variable.high:
        message = f"{statement(name, value, system)} is outside {variable.span(system)}"
        if variable.quantity is ANGLE and value % 10 == 0 and low <= value / 10 <= variable.high:
            message += " (a degree sign read as a zero?)"
        return Problem(message + resistance_factor_hint(_PATHS.get(name, ""), value), name)
    if variable.quantity is COUNT and value != int(value):
        return Problem(f"{statement(name, value, system)} is not a whole number", name)
    return None


def problems_in(values: Values, system: System) -> list[Problem]:
    """Every value out of range, then every impossibility among the values that remain."""
    found = [range_problem(name, value, system) for name, value in values.items()]
    problems = [problem for problem in found if problem]
    blamed = {problem.variable for problem in problems}
    sound = {name: value for name, value in values.items() if name not in blamed}
    broken = (rule.problem(sound, system) for rule in geometry_rules(sound) if rule.broken)
    return problems + list(dict.fromkeys(broken))


def geometry_rules(values: Values) -> Iterator[DeckRule]:
    """Every rule whose values are all present."""
    yield from _nail_rules(values)
    yield from _ground_rules(values)
    yield from _search_rules(values)
    yield from _check_rules(values)
    yield from _site_rules(values)


def _has(values: Values, *names: str) -> bool:
    return all(name in values for name in names)


def _nail_rules(values: Values) -> Iterator[DeckRule]:
    levels = range(1, int(values.get("N", 0)) + 1)

    def pairs(first: str, second: str) -> list[tuple[str, str]]:
        names = ((level_name(values, first, k), level_name(values, second, k)) for k in levels)
        return [pair for pair in dict.fromkeys(names) if _has(values, *pair)]

    drops = [level_name(values, "SV", level) for level in levels]
    if drops and _has(values, "H", *drops):
        shown = list(dict.fromkeys([drops[0], drops[-1]]))
        yield DeckRule(
            sum(values[drop] for drop in drops) > values["H"] + _SLACK,
            ("N", *shown, "H"),
            "{} levels with "
            + " and ".join("{}" for _ in shown)
            + " put the lowest nail below the toe ({})",
        )
    for bar, hole in pairs("D", "DD"):
        yield DeckRule(
            values[bar] > values[hole], (bar, hole), "the bar, {}, is wider than its hole, {}"
        )
    for free, length in pairs("LU", "LE"):
        yield DeckRule(
            values[free] >= values[length], (free, length), "{} leaves none of {} bonded"
        )


def _ground_rules(values: Values) -> Iterator[DeckRule]:
    for soil in numbers_given(values, "XS1"):
        x1, x2 = name_of("XS1", soil), name_of("XS2", soil)
        if x2 in values:
            yield DeckRule(
                abs(values[x2] - values[x1]) < 1e-4,
                (x2, x1),
                f"{{}} and {{}} must differ: the top of soil {soil} cannot be vertical",
            )
    for number in numbers_given(values, "XL"):
        xl, xr, pl, pr = (name_of(stem, number) for stem in ("XL", "XR", "PL", "PR"))
        if xr in values:
            loaded = (values.get(pl, 0) > 0) | (values.get(pr, 0) > 0)
            yield DeckRule(
                loaded & (values[xr] - values[xl] < 1e-6),
                (xr, xl),
                "the surcharge ends at {}, which is not beyond its start, {}",
            )
    for point in numbers_given(values, "XW"):
        x0, y0, x1, y1 = f"XW{point - 1}", f"YW{point - 1}", f"XW{point}", f"YW{point}"
        if _has(values, x0, y0, y1):
            moved = (values[x1] != values[x0]) | (values[y1] != values[y0])
            yield DeckRule(
                moved & (values[x1] - values[x0] < 1e-6),
                (x1, x0),
                "{} is not beyond {}: water points run from left to right",
            )


def _search_rules(values: Values) -> Iterator[DeckRule]:
    if _has(values, "LS", "LN"):
        yield DeckRule(values["LN"] <= values["LS"], ("LN", "LS"), "{} is not beyond {}")
    if _has(values, "LA", "LB"):
        yield DeckRule(values["LB"] < max(values["LA"], 1), ("LB", "LA"), "{} to {} leaves no node")
    if _has(values, "II", "JJ"):
        across, up = values["II"], values["JJ"]
        yield DeckRule(
            not (up < across < 10 or up == across == 10),
            ("II", "JJ"),
            "{}, {} is no trial surface: take JJ < II <= 9, or 10 and 10 for the plane",
        )
    if _has(values, "SD", "NTS"):
        yield DeckRule(
            (values["SD"] > 0) & (values["NTS"] < 1), ("NTS", "SD"), "{} tries no depth down to {}"
        )


def _check_rules(values: Values) -> Iterator[DeckRule]:
    if _has(values, "STL", "PLT", "TFF"):
        yield DeckRule(
            values["STL"] + values["PLT"] > values["TFF"],
            ("STL", "PLT", "TFF"),
            "studs of {} on a plate of {} stand out of the final facing, {}",
        )
    for soil in numbers_given(values, "QCL"):
        if (high := f"QCH{soil}") in values:
            yield DeckRule(
                values[high] < values[f"QCL{soil}"], (high, f"QCL{soil}"), "{} is under {}"
            )
    if _has(values, "CRACK", "H"):
        yield DeckRule(
            values["CRACK"] >= values["H"], ("CRACK", "H"), "{} is not under the wall's height, {}"
        )
    if values.get("CRACKW"):
        yield DeckRule(values.get("CRACK", 0) == 0, ("CRACKW",), "{} needs a crack's depth, CRACK")


def _site_rules(values: Values) -> Iterator[DeckRule]:
    if "XROW" in values:
        yield DeckRule(values["XROW"] <= 0, ("XROW",), "{} is not behind the wall's toe")
    for first, second in (("XZ1", "XZ2"), ("YZ1", "YZ2")):
        if _has(values, first, second):
            yield DeckRule(
                abs(values[second] - values[first]) < 1e-3,
                (second, first),
                "{} and {} must differ: they are opposite corners of the excluded zone",
            )
