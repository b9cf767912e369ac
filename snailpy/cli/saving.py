"""Printing one result, and what `-o DIR` writes."""

import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import click

import snailpy
from snailpy.archive import Archive
from snailpy.cli.status import NOT_MET
from snailpy.cli.targets import is_among
from snailpy.cli.terminal import say, streams_are_joined, warn
from snailpy.errors import InputError, Problem
from snailpy.formats.described import AnySection
from snailpy.formats.files.ownership import kind_of
from snailpy.formats.files.saving import check_folder, check_replaceable, write_file
from snailpy.formats.output.json_data import json_line
from snailpy.notices import Notice, is_located, reworded
from snailpy.reports.render import AnyResult


class Rendered(NamedTuple):
    """What is wanted of a result that another process found. It cannot be plotted."""

    text: str
    json: str


def text_of(result: AnyResult | Rendered) -> str:
    return result.text if isinstance(result, Rendered) else snailpy.to_text(result)


def json_of(result: AnyResult | Rendered, file: Path) -> str:
    if isinstance(result, Rendered):
        return result.json
    return json_line(snailpy.to_data(result) | {"file": str(file)})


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
        self.written: list[Path] = []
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

    def save(
        self, file: Path, result: AnyResult | Rendered, tag: str = ""
    ) -> tuple[Path | None, list[str]]:
        """The report's path, and a warning if it could not have the input's name.

        `tag` is added to that name, for one of a project's several sections.
        """
        if file not in self.stems:
            return None, []
        stem, wanted = self.stems[file], self.names[file].stem + tag
        if tag:
            stem = self._tagged(file, tag)
        report, *plots = (Path(f"{stem}{ending}") for ending in self.endings)
        write_file(report, text_of(result))
        for plot in plots:
            assert not isinstance(result, Rendered)
            snailpy.plot(result, plot)
        if stem.name == wanted:
            return report, []
        return report, [
            Notice("renamed", f"written as {report}, so as not to replace another file")
        ]

    def _tagged(self, file: Path, tag: str) -> Path:
        def is_expendable(path: Path, ending: str) -> bool:
            in_use = is_among(path, [*self.names, *self.written, *self.outputs()])
            return self._is_earlier_output(path, ending) and not in_use

        stem = self.stems[file]
        named = Archive({file: Path(f"{stem.name}{tag}.toml")})
        stem = named.output_stems(stem.parent, self.endings, is_expendable)[file]
        self.written += (Path(f"{stem}{ending}") for ending in self.endings)
        return stem


def tagged(sections: Sequence[AnySection]) -> Iterator[tuple[AnySection, str]]:
    """Each section with what its outputs' names gain: nothing, if it is the only one."""
    for section in sections:
        yield section, tag_of(section) if len(sections) > 1 else ""


def tag_of(section: AnySection) -> str:
    return "-" + re.sub(r"[^\w+-]+", "-", section.model.name).strip("-")[:40]


class Presenter:
    """Saves and prints the result for each section of one file."""

    def __init__(self, file: Path, as_json: bool, saver: Saver | None = None) -> None:
        self.file, self.as_json, self.saver = file, as_json, saver
        self.shown, self.all_met = 0, True

    def show(
        self, result: AnyResult, warnings: Sequence[str], shortfall: str = "", tag: str = ""
    ) -> None:
        """Its text has the `warnings`, and the verdict that any `shortfall` repeats."""
        renamed = self.saver.save(self.file, result, tag)[1] if self.saver else []
        if self.as_json:
            click.echo(json_line(snailpy.to_data(result)))
        else:
            click.echo(("\n" if self.shown else "") + snailpy.to_text(result), nl=False)
        self.shown += 1
        warn(renamed, self.file)
        self.remark(about_section(warnings, tag), shortfall)

    def remark(self, warnings: Sequence[str], shortfall: str) -> None:
        """Repeat on standard error what the text has said, unless both go to the same place."""
        warn(warnings, self.file, printed=not self.as_json)
        self.all_met &= not shortfall
        if shortfall and (self.as_json or not streams_are_joined()):
            say(f"{self.file}: {shortfall}")

    def fall_short(self, shortfall: str, tag: str) -> None:
        """Of a requirement that the text knows nothing about."""
        self.all_met = False
        say(f"{self.file}: {about_section([shortfall], tag)[0]}")

    def finish(self) -> None:
        """Exit with 1 if there was a shortfall."""
        if not self.all_met:
            raise SystemExit(NOT_MET)


def about_section(messages: Sequence[str], tag: str) -> list[str]:
    """With the section's name, unless they name their line."""
    return [
        reworded(each, f"{tag[1:]}: {each}") if tag and not is_located(each) else each
        for each in messages
    ]
