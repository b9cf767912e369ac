"""`snailpy report`."""

import datetime
from pathlib import Path

import click

import snailpy
from snailpy.api import analyse_wall_file
from snailpy.cli import options
from snailpy.cli.batch import blaming
from snailpy.cli.options import ReadingOptions
from snailpy.cli.paths import OUTPUT, read_input
from snailpy.cli.targets import check_target
from snailpy.cli.terminal import say, warn
from snailpy.errors import printable
from snailpy.formats.opening import holds_a_wall
from snailpy.reporting import PAPERS, Paper
from snailpy.reports.text.verdict import verdict_lines
from snailpy.units import LENGTH


@click.command()
@options.file
@click.option(
    "-o", "--output", type=OUTPUT, metavar="FILE.pdf", required=True, help="The PDF to write."
)
@click.option(
    "--paper",
    type=click.Choice(PAPERS, case_sensitive=False),
    help="[default: letter for English units, else a4]",
)
@click.option(
    "--date",
    type=click.DateTime(["%Y-%m-%d"]),
    metavar="YYYY-MM-DD",
    help="The date to print; a fixed one gives identical bytes.",
)
@click.option("--full", is_flag=True, help="Add the long tables and the SNAIL-style printout.")
@click.option(
    "--schedule", type=OUTPUT, metavar="FILE.csv", help="Also write a line for each nail."
)
@options.prices("Cost the quantities")
@options.checking
@options.slicing
@options.reading
def report(
    file: Path,
    output: Path,
    paper: Paper | None,
    date: datetime.datetime | None,
    full: bool,
    schedule: Path | None,
    price: dict[str, str],
    lrfd: bool,
    pull_test: tuple[Path, ...],
    crack: float,
    crack_full: bool,
    no_face_exits: bool,
    reading: ReadingOptions,
) -> None:
    """Print the calculation package to sign, as PDF.

    FILE is a deck, a project file, a printout, a wall file or an earlier package. The exit status
    is 0 once the PDF is written, whatever its verdicts.

    \b
    Examples:
      snailpy report wall.deck -o wall.pdf --paper a4
      snailpy report site.toml -o site.pdf --schedule nails.csv
    """
    check_target(output, "package", [file, *pull_test, reading.layout_file])
    check_target(schedule, "table", [file, *pull_test, reading.layout_file])
    source = read_input(file)
    is_wall = holds_a_wall(source)
    if is_wall and not reading.is_plain:
        raise click.UsageError(
            "--set, --section, --bond and --layout are for nailed walls, not wall files"
        )
    subject = analyse_wall_file(source) if is_wall else reading.sections(source)
    units = subject[0].units if isinstance(subject, list) else subject.units
    with blaming(file):
        checks = snailpy.report(
            subject,
            output,
            paper=paper,
            date=date.date() if date else None,
            source=source,
            lrfd=lrfd,
            pull_test=list(map(read_input, pull_test)),
            crack_depth=crack * LENGTH.size(units),
            crack_full=crack_full,
            face_exits=not no_face_exits,
            full=full,
            schedule=schedule,
            prices=options.prices_in(price, units),
        )
    if checks.checks:
        click.echo("\n".join(map(printable, verdict_lines(checks))))
    warn(checks.warnings, file.name)
    say(f"wrote {output}")
    if schedule:
        fails = ": the wall does NOT pass, and each line says so. Do not build from it"
        say(f"wrote {schedule}{'' if checks.passed else fails}")
