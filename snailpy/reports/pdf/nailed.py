"""A nailed wall's package, gathered from its sections as each is finished."""

from collections.abc import Sequence
from typing import NamedTuple

from snailpy.calculation.parts import Calculation
from snailpy.checks.results import Checklist
from snailpy.model.cross_section import Described
from snailpy.reports.package.contents import Package
from snailpy.reports.pdf import shared
from snailpy.reports.pdf.blocks import Story
from snailpy.reports.pdf.document import Sheets, Stamp, chapter, lay_out
from snailpy.reports.pdf.front import closing, first_page
from snailpy.reports.pdf.section import wedge_chapter
from snailpy.reports.pdf.summary import nailed_summary
from snailpy.reports.plots.elevation import AS_SCHEDULED, FactorAt
from snailpy.stability.wedges.bodies import WorkedWedge
from snailpy.stability.wedges.printed_results import OriginalF
from snailpy.whole_wall.schedule import Schedule

_RUN_ON = 5  # sections that follow one another without a new page


class SectionPages(NamedTuple):
    package: Package
    chapter: Story
    appendices: Sheets | None


class Binder:
    """Of most sections it keeps only the pages and the checks, so that a long wall fits in memory.

    `worst` has the worst case or stage so far, and `finished` the worst load case.
    """

    worst: Package
    finished: Package

    def __init__(self, stamp: Stamp) -> None:
        self.stamp = stamp
        self.calculations: list[Checklist] = []
        self._factors: list[FactorAt] = []
        self._first: Story = []
        self._middle: list[Sheets] = []
        self._last: Story = []
        self._appendices: list[Sheets] = []

    def add(self, pages: SectionPages) -> None:
        package, count = pages.package, len(self.calculations)
        if not count:
            self.worst = self.finished = package
        self.worst = min(self.worst, package, key=lambda p: p.worst.check.rank)
        self.finished = min(self.finished, package, key=lambda p: p.worst_case.check.rank)
        self.calculations.append(package.checks)
        station = package.section.station or 0.0
        for case in package.cases:
            self._factors.append(FactorAt(station, case.label, case.check))
        if worst := package.as_scheduled:
            self._factors.append(FactorAt(station, AS_SCHEDULED, worst.check))
        if count > _RUN_ON and count % _RUN_ON == 0:
            self._middle.append(lay_out(self._last, self.stamp))
            self._last = []
        (self._first if count < _RUN_ON else self._last).extend(pages.chapter)
        self._appendices += filter(None, [pages.appendices])

    def revise_finished(self, package: Package) -> None:
        """With more checks for the section that has the worst load case."""
        old = self.finished.checks
        self.calculations = [package.checks if each is old else each for each in self.calculations]
        self.finished = package

    def sheets(
        self,
        sections: Sequence[Described],
        whole: Calculation,
        schedule: Schedule | None,
        wedge: WorkedWedge | None,
        original: tuple[OriginalF, float] | None,
    ) -> list[Sheets]:
        """`wedge` is the critical one of the worst load case."""
        stamp, every = self.stamp, self.calculations
        summary = nailed_summary(whole, every, self.worst, self.finished, original)
        front = first_page(summary, stamp)
        if schedule:
            front += shared.whole_wall(schedule, self._factors)
        front += [*shared.basis(sections, every), *self._first]
        back = self._last + (wedge_chapter(self.finished, wedge) if wedge else [])
        detail = shared.facing_detail(sections)
        if len(every) > 1:
            worked = shared.worst_hand_checks(every, self.finished.checks.section)
            back += chapter("Hand checks, each where it is worst", detail + worked)
        elif worked := shared.hand_checks(every[0], stamp.is_full):
            back += chapter("Hand checks", detail + worked)
        back += closing(whole, shared.METHOD, stamp)
        if not self._middle:
            return [lay_out(front + back, stamp), *self._appendices]
        return [lay_out(front, stamp), *self._middle, lay_out(back, stamp), *self._appendices]
