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
RULE, HAIRLINE, SHADE = HexColor("#999999"), HexColor("#dddddd"), HexColor("#eeeeee")
ALARM, ALARM_SHADE = HexColor("#a0001c"), HexColor("#f5d5d5")

TEXT = ParagraphStyle("text", fontName=BODY, fontSize=8, leading=10.2, spaceAfter=2.5)
NOTE = ParagraphStyle("note", TEXT, fontSize=7.2, leading=9.2, spaceAfter=2)
ITEM = ParagraphStyle(
    "item", NOTE, leftIndent=9, spaceAfter=1, bulletFontName=BODY, bulletFontSize=7.2
)
TITLE = ParagraphStyle("title", TEXT, fontName=BOLD, fontSize=14, leading=17)
CHAPTER = ParagraphStyle("chapter", TEXT, fontName=BOLD, fontSize=11.5, leading=14, spaceBefore=11)
HEADING = ParagraphStyle("heading", TEXT, fontName=BOLD, fontSize=9, leading=11, spaceBefore=6)
LEAD = ParagraphStyle("lead", HEADING, spaceBefore=0, spaceAfter=1.5)
VERDICT = ParagraphStyle("verdict", LEAD, fontSize=10, leading=12, spaceAfter=0)
FAILING = ParagraphStyle("failing", LEAD, textColor=ALARM)
FIELD = ParagraphStyle("field", NOTE, leading=8.6, spaceAfter=0)
LABEL = ParagraphStyle("label", FIELD, fontSize=5.8, leading=6.8, textColor=HexColor("#555555"))
LISTING = ParagraphStyle("listing", fontName=MONO, fontSize=8, leading=9.2)


@cache
def fonts() -> list[Any]:
    folder = Path(matplotlib.get_data_path(), "fonts", "ttf")
    loaded = [TTFont(name, str(folder / f"{name}.ttf")) for name in (BODY, BOLD, MONO)]
    for font in loaded:
        pdfmetrics.registerFont(font)
    return loaded


def is_in_font(char: str, name: str) -> bool:
    """Right-to-left scripts are in the fonts, but would come out backwards and unjoined."""
    font = fonts()[(BODY, BOLD, MONO).index(name)]
    is_plain = ord(char) <= 0xFFFF and unicodedata.bidirectional(char) not in ("R", "AL")
    return is_plain and ord(char) in font.face.charToGlyph


def lacking(text: str) -> str:
    """The characters of the text that cannot be printed, each once."""
    letters = dict.fromkeys(_composed(text))
    return "".join(c for c in letters if not (is_in_font(c, BODY) and is_in_font(c, BOLD)))


def drawable(text: str) -> str:
    """The text with a mark in place of each character that cannot be printed."""
    if text.isascii():
        return printable(text)
    return _composed(text).translate(dict.fromkeys(map(ord, lacking(text)), "\ufffd"))


def _composed(text: str) -> str:
    """Accents that are typed apart from their letters would be drawn apart too."""
    return unicodedata.normalize("NFC", printable(text))


def paragraph(text: str, style: ParagraphStyle = TEXT, bullet: str | None = None) -> Paragraph:
    fonts()
    return Paragraph(escape(drawable(text)), style, bulletText=bullet)
