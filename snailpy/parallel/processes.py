"""Worker processes. Every process that snailpy starts is a `Worker`."""

import gc
import multiprocessing
import os
import signal
import sys
import threading
import weakref
from collections import deque
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import contextmanager, suppress
from multiprocessing.connection import wait
from typing import Any, TypeVar

_Task = TypeVar("_Task")
_Answer = TypeVar("_Answer")

CONTEXT = multiprocessing.get_context("spawn")
_living: "weakref.WeakSet[Worker]" = weakref.WeakSet()


class Worker:
    """A process that runs `serve(pipe, *shared)`. It ignores Ctrl-C, and ends when we do."""

    def __init__(self, serve: Callable[..., None], *shared: Any) -> None:
        self.pipe, theirs = CONTEXT.Pipe()
        self._process = CONTEXT.Process(target=_begin, args=(serve, theirs, *shared), daemon=True)
        with theirs, _interrupts_held():
            self._process.start()
            _living.add(self)

    @property
    def is_alive(self) -> bool:
        return self._process.is_alive()

    def kill(self) -> None:
        """End it without waiting, so that whoever is reading its pipe can notice."""
        self._process.kill()

    def close(self) -> None:
        """End it, and wait until it is gone."""
        self.kill()
        self._process.join()
        self.pipe.close()


def kill_workers() -> None:
    """End every worker, for a process that is itself about to end without unwinding."""
    for worker in list(_living):
        worker.kill()


def worked_ahead(
    work: Callable[[_Task], _Answer], tasks: Sequence[_Task], count: int, ahead: int = 3
) -> Generator[tuple[_Answer, ...], None, None]:
    """Yield each task's answer in order, as a tuple of one; or () if the caller must do it.

    That is so if the task raised an error, which the caller then meets and can report, or if no
    process could run. The `count` workers get no more than `ahead` tasks each in front of the
    reader, so memory stays flat. `work`, the tasks and the answers must all pickle.
    """
    workers: list[Worker] = []
    try:
        for _ in range(count):
            with suppress(OSError):
                workers.append(Worker(_answer_each))
        yield from _answers([each.pipe for each in workers], work, tasks, ahead)
    finally:
        for worker in workers:
            worker.close()


def _answers(
    pipes: Sequence[Any], work: Callable[[Any], Any], tasks: Sequence[Any], ahead: int
) -> Iterator[tuple[Any, ...]]:
    idle, given = deque(pipes), 0
    busy: dict[Any, int] = {}
    done: dict[int, tuple[Any, ...]] = {}
    for wanted in range(len(tasks)):
        while wanted not in done:
            while idle and given < min(len(tasks), wanted + ahead * len(pipes)):
                with suppress(OSError):
                    (pipe := idle.popleft()).send((work, tasks[given]))
                    busy[pipe], given = given, given + 1
            if not busy:
                done[wanted], given = (), max(given, wanted + 1)
            answered: list[Any] = wait(list(busy)) if busy else []
            for pipe in answered:
                done[number := busy.pop(pipe)] = ()
                with suppress(OSError, EOFError):
                    done[number] = pipe.recv()
                    idle.append(pipe)
        yield done.pop(wanted)


def _answer_each(pipe: Any) -> None:
    while True:
        (work, task), answer = pipe.recv(), tuple[Any, ...]()
        with suppress(Exception):
            answer = (work(task),)
        pipe.send(answer)


def _begin(serve: Callable[..., None], *arguments: Any) -> None:
    """In the worker."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    gc.set_threshold(100_000)
    threading.Thread(target=_end_with_the_parent, daemon=True).start()
    with suppress(OSError, EOFError):
        serve(*arguments)


def _end_with_the_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(0)


@contextmanager
def _interrupts_held() -> Iterator[None]:
    """A process that is started here is deaf to Ctrl-C from its first instruction.

    Until Python has loaded, it could only answer with a traceback. Our own Ctrl-C waits until the
    process has been told what to do, since it would complain of that too.
    """
    held: list[object] = []
    is_main = threading.current_thread() is threading.main_thread()
    before = signal.signal(signal.SIGINT, lambda *sent: held.append(sent)) if is_main else None
    try:
        with _deaf_children():
            yield
    finally:
        if before is not None:
            signal.signal(signal.SIGINT, before)
        if held:
            signal.raise_signal(signal.SIGINT)


@contextmanager
def _deaf_children() -> Iterator[None]:
    """A new process inherits its parent's mask of signals, or on Windows its flag for Ctrl-C."""
    if sys.platform == "win32":
        import ctypes

        ctypes.windll.kernel32.SetConsoleCtrlHandler(None, True)
        try:
            yield
        finally:
            ctypes.windll.kernel32.SetConsoleCtrlHandler(None, False)
    else:
        from multiprocessing import resource_tracker

        resource_tracker.ensure_running()  # it clears the mask as it starts
        before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
        try:
            yield
        finally:
            signal.pthread_sigmask(signal.SIG_SETMASK, before)
