"""A conventional wall to scale, beside its pressure diagram."""

import math
from collections.abc import Sequence
from itertools import accumulate
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from snailpy.reports.plots.canvas import CRITICAL, INNER_WIDTH, SOIL_COLOURS, WATER, Canvas, Entry
from snailpy.reports.text.calculation import verdict
from snailpy.units import LENGTH, MOMENT, PRESSURE
from snailpy.version import __version__
from snailpy.walls.inputs import front_of
from snailpy.walls.pressure import Band, moment_about, thrust
from snailpy.walls.sides import WallCalculation, water_depth_behind

_GAP = 0.2  # inches
_SHAPES: dict[str, dict[str, Any]] = {
    "wall": {"facecolor": "#b5b5b5", "edgecolor": "black", "zorder": 4},
    "rib": {"facecolor": "none", "edgecolor": "#555555", "hatch": "///", "zorder": 3},
    "soil": {"facecolor": "none", "edgecolor": "#a08c5f", "hatch": "...", "zorder": 2},
}
_BANDS = {
    "soil": "#d9b877",
    "minimum": "#efe0b9",
    "water": "#a9d0f5",
    "earthquake": "#e9a3a3",
    "hydrodynamic": "#5f8fc4",
    "line load": "#c7b3e0",
}


def draw(canvas: Canvas, result: WallCalculation) -> None:
    canvas.title(result.title)
    canvas.text(f"{result.kind}. {verdict(result.checks.values()) if result.checks else ''}")
    draw_wall(canvas, result)
    canvas.text(f"snailpy {__version__}", size=7, color="#555555")


def draw_wall(canvas: Canvas, result: WallCalculation) -> None:
    sketch, size = result.sketch, LENGTH.size(result.units)
    xs, ys = zip(*(p for _, points in (*sketch.shapes, *sketch.lines) for p in points), strict=True)
    span, rise = max(ys) - min(ys), math.tan(math.radians(result.wall.backfill.slope))
    widths = (0.5, 0.3, 0.2) if sketch.moments else (0.6, 0.4)
    inches = widths[0] * (INNER_WIDTH + _GAP) - _GAP
    bottom, top = sketch.bottom - 0.08 * span, max(ys) + span * (0.22 + min(0.7 * rise, 0.4))
    per_inch = max((max(xs) - min(xs) + 0.5 * span) / inches, (top - bottom) / 3.6)
    left = min(xs) - 0.4 * (per_inch * inches - max(xs) + min(xs))
    panels = canvas.row((top - bottom) / per_inch, widths, _GAP)
    for axes in panels:
        axes.set_ylim(bottom / size, top / size)
        axes.tick_params(labelleft=axes is panels[0])
    panels[0].set_xlim(left / size, (left + per_inch * inches) / size)
    panels[0].set_xlabel(f"Distance ({LENGTH.symbol(result.units)})")
    panels[0].set_ylabel(f"Height ({LENGTH.symbol(result.units)})")
    keys = _section(panels[0], result, left, left + per_inch * inches, bottom, span)
    keys += _pressures(panels[1], result)
    if sketch.moments:
        heights, moments = np.array(sketch.moments).T
        panels[2].fill_betweenx(
            heights / size, moments / MOMENT.size(result.units), color="#c9dbd3"
        )
        panels[2].axvline(0, color="black", linewidth=0.6)
        panels[2].set_xlabel(f"Moment ({MOMENT.symbol(result.units)})")
    canvas.legend(keys, 4)


