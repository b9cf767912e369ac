"""Ground that would fail apart from the wall is held, so that the wall can still be bounded.

It is given the cohesion that it would need to stand if the wall and all the ground around were
fixed. That cohesion fades to nothing a short way from it. It is thinned where the wall's worst
mechanism shears, so that the wall gains next to nothing by it.
"""

import math
from collections.abc import Sequence
from contextlib import suppress
from typing import Any, NamedTuple

import numpy as np
import shapely

from snailpy.core.records import Floats
from snailpy.model.geometry import Point
from snailpy.stability.bounds.domain import Domain
from snailpy.stability.bounds.flow import Flow
from snailpy.stability.bounds.mesh import Mesh
from snailpy.stability.bounds.programme import (
    ConicProgramme,
    ForceLimits,
    SolverError,
    Strengths,
    dot,
    solve,
)
from snailpy.stability.bounds.statics import stress_programme
from snailpy.stability.bounds.structure import Structure

_STEP_REACH = 2.5  # times its height
_LOAD_REACH = 2.0  # times the width of what fails
# Held ground stands at this many times the wall's F, so that it is not what limits the bound.
_TO_SPARE = 1.15
MOST_GAIN = 0.01  # of the worst mechanism's F, from all the cohesion that is added


class HeldGround(NamedTuple):
    """A line of the ground, around which cohesion is added out to its `reach`."""

    ground: tuple[Point, ...]
    reach: float  # m
    cohesion: float = math.inf  # kPa at the ground; until it is known, the most that it may be

    def shares(self, points: Floats) -> Floats:
        away = shapely.distance(shapely.points(points), shapely.LineString(self.ground))
        return np.asarray(np.maximum(1 - away / self.reach, 0.0))


def added_cohesion(holds: Sequence[HeldGround], points: Floats) -> Floats:
    """The cohesion that the holds add at each point, in kPa."""
    added = np.zeros(points.shape[:-1])
    for hold in holds:
        added += hold.cohesion * hold.shares(points)
    return added


def cohesion_in(mesh: Mesh, domain: Domain, holds: Sequence[HeldGround]) -> Floats:
    """The cohesion that is added at each coefficient of a stress field, in kPa."""
    added = added_cohesion(holds, mesh.spots)
    if holds and (gain := _gain(domain, holds)) > MOST_GAIN:
        added[shapely.crosses(domain.slip_lines, shapely.polygons(mesh.corners))] *= (
            MOST_GAIN / gain
        )
    return added


def _gain(domain: Domain, holds: Sequence[HeldGround]) -> float:
    """About the share by which all this cohesion would raise the worst mechanism's F.

        gain = Σ Δc v l / Σ (c + σ′v tan φ) v l        along its slip lines, which slip at v

    The nails' resistance is left out, so it errs on the high side.
    """
    if domain.slip_lines.is_empty or not domain.worst:
        return 0.0
    jumps, shares = domain.worst.jumps, np.linspace(0.1, 0.9, 5)[:, None, None]
    along = jumps[:, 2:4] - jumps[:, :2]
    points = (jumps[:, :2] + shares * along).reshape(-1, 2)
    slipping = np.tile(np.hypot(*jumps[:, 4:6].T) * np.hypot(*along.T), len(shares))
    soil = domain.materials.soils(points, points[:, None])
    effective = domain.materials.vertical_stress(points, points[:, None]) - soil.pore_pressure
    strength = soil.cohesion[:, 0] + np.maximum(effective[:, 0], 0.0) * soil.tan_phi
    return dot(added_cohesion(holds, points), slipping) / max(dot(strength, slipping), 1e-30)


def around_steps(domain: Domain) -> list[HeldGround]:
    """A hold for each step that may fail, with no more cohesion than a step that high needs."""
    heaviest = max(soil.unit_weight for soil in domain.section.soils)
    return [
        HeldGround(
            step.points,
            _STEP_REACH * step.height,
            domain.fs * (heaviest * step.height + domain.load_near(step)),
        )
        for step in domain.steps
    ]


def around(domain: Domain, flow: Flow) -> HeldGround:
    """A hold for a failure that was found on the way. Under a footing it takes all of that in."""
    left, right, bottom = flow.box
    for load in domain.loads:
        width = load.right - load.left
        if load.left <= right and left <= load.right and width < 0.5 * domain.length:
            left, right = min(left, load.left), max(right, load.right)
    reach = max(2.5 * (flow.top - bottom), _LOAD_REACH * (right - left), 0.01)
    return HeldGround(
        ((left, flow.top), (right, flow.top)), min(reach, max(domain.length, right - left))
    )


def with_cohesion(
    structure: Structure, held: Sequence[HeldGround], wanted: Sequence[HeldGround]
) -> list[HeldGround]:
    """The holds `wanted` that need cohesion beyond that of those `held`, each with its own."""
    if not wanted:
        return []
    domain, mesh = structure.domain, structure.mesh
    faces = np.concatenate([structure.on_face(face) for face in domain.section.faces])
    whole = stress_programme(structure, cohesion_in(mesh, domain, held), faces)
    fs, found = _TO_SPARE * domain.fs, []
    for hold in wanted:
        shares = hold.shares(mesh.spots)
        near = shares.mean(axis=1) > 0.1
        if near.any():
            part = _part_of(whole, np.repeat(near, 6))
            weights = np.maximum(shares[near].ravel(), 0.05) / np.hypot(fs, part.strengths.tan_phi)
            # Ground that is confined on every side may have no limit to its margin.
            with suppress(SolverError):
                if (margin := solve(part, fs, weights, gap=1e-5).margin) < 0:
                    found.append(
                        hold._replace(cohesion=min(-margin * domain.stress, hold.cohesion))
                    )
    return found


def _part_of(whole: ConicProgramme, points: Any) -> ConicProgramme:
    """For these points alone, without nails, and with whatever surrounds them fixed."""
    inside = np.repeat(points, 3)
    on_stresses, on_forces = abs(whole.on_stresses), abs(whole.on_forces)
    is_within, is_beyond = on_stresses @ inside > 0, on_stresses @ ~inside > 0
    rows = is_within & ~is_beyond
    forces = (rows @ on_forces > 0) & (abs(whole.limits.matrix).sum(axis=0) == 0)
    # A load's base keeps its equations if all of it is here.
    rows |= ~(is_within | is_beyond) & (on_forces @ ~forces == 0) & (on_forces @ forces > 0)
    no_limits = np.zeros(0)
    return ConicProgramme(
        on_stresses=whole.on_stresses[:, inside][rows],
        on_forces=whole.on_forces[:, forces][rows],
        loads=whole.loads[rows],
        strengths=Strengths(*(each[points] for each in whole.strengths)),
        limits=ForceLimits(whole.limits.matrix[:0][:, forces], no_limits, no_limits > 0),
        is_free=whole.is_free[forces],
        places=whole.places,
    )
