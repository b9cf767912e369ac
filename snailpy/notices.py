"""Warnings, and what was not checked. Each is a string to show, with a code to act on."""

from collections import Counter
from collections.abc import Iterable
from typing import Any, Self

MOST_SHOWN = 40  # of the warnings, or of the errors


class Notice(str):
    """A warning: a clause in lower case, without a full stop.

    `code` says which kind it is, whatever its words. One that `is_located` begins with its file.
    """

    code: str
    is_located: bool

    def __new__(cls, code: str, text: str, is_located: bool = False) -> Self:
        notice = super().__new__(cls, text)
        notice.code, notice.is_located = code, is_located
        return notice

    def __getnewargs__(self) -> tuple[Any, ...]:
        return self.code, str(self)


class Omission(Notice):
    """A sentence on something that was not checked.

    If a pass would rest on it, `proviso` completes "The wall passes if ...".
    """

    proviso: str

    def __new__(cls, code: str, text: str, proviso: str = "") -> Self:
        omission = super().__new__(cls, code, text)
        omission.proviso = proviso
        return omission


class _Remainder(Notice):
    """It stands for the warnings that a long list leaves out."""

    left_out: int


def code_of(warning: str) -> str:
    """A caller may put plain strings among a section's notes."""
    return warning.code if isinstance(warning, Notice) else "note"


def is_located(warning: str) -> bool:
    return isinstance(warning, Notice) and warning.is_located


def reworded(warning: str, text: str) -> Notice:
    """The same kind of warning in other words, such as with its section's name before it."""
    if isinstance(warning, Omission):
        return Omission(warning.code, text, warning.proviso)
    return Notice(code_of(warning), text, is_located(warning))


def capped(warnings: Iterable[str]) -> list[str]:
    """The first few warnings, in their order, and then a count of the rest.

    Each kind has a turn before any has a second, so that hundreds of one kind hide no other.
    Those about a line of the input come last in each turn. A list may be capped again.
    """
    every = list(warnings)
    listed = [each for each in every if not isinstance(each, _Remainder)]
    left_out = sum(each.left_out for each in every if isinstance(each, _Remainder))
    if len(listed) > MOST_SHOWN:
        seen: Counter[str] = Counter()
        turns = []
        for warning in listed:
            seen[code_of(warning)] += 1
            turns.append((seen[code_of(warning)], is_located(warning)))
        kept = sorted(range(len(listed)), key=turns.__getitem__)[:MOST_SHOWN]
        left_out += len(listed) - MOST_SHOWN
        listed = [listed[place] for place in sorted(kept)]
    if left_out:
        noun = "warning" if left_out == 1 else "warnings"
        listed.append(rest := _Remainder("more", f"... and {left_out} more {noun}"))
        rest.left_out = left_out
    return listed


def listed(noun: str, numbers: Iterable[int]) -> str:
    """The noun and its numbers, such as "level 3" or "levels 1 to 4, 7"."""
    runs: list[list[int]] = []
    for number in numbers:
        if runs and runs[-1][-1] == number - 1:
            runs[-1].append(number)
        else:
            runs.append([number])
    parts = (f"{r[0]} to {r[-1]}" if len(r) > 2 else ", ".join(map(str, r)) for r in runs)
    return f"{noun}{'s' if sum(map(len, runs)) > 1 else ''} {', '.join(parts)}"
