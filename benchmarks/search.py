"""The wedge search against a stripped loop, and its growth with rows, soils and points."""

import math
import re
import tempfile
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

import snailpy
from benchmarks import stripped
from benchmarks.measure import BASEMENT, SAND, TWO_TIERS, seconds_per_call, show
from snailpy.stability.wedges.workspace import Workspace


def search_of(section: snailpy.Section | snailpy.ProjectSection) -> Callable[[], None]:
    """From the packed inputs to the ten minima, on one core, with nothing reused."""
    return Workspace.searched(section.model).search_all


def _layered(section: snailpy.Section, count: int) -> snailpy.Section:
    soil = section.soils[0]
    heights = (section.height * (1 - k / count) for k in range(1, count))
    below = (
        replace(soil, friction_angle=30 + k % 5, bond=90 + k, top=((0, y), (20, y + 0.3)))
        for k, y in enumerate(heights)
    )
    return replace(section, soils=(soil, *below))


def _surveyed(points: int) -> snailpy.Section | snailpy.ProjectSection:
    """The two-tier wall, with so many uneven points in its ground, clay top and water table."""

    def line(start: float, first: float, last: float, count: int) -> list[list[float]]:
        shares = (k / (count - 1) for k in range(count))
        return [
            [start + (30 - start) * s, first + (last - first) * s + 0.1 * math.sin(900 * s * s)]
            for s in shares
        ]

    wall = [[-15, 100], [0, 100], [0.5, 105], [3.5, 105]]
    text = TWO_TIERS.read_text(encoding="utf-8")
    for key, drawn in (
        ("ground", wall + line(4, 110, 112, points - len(wall))),
        ("top", line(-15, 104, 105.5, points)),
        ("water", line(0, 99, 103, points)),
    ):
        typed = str(drawn).replace("], ", "],\n")
        text = re.sub(rf"\b{key} = \[\[.*\]\]", f"{key} = {typed}", text)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "surveyed.toml")
        path.write_text(text, encoding="utf-8")
        return snailpy.read(path)


def main() -> None:
    sand = snailpy.read(SAND)
    assert abs(stripped.least_factor(8.0) - snailpy.analyse(sand).fs) < 1e-6
    many = snailpy.read(SAND, overrides={"N": 70, "SV": 0.135, "SH": 15})
    sections = (sand, snailpy.read(BASEMENT), many, _layered(sand, 2), _layered(sand, 20))
    yardstick, whole, on_sand, on_basement, on_many, on_two, on_twenty = seconds_per_call(
        lambda: stripped.least_factor(8.0), lambda: snailpy.analyse(sand), *map(search_of, sections)
    )
    show("stripped loop, sand wall", stripped.SURFACES / yardstick, "surfaces/s")
    for name, seconds, aim in (("sand", on_sand, 0.5), ("basement", on_basement, 0.3)):
        show(f"search, {name} wall", stripped.SURFACES / seconds, "surfaces/s")
        show("  as a share of the stripped loop", yardstick / seconds, least=aim)
    show("analyse(), with results and warnings, sand wall", 1e3 * whole, "ms")
    show("cost of 70 levels over 7", on_many / on_sand, "times", most=10)
    show("cost of 20 soils over 2", on_twenty / on_two, "times", most=10)
    few, many = _surveyed(50), _surveyed(500)
    searches = seconds_per_call(search_of(few), search_of(many))
    show("cost of 500 points a line over 50", searches[1] / searches[0], "times", most=10)
    calls = seconds_per_call(lambda: snailpy.analyse(few), lambda: snailpy.analyse(many))
    show("  for a whole analyse()", calls[1] / calls[0], "times", most=10)
