"""Other processes that work ahead on a large archive. They write nothing and print nothing."""

import gc
import multiprocessing
import signal
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, TypeVar

from snailpy.parallel.threads import core_count

_Answer = TypeVar("_Answer")

LEAST_FILES = 200  # for fewer, starting the processes costs more than they save
_HEAD_START, _MOST_WORKERS = 40, 4
_LARGEST = 100_000  # bytes: a larger file may be a scan, which takes much memory to read


@contextmanager
def worked_ahead(
    work: Callable[[Path], _Answer], files: Sequence[Path]
) -> Iterator[Callable[[Path], _Answer | None]]:
    """Yields the call that gives a file's answer. Call it for each file, in order.

    It gives None for a file that the caller must do itself: the first few, any that raised an
    error, and all of them if the processes cannot run.
    """
    count, context = min(core_count(), _MOST_WORKERS), multiprocessing.get_context("spawn")
    sources: dict[Path, Any] = {}
    workers = []
    if len(files) >= LEAST_FILES and count > 1:
        shared = [file for file in files[_HEAD_START:] if _is_small_file(file)]
        for share in (shared[k::count] for k in range(count)):
            with suppress(OSError):
                receiver, sender = context.Pipe(duplex=False)
                worker = context.Process(target=_send_each, args=(work, share, sender), daemon=True)
                with sender:
                    worker.start()
                workers.append((worker, receiver))
                sources |= dict.fromkeys(share, receiver)

    def answer(file: Path) -> _Answer | None:
        with suppress(OSError, EOFError):
            return sources[file].recv() if file in sources else None
        return None

    try:
        yield answer
    finally:
        for worker, receiver in workers:
            worker.kill()
            worker.join()
            receiver.close()


def _is_small_file(file: Path) -> bool:
    with suppress(OSError):
        return file.is_file() and file.stat().st_size < _LARGEST
    return False


def _send_each(work: Callable[[Path], _Answer], files: Sequence[Path], sender: Any) -> None:
    """It ends when the command does, because its pipe then breaks."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    gc.set_threshold(100_000)
    with suppress(OSError):
        for file in files:
            answer = None
            with suppress(Exception):
                answer = work(file)
            sender.send(answer)
