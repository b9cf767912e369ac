"""The SNAIL-style report, within 80 columns."""

import math
from collections.abc import Iterable, Iterator
from itertools import groupby

from snailpy.formats.deck.section import Section
from snailpy.formats.described import project_text
from snailpy.formats.output.plain_text import (
    INDENT,
    WIDTH,
    acting_factors,
    columns_of,
    factor,
    flowed,
    heading,
    nail_convention,
    paragraph,
    warning_lines,
)
from snailpy.formats.printout import labels
from snailpy.formats.printout.echo_writer import Echo
from snailpy.model.cross_section import CrossSection, Described
from snailpy.stability.wedges.results import Node, Result
from snailpy.units import FORCE, LENGTH, STEEL_STRESS, System
from snailpy.version import __version__

_CONTROLS = {
    "punching": "(Punching Shear controls..)",
    "pullout": "(Pullout controls...)",
    "yield": "(Yield Stress controls.)",
    "none": "(Nail does not cross.)",
}
_STRESS_UNITS = {"english": "Ksi", "metric": "MPa"}
_FORCE_UNITS = {"english": "Kips", "metric": "kN"}

_LEAST_F = "Least Wedge Factor of Safety"


def printout(result: Result) -> str:
    """The report: the inputs, the worst surface at each node, and a summary."""
    section = result.model
    lines = [*_banner(section), *_inputs(result.section), "", *_project(section.heading)]
    for number, nodes in groupby(result.nodes, lambda node: node.tier):
        if len(section.tiers) > 1:
            x, y = section.faces[number - 1].foot
            level = LENGTH.show(section.frame.to_survey((x, y))[1], section.units, 7)
            lines += heading(f"TIER {number}")
            lines += paragraph(
                f"Surfaces from its toe, at {section.offset_text(x)} and elevation {level}. "
                "Distances are behind the lowest toe."
            )
        for node in nodes:
            lines += _node(node, section.units)
    lines += [*_largest_force(result), *heading("SUMMARY")]
    if factors := acting_factors(section):
        lines += [*paragraph(factors), ""]
    lines += summary(result)
    return "\n".join(line.rstrip() for line in lines) + "\n"


def _inputs(section: Described) -> Iterable[str]:
    """In a form from which the report can be run again."""
    if isinstance(section, Section):
        return Echo(section).lines()
    listed = project_text(section).splitlines()
    return [*heading("PROJECT FILE"), labels.PROJECT_FILE_START, *listed, labels.PROJECT_FILE_END]


def _banner(section: CrossSection) -> Iterator[str]:
    code = "" if section.code_name == "snail" else f"    Code: {section.code_name}"
    rows = [
        f"snailpy {__version__}: {labels.BANNER}",
        "An independent program; not a Caltrans product",
        f"Units: {section.units}    Bond rule: {section.bond_rule}{code}",
        section.code.title,
        f"Nail forces: {nail_convention(section)}",
    ]
    border = INDENT * 2 + "*" * 60
    yield from (border, *(f"{INDENT * 2}*{row:^58}*" for row in rows), border)
    if section.heading:
        yield from ("", *_project(section.heading))


def _project(title: str) -> Iterator[str]:
    """The title, broken so that it can be put together again exactly."""
    lead, rest = labels.PROJECT, title
    room = WIDTH - len(INDENT + lead)
    while columns_of(rest) > room:
        fits = max(k for k in range(room + 1) if columns_of(rest[:k]) <= room)
        space = rest.rfind(" ", 0, fits + 1)
        yield INDENT + lead.rjust(len(labels.PROJECT)) + rest[: space if space > 0 else fits]
        lead = labels.RUN_ON_WORD if space > 0 else labels.RUN_ON_LETTER
        rest = rest[space + 1 if space > 0 else fits :]
    yield INDENT + lead.rjust(len(labels.PROJECT)) + rest


def _planes(node: Node, units: System) -> str:
    # SNAIL prints a single plane as an upper plane of 89.9 degrees and no length.
    lower, upper = (*node.planes, (89.9, 0.0))[:2]
    return "    ".join(
        f"{a:6.1f} {LENGTH.from_si(size, units):7.1f} " for a, size in (lower, upper)
    )


