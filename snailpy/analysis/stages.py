"""Each excavation stage's stability: of the whole cut, and of the lift while it stands open."""

import math
from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from typing import NamedTuple

from snailpy.analysis.lifts import lifts, overdig, standing_open
from snailpy.analysis.mechanisms.limit_analysis import worst_of_each
from snailpy.analysis.mechanisms.search import search_a_stage
from snailpy.analysis.stability import prescribed
from snailpy.analysis.threads import streamed
from snailpy.ground.strata import Strata
from snailpy.model.calculation import Check, Column, Figure, Part, Table
from snailpy.model.cases import Lift, StageResult, combinations
from snailpy.model.cross_section import CrossSection
from snailpy.model.mechanisms import Mechanism
from snailpy.model.results import Slip
from snailpy.progress import steps
from snailpy.units import COUNT, LENGTH, PRESSURE, RATIO

# Refinement has lowered a coarse grid's F by up to a fifth in an open lift, and a twelfth in a
# whole cut. A stage with more margin than this is left coarse, unless it is the worst.
_SAFE_MARGIN = {True: 1.35, False: 1.15}
_NO_SLIP = Slip(fs=math.inf, surface=(), nails=())


class Stage(NamedTuple):
    """One analysis of a lift, in one combination."""

    lift: Lift
    section: CrossSection
    is_open: bool

    @property
    def required(self) -> float:
        return self.section.factors.open_lift if self.is_open else self.section.factors.stage

    def result(self, refined: bool) -> StageResult:
        given = [] if self.is_open else [slip for _, slip in prescribed(self.section)]
        slips: Sequence[Slip] = given or self._worst_mechanism(refined)
        slip = min(slips, key=lambda each: each.fs, default=_NO_SLIP)
        return StageResult(self.lift, self.section, self.is_open, slip, self.required)

    def _worst_mechanism(self, refined: bool) -> list[Mechanism]:
        """Describing a mechanism is slow, so those well behind the worst are left out."""
        searched = search_a_stage(self.section, refined, self.is_open)
        most = max((each.m for each in searched.found), default=0.0)
        worst = tuple(each for each in searched.found if each.m >= 0.99 * most)
        return worst_of_each(searched._replace(found=worst))


def stages_of(section: CrossSection) -> Iterator[Stage]:
    return (stage for lift in lifts(section) for stage in stages_in(lift))


def stages_in(lift: Lift) -> Iterator[Stage]:
    """A face's first lift is the whole cut, so it stands open and needs a stage's factor too."""
    whole = standing_open(lift) if lift.is_first else lift.section
    yield from (Stage(lift, each, False) for each in combinations(whole))
    if not (lift.is_first or lift.section.nail_values == "tieback"):
        yield from (Stage(lift, each, True) for each in combinations(standing_open(lift)))


def stage_results(section: CrossSection) -> list[StageResult]:
    stages = list(stages_of(section))
    with steps(2 * len(stages), "Stages") as advance:
        results = []
        for result in streamed(lambda stage: stage.result(refined=False), stages):
            results.append(result)
            advance(1)
        doubtful = sorted(_doubtful(results))
        advance(len(stages) - len(doubtful))
        refined = streamed(lambda k: stages[k].result(refined=True), doubtful)
        for k, result in zip(doubtful, refined, strict=True):
            results[k] = result
            advance(1)
    return results


def _doubtful(results: Sequence[StageResult]) -> Iterator[int]:
    """Of open lifts that are alike, the deepest and the lowest stand for the rest."""
    groups: defaultdict[Hashable, list[int]] = defaultdict(list)
    for k, each in enumerate(results):
        groups[_likeness(each) if each.is_open else k].append(k)
    for alike in groups.values():
        lowest = min(alike, key=lambda k: results[k].margin)
        is_open, margin = results[lowest].is_open, results[lowest].margin
        least = min(each.margin for each in results if each.is_open == is_open)
        if margin < max(_SAFE_MARGIN[is_open], 1.03 * least):
            yield from {lowest, alike[-1]}


def _likeness(result: StageResult) -> Hashable:
    """The lift's height, its tier and combination, and the soils around it."""
    section, height = result.section, result.lift.open_height
    x, y = section.faces[0].crest[0] + 0.5 * height, section.toe[1]
    around = Strata(section).along((x, y - 0.25 * height), (x, y + 1.5 * height))
    soils = frozenset(each.soil.name for each in around)
    return round(height, 3), len(section.faces), section.in_a1, soils


def stages_part(section: CrossSection, results: Sequence[StageResult]) -> Part:
    def worst(is_open: bool, number: int | None = None) -> StageResult | None:
        alike = (r for r in results if r.is_open == is_open and number in (None, r.lift.number))
        return min(alike, key=lambda each: each.margin, default=None)

    rows = []
    for lift in {each.lift.number: each.lift for each in results}.values():
        whole, bare = (worst(is_open, lift.number) for is_open in (False, True))
        assert whole
        if lift.is_first and section.nail_values != "tieback":
            bare = whole
        standing = (lift.open_height, bare.slip.fs) if bare else (None, None)
        rows.append((lift.number, lift.section.height, lift.number - 1, whole.slip.fs, *standing))
    columns = (
        Column("lift", "Lift", COUNT),
        Column("depth", "Dug to", LENGTH),
        Column("levels", "Levels in", COUNT),
        Column("fs", "F", RATIO),
        Column("open_height", "Stands open", LENGTH),
        Column("open_fs", "F, open", RATIO),
    )
    named = {"Worst stage": worst(False), "Open lift": worst(True)}
    found = {name: each for name, each in named.items() if each}
    has_piles = section.nail_values == "tieback"
    failing = (each for each in found.values() if each.margin < 1 and not has_piles)
    return Part(
        key="stages",
        title="Excavation stages",
        notes=[_method(section), *(what_would_help(each) for each in failing)],
        tables=[Table("lifts", columns, rows)],
        figures=[Figure("worst_lift", "Worst lift", found["Worst stage"].lift.number, COUNT)],
        checks=[
            Check.of_factor(
                name,
                each.slip.fs,
                each.required,
                advisory=has_piles,
                clause="snailpy's own" if each.is_open else section.code.clause("stages"),
            )
            for name, each in found.items()
        ],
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
        f"Until it is shotcreted the lift stands open, on {cohesion}. Only the "
        "lowest factors are refined, so the others may be too high."
    )


def what_would_help(result: StageResult) -> str:
    lift, section, slip = result.lift, result.section, result.slip
    name, height = section.wording.name, LENGTH.show(lift.open_height, section.units, 3)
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
