"""Both bounds on F, brought together until they settle the verdict.

Every step depends only on those before it, so the number of threads never changes an answer.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

from snailpy.calculation.verdicts import CLOSE
from snailpy.parallel.threads import streamed
from snailpy.progress import steps
from snailpy.stability.bounds.deformation import deformation
from snailpy.stability.bounds.domain import Domain
from snailpy.stability.bounds.holding import MOST_GAIN
from snailpy.stability.bounds.lower import LowerBound
from snailpy.stability.bounds.proof import proof_of
from snailpy.stability.bounds.results import Proof
from snailpy.stability.bounds.trials import GREATEST_F, LEAST_F
from snailpy.stability.bounds.triangulation import TANGLED, MeshError
from snailpy.stability.bounds.upper import UpperBound
from snailpy.stability.mechanisms.results import Mechanism
from snailpy.stability.mechanisms.search import Searched


class Effort(NamedTuple):
    """The most triangles that each bound may have."""

    lower: int
    upper: int


GLANCE, USUAL, UTMOST = Effort(350, 0), Effort(900, 1800), Effort(2400, 5000)
_AIM = 1.027  # the upper bound over the lower, at which refining stops
_TOKEN = 1.005  # the most that the token cohesion adds to F, in a slope without any
_WIDE = 1.048  # bounds further apart than this are worth the utmost effort


class _Loading:
    """The two bounds for one pattern of loads, and one sign of the earthquake's vertical part."""

    def __init__(self, searched: Searched, fs: float) -> None:
        self.searched, self.fs = searched, fs
        self.lower: LowerBound | None = None
        self.upper: UpperBound | None = None
        self.deformation: Mechanism | None = None
        self.is_tangled = False

    @property
    def proved(self) -> float:
        return self.lower.fs if self.lower else 0.0

    @property
    def likely(self) -> float:
        return self.lower.likely if self.lower else 0.0

    @property
    def least(self) -> float:
        return min(self.searched.fs, self.deformation.fs if self.deformation else math.inf)

    def raise_to(self, target: float, effort: Effort, for_the_figure: bool) -> None:
        if not (self.lower or self.is_tangled):
            worst = max(self.searched.found, key=lambda found: found.m, default=None)
            try:
                self.lower = LowerBound(Domain(self.searched.terrain, self.fs, worst))
            except MeshError:
                self.is_tangled = True
        if self.lower:
            self.lower.reach(target, effort.lower, for_the_figure)

    def lower_to(self, target: float, known: float, effort: Effort) -> None:
        if not self.lower:
            return
        self.upper = self.upper or UpperBound(self.lower)
        before = self.upper.best
        self.upper.reach(target, known, effort.upper)
        if self.upper.best and self.upper.best is not before:
            self.deformation = deformation(self.upper.best) or self.deformation


