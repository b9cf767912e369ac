"""A file's bytes as lines of text, however it was saved."""

import codecs
import os
import re
import unicodedata
from pathlib import Path
from typing import BinaryIO, NamedTuple

from snailpy import limits
from snailpy.errors import InputError, Problem, cause_of

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_LOOK_ALIKES = str.maketrans(
    dict.fromkeys("\u2212\u2010\u2011\u2012\u2013\u2014\ufe63\uff0d", "-")
    | dict.fromkeys("\u2018\u2019\u2032", "'")
    | dict.fromkeys("\u201c\u201d\u2033", '"')
    | dict.fromkeys("\u00a0\u2002\u2003\u2007\u2009\u202f\u3000\f\v", " ")
    | dict.fromkeys("\u200b\u200e\u200f\u2060\ufeff", "")
    | {chr(code): chr(code - 0xFEE0) for code in range(0xFF01, 0xFF5F)}
)
_IMAGE_START = re.compile(rb"\x89PNG|\xff\xd8\xff|II[*+]\x00|MM\x00[*+]|BM.{4}\x00{4}", re.DOTALL)


FilePath = str | os.PathLike[str]


class Source(NamedTuple):
    """An input that has been read, once: a pipe cannot be read again."""

    name: str
    data: bytes


def load(file: FilePath | Source) -> Source:
    return file if isinstance(file, Source) else Source(str(file), read_bytes(Path(file)))


def refuse(file: str, message: str, line: int | None = None) -> InputError:
    return InputError(Problem(message, file=file, line=line, code="unreadable"))


def is_pdf(data: bytes) -> bool:
    return b"%PDF-" in data[:1024]


def is_page_image(data: bytes) -> bool:
    """Whether the file begins as a PNG, JPEG, TIFF or BMP does."""
    return _IMAGE_START.match(data) is not None


def read_bytes(path: Path) -> bytes:
    """The whole file. Raises InputError if it cannot be read, or is over the size limit."""
    try:
        with path.open("rb") as stream:
            return read_stream(stream, str(path)).data
    except OSError as error:
        # Windows calls opening a folder a matter of permission.
        cause = "it is a folder" if os.path.isdir(path) else cause_of(error)  # noqa: PTH112
        raise refuse(str(path), f"cannot be read: {cause}") from None


def read_stream(stream: BinaryIO, name: str) -> Source:
    """All of it, unless it is a word processor's file or past the size limit for its kind."""
    data = stream.read(1024)
    has_pages = is_pdf(data) or is_page_image(data)
    limit = limits.MAX_PDF_BYTES if has_pages else limits.MAX_TEXT_BYTES
    while len(data) <= limit and (more := stream.read(max(len(data), 16384))):
        data += more
    if document := _word_processor_format(data, name):
        raise refuse(name, f"this is {document}: save it as plain text (.txt) or as PDF")
    if len(data) > limit:
        raise refuse(name, f"the file is larger than the limit of {limit / 1e6:g} MB")
    return Source(name, data)


def _word_processor_format(data: bytes, name: str) -> str | None:
    if data.removeprefix(codecs.BOM_UTF8).startswith(b"{\\rtf"):
        return "a Rich Text (RTF) document"
    named_word = name.lower().endswith((".doc", ".docx"))
    if data.startswith(b"PK\x03"):
        if b"opendocument.text" in data[:100]:
            return "an OpenDocument text (.odt)"
        if named_word or b"word/document" in data:
            return "a Word document (.docx)"
    if data.startswith(b"\xd0\xcf") and (named_word or "WordDocument".encode("utf-16-le") in data):
        return "a Word document (.doc)"
    return None


def decode(data: bytes, file: str) -> tuple[list[str], list[Problem]]:
    """The file's lines, and a note if a code page had to be assumed."""
    encoding, assumed = _marked_encoding(data), ""
    if encoding is None:
        text, assumed = _decode_unmarked(data.rstrip(b"\x00\x1a"))
    else:
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError:
            raise refuse(file, f"the file is marked as {encoding}, but is damaged") from None
    text = text.rstrip("\x00\x1a \r\n")
    if data.startswith((b"PK\x03", b"\xd0\xcf")):
        raise refuse(file, "this is not a text file (save a spreadsheet as CSV)")
    if "\x00" in text:
        line = text.count("\n", 0, text.index("\x00")) + 1
        raise refuse(file, "a NUL byte: the file is damaged, or is not text", line)
    if not text:
        raise refuse(file, "the file is empty")
    return split_lines(text, file), [Problem(assumed, file=file, code="assumed")] if assumed else []


def _decode_unmarked(data: bytes) -> tuple[str, str]:
    """The text, and what had to be assumed if that could change a letter."""
    text = data.decode("utf-8", "replace")
    damaged = text.count("\ufffd") - data.count("\ufffd".encode())
    if not damaged:
        return text, ""
    if len(re.findall(r"[\xa0-\u024f\u2010-\u2212]", text)) > damaged:
        return text, "the text is UTF-8 but for some damaged bytes, which are shown as \ufffd"
    encoding = _code_page(data)
    text = data.decode(encoding)
    if not re.search(r"[^\x00-\x7f°²³\xa0\u2013\u2500-\u259f]", text):
        return text, ""
    name = "Windows-1252" if encoding == "cp1252" else "DOS code page 437"
    return text, f"the text is not UTF-8 and was read as {name}"


# A script writes all the points of a surveyed line on one line of a project file.
_LONGEST_PROJECT_LINE = 100_000
_PROJECT_TYPE = re.compile(r"(?i)(?:^|[\r\n])[ \t]*+type[ \t]*+=[ \t]*+\Wnailed")


def split_lines(text: str, file: str) -> list[str]:
    """The lines of the text, without the colour codes that a terminal capture leaves."""
    text = re.sub(r"\x1b\[[0-9;]*[A-Za-z]", "", unicodedata.normalize("NFC", text))
    lines = re.split(r"\r\r?\n|[\r\n\x85\u2028]", text)
    longest = _LONGEST_PROJECT_LINE if _PROJECT_TYPE.search(text) else limits.MAX_LINE_LENGTH
    for number, line in enumerate(lines, 1):
        if len(line) > longest:
            message = f"the line is longer than the limit of {longest} characters"
            raise refuse(file, message, number)
    return lines


def plain(line: str) -> str:
    """The line with typographic minus signs, quotes and spaces as their ASCII twins."""
    return line if line.isascii() and line.isprintable() else line.translate(_LOOK_ALIKES)


def _marked_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    head = data[:200]
    for encoding, high_bytes in (("utf-16-le", head[1::2]), ("utf-16-be", head[::2])):
        if high_bytes.count(0) > 0.8 * len(high_bytes) and head.count(0) < 0.6 * len(head):
            return encoding
    return None


def _code_page(data: bytes) -> str:
    """Windows or DOS: whichever makes more of the bytes into ordinary text."""
    windows = data.decode("cp1252", "replace")
    if "\ufffd" in windows:
        return "cp437"
    telling = re.compile(r"(?<=\d) ?[°²³]|(?<=[a-z])[à-ÿ²³]|[À-ÿ](?=[a-z])|\xa0(?=[\d=])|[─═]{3}")
    dos_score = len(telling.findall(data.decode("cp437"))) + len(re.findall(r"\d ?ø", windows))
    return "cp437" if dos_score > len(telling.findall(windows)) else "cp1252"
