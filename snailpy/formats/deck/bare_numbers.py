"""Decks of bare numbers, read by a layout file that lists their variables in order."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from snailpy import limits
from snailpy.errors import InputError
from snailpy.formats.common.draft import Draft, Entry
from snailpy.formats.common.numbers import NUMBER
from snailpy.formats.deck.variables import VARIABLES, lookup
from snailpy.formats.files.source import FilePath, Source, decode, load, plain, refuse
from snailpy.units import COUNT

NEEDS_LAYOUT = (
    "this is a deck of bare numbers, and the order in which SNAIL saved them is not known: run "
    "the job's printout instead, or name the variables in file order with --layout FILE"
)
_SKIP = ("SKIP", "_")
_PREFIX = re.compile(
    r"(?:IF +(?P<flag>\w+)|REPEAT +(?:(?P<first>\d{1,3}) +TO +)?(?P<count>\w{1,8})) *: *", re.ASCII
)


@dataclass(frozen=True)
class _Step:
    """One line of a layout: names, perhaps only if a flag is set, perhaps repeated."""

    names: tuple[str, ...]
    flag: str | None = None
    first: int = 1
    count: str | None = None


@dataclass
class ValueOrder:
    file: str
    steps: list[_Step] = field(default_factory=list)
    units: str | None = None
    titled: bool = False


def _bare(line: str) -> str:
    return re.split(r"[#!]", plain(line))[0].strip()


def _fields(line: str) -> list[str]:
    return [each.strip('"') for each in re.split(r"[\s,;]+", _bare(line)) if each]


def is_bare_numbers(lines: list[str]) -> bool:
    if sum("=" in line.partition("#")[0].partition("!")[0] for line in lines) >= 5:
        return False
    rows = [fields for line in lines if (fields := _fields(line))]
    numeric = [row for row in rows if re.fullmatch(NUMBER, row[0]) and "=" not in "".join(row)]
    count = sum(bool(re.fullmatch(NUMBER, each)) for row in numeric for each in row)
    named = sum(bool(lookup(each.upper())) for row in rows[1:] for each in row)
    return count >= 5 and len(numeric) >= len(rows) / 2 and named < 5


def read_layout(file: FilePath | Source) -> ValueOrder:
    source = load(file)
    layout, draft = ValueOrder(source.name), Draft(source.name)
    counts: set[str] = set()
    for number, typed in enumerate(decode(source.data, layout.file)[0], 1):
        line = _bare(typed).upper()
        if units := re.fullmatch(r"UNITS *= *(ENGLISH|METRIC)", line):
            layout.units = units[1]
        elif line == "TITLE" and not layout.steps:
            layout.titled = True
        elif line:
            step = _step(line)
            for fault in _faults(step, counts, draft):
                draft.error(number, fault)
            counts |= {n for n in step.names if n in VARIABLES and VARIABLES[n].quantity is COUNT}
            layout.steps.append(step)
    if not layout.steps:
        draft.error(None, "the layout names no variable")
    if draft.problems:
        raise InputError(draft.problems)
    return layout


def _step(line: str) -> _Step:
    flag, first, count = None, 1, None
    while (prefix := _PREFIX.match(line)) and not (flag if prefix["flag"] else count):
        flag, count = flag or prefix["flag"], count or prefix["count"]
        first, line = int(prefix["first"] or first), line[prefix.end() :]
    return _Step(tuple(_fields(line)), flag, first, count)


def _faults(step: _Step, counts: set[str], draft: Draft) -> Iterator[str]:
    for name in (step.flag, step.count):
        if name and name not in counts and not (name.isdigit() and name is step.count):
            yield f"{name} is not a count or flag that an earlier line of the layout reads"
    for name in step.names:
        if name in _SKIP:
            continue
        if step.count and not (name in VARIABLES and VARIABLES[name].index):
            yield f"{name} cannot be repeated: use a name such as GAM or LE, without its number"
        elif not step.count and lookup(name) is None:
            yield draft.explain_unknown(name)


def parse_numbers(lines: list[str], layout: ValueOrder, draft: Draft) -> None:
    """Pair the file's values with the layout's names; their counts must match exactly."""
    rows = [(number, line) for number, line in enumerate(lines, 1) if _fields(line)]
    if layout.titled:
        number, title = rows.pop(0)
        draft.add_word(number, "TITLE", title.strip().strip('"'))
    elif not re.fullmatch(NUMBER, _fields(rows[0][1])[0]):
        number, title = rows.pop(0)
        draft.add_word(number, "TITLE", title.strip())
        draft.note(number, "assumed", "this line is taken as the title")
    if layout.units:
        draft.add_word(None, "UNITS", layout.units)
    values = [(number, text) for number, line in rows for text in _fields(line)]
    wanted = 0
    for wanted, name in enumerate(_names(layout, draft), 1):
        if wanted > limits.MAX_TEXT_BYTES:
            raise refuse(layout.file, "the layout calls for more values than a file can hold")
        if wanted > len(values) or name in _SKIP:
            continue
        number, text = values[wanted - 1]
        if re.fullmatch(NUMBER, text):
            draft.add(number, name, text)
        else:
            draft.error(number, f"{name} = {text} is not a number", name)
    if wanted != len(values):
        raise refuse(
            draft.file,
            f"the file has {len(values)} values, but {layout.file} calls for {wanted} "
            "(a comma here always separates two values)",
        )
    draft.note(
        None, "assumed", f"read by {layout.file}: check the echoed inputs against a printout"
    )


def _names(layout: ValueOrder, draft: Draft) -> Iterator[str]:
    """Lazily, since a group's count is a value read before it."""

    first_read: dict[str, Entry] = {}
    indexed = 0

    def count_of(name: str) -> int:
        nonlocal indexed
        for each in draft.entries[indexed:]:
            first_read.setdefault(each.name, each)
        indexed = len(draft.entries)
        entry = first_read.get(name)
        value = float(name) if name.isdigit() else entry.value if entry else 0.0
        if not (0 <= value <= limits.MAX_LEVELS and value.is_integer()):
            message = f"{name} = {value:g} cannot be a count: {layout.file} does not fit this file"
            raise refuse(draft.file, message, entry.line if entry else None)
        return int(value)

    for step in layout.steps:
        if step.flag and not count_of(step.flag):
            continue
        if step.count is None:
            yield from step.names
            continue
        for number in range(step.first, count_of(step.count) + 1):
            yield from (n if n in _SKIP else VARIABLES[n].name(number) for n in step.names)
