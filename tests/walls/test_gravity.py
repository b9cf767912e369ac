"""Walls on a base against hand statics: keys, water, counterforts and earthquakes."""

import math
from dataclasses import replace

import pytest
from pytest import approx

import snailpy
from snailpy import walls
from snailpy.walls import (
    Backfill,
    Counterfort,
    Earthquake,
    Front,
    HakamArms,
    Layer,
    Required,
)
from tests.support.walls import (
    BLOCK,
    WALL_FILES,
    cos,
    one_soil,
    rows,
    seismic_k,
    sin,
    tan,
    wall_example,
    warned,
)

# A slab 4 by 0.5, and a stem from x = 1 to 1.5 that is 5 high: 48 kN/m at 2, and 54 at 1.25.
ABOVE_SLAB = [(4, 0.5), (1.5, 0.5), (1.5, 5), (1, 5), (1, 0.5), (0, 0.5)]
TEE = replace(BLOCK, outline=[(0, 0), (4, 0), *ABOVE_SLAB])
# With 225 kN/m of soil on the heel, at 2.75.
TEE_WEIGHT, TEE_MOMENT = 327, 96 + 67.5 + 618.75
KEYS = {
    0.25: [(0, -0.8), (0.5, -0.8), (0.5, 0), (4, 0), *ABOVE_SLAB],
    1.25: [(0, 0), (1, 0), (1, -0.8), (1.5, -0.8), (1.5, 0), (4, 0), *ABOVE_SLAB],
    3.75: [(0, 0), (3.5, 0), (3.5, -0.8), (4, -0.8), *ABOVE_SLAB],
}
SAND = Layer(unit_weight=20, friction_angle=30)
CLAY = Layer(unit_weight=19, friction_angle=0, cohesion=50)


def sums(wall):
    found = walls.analyse(wall)["stability"]
    names = "vertical", "horizontal", "resisting_moment", "overturning_moment"
    return [found[name] for name in names]


def sides_of(found, name):
    return found.checks[name].demand, found.checks[name].capacity


@pytest.mark.parametrize("x", KEYS)
def test_a_key_adds_weight_and_takes_both_pressures_down_to_its_foot(x):
    wall = replace(TEE, outline=KEYS[x], front=Front(height=1))
    found, weight = walls.analyse(wall), TEE_WEIGHT + 9.6
    assert sums(wall) == approx([weight, 250 / 3, TEE_MOMENT + 9.6 * x, 1250 / 9])
    assert found["stability"]["width"] == 4
    assert sides_of(found, "Sliding") == approx((250 / 3, weight * tan(30)))
    assert sides_of(found, "Sliding, with passive") == approx(
        (10 * 5.8**2 / 3, (weight + 20 * 2.8) * tan(30) + 30 * 1.8**2)
    )
    assert found.checks["Overturning, with passive"].capacity == approx(TEE_MOMENT + 9.6 * x + 10)
    assert found.warnings == ()


def test_a_key_under_water_and_a_slope():
    ground = one_soil(20, 30, slope=10, water_depth=4)
    front = Front(height=1, water_depth=4.5)
    wall = replace(TEE, outline=KEYS[3.75], backfill=ground, front=front, water_weight=10)
    wall = replace(wall, base_friction=15)
    found, rise, k = walls.analyse(wall), 2.5 * tan(10), walls.rankine(30, 10)

    def active(submerged):
        return k * (10 * (4 + rise) ** 2 + 20 * (4 + rise) * submerged + 5 * submerged**2)

    vertical = TEE_WEIGHT + 9.6 + 25 * rise + active(1) * sin(10) - 10 * 4 * 0.75 - 4
    horizontal = active(1.8) * cos(10) + 5 * 1.8**2 - 5 * 1.3**2
    passive = 3 * (2.5 + 10 * 1.3 + 5 * 1.3**2)
    assert sides_of(found, "Sliding, with passive") == approx(
        (horizontal, (vertical + 10 * 2.8) * tan(15) + passive)
    )


