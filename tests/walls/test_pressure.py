"""Pressure diagrams against hand sums: clay, cracks, water, falling ground and earthquakes."""

import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import example, given
from hypothesis import strategies as st
from pytest import approx

import snailpy
from snailpy import walls
from snailpy.walls import Backfill, EarthPressure, Earthquake, Front, Layer, LineLoad
from snailpy.walls.coefficients import smooth_passive
from tests.support.walls import BLOCK, cos, one_soil, rows, seismic_k, sin, tan, warned

SAND = Layer(unit_weight=18, friction_angle=30)
CLAY = Layer(unit_weight=18, friction_angle=0, cohesion=40)


def diagram(backfill, **fields):
    return walls.analyse(EarthPressure(**{"height": 6, "backfill": backfill} | fields))


def under(*layers, **others):
    """Backfill of (thickness, soil) pairs."""
    return Backfill(soil=[replace(soil, thickness=size) for size, soil in layers], **others)


def bands(part, *columns):
    return [value for row in rows(part.tables[0], *columns) for value in row]


def test_each_cell_of_a_layered_diagram():
    lower = Layer(unit_weight=19, saturated_weight=21, friction_angle=20, cohesion=5)
    ground = under((2, SAND), (None, lower), surcharge=12, water_depth=3)
    found = diagram(ground, water_weight=10)["backfill"]
    k = tan(35) ** 2
    p2, p3, p6 = (k * stress - 10 * tan(35) for stress in (48, 67, 100))
    assert bands(found, "kind", "top", "bottom", "k", "upper", "lower") == approx(
        [
            *("soil", 0, 2, 1 / 3, 4, 16),
            *("soil", 2, 3, k, p2, p3),
            *("soil", 3, 6, k, p3, p6),
            *("water", 3, 6, None, 0, 30),
        ]
    )
    assert bands(found, "force", "height")[-2:] == approx([45, 1])
    assert found["thrust"] == approx(20 + (p2 + p3) / 2 + 1.5 * (p3 + p6) + 45)


def test_water_presses_square_to_a_leaning_back():
    ground = one_soil(20, 30, water_depth=2)
    found = diagram(ground, theory="coulomb", back_angle=15, wall_friction=10)["backfill"]
    soil = walls.coulomb(30, 10, 15) * (200 + 10.19 * 8)
    assert found["horizontal"] == approx(soil * cos(25) + 9.81 * 8)
    assert found["vertical"] == approx(soil * sin(25) + 9.81 * 8 * tan(15))


def test_a_surcharge_closes_the_crack():
    found = diagram(one_soil(18, 0, 40, surcharge=26))["backfill"]
    assert (found["crack_depth"], found["unsupported_height"]) == approx((3, 6))
    closed = diagram(one_soil(18, 0, 0.25, surcharge=26))["backfill"]
    assert (closed["crack_depth"], closed["unsupported_height"]) == (0, 0)


@pytest.mark.parametrize(("water_depth", "height"), [(3.9, None), (4, 4)])
def test_the_unsupported_height_is_given_only_for_dry_soil(water_depth, height):
    found = diagram(one_soil(20, 0, 20, water_depth=water_depth))["backfill"]
    assert found["unsupported_height"] == height


def test_clay_that_stands_alone_has_no_line_of_action():
    found = diagram(one_soil(18, 0, 90))
    assert [found["backfill"][key] for key in ("thrust", "line_of_action", "crack_depth")] == [
        0,
        None,
        6,
    ]
    assert warned(found, "backfill.soil[1] gives no pressure")


@pytest.mark.parametrize("water_depth", [None, 3, 1.5])
def test_water_fills_a_crack_under_sand(water_depth):
    ground = under((1, SAND), (None, CLAY), water_depth=water_depth)
    dry, filled = (
        diagram(replace(ground, water_in_crack=flag))["backfill"]["thrust"]
        for flag in (False, True)
    )
    table = water_depth or 6
    foot = min(80 / 18 if not water_depth else table + (80 - 18 * table) / 8.19, 6)
    from_table = max(foot - table, 0)
    assert filled - dry == approx(9.81 * ((foot - 1) ** 2 - from_table**2) / 2)


def test_a_crack_runs_on_through_clays_and_starts_again_under_sand():
    ground = under((0.5, CLAY), (1, CLAY), (1, SAND), (None, CLAY), water_in_crack=True)
    found = diagram(ground, height=4)["backfill"]
    water = [
        row[1:] for row in rows(found.tables[0], "kind", "upper", "lower") if row[0] == "water"
    ]
    assert np.array(water) / 9.81 == approx(np.array([(0, 0.5), (0.5, 1.5), (0, 1.5)]))


def test_a_crack_under_the_water_table_is_already_full():
    found = diagram(under((1, SAND), (None, CLAY), water_depth=0.5, water_in_crack=True))
    assert warned(found, "backfill.water_in_crack is not used")


