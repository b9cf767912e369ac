"""The `snailpy` command. Nothing slow is imported until Ctrl-C has been provided for."""

import gc
import sys

from snailpy.cli import process
from snailpy.cli.status import UNEXPECTED, describe_unexpected


def main() -> None:
    outlets = process.guard_streams()
    clean_ups = process.end_on_interrupt()
    # Importing numba makes many lasting objects; collecting among them costs a fifth of a run.
    gc.set_threshold(100_000)
    try:
        from snailpy.cli.commands import run_command
        from snailpy.cli.terminal import leave_bar
        from snailpy.formats.files.saving import discard_unfinished
        from snailpy.parallel.processes import kill_workers

        clean_ups += [kill_workers, discard_unfinished, leave_bar]
        status = run_command()
    except SystemExit as leaving:
        status = leaving.code if isinstance(leaving.code, int) else UNEXPECTED
    except Exception as error:
        process.say_last(describe_unexpected(error))
        status = UNEXPECTED
    gc.freeze()
    sys.exit(process.final_status(status, outlets))


def __getattr__(name: str) -> object:
    """`snailpy` is the group of commands, for click's test runner."""
    if name != "snailpy":
        raise AttributeError(name)
    from snailpy.cli.commands import snailpy

    return snailpy
