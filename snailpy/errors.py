"""The one exception that bad input raises, and how any message is made safe to show."""

import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass, field

from snailpy.notices import MOST_SHOWN, Notice

_UNSHOWN = frozenset({"Cc", "Cs", "Zl", "Zp"})
_BIDI_OVERRIDES = frozenset("\u202a\u202b\u202c\u202d\u202e\u2066\u2067\u2068\u2069")


def printable(text: str) -> str:
    """Replace by spaces whatever a terminal or a page would obey instead of show."""
    if text.isprintable():
        return text
    return "".join(
        " " if char in _BIDI_OVERRIDES or unicodedata.category(char) in _UNSHOWN else char
        for char in text
    )


def one_line(text: str) -> str:
    """Printable, with single spaces between its words."""
    return " ".join(printable(text).split())


def cause_of(error: OSError) -> str:
    return (error.strerror or str(error)).lower()


@dataclass(frozen=True)
class Problem:
    """One thing wrong with the input, or worth saying about it, and where it stands.

    `code` says which kind it is, whatever its words.
    """

    message: str
    variable: str | None = None
    file: str | None = None
    line: int | None = None
    code: str = field(default="invalid", compare=False)

    def as_notice(self) -> Notice:
        """For one that does not stop the work."""
        return Notice(self.code, str(self), is_located=bool(self.file))

    def __str__(self) -> str:
        place = ":".join(str(part) for part in (self.file, self.line) if part)
        return printable(f"{place}: {self.message}" if place else self.message)


class InputError(ValueError):
    """The input cannot be used. `problems` lists every fault found."""

    def __init__(self, problems: str | Problem | Iterable[Problem]) -> None:
        if isinstance(problems, str):
            problems = Problem(problems)
        self.problems = (problems,) if isinstance(problems, Problem) else tuple(problems)
        super().__init__(self.problems)

    def __str__(self) -> str:
        lines = [str(problem) for problem in self.problems[:MOST_SHOWN]]
        if len(self.problems) > MOST_SHOWN:
            lines.append(f"... and {len(self.problems) - MOST_SHOWN} more")
        return "\n".join(lines)
