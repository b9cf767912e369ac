"""Every design check that a section has the inputs for."""

from collections.abc import Collection, Iterable, Sequence

from snailpy.calculation.checks import Check
from snailpy.calculation.parts import Outcome, Outcomes, Part
from snailpy.checks import topics
from snailpy.checks.excavation import excavation
from snailpy.checks.overall import overall
from snailpy.checks.pull_test.acceptance import check_pull_tests
from snailpy.checks.remedies import with_remedies
from snailpy.checks.results import Checklist
from snailpy.errors import InputError
from snailpy.model.criteria import TOPICS, PullTest
from snailpy.notices import Omission
from snailpy.stability.governing import SectionStudy
from snailpy.stability.other_methods import circles_ahead

OTHER_SECTIONS = "other-sections"  # the code of that omission


class Checker(SectionStudy):
    """A section's checks, by topic. Each analysis is run when a check first needs it."""

    def outcomes(self, topic: str) -> Outcomes:
        """The parts, warnings and omissions of one of TOPICS."""
        section = self.section
        if topic == "overall":
            found = overall(section, self.results)
        elif topic == "stages":
            found = excavation(section, self.stages)
        elif topic in ("facing", "nails"):
            needed = section.nails and (topic == "nails" or section.facing)
            found = getattr(topics, topic)(section, self.results if needed else [])
        else:
            found = getattr(topics, topic)(section)
        return (with_remedies(each, section) if isinstance(each, Part) else each for each in found)

    def short_of_a_pass(self, *wanted: str) -> list[Check]:
        """The deciding checks of these topics that do not pass, or are only marginal."""
        return short_of_a_pass(each for topic in wanted for each in self.outcomes(topic))

    def calculation(self, only: Collection[str] = (), tests: Sequence[PullTest] = ()) -> Checklist:
        """The whole checklist, or `only` some of TOPICS, with these pull-out tests."""
        section = self.section
        if unknown := sorted(set(only) - set(TOPICS)):
            raise InputError(f"{unknown[0]} is none of the topics: {', '.join(TOPICS)}")
        wanted = [topic for topic in TOPICS if topic in only or not only]
        cases = self.cases if "overall" in wanted else ()
        self.analyse(cases, "stages" in wanted, meanwhile=circles_ahead)
        outcomes = [each for topic in wanted for each in self.outcomes(topic)]
        outcomes += (with_remedies(part, section) for part in check_pull_tests(section, tests))
        if not only:
            outcomes = [*topics.design_values(section), *outcomes]
            outcomes += topics.not_done(section, is_tested=bool(tests))
        parts = [each for each in outcomes if isinstance(each, Part)]
        not_checked = [each for each in outcomes if isinstance(each, Omission)]
        if not parts:
            raise InputError(f"nothing can be checked. {' '.join(not_checked)}")
        warnings = [each for each in outcomes if not isinstance(each, Part | Omission)]
        return Checklist(
            cases=tuple(self.results) if "overall" in wanted else (),
            kind="Design checks",
            subject="The wall" if section.nails or section.wall_force else "The slope",
            title=section.title,
            section=section.name,
            units=section.units,
            parts=parts,
            not_checked=[*not_checked, *self._not_asked_for(wanted)],
            warnings=tuple(dict.fromkeys((*warnings, *section.notes))),
        )

    def _not_asked_for(self, wanted: Collection[str]) -> Iterable[Omission]:
        if others := ", ".join(topic for topic in TOPICS if topic not in wanted):
            said = f"The topics that were not asked for: {others}."
            yield Omission("other-topics", said, "it passes the topics that were not asked for")
        if names := self.section.other_sections:
            listed = ", ".join(names) if len(names) < 6 else f"{len(names)} of them"
            said = f"The file's other sections: {listed}."
            yield Omission(OTHER_SECTIONS, said, "it passes at its other sections")


def failures_in(outcomes: Iterable[Outcome]) -> list[Check]:
    """The deciding checks that do not pass."""
    return [check for check in short_of_a_pass(outcomes) if not check.passed]


def short_of_a_pass(outcomes: Iterable[Outcome]) -> list[Check]:
    """The deciding checks that do not pass, or are only marginal: a design must do better."""
    checks = (check for each in outcomes if isinstance(each, Part) for check in each.checks)
    return [check for check in checks if check.verdict != "pass" and not check.advisory]
