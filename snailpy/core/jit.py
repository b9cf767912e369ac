"""How kernels are compiled. With NUMBA_DISABLE_JIT=1 they run as plain Python."""

import logging
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from typing import Any, TypeVar, cast

import numba
import numba.extending

from snailpy.core.cache import cache_folder, write_whole

_Function = TypeVar("_Function", bound=Callable[..., Any])
_TRIED = "internals-work"  # a file in the cache's folder, which is for one release of numba
_log = logging.getLogger("snailpy")


def entry(function: _Function) -> _Function:
    """Compile a kernel that Python calls."""
    return _compile(function, for_python=True, is_linked=False)


def driver(function: _Function) -> _Function:
    """As `entry`, for one that only calls large kernels in turn: it compiles in half the time."""
    return _compile(function, for_python=True, is_linked=True)


def kernel(function: _Function) -> _Function:
    """Compile a kernel that other kernels call. Python runs its source instead."""
    return _compile(function, for_python=False, is_linked=False)


def inline(function: _Function) -> _Function:
    """As `kernel`, for a function in a hot loop. It is optimised as part of each caller."""
    return _compile(function, for_python=False, is_linked=True)


def _compile(function: _Function, for_python: bool, is_linked: bool) -> _Function:
    if numba.config.DISABLE_JIT:
        return function
    return cast(_Function, _compiler()(function, for_python, is_linked))


@cache
def _compiler() -> Callable[[Any, bool, bool], Any]:
    """By numba's internals if they work as they did, which is tried once for each release."""
    folder = cache_folder()
    with suppress(Exception):
        from snailpy.core import numba_internals

        is_known = folder is not None and (folder / _TRIED).exists()
        if is_known or numba_internals.work_as_expected():
            if folder and not is_known:
                with suppress(OSError):
                    write_whole(folder / _TRIED, b"")
            _announce_compiling()
            return numba_internals.compiled
    _log.info("numba %s has changed inside, so snailpy starts more slowly", numba.__version__)
    if folder:
        numba.config.CACHE_DIR = str(folder)
    _announce_compiling()
    return _by_the_public_api


def _by_the_public_api(function: Any, for_python: bool, is_linked: bool) -> Any:
    """The same answers. Numba's own cache is safe here, since its folder is for this source."""
    if not for_python:
        return numba.extending.register_jitable(error_model="numpy")(function)
    return numba.njit(nogil=True, error_model="numpy", cache=bool(cache_folder()))(function)


def _announce_compiling() -> None:
    """Explain the pause, once, when one of our kernels is not in the cache."""
    with suppress(ImportError, AttributeError):
        from numba.core import event

        class Announcer(event.Listener):  # type: ignore[misc]
            announced = False

            def on_start(self, started: Any) -> None:
                module = started.data["dispatcher"].py_func.__module__ or ""
                if not self.announced and module.startswith(f"{__package__}."):
                    self.announced = True
                    kept = "only on first use"
                    if not cache_folder():
                        kept = "every time: no folder is both writable and private"
                    _log.info("compiling the numerical core (%s) ...", kept)

            def on_end(self, ended: Any) -> None:
                """Nothing to add: the result follows."""

        event.register("numba:compile", Announcer())
