"""The wedge search against a stripped loop, and its growth with levels and soils."""

from dataclasses import replace

import snailpy
from benchmarks import stripped
from benchmarks.measure import BASEMENT, SAND, seconds_per_call, show
from snailpy.analysis.workspace import Workspace


def search_rate(section: snailpy.Section) -> float:
    """Surfaces a second on one core, from the packed inputs to the ten minima; nothing reused."""
    space = Workspace.of(section)

    def search() -> None:
        space.build()
        space.weigh_grid()
        space.search()

    return stripped.SURFACES / seconds_per_call(search)


def _layered(section: snailpy.Section, count: int) -> snailpy.Section:
    soil = section.soils[0]
    heights = (section.height * (1 - k / count) for k in range(1, count))
    below = (
        replace(soil, friction_angle=30 + k % 5, bond=90 + k, top=((0, y), (20, y + 0.3)))
        for k, y in enumerate(heights)
    )
    return replace(section, soils=(soil, *below))


def main() -> None:
    sand = snailpy.read(SAND)
    assert abs(stripped.least_factor(8.0) - snailpy.analyse(sand).fs) < 1e-6
    yardstick = stripped.SURFACES / seconds_per_call(lambda: stripped.least_factor(8.0))
    show("stripped loop, sand wall", yardstick, "surfaces/s")
    for name, path, aim in (("sand", SAND, 0.25), ("basement", BASEMENT, 0.1)):
        rate = search_rate(snailpy.read(path))
        show(f"search, {name} wall", rate, "surfaces/s")
        show("  as a share of the stripped loop", rate / yardstick, least=aim)
    whole = seconds_per_call(lambda: snailpy.analyse(sand))
    show("analyse(), with results and warnings, sand wall", 1e3 * whole, "ms")
    many = snailpy.read(SAND, overrides={"N": 70, "SV": 0.135, "SH": 15})
    show("cost of 70 levels over 7", search_rate(sand) / search_rate(many), "times", most=10)
    growth = search_rate(_layered(sand, 2)) / search_rate(_layered(sand, 20))
    show("cost of 20 soils over 2", growth, "times", most=10)
