import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import snailpy
from snailpy import walls
from snailpy.walls import (
    Backfill,
    Counterfort,
    EarthPressure,
    Earthquake,
    Front,
    Layer,
    LineLoad,
    SheetPile,
    Tie,
)
from snailpy.walls.earth_pressure import trial_wedge
from tests.support.walls import BLOCK, one_soil, wall_example, wedge_by_force_polygon

phis, shares = st.floats(15, 45), st.floats(0, 0.9)


def pressure(**fields):
    return walls.analyse(EarthPressure(**{"height": 6} | fields))["backfill"]


@given(phis, shares)
def test_coulomb_equals_rankine_and_mononobe_okabe(phi, share):
    assert walls.coulomb(phi) == approx(math.tan(math.radians(45 - phi / 2)) ** 2)
    assert walls.coulomb(phi, share * phi, 0, share * phi) == approx(
        walls.rankine(phi, share * phi)
    )
    assert walls.mononobe_okabe(phi, 0, 0, share * phi, 10, 5) == walls.coulomb(
        phi, share * phi, 10, 5
    )


@given(phis, shares, shares)
def test_the_trial_wedge_equals_coulomb_and_rankine(phi, rough, steep):
    backfill = one_soil(18, phi, slope=steep * phi, surcharge=12)
    for friction, theory in ((rough * phi, "coulomb"), (steep * phi, "rankine")):
        wall = EarthPressure(
            height=6, backfill=backfill, theory="trial-wedge", wall_friction=friction
        )
        other = pressure(
            backfill=backfill, theory=theory, wall_friction=friction * (theory == "coulomb")
        )
        assert trial_wedge(wall)[0] == approx(other["thrust"], rel=1e-7)


@given(st.floats(28, 42), st.floats(0, 20), st.floats(-10, 15), st.floats(0, 10), st.floats(0, 0.2))
def test_mononobe_okabe_equals_a_search_of_planes(phi, delta, back, slope, kh):
    fields = {"theory": "coulomb", "wall_friction": delta, "back_angle": back}
    seismic = pressure(
        backfill=one_soil(18, phi, slope=slope), earthquake=Earthquake(kh=kh, kv=0.1), **fields
    )
    assert seismic["thrust"] == approx(
        wedge_by_force_polygon(phi, delta, back, slope, kh, 0.1), rel=1e-5
    )
    loaded = pressure(backfill=one_soil(18, phi, slope=slope, surcharge=15), **fields)
    assert loaded["thrust"] == approx(
        wedge_by_force_polygon(phi, delta, back, slope, surcharge=15), rel=1e-5
    )


@pytest.mark.parametrize("distance", [0.5, 3, 5, 30])
def test_a_line_load_counts_only_on_the_wedge(distance):
    angles = np.radians(np.linspace(30.001, 89.999, 400_001))
    widths = 6 / np.tan(angles)
    expected = ((54 * widths + 80 * (widths >= distance)) * np.tan(angles - math.pi / 6)).max()
    found = pressure(
        backfill=one_soil(18, 30),
        theory="trial-wedge",
        line_load=LineLoad(force=80, distance=distance),
    )
    assert found["thrust"] == approx(expected, rel=1e-4)
    assert 0 < found["line_of_action"] < 6


def test_cohesion_and_the_tension_crack():
    clay, root = one_soil(18, 20, 15), math.tan(math.radians(35))
    crack = 2 * 15 / (18 * root)
    found = pressure(backfill=clay)
    assert (found["crack_depth"], found["unsupported_height"]) == approx((crack, 2 * crack))
    assert found["thrust"] == approx(18 * root**2 * (6 - crack) ** 2 / 2)
    assert found["line_of_action"] == approx((6 - crack) / 3)
    filled = pressure(backfill=replace(clay, water_in_crack=True))
    assert filled["thrust"] - found["thrust"] == approx(9.81 * crack**2 / 2)


def test_at_rest_and_passive_with_water():
    wet = one_soil(20, 30, water_depth=2)
    effective = 40 + 160 + 10.19 * 8
    assert pressure(backfill=wet, theory="at-rest")["thrust"] == approx(effective / 2 + 9.81 * 8)
    assert pressure(backfill=wet, theory="passive")["thrust"] == approx(3 * effective + 9.81 * 8)


@pytest.mark.parametrize("name", ["cantilever", "gravity", "sheet-pile", "anchored-pile"])
def test_splitting_a_layer_changes_nothing(name):
    wall = wall_example(name)
    (soil,) = wall.backfill.soil
    split = replace(
        wall, backfill=replace(wall.backfill, soil=(replace(soil, thickness=2.2), soil))
    )
    whole, parts = (walls.analyse(each).parts[-1] for each in (wall, split))
    assert [f.value for f in parts.figures] == approx([f.value for f in whole.figures])


