"""A calculation as text, as cells for any page, and as JSON data."""

import math
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from snailpy.formats.json_data import Data, amount, preamble, strict
from snailpy.formats.plain_text import bullets, paragraph, table, title_lines, warning_lines
from snailpy.model.calculation import Calculation, Check, Figure, Part, Table
from snailpy.units import COUNT, Quantity, System


class Cells(NamedTuple):
    """A table in words: two rows of heads, the body, and a < or > for each column."""

    heads: list[str]
    units: list[str]
    rows: list[list[str]]
    align: str


def number(value: float | None, quantity: Quantity, units: System) -> str:
    """To four significant digits, trailing zeros kept, so that a checker can follow the sums."""
    if value is None:
        return ""
    value = quantity.from_si(value, units)
    if not math.isfinite(value):
        return "infinite"
    if quantity is COUNT or abs(value) < 1e-9:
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


def factor_text(check: Check) -> str:
    """Never rounded across the required value."""
    if check.factor >= 1000:
        return "over 999"
    for decimals in (3, 4, 5, 6):
        text = f"{check.factor:.{decimals}f}"
        if check.passed or float(text) < check.required:
            break
    return text


def outcome(check: Check) -> str:
    if check.advisory:
        return "advisory"
    return "pass" if check.passed else "FAIL"


def check_cells(checks: Iterable[Check], units: System) -> Cells:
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


def verdict(checks: Iterable[Check]) -> str:
    checks = [check for check in checks if not check.advisory]
    failed = [check.name for check in checks if not check.passed]
    if failed and len(checks) == 1:
        return f"The one check FAILS: {failed[0]}."
    if failed:
        return f"{len(failed)} of {len(checks)} checks FAIL: {'; '.join(failed)}."
    return "The one check passes." if len(checks) == 1 else f"All {len(checks)} checks pass."


def _text_table(cells: Cells) -> list[str]:
    if any(cells.units):
        return ["", *table(cells.units, cells.rows, cells.align, above=cells.heads)]
    return ["", *table(cells.heads, cells.rows, cells.align)]


def _part_lines(part: Part, units: System) -> Iterator[str]:
    yield from ("", part.title, "=" * len(part.title))
    for note in part.notes:
        yield from paragraph(note, "")
    for each in part.tables:
        yield from _text_table(table_cells(each, units))
    if rows := figure_rows(part.figures, units):
        yield from ("", *table(["", "", ""], rows, "<><")[2:])
    if part.checks:
        yield from _text_table(check_cells(part.checks, units))


def calculation_text(calculation: Calculation, inputs: Iterable[str] = ()) -> str:
    lines = [
        *title_lines(
            calculation.kind, ": ".join(filter(None, (calculation.title, calculation.section)))
        ),
        *inputs,
    ]
    for part in calculation.parts:
        lines += _part_lines(part, calculation.units)
    if calculation.not_checked:
        lines += ["", "Not checked:", *bullets(calculation.not_checked, "")]
    lines += warning_lines(calculation.warnings)
    if calculation.checks:
        lines += ["", *paragraph(verdict(calculation.checks.values()), "")]
    return "\n".join(lines) + "\n"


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
            "demand": amount(check.quantity, check.demand, units),
            "capacity": amount(check.quantity, check.capacity, units),
            "unit": check.quantity.symbol(units),
            "factor": check.factor,
            "required": check.required,
            "passed": check.passed,
            "advisory": check.advisory,
        }
        for part in calculation.parts
        for check in part.checks
    ]
    return strict(
        preamble(calculation.title, units)
        | {
            "section": calculation.section,
            "kind": calculation.kind,
            "passed": calculation.passed,
            "checks": checks,
            "not_checked": calculation.not_checked,
            "warnings": calculation.warnings,
            "parts": {part.key: _part_data(part, units) for part in calculation.parts},
        }
    )
