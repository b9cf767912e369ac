"""The chapters of a nailed wall's package."""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import partial

from reportlab.platypus import Flowable, KeepTogether, PageBreak

from snailpy.formats.plain_text import conventions, factor
from snailpy.formats.printout.writer import printout
from snailpy.model.package import Package
from snailpy.model.rigorous import Verification
from snailpy.reports.pdf import blocks, styles
from snailpy.reports.pdf.document import Drawing, Stamp
from snailpy.reports.pdf.front import Chapters, closing, first_page
from snailpy.reports.pdf.styles import paragraph
from snailpy.reports.plots.calculation import draw_pull_test
from snailpy.reports.plots.canvas import Canvas
from snailpy.reports.plots.mechanism import draw_mechanism
from snailpy.reports.plots.verification import draw_methods
from snailpy.reports.plots.wedges import draw_factors, draw_surfaces
from snailpy.reports.plots.working import LEVELS_PER_FIGURE, draw_capacities, draw_free_bodies
from snailpy.reports.text.calculation import Cells
from snailpy.reports.text.inputs import input_tables
from snailpy.reports.text.stability import (
    MECHANISM_HEADS,
    about_the_mechanism,
    headline,
    mechanism_rows,
)
from snailpy.reports.text.verification import (
    admissibility,
    control_key,
    crack_text,
    method_rows,
    typed_surfaces,
)

_METHOD = (
    "Limit analysis seeks the mechanism of least F: rigid blocks that slide, found by "
    "discontinuity layout optimisation; one block that turns on a log spiral; and ravelling of "
    "bare ground. A mechanism proves that the true F is no higher, and the true F may be a few "
    "percent lower. The facing is taken to move as one piece, and the soil to dilate at its "
    "mobilised friction angle.",
    "The wedge method is a reconstruction of Caltrans' SNAIL: forces balance on two wedges that "
    "meet on a vertical boundary, over 46 surfaces at each node. Moments are not balanced. F "
    "divides cohesion and the tangent of the friction angle.",
    "It was measured against one SNAIL 2.11 printout (governing F within 0.3%, the same ten "
    "surfaces) and one example of the SNAILZ manual (within 2%). No SNAIL 2.11 result confirms "
    "its rules for batter, earthquake, standing water or surfaces below the toe.",
    "The friction angle of a base is the mean along it, weighted by the soil above. The upper "
    "wedge's unbalanced force passes to the lower by cos Δ + tan φ sin Δ / F; the plus sign is "
    "SNAIL's, not the textbook's. Below the toe, a passive wedge pushes at half the mobilised "
    "friction angle.",
    "A nail carries the least of its head capacity plus the bond in front of the surface, the bond "
    "behind the surface, and its bar's yield. Shear and bending of nails are not counted in F.",
    "Unit weights are total. Pore pressure is hydrostatic under its water line, or ru times the "
    "overburden. Water above the ground presses on it. An earthquake is a static force on the "
    "soil alone, tried with both "
    "signs of its vertical part.",
    "Bishop's simplified method and Spencer's use the same section and nails, on surfaces through "
    "the toe, below it and through the face, whose own strength is not counted. Tension in the "
    "soil is reported, not forbidden. The searches are thorough but not exhaustive.",
    "Required factors are the input's, or else those of FHWA GEC 7 and common practice. The "
    "engineer must confirm that they and the inputs suit the site.",
)
_WORKING = (
    "Forces are per unit width of wall, with x into the ground and y up; arrows show direction "
    "only. For each wedge, (fx, fy) is the first pair of sums plus the second pair divided by F. "
    "N, U and S act on the base, and X is the force left over to drive the wedge down it."
)


def nailed_story(packages: Sequence[Package], stamp: Stamp) -> list[Flowable]:
    """One section's package after another."""
    return [each for package in packages for each in (PageBreak(), *_story(package, stamp))][1:]


def _story(package: Package, stamp: Stamp) -> list[Flowable]:
    section, checks, chapter = package.result.model, package.checks, Chapters()
    units = section.units
    names = [f"Job {key}: {text}." for key, text in section.job.items()]
    if section.name:
        names.append(f"Section: {section.name}.")
    about = " ".join([*names, "Soil-nail wall.", conventions(section)])
    story = first_page(checks, stamp, about, partial(_overview, package))
    for k, cells in enumerate(input_tables(package.result.section)):
        story += blocks.whole_if_short(cells, [chapter("Inputs")] if k == 0 else [])
    if package.schedule:
        story += blocks.part_blocks(package.schedule, units, [chapter("Nail schedule")])
    story += _mechanisms(package, chapter)
    story += [*_nodes(package, chapter), *_working(package, chapter), *_methods(package, chapter)]
    for k, part in enumerate(checks.parts):
        lead = [chapter("Checks"), paragraph(part.title, styles.HEADING)] if k == 0 else []
        story += blocks.part_blocks(part, units, lead)
        if part.key == "pull_test":
            story.append(
                _captioned("Curves of the test", partial(draw_pull_test, part=part, units=units))
            )
    story += closing(chapter, checks, _METHOD, stamp)
    rerun = paragraph("Give this PDF to snailpy run to repeat the analysis from the text below.")
    return [
        *story,
        PageBreak(),
        chapter("Printout"),
        rerun,
        *blocks.listing(printout(package.result)),
    ]


