"""The conic programme that both bounds share, and its solution by Clarabel.

The unknowns are the stress at some points, compression positive, and some forces. They must meet
linear equations of equilibrium. At a trial F the programme finds the greatest margin t for which

    R ≤ g S − t w         at every point        (Mohr–Coulomb, with c and tan φ divided by F)
    force ≤ (1 − t) capacity / F               for ultimate nails; others keep their capacity

    R = √(((σx − σy) / 2)² + τ²)        S = c + ((σx + σy) / 2 − u) tan φ
    g = 1 / √(F² + tan² φ)

w is a guess at how fast g S falls with ln F, so that t is about the share by which F can rise.
Stresses are in the domain's unit of stress, and forces in that times its unit of length.
"""

from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np
from scipy import sparse

from snailpy.core.records import Floats, Integers

# Under this g tan φ the mean stress is ill found from the strength, so it is an unknown of its own.
_FRICTIONLESS = 0.06
_FEASIBLE = 3e-6  # the misfit that the solver may leave, as a share of the size of its numbers
_MOST_STEPS = 100


class SolverError(Exception):
    """The solver did not reach an answer. The message is its own word for why."""


class Strengths(NamedTuple):
    """At each point of stress."""

    cohesion: Floats
    tan_phi: Floats
    pore_pressure: Floats

    def available(self, mean_stress: Floats) -> Floats:
        """S, which is 0 at the apex of Mohr–Coulomb's cone."""
        return self.cohesion + (mean_stress - self.pore_pressure) * self.tan_phi


class ForceLimits(NamedTuple):
    """matrix @ forces ≤ capacity. The capacity is divided by F where `by_f`."""

    matrix: Any
    capacity: Floats
    by_f: Any

    def at(self, fs: float) -> Floats:
        return np.where(self.by_f, self.capacity / fs, self.capacity)


class Places(NamedTuple):
    """Where a programme's parts are in the mesh."""

    points: Floats  # m, of each stress
    triangles: Integers  # that each stress belongs to
    gathering: Any  # the matrix that takes the structure's rows into the first equations


@dataclass(frozen=True)
class ConicProgramme:
    """on_stresses @ (σx, σy, τ of each point) + on_forces @ forces + loads = 0."""

    on_stresses: Any
    on_forces: Any
    loads: Floats
    strengths: Strengths
    limits: ForceLimits
    is_free: Any  # for each force; the others cannot be negative
    places: Places

    def weakened(self, cohesion: float) -> "ConicProgramme":
        """The programme with this much less cohesion, and a hair less of each capacity."""
        strengths = self.strengths._replace(cohesion=self.strengths.cohesion - cohesion)
        limits = self.limits._replace(capacity=self.limits.capacity * (1 - 1e-4))
        return replace(self, strengths=strengths, limits=limits)


class Solution(NamedTuple):
    """The stresses and forces; and the dual of each, which together are a mechanism."""

    margin: float
    stresses: Floats
    forces: Floats
    allowed: Floats  # at each limit, for this F and margin
    spare: Floats  # of that
    velocities: Floats  # one for each equation
    shearing: Floats  # at each point: its rate of shear strain, times its share of the area
    yielding: Floats  # at each limit: how fast it gives way
    is_solved: bool  # to the full tolerance; a near miss may guide the mesh, but proves nothing


def dot(first: Floats, second: Floats) -> float:
    """Not by numpy's `@`, whose last digits depend on the number of cores."""
    return float(np.multiply(first, second).sum())


def mean_stress(stresses: Floats) -> Floats:
    return (stresses[:, 0] + stresses[:, 1]) / 2


def radius(stresses: Floats) -> Floats:
    return np.asarray(np.hypot((stresses[:, 0] - stresses[:, 1]) / 2, stresses[:, 2]))


def falling_rate(strengths: Strengths, mean: Floats, fs: float) -> Floats:
    """−d(g S) / d ln F = g³ F² S, at these mean stresses."""
    return fs**2 * (fs**2 + strengths.tan_phi**2) ** -1.5 * strengths.available(mean)


