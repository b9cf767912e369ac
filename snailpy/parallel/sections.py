"""The same work on each section of a wall, spread over the cores."""

from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import closing, contextmanager
from contextvars import ContextVar
from typing import TypeVar

from snailpy.parallel.processes import worked_ahead
from snailpy.parallel.threads import core_count
from snailpy.progress import shown_by, steps

_Section = TypeVar("_Section")
_Answer = TypeVar("_Answer")

LEAST_FOR_PROCESSES = 3  # sections: for fewer, starting them costs more than they save
_MOST_WORKERS = 8
_may_spawn: ContextVar[bool] = ContextVar("may_spawn", default=False)


@contextmanager
def processes_allowed() -> Iterator[None]:
    """Let sections go to other processes. A user's script would be run again in each."""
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
    answers = worked_ahead(work, sections, count if spawn else 0)
    with steps(len(sections), label) as advance, closing(answers):
        for section, ready in zip(sections, answers, strict=True):
            with shown_by(None):
                answer = ready[0] if ready else work(section)
            advance(1)
            yield answer
