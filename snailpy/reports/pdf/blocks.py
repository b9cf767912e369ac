"""Tables, lists and listings, and how they are kept with their headings."""

import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from typing import Any
from xml.sax.saxutils import escape

from reportlab.lib.utils import simpleSplit
from reportlab.pdfbase.pdfmetrics import stringWidth
from reportlab.platypus import (
    CondPageBreak,
    Flowable,
    KeepTogether,
    Preformatted,
    Spacer,
    Table,
    XPreformatted,
)

from snailpy.calculation.parts import Part
from snailpy.reports.pdf import styles
from snailpy.reports.pdf.styles import drawable, paragraph
from snailpy.reports.text.calculation import Cells, figure_rows, table_cells
from snailpy.units import System

Story = list[Flowable]

WIDTH = 510.0  # points: fits A4 and Letter alike
SIZE = 6.8
_PADDING, _GAP = 3.0, 10.0
_KEPT_WHOLE = 8  # lines
_BESIDE = 32  # rows: a longer table stands alone, so that it can break across pages
_NARROWEST = 9.0  # ems, for a column whose words are wrapped
_FIRST_ROWS = 55.0  # points of a long table that stay with its heading
FLUSH = [(f"{side}PADDING", (0, 0), (-1, -1), 0) for side in ("LEFT", "RIGHT", "TOP", "BOTTOM")]


def _ems(text: str, is_bold: bool) -> float:
    font = styles.BOLD if is_bold else styles.BODY
    return max(stringWidth(line, font, 1) for line in text.split("\n"))


def _lines(cell: str, is_bold: bool, ems: float) -> str:
    font = styles.BOLD if is_bold else styles.BODY
    return "\n".join(simpleSplit(cell, font, 1, ems))


def table(
    cells: Cells,
    width: float = WIDTH,
    failed: Collection[int] = (),
    size: float = SIZE,
    padding: float = 0.9,
    stretched: int | None = None,
) -> Table:
    """Columns as wide as their text. To fit, words are wrapped, and then the type is made smaller.

    The rows that `failed` are bold and shaded, which shows in a grey print too. The `stretched`
    column takes up any spare width. Heads repeat on each page.
    """
    styles.fonts()
    heads = [row for row in (cells.heads, cells.units) if any(row)]
    rows = [
        ["\n".join(map(drawable, cell.split("\n"))) for cell in row]
        for row in (*heads, *cells.rows)
    ]
    alarmed = {len(heads) + k for k in failed}
    bold = {k for k, row in enumerate(rows) if "Sum" in row[:2] or (heads and k == 0)} | alarmed
    room = width - 2 * _PADDING * len(cells.align)

    def widths() -> list[float]:
        columns = zip(*rows, strict=True)
        return [max(_ems(cell, k in bold) for k, cell in enumerate(each)) for each in columns]

    ems = widths()
    for column in sorted(range(len(ems)), key=lambda k: -ems[k]):
        if (over := sum(ems) - room / size) > 0 and ems[column] > _NARROWEST:
            for k, row in enumerate(rows):
                row[column] = _lines(row[column], k in bold, max(ems[column] - over, _NARROWEST))
            ems = widths()
    size = min(size, room / sum(ems))
    points = [each * size + 2 * _PADDING for each in ems]
    if stretched is not None:
        points[stretched] += width - sum(points)
    last = len(rows) - 1
    whole = last if _line_count(rows) <= _KEPT_WHOLE else len(heads) + 1
    commands: list[tuple[Any, ...]] = [
        ("FONT", (0, 0), (-1, -1), styles.BODY, size, 1.18 * size),
        ("VALIGN", (0, 0), (-1, -1), "TOP"),
        *((f"{side}PADDING", (0, 0), (-1, -1), padding) for side in ("TOP", "BOTTOM")),
        *((f"{side}PADDING", (0, 0), (-1, -1), _PADDING) for side in ("LEFT", "RIGHT")),
        *(("ALIGN", (k, 0), (k, -1), "RIGHT") for k, side in enumerate(cells.align) if side == ">"),
        ("LINEBELOW", (0, len(heads)), (-1, -1), 0.25, styles.HAIRLINE),
        # Never a lone row on either side of a page break.
        ("NOSPLIT", (0, 0), (-1, min(whole, last))),
        ("NOSPLIT", (0, max(last - 1, 0)), (-1, last)),
        *(("FONT", (0, k), (-1, k), styles.BOLD, size, 1.18 * size) for k in sorted(bold)),
        *(("TEXTCOLOR", (0, k), (-1, k), styles.ALARM) for k in sorted(alarmed)),
        *(("BACKGROUND", (0, k), (-1, k), styles.ALARM_SHADE) for k in sorted(alarmed)),
    ]
    if heads:
        commands.append(("BACKGROUND", (0, 0), (-1, len(heads) - 1), styles.SHADE))
    return Table(
        rows,
        points,
        style=commands,
        repeatRows=len(heads),
        hAlign="LEFT",
        spaceBefore=2,
        spaceAfter=4,
    )


