"""`snailpy check`."""

import re
from functools import partial
from pathlib import Path

import click

import snailpy
from snailpy.calculation.checks import in_doubt
from snailpy.cli import options
from snailpy.cli.batch import each_section
from snailpy.cli.options import ReadingOptions
from snailpy.cli.saving import Presenter, Saver
from snailpy.units import LENGTH


def _numbers(_: click.Context, __: click.Parameter, typed: str | None) -> list[float] | None:
    try:
        return None if typed is None else list(map(float, re.findall(r"[^\s,;()]+", typed)))
    except ValueError:
        raise click.BadParameter(f"{typed!r} is not a list of numbers") from None


@click.command()
@options.file
@click.option("--circle", metavar="X,Y,R", callback=_numbers, help="Try only this circle.")
@click.option(
    "--surface", metavar="'X,Y X,Y ...'", callback=_numbers, help="Try only this polyline."
)
@options.slicing
@click.option(
    "--slices", type=int, default=30, show_default=True, help="The least number of slices."
)
@options.factor("--require", "Exit with 1 if F is lower, or is not proved to be this.")
@options.saving("STEM-check.txt and STEM-check.png")
@options.as_json
@options.reading
def check(
    file: Path,
    circle: list[float] | None,
    surface: list[float] | None,
    crack: float,
    crack_full: bool,
    slices: int,
    no_face_exits: bool,
    require: float | None,
    folder: Path | None,
    plot: str | None,
    as_json: bool,
    reading: ReadingOptions,
) -> None:
    """Bound F from above and below by limit analysis, with wedges, Bishop and Spencer beside it.

    Lengths are in the file's units and coordinates; a deck's are from the toe.

    \b
    Examples:
      snailpy check wall.deck -o results
      snailpy check wall.deck --circle=-5,15,15.8 --crack 1
    """
    if circle is not None and (len(circle) != 3 or surface is not None):
        raise click.UsageError("--circle takes X,Y,R, and cannot be used with --surface")
    if surface is not None and len(surface) % 2:
        raise click.UsageError("--surface takes pairs X,Y")
    presenter = Presenter(file, as_json, Saver.for_one(file, folder, plot, "-check"))
    sections = reading.sections(file)
    size = LENGTH.size(sections[0].units)
    given: snailpy.Circle | list[tuple[float, float]] | None = None
    if circle is not None:
        given = snailpy.Circle(*(size * value for value in circle))
    elif surface is not None:
        given = [(size * x, size * y) for x, y in zip(surface[::2], surface[1::2], strict=True)]
    work = partial(
        snailpy.check,
        surface=given,
        slices=slices,
        crack_depth=size * crack,
        crack_full=crack_full,
        face_exits=not no_face_exits,
        required=require,
    )
    for found, tag in each_section(work, sections, file):
        presenter.show(found, found.warnings, tag=tag)
        if shortfall := _shortfall(found, require):
            presenter.fall_short(shortfall, tag)
    presenter.finish()


def _shortfall(found: snailpy.Verification, require: float | None) -> str:
    """A given surface has no governing F, so every result shown must then meet the requirement."""
    if not require:
        return ""
    if found.stability:
        if (check := found.stability.check("", require)).verdict == "not proved":
            return in_doubt(check, found.stability.unproved)[:-1]
        fs, name = found.stability.fs, found.stability.method
    elif found.bishop or found.spencer:
        fs, name = min((slip.fs, name) for name, slip in found.methods.items())
    else:
        return f"no method of slices gives an F, so the required {require:g} is not shown"
    return f"F = {fs:.4f} ({name}) is under the required {require:g}" if fs < require else ""
