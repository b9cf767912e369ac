import json
import math
from pathlib import Path

import pytest
from pytest import approx

import snailpy
from snailpy.checks import formulas
from tests.support.examples import deck, example, random_section

HEADING = "load (kN),time (min),movement (mm)\n"


@pytest.mark.parametrize("seed", range(15))
def test_any_section_gives_whole_checks_that_fit_the_page(seed):
    found = snailpy.checklist(random_section(seed))
    assert max(map(len, snailpy.to_text(found).splitlines())) <= 80
    assert not any(math.isnan(check.factor) for check in found.checks.values())
    assert found.not_checked


def test_english_equals_metric(read_text):
    section = example("sand-cut", KH=0.1, PKH=0.5, KS=50, PLAT=300, I1=10)
    metric, english = (
        snailpy.checklist(read_text(snailpy.deck_text(section, u))) for u in ("metric", "english")
    )
    for name, check in metric.checks.items():
        assert english.checks[name].factor == approx(
            check.factor, rel=0.02 if "stage" in name else 1e-9
        )


def test_the_block_in_an_earthquake_equals_the_hand_calculation():
    found = snailpy.checklist(example("sand-cut", KH=0.2, PHI1=30, BLOCK=8), only=["external"])
    resistance, thrust = 2 / 3 * 5 * 8 + 1520 * math.tan(math.radians(30)), 0.4733 * 19 * 50
    assert found.checks["Sliding, earthquake"].factor == approx(
        resistance / (thrust + 304), rel=1e-3
    )
    moment = 950 / 3 * 10 / 3 + (thrust - 950 / 3) * 6 + 304 * 5
    assert found.checks["Overturning, earthquake"].demand == approx(moment, rel=1e-3)


def test_bearing_takes_a_weak_soil_under_a_crust():
    bearing = snailpy.checklist(example("riverbank"), only=["external"]).checks["Bearing"]
    assert bearing.capacity == approx(48 * 5.712, rel=1e-3)


def test_ground_with_no_active_state_is_listed_as_not_checked():
    found = snailpy.checklist(example("sand-cut", I1=35), only=["external", "nails"])
    assert "steeper than the friction angle" in found.not_checked[0]
    assert "could not be checked" in found.warnings[-1]


def test_transfer_length_and_shear():
    stiffness = 200e6 * math.pi * 0.032**4 / 64
    assert formulas.transfer_length(0.032, 0.1, 5e4) == approx((4 * stiffness / 5e3) ** 0.25)
    found = snailpy.checklist(example("sand-cut", LTR=400, PLAT=500), only=["nails"])
    assert found.checks["Bar bending"].demand == approx(0.32 * (500 * 0.15 * 0.4 / 2) * 0.4)


def test_the_command(cli):
    done = cli("checklist", deck("sand-cut"), "--json", "--set", "FSREQ=1.6", "-o", ".")
    first = json.loads(done.stdout)["checks"][0]
    assert (done.exit_code, first["factor"], first["required"]) == (
        1,
        approx(1.543, abs=0.001),
        1.6,
    )
    assert "FAIL: Wedge method" in done.stderr
    assert Path("sand-cut-checklist.png").exists()
    assert cli("checklist", deck("sand-cut"), "--only", "facing").exit_code == 2


@pytest.fixture
def pulled(tmp_path):
    def test(text, **changes):
        (tmp_path / "a.csv").write_text(text)
        section = example("sand-cut", **{"PTLEVEL": 2, "PTLB": 3} | changes)
        return snailpy.checklist(section, only=["bond"], pull_test=tmp_path / "a.csv")

    return test


def test_a_load_that_creeps_is_not_proved(pulled):
    found = pulled(
        "Time [s];Load [kN];Movement [mm]\n60;100;2,0\n600;100;2,5\n60;150;4\n6000;150;9\n"
    )
    assert found["pull_test"]["proved_load"] == 100
    assert found.checks["Creep per log cycle"].demand == approx(0.0025)
    assert not found.passed


@pytest.mark.parametrize(
    ("text", "changes", "message"),
    [
        ("1,2,3", {}, "need a heading"),
        ("load,time,movement\n1,2,3", {}, "a.csv:1: one load column with a known unit"),
        (HEADING + "10,1,x", {}, "a.csv:2: movement = 'x' is not a number"),
        (HEADING + "10,1,2,5", {}, "a decimal comma"),
        (HEADING + "10,5,2\n10,5,3", {}, "a.csv:3: the time does not increase"),
        (HEADING + "10,5,2\n10,,3\n10,5,9", {}, "a.csv:4: the time does not increase"),
        (HEADING + "10,5,2\n10,,3\n10,1,9", {}, "a.csv:4: the time does not increase"),
        (HEADING, {}, "no reading under load"),
        (HEADING + "10,1,2", {"PTLEVEL": 9}, "from 1 to 7"),
        (HEADING + "10,1,2", {"PTLB": 9}, "PTLB is more"),
    ],
)
def test_bad_readings(pulled, text, changes, message):
    with pytest.raises(snailpy.InputError, match=message):
        pulled(text, **changes)
