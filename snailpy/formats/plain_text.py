"""Plain-text layout shared by every printed report."""

import math
import textwrap
import unicodedata
from collections.abc import Iterable, Iterator, Sequence

from snailpy.errors import capped, printable
from snailpy.model.cross_section import CrossSection
from snailpy.version import __version__

WIDTH = 80
INDENT = " " * 5

NAIL_CONVENTIONS = {
    "ultimate": "axial; ultimate values, divided by F",
    "allowable": "axial; allowable values, not divided by F",
    "tieback": "horizontal part only, not divided by F",
}


def conventions(section: CrossSection) -> str:
    return f"Bond rule: {section.bond_rule}. Nail forces: {NAIL_CONVENTIONS[section.nail_values]}."


def factor(fs: float) -> str:
    """A factor of safety; "none" where nothing drives the surface."""
    if not math.isfinite(fs):
        return "none"
    return f"{fs:.3f}" if fs < 1000 else f"{fs:.0e}"


def columns_of(text: str) -> int:
    """How many terminal columns the text takes."""
    if text.isascii():
        return len(text)
    return sum(2 if unicodedata.east_asian_width(char) in "WF" else 1 for char in text)


def heading(title: str) -> list[str]:
    return ["", f"{INDENT * 2}--------- {title} ---------", ""]


def paragraph(text: str, first: str = INDENT, later: str | None = None) -> list[str]:
    """`text` wrapped to the page, each line after its indent."""
    width = WIDTH if columns_of(text) == len(text) else WIDTH // 2
    later = " " * len(first) if later is None else later
    return textwrap.wrap(
        text, width, initial_indent=first, subsequent_indent=later, break_on_hyphens=False
    )


def bullets(items: Sequence[str], indent: str = INDENT) -> list[str]:
    return [line for item in items for line in paragraph(item, f"{indent}- ")]


def flowed(items: Iterable[str], gap: int) -> Iterator[str]:
    """As many items to a line as fit."""
    line = ""
    for item in items:
        if line and len(INDENT + line + item) + gap > WIDTH:
            yield line
            line = ""
        line += " " * gap + item if line else item
    if line:
        yield line


def title_lines(kind: str, title: str) -> list[str]:
    return [f"snailpy {__version__}: {kind}", *paragraph(title, "")]


def table(
    heads: Sequence[str], rows: Iterable[Sequence[str]], align: str, above: Sequence[str] = ()
) -> list[str]:
    """Columns as wide as their cells; `align` has a < or > for each. `above` is more heads."""
    top = [above, heads] if above else [heads]
    body = [[printable(cell) for cell in row] for row in (*top, *rows)]
    widths = [max(map(columns_of, column)) for column in zip(*body, strict=True)]
    body.insert(len(top), ["-" * width for width in widths])

    def padded(cell: str, width: int, side: str) -> str:
        padding = " " * (width - columns_of(cell))
        return cell + padding if side == "<" else padding + cell

    return ["  ".join(map(padded, row, widths, align)).rstrip() for row in body]


def warning_lines(warnings: Sequence[str], indent: str = "") -> list[str]:
    head = "Warnings:" if warnings else "Warnings: none"
    return ["", indent + head, *bullets(capped(warnings), indent)]
