"""The upper bound by finite elements: a mechanism of any shape, on ever finer meshes."""

import math

from snailpy.stability.bounds.flow import finer
from snailpy.stability.bounds.kinematics import balance, velocity_programme
from snailpy.stability.bounds.lower import LowerBound
from snailpy.stability.bounds.programme import SolverError
from snailpy.stability.bounds.structure import Structure
from snailpy.stability.bounds.trials import MeshTrial, tried
from snailpy.stability.bounds.triangulation import MeshError

_GROWTH = 1.7  # of the number of triangles, from one mesh to the next
_FIRST = 500  # triangles: it begins on the lower bound's last mesh that has fewer
_GAP = 1e-3  # of the margin, to which each programme is solved
_OVER = 1.002  # of an estimate: a trial F that is likely to fail


class UpperBound:
    """`best` is the trial of least F whose mechanism is shown to fail."""

    def __init__(self, lower: LowerBound) -> None:
        self.domain, self.lines, self.holds = lower.domain, lower.lines, tuple(lower.holds)
        self.mesh = lower.meshes[max(sum(len(mesh) < _FIRST for mesh in lower.meshes) - 1, 0)]
        self.best: MeshTrial | None = None
        self._last: MeshTrial | None = None
        self._estimates: list[float] = []  # one for each mesh
        self._has_failed = False

    @property
    def fs(self) -> float:
        return self.best.fs if self.best else math.inf

    def reach(self, target: float, known: float, most: int) -> None:
        """Refine until a mechanism fails at `target`, or none will improve on the `known` F."""
        try:
            if not self._has_failed:
                self._reach(target, known, most)
        except (SolverError, MeshError):
            self._has_failed = True

    def _reach(self, target: float, known: float, most: int) -> None:
        last = self._last or self._try(min(known, 1.07 * target) if target else known)
        while (
            min(self.fs, last.estimate * _OVER) > target
            and 1.2 * len(self.mesh) < most
            and self._floor() < known
        ):
            self.mesh = finer(last, _GROWTH)
            last = self._try(max(target, min(self._expected(), known)))
        for attempt, over in enumerate((_OVER, 1.005, 1.02), 1):
            if min(self.fs / 1.003, known) > last.estimate * over:
                last = self._try(last.estimate * over, _GAP / 4**attempt)

    def _expected(self) -> float:
        """An F that the next mesh is likely to show, if it gains half as much as the last did."""
        *earlier, latest = self._estimates
        return latest - 0.5 * max(earlier[-1] - latest, 0.0) if earlier else latest

    def _floor(self) -> float:
        """About the least that finer meshes could show, if each gains two thirds of the last."""
        if len(self._estimates) < 3:
            return 0.0
        *_, third, second, latest = self._estimates
        return latest - 2 * max(abs(second - latest), 0.6 * (third - second), 0.001 * latest)

    def _try(self, fs: float, gap: float = _GAP) -> MeshTrial:
        last = self._last if self._last and self._last.structure.whole is self.mesh else None
        structure = last.structure if last else Structure(self.domain, self.mesh, self.lines, False)
        programme = velocity_programme(structure, self.holds)
        trial = tried(structure, programme, fs, gap)
        self._last, self._estimates[len(self._estimates) - bool(last) :] = trial, [trial.estimate]
        is_better = trial.solution.is_solved and trial.fs < self.fs
        if is_better and balance(programme, trial.solution, trial.fs).fails:
            self.best = trial
        return trial
