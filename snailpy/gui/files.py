"""The file that the page was opened on, and the starters and examples that it offers."""

import hashlib
import os
from pathlib import Path
from typing import Literal

import snailpy
from snailpy.errors import InputError, Problem
from snailpy.formats.files.ownership import kind_of
from snailpy.formats.files.saving import check_replaceable, write_file
from snailpy.formats.files.source import Source, load
from snailpy.formats.opening import project_text_in, with_line_ends_of
from snailpy.units import SYSTEMS

Form = Literal["project", "deck"]

_PACKAGE = Path(__file__).parents[1]
# In the installed package, or else beside it in a checkout.
_EXAMPLES = next(
    (each for each in (_PACKAGE / "examples", _PACKAGE.parent / "inputs") if each.is_dir()),
    _PACKAGE,
)


def digest_of(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


class OpenedFile:
    """The only path that the page can write, and only if `form` says in which form."""

    def __init__(self, path: Path, source: Source | None) -> None:
        """Without a `source`, the file is yet to be made."""
        self.path, self.exists = path, source is not None
        data = source.data if source else snailpy.starter_project("english").encode()
        self.source = Source(path.name, data)
        self.form = self._form()
        self.identity = hashlib.sha256(os.fsencode(os.path.realpath(path))).hexdigest()[:16]

    def _form(self) -> Form | None:
        """A printout, a scan or a deck that somebody typed is a record, and is never replaced."""
        if self.exists and not self.path.is_file():
            return None
        if project_text_in(self.source):
            return "project"
        return "deck" if kind_of(self.path) == "deck" else None

    def save(self, text: str, digest: object) -> None:
        """`digest` is of the file as the page that asks last saw it; another tab may be newer."""
        check_replaceable(self.path)
        on_disk = load(self.path).data if self.path.exists() else None
        if on_disk is not None and (not self.exists or digest_of(on_disk) != digest):
            message = "has been changed by another program since it was opened: download a copy"
            raise InputError(Problem(message, file=self.path.name))
        text = with_line_ends_of(self.source, text)
        write_file(self.path, text)
        self.source, self.exists = Source(self.source.name, text.encode()), True

    def reload(self) -> None:
        """It may have been edited elsewhere while the server ran."""
        if self.path.is_file():
            self.source, self.exists = Source(self.source.name, load(self.path).data), True
            self.form = self._form()


def offered() -> dict[str, Source]:
    """The starters and then the examples, by the names of their files."""
    starters = {f"new-{units}.toml": snailpy.starter_project(units).encode() for units in SYSTEMS}
    paths = [*sorted(_EXAMPLES.glob("projects/*.toml")), *sorted(_EXAMPLES.glob("*.deck"))]
    contents = starters | {path.name: path.read_bytes() for path in paths}
    return {name: Source(name, data) for name, data in contents.items()}