class Bracket:
    """For one load case or stage, which has a search for each of its loadings."""

    def __init__(self, searches: Sequence[Searched], required: float, for_the_figure: bool) -> None:
        """Unless it is `for_the_figure`, no more is proved than the `required` F."""
        self.required, self.for_the_figure = required, for_the_figure
        wanted = min(GREATEST_F, *(each.fs for each in searches))
        wanted = wanted if for_the_figure else min(wanted, 1.1 * required)
        self._loadings = [_Loading(each, wanted) for each in searches]

    @property
    def upper(self) -> float:
        return min(each.least for each in self._loadings)

    @property
    def lower(self) -> float:
        return min(each.proved for each in self._loadings)

    @property
    def likely(self) -> float:
        """About what the present meshes could prove."""
        return min(each.likely for each in self._loadings)

    @property
    def may_prove(self) -> bool:
        """Whether finer meshes are likely to prove the required F."""
        return all(each.lower and each.lower.ceiling > self.required for each in self._loadings)

    @property
    def deformations(self) -> list[Mechanism | None]:
        """For each loading, its finite-element mechanism if that is the worst it has."""
        return [
            each.deformation if each.least < each.searched.fs else None for each in self._loadings
        ]

    @property
    def work(self) -> int:
        """The triangles of all the lower bounds' solves, which stand in for time."""
        return sum(each.lower.work for each in self._loadings if each.lower)

    def proves(self, effort: Effort | None = None) -> bool:
        """Whether this effort, or the usual, proves the required F. Narrowing begins alike."""
        if self.upper >= self.required:
            self._raise_to(self.required, effort or USUAL, for_the_figure=False)
        return self.lower >= self.required

    def narrow(self, rival: float = math.inf, sibling: float = math.inf) -> None:
        """Refine until the bounds settle the verdict and, if they are for the figure, are close.

        `rival` is the least F of the load cases that need the same F. If it is lower than this
        one's, it is the figure that will be quoted, and these bounds may stay a little wider.
        `sibling` is the least F among the combinations of its own load case. Once that much is
        proved, this combination can lower neither of the load case's bounds.
        """
        if self.upper < 2 * LEAST_F:
            return
        upper = min(self.upper, GREATEST_F)
        usual, wide = min(CLOSE * max(upper / rival, 1.0), _WIDE), _WIDE
        if (outdone := upper / max(sibling, self.required)) > _WIDE:
            usual = wide = outdone
        with steps(4, "Proving") as advance:
            self.proves()
            advance(1)
            self._close_in(USUAL, usual)
            advance(1)
            if self._straddles:
                self._raise_to(self.required, UTMOST)
            if self._straddles:
                self._lower_to(0.9995 * self.required, self.required, UTMOST)
            advance(1)
            self._close_in(UTMOST, CLOSE if self._straddles else wide)
            advance(1)

    def take(self, finer: Searched) -> None:
        """A better search of its one loading."""
        (loading,) = self._loadings
        loading.searched = finer

    @property
    def _straddles(self) -> bool:
        return self.lower < self.required <= self.upper

    def _close_in(self, effort: Effort, ratio: float) -> None:
        """Until the bounds are within this ratio, if the effort allows."""
        aim = ratio * _AIM / CLOSE

        def is_apart(lower: float) -> bool:
            is_wanted = self.for_the_figure or self._straddles
            return is_wanted and min(self.upper, GREATEST_F) > ratio * lower

        # The lower bound's last solve is put off, since the upper may yet come down to meet it.
        if is_apart(self.lower):
            self._raise_to(min(self.upper, GREATEST_F) / aim, effort, for_the_figure=False)
        if is_apart(likely := self.likely):
            self._lower_to(aim * likely, min(self.upper, GREATEST_F), effort)
        if is_apart(self.lower):
            self._raise_to(min(self.upper, GREATEST_F) / aim, effort)
        if is_apart(self.lower):
            self._lower_to(aim * self.lower, min(self.upper, GREATEST_F), effort)

    def _each(self, work: Callable[[_Loading], None], under: float) -> None:
        """On each loading for which less than this is proved."""
        list(streamed(work, [each for each in self._loadings if each.proved < under]))

    def _raise_to(self, target: float, effort: Effort, for_the_figure: bool = True) -> None:
        self._each(lambda loading: loading.raise_to(target, effort, for_the_figure), target)

    def _lower_to(self, target: float, known: float, effort: Effort) -> None:
        under = max(known / CLOSE, target) if self._straddles else known / CLOSE
        self._each(
            lambda each: each.lower_to(target, known, effort) if each.likely < under else None,
            under,
        )

    def proof(self) -> tuple[Proof | None, str]:
        """The least proof among the loadings; and why it proves no more, or there is none."""
        weakest = min(self._loadings, key=lambda each: each.proved)
        if weakest.is_tangled:
            return None, TANGLED
        if not (lower := weakest.lower):
            return None, "a mechanism fails far under the required F"
        finest = f"no stress field on a mesh of {len(lower.mesh):,} triangles does better"
        if not lower.best:
            return None, lower.trouble or "no stress field was found that the soil can bear"
        proof = proof_of(lower.best)
        if proof.fs <= self.upper:
            return proof, lower.trouble or finest
        # The mechanisms have no token cohesion, and hold no ground.
        if proof.fs < (_TOKEN + (MOST_GAIN if lower.holds else 0.0)) * self.upper:
            return replace(proof, fs=self.upper), ""
        return None, (
            f"a stress field gives F = {proof.fs:.3f}, above a mechanism's, which cannot be so: "
            "this is a fault in snailpy, and is worth reporting"
        )
