"""Write files whole or not at all."""

import os
import secrets
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from snailpy.errors import InputError, Problem


@contextmanager
def replacing(path: Path) -> Iterator[BinaryIO]:
    """A stream whose bytes take the place of `path` only once they are all written."""
    partial = path.parent / f".snailpy-{os.getpid()}-{secrets.token_hex(4)}.part"
    try:
        if path.exists() and not path.is_file() and not path.is_dir():
            # A device or a pipe is written to; renaming over it would destroy it.
            with path.open("wb") as stream:
                yield stream
            return
        if not path.parent.exists():
            path.parent.mkdir(parents=True, exist_ok=True)
        with partial.open("xb") as stream:
            yield stream
        partial.replace(path)
    except OSError as error:
        cause = (error.strerror or str(error)).lower()
        raise InputError(Problem(f"cannot be written: {cause}", file=str(path))) from None
    finally:
        with suppress(OSError):
            partial.unlink()


def write_file(path: Path, content: str | bytes) -> None:
    with replacing(path) as stream:
        stream.write(content.encode() if isinstance(content, str) else content)
