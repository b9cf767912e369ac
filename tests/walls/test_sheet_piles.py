"""Sheet piles against pressures summed over thin slices, and against closed forms."""

import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from snailpy import walls
from snailpy.walls import Backfill, Front, Layer, Required, SheetPile, Tie
from tests.support.walls import cos, one_soil, rows, sin, tan, warned

TIE = Tie(depth=1.5, spacing=2)


def sliced(pressure, foot, about):
    """The force of a pressure down to `foot`, and its moment about a depth."""
    z = (np.arange(200_000) + 0.5) * foot / 200_000
    return pressure(z).mean() * foot, (pressure(z) * (about - z)).mean() * foot


@pytest.mark.parametrize("tie", [None, TIE])
@pytest.mark.parametrize("front_slope", [0, 12, -12])
def test_the_found_pile_is_in_equilibrium(tie, front_slope):
    wall = SheetPile(
        height=5,
        tie=tie,
        backfill=one_soil(20, 34, slope=8, surcharge=10, water_depth=2),
        front=Front(slope=front_slope, surcharge=3, water_depth=3),
        required=Required(passive=1.6),
        water_weight=10,
    )
    found = walls.analyse(wall)
    part, ka = found["pile"], walls.rankine(34, 8) * cos(8)
    kp = walls.rankine(34, front_slope, passive=True) * cos(front_slope)
    if front_slope < 0:
        kp = cos(34) ** 2 / (1 - math.sqrt(sin(34) * sin(22) / cos(12))) ** 2

    def pushing(z):
        behind, front = 10 * np.maximum(z - 2, 0), 10 * np.maximum(z - 3, 0)
        return ka * (10 + 20 * z - behind) + behind - front

    def passive(z):
        return np.where(z > 5, kp * (3 + 10 * (z - 5)), 0)

    def net(z):
        return pushing(z) - passive(z) / 1.6

    foot = 5 + (part["embedment"] if tie else part["pivot"])
    about, sign = (1.5, -1) if tie else (foot, 1)
    active, active_moment = sliced(pushing, foot, about)
    resistance, passive_moment = sliced(passive, foot, about)
    names = "active", "passive", "active_moment", "passive_moment", "factor"
    assert [part[name] for name in names] == approx(
        [active, resistance, sign * active_moment, sign * passive_moment, 1.6], rel=2e-5
    )
    assert passive_moment / active_moment == approx(1.6, rel=2e-5)
    assert sum(force * cos(dip) for force, dip in rows(part.tables[1], "force", "dip")) == approx(
        resistance / 1.6 + 5 * (foot - 3) ** 2, rel=2e-5
    )
    assert rows(part.tables[0], "dip")[0] == (8,)
    arms = rows(part.tables[0], "force", "dip", "height")
    behind = sliced(lambda z: pushing(z) + 10 * np.maximum(z - 3, 0), foot, about)[1]
    assert sum(force * cos(dip) * arm for force, dip, arm in arms) == approx(behind, rel=2e-5)
    assert (part["pivot"] is None) == bool(tie)
    assert not warned(found, "no embedment")
    pull, depth = active - resistance / 1.6 if tie else 0, part["bending_depth"]
    shear, moment = sliced(net, depth, depth)
    assert shear == approx(pull, abs=0.01)
    assert part["bending_moment"] == approx(abs(moment - pull * (depth - 1.5)), rel=1e-4)
    if tie:
        assert (part["tie_force"], part["rod_force"]) == approx((pull, 2 * pull), rel=1e-4)
        return
    middle = 5 + 1.1 * part["pivot"]
    pressure = walls.rankine(34, 8, passive=True) * cos(8) * (20 + 10 * middle)
    pressure -= walls.rankine(34, front_slope) * cos(front_slope) * (3 + 10 * (middle - 5))
    (toe,) = found.checks.values()
    assert (toe.demand, toe.capacity, toe.required) == approx(
        (resistance / 1.6 - active, 0.2 * part["pivot"] * pressure, 1), rel=1e-4
    )


def test_water_given_only_in_front_stands_as_high_behind():
    wall = SheetPile(height=8, tie=TIE, backfill=one_soil(19, 34), front=Front(water_depth=3))
    found = walls.analyse(wall)
    level = walls.analyse(replace(wall, backfill=one_soil(19, 34, water_depth=3)))
    assert found.parts == level.parts
    assert found["pile"]["embedment"] == approx(5.26, abs=0.005)
    assert warned(found, "backfill.water_depth is not given")


def test_a_pile_in_stiff_clay_carries_the_minimum_pressure():
    found = walls.analyse(SheetPile(height=3, backfill=one_soil(18, 0, 100)))
    d = found["pile"]["pivot"]
    assert 4.5 * (3 + d) ** 3 / 6 == approx((100 * d**2 + 3 * d**3) / 2)
    (toe,) = found.checks.values()
    assert toe.demand == approx((200 * d + 9 * d**2) / 2 - 2.25 * (3 + d) ** 2)
    # The clay in front is in tension at the toe, and takes nothing off the pressure there.
    assert found["pile"]["toe_pressure"] == approx(200 + 18 * (3 + 1.1 * d))
    assert warned(found, "a minimum pressure governs")


