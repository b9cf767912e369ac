"""Files that an option names as its output: what may be replaced, decided before the work."""

import os
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from snailpy.archive import refuse_to_overwrite
from snailpy.cli.terminal import say
from snailpy.errors import InputError, Problem, cause_of
from snailpy.formats.files.ownership import Kind, kind_of
from snailpy.formats.files.saving import (
    check_folder,
    check_replaceable,
    free_name,
    is_device,
    write_file,
)


def holds(path: Path, text: str) -> bool:
    """Whether the file is this text, with either line ending."""
    content = text.encode().replace(b"\r\n", b"\n")
    with suppress(OSError):
        if path.is_file() and path.stat().st_size <= 2 * len(content):
            return path.read_bytes().replace(b"\r\n", b"\n") == content
    return False


def is_among(path: Path, others: Iterable[Path | None]) -> bool:
    """For files that may not exist yet."""

    def place(file: Path) -> str:
        return os.path.normcase(os.path.realpath(file))

    return place(path) in map(place, filter(None, others))


def check_target(
    target: Path | None,
    kind: Kind | None,
    inputs: Iterable[Path | None],
    expendable: Iterable[str] = (),
) -> None:
    """Refuse a target that cannot be written, or whose loss would matter.

    A file may be replaced if it is empty, an earlier output of this `kind`, or one of the
    `expendable` texts. Anything else could be somebody's only copy of an input.
    """
    if target is None or is_device(target):
        return
    refuse_to_overwrite(target, inputs)
    check_folder(target.parent, target)
    check_replaceable(target)
    if not target.exists() or (kind and kind_of(target) == kind):
        return
    if not (holds(target, "") or any(holds(target, text) for text in expendable)):
        message = (
            "will not be overwritten: it is not this command's earlier output, or has been "
            "edited since. Give another name, or delete it first"
        )
        raise InputError(Problem(message, file=str(target), code="would-overwrite"))


def save_deck(target: Path, deck: str) -> None:
    """An earlier deck that differs is kept, because a value in it may have been edited."""
    if kind_of(target) == "deck" and not holds(target, deck):
        backup = free_name(target.with_name(f"{target.name}.bak"))
        try:
            write_file(backup, target.read_bytes())
        except OSError as error:
            problem = Problem(f"cannot be read: {cause_of(error)}", file=str(target))
            raise InputError(problem) from None
        say(f"{target} held another deck, which is kept as {backup}")
    write_file(target, deck)
