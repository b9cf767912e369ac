"""The proof as a picture: the share of its strength that the soil uses, and each nail's force."""

from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.lines import Line2D
from matplotlib.patches import Patch, PathPatch
from matplotlib.path import Path

from snailpy.model.cross_section import CrossSection
from snailpy.model.geometry import Point
from snailpy.model.nails import Nail
from snailpy.reports.plots.canvas import Canvas
from snailpy.reports.plots.section import SectionDrawing
from snailpy.stability.bounds.results import NailTension, StressField
from snailpy.units import FORCE

_LEVELS = (-np.inf, 0.7, 0.8, 0.9, 0.95, 0.98)
_COLOURS = colormaps["YlOrRd"]([0.0, 0.12, 0.27, 0.45, 0.66, 0.92])
_NAIL = "#1b2a8f"
_PARTS = 3  # each side of a triangle is drawn in so many


def draw_stress_field(
    canvas: Canvas,
    section: CrossSection,
    field: StressField,
    shown: tuple[Point, ...],
    tallest: float,
) -> None:
    """Wide enough to hold the points `shown`, such as those of the worst mechanism."""
    drawing = SectionDrawing(canvas, section, shown, tallest)
    corners, used = _small_triangles(field)
    (left, bottom, right, _), (x, y) = drawing.box, corners.T
    inside = (x.max(axis=0) > left) & (x.min(axis=0) < right) & (y.max(axis=0) > bottom)
    # One path for each colour, over all the lighter ones, leaves no seams between the triangles.
    for level, colour in zip(_LEVELS, _COLOURS, strict=True):
        points = drawing.scaled(corners[inside & (used >= level)].reshape(-1, 2)).T
        path = Path.make_compound_path_from_polys(points.reshape(-1, 3, 2))
        drawing.axes.add_artist(PathPatch(path, facecolor=colour, lw=0, zorder=1.5))
    _draw_nails(drawing, field)
    names = ["Strength used: under 70%", *(f"over {level:.0%}" for level in _LEVELS[1:])]
    keys = zip(_COLOURS, names, strict=True)
    canvas.legend([(Patch(facecolor=c, edgecolor="#999999", lw=0.4), name) for c, name in keys], 6)
    drawing.legend(3, brief=True)


def _small_triangles(field: StressField) -> tuple[Any, Any]:
    """Their corners, and the share of the strength at the middle of each."""
    grid = [(i, j) for i in range(_PARTS) for j in range(_PARTS - i)]
    up = [((i, j), (i + 1, j), (i, j + 1)) for i, j in grid]
    down = [((i + 1, j), (i + 1, j + 1), (i, j + 1)) for i, j in grid if i + j < _PARTS - 1]
    two = np.array(up + down) / _PARTS
    shares = np.concatenate([1 - two.sum(axis=2, keepdims=True), two], axis=2)
    a, b, c = shares.mean(axis=1).T
    bernstein = np.array([a * a, b * b, c * c, 2 * a * b, 2 * b * c, 2 * c * a])
    corners = np.einsum("skc,tcx->tskx", shares, field.corners)
    return corners.reshape(-1, 3, 2), (field.strength_used @ bernstein).ravel()


def _along(tension: NailTension) -> tuple[Any, Any]:
    """Distances from the head, and the force at each."""
    t = np.linspace(0, 1, 5)
    bernstein = np.array([(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t * t * (1 - t), t**3])
    start, end = tension.stretches[:, :1], tension.stretches[:, 1:]
    forces = (tension.forces @ bernstein).ravel()
    return np.append(0.0, start + t * (end - start)), np.append(forces[:1], forces)


def _draw_nails(drawing: SectionDrawing, field: StressField) -> None:
    """Each force is drawn above its bar, all to one scale, with its peak written at the tip."""
    section = drawing.section
    rows = zip(section.nails, field.nails, strict=True)
    curves = [(nail, *_along(tension)) for nail, tension in rows if len(tension.stretches)]
    greatest = max((forces.max() for _, _, forces in curves), default=0.0)
    if greatest <= 0:
        return
    room = min(0.6 * min(nail.tributary_height for nail in section.nails), 0.3 * drawing.per_inch)
    last_label = np.inf
    for nail, distances, forces in curves:
        outline = [
            nail.head,
            *map(_above, [nail] * len(forces), distances, room / greatest * forces),
        ]
        drawing.axes.fill(
            *drawing.scaled(outline), facecolor=(1, 1, 1, 0.6), edgecolor=_NAIL, lw=0.7, zorder=5
        )
        drawing.line([nail.head, nail.tip], color=_NAIL, linewidth=1.2, zorder=5)
        if abs(last_label - nail.tip[1]) > 0.11 * drawing.per_inch:
            last_label, peak = nail.tip[1], FORCE.from_si(float(forces.max()), section.units)
            box = {"facecolor": "white", "edgecolor": "none", "pad": 0.5, "alpha": 0.8}
            spot = nail.point_at(nail.length + 0.04 * drawing.per_inch)
            text = f"{peak:.0f}" if peak >= 10 else f"{peak:.1f}"
            drawing.label(spot, text, ha="left", va="center", size=6.5, color=_NAIL, bbox=box)
    key = f"Force along one nail, and its peak ({FORCE.symbol(section.units)})"
    drawing.keys.append((Line2D([], [], color=_NAIL, linewidth=1.0), key))


def _above(nail: Nail, distance: float, height: float) -> Point:
    (x, y), dip = nail.point_at(distance), np.radians(nail.inclination)
    return x + height * np.sin(dip), y + height * np.cos(dip)
