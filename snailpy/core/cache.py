"""Where compiled kernels are kept between runs.

The cache holds machine code that is run as it stands. So it lives only in a folder that no one
else can write, and a file whose checksum does not match is compiled afresh.
"""

import getpass
import hashlib
import os
import pickle
import secrets
import stat
import sys
import tempfile
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

import numba
from numba.core import serialize
from numba.core.caching import NullCache
from numba.core.compiler import CompileResult

from snailpy import limits

_CHECKSUM_BYTES = hashlib.sha256().digest_size


def _homes() -> Iterator[Path]:
    if chosen := os.environ.get("NUMBA_CACHE_DIR"):
        yield Path(chosen) / "snailpy"
    if base := os.environ.get("LOCALAPPDATA" if sys.platform == "win32" else "XDG_CACHE_HOME"):
        yield Path(base) / "snailpy"
    with suppress(RuntimeError):
        yield Path.home() / ".cache" / "snailpy"
    with suppress(KeyError, OSError):
        yield Path(tempfile.gettempdir()) / f"snailpy-{getpass.getuser()}"


def is_private(folder: Path) -> bool:
    """Whether only this user, or the administrator, can change what the folder holds."""
    folder = folder.resolve()
    if sys.platform == "win32":
        # Windows has no mode bits; it keeps other users out of a user's profile.
        own = (os.environ.get(name) for name in ("LOCALAPPDATA", "USERPROFILE"))
        return any(place and folder.is_relative_to(Path(place).resolve()) for place in own)
    for path in (folder, *folder.parents):
        status = path.stat()
        shared = status.st_mode & stat.S_IWOTH or (
            status.st_mode & stat.S_IWGRP and not _is_own_group(status.st_gid)
        )
        # In a sticky folder, such as /tmp, others can add names but not replace ours.
        sticky = path != folder and status.st_mode & stat.S_ISVTX
        if status.st_uid not in (0, os.getuid()) or (shared and not sticky):
            return False
    return True


def _is_own_group(group_id: int) -> bool:
    """Many systems give each user a group of one, and let it write everything of theirs."""
    if sys.platform == "win32":
        return False
    import grp
    import pwd

    with suppress(KeyError):
        group = grp.getgrgid(group_id)
        return group.gr_name == pwd.getpwuid(os.getuid()).pw_name and not group.gr_mem
    return False


@cache
def cache_folder() -> Path | None:
    """A private folder named for all the core's source, since kernels call across files."""
    sources = [*sorted(Path(__file__).parent.rglob("*.py")), Path(limits.__file__)]
    digest = hashlib.sha256(b"".join(source.read_bytes() for source in sources))
    digest.update(f"{numba.__version__} {sys.version} {numba.config.BOUNDSCHECK}".encode())
    for home in _homes():
        with suppress(OSError):
            home.mkdir(mode=0o700, parents=True, exist_ok=True)
            if not is_private(home):
                continue
            folder = home / digest.hexdigest()[:16]
            folder.mkdir(mode=0o700, exist_ok=True)
            if is_private(folder):
                # Not tempfile, which retries for minutes in a read-only folder on Windows.
                _write_whole(folder / "writable", b"")
                return folder
    return None


def _write_whole(path: Path, content: bytes) -> None:
    partial = path.with_name(f"{secrets.token_hex(8)}.part")
    try:
        partial.write_bytes(content)
        # Windows will not replace a file that another run is using; that one will do.
        with suppress(PermissionError):
            partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)


class KernelCache(NullCache):  # type: ignore[misc]
    """One file for each signature of a kernel: a SHA-256 checksum, then the compiled code."""

    def __init__(self, folder: Path, name: str) -> None:
        self.folder, self.name = folder, name

    def _path(self, signature: Any, codegen: Any) -> Path:
        key = hashlib.sha256(f"{signature} {codegen.magic_tuple()}".encode()).hexdigest()
        return self.folder / f"{self.name}-{key[:16]}.bin"

    def load_overload(self, signature: Any, context: Any) -> Any:
        """None, which makes numba compile, unless a sound file is there."""
        path = self._path(signature, context.codegen())
        # Whatever goes wrong with a cache, compiling is the cure.
        with suppress(Exception):
            stored = path.read_bytes()
            code = stored[_CHECKSUM_BYTES:]
            if stored[:_CHECKSUM_BYTES] == _checksum(path, code):
                return CompileResult._rebuild(context, *pickle.loads(code))
        return None

    def save_overload(self, signature: Any, compiled: Any) -> None:
        path = self._path(signature, compiled.codegen)
        # A full disk costs the next run a compile, and no more.
        with suppress(Exception):
            code = serialize.dumps(compiled._reduce())
            _write_whole(path, _checksum(path, code) + code)


def _checksum(path: Path, code: bytes) -> bytes:
    """Of the name too, so that one kernel's file cannot pass for another's."""
    return hashlib.sha256(path.name.encode() + code).digest()
