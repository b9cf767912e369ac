"""Unreinforced slopes: Fredlund & Krahn (1977) and ACADS 1(a), by way of the Slide2 manual."""

from pytest import approx

import snailpy
from tests.support.published import acads_1a, fredlund_krahn


def test_fredlund_and_krahn():
    section, circle = fredlund_krahn()
    found = snailpy.check(section, surface=circle)
    assert (found.bishop.fs, found.spencer.fs) == approx((2.080, 2.073), rel=0.003)
    assert (found.bishop.fs, found.spencer.fs) == approx((2.077, 2.073), abs=0.0005)  # documented


def test_acads_search():
    found = snailpy.check(acads_1a())
    assert (found.bishop.fs, found.spencer_circle.fs) == approx((0.987, 0.987), rel=0.003)
    assert found.bishop.fs == approx(0.985, abs=0.0005)  # documented
