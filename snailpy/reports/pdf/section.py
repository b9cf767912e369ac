"""The chapter of one section: its drawing, its stability, and its stages."""

from collections.abc import Mapping, Sequence
from functools import partial

from reportlab.platypus import CondPageBreak

from snailpy.calculation.figures import factor_text, lower_bound, outcome, required_text
from snailpy.calculation.parts import Part
from snailpy.formats.output.plain_text import factor
from snailpy.model.cross_section import Described
from snailpy.reports.package.contents import Case, Package
from snailpy.reports.pdf import blocks
from snailpy.reports.pdf.blocks import Story
from snailpy.reports.pdf.document import Drawing, chapter
from snailpy.reports.pdf.limit_states import check_tables, worst_lines
from snailpy.reports.pdf.summary import about_the_case, case_figure, case_line
from snailpy.reports.plots.dimensioned import draw_dimensioned
from snailpy.reports.plots.stages import draw_stages
from snailpy.reports.plots.stress_field import draw_stress_field
from snailpy.reports.plots.working import draw_free_bodies
from snailpy.reports.text.calculation import Cells, table_cells
from snailpy.reports.text.inputs import own_tables
from snailpy.reports.text.proof import in_full
from snailpy.stability.mechanisms.results import Mechanism
from snailpy.stability.wedges.bodies import WorkedWedge
from snailpy.units import System
from snailpy.whole_wall.nail_table import schedule

# Parts of the checklist that have a place of their own, outside the hand checks.
SHOWN_APART = ("code", "overall", "stages", "scheduled")
# Parts whose tables each of several sections shows for itself.
TABLED_AT_EACH = ("external", "external_earthquake", "nail_forces", "tests")
_FIGURE, _FREE_BODIES, _STRESS_FIELD = 190.0, 170.0, 250.0  # points
_TO_BEGIN = 360.0  # points that a section needs left on a page, for its drawing and its geometry
_MANY_ROWS = 12


def working_blocks(working: Sequence[Part], units: System) -> Story:
    return [each for part in working for each in blocks.part_blocks(part, units)]


def wedge_blocks(wedge: WorkedWedge, units: System) -> Story:
    """The free bodies, beside the forces on them if there is room; and then their balance."""
    figure = Drawing(partial(draw_free_bodies, bodies=wedge.bodies), _FREE_BODIES, cropped=True)
    forces, *others = wedge.parts
    first = blocks.packed(blocks.part_cells(forces, units), figure)
    return [*blocks.heading(forces.title, first, forces.notes), *working_blocks(others, units)]


def _case_table(cases: Sequence[Case]) -> Story:
    rows = []
    for case in cases:
        found, check = case.stability, case.check
        failure = found.slip.failure if isinstance(found.slip, Mechanism) else ""
        kh = f"{case.section.earthquake.kh:.4g}"
        verdict = [
            factor_text(check),
            lower_bound(check.proved),
            required_text(check),
            outcome(check),
        ]
        rows.append([blocks.capital(case.label), kh, found.method, failure, *verdict])
    heads = ["Load case", "kh", "Method", "Failure", "F", "At least", "Required", "Verdict"]
    failed = [k for k, case in enumerate(cases) if not case.check.passed]
    return [blocks.table(Cells(heads, [], rows, "<><<>>><"), failed=failed)]


def case_blocks(case: Case, working: Sequence[Part] | WorkedWedge, room: float) -> Story:
    """Its F, a figure `room` points high unless that is 0, and the working."""
    units = case.section.units
    body: Story = [case_figure(case, room)] if room and case.stability.slip else []
    if isinstance(working, WorkedWedge):
        body += wedge_blocks(working, units)
    else:
        body += working_blocks(working, units)
    return blocks.led([case_line(case), blocks.note(about_the_case(case))], body) + _proof(case)


