"""Every design check that a deck has the inputs for."""

from collections.abc import Callable, Collection, Iterator, Sequence
from functools import cached_property

from snailpy.analysis.earthquake import without_earthquake
from snailpy.analysis.stages import check_stages
from snailpy.analysis.wedges import analyse
from snailpy.checks import external, facing, nails, pull_test
from snailpy.errors import InputError
from snailpy.model.calculation import Calculation, Check, Part
from snailpy.model.parts import Reading
from snailpy.model.results import Result
from snailpy.model.section import Section
from snailpy.model.standards import TOPICS, required

# A part, or a sentence on what was not checked.
_Outcomes = Iterator[Part | str]


def checklist(
    section: Section, only: Collection[str], lrfd: bool, readings: Sequence[Reading] | None
) -> Calculation:
    if unknown := sorted(set(only) - set(TOPICS)):
        raise InputError(f"{unknown[0]} is none of the topics: {', '.join(TOPICS)}")
    checker = _Checker(section, lrfd)
    topics: list[Callable[[], _Outcomes]] = [
        getattr(checker, t) for t in TOPICS if t in only or not only
    ]
    outcomes = [outcome for topic in topics for outcome in topic()]
    if readings:
        outcomes.append(pull_test.check_pull_test(section, readings))
    not_checked = [outcome for outcome in outcomes if isinstance(outcome, str)]
    parts = [outcome for outcome in outcomes if isinstance(outcome, Part)]
    if not parts:
        raise InputError(f"nothing can be checked. {' '.join(not_checked)}")
    overall = "overall" in only or not only
    return Calculation(
        kind="Design checks",
        title=section.title,
        units=section.units,
        parts=parts,
        not_checked=not_checked,
        warnings=(*(checker.as_given.warnings if overall else section.notes), *checker.warnings),
    )


class _Checker:
    def __init__(self, section: Section, lrfd: bool) -> None:
        self.section, self.lrfd = section, lrfd
        self.warnings: list[str] = []

    @cached_property
    def as_given(self) -> Result:
        return analyse(self.section)

    @cached_property
    def static(self) -> Result:
        return analyse(without_earthquake(self.section)) if self.section.kh else self.as_given

    def overall(self) -> _Outcomes:
        section = self.section
        checks = [Check.of_factor("Wedge method", self.static.fs, required(section, "FSREQ"))]
        if section.kh:
            fs, least = self.as_given.governing.fs, required(section, "FSQUAKE")
            checks.append(Check.of_factor("Wedge method, earthquake", fs, least))
        note = "The demand is the share of the strength that equilibrium needs, 1/F."
        yield Part(key="overall", title="Overall stability", notes=[note], checks=checks)

    def stages(self) -> _Outcomes:
        yield check_stages(self.section) if self.section.nails else "Stages: there are no nails."

    def facing(self) -> _Outcomes:
        section, inputs = self.section, self.section.check_inputs
        if not section.nails or "TFI" not in inputs:
            yield "Facing: it needs nails, and TFI, FCI, FYI, AMI and PLW."
            return
        yield facing.check_facing(
            section, self.static, self.as_given if section.kh else None, self.lrfd
        )
        if "TFF" not in inputs:
            yield "Final facing and studs: they need TFF and its companions."
        elif "STHD" not in inputs:
            yield "Stud head area: it needs STHD."

    def external(self) -> _Outcomes:
        section = self.section
        if not section.nails or section.nail_values == "tieback":
            yield "External stability: there is no nailed block."
            return
        if any(slope.angle > 0 for slope in section.front_slopes):
            self.warnings.append(
                "the block's bearing does not allow for the ground falling in front"
            )
        case = "External stability"
        try:
            yield external.check_block(section)
            case += " in the earthquake"
            if section.kh:
                yield external.check_block_in_earthquake(section)
        except InputError as error:
            self.warnings.append(f"{case.lower()} could not be checked: without cohesion, {error}")
            yield f"{case}: behind the block and without cohesion, {error}."

    def nails(self) -> _Outcomes:
        if not self.section.nails:
            yield "Nails: there are none."
            return
        yield nails.check_nails(self.section)
        shear, transfer = nails.shear_and_transfer(self.section, self.section.levels[0])
        if not (shear and transfer):
            missing = "Bending" if shear else "Shear and bending"
            yield f"{missing} of the bar: it needs TC or PLAT, and LTR or KS."

    def bond(self) -> _Outcomes:
        yield (
            nails.check_cone_bond(self.section)
            or "Bond from cone resistance: it needs QCL, QCH and QCA."
        )
