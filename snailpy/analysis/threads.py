"""Work spread over the cores. Kernels release the interpreter, and results keep their order."""

import os
from collections import deque
from collections.abc import Callable, Generator, Iterable
from concurrent.futures import Future, ThreadPoolExecutor
from typing import TypeVar

_Task = TypeVar("_Task")
_Answer = TypeVar("_Answer")


def core_count() -> int:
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
    pool = ThreadPoolExecutor(threads)
    started: deque[Future[_Answer]] = deque()
    try:
        for task in tasks:
            started.append(pool.submit(work, task))
            if len(started) > ahead * threads:
                yield started.popleft().result()
        while started:
            yield started.popleft().result()
    finally:
        pool.shutdown(cancel_futures=True)
