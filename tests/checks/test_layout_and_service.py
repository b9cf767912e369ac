"""Layout, clearances, movement, corrosion and load tests against hand figures, in m, kN and kPa."""

import random
from dataclasses import replace
from math import cos, inf, pi, radians, sin, tan

import numpy as np
import pytest
from pytest import approx

import snailpy
from snailpy.checks.facing.strength import detailing
from snailpy.checks.nails.clearance import longest_allowed
from snailpy.checks.nails.layout import layout_limits
from snailpy.model.loads import LineLoad
from snailpy.model.site import Zone
from tests.support.examples import ROOT, SMALL
from tests.support.topics import run_topics

FOOT = 0.3048


@pytest.fixture
def checked(read_text):
    return lambda topic, **changes: run_topics(read_text(SMALL, **changes), topic)


def test_layout_limits(checked):
    own = {"SH(2)": 1.8, "SV(3)": 1.7, "SV(4)": 1.1, "AL(1)": 8, "LE(4)": 4, "D(3)": 40}
    checks = checked("layout", **own).checks
    assert {name: (check.demand, check.capacity) for name, check in checks.items()} == {
        "Greatest spacing": approx((1.8, 6.5 * FOOT)),
        "Area for each nail": approx((1.8 * 1.5, 42 * FOOT**2)),
        "First row": approx((0.75, 3.5 * FOOT)),
        "Last row": approx((0.95, 3 * FOOT)),
        "Grout cover": approx((0.0254, 0.055)),
        "Least spacing": approx((4 * FOOT, 1.1)),
        "Least dip": (10, 8),
        "Greatest dip": (15, 20),
        "Least length/height": approx((0.6, 5.5 / 6)),
        "Greatest length/height": approx((5.5 / 6, 1.2)),
    }


@pytest.mark.parametrize(
    ("changes", "passed"),
    [
        ({"SH": 2.1}, True),
        ({"SH": 2.1, "CODE": "gec7-asd"}, False),
        ({"SH": 2, "CODE": "gec7-asd"}, True),
        ({"SH": 1, "AL": 25, "LE": 3, "CODE": "gec7-lrfd"}, True),
    ],
)
def test_only_the_hard_limits_decide_and_only_under_gec7(checked, changes, passed):
    assert checked("layout", **changes).passed == passed


def test_columns_of_layouts_get_the_verdicts_of_single_ones():
    changes = {"AMI": 0.01, "ABI": 0.2, "SV1": 2, "SV": 4.5}
    section = snailpy.read(ROOT / "tests/support/station-cut.deck", overrides=changes)
    section, rng = section.model, np.random.default_rng(1)
    ranges = {
        "length": (3, 12),
        "horizontal_spacing": (0.3, 3.5),
        "inclination": (5, 25),
        "bar_diameter": (0.02, 0.13),
    }
    columns = {name: rng.uniform(*limits, 25) for name, limits in ranges.items()}

    def checks(**values):
        each = replace(section, nails=tuple(replace(nail, **values) for nail in section.nails))
        return [*layout_limits(each), *detailing(each)]

    together = np.array([np.broadcast_to(check.passed_each, 25) for check in checks(**columns)])
    rows = ({name: float(column[k]) for name, column in columns.items()} for k in range(25))
    assert together.T.tolist() == [[check.passed for check in checks(**row)] for row in rows]
    assert sum(len(set(verdicts)) == 2 for verdicts in together) >= 9


def test_the_right_of_way_and_a_zone(checked, read_text):
    site = {"XROW": 5.8, "XZ1": 3, "XZ2": 4, "YZ1": -3, "YZ2": -1}
    way, zone, *_ = checked("layout", **site).checks.values()
    dip = radians(15)
    assert (way.demand, way.capacity, way.passed) == approx((6 * cos(dip) + 0.075, 5.8, False))
    assert (zone.demand, zone.capacity) == approx((0.075, 1.75 * cos(dip) - 4 * sin(dip)))
    assert (way.advisory, zone.advisory) == (False, False)
    section = read_text(SMALL, **site | {"YZ2": 1}).model
    longest = [longest_allowed(section, nail) for nail in section.nails]
    assert longest == approx([5.725 / cos(dip)] * 3 + [2.925 / cos(dip)], abs=1e-3)
    assert longest_allowed(read_text(SMALL).model, section.nails[0]) == inf


