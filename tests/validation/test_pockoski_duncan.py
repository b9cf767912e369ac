"""Pockoski & Duncan (2000), slopes 1 and 7, by way of the Slide2 verification manual."""

from pytest import approx

import snailpy
from tests.support.published import FOOT, pockoski_duncan_1, pockoski_duncan_7


def test_slope_with_a_water_table():
    section, circle = pockoski_duncan_1()
    found = snailpy.check(section, surface=circle)
    assert (found.bishop.fs, found.spencer.fs) == approx((1.293, 1.300), rel=0.003)
    assert (found.bishop.fs, found.spencer.fs) == approx((1.291, 1.298), abs=0.0005)  # documented


def test_nailed_wall_with_a_tension_crack():
    section, circle = pockoski_duncan_7()
    found = snailpy.check(section, surface=circle, crack_depth=7 * FOOT)
    assert found.spencer.fs == approx(1.009, rel=0.003)
    assert found.spencer.fs == approx(1.011, abs=0.0005)  # documented
