"""A whole `check`, with its limit analysis, against a `run`."""

import tempfile
from pathlib import Path

from benchmarks.measure import BASEMENT, INPUTS, SAND, command_cost, show

WALLS = SAND, BASEMENT, INPUTS / "seismic-highway.deck", INPUTS / "projects" / "two-tiers.toml"


def main() -> None:
    with tempfile.TemporaryDirectory() as empty:
        command_cost("run", SAND, repeat=1, NUMBA_CACHE_DIR=empty)
        assert not any(Path(empty).rglob("slices.*.bin"))
        cold = command_cost("check", SAND, repeat=1, NUMBA_CACHE_DIR=empty)
    show("first check after a run, with compiling", cold.seconds, "s")
    for wall in WALLS:
        run, check = (command_cost(command, wall, repeat=3) for command in ("run", "check"))
        show(f"warm check over warm run, {wall.stem}", check.seconds / run.seconds, "times", most=5)
        show("  peak memory", check.megabytes, "MB", most=500)
