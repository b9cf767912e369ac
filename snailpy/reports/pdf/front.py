"""The first page, and the chapters that every kind of package ends with."""

from collections.abc import Callable, Sequence
from itertools import count
from typing import Any

from reportlab.lib.styles import ParagraphStyle
from reportlab.platypus import Flowable, KeepTogether, PageBreak, Paragraph, Table

from snailpy.model.calculation import Calculation
from snailpy.reports.pdf import blocks, styles
from snailpy.reports.pdf.blocks import WIDTH
from snailpy.reports.pdf.document import Drawing, Stamp
from snailpy.reports.pdf.styles import paragraph
from snailpy.reports.text.calculation import Cells, check_cells

_LEAST_FIGURE = 130.0  # points


class Chapters:
    """Hands out numbered headings."""

    def __init__(self) -> None:
        self._numbers = count(1)

    def __call__(self, title: str) -> Paragraph:
        return paragraph(f"{next(self._numbers)}. {title}", styles.CHAPTER)


def _signatures() -> Table:
    rows = [["", "Name", "Signature", "Date"], ["Designed", "", "", ""], ["Checked", "", "", ""]]
    style: list[tuple[Any, ...]] = [
        ("FONT", (0, 0), (-1, -1), styles.BODY, 7.5, 9),
        ("GRID", (0, 0), (-1, -1), 0.4, styles.RULE),
        ("BACKGROUND", (0, 0), (-1, 0), styles.SHADE),
        ("VALIGN", (0, 0), (-1, -1), "MIDDLE"),
    ]
    widths = [share * WIDTH for share in (0.13, 0.34, 0.36, 0.17)]
    return Table(rows, widths, [13, 22, 22], style=style, spaceBefore=2, spaceAfter=6)


def _verdicts(calculation: Calculation) -> list[Flowable]:
    checks = list(calculation.checks.values())
    if not checks:
        return []
    deciding = [check for check in checks if not check.advisory]
    checks = [*deciding, *(check for check in checks if check.advisory)]
    failed = sum(not check.passed for check in deciding)
    text = f"{failed} of {len(deciding)} checks FAIL" if failed else "Every check passes"
    text += "; see also what was not checked, near the end" * bool(calculation.not_checked)
    style = ParagraphStyle(
        "verdict", styles.HEADING, textColor=styles.ALARM if failed else styles.TEXT.textColor
    )
    rows = [[row[0], *row[4:]] for row in check_cells(checks, calculation.units).rows]
    half = (len(rows) + 1) // 2 if len(rows) > 4 else len(rows)
    left, *right = (
        blocks.table(
            Cells(["Check", "Factor", "Required", "Verdict"], [], some, "<>><"), WIDTH / 2 - 4, 7
        )
        for some in (rows[:half], rows[half:])
        if some
    )
    return [paragraph(text, style), blocks.side_by_side(left, right[0] if right else "")]


def first_page(
    calculation: Calculation, stamp: Stamp, about: str, figure: Callable[[float], Drawing]
) -> list[Flowable]:
    """`figure` is given the height, in points, that the rest of the page leaves it."""
    title = styles.TITLE if len(stamp.title) < 100 else styles.HEADING
    source = f" {calculation.units.capitalize()} units." + f" Input: {stamp.file_name}" * bool(
        stamp.file_name
    )
    above = [paragraph(stamp.title, title), paragraph(about + source), _signatures()]
    below = [
        *_verdicts(calculation),
        paragraph("Warnings" if calculation.warnings else "No warnings", styles.HEADING),
        *blocks.bullets(calculation.warnings),
    ]
    for each in below:
        each.keepWithNext = 0
    used = sum(
        f.wrap(WIDTH, 1e4)[1] + f.getSpaceBefore() + f.getSpaceAfter() for f in above + below
    )
    return [*above, figure(max(stamp.room - used - 2, _LEAST_FIGURE)), *below, PageBreak()]


def closing(
    chapter: Chapters, calculation: Calculation, method: Sequence[str], stamp: Stamp
) -> list[Flowable]:
    story: list[Flowable] = []
    if calculation.not_checked:
        story.append(
            KeepTogether([chapter("Not checked"), *blocks.bullets(calculation.not_checked)])
        )
    hashes = [f"SHA-256 of the inputs as run, written out in their clean form: {stamp.data_hash}"]
    hashes += [f"SHA-256 of {stamp.file_name}: {stamp.file_hash}"] * bool(stamp.file_hash)
    credit = "The program is independent, and not made or endorsed by Caltrans."
    items = blocks.bullets([*method, *hashes, credit])
    return [*story, KeepTogether([chapter("Method and assumptions"), *items])]
