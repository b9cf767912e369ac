"""Options that several commands share."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import wraps
from pathlib import Path
from typing import Any, TypeVar

import click

from snailpy.api import read_job
from snailpy.cli.paths import INPUT, OUTPUT, one_match, read_input
from snailpy.errors import InputError
from snailpy.formats.common.named_values import named_values
from snailpy.formats.deck.bare_numbers import ValueOrder, read_layout
from snailpy.formats.described import AnySection
from snailpy.formats.files.source import Source
from snailpy.formats.opening import Input, section_of
from snailpy.model.nails import BOND_RULES
from snailpy.model.prices import PRICED, Prices
from snailpy.reports.render import PLOT_KINDS
from snailpy.units import SYSTEMS, System

_Command = TypeVar("_Command", bound=Callable[..., Any])

file = click.argument("file", type=INPUT, callback=one_match)


def factor(flag: str, help_text: str) -> Callable[[_Command], _Command]:
    """An option that takes a factor of safety."""

    def checked(_: click.Context, __: click.Parameter, value: float | None) -> float | None:
        if value is not None and not 0 < value < math.inf:
            raise click.BadParameter(f"{value:g} is not a factor of safety above 0")
        return value

    return click.option(flag, type=float, metavar="FS", callback=checked, help=help_text)


def pairs(_: click.Context, param: click.Parameter, typed: tuple[str, ...]) -> dict[str, str]:
    """NAME=TEXT arguments as a mapping."""
    try:
        return named_values(typed, str(param.metavar))
    except InputError as error:
        raise click.BadParameter(str(error)) from None


overrides = click.option(
    "--set",
    "overrides",
    metavar="NAME=VALUE",
    multiple=True,
    callback=pairs,
    help="Replace a deck's value or a project's key, in the file's units. May be repeated.",
)
as_json = click.option("--json", "as_json", is_flag=True, help="Print JSON instead of text.")
UNITS = click.Choice(SYSTEMS, case_sensitive=False)


@dataclass(frozen=True)
class ReadingOptions:
    """How to read input files."""

    overrides: dict[str, str]
    layout_file: Path | None
    layout: ValueOrder | None
    section: str | None

    def inputs(self, file: Path | Source, unsized: bool = False) -> Sequence[Input]:
        source = file if isinstance(file, Source) else read_input(file)
        return read_job(source, self.overrides, self.layout, self.section, unsized)

    def sections(self, file: Path | Source, unsized: bool = False) -> list[AnySection]:
        """A deck's one, or a project's."""
        return list(map(section_of, self.inputs(file, unsized)))

    @property
    def is_plain(self) -> bool:
        return not (self.overrides or self.layout or self.section)


def reading(command: Callable[..., None]) -> Callable[..., None]:
    """Add --set, --section, --bond and --layout, and pass them on as one `reading`."""

    @overrides
    @click.option("--section", metavar="NAME", help="Only this section of a project file.")
    @click.option(
        "--bond", type=click.Choice(BOND_RULES, case_sensitive=False), help="The bond rule."
    )
    @click.option(
        "--layout", type=INPUT, metavar="FILE", help="The order of values in decks of bare numbers."
    )
    @wraps(command)
    def gathered(
        overrides: dict[str, str],
        section: str | None,
        bond: str | None,
        layout: Path | None,
        **others: Any,
    ) -> None:
        if bond and overrides.get("BOND", bond).lower() != bond:
            raise click.UsageError("--bond and --set BOND give different rules")
        changes = overrides | ({"BOND": bond} if bond else {})
        order = read_layout(read_input(layout)) if layout else None
        command(reading=ReadingOptions(changes, layout, order, section), **others)

    return gathered


def saving(contents: str) -> Callable[[_Command], _Command]:
    """Add -o and --plot."""
    folder = click.option(
        "-o", "--output", "folder", type=OUTPUT, metavar="DIR", help=f"Write {contents} in DIR."
    )
    plot = click.option(
        "--plot",
        type=click.Choice([*PLOT_KINDS, "none"], case_sensitive=False),
        help="The kind of plot that -o writes.  [default: png]",
    )
    return lambda command: folder(plot(command))


def vary(help_text: str, required: bool = False) -> Callable[[_Command], _Command]:
    return click.option(
        "--vary",
        metavar="NAME=VALUES",
        multiple=True,
        required=required,
        callback=pairs,
        help=help_text,
    )


def checking(command: _Command) -> _Command:
    """Add --lrfd and --pull-test."""
    lrfd = click.option("--lrfd", is_flag=True, help="Check the facing by LRFD instead of ASD.")
    test = click.option(
        "--pull-test",
        type=INPUT,
        metavar="FILE.csv",
        multiple=True,
        help="Add a pull-out test's readings. May be repeated.",
    )
    return lrfd(test(command))


def slicing(command: _Command) -> _Command:
    """Add --crack, --crack-full and --no-face-exits."""
    crack = click.option("--crack", default=0.0, metavar="DEPTH", help="Add a tension crack.")
    full = click.option("--crack-full", is_flag=True, help="Fill the crack with water.")
    face = click.option(
        "--no-face-exits", is_flag=True, help="Try no surface that leaves above the toe."
    )
    return crack(full(face(command)))


def prices(purpose: str) -> Callable[[_Command], _Command]:
    """Add --price, whose values `prices_in` reads."""
    return click.option(
        "--price",
        metavar="NAME=PRICE",
        multiple=True,
        callback=pairs,
        help=f"{purpose}: drilling (per ft or m), steel and mesh (per lb or kg), head (each), "
        "grout and shotcrete (per yd3 or m3).",
    )


def prices_in(typed: dict[str, str], units: System) -> Prices | None:
    try:
        found = {
            name.lower(): float(text) * PRICED[name.lower()][1].size(units)
            for name, text in typed.items()
        }
    except (KeyError, ValueError):
        found = {"drilling": math.nan}
    if not all(0 <= price < math.inf for price in found.values()):
        raise click.UsageError(f"--price takes {', '.join(PRICED)}, each with = and a number")
    return Prices(**found) if found else None