def test_a_drowned_wall_equals_a_buoyant_one():
    tee = replace(
        wall_example("cantilever"),
        backfill=one_soil(20, 32, water_depth=0),
        front=Front(water_depth=0),
    )
    buoyant = replace(tee, unit_weight=23.5 - 9.81, backfill=one_soil(20 - 9.81, 32), front=None)
    wet, dry = (walls.analyse(each)["stability"] for each in (tee, buoyant))
    for name in ("vertical", "horizontal", "eccentricity"):
        assert wet[name] == approx(dry[name])


def test_passive_resistance():
    checks = walls.analyse(replace(BLOCK, front=Front(height=1))).checks
    friction, thrust = 288 * math.tan(math.radians(30)), 160 / 3
    assert (checks["Sliding"].factor, checks["Sliding"].required) == approx(
        (friction / thrust, 1.5)
    )
    assert checks["Sliding, with passive"].factor == approx((friction + 30) / thrust)
    assert checks["Overturning, with passive"].capacity == approx(288 * 1.5 + 10)


def test_counterforts_without_gaps_are_a_solid_wall():
    outline = [(0, 0), (3, 0), (3, 0.5), (1, 0.5), (1, 4), (0, 4)]
    ribs = Counterfort(outline=[(1, 0.5), (3, 0.5), (3, 4), (1, 4)], thickness=2, spacing=2)
    ribbed, solid = (
        walls.analyse(w).checks for w in (replace(BLOCK, outline=outline, counterfort=ribs), BLOCK)
    )
    assert [c.factor for c in ribbed.values()] == approx([c.factor for c in solid.values()])


def test_a_sloping_backfill_rises_over_the_heel():
    wall = replace(wall_example("cantilever"), backfill=one_soil(17, 40, slope=20))
    rise = 1.75 * math.tan(math.radians(20))
    thrust = 0.2504 * 17 * (5.4 + rise) ** 2 / 2
    weight = 23.5 * 2.7 + 17 * 1.75 * (5 + rise / 2)
    assert walls.analyse(wall)["stability"]["vertical"] == approx(
        weight + thrust * math.sin(math.radians(20)), rel=1e-4
    )


def test_a_wall_that_topples_has_no_bearing():
    check = walls.analyse(
        replace(BLOCK, outline=[(0, 0), (0.5, 0), (0.5, 4), (0, 4)], allowable_bearing=300)
    ).checks["Bearing"]
    assert (check.factor, check.passed) == (0, False)


def test_bending_of_a_cantilever_pile_equals_the_closed_form():
    found = walls.analyse(SheetPile(height=4, backfill=one_soil(18, 30)))["pile"]
    z = 4 / (math.sqrt(1.5 * 3) - 1)
    assert found["bending_moment"] == approx(18 * ((4 + z) ** 3 / 3 - 1.5 * z**3) / 6)
    assert found["bending_depth"] == approx(4 + z)


def test_an_anchored_piles_bending_and_its_factor_for_the_found_embedment():
    wall = SheetPile(height=8, backfill=one_soil(18, 30), tie=Tie(depth=1, spacing=2))
    found = walls.analyse(wall)["pile"]
    z = math.sqrt(found["tie_force"] / 3)
    assert found["bending_moment"] == approx(found["tie_force"] * (z - 1) - z**3)
    assert walls.analyse(replace(wall, embedment=found["embedment"]))["pile"]["factor"] == approx(2)


@pytest.mark.parametrize(
    ("wall", "message"),
    [
        (SheetPile(height=4, backfill=one_soil(18, 8)), "never balances"),
        (
            SheetPile(
                height=2, backfill=one_soil(18, 40, water_depth=9), front=Front(water_depth=0)
            ),
            "nothing pushes",
        ),
        (
            SheetPile(
                height=6, backfill=one_soil(18, 35), tie=Tie(depth=5.9, spacing=1), embedment=0.1
            ),
            "tie is under",
        ),
        (replace(BLOCK, earthquake=Earthquake(kh=0.7)), "steeper than the friction angle"),
        (replace(BLOCK, outline=[(0, 0), (2, 0), (3, 4), (1, 4)]), "try coulomb"),
        (
            replace(
                BLOCK,
                backfill=Backfill(soil=[Layer(unit_weight=9, friction_angle=30)], water_depth=1),
            ),
            "lighter than water",
        ),
    ],
)
def test_what_has_no_answer_is_named(wall, message):
    with pytest.raises(snailpy.InputError, match=message):
        walls.analyse(wall)
