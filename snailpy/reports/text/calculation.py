"""A calculation as text, as cells for any page, and as JSON data."""

import math
import re
import textwrap
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from snailpy.calculation.checks import Check, Term
from snailpy.calculation.figures import factor_text, lower_bound, outcome
from snailpy.calculation.kinds import OF_STABILITY
from snailpy.calculation.parts import Calculation, Figure, Part, Table
from snailpy.formats.output.json_data import Data, amount, preamble, strict
from snailpy.formats.output.plain_text import (
    WIDTH,
    bullets,
    columns_of,
    paragraph,
    table,
    title_lines,
    warning_lines,
)
from snailpy.reports.text.verdict import verdict_data, verdict_lines
from snailpy.units import COUNT, Quantity, System

_NARROWEST = 14  # columns, for a wrapped name


class Cells(NamedTuple):
    """A table in words: two rows of heads, the body, and a < or > for each column."""

    heads: list[str]
    units: list[str]
    rows: list[list[str]]
    align: str


class Step(NamedTuple):
    """A line of working: symbol = formula = numbers = result. A plain value has no formula."""

    symbol: str
    about: str
    formula: str
    numbers: str
    result: str


def number(value: float | None, quantity: Quantity, units: System) -> str:
    """To four significant digits, trailing zeros kept, so that a checker can follow the sums."""
    if value is None:
        return ""
    value = quantity.from_si(value, units)
    if not math.isfinite(value):
        return "infinite"
    if quantity == COUNT or abs(value) < 1e-9:
        return f"{round(value):d}"
    return f"{value:.{min(max(3 - math.floor(math.log10(abs(value))), 0), 6)}f}"


def table_cells(source: Table, units: System) -> Cells:
    columns = source.columns
    rows = [
        [
            cell if isinstance(cell, str) else number(cell, column.quantity or COUNT, units)
            for cell, column in zip(row, columns, strict=True)
        ]
        for row in source.rows
    ]
    symbols = [column.quantity.symbol(units) if column.quantity else "" for column in columns]
    align = "".join(">" if column.quantity else "<" for column in columns)
    return Cells([column.label for column in columns], symbols, rows, align)


def working_steps(check: Check, units: System) -> list[Step]:
    """From the inputs to the factor, in the file's units. Empty if the check has no working."""
    if not check.working:
        return []
    demand, capacity = check.working
    formula = f"{capacity.symbol} / {demand.symbol}"
    factor = Term("Factor", check.factor, formula=formula, terms=check.working)
    return list(dict.fromkeys(_steps(factor, units)))


def _steps(term: Term, units: System) -> Iterator[Step]:
    def shown(each: Term) -> str:
        return each.quantity.show(each.value, units) if math.isfinite(each.value) else "infinite"

    def put_in(word: re.Match[str]) -> str:
        if word[0] not in known:
            return word[0]
        text, before, after = shown(known[word[0]]), word.string[: word.start()], word.end()
        bracketed = text.startswith("-") and not before.endswith("(")
        return f"({text})" if bracketed or word.string.startswith("^", after) else text

    known = {each.symbol: each for each in term.terms}
    for each in term.terms:
        yield from _steps(each, units)
    if term.formula or term.about:
        numbers = re.sub(r"[A-Za-z][\w']*", put_in, term.formula)
        yield Step(term.symbol, term.about, term.formula, numbers, shown(term))


def check_cells(checks: Sequence[Check], units: System) -> Cells:
    if all(check.kind in OF_STABILITY for check in checks):
        bounded = [
            [c.name, factor_text(c), lower_bound(c.proved), f"{c.required:g}", outcome(c)]
            for c in checks
        ]
        return Cells(["Check", "F", "At least", "Required", ""], [], bounded, "<>>><")
    rows = [
        [
            check.name,
            number(check.demand, check.quantity, units),
            number(check.capacity, check.quantity, units),
            check.quantity.symbol(units),
            factor_text(check),
            f"{check.required:g}",
            outcome(check),
        ]
        for check in checks
    ]
    heads = ["Check", "Demand", "Capacity", "", "Factor", "Required", ""]
    return Cells(heads, [], rows, "<>><>><")


def figure_rows(figures: Iterable[Figure], units: System) -> list[list[str]]:
    return [
        [each.label, number(each.value, each.quantity, units), each.quantity.symbol(units)]
        for each in figures
        if each.value is not None
    ]


