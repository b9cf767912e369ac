"""Write files whole or not at all."""

import os
import secrets
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path
from typing import BinaryIO

from snailpy.errors import InputError, Problem, cause_of

_IN_USE = "it is open in another program, such as Excel or a viewer: close it"
# Windows' ERROR_SHARING_VIOLATION and ERROR_LOCK_VIOLATION.
_SHARING_ERRORS = (32, 33)
_unfinished: dict[Path, BinaryIO] = {}


def _unwritable(path: Path, cause: str) -> InputError:
    return InputError(Problem(f"cannot be written: {cause}", file=str(path), code="unwritable"))


def _scratch_in(folder: Path) -> Path:
    return folder / f".snailpy-{os.getpid()}-{secrets.token_hex(4)}.part"


def is_device(path: Path) -> bool:
    """A device or a pipe is written to; renaming over it would destroy it."""
    with suppress(OSError, ValueError):
        return path.exists() and not path.is_file() and not path.is_dir()
    return False


def free_name(path: Path) -> Path:
    """The first of wall.csv, wall-2.csv and so on that does not exist."""
    names = (path if k == 1 else path.with_stem(f"{path.stem}-{k}") for k in count(1))
    return next(name for name in names if not os.path.lexists(name))


def _is_in_use(path: Path) -> bool:
    """Only Windows refuses to replace a file that is open, or to rename it to its own name."""
    if sys.platform == "win32":
        try:
            path.rename(path)
        except OSError as error:
            return error.winerror in _SHARING_ERRORS
    return False


def check_folder(folder: Path, output: Path | None = None) -> None:
    """Refuse a folder in which no file can be made. The folder itself is not made yet."""
    try:
        nearest = next((each for each in (folder, *folder.parents) if each.exists()), folder)
        if nearest.is_file():
            raise _unwritable(output or folder, f"{nearest} is a file, not a folder")
        scratch = _scratch_in(nearest)
        scratch.touch()
        scratch.unlink()
    except OSError as error:
        raise _unwritable(output or folder, cause_of(error)) from None


def check_replaceable(path: Path) -> None:
    """Refuse a file that exists and could not be replaced, before any work is spent on it."""
    try:
        if not path.exists():
            return
    except OSError as error:
        raise _unwritable(path, cause_of(error)) from None
    if path.is_dir():
        raise _unwritable(path, "it is a folder")
    if _is_in_use(path):
        raise _unwritable(path, _IN_USE)
    if not os.access(path, os.W_OK):
        raise _unwritable(path, "it is read-only")


@contextmanager
def replacing(path: Path) -> Iterator[BinaryIO]:
    """A stream whose bytes take the place of `path` only once they are all written."""
    target = Path(os.path.realpath(path))
    scratch = _scratch_in(target.parent)
    try:
        if is_device(path):
            with path.open("wb") as stream:
                yield stream
            return
        if not target.parent.exists():
            target.parent.mkdir(parents=True, exist_ok=True)
        with scratch.open("xb") as stream:
            _unfinished[scratch] = stream
            yield stream
        _put_in_place(scratch, target, path)
    except OSError as error:
        raise _unwritable(path, cause_of(error)) from None
    finally:
        with suppress(OSError):
            scratch.unlink()
        _unfinished.pop(scratch, None)


def _put_in_place(scratch: Path, target: Path, as_named: Path) -> None:
    """If the target has been locked meanwhile, the finished file is kept beside it."""
    # A virus scanner or an indexer holds a new file for a moment.
    for pause in (0.05, 0.2, 0.0):
        try:
            scratch.replace(target)
            return
        except PermissionError as error:
            if not target.is_file():
                raise
            cause = _IN_USE if _is_in_use(target) else cause_of(error)
            time.sleep(pause)
    kept = scratch.rename(free_name(target))
    raise _unwritable(as_named, f"{cause}. The new one is kept beside it as {kept.name}")


def write_file(path: Path, content: str | bytes) -> None:
    with replacing(path) as stream:
        stream.write(content.encode() if isinstance(content, str) else content)


def discard_unfinished() -> None:
    """Remove the files being written, for a process that is about to end without unwinding."""
    for scratch, stream in list(_unfinished.items()):
        # Windows removes no file that is open.
        with suppress(OSError, ValueError):
            os.close(stream.fileno())
        with suppress(OSError):
            scratch.unlink()
