"""A design's best layout, with the mechanism that governs it."""

from snailpy.calculation.verdicts import Verdict
from snailpy.designing.results import Design
from snailpy.reports.plots.canvas import Canvas
from snailpy.reports.plots.mechanism import draw_mechanism
from snailpy.reports.plots.section import SectionDrawing
from snailpy.reports.text.design import what_governs


def draw(canvas: Canvas, result: Design) -> None:
    best, section = result.best, (result.best or result).section.model
    canvas.title(section.heading)
    canvas.text(what_governs(best) if best else f"No layout passes. {result.limit}")
    if best and best.stability and best.stability.mechanism:
        found = best.stability
        verdict: Verdict | None = None if found.is_prescribed else "pass"
        draw_mechanism(
            canvas,
            found.section or section,
            found.mechanisms[0],
            verdict=verdict,
            proved=found.proved_fs,
        )
    else:
        drawing = SectionDrawing(canvas, section, [], 4.6)
        drawing.nails(None)
        drawing.legend(4, False)
    canvas.footer(section)
