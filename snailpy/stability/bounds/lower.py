"""The lower bound: a stress field is sought on ever finer meshes, until it proves enough."""

import math
from typing import NamedTuple

from snailpy.stability.bounds import holding
from snailpy.stability.bounds.domain import Domain
from snailpy.stability.bounds.first_mesh import first_mesh
from snailpy.stability.bounds.flow import Flow, finer
from snailpy.stability.bounds.programme import SolverError, Strengths
from snailpy.stability.bounds.statics import stress_programme
from snailpy.stability.bounds.structure import Structure
from snailpy.stability.bounds.trials import MeshTrial, tried
from snailpy.stability.bounds.triangulation import TANGLED, MeshError
from snailpy.stability.bounds.verification import Verified, local_factors, verified

_GROWTH = 1.6  # of the number of triangles, from one mesh to the next
_GAP = 2e-3  # of the margin, to which each programme is solved
_SHORT = 0.998  # of an estimate: a trial F that is likely to hold
_USUAL_FIRST = 250  # triangles: a first mesh that needs more to follow its lines may grow further
_MOST_HOLDS = 6  # of those that are found on the way


class Proved(NamedTuple):
    """A stress field that has passed its verification, with all that it was solved for."""

    trial: MeshTrial
    verified: Verified
    strengths: Strengths
    holds: tuple[holding.HeldGround, ...]


