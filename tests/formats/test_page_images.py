"""Pictures of printouts. Only one test runs the recogniser, which takes seconds a page."""

import io
import sys
from contextlib import nullcontext
from importlib.util import find_spec

import matplotlib
import numpy as np
import pypdf
import pytest
from PIL import Image, ImageDraw, ImageFont
from reportlab.lib.utils import ImageReader
from reportlab.pdfgen.canvas import Canvas

import snailpy
from snailpy import progress
from tests.support.printouts import SECTION, as_pdf, snail_style

needs_ocr = pytest.mark.skipif(
    not all(map(find_spec, ("onnxruntime", "pypdfium2", "rapidocr"))),
    reason='needs the extra: pip install ".[ocr]"',
)


@pytest.fixture(scope="module")
def printout():
    return snail_style()


def saved(kind, first, *others, **options):
    buffer = io.BytesIO()
    if others:
        options |= {"save_all": True, "append_images": others}
    first.save(buffer, kind, **options)
    return buffer.getvalue()


def sheet(shade=255):
    return Image.new("L", (200, 300), shade)


def scanned(text):
    """The text in type 20 pixels high, askew and grainy."""
    font = ImageFont.truetype(f"{matplotlib.get_data_path()}/fonts/ttf/DejaVuSansMono.ttf", 20)
    page = Image.new("L", (950, 740), 255)
    ImageDraw.Draw(page).multiline_text((10, 40), text, font=font, spacing=8)
    levels = np.asarray(page.rotate(1.5, Image.Resampling.BICUBIC, fillcolor=255))
    grain = np.random.default_rng(1).normal(0, 12, levels.shape)
    return Image.fromarray(np.clip(levels + grain, 0, 255).astype(np.uint8))


def picture_pdf(picture, stamp=""):
    buffer = io.BytesIO()
    canvas = Canvas(buffer, (2000, 2000))
    canvas.drawImage(ImageReader(picture), 100, 100)
    canvas.drawString(20, 20, stamp)
    canvas.save()
    return buffer.getvalue()


def bound(*pdfs):
    writer, buffer = pypdf.PdfWriter(), io.BytesIO()
    for pdf in pdfs:
        writer.append(io.BytesIO(pdf))
    writer.write(buffer)
    return buffer.getvalue()


def with_a_scanned_page(printout, scan=scanned):
    """A PDF of text, but for a picture of the earthquake and the water."""
    start, end = (printout.index(f"--------- {name}") for name in ("EARTHQUAKE", "SEARCH"))
    picture = picture_pdf(scan(printout[start:end]), "Received")
    return bound(as_pdf(printout[:start]), picture, as_pdf(printout[end:]))


@pytest.fixture
def recogniser(monkeypatch):
    """Stands in for OCR: gives the `texts` in turn, and keeps the `pages` it is shown."""
    from snailpy.formats.printout import pages
    from snailpy.formats.printout.scans import ocr

    def page_lines(page):
        page_lines.pages.append(page)
        return page_lines.texts.pop(0).splitlines()

    page_lines.pages = []
    monkeypatch.setattr(ocr, "page_lines", page_lines)
    monkeypatch.setattr(pages, "_recognised", {})
    return page_lines


@pytest.mark.slow
@needs_ocr
def test_a_scanned_page_is_read_with_its_minus_signs_and_in_silence(read_text, printout, capfd):
    text = printout.replace("=    0.00 ft\n", "=   -1.25 ft\n").replace("0.0 Kips", "-2.5 Kips")
    section = read_text(with_a_scanned_page(text, lambda part: scanned(part).rotate(180)))
    assert section == read_text(text) != SECTION
    assert "read by OCR" in section.notes[0]
    assert capfd.readouterr() == ("", "")


@needs_ocr
def test_the_pages_of_a_tiff_are_read_once_with_progress(read_text, printout, recogniser):
    recogniser.texts = list(printout.partition("Horizontal Spacing")[::2])
    recogniser.texts[1] = "Horizontal Spacing" + recogniser.texts[1]
    shown = []

    def display(total, label):
        shown.append(total)
        return nullcontext(shown.append)

    with progress.shown_by(display):
        for _ in range(2):
            assert read_text(saved("TIFF", sheet(), sheet(200))) == SECTION
    assert shown == [2, 1, 1]
    assert [page.getpixel((0, 0)) for page in recogniser.pages] == [255, 200]


@needs_ocr
@pytest.mark.parametrize(
    ("content", "size"),
    [
        (saved("JPEG", sheet().convert("CMYK")), (200, 300)),
        (saved("BMP", sheet().convert("1")), (200, 300)),
        (saved("PNG", Image.new("RGBA", (200, 300), (0, 0, 0, 0))), (200, 300)),
        (saved("PNG", Image.new("I;16", (200, 300), 60000)), (200, 300)),
        (saved("TIFF", sheet(), dpi=(200, 100)), (200, 600)),
        (saved("PNG", Image.new("1", (3000, 4000), 1)), (1500, 2000)),
        (saved("PDF", sheet()), (1334, 2000)),
    ],
    ids=["jpeg", "bmp", "transparent", "16 bits", "fax", "large", "pdf"],
)
def test_any_blank_page_reaches_the_recogniser_white(
    read_text, printout, recogniser, content, size
):
    recogniser.texts = [printout]
    assert read_text(content) == SECTION
    (page,) = recogniser.pages
    assert (page.size, page.getpixel((50, 50))) == (size, 255)


@needs_ocr
def test_only_a_printout_is_read_from_a_picture(read_text, errors_of, recogniser):
    deck = snailpy.deck_text(SECTION)
    recogniser.texts = [deck, "H = 3"]
    assert "no printout is found" in errors_of(saved("PNG", sheet()))
    section = read_text(bound(as_pdf(deck), picture_pdf(sheet())))
    assert section == SECTION
    assert "a picture is passed over on page" in section.notes[0]


def test_a_damaged_picture_is_refused(errors_of):
    assert "the picture is damaged" in errors_of(saved("PNG", sheet())[:20])


def test_without_the_extra_the_way_to_get_it_is_said(read_text, errors_of, printout, monkeypatch):
    monkeypatch.setitem(sys.modules, "onnxruntime", None)
    for content in (saved("PNG", sheet()), saved("PDF", sheet()), picture_pdf(sheet(), "Copy 2")):
        assert 'pip install ".[ocr]"' in errors_of(content)
    lost_page = with_a_scanned_page(printout, lambda part: sheet())
    assert 'pip install ".[ocr]"' in read_text(lost_page).notes[0]


@needs_ocr
@pytest.mark.parametrize("skew", [0.0, 0.04])
@pytest.mark.parametrize(
    ("column", "read"), [(300, "B  =  0.0 degrees"), (340, "B  1  0.0 degrees")]
)
def test_a_mark_in_the_column_of_equals_signs_is_one(skew, column, read):
    from snailpy.formats.printout.scans.ocr import _Piece, _rows

    def piece(text, x, row):
        box = np.array([[0, 0], [14, 0], [14, 24], [0, 24]]) * (len(text), 1) + (x, 40 * row)
        return _Piece(text, box @ np.array([[1, skew], [-skew, 1]]), 1.0)

    pieces = [piece("B", 20, 9), piece("1", column, 9), piece("0.0 degrees", 370, 9)]
    for row in range(3):
        pieces += [piece("Wall Height", 20, row), piece("=", 300, row), piece("25.0 ft", 356, row)]
    assert _rows(pieces)[-1] == read