def test_a_key_slides_on_the_lighter_and_weaker_side():
    loose = Layer(unit_weight=19.5, friction_angle=29.5)
    wall = replace(TEE, outline=KEYS[3.75], front=Front(height=1, soil=[loose]))
    resistance = (TEE_WEIGHT + 9.6 + 19.5 * 2.8) * tan(29.5) + tan(59.75) ** 2 * 9.75 * 1.8**2
    assert walls.analyse(wall).checks["Sliding, with passive"].capacity == approx(resistance)


def test_a_key_behind_coulombs_back_takes_rankines_pressure():
    outline = [(0, 0), (2, 0), (2, -0.5), (3, -0.5), (3, 0), (1, 4), (0, 4)]
    fields = {"theory": "coulomb", "wall_friction": 20, "front": Front(height=1)}
    found = walls.analyse(replace(BLOCK, outline=outline, **fields))
    assert rows(found["stability"].tables[-1], "out", "y")[0] == approx((85 / 6, -13 / 51))


def test_a_battered_back_may_run_on_into_the_key():
    outline = [(0, 0), (2, 0), (2, -2), (4, -2), (1, 4), (0, 4)]
    assert walls.analyse(replace(BLOCK, outline=outline))["stability"]["width"] == approx(3)


def test_a_key_in_water_that_is_below_the_base_is_partly_buoyant():
    wall = replace(TEE, outline=KEYS[1.25], backfill=one_soil(20, 30, water_depth=5.3))
    assert sums(wall)[0] == approx(TEE_WEIGHT + 9.6 - 9.81 * 0.25)
    assert walls.analyse(wall).warnings == (
        "the outline's part below y = 0 is counted only as weight: it resists sliding only with "
        "a front.height",
    )


def test_a_key_reaches_the_layers_beside_it():
    ground = Backfill(soil=[replace(SAND, thickness=5.7), SAND])
    front = Front(height=1, soil=[replace(SAND, thickness=1.7), SAND])
    found = walls.analyse(replace(TEE, outline=KEYS[3.75], backfill=ground, front=front))
    assert found.warnings == ()
    assert rows(found["stability"].tables[-1], "down", "out")[-1] == approx((56, 28.8 - 67.2))


def test_a_key_in_clay_under_falling_ground_is_only_weight():
    front = Front(height=1, slope=-10, soil=[replace(SAND, thickness=1), CLAY])
    assert warned(walls.analyse(replace(TEE, outline=KEYS[0.25], front=front)), "only as weight")


def test_a_key_under_falling_ground_has_the_smaller_passive_pressure():
    found = walls.analyse(replace(TEE, outline=KEYS[0.25], front=Front(height=1, slope=-20)))
    kp = cos(30) ** 2 / (1 - math.sqrt(sin(30) * sin(10) / cos(20))) ** 2
    table = dict(rows(found["stability"].tables[-1], "force", "out"))
    assert table["Passive"] == approx(-10 * kp * (1.8**2 - 1))


def test_a_key_never_lowers_the_resistance_to_sliding():
    front = Front(height=0.1, slope=-29)
    found = walls.analyse(replace(TEE, outline=KEYS[3.75], front=front))
    assert found.checks["Sliding, with passive"].demand == approx(250 / 3)


@pytest.mark.parametrize("thickness", [5, 5.5, 8])
def test_clay_below_the_base_of_a_backslope_changes_nothing_and_is_named(thickness):
    sand = Backfill(soil=[SAND], slope=10)
    on_clay = replace(sand, soil=[replace(SAND, thickness=thickness), CLAY])
    plain, found = (replace(TEE, backfill=each, front=Front(height=1)) for each in (sand, on_clay))
    assert sums(found) == approx(sums(plain))
    assert warned(walls.analyse(found), "backfill.soil[2] is not used")
    keyed = walls.analyse(replace(found, outline=KEYS[3.75]))
    assert warned(keyed, "counted only as weight") == (thickness < 5.8)


