"""A sweep's rate against a single search's, its gain from a second core, and its memory."""

import tempfile
from pathlib import Path

import snailpy
from benchmarks.measure import SAND, command_cost, seconds_per_call, show
from benchmarks.search import search_of
from benchmarks.stripped import SURFACES
from snailpy.analysis.sweep import make_sweep
from snailpy.model.layouts import parse_vary

LAYOUTS = {"LE": "5:14.9:0.1", "SH": "1:1.98:0.02", "AL": "5:24:1"}  # 100,000


def main() -> None:
    sand = snailpy.read(SAND)
    sweeps = (make_sweep(sand, sand.values, parse_vary(LAYOUTS), False, cores) for cores in (1, 2))
    single, one, two = seconds_per_call(search_of(sand), *(each.grid for each in sweeps), rounds=5)
    show("100,000 layouts on one core", 100_000 * SURFACES / one, "surfaces/s")
    show("  over a single search's rate", 100_000 * single / one, "times", least=1)
    show("  two cores over one", one / two, "times", least=1.7)
    with tempfile.TemporaryDirectory() as folder:
        words = ["sweep", SAND, "--csv", Path(folder, "rows.csv")]
        words += [f"--vary={name}={values}" for name, values in LAYOUTS.items()]
        small = command_cost(*words, repeat=1)
        large = command_cost(*words, "--vary=D=22:31:1", repeat=1)
    show("the command, 100,000 rows to CSV", small.seconds, "s")
    show("  peak memory", small.megabytes, "MB", most=400)
    show("the command, a million rows", large.seconds, "s")
    show(
        "  peak memory over that for 100,000", large.megabytes / small.megabytes, "times", most=1.1
    )
