"""Pages: laying a story out, and binding the pages with their figures, heads and attachments."""

import datetime
import io
import zlib
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import pypdf
from matplotlib.figure import Figure
from matplotlib.transforms import Bbox
from pypdf.generic import DictionaryObject, NameObject
from reportlab.lib.pagesizes import A4, LETTER
from reportlab.pdfbase.pdfmetrics import stringWidth
from reportlab.pdfgen.canvas import Canvas as PdfCanvas
from reportlab.platypus import BaseDocTemplate, Flowable, Frame, PageTemplate

from snailpy.formats.files.attachments import ONLY_ATTACHED
from snailpy.formats.files.ownership import BLANK_SEAL, sealed
from snailpy.formats.printout.labels import PAGE_HEAD
from snailpy.reports.pdf import styles
from snailpy.reports.pdf.blocks import WIDTH, Story, led
from snailpy.reports.plots.canvas import Canvas, render
from snailpy.version import __version__

_PAPERS = {"letter": LETTER, "a4": A4}
_MARGIN = 46.0
_SHRUNK = 0.8  # the least share of its size at which a figure may finish a page
_HEAD_AND_FOOT = "/HeadAndFoot"


@dataclass(frozen=True, kw_only=True)
class Stamp:
    """What identifies the document. `data_hash` is of the inputs as run, in their clean form."""

    title: str
    date: datetime.date
    paper: str
    data_hash: str
    file_name: str = ""
    file_hash: str = ""
    job: tuple[tuple[str, str], ...] = ()
    is_full: bool = False

    @property
    def left(self) -> float:
        return float(_PAPERS[self.paper][0] - WIDTH) / 2

    @property
    def room(self) -> float:
        """The height of a page's text, in points."""
        return float(_PAPERS[self.paper][1] - 2 * _MARGIN)


class Sheets(NamedTuple):
    """Pages that are laid out but not yet bound. Each key of the two tables is a page, from 0."""

    pdf: bytes
    figures: dict[int, dict[str, bytes]]
    chapters: dict[int, list[str]]


class Drawing(Flowable):
    """A vector figure. The page calls it by name, and `bind` supplies it.

    One that is `cropped` takes only the room of its shapes and labels.
    """

    def __init__(
        self, draw: Callable[[Canvas], None], tallest: float = 560.0, cropped: bool = False
    ) -> None:
        super().__init__()
        canvases: list[Canvas] = []

        def drawn(canvas: Canvas) -> None:
            canvases.append(canvas)
            draw(canvas)

        self.pdf = render(drawn, "pdf")
        figure = canvases[0].figure
        figure.set_dpi(72)  # the PDF renderer measures text in points, whatever the figure's dpi
        box = _inked(figure) if cropped else figure.bbox
        self.left, self.foot, self.wide, self.tall = map(float, box.bounds)
        self.full_scale = self.scale = min(WIDTH / self.wide, tallest / self.tall, 1.0)
        self.least_height = _SHRUNK * self.scale * self.tall
        self.hAlign = "CENTER"

    def wrap(self, aW: float, aH: float) -> tuple[float, float]:
        fits = aH >= self.least_height - 1e-6
        self.scale = min(self.full_scale, aH / self.tall) if fits else self.full_scale
        return self.wide * self.scale, self.tall * self.scale

    def draw(self) -> None:
        canvas: Any = self.canv
        on_this_page = canvas.figures.setdefault(canvas.getPageNumber() - 1, {})
        name = f"/Figure{len(on_this_page)}"
        on_this_page[name] = self.pdf
        matrix = (self.scale * each for each in (1, 0, 0, 1, -self.left, -self.foot))
        clip = f"0 0 {self.wide * self.scale:.2f} {self.tall * self.scale:.2f} re W n"
        canvas.addLiteral(f"q {clip} {' '.join(f'{each:.4f}' for each in matrix)} cm {name} Do Q")


def _inked(figure: Figure) -> Bbox:
    shown = (each for axes in figure.axes for each in (*axes.texts, *axes.patches, *axes.lines))
    return Bbox.union([each.get_window_extent() for each in shown]).padded(4)


class _Bookmark(Flowable):
    def __init__(self, title: str) -> None:
        super().__init__()
        self.title = title

    def draw(self) -> None:
        canvas: Any = self.canv
        canvas.chapters.setdefault(canvas.getPageNumber() - 1, []).append(self.title)


def chapter(title: str, body: Sequence[Flowable]) -> Story:
    return led([styles.paragraph(title, styles.CHAPTER), _Bookmark(title)], body)