def test_a_pile_that_no_depth_makes_safe_fails_at_its_best_depth():
    found = walls.analyse(SheetPile(height=5, backfill=one_soil(18, 0, 40)))
    d = np.linspace(2, 40, 4000)
    factors = (40 * d**2 + 3 * d**3) / (0.75 * (5 + d) ** 3 + 2.25 * (5 + d - 80 / 13.5) ** 3)
    check = found.checks["Moment balance"]
    assert (check.factor, check.required, found.passed) == (approx(factors.max(), 1e-3), 2, False)
    assert found["pile"]["pivot"] == approx(d[factors.argmax()], rel=0.03)
    assert warned(found, "no embedment gives F = 2")


@pytest.mark.parametrize("embedment", [3, 9])
def test_a_given_embedment_is_checked(embedment):
    found = walls.analyse(SheetPile(height=4, embedment=embedment, backfill=one_soil(18, 30)))
    d = embedment / 1.2
    check = found.checks["Moment balance"]
    assert (check.demand, check.capacity, check.required) == approx(((4 + d) ** 3, 9 * d**3, 2))
    assert found.warnings == ()


@pytest.mark.parametrize(("thickness", "reached"), [(9.4, True), (9.6, False)])
def test_a_cantilever_reaches_to_the_middle_of_its_toe(thickness, reached):
    sand = Layer(unit_weight=18, friction_angle=30)
    ground, front = (
        Backfill(soil=[replace(sand, thickness=size), sand]) for size in (thickness, thickness - 4)
    )
    wall = SheetPile(height=4, embedment=6, backfill=ground, front=Front(soil=front.soil))
    assert len(walls.analyse(wall).warnings) == (0 if reached else 2)


def test_a_plate_that_is_deeper_than_the_pile_stands_clear_in_the_soil_there():
    upper = Layer(thickness=9, unit_weight=18, friction_angle=30)
    ground = Backfill(soil=[upper, Layer(unit_weight=18, friction_angle=38)])
    wall = SheetPile(height=5, tie=Tie(depth=1, spacing=3, plate_length=0.1), backfill=ground)
    found = walls.analyse(wall)
    foot, plate = 5 + found["pile"]["embedment"], found["pile"]["plate_depth"]
    assert foot < 9 < plate
    assert found["pile"]["plate_distance"] == approx(foot * tan(30) + plate * tan(64))
    assert not warned(found, "is not used")


def test_a_thin_strong_layer_is_not_stepped_over():
    soft = Layer(unit_weight=18, friction_angle=5)
    crust = Layer(thickness=0.5, unit_weight=18, friction_angle=0, cohesion=3000)
    found = walls.analyse(
        SheetPile(height=3, backfill=one_soil(18, 30), front=Front(soil=[crust, soft]))
    )
    d = found["pile"]["pivot"]
    assert d < 0.5
    assert (3 + d) ** 3 == approx((3000 * d**2 + 3 * d**3) / 2)


def test_clay_far_below_a_pile_under_a_slope_changes_nothing():
    sand = Layer(unit_weight=18, friction_angle=34)
    clay = Layer(unit_weight=19, friction_angle=0, cohesion=50)
    plain, on_clay = (
        walls.analyse(SheetPile(height=6, tie=TIE, backfill=Backfill(soil=soil, slope=10)))
        for soil in ([sand], [replace(sand, thickness=15), clay])
    )
    assert on_clay.parts == plain.parts


@pytest.mark.parametrize(("depth", "fits"), [(0.3, False), (2, True), (2.4, False), (3.5, False)])
def test_the_anchor_plate(depth, fits):
    upper = Layer(thickness=7, unit_weight=18, friction_angle=30)
    ground = Backfill(soil=[upper, Layer(unit_weight=18, friction_angle=38)], surcharge=10)
    tie = Tie(depth=depth, spacing=3, plate_length=2)
    found = walls.analyse(SheetPile(height=6, tie=tie, backfill=ground))
    part = found["pile"]
    plate = math.sqrt(1.5 * part["rod_force"] / 2 / (9 * (3 - 1 / 3)))
    assert part["plate_depth"] == approx(plate)
    assert part["plate_height"] == (approx(2 * (plate - depth)) if plate > depth else None)
    assert part["plate_distance"] == approx((6 + part["embedment"]) * tan(30) + plate * tan(64))
    assert warned(found, "move the tie") != fits


def test_an_anchor_plate_in_clay_has_no_active_pressure_in_the_crack():
    part = walls.analyse(SheetPile(height=6, tie=TIE, backfill=one_soil(18, 0, 90)))["pile"]
    plate = part["plate_depth"]
    assert 180 * plate + 9 * plate**2 == approx(1.5 * part["tie_force"])


def test_a_low_tie_has_the_largest_bending_moment_at_the_tie():
    wall = SheetPile(height=6, tie=Tie(depth=3.853, spacing=1), backfill=one_soil(18, 30))
    part = walls.analyse(wall)["pile"]
    assert (part["bending_moment"], part["bending_depth"]) == approx((3.853**3, 3.853))
