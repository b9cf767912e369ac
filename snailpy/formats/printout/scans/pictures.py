"""Open the pages of an image file, or draw those of a PDF, as grey pictures to be read."""

import io
from collections.abc import Iterator, Sequence

import numpy as np
from PIL import Image, ImageOps, UnidentifiedImageError

from snailpy import limits
from snailpy.errors import InputError
from snailpy.formats.files.source import refuse

# Pixels along a page: about 180 to the inch on letter paper. More only slows the recogniser.
LONGEST_SIDE = 2000
_FORMATS = ("PNG", "JPEG", "TIFF", "BMP")


def _damaged(file: str, error: Exception) -> InputError:
    cause = "" if isinstance(error, UnidentifiedImageError) else f" ({str(error)[:80]})"
    return refuse(file, f"the picture is damaged and cannot be read{cause}")


def page_count(data: bytes, file: str) -> int:
    """The pages in an image file. Only a TIFF has more than one."""
    try:
        with Image.open(io.BytesIO(data), formats=_FORMATS) as image:
            count = getattr(image, "n_frames", 1) if image.format == "TIFF" else 1
    # A damaged file can fail anywhere inside the library, with any exception.
    except Exception as error:
        raise _damaged(file, error) from None
    if count > limits.MAX_PDF_PAGES:
        raise refuse(file, f"the file has more than the limit of {limits.MAX_PDF_PAGES} pages")
    return count


def image_pages(data: bytes, file: str, indexes: Sequence[int]) -> Iterator[Image.Image]:
    try:
        with Image.open(io.BytesIO(data), formats=_FORMATS) as image:
            for index in indexes:
                image.seek(index)
                if image.width * image.height > limits.MAX_PAGE_PIXELS:
                    limit = f"{limits.MAX_PAGE_PIXELS / 1e6:g} million pixels"
                    raise refuse(file, f"page {index + 1} has more than the limit of {limit}")
                yield _fitted(image)
    except InputError:
        raise
    except Exception as error:
        raise _damaged(file, error) from None


def drawn_pages(data: bytes, file: str, indexes: Sequence[int]) -> Iterator[Image.Image]:
    import pypdfium2

    try:
        with pypdfium2.PdfDocument(data) as document:
            for index in indexes:
                page = document[index]
                yield page.render(LONGEST_SIDE / max(page.get_size())).to_pil().convert("L")
    except pypdfium2.PdfiumError as error:
        raise _damaged(file, error) from None


def _fitted(image: Image.Image) -> Image.Image:
    """Upright, with square pixels (a fax has tall ones), and no larger than is needed."""
    across, down = map(float, image.info.get("dpi", (1, 1)))
    stretch = across / down if down > 0 and 0.25 <= across / down <= 4 else 1
    page = _grey(ImageOps.exif_transpose(image))
    width, height = page.width, page.height * stretch
    scale = min(LONGEST_SIDE / max(width, height), 1)
    size = max(round(width * scale), 1), max(round(height * scale), 1)
    return page.resize(size, Image.Resampling.LANCZOS)


def _grey(image: Image.Image) -> Image.Image:
    """Eight bits deep, with white behind whatever is transparent."""
    if image.mode.startswith(("I", "F")):
        levels = np.asarray(image, np.float32)
        return Image.fromarray((levels * (255 / max(levels.max(), 1))).astype(np.uint8))
    if image.has_transparency_data:
        paper = Image.new("RGBA", image.size, "white")
        image = Image.alpha_composite(paper, image.convert("RGBA"))
    return image.convert("L")