@pytest.mark.parametrize(("side", "slope"), [("backfill", 10), ("front", -10)])
def test_a_slope_on_clay_that_presses_on_the_wall_is_refused(side, slope):
    fields = {
        "backfill": Backfill(soil=[replace(SAND, thickness=4.5), CLAY]),
        "front": Front(height=1),
    }
    fields[side] = replace(fields[side], slope=slope)
    with pytest.raises(snailpy.InputError, match=rf"{side}.slope = .* of backfill.soil\[2\]"):
        walls.analyse(replace(TEE, **fields))


def test_falling_ground_in_front():
    found = walls.analyse(replace(BLOCK, front=Front(height=1, slope=-20), allowable_bearing=200))
    kp = cos(30) ** 2 / (1 - math.sqrt(sin(30) * sin(10) / cos(20))) ** 2
    assert found.checks["Sliding, with passive"].capacity == approx(288 * tan(30) + 10 * kp)
    assert "falling ground" in found.not_checked[0]


def test_unequal_water_levels_with_layers_on_the_heel():
    upper = replace(SAND, thickness=1, unit_weight=16)
    ground = Backfill(soil=[upper, replace(SAND, saturated_weight=22)], water_depth=2)
    wall = replace(TEE, backfill=ground, front=Front(water_depth=4), water_weight=10)
    soil = 2.5 * (16 + 20 + 22 * 2.5)
    # Rectangles and triangles of effective stress, with their heights.
    stress = [(8, 13 / 3), (16, 3.5), (10, 10 / 3), (108, 1.5), (54, 1)]
    assert sums(wall) == approx(
        [
            102 + soil + 5 - 80,
            196 / 3 + 45 - 5,
            163.5 + 2.75 * soil + 5 * 0.5 + 5 / 3,
            sum(area * y for area, y in stress) / 3 + 45 + 40 * 2 + 40 * 8 / 3,
        ]
    )
    assert walls.analyse(wall).warnings == ()


def test_three_layers_under_water_on_the_heel():
    soil = [
        Layer(thickness=size, unit_weight=17, saturated_weight=wet, friction_angle=30)
        for size, wet in ((1, 19), (1.5, 20), (None, 22))
    ]
    wall = replace(TEE, backfill=Backfill(soil=soil, water_depth=0.5), water_weight=10)
    assert sums(wall)[0] == approx(102 + 2.5 * (8.5 + 9.5 + 30 + 44) - 90)


def test_water_in_front_of_a_drained_backfill_lifts_the_toe():
    wall = replace(BLOCK, backfill=one_soil(20, 30, water_depth=9), front=Front(water_depth=2))
    assert sums(replace(wall, water_weight=10)) == approx(
        [258, 160 / 3 - 20, 432 + 40 / 3, 640 / 9 + 30]
    )


def test_an_overhanging_face_carries_no_water_or_soil():
    outline = [(0, 0), (3, 0), (3, 4), (-2, 4), (-2, 3), (0, 3)]
    wall = replace(BLOCK, outline=outline, front=Front(water_depth=2), water_weight=10)
    assert sums(wall)[0] == approx(24 * 14 - 60)


def test_a_hollow_in_the_face_is_not_soil_on_the_heel():
    outline = [(0, 0), (3, 0), (3, 4), (0.5, 4), (0.5, 3.5), (2, 3.5), (2, 1), (0, 1)]
    assert sums(replace(BLOCK, outline=outline))[0] == approx(24 * 6.75)


def test_water_given_only_in_front_stands_as_high_behind():
    wall = replace(BLOCK, front=Front(water_depth=1))
    assert sums(wall) == sums(replace(wall, backfill=one_soil(20, 30, water_depth=1)))
    assert warned(walls.analyse(wall), "backfill.water_depth is not given")
    drained = replace(wall, backfill=one_soil(20, 30, water_depth=4))
    assert warned(walls.analyse(drained), "water holds the wall up")


def test_water_given_only_behind_leaves_the_front_dry_and_says_so():
    wall = replace(BLOCK, backfill=one_soil(20, 30, water_depth=1), front=Front(height=1))
    assert warned(walls.analyse(wall), "the ground in front is taken as dry")


def test_backfill_that_stops_below_the_top():
    assert sums(replace(TEE, backfill_height=3)) == approx([227, 30, 163.5 + 125 * 2.75, 30])


