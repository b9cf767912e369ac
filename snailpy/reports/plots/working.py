"""The critical surface worked through: its free bodies, and each nail's capacity."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
import shapely
from matplotlib.axes import Axes
from matplotlib.lines import Line2D

from snailpy.model.geometry import Point
from snailpy.reports.package.contents import Appendix
from snailpy.reports.plots.canvas import CRITICAL, INNER_WIDTH, SOIL_COLOURS, WATER, Canvas
from snailpy.reports.plots.section import NAIL_STYLES
from snailpy.stability.wedges.bodies import FreeBody
from snailpy.units import FORCE, LENGTH

LEVELS_PER_FIGURE = 30
_MARGIN, _ARROW, _TALLEST = 0.62, 0.34, 1.9  # inches
# Where each force is drawn, as a share of the side that it acts on.
_HEIGHTS = {"U3": 0.15, "P": 0.5, "C3": 0.85, "Ut": 0.1, "E": 0.45, "Ct": 0.9, "PD": 1.0}
_INK = {
    "U": WATER,
    "U3": WATER,
    "Ut": WATER,
    "Pw": WATER,
    "T": "#00795a",
    "P": "#1b2a8f",
    "N": CRITICAL,
    "S": CRITICAL,
}


def draw_free_bodies(canvas: Canvas, bodies: Sequence[FreeBody]) -> None:
    """The wedges pulled apart, all to one scale. Arrows show direction only."""
    boxes = np.array([shapely.MultiPoint(body.outline).bounds for body in bodies])
    widths, bottom, top = boxes[:, 2] - boxes[:, 0], boxes[:, 1].min(), boxes[:, 3].max()
    scale = min((INNER_WIDTH - 2 * _MARGIN * len(bodies)) / widths.sum(), _TALLEST / (top - bottom))
    height = (top - bottom) * scale + 2 * _MARGIN + 0.3
    axes = canvas.axes(height, below=0.0)
    axes.set(xlim=(0, INNER_WIDTH), ylim=(-_MARGIN - 0.3, height - _MARGIN - 0.3))
    axes.set_axis_off()
    left = (INNER_WIDTH - widths.sum() * scale - 2 * _MARGIN * (len(bodies) - 1)) / 2
    middles = []
    for body, box, width in zip(bodies, boxes, widths, strict=True):
        shift = np.array([left, 0]) - np.array([box[0], bottom]) * scale
        _Body(axes, body, scale, shift).draw()
        middles.append(left + width * scale / 2)
        left += width * scale + 2 * _MARGIN
    lowest = min(0.0, *(text.get_position()[1] for text in axes.texts))
    for body, x in zip(bodies, middles, strict=True):
        axes.text(x, lowest - 0.3, body.name, ha="center", weight="bold")


class _Body:
    """One wedge, in inches."""

    def __init__(self, axes: Axes, body: FreeBody, scale: float, shift: Any) -> None:
        self.axes, self.body, self.scale, self.shift = axes, body, scale, shift
        self.points = self._placed(body.outline)

    def _placed(self, points: Sequence[Point] | Point) -> Any:
        return np.array(points) * self.scale + self.shift

    def _arrow(self, symbol: str, start: Any, end: Any, label_at: Any | None) -> None:
        """`label_at` is the end to label, if any; the label moves on outward until it is clear."""
        colour = _INK.get(symbol, "black")
        style = {"arrowstyle": "-|>", "color": colour, "linewidth": 0.9, "shrinkA": 0, "shrinkB": 0}
        self.axes.annotate("", end, start, arrowprops=style | {"mutation_scale": 8})
        if label_at is None:
            return
        outward = (2 * label_at - start - end) / np.hypot(*(end - start))
        taken = [np.array(text.get_position()) for text in self.axes.texts if text.get_text()]
        spots = (label_at + outward * step for step in np.arange(0.1, 2, 0.04))
        spot = next(
            s for s in spots if all((abs(s - other) > (0.2, 0.15)).any() for other in taken)
        )
        box = {"facecolor": "white", "edgecolor": "none", "pad": 0.2, "alpha": 0.8}
        self.axes.text(spot[0], spot[1], symbol, color=colour, ha="center", va="center", bbox=box)

    def _towards(self, symbol: str, place: Any, direction: Any) -> None:
        start = place - _ARROW * direction
        self._arrow(symbol, start, place, start)

    def _along(self, symbol: str, middle: Any, direction: Any, labelled: int = 1) -> None:
        ends = middle - _ARROW / 2 * direction, middle + _ARROW / 2 * direction
        self._arrow(symbol, *ends, ends[labelled])

    def draw(self) -> None:
        points, body = self.points, self.body
        self.axes.fill(*points.T, facecolor=SOIL_COLOURS[0], edgecolor="black", linewidth=0.8)
        shape, base = shapely.make_valid(shapely.Polygon(points)), points[1] - points[0]
        along = base / np.hypot(*base)
        normal = np.array([-along[1], along[0]])
        nails = [load for load in body.loads if load.at]
        for load in body.loads:
            direction = np.array([load.fx, load.fy]) / math.hypot(load.fx, load.fy)
            if load.at:
                start = self._placed(load.at)
                end = start + 0.8 * _ARROW * direction
                self._arrow("T", start, end, end if load is nails[0] else None)
            elif load.symbol in ("W", "K"):
                start = np.array(shape.centroid.coords[0])
                end = start + _ARROW * direction
                self._arrow(load.symbol, start, end, end)
            else:
                self._on_a_side(load.symbol, direction)
        self._towards("N", points[0] + 0.55 * base - 0.02 * normal, normal)
        if body.wet_base:
            self._towards("U", points[0] + 0.25 * base - 0.02 * normal, normal)
        self._along("S", points[0] + 0.8 * base - 0.08 * normal, along)

    def _on_a_side(self, symbol: str, direction: Any) -> None:
        points, name = self.points, self.body.name
        tops = points[2:][np.argsort(points[2:, 0], kind="stable")]
        if symbol in ("Q", "Pw"):
            x = points[0, 0] + (points[1, 0] - points[0, 0]) * (0.65 if symbol == "Q" else 0.15)
            self._towards(symbol, np.array([x, np.interp(x, *tops.T) + 0.02]), direction)
            return
        on_right = name == "Passive wedge" or (
            symbol in ("U3", "C3", "P") and name == "Lower wedge"
        )
        foot, head = (points[1], tops[-1]) if on_right else (points[0], tops[0])
        if symbol in ("Ut", "Ct", "E", "PD") and not on_right:
            head = self._placed(self.body.toe)
        share = _HEIGHTS[symbol]
        place = (
            foot + share * (head - foot) + (0.08 if on_right else -0.08, 0.15 * (symbol == "PD"))
        )
        if symbol in ("C3", "Ct"):
            self._along(symbol, place, direction, labelled=int(direction[1] > 0))
        elif symbol in ("PD", "P") and (direction[0] > 0) == on_right:  # it pulls
            self._along(symbol, place + _ARROW / 2 * direction, direction)
        else:
            self._towards(symbol, place, direction)


def draw_capacities(canvas: Canvas, package: Appendix, levels: range) -> None:
    """A small panel for each of these levels, counted from 0, all to the same scales."""
    units, forces = package.worked.model.units, package.worked.critical.nails
    sizes = LENGTH.size(units), FORCE.size(units)
    curves = [np.array(curve) / sizes for curve in package.capacities]
    longest, strongest = np.max([curve.max(axis=0) for curve in curves], axis=0)
    across = len(levels) if len(levels) <= 4 else 3 if len(levels) == 6 else 5
    for first in levels[::across]:
        last_row = first + across >= levels.stop
        panels = canvas.row(0.85, [1 / across] * across, gap=0.12, below=0.45 if last_row else 0.05)
        for k, axes in enumerate(panels, first):
            axes.set_visible(k in levels)
            if k not in levels:
                continue
            nail, colour = forces[k], NAIL_STYLES[forces[k].control]["color"]
            axes.fill_between(*curves[k].T, facecolor="#e6e6e6", edgecolor="#555555", linewidth=0.7)
            label = f"{nail.level}: not crossed"
            if nail.crossing is not None:
                x, y = nail.crossing / sizes[0], nail.capacity / sizes[1]
                axes.plot(
                    [x, x], [0, y], "-o", color=colour, markevery=[1], markersize=4, clip_on=False
                )
                label = f"{nail.level}: {y:.4g}, {nail.control}"
            axes.text(0.04, 0.94, label, transform=axes.transAxes, va="top", size=7)
            axes.set(xlim=(0, 1.03 * longest), ylim=(0, 1.4 * strongest or 1))
            axes.locator_params(nbins=4)
            axes.tick_params(labelleft=k == first, labelbottom=last_row, labelsize=7)
        panels[0].set_ylabel(FORCE.symbol(units))
    panels[0].set_xlabel(f"From the head ({LENGTH.symbol(units)})")
    crossing = Line2D([], [], color="#555555", marker="o", markersize=4)
    canvas.legend(
        [
            (
                crossing,
                "Crossing of the critical surface; each label gives level, capacity and control",
            )
        ],
        1,
    )
