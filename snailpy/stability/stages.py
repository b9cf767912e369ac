"""Each excavation stage's stability: of the whole cut, and of the lift while it stands open."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from snailpy.model.cases import combinations
from snailpy.model.cross_section import CrossSection
from snailpy.parallel.threads import streamed
from snailpy.progress import steps
from snailpy.stability.bounds.bracket import GLANCE, Bracket
from snailpy.stability.lifts import SHALLOWEST, lifts, standing_open
from snailpy.stability.mechanisms.limit_analysis import from_mechanisms
from snailpy.stability.mechanisms.results import Mechanism
from snailpy.stability.mechanisms.search import Searched, search_a_stage
from snailpy.stability.results import Lift, Stability, StageResult
from snailpy.stability.study import prescribed

# A coarse search can be this much too high. A stage with less margin is searched finely at once.
_SAFE_MARGIN = 1.08


class Stage(NamedTuple):
    """One analysis of a lift, in one combination."""

    lift: Lift
    section: CrossSection
    is_open: bool

    @property
    def required(self) -> float:
        return self.section.factors.open_lift if self.is_open else self.section.factors.stage

    def searched(self) -> StageResult:
        """The result of a fine search for mechanisms, which can fail a stage but not pass it."""
        return self.result(self.prescribed() or _worst_of(self.search(refined=True), None))

    def prescribed(self) -> Stability | None:
        return None if self.is_open else prescribed(self.section)

    def search(self, refined: bool) -> Searched:
        return search_a_stage(self.section, refined, self.is_open)

    def result(self, stability: Stability) -> StageResult:
        stability = replace(stability, section=self.section)
        return StageResult(self.lift, self.section, self.is_open, stability, self.required)


class StageStudy:
    """A stage's mechanisms, and a proof that goes no further than its required F.

    It begins with a glance, which proves most stages. Those of soldier piles decide nothing.
    """

    def __init__(self, stage: Stage) -> None:
        self.stage, self._given = stage, stage.prescribed()
        self.bracket: Bracket | None = None
        if self._given:
            return
        self._searched = stage.search(refined=False)
        if self._searched.fs < _SAFE_MARGIN * stage.required:
            self._searched = stage.search(refined=True)
        if stage.section.nail_values != "tieback":
            self.bracket = Bracket([self._searched], stage.required, for_the_figure=False)
            self.bracket.proves(GLANCE)

    @property
    def is_in_doubt(self) -> bool:
        return bool(self.bracket and self.bracket.lower < self.stage.required <= self.bracket.upper)

    @property
    def fails(self) -> bool:
        return bool(self.bracket and self.bracket.upper < self.stage.required)

    @property
    def likely(self) -> float:
        """About the F that can be proved; or a mechanism's, if that fails."""
        return (self.bracket and not self.fails and self.bracket.likely) or self.result().slip.fs

    @property
    def proved_margin(self) -> float:
        """Its F over the required F. It is 1 or more only if the stage is a pass."""
        margin = self.likely / self.stage.required
        return min(margin, 0.999) if self.is_in_doubt else margin

    def with_usual_effort(self) -> "StageStudy":
        """Try to prove the required F with the usual effort. Returns itself."""
        if self.bracket:
            self.bracket.proves()
        return self

    def settled(self) -> "StageStudy":
        """Narrow the bounds if they straddle the required F. Returns itself."""
        if self.bracket and self.is_in_doubt:
            self.bracket.narrow()
        return self

    def finely(self) -> StageResult:
        """The result, after a fine search for mechanisms."""
        if not self._given and (finer := self.stage.search(refined=True)).fs < self._searched.fs:
            self._searched = finer
            if self.bracket:
                self.bracket.take(finer)
        return self.result()

    def result(self) -> StageResult:
        """The result as far as the search and the proof have gone."""
        if not self.bracket:
            return self.stage.result(self._given or _worst_of(self._searched, None))
        found = _worst_of(self._searched, self.bracket.deformations[0])
        proof, unproved = self.bracket.proof()
        return self.stage.result(replace(found, proof=proof, unproved=unproved))


def _worst_of(searched: Searched, deformation: Mechanism | None) -> Stability:
    """Describing a mechanism is slow, so only the worst is kept. So is only a solver's warning."""
    worst = tuple(each for each in searched.found if each.m * searched.fs >= 0.99)
    found = from_mechanisms([searched._replace(found=worst, apart=())], [deformation])
    return replace(found, warnings=found.warnings[: bool(searched.failure)])


def stages_of(section: CrossSection) -> Iterator[Stage]:
    return (stage for lift in lifts(section) for stage in stages_in(lift))


def stages_in(lift: Lift) -> Iterator[Stage]:
    """A face's first lift is the whole cut, so it stands open and needs a stage's factor too."""
    whole = standing_open(lift) if lift.is_first else lift.section
    yield from (Stage(lift, each, False) for each in combinations(whole))
    is_dug = lift.open_height >= SHALLOWEST
    if is_dug and not (lift.is_first or lift.section.nail_values == "tieback"):
        yield from (Stage(lift, each, True) for each in combinations(standing_open(lift)))


def stage_results(studies: Sequence[StageStudy]) -> list[StageResult]:
    """The whole cuts and the open lifts each have one verdict, which one failure settles."""
    kinds = [[each for each in studies if each.stage.is_open == k] for k in (False, True)]

    def in_doubt() -> list[list[StageStudy]]:
        undecided = (kind for kind in kinds if not any(each.fails for each in kind))
        return [[each for each in kind if each.is_in_doubt] for kind in undecided]

    def settle(some: Sequence[StageStudy]) -> None:
        if some:
            with steps(len(some), "Stages") as advance:
                for _ in streamed(StageStudy.settled, some):
                    advance(1)

    # The least promising go first, since they are the likeliest to fail.
    by_promise = [sorted(kind, key=lambda e: e.proved_margin) for kind in in_doubt()]
    settle([each for kind in by_promise for each in kind[:2]])
    settle([each for kind in in_doubt() for each in kind])
    results = [each.result() for each in studies]
    # The worst whole cut and the worst open lift are reported, so they get a fine search.
    worst = [results.index(each) for k in (False, True) if (each := worst_stage(results, k))]
    for number, result in zip(worst, streamed(lambda k: studies[k].finely(), worst), strict=True):
        results[number] = result
    return results


def worst_stage(results: Sequence[StageResult], is_open: bool, lift: int = 0) -> StageResult | None:
    """The worst of the open lifts or of the whole cuts; of one `lift`, if its number is given."""
    alike = (r for r in results if r.is_open == is_open and lift in (0, r.lift.number))
    return min(alike, key=lambda each: each.check.rank, default=None)
