"""What kind of failure a mechanism is, the nails that it pulls, and what would help."""

import math
from collections.abc import Sequence
from typing import cast

import numpy as np

from snailpy.core.mechanisms.nail_work import work_by_row
from snailpy.core.mechanisms.records import Jump
from snailpy.core.nails.capacity import rate_crossings
from snailpy.core.nails.records import Crossing
from snailpy.core.records import Floats, RecordTable, array, dtype_of, table
from snailpy.model.geometry import Point
from snailpy.model.nails import Face
from snailpy.stability.from_the_core import slip_of
from snailpy.stability.mechanisms.blocks import blocks_of, outer_boundary
from snailpy.stability.mechanisms.extent import (
    Extent,
    failure_apart,
    lifted_at,
    lowest_soil,
    soil_at,
)
from snailpy.stability.mechanisms.found import Found
from snailpy.stability.mechanisms.results import Block, Failure, Mechanism, SlipLine
from snailpy.stability.mechanisms.terrain import Terrain
from snailpy.stability.slips import Slip
from snailpy.units import LENGTH

DEEP = 0.35  # of the height above it: a mechanism that goes further below a toe is a deep one
_LITTLE = 0.05  # such a share of the work: stronger nails would then hardly raise F
_NAIL_FAILURES = {
    "pullout": ("pulling out {rows}", "longer nails, a wider hole"),
    "punching": ("punching {rows} through the facing", "a stronger head{longer}"),
    "yield": ("stretching {rows} to yield", "a larger bar{longer}"),
}
_VERBS = {"translation": "slide", "rotation": "turn", "deformation": "move", "ravelling": "slide"}


def as_records(jumps: Floats) -> RecordTable[Jump]:
    return cast(RecordTable[Jump], np.ascontiguousarray(jumps).view(dtype_of(Jump)).ravel())


def describe(terrain: Terrain, found: Found) -> Mechanism:
    section, blocks = terrain.section, blocks_of(terrain, found)
    speeds = [math.hypot(*block.velocity) for block in blocks]
    areas = [_area(block) for block in blocks]
    # A sliver between two lines may move much faster than anything that can be seen.
    visible = (s for s, area in zip(speeds, areas, strict=True) if area > 0.01 * max(areas))
    fastest = max(visible, default=1.0) or 1.0
    work = np.zeros((len(section.nails), 2))
    work_by_row(terrain.laid.nails, as_records(found.across_nails), work)
    pulls = table(Crossing, len(work))
    array(pulls)["distance"] = np.where(work[:, 0] > 1e-3 * work[:, 0].sum(), work[:, 1], -1.0)
    rate_crossings(terrain.laid.nails, pulls)
    slip = slip_of(section, outer_boundary(terrain, found, blocks), pulls, found.m)
    moved = found.moved(section.faces)
    # Each row's work, as a share of what the moving soil's weight would do if it fell freely.
    falling = section.layers[0].soil.unit_weight * float(np.dot(areas, speeds)) or 1.0
    failure, sentence = failure_of(terrain, found, slip, moved, (work[:, 0] / falling).tolist())
    return Mechanism(
        **vars(slip),
        motion=found.motion,
        failure=failure,
        moves_the_wall=bool(moved),
        description=sentence,
        lines=_slip_lines(found.jumps, fastest, found.cracks),
        partings=_slip_lines(found.partings, fastest, ()),
        blocks=tuple(
            block._replace(velocity=_over(block.velocity, fastest))
            for block, speed in zip(blocks, speeds, strict=True)
            if speed > 1e-6 * fastest
        ),
        centre=found.centre,
        crack_full=terrain.crack.full,
    )


def _slip_lines(jumps: Floats, fastest: float, cracks: Sequence[int]) -> tuple[SlipLine, ...]:
    """Each runs from left to right, so under an overhang it is the lower side that moves."""
    lines = []
    for k, (x0, y0, x1, y1, u0, v0, u1, v1) in enumerate(jumps.tolist()):
        way = -1 if x1 < x0 else 1
        start, end = ((x0, y0), (x1, y1))[::way]
        lines.append(
            SlipLine(start, end, _over((u0 + u1, v0 + v1), 2 * way * fastest), k in cracks)
        )
    return tuple(lines)