@pytest.mark.parametrize("seed", range(10))
def test_a_nail_passes_at_its_longest_and_fails_past_it(read_text, seed):
    rng, section = random.Random(seed), read_text(SMALL).model
    corners = tuple((rng.uniform(1, 9), rng.uniform(-2, 6)) for _ in range(3))
    section = replace(section, right_of_way=8.0, keep_out=(Zone(name="pipe", outline=corners),))

    def passes(nail, length):
        alone = replace(section, nails=(replace(nail, length=length),))
        return run_topics(alone, "layout").passed

    for nail in section.nails:
        longest = longest_allowed(section, nail)
        assert passes(nail, longest)
        assert not passes(nail, longest + 0.01)


@pytest.mark.parametrize(
    ("changes", "divisor", "reach"),
    [
        ({}, 500, 1.25),
        ({"PHI1": 27}, 333, 1.5),
        ({"GROUND": 1, "B": 10}, 1000, 0.8 * (1 - tan(radians(10)))),
        ({"CODE": "ec7-da3", "FSPULL": 1.5, "FSBAR": 1.2, "FSHEAD": 1.5}, 500, 1.25),
    ],
)
def test_movement(checked, changes, divisor, reach):
    part = checked("service", **changes)["movement"]
    assert (part["movement"], part["reach"]) == approx((6 / divisor, 6 * reach))
    assert ("assumed" in part.notes[0], part.checks) == ("GROUND" not in changes, [])


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"LE": 4}, "shorter than 0.7 H"),
        ({"FSREQ": 1.35}, "F is under 1.5"),
        ({"XL": 0, "XR": 5, "PL": 30, "PR": 30}, "surcharge"),
    ],
)
def test_a_limit_on_movement_decides_and_says_when_the_rule_does_not_hold(checked, changes, reason):
    found = checked("service", MOVE=10, **changes)
    assert (found.checks["Movement"].factor, found.passed) == approx((10 / 12, False))
    assert reason in found.warnings[0]
    assert checked("service", MOVE=12).warnings == []


@pytest.mark.parametrize(("x", "warned"), [(7.4, True), (7.6, False)])
def test_a_footing_within_the_reach_is_warned_of(read_text, x, warned):
    section = replace(read_text(SMALL).model, loads=(LineLoad(x=x, force=10),))
    assert bool(run_topics(section, "service").warnings) == warned


MILD = {"PH": 7, "RESIST": 3100, "SULF": 190, "CHLOR": 90, "ORGAN": 0.9}
HARSH = [{"PH": 5}, {"PH": 10}, {"RESIST": 3000}, {"SULF": 200}, {"CHLOR": 100}, {"ORGAN": 1}]


@pytest.mark.parametrize(
    ("tests", "ground"),
    [
        (MILD, "non-aggressive"),
        ({"PH": 7, "RESIST": 5000, "ORGAN": 0.5}, "non-aggressive"),
        ({"PH": 7, "RESIST": 4900, "ORGAN": 0.5}, "untested"),
        ({}, "untested"),
        *((MILD | one, "aggressive") for one in HARSH),
    ],
)
def test_corrosion(checked, tests, ground):
    found = checked("service", PROTECT=2, **tests)
    assert found["corrosion"].tables[0].rows[0][0] == ground
    assert found.passed == (ground == "non-aggressive")


def test_protection_decides_only_if_given_for_a_permanent_wall(checked):
    assert checked("service", PROTECT=3).checks["Corrosion protection"].passed
    assert checked("service").checks == checked("service", PROTECT=1, TEMP=1).checks == {}
    assert "sacrificial steel" in checked("service", PROTECT=1, **MILD).warnings[0]


@pytest.mark.parametrize(("changes", "bond"), [({"CODE": "gec7-asd"}, 100), ({"FLAGT": 1}, 150)])
def test_load_tests(checked, changes, bond):
    lower = {"NS": 2, "GAM2": 19, "PHI2": 30, "COH2": 0, "SIG2": 30}
    lower |= {"XS1": 0, "YS1": 0, "XS2": 9, "YS2": 0}
    first, second = checked("service", **lower, **changes)["tests"].tables[0].rows
    rate, bar = pi * 0.15 * bond, 0.9 * 420e3 * pi * 0.0125**2
    bonded = bar / rate // 0.1 / 10
    load = rate * bonded
    assert first == approx(
        ("1", 0.025, 0.15, rate, bar / rate, bonded, load, load / 8, 0.75 * load)
    )
    # The lowest nail has 6 - 0.75 / sin 15 = 3.102 m in the second soil.
    assert second[4:7] == approx((bar / (0.3 * rate), 3.1, 0.3 * rate * 3.1))
