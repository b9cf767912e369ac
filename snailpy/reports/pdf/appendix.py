"""A section's appendices in a full package: the long tables, and the SNAIL-style printout."""

import math
from collections.abc import Sequence
from functools import partial

from reportlab.platypus import PageBreak

from snailpy.calculation.parts import Part
from snailpy.formats.output.plain_text import factor
from snailpy.formats.printout.writer import printout
from snailpy.reports.package.contents import Appendix, Package
from snailpy.reports.pdf import blocks
from snailpy.reports.pdf.blocks import Story
from snailpy.reports.pdf.document import Drawing, chapter
from snailpy.reports.pdf.section import wedge_blocks, working_blocks
from snailpy.reports.pdf.shared import hand_checks
from snailpy.reports.pdf.summary import case_line
from snailpy.reports.plots.verification import draw_methods
from snailpy.reports.plots.wedges import draw_factors, draw_surfaces
from snailpy.reports.plots.working import LEVELS_PER_FIGURE, draw_capacities
from snailpy.reports.text.calculation import Cells
from snailpy.reports.text.stability import MECHANISM_HEADS, mechanism_rows
from snailpy.reports.text.verification import (
    admissibility,
    control_key,
    crack_text,
    method_rows,
    typed_surfaces,
)
from snailpy.stability.results import Verification

_SEARCH_STATISTICS = ("Surfaces tried", "rejected", "unconverged")
# On its own a printout calls its least F the governing one. In a package, page 1 has that.


def _mechanisms(package: Package) -> Story:
    story: Story = []
    for case in package.cases:
        if rows := list(mechanism_rows(case.stability, case.section)):
            cells = Cells(MECHANISM_HEADS, [], rows, "<<>>>>")
            story += blocks.led([case_line(case)], [blocks.table(cells)])
    return story


def _wedge_method(appendix: Appendix, label: str, with_bodies: bool) -> Story:
    worked, given = appendix.worked, appendix.printout
    section, said = worked.model, [f"Load case: {label}."]
    if section.earthquake.kv:
        said.append(f"It is for {section.wording.vertical(section.earthquake)}, the worse sign.")
    if given.other_bond and given.bond_rule_matters:
        said.append(
            f"For the section as given, the {given.other_bond.model.bond_rule} bond rule makes "
            f"F = {factor(given.other_bond.fs)} in place of {factor(given.fs)}."
        )
    nodes = blocks.packed(blocks.part_cells(appendix.nodes, section.units))
    story = blocks.heading(appendix.nodes.title, nodes, [" ".join(said)])
    story.append(Drawing(partial(draw_surfaces, result=worked, tallest=3.0, brief=True)))
    if worked.fs < math.inf:
        story.append(Drawing(partial(draw_factors, result=worked)))
    if with_bodies:
        story += blocks.heading("The critical wedge", wedge_blocks(appendix.wedge, section.units))
    count = len(appendix.capacities)
    for first in range(0, count, LEVELS_PER_FIGURE):
        levels = range(first, min(first + LEVELS_PER_FIGURE, count))
        story += blocks.heading(
            "Capacity of one nail along its length",
            [Drawing(partial(draw_capacities, package=appendix, levels=levels))],
            ["A nail's force on a wedge is its capacity at the crossing, over its spacing."],
        )
    return story


def _methods(found: Verification, label: str) -> Story:
    rows = [row for row in method_rows(found) if row[0].strip() not in _SEARCH_STATISTICS]
    cells = Cells(["", *found.methods], [], rows, "<" + ">" * len(found.methods))
    figure = Drawing(partial(draw_methods, result=found, tallest=3.0, brief=True))
    said = f"Load case: {label}. {crack_text(found)} {control_key(found)}"
    notes = filter(None, (*typed_surfaces(found), admissibility(found)))
    return blocks.led([blocks.note(said)], [figure, blocks.table(cells), *map(blocks.note, notes)])


def appendices(
    package: Package, appendix: Appendix, slices: Sequence[Part], is_alone: bool
) -> Story:
    """`slices` is the table of slices for a circle that does not govern."""
    section, label = package.section, package.worst_case.label

    def titled(topic: str) -> str:
        return f"Appendix: {topic}" if is_alone else f"Appendix, {section.name}: {topic}"

    story = [] if is_alone else chapter(titled("hand checks"), hand_checks(package.checks, True))
    if mechanisms := _mechanisms(package):
        story += chapter(titled("the worst mechanism of each kind"), mechanisms)
    with_bodies = not is_alone or section.method == "wedge"
    story += chapter(titled("the wedge method"), _wedge_method(appendix, label, with_bodies))
    methods = [*_methods(package.beside[label], label), *working_blocks(slices, section.units)]
    story += chapter(titled("Spencer and Bishop"), methods)
    role = "Its F is advisory" if section.method != "wedge" else "Its grid is then refined"
    said = (
        "The wedge method alone, in SNAIL's form, for the section as given: with every load, and "
        f"any earthquake. {role}, and the verdict is on the first page."
    )
    text = printout(appendix.printout)
    listed = chapter(titled("printout"), [blocks.note(said)])
    return [*story, PageBreak(), *listed, *blocks.listing(text)]
