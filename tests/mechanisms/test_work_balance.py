"""Every reported mechanism is compatible, and fails at its F, by the slow twin's own sums."""

import pytest
from pytest import approx

from snailpy.stability.mechanisms import search
from snailpy.stability.mechanisms.limit_analysis import limit_analysis
from snailpy.stability.mechanisms.nodes import Detail
from snailpy.stability.mechanisms.results import NO_CRACK, Crack
from snailpy.stability.mechanisms.work_balance import work_balance
from snailpy.stability.results import Stability
from tests.support.examples import example, random_section
from tests.support.random_projects import random_project, read_project
from tests.support.twin import Twin
from tests.support.twin.work import Balance


@pytest.fixture(autouse=True)
def _some_refinement(monkeypatch):
    monkeypatch.setattr(search, "USUAL_DETAIL", Detail(grid_nodes=80, refinements=2))


def assert_proved(described, section, crack=NO_CRACK):
    twin, mechanisms = Twin(described), limit_analysis([section.model], crack).mechanisms
    assert any(mechanism.moves_the_wall for mechanism in mechanisms)
    for mechanism in (each for each in mechanisms if each.motion != "ravelling"):
        balance = Balance(twin, mechanism, crack.full)
        water, against_soil, want_of_dilation = balance.on_lines()
        parts = balance.on_blocks(), balance.of_loads(), water
        resisted = against_soil + balance.against_nails()
        assert max(balance.misfits()) < 1e-4
        assert want_of_dilation < (0.03 if mechanism.centre else 1e-6)
        assert sum(parts) == approx(resisted, abs=0.003 * sum(map(abs, parts)))
    return mechanisms


@pytest.mark.parametrize("seed", [2, 3, 13, 21])
def test_random_decks(seed):
    assert_proved(section := random_section(seed), section)


@pytest.mark.parametrize("seed", [1, 2, 3, 4])
@pytest.mark.slow
def test_random_projects(seed, tmp_path):
    assert_proved(tables := random_project(seed), read_project(tables, tmp_path))


@pytest.mark.parametrize("name", ["riverbank", "soldier-pile", "seismic-highway"])
def test_both_motions_are_found_with_a_pond_tiebacks_and_an_earthquake(name):
    mechanisms = assert_proved(section := example(name), section)
    assert {m.motion for m in mechanisms if m.moves_the_wall} == {"translation", "rotation"}


def test_a_rotation_that_overhangs_under_loads_and_water():
    loads = {"XL": 0.2, "XR": 6, "PL": 20, "PR": 40, "XW1": 0, "YW1": 0, "XW2": 3, "YW2": 7}
    section = example("sand-cut", N=4, SV=1.6, SV1=1.5, LE=14, PS=300, KH=0.05, **loads)
    turning = assert_proved(section, section)[0]
    assert max(x for x, _ in turning.surface) > turning.surface[-1][0] + 0.1
    found = Stability(method="", slip=turning, mechanisms=(turning,), section=section.model)
    assert work_balance(found)[0]["fs"] == approx(turning.fs, rel=0.005)


@pytest.mark.parametrize("full", [False, True])
def test_a_crack(full):
    section = example("bare-slope")
    cracked = assert_proved(section, section, Crack(3.0, full))
    assert any(line.is_crack for line in cracked[0].lines)
    assert cracked[0].fs < limit_analysis([section.model], NO_CRACK).fs


@pytest.mark.parametrize("batter", [0, 12])
def test_a_facing_that_parts_from_rock(batter):
    rock = {"NS": 2, "GAM2": 24, "PHI2": 40, "COH2": 300, "SIG2": 600}
    top = {"XS1": 0, "YS1": 2.5, "XS2": 10, "YS2": 2}
    section = example("sand-cut", B=batter, PD=30, PS=60, **rock, **top)
    assert all(each.partings for each in assert_proved(section, section)[:2])
