"""A sweep's rate against a single search's, its gain from a second core, and its memory."""

import tempfile
from functools import partial
from pathlib import Path

import snailpy
from benchmarks.measure import SAND, TWO_TIERS, command_cost, seconds_per_call, show
from benchmarks.search import search_of
from benchmarks.stripped import SURFACES
from snailpy.designing.sweep import make_sweep
from snailpy.designing.values_to_try import parse_vary
from snailpy.formats.deck.family import DeckFamily
from snailpy.formats.deck.variables import canonical_name
from snailpy.formats.project.family import ProjectFamily, varied_name

LAYOUTS = {"LE": "5:14.9:0.1", "SH": "1:1.98:0.02", "AL": "5:24:1"}  # 100,000


def _sweep_a_project() -> None:
    wall = snailpy.read(TWO_TIERS)
    for label, vary in (
        ("layouts", {"nails.horizontal_spacing": "1:1.8:0.2", "nails.inclination": "5:24.8:0.2"}),
        ("soils", {"soil.fill.friction_angle": "28:36:2", "soil.fill.cohesion": "0:9.9:0.1"}),
    ):
        axes = parse_vary(vary, partial(varied_name, wall))
        sweep = make_sweep(ProjectFamily(wall, axes, False), 1)
        single, whole = seconds_per_call(search_of(wall), sweep.grid, rounds=3)
        rate = sweep.grid().size / whole
        show(f"500 {label} of a two-tier project, one core", rate, "rows/s")
        show("  over a single search's rate", rate * single, "times", least=0.9)


def main() -> None:
    sand = snailpy.read(SAND)
    family = DeckFamily(sand, sand.values, parse_vary(LAYOUTS, canonical_name), False)
    sweeps = (make_sweep(family, cores) for cores in (1, 2))
    single, one, two = seconds_per_call(search_of(sand), *(each.grid for each in sweeps), rounds=5)
    show("100,000 layouts on one core", 100_000 * SURFACES / one, "surfaces/s")
    show("  over a single search's rate", 100_000 * single / one, "times", least=1)
    show("  two cores over one", one / two, "times", least=1.7)
    _sweep_a_project()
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
