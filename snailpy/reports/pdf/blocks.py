"""Tables, lists and listings."""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from reportlab.pdfbase.pdfmetrics import stringWidth
from reportlab.platypus import CondPageBreak, Flowable, KeepTogether, Preformatted, Spacer, Table

from snailpy.model.calculation import Part
from snailpy.reports.pdf import styles
from snailpy.reports.pdf.styles import drawable, paragraph
from snailpy.reports.text.calculation import Cells, check_cells, figure_rows, table_cells
from snailpy.units import System

WIDTH = 490.0  # points: fits A4 and Letter alike
_PADDING = 4.0
_KEPT_WHOLE = 14  # rows


def table(cells: Cells, width: float = WIDTH, size: float = 7.5) -> Table:
    """Columns as wide as their text, in type made smaller if need be. Heads repeat on each page."""
    styles.fonts()
    heads = [row for row in (cells.heads, cells.units) if any(row)]
    rows = [[drawable(cell) for cell in row] for row in (*heads, *cells.rows)]
    natural = [
        max(stringWidth(cell, styles.BOLD, 1) for cell in column)
        for column in zip(*rows, strict=True)
    ]
    size = min(size, (width - 2 * _PADDING * len(natural)) / sum(natural))
    commands: list[tuple[Any, ...]] = [
        ("FONT", (0, 0), (-1, -1), styles.BODY, size, 1.2 * size),
        *((f"{side}PADDING", (0, 0), (-1, -1), 1.3) for side in ("TOP", "BOTTOM")),
        *((f"{side}PADDING", (0, 0), (-1, -1), _PADDING) for side in ("LEFT", "RIGHT")),
        *(("ALIGN", (k, 0), (k, -1), "RIGHT") for k, side in enumerate(cells.align) if side == ">"),
        ("LINEBELOW", (0, len(heads)), (-1, -1), 0.25, styles.SHADE),
        # Never fewer than three rows on either side of a page break.
        ("NOSPLIT", (0, 0), (-1, min(len(heads) + 2, len(rows) - 1))),
        ("NOSPLIT", (0, max(len(rows) - 3, 0)), (-1, len(rows) - 1)),
    ]
    if heads:
        commands.append(("FONT", (0, 0), (-1, 0), styles.BOLD, size, 1.2 * size))
        commands.append(("BACKGROUND", (0, 0), (-1, len(heads) - 1), styles.SHADE))
    for k, row in enumerate(rows):
        if row[-1] == "FAIL" or "Sum" in row[:2]:
            commands.append(("FONT", (0, k), (-1, k), styles.BOLD, size, 1.2 * size))
        if row[-1] == "FAIL":
            commands.append(("TEXTCOLOR", (0, k), (-1, k), styles.ALARM))
    widths = [each * size + 2 * _PADDING for each in natural]
    return Table(
        rows,
        widths,
        style=commands,
        repeatRows=len(heads),
        hAlign="LEFT",
        spaceBefore=3,
        spaceAfter=6,
    )


def side_by_side(left: Flowable, right: Flowable | str) -> Table:
    flush = [(f"{side}PADDING", (0, 0), (-1, -1), 0) for side in ("LEFT", "RIGHT", "TOP", "BOTTOM")]
    style: list[tuple[Any, ...]] = [*flush, ("VALIGN", (0, 0), (-1, -1), "TOP")]
    return Table([[left, right]], [WIDTH / 2] * 2, style=style, hAlign="LEFT", spaceAfter=4)


def whole_if_short(cells: Cells, before: Sequence[Flowable] = ()) -> list[Flowable]:
    """A table with what introduces it. Only a long one may break across pages."""
    if len(cells.rows) <= _KEPT_WHOLE:
        return [KeepTogether([*before, table(cells)])]
    # Kept with a long table, a heading would move all of it to the next page.
    for each in before:
        each.keepWithNext = 0
    return [CondPageBreak(130), *before, table(cells)]


def part_blocks(part: Part, units: System, before: Sequence[Flowable] = ()) -> list[Flowable]:
    """The part under its own heading, or with none if `before` ends in a chapter's."""
    lead = [*before] or [paragraph(part.title, styles.HEADING)]
    lead += [paragraph(note, styles.NOTE) for note in part.notes]
    tables = [table_cells(each, units) for each in part.tables]
    results = [
        Cells([], [], figure_rows(part.figures, units), "<><"),
        check_cells(part.checks, units),
    ]
    results = [cells for cells in results if cells.rows]
    if not tables or sum(len(cells.rows) for cells in tables + results) <= 2 * _KEPT_WHOLE:
        return [KeepTogether([*lead, *map(table, tables + results)])]
    blocks = [
        block for k, cells in enumerate(tables) for block in whole_if_short(cells, lead * (k == 0))
    ]
    # These may land on the next page, so they say what they belong to.
    caption = paragraph(f"{part.title}: results", styles.NOTE)
    return blocks + [KeepTogether([caption, *map(table, results)])] * bool(results)


def bullets(items: Iterable[str]) -> list[Flowable]:
    """Each with a capital, unless it begins with a file's name."""
    sentences = (
        re.sub(r"^[a-z](?=[a-z]*,? )", lambda first: first[0].upper(), item) for item in items
    )
    return [paragraph(sentence, styles.ITEM, "•") for sentence in sentences]


def listing(text: str) -> Iterator[Flowable]:
    """Fixed-width text, breaking pages only before a section or a node if it can."""
    styles.fonts()
    for block in re.split(r"\n\n(?= +(?:-{9} |MINIMUM |\* FOLLOWING)|\[)", text.rstrip()):
        lines = "\n".join(map(drawable, block.split("\n")))
        yield KeepTogether([Preformatted(lines, styles.LISTING), Spacer(0, styles.LISTING.leading)])