def solve(programme: ConicProgramme, fs: float, weights: Floats, gap: float) -> Solution:
    """Find the greatest margin t, within `gap`. `weights` are w.

    The unknowns are recast so that each point's are (g S − t w, (σx − σy) / 2, τ), which lie in a
    second-order cone. Clarabel is given the dual of that, whose equations are half as many.
    """
    clarabel = _clarabel()
    cohesion, tan_phi, pore_pressure = programme.strengths
    limits, count, g = programme.limits, len(cohesion), 1 / np.hypot(fs, tan_phi)
    in_clay = np.flatnonzero(g * tan_phi < _FRICTIONLESS)
    # The mean stress is `base` + `per_cone` × (the cone's first unknown + t w), except in clay.
    per_cone = np.where(
        g * tan_phi < _FRICTIONLESS, 0.0, 1 / np.maximum(g * tan_phi, _FRICTIONLESS)
    )
    base = np.where(per_cone > 0, pore_pressure - per_cone * g * cohesion, 0.0)
    on_x, on_y, on_shear = (programme.on_stresses[:, k::3] for k in range(3))
    on_mean = on_x + on_y
    on_cones = sparse.hstack([on_mean @ sparse.diags_array(per_cone), on_x - on_y, on_shear], "csc")
    on_cones = on_cones[:, np.arange(3 * count).reshape(3, -1).T.ravel()]
    free, capacity = programme.is_free, limits.at(fs)
    clay_cones = sparse.eye_array(3 * count, format="csr")[3 * in_clay]
    # Columns: t, the mean stresses in clay, free forces; other forces, slacks; the cones.
    matrix = sparse.block_array(
        [
            [
                (on_mean @ (per_cone * weights))[:, None],
                on_mean[:, in_clay],
                programme.on_forces[:, free],
                programme.on_forces[:, ~free],
                None,
                on_cones,
            ],
            [
                (limits.by_f * capacity)[:, None],
                None,
                limits.matrix[:, free],
                limits.matrix[:, ~free],
                sparse.eye_array(len(capacity)),
                None,
            ],
            [
                weights[in_clay, None],
                sparse.diags_array(-(g * tan_phi)[in_clay], shape=(len(in_clay),) * 2),
                *(None, None, None),
                clay_cones,
            ],
        ],
        format="csr",
    )
    in_clay_strength = (g * (cohesion - pore_pressure * tan_phi))[in_clay]
    sums = np.concatenate([-programme.loads - on_mean @ base, capacity, in_clay_strength])
    unlimited, positive = 1 + len(in_clay) + int(free.sum()), int((~free).sum()) + len(capacity)
    cones = [clarabel.ZeroConeT(unlimited), clarabel.NonnegativeConeT(positive)]
    cones += [clarabel.SecondOrderConeT(3)] * count
    costs = np.zeros(matrix.shape[1])
    costs[0] = -1.0
    matrix.eliminate_zeros()
    nothing = sparse.csc_array((len(sums), len(sums)))
    found = _solved(gap, nothing, -sums, matrix.T, costs, cones)
    unknowns, duals, multipliers = (np.array(each) for each in (found.z, found.s, found.x))
    margin, in_cones = float(unknowns[0]), unknowns[-3 * count :].reshape(-1, 3)
    mean = base + per_cone * (in_cones[:, 0] + margin * weights)
    mean[in_clay] = unknowns[1 : 1 + len(in_clay)]
    forces, of_limits = (
        np.empty(len(free)),
        slice(unlimited + positive - len(capacity), unlimited + positive),
    )
    forces[np.argsort(~free, kind="stable")] = unknowns[1 + len(in_clay) :][: len(free)]
    return Solution(
        margin=margin,
        stresses=np.column_stack([mean + in_cones[:, 1], mean - in_cones[:, 1], in_cones[:, 2]]),
        forces=forces,
        allowed=capacity * (1 - margin * limits.by_f),
        spare=unknowns[of_limits],
        is_solved=found.status == clarabel.SolverStatus.Solved,
        velocities=-multipliers[: len(programme.loads)],
        shearing=duals[-3 * count :: 3],
        yielding=duals[of_limits],
    )


def nearest_in_balance(matrix: Any, misfit: Floats) -> Floats:
    """The least change of the unknowns that takes this misfit out of the equations.

    It is the point from which Clarabel would start, so no step is taken. The caller checks it.
    """
    clarabel, settings, count = _clarabel(), _settings(), matrix.shape[1]
    settings.max_iter, settings.equilibrate_enable = 0, False
    size, identity = float(np.abs(misfit).max()) or 1.0, sparse.eye_array(count, format="csc")
    problem = identity, np.zeros(count), matrix.tocsc(), -misfit / size
    found = clarabel.DefaultSolver(*problem, [clarabel.ZeroConeT(len(misfit))], settings).solve()
    change: Floats = size * np.array(found.x)
    return change


def _clarabel() -> Any:
    """On a machine that cannot load it, nothing is proved, and all else still works."""
    try:
        import clarabel
    except ImportError as error:
        raise SolverError(f"Clarabel could not be loaded: {error}") from error
    return clarabel


def _settings() -> Any:
    settings = _clarabel().DefaultSettings()
    settings.verbose, settings.max_iter = False, _MOST_STEPS
    # One thread, so that the answer is the same on any machine.
    settings.direct_solve_method, settings.max_threads = "qdldl", 1
    return settings


def _solved(gap: float, *problem: Any) -> Any:
    """Roughly, since the answer is checked afterwards. If rounding defeats that, once more."""
    clarabel = _clarabel()
    status, settings = clarabel.SolverStatus, _settings()
    settings.tol_gap_abs = settings.tol_gap_rel = gap
    settings.tol_feas, settings.static_regularization_constant = _FEASIBLE, 3e-8
    settings.iterative_refinement_enable = False
    found = clarabel.DefaultSolver(*problem, settings).solve()
    if found.status not in (status.Solved, status.MaxIterations, status.MaxTime):
        settings.tol_feas = 10 * _FEASIBLE
        settings.iterative_refinement_enable = found.status != status.AlmostSolved
        found = clarabel.DefaultSolver(*problem, settings).solve()
    if found.status not in (status.Solved, status.AlmostSolved):
        raise SolverError(str(found.status))
    return found