def _over(vector: Point, divisor: float) -> Point:
    return vector[0] / divisor, vector[1] / divisor


def _area(block: Block) -> float:
    x, y = np.array(block.outline).T
    return abs(float(x[:-1] @ y[1:] - x[1:] @ y[:-1])) / 2


def failure_of(
    terrain: Terrain, found: Extent, slip: Slip, moved: Sequence[Face], work: Sequence[float]
) -> tuple[Failure, str]:
    """Its kind, and a sentence. `work` is each row's, over that of the moving soil in free fall."""
    section, soil = terrain.section, lowest_soil(terrain, found).label
    moves = _VERBS[found.motion]
    if not moved:
        return _apart_from_the_wall(terrain, found, soil)
    foot = moved[0].foot[1]
    depth, nails_matter = foot - found.box.bottom, sum(work) >= _LITTLE
    below = f"{LENGTH.show(depth, section.units, 2)} below the toe"
    if depth > DEEP * (section.crest[1] - foot):
        what = "wall" if section.nails else "slope"
        first = "longer nails" if nails_matter else "less height"
        return "deep", (
            f"A deep failure: the {what} and the ground under it {moves} through {soil}, down to "
            f"{below}, so {first}, a berm in front or stronger ground would help."
        )
    if not any(face in terrain.facings for face in moved) or not section.nails:
        return "slope", f"The bare face {moves}s out: nails or a flatter face would help."
    way = ""
    if found.leaves_the_facing:
        way = ", over the stronger ground in its lower part,"
    elif depth > 0.02 * section.height:
        into = f" in {soil}" if len(section.soils) > 1 else ""
        way = f", on a surface that dips to {below}{into},"
    tips = (nail.tip[0] for nail in section.nails if section.faces[nail.face] == moved[0])
    if not nails_matter and found.box.right < min(tips, default=-math.inf):
        return "kick-out", (
            f"The foot of the face kicks out{way} and the nails above it are hardly pulled: a row "
            "nearer the foot, or flatter nails, would help."
        )
    if not nails_matter:
        return "external", (
            f"The nailed block {moves}s out{way} and its nails go with it: only longer nails or "
            "stronger ground would help."
        )
    return "internal", f"The face {moves}s out{way or ','} {_pulling(slip, work)}."


def _pulling(slip: Slip, work: Sequence[float]) -> str:
    """What happens to the nails that resist most, and what would help."""
    by_control = dict.fromkeys(_NAIL_FAILURES, 0.0)
    for force, share in zip(slip.nails, work, strict=True):
        if force.control != "none":
            by_control[force.control] += share
    control = max(by_control, key=by_control.__getitem__)
    controls = [force.control for force in slip.nails]
    rows = f"{sum(each == control for each in controls)} of the {len(controls)} rows"
    longer = ", longer nails" if {"none", "pullout"} & set(controls) else ""
    happens, remedy = _NAIL_FAILURES[control]
    return f"{happens}: {remedy} or closer spacing would help".format(rows=rows, longer=longer)


def _apart_from_the_wall(terrain: Terrain, found: Extent, soil: str) -> tuple[Failure, str]:
    section, (left, right, _), failure = terrain.section, found.box, failure_apart(terrain, found)
    place = f"from {section.offset_text(left)} to {section.offset_text(right)}"
    if failure == "ravelling":
        return failure, (
            f"Shallow ravelling of the bare surface of {soil}, which has no cohesion, {place}: a "
            "flatter slope, drainage or a cover on it would help, and the wall's nails would not."
        )
    if lifted := lifted_at(terrain, found):
        return failure, (
            f"The water pressure in {soil_at(terrain, lifted).label} lifts the ground {place}: "
            "relieving that pressure, or more weight on the ground, would help."
        )
    if failure == "bearing":
        return failure, (
            f"The ground fails in bearing under a load, {place}, and the wall stays: a wider or "
            "deeper footing would help, and the wall's nails would not."
        )
    where = "on a bench"
    if right <= section.toe[0] + 1e-6:
        where = "in front of the toe"
    elif left < section.toe[0]:
        where = "at the toe"
    elif left >= section.crest[0] - 1e-6:
        where = "above the crest"
    return "slope", (
        f"The bare ground {where} fails, {place}, and the wall stays: nailing, flattening or "
        "draining that ground would help."
    )
