"""Two examples of the SNAILZ manual, as problems 49 and 50 of the Slide2 verification manual."""

from pytest import approx

import snailpy
from tests.support.published import snailz_reinforced_slope, snailz_tieback


def test_soldier_pile_wall():
    fs = snailpy.analyse(snailz_tieback("tieback")).fs
    assert fs == approx(1.52, rel=0.02)
    assert fs == approx(1.543, abs=0.0005)  # documented


def test_soldier_pile_wall_with_the_ties_vertical_part_equals_slide():
    fs = snailpy.analyse(snailz_tieback("allowable")).fs
    assert fs == approx(1.446, rel=0.007)
    assert fs == approx(1.455, abs=0.0005)  # documented


def test_reinforced_slope_below_the_toe():
    """No validation: the passive wedge's rule was chosen on this case. It guards against a change.

    SNAILZ's own passive wedge comes up 15.8 ft in front of the toe.
    """
    critical = snailpy.analyse(snailz_reinforced_slope()).critical
    assert critical.depth == approx(5 * 0.3048)
    assert critical.fs == approx(1.46, rel=0.02)
    assert critical.fs == approx(1.452, abs=0.0005)  # documented
    assert critical.surface[0][0] / 0.3048 == approx(-10.7, abs=0.05)  # documented
