"""What an engineer should know before trusting a wedge result."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from snailpy.core.records import array
from snailpy.limits import NODES
from snailpy.model.cross_section import CrossSection
from snailpy.model.nails import TOE_CLEARANCE
from snailpy.notices import Notice, listed
from snailpy.stability.from_the_core import factor_of
from snailpy.stability.wedges.results import Result
from snailpy.stability.wedges.workspace import Workspace
from snailpy.units import DIAMETER, LENGTH

_NOTICEABLE = 0.002  # a share of F
_ROUNDING, _SLIVER = 1e-7, 0.01  # m: a layer between these thicknesses is a sliver
_LONG_SLIVER = 0.1  # of the wall's height: any layer that tapers out is that thin for a little way


def about_the_search(result: Result) -> Iterator[str]:
    """What matters only to those who rely on the wedge F."""
    yield from _about_the_factor(result)
    yield from _about_the_edges(result.governing)
    yield from _about_the_reach(result.model)
    yield from _about_missed_nails(result)
    yield from _about_lost_force(result.governing)


def about_the_section(result: Result, space: Workspace) -> Iterator[str]:
    """What matters to every method."""
    yield from _about_the_nails(result.model, space)
    yield from _about_the_ground(result, space)


def _about_the_factor(result: Result) -> Iterator[str]:
    governing, wording = result.governing, result.model.wording
    if governing.fs == 0:
        yield Notice(
            "unstable",
            f"F = 0: no soil strength can hold the surface at node {governing.critical.node}",
        )
    elif governing.fs < 1 and (governing.critical.depth or result.model.nail_values == "tieback"):
        yield Notice(
            "unstable",
            f"F = {governing.fs:.3f} is under 1, but on such a surface the wedge method can be "
            "much too low: run `check` for the governing F",
        )
    elif governing.fs < 1:
        yield Notice("unstable", f"F = {governing.fs:.3f} is under 1: the wall is not stable")
    elif governing.fs == math.inf:
        yield Notice(
            "no-surface",
            f"no surface searched has a finite F: the nails or {wording.name('wall_force')} hold "
            "every one by themselves",
        )
    if governing is not result:
        yield Notice(
            "opposite-kv",
            f"the opposite sign of {wording.name('earthquake.kv')} is worse: the wedge F is "
            f"{governing.fs:.3f} with {wording.vertical(governing.model.earthquake)}, against "
            f"{result.fs:.3f} as given",
        )
    if empty := [node.node for node in result.nodes if not node.surface]:
        yield Notice(
            "no-surface", f"no trial surface stays in the ground at {listed('node', empty)}"
        )


def _about_the_edges(result: Result) -> Iterator[str]:
    search, name, critical = result.model.search, result.model.wording.name, result.critical
    if search.surface:
        yield Notice(
            "one-surface",
            f"only one surface shape was tried ({name('search.break_across and break_up')}), so F "
            "is not a minimum",
        )
        return
    if critical.fs == math.inf:
        return
    edge, node = "the minimum is on the edge of the search", (critical.node - 1) % NODES + 1
    if node == search.last_node:
        limit = name("search.end" if node == NODES else "search.last_node")
        remedy = f"raise {limit}" if critical.tier == 1 else "run `check`"
        yield Notice(
            "edge-of-search", f"{edge}, at the last node: a lower F may lie further back ({remedy})"
        )
    elif node == search.first_node:
        limit = (
            "search.first_node" if node > 1 else "search.start" if search.start else "search.end"
        )
        remedy = f"lower {name(limit)}" if critical.tier == 1 else "run `check`"
        yield Notice(
            "edge-of-search",
            f"{edge}, at the first node: a lower F may lie nearer the face ({remedy})",
        )
    if critical.depth and math.isclose(critical.depth, search.depth):
        yield Notice(
            "edge-of-search",
            f"{edge}, at the greatest depth: a lower F may lie deeper (raise "
            f"{name('search.depth')})",
        )


def _about_the_reach(section: CrossSection) -> Iterator[str]:
    search, name = section.search, section.wording.name
    end = section.toe[0] + section.tiers[0].distance(search.nodes[-1])
    marks = {
        "the crest": section.crest[0],
        "the nail tips": max((nail.tip[0] for nail in section.nails), default=0.0),
        "the end of the surcharge": max((load.right for load in section.loads), default=0.0),
    }
    for mark, x in marks.items():
        if x > end * (1 + 1e-9):
            yield Notice(
                "search-short",
                f"the search stops at {section.offset_text(end)}, short of {mark} at "
                f"{section.offset_text(x)}",
            )
    if not search.depth:
        without = (
            "in front of the toe has no effect without a search below it "
            f"({name('search.depth')}, {name('search.depth_steps')})"
        )
        if any(load.left < section.toe[0] for load in section.loads):
            yield Notice("search-short", f"surcharge {without}")
        if section.ground.gradient_before or any(
            x < section.toe[0] and y != section.toe[1] for x, y in section.ground.points
        ):
            yield Notice("search-short", f"the slope {without}")


def _about_lost_force(result: Result) -> Iterator[str]:
    """Of a level force on the upper wedge, about cos θ cos Δ / cos θ_lower is passed on."""
    critical, values = result.critical, result.model.factored.nail_values
    if values == "ultimate" or len(critical.planes) < 2 or critical.fs == math.inf:
        return
    lower, upper = (math.radians(angle) for angle, _ in critical.planes)
    passed_on = math.cos(upper) * math.cos(upper - lower) / math.cos(lower)
    break_x = critical.from_toe[-2][0]
    on_upper = [
        nail.level
        for nail, force in zip(result.model.nails, critical.nails, strict=True)
        if force.force and nail.point_at(force.crossing or 0.0)[0] > break_x
    ]
    if on_upper and passed_on < (0.35 if values == "tieback" else 0.15):
        yield Notice(
            "force-lost",
            f"SNAIL's method loses much of the force of {listed('level', on_upper)} on the steep "
            "upper plane, so its F may be far too low: run `check`",
        )


def _about_missed_nails(result: Result) -> Iterator[str]:
    section, critical = result.model, result.critical
    missing = [
        nail.level
        for nail, force in zip(section.nails, critical.nails, strict=True)
        if force.control == "none"
        and nail.face >= critical.tier - 1
        and nail.head[0] < critical.from_toe[-1][0]
    ]
    if missing:
        yield Notice(
            "nails-missed", f"the nails of {listed('level', missing)} miss the critical surface"
        )


def _about_the_nails(section: CrossSection, space: Workspace) -> Iterator[str]:
    for number, face in enumerate(section.faces):
        rows = [nail for nail in section.nails if nail.face == number]
        if len(rows) > 1 and section.nail_values != "tieback":
            gap = rows[-1].head[1] - face.foot[1]
            if gap > rows[-1].vertical_spacing + TOE_CLEARANCE:
                where = "the face" if len(section.faces) == 1 else f"tier {number + 1}"
                yield Notice(
                    "bare-foot",
                    f"the lowest {LENGTH.show(gap, section.units, 3)} of {where} has no nails, and "
                    "a slip within it is not searched",
                )
    if exposed := (np.flatnonzero(array(space.nails.rows)["exposed"]) + 1).tolist():
        yield Notice(
            "nails-exposed",
            f"the nails of {listed('level', exposed)} come out of the ground; "
            "no bond is counted outside it",
        )


def least_factor(section: CrossSection) -> float:
    cases = (Workspace.searched(case).worst_by_node() for case in section.both_signs())
    return factor_of(max(m for nodes in cases for _, m in nodes))


def _about_the_ground(result: Result, space: Workspace) -> Iterator[str]:
    section, site = result.model, space.ground.site
    if len(section.layers) == 1 and not site.ponded:
        return
    near = section.toe[0] - 3 * section.search.depth - 1e-6
    far = max([section.toe[0] + section.tiers[0].end, *(nail.tip[0] for nail in section.nails)])
    strips = array(space.ground.strips)[: site.strip_count]
    strips = strips[(strips["right"] > near) & (strips["left"] < far)]
    x = (np.maximum(strips["left"], near) + np.minimum(strips["right"], far)) / 2
    if (strips["pond"]["at0"] + strips["pond"]["slope"] * x > 1e-3).any():
        yield _about_the_pond(result)
    yield from _about_slivers(section, strips, array(space.ground.bands), near, far)
    # Limit analysis looks further than the wedges do.
    strips, room = array(space.ground.strips)[: site.strip_count], 10 * section.height
    strips = strips[(strips["right"] > near - room) & (strips["left"] < far + room)]
    bands = array(space.ground.bands)[strips["first_band"][0] : strips["last_band"][-1] + 1]
    present = {section.layers[k].soil.name for k in set(bands["layer"].tolist()) if k >= 0}
    for soil in section.soils:
        if soil.name not in present:
            yield Notice(
                "no-effect",
                f"nothing is left of {soil.label} near the wall: it is above "
                "the ground, or later layers cover it",
            )


def _about_slivers(
    section: CrossSection, strips: Any, bands: Any, near: float, far: float
) -> Iterator[str]:
    """Where two lines were meant to be one, a soil may be left between them. A slip follows it."""
    thin: dict[int, list[tuple[float, float, float]]] = {}
    for strip in strips:
        ends = np.clip([strip["left"], strip["right"]], near, far)
        stack = bands[strip["first_band"] + 1 : strip["last_band"] + 1]
        # A water line divides one layer into two bands.
        stack = stack[np.diff(stack["layer"], prepend=-2) != 0]
        tops = stack["top"]["at0"][:, None] + stack["top"]["slope"][:, None] * ends
        thickest = (tops[:-1] - tops[1:]).max(axis=1)
        for k in np.flatnonzero((thickest > _ROUNDING) & (thickest < _SLIVER)):
            thin.setdefault(int(stack["layer"][k]), []).append((ends[0], ends[1], thickest[k]))
    for layer, pieces in thin.items():
        if sum(right - left for left, right, _ in pieces) > _LONG_SLIVER * section.height:
            thickness = DIAMETER.show(max(each[2] for each in pieces), section.units, 2)
            start, end = map(section.offset_text, (pieces[0][0], pieces[-1][1]))
            yield Notice(
                "sliver",
                f"a sliver of {section.layers[layer].soil.label}, at most {thickness} thick, runs "
                f"from {start} to {end}. A slip can follow it, and F then takes its strength. If "
                "the lines above and below it are meant to be one, give them the same points",
            )


def _about_the_pond(result: Result) -> str:
    section, fs = result.model, result.governing.fs
    drained = least_factor(replace(section, water=replace(section.water, drained=True)))
    said = "the water table is above the ground: that water presses on the ground and the face"
    if drained < fs * (1 - _NOTICEABLE):
        said += (
            f", and HELPS: it raises F from {drained:.3f} to {fs:.3f} by the wedge method. If the "
            "face is drained, or that water can fall, set "
            f"{section.wording.name('drained = true')}"
        )
    return Notice("pond", said)
