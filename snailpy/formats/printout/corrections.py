"""What `--set` can do for a printout: give a value that is lost, or pass over a line."""

import re
from collections.abc import Mapping
from dataclasses import replace

from snailpy.errors import InputError, Problem
from snailpy.formats.common.draft import Draft
from snailpy.formats.deck.assemble import Overrides
from snailpy.formats.deck.statements import tidy_name
from snailpy.formats.deck.variables import lookup

_LINE = re.compile(r"(?:PAGE([0-9]{1,6}))?LINE([0-9]{1,9})")
CORRECTABLE = "needs-correction"  # the code of a fault that says what --set must give
_IGNORE = "ignore"


def how_to_ignore(draft: Draft, line: int) -> str:
    page = sum(start <= line for start in draft.page_starts)
    name = f"PAGE{page}LINE{draft.place(line)[1]}" if page else f"LINE{line}"
    return f"--set {name}={_IGNORE}"


def names_a_line(name: str) -> bool:
    return _LINE.fullmatch(tidy_name(name)) is not None


def values_only(overrides: Overrides) -> dict[str, float | str]:
    return {name: value for name, value in overrides.items() if not names_a_line(name)}


def without_ignored(lines: list[str], draft: Draft, overrides: Overrides) -> list[str]:
    """The lines, with those that `overrides` name left blank and noted."""
    kept = list(lines)
    for name, word in overrides.items():
        if place := _LINE.fullmatch(tidy_name(name)):
            number = _line_number(place, draft.page_starts, len(lines))
            if str(word).lower() != _IGNORE:
                message = f"{name} can only be set to {_IGNORE}; give a value by its own name"
                raise InputError(Problem(message, file="--set"))
            if number is None:
                example = how_to_ignore(draft, 1)
                message = f"{name} is not a line of {draft.file}, whose first is {example}"
                raise InputError(Problem(message, file="--set"))
            shown = " ".join(lines[number - 1].split())[:90]
            draft.note(number, "ignored", f"ignored, as --set asks: {shown!r}")
            kept[number - 1] = ""
    return kept


def _line_number(place: re.Match[str], page_starts: tuple[int, ...], count: int) -> int | None:
    starts = [*(page_starts or [1]), count + 1]
    page, line = int(place[1] or len(starts) == 2), int(place[2])
    if 0 < page < len(starts) and 0 < line <= starts[page] - starts[page - 1]:
        return starts[page - 1] + line - 1
    return None


def with_remedies(error: InputError, file: str) -> list[Problem]:
    """The same faults, each in `file` saying how to clear it: a PDF or picture cannot be edited."""

    def with_remedy(problem: Problem) -> Problem:
        in_file = (problem.file or "").startswith(file)
        if not (in_file and problem.variable) or problem.code == CORRECTABLE:
            return problem
        said = f"{problem.message}; use --set {problem.variable}=..."
        return replace(problem, message=said, code=CORRECTABLE)

    return list(map(with_remedy, error.problems))


def by_variable(overrides: Overrides) -> Mapping[str, str]:
    """The key of each override, under its variable's canonical name: "phi" under PHI1."""
    keys = {}
    for key in overrides:
        for name in tidy_name(key).split(","):
            found = lookup(name)
            keys[found[0].name(found[1]) if found else name] = key
    return keys
