"""The case study of Hakam (2009), in tonnes and metres, with its lever arms corrected."""

from dataclasses import replace

from pytest import approx

from snailpy import walls
from snailpy.units import TONNE
from tests.support.walls import wall_example

WALL = wall_example("earthquake")


def factors(found, method):
    return [found.checks[f"{check}, {method}"].factor for check in ("Sliding", "Overturning")]


def test_forces_and_arms():
    part = walls.analyse(WALL)["hakam"]
    weight, *pushes, _ = part.tables[0].rows
    forces = [
        weight[1],
        part["wedge"],
        part["friction"],
        part["holding"],
        *(row[4] for row in pushes),
    ]
    expected = [59.40, 37.74, 41.59, 5.634, 15.46, 2.970, 1.887, 19.65]
    assert [force / TONNE for force in forces] == approx(expected, rel=0.001)
    assert [weight[2], *(row[5] for row in pushes)] == approx([2.530, 3, 3.818, 6, 3], rel=0.001)


def test_factors():
    """The paper has 2.00 for overturning in case b, not 1.175: one arm lies outside the base."""
    found = walls.analyse(WALL)
    assert factors(found, "Hakam a") + factors(found, "Hakam b") == approx(
        [2.325, 2.177, 1.182, 1.175], rel=0.001
    )
    assert factors(found, "Mononobe-Okabe") == approx([1.692, 1.858], rel=0.001)
    part = found["mononobe_okabe"]
    assert (part["kae"], part["thrust"] / TONNE) == approx((0.2981, 21.61), rel=0.001)


def test_the_published_arms_give_the_published_factors():
    arms = walls.HakamArms(
        wall_weight=4.25, wall_inertia=3.82, wedge_inertia=6.33, wedge_thrust=2.86
    )
    found = walls.analyse(replace(WALL, hakam_arms=arms))
    assert [factors(found, f"Hakam {case}")[1] for case in "ab"] == approx(
        [3.741, 1.997], rel=0.001
    )
