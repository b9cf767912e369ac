import math
from dataclasses import replace

import pytest
from pytest import approx

import snailpy
from snailpy import Level, Search, Slope
from tests.support.examples import example

SAND = example("sand-cut")


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"height": -1}, "H = -1 m is outside"),
        ({"height": math.nan}, "not a finite number"),
        ({"height": "10"}, "not a number"),
        ({"height": 5}, "below the toe"),
        ({"soils": ()}, "NS = 0"),
        ({"soils": SAND.soils * 2}, "needs a top"),
        ({"soils": (replace(SAND.soils[0], bond=None),)}, "SIG1 is missing"),
        ({"bond": "mean"}, "none of layered, crossing"),
        ({"slopes": (Slope(10), Slope(5, 2))}, "only the last slope"),
        ({"search": Search(end=9, depth=2)}, "tries no depth"),
        ({"search": Search(end=9, surface=(0, 0))}, "no trial surface"),
        ({"nails": replace(SAND.nails, bar_diameter=25)}, "D = 25000 mm is outside"),
        ({"nails": replace(SAND.nails, yield_stress=420)}, "FY = 0.42 MPa is outside"),
        ({"nails": replace(SAND.nails, levels=(Level(number=8, length=3),))}, "from 1 to 7"),
    ],
)
def test_a_section_built_in_code_is_checked(changes, message):
    with pytest.raises(snailpy.InputError, match=message):
        replace(SAND, **changes)


def test_heads_lie_on_the_face():
    top = replace(SAND, batter=45).levels[0]
    assert top.head == approx((9.5, 9.5))
    assert top.tip == approx((9.5 + 7.72741, 9.5 - 2.07055))
    assert SAND.drilled_length == approx(7 * 8 / 1.5)
