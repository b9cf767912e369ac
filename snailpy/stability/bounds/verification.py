"""The F that a stress field proves, worked out afresh so that nothing rests on the solver."""

import math
from typing import Any, NamedTuple

import numpy as np
from scipy import sparse

from snailpy.core.records import Floats
from snailpy.stability.bounds.programme import (
    ConicProgramme,
    Solution,
    Strengths,
    mean_stress,
    nearest_in_balance,
    radius,
)
from snailpy.stability.bounds.statics import assembled
from snailpy.stability.bounds.trials import GREATEST_F

# In the domain's units. On a 10 m wall they are 0.0002 kPa, and 0.002 kN for each m of wall.
_IMBALANCE, _TOKEN_FORCE = 1e-6, 1e-6
# A stress as small as the second, and as near yield as the first, is spoilt by any careless move.
_NEAR_YIELD, _SMALL = 2e-3, 0.05


class Verified(NamedTuple):
    """A field that is in equilibrium, but for `imbalance`, and the F that it proves."""

    fs: float
    stresses: Floats
    forces: Floats
    imbalance: float


def local_factors(strengths: Strengths, stresses: Floats) -> Floats:
    """The F at which each point would just yield: √((S / R)² − tan² φ), or 0 if there is none."""
    available = np.maximum(strengths.available(mean_stress(stresses)), 0.0)
    ratio = available / np.maximum(radius(stresses), 1e-30)
    return np.sqrt(np.maximum(ratio * ratio - strengths.tan_phi**2, 0.0))


def least_factor(programme: ConicProgramme, stresses: Floats, forces: Floats) -> float:
    """The least F of the soil and the ultimate nails; 0 if any other force is out of limits."""
    limits = programme.limits
    carried = limits.matrix @ forces - _TOKEN_FORCE
    if (forces[~programme.is_free] < -_TOKEN_FORCE).any():
        return 0.0
    if (carried > limits.capacity)[~limits.by_f].any():
        return 0.0
    loaded = limits.by_f & (carried > 0)
    in_nails = (limits.capacity[loaded] / carried[loaded]).min(initial=10 * GREATEST_F)
    least = float(np.minimum(local_factors(programme.strengths, stresses).min(), in_nails))
    return least if math.isfinite(least) else 0.0


def verified(programme: ConicProgramme, solution: Solution, fs: float) -> Verified | None:
    """The field, solved at this F, is moved into equilibrium, and every limit is looked at."""
    stresses, forces = _in_balance(programme, solution, fs)
    left = programme.on_stresses @ stresses.ravel() + programme.on_forces @ forces + programme.loads
    imbalance = float(np.abs(left).max())
    least = least_factor(programme, stresses, forces) if imbalance < _IMBALANCE else 0.0
    return Verified(least, stresses, forces, imbalance) if least > 0 else None


def _in_balance(programme: ConicProgramme, solution: Solution, fs: float) -> tuple[Floats, Floats]:
    """By the least move, in least squares. What is near a limit is hardly moved toward it."""
    limits, (toward_yield, slack) = programme.limits, _near_yield(programme, solution, fs)
    equations = sparse.block_array(
        [
            [programme.on_stresses, programme.on_forces, None, None],
            [None, limits.matrix, sparse.eye_array(len(limits.capacity)), None],
            [toward_yield, None, None, sparse.eye_array(len(slack))],
        ],
        format="csc",
    )
    stresses, forces = solution.stresses.ravel(), solution.forces
    misfits = (
        programme.on_stresses @ stresses + programme.on_forces @ forces + programme.loads,
        limits.matrix @ forces + solution.spare - solution.allowed,
        np.zeros(len(slack)),
    )
    of_forces = np.minimum(30 * np.abs(np.append(forces, solution.spare)), 0.1)
    freedom = np.concatenate([np.ones(len(stresses)), of_forces, slack / _NEAR_YIELD])
    moves = freedom * nearest_in_balance(
        equations @ sparse.diags_array(freedom), np.concatenate(misfits)
    )
    in_stresses, in_forces, _ = np.split(moves, np.cumsum([len(stresses), len(forces)]))
    return solution.stresses + in_stresses.reshape(-1, 3), forces + in_forces


def _near_yield(programme: ConicProgramme, solution: Solution, fs: float) -> tuple[Any, Floats]:
    """For each small stress that is near yield: the gradient of R − g S, and how far off it is."""
    strengths, stresses = programme.strengths, solution.stresses
    g, radii = 1 / np.hypot(fs, strengths.tan_phi), radius(stresses)
    slack = g * strengths.available(mean_stress(stresses)) - radii
    near = np.flatnonzero((slack > 0) & (slack < _NEAR_YIELD) & (radii > 0) & (radii < _SMALL))
    (along_x, along_y, shear), friction = stresses[near].T, (g * strengths.tan_phi)[near] / 2
    lean = (along_x - along_y) / (4 * radii[near])
    gradients = np.column_stack([lean - friction, -lean - friction, shear / radii[near]])
    rows, shape = np.arange(len(near))[:, None], (len(near), stresses.size)
    return assembled(rows, 3 * near[:, None] + np.arange(3), gradients, shape), slack[near]