class LowerBound:
    """`best` is the field that proves the most so far. `trouble` is any that the solver had."""

    def __init__(self, domain: Domain) -> None:
        self.domain = domain
        self.mesh, self.lines = first_mesh(domain)
        self.meshes = [self.mesh]
        self.holds: list[holding.HeldGround] = []
        self.best: Proved | None = None
        self.trouble = ""
        self._last: MeshTrial | None = None
        self._checked: MeshTrial | None = None  # the last that was verified
        self._estimates: list[float] = []  # one for each mesh
        self._to_hold, self._holds_found = holding.around_steps(domain), 0
        self._has_failed = self._is_settled = False
        self.work = 0  # the triangles of all its solves, which stand in for time

    @property
    def fs(self) -> float:
        return self.best.verified.fs if self.best else 0.0

    @property
    def likely(self) -> float:
        """About what the present mesh could prove."""
        if self._is_settled or not self._last:
            return self.fs
        return max(self.fs, _SHORT * self._last.estimate)

    def reach(self, target: float, most: int, for_the_figure: bool) -> None:
        """Refine until `target` is proved, is out of reach, or needs more than `most` triangles.

        Short of it, the most that the last mesh allows is proved, if that is `for_the_figure`.
        """
        try:
            while self.fs < target and not self._has_failed and self._step(target, most):
                self._is_settled = False
            if for_the_figure and self.fs < target and not (self._has_failed or self._is_settled):
                self._settle()
        except SolverError as error:
            self._has_failed, self.trouble = True, f"the solver stopped without an answer ({error})"
        except MeshError:
            self._has_failed, self.trouble = True, TANGLED
        if self._has_failed and self._last:
            self._keep(self._last, 0.0)

    def _step(self, target: float, most: int) -> bool:
        last = self._last
        if not last:
            self._try(min(1.0005 * target, 0.93 * self.domain.fs), target)
        elif last.estimate * _SHORT > target > last.fs:
            self._try(1.0005 * target, target)
        elif self._is_worth_refining(target, most):
            self.mesh = finer(last, _GROWTH)
            self.meshes.append(self.mesh)
            self._try(self._next_trial(target), target)
        else:
            return False
        return True

    def _is_worth_refining(self, target: float, most: int) -> bool:
        """The gains of coarse meshes are too uneven to say that the target is out of reach."""
        grown = len(self.mesh) - 2 * max(len(self.meshes[0]) - _USUAL_FIRST, 0)
        return 1.2 * grown < most and (grown < 0.35 * most or self.ceiling > target)

    @property
    def ceiling(self) -> float:
        """About the most that finer meshes could prove, if each gains two thirds of the last."""
        if self._has_failed:
            return self.fs
        if len(self._estimates) < 4:
            return math.inf
        *_, third, second, latest = self._estimates
        return latest + 2 * max(abs(latest - second), 0.6 * (second - third), 0.001 * latest)

    def _next_trial(self, target: float) -> float:
        """The target, if this mesh may prove it; or else an F that it is likely to prove."""
        estimates, latest = self._estimates, self._estimates[-1]
        gain = max(latest - estimates[-2], 0.0) if len(estimates) > 1 else 0.08 * latest
        if latest + 0.7 * gain > target:
            return 1.0005 * target
        # An estimate from far above is much too low, where clean sand fails at its surface.
        least = 0.85 * self._last.fs if self._last else 0.0
        return max(latest + (0.15 if len(estimates) > 2 else 0.4) * min(gain, 0.1 * latest), least)

    def _try(self, fs: float, least: float, gap: float = _GAP) -> None:
        """Solve on the present mesh, and verify the field if it seems to prove `least` or more."""
        last = self._last if self._last and self._last.structure.whole is self.mesh else None
        structure = last.structure if last else Structure(self.domain, self.mesh, self.lines, True)
        self.holds += holding.with_cohesion(structure, self.holds, self._to_hold)
        self._to_hold, self.work = [], self.work + len(self.mesh)
        programme = stress_programme(
            structure, holding.cohesion_in(self.mesh, self.domain, self.holds)
        )
        # The solver gets a hair less than the verification allows, to leave room for rounding.
        cautious = programme.weakened(0.5 * self.domain.token_cohesion / self.domain.stress)
        trial = tried(structure, cautious, fs, gap)._replace(programme=programme)
        self._last, self._estimates[len(self._estimates) - bool(last) :] = trial, [trial.estimate]
        if trial.solution.margin < 0 and self._holds_more(trial):
            self._last, self._estimates = None, []
            self._try(fs, least)
        else:
            self._keep(trial, least)

    def _keep(self, trial: MeshTrial, least: float) -> None:
        programme, solution = trial.programme, trial.solution
        seems = float(local_factors(programme.strengths, solution.stresses).min())
        if programme.limits.by_f.any():
            seems = min(seems, trial.fs / max(1 - solution.margin, 0.01))
        if not solution.is_solved:
            self.trouble = self.trouble or "the solver did not reach its tolerance"
        elif seems >= least and seems > self.fs and trial is not self._checked:
            self._checked = trial
            found = verified(programme, solution, trial.fs)
            if not found:
                self.trouble = self.trouble or "the solver's stresses failed their verification"
            elif found.fs > self.fs:
                self.best = Proved(trial, found, programme.strengths, tuple(self.holds))
                self.trouble = self.trouble if self._has_failed else ""

    def _settle(self) -> None:
        """Prove as much as the present mesh can, by trials ever further short of its estimate."""
        self._is_settled = True
        for attempt, (short, enough) in enumerate(
            ((_SHORT, 0.994), (0.994, 0.99), (0.98, 0.985), (0.9, 0.95), (0.6, 0.8))
        ):
            assert self._last
            enough *= self._last.estimate
            self._keep(self._last, enough)
            if self.fs >= enough:
                return
            self._try(short * self._last.estimate, 0.0, _GAP / 3 ** min(attempt, 2))

    def _holds_more(self, trial: MeshTrial) -> bool:
        """Hold what gives way, if it is not the wall's and needs more than a finer mesh."""
        may_yet_stand = len(self._estimates) < 3 and trial.estimate > 0.5 * trial.fs
        if may_yet_stand or self._holds_found == _MOST_HOLDS:
            return False
        flow = Flow(trial.structure, trial.programme, trial.solution)
        if flow.moved or not self.domain.surroundings.fails_apart(flow):
            return False
        wanted = [holding.around(self.domain, flow)]
        more = holding.with_cohesion(trial.structure, self.holds, wanted)
        self.holds, self._holds_found = self.holds + more, self._holds_found + 1
        return bool(more)
