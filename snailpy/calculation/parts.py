"""A calculation that a checker can follow: figures, tables and checks, in SI."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from snailpy.calculation.checks import Check
from snailpy.calculation.judgement import Judgement, judge
from snailpy.calculation.kinds import Kind
from snailpy.calculation.verdicts import Verdict
from snailpy.units import RATIO, Quantity, System


@dataclass(frozen=True)
class Figure:
    """One named value. `key` is its name in JSON."""

    key: str
    label: str
    value: float | None
    quantity: Quantity = RATIO


@dataclass(frozen=True)
class Column:
    """One column of a table. `key` is its name in JSON."""

    key: str
    label: str
    quantity: Quantity | None = None  # None for text


@dataclass(frozen=True)
class Table:
    """Rows of values in SI, or of text. None is an empty cell."""

    key: str
    columns: Sequence[Column]
    rows: Sequence[Sequence[str | float | None]]


@dataclass(frozen=True, kw_only=True)
class Part:
    """One topic. `notes` state its formulas and assumptions."""

    key: str
    title: str
    notes: Sequence[str] = ()
    tables: Sequence[Table] = ()
    figures: Sequence[Figure] = ()
    checks: Sequence[Check] = ()

    @property
    def is_pull_test(self) -> bool:
        return any(check.kind == Kind.TESTED_BOND for check in self.checks)

    def __getitem__(self, key: str) -> float | None:
        """The value of the figure with this key."""
        return {figure.key: figure.value for figure in self.figures}[key]


# What a topic yields: parts, `Omission`s, and warnings.
Outcome = Part | str
Outcomes = Iterator[Outcome]


@dataclass(frozen=True, kw_only=True)
class Calculation:
    """`not_checked` says what was left out, and what it would need."""

    kind: str
    title: str
    units: System
    parts: Sequence[Part]
    not_checked: Sequence[str] = ()
    warnings: Sequence[str] = ()
    section: str = ""  # its name, in a project
    subject: str = "The wall"  # of its verdict

    @property
    def checks(self) -> dict[str, Check]:
        return {check.name: check for part in self.parts for check in part.checks}

    @property
    def judgement(self) -> Judgement:
        """The verdict in full: what it rests on, and what falls short."""
        checks = (check for part in self.parts for check in part.checks)
        return judge(self.subject, checks, self.not_checked, self.units)

    @property
    def passed(self) -> bool:
        return self.judgement.passed

    @property
    def verdict(self) -> Verdict:
        """The worst of those that decide."""
        return self.judgement.verdict

    def __getitem__(self, key: str) -> Part:
        return {part.key: part for part in self.parts}[key]