def lay_out(story: Iterable[Flowable], stamp: Stamp) -> Sheets:
    styles.fonts()
    figures: dict[int, dict[str, bytes]] = {}
    chapters: dict[int, list[str]] = {}

    def begin(canvas: Any, _: object) -> None:
        canvas.figures, canvas.chapters = figures, chapters

    def end(canvas: Any, _: object) -> None:
        canvas.addLiteral(f"{_HEAD_AND_FOOT} Do")

    pdf, frame = io.BytesIO(), Frame(stamp.left, _MARGIN, WIDTH, stamp.room, 0, 0, 0, 0)
    BaseDocTemplate(
        pdf,
        pagesize=_PAPERS[stamp.paper],
        pageTemplates=[PageTemplate(frames=[frame], onPage=begin, onPageEnd=end)],
        invariant=1,
        initialFontName=styles.BODY,  # or every page would name a font that is not embedded
    ).build(list(story))
    return Sheets(pdf.getvalue(), figures, chapters)


def _heads_and_feet(stamp: Stamp, count: int) -> pypdf.PdfReader:
    def fitted(before: str, text: str, after: str) -> str:
        text = styles.drawable(text)
        while text and stringWidth(before + text + after, styles.BODY, 7) > WIDTH:
            text = f"{text[:-2]}…" if len(text) > 1 else ""
        return before + text + after

    head, top = fitted(PAGE_HEAD, stamp.title, ""), _MARGIN + stamp.room
    program = f"snailpy {__version__}  |  "
    if not stamp.is_full:
        program += f"{ONLY_ATTACHED}  |  "
    names = {"number": "Job", "revision": "Revision"}
    job = "".join(f"{names[key]} {text}  |  " for key, text in stamp.job if key in names)
    pdf = io.BytesIO()
    options: dict[str, Any] = {"invariant": 1, "initialFontName": styles.BODY}
    canvas = PdfCanvas(pdf, _PAPERS[stamp.paper], **options)
    for page in range(1, count + 1):
        foot = fitted(program, job, f"{stamp.date.isoformat()}  |  Page {page} of {count}")
        canvas.setFont(styles.BODY, 7)
        canvas.drawString(stamp.left, top + 10, head)
        canvas.drawString(stamp.left, _MARGIN - 16, foot)
        canvas.setStrokeColor(styles.RULE)
        canvas.setLineWidth(0.4)
        for y in (top + 6, _MARGIN - 6):
            canvas.line(stamp.left, y, stamp.left + WIDTH, y)
        canvas.showPage()
    canvas.save()
    return pypdf.PdfReader(pdf)


def _first_page(pdf: bytes) -> pypdf.PageObject:
    return pypdf.PdfReader(io.BytesIO(pdf)).pages[0]


def _as_form(page: pypdf.PageObject, writer: pypdf.PdfWriter) -> Any:
    """The page as an object that another can call. Merging the two would parse both, slowly."""
    form: Any = page["/Contents"].clone(writer)
    form[NameObject("/Type")] = NameObject("/XObject")
    form[NameObject("/Subtype")] = NameObject("/Form")
    form[NameObject("/BBox")] = page.mediabox
    form[NameObject("/Resources")] = page.raw_get("/Resources").clone(writer)
    return form.indirect_reference


def _attach(writer: pypdf.PdfWriter, name: str, content: bytes) -> None:
    """Compressed, so that no text of the user's is mistaken for a part of the PDF."""
    attached: Any = writer.add_attachment(name, zlib.compress(content))
    attached.pdf_object["/EF"]["/F"][NameObject("/Filter")] = NameObject("/FlateDecode")


def bind(every: Sequence[Sheets], stamp: Stamp, attachments: Mapping[str, bytes]) -> bytes:
    """The same sheets, stamp and attachments always give the same bytes."""
    writer = pypdf.PdfWriter()
    writer.pdf_header = "%PDF-1.4"
    count = sum(len(pypdf.PdfReader(io.BytesIO(each.pdf)).pages) for each in every)
    margins = _heads_and_feet(stamp, count)
    for sheets in every:
        for number, source in enumerate(pypdf.PdfReader(io.BytesIO(sheets.pdf)).pages):
            forms = {_HEAD_AND_FOOT: _as_form(margins.pages[len(writer.pages)], writer)}
            for name, pdf in sheets.figures.get(number, {}).items():
                forms[name] = _as_form(figure := _first_page(pdf), writer)
                writer.reset_translation(figure.pdf)  # type: ignore[arg-type]
            resources: Any = writer.add_page(source)["/Resources"]
            named = {NameObject(name): form for name, form in forms.items()}
            resources[NameObject("/XObject")] = DictionaryObject(named)
            for title in sheets.chapters.get(number, ()):
                writer.add_outline_item(
                    title=styles.drawable(title), page_number=len(writer.pages) - 1
                )
        writer.reset_translation(source.pdf)  # type: ignore[arg-type]
    for name, content in attachments.items():
        _attach(writer, name, content)
    writer.metadata = None
    about = {"/Title": stamp.title, "/Producer": f"snailpy {__version__}", "/Seal": BLANK_SEAL}
    writer.add_metadata(about | {"/CreationDate": f"D:{stamp.date:%Y%m%d}"})
    writer.write(whole := io.BytesIO())
    return sealed(whole.getvalue())
