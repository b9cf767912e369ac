"""Kernels compiled through numba's internals, which start sooner and cannot allocate.

Nothing else touches those internals. If a release of numba changes them, `jit` does without.
"""

import gc
import hashlib
import pickle
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

from numba.core import serialize
from numba.core.caching import NullCache
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler, CompileResult
from numba.core.registry import CPUDispatcher

from snailpy.core.cache import cache_folder, write_whole

_CHECKSUM_BYTES = hashlib.sha256().digest_size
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
            write_whole(path, _checksum(path, code) + code)


def _checksum(path: Path, code: bytes) -> bytes:
    """Of the name too, so that one kernel's file cannot pass for another's."""
    return hashlib.sha256(path.name.encode() + code).digest()


def compiled(function: Callable[..., Any], for_python: bool, is_linked: bool) -> Any:
    """The kernel. One that `is_linked` is not optimised together with those that it calls.

    If it is not `for_python` either, it is inlined in its callers.
    """
    options = {} if for_python else {"no_cpython_wrapper": True}
    options |= {"forceinline": True} if is_linked and not for_python else {}
    dispatcher = (_Entry if for_python else _Inner)(
        function,
        locals={},
        targetoptions=_OPTIONS | options,
        pipeline_class=_LinkingCompiler if is_linked else Compiler,
    )
    if folder := cache_folder():
        module = function.__module__.removeprefix(f"{__package__}.")
        dispatcher._cache = KernelCache(folder, f"{module}.{function.__name__}")
    return dispatcher


def work_as_expected() -> bool:
    """Whether a small kernel of each kind compiles, and gives the right answer."""
    inlined = compiled(lambda x: x + 1.0, for_python=False, is_linked=True)
    inner = compiled(lambda x: 2.0 * inlined(x), for_python=False, is_linked=False)
    linking = compiled(lambda x: inner(x) - 1.0, for_python=True, is_linked=True)
    for each in (inlined, inner, linking):
        each._cache = NullCache()
    return bool(linking(2.0) == 5.0)
