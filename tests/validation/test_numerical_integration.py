"""The same method by independent numerical integration. These are not SNAIL's results."""

import pytest
from pytest import approx

import snailpy
from tests.support.examples import example

CASES = [
    ("sand-cut", {}, "1.604 1.590 1.604 1.573 1.543 1.560 1.605 1.667 1.743 1.841", 5, (7, 6)),
    (
        "sand-cut",
        {"FLAGT": 1},
        "2.037 2.334 2.631 2.526 2.296 2.188 2.164 2.214 2.306 2.421",
        1,
        (9, 3),
    ),
    ("hillside-road", {}, "2.043 1.991 1.885 1.816 1.797 1.811 1.846 1.905 1.973 2.053", 5, (1, 0)),
    (
        "hillside-road",
        {"KH": 0.15, "PKH": 0.5},
        "1.804 1.705 1.588 1.516 1.479 1.452 1.444 1.446 1.463 1.493",
        7,
        (4, 2),
    ),
    (
        "hillside-road",
        {"KH": 0.15, "PKH": -0.5},
        "1.939 1.823 1.695 1.609 1.555 1.500 1.461 1.460 1.452 1.470",
        9,
        (3, 0),
    ),
    ("hillside-road", {"FLAGT": 2, "PD": 20}, "3.347 2.870 2.713 2.607 2.599", 10, (3, 0)),
]


@pytest.mark.parametrize(("name", "changes", "listed", "node", "grid"), CASES)
def test_factors_and_critical_surface(name, changes, listed, node, grid):
    result, expected = snailpy.analyse(example(name, **changes)), list(map(float, listed.split()))
    assert [each.fs for each in result.nodes[-len(expected) :]] == approx(expected, abs=0.002)
    assert (result.critical.node, result.critical.grid) == (node, grid)


def test_the_other_sign_of_pkh_is_always_run():
    result = snailpy.analyse(example("hillside-road", KH=0.15, PKH=-0.5))
    assert (result.fs, result.governing.fs) == approx((1.452, 1.444), abs=0.002)
