"""Each code against the same factors applied by hand, in every method."""

import math

import pytest
from pytest import approx

import snailpy
from tests.support.examples import example

WALL = """\
UNITS = METRIC
H = 7, B = 5, N = 4, LE = 7, AL = 15, SV1 = 0.8, SV = 1.7, SH = 1.6, D = 22, DD = 120
XS1 = 0, YS1 = -1, XS2 = 10, YS2 = -1, XL = 2, XR = 9, XL(2) = 9, XR(2) = 14, LS = 1, LN = 18
"""
NOMINAL = {
    "PS": 70,
    "FY": 420,
    "PL": 15,
    "PR": 15,
    "PL(2)": 30,
    "PR(2)": 30,
    "GAM1": 19,
    "PHI1": 31,
    "COH1": 8,
    "SIG1": 110,
    "GAM2": 18,
    "PHI2": 0,
    "COH2": 70,
    "SIG2": 60,
}
EUROCODE = {"FSPULL": 1.6, "FSBAR": 1.15, "FSHEAD": 1.4}
CIRCLE = snailpy.Circle(-2, 11, 12.4)


def by_hand(bond, bar, head, soil=1, clay=1, weight=1, live=1, fy=420):
    values = dict(NOMINAL, FLAGT=1, FY=fy / bar, PS=70 / head, COH1=8 / soil, COH2=70 / clay)
    values["PHI1"] = math.degrees(math.atan(math.tan(math.radians(31)) / soil))
    values |= {name: NOMINAL[name] / bond for name in ("SIG1", "SIG2")}
    values |= {name: NOMINAL[name] * weight for name in ("GAM1", "GAM2", "PL(2)", "PR(2)")}
    return values | {"PL": 15 * live, "PR": 15 * live}


M2 = by_hand(1.6, 1.15, 1.4, soil=1.25, clay=1.4, live=1.3)
A1 = by_hand(1.6, 1.15, 1.4, weight=1.35, live=1.5)
QUAKE = {"KH": 0.15}
CASES = {
    "asd": ({"CODE": "gec7-asd"}, [by_hand(2, 1.8, 1.5)]),
    "asd, earthquake": ({"CODE": "gec7-asd", **QUAKE}, [by_hand(1.5, 1.35, 1.1) | QUAKE]),
    "asd, grade 150": ({"CODE": "gec7-asd", "FY": 830}, [by_hand(2, 2, 1.5, fy=830)]),
    "asd, overridden": ({"CODE": "gec7-asd", "FSPULL": 3}, [by_hand(3, 1.8, 1.5)]),
    "lrfd": ({"CODE": "gec7-lrfd"}, [by_hand(1.35 / 0.65, 1.35 / 0.75, 1.35 / 0.9)]),
    "da3": ({"CODE": "ec7-da3", **EUROCODE}, [M2]),
    "da1": ({"CODE": "ec7-da1", **EUROCODE}, [M2, A1]),
    "da1, where A1 governs": (
        {"CODE": "ec7-da1", "FSPHI": 1, "FSCOH": 1, "FSCU": 1, **EUROCODE},
        [A1],
    ),
}


@pytest.fixture
def both(read_text, name):
    coded, factored = CASES[name]
    # The live load is wholly on the active side, so that it never helps.
    return read_text(WALL, **NOMINAL | {"LIVE": 1} | coded), [
        read_text(WALL, **v) for v in factored
    ]


@pytest.mark.parametrize("name", CASES)
def test_wedges_and_a_given_circle(both):
    coded, factored = both
    worst = min(map(snailpy.analyse, factored), key=lambda result: result.fs)
    found = snailpy.analyse(coded)
    assert found.fs == approx(worst.fs, rel=1e-9)
    assert [n.force for n in found.critical.nails] == approx(
        [n.force for n in worst.critical.nails]
    )
    assert snailpy.sweep(coded, {"LE": [7]}).grid()[0] == approx(worst.fs, rel=1e-9)
    expected = [snailpy.check(each, surface=CIRCLE) for each in factored]
    found = snailpy.check(coded, surface=CIRCLE)
    assert found.bishop.fs == approx(min(each.bishop.fs for each in expected), rel=1e-7)
    assert found.spencer.fs == approx(min(each.spencer.fs for each in expected), rel=1e-6)


@pytest.mark.parametrize("name", ["asd", "asd, earthquake", "lrfd", "da3", "da1, where A1 governs"])
def test_every_search(both):
    found, expected = snailpy.check(both[0]), snailpy.check(both[1][0])
    assert found.governing_fs == approx(expected.governing_fs, rel=2e-3)
    for method in ("refined", "bishop", "spencer_circle"):
        assert getattr(found, method).fs == approx(getattr(expected, method).fs, rel=2e-3)


def test_a_sweep_of_the_earthquake_or_a_factor_changes_the_factors_row_by_row(read_text):
    values = NOMINAL | {"CODE": "gec7-asd", "KH": 0.1, "FSPULL": 2}
    grid = snailpy.sweep(read_text(WALL, **values), {"KH": [0, 0.2], "FSPULL": [2, 3]}).grid()
    expected = [
        snailpy.analyse(read_text(WALL, **hand, KH=kh)).fs
        for kh, hand in (
            (0, by_hand(2, 1.8, 1.5)),
            (0, by_hand(3, 1.8, 1.5)),
            *[(0.2, by_hand(1.5, 1.35, 1.1))] * 2,
        )
    ]
    assert grid.ravel().tolist() == approx(expected, rel=1e-9)


def test_a1_on_wet_ground_is_the_same_as_dividing_what_resists(read_text):
    """Soil and water are one action, so the factor adds no friction for free."""
    wet = {"XW1": 0, "YW1": 0, "XW2": 10, "YW2": 5, "PL": 0, "PR": 0}
    unfactored = {"FSPHI": 1, "FSCOH": 1, "FSCU": 1, "FSPULL": 1, "FSBAR": 1, "FSHEAD": 1}
    coded = read_text(WALL, **NOMINAL | wet | unfactored, CODE="ec7-da1")
    divided = by_hand(1.35, 1.35, 1.35) | wet | {"COH1": 8 / 1.35, "COH2": 70 / 1.35}
    assert snailpy.analyse(coded).fs == approx(snailpy.analyse(read_text(WALL, **divided)).fs)


@pytest.mark.parametrize(
    ("code", "static", "seismic", "stage"),
    [("gec7-asd", 1.5, 1.1, 1.25), ("gec7-lrfd", 1 / 0.65, 1 / 0.9, 1.25), ("ec7-da3", 1, 1, 1)],
)
def test_each_case_needs_its_own_factor(read_text, code, static, seismic, stage):
    section = read_text(WALL, **NOMINAL, **EUROCODE, **QUAKE, CODE=code)
    checks = snailpy.checklist(section, only=["overall", "stages"]).checks
    names = ("Overall stability", "Overall stability, earthquake", "Worst stage")
    assert [checks[name].required for name in names] == approx([static, seismic, stage])


def test_the_sand_wall_by_gec7_is_lower_than_by_snail():

    assert snailpy.analyse(example("sand-cut", CODE="gec7-asd")).fs == approx(1.385, abs=5e-4)
