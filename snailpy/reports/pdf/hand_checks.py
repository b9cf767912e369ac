"""Each hand check as formula, numbers and result."""

from collections.abc import Collection, Sequence
from functools import partial

from snailpy.calculation.checks import Check
from snailpy.calculation.figures import factor_text, outcome, required_text
from snailpy.calculation.parts import Part
from snailpy.reports.pdf import blocks
from snailpy.reports.pdf.blocks import Story
from snailpy.reports.pdf.document import Drawing
from snailpy.reports.pdf.limit_states import CheckLine
from snailpy.reports.plots.calculation import draw_pull_test
from snailpy.reports.text.calculation import Cells, Step, working_steps
from snailpy.units import System

_LINE = 116  # letters, about


def _said(step: Step) -> str:
    sides = dict.fromkeys(filter(None, (step.symbol, step.formula, step.numbers, step.result)))
    return " = ".join(sides) + (f", {step.about}" if step.about else "")


def _working(
    check: Check, steps: Sequence[Step], known: Collection[Step], units: System
) -> list[str]:
    """The given values, each formula and the ratio. Short ones share a line."""
    ratio = f"{factor_text(check)} {'≥' if check.passed else '<'} {required_text(check)}"
    if not steps:
        capacity, demand = (check.quantity.show(v, units) for v in (check.capacity, check.demand))
        return [f"Capacity / demand = {capacity} / {demand} = {ratio}"]
    new, last = [step for step in steps[:-1] if step not in known], steps[-1]
    given = "; ".join(_said(step) for step in new if not step.formula)
    worked = (_said(step) for step in new if step.formula)
    lines: list[str] = []
    for text in filter(None, (given, *worked, f"{last.formula} = {last.numbers} = {ratio}")):
        if lines and len(lines[-1]) + len(text) < _LINE:
            lines[-1] += f";  {text}"
        else:
            lines.append(text)
    return lines


def working_table(lines: Sequence[CheckLine], units: System) -> Story:
    """A value is not worked again if it is as in the row above, or in the static case."""
    rows, earlier, above = [], dict[object, list[Step]](), list[Step]()
    for line in lines:
        check, steps = line.check, working_steps(line.check, units)
        static = earlier.setdefault(check.limit_state, [])
        working = _working(check, steps, [*above, *static], units)
        earlier[check.limit_state], above = static or steps, steps
        # The first page has the clauses of the checks that decide.
        clause = check.clause if check.advisory and len(working) > 1 else ""
        verdict = ("met" if check.passed else "not met") if check.advisory else outcome(check)
        name = "\n".join(filter(None, (check.name, line.section, clause)))
        rows.append([name, "\n".join(working), verdict])
    cells = Cells(["Check", "Formula, numbers and result", ""], [], rows, "<<<")
    failed = [k for k, line in enumerate(lines) if line.fails]
    return [blocks.table(cells, failed=failed, size=6.6, stretched=1)] if rows else []


def worked_part(part: Part, units: System, lines: Sequence[CheckLine] = ()) -> Story:
    """The part's notes, tables and figures, and the working of these lines or else its checks."""
    lines = lines or [CheckLine(check, part.key, "") for check in part.checks]
    body = [*blocks.packed(blocks.part_cells(part, units)), *working_table(lines, units)]
    if part.is_pull_test:
        body.append(Drawing(partial(draw_pull_test, part=part, units=units), 230))
    return blocks.heading(part.title, body, [" ".join(part.notes)])
