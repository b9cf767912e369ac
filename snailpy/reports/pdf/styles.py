"""Fonts and styles, and the one way that text reaches a page."""

import unicodedata
from functools import cache
from pathlib import Path
from typing import Any
from xml.sax.saxutils import escape

import matplotlib
from reportlab.lib.colors import HexColor
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.platypus import Paragraph

from snailpy.errors import printable

# Matplotlib ships these, so the text and the figures share a face.
BODY, BOLD, MONO = "DejaVuSans", "DejaVuSans-Bold", "DejaVuSansMono"
RULE, SHADE, ALARM = HexColor("#999999"), HexColor("#eeeeee"), HexColor("#b00020")

TEXT = ParagraphStyle("text", fontName=BODY, fontSize=8.5, leading=11.5, spaceAfter=4)
NOTE = ParagraphStyle("note", TEXT, keepWithNext=1)
ITEM = ParagraphStyle(
    "item",
    TEXT,
    fontSize=8,
    leading=10.5,
    leftIndent=10,
    spaceAfter=1.5,
    bulletFontName=BODY,
    bulletFontSize=8,
)
TITLE = ParagraphStyle("title", TEXT, fontName=BOLD, fontSize=15, leading=18.5)
CHAPTER = ParagraphStyle("chapter", NOTE, fontName=BOLD, fontSize=12, leading=15, spaceBefore=14)
HEADING = ParagraphStyle("heading", NOTE, fontName=BOLD, fontSize=9.5, leading=12, spaceBefore=8)
LISTING = ParagraphStyle("listing", fontName=MONO, fontSize=8, leading=9.2)


@cache
def fonts() -> list[Any]:
    folder = Path(matplotlib.get_data_path(), "fonts", "ttf")
    loaded = [TTFont(name, str(folder / f"{name}.ttf")) for name in (BODY, BOLD, MONO)]
    for font in loaded:
        pdfmetrics.registerFont(font)
    return loaded


def _drawable(char: str) -> bool:
    """Right-to-left scripts are in the font, but would come out backwards and unjoined."""
    present = all(ord(char) in font.face.charToGlyph for font in fonts())
    return present and ord(char) <= 0xFFFF and unicodedata.bidirectional(char) not in ("R", "AL")


def lacking(text: str) -> str:
    return "".join(dict.fromkeys(char for char in printable(text) if not _drawable(char)))


def drawable(text: str) -> str:
    text = printable(text)
    return (
        text.translate(dict.fromkeys(map(ord, lacking(text)), "\ufffd"))
        if not text.isascii()
        else text
    )


def paragraph(text: str, style: ParagraphStyle = TEXT, bullet: str | None = None) -> Paragraph:
    fonts()
    return Paragraph(escape(drawable(text)), style, bulletText=bullet)
