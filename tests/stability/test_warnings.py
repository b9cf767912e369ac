import math

import pytest

import snailpy
from tests.support.examples import example

SECOND_SOIL = {"GAM2": 20, "PHI2": 35, "COH2": 5, "SIG2": 99, "XS1": 0, "XS2": 9}


@pytest.mark.parametrize(
    ("changes", "warning"),
    [
        ({"LE": 3}, "is under 1"),
        ({"N": 0, "COH1": 0, "PHI1": 0}, "F = 0"),
        ({"PD": 1e5}, "no surface searched has a finite F"),
        ({"LN": 9}, "at the last node"),
        ({"LS": 12}, "at the first node"),
        ({"LA": 1, "LB": 4}, "raise LB"),
        ({"LN": 7}, "short of the nail tips at x = 7.727 m"),
        ({"XL": 5, "XR": 30, "PL": 9, "PR": 9}, "short of the end of the surcharge at x = 30 m"),
        ({"XL": -5, "XR": -1, "PL": 9, "PR": 9}, "surcharge in front of the toe has no effect"),
        ({"N": 5}, "the lowest 3.5 m of the face has no nails"),
        ({"LE": 7}, "miss the critical surface"),
        ({"I1": -40, "S1": 5}, "levels 1, 2 come out of the ground"),
        ({"XW1": 0, "YW1": 2}, "water table is above the ground"),
        ({"KH": 0.1, "PKH": -1}, "opposite sign of PKH is worse"),
        ({"B": 30, "LA": 1, "LB": 1}, "short of the crest"),
        ({"LA": 5, "II": 7, "JJ": 6}, "F is not a minimum"),
        ({"PHI1": 0, "COH1": 40, "SD": 1, "NTS": 2, "I8": 30}, "at the greatest depth"),
        (SECOND_SOIL | {"YS1": 30, "YS2": 30}, "nothing is left of soil 1"),
    ],
)
def test_warns(changes, warning):
    assert warning in " | ".join(snailpy.analyse(example("sand-cut", **changes)).warnings)


def test_a_sound_wall_draws_no_warning():
    assert snailpy.analyse(example("hillside-road")).warnings == ()


def test_a_surface_that_cannot_stand_is_never_skipped():
    result = snailpy.analyse(example("sand-cut", N=0, COH1=0, XW1=0, YW1=0, XW2=0.1, YW2=10))
    assert result.fs == 0
    assert result.nodes[-1].fs < math.inf
