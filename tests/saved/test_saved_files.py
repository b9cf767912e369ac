"""Files as earlier releases saved them. They are never remade."""

from pathlib import Path

import pytest
from pytest import approx

import snailpy

FIRST = Path(__file__).parent / "0.1"


@pytest.mark.parametrize("ending", ["deck", "out", "json", "pdf"])
def test_a_nailed_wall(ending):
    section = snailpy.read(FIRST / f"wall.{ending}")
    assert section == snailpy.read(FIRST / "wall.deck")
    assert (section.height, section.pkh, section.levels[1].unbonded_length) == (7, 0.5, 2)
    assert (len(section.soils), len(section.surcharges), section.search.depth_steps) == (3, 2, 10)
    assert section.check_inputs == {"FSREQ": 1.4}


@pytest.mark.parametrize("ending", ["toml", "txt", "json"])
def test_a_conventional_wall(ending):
    wall = snailpy.read_wall(FIRST / f"counterfort.{ending}")
    assert wall == snailpy.read_wall(FIRST / "counterfort.toml")
    assert (wall.counterfort.thickness, wall.front.water_depth) == approx((0.3556, 7.0104))
