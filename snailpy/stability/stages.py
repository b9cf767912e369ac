"""Each excavation stage's stability: of the whole cut, and of the lift while it stands open."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from snailpy.calculation.checks import in_doubt
from snailpy.calculation.parts import Caution, Column, Figure, Outcomes, Part, Table
from snailpy.calculation.verdicts import rounded_down
from snailpy.ground.strata import Strata
from snailpy.model.cases import combinations
from snailpy.model.cross_section import CrossSection
from snailpy.parallel.threads import streamed
from snailpy.progress import steps
from snailpy.stability.bounds.bracket import GLANCE, Bracket
from snailpy.stability.governing import prescribed
from snailpy.stability.lifts import SHALLOWEST, lifts, overdig, standing_open
from snailpy.stability.mechanisms.limit_analysis import from_mechanisms
from snailpy.stability.mechanisms.results import Mechanism
from snailpy.stability.mechanisms.search import Searched, search_a_stage
from snailpy.stability.results import Lift, Stability, StageResult
from snailpy.units import COUNT, LENGTH, PRESSURE, RATIO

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
        """By a fine search for mechanisms, which can fail a stage but cannot pass it."""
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
        if self.bracket:
            self.bracket.proves()
        return self

    def settled(self) -> "StageStudy":
        if self.bracket and self.is_in_doubt:
            self.bracket.narrow()
        return self

    def finely(self) -> StageResult:
        """With a fine search for mechanisms."""
        if not self._given and (finer := self.stage.search(refined=True)).fs < self._searched.fs:
            self._searched = finer
            if self.bracket:
                self.bracket.take(finer)
        return self.result()

    def result(self) -> StageResult:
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
    worst = [results.index(each) for k in (False, True) if (each := _worst(results, k))]
    for number, result in zip(worst, streamed(lambda k: studies[k].finely(), worst), strict=True):
        results[number] = result
    return results


def _worst(results: Sequence[StageResult], is_open: bool, lift: int = 0) -> StageResult | None:
    alike = (r for r in results if r.is_open == is_open and lift in (0, r.lift.number))
    return min(alike, key=lambda each: each.check.rank, default=None)


def stage_outcomes(section: CrossSection, results: Sequence[StageResult]) -> Outcomes:
    for warning in dict.fromkeys(w for each in results for w in each.stability.warnings):
        yield Caution(f"at an excavation stage {warning}")
    rows = []
    for lift in {each.lift.number: each.lift for each in results}.values():
        whole, bare = (_worst(results, is_open, lift.number) for is_open in (False, True))
        assert whole
        if lift.is_first and section.nail_values != "tieback":
            bare = whole
        standing = (lift.open_height, bare.slip.fs) if bare else (None, None)
        proved = (each and rounded_down(each.stability.proved_fs) for each in (whole, bare))
        rows.append(
            (lift.number, lift.section.height, lift.number - 1, whole.slip.fs, *standing, *proved)
        )
    columns = (
        Column("lift", "Lift", COUNT),
        Column("depth", "Dug to", LENGTH),
        Column("levels", "Levels in", COUNT),
        Column("fs", "F", RATIO),
        Column("open_height", "Stands open", LENGTH),
        Column("open_fs", "F, open", RATIO),
        Column("proved_fs", "Proved", RATIO),
        Column("open_proved_fs", "Proved, open", RATIO),
    )
    found = [each for is_open in (False, True) if (each := _worst(results, is_open))]
    doubtful = (each for each in found if each.check.verdict != "pass" and not each.check.advisory)
    yield Part(
        key="stages",
        title="Excavation stages",
        notes=[_method(section), *map(what_would_help, doubtful)],
        tables=[Table("lifts", columns, rows)],
        figures=[Figure("worst_lift", "Worst lift", found[0].lift.number, COUNT)],
        checks=[each.check for each in found],
    )


def _method(section: CrossSection) -> str:
    by = {"all": "limit analysis", "circles": "circles", "wedge": "the refined wedge search"}
    name = section.wording.name("short_term_cohesion")
    given = [
        f"{PRESSURE.show(soil.short_term_cohesion, section.units)} in {soil.label}"
        for soil in section.soils
        if soil.short_term_cohesion is not None
    ]
    cohesion = (
        f"a short-term cohesion of {', '.join(given)}"
        if given
        else f"the long-term cohesion, since no short-term one ({name}) is given"
    )
    return (
        f"Each lift is dug to {LENGTH.show(overdig(section), section.units)} below its level (a "
        "face's last, to its foot) with only the levels above it in place, the final water table "
        f"and loads, and no earthquake or crack. F is for the whole cut, by {by[section.method]}. "
        f"Until it is shotcreted the lift stands open, on {cohesion}. Each proof goes "
        "only as far as the required F, and only the lowest factors are refined, so a stage's two "
        "figures may be far apart. Once one stage fails, those in doubt are not pursued."
    )


def what_would_help(result: StageResult) -> str:
    lift, section, slip = result.lift, result.section, result.slip
    name, height = section.wording.name, LENGTH.show(lift.open_height, section.units, 3)
    if result.check.verdict != "fail":
        how = "standing open" if result.is_open else "dug"
        return f"With lift {lift.number} {how}: {in_doubt(result.check, result.stability.unproved)}"
    has = f"F = {slip.fs:.2f}, under {result.required:g}"
    if result.is_open or (lift.is_first and _is_local(result)):
        verb = "cannot stand" if slip.fs < 1 else "is not sure to stand"
        rows = name("a higher first row") if lift.is_first else "closer rows"
        first = f"A shallower lift ({rows}, {name('checks.overdig')}), digging"
        if loose := _without_cohesion(result):
            first = f"With no cohesion in {loose}, a shallower lift is no safer. Digging"
        return (
            f"Lift {lift.number}, {height} high, {verb} open until it is shotcreted ({has}). "
            f"{first} in slots, drilling through a berm, or a flash coat of shotcrete would help; "
            "longer or stronger nails would not. If a trial cut shows a short-term cohesion, "
            f"enter it as {name('short_term_cohesion')}."
        )
    said = f"With lift {lift.number} dug, {has}."
    if isinstance(slip, Mechanism) and slip.failure == "kick-out":
        rows = "A deeper first row, closer rows" if lift.number == 2 else "Closer rows"
        return (
            f"{said} The foot of the face kicks out under the rows that are in. {rows} or less "
            f"{name('checks.overdig')} would help, and longer or stronger nails would not."
        )
    return f"{said} {slip.description}" if isinstance(slip, Mechanism) else said


def _without_cohesion(result: StageResult) -> str:
    """A soil in the open face whose F is tan φ / tan β, whatever the face's height; or ""."""
    face = result.section.faces[0]
    (x0, y0), (x1, y1) = face.crest, face.foot
    pieces = Strata(result.section).along((x0 + 1e-6, y0), (x1 + 1e-6, y1))
    return next((each.soil.label for each in pieces if not each.mean_cohesion), "")


def _is_local(result: StageResult) -> bool:
    """The slip does not reach a tier above."""
    above = result.section.faces[1:]
    return not above or not result.slip.surface or result.slip.from_toe[-1][0] < above[0].foot[0]
