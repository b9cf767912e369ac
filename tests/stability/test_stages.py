import math
from dataclasses import replace

import pytest
from pytest import approx

import snailpy
from snailpy.stability.lifts import lifts
from tests.support.examples import SMALL, example
from tests.support.walls_in_sand import in_sand


def stages(section):
    return snailpy.checklist(section, only=["stages"])


def test_a_stage_is_the_wall_above_its_floor_without_its_own_nail(read_text):
    x0, y0 = 1.65 * math.tan(math.radians(8)), 1.65  # 6 m less 0.75, two spacings and 0.6

    def wall(x, y, **more):
        below = {"XS1": -x, "YS1": 3 - y, "XS2": 30 - x, "YS2": 5 - y, "XL": 3 - x, "XR": 9 - x}
        soil = {"GAM2": 20, "PHI2": 34, "COH2": 12, "SIG2": 130, "PL": 12, "PR": 20}
        return read_text(SMALL, B=8, **below, **soil, **more)

    by_hand, found = wall(x0, y0, H=4.35, N=2), lifts(wall(0, 0, KH=0.2).model)
    assert [lift.section.height for lift in found] == approx([1.35, 2.85, 4.35, 6])
    assert [lift.open_height for lift in found] == approx([1.35, 1.5, 1.5, 1.65])
    third = replace(found[2].section, search=by_hand.model.search)
    assert snailpy.analyse(third).fs == approx(snailpy.analyse(by_hand).fs)


@pytest.mark.usefixtures("full_detail")
def test_lifts_in_clay_against_the_vertical_cut(read_text):
    """The first is a bare cut, γH/c = 3.83. A later one is stronger than a bare cut as deep."""
    found = stages(read_text(SMALL, H=3, N=2, PHI1=0, COH1=20))
    first, second = found["stages"].tables[0].rows
    assert first[3] == first[5] == approx(3.83 * 20 / (19 * 1.35), rel=0.01)
    assert 3.78 * 20 / (19 * 3) < second[5] < first[5]


def test_clean_sand_cannot_stand_open_and_the_remedies_are_named(read_text):
    found = stages(read_text(SMALL, COH1=0))
    assert not found.checks["Worst stage"].passed
    assert not found.checks["Open lift"].passed
    said = found.judgement.statement
    assert all(words in said for words in ("cannot stand open", "slots", "berm", "COHT"))
    assert "a shallower lift is no safer" in said


def test_a_shallower_lift_is_offered_only_where_it_helps(read_text):
    deep, shallow = (stages(read_text(SMALL, COH1=0, COHT1=2, OVERDIG=x)) for x in (0.6, 0.1))
    assert "A shallower lift" in deep.judgement.statement
    assert shallow["stages"].tables[0].rows[0][5] > 1.1 * deep["stages"].tables[0].rows[0][5]


def test_short_term_cohesion_holds_the_open_lift_and_nothing_else(read_text):
    sand, held, cohesive = (
        read_text(SMALL, **values) for values in ({"COH1": 0}, {"COH1": 0, "COHT1": 9}, {"COH1": 9})
    )
    rows, without, always = (
        stages(each)["stages"].tables[0].rows for each in (held, sand, cohesive)
    )
    assert [row[5] for row in rows] == approx([row[5] for row in always])
    assert [row[3] for row in rows[1:]] == approx([row[3] for row in without[1:]], rel=0.05)
    assert snailpy.analyse(held).fs == snailpy.analyse(sand).fs


def test_soldier_piles_carry_their_own_stages():
    found = stages(example("soldier-pile"))
    assert list(found.checks) == ["Worst stage"]
    assert found.checks["Worst stage"].advisory
    assert "piles carry" in " ".join(found.not_checked)


@pytest.mark.parametrize("last", [0, 0.04])
def test_a_last_lift_of_next_to_no_height_does_not_stand_open(last):
    found = stages(in_sand([[-9, 0], [0, 0], [0, 3], [9, 3]], [2.2, 0.6, last], cohesion=15))
    assert found.passed
    assert [row[4] is None for row in found["stages"].tables[0].rows] == [False, False, True]
