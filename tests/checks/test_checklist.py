import json
import math
import re
from pathlib import Path

import pytest
from pypdf import PdfReader
from pytest import approx

import snailpy
from snailpy.checks import formulas
from tests.support.examples import SMALL, deck, example, random_section
from tests.support.topics import run_topics

pytestmark = pytest.mark.usefixtures("rough_polylines")


@pytest.mark.parametrize("seed", range(10))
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
            check.factor, rel=0.02 if name in ("Worst stage", "Open lift") else 1e-9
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
    found = run_topics(example("sand-cut", I1=35), "external")
    assert "steeper than the friction angle" in found.not_checked[0]
    assert "nailed block does not slide" in found.not_checked[0].proviso


def test_transfer_length_and_shear():
    stiffness = 200e6 * math.pi * 0.032**4 / 64
    assert formulas.transfer_length(0.032, 0.1, 5e4) == approx((4 * stiffness / 5e3) ** 0.25)
    found = run_topics(example("sand-cut", LTR=400, PLAT=500), "nails")
    assert found.checks["Bar bending"].demand == approx(0.32 * (500 * 0.15 * 0.4 / 2) * 0.4)


def test_the_command(cli):
    done = cli("checklist", deck("sand-cut"), "--json", "--set", "FSREQ=1.6", "-o", ".")
    first = json.loads(done.stdout)["checks"][1]
    assert (done.exit_code, first["factor"], first["required"]) == (
        1,
        approx(1.543, abs=0.001),
        1.6,
    )
    assert "Overall stability: F = " in done.stderr
    assert Path("sand-cut-checklist.png").exists()
    assert cli("checklist", deck("sand-cut"), "--only", "facing").exit_code == 2


@pytest.mark.parametrize(
    ("changes", "factors"),
    [({}, [1.5, 1.1, 1.25]), ({"FSREQ": 1.35, "FSQUAKE": 1.2, "FSSTAGE": 1.3}, [1.35, 1.2, 1.3])],
)
def test_required_factors_of_stability(read_text, changes, factors):
    section = read_text(SMALL, KH=0.1, N=1, **changes)
    found = snailpy.checklist(section, only=["overall", "stages"])
    assert [check.required for check in found.checks.values() if not check.advisory] == factors


@pytest.mark.slow
def test_the_packages_required_factors_and_quantities(read_text, tmp_path):
    section = read_text(SMALL, KH=0.1, SH=1.25, **{"LE(2)": 8})
    section = read_text(snailpy.deck_text(section, "english"))
    checks = snailpy.report(section, tmp_path / "a.pdf", full=True).checks
    rigorous = {name: check.required for name, check in checks.items() if "Bishop" in name}
    assert sorted(rigorous.items()) == list(zip(sorted(rigorous), (1.5, 1.1), strict=True))
    text = " ".join(" ".join(p.extract_text() for p in PdfReader(tmp_path / "a.pdf").pages).split())
    drilled = (3 * 6 + 8) / 1.25
    bar, hole = math.pi * 0.0125**2, math.pi * 0.075**2
    for label, value in {
        "Nails in 100 ft of wall": 4 * 30.48 / 1.25,
        "Drilled length": drilled,
        "Bar steel": 7850 * bar * drilled * 0.3048 / 0.45359237,
        "Grout": (hole - bar) * drilled / 0.3048**2,
    }.items():
        assert float(re.search(rf"{label} ([\d.]+)", text)[1]) == approx(value, rel=5e-4)
