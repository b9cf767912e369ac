"""Plain-text layout shared by every printed report."""

import math
import textwrap
import unicodedata
from collections.abc import Iterable, Iterator, Sequence

from snailpy.errors import printable
from snailpy.model.codes import UNDRAINED
from snailpy.model.cross_section import CrossSection
from snailpy.notices import capped
from snailpy.version import __version__

WIDTH = 80
INDENT = " " * 5

NAIL_CONVENTIONS = {
    "ultimate": "axial; ultimate values, divided by F",
    "allowable": "axial; allowable values, not divided by F",
    "tieback": "horizontal part only, not divided by F",
}


def nail_convention(section: CrossSection) -> str:
    """Words on how the section's nail forces are counted."""
    if section.code.factors_nails:
        return "axial; design values, not divided by F"
    return NAIL_CONVENTIONS[section.nail_values]


def conventions(section: CrossSection) -> str:
    rules = f"Bond rule: {section.bond_rule}. Nail forces: {nail_convention(section)}."
    return " ".join(filter(None, (f"Code: {section.code.title}.", acting_factors(section), rules)))


def acting_factors(section: CrossSection) -> str:
    """The factors inside the analysis of the section's own load case; "" if SNAIL's has none."""
    factors = section.factors
    multipliers = [("weights and permanent loads", factors.permanent)]
    if any(load.variable for load in section.loads):
        multipliers.append(("variable loads", factors.variable))
    acting = [f"{name} / {value:.4g}" for name, value in _divisors(section) if value != 1]
    acting += [f"{name} x {value:.4g}" for name, value in multipliers if value != 1]
    if not acting:
        return "Inputs are nominal; no factor changes them." if section.code.factors_nails else ""
    case = ""
    if section.earthquake.kh:
        case = " in the earthquake"
    elif section.code.is_eurocode:
        case = " in A1+M1" if section.in_a1 else " in A2+M2"
    return f"Inputs are nominal. Factors{case}: {', '.join(dict.fromkeys(acting))}."


def _divisors(section: CrossSection) -> Iterator[tuple[str, float]]:
    factors, nails = section.factors, section.nails
    if section.code.factors_nails and nails:
        yield "bond", factors.pullout
        on_bars = sorted({factors.on_bar(nail.yield_stress) for nail in nails})
        yield from zip(("bar", "high-strength bar"), on_bars, strict=False)
        yield "head", factors.head
        if section.facing and section.facing.studs and any(n.head_from_facing for n in nails):
            yield "studs", factors.studs
    if any(soil.friction_angle for soil in section.soils):
        yield "tan phi", factors.friction
    for soil in section.soils:
        name = "undrained strength" if soil.friction_angle < UNDRAINED else "cohesion"
        yield name, factors.on_cohesion(soil.friction_angle)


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
    """Lines with as many of the items on each as fit."""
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
