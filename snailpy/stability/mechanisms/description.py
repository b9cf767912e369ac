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
from snailpy.stability.from_the_core import slip_of
from snailpy.stability.mechanisms.blocks import blocks_of, outer_boundary
from snailpy.stability.mechanisms.failures import failure_of
from snailpy.stability.mechanisms.found import Found
from snailpy.stability.mechanisms.results import Block, Mechanism, SlipLine
from snailpy.stability.mechanisms.terrain import Terrain


def as_records(jumps: Floats) -> RecordTable[Jump]:
    return cast(RecordTable[Jump], np.ascontiguousarray(jumps).view(dtype_of(Jump)).ravel())


def describe(terrain: Terrain, found: Found) -> Mechanism:
    """A mechanism as a result: its surface, blocks, nail forces, and what fails, in words."""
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
    failure, description, remedy = failure_of(
        terrain, found, slip, moved, (work[:, 0] / falling).tolist()
    )
    return Mechanism(
        **vars(slip),
        motion=found.motion,
        failure=failure,
        moves_the_wall=bool(moved),
        description=description,
        remedy=remedy,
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
