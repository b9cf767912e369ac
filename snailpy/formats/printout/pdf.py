"""The text layer of a PDF, and the files attached to it."""

import hashlib
import io
import logging
import sys
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Literal, NamedTuple

import pypdf

from snailpy import limits
from snailpy.errors import InputError
from snailpy.formats.files.source import refuse

Mode = Literal["plain", "layout"]

# A scanner or a records office may stamp a few words on a page that is otherwise a picture.
_LONGEST_STAMP = 200
_reading: ContextVar[bool] = ContextVar("reading", default=False)


class PdfPage(NamedTuple):
    text: str
    is_picture: bool


# A command may ask more than one thing of its file, and text is slow to extract.
_last_read: ContextVar[tuple[object, list[PdfPage]] | None] = ContextVar("last", default=None)


def _is_not_about_our_file(record: logging.LogRecord) -> bool:
    return not _reading.get()


# pypdf logs each flaw that it works round. Only what it says within our own call is dropped.
for _module in [name for name in list(sys.modules) if name.partition(".")[0] == "pypdf"]:
    logging.getLogger(_module).addFilter(_is_not_about_our_file)


def pdf_pages(data: bytes, file: str, mode: Mode) -> list[PdfPage]:
    """Each page's text: in the order it was written, or as it stands on the page."""
    key, last = (hashlib.sha256(data).digest(), file, mode), _last_read.get()
    if last is None or last[0] != key:
        with _opened(data, file) as reader:
            _last_read.set(last := (key, _extract(reader, file, mode)))
    return last[1]


def pdf_attachment(data: bytes, file: str, names: Collection[str]) -> bytes | None:
    """The one attached file that has any of these names."""
    with _opened(data, file) as reader:
        found = [each for each in reader.attachment_list if each.name in names]
        if len(found) > 1:
            raise refuse(file, "the PDF joins several packages: give each one by itself")
        content = found[0].content if found else None
    if content and len(content) > limits.MAX_TEXT_BYTES:
        limit = f"{limits.MAX_TEXT_BYTES / 1e6:g} MB"
        raise refuse(file, f"the attached {found[0].name} is larger than the limit of {limit}")
    return content


@contextmanager
def _opened(data: bytes, file: str) -> Iterator[pypdf.PdfReader]:
    token = _reading.set(True)
    try:
        reader = pypdf.PdfReader(io.BytesIO(data))
        if reader.is_encrypted and not reader.decrypt(""):
            raise refuse(file, "the PDF needs a password: save a copy without one")
        yield reader
    except InputError:
        raise
    except pypdf.errors.DependencyError:
        message = 'the PDF is encrypted, and opening it needs: pip install "pypdf[crypto]"'
        raise refuse(file, message) from None
    # A damaged file can fail anywhere inside the library, with any exception.
    except Exception as error:
        raise refuse(file, f"the PDF is damaged and cannot be read ({str(error)[:80]})") from None
    finally:
        _reading.reset(token)


def _extract(reader: pypdf.PdfReader, file: str, mode: Mode) -> list[PdfPage]:
    if len(reader.pages) > limits.MAX_PDF_PAGES:
        raise refuse(file, f"the PDF has more than the limit of {limits.MAX_PDF_PAGES} pages")
    pages, size = [], 0
    for page in reader.pages:
        text = page.extract_text(extraction_mode=mode) if "/Contents" in page else ""
        size += len(text)
        if size > limits.MAX_PDF_TEXT:
            raise refuse(file, f"the PDF has more than {limits.MAX_PDF_TEXT / 1e6:g} MB of text")
        is_picture = len("".join(text.split())) <= _LONGEST_STAMP and len(page.images) > 0
        pages.append(PdfPage(text, is_picture))
    return pages
