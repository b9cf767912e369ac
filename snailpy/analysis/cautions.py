"""What an engineer should know before trusting a wedge result."""

import math
from collections.abc import Iterable, Iterator

import numpy as np

from snailpy.analysis.workspace import Workspace
from snailpy.core.records import AIR
from snailpy.model.layouts import TOE_CLEARANCE
from snailpy.model.results import Result
from snailpy.model.section import Section
from snailpy.units import LENGTH


def cautions(result: Result, space: Workspace) -> Iterator[str]:
    yield from _about_the_factor(result)
    yield from _about_the_edges(result.governing)
    yield from _about_the_reach(result.section)
    yield from _about_the_nails(result, space)
    yield from _about_the_ground(result.section, space)


def _listed(noun: str, numbers: Iterable[int]) -> str:
    """Such as "level 3" or "levels 1 to 4, 7"."""
    runs: list[list[int]] = []
    for number in numbers:
        if runs and runs[-1][-1] == number - 1:
            runs[-1].append(number)
        else:
            runs.append([number])
    parts = (f"{r[0]} to {r[-1]}" if len(r) > 2 else ", ".join(map(str, r)) for r in runs)
    return f"{noun}{'s' if sum(map(len, runs)) > 1 else ''} {', '.join(parts)}"


def _about_the_factor(result: Result) -> Iterator[str]:
    governing = result.governing
    if governing.fs == 0:
        yield f"F = 0: no soil strength can hold the surface at node {governing.critical.node}"
    elif governing.fs < 1:
        yield f"F = {governing.fs:.3f} is under 1: the wall is not stable"
    elif governing.fs == math.inf:
        yield "no surface searched has a finite F: the nails or PD hold every one by themselves"
    if governing is not result:
        yield (
            f"the opposite sign of PKH governs: F = {governing.fs:.3f} with PKH = "
            f"{governing.section.pkh:g}, against {result.fs:.3f} as given"
        )
    if empty := [node.node for node in result.nodes if not node.surface]:
        yield f"no trial surface stays in the ground at {_listed('node', empty)}"


def _about_the_edges(result: Result) -> Iterator[str]:
    search, critical = result.section.search, result.critical
    if search.surface:
        yield "only one surface shape was tried (FSEARCH = 2), so F is not a minimum"
        return
    if critical.fs == math.inf:
        return
    edge = "the minimum is on the edge of the search"
    if critical.node == search.last_node:
        remedy = "raise LN" if search.last_node == 10 else "raise LB"
        yield f"{edge}, at the last node: a lower F may lie further back ({remedy})"
    elif critical.node == search.first_node:
        remedy = "lower LA" if search.first_node > 1 else "lower LS" if search.start else "lower LN"
        yield f"{edge}, at the first node: a lower F may lie nearer the face ({remedy})"
    if critical.depth and math.isclose(critical.depth, search.depth):
        yield f"{edge}, at the greatest depth: a lower F may lie deeper (raise SD)"


def _about_the_reach(section: Section) -> Iterator[str]:
    end = section.search.distance(section.search.nodes[-1])
    marks = {
        "the crest": section.crest[0],
        "the nail tips": max((nail.tip[0] for nail in section.levels), default=0.0),
        "the end of the surcharge": max((load.right for load in section.surcharges), default=0.0),
    }
    for mark, x in marks.items():
        if x > end * (1 + 1e-9):
            yield (
                f"the search stops at x = {LENGTH.show(end, section.units)}, "
                f"short of {mark} at x = {LENGTH.show(x, section.units)}"
            )
    if not section.search.depth:
        if any(load.left < 0 for load in section.surcharges):
            yield "surcharge in front of the toe has no effect without a search below it (SD, NTS)"
        if section.front_slopes:
            yield "the slope in front of the toe has no effect without a search below it (SD, NTS)"


def _about_the_nails(result: Result, space: Workspace) -> Iterator[str]:
    if missing := [nail.level for nail in result.critical.nails if nail.control == "none"]:
        yield f"the nails of {_listed('level', missing)} miss the critical surface"
    section = result.section
    if len(section.levels) > 1 and section.nail_values != "tieback":
        gap, spacing = section.levels[-1].head[1], section.levels[-1].vertical_spacing
        if gap > spacing + TOE_CLEARANCE:
            yield (
                f"the lowest {LENGTH.show(gap, section.units, 3)} of the face has no nails, and a "
                "slip within it is not searched"
            )
    spans = space.nails["spans"]
    in_air = (spans["layer"] == AIR) & (spans["end"] - spans["start"] > 1e-6)
    if exposed := (np.flatnonzero(in_air.any(axis=1)) + 1).tolist():
        yield (
            f"the nails of {_listed('level', exposed)} come out of the ground; "
            "no bond is counted outside it"
        )


def _about_the_ground(section: Section, space: Workspace) -> Iterator[str]:
    if len(section.soils) == 1 and not section.water:
        return
    search = section.search
    far = max([search.end, *(nail.tip[0] for nail in section.levels)])
    near = -3 * search.depth
    strips = space.site["strips"][: space.site["strip_count"]]
    strips = strips[(strips["right"] > near) & (strips["left"] < far)]
    x = (np.maximum(strips["left"], near) + np.minimum(strips["right"], far)) / 2
    pond = strips["pond"]["at0"] + strips["pond"]["slope"] * x
    if space.site["face_push"] > 1e-6 or (pond > 1e-6).any():
        yield "the water table is above the ground: that water presses on the ground and the face"
    tops = strips["top"][:, 1 : len(section.soils) + 1]
    heights = tops["at0"] + tops["slope"] * x[:, None]
    thickest = (heights[:, :-1] - heights[:, 1:]).max(axis=0)
    if absent := (np.flatnonzero(thickest < 1e-9) + 1).tolist():
        yield f"nothing is left of {_listed('soil', absent)}: higher-numbered soils cover it"
