"""`snailpy sweep`."""

import signal
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from functools import partial
from itertools import chain
from pathlib import Path

import click

from snailpy.api import sweep_input
from snailpy.cli import options
from snailpy.cli.batch import blaming
from snailpy.cli.options import ReadingOptions
from snailpy.cli.paths import OUTPUT
from snailpy.cli.status import INTERRUPTED
from snailpy.cli.targets import check_target, is_among
from snailpy.cli.terminal import say, warn
from snailpy.designing.sweep_results import Sweep
from snailpy.formats.files.saving import replacing
from snailpy.formats.opening import only
from snailpy.formats.output.sweep_rows import CsvWriter, JsonWriter
from snailpy.progress import shown_by, steps
from snailpy.reports.render import check_chartable, plot_kind, write_chart


@contextmanager
def _patient_interrupt() -> Iterator[threading.Event]:
    """Let Ctrl-C set a flag, so that it cannot land in the middle of a row."""
    asked = threading.Event()
    before = signal.signal(signal.SIGINT, lambda *_: asked.set())
    try:
        yield asked
    finally:
        signal.signal(signal.SIGINT, before)


@click.command()
@options.file
@options.vary("Values to try, as FROM:TO:STEP or A,B,C. May be repeated.", required=True)
@click.option("--fit-levels", is_flag=True, help="Use as many levels as fit the height.")
@click.option("--governing", is_flag=True, help="Find the F of `check` too, at some seconds a row.")
@click.option("--csv", type=OUTPUT, metavar="FILE", help="Write the rows to FILE.")
@click.option(
    "--chart", type=OUTPUT, metavar="FILE", help="Draw one or two variables (PNG, SVG, PDF)."
)
@options.factor("--target", "The F to mark.  [default: the file's required F]")
@options.as_json
@options.reading
def sweep(
    file: Path,
    vary: dict[str, str],
    fit_levels: bool,
    governing: bool,
    csv: Path | None,
    chart: Path | None,
    target: float | None,
    as_json: bool,
    reading: ReadingOptions,
) -> None:
    """Try every combination of some inputs, by the wedge method.

    Prints CSV, unless --csv or --json says otherwise. Ctrl-C keeps the finished rows.

    \b
    Example:
      snailpy sweep wall.deck --vary LE=6:12:0.5 --vary SH=1.2,1.5,1.8 --chart sweep.png
    """
    check_target(csv, "table", [file, reading.layout_file])
    check_target(chart, "plot", [file, reading.layout_file])
    if csv and is_among(csv, [chart]):
        raise click.UsageError("--csv and --chart name the same file")
    inputs = reading.inputs(file)
    # JSON has a line for each section; a table or a chart holds one.
    for given in inputs if as_json and not (csv or chart) else [only(inputs, str(file))]:
        with blaming(file):
            rows = sweep_input(given, vary, fit_levels, governing)
        name = rows.section.model.name if len(inputs) > 1 else ""
        warn((f"{name}: {each}" if name else each for each in rows.warnings), file)
        _run(rows, csv, chart, target, as_json)


def _run(
    rows: Sweep,
    csv: Path | None,
    chart: Path | None,
    target: float | None,
    as_json: bool,
) -> None:
    if chart:
        plot_kind(chart)
        check_chartable(rows)
    target = target or rows.section.model.required_overall
    done = passed = impossible = 0
    factors = []
    # The first block may wait for the compiler, and until it comes Ctrl-C has nothing to keep.
    blocks = iter(rows)
    first = next(blocks)
    with ExitStack() as stack:
        sinks: list[tuple[CsvWriter | JsonWriter, Callable[[str], object]]] = []
        interrupted = stack.enter_context(_patient_interrupt())
        if csv:
            stream = stack.enter_context(replacing(csv))
            sinks.append((CsvWriter(), lambda text: stream.write(text.encode())))
        if as_json or not csv:
            sinks.append((JsonWriter() if as_json else CsvWriter(), partial(click.echo, nl=False)))
        to_terminal = len(sinks) > bool(csv) and sys.stdout.isatty()
        if to_terminal:
            stack.enter_context(shown_by(None))
        advance = stack.enter_context(steps(len(rows), "Rows"))
        for writer, write in sinks:
            write(writer.start(rows))
        for block in chain([first], blocks):
            for writer, write in sinks:
                write(writer.block(block))
            if chart:
                factors.append(block.governing_fs)
            done += len(block)
            passed += int(((block.proved_fs if rows.governing else block.wedge_fs) >= target).sum())
            impossible += int((block.error != "").sum())
            advance(len(block))
            if interrupted.is_set():
                break
        for writer, write in sinks:
            write(writer.end(done == len(rows)))
    reach = "are proved to reach F =" if rows.governing else "reach a wedge F of"
    say(f"{done:,} rows: {passed:,} {reach} {target:g}, {impossible:,} are impossible")
    if done < len(rows):
        say(f"interrupted: the first {done:,} of {len(rows):,} rows are kept")
        raise SystemExit(INTERRUPTED)
    if chart:
        write_chart(rows, rows.arrange(factors), target, chart)
