"""The SNAIL-style report, within 80 columns."""

import math
from collections.abc import Iterator

from snailpy.model import labels
from snailpy.model.results import Node, Result
from snailpy.model.section import Section
from snailpy.units import FORCE, LENGTH, STEEL_STRESS, System
from snailpy.version import __version__
from snailpy.writers.echo import Echo
from snailpy.writers.text import (
    INDENT,
    NAIL_CONVENTIONS,
    WIDTH,
    columns_of,
    factor,
    flowed,
    heading,
    paragraph,
    warning_lines,
)

_CONTROLS = {
    "punching": "(Punching Shear controls..)",
    "pullout": "(Pullout controls...)",
    "yield": "(Yield Stress controls.)",
    "none": "(Nail does not cross.)",
}
_STRESS_UNITS = {"english": "Ksi", "metric": "MPa"}
_FORCE_UNITS = {"english": "Kips", "metric": "kN"}


def printout(result: Result) -> str:
    """The report: the inputs, the worst surface at each node, and a summary."""
    section = result.section
    lines = [*_banner(section), *Echo(section).lines(), "", *_project(section.title)]
    for node in result.nodes:
        lines += _node(node, section.units)
    lines += [*_largest_force(result), *heading("SUMMARY"), *summary(result)]
    return "\n".join(line.rstrip() for line in lines) + "\n"


def _banner(section: Section) -> Iterator[str]:
    rows = [
        f"snailpy {__version__}: {labels.BANNER}",
        "An independent program; not a Caltrans product",
        f"Units: {section.units}    Bond rule: {section.bond}",
        f"Nail forces: {NAIL_CONVENTIONS[section.nail_values]}",
    ]
    border = INDENT * 2 + "*" * 60
    yield from (border, *(f"{INDENT * 2}*{row:^58}*" for row in rows), border)
    if section.title:
        yield from ("", *_project(section.title))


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
        depth, exit_x = (LENGTH.show(size, units) for size in (node.depth, -node.surface[0][0]))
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
    units = result.section.units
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
    distance = LENGTH.show(critical.distance, result.section.units)
    return f"{factor(critical.fs)} at node {critical.node} (x = {distance})"


def summary(result: Result) -> Iterator[str]:
    rows = [("Governing Factor of Safety", _at_node(result.governing))]
    if opposite := result.opposite_pkh:
        rows.append((f"  with PKH = {result.section.pkh:+g} (as given)", _at_node(result)))
        rows.append((f"  with PKH = {opposite.section.pkh:+g}", _at_node(opposite)))
    if result.other_bond and result.bond_rule_matters:
        rows.append((f"  with {result.section.bond} bond (as given)", _at_node(result)))
        rows.append((f"  with {result.other_bond.section.bond} bond", _at_node(result.other_bond)))
    cases = [(case.largest_force, case) for case in (result, result.opposite_pkh) if case]
    forces = [(*largest, case) for largest, case in cases if largest]
    if forces:
        node, nail, case = max(forces, key=lambda each: each[1].force)
        units = result.section.units
        place = f"level {nail.level}, node {node.node}, {nail.control}"
        if result.opposite_pkh:
            place += f", PKH = {case.section.pkh:+g}"
        rows.append(("Largest Nail Force", f"{FORCE.show(nail.force, units)} ({place})"))
    for label, text in rows:
        yield from paragraph(text, f"{INDENT}{label:<32}= ")
    yield from warning_lines(result.warnings, INDENT)
