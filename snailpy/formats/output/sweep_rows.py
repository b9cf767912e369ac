"""A sweep's rows as CSV or JSON, a block at a time."""

import json
import math
from collections.abc import Iterator
from typing import Any

from snailpy.designing.sweep_results import Rows, Sweep
from snailpy.formats.files.spreadsheet import csv_text
from snailpy.formats.output.json_data import json_line, model_preamble

_NUMBERS = ("fs", "governing_fs", "critical_node", "levels", "drilled_length")
_WORDS = ("warning", "error")


def _numbers_of(sweep: Sweep, is_json: bool) -> tuple[str, ...]:
    """A table of the wedge method keeps the columns that it has always had."""
    if sweep.governing:
        return (*_NUMBERS, "wedge_fs", "proved_fs")
    return (*_NUMBERS, "wedge_fs") if is_json else _NUMBERS


def _columns(rows: Rows, numbers: tuple[str, ...]) -> dict[str, list[Any]]:
    """None stands for no number, and for a whole impossible row's."""
    columns = {name: values.tolist() for name, values in rows.values.items()}
    columns |= {name: getattr(rows, name).tolist() for name in (*numbers, *_WORDS)}
    if not all(math.isfinite(getattr(rows, name).sum()) for name in numbers):
        for name in numbers:
            pairs = zip(columns[name], columns["error"], strict=True)
            columns[name] = [None if error or not math.isfinite(v) else v for v, error in pairs]
    return columns


class CsvWriter:
    """Gives the text of a heading, of each block of rows, and of the end."""

    def start(self, sweep: Sweep) -> str:
        self.numbers = _numbers_of(sweep, is_json=False)
        return csv_text([[*sweep.axes, *self.numbers, *_WORDS]])

    def block(self, rows: Rows) -> str:
        """Column by column, wording each different value once: a sweep has millions of cells."""

        def worded(name: str, cells: list[Any]) -> Iterator[str]:
            if name in ("fs", "governing_fs", "wedge_fs", "proved_fs"):
                return ("" if cell is None else repr(cell) for cell in cells)
            words = {cell: _cell(cell) for cell in set(cells)}
            return map(words.__getitem__, cells)

        columns = (worded(name, cells) for name, cells in _columns(rows, self.numbers).items())
        return "\n".join(map(",".join, zip(*columns, strict=True))) + "\n"

    def end(self, complete: bool) -> str:
        return ""


def _cell(cell: str | float | None) -> str:
    if isinstance(cell, float):
        return f"{cell:.15g}"
    return csv_text([[cell]]).rstrip("\n") if cell not in (None, "") else ""


class JsonWriter:
    """One object, whose `complete` is false if the sweep was interrupted."""

    separator = ""

    def start(self, sweep: Sweep) -> str:
        self.numbers = _numbers_of(sweep, is_json=True)
        about = {
            "governing": sweep.governing,
            "varied": list(sweep.axes),
            "warnings": sweep.warnings,
        }
        return json_line(model_preamble(sweep.section.model) | about)[:-1] + ', "rows": ['

    def block(self, rows: Rows) -> str:
        columns = _columns(rows, self.numbers)
        objects = [
            dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)
        ]
        text, self.separator = self.separator + json.dumps(objects, allow_nan=False)[1:-1], ", "
        return text

    def end(self, complete: bool) -> str:
        return f'], "complete": {json.dumps(complete)}}}\n'
