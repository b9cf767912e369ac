"""Every design check that a section has the inputs for."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from functools import cached_property

from snailpy.analysis.cases import case_result
from snailpy.analysis.stages import stage_results, stages_part
from snailpy.analysis.wedges.search import analyse, plain_analysis
from snailpy.checks import pull_test, topics
from snailpy.errors import InputError
from snailpy.ground.strata import Strata
from snailpy.model.calculation import Calculation, Caution, Check, Column, Outcomes, Part, Table
from snailpy.model.cases import CaseResult, Checklist, LoadCase, StageResult, load_cases
from snailpy.model.criteria import TOPICS, Reading
from snailpy.model.cross_section import CrossSection
from snailpy.model.mechanisms import Mechanism
from snailpy.units import RATIO


class Checker:
    """Each analysis is run when a check first needs it, and only once."""

    def __init__(self, section: CrossSection) -> None:
        self.section, self.cases = section, load_cases(section)
        self._results: dict[str, CaseResult] = {}

    def result_of(self, case: LoadCase) -> CaseResult:
        if case.label not in self._results:
            self._results[case.label] = case_result(case)
        return self._results[case.label]

    @property
    def results(self) -> list[CaseResult]:
        return list(map(self.result_of, self.cases))

    @cached_property
    def stages(self) -> list[StageResult]:
        return stage_results(self.section)

    def outcomes(self, topic: str) -> Outcomes:
        section = self.section
        if topic == "overall":
            yield from self._overall()
        elif topic == "stages":
            yield from self._stages()
        elif topic in ("facing", "nails"):
            needed = section.nails and (topic == "nails" or section.facing)
            yield from getattr(topics, topic)(section, self.results if needed else [])
        else:
            yield from getattr(topics, topic)(section)

    def failures(self, *wanted: str) -> list[Check]:
        return failures_in([each for topic in wanted for each in self.outcomes(topic)])

    def calculation(
        self, only: Collection[str] = (), readings: Sequence[Reading] | None = None
    ) -> Calculation:
        section = self.section
        if unknown := sorted(set(only) - set(TOPICS)):
            raise InputError(f"{unknown[0]} is none of the topics: {', '.join(TOPICS)}")
        outcomes = [each for t in TOPICS if t in only or not only for each in self.outcomes(t)]
        if readings:
            outcomes.append(pull_test.check_pull_test(Strata(section), readings))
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
        notes = ["The demand is the share of the strength that equilibrium needs, 1/F."]
        for result in results:
            lead = f"{result.case.label}: " if several else ""
            slip, method = result.stability.slip, result.stability.method
            how = f" {slip.description}" if isinstance(slip, Mechanism) else ""
            notes.append(f"{lead[:1].upper()}{lead[1:]}F is from: {method}.{how}")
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

    def _stages(self) -> Outcomes:
        if not self.section.nails:
            yield "Stages: there are no nails."
            return
        yield stages_part(self.section, self.stages)
        if self.section.nail_values == "tieback":
            yield (
                "Stages of a soldier-pile wall: the piles carry the early lifts, and their "
                "embedment is not known, so the F shown for them is advisory."
            )


def failures_in(outcomes: Iterable[Part | Caution | str]) -> list[Check]:
    checks = (check for each in outcomes if isinstance(each, Part) for check in each.checks)
    return [check for check in checks if not (check.passed or check.advisory)]


def _checks_of(result: CaseResult) -> Iterator[Check]:
    case, found = result.case, result.stability
    section, required = found.section or case.section, case.section.required_overall
    clause = section.code.clause("overall stability")
    yield Check.of_factor(f"Overall stability{case.suffix}", found.fs, required, clause=clause)
    beside = {"Wedge method": min(plain_analysis(each).fs for each in section.both_signs())}
    if section.method != "all" and found.mechanism:
        beside["Limit analysis"] = found.mechanism.fs
    for name, fs in beside.items():
        yield Check.of_factor(name + case.suffix, fs, required, advisory=True)


def _table_of(results: Sequence[CaseResult]) -> Table:
    columns = (
        Column("case", "Load case"),
        Column("kh", "kh", RATIO),
        Column("fs", "Governing F", RATIO),
        Column("required", "Required", RATIO),
    )
    rows = [
        (case.label, case.section.earthquake.kh, each.stability.fs, case.section.required_overall)
        for each in results
        for case in [each.case]
    ]
    return Table("cases", columns, rows)
