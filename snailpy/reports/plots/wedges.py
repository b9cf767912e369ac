"""The plot of a wedge analysis: the section with its surfaces, and F against distance."""

import math

from matplotlib.ticker import FuncFormatter, LogLocator, NullFormatter

from snailpy.formats.output.plain_text import factor
from snailpy.reports.plots.canvas import CRITICAL, Canvas
from snailpy.reports.plots.section import SectionDrawing
from snailpy.stability.wedges.results import Result
from snailpy.units import LENGTH


def draw(canvas: Canvas, result: Result) -> None:
    canvas.title(result.model.heading)
    if result.governing is not result:
        opposite = result.governing
        text = f"{_vertical(opposite)} is worse, with a wedge F of {factor(opposite.fs)}."
        canvas.text(f"{text} The surfaces drawn are for the sign as given.", color=CRITICAL)
    draw_surfaces(canvas, result)
    draw_factors(canvas, result)
    canvas.footer(result.model)


def _vertical(result: Result) -> str:
    return result.model.wording.vertical(result.model.earthquake)


def draw_surfaces(
    canvas: Canvas, result: Result, tallest: float = 4.6, brief: bool = False, alone: bool = False
) -> None:
    """With `alone`, only the critical surface."""
    critical = result.critical
    others = [node for node in result.nodes if node.from_toe and node is not critical and not alone]
    points = [point for node in (critical, *others) for point in node.from_toe]
    drawing = SectionDrawing(canvas, result.model, points, tallest)
    key = f"Critical surface (node {critical.node})"
    drawing.line(critical.from_toe, key, color=CRITICAL, linewidth=2.2, zorder=7)
    for node in others:
        key = "Other nodes' worst" if node is others[0] else ""
        drawing.line(node.from_toe, key, color="#8c8c8c", linewidth=0.6, zorder=3)
    drawing.nails(critical.nails)
    drawing.flag(critical)
    drawing.legend(4, brief)


def draw_factors(canvas: Canvas, result: Result) -> None:
    """For the tier that holds the critical surface."""
    units, tier = result.model.units, result.critical.tier
    cases = [case for case in (result, result.opposite_pkh) if case]
    curves = [
        [
            (LENGTH.from_si(node.distance, units), node.fs)
            for node in case.nodes
            if node.fs < math.inf and node.tier == tier
        ]
        for case in cases
    ]
    if not curves[0]:
        return
    axes = canvas.axes(1.5, below=0.45)
    for case, curve, dash in zip(cases, curves, ("o-", "s--"), strict=False):
        colour = "#333333" if case is result else "#999999"
        label = _vertical(case)
        axes.plot(*zip(*curve, strict=True), dash, color=colour, ms=3, linewidth=1, label=label)
    lowest = min(curves[0], key=lambda point: point[1])
    axes.plot(*lowest, "o", color=CRITICAL, markersize=6)
    other = dict(curves[-1])
    for point in curves[0]:
        above = point[1] >= other.get(point[0], 0)
        axes.annotate(
            factor(point[1]),
            point,
            (0, 6 if above else -12),
            textcoords="offset points",
            ha="center",
            size=7,
            color=CRITICAL if point is lowest else "black",
            weight="bold" if point is lowest else "normal",
            bbox={"facecolor": "white", "edgecolor": "none", "pad": 0.4, "alpha": 0.8},
        )
    factors = [fs for curve in curves for _, fs in curve]
    if max(factors) > 5 * min(factors) > 0:
        axes.set_yscale("log")
        decades = math.log10(max(factors) / min(factors))
        axes.yaxis.set_major_locator(LogLocator(subs=(1, 2, 5) if decades < 2 else (1,)))
        axes.yaxis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:g}"))
        axes.yaxis.set_minor_formatter(NullFormatter())
    axes.margins(x=0.06, y=0.25)
    axes.grid(color="#e4e4e4", linewidth=0.5)
    axes.set_xlabel(f"Distance of the node behind the toe ({LENGTH.symbol(units)})")
    axes.set_ylabel(f"Lowest F, tier {tier}" if len(result.model.tiers) > 1 else "Lowest F")
    if len(cases) > 1:
        canvas.legend(list(zip(*axes.get_legend_handles_labels(), strict=True)), 2)
