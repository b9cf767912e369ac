"""F against one varied value as a curve, or against two as contours."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.ticker import MaxNLocator

from snailpy.designing.sweep_results import Array, Sweep
from snailpy.reports.plots.canvas import CRITICAL, Canvas


def draw(canvas: Canvas, sweep: Sweep, grid: Array, target: float) -> None:
    """`grid` is `sweep.grid()`. Axes with a single value are left out."""
    names = [name for name, values in sweep.axes.items() if len(values) > 1]
    grid = np.ma.masked_invalid(grid.squeeze())
    lines = []
    for axis, name in enumerate(names):
        values, order = np.unique(sweep.axes[name], return_index=True)
        grid = grid.take(order, axis)
        lines.append(values)
    section = sweep.section.model
    canvas.title(section.heading)
    axes = canvas.axes(4.0, below=0.45, right=0.9 * (len(names) - 1))
    labels = [sweep.label(name) for name in names]
    axes.set_xlabel(labels[0])
    which = "Governing F" if sweep.governing else "Wedge F"
    if len(names) == 1:
        axes.plot(lines[0], grid, "o-" if len(grid) <= 60 else "-", color="#333333", markersize=3)
        axes.update_datalim([(lines[0][0], target), (lines[0][-1], target)])
        axes.axhline(target, color=CRITICAL, linewidth=1.5)
        axes.set_ylabel(which)
        axes.grid(color="#e4e4e4", linewidth=0.5)
    else:
        axes.set_ylabel(labels[1])
        _contours(axes, lines[0], lines[1], grid.T, target, which)
    reached = grid.count() and grid.min() <= target <= grid.max()
    beyond = "" if reached else " (no layout crosses it)"
    keys = [(Line2D([], [], color=CRITICAL, linewidth=1.8), f"Target F = {target:g}{beyond}")]
    blank = [(Patch(facecolor="white", edgecolor="grey"), "Impossible, or no finite F")]
    canvas.legend([*keys, *blank * bool(np.ma.is_masked(grid))], 2)
    sign = f"F is for the worse sign of {section.wording.name('earthquake.kv')}."
    canvas.footer(section, sign if section.earthquake.kv else "")


def _contours(axes: Axes, xs: Array, ys: Array, grid: Array, target: float, which: str) -> None:
    if not grid.count() or min(grid.shape) < 2:
        return
    low, high = float(grid.min()), float(grid.max())
    top = min(high, max(3 * target, 2 * low))
    levels = MaxNLocator(12, steps=[1, 2, 5, 10]).tick_values(low, max(top, low + 0.01))
    extend = "max" if high > levels[-1] else "neither"
    filled = axes.contourf(xs, ys, grid, levels, cmap="YlGnBu", alpha=0.6, extend=extend)
    axes.clabel(axes.contour(filled, colors="#333333", linewidths=0.4), fontsize=7, fmt="%.3g")
    if low < target < high:
        axes.contour(xs, ys, grid, [target], colors=CRITICAL, linewidths=2)
    axes.figure.colorbar(filled, cax=axes.inset_axes((1.03, 0, 0.03, 1)), label=which)
