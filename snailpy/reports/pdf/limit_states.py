"""Checks as lines of a table, and which of many checks stands for a limit state."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import NamedTuple

from reportlab.platypus import Table

from snailpy.calculation.checks import Check
from snailpy.calculation.figures import both_bounds, outcome, required_text
from snailpy.calculation.kinds import OF_STABILITY
from snailpy.calculation.parts import Calculation
from snailpy.reports.pdf import blocks
from snailpy.reports.text.calculation import Cells, number
from snailpy.units import System

_SIZE, _PADDING = 6.6, 0.45
_LONGEST_NAME = 28  # letters of a section's


class CheckLine(NamedTuple):
    """`also_failing` counts the other sections that fail a check of this name."""

    check: Check
    part: str
    section: str
    also_failing: int = 0

    @property
    def fails(self) -> bool:
        return not (self.check.passed or self.check.advisory)

    @property
    def rank(self) -> tuple[int, float, float]:
        """The worst is least. Of those that are at their limit, that is the most loaded."""
        return self.check.rank[0], round(self.check.margin, 9), -self.check.demand


def worst_lines(calculations: Sequence[Calculation]) -> list[CheckLine]:
    """Each check once, from the section where it is worst. A lone section is not named."""
    every = [
        CheckLine(check, part.key, each.section if len(calculations) > 1 else "")
        for each in calculations
        for part in each.parts
        for check in part.checks
    ]
    failing = Counter(line.check.name for line in every if line.fails)
    parts = list(dict.fromkeys(line.part for line in every))
    return [
        line._replace(also_failing=failing[line.check.name] - 1) if line.fails else line
        for line in sorted(
            _worst_by(every, lambda check: check.name), key=lambda line: parts.index(line.part)
        )
    ]


def over_cases(lines: Iterable[CheckLine]) -> list[CheckLine]:
    """The worst line of each limit state, whatever its load case."""
    return _worst_by(lines, lambda check: check.limit_state)


def _worst_by(lines: Iterable[CheckLine], key: Callable[[Check], Hashable]) -> list[CheckLine]:
    alike: dict[Hashable, list[CheckLine]] = {}
    for line in lines:
        alike.setdefault((key(line.check), line.check.advisory), []).append(line)
    return [min(each, key=lambda line: line.rank) for each in alike.values()]


def _amounts(check: Check, units: System) -> list[str]:
    """Its demand, its capacity and their unit. Stability has only its F."""
    if check.kind in OF_STABILITY:
        return ["", "", ""]
    demand, capacity = (number(v, check.quantity, units) for v in (check.demand, check.capacity))
    return [demand, capacity, check.quantity.symbol(units)]


def _where(line: CheckLine) -> str:
    name = line.section
    short = name if len(name) <= _LONGEST_NAME else f"{name[: _LONGEST_NAME - 1]}…"
    return f"{short} and {line.also_failing} more" if line.also_failing else short


def deciding_table(lines: Sequence[CheckLine], units: System) -> Table:
    named = any(line.section for line in lines)
    rows = [
        [
            check.name,
            *([_where(line)] if named else []),
            *_amounts(check, units),
            both_bounds(check),
            required_text(check),
            check.clause,
            outcome(check),
        ]
        for line in lines
        for check in [line.check]
    ]
    heads = ["Limit state", "Section"] if named else ["Limit state"]
    align = "<" * len(heads) + ">><>><<"
    heads += ["Demand", "Capacity", "", "Factor", "Required", "Clause", "Verdict"]
    failed = [k for k, line in enumerate(lines) if line.fails]
    return blocks.table(Cells(heads, [], rows, align), blocks.WIDTH, failed, _SIZE, _PADDING, 0)


def advisory_tables(lines: Sequence[CheckLine]) -> blocks.Story:
    rows = [
        [
            f"{line.check.name} ({_where(line)})" if line.section else line.check.name,
            both_bounds(line.check),
            required_text(line.check),
            "met" if line.check.passed else "not met",
        ]
        for line in lines
    ]
    cells = Cells(["Advisory: decides nothing", "Factor", "Guide", ""], [], rows, "<>><")
    return blocks.in_two_columns(cells, _SIZE, _PADDING)


def check_tables(lines: Sequence[CheckLine], units: System) -> blocks.Story:
    """Those that decide, and then the advisory ones apart."""
    deciding = [line for line in lines if not line.check.advisory]
    advisory = advisory_tables([line for line in lines if line.check.advisory])
    return [deciding_table(deciding, units), *advisory] if deciding else advisory
