"""What a nailed wall's first page says of the case with the least margin."""

import math
from collections.abc import Sequence
from functools import partial

from reportlab.platypus import Flowable

from snailpy.calculation.figures import at_least, both_bounds, outcome, required_text
from snailpy.calculation.parts import Calculation
from snailpy.formats.output.plain_text import factor
from snailpy.reports.package.contents import Case, Package
from snailpy.reports.pdf import blocks, styles
from snailpy.reports.pdf.blocks import Story
from snailpy.reports.pdf.document import Drawing
from snailpy.reports.pdf.front import Summary
from snailpy.reports.plots.mechanism import draw_slip
from snailpy.reports.text.stability import about_the_mechanism
from snailpy.stability.wedges.printed_results import OriginalF

_AROUND_THE_AXES = 1.0  # inches, for the labels and the key


def case_line(case: Case, lead: str = "") -> Flowable:
    """Its F and its verdict. Only the finished wall has a governing F."""
    check, name = case.check, "F" if case.is_stage else "Governing F"
    found = f"{name} = {both_bounds(check)}, required {required_text(check)}"
    if case.stability.slip is None:
        found = f"No mechanism is found {at_least(check.proved)}"
    text = f"{lead}{case.label}. {found}: {outcome(check)}"
    return styles.paragraph(blocks.capital(text), styles.LEAD if check.passed else styles.FAILING)


def about_the_case(case: Case) -> str:
    if case.stability.slip is None:
        return ""
    said = about_the_mechanism(case.stability, case.section)
    assumed = case.stability.proof.assumptions if case.stability.proof else ()
    return " ".join([f"{case.stability.method}.", said, *assumed])


def case_figure(case: Case, room: float) -> Flowable:
    """The slip that gives the case's F, in a figure about `room` points high."""
    slip = case.stability.slip
    assert slip
    tallest = min(max(room / 68 - _AROUND_THE_AXES, 1.9), 4.2)
    draw = partial(draw_slip, section=case.section, slip=slip, tallest=tallest, brief=True)
    return Drawing(partial(draw, verdict=case.check.verdict, proved=case.check.proved), room)


def _original(printed: OriginalF, rerun: float) -> Flowable:
    old = "its F could not be read" if printed.fs is None else f"F = {factor(printed.fs)}"
    if printed.fs is not None and not printed.is_whole:
        old += ", of the nodes that could be read"
    gap = ""
    if printed.fs and max(printed.fs, rerun) < math.inf:
        gap = f" ({rerun / printed.fs - 1:+.1%})"
    return styles.paragraph(
        f"Original printout: {old}. The same wedge method here: F = {factor(rerun)}{gap}.",
        styles.LEAD,
    )


def nailed_summary(
    whole: Calculation,
    sections: Sequence[Calculation],
    worst: Package,
    finished: Package,
    original: tuple[OriginalF, float] | None,
) -> Summary:
    """`worst` has the worst case or stage of all, and `finished` the worst load case.

    `original` has a legacy printout's F, and the F of their rerun.
    """

    def where(package: Package) -> str:
        return f"{package.section.name}, " if package.section.name else ""

    case = worst.worst
    said: Story = [case_line(case, f"Least stable: {where(worst)}")]
    drawn = " This stage is drawn below." if case.is_stage and case.stability.slip else ""
    said.append(blocks.note(about_the_case(case) + drawn))
    if case.is_stage:
        said.append(case_line(finished.worst_case, f"Finished wall: {where(finished)}"))
    if original:
        said.append(_original(*original))
    kind = "Soil-nail wall" if len(sections) == 1 else f"Soil-nail wall, {len(sections)} sections"
    if worst.section.nail_values == "tieback":
        kind = kind.replace("Soil-nail", "Tieback")
    figure = partial(case_figure, case) if case.stability.slip else None
    return Summary(whole, sections, kind, worst.section.code.title, said, figure)
