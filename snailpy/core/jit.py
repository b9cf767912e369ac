"""How kernels are compiled and where the machine code is kept."""

import getpass
import hashlib
import logging
import os
import sys
import tempfile
import threading
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.core import event

from snailpy import limits

_Function = TypeVar("_Function", bound=Callable[..., Any])

# Without numba's runtime a kernel cannot allocate, and pays for no reference counts.
# Without fast-math a sweep's row and a single run agree to the last bit.
_OPTIONS = {"nogil": True, "error_model": "numpy", "_nrt": False, "no_cfunc_wrapper": True}
_SETTING_LOCK = threading.Lock()


def _cache_homes() -> Iterator[Path]:
    if chosen := os.environ.get("NUMBA_CACHE_DIR"):
        yield Path(chosen) / "snailpy"
    if base := os.environ.get("LOCALAPPDATA" if sys.platform == "win32" else "XDG_CACHE_HOME"):
        yield Path(base) / "snailpy"
    with suppress(RuntimeError):
        yield Path.home() / ".cache" / "snailpy"
    with suppress(KeyError, OSError):
        yield Path(tempfile.gettempdir()) / f"snailpy-{getpass.getuser()}"


@cache
def _cache_folder() -> str | None:
    """A private folder named for all the core's source.

    Numba's own staleness test looks only at the file a kernel stands in, not at those it calls.
    """
    sources = [*sorted(Path(__file__).parent.rglob("*.py")), Path(limits.__file__)]
    digest = hashlib.sha256(b"".join(source.read_bytes() for source in sources))
    digest.update(numba.__version__.encode())
    for home in _cache_homes():
        with suppress(OSError):
            home.mkdir(mode=0o700, parents=True, exist_ok=True)
            if sys.platform != "win32" and home.stat().st_uid != os.getuid():
                continue
            folder = home / digest.hexdigest()[:16]
            folder.mkdir(exist_ok=True)
            tempfile.TemporaryFile(dir=folder).close()
            return str(folder)
    return None


def _compile(function: _Function, **options: bool) -> _Function:
    # Numba takes its cache folder from a global setting, as each function is decorated.
    with _SETTING_LOCK:
        folder, others = _cache_folder(), numba.config.CACHE_DIR
        numba.config.CACHE_DIR = folder or others
        try:
            return cast(_Function, numba.njit(cache=bool(folder), **_OPTIONS, **options)(function))
        finally:
            numba.config.CACHE_DIR = others


def entry(function: _Function) -> _Function:
    """Compile a kernel that Python calls."""
    return _compile(function)


def kernel(function: _Function) -> _Function:
    """Compile a kernel that only other kernels may call; it is spared the Python wrapper."""
    return _compile(function, no_cpython_wrapper=True)


def inline(function: _Function) -> _Function:
    """As `kernel`, for a small function in a hot loop."""
    return _compile(function, no_cpython_wrapper=True, forceinline=True)


class _Announcer(event.Listener):  # type: ignore[misc]
    """Explains the pause, once, when a kernel is not in the cache."""

    announced = False

    def on_start(self, started: Any) -> None:
        if not self.announced and started.data["dispatcher"].__module__.startswith(__package__):
            self.announced = True
            kept = "only on first use" if _cache_folder() else "every time: no folder is writable"
            logging.getLogger("snailpy").info("compiling the numerical core (%s) ...", kept)

    def on_end(self, ended: Any) -> None:
        """Nothing to add: the result follows."""


event.register("numba:compile", _Announcer())
