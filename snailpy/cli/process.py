"""How the process ends when it is interrupted, or when its output can no longer be written."""

import errno
import io
import os
import signal
import sys
from collections.abc import Callable
from contextlib import suppress

from snailpy.cli.status import BAD_INPUT, CLOSED_PIPE, INTERRUPTED, NOT_MET


class Outlet(io.FileIO):
    """A redirected standard stream. After one failure it takes every write, and drops it.

    Losing standard output ends the command. Losing standard error lets it finish its files.
    """

    status = 0

    def write(self, data: object, /) -> int:
        view = memoryview(data)  # type: ignore[arg-type]
        if not self.status:
            try:
                return super().write(view)
            except OSError as error:
                self._fail(error)
        return view.nbytes

    def _fail(self, error: OSError) -> None:
        # Windows reports a closed pipe as an invalid argument.
        closed = error.errno == errno.EPIPE or (os.name == "nt" and error.errno == errno.EINVAL)
        self.status = CLOSED_PIPE if closed else BAD_INPUT
        if self.fileno() == 1:
            if not closed:
                say_last(f"standard output cannot be written: {str(error.strerror).lower()}")
            raise SystemExit(self.status)


def guard_streams() -> list[Outlet]:
    """Make standard output and error safe to write any text to."""
    outlets = []
    for number, name in enumerate(("stdout", "stderr"), 1):
        stream = getattr(sys, name)
        if stream is None:
            setattr(sys, name, io.TextIOWrapper(io.FileIO(os.devnull, "w"), "utf-8", "replace"))
        elif stream.isatty():
            stream.reconfigure(errors="backslashreplace")
        elif stream is getattr(sys, f"__{name}__"):
            outlets.append(Outlet(number, "w", closefd=False))
            # A redirected report is a file that must read back, whatever the locale.
            guarded = io.TextIOWrapper(
                io.BufferedWriter(outlets[-1]), "utf-8", "backslashreplace", line_buffering=True
            )
            setattr(sys, name, guarded)
    return outlets


def final_status(status: int, outlets: list[Outlet]) -> int:
    """A command whose output was lost has neither passed nor failed a wall."""
    for stream in (sys.stdout, sys.stderr):
        with suppress(OSError, SystemExit):
            stream.flush()
    lost = next((outlet.status for outlet in outlets if outlet.status), 0)
    return lost if lost and status <= NOT_MET else status


def say_last(message: str) -> None:
    with suppress(OSError):
        print(message, file=sys.stderr, flush=True)


def end_on_interrupt() -> list[Callable[[], None]]:
    """Make Ctrl-C end the process on the spot. Returns the list of clean-ups to run first.

    KeyboardInterrupt would not do: the compiler's callbacks swallow it, imports turn it into other
    errors, and unwinding waits for any thread that is compiling.
    """
    clean_ups: list[Callable[[], None]] = []

    def end(*_: object) -> None:
        try:
            signal.signal(signal.SIGINT, signal.SIG_IGN)
            for clean_up in clean_ups:
                clean_up()
            # The signal may have come in the middle of a write to sys.stderr.
            os.write(2, b"interrupted\n")
        finally:
            os._exit(INTERRUPTED)

    if signal.getsignal(signal.SIGINT) is not signal.SIG_IGN:
        signal.signal(signal.SIGINT, end)
    return clean_ups
