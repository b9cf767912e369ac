"""Commands that write decks and project files."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import product
from pathlib import Path

import click

import snailpy
from snailpy.cli import options
from snailpy.cli.batch import blaming
from snailpy.cli.options import ReadingOptions
from snailpy.cli.paths import INPUT, OUTPUT
from snailpy.cli.targets import check_target, save_deck
from snailpy.cli.terminal import warn
from snailpy.formats.described import AnySection
from snailpy.formats.files.saving import write_file
from snailpy.formats.opening import only, section_of
from snailpy.formats.wall.writer import wall_text
from snailpy.model.codes import CODE_NAMES, CodeName
from snailpy.units import SYSTEMS, System
from snailpy.walls.inputs import TYPES
from snailpy.walls.starters import starter

_OUTPUT = click.option("-o", "--output", type=OUTPUT, metavar="FILE", help="Write it to FILE.")


_PROJECT = click.option(
    "--project", is_flag=True, help="A project file instead of a deck, as -o FILE.toml gives too."
)


def _starter(kind: str, system: System, code: CodeName | None) -> str:
    if kind in TYPES:
        return wall_text(starter(kind, system), True, kind)
    write = snailpy.starter_project if kind == "project" else snailpy.starter_deck
    return write(system, code) if code else write(system)


def _is_toml(output: Path | None) -> bool:
    return output is not None and output.suffix.lower() == ".toml"


def _deliver(
    sections: Sequence[AnySection],
    file: Path,
    units: System | None,
    project: bool,
    output: Path | None,
) -> None:
    first = sections[0]
    if isinstance(first, snailpy.Section) and not (project or _is_toml(output)):
        text = snailpy.deck_text(first, units)
    else:
        text = snailpy.project_text(sections, units)
    if output:
        save_deck(output, text)
    else:
        click.echo(text, nl=False)
    warn(dict.fromkeys(note for section in sections for note in section.notes), file)


@click.command()
@click.option("--units", type=options.UNITS, help="[default: english, or those of --size]")
@click.option(
    "--size",
    "site",
    type=INPUT,
    metavar="FILE",
    help="Size a first layout for this wall, soil and bar.",
)
@click.option(
    "--wall", type=click.Choice(list(TYPES)), help="A wall file for `snailpy wall` instead."
)
@click.option(
    "--code",
    type=click.Choice(CODE_NAMES, case_sensitive=False),
    help="The design code.  [default: gec7-asd, or that of --size]",
)
@_PROJECT
@_OUTPUT
@options.reading
def new(
    units: System | None,
    site: Path | None,
    wall: str | None,
    code: CodeName | None,
    project: bool,
    output: Path | None,
    reading: ReadingOptions,
) -> None:
    """Print a starter deck, project file or wall file.

    \b
    Examples:
      snailpy new --units metric -o wall.deck
      snailpy new --project --code ec7-da1 -o job.toml
      snailpy new --size site.deck -o wall.deck
      snailpy new --wall gravity -o wall.toml
    """
    if wall and (site or project or code):
        raise click.UsageError("--wall cannot be used with --size, --project or --code")
    if site is None:
        if not reading.is_plain:
            raise click.UsageError("--set, --section, --bond and --layout need --size FILE")
        kind = wall or ("project" if project or _is_toml(output) else "deck")
        text = _starter(kind, units or "english", code)
        if output:
            kinds = ("deck", "project", *TYPES)
            starters = (_starter(*each) for each in product(kinds, SYSTEMS, CODE_NAMES))
            check_target(output, None, [], expendable=starters)
            write_file(output, text)
        else:
            click.echo(text, nl=False)
        return
    if code:
        if reading.overrides.get("CODE", code).lower() != code:
            raise click.UsageError("--code and --set CODE name different codes")
        reading = replace(reading, overrides=reading.overrides | {"CODE": code})
    check_target(output, "deck", [site, reading.layout_file])
    with blaming(site):
        section = section_of(only(reading.inputs(site, unsized=True), str(site)))
        _deliver([snailpy.size(section)], site, units, project, output)


@click.command()
@options.file
@click.option("--units", type=options.UNITS, help="Convert to these units.")
@_PROJECT
@_OUTPUT
@options.reading
def convert(
    file: Path, units: System | None, project: bool, output: Path | None, reading: ReadingOptions
) -> None:
    """Print a clean deck or project file from any deck, printout or report.

    A project file stays one, without its comments.

    \b
    Examples:
      snailpy convert wall.out --units metric -o wall.deck
      snailpy convert wall.deck -o wall.toml
    """
    check_target(output, "deck", [file, reading.layout_file])
    _deliver(reading.sections(file), file, units, project, output)
