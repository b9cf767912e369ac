"""A process for slow work, so that a drag is answered at once whatever else is running."""

import logging
import os
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import Any

from snailpy.errors import InputError
from snailpy.formats.output.json_data import Data
from snailpy.notices import MOST_SHOWN
from snailpy.parallel.processes import CONTEXT, Worker
from snailpy.progress import Advance, shown_by

Job = Callable[..., Iterator[Data]]
_END = None
_BELOW_NORMAL = 0x4000  # Windows' priority class


class _Superseded(BaseException):
    """Not an Exception, so that nothing on the way takes it for a fault."""


class Lane:
    """One job at a time. A new one ends the last: at its next step, or at once if `abrupt`."""

    def __init__(self, abrupt: bool) -> None:
        self._abrupt = abrupt
        self._latest: Any = CONTEXT.RawValue("q", 0)
        self._turn, self._counting = threading.Lock(), threading.Lock()
        self._worker: Worker | None = None

    def cancel(self) -> int:
        """Returns the number of the next job."""
        with self._counting:
            self._latest.value += 1
            if self._abrupt and self._turn.locked() and self._worker:
                self._worker.kill()
            return int(self._latest.value)

    def run(self, number: int, send: Callable[[Data], None], job: Job, *arguments: Any) -> None:
        """Blocks until the job ends. Its answers, progress and any error go to `send`.

        `number` is from `cancel`, taken when the job was asked for, so that jobs keep their order.
        """
        with self._turn:
            if number != self._latest.value:
                send({"cancelled": True})
                return
            try:
                pipe = self._started().pipe
                pipe.send((number, job, arguments))
                while (message := pipe.recv()) is not _END:
                    send(message)
            except (OSError, EOFError):
                self.close()
                stopped = problems_of(InputError("the calculation stopped unexpectedly"))
                send(stopped if number == self._latest.value else {"cancelled": True})

    def _started(self) -> Worker:
        if self._worker is None or not self._worker.is_alive:
            self._worker = Worker(_serve, self._latest)
        return self._worker

    def close(self) -> None:
        worker, self._worker = self._worker, None
        if worker:
            worker.close()


def problems_of(error: InputError) -> Data:
    shown = error.problems[:MOST_SHOWN]
    return {"problems": [{"message": str(p), "path": p.variable, "code": p.code} for p in shown]}


def _serve(pipe: Any, latest: Any) -> None:
    _give_way()
    logging.getLogger("snailpy").addHandler(logging.NullHandler())
    while True:
        number, job, arguments = pipe.recv()
        for message in _messages(pipe, lambda n=number: latest.value != n, job, arguments):  # type: ignore[misc]
            pipe.send(message)
        pipe.send(_END)


def _messages(
    pipe: Any, is_superseded: Callable[[], bool], job: Job, arguments: tuple[Any, ...]
) -> Iterator[Data]:
    open_bars: list[str] = []

    @contextmanager
    def bar(total: int, label: str) -> Iterator[Advance]:
        done = 0

        def advance(steps: int) -> None:
            nonlocal done
            if is_superseded():
                raise _Superseded
            done += steps
            if open_bars == [label]:
                pipe.send({"progress": done / max(total, 1), "label": label})

        open_bars.append(label)
        try:
            advance(0)
            yield advance
        finally:
            open_bars.pop()

    try:
        with shown_by(bar):
            for answer in job(*arguments):
                yield answer
                if is_superseded():
                    raise _Superseded
    except _Superseded:
        yield {"cancelled": True}
    except InputError as error:
        yield problems_of(error)
    except Exception as error:
        yield problems_of(InputError(f"unexpected error: {type(error).__name__}: {error}"))


def _give_way() -> None:
    """To the server and the browser, on a machine with few cores."""
    with suppress(OSError):
        if sys.platform == "win32":
            import ctypes

            # -1 stands for this process.
            ctypes.windll.kernel32.SetPriorityClass(ctypes.c_void_p(-1), _BELOW_NORMAL)
        else:
            os.nice(3)  # any lower, and a busy machine starves the checks for minutes
