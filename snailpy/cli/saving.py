"""Printing one result, and what `-o DIR` writes."""

from collections.abc import Iterator, Sequence
from pathlib import Path

import click

import snailpy
from snailpy.archive import Archive
from snailpy.cli.status import NOT_MET
from snailpy.cli.terminal import say, warn
from snailpy.errors import InputError, Problem
from snailpy.writers.data import json_line
from snailpy.writers.files import check_folder, check_replaceable, write_file
from snailpy.writers.formats import AnyResult
from snailpy.writers.ownership import kind_of


class Saver:
    """Writes each input's report to STEM + `ending`, and its plot to STEM + `tag` + .png."""

    def __init__(
        self, archive: Archive, folder: Path | None, plot: str | None, ending: str, tag: str
    ) -> None:
        if plot not in (None, "none") and folder is None:
            raise click.UsageError("--plot needs -o DIR")
        self.endings = [ending] + ([] if plot == "none" else [f"{tag}.{plot or 'png'}"])
        self.names = archive.files
        self.stems: dict[Path, Path] = {}
        if folder:
            check_folder(folder)
            self.stems = archive.output_stems(folder, self.endings, self._is_earlier_output)
            self._check_outputs()

    def _is_earlier_output(self, path: Path, ending: str) -> bool:
        return kind_of(path) == ("report" if ending == self.endings[0] else "plot")

    def _check_outputs(self) -> None:
        problems: list[Problem] = []
        for path in self.outputs():
            try:
                check_replaceable(path)
            except InputError as error:
                problems += error.problems
        if problems:
            raise InputError(problems)

    def outputs(self) -> Iterator[Path]:
        return (Path(f"{stem}{ending}") for stem in self.stems.values() for ending in self.endings)

    @classmethod
    def for_one(cls, file: Path, folder: Path | None, plot: str | None, tag: str) -> "Saver":
        return cls(Archive.of_one(file), folder, plot, f"{tag}.txt", tag)

    def save(self, file: Path, result: AnyResult) -> tuple[Path | None, list[str]]:
        """The report's path, and a warning if it could not have the input's name."""
        if file not in self.stems:
            return None, []
        report, *plots = (Path(f"{self.stems[file]}{ending}") for ending in self.endings)
        write_file(report, snailpy.to_text(result))
        for plot in plots:
            snailpy.plot(result, plot)
        if self.stems[file].name == self.names[file].stem:
            return report, []
        return report, [f"written as {report}, so as not to replace another file"]


def present(
    file: Path,
    result: AnyResult,
    as_json: bool,
    saver: Saver | None,
    warnings: Sequence[str],
    shortfall: str = "",
) -> None:
    """Save and print one file's result, then exit with 1 if there is a `shortfall` to tell."""
    renamed = saver.save(file, result)[1] if saver else []
    click.echo(
        json_line(snailpy.to_data(result)) if as_json else snailpy.to_text(result), nl=as_json
    )
    warn(warnings, file, printed=not as_json)
    warn(renamed, file)
    if shortfall:
        say(f"{file}: {shortfall}")
        raise SystemExit(NOT_MET)