@given(
    st.floats(0, 40),
    st.floats(0, 60),
    st.floats(0, 120),
    st.floats(0, 5),
    st.booleans(),
)
@example(0, 60, 0, 5, True)
@example(0, 90, 60, 2.5, True)
@example(0, 90, 0, 1, True)
def test_a_checked_wall_takes_the_greatest_of_clay_minimum_and_crack_water(phi, c, q, table, fills):
    clay = Layer(unit_weight=19, friction_angle=phi, cohesion=c)
    ground = under((0.7, clay), (None, clay), surcharge=q, water_depth=table, water_in_crack=fills)
    found = walls.analyse(replace(BLOCK, backfill=ground))["stability"]
    z = (np.arange(40_000) + 0.5) / 10_000
    pore, k = 9.81 * np.maximum(z - table, 0), tan(45 - phi / 2) ** 2
    stress = q + 19 * z - pore
    bell = k * stress - 2 * c * math.sqrt(k)
    pressure = np.maximum(bell, min(k, 0.25) * stress) + pore
    if fills:
        pressure = np.where(bell < 0, np.maximum(pressure, 9.81 * z), pressure)
    assert found["horizontal"] == approx(4 * pressure.mean(), rel=1e-4)
    uplift = 9.81 * max(4 - table, 0) * 3
    assert found["overturning_moment"] == approx(4 * (pressure * (4 - z)).mean() + uplift, rel=1e-4)


def test_the_crack_ends_at_the_first_pressure():
    found = diagram(under((5, CLAY), (None, SAND)))
    assert (found["backfill"]["crack_depth"], found.warnings) == (approx(80 / 18), ())
    assert "crack_depth" not in [each.key for each in diagram(one_soil(18, 30))["backfill"].figures]


def test_the_last_layer_goes_on_down():
    short = Backfill(soil=[replace(SAND, thickness=1)])
    found = diagram(short, front=Front(height=2))
    assert (found["backfill"]["thrust"], found["front"]["thrust"]) == approx((108, 108))


def test_water_in_front_is_in_both_diagrams():
    found = diagram(one_soil(20, 30), front=Front(height=6, water_depth=0), water_weight=10)
    assert (found["backfill"]["thrust"], found["front"]["thrust"]) == approx((240, 720))


def test_the_minimum_pressure_is_said():
    found = walls.analyse(replace(BLOCK, backfill=one_soil(18, 0, 40)))
    assert bands(found["pressure"], "kind", "k", "force") == approx(["minimum", 0.25, 36])
    assert warned(found, "a minimum pressure governs in backfill.soil[1], and gives 36 kN/m")


@given(st.floats(20, 45), st.floats(0.05, 0.9))
def test_falling_ground_resists_as_its_weakest_plane_wedge(phi, share):
    slope = -share * phi
    found = diagram(one_soil(18, phi), front=Front(height=2, slope=slope, surcharge=5))["front"]
    planes = np.radians(np.linspace(slope + 1e-4, 90 - phi - 1e-4, 40_001))
    weights = (18 * 2 / 2 + 5) * 2 / (np.tan(planes) - tan(slope))
    least = (weights * np.tan(planes + math.radians(phi))).min()
    assert (found["horizontal"], found["vertical"]) == approx((least, 0), rel=1e-6)


def test_the_front_takes_the_backfills_layers_at_the_same_depths():
    ground = under((3, CLAY), (1.5, SAND), (None, replace(SAND, friction_angle=20, cohesion=5)))
    found = diagram(ground, front=Front(height=2))
    k = tan(55) ** 2
    passive = 3 * 9 * 0.5 / 2 + (k * 22.5 + 10 * tan(55)) * 1.5
    assert found["front"]["thrust"] == approx(passive)
    assert found["front"]["net"] == approx(found["backfill"]["horizontal"] - passive)


def test_the_fronts_own_layers_start_at_its_surface():
    front = Front(height=2, soil=under((0.5, SAND), (None, CLAY)).soil)
    found = diagram(one_soil(18, 35), front=front)["front"]
    assert found["thrust"] == approx(3 * 9 * 0.5 / 2 + (22.5 + 80) * 1.5)


def test_rising_ground_in_front_takes_rankines_pressure_without_cohesion():
    found = diagram(one_soil(18, 30, 9), front=Front(height=2, slope=10))
    assert found["front"]["horizontal"] == approx(2.775 * 36 * cos(10), rel=1e-4)
    assert found["front"]["line_of_action"] == approx(2 / 3)
    assert warned(found, "backfill.soil[1].cohesion is ignored in front of the wall")


@pytest.mark.parametrize("kv", [0.15, -0.15])
def test_an_earthquake_on_partly_submerged_ground(kv):
    soil = Layer(unit_weight=18, saturated_weight=21, friction_angle=36)
    ground = Backfill(soil=[soil], water_depth=2, surcharge=10, slope=5)
    found = diagram(ground, earthquake=Earthquake(kh=0.1, kv=kv), water_weight=10)["backfill"]
    above, submerged, static = (
        seismic_k(36, 5, 0, 5, *quake) for quake in ((0.1, kv), (0.1 * 21 / 11, kv), (0, 0))
    )
    added = (above - static) * 28 * 2 + (submerged - static) * 68 * 4
    assert bands(found, "force", "height", "dip")[-3:] == approx([added, 3.6, 5], rel=1e-6)
    assert found["kae"] == approx(above / (1 - kv))


