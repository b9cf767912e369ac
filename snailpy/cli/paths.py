"""File names as typed: `-` for standard input, and the wildcards that Windows passes on."""

import glob
import os
import sys
from pathlib import Path
from typing import Any

import click

from snailpy.archive import STANDARD_INPUT, is_hidden
from snailpy.cli.terminal import say
from snailpy.errors import cause_of
from snailpy.formats.files.source import Source, load, read_stream, refuse

SHELL_EXPANDS = os.name != "nt"


class _Name(click.Path):
    def __init__(self, is_input: bool) -> None:
        super().__init__(path_type=Path, readable=False)
        self.is_input = is_input

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Path:
        if value != "-":
            path = Path(value)
            return path.expanduser() if not SHELL_EXPANDS and path.parts[:1] == ("~",) else path
        if not self.is_input:
            self.fail("- stands for standard input; give a name to write to", param, ctx)
        if ctx:
            if ctx.meta.get("snailpy.reads_standard_input"):
                self.fail("standard input (-) can be read only once", param, ctx)
            ctx.meta["snailpy.reads_standard_input"] = True
        return STANDARD_INPUT


INPUT = _Name(is_input=True)
OUTPUT = _Name(is_input=False)


def _matches(path: Path) -> list[Path]:
    """Only * and ? are wildcards, as in cmd.exe: brackets are common in Windows names."""
    if SHELL_EXPANDS or not set("*?") & set(str(path).removeprefix(path.drive)):
        return [path]
    found = glob.glob(str(path).replace("[", "[[]"), recursive=True)  # noqa: PTH207
    matches = sorted(match for match in map(Path, found) if not is_hidden(match.name))
    if not matches:
        raise click.BadParameter(f"no file matches {path}")
    return matches


def all_matches(_: click.Context, __: click.Parameter, paths: tuple[Path, ...]) -> tuple[Path, ...]:
    return tuple(match for path in paths for match in _matches(path))


def one_match(_: click.Context, __: click.Parameter, path: Path) -> Path:
    matches = _matches(path)
    if len(matches) > 1:
        raise click.BadParameter(f"{path} matches {len(matches)} files, and this command takes one")
    return matches[0]


def read_input(file: Path) -> Source:
    """The bytes of a file, a pipe or standard input. Call it once for each."""
    if file != STANDARD_INPUT:
        return load(file)
    if sys.stdin is None:
        raise refuse(str(file), "cannot be read: it is closed")
    if sys.stdin.isatty():
        say(f"reading standard input; end it with {'Ctrl-Z' if os.name == 'nt' else 'Ctrl-D'}")
    try:
        return read_stream(sys.stdin.buffer, str(file))
    except OSError as error:
        raise refuse(str(file), f"cannot be read: {cause_of(error)}") from None
