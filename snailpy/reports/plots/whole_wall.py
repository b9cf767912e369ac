"""A whole wall's design: its elevation, and the governing F along it."""

from snailpy.calculation.kinds import Kind
from snailpy.designing.results import WallDesign
from snailpy.reports.plots.canvas import Canvas
from snailpy.reports.plots.elevation import FactorAt, draw_along_the_wall, draw_elevation


def draw(canvas: Canvas, result: WallDesign) -> None:
    first = result.designs[0].section.model
    canvas.title(first.title)
    if result.schedule is None:
        canvas.text(result.limit or "The sections have no stations, so there is no elevation.")
        return
    factors = [
        FactorAt(each.section.model.station or 0.0, check.case, check)
        for each in result.designs
        if each.best and each.best.checks
        for check in each.best.checks.checks.values()
        if check.kind == Kind.OVERALL
    ]
    draw_elevation(canvas, result.schedule)
    draw_along_the_wall(canvas, factors, first.units)
    canvas.footer(first)
