"""Work spread over the cores. Kernels release the interpreter, and results keep their order."""

import os
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import CancelledError, Future, ThreadPoolExecutor
from contextlib import contextmanager
from contextvars import ContextVar
from threading import Event
from typing import TypeVar

_Task = TypeVar("_Task")
_Answer = TypeVar("_Answer")
# For the task of this thread, and each task that it is part of: set once nobody wants its answer.
_abandoned: ContextVar[tuple[Event, ...]] = ContextVar("abandoned", default=())


def stop_if_abandoned() -> None:
    """Raise CancelledError if nobody wants this answer now. Long work calls it now and then."""
    if any(event.is_set() for event in _abandoned.get()):
        raise CancelledError


def core_count() -> int:
    """The number of cores that this process may use."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def streamed(
    work: Callable[[_Task], _Answer],
    tasks: Iterable[_Task],
    threads: int | None = None,
    ahead: int = 3,
) -> Generator[_Answer, None, None]:
    """Works only `ahead` tasks a thread in front of the reader, so that memory stays flat."""
    threads = threads or core_count()
    events = (*_abandoned.get(), Event())
    pool = ThreadPoolExecutor(threads, initializer=_abandoned.set, initargs=(events,))
    started: deque[Future[_Answer]] = deque()
    try:
        for task in tasks:
            started.append(pool.submit(work, task))
            if len(started) > ahead * threads:
                yield started.popleft().result()
        while started:
            yield started.popleft().result()
    finally:
        events[-1].set()
        pool.shutdown(cancel_futures=True)


@contextmanager
def alongside(work: Callable[[], object]) -> Iterator[None]:
    """Do `work` in another thread until the block ends. It is for filling a cache.

    Its answer and its errors are dropped, so whoever then asks for the answer meets the error.
    """
    events = (*_abandoned.get(), Event())
    with ThreadPoolExecutor(1, initializer=_abandoned.set, initargs=(events,)) as pool:
        pool.submit(work)
        try:
            yield
        except BaseException:
            events[-1].set()
            raise
