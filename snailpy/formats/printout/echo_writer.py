"""The first half of the printout: every input, under SNAIL's labels, with all its digits.

What SNAIL has no known label for is printed with its deck name, so the page can be read back.
"""

import math
import re
from collections.abc import Iterator

from snailpy.formats.deck.parts import Level, stems_of
from snailpy.formats.deck.section import Section
from snailpy.formats.deck.variables import BACK, CHECK_GROUPS, FRONT, name_of, parse_name
from snailpy.formats.output.plain_text import INDENT, flowed, heading
from snailpy.formats.printout import labels
from snailpy.formats.printout.labels import LABELS
from snailpy.model.nails import NAIL_VALUES
from snailpy.units import ANGLE, COUNT, PRESSURE

_CHECK_STEMS = {each.stem for group in CHECK_GROUPS.values() for each in group}


def _label(name: str) -> str:
    """Its meaning, without a key to its numbers, which would be read back as values."""
    return re.sub(r":.*\d.*", "", parse_name(name)[0].meaning)


class Echo:
    def __init__(self, section: Section) -> None:
        self.section = section
        self.values = section.values

    def lines(self) -> Iterator[str]:
        option = NAIL_VALUES.index(self.section.nail_values)
        parts = (
            self._geometry(),
            self._in_front(),
            self._surcharges(),
            [labels.OPTIONS[option]],
            self._soils(),
            self._loads(),
            self._water(),
            self._search(),
            self._nails(),
        )
        for title, lines in zip(labels.HEADINGS, parts, strict=True):
            yield from heading(f"{title} #{option + 1}" if title == labels.OPTION else title)
            yield from (f"{INDENT}{line}".rstrip() for line in lines)
        extras = [name for name in self.values if parse_name(name)[0].stem in _CHECK_STEMS]
        method, code = self.section.method, self.section.code
        if extras or method != "all" or code != "snail":
            yield from heading(labels.CHECKS_HEADING)
            if code != "snail":
                yield INDENT + self._row("CODE", labels.CODE, code)
            if method != "all":
                yield INDENT + self._row("METHOD", labels.METHOD, method)
            for name in extras:
                yield INDENT + self._row(name, _label(name))

    def _number(self, name: str) -> str:
        variable = parse_name(name)[0]
        quantity = variable.quantity
        decimals = labels.DECIMALS.get(variable.stem, 1 if quantity is ANGLE else 2)
        value = self.values.get(name, 0.0)
        return quantity.exact(value, self.section.units, 0 if quantity is COUNT else decimals)

    def _amount(self, name: str, width: int = 0) -> str:
        variable = parse_name(name)[0]
        unit = variable.quantity.symbol(self.section.units)
        if variable.quantity is ANGLE:
            unit = "degrees"
        elif variable.stem in ("PL", "PR") and unit == PRESSURE.english:
            unit = "psf/ft"
        return f"{self._number(name):>{width}} {'(a/g)' if name == 'KH' else unit}".rstrip()

    def _row(self, name: str, label: str = "", text: str = "") -> str:
        label = f"{label}, {name}" if label else LABELS[name]
        return f"{label:<37} = {text or self._amount(name)}"

    def _slopes(self, numbers: range, count: int, always: int) -> Iterator[str]:
        for k in numbers[: max(count, always)]:
            angle, length = f"I{k}", f"S{k}"
            endless = angle in self.values and length not in self.values
            yield self._row(angle, "" if angle in LABELS else "Slope Angle")
            if k == 4 and length not in self.values:
                return
            label = "" if length in LABELS else "Slope Length"
            yield self._row(length, label, labels.WITHOUT_END if endless else "")
            if endless:
                return

    def _geometry(self) -> Iterator[str]:
        yield from map(self._row, ("H", "B"))
        yield from self._slopes(BACK, len(self.section.slopes), 4)

    def _in_front(self) -> Iterator[str]:
        yield from self._slopes(FRONT, len(self.section.front_slopes), 0)
        if not self.section.front_slopes:
            yield labels.NO_FRONT_SLOPE
        if self.section.search.depth:
            yield self._row("SD", "Search Depth below the Toe")
            yield self._row("NTS", "Number of Depths")

    def _surcharges(self) -> Iterator[str]:
        yield labels.SURCHARGES if self.section.surcharges else labels.NO_SURCHARGE
        for number in range(1, len(self.section.surcharges) + 1):
            yield ""
            for stem in ("XL", "XR", "PL", "PR"):
                yield self._row(name_of(stem, number), LABELS[stem] if number > 1 else "")
            if (live := name_of("LIVE", number)) in self.values:
                yield self._row(live, labels.LIVE)

    def _soils(self) -> Iterator[str]:
        bond = labels.SOIL_LABELS["SIG"]
        if self.section.nail_values != "ultimate":
            bond = bond.replace("Ultimate", "Allowable")
        for k, soil in enumerate(self.section.soils, 1):
            if k > 1:
                yield ""
            for stem in ("GAM", "PHI", "COH"):
                yield self._row(f"{stem}{k}", labels.SOIL_LABELS[stem])
            if soil.bond is not None:
                yield self._row("SIG" + str(k) * (k > 1), bond, self._amount(f"SIG{k}"))
            if k > 1:
                yield from ("", f"{labels.BOUNDARY} {k}")
                yield from (labels.BOUNDARY_COLUMNS, "")
                for point in (1, 2):
                    x, y = name_of(f"XS{point}", k), name_of(f"YS{point}", k)
                    yield f"  {point}     {x}={self._amount(x, 6)}      {y}={self._amount(y, 6)}"

    def _loads(self) -> Iterator[str]:
        yield from map(self._row, ("KH", "PKH", "PD"))

    def _water(self) -> Iterator[str]:
        count = len(self.section.water)
        if not count:
            yield labels.NO_WATER
            return
        yield from (labels.water_sentence(count), "")
        for k in range(1, count + 1):
            pair = (f"{axis}({k})-Coordinate = {self._amount(f'{axis}W{k}', 7)}" for axis in "XY")
            yield from flowed(pair, 4)
        if self.section.drained:
            yield self._row("DRAINED", "No Water above the Ground")

    def _search(self) -> Iterator[str]:
        yield f"{labels.SEARCH} {self._number('LS'):>6} to {self._amount('LN', 6)}"
        yield ""
        if "LA" not in self.values:
            yield from labels.WHOLE_SEARCH
        elif self.section.search.surface:
            yield self._row("LA", "One Surface, at Node")
            yield self._row("II", "Break Point, Tenths Across")
            yield self._row("JJ", "Break Point, Tenths Up")
        else:
            yield self._row("LA", "First Node Searched")
            yield self._row("LB", "Last Node Searched")

    def _nails(self) -> Iterator[str]:
        yield self._row("N")
        nails = self.section.nails
        if nails is None:
            return
        yield from map(self._row, ("SH", "D", "FY", "DD", "PS"))
        yield from ("", INDENT * 3 + labels.NAIL_SCOPES[bool(nails.levels)], "")
        yield from (self._row(name) for name in ("LE", "AL", "SV1", "SV") if name in self.values)
        if not math.isclose(nails.bond_factor, 1, rel_tol=1e-15):
            yield self._row("SIGF", "Bond Multiplier")
        if nails.unbonded_length:
            yield self._row("LU", "Unbonded Length")
        if nails.levels:
            yield ""
        for level in nails.levels:
            names = (name_of(stem, level.number) for stem in stems_of(Level))
            yield from flowed((f"{n} = {self._amount(n)}" for n in names if n in self.values), 3)
