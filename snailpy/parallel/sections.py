"""The same work on each section of a wall, spread over the cores."""

import multiprocessing
import os
import signal
import threading
from collections import deque
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from multiprocessing.connection import wait
from typing import Any, TypeVar

from snailpy.parallel.threads import core_count
from snailpy.progress import shown_by, steps

_Section = TypeVar("_Section")
_Answer = TypeVar("_Answer")

LEAST_FOR_PROCESSES = 3  # sections: for fewer, starting them costs more than they save
_MOST_WORKERS = 8
_may_spawn: ContextVar[bool] = ContextVar("may_spawn", default=False)


@contextmanager
def processes_allowed() -> Iterator[None]:
    """For the command alone: a new process would run a user's script again from its top."""
    token = _may_spawn.set(True)
    try:
        yield
    finally:
        _may_spawn.reset(token)


def across_sections(
    work: Callable[[_Section], _Answer], sections: Sequence[_Section], label: str = "Sections"
) -> Generator[_Answer, None, None]:
    """The answers in order. `work`, the sections and the answers must all pickle.

    Without processes the sections take turns, and each spreads its own searches over threads.
    """
    if len(sections) == 1:
        yield work(sections[0])
        return
    count = min(core_count(), _MOST_WORKERS, len(sections))
    spawn = _may_spawn.get() and count > 1 and len(sections) >= LEAST_FOR_PROCESSES
    with steps(len(sections), label) as advance, _Workers(work, count if spawn else 0) as workers:
        for section, ready in zip(sections, workers.answers(sections), strict=True):
            # A failure is met again here, where it can be reported as usual.
            with shown_by(None):
                answer = ready[0] if ready else work(section)
            advance(1)
            yield answer


class _Workers:
    """Each is given one section at a time, and none runs far ahead, so memory stays flat."""

    def __init__(self, work: Callable[[Any], Any], count: int) -> None:
        context = multiprocessing.get_context("spawn")
        self.processes, self.idle = [], deque[Any]()
        for _ in range(count):
            with suppress(OSError):
                ours, theirs = context.Pipe()
                process = context.Process(target=_serve, args=(work, theirs), daemon=True)
                with theirs:
                    process.start()
                self.processes.append((process, ours))
                self.idle.append(ours)

    def __enter__(self) -> "_Workers":
        return self

    def __exit__(self, *_: object) -> None:
        for process, pipe in self.processes:
            process.kill()
            process.join()
            pipe.close()

    def answers(self, sections: Sequence[Any]) -> Iterator[tuple[Any, ...]]:
        """Each as a tuple of one; or empty, if the caller must do that section itself."""
        busy: dict[Any, int] = {}
        done: dict[int, tuple[Any, ...]] = {}
        given = 0
        for wanted in range(len(sections)):
            while wanted not in done:
                while self.idle and given < min(len(sections), wanted + 3 * len(self.processes)):
                    with suppress(OSError):
                        (pipe := self.idle.popleft()).send(sections[given])
                        busy[pipe], given = given, given + 1
                if not busy:
                    done[wanted], given = (), max(given, wanted + 1)
                answered: list[Any] = wait(list(busy)) if busy else []
                for pipe in answered:
                    done[number := busy.pop(pipe)] = ()
                    with suppress(OSError, EOFError):
                        done[number] = pipe.recv()
                        self.idle.append(pipe)
            yield done.pop(wanted)


def _serve(work: Callable[[Any], Any], pipe: Any) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    end_with_the_parent()
    with suppress(OSError, EOFError):
        while True:
            section, answer = pipe.recv(), tuple[Any, ...]()
            with suppress(Exception):
                answer = (work(section),)
            pipe.send(answer)


def end_with_the_parent() -> None:
    """For a worker, however the process that started it ends."""

    def watch() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(0)

    threading.Thread(target=watch, daemon=True).start()
