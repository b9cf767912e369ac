"""Stages, hand checks, sizing and design know every tier."""

import math

import pytest
from pytest import approx

import snailpy
from snailpy.stability.lifts import lifts
from snailpy.whole_wall.nail_table import schedule
from tests.support.projects import WALL, read
from tests.support.topics import sized_by_hand

# A tier of 4 m under one of 6 m, with a bench of 3 m.
TIERS = WALL.replace("[-10, 100], [0, 100]", "[-10, 96], [-3, 96], [-3, 100], [0, 100]").replace(
    "100.75 },", "100.75 },\n{ elevation = 99 },\n{ elevation = 97 },"
)
WET_AND_LOADED = {
    "water": "[[0, 100], [9, 103]]",
    "loads": "[{ from = 1, to = 9, pressure = 12, end_pressure = 20 }, { at = 3, force = 30 }]",
    "earthquake.kh": 0.1,
}
KA = math.tan(math.radians(45 - 32 / 2)) ** 2
REACH = 6 * math.cos(math.radians(15))


def test_each_tier_is_dug_from_its_crest_to_its_foot():
    stages = [lift.section for lift in lifts(read(TIERS).model)]
    assert [stage.toe[0] for stage in stages] == [3, 3, 3, 3, 0, 0]
    assert [stage.toe[1] for stage in stages] == approx([8.65, 7.15, 5.65, 4, 2.4, 0])
    assert [len(stage.nails) for stage in stages] == [0, 1, 2, 3, 4, 5]


def test_the_lower_block_carries_the_upper_tier():
    checks = snailpy.checklist(read(TIERS), only="external").checks
    weight, thrust = 19 * (4 * REACH + 6 * (REACH - 3)), KA * 19 * 10**2 / 2
    resistance = 2 / 3 * 5 * REACH + weight * math.tan(math.radians(32))
    assert checks["Sliding"].factor == approx(resistance / thrust)
    moment = 19 * (4 * REACH * REACH / 2 + 6 * (REACH - 3) * (REACH + 3) / 2)
    assert checks["Overturning"].factor == approx(moment / (thrust * 10 / 3))


def test_an_upper_tiers_block_is_that_of_the_same_wall_alone():
    alone, tiered = (
        snailpy.checklist(read(text, **WET_AND_LOADED), only="external").checks
        for text in (WALL, TIERS)
    )
    assert len(alone) == 8
    assert len(tiered) >= 14
    for name, check in alone.items():
        upper = tiered[f"{name}, tier 2"]
        assert (upper.demand, upper.capacity) == approx((check.demand, check.capacity))


def test_a_nails_load_is_from_the_foot_of_its_own_tier():
    (table,) = snailpy.checklist(read(TIERS), only="nails")["nails"].tables
    expected = [KA * 19 * 6 * 1.5 * 1.5] * 4 + [KA * 19 * 10 * 2 * 1.5] * 2
    assert [row[1] for row in table.rows] == approx(expected)


def test_sizing_covers_the_active_wedge_of_the_taller_lower_tier():
    """Its wedge is the wider, so the lower tier's top nail sets the length."""
    tall = TIERS.replace(", 96]", ", 88]").replace("[-3,", "[-9,")
    sized = sized_by_hand(read(tall))
    assert {nail.face for nail in sized.levels} == {0, 1}
    top = max(nail.head[1] for nail in sized.levels if nail.face == 0)
    inside = top * math.sin(math.radians(29)) / math.sin(math.radians(61 + 15))
    assert f"top nail needs {inside:.3g} m in the active wedge" in sized.notes[-1]


def test_a_design_nails_every_tier_and_its_file_gives_its_f():
    vary = {"nails.horizontal_spacing": [1.5], "SV": [1.5], "AL": [15], "D": [25]}
    vary["SV1"] = [0.75]
    section = read(TIERS, method="wedge", **{"soil.sand.short_term_cohesion": 20})
    best = snailpy.design(section, 1.4, vary=vary).best
    assert [nail.head[1] for nail in best.section.levels] == approx(
        [9.25, 7.75, 6.25, 4.75, 3.25, 1.75]
    )
    again = read(snailpy.project_text(best.section))
    assert snailpy.analyse(again).fs == approx(best.fs)
    assert best.fs >= 1.4
    assert again.model.method == "wedge"


def test_the_schedule_gives_elevations_in_full():
    part = schedule(read(TIERS.replace("105.25", "105.125")).model)
    assert part.tables[0].rows[0][1] == "105.125"
    assert "Levels 1 to 4: tier 2. Levels 5 to 6: tier 1." in part.notes[0]


@pytest.mark.parametrize(
    "vary",
    [
        {"nails.length": [5, 8], "soil.sand.cohesion": [0, 9]},
        {"SV": [1.2, 1.6], "PHI1": [28, 35], "LE(5)": [9]},
        {"rows[6].elevation": [96.5, 97.5], "earthquake.kh": [0, 0.1], "nails.corrosion": [4]},
        {"soil.sand.ru": [0, 0.3], "slope_behind": [0, 9], "wall_force": [-30]},
    ],
    ids=lambda vary: next(iter(vary)),
)
def test_a_sweeps_rows_are_the_runs_with_those_values(vary):
    for block in snailpy.sweep(read(TIERS), vary):
        for k, fs in enumerate(block.governing_fs):
            values = {name: float(column[k]) for name, column in block.values.items()}
            assert fs == approx(snailpy.analyse(read(TIERS, **values)).fs, rel=1e-9)
