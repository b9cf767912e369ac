"""The one verdict on a whole wall: its sections, and the nails that are scheduled between them."""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from functools import partial

from snailpy.checks.checklist import OTHER_SECTIONS, Checker
from snailpy.checks.results import Checklist
from snailpy.errors import InputError
from snailpy.model.cases import load_cases
from snailpy.model.criteria import PullTest
from snailpy.model.cross_section import CrossSection
from snailpy.model.prices import Prices
from snailpy.notices import Omission, capped, code_of, is_located, reworded
from snailpy.parallel.sections import across_sections
from snailpy.stability.workload import refuse_if_too_slow
from snailpy.whole_wall.as_scheduled import AsScheduled, check_as_scheduled
from snailpy.whole_wall.placing import TIERS_CHANGE, has_stations, wall_schedule
from snailpy.whole_wall.schedule import Beside, Schedule

# A section, and the nails that the schedule puts beside it where those may be the weaker.
WithSides = tuple[CrossSection, Sequence[Beside]]


def check_wall(
    sections: Sequence[CrossSection], only: Collection[str] = (), tests: Sequence[PullTest] = ()
) -> Checklist:
    """The checklist of all these sections. With `only` some topics, none is made between them."""
    wall = WholeWall(sections, is_scheduled=not only)
    work = partial(check_section, only=only, tests=tests)
    return wall.checklist(list(across_sections(work, wall.with_sides())))


def check_section(
    with_sides: WithSides, only: Collection[str] = (), tests: Sequence[PullTest] = ()
) -> Checklist:
    """One section's share of the wall's checklist."""
    section, sides = with_sides
    return with_scheduled(Checker(section).calculation(only, tests), check_as_scheduled(sides))


def with_scheduled(checks: Checklist, found: AsScheduled | None) -> Checklist:
    """A section's checklist, with the checks of any other nails that are scheduled beside it."""
    return replace(checks, parts=[*checks.parts, found.part]) if found else checks


class WholeWall:
    """Unless a `schedule` is given, it has one only if its sections have stations of their own."""

    def __init__(
        self,
        sections: Sequence[CrossSection],
        schedule: Schedule | None = None,
        prices: Prices | None = None,
        is_scheduled: bool = True,
    ) -> None:
        self.sections, self.schedule = sections, schedule
        for section in sections if is_scheduled else ():
            refuse_if_too_slow(section, load_cases(section), stages=True)
        self._no_schedule = "not every section has a station of its own"
        if not is_scheduled:
            self._no_schedule = "only some topics were asked for"
        elif has_stations(sections) and not schedule:
            try:
                self.schedule = wall_schedule(sections, prices)
            except InputError as error:
                self._no_schedule = str(error)

    def with_sides(self) -> list[WithSides]:
        """What is to be checked at each section."""
        placed = self.schedule
        return [(each, placed.sides_of(each.name) if placed else []) for each in self.sections]

    def checklist(self, of_sections: Sequence[Checklist]) -> Checklist:
        """The checks of all the sections as one list, each under its section's name."""
        if len(of_sections) == 1:
            return of_sections[0]
        own = list(map(self._as_one_of_these, of_sections))
        warnings = _once(own, [each.warnings for each in own])
        whole = replace(
            own[0],
            subject="The wall",
            section="",
            cases=(),
            parts=[
                replace(
                    part,
                    key=f"{each.section}: {part.key}",
                    checks=[replace(c, name=f"{each.section}: {c.name}") for c in part.checks],
                )
                for each in own
                for part in each.parts
            ],
            not_checked=[*_once(own, [each.not_checked for each in own]), *self._between()],
            warnings=capped([*warnings, *(self.schedule.warnings if self.schedule else ())]),
        )
        headline = whole.judgement.headline
        return replace(whole, sections=tuple(replace(each, wall_headline=headline) for each in own))

    def _as_one_of_these(self, checks: Checklist) -> Checklist:
        """It speaks for itself alone, and the sections that are here are not unchecked."""
        named = {name for each in self.sections for name in each.other_sections}
        is_whole = named <= {each.name for each in self.sections}
        kept = [x for x in checks.not_checked if not (is_whole and code_of(x) == OTHER_SECTIONS)]
        return replace(checks, subject="This section", not_checked=kept)

    def _between(self) -> Iterator[Omission]:
        if not self.schedule:
            said = f"The wall between the sections: {self._no_schedule}."
            proviso = "it stands between its sections" if has_stations(self.sections) else ""
            yield Omission("between-sections", said, proviso)
        elif TIERS_CHANGE in map(code_of, self.schedule.warnings):
            said = "The shapes between two sections that have different numbers of tiers."
            yield Omission(TIERS_CHANGE, said, "it stands where its tiers change")


def _once(sections: Sequence[Checklist], lists: Sequence[Sequence[str]]) -> list[str]:
    """What holds at every section, or names its line of the file, is said without a name."""
    counts = Counter(text for texts in lists for text in texts)
    named = (
        text
        if counts[text] >= len(sections) or is_located(text)
        else reworded(text, f"{each.section}: {text}")
        for each, texts in zip(sections, lists, strict=True)
        for text in texts
    )
    return list(dict.fromkeys(named))
