"""A finite-element mechanism, described as any other: what moves, and the nails that it pulls."""

import math

import numpy as np
import shapely

from snailpy.core.nails.capacity import rate_crossings
from snailpy.core.nails.records import Crossing
from snailpy.core.records import array, table
from snailpy.model.geometry import Point
from snailpy.model.shapes import Shape, areas_of
from snailpy.stability.bounds.flow import Flow
from snailpy.stability.bounds.kinematics import balance
from snailpy.stability.bounds.programme import dot
from snailpy.stability.bounds.trials import MeshTrial
from snailpy.stability.from_the_core import slip_of
from snailpy.stability.mechanisms.failures import failure_of
from snailpy.stability.mechanisms.results import Block, Mechanism, Work

_SPEEDS = (0.25, 0.65, 1.05)  # of the usual speed; the first bounds the mechanism


def deformation(trial: MeshTrial) -> Mechanism | None:
    """The mechanism of an upper bound's trial; None if what fails is not the wall's."""
    structure, domain = trial.structure, trial.structure.domain
    flow = Flow(structure, trial.programme, trial.solution)
    if not flow.moved and domain.surroundings.fails_apart(flow):
        return None
    work = _work(trial, flow)
    pulls = table(Crossing, len(structure.bars))
    array(pulls)["distance"] = [
        bar.distances[trial.solution.forces[bar.forces].argmax()]
        if resisted > max(0.01 * sum(work.in_nails), 1e-4 * sum(work.done.values()))
        else -1.0
        for bar, resisted in zip(structure.bars, work.in_nails, strict=True)
    ]
    rate_crossings(domain.laid.nails, pulls)
    regions = [_faster_than(trial, flow, speed) for speed in _SPEEDS]
    # A facing may slide down the soil, and take next to none with it.
    skin = [point for face in flow.moved for point in face.points] or flow.middles[:2]
    surface = _surface(trial, regions[0]) if regions[0].area else skin
    slip = slip_of(domain.section, surface, pulls, 1 / trial.fs)
    falling = domain.section.layers[0].soil.unit_weight * dot(structure.mesh.areas, flow.speeds)
    shares = [each / falling for each in work.in_nails]
    failure, description, remedy = failure_of(domain.terrain, flow, slip, flow.moved, shares)
    return Mechanism(
        **vars(slip),
        motion=flow.motion,
        failure=failure,
        moves_the_wall=bool(flow.moved),
        description=description,
        remedy=remedy,
        lines=(),
        blocks=tuple(_blocks(trial, flow, regions)),
        crack_full=domain.terrain.crack.full,
        work=work,
    )


def _work(trial: MeshTrial, flow: Flow) -> Work:
    structure, programme, solution = trial.structure, trial.programme, trial.solution
    found, scale = balance(programme, solution, trial.fs), structure.unit / flow.usual_speed
    moving = solution.velocities @ programme.places.gathering
    done = {name: dot(moving, loads) for name, loads in structure.loads.items()}
    done = {
        "weight": found.of_loads - sum(done.values()),
        **done,
        "pore water": found.of_pore_water,
    }
    return Work(
        done={name: scale * work for name, work in done.items()},
        in_soil=scale * found.in_soil,
        in_nails=tuple(scale * float(found.at_limits[bar.limits].sum()) for bar in structure.bars),
        for_rounding=scale * found.for_misfit,
        triangles=len(structure.mesh),
    )


def _faster_than(trial: MeshTrial, flow: Flow, level: float) -> Shape:
    """The ground that moves faster than this, with the speed taken as linear along each side."""
    mesh = trial.structure.mesh
    ends, (start, end) = mesh.side_ends, np.hypot(*flow.velocities[:, ::2].T)
    crosses = (start > level) != (end > level)
    share = np.clip((level - start) / np.where(crosses, end - start, 1.0), 0.0, 1.0)
    points = np.stack([ends[:, 0], ends[:, 0] + share[:, None] * (ends[:, 1] - ends[:, 0])], axis=1)
    kept = np.column_stack([start > level, crosses])
    if not kept.any():
        return shapely.MultiPolygon()
    triangles = np.unique(np.nonzero(kept)[0] // 3, return_inverse=True)[1]
    pieces = shapely.convex_hull(shapely.multipoints(points[kept], indices=triangles))
    hair = 1e-6 * trial.structure.domain.length
    whole = shapely.union_all(shapely.buffer(pieces, hair, join_style="mitre"))
    return areas_of(whole.simplify(0.002 * math.sqrt(whole.area)))


def _surface(trial: MeshTrial, moving: Shape) -> list[Point]:
    """The longest stretch of the moving ground's outline that is in the soil, from its exit."""
    largest: Shape = max(moving.geoms, key=lambda part: part.area)
    near = 0.005 * math.sqrt(largest.area)
    air = shapely.LineString(trial.structure.domain.profile).buffer(near)
    inside: Shape = shapely.line_merge(largest.exterior - air)
    line: Shape = max(shapely.get_parts(inside), key=lambda part: part.length, default=None)
    points: list[Point] = list((line or largest.exterior).coords)
    return points if sum(points[0]) <= sum(points[-1]) else points[::-1]


def _blocks(trial: MeshTrial, flow: Flow, regions: list[Shape]) -> list[Block]:
    """Each region, with the velocity of a point that is not in the next."""
    centres, blocks = trial.structure.mesh.centres, []
    velocities = flow.velocities.reshape(len(centres), -1, 2).mean(axis=1) / _SPEEDS[-1]
    for region, faster in zip(regions, [*regions[1:], shapely.MultiPolygon()], strict=True):
        for part in region.geoms:
            if part.area > 0.01 * regions[0].area:
                x, y = ((part - faster) or part).representative_point().coords[0]
                vx, vy = velocities[np.hypot(*(centres - (x, y)).T).argmin()].tolist()
                blocks.append(Block(tuple(part.exterior.coords), (x, y), (vx, vy)))
    return blocks
