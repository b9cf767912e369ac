"""Where compiled kernels are kept between runs.

The cache holds machine code that is run as it stands. So it lives only in a folder that no one
else can write, and a file whose checksum does not match is compiled afresh.
"""

import getpass
import hashlib
import os
import re
import secrets
import shutil
import stat
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from pathlib import Path

import numba

from snailpy import limits

_USED = "writable"  # a file in each folder, which every run writes afresh
_DAY = 86_400  # s
# The folders of other releases are kept for a month, but only a few of them for more than a day.
_LONGEST_UNUSED, _MOST_KEPT = 30 * _DAY, 3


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
                write_whole(folder / _USED, b"")
                _prune(home, folder)
                return folder
    return None


def _prune(home: Path, current: Path) -> None:
    """Delete the folders that other releases of snailpy, numba or Python have stopped using."""
    unused: dict[Path, float] = {}
    for folder in home.iterdir():
        if folder != current and re.fullmatch(r"[0-9a-f]{16}", folder.name):
            with suppress(OSError):
                stamp = folder / _USED if (folder / _USED).exists() else folder
                unused[folder] = time.time() - stamp.stat().st_mtime
    for place, folder in enumerate(sorted(unused, key=unused.__getitem__)):
        if unused[folder] > (_LONGEST_UNUSED if place < _MOST_KEPT else _DAY):
            shutil.rmtree(folder, ignore_errors=True)


def write_whole(path: Path, content: bytes) -> None:
    """Another run sees either all of it or none."""
    partial = path.with_name(f"{secrets.token_hex(8)}.part")
    try:
        partial.write_bytes(content)
        # Windows will not replace a file that another run is using; that one will do.
        with suppress(PermissionError):
            partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)
