"""A figure laid out in inches from the top down, and its export."""

import io
import logging
import textwrap
import warnings
from collections.abc import Callable, Sequence
from typing import Any

import matplotlib
import matplotlib.style
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.textpath import text_to_path
from matplotlib.transforms import Affine2D

from snailpy.formats.files.ownership import BLANK_SEAL, sealed
from snailpy.formats.output.plain_text import conventions
from snailpy.model.cross_section import CrossSection
from snailpy.version import __version__

WIDTH = 7.5
LEFT, RIGHT = 0.65, 0.2
INNER_WIDTH = WIDTH - LEFT - RIGHT
CRITICAL = "#c1121f"
SOIL_COLOURS = ("#f1e3c0", "#d9c7a3", "#dde5c5", "#e8cfc0", "#cfd4d9", "#e6d9e8", "#c9dbd3")
WATER = "#1f77d0"
Entry = tuple[Artist, str]  # of a legend

# A user's $ or backslash is text; ids and dates are fixed so that equal input gives equal bytes.
_STYLE: dict[Any, Any] = {
    "text.parse_math": False,
    "font.size": 8,
    "axes.linewidth": 0.6,
    "hatch.linewidth": 0.5,
    "svg.fonttype": "none",
    "svg.hashsalt": "snailpy",
    # Type 3 fonts are embedded in a third of the time, but before 3.11 lose non-Latin text.
    "pdf.fonttype": 3 if matplotlib.__version_info__ >= (3, 11) else 42,
}
_MADE_BY = f"snailpy plot, {BLANK_SEAL}"
_METADATA: dict[str, dict[str, Any]] = {
    "png": {"Software": _MADE_BY},
    "svg": {"Creator": _MADE_BY, "Date": None},
    "pdf": {"Creator": _MADE_BY, "CreationDate": None},
}


def _points_wide(text: str, font: FontProperties) -> float:
    return float(text_to_path.get_text_width_height_descent(text, font, ismath=False)[0])


class Canvas:
    """Each call adds a band under the last, so nothing drawn in one can overlap another."""

    def __init__(self) -> None:
        self.figure = Figure(figsize=(WIDTH, 1))
        self.used = 0.1
        self._boxes: list[tuple[Axes, float, float, float, float]] = []
        self._from_top = Affine2D()
        self._inches = self._from_top + self.figure.dpi_scale_trans

    def text(self, text: str, size: float = 8, **style: Any) -> None:
        font = FontProperties(size=size, weight=style.get("weight", "normal"))
        lines = [text]
        for per_line in range(len(text), 0, -4):
            lines = textwrap.wrap(text, per_line)
            if max(_points_wide(line, font) for line in lines) <= 0.97 * INNER_WIDTH * 72:
                break
        for line in lines:
            self.figure.text(
                LEFT, self.used, line, size=size, va="top", transform=self._inches, **style
            )
            self.used += size * 1.4 / 72

    def title(self, title: str) -> None:
        self.text(title or "Untitled wall", size=12, weight="bold")

    def footer(self, section: CrossSection, more: str = "") -> None:
        self.text(f"snailpy {__version__}. {conventions(section)} {more}", size=7, color="#555555")

    def axes(
        self, height: float, below: float = 0.5, left: float = 0.0, right: float = 0.0
    ) -> Axes:
        axes = self.figure.add_axes((0, 0, 1, 1))
        self._boxes.append(
            (axes, LEFT + left, self.used + 0.08, INNER_WIDTH - left - right, height)
        )
        self.used += height + below + 0.08
        return axes

    def sheet(self, height: float) -> Axes:
        """A band with no frame or ticks, measured in inches from its lower left corner."""
        axes = self.axes(height, below=0.07)
        axes.set(xlim=(0, INNER_WIDTH), ylim=(0, height))
        axes.set_axis_off()
        return axes

    def row(
        self, height: float, shares: Sequence[float], gap: float, below: float = 0.5
    ) -> list[Axes]:
        """Axes side by side, each with its share of the width, and a gap between them."""
        top, panels = self.used, []
        for k, share in enumerate(shares):
            self.used, left = top, sum(shares[:k]) * (INNER_WIDTH + gap)
            right = INNER_WIDTH - left - (share * (INNER_WIDTH + gap) - gap)
            panels.append(self.axes(height, below, left=left, right=right))
        return panels

    def legend(self, entries: Sequence[tuple[Artist, str]], columns: int) -> None:
        if not entries:
            return
        self.figure.legend(
            [handle for handle, _ in entries],
            [label for _, label in entries],
            loc="upper left",
            bbox_to_anchor=(LEFT, self.used),
            bbox_transform=self._inches,
            ncols=columns,
            frameon=False,
            borderpad=0,
            borderaxespad=0,
            fontsize=7.5,
            columnspacing=1.5,
        )
        self.used += 0.162 * -(-len(entries) // columns) + 0.06

    def finish(self) -> Figure:
        height = self.used + 0.05
        self.figure.set_size_inches(WIDTH, height)
        self._from_top.clear().scale(1, -1).translate(0, height)
        for axes, left, top, width, tall in self._boxes:
            axes.set_position(
                (left / WIDTH, 1 - (top + tall) / height, width / WIDTH, tall / height)
            )
        return self.figure


def figure_of(draw: Callable[[Canvas], None]) -> Figure:
    with matplotlib.style.context(["default", _STYLE]):
        canvas = Canvas()
        draw(canvas)
        return canvas.finish()


def render(draw: Callable[[Canvas], None], kind: str) -> bytes:
    """The drawing as PNG, SVG or PDF bytes."""
    buffer = io.BytesIO()
    with (
        matplotlib.style.context(["default", _STYLE]),
        warnings.catch_warnings(record=True) as said,
    ):
        warnings.simplefilter("always")
        figure_of(draw).savefig(buffer, format=kind, dpi=160, metadata=_METADATA[kind])
    if kind != "svg" and any("missing from" in str(warning.message) for warning in said):
        logging.getLogger("snailpy").warning(
            "the plot's font lacks some characters of the title; they are drawn as boxes"
        )
    return sealed(buffer.getvalue())
