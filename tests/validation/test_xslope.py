"""The sand wall in xslope 1.1.1: nails axial and divided by F, 30 slices."""

from pytest import approx

import snailpy
from snailpy import Circle
from tests.support.examples import example

SAND = example("sand-cut")


def test_its_surfaces_give_its_values():
    polyline = snailpy.check(SAND, surface=[(0, 0), (4.29, 3.82), (10.11, 10)])
    assert polyline.spencer.fs == approx(1.539, abs=0.0005)
    bishop = snailpy.check(SAND, surface=Circle(-14.382144, 10.123175, 17.297886)).bishop
    assert bishop.fs == approx(1.4129, abs=0.0005)
    spencer = snailpy.check(SAND, surface=Circle(-13.696341, 10.123175, 16.738885)).spencer
    assert spencer.fs == approx(1.5094, abs=0.0005)
    assert spencer.theta == approx(69.3, abs=0.5)


def test_our_searches_find_no_higher_factor():
    found = snailpy.check(SAND)
    assert found.bishop.fs <= 1.4129
    assert found.bishop.surface[0] == approx((0, 0.5))
    assert found.spencer_circle.fs <= 1.581
    assert found.spencer_noncircular.fs <= 1.5094
    circles = found.bishop.fs, found.spencer_circle.fs
    assert circles == approx((1.403, 1.509), abs=0.001)  # documented
    assert found.spencer_noncircular.fs == approx(1.360, rel=0.003)  # documented