def _section(
    axes: Axes, result: WallCalculation, left: float, right: float, bottom: float, span: float
) -> list[Entry]:
    sketch, wall, size = result.sketch, result.wall, LENGTH.size(result.units)
    (x0, y0), front = sketch.ground, front_of(wall)
    y1 = y0 + (right - x0) * math.tan(math.radians(wall.backfill.slope))
    outline = next(points for kind, points in sketch.shapes if kind == "wall")
    foot = max(x for x, y in outline if y <= 0)
    inside = min(x0, foot)

    def scaled(points: Sequence[tuple[float, float]]) -> Any:
        return np.array(points, dtype=float).T / size

    rise = math.tan(math.radians(front.slope))
    toe = (min(0.0, inside), sketch.front_ground)
    low = [(left, toe[1] + rise * (toe[0] - left)), toe, (inside, sketch.front_ground)]
    bottom = min(bottom, low[0][1])
    surface = [*low, (x0, y0), (right, y1)]
    axes.fill(
        *scaled([*surface, (right, bottom), (left, bottom)]), color=SOIL_COLOURS[0], linewidth=0
    )
    for ground in (low, surface[2:]):
        axes.plot(*scaled(ground), color="black", linewidth=0.9)
    for depth in accumulate(layer.thickness or 0 for layer in wall.backfill.soil[:-1]):
        axes.plot(
            *scaled([(inside, y0 - depth), (right, y0 - depth)]), color="#8a7f6a", linewidth=0.6
        )
    keys: dict[str, Any] = {}
    for water, ends in (
        (water_depth_behind(wall), (inside, right)),
        (front.water_depth, (left, inside)),
    ):
        if water is not None:
            level = [(x, y0 - water) for x in ends]
            keys["Water level"] = axes.plot(*scaled(level), "-.", color=WATER, linewidth=1)[0]
    if wall.backfill.surcharge:
        band = [*surface[2:], (right, y1 + 0.05 * span), (x0, y0 + 0.05 * span)]
        label = f"Surcharge {PRESSURE.show(wall.backfill.surcharge, result.units)}"
        keys[label] = axes.fill(
            *scaled(band), facecolor="#ece6f4", edgecolor="#6b4c9a", hatch="||||", linewidth=0.5
        )[0]
    if load := getattr(wall, "line_load", None):
        y = y0 + (y1 - y0) * load.distance / (right - x0) + 0.03 * span
        keys["Line load"] = axes.plot(
            *scaled([(x0 + load.distance, y)]), "v", color="#6b4c9a", markersize=9
        )[0]
    for kind, points in sketch.shapes:
        drawn = axes.fill(*scaled(points), linewidth=0.7, **_SHAPES[kind])[0]
        keys |= {"soil": {"Soil counted as weight": drawn}, "rib": {"Counterfort": drawn}}.get(
            kind, {}
        )
    for role, points in sketch.lines:
        axes.plot(
            *scaled(points),
            "-" if role == "steel" else "--",
            color="#333333",
            linewidth=1,
            zorder=5,
        )
    return [(handle, label) for label, handle in keys.items()]


def _pressures(axes: Axes, result: WallCalculation) -> list[Entry]:
    """Horizontal pressures stacked by kind: the backfill's to the right, the front's left."""
    sketch, units = result.sketch, result.units
    size, kinds = LENGTH.size(units), set()
    keys: list[Entry] = []
    sides = (
        (sketch.behind, sketch.plane_top or sketch.ground[1], 1),
        (sketch.in_front, sketch.front_ground, -1),
    )
    for bands, top, sign in sides:
        edges = sorted({depth for band in bands for depth in (band.top, band.bottom)})
        depths = np.array([depth + side for depth in edges for side in (-1e-9, 1e-9)])
        before = np.zeros(len(depths))
        for kind, colour in _BANDS.items():
            if alike := [band for band in bands if band.kind == kind]:
                after = before + sign * sum(
                    _across(band, depths) for band in alike
                ) / PRESSURE.size(units)
                axes.fill_betweenx(
                    (top - depths) / size,
                    before,
                    after,
                    facecolor=colour,
                    edgecolor="#555555",
                    linewidth=0.5,
                )
                before = after
                kinds.add(kind)
        if thrust(bands) > 0:
            height = moment_about(bands, top) / thrust(bands) / size
            arrow = {"arrowstyle": "-|>", "color": CRITICAL}
            axes.annotate(
                "", (0, height), (sign * 0.9 * np.abs(before).max(), height), arrowprops=arrow
            )
            keys = [(Line2D([], [], color=CRITICAL), "Line of action")]
    axes.axvline(0, color="black", linewidth=0.6)
    axes.locator_params(axis="x", nbins=4)
    axes.set_xlabel(f"Horizontal pressure ({PRESSURE.symbol(units)})")
    return [
        (Patch(color=_BANDS[kind]), f"{kind.capitalize()} pressure")
        for kind in _BANDS
        if kind in kinds
    ] + keys


def _across(band: Band, depths: Any) -> Any:
    pressures = np.interp(
        depths, (band.top, band.bottom), (band.upper, band.lower), left=0, right=0
    )
    return pressures * math.cos(math.radians(band.dip))
