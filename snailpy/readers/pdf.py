"""The text layer of a PDF."""

import io
import logging
import warnings
from typing import Literal

import pypdf

from snailpy import limits
from snailpy.errors import InputError
from snailpy.readers.text import refuse, split_lines

Mode = Literal["plain", "layout"]


def pdf_pages(data: bytes, file: str, mode: Mode) -> list[list[str]]:
    """Each page's lines: in the order they were written, or as they stand on the page."""
    logger = logging.getLogger("pypdf")
    level = logger.level
    logger.setLevel(logging.CRITICAL)
    try:
        with warnings.catch_warnings(action="ignore"):
            texts = _extract(data, file, mode)
    except InputError:
        raise
    # A damaged file can fail anywhere inside the library, with any exception.
    except Exception as error:
        raise refuse(file, f"the PDF is damaged and cannot be read ({str(error)[:80]})") from None
    finally:
        logger.setLevel(level)
    if not any(text.strip() for text in texts):
        raise refuse(file, "the PDF has no text layer, only pictures: run it through OCR first")
    return [split_lines(text, file) for text in texts]


def _extract(data: bytes, file: str, mode: Mode) -> list[str]:
    reader = pypdf.PdfReader(io.BytesIO(data))
    if reader.is_encrypted and not reader.decrypt(""):
        raise refuse(file, "the PDF needs a password: save a copy without one")
    if len(reader.pages) > limits.MAX_PDF_PAGES:
        raise refuse(file, f"the PDF has more than the limit of {limits.MAX_PDF_PAGES} pages")
    texts, size = [], 0
    for page in reader.pages:
        texts.append(page.extract_text(extraction_mode=mode) if "/Contents" in page else "")
        size += len(texts[-1])
        if size > limits.MAX_PDF_TEXT:
            raise refuse(file, f"the PDF has more than {limits.MAX_PDF_TEXT / 1e6:g} MB of text")
    return texts
