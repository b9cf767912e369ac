"""The one exception that bad input raises."""

import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass

_MOST_SHOWN = 40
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


@dataclass(frozen=True)
class Problem:
    """One thing wrong with the input, or worth saying about it, and where it stands."""

    message: str
    variable: str | None = None
    file: str | None = None
    line: int | None = None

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
        lines = [str(problem) for problem in self.problems[:_MOST_SHOWN]]
        if len(self.problems) > _MOST_SHOWN:
            lines.append(f"... and {len(self.problems) - _MOST_SHOWN} more")
        return "\n".join(lines)