def _node(node: Node, units: System) -> Iterator[str]:
    unit = f"({LENGTH.symbol(units)})"
    yield from (
        "",
        "            MINIMUM    DISTANCE    LOWER FAILURE      UPPER FAILURE",
        "            SAFETY      BEHIND         PLANE              PLANE",
        "            FACTOR     WALL TOE    ANGLE  LENGTH      ANGLE  LENGTH",
        f"                         {unit:>4}      (deg)   {unit:>4}       (deg)   {unit:>4}",
        "",
    )
    name = "Toe" if node.node == 1 else f"NODE{node.node:2}"
    row = f"{INDENT}{name:<6}{factor(node.fs):>7}{LENGTH.from_si(node.distance, units):12.1f}    "
    if not node.surface:
        yield row + "  (no trial surface stays in the ground)"
        return
    yield row + _planes(node, units)
    if node.fs == math.inf:
        yield from ("", f"{INDENT}Nothing drives the surfaces to this node.")
    if node.depth:
        depth, exit_x = (LENGTH.show(size, units) for size in (node.depth, -node.from_toe[0][0]))
        yield from ("", f"{INDENT}Passes {depth} below the toe, and comes up {exit_x} in front.")
    if node.nails:
        yield ""
    for nail in node.nails:
        lead = "Reinf. Stress at Level" if nail.level == 1 else ""
        stress = f"{STEEL_STRESS.from_si(nail.stress, units):7.3f} {_STRESS_UNITS[units]}"
        yield f"{INDENT}{lead:22}{nail.level:3} = {stress} {_CONTROLS[nail.control]}"
    if node.nails:
        yield from ("", f"{INDENT}Force per nail, by level ({_FORCE_UNITS[units]})")
    forces = (f"{nail.level:3}:{FORCE.from_si(nail.force, units):9.3f}" for nail in node.nails)
    yield from (INDENT + line for line in flowed(forces, 2))


def _largest_force(result: Result) -> Iterator[str]:
    if result.largest_force is None:
        return
    node, nail = result.largest_force
    units = result.model.units
    unit = f"({LENGTH.symbol(units)})"
    distance, force = LENGTH.from_si(node.distance, units), FORCE.from_si(nail.force, units)
    yield from (
        "",
        "     * FOLLOWING IS LOCATION WHERE MAX. REINFORCEMENT FORCE OCCURS *",
        "",
        "      LOWER FAILURE      UPPER FAILURE      DISTANCE     FACTOR",
        "          PLANE              PLANE         BEHIND THE      OF",
        "      ANGLE  LENGTH      ANGLE  LENGTH      WALL TOE     SAFETY",
        f"      (deg)   {unit:>4}       (deg)   {unit:>4}         {unit:>4}        F.S.",
        "",
        f"{INDENT}{_planes(node, units)}{distance:12.1f}{factor(node.fs):>12}",
        "",
        f"{INDENT}Maximum Average Reinforcement Working Force = {force:.3f} "
        f"{_FORCE_UNITS[units]}/level",
        f"{INDENT}(the force in one nail; its stress is "
        f"{STEEL_STRESS.from_si(nail.stress, units):.3f} {_STRESS_UNITS[units]})",
    )


def _at_node(result: Result) -> str:
    critical = result.critical
    if critical.fs == math.inf:
        return "none (nothing drives any surface)"
    place = result.model.offset_text(critical.distance)
    if len(result.model.tiers) > 1:
        place = f"tier {critical.tier}, {place}"
    return f"{factor(critical.fs)} at node {critical.node} ({place})"


def _vertical(result: Result) -> str:
    return result.model.wording.vertical(result.model.earthquake, "+g")


def summary(result: Result) -> Iterator[str]:
    rows = [(_LEAST_F, _at_node(result.governing))]
    if opposite := result.opposite_pkh:
        rows.append((f"  with {_vertical(result)} (as given)", _at_node(result)))
        rows.append((f"  with {_vertical(opposite)}", _at_node(opposite)))
    if result.other_bond and result.bond_rule_matters:
        rows.append((f"  with {result.model.bond_rule} bond (as given)", _at_node(result)))
        rows.append(
            (f"  with {result.other_bond.model.bond_rule} bond", _at_node(result.other_bond))
        )
    if other := result.left_out:
        rows.append(("Left Out of the Search, Rough F", f"{other.fs:.2f} ({other.place})"))
    cases = [(case.largest_force, case) for case in (result, result.opposite_pkh) if case]
    forces = [(*largest, case) for largest, case in cases if largest]
    if forces:
        node, nail, case = max(forces, key=lambda each: each[1].force)
        units = result.model.units
        place = f"level {nail.level}, node {node.node}, {nail.control}"
        if result.opposite_pkh:
            place += f", {_vertical(case)}"
        rows.append(("Largest Nail Force", f"{FORCE.show(nail.force, units)} ({place})"))
    for label, text in rows:
        yield from paragraph(text, f"{INDENT}{label:<32}= ")
    yield from warning_lines(result.warnings, INDENT)
