"""Clouterre wall 1 (Sheahan & Ho 2003), as problem 48 of the Slide2 verification manual."""

import pytest
from pytest import approx

import snailpy
from tests.support.published import clouterre

SLIDE = {45: 1.123, 50: 1.043, 55: 0.989, 60: 0.945, 65: 0.922, 70: 0.923}
DOCUMENTED = {45: 1.124, 50: 1.043, 55: 0.988, 60: 0.944, 65: 0.920, 70: 0.921}


@pytest.mark.parametrize("angle", SLIDE)
def test_planes_through_the_toe(angle):
    fs = snailpy.analyse(clouterre(angle)).fs
    assert fs == approx(SLIDE[angle], abs=0.0025)
    assert fs == approx(DOCUMENTED[angle], abs=0.0005)
