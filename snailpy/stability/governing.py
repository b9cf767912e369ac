"""The governing F of every load case and stage. All that is said of stability comes from here."""

from collections.abc import Callable, Sequence
from contextlib import ExitStack
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from snailpy.model.cases import EARTHQUAKE, STATIC, LoadCase, about_the_variant, load_cases
from snailpy.model.cross_section import CrossSection
from snailpy.parallel.threads import alongside, streamed
from snailpy.progress import steps
from snailpy.stability.critical_surfaces import case_result
from snailpy.stability.results import CaseResult, Stability, StageResult
from snailpy.stability.stages import Stage, StageStudy, stage_results, stages_of
from snailpy.stability.study import Study
from snailpy.stability.workload import refuse_if_too_slow


def governing(section: CrossSection, required: float | None = None) -> Stability:
    """The governing F of the section's own load case, as `check` gives it."""
    return SectionStudy(section, required).own_stability()


class Forecast(NamedTuple):
    """A load case before its proof: the least F so far, and the section as loaded for it."""

    case: LoadCase
    section: CrossSection
    fs: float

    @property
    def margin(self) -> float:
        return self.fs / self.section.required_overall


class SectionStudy:
    """A section's load cases and stages. Each is analysed when it is first wanted, and only once.

    Its own load case is the one that the file describes: the earthquake if it has one, and
    otherwise the static case. The bounds of that are narrowed until they settle the `required` F,
    if one is given; and those of every other until they settle the code's.
    """

    def __init__(self, section: CrossSection, required: float | None = None) -> None:
        self.section, self.cases, self._required = section, load_cases(section), required
        self.own_case = EARTHQUAKE if section.earthquake.kh else STATIC
        self._studies: dict[str, Study] = {}
        self._results: dict[str, CaseResult] = {}
        self._stages: list[StageResult] | None = None

    def study_of(self, case: LoadCase) -> Study:
        """The case's searches for mechanisms, and its proof as far as that has gone."""
        if case.label not in self._studies:
            required = self._required if case.name == self.own_case else None
            self._studies[case.label] = Study(case.section, required)
        return self._studies[case.label]

    @property
    def results(self) -> list[CaseResult]:
        """One for each load case, the static one first."""
        self.analyse(self.cases, stages=False)
        return [self._results[case.label] for case in self.cases]

    @property
    def stages(self) -> list[StageResult]:
        """One for each analysis of each lift, from the top."""
        self.analyse((), stages=True)
        return self._stages or []

    def own_stability(self) -> Stability:
        """The least F, and the least proof, among the combinations of its own load case."""
        own = [case for case in self.cases if case.name == self.own_case]
        self.analyse(own, stages=False)
        found = [self._results[case.label].stability for case in own]
        worst = min(found, key=lambda each: each.fs)
        least = min(found, key=lambda each: each.proved_fs or 0.0)
        said = about_the_variant(self.section, worst.section or self.section)
        warnings = tuple(dict.fromkeys((*said, *worst.warnings)))
        return replace(worst, proof=least.proof, unproved=least.unproved, warnings=warnings)

    def unproved(self) -> list[CaseResult]:
        """Each load case by its mechanisms alone, unless it has been proved already."""
        return [
            self._results.get(case.label) or case_result(case, self.study_of(case).unproved())
            for case in self.cases
        ]

    def _forecasts(self) -> list[Forecast]:
        studies = zip(self.cases, map(self.study_of, self.cases), strict=True)
        return [Forecast(case, each.worst_pattern, each.by_searches) for case, each in studies]

    def take_stages(self, studies: Sequence[StageStudy]) -> None:
        """Finish these studies, which are of every stage, from the top."""
        self._stages = stage_results(studies)

    def analyse(
        self,
        cases: Sequence[LoadCase],
        stages: bool,
        meanwhile: Callable[[list[Forecast]], object] | None = None,
    ) -> None:
        """Do those that are still to do together, so that every core has work to the end.

        `meanwhile` is given a forecast of each load case, and runs beside the proofs.
        """
        waiting = [case for case in cases if case.label not in self._results]
        lifts = list(stages_of(self.section)) if stages and self._stages is None else []
        if not (waiting or lifts):
            return
        refuse_if_too_slow(self.section, self.cases if waiting else (), bool(lifts))

        def work(task: LoadCase | Stage) -> CaseResult | StageStudy:
            if isinstance(task, Stage):
                return StageStudy(task)
            siblings = [self.study_of(case) for case in self.cases if case.name == task.name]
            return case_result(task, self.study_of(task).stability(studies, siblings))

        begun: list[StageStudy] = []
        with steps(1 + len(waiting) + len(lifts), "Proving") as advance, ExitStack() as others:
            studies = list(streamed(self.study_of, self.cases)) if waiting else []
            advance(1)
            if meanwhile and waiting:
                others.enter_context(alongside(partial(meanwhile, self._forecasts())))
            # The worst case takes longest, so it starts first.
            waiting.sort(key=lambda case: self.study_of(case).margin)
            tasks: list[LoadCase | Stage] = [*waiting, *lifts[::-1]]
            for result in streamed(work, tasks, ahead=len(tasks)):
                if isinstance(result, StageStudy):
                    begun.insert(0, result)
                else:
                    self._results[result.case.label] = result
                advance(1)
        if len(self._results) == len(self.cases):
            self._studies.clear()  # their meshes are large
        if lifts:
            self.take_stages(begun)
