"""Walls that cannot be built or analysed are refused by key, and their neighbours are not."""

from dataclasses import replace

import pytest

import snailpy
from snailpy import walls
from snailpy.walls import Backfill, EarthPressure, Front, Layer, SheetPile, Tie
from snailpy.walls.starters import starter
from tests.support.walls import BLOCK, one_soil

SAND = Layer(unit_weight=18, friction_angle=30)
WEDGE = EarthPressure(height=6, backfill=one_soil(18, 30), theory="trial-wedge")
PILE = SheetPile(height=6, backfill=one_soil(18, 30))
STRIPS = starter("strips", "metric")


def two_soils(thickness):
    return Backfill(soil=[replace(SAND, thickness=thickness), SAND])


def wet(depth):
    return one_soil(18, 30, water_depth=depth)


@pytest.mark.parametrize(
    ("part", "name", "sound", "unsound", "blamed"),
    [
        (WEDGE, "backfill", wet(6), wet(5.9), "theory"),
        (WEDGE, "backfill", two_soils(6), two_soils(5.9), "theory"),
        (STRIPS, "backfill", wet(6), wet(5.9), "backfill"),
        (replace(STRIPS, fill=SAND), "backfill", two_soils(1), wet(5.9), "backfill"),
        (STRIPS, "backfill", two_soils(6), two_soils(5.9), "fill"),
        (STRIPS, "backfill", one_soil(18, 30), one_soil(18, 30, slope=1), "backfill"),
        (STRIPS, "height", 0.75, 0.7, "strips"),
        (PILE, "tie", Tie(depth=1, spacing=2), Tie(depth=6, spacing=2), "tie"),
        (PILE, "backfill", one_soil(18, 30), wet(2), "front"),
        (Tie(depth=1, spacing=0.5), "plate_length", 0.5, 0.6, "plate_length"),
        (Front(soil=[SAND]), "slope", -30, -31, "slope"),
        (BLOCK, "backfill_height", 4, 4.1, "backfill_height"),
        (BLOCK, "front", Front(height=4), Front(height=4.1), "front.height"),
        (BLOCK, "outline", BLOCK.outline, [(0, 0), (3, -1), (3, 4), (0, 4)], "outline"),
        (BLOCK, "outline", BLOCK.outline, [(-1, 0), (3, 0), (3, 4), (0, 4)], "outline"),
        (BLOCK, "outline", BLOCK.outline, [(0, 0), (3, 0), (3, -4), (0, -4)], "outline"),
    ],
)
def test_the_limit_of_each_rule(part, name, sound, unsound, blamed):
    def attempt(value):
        changed = replace(part, **{name: value})
        if isinstance(changed, walls.Wall):
            walls.analyse(changed)

    attempt(sound)
    with pytest.raises(snailpy.InputError) as raised:
        attempt(unsound)
    assert raised.value.problems[0].variable == blamed
