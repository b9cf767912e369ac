"""Work through one file or many, with a summary that a bad file does not stop."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, contextmanager, nullcontext
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TypeVar

import click

import snailpy
from snailpy.archive import Archive
from snailpy.cli.saving import Rendered, json_of, tagged, text_of
from snailpy.cli.status import BAD_INPUT, NOT_MET, UNEXPECTED, describe_unexpected
from snailpy.cli.terminal import complain, say, warn
from snailpy.errors import InputError, Problem
from snailpy.formats.described import AnySection
from snailpy.formats.files.saving import write_file
from snailpy.formats.files.spreadsheet import Cell, csv_bytes
from snailpy.formats.output.plain_text import factor, table
from snailpy.notices import capped
from snailpy.parallel.sections import across_sections
from snailpy.progress import steps
from snailpy.reports.render import AnyResult

_Answer = TypeVar("_Answer")


@dataclass(frozen=True)
class Outcome:
    """`cells` is the file's row of the summary; `shortfall` says what required factor it missed."""

    result: AnyResult | Rendered
    title: str
    cells: Sequence[Cell]
    warnings: Sequence[str]
    shortfall: str = ""
    output: Path | None = None


@contextmanager
def blaming(file: Path) -> Iterator[None]:
    """Name the file in errors that are found after it is read."""
    try:
        yield
    except InputError as error:
        raise InputError(replace(p, file=p.file or str(file)) for p in error.problems) from None


@dataclass(frozen=True)
class _Row:
    """One file in the summary."""

    file: Path
    status: str
    cells: Sequence[Cell]
    messages: Sequence[str]
    title: str | None = None
    output: Path | None = None
    warning_count: int | None = None


@dataclass
class Batch:
    archive: Archive
    columns: Sequence[str]
    as_json: bool
    rows: list[_Row] = field(default_factory=list)
    status: int = 0

    def run(self, work: Callable[[Path], Sequence[Outcome]], csv: Path | None) -> None:
        """Print each file's result or, for many, their summary; then exit with the worst status."""
        files = self.archive.files
        summarised = self.archive.many and not self.as_json
        with steps(len(files), "Files") if summarised else nullcontext(None) as advance:
            for file in files:
                self._one(file, work)
                if advance:
                    advance(1)
        self._say_what_was_skipped()
        try:
            if summarised or (len(self.rows) > 1 and not self.as_json):
                click.echo("\n".join(self._summary()))
        finally:
            # A closed pipe must not cost the file.
            if csv:
                write_file(csv, csv_bytes(self._sheet()))
        if self.status:
            raise SystemExit(self.status)

    def _one(self, file: Path, work: Callable[[Path], Sequence[Outcome]]) -> None:
        try:
            with blaming(file):
                outcomes = work(file)
        except InputError as error:
            self._failed(file, error, BAD_INPUT)
            return
        except Exception as error:
            if not self.archive.many:
                raise
            problem = Problem(describe_unexpected(error), file=str(file))
            self._failed(file, InputError(problem), UNEXPECTED)
            return
        for done in outcomes:
            self._show(file, done, summarised=self.archive.many or len(outcomes) > 1)

    def _show(self, file: Path, done: Outcome, summarised: bool) -> None:
        if self.as_json:
            click.echo(json_of(done.result, file))
        elif not summarised:
            click.echo(text_of(done.result), nl=False)
        reported = done.result.warnings if isinstance(done.result, snailpy.Result) else ()
        printed = not (self.as_json or summarised) and tuple(done.warnings) == reported
        shown = capped(done.warnings)
        warn(shown, file, printed)
        if done.shortfall:
            self.status = max(self.status, NOT_MET)
            say(f"{file}: {done.shortfall}")
        status = "not met" if done.shortfall else "ok"
        self.rows.append(
            _Row(file, status, done.cells, shown, done.title, done.output, len(done.warnings))
        )

    def _failed(self, file: Path, error: InputError, status: int) -> None:
        self.status = max(self.status, status)
        complain(error)
        self.rows.append(_Row(file, "error", [None] * len(self.columns), str(error).split("\n")))

    def _say_what_was_skipped(self) -> None:
        for folder in self.archive.output_folders:
            say(f"{folder} is the output folder, and is not searched")
        if skipped := self.archive.skipped:
            names = [path.name for path in skipped[:5]]
            if len(skipped) > len(names):
                names.append("...")
            say(f"skipped {len(skipped)} not taken for decks or printouts: {', '.join(names)}")

    def _sheet(self) -> Iterator[Sequence[Cell]]:
        yield ("file", "status", *self.columns, "title", "output", "warnings", "messages")
        for row in self.rows:
            output, messages = str(row.output or ""), " | ".join(row.messages)
            yield (
                str(row.file),
                row.status,
                *row.cells,
                row.title,
                output,
                row.warning_count,
                messages,
            )

    def _summary(self) -> Iterator[str]:
        def shown(cell: Cell) -> str:
            return factor(cell) if isinstance(cell, float) else "" if cell is None else str(cell)

        def line(row: _Row) -> list[str]:
            figures = map(shown, (*row.cells, row.warning_count))
            return [str(row.file), row.status, *figures, shown(row.title)[:40]]

        heads = ("file", "status", *self.columns, "warnings", "title")
        yield from table(heads, map(line, self.rows), "<<" + ">" * (len(self.columns) + 1) + "<")
        failed = sum(row.status == "error" for row in self.rows)
        count = len({row.file for row in self.rows})
        yield f"{count} {'file' if count == 1 else 'files'}, {failed} with errors"
        if len(self.rows) > count:
            yield "--section NAME prints one section's report, and -o DIR writes them all"


def each_section(
    work: Callable[[AnySection], _Answer], sections: Sequence[AnySection], file: Path
) -> Iterator[tuple[_Answer, str]]:
    """Each section's answer, with its tag. They are worked on in parallel."""
    answers = across_sections(work, sections)
    with closing(answers):
        for _, tag in tagged(sections):
            with blaming(file):
                answer = next(answers)
            yield answer, tag
