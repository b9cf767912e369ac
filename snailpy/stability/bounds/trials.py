"""One solve of either bound at a trial F, and what it says of the F that its mesh can show."""

from typing import NamedTuple

import numpy as np
import shapely

from snailpy.parallel.threads import stop_if_abandoned
from snailpy.stability.bounds.programme import (
    ConicProgramme,
    Solution,
    dot,
    falling_rate,
    mean_stress,
    solve,
)
from snailpy.stability.bounds.structure import Structure

LEAST_F, GREATEST_F = 0.02, 100.0  # that are tried


class MeshTrial(NamedTuple):
    """`estimate` is the F at which this mesh would just hold."""

    structure: Structure
    programme: ConicProgramme
    solution: Solution
    fs: float
    estimate: float


def tried(structure: Structure, programme: ConicProgramme, fs: float, gap: float) -> MeshTrial:
    """Solve the programme at this F, for its margin to within `gap`.

    The margin's weights take the mean effective stress as half the soil's weight times the distance
    to the air. The estimate is a step of Newton's method in ln F, whose slope the dual gives.
    """
    stop_if_abandoned()
    domain, strengths, limits = structure.domain, programme.strengths, programme.limits
    fs = min(max(fs, LEAST_F), GREATEST_F)
    ground = shapely.LineString(domain.profile)
    to_air = shapely.distance(shapely.points(programme.places.points), ground) / domain.length
    weights = falling_rate(strengths, strengths.pore_pressure + 0.5 * to_air, fs)
    solution = solve(programme, fs, weights, gap)
    slope = dot(solution.shearing, falling_rate(strengths, mean_stress(solution.stresses), fs))
    slope += (1 - solution.margin) * dot(solution.yielding, limits.by_f * limits.at(fs))
    step = float(np.exp(np.clip(solution.margin / max(slope, 1e-9), -1.5, 1.5)))
    return MeshTrial(structure, programme, solution, fs, min(max(fs * step, LEAST_F), GREATEST_F))
