"""The governing mechanism, each other method's surface, and their nail forces level by level."""

from typing import Any

from matplotlib.ticker import MaxNLocator

from snailpy.formats.output.plain_text import factor
from snailpy.reports.plots.canvas import CRITICAL, Canvas
from snailpy.reports.plots.mechanism import draw_mechanism
from snailpy.reports.plots.section import SectionDrawing
from snailpy.reports.plots.stress_field import draw_stress_field
from snailpy.reports.text.proof import in_brief
from snailpy.reports.text.stability import about_the_mechanism, headline
from snailpy.reports.text.verification import crack_text
from snailpy.stability.results import Verification
from snailpy.stability.slices.results import SliceResult
from snailpy.units import FORCE

_STYLES: dict[str, dict[str, Any]] = {
    "Wedge, grid": {"color": CRITICAL, "linestyle": "-", "marker": "o"},
    "Wedge, refined": {"color": "#e07b00", "linestyle": (0, (1, 1)), "marker": "v"},
    "Bishop, circle": {"color": "#00795a", "linestyle": (0, (5, 1.5)), "marker": "s"},
    "Spencer, circle": {"color": "#1b2a8f", "linestyle": (0, (5, 1, 1, 1)), "marker": "D"},
    "Spencer, polyline": {"color": "#a01a9c", "linestyle": "-", "marker": "^"},
}


def draw(canvas: Canvas, result: Verification) -> None:
    canvas.title(result.model.heading)
    stability, mechanism = result.stability, result.limit_analysis
    if stability and mechanism:
        canvas.text(headline(stability), size=10, weight="bold")
        canvas.text(about_the_mechanism(stability, result.model))
        draw_mechanism(canvas, result.model, mechanism, tallest=4.0, proved=stability.proved_fs)
        if stability.proof and (field := stability.proof.stress_field):
            canvas.text("The proof", size=10, weight="bold")
            canvas.text(in_brief(stability))
            draw_stress_field(canvas, result.model, field, mechanism.from_toe, 4.0)
        canvas.text("For comparison", size=10, weight="bold")
    draw_methods(canvas, result, 3.0 if mechanism else 4.6, brief=bool(mechanism))
    _draw_forces(canvas, result)
    canvas.footer(result.model, crack_text(result))


def draw_methods(
    canvas: Canvas, result: Verification, tallest: float = 4.6, brief: bool = False
) -> None:
    points = [point for slip in result.methods.values() for point in slip.from_toe]
    drawing = SectionDrawing(canvas, result.model, points, tallest)
    for name, slip in result.methods.items():
        style = _STYLES[name] | {"marker": ""}
        key = f"{name}: F = {factor(slip.fs)}"
        if isinstance(slip, SliceResult) and not slip.circle and not slip.admissible:
            key += ", not admissible"
        drawing.line(slip.from_toe, key, linewidth=1.5, zorder=7, **style)
    drawing.nails(None)
    drawing.legend(3, brief)


def _draw_forces(canvas: Canvas, result: Verification) -> None:
    units, count = result.model.units, len(result.model.nails)
    if not count:
        return
    axes = canvas.axes(min(1.2 + 0.05 * count, 2.4), below=0.45)
    for name, slip in result.methods.items():
        forces = [FORCE.from_si(nail.force, units) for nail in slip.nails]
        axes.plot(
            forces, range(1, count + 1), linewidth=0.9, ms=3.5, clip_on=False, **_STYLES[name]
        )
    axes.set_ylim(count + 0.5, 0.5)
    axes.set_xlim(left=0)
    axes.yaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
    axes.grid(color="#e4e4e4", linewidth=0.5)
    axes.set_xlabel(f"Force in one nail at each method's surface ({FORCE.symbol(units)})")
    axes.set_ylabel("Level")
