"""The first page, and the chapter that every kind of package ends with."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

from reportlab.lib import colors
from reportlab.platypus import Flowable, PageBreak, Table

from snailpy.calculation.judgement import Judgement
from snailpy.calculation.parts import Calculation
from snailpy.notices import capped
from snailpy.reports.pdf import blocks, styles
from snailpy.reports.pdf.blocks import WIDTH, Story
from snailpy.reports.pdf.document import Stamp, chapter
from snailpy.reports.pdf.limit_states import CheckLine, check_tables, over_cases, worst_lines
from snailpy.reports.pdf.styles import paragraph

_LEAST_FIGURE, _FAIR_FIGURE = 150.0, 175.0  # points
_JOB = {"number": "Job number", "revision": "Revision", "client": "Client", "location": "Location"}
_LONG_TITLE = 60  # letters
_MOST_FINDINGS = 5  # under the verdict


class Summary(NamedTuple):
    """What the first page says. `figure` is given the height, in points, that is left for it."""

    whole: Calculation
    sections: Sequence[Calculation]
    kind: str
    code: str
    worst: Story  # on the case or the check with the least margin
    figure: Callable[[float], Flowable] | None


def _field(label: str, text: str) -> list[Flowable]:
    return [paragraph(label, styles.LABEL), paragraph(text[:160], styles.FIELD)]


def _title_block(summary: Summary, stamp: Stamp) -> Table:
    """What the file does not give is left blank, to be written in."""
    job = dict(stamp.job)
    fields = [
        [(label, job.get(key, "")) for key, label in _JOB.items()],
        [
            ("Wall", summary.kind),
            ("Units", summary.whole.units.capitalize()),
            ("Design code", summary.code),
            ("Input", stamp.file_name),
        ],
        [("Designed by", ""), ("Date", ""), ("Checked by", ""), ("Date", "")],
    ]
    style: list[tuple[Any, ...]] = [
        ("GRID", (0, 0), (-1, -1), 0.4, styles.RULE),
        ("VALIGN", (0, 0), (-1, -1), "TOP"),
        ("FONT", (0, 0), (-1, -1), styles.BODY, 7, 8),
        *((f"{side}PADDING", (0, 0), (-1, -1), 1.2) for side in ("TOP", "BOTTOM")),
        *((f"{side}PADDING", (0, 0), (-1, -1), 3) for side in ("LEFT", "RIGHT")),
    ]
    rows = [[_field(*each) for each in row] for row in fields]
    widths = [share * WIDTH for share in (0.27, 0.1, 0.44, 0.19)]
    return Table(rows, widths, style=style, minRowHeights=[18, 18, 23], spaceAfter=4)


def _verdict(judged: Judgement) -> Story:
    """A failure is white on a dark band and a pass black on white, so grey prints differ too."""
    ink, paper = (colors.black, colors.white) if judged.passed else (colors.white, styles.ALARM)
    style: list[tuple[Any, ...]] = [
        ("BOX", (0, 0), (-1, -1), 0.8, colors.black if judged.passed else styles.ALARM),
        ("BACKGROUND", (0, 0), (-1, -1), paper),
        *((f"{side}PADDING", (0, 0), (-1, -1), 2) for side in ("TOP", "BOTTOM")),
    ]
    headline = paragraph(judged.headline, styles.VERDICT.clone("verdict", textColor=ink))
    findings = [each.text for each in judged.findings[:_MOST_FINDINGS]]
    if more := len(judged.findings) - len(findings):
        findings.append(f"The table below has the other {more}.")
    return [Table([[headline]], [WIDTH], style=style, spaceAfter=3), *blocks.bullets(findings)]


def _ever_shorter(summary: Summary) -> Iterator[list[CheckLine]]:
    """Every load case; then only the worst of each limit state, but for overall stability; then
    only the worst of that too. A failing check is never left out."""
    yield (lines := worst_lines(summary.sections))
    chosen = over_cases(lines)
    kept = [line.fails or line in chosen for line in lines]
    for spared in ("overall", None):
        yield [
            line
            for line, keep in zip(lines, kept, strict=True)
            if keep or (line.part == spared and not line.check.advisory)
        ]


def first_page(summary: Summary, stamp: Stamp) -> Story:
    whole = summary.whole
    title = paragraph(stamp.title, styles.TITLE if len(stamp.title) < _LONG_TITLE else styles.LEAD)
    above = [title, _title_block(summary, stamp), *_verdict(whole.judgement)]
    above += summary.worst
    warnings = blocks.heading("Warnings", blocks.bullets(whole.warnings)) if whole.warnings else []
    if whole.not_checked:
        warnings.append(blocks.note("What was not checked is listed with the method, at the end."))
    for number, lines in enumerate(_ever_shorter(summary)):
        below = check_tables(lines, whole.units)
        if number:
            below.append(blocks.note("A limit state that passes is shown in its worst load case."))
        room = stamp.room - blocks.height_of([*above, *below, *warnings]) - 1
        if room >= _FAIR_FIGURE:
            break
    figure = [summary.figure(max(room, _LEAST_FIGURE))] if summary.figure else []
    return [*above, *figure, *below, *warnings, *([PageBreak()] if room >= _LEAST_FIGURE else [])]


def closing(calculation: Calculation, method: Sequence[str], stamp: Stamp) -> Story:
    record = [
        "The inputs as run are attached to this PDF, with all their digits. Any snailpy command "
        "takes the PDF in their place.",
        f"SHA-256 of those inputs: {stamp.data_hash}",
    ]
    if stamp.file_hash:
        record.append(f"SHA-256 of {stamp.file_name}: {stamp.file_hash}")
    record.append("The program is independent, and not made or endorsed by Caltrans.")
    story = chapter("Method and assumptions", blocks.bullets(method))
    if calculation.not_checked:
        story += blocks.heading("Not checked", blocks.bullets(capped(calculation.not_checked)))
    return story + blocks.led([paragraph("Record", styles.HEADING), *blocks.bullets(record)])