def _proof(case: Case) -> Story:
    proof, mechanism = case.stability.proof, case.stability.mechanism
    if not (proof and proof.stress_field):
        return []
    shown = mechanism.from_toe if mechanism else ()
    draw = partial(draw_stress_field, section=case.section, field=proof.stress_field, shown=shown)
    title = f"The proof that F is at least {lower_bound(proof.fs)}"
    figure = Drawing(partial(draw, tallest=3.0), _STRESS_FIELD)
    return blocks.heading(title, [figure], in_full(proof, case.section))


def _stages(package: Package, title: str, is_alone: bool, with_table: bool) -> Story:
    part = next((each for each in package.checks.parts if each.key == "stages"), None)
    if part is None:
        return []
    body: Story = [Drawing(partial(draw_stages, results=package.stages))]
    if with_table or len(package.section.nails) > _MANY_ROWS:
        lifts = table_cells(part.tables[0], package.section.units)
        body += blocks.in_two_columns(lifts, stretched=None)
    return blocks.heading(title, body, part.notes if is_alone else part.notes[1:])


def section_chapter(
    described: Described,
    package: Package,
    working: Mapping[str, Sequence[Part] | WorkedWedge],
    is_alone: bool,
    is_full: bool,
) -> Story:
    """`working` is by the label of each case that is worked through.

    One of several sections also lists its checks and warnings, which for a lone one are on the
    first page.
    """
    section, units = package.section, package.section.units

    def titled(topic: str) -> str:
        return blocks.capital(topic) if is_alone else f"{section.name}: {topic}"

    tallest = 4.6 if len(section.nails) > _MANY_ROWS else 2.9
    drawing = Drawing(partial(draw_dimensioned, section=section, tallest=tallest))
    story = chapter(
        f"Section {section.name}" if section.name else "The section",
        [drawing, *blocks.packed(own_tables(described))],
    )
    if not is_alone:
        story.insert(0, CondPageBreak(_TO_BEGIN))
    if section.nails:
        story += blocks.part_blocks(schedule(section), units, titled("nail schedule"))
    stability = _case_table(package.cases)
    for case in (case for case in package.cases if case.label in working):
        on_first_page = is_alone and case is package.worst
        room = 0 if on_first_page else _FIGURE
        stability += case_blocks(case, working[case.label], room)
    story += blocks.heading(titled("overall stability"), stability)
    story += _stages(package, titled("excavation stages"), is_alone, is_full)
    if package.worst_stage and package.worst_stage.label in working:
        story += case_blocks(package.worst_stage, working[package.worst_stage.label], 0)
    if beside := package.as_scheduled:
        story += blocks.part_blocks(package.checks["scheduled"], units, titled("as scheduled"))
        if beside.label in working:
            story += case_blocks(beside, working[beside.label], _FIGURE)
    if not is_alone:
        for part in (part for part in package.checks.parts if part.key in TABLED_AT_EACH):
            tables = blocks.packed(blocks.part_cells(part, units))
            story += blocks.heading(titled(part.title[0].lower() + part.title[1:]), tables)
        story += blocks.heading(
            titled("checks"), check_tables(worst_lines([package.checks]), units)
        )
        if package.checks.warnings:
            story += blocks.heading(titled("warnings"), blocks.bullets(package.checks.warnings))
    return story


def wedge_chapter(package: Package, wedge: WorkedWedge) -> Story:
    """Of the worst load case, where the wedge method does not decide."""
    case, result = package.worst_case, wedge.result
    where = ", ".join(filter(None, (package.section.name, case.label)))
    said = (
        f"Advisory. {blocks.capital(where)}: F = {factor(result.fs)}, on SNAIL's grid of surfaces."
    )
    if case.section.earthquake.kv:
        said += f" It is for {result.model.wording.vertical(result.model.earthquake)}."
    body = blocks.led([blocks.note(said)], wedge_blocks(wedge, result.model.units))
    return chapter("The critical wedge", body)
