"""Work through one file or many, with a summary that a bad file does not stop."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path

import click

import snailpy
from snailpy.archive import Archive
from snailpy.cli.terminal import BAD_INPUT, NOT_MET, complain, progress, say, warn
from snailpy.errors import InputError
from snailpy.writers.data import json_line
from snailpy.writers.files import write_file
from snailpy.writers.formats import AnyResult
from snailpy.writers.sheets import Cell, csv_bytes
from snailpy.writers.text import factor, table


@dataclass(frozen=True)
class Outcome:
    """`cells` is the file's row of the summary; `shortfall` says what required factor it missed."""

    result: AnyResult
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


@dataclass
class Batch:
    archive: Archive
    columns: Sequence[str]
    as_json: bool
    rows: list[list[Cell]] = field(default_factory=list)
    status: int = 0
    _later: list[Callable[[], None]] = field(default_factory=list)

    def run(self, work: Callable[[Path], Outcome], csv: Path | None) -> None:
        """Print each file's result or, for many, their summary; then exit with the worst status."""
        files = self.archive.files
        try:
            with progress(len(files), hidden=not self.archive.many or self.as_json) as advance:
                for file in files:
                    self._one(file, work)
                    advance(1)
        finally:
            # Held back until now, so that they do not break up the progress bar.
            for message in self._later:
                message()
        if skipped := self.archive.skipped:
            names = ", ".join(path.name for path in skipped[:5]) + ", ..." * (len(skipped) > 5)
            say(f"skipped {len(skipped)} that cannot be decks or printouts: {names}")
        if self.archive.many and not self.as_json:
            click.echo("\n".join(self._summary()))
        if csv:
            heads = ("file", "status", *self.columns, "title", "output", "warnings", "messages")
            write_file(csv, csv_bytes([heads, *self.rows]))
        if self.status:
            raise SystemExit(self.status)

    def _one(self, file: Path, work: Callable[[Path], Outcome]) -> None:
        try:
            with blaming(file):
                done = work(file)
        except InputError as error:
            self.status = BAD_INPUT
            self._later.append(partial(complain, error))
            blank: list[Cell] = [None] * (len(self.columns) + 3)
            self.rows.append([str(file), "error", *blank, str(error).replace("\n", " | ")])
            return
        if self.as_json:
            click.echo(json_line(snailpy.to_data(done.result) | {"file": str(file)}))
        elif not self.archive.many:
            click.echo(snailpy.to_text(done.result), nl=False)
        reported = done.result.warnings if isinstance(done.result, snailpy.Result) else ()
        printed = not (self.as_json or self.archive.many) and tuple(done.warnings) == reported
        self._later.append(partial(warn, done.warnings, file, printed))
        if done.shortfall:
            self.status = max(self.status, NOT_MET)
            self._later.append(partial(say, f"{file}: {done.shortfall}"))
        status = "not met" if done.shortfall else "ok"
        about = (done.title, str(done.output or ""), len(done.warnings), " | ".join(done.warnings))
        self.rows.append([str(file), status, *done.cells, *about])

    def _summary(self) -> Iterator[str]:
        def shown(cell: Cell) -> str:
            return factor(cell) if isinstance(cell, float) else "" if cell is None else str(cell)

        heads = ("file", "status", *self.columns, "warnings", "title")
        rows = [[*map(shown, (*row[:-4], row[-2])), shown(row[-4])[:40]] for row in self.rows]
        yield from table(heads, rows, "<<" + ">" * (len(self.columns) + 1) + "<")
        failed = sum(row[1] == "error" for row in self.rows)
        yield f"{len(self.rows)} file{'s' * (len(self.rows) > 1)}, {failed} with errors"
