"""From a draft to a section: choose the units, convert, apply the flags, and check."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import TypeVar

from snailpy import limits
from snailpy.errors import InputError, Problem
from snailpy.formats.common.draft import Draft, Entry, on_line
from snailpy.formats.common.plausibility import unit_doubts
from snailpy.formats.deck.code_rules import code_notes, code_problems
from snailpy.formats.deck.flags import Settled
from snailpy.formats.deck.reader import parse_deck
from snailpy.formats.deck.rules import problems_in, range_problem
from snailpy.formats.deck.section import Section, build_section
from snailpy.formats.deck.statements import tidy_name
from snailpy.formats.deck.to_model import cross_section
from snailpy.formats.deck.variables import Values, parse_name, statement
from snailpy.model.codes import CODE_NAMES
from snailpy.model.criteria import METHODS
from snailpy.model.nails import BOND_RULES
from snailpy.units import SYSTEMS, System, to_si

Overrides = Mapping[str, float | str]
_Word = TypeVar("_Word", bound=str)
_SWITCHES = ("N", "NS", "FLAG", "FLAGN", "FLAGW", "FSEARCH", "LA", "LB", "II", "JJ")


@dataclass(frozen=True)
class Deck:
    """A section, and the values it came from, including those its flags switch off."""

    section: Section
    given: Values


def assemble(draft: Draft, overrides: Overrides | None, stand_ins: Values | None = None) -> Deck:
    """Raises one InputError that lists every fault, in the order of the file.

    `stand_ins` fill in, if absent, values that the command is about to choose itself.
    """
    changes = _parse_overrides(overrides or {})
    words = draft.words | changes.words
    bond = _choice(changes if "BOND" in changes.words else draft, "BOND", BOND_RULES) or "layered"
    method = _choice(changes if "METHOD" in changes.words else draft, "METHOD", METHODS) or "all"
    with_code = changes if "CODE" in changes.words else draft
    code = _choice(with_code, "CODE", CODE_NAMES) or "snail"
    title, title_line = words.get("TITLE", ("", None))
    if len(title) > limits.MAX_TITLE_LENGTH:
        draft.error(title_line, f"TITLE is longer than {limits.MAX_TITLE_LENGTH} characters")
    system = _system(draft, changes)
    given, places = _convert(draft, system or "metric")
    changed, changed_places = _convert(changes, system or "metric")
    given, places = {**(stand_ins or {}), **given, **changed}, places | changed_places
    places["CODE"] = with_code.place(words.get("CODE", ("", None))[1])

    def located(problem: Problem) -> Problem:
        file, line = places.get(problem.variable or "", (draft.file, None))
        return replace(problem, file=file, line=line)

    # An override stands in for a value that could not be read.
    draft.problems = [problem for problem in draft.problems if problem.variable not in changed]
    unreadable = (draft.unreadable - changed.keys()) | changes.unreadable
    faults = [range_problem(n, given[n], system or "metric") for n in _SWITCHES if n in given]
    unreadable |= {fault.variable or "" for fault in faults if fault}
    settled = Settled({name: value for name, value in given.items() if name not in unreadable})
    faults += [fault for fault in settled.missing if fault.variable not in unreadable]
    if system:
        faults += problems_in(settled.active, system)
    faults += code_problems(dict.fromkeys(unreadable) | settled.active, code)
    problems = draft.problems + changes.problems + [located(fault) for fault in faults if fault]
    if problems or system is None:
        raise InputError(sorted(problems, key=_position))
    remarks = [*settled.notes, *unit_doubts(settled.active, system)]
    # Most decks have none of these, and an archive need not build each model twice.
    if code != "snail" or any(name.startswith(("FS", "LF", "COHT")) for name in settled.active):
        model = cross_section(settled.active, system, bond, method, code)
        remarks += (replace(each, code="code-remark") for each in code_notes(settled.active, model))
    notes = tuple(map(Problem.as_notice, [*draft.notes, *map(located, remarks)]))
    section = build_section(
        settled.active, title=title, units=system, bond=bond, method=method, code=code, notes=notes
    )
    return Deck(section, given)


def _position(problem: Problem) -> tuple[bool, int, str, int]:
    file = problem.file or ""
    return problem.line is None, len(file), file, problem.line or 0


def _parse_overrides(overrides: Overrides) -> Draft:
    changes = Draft("--set")
    for name, value in overrides.items():
        if tidy_name(name) == "TITLE":
            changes.add_word(None, "TITLE", str(value))
        else:
            parse_deck([f"{name} = {value}"], changes)
    changes.entries = [replace(entry, line=None) for entry in changes.entries]
    changes.problems = [replace(problem, line=None) for problem in changes.problems]
    changes.words = {name: (word, None) for name, (word, _) in changes.words.items()}
    return changes


def _choice(draft: Draft, name: str, choices: tuple[_Word, ...]) -> _Word | None:
    word, line = draft.words.get(name, (None, None))
    if word is not None and word.lower() not in choices:
        draft.error(
            line, f"{name} = {word} is neither {' nor '.join(map(str.upper, choices))}", name
        )
    return next((each for each in choices if word and each == word.lower()), None)


def _system(draft: Draft, changes: Draft) -> System | None:
    own = _choice(draft, "UNITS", SYSTEMS)
    asked = _choice(changes, "UNITS", SYSTEMS)
    if own is None and "UNITS" in draft.words:
        return None
    if own and asked and own != asked:
        changes.error(None, f"the deck is {own}; `snailpy convert --units` changes its units")
    for system in SYSTEMS:
        if system == (own or asked):
            return system
    marked = {e.unit.system: e for e in reversed(draft.entries) if e.unit and e.unit.system}
    if len(marked) == 1:
        return next(iter(marked))
    bare = [e for e in draft.entries if e.value and not e.unit and _differs_by_system(e.name)]
    if marked and not bare:
        first = min(marked, key=lambda system: marked[system].line or 0)
        draft.note(
            None, "assumed", f"the deck mixes units and has no UNITS; results are in {first} units"
        )
        return first
    if marked:
        cause = f"the deck mixes English and metric units, and {bare[0].name} has none"
        draft.error(bare[0].line, f"{cause}: add UNITS = ENGLISH or UNITS = METRIC", "UNITS")
    else:
        cause = "UNITS is missing, and no value carries a unit"
        draft.error(None, f"{cause}: add UNITS = ENGLISH or UNITS = METRIC", "UNITS")
    return None


def _differs_by_system(name: str) -> bool:
    quantity = parse_name(name)[0].quantity
    return quantity.english != quantity.metric


def _convert(
    draft: Draft, system: System
) -> tuple[dict[str, float], dict[str, tuple[str, int | None]]]:
    """The draft's values in SI, and the file and line of each."""
    values: dict[str, float] = {}
    first: dict[str, Entry] = {}
    for entry in draft.entries:
        name = entry.name
        size = entry.unit.size if entry.unit else parse_name(name)[0].quantity.size(system)
        value = to_si(entry.value, size)
        first.setdefault(name, entry)
        if not math.isclose(values.setdefault(name, value), value, rel_tol=1e-12):
            here, there = (statement(name, each, system) for each in (value, values[name]))
            message = f"{name} is given twice: {here}, and {there}{on_line(first[name].line)}"
            draft.error(entry.line, message, name)
    return values, {name: draft.place(entry.line) for name, entry in first.items()}
