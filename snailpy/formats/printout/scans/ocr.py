"""The lines of text in a picture of a page, by rapidocr. Needs the `ocr` extra."""

import re
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import rapidocr
from numpy.typing import NDArray
from PIL import Image

from snailpy.formats.printout.scans.pictures import LONGEST_SIDE

# The recogniser's mean confidence is near 1 on an upright page, and far less upside down.
_UPRIGHT_CONFIDENCE = 0.9
_SHORTEST_SIDE = 100
_HALF_A_LETTER = 0.35  # of the height of a piece
_LIKE_EQUALS = "1lI|一二三"
_LEAST_SIGNS = 3  # that make a column


class _Piece(NamedTuple):
    """A run of text. `corners` go clockwise from its top left, as (x, y) in pixels."""

    text: str
    corners: NDArray[np.float64]
    confidence: float

    @property
    def along(self) -> NDArray[np.float64]:
        return np.asarray(self.corners[1] - self.corners[0])

    @property
    def height(self) -> float:
        return float(np.hypot(*(self.corners[3] - self.corners[0])))


@cache
def _engine() -> Any:
    """Models are named by path, because rapidocr would download any that it had to look for."""
    models = Path(rapidocr.__file__).parent / "models"
    return rapidocr.RapidOCR(
        params={
            "Global.log_level": "critical",
            "Global.max_side_len": LONGEST_SIDE,
            "Global.use_vertical_padding": False,
            # Turning single pieces over could make 9.0 of 0.6.
            "Global.use_cls": False,
            # A doubtful piece is kept, for the printout's reader to refuse.
            "Global.text_score": 0.0,
            # At the usual threshold a lone digit, such as N, can go unseen.
            "Det.box_thresh": 0.3,
            "Det.model_path": str(models / "PP-OCRv6_det_small.onnx"),
            "Rec.model_path": str(models / "PP-OCRv6_rec_small.onnx"),
            "Rec.rec_batch_num": 1,
        }
    )


def page_lines(page: Image.Image) -> list[str]:
    """The page's lines from top to bottom, whichever way up it was scanned."""
    if min(page.size) < _SHORTEST_SIDE:
        return [""]
    pieces = _pieces(page)
    if sum(piece.height > 2 * np.hypot(*piece.along) for piece in pieces) > len(pieces) / 2:
        page = page.transpose(Image.Transpose.ROTATE_90)
        pieces = _pieces(page)
    if pieces and _confidence(pieces) < _UPRIGHT_CONFIDENCE:
        turned = _pieces(page.transpose(Image.Transpose.ROTATE_180))
        pieces = max(pieces, turned, key=_confidence)
    return _rows(pieces) if pieces else [""]


def _pieces(page: Image.Image) -> list[_Piece]:
    found = _engine()(np.asarray(page.convert("RGB")))
    if getattr(found, "txts", None) is None:
        return []
    return [
        _Piece(text, np.asarray(box, float), score)
        for text, box, score in zip(found.txts, found.boxes, found.scores, strict=True)
    ]


def _confidence(pieces: list[_Piece]) -> float:
    letters = sum(len(piece.text) for piece in pieces)
    return sum(piece.confidence * len(piece.text) for piece in pieces) / max(letters, 1)


def _rows(pieces: list[_Piece]) -> list[str]:
    """Join the pieces that stand level with each other, once the page's skew is taken out."""
    longest = sorted(pieces, key=lambda piece: -piece.along[0])[: max(len(pieces) // 4, 1)]
    run, rise = np.sum([piece.along for piece in longest], axis=0)
    skew = rise / max(run, 1)

    def level(piece: _Piece) -> float:
        x, y = piece.corners.mean(axis=0)
        return float(y - skew * x)

    tolerance = np.median([piece.height for piece in pieces]) / 2
    rows: list[list[_Piece]] = []
    for piece in sorted(pieces, key=level):
        if not rows or level(piece) - level(rows[-1][0]) > tolerance:
            rows.append([])
        rows[-1].append(piece)
    in_order = [sorted(row, key=lambda piece: piece.corners[0, 0]) for row in rows]
    signs = [x for piece in pieces for x, mark in _end_marks(piece, skew) if mark[1] == "="]
    return [_line(row, signs, skew) for row in in_order]


def _end_marks(piece: _Piece, skew: float) -> Iterator[tuple[float, re.Match[str]]]:
    """A lone character at either end of the piece, and how far across the page its middle is."""
    half = min(_HALF_A_LETTER * piece.height, float(np.hypot(*piece.along)) / 2)
    for pattern, corners, inward in ((r"^([^\s])(?!\S)", [0, 3], 1), (r"(?<=\s)(\S)$", [1, 2], -1)):
        if mark := re.search(pattern, piece.text):
            x, y = piece.corners[corners].mean(axis=0)
            yield float(x + skew * y) + inward * half, mark


def _line(row: list[_Piece], signs: list[float], skew: float) -> str:
    """A mark is an equals sign, whatever it was read as, if it stands in a column of them."""
    texts = [piece.text for piece in row]
    for k, piece in enumerate(row):
        for x, mark in _end_marks(piece, skew):
            in_column = sum(abs(x - each) < _HALF_A_LETTER * piece.height for each in signs)
            before = "  ".join([*texts[:k], piece.text[: mark.start()]])
            after = "  ".join([piece.text[mark.end() :], *texts[k + 1 :]])
            is_between = re.search(r"[A-Za-z]", before) and re.match(r"\s+-?\d*\.\d", after)
            is_free = mark[1] in _LIKE_EQUALS and "=" not in before + after
            if is_free and is_between and in_column >= _LEAST_SIGNS:
                return f"{before}={after}"
    return "  ".join(texts)
