"""Every design check that a section has the inputs for."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import replace

from snailpy.calculation.checks import Check, in_doubt
from snailpy.calculation.parts import Calculation, Caution, Column, Outcomes, Part, Table
from snailpy.calculation.verdicts import rounded_down
from snailpy.checks import topics
from snailpy.checks.pull_test.acceptance import check_pull_test
from snailpy.checks.results import Checklist
from snailpy.errors import InputError
from snailpy.ground.strata import Strata
from snailpy.model.cases import LoadCase, load_cases
from snailpy.model.criteria import TOPICS, Reading
from snailpy.model.cross_section import CrossSection
from snailpy.parallel.threads import streamed
from snailpy.progress import steps
from snailpy.stability.critical_surfaces import case_result
from snailpy.stability.governing import Study
from snailpy.stability.mechanisms.results import Mechanism
from snailpy.stability.results import CaseResult, StageResult
from snailpy.stability.stages import Stage, StageStudy, stage_outcomes, stage_results, stages_of
from snailpy.stability.wedges.search import analyse, plain_analysis
from snailpy.units import RATIO

_BOUNDS = (
    "A mechanism shows that the true F is no higher than F. A verified stress field shows that it "
    "is at least the second figure."
)


class Checker:
    """Each analysis is run when a check first needs it, and only once."""

    def __init__(self, section: CrossSection) -> None:
        self.section, self.cases = section, load_cases(section)
        self._studies: dict[str, Study] = {}
        self._results: dict[str, CaseResult] = {}
        self._stages: list[StageResult] | None = None

    def study_of(self, case: LoadCase) -> Study:
        if case.label not in self._studies:
            self._studies[case.label] = Study(case.section)
        return self._studies[case.label]

    @property
    def results(self) -> list[CaseResult]:
        self.analyse(cases=True, stages=False)
        return [self._results[case.label] for case in self.cases]

    @property
    def stages(self) -> list[StageResult]:
        self.analyse(cases=False, stages=True)
        return self._stages or []

    def unproved(self) -> list[CaseResult]:
        """Each load case by its mechanisms alone, unless it has been proved already."""
        return [
            self._results.get(case.label) or case_result(case, self.study_of(case).unproved())
            for case in self.cases
        ]

    def take_stages(self, studies: Sequence[StageStudy]) -> None:
        """Those of every stage, from the top."""
        self._stages = stage_results(studies)

    def analyse(self, cases: bool, stages: bool) -> None:
        """Those that are still to do, together, so that every core has work to the end."""
        waiting = [case for case in self.cases if cases and case.label not in self._results]
        lifts = list(stages_of(self.section)) if stages and self._stages is None else []
        if not (waiting or lifts):
            return

        studies = list(streamed(self.study_of, self.cases)) if waiting else []

        def work(task: LoadCase | Stage) -> CaseResult | StageStudy:
            if isinstance(task, Stage):
                return StageStudy(task)
            return case_result(task, self.study_of(task).stability(studies))

        # The worst case takes longest, so it starts first.
        waiting.sort(
            key=lambda case: self.study_of(case).by_searches / case.section.required_overall
        )
        tasks: list[LoadCase | Stage] = [*waiting, *lifts[::-1]]
        begun: list[StageStudy] = []
        with steps(len(tasks), "Proving") as advance:
            for result in streamed(work, tasks, ahead=len(tasks)):
                if isinstance(result, StageStudy):
                    begun.insert(0, result)
                else:
                    self._results[result.case.label] = result
                advance(1)
        if waiting:
            self._studies.clear()
        if lifts:
            self.take_stages(begun)

    def outcomes(self, topic: str) -> Outcomes:
        section = self.section
        if topic == "overall":
            yield from self._overall()
        elif topic == "stages":
            yield from self._of_stages()
        elif topic in ("facing", "nails"):
            needed = section.nails and (topic == "nails" or section.facing)
            yield from getattr(topics, topic)(section, self.results if needed else [])
        else:
            yield from getattr(topics, topic)(section)

    def short_of_a_pass(self, *wanted: str) -> list[Check]:
        return short_of_a_pass(each for topic in wanted for each in self.outcomes(topic))

    def calculation(
        self, only: Collection[str] = (), readings: Sequence[Reading] | None = None
    ) -> Calculation:
        section = self.section
        if unknown := sorted(set(only) - set(TOPICS)):
            raise InputError(f"{unknown[0]} is none of the topics: {', '.join(TOPICS)}")
        self.analyse("overall" in only or not only, "stages" in only or not only)
        outcomes = [each for t in TOPICS if t in only or not only for each in self.outcomes(t)]
        if readings:
            outcomes.append(check_pull_test(Strata(section), readings))
        if not only:
            outcomes = [*topics.design_values(section), *outcomes, *topics.not_done(section)]
        not_checked = [each for each in outcomes if isinstance(each, str)]
        parts = [each for each in outcomes if isinstance(each, Part)]
        if not parts:
            raise InputError(f"nothing can be checked. {' '.join(not_checked)}")
        warnings = [each.text for each in outcomes if isinstance(each, Caution)]
        if "overall" in only or not only:
            warnings += analyse(section, section.method == "wedge").warnings
            warnings += self._about_other_water()
        return Checklist(
            cases=tuple(self.results) if "overall" in only or not only else (),
            kind="Design checks",
            title=section.title,
            section=section.name,
            units=section.units,
            parts=parts,
            not_checked=not_checked,
            warnings=tuple(dict.fromkeys((*warnings, *section.notes))),
        )

    def _about_other_water(self) -> list[str]:
        """A case with its own water, such as a flood, may be held up by a pond."""
        flooded = [case for case in self.cases if case.section.water != self.section.water]
        usual = analyse(self.section, False).warnings if flooded else ()
        return [
            f"in the case {case.label}: {warning}"
            for case in flooded
            for warning in analyse(case.section, False).warnings
            if warning not in usual
        ]

    def _overall(self) -> Outcomes:
        results, several = self.results, len(self.cases) > 1
        notes = [_BOUNDS]
        for result in results:
            lead = f"{result.case.label}: " if several else ""
            slip, method = result.stability.slip, result.stability.method
            how = f" {slip.description}" if isinstance(slip, Mechanism) else ""
            said = [f"{lead[:1].upper()}{lead[1:]}F is from: {method}.{how}"]
            said += result.stability.proof.assumptions if result.stability.proof else ()
            notes.append(" ".join(said))
            if result.check.verdict in ("marginal", "not proved"):
                doubt = in_doubt(result.check, result.stability.unproved)
                yield Caution(f"in the case {lead}{doubt[:-1]}" if several else doubt[:-1])
            for warning in result.stability.warnings:
                everywhere = all(warning in each.stability.warnings for each in results)
                yield Caution(warning if everywhere else f"in the case {lead}{warning}")
        yield Part(
            key="overall",
            title="Overall stability",
            notes=notes,
            tables=[_table_of(results)] if several else [],
            checks=[check for result in results for check in _checks_of(result)],
        )

    def _of_stages(self) -> Outcomes:
        if not self.section.nails:
            yield "Stages: there are no nails."
            return
        yield from stage_outcomes(self.section, self.stages)
        if self.section.nail_values == "tieback":
            yield (
                "Stages of a soldier-pile wall: the piles carry the early lifts, and their "
                "embedment is not known, so the F shown for them is advisory."
            )


def failures_in(outcomes: Iterable[Part | Caution | str]) -> list[Check]:
    checks = (check for each in outcomes if isinstance(each, Part) for check in each.checks)
    return [check for check in checks if not (check.passed or check.advisory)]


def short_of_a_pass(outcomes: Iterable[Part | Caution | str]) -> list[Check]:
    """The deciding checks that do not pass, or are only marginal: a design must do better."""
    checks = (check for each in outcomes if isinstance(each, Part) for check in each.checks)
    return [check for check in checks if check.verdict != "pass" and not check.advisory]


def _checks_of(result: CaseResult) -> Iterator[Check]:
    case, found = result.case, result.stability
    section, required = found.section or case.section, case.section.required_overall
    yield result.check
    wedge = min(plain_analysis(each).fs for each in section.both_signs())
    yield Check.of_factor(f"Wedge method{case.suffix}", wedge, required, advisory=True)
    if found.is_prescribed and found.mechanism:
        bounds = replace(found, slip=found.mechanism, is_prescribed=False)
        yield bounds.check(f"Limit analysis{case.suffix}", required, advisory=True)


def _table_of(results: Sequence[CaseResult]) -> Table:
    columns = (
        Column("case", "Load case"),
        Column("kh", "kh", RATIO),
        Column("fs", "Governing F", RATIO),
        Column("required", "Required", RATIO),
        Column("proved_fs", "Proved F", RATIO),
    )
    rows = [
        (case.label, case.section.earthquake.kh, found.fs, case.section.required_overall, proved)
        for case, found in ((each.case, each.stability) for each in results)
        for proved in [rounded_down(found.proved_fs)]
    ]
    return Table("cases", columns, rows)
