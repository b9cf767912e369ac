"""How kernels are compiled. With NUMBA_DISABLE_JIT=1 they run as plain Python."""

import gc
import logging
from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
from numba.core import event
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler
from numba.core.registry import CPUDispatcher

from snailpy.core.cache import KernelCache, cache_folder

_Function = TypeVar("_Function", bound=Callable[..., Any])

# Without numba's runtime a kernel cannot allocate, and pays for no reference counts.
# Without fast-math a sweep's row and a single run agree to the last bit.
_OPTIONS = {
    "nopython": True,
    "nogil": True,
    "error_model": "numpy",
    "_nrt": False,
    "no_cfunc_wrapper": True,
}


class _Entry(CPUDispatcher):  # type: ignore[misc]
    """A kernel with the wrapper through which Python calls machine code."""

    def compile(self, signature: Any) -> Any:
        """Compiling makes millions of small objects, which the garbage collector would rescan."""
        collecting = gc.isenabled()
        gc.disable()
        try:
            return super().compile(signature)
        finally:
            if collecting:
                gc.enable()


class _Inner(_Entry):
    """A kernel without that wrapper, which is slow to compile. Python runs its source instead."""

    def __call__(self, *arguments: Any) -> Any:
        return self.py_func(*arguments)


class _LinkedLibrary(JITCodeLibrary):  # type: ignore[misc]
    def _optimize_final_module(self) -> None:
        """Left out: it takes a fifth of the time of compiling."""


class _LinkingCompiler(Compiler):  # type: ignore[misc]
    """For a kernel that gains nothing from being optimised together with those that it calls."""

    def compile_extra(self, function: Any) -> Any:
        self.state.library = _LinkedLibrary(self.state.targetctx.codegen(), function.__name__)
        self.state.library.enable_object_caching()
        return super().compile_extra(function)


def _compile(
    kind: type[_Entry], function: _Function, compiler: type = Compiler, **options: bool
) -> _Function:
    if numba.config.DISABLE_JIT:
        return function
    dispatcher = kind(
        function, locals={}, targetoptions=_OPTIONS | options, pipeline_class=compiler
    )
    if folder := cache_folder():
        module = function.__module__.removeprefix(f"{__package__}.")
        dispatcher._cache = KernelCache(folder, f"{module}.{function.__name__}")
    return cast(_Function, dispatcher)


def entry(function: _Function) -> _Function:
    """Compile a kernel that Python calls."""
    return _compile(_Entry, function)


def driver(function: _Function) -> _Function:
    """As `entry`, for one that only calls large kernels in turn: it compiles in half the time."""
    return _compile(_Entry, function, _LinkingCompiler)


def kernel(function: _Function) -> _Function:
    """Compile a kernel that other kernels call."""
    return _compile(_Inner, function, no_cpython_wrapper=True)


def inline(function: _Function) -> _Function:
    """As `kernel`, for a function in a hot loop. It is optimised as part of each caller."""
    return _compile(_Inner, function, _LinkingCompiler, no_cpython_wrapper=True, forceinline=True)


class _Announcer(event.Listener):  # type: ignore[misc]
    """Explains the pause, once, when one of our kernels is not in the cache."""

    announced = False

    def on_start(self, started: Any) -> None:
        if not self.announced and isinstance(started.data["dispatcher"], _Entry):
            self.announced = True
            kept = "only on first use"
            if not cache_folder():
                kept = "every time: no folder is both writable and private"
            logging.getLogger("snailpy").info("compiling the numerical core (%s) ...", kept)

    def on_end(self, ended: Any) -> None:
        """Nothing to add: the result follows."""


event.register("numba:compile", _Announcer())
