"""CSV that a spreadsheet shows and does not execute."""

import csv
import io
import math
from collections.abc import Iterable

from snailpy.errors import printable

Cell = str | float | None


def _cell(value: Cell) -> Cell:
    if isinstance(value, str):
        text = printable(value)
        return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@")) else text
    return value if value is not None and math.isfinite(value) else None


def csv_text(rows: Iterable[Iterable[Cell]]) -> str:
    """The rows as CSV, with no cell that a spreadsheet would take for a formula."""
    buffer = io.StringIO()
    writer = csv.writer(buffer, lineterminator="\n")
    for row in rows:
        cells = list(map(_cell, row))
        # Where the list separator is a semicolon, an unquoted one would start a new cell.
        if any(isinstance(cell, str) and ";" in cell for cell in cells):
            csv.writer(buffer, lineterminator="\n", quoting=csv.QUOTE_NONNUMERIC).writerow(cells)
        else:
            writer.writerow(cells)
    return buffer.getvalue()


def csv_bytes(rows: Iterable[Iterable[Cell]]) -> bytes:
    """The rows as a file, with a byte-order mark only if a spreadsheet needs it for the letters."""
    text = csv_text(rows)
    return text.encode("ascii" if text.isascii() else "utf-8-sig")
