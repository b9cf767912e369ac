"""A file's bytes as lines of text, however it was saved."""

import codecs
import re
import unicodedata
from pathlib import Path

from snailpy import limits
from snailpy.errors import InputError, Problem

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


def refuse(file: str, message: str, line: int | None = None) -> InputError:
    return InputError(Problem(message, file=file, line=line))


def read_bytes(path: Path, limit: int = limits.MAX_TEXT_BYTES) -> bytes:
    try:
        with path.open("rb") as stream:
            data = stream.read(limit + 1)
    except OSError as error:
        cause = "it is a folder" if path.is_dir() else (error.strerror or str(error)).lower()
        raise refuse(str(path), f"cannot be read: {cause}") from None
    check_size(data, str(path), limit)
    return data


def check_size(data: bytes, file: str, limit: int) -> None:
    if len(data) > limit:
        raise refuse(file, f"the file is larger than the limit of {limit / 1e6:g} MB")


def decode(data: bytes, file: str) -> tuple[list[str], list[Problem]]:
    """The file's lines, and a note if a code page had to be assumed."""
    notes = []
    encoding = _marked_encoding(data)
    if encoding is None:
        data = data.rstrip(b"\x00\x1a")
        try:
            text = data.decode("utf-8")
        except UnicodeDecodeError:
            encoding = _code_page(data)
            text = data.decode(encoding)
            if re.search(r"[^\x00-\x7f°²³\xa0\u2013\u2500-\u259f]", text):
                name = "Windows-1252" if encoding == "cp1252" else "DOS code page 437"
                notes.append(Problem(f"the text is not UTF-8 and was read as {name}", file=file))
    else:
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError:
            raise refuse(file, f"the file is marked as {encoding}, but is damaged") from None
    text = text.rstrip("\x00\x1a \r\n")
    if "\x00" in text:
        hint = " (save a spreadsheet as CSV)" if data.startswith((b"PK", b"\xd0\xcf")) else ""
        raise refuse(file, f"this is not a text file{hint}")
    return split_lines(text, file), notes


def split_lines(text: str, file: str) -> list[str]:
    lines = re.split(r"\r\r?\n|[\r\n\x85\u2028]", unicodedata.normalize("NFC", text))
    for number, line in enumerate(lines, 1):
        if len(line) > limits.MAX_LINE_LENGTH:
            message = f"the line is longer than the limit of {limits.MAX_LINE_LENGTH} characters"
            raise refuse(file, message, number)
    return lines


def plain(line: str) -> str:
    """The line with typographic minus signs, quotes and spaces as their ASCII twins."""
    return line.translate(_LOOK_ALIKES)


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