def test_soil_between_a_stepped_back_and_coulombs_plane_is_weight():
    outline = [(0, 0), (3, 0), (1, 1), (1, 4), (0, 4)]
    wall = replace(BLOCK, outline=outline, theory="coulomb", wall_friction=10)
    wall = replace(wall, backfill=one_soil(20, 30, surcharge=10), surcharge_on_heel=True)
    assert warned(walls.analyse(wall), "surcharge_on_heel is not used")
    back = math.degrees(math.atan(0.5))
    thrust, y = 200 * seismic_k(30, 10, back, 0), (160 * 4 / 3 + 40 * 2) / 200
    down, out = thrust * sin(10 + back), thrust * cos(10 + back)
    moment = 96 * 0.5 + (24 + 60) * 5 / 3 + down * (3 - y / 2)
    assert sums(wall) == approx([180 + down, out, moment, out * y])
    assert walls.analyse(wall)["pressure"]["back_angle"] == approx(back)


def test_a_submerged_triangular_wall_by_coulomb():
    fields = {"theory": "coulomb", "front": Front(water_depth=0), "water_weight": 10}
    wall = replace(BLOCK, outline=[(0, 0), (3, 0), (1, 4)], **fields)
    back = math.degrees(math.atan(0.5))
    thrust = 80 * seismic_k(30, 0, back, 0)
    assert sums(wall)[:2] == approx([(24 - 10) * 6 + thrust * sin(back), thrust * cos(back)])


def test_a_trough_in_the_top_of_the_wall_is_empty():
    outline = [(0, 0), (3, 0), (3, 4), (2, 4), (2, 3), (1, 3), (1, 4), (0, 4)]
    assert sums(replace(BLOCK, outline=outline))[0] == approx(24 * 11)


def test_a_given_coefficient_replaces_cohesion_too():
    assert sums(replace(BLOCK, backfill=one_soil(20, 30, 15), coefficient=0.4))[1] == approx(64)


def test_a_counterfort_replaces_its_share_of_the_soil():
    ribs = Counterfort(outline=[(1.5, 0.5), (4, 0.5), (1.5, 5)], thickness=0.4, spacing=2.5)
    extra = 0.16 * 5.625 * (24 - 20)
    assert sums(replace(TEE, counterfort=ribs)) == approx(
        [TEE_WEIGHT + extra, 250 / 3, TEE_MOMENT + extra * 7 / 3, 1250 / 9]
    )


def test_a_counterfort_that_is_drawn_into_the_wall_is_not_weighed_twice():
    flush, sunk, inside = (
        replace(TEE, counterfort=Counterfort(outline=outline, thickness=0.4, spacing=2.5))
        for outline in (
            [(1.5, 0.5), (3, 0.5), (3, 4), (1.5, 4)],
            [(1, 0), (3, 0), (3, 4), (1, 4)],
            [(1, 0), (1.5, 0), (1, 4)],
        )
    )
    assert sums(sunk) == approx(sums(flush))
    assert [warned(walls.analyse(w), "counterfort is not used") for w in (sunk, inside)] == [
        False,
        True,
    ]


def test_a_buttress_under_water_is_buoyant():
    ribs = Counterfort(outline=[(0, 0.5), (1, 0.5), (1, 3.5)], thickness=0.5, spacing=2.5)
    wall, extra = replace(TEE, front=Front(water_depth=0)), 0.2 * 1.5 * (24 - 9.81)
    added = [a - b for a, b in zip(sums(replace(wall, counterfort=ribs)), sums(wall), strict=True)]
    assert added == approx([extra, 0, extra * 2 / 3, 0])


@pytest.mark.parametrize(
    ("outline", "message"),
    [
        ([(9, 0.5), (12, 0.5), (9, 5)], "is not joined"),
        ([(2, 0.6), (4, 0.6), (2, 5)], "is not joined"),
        ([(3, 0.5), (4, 3), (2, 3)], "is not joined"),
        ([(1.5, 0.5), (4.1, 0.5), (1.5, 5)], "reaches beyond"),
        ([(1.5, 0.5), (4, 0.5), (1.5, 6)], "reaches beyond"),
    ],
)
def test_a_counterfort_off_the_wall_is_refused(outline, message):
    with pytest.raises(snailpy.InputError, match=f"counterfort.outline {message}"):
        replace(TEE, counterfort=Counterfort(outline=outline, thickness=0.3, spacing=3))


