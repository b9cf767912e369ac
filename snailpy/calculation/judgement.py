"""The one verdict on a calculation. Every command, file and page shows this, and makes no other."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from snailpy.calculation.checks import Check, worst
from snailpy.calculation.figures import in_its_own_units
from snailpy.calculation.verdicts import VERDICTS, Verdict
from snailpy.notices import Omission
from snailpy.units import System

_AFTERWORDS: dict[Verdict, str] = {
    "fail": "",
    "not proved": " It is not proved.",
    "marginal": " It is marginal: the required F lies between its bounds, which are within 3%.",
}


class Finding(NamedTuple):
    """A check that is short of a clear pass, in sentences: its figures, and any remedy."""

    check: Check
    text: str


@dataclass(frozen=True)
class Judgement:
    """`headline` is the answer, with the `provisos` that a pass rests on, which were not checked.

    `findings` has the worst check of each limit state that is short of a clear pass, the worst
    first.
    """

    verdict: Verdict
    headline: str
    findings: tuple[Finding, ...]
    provisos: tuple[str, ...]

    @property
    def passed(self) -> bool:
        return self.verdict in ("pass", "marginal")

    @property
    def statement(self) -> str:
        """The headline and the findings, as one paragraph."""
        return " ".join([self.headline, *(each.text for each in self.findings)])


def judge(
    subject: str, checks: Iterable[Check], not_checked: Sequence[str], units: System
) -> Judgement:
    """The verdict is the worst of the checks that decide. `subject` is such as "The wall"."""
    deciding = [check for check in checks if not check.advisory]
    verdict: Verdict = max(
        (check.verdict for check in deciding), key=VERDICTS.index, default="pass"
    )
    omissions = (each for each in not_checked if isinstance(each, Omission))
    provisos = tuple(dict.fromkeys(each.proviso for each in omissions if each.proviso))
    headline = _headline(subject, verdict, deciding, provisos)
    return Judgement(verdict, headline, tuple(_findings(deciding, units)), provisos)


def _headline(
    subject: str, verdict: Verdict, deciding: Sequence[Check], provisos: Sequence[str]
) -> str:
    count = len(deciding)
    if not count:
        return "There is no verdict, because no check here decides anything."
    if verdict == "fail":
        failed = sum(check.verdict == "fail" for check in deciding)
        return f"{subject} FAILS {f'{failed} of {count} checks' if count > 1 else 'its one check'}."
    if verdict == "not proved":
        return f"{subject} is NOT PROVED, so it does not pass."
    passes = "passes, marginally," if verdict == "marginal" else "passes"
    if len(provisos) == 1:
        return f"{subject} {passes} if {provisos[0]}, which was not checked."
    if provisos:
        conditions = f"{', if '.join(provisos[:-1])}, and if {provisos[-1]}"
        return f"{subject} {passes} if {conditions}. These were not checked."
    return f"{subject} {passes} {f'all {count} checks' if count > 1 else 'its one check'}."


def _findings(deciding: Sequence[Check], units: System) -> Iterator[Finding]:
    """A remedy that serves several is given once."""
    alike: dict[object, list[Check]] = {}
    for check in (each for each in deciding if each.verdict != "pass"):
        alike.setdefault(check.limit_state, []).append(check)
    remedies = {""}
    for checks in sorted(alike.values(), key=lambda each: worst(each).rank):
        check = worst(checks)
        text = f"{check.name}: {in_its_own_units(check, units)}.{_AFTERWORDS[check.verdict]}"
        if others := sum(each.verdict == check.verdict for each in checks) - 1:
            text += f" {others} more like it {'is' if others == 1 else 'are'} short too."
        if check.remedy not in remedies:
            remedies.add(check.remedy)
            text += f" {check.remedy}"
        yield Finding(check, text)
