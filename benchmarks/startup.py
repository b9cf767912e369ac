"""A whole `snailpy run`, warm and cold, against importing numba."""

import tempfile

from benchmarks.measure import BASEMENT, command_cost, python_cost, show


def main() -> None:
    with tempfile.TemporaryDirectory() as empty:
        cold = command_cost("run", BASEMENT, repeat=1, NUMBA_CACHE_DIR=empty)
        warm = command_cost("run", BASEMENT, repeat=9, NUMBA_CACHE_DIR=empty)
    assert "compiling" in cold.messages
    assert "compiling" not in warm.messages
    numba = python_cost("-c", "import numba", repeat=9)
    show("first run, with compiling", cold.seconds, "s", most=20)
    show("warm run", warm.seconds, "s")
    show("  over `import numba`", warm.seconds / numba.seconds, "times", most=3)
    show("  peak memory", warm.megabytes, "MB", most=250)
    show("--help", command_cost("--help").seconds, "s")
