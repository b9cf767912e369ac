"""Pages: their heads and feet, and vector figures laid onto them."""

import datetime
import io
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

import pypdf
from reportlab.lib.pagesizes import A4, LETTER
from reportlab.pdfbase.pdfmetrics import stringWidth
from reportlab.pdfgen.canvas import Canvas as PdfCanvas
from reportlab.platypus import BaseDocTemplate, Flowable, Frame, PageTemplate

from snailpy.formats.printout.labels import PAGE_HEAD
from snailpy.reports.pdf import styles
from snailpy.reports.pdf.blocks import WIDTH
from snailpy.reports.plots.canvas import Canvas, render
from snailpy.version import __version__

_PAPERS = {"letter": LETTER, "a4": A4}
_MARGIN = 54.0


@dataclass(frozen=True, kw_only=True)
class Stamp:
    """What identifies the document. `data_hash` is of the inputs as run, in their clean form."""

    title: str
    date: datetime.date
    paper: str
    data_hash: str
    file_name: str = ""
    file_hash: str = ""

    @property
    def left(self) -> float:
        return float(_PAPERS[self.paper][0] - WIDTH) / 2

    @property
    def room(self) -> float:
        """The height of a page's text, in points."""
        return float(_PAPERS[self.paper][1] - 2 * _MARGIN)


class _Sheets(PdfCanvas):
    """Holds every page back until their count is known, then adds its head and foot."""

    def __init__(self, stamp: Stamp, placed: "list[_Placed]", *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        self.stamp, self.placed = stamp, placed
        self.held: list[dict[str, Any]] = []

    def showPage(self) -> None:
        self.held.append(dict(vars(self)))
        self._startPage()  # type: ignore[attr-defined]

    def save(self) -> None:
        for page, state in enumerate(self.held, 1):
            vars(self).update(state)
            self._head_and_foot(f"Page {page} of {len(self.held)}")
            super().showPage()
        super().save()

    def _head_and_foot(self, page: str) -> None:
        stamp = self.stamp
        head = styles.drawable(PAGE_HEAD + stamp.title)
        while stringWidth(head, styles.BODY, 7.5) > WIDTH:
            head = head[:-2] + "…"
        file = f"file {stamp.file_hash[:12]}, " * bool(stamp.file_hash)
        hashes = f"SHA-256: {file}data {stamp.data_hash[:12]}"
        foot = "  |  ".join((f"snailpy {__version__}", hashes, stamp.date.isoformat(), page))
        top = _MARGIN + stamp.room
        self.setFont(styles.BODY, 7.5)
        self.drawString(stamp.left, top + 14, head)
        self.drawString(stamp.left, _MARGIN - 20, foot)
        self.setStrokeColor(styles.RULE)
        self.setLineWidth(0.4)
        for y in (top + 9, _MARGIN - 9):
            self.line(stamp.left, y, stamp.left + WIDTH, y)


class Drawing(Flowable):
    """Keeps room for a figure and notes where it falls; `build` then lays the figure there."""

    def __init__(self, draw: Callable[[Canvas], None], tallest: float = 600.0) -> None:
        super().__init__()
        self.page = pypdf.PdfReader(io.BytesIO(render(draw, "pdf"))).pages[0]
        wide, tall = float(self.page.mediabox.width), float(self.page.mediabox.height)
        self.scale = min(WIDTH / wide, tallest / tall)
        self.width, self.height = wide * self.scale, tall * self.scale
        self.hAlign = "CENTER"

    def draw(self) -> None:
        sheets: Any = self.canv
        sheets.placed.append((self, sheets.getPageNumber(), *sheets.absolutePosition(0, 0)))


_Placed = tuple[Drawing, int, float, float]


def build(story: Sequence[Flowable], stamp: Stamp) -> bytes:
    """The same story and stamp always give the same bytes."""
    body, whole = io.BytesIO(), io.BytesIO()
    placed: list[_Placed] = []
    frame = Frame(stamp.left, _MARGIN, WIDTH, stamp.room, 0, 0, 0, 0)
    BaseDocTemplate(
        body,
        pagesize=_PAPERS[stamp.paper],
        pageTemplates=[PageTemplate(frames=[frame])],
        invariant=1,
        subject=repr(stamp),  # only to seed the file identifier
        initialFontName=styles.BODY,  # or every page would name a font that is not embedded
    ).build(list(story), canvasmaker=partial(_Sheets, stamp, placed))
    writer = pypdf.PdfWriter(clone_from=pypdf.PdfReader(body))
    for drawing, page, x, y in placed:
        sheet = writer.pages[page - 1]
        sheet.merge_transformed_page(drawing.page, (drawing.scale, 0, 0, drawing.scale, x, y))
        sheet.compress_content_streams()
    writer.metadata = None
    about = {"/Title": stamp.title, "/Producer": f"snailpy {__version__}"}
    writer.add_metadata(about | {"/CreationDate": f"D:{stamp.date:%Y%m%d}"})
    writer.compress_identical_objects()
    writer.write(whole)
    return whole.getvalue()