def test_a_counterfort_behind_coulombs_plane_is_refused():
    ribs = Counterfort(outline=[(3, 0), (3, 4), (1, 4)], thickness=0.3, spacing=3)
    outline = [(0, 0), (3, 0), (1, 4), (0, 4)]
    with pytest.raises(snailpy.InputError, match=r"the counterfort reaches behind .* try rankine"):
        walls.analyse(replace(BLOCK, outline=outline, theory="coulomb", counterfort=ribs))


def test_bearing_takes_the_surcharge_on_the_heel_when_it_harms():
    found = walls.analyse(
        replace(
            TEE, backfill=one_soil(20, 30, surcharge=12), coefficient=0.1, allowable_bearing=200
        )
    )
    vertical, moment = TEE_WEIGHT + 30, TEE_MOMENT + 30 * 2.75 - 125 / 3 - 15
    greatest = vertical / 4 * (1 + 1.5 * abs(2 - moment / vertical))
    assert found["stability"]["loaded_pressure"] == approx(greatest)
    assert found["stability"]["greatest_pressure"] < greatest
    assert sides_of(found, "Bearing") == approx((greatest, 200))


def test_bearing_leaves_out_the_surcharge_on_the_heel_when_it_helps():
    outline = [(0, 0), (4, 0), (4, 0.5), (0.5, 0.5), (0.5, 5), (0, 5)]
    wall = replace(TEE, outline=outline, backfill=one_soil(20, 30, surcharge=12), coefficient=1)
    found = walls.analyse(replace(wall, allowable_bearing=200))
    part = found["stability"]
    assert part["loaded_pressure"] < part["greatest_pressure"] == found.checks["Bearing"].demand


@pytest.mark.parametrize(
    "fields",
    [
        {"coefficient": 2.1},
        {
            "unit_weight": 9,
            "front": Front(height=4, water_depth=0),
            "backfill": one_soil(20, 30, water_depth=9),
            "coefficient": 0.01,
        },
    ],
)
def test_a_reaction_beyond_either_edge_has_no_pressure(fields):
    part = walls.analyse(replace(BLOCK, **fields))["stability"]
    assert 1.5 < abs(part["eccentricity"]) < 3
    assert (part["greatest_pressure"], part["least_pressure"]) == (math.inf, 0)


@pytest.mark.parametrize("coefficient", [0.04, 0.5, 0.7, 1.9])
def test_the_base_pressure_balances_the_forces(coefficient):
    outline = [(0, 0), (3, 0), (3, 4), (2.5, 4), (2.5, 0.1), (0, 0.1)]
    for wall in (
        replace(BLOCK, coefficient=coefficient),
        replace(BLOCK, outline=outline, coefficient=coefficient / 4),
    ):
        found = walls.analyse(wall)
        part = found["stability"]
        vertical, _, resisting, overturning = sums(wall)
        arm = (resisting - overturning) / vertical
        edge, most, least = min(arm, 3 - arm), part["greatest_pressure"], part["least_pressure"]
        contact = min(3 * edge, 3)
        assert (most + least) / 2 * contact == approx(vertical)
        assert (most + 2 * least) * contact**2 / 6 == approx(vertical * edge)
        assert sides_of(found, "Eccentricity") == approx((abs(1.5 - arm), 0.5))


def test_a_wall_that_floats_fails_everything():
    found = walls.analyse(
        replace(BLOCK, unit_weight=5, front=Front(water_depth=0), allowable_bearing=200)
    )
    assert [found.checks[name].factor for name in ("Sliding", "Eccentricity", "Bearing")] == [0] * 3
    assert found["stability"]["least_pressure"] == 0


