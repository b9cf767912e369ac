"""A mechanism of failure: its slip lines, its moving blocks, and the nails that it pulls."""

import math
from typing import Any

import shapely
from matplotlib.patches import Patch

from snailpy.calculation.verdicts import Verdict
from snailpy.model.cross_section import CrossSection
from snailpy.reports.plots.canvas import CRITICAL, Canvas
from snailpy.reports.plots.section import SectionDrawing
from snailpy.stability.mechanisms.results import Block, Mechanism
from snailpy.stability.slices.results import SliceResult
from snailpy.stability.slips import Slip

_MOVING: dict[str, Any] = {"facecolor": CRITICAL, "edgecolor": "none"}
_OUTLINES = {"ravelling": ("Ravelling", 4.0), "deformation": ("Edge of the moving soil", 1.6)}
_ARROW = 0.32  # inches, for the fastest block


def draw_slip(
    canvas: Canvas,
    section: CrossSection,
    slip: Slip,
    tallest: float = 4.6,
    brief: bool = False,
    verdict: Verdict | None = None,
    proved: float | None = None,
) -> None:
    """A mechanism, a circle or a wedge's surface. `proved` is the lower bound, if there is one."""
    if isinstance(slip, Mechanism):
        draw_mechanism(canvas, section, slip, tallest, brief, verdict, proved)
        return
    drawing = SectionDrawing(canvas, section, slip.from_toe, tallest)
    key = "Slip circle" if isinstance(slip, SliceResult) and slip.circle else "Slip surface"
    if slip.from_toe:
        drawing.line(slip.from_toe, key, color=CRITICAL, linewidth=2.0, zorder=7)
        drawing.flag(slip, verdict)
    drawing.nails(slip.nails)
    drawing.legend(4, brief)


def draw_mechanism(
    canvas: Canvas,
    section: CrossSection,
    mechanism: Mechanism,
    tallest: float = 4.6,
    brief: bool = False,
    verdict: Verdict | None = None,
    proved: float | None = None,
) -> None:
    drawing = SectionDrawing(canvas, section, mechanism.from_toe, tallest)
    for block in mechanism.blocks:
        # A deformation's blocks lie one upon another, so their shades add up.
        speed = 0.25 if mechanism.work else min(math.hypot(*block.velocity), 1.0)
        shape = shapely.make_valid(shapely.Polygon(block.outline))
        drawing.fill(shape, alpha=0.04 + 0.18 * speed, zorder=2, **_MOVING)
    if mechanism.blocks:
        drawing.keys.append((Patch(alpha=0.2, **_MOVING), "Moving soil"))
    _draw_lines(drawing, mechanism)
    _draw_arrows(drawing, mechanism.blocks)
    drawing.nails(mechanism.nails)
    drawing.flag(mechanism, verdict, proved)
    drawing.legend(4, brief)


def _draw_lines(drawing: SectionDrawing, mechanism: Mechanism) -> None:
    if mechanism.motion == "translation":
        # A line is as heavy as the slip across it.
        for line in mechanism.lines:
            width = 0.25 + 1.1 * min(math.hypot(*line.jump), 1.0)
            drawing.line([line.start, line.end], color=CRITICAL, linewidth=width, zorder=6.5)
    key, width = _OUTLINES.get(mechanism.motion, ("Slip lines", 1.6))
    drawing.line(mechanism.from_toe, key, color=CRITICAL, linewidth=width, zorder=7)
    for k, line in enumerate(line for line in mechanism.lines if line.is_crack):
        key = "" if k else "Crack"
        drawing.line([line.start, line.end], key, color="black", linewidth=1.4, zorder=7.5)


def _draw_arrows(drawing: SectionDrawing, blocks: tuple[Block, ...]) -> None:
    """On the larger blocks, and never two in one place."""
    length, taken = _ARROW * drawing.per_inch, list[tuple[float, float]]()
    by_size = sorted(((shapely.Polygon(b.outline).area, b) for b in blocks), reverse=True)
    for area, (_, (x, y), (vx, vy)) in by_size:
        speed = math.hypot(vx, vy)
        crowded = any(math.dist((x, y), other) < 1.3 * length for other in taken)
        if speed > 0.15 and not crowded and (area > 0.1 * length**2 or not taken):
            half = 0.5 * length / max(speed, 1.0)
            tail, head = (x - half * vx, y - half * vy), (x + half * vx, y + half * vy)
            drawing.arrow(tail, head, "black", linewidth=1.0, mutation_scale=8)
            taken.append((x, y))
