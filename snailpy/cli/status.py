"""Exit statuses. Scripts act on 1, so it has one meaning only."""

import os

NOT_MET = 1
BAD_INPUT = 2
UNEXPECTED = 3
# As a shell reports SIGINT and SIGPIPE.
INTERRUPTED = 130
CLOSED_PIPE = 141


def describe_unexpected(error: Exception) -> str:
    """One line, or the traceback if SNAILPY_TRACEBACK is set."""
    if os.environ.get("SNAILPY_TRACEBACK"):
        import traceback

        return "".join(traceback.format_exception(error)).rstrip()
    if isinstance(error, MemoryError):
        return "stopped: out of memory"
    detail = " ".join("".join(c if c.isprintable() else " " for c in str(error)[:300]).split())
    what = f"{type(error).__name__}: {detail}" if detail else type(error).__name__
    return (
        f"stopped by an unexpected error, which says nothing about the wall ({what}). "
        "To report it, set SNAILPY_TRACEBACK=1 and run the command again"
    )