@pytest.mark.parametrize("kv", [0.1, -0.1])
def test_a_quay_in_an_earthquake(kv):
    wall = replace(
        BLOCK,
        backfill=one_soil(20, 38, water_depth=0),
        front=Front(height=1, water_depth=0),
        earthquake=Earthquake(kh=0.12, kv=kv),
        water_weight=10,
    )
    found, static, pull = walls.analyse(wall), 80 * tan(26) ** 2, 7 / 12 * 0.12 * 10 * 3**2

    def case(upward):
        thrust = 80 * seismic_k(38, 0, 0, 0, 0.24, upward)
        down, out = 288 * (1 - upward) - 120, thrust + 0.12 * 288 + pull
        resisting = 288 * (1 - upward) * 1.5 + 80 * 4 / 3
        overturning = (
            (static + 80) * 4 / 3 + (thrust - static) * 2.4 + 0.12 * 576 + 180 + pull * 2.2
        )
        return thrust, down, out, resisting, overturning

    thrust, down, out, resisting, overturning = case(kv)
    part = found["mononobe_okabe"]
    assert (part["thrust"], part["kae"]) == approx(
        (thrust, seismic_k(38, 0, 0, 0, 0.12, kv) / (1 - kv))
    )
    total = rows(part.tables[0], "down", "out", "down_moment", "out_moment")[-1]
    assert (*total[:2], total[2] - total[3]) == approx((down, out, resisting - overturning))
    drawn = [
        sum(band.horizontal for band in side)
        for side in (found.sketch.behind, found.sketch.in_front)
    ]
    assert drawn == approx([thrust + 80, 80 + 5 * tan(64) ** 2 - pull])
    assert [each.split()[0] for each in found.not_checked] == [
        "Bearing:",
        "Overall",
        "Hakam's",
        "Eccentricity",
    ]
    _, down, out, resisting, overturning = case(0.1)
    assert sides_of(found, "Sliding, Mononobe-Okabe") == approx((out, down * tan(30)))
    assert sides_of(found, "Overturning, Mononobe-Okabe") == approx((overturning, resisting))


@pytest.mark.parametrize("counted", [True, False])
def test_the_soil_and_any_counted_surcharge_on_the_heel_have_inertia(counted):
    ground, rise = one_soil(20, 35, surcharge=12, slope=10), 2.5 * tan(10)
    wall = replace(TEE, backfill=ground, surcharge_on_heel=counted, earthquake=Earthquake(kh=0.1))
    part = walls.analyse(wall)["mononobe_okabe"]
    masses = [(48, 0.25), (54, 2.75), (225, 2.75), (25 * rise, 5 + rise / 3)]
    masses += [(30, 5 + rise / 2)] if counted else []
    table = {row[0]: row[1:] for row in rows(part.tables[0], "force", "out", "out_moment")}
    assert table["Inertia"] == approx(
        (0.1 * sum(w for w, _ in masses), 0.1 * sum(w * y for w, y in masses))
    )
    k, height = seismic_k(35, 10, 0, 10, 0.1), 5 + rise
    assert (part["kae"], part["thrust"]) == approx((k, k * (10 * height**2 + 12 * height)))


def test_an_earthquake_on_coulombs_back():
    wall = replace(wall_example("gravity"), earthquake=Earthquake(kh=0.1))
    part = walls.analyse(wall)["mononobe_okabe"]
    k = seismic_k(38, 25, math.degrees(math.atan(1.05 / 6)), 20, 0.1)
    assert (part["kae"], part["thrust"]) == approx((k, k * 9 * 36))


@pytest.mark.parametrize(
    "ground",
    [
        one_soil(20, 30, slope=5),
        one_soil(20, 30, surcharge=5),
        one_soil(20, 30, water_depth=3.9),
        Backfill(soil=[replace(SAND, thickness=3.9), SAND]),
    ],
)
def test_hakams_method_is_left_out_where_it_does_not_apply(ground):
    fields = {"earthquake": Earthquake(kh=0.1), "hakam_arms": HakamArms(wall_weight=1)}
    found = walls.analyse(replace(BLOCK, backfill=ground, **fields))
    assert "Sliding, Hakam a" not in found.checks
    assert warned(found, "hakam_arms is not used")


