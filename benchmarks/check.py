"""A whole `check` and `checklist`, with their proofs, against a `run`."""

import tempfile
from pathlib import Path

from benchmarks.measure import BASEMENT, INPUTS, SAND, command_cost, show

WALLS = SAND, BASEMENT, INPUTS / "seismic-highway.deck", INPUTS / "projects" / "two-tiers.toml"
AIMS = {"check": 8, "checklist": 12}


def main() -> None:
    with tempfile.TemporaryDirectory() as empty:
        command_cost("run", SAND, repeat=1, NUMBA_CACHE_DIR=empty)
        assert not any(Path(empty).rglob("slices.*.bin"))
        cold = command_cost("check", SAND, repeat=1, NUMBA_CACHE_DIR=empty)
    show("first check after a run, with compiling", cold.seconds, "s")
    for wall in WALLS:
        run = command_cost("run", wall, repeat=3)
        for command, aim in AIMS.items():
            cost = command_cost(command, wall, repeat=2)
            show(
                f"warm {command} over run, {wall.stem}",
                cost.seconds / run.seconds,
                "times",
                most=aim,
            )
            show("  peak memory", cost.megabytes, "MB", most=600)
