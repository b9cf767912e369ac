"""Overall stability as a part of the checklist: each load case's governing F, and its proof."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from snailpy.calculation.checks import Check, in_case
from snailpy.calculation.kinds import Kind
from snailpy.calculation.parts import Column, Outcomes, Part, Table
from snailpy.calculation.verdicts import rounded_down
from snailpy.model.cross_section import CrossSection
from snailpy.notices import Omission, reworded
from snailpy.stability.mechanisms.results import Mechanism
from snailpy.stability.other_methods import about_lower_circles
from snailpy.stability.remedies import remedy_for_a_case
from snailpy.stability.results import CaseResult
from snailpy.stability.wedges.search import analyse, plain_analysis
from snailpy.units import RATIO

_BOUNDS = (
    "A mechanism shows that the true F is no higher than F. A verified stress field shows that it "
    "is at least the second figure."
)


def overall(section: CrossSection, results: Sequence[CaseResult]) -> Outcomes:
    """`results` has one for each load case."""
    checks = [check for result in results for check in _checks_of(result)]
    yield Part(
        key="overall",
        title="Overall stability",
        notes=[_BOUNDS, *(_how_found(each, len(results) > 1) for each in results)],
        tables=[_table_of(results)] if len(results) > 1 else [],
        checks=checks,
    )
    yield from _warnings(results)
    yield from analyse(section, section.method == "wedge").warnings[len(section.notes) :]
    yield from _about_other_water(section, results)
    if any(check.needs_proof and check.advisory and not check.passed for check in checks):
        asked = f"{section.wording.name('method')} = {section.method}"
        yield Omission(
            "prescribed-method",
            f"Other shapes of slip: because {asked}, limit analysis decides nothing, and it does "
            "not prove the required F.",
            "the prescribed method misses no slip that matters",
        )


def _how_found(result: CaseResult, is_named: bool) -> str:
    found, label = result.stability, result.case.label
    said = [f"{label[:1].upper()}{label[1:]}:"] if is_named else []
    said.append(f"F is from: {found.method}.")
    # That of a failure is in its remedy.
    if isinstance(found.slip, Mechanism) and result.check.verdict != "fail":
        said.append(found.slip.description)
    return " ".join([*said, *(found.proof.assumptions if found.proof else ())])


def _warnings(results: Sequence[CaseResult]) -> Iterator[str]:
    """One that is not of every load case names its own."""
    by_case = {each.case.label: list(each.stability.warnings) for each in results}
    # Of the cases that need the same F, only the worst is compared with the circles.
    ranked = sorted(results, key=lambda each: -each.stability.fs)
    for worst in {each.check.required: each for each in ranked}.values():
        by_case[worst.case.label] += about_lower_circles(worst.stability)
    for label, warnings in by_case.items():
        for warning in warnings:
            everywhere = all(warning in each for each in by_case.values())
            yield warning if everywhere else reworded(warning, f"in the case {label}: {warning}")


def _about_other_water(section: CrossSection, results: Sequence[CaseResult]) -> list[str]:
    """A case with its own water, such as a flood, may be held up by a pond."""
    flooded = [each.case for each in results if each.case.section.water != section.water]
    usual = analyse(section, False).warnings if flooded else ()
    return [
        reworded(warning, f"in the case {case.label}: {warning}")
        for case in flooded
        for warning in analyse(case.section, False).warnings
        if warning not in usual
    ]


def _checks_of(result: CaseResult) -> Iterator[Check]:
    """The one that decides, and then the advisory ones."""
    case, found = result.case, result.stability
    section, required = found.section or case.section, case.section.required_overall
    yield replace(result.check, remedy=remedy_for_a_case(result.check, found, section))
    wedge = min(plain_analysis(each).fs for each in section.both_signs())
    yield in_case(Check.of_method("Wedge method", wedge, required), case)
    if found.is_prescribed and found.mechanism:
        bounds = replace(found, slip=found.mechanism, is_prescribed=False)
        check = bounds.check("Limit analysis", required, advisory=True, kind=Kind.OTHER_METHOD)
        yield in_case(replace(check, detail=check.name), case)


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