def test_free_water_pulls_with_westergaards_force():
    front = Front(height=1.5, water_depth=0.5)
    still, moving = (
        diagram(one_soil(20, 36), front=front, earthquake=quake)
        for quake in (None, Earthquake(kh=0.1))
    )
    # His parabola is 7/8 kh gamma_w sqrt(h z).
    z = (np.arange(100_000) + 0.5) * 4 / 100_000
    parabola = 7 / 8 * 0.1 * 9.81 * np.sqrt(4 * z)
    force, height = 4 * parabola.mean(), 5.5 - (parabola * z).sum() / parabola.sum()
    assert bands(moving["front"], "force", "height")[-2:] == approx([-force, height], rel=1e-6)
    assert moving["front"]["horizontal"] == approx(still["front"]["horizontal"] - force)
    assert warned(moving, "not reduced for the earthquake")


def test_a_line_loads_share_and_where_it_acts():
    load = LineLoad(force=80, distance=1.2)
    fields = {"theory": "trial-wedge", "wall_friction": 12, "line_load": load}
    found = diagram(one_soil(18, 30, slope=8), **fields)["backfill"]
    planes = np.linspace(30.001, 80, 200_001)
    weights = 54 * 6 / (np.tan(np.radians(planes)) - tan(8)) + 80
    thrusts = weights * np.sin(np.radians(planes - 30)) / np.cos(np.radians(planes - 42))
    angle, share = planes[thrusts.argmax()], thrusts.max() - 324 * seismic_k(30, 12, 0, 8)
    top, bottom = 1.2 * (tan(30) - tan(8)), 1.2 * (tan(angle) - tan(8))
    assert found["wedge_angle"] == approx(angle, abs=1e-3)
    assert bands(found, "force", "height", "dip")[-3:] == approx(
        [share, 6 - top - (bottom - top) / 3, 12], rel=1e-5
    )


def test_the_critical_wedge_may_end_at_the_line_load():
    load = LineLoad(force=80, distance=5)
    found = diagram(one_soil(18, 30, slope=8), theory="trial-wedge", line_load=load)["backfill"]
    assert tan(found["wedge_angle"]) == approx(6 / 5 + tan(8))


@pytest.mark.parametrize(("distance", "carried"), [(1, True), (9, False)])
def test_a_line_load_beyond_the_wedge_is_named(distance, carried):
    load = LineLoad(force=10, distance=distance)
    found = diagram(one_soil(18, 30), theory="trial-wedge", line_load=load)
    assert len(found["backfill"].tables[0].rows) == 1 + carried
    assert warned(found, "line_load adds nothing") != carried


def test_the_coefficients_at_their_defaults_and_limits():
    assert walls.mononobe_okabe(30, 0.2) == approx(seismic_k(30, 0, 0, 0, 0.2))
    assert walls.coulomb(30, 30) == approx(seismic_k(30, 30, 0, 0))
    assert walls.mononobe_okabe(50, 0.2, back=-45) == approx(seismic_k(50, 0, -45, 0, 0.2))
    limit = 30 + 1e-10
    assert walls.rankine(30, limit) == approx(cos(30))
    assert walls.coulomb(30, slope=limit) == approx(0.75)
    assert smooth_passive(30, -limit) == approx(0.75)
    rough = diagram(one_soil(18, 30), theory="coulomb", wall_friction=30)
    assert rough["backfill"]["thrust"] == approx(324 * seismic_k(30, 30, 0, 0))


def test_a_trial_wedge_stays_dry_behind_water_and_says_so():
    found = diagram(one_soil(18, 30), theory="trial-wedge", front=Front(water_depth=2))
    assert found["backfill"]["thrust"] == approx(108)
    assert warned(found, "taken as dry for the trial wedge")


def test_light_fill_may_lie_above_the_water():
    foam = Layer(unit_weight=0.5, friction_angle=30)
    found = diagram(under((4, foam), (None, SAND), water_depth=4))["backfill"]
    assert found["thrust"] == approx((4 + 4 + 8.19 * 2) / 3 + 9.81 * 2)
    with pytest.raises(snailpy.InputError, match=r"backfill.soil\[1\] is lighter than water"):
        diagram(under((4, foam), (None, SAND), water_depth=3.9))


@pytest.mark.parametrize(
    "arguments",
    [
        (30, 0, 0, 0, 0, -31),
        (30, 0.2, 0, 0, 0, 20),
        (40, 0.3, 0, 35, 40, 0),
        (50, 0, 0, 0, -45, 0),
        (40, 0, 0, 0, 55, -35),
    ],
)
def test_a_wedge_without_equilibrium_is_refused(arguments):
    with pytest.raises(snailpy.InputError):
        walls.mononobe_okabe(*arguments)
