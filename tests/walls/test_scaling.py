"""A wall drawn larger or smaller, with its pressures in proportion, is just as safe."""

from dataclasses import replace

import pytest
from pytest import approx

from snailpy import walls
from snailpy.model.keys import keys_of
from snailpy.units import LENGTH, LINE_LOAD, MOMENT, PRESSURE
from snailpy.walls import Earthquake, Front, SheetPile
from tests.support.walls import BLOCK, one_soil, wall_example

POWERS = {LENGTH: 1, PRESSURE: 1, LINE_LOAD: 2, MOMENT: 3}
EXAMPLES = "anchored-pile", "cantilever", "counterfort", "earthquake", "pressure", "sheet-pile"
WALLS = {name: wall_example(name) for name in EXAMPLES} | {
    "quay": replace(BLOCK, front=Front(water_depth=1), earthquake=Earthquake(kh=0.1)),
    "cracked": replace(BLOCK, backfill=one_soil(18, 0, 40, water_depth=3, water_in_crack=True)),
    "anchored": replace(wall_example("anchored-pile"), embedment=None),
    "pile in clay": SheetPile(height=5, backfill=one_soil(18, 0, 40)),
}


def scaled(part, scale):
    fields = {}
    for name, (about, _) in keys_of(part).items():
        if not (value := getattr(part, name)):
            continue
        if about.kind == "number":
            fields[name] = value * scale ** POWERS.get(about.quantity, 0)
        elif about.kind == "points":
            fields[name] = [(x * scale, y * scale) for x, y in value]
        elif about.kind == "table":
            fields[name] = scaled(value, scale)
        elif about.kind == "tables":
            fields[name] = [scaled(each, scale) for each in value]
    return replace(part, **fields)


def results(wall, scale):
    """Every factor, and every figure brought back to the first size."""
    found = walls.analyse(scaled(wall, scale))
    figures = [
        figure.value and figure.value / scale ** POWERS.get(figure.quantity, 0)
        for part in found.parts
        for figure in part.figures
        if figure.key != "rod_force"
    ]
    return [*figures, *(check.factor for check in found.checks.values())]


@pytest.mark.parametrize("name", WALLS)
@pytest.mark.parametrize("scale", [0.03, 12])
def test_scaling_changes_no_factor(name, scale):
    assert results(WALLS[name], scale) == approx(results(WALLS[name], 1))
