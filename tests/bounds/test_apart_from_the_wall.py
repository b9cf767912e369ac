"""A kerb, a ditch, a far bank or a footing is reported apart, and the wall is still bounded."""

import math
from functools import cache

import pytest
from pytest import approx

import snailpy
from benchmarks.bounds import section_of
from snailpy.stability.bounds.bracket import Bracket
from snailpy.stability.governing import governing
from snailpy.stability.study import Study
from tests.support.walls_in_sand import in_sand

pytestmark = pytest.mark.usefixtures("full_detail")

FRONT, BACK = [[-15, 0], [0, 0]], [[0.5, 5], [30, 5]]
GROUNDS = {
    "kerb": [[-15, -0.12], [-3, -0.12], [-3, 0], [0, 0], *BACK],
    "ditch": [*FRONT, [0.5, 5], [1, 5], [1.25, 4.75], [1.5, 4.75], [1.75, 5], [30, 5]],
    "far bank": [*FRONT, *BACK, [31.5, 6.5], [50, 6.5]],
}


def wall(ground, **more):
    return in_sand(
        ground=ground, rows=[4.3, 3.0, 1.7, 0.5], cohesion=0, length=4, spacing=1.5, **more
    )


@cache
def plain():
    return governing(wall([*FRONT, *BACK]).model)


@pytest.mark.slow
@pytest.mark.parametrize("name", GROUNDS)
def test_a_small_or_far_slope_decides_nothing(name):
    section = wall(GROUNDS[name])
    found = governing(section.model)
    assert found.mechanism.moves_the_wall
    assert found.fs == approx(plain().fs, rel=0.04)
    assert found.fs / 1.05 < found.proved_fs < found.fs
    ravelling = 0.01 if name == "kerb" else math.tan(math.radians(32))
    assert found.apart[0].fs == approx(ravelling)
    assert found.warnings[0].startswith("apart from the wall")
    assert "the proof holds it" in found.proof.assumptions[0]
    assert snailpy.analyse(section).left_out.fs > found.proved_fs


@pytest.mark.slow
def test_a_footing_that_fails_in_bearing_decides_nothing():
    found = governing(wall([*FRONT, *BACK], loads=[{"from": 14, "to": 15, "pressure": 200}]).model)
    assert [each.failure for each in found.apart] == ["bearing"]
    assert found.apart[0].fs < 0.9 * found.fs
    assert found.fs / 1.05 < found.proved_fs < found.fs == approx(plain().fs, rel=0.04)


def test_a_large_slope_over_the_wall_still_governs():
    found = governing(wall([*FRONT, [0.5, 5], [8, 5], [11, 7], [30, 7]]).model)
    assert found.fs == approx(math.tan(math.radians(32)) / (2 / 3))
    assert found.fs / 1.05 < found.proved_fs <= found.fs
    assert found.apart == ()


@pytest.mark.parametrize("ground", [[*FRONT, *BACK], GROUNDS["kerb"]], ids=["plain", "kerb"])
def test_stresses_that_pass_a_mechanism_are_never_given_quietly(ground, monkeypatch):
    bracket = Study(wall(ground).model, required=1.2).bracket
    assert bracket.proves()
    monkeypatch.setattr(Bracket, "upper", 1.1)
    proof, why = bracket.proof()
    assert proof is None
    assert "a fault in snailpy" in why


def test_a_buried_line_load_is_not_driven_in_like_a_knife():
    """Well inside the sliding block, it weighs on the wall as a narrow strip of the same force."""
    ground = [*FRONT, *BACK]
    line = {"at": 1.5, "force": 60, "depth": 1}
    strip = {"from": 1.2, "to": 1.8, "pressure": 100, "depth": 1}
    by_line, by_strip = (Study(wall(ground, loads=[x]).model).by_searches for x in (line, strip))
    assert by_line == approx(by_strip, rel=0.02)


@pytest.mark.slow
@pytest.mark.parametrize("seed", [43, 49, 57])
def test_holding_a_footing_does_not_lift_the_proof_over_a_mechanism(seed):
    """In each of these a load fails in bearing on the path of the wall's own worst mechanism."""
    study = Study(section_of(seed))
    study.stability()
    assert 0.8 * study.bracket.upper < study.bracket.lower < study.bracket.upper
