"""The checks against what each requires, and a pull-out test's curves."""

from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from matplotlib.ticker import FuncFormatter, NullFormatter

from snailpy.calculation.figures import factor_text, outcome
from snailpy.calculation.parts import Calculation, Part
from snailpy.reports.plots.canvas import CRITICAL, Canvas
from snailpy.units import DIAMETER, FORCE, System

_FULL_SCALE = 3.0
_PASSING, _FAILING, _ADVISORY = "#9cc3b0", "#e9a3a3", "#d9d9d9"


def draw(canvas: Canvas, result: Calculation) -> None:
    canvas.title(": ".join(filter(None, (result.title, result.section))))
    if result.checks:
        canvas.text(result.judgement.headline)
    checks = list(result.checks.values())
    room = min(max(1.5, 0.055 * max((len(check.name) for check in checks), default=0)), 3.0)
    axes = canvas.axes(0.2 * len(checks) + 0.2, below=0.5, left=room)
    shares = [min(check.margin, _FULL_SCALE) for check in checks]
    colours = [_ADVISORY if c.advisory else _PASSING if c.passed else _FAILING for c in checks]
    axes.barh([check.name for check in checks], shares, color=colours, height=0.7)
    for k, check in enumerate(checks):
        text = f"{factor_text(check)}, required {check.required:g}"
        if check.advisory or check.verdict != "pass":
            text += f": {outcome(check)}"
        axes.text(0.03, k, text, va="center", size=7)
    axes.axvline(1, color=CRITICAL, linewidth=1)
    axes.set(xlim=(0, _FULL_SCALE), ylim=(len(checks) - 0.4, -0.6))
    axes.set_xlabel("Factor over required factor")
    for part in result.parts:
        if part.is_pull_test:
            draw_pull_test(canvas, part, result.units)


class _Reading(NamedTuple):
    """In the units of the plot. `minutes` is 0 where no time was given."""

    hold: float
    load: float
    minutes: float
    movement: float


def _readings(part: Part, units: System) -> Iterator[_Reading]:
    table = next(table for table in part.tables if table.key == "readings")
    for row in table.rows:
        cells = {c.key: float(cell or 0) for c, cell in zip(table.columns, row, strict=True)}
        load = FORCE.from_si(cells["load"], units)
        movement = DIAMETER.from_si(cells["movement"], units)
        yield _Reading(cells["hold"], load, cells["minutes"], movement)


def draw_pull_test(canvas: Canvas, part: Part, units: System) -> None:
    """Load against movement, and each hold's creep against the logarithm of time."""
    readings = list(_readings(part, units))
    moves, loads = [each.movement for each in readings], [each.load for each in readings]
    axes = canvas.axes(2.4)
    axes.plot(moves, loads, "o-", color="#333333", markersize=3, linewidth=1)
    axes.set_xlabel(f"Movement ({DIAMETER.symbol(units)})")
    axes.set_ylabel(f"Test load ({FORCE.symbol(units)})")
    axes.grid(color="#e4e4e4", linewidth=0.5)
    timed = groupby((each for each in readings if each.minutes), lambda each: each.hold)
    holds = [held for _, hold in timed if len(held := list(hold)) > 1]
    if not holds:
        return
    axes = canvas.axes(1.4)
    for hold in holds:
        minutes = [each.minutes for each in hold]
        creep = [each.movement - hold[0].movement for each in hold]
        label = f"{hold[0].load:.4g} {FORCE.symbol(units)}"
        axes.semilogx(minutes, creep, "o-", markersize=3, linewidth=1, label=label)
    axes.xaxis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:g}"))
    axes.xaxis.set_minor_formatter(NullFormatter())
    axes.set_xlabel("Time under load (minutes)")
    axes.set_ylabel(f"Creep ({DIAMETER.symbol(units)})")
    axes.grid(color="#e4e4e4", linewidth=0.5, which="both")
    canvas.legend(list(zip(*axes.get_legend_handles_labels(), strict=True)), 6)
