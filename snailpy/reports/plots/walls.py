"""A conventional wall to scale, beside its pressure diagram."""

import math
from collections.abc import Sequence
from itertools import accumulate
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from snailpy.reports.plots.canvas import INNER_WIDTH, SOIL_COLOURS, WATER, Canvas, Entry
from snailpy.reports.plots.drafting import Labeller
from snailpy.reports.plots.pressures import draw_moments, draw_pressures
from snailpy.units import LENGTH, PRESSURE
from snailpy.version import __version__
from snailpy.walls.inputs import front_of
from snailpy.walls.sides import WallCalculation, water_depth_behind

_GAP = 0.2  # inches
_SHAPES: dict[str, dict[str, Any]] = {
    "wall": {"facecolor": "#b5b5b5", "edgecolor": "black", "zorder": 4},
    "rib": {"facecolor": "none", "edgecolor": "#555555", "hatch": "///", "zorder": 3},
    "soil": {"facecolor": "none", "edgecolor": "#a08c5f", "hatch": "...", "zorder": 2},
}


def draw(canvas: Canvas, result: WallCalculation) -> None:
    canvas.title(result.title)
    canvas.text(f"{result.kind}. {result.judgement.headline if result.checks else ''}")
    draw_wall(canvas, result)
    canvas.text(f"snailpy {__version__}", size=7, color="#555555")


def draw_wall(canvas: Canvas, result: WallCalculation) -> None:
    sketch, size = result.sketch, LENGTH.size(result.units)
    xs, ys = zip(*(p for _, points in (*sketch.shapes, *sketch.lines) for p in points), strict=True)
    span, rise = max(ys) - min(ys), math.tan(math.radians(result.wall.backfill.slope))
    widths = (0.38, 0.4, 0.22) if sketch.moments else (0.55, 0.45)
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
    labellers = [
        Labeller(axes, share * (INNER_WIDTH + _GAP) - _GAP, (top - bottom) / per_inch)
        for axes, share in zip(panels, widths, strict=True)
    ]
    thrusts = draw_pressures(labellers[1], result)
    if sketch.moments:
        draw_moments(labellers[2], result)
    canvas.legend(keys, 4)
    canvas.legend(thrusts, 2)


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
