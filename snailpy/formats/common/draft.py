"""What a reader has found in a file, before units and flags are applied."""

from bisect import bisect_right
from dataclasses import dataclass, field

from snailpy.errors import Problem
from snailpy.formats.common.numbers import read_number
from snailpy.formats.deck.variables import explain_unknown, lookup
from snailpy.units import Unit, find_unit

# More than are ever shown.
_MOST_GUESSES = 100


@dataclass(frozen=True)
class Entry:
    """One `NAME = value unit`, under its canonical name."""

    name: str
    text: str
    value: float
    unit: Unit | None
    line: int | None


@dataclass
class Draft:
    """`unreadable` holds names whose value drew an error, so that they are not also missed."""

    file: str
    entries: list[Entry] = field(default_factory=list)
    words: dict[str, tuple[str, int | None]] = field(default_factory=dict)
    problems: list[Problem] = field(default_factory=list)
    notes: list[Problem] = field(default_factory=list)
    unreadable: set[str] = field(default_factory=set)
    page_starts: tuple[int, ...] = ()

    def place(self, line: int | None) -> tuple[str, int | None]:
        """File and line; in a PDF, the page and the line on it."""
        if not (line and self.page_starts):
            return self.file, line
        page = bisect_right(self.page_starts, line)
        return f"{self.file} (page {page})", line - self.page_starts[page - 1] + 1

    def error(
        self, line: int | None, message: str, name: str | None = None, code: str = "invalid"
    ) -> None:
        """Record a fault. The variable that it is about is then not reported as missing too."""
        if name and (found := lookup(name)):
            name = found[0].name(found[1])
            self.unreadable.add(name)
        self.problems.append(Problem(message, name, *self.place(line), code))

    def explain_unknown(self, name: str) -> str:
        return explain_unknown(name, guess=len(self.problems) < _MOST_GUESSES)

    def repair(self, line: int, scanned: str, reading: str) -> None:
        """Note that scanned text was read as something else."""
        self.note(
            line, "repaired", f"repaired: {' '.join(scanned.split())!r} is read as {reading!r}"
        )

    def note(self, line: int | None, code: str, message: str) -> None:
        self.notes.append(Problem(message, None, *self.place(line), code))

    def add_word(self, line: int | None, name: str, word: str) -> None:
        """Record TITLE, UNITS, BOND, METHOD or CODE."""
        earlier, where = self.words.setdefault(name, (word, line))
        if earlier.upper() != word.upper():
            self.error(line, f"{name} is given twice: {word}, and {earlier}{on_line(where)}", name)

    def add(self, line: int | None, name: str, number: str, unit: str = "") -> None:
        """Record a value, or the reason why it cannot be one."""
        found = lookup(name)
        if found is None:
            self.error(line, self.explain_unknown(name), name, "unknown-name")
            return
        variable, name = found[0], found[0].name(found[1])
        try:
            value = read_number(number)
        except ValueError as cause:
            self.error(line, f"{name} = {number} {cause}", name)
            return
        known = find_unit(unit) if unit else None
        quantity = variable.quantity
        # SNAIL prints PD, a force per unit width, in plain kips.
        if known and name == "PD" and known.symbol in ("kips", "kN"):
            known = find_unit(quantity.symbol(known.system or "metric"))
        if unit and (known is None or known.dimension != quantity.dimension):
            usual = " or ".join(dict.fromkeys([quantity.english, quantity.metric]))
            wanted = f"{name} is in {usual}" if usual else f"{name} has no unit"
            self.error(line, f"{name} = {number} {unit}: {unit!r} does not fit; {wanted}", name)
            return
        self.entries.append(Entry(name, number, value, known, line))


def on_line(line: int | None) -> str:
    return f" on line {line}" if line else ""
