"""Options that several commands share."""

import math
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

import click

from snailpy.model.section import BOND_RULES
from snailpy.units import SYSTEMS
from snailpy.writers.pictures import KINDS

_Command = TypeVar("_Command", bound=Callable[..., Any])

PATH = click.Path(path_type=Path, readable=False)


class _Factor(click.ParamType[float]):
    name = "FS"

    def convert(
        self, value: Any, param: click.Parameter | None, ctx: click.Context | None
    ) -> float:
        number: float = click.FLOAT.convert(value, param, ctx)
        if not (math.isfinite(number) and number > 0):
            self.fail(f"{value} is not a factor of safety above 0", param, ctx)
        return number


FACTOR = _Factor()


def pairs(_: click.Context, param: click.Parameter, typed: tuple[str, ...]) -> dict[str, str]:
    """NAME=TEXT arguments as a mapping."""
    found: dict[str, str] = {}
    for each in typed:
        name, sign, text = (part.strip() for part in each.partition("="))
        if not sign or not name:
            raise click.BadParameter(f"{each!r} is not of the form {param.metavar}")
        if found.setdefault(name.upper(), text) != text:
            raise click.BadParameter(f"{name.upper()} is given twice, with different values")
    return found


overrides = click.option(
    "--set",
    "overrides",
    metavar="NAME=VALUE",
    multiple=True,
    callback=pairs,
    help="Replace a deck value, in the deck's units. May be repeated.",
)
bond = click.option(
    "--bond", type=click.Choice(BOND_RULES, case_sensitive=False), help="The bond rule."
)
as_json = click.option("--json", "as_json", is_flag=True, help="Print JSON instead of text.")
plot_kind = click.option(
    "--plot",
    "plot_kind",
    type=click.Choice([*KINDS, "none"], case_sensitive=False),
    help="The kind of plot that -o writes.  [default: png]",
)
UNITS = click.Choice(SYSTEMS, case_sensitive=False)


def folder(contents: str) -> Callable[[_Command], _Command]:
    return click.option(
        "-o", "--output", "folder", type=PATH, metavar="DIR", help=f"Write {contents} in DIR."
    )
