"""Two examples of the SNAILZ manual, as problems 49 and 50 of the Slide2 verification manual."""

from pytest import approx

import snailpy
from tests.support.published import snailz_reinforced_slope, snailz_tieback


def test_soldier_pile_wall():
    assert snailpy.analyse(snailz_tieback("tieback")).fs == approx(1.52, rel=0.03)


def test_soldier_pile_wall_with_the_ties_vertical_part_equals_slide():
    assert snailpy.analyse(snailz_tieback("allowable")).fs == approx(1.446, rel=0.01)


def test_reinforced_slope_below_the_toe():
    critical = snailpy.analyse(snailz_reinforced_slope()).critical
    assert critical.depth == approx(5 * 0.3048)
    assert critical.fs == approx(1.46, rel=0.03)
