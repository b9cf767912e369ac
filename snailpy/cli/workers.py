"""Other processes that work ahead on a large archive. They write nothing and print nothing."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, contextmanager, suppress
from functools import partial
from pathlib import Path
from typing import TypeVar

from snailpy.parallel.processes import worked_ahead
from snailpy.parallel.threads import core_count

_Answer = TypeVar("_Answer")

LEAST_FILES = 200  # for fewer, starting the processes costs more than they save
_MOST_WORKERS = 4
_BATCH = 20  # files in one task, since a file takes only milliseconds
_LARGEST = 100_000  # bytes: a larger file may be a scan, which takes much memory to read


@contextmanager
def files_worked_ahead(
    work: Callable[[Path], _Answer], files: Sequence[Path]
) -> Iterator[Callable[[Path], _Answer | None]]:
    """Yields the call that gives a file's answer. Call it for each file, in order.

    It gives None for a file that the caller must do itself: a large one, any that raised an error,
    and all of them if the processes cannot run.
    """
    count = min(core_count(), _MOST_WORKERS)
    shared = list(filter(_is_small_file, files)) if len(files) >= LEAST_FILES and count > 1 else []
    batches = [shared[k : k + _BATCH] for k in range(0, len(shared), _BATCH)]
    firsts = {batch[0] for batch in batches}
    ready: dict[Path, _Answer] = {}
    with closing(worked_ahead(partial(_each_of, work), batches, count)) as answers:

        def answer(file: Path) -> _Answer | None:
            for found in next(answers) if file in firsts else ():
                ready.update(found)
            return ready.pop(file, None)

        yield answer


def _is_small_file(file: Path) -> bool:
    with suppress(OSError):
        return file.is_file() and file.stat().st_size < _LARGEST
    return False


def _each_of(work: Callable[[Path], _Answer], files: Sequence[Path]) -> dict[Path, _Answer]:
    answers = {}
    for file in files:
        with suppress(Exception):
            answers[file] = work(file)
    return answers
