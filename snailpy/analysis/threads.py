"""Work spread over the cores. Kernels release the interpreter, and results keep their order."""

import os
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from typing import TypeVar

_Task = TypeVar("_Task")
_Answer = TypeVar("_Answer")


def core_count() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def streamed(
    work: Callable[[_Task], _Answer], tasks: Iterable[_Task], threads: int | None = None
) -> Iterator[_Answer]:
    """Works only a little ahead of the reader, so that memory stays flat."""
    threads = threads or core_count()
    pool = ThreadPoolExecutor(threads)
    ahead: deque[Future[_Answer]] = deque()
    try:
        for task in tasks:
            ahead.append(pool.submit(work, task))
            if len(ahead) > 3 * threads:
                yield ahead.popleft().result()
        while ahead:
            yield ahead.popleft().result()
    finally:
        pool.shutdown(cancel_futures=True)
