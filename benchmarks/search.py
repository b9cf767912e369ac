"""The wedge search against a stripped loop, and its growth with levels and soils."""

from collections.abc import Callable
from dataclasses import replace

from snailpy.analysis.workspace import Workspace

import snailpy
from benchmarks import stripped
from benchmarks.measure import BASEMENT, SAND, seconds_per_call, show


def search_of(section: snailpy.Section) -> Callable[[], None]:
    """From the packed inputs to the ten minima, on one core, with nothing reused."""
    return Workspace.searched(section).search_all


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
    many = snailpy.read(SAND, overrides={"N": 70, "SV": 0.135, "SH": 15})
    sections = (sand, snailpy.read(BASEMENT), many, _layered(sand, 2), _layered(sand, 20))
    yardstick, whole, on_sand, on_basement, on_many, on_two, on_twenty = seconds_per_call(
        lambda: stripped.least_factor(8.0), lambda: snailpy.analyse(sand), *map(search_of, sections)
    )
    show("stripped loop, sand wall", stripped.SURFACES / yardstick, "surfaces/s")
    for name, seconds, aim in (("sand", on_sand, 0.25), ("basement", on_basement, 0.1)):
        show(f"search, {name} wall", stripped.SURFACES / seconds, "surfaces/s")
        show("  as a share of the stripped loop", yardstick / seconds, least=aim)
    show("analyse(), with results and warnings, sand wall", 1e3 * whole, "ms")
    show("cost of 70 levels over 7", on_many / on_sand, "times", most=10)
    show("cost of 20 soils over 2", on_twenty / on_two, "times", most=10)
