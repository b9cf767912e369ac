"""Write files whole or not at all."""

import os
import re
import secrets
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from snailpy.errors import InputError, Problem

_OUR_MARKS = re.compile(
    rb"\A[\s*]*snailpy [\d.]+: |\A(?:\xef\xbb\xbf)?file,status,"
    rb"|Software\0snailpy plot|>snailpy plot<"
)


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


def written_by_us(path: Path) -> bool:
    """Whether the file is one of our reports, plots or summaries, and so can be made again."""
    try:
        with path.open("rb") as stream:
            head = stream.read(2048)
            if head.startswith(b"%PDF"):
                stream.seek(max(path.stat().st_size - 65536, 0))
                return b"/Creator (snailpy plot)" in stream.read()
    except OSError:
        return False
    return _OUR_MARKS.search(head) is not None
