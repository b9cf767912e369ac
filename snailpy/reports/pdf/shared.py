"""The chapters that a nailed wall's package has once, however many sections it has."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from snailpy.calculation.parts import Calculation, Part, Table
from snailpy.formats.output.plain_text import nail_convention
from snailpy.model.cross_section import Described
from snailpy.reports.pdf import blocks
from snailpy.reports.pdf.blocks import Story
from snailpy.reports.pdf.document import Drawing, chapter
from snailpy.reports.pdf.hand_checks import worked_part
from snailpy.reports.pdf.limit_states import over_cases, worst_lines
from snailpy.reports.pdf.section import SHOWN_APART, TABLED_AT_EACH
from snailpy.reports.plots.elevation import FactorAt, draw_along_the_wall, draw_elevation
from snailpy.reports.plots.facing import draw_facing
from snailpy.reports.text.calculation import Cells
from snailpy.reports.text.inputs import shared_tables
from snailpy.whole_wall.quantities import quantities_part
from snailpy.whole_wall.schedule import Schedule

METHOD = (
    "Limit analysis bounds F from both sides. The governing F is that of the worst mechanism: "
    "rigid blocks that slide, one block that turns on a log spiral, ravelling of bare ground, or a "
    "deformation found by finite elements. The true F is no higher. A verified stress field, also "
    "by finite elements, proves the F that it is at least. Both are for plane strain, a rigid "
    "facing, and soil that dilates at its mobilised friction angle.",
    "A load case or a stage passes if the proved F reaches the required one, and fails if a "
    "mechanism is under that. Between the two it is marginal, and passes, if the bounds are within "
    "3% of each other. Otherwise it is not proved, and does not pass.",
    "A nail carries the least of its head capacity plus the bond in front of the surface, the bond "
    "behind the surface, and its bar's yield. Shear and bending of nails are not counted in F.",
    "Unit weights are total. Pore pressure is hydrostatic under its water line, or ru times the "
    "overburden. Water above the ground presses on it. An earthquake is a static force on the "
    "soil alone, tried with both signs of its vertical part.",
    "The wedge method is a reconstruction of Caltrans' SNAIL: forces, but not moments, balance on "
    "two wedges that meet on a vertical boundary. A base's friction angle is the mean along it, "
    "weighted by the soil above. Below the toe, a passive wedge pushes at half the mobilised "
    "friction angle. It agrees with one SNAIL 2.11 printout within 0.3%, and one example of the "
    "SNAILZ manual within 2%. No SNAIL 2.11 result confirms its rules for batter, earthquake, "
    "standing water or surfaces below the toe.",
    "Bishop's simplified method and Spencer's use the same section and nails, on surfaces through "
    "the toe, below it and through the face, whose own strength is not counted. Tension in the "
    "soil is not forbidden. The searches are thorough but not exhaustive.",
    "A check's factor is its capacity over its demand, and for stability it is F. An advisory "
    "check is met or not met, and decides nothing.",
    "Required factors are the input's, or else the code's, which are taken second-hand; so a "
    "clause is named by its subject, and not its number. The engineer must confirm that they and "
    "the inputs suit the site.",
)


def whole_wall(schedule: Schedule, factors: Sequence[FactorAt]) -> Story:
    """For a lone section, the quantities alone."""
    units, body = schedule.units, Story()
    if len(schedule.sections) > 1:
        body.append(Drawing(partial(draw_elevation, schedule=schedule)))
        body.append(Drawing(partial(draw_along_the_wall, factors=factors, units=units)))
    return chapter("The whole wall", body + blocks.part_blocks(quantities_part(schedule), units))


def _design_values(calculations: Sequence[Calculation]) -> Part:
    """Each row of any section's tables, once."""
    tables: dict[str, Table] = {}
    for table in (table for each in calculations for table in each["code"].tables):
        earlier = tables.get(table.key, table)
        rows = dict.fromkeys(map(tuple, (*earlier.rows, *table.rows)))
        tables[table.key] = replace(table, rows=list(rows))
    return replace(calculations[0]["code"], tables=list(tables.values()))


def basis(sections: Sequence[Described], calculations: Sequence[Calculation]) -> Story:
    """The inputs, and the code's factors."""
    single, *others = shared_tables(sections)
    if single.heads[0] == "Key":  # a project's keys are words, and need no meaning beside them
        rows = [[key, value, unit] for key, _, value, unit in single.rows]
        single = Cells(["Key", "Value", ""], [], rows, "<><")
    story = chapter("Inputs", [*blocks.in_two_columns(single), *blocks.packed(others)])
    code, first = _design_values(calculations), sections[0].model
    rules = f"Bond rule: {first.bond_rule}. Nail forces: {nail_convention(first)}."
    story += blocks.part_blocks(replace(code, notes=[*code.notes, rules]), first.units)
    return story


def facing_detail(sections: Sequence[Described]) -> Story:
    """At the largest bar of all."""
    faced = [each.model for each in sections if each.model.facing and each.model.nails]
    if not faced:
        return []
    heaviest = max(faced, key=lambda each: max(nail.bar_diameter for nail in each.nails))
    title = f"Facing detail, at {heaviest.name}" if len(sections) > 1 else "Facing detail"
    return blocks.heading(title, [Drawing(partial(draw_facing, section=heaviest), 160)])


def hand_checks(calculation: Calculation, is_full: bool) -> Story:
    parts = (part for part in calculation.parts if part.key not in SHOWN_APART)
    shown = parts if is_full else map(_shortened, parts)
    return [each for part in shown for each in worked_part(part, calculation.units)]


def _shortened(part: Part) -> Part:
    """The advisory hand load is worked for its worst level alone."""
    return replace(part, tables=()) if part.key == "nails" else part


def worst_hand_checks(calculations: Sequence[Calculation], chief: str) -> Story:
    """Each limit state, worked at the section and in the load case where it is worst.

    A part's notes and tables are from the section of its first failure, or else of its first
    check. If it has no checks, they are from the section named `chief`.
    """
    lines = worst_lines(calculations)
    units, story = calculations[0].units, Story()
    for key in dict.fromkeys(part.key for each in calculations for part in each.parts):
        holders = {c.section: part for c in calculations for part in c.parts if part.key == key}
        own = over_cases(line for line in lines if line.part == key)
        name = chief if chief in holders else next(iter(holders))
        if own:
            name = next((line for line in own if line.fails), own[0]).section
        part = _shortened(holders[name])
        if key == "stages":
            story += blocks.heading(part.title, [], [f"{part.notes[0]} This is for {name}."])
        if key in SHOWN_APART:
            continue
        if key in TABLED_AT_EACH:
            part = replace(part, tables=(), figures=())
        if part.tables or part.figures or any(p.notes != part.notes for p in holders.values()):
            part = replace(part, notes=[*part.notes, f"This is for {name}."])
        story += worked_part(part, units, own)
    return story
