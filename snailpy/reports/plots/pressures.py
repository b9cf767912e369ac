"""A conventional wall's diagrams of pressure and moment, with each thrust and peak labelled."""

import math
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from snailpy.model.geometry import Point
from snailpy.reports.plots.canvas import CRITICAL, Entry
from snailpy.reports.plots.drafting import Labeller
from snailpy.units import LENGTH, LINE_LOAD, MOMENT, PRESSURE, System, rounded
from snailpy.walls.pressure import PressureBand, moment_about, thrust
from snailpy.walls.sides import WallCalculation

_BANDS = {
    "soil": "#d9b877",
    "minimum": "#efe0b9",
    "water": "#a9d0f5",
    "earthquake": "#e9a3a3",
    "hydrodynamic": "#5f8fc4",
    "line load": "#c7b3e0",
}
_LEAST_PEAK = 0.03  # of the greatest
_DOT: dict[str, Any] = {"linestyle": "none", "marker": "o", "markersize": 2.5, "color": "black"}


class _Side(NamedTuple):
    bands: Sequence[PressureBand]
    top: float  # m, the height from which the bands hang
    sign: int  # 1 behind the wall, and -1 in front


def draw_pressures(labeller: Labeller, result: WallCalculation) -> list[Entry]:
    """Horizontal pressures stacked by kind: the backfill's to the right, the front's left.

    Gives the key, with each kind's own thrust.
    """
    axes, sketch, units = labeller.axes, result.sketch, result.units
    behind = _Side(sketch.behind, sketch.plane_top or sketch.ground[1], 1)
    sides = [s for s in (behind, _Side(sketch.in_front, sketch.front_ground, -1)) if s.bands]
    outlines = [_stack(axes, side, units) for side in sides]
    _set_width(axes, [pressure for outline in outlines for pressure, _ in outline], 0.3)
    axes.set_xlabel(f"Horizontal pressure ({PRESSURE.symbol(units)})")
    pushing = [side for side in sides if thrust(side.bands) > 0]
    tails = [_draw_thrust(labeller, side, units) for side in pushing]
    _label_peaks(labeller, [peak for outline in outlines for peak in _peaks(outline)])
    for side, tail in zip(pushing, tails, strict=True):
        text = _thrust_text(side.bands, side.top, units).replace(" at", "\nat")
        labeller.add(tail, text, side.sign, CRITICAL)
    keys = [key for side in sides for key in _keys(side, units)]
    if pushing:
        keys.append((Line2D([], [], color=CRITICAL), "Whole horizontal thrust, at its height"))
    return keys


def draw_moments(labeller: Labeller, result: WallCalculation) -> None:
    axes, units = labeller.axes, result.units
    heights, moments = (
        np.array(result.sketch.moments) / (LENGTH.size(units), MOMENT.size(units))
    ).T
    axes.fill_betweenx(heights, moments, facecolor="#c9dbd3", edgecolor="#555555", linewidth=0.5)
    _set_width(axes, moments.tolist(), 0.15)
    axes.set_xlabel(f"Moment ({MOMENT.symbol(units)})")
    _label_peaks(labeller, _peaks(list(zip(moments.tolist(), heights.tolist(), strict=True))))


def _set_width(axes: Axes, values: Sequence[float], spare: float) -> None:
    low, high = min([0.0, *values]), max([0.0, *values])
    room = spare * (high - low) or 1.0
    axes.set_xlim(low - (room if low < -0.01 * high else 0.1 * room), high + room)
    axes.axvline(0, color="black", linewidth=0.6)
    axes.locator_params(axis="x", nbins=4)


def _stack(axes: Axes, side: _Side, units: System) -> list[Point]:
    """Draw one side, and give its outline in the units of the plot."""
    edges = sorted({depth for band in side.bands for depth in (band.top, band.bottom)})
    depths = np.array([depth + nudge for depth in edges for nudge in (-1e-9, 1e-9)])
    heights, before = (side.top - depths) / LENGTH.size(units), np.zeros(len(depths))
    for kind, colour in _BANDS.items():
        if alike := [band for band in side.bands if band.kind == kind]:
            added = sum(_across(band, depths) for band in alike) / PRESSURE.size(units)
            after = before + side.sign * added
            style: dict[str, Any] = {"facecolor": colour, "edgecolor": "#555555", "linewidth": 0.5}
            axes.fill_betweenx(heights, before, after, **style)
            before = after
    return list(zip(before.tolist(), heights.tolist(), strict=True))


def _across(band: PressureBand, depths: Any) -> Any:
    ends = (band.top, band.bottom), (band.upper, band.lower)
    return np.interp(depths, *ends, left=0, right=0) * math.cos(math.radians(band.dip))


def _peaks(outline: Sequence[Point]) -> list[Point]:
    """Each (value, height) further from zero than those above and below; of a flat, its top."""
    least = _LEAST_PEAK * max(abs(value) for value, _ in outline)
    steps = [(0.0, 0.0)]
    for point in outline:
        if abs(point[0] - steps[-1][0]) > 1e-5 * least:
            steps.append(point)
    values = [*(value for value, _ in steps), 0.0]
    return [
        (value, height)
        for k, (value, height) in enumerate(steps)
        if abs(value) > least and all(value * (value - values[k + way]) > 0 for way in (-1, 1))
    ]


def _label_peaks(labeller: Labeller, peaks: Sequence[Point]) -> None:
    for value, height in peaks:
        labeller.axes.plot(value, height, **_DOT)
        labeller.keep_clear((value, height), (value, height))
    for value, height in peaks:
        labeller.add((value, height), rounded(abs(value)), 1 if value > 0 else -1)


def _draw_thrust(labeller: Labeller, side: _Side, units: System) -> Point:
    """An arrow on its line of action. Gives its tail."""
    height = LENGTH.from_si(moment_about(side.bands, side.top) / thrust(side.bands), units)
    left, right = labeller.axes.get_xlim()
    tail = side.sign * 0.2 * (right - left), height
    arrow = {"arrowstyle": "-|>", "color": CRITICAL, "shrinkA": 0, "shrinkB": 0}
    labeller.axes.annotate("", (0, height), tail, arrowprops=arrow, annotation_clip=False)
    labeller.keep_clear((0, height), tail)
    return tail


def _thrust_text(bands: Sequence[PressureBand], top: float, units: System) -> str:
    force = thrust(bands)
    height = round(LENGTH.from_si(moment_about(bands, top) / force, units), 2) + 0.0
    return f"{LINE_LOAD.show(force, units)} at {height:.2f} {LENGTH.symbol(units)}"


def _keys(side: _Side, units: System) -> Iterator[Entry]:
    for kind, colour in _BANDS.items():
        if (alike := [band for band in side.bands if band.kind == kind]) and thrust(alike):
            name = kind.capitalize() if side.sign > 0 else f"{kind.capitalize()} in front"
            handle = Patch(facecolor=colour, edgecolor="#555555", linewidth=0.5)
            yield handle, f"{name}: {_thrust_text(alike, side.top, units)}"
