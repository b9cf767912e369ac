"""A sweep's rows as CSV or JSON, a block at a time."""

import json
import math
from collections.abc import Iterator
from typing import Any

from snailpy.designing.sweep_results import Rows, Sweep
from snailpy.formats.files.spreadsheet import csv_text
from snailpy.formats.output.json_data import json_line, model_preamble

_RESULTS = ("fs", "governing_fs", "critical_node", "levels", "drilled_length", "warning", "error")


def _columns(rows: Rows) -> dict[str, list[Any]]:
    """None stands for no number, and for a whole impossible row's."""
    columns = {name: values.tolist() for name, values in rows.values.items()}
    columns |= {name: getattr(rows, name).tolist() for name in _RESULTS}
    if not math.isfinite(rows.fs.sum()):
        for name in _RESULTS[:-2]:
            pairs = zip(columns[name], columns["error"], strict=True)
            columns[name] = [
                None if error or value == math.inf else value for value, error in pairs
            ]
    return columns


class CsvWriter:
    def start(self, sweep: Sweep) -> str:
        return csv_text([[*sweep.axes, *_RESULTS]])

    def block(self, rows: Rows) -> str:
        """Column by column, wording each different value once: a sweep has millions of cells."""

        def worded(name: str, cells: list[Any]) -> Iterator[str]:
            if name in ("fs", "governing_fs"):
                return ("" if cell is None else repr(cell) for cell in cells)
            words = {cell: _cell(cell) for cell in set(cells)}
            return map(words.__getitem__, cells)

        columns = (worded(name, cells) for name, cells in _columns(rows).items())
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
        about = {"varied": list(sweep.axes), "warnings": sweep.warnings}
        return json_line(model_preamble(sweep.section.model) | about)[:-1] + ', "rows": ['

    def block(self, rows: Rows) -> str:
        columns = _columns(rows)
        objects = [
            dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)
        ]
        text, self.separator = self.separator + json.dumps(objects, allow_nan=False)[1:-1], ", "
        return text

    def end(self, complete: bool) -> str:
        return f'], "complete": {json.dumps(complete)}}}\n'