def _overview(package: Package, room: float) -> Drawing:
    inches = room / 72
    described = len(package.result.model.soils) + len(package.result.model.loads) <= inches
    keys = 1.1 + (0.2 * inches if described else 0)

    tallest, found = min(max(inches * 1.1 - keys - 0.5, 2.0), 4.6), package.worst_case

    def draw(canvas: Canvas) -> None:
        if found.stability:
            canvas.text(
                headline(found.stability) + _case_of(found, package), size=10, weight="bold"
            )
            canvas.text(about_the_mechanism(found.stability, found.model))
        if mechanism := found.limit_analysis:
            draw_mechanism(canvas, found.model, mechanism, tallest, brief=not described)
        else:
            draw_surfaces(canvas, package.worked, tallest, brief=not described, alone=True)

    return Drawing(draw, room)


def _case_of(found: Verification, package: Package) -> str:
    if not package.result.model.earthquake.kh:
        return ""
    return ", in the earthquake" if found.model.earthquake.kh else ", without the earthquake"


def _mechanisms(package: Package, chapter: Chapters) -> Iterator[Flowable]:
    lead: list[Flowable] = [chapter("Limit analysis")]
    for found in package.cases:
        if not (found.stability and (mechanism := found.limit_analysis)):
            continue
        section, stability = found.model, found.stability
        lead += [
            paragraph(headline(stability) + _case_of(found, package), styles.HEADING),
            paragraph(about_the_mechanism(stability, section)),
        ]
        if found is not package.worst_case:
            draw = partial(
                draw_mechanism, section=section, mechanism=mechanism, tallest=3.0, brief=True
            )
            lead.append(Drawing(draw))
        rows = list(mechanism_rows(stability, section))
        yield from blocks.whole_if_short(Cells(MECHANISM_HEADS, [], rows, "<<>>>>"), lead)
        lead = []


def _nodes(package: Package, chapter: Chapters) -> Iterator[Flowable]:
    worked = package.worked
    lead: list[Flowable] = [chapter("Search results of the wedge method")]
    if package.result.opposite_pkh:
        sign = (
            f"Table and section are for {worked.model.wording.vertical(worked.model.earthquake)}, "
            "the worse sign."
        )
        lead.append(paragraph(sign, styles.NOTE))
    if package.result.other_bond and package.result.bond_rule_matters:
        other = package.result.other_bond
        case = " for the earthquake as given" if worked.model.earthquake.kv else ""
        rules = f"With the {other.model.bond_rule} bond rule, F = {factor(other.fs)}{case}."
        lead.append(paragraph(rules, styles.NOTE))
    yield from blocks.part_blocks(package.nodes, worked.model.units, lead)
    yield _captioned("Their surfaces", partial(draw_surfaces, result=worked, tallest=3.4))
    if package.result.fs < math.inf:
        yield _captioned("F against distance", partial(draw_factors, result=package.result))


def _captioned(caption: str, draw: Callable[[Canvas], None]) -> Flowable:
    return KeepTogether([paragraph(caption, styles.HEADING), Drawing(draw)])


def _working(package: Package, chapter: Chapters) -> Iterator[Flowable]:
    section, critical = package.worked.model, package.worked.critical
    title = chapter(f"The critical wedge, at node {critical.node}")
    yield KeepTogether(
        [title, paragraph(_WORKING), Drawing(partial(draw_free_bodies, bodies=package.bodies))]
    )
    for part in package.working:
        yield from blocks.part_blocks(part, section.units)
    count = len(package.capacities)
    for first in range(0, count, LEVELS_PER_FIGURE):
        levels = range(first, min(first + LEVELS_PER_FIGURE, count))
        heading = paragraph("Capacity of one nail along its length", styles.HEADING)
        note = paragraph(
            "A nail's force in the tables above is its capacity at the crossing, over its spacing."
        )
        yield KeepTogether(
            [heading, note, Drawing(partial(draw_capacities, package=package, levels=levels))]
        )


def _methods(package: Package, chapter: Chapters) -> Iterator[Flowable]:
    found = package.verification
    case = " In the earthquake." if found.model.earthquake.kh else ""
    note = paragraph(f"{crack_text(found)}{case} {control_key(found)}")
    yield KeepTogether(
        [
            chapter("Spencer and Bishop"),
            note,
            Drawing(partial(draw_methods, result=found, tallest=3.4, brief=True)),
        ]
    )
    yield from blocks.whole_if_short(
        Cells(["", *found.methods], [], list(method_rows(found)), "<" + ">" * len(found.methods))
    )
    yield from (
        paragraph(note, styles.NOTE)
        for note in (*typed_surfaces(found), admissibility(found))
        if note
    )