def _line_count(rows: Iterable[Sequence[str]]) -> int:
    return sum(1 + max(cell.count("\n") for cell in row) for row in rows)


def height_of(story: Iterable[Flowable]) -> float:
    """In points, with the spaces between."""
    shown = (each for each in story if not isinstance(each, CondPageBreak))
    return sum(f.wrap(WIDTH, 1e5)[1] + f.getSpaceBefore() + f.getSpaceAfter() for f in shown)


def side_by_side(tables: Sequence[Flowable]) -> Flowable:
    if len(tables) == 1:
        return tables[0]
    widths = [each.wrap(WIDTH, 1e5)[0] + _GAP for each in tables]
    widths[-1] -= _GAP
    style: list[tuple[Any, ...]] = [*FLUSH, ("VALIGN", (0, 0), (-1, -1), "TOP")]
    return Table([list(tables)], widths, style=style, hAlign="LEFT", spaceBefore=2, spaceAfter=4)


def packed(every: Iterable[Cells], figure: Flowable | None = None) -> Story:
    """The tables in order, after any figure, side by side where they fit."""
    bands: list[Story] = [[figure]] if figure else []
    spare = WIDTH - _GAP - figure.wrap(WIDTH, 1e5)[0] if figure else 0.0
    for cells in (each for each in every if each.rows):
        made = table(cells)
        wide = made.wrap(WIDTH, 1e5)[0] if len(cells.rows) <= _BESIDE else WIDTH
        if wide > spare:
            bands.append([])
            spare = WIDTH
        bands[-1].append(made)
        spare -= wide + _GAP
    return list(map(side_by_side, bands))


def in_two_columns(
    cells: Cells, size: float = SIZE, padding: float = 0.9, stretched: int | None = 0
) -> Story:
    """A list that reads down the left and then down the right."""
    story: Story = []
    for first in range(0, len(cells.rows), 2 * _BESIDE):
        rows = cells.rows[first : first + 2 * _BESIDE]
        half = (len(rows) + 1) // 2 if len(rows) > 2 else len(rows)
        halves = (cells._replace(rows=some) for some in (rows[:half], rows[half:]) if some)
        wide = (WIDTH - _GAP) / 2
        story.append(
            side_by_side([table(each, wide, (), size, padding, stretched) for each in halves])
        )
    return story


def led(lead: Sequence[Flowable], body: Sequence[Flowable] = ()) -> Story:
    """The body under what introduces it, which is never left alone at the foot of a page."""
    if body and isinstance(body[0], CondPageBreak):
        return [CondPageBreak(height_of(lead) + body[0].height), *lead, *body[1:]]
    needed = height_of(lead) + (_first_piece(body[0]) if body else 0)
    return [CondPageBreak(needed), *lead, *body]


def _first_piece(flowable: Flowable) -> float:
    """The least height in which it can begin."""
    whole = height_of([flowable])
    if isinstance(flowable, Table) and whole > _FIRST_ROWS:
        trials = range(int(_FIRST_ROWS), int(whole), 30)
        return next((room + 8 for room in trials if flowable.split(WIDTH, room)), whole)
    return float(getattr(flowable, "least_height", whole))


def heading(text: str, body: Sequence[Flowable], notes: Iterable[str] = ()) -> Story:
    return led([paragraph(text, styles.HEADING), *map(note, filter(None, notes))], body)


def note(text: str) -> Flowable:
    return paragraph(text, styles.NOTE)


def part_cells(part: Part, units: System) -> list[Cells]:
    figures = Cells([], [], figure_rows(part.figures, units), "<><")
    return [*(table_cells(each, units) for each in part.tables), figures]


def part_blocks(part: Part, units: System, title: str = "") -> Story:
    """The part's notes, tables and figures, without its checks."""
    return heading(title or part.title, packed(part_cells(part, units)), [" ".join(part.notes)])


def capital(text: str) -> str:
    """With a capital, unless it begins with a file's name or a key."""
    return re.sub(r"^[a-z](?=[a-z]*(?:[,.]? |$))", lambda first: first[0].upper(), text)


def bullets(items: Iterable[str]) -> Story:
    return [paragraph(capital(item), styles.ITEM, "•") for item in items]


def listing(text: str) -> Iterator[Flowable]:
    """Fixed-width text, breaking pages only before a section or a node if it can."""
    styles.fonts()
    for block in re.split(r"\n\n(?= +(?:-{9} |MINIMUM |\* FOLLOWING)|\[)", text.rstrip()):
        lines = "\n".join(map(drawable, block.split("\n")))
        yield KeepTogether([_fixed_width(lines), Spacer(0, styles.LISTING.leading)])


def _fixed_width(text: str) -> Flowable:
    """The fixed-width font lacks some letters, as of Vietnamese. They come from the usual one."""
    borrowed = {c for c in text if not (c.isascii() or styles.is_in_font(c, styles.MONO))}
    if not borrowed:
        return Preformatted(text, styles.LISTING)
    fonts = {ord(char): f'<font name="{styles.BODY}">{char}</font>' for char in borrowed}
    return XPreformatted(escape(text).translate(fonts), styles.LISTING)