def test_each_of_hakams_arms_may_be_given():
    arms = HakamArms(wall_weight=1, wall_inertia=1.1, wedge_thrust=1.2, wedge_inertia=1.3)
    found = walls.analyse(replace(BLOCK, earthquake=Earthquake(kh=0.1), hakam_arms=arms))
    wedge = 160 / tan(60)
    moment = 28.8 * 1.1 + wedge * (cos(60) * sin(60) * 1.2 + 0.1 * 1.3)
    assert sides_of(found, "Overturning, Hakam a") == approx((moment, 288))


def required(wall):
    return [check.required for check in walls.analyse(wall).checks.values()]


def test_each_check_needs_its_own_factor():
    full = replace(
        BLOCK, front=Front(height=1), ultimate_bearing=600, earthquake=Earthquake(kh=0.1)
    )
    strips = wall_example("strips")
    assert required(replace(BLOCK, allowable_bearing=200)) == [2.5, 2, 1, 1]
    assert required(full) == [2.5, 1.5, 2.5, 2, 1, 3, *[1.2] * 6]
    assert required(strips) == [3, 3, 1, 3, 1.5, 1.5]
    own = Required(
        overturning=4,
        sliding=5,
        sliding_with_passive=6,
        bearing=7,
        earthquake=8,
        rupture=9,
        pullout=10,
    )
    assert required(replace(full, required=own)) == [4, 5, 4, 6, 1, 7, *[8] * 6]
    assert required(replace(strips, required=own)) == [4, 5, 1, 7, 9, 10]


def test_strips_in_their_own_fill_under_a_surcharge():
    base = wall_example("strips")
    strips = replace(base.strips, length=1.4, vertical_spacing=0.8, horizontal_spacing=0.6)
    ground = one_soil(18, 0, 60, surcharge=10)
    wall = replace(base, height=5.3, strips=strips, fill=SAND, backfill=ground)
    found = walls.analyse(wall)
    levels = rows(found["strips"].tables[0], "depth", "tension", "resistance")
    expected = [
        (
            z,
            (0.5 - z / 36) * (20 * z + 10) * 0.48,
            0.14
            * max(1.4 - min(1.59, 0.6 * (5.3 - z)), 0)
            * 20
            * z
            * (1.5 + z / 6 * (tan(20) - 1.5)),
        )
        for z in (0.4, 1.2, 2.0, 2.8, 3.6, 4.4, 5.2)
    ]
    assert levels == [approx(level) for level in expected]
    assert sums(wall)[:2] == approx([20 * 1.4 * 5.3, 0.25 * (9 * 5.3**2 + 53)])


def test_a_strip_walls_bearing_takes_the_surcharge_on_the_whole_block():
    wall = replace(wall_example("strips"), backfill=one_soil(20, 30, surcharge=15))
    moment = 10**3 * 20 / 18 + 5 * 50
    assert walls.analyse(wall).checks["Bearing"].demand == approx(215 + 6 * moment / 144)


@pytest.mark.parametrize(("height", "count"), [(5.3, 5), (5.5, 5), (5.52, 6)])
def test_every_strip_above_the_base_is_counted(height, count):
    found = walls.analyse(replace(wall_example("strips"), height=height))
    assert len(found["strips"].tables[0].rows) == count


@pytest.mark.parametrize(("zero", "idle"), [("life", "corrosion"), ("corrosion", "life")])
def test_corrosion_needs_both_a_rate_and_a_life(zero, idle):
    wall = wall_example("strips")
    found = walls.analyse(replace(wall, fill=SAND, strips=replace(wall.strips, **{zero: 0})))
    assert found.warnings == (f"strips.{idle} is not used: strips.{zero} is 0",)


@pytest.mark.parametrize("path", WALL_FILES, ids=lambda path: path.stem)
def test_no_example_draws_a_warning(path):
    assert walls.analyse(snailpy.read_wall(path)).warnings == ()


def test_a_strip_that_has_corroded_away_has_no_strength():
    wall = wall_example("strips")
    found = walls.analyse(replace(wall, strips=replace(wall.strips, life=300)))
    assert found.checks["Strip rupture"].capacity == 0