def _text_table(cells: Cells) -> list[str]:
    """Where it would pass the edge of the page, the words of its first column are wrapped."""

    def lines(rows: list[list[str]]) -> list[str]:
        if any(cells.units):
            return ["", *table(cells.units, rows, cells.align, above=cells.heads)]
        return ["", *table(cells.heads, rows, cells.align)]

    whole = lines(cells.rows)
    over = max(map(columns_of, whole)) - WIDTH
    if over <= 0 or cells.align[0] == ">":
        return whole
    room = max(max(len(row[0]) for row in cells.rows) - over, _NARROWEST)
    wrapped = []
    for first, *others in cells.rows:
        *above, last = textwrap.wrap(first, room, subsequent_indent="  ") or [""]
        wrapped += [*([words, *[""] * len(others)] for words in above), [last, *others]]
    return lines(wrapped)


def _advisory_cells(checks: list[Check], units: System) -> Cells:
    """Under a head that says so once, to leave room for the figures."""
    cells = check_cells(checks, units)
    rows = [
        [*row[:-1], "met" if check.passed else "not met"]
        for row, check in zip(cells.rows, checks, strict=True)
    ]
    return cells._replace(heads=["Advisory check", *cells.heads[1:]], rows=rows)


def part_lines(part: Part, units: System) -> Iterator[str]:
    yield from ("", part.title, "=" * len(part.title))
    for note in part.notes:
        yield from paragraph(note, "")
    for each in part.tables:
        yield from _text_table(table_cells(each, units))
    if rows := figure_rows(part.figures, units):
        yield from ("", *table(["", "", ""], rows, "<><")[2:])
    if deciding := [check for check in part.checks if not check.advisory]:
        yield from _text_table(check_cells(deciding, units))
    if advisory := [check for check in part.checks if check.advisory]:
        yield from _text_table(_advisory_cells(advisory, units))


def calculation_text(
    calculation: Calculation, inputs: Iterable[str] = (), above: Iterable[str] = ()
) -> str:
    """The verdict, the `inputs`, each part, and what was not checked. `above` precedes them."""
    title = ": ".join(filter(None, (calculation.title, calculation.section)))
    lines = [*title_lines(calculation.kind, title), *above]
    if calculation.checks:
        lines += ["", *verdict_lines(calculation)]
    lines += inputs
    for part in calculation.parts:
        lines += part_lines(part, calculation.units)
    return "\n".join([*lines, *closing_lines(calculation)]) + "\n"


def closing_lines(calculation: Calculation) -> Iterator[str]:
    """What was not checked, and the warnings."""
    if calculation.not_checked:
        yield from ("", "Not checked:", *bullets(calculation.not_checked, ""))
    yield from warning_lines(calculation.warnings)


def _part_data(part: Part, units: System) -> Data:
    data: Data = {"title": part.title, "notes": part.notes}
    data |= {each.key: amount(each.quantity, each.value, units) for each in part.figures}
    for each in part.tables:
        data[each.key] = [
            {
                column.key: cell
                if isinstance(cell, str)
                else amount(column.quantity or COUNT, cell, units)
                for cell, column in zip(row, each.columns, strict=True)
            }
            for row in each.rows
        ]
    return data


def calculation_data(calculation: Calculation) -> Data:
    units = calculation.units
    checks = [
        {
            "name": check.name,
            "part": part.key,
            "kind": check.kind.value,
            "case": check.case,
            "section": check.section,
            "remedy": check.remedy,
            "demand": amount(check.quantity, check.demand, units),
            "capacity": amount(check.quantity, check.capacity, units),
            "unit": check.quantity.symbol(units),
            "factor": check.factor,
            "required": check.required,
            "proved_fs": check.proved,
            "passed": check.passed,
            "verdict": check.verdict,
            "advisory": check.advisory,
            "clause": check.clause,
            "working": [step._asdict() for step in working_steps(check, units)],
        }
        for part in calculation.parts
        for check in part.checks
    ]
    return strict(
        preamble(calculation.title, units)
        | {"section": calculation.section, "kind": calculation.kind}
        | verdict_data(calculation)
        | {
            "checks": checks,
            "parts": {part.key: _part_data(part, units) for part in calculation.parts},
        }
    )
