"""The lines of a file that has pages: a PDF's text layer, and what OCR reads in pictures."""

import hashlib
import threading
from collections.abc import Sequence
from importlib import import_module
from itertools import accumulate

from snailpy import progress
from snailpy.errors import Problem
from snailpy.formats.common.draft import Draft
from snailpy.formats.files.source import Source, is_page_image, refuse, split_lines
from snailpy.formats.printout import labels
from snailpy.formats.printout.reader import is_printout
from snailpy.notices import Notice

GET_OCR = 'install the extra snailpy-geo[ocr]: in a checkout of snailpy, pip install ".[ocr]"'
PASSED_OVER = "picture-unread"  # the code of that note
READ_BY_OCR = Notice("read-by-ocr", "read by OCR: check the inputs against the page")

# A command may open its file more than once, and OCR takes seconds a page.
_FILES_REMEMBERED = 32
_recognised: dict[tuple[bytes, tuple[int, ...]], list[list[str]]] = {}
# Neither the recogniser nor the library that draws a PDF may be used by two threads at once.
_one_at_a_time = threading.Lock()


def paged_text(source: Source, as_laid_out: bool) -> tuple[list[str], Draft]:
    """The lines of a PDF or an image file, and an empty draft that knows their pages."""
    if is_page_image(source.data):
        pages, notes = _image_file(source), [READ_BY_OCR]
    else:
        pages, notes = _pdf(source, as_laid_out)
    lines = ["\f" * (k == 0) + line for page in pages for k, line in enumerate(page)]
    return lines, Draft(
        source.name,
        page_starts=tuple(accumulate(map(len, pages[:-1]), initial=1)),
        notes=[Problem(str(note), file=source.name, code=note.code) for note in notes],
    )


def _image_file(source: Source) -> list[list[str]]:
    from snailpy.formats.printout.scans.pictures import page_count

    count = page_count(source.data, source.name)
    if lack := _why_no_ocr():
        raise refuse(source.name, f"this is a picture. To read it, {lack}")
    pages = _recognise(source, range(count))
    if not _hold_a_printout(pages):
        raise refuse(source.name, "no printout is found in the picture")
    return pages


def _pdf(source: Source, as_laid_out: bool) -> tuple[list[list[str]], list[Notice]]:
    """The pages, and what must be said of them. Only a printout is read from pictures."""
    from snailpy.formats.printout.pdf import pdf_pages

    found = pdf_pages(source.data, source.name, "layout" if as_laid_out else "plain")
    pages = [split_lines(page.text, source.name) for page in found]
    has_text = any(page.text.strip() and not page.is_picture for page in found)
    pictures = [
        k
        for k, page in enumerate(found)
        if (page.is_picture and labels.PAGE_HEAD not in page.text) or not has_text
    ]
    if has_text and not pictures:
        return pages, []
    lack = _why_no_ocr()
    if not lack:
        read = dict(zip(pictures, _recognise(source, pictures), strict=True))
        together = [read.get(k, page) for k, page in enumerate(pages)]
        if _hold_a_printout(together):
            return together, [READ_BY_OCR]
    # A short deck under a letterhead looks like a picture with a stamp on it.
    if not has_text and not any("=" in page.text for page in found):
        cause = f"only pictures. To read them, {lack}" if lack else "and shows no printout"
        raise refuse(source.name, f"the PDF has no text layer, {cause}")
    unread = f"a picture is passed over on page {', '.join(str(k + 1) for k in pictures)}"
    return pages, [Notice(PASSED_OVER, f"{unread}. To read it, {lack}" if lack else unread)]


def _hold_a_printout(pages: list[list[str]]) -> bool:
    return is_printout([line for page in pages for line in page])


def _why_no_ocr() -> str:
    """What to do before pictures can be read; "" if nothing."""
    try:
        for module in ("onnxruntime", "pypdfium2", "snailpy.formats.printout.scans.ocr"):
            import_module(module)
    except ModuleNotFoundError:
        return GET_OCR
    except (ImportError, OSError) as error:
        return f"repair the extra snailpy-geo[ocr], which does not load ({error})"
    return ""


def _recognise(source: Source, indexes: Sequence[int]) -> list[list[str]]:
    from snailpy.formats.printout.scans.ocr import page_lines
    from snailpy.formats.printout.scans.pictures import drawn_pages, image_pages

    key = hashlib.sha256(source.data).digest(), tuple(indexes)
    pictures = image_pages if is_page_image(source.data) else drawn_pages
    with _one_at_a_time:
        if key not in _recognised:
            pages = []
            with progress.steps(len(indexes), "Reading the scan") as advance:
                for picture in pictures(source.data, source.name, indexes):
                    pages.append(page_lines(picture))
                    advance(1)
            if len(_recognised) >= _FILES_REMEMBERED:
                del _recognised[next(iter(_recognised))]
            _recognised[key] = pages
        return _recognised[key]
