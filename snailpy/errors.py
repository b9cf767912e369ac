"""The one exception that bad input raises, and how errors and warnings are worded."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass

_MOST_SHOWN = 40
_UNSHOWN = frozenset({"Cc", "Cs", "Zl", "Zp"})
_BIDI_OVERRIDES = frozenset("\u202a\u202b\u202c\u202d\u202e\u2066\u2067\u2068\u2069")
_LEFT_OUT = re.compile(r"\.\.\. and (\d+) more warnings?")
# What differs between two warnings of one kind: quoted text, variables and numbers.
_PARTICULARS = re.compile(r"""'[^']*'|"[^"]*"|[A-Z]{2,}|[A-Z]\b|[-\d.()]+""")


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


def capped(warnings: Iterable[str]) -> list[str]:
    """As many warnings as errors are shown, in their order, and then a count of the rest.

    Each kind has a turn before any has a second, so that hundreds of one kind hide no other.
    Those about a line of the input come last in each turn. A list may be capped again.
    """
    listed, left_out = [], 0
    for warning in warnings:
        if earlier := _LEFT_OUT.fullmatch(warning):
            left_out += int(earlier[1])
        else:
            listed.append(warning)
    if len(listed) > _MOST_SHOWN:
        seen: Counter[str] = Counter()
        turns = []
        for warning in listed:
            kind = _PARTICULARS.sub("", warning)
            seen[kind] += 1
            turns.append((seen[kind], re.search(r":\d+: ", warning) is not None))
        kept = sorted(range(len(listed)), key=turns.__getitem__)[:_MOST_SHOWN]
        left_out += len(listed) - _MOST_SHOWN
        listed = [listed[place] for place in sorted(kept)]
    if left_out:
        listed.append(f"... and {left_out} more {'warning' if left_out == 1 else 'warnings'}")
    return listed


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
