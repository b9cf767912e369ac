"""The F that a stress field proves, worked out afresh so that nothing rests on the solver."""

import math
from typing import NamedTuple

import numpy as np
from scipy import sparse

from snailpy.analysis.bounds.programme import (
    Programme,
    Solution,
    Strengths,
    mean_stress,
    nearest_in_balance,
    radius,
)
from snailpy.analysis.bounds.trials import GREATEST_F
from snailpy.core.records import Floats

# In the domain's units. On a 10 m wall they are 0.0002 kPa, and 0.002 kN for each m of wall.
_IMBALANCE, _TOKEN_FORCE = 1e-6, 1e-6


class Verified(NamedTuple):
    fs: float
    stresses: Floats
    forces: Floats
    imbalance: float


def local_factors(strengths: Strengths, stresses: Floats) -> Floats:
    """The F at which each point would just yield: √((S / R)² − tan² φ), or 0 if there is none."""
    available = np.maximum(strengths.available(mean_stress(stresses)), 0.0)
    ratio = available / np.maximum(radius(stresses), 1e-30)
    return np.sqrt(np.maximum(ratio * ratio - strengths.tan_phi**2, 0.0))


def least_factor(programme: Programme, stresses: Floats, forces: Floats) -> float:
    """Of the soil and the ultimate nails; 0 if any other force is out of its limits."""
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


def verified(programme: Programme, solution: Solution) -> Verified | None:
    """The solver's field is moved into exact equilibrium, and then every limit is looked at.

    The move is the least, by least squares. It barely changes a force that is near 0 or its limit.
    """
    limits, sizes = programme.limits, np.cumsum([solution.stresses.size, len(solution.forces)])
    spare = sparse.eye_array(len(limits.capacity))
    equations = sparse.block_array(
        [[programme.on_stresses, programme.on_forces, None], [None, limits.matrix, spare]],
        format="csc",
    )
    unknowns = np.concatenate([solution.stresses.ravel(), solution.forces, solution.spare])
    freedom = np.minimum(30 * np.abs(unknowns), 0.1)
    freedom[: sizes[0]] = 1.0
    misfit = equations @ unknowns + np.append(programme.loads, -solution.allowed)
    unknowns += freedom * nearest_in_balance(equations @ sparse.diags_array(freedom), misfit)
    stresses, forces, _ = np.split(unknowns, sizes)
    left = programme.on_stresses @ stresses + programme.on_forces @ forces + programme.loads
    imbalance, stresses = float(np.abs(left).max()), stresses.reshape(-1, 3)
    fs = least_factor(programme, stresses, forces) if imbalance < _IMBALANCE else 0.0
    return Verified(fs, stresses, forces, imbalance) if fs > 0 else None
