"""A textbook chapter's worked examples and a table from lecture notes, with errors corrected.

The expected values are the examples reworked with unrounded coefficients. Where the book's own
answer is wrong, the test says how.
"""

from dataclasses import replace

import pytest
from pytest import approx as _approx

import snailpy
from snailpy import walls
from snailpy.walls import Backfill, GravityWall, Layer, Required, SheetPile, Tie
from tests.support.walls import one_soil, wall_example

CA_CP = """
0  .3610/2.770 .3333/3.000 .3073/3.255 .2827/3.537 .2596/3.852 .2379/4.204 .2174/4.599
10 .3802/2.551 .3495/2.775 .3210/3.022 .2944/3.295 .2696/3.598 .2464/3.936 .2247/4.316
20 .4605/1.918 .4142/2.132 .3739/2.362 .3381/2.612 .3060/2.886 .2769/3.189 .2504/3.526
25 .5727/1.434 .4936/1.664 .4336/1.894 .3847/2.135 .3431/2.394 .3070/2.676 .2750/2.987
30 -           .8660/.8660 .5741/1.306 .4776/1.570 .4105/1.827 .3582/2.094 .3151/2.380
"""
STABILITY = (
    "horizontal vertical resisting_moment overturning_moment "
    "eccentricity greatest_pressure least_pressure"
)


def approx(expected):
    return _approx(expected, rel=0.001)


def figures(wall, part, names):
    found = walls.analyse(wall)[part]
    return [found[name] for name in names.split()]


def factors(wall, *names):
    checks = walls.analyse(wall).checks
    return [checks[name].factor for name in names or ("Overturning", "Sliding")]


def coefficient(wall):
    return walls.analyse(wall)["pressure"].tables[0].rows[0][3]


@pytest.mark.parametrize("row", CA_CP.strip().splitlines())
def test_rankine_on_sloping_ground(row):
    slope, *cells = row.split()
    for phi, cell in zip(range(28, 41, 2), cells, strict=True):
        if cell == "-":
            with pytest.raises(snailpy.InputError, match="steeper than the friction angle"):
                walls.rankine(phi, float(slope))
        else:
            ours = [walls.rankine(phi, float(slope), passive=side) for side in (False, True)]
            assert ours == approx(list(map(float, cell.split("/"))))


def test_example_3_8():
    """The book has K = 0.3767, which cannot be traced; Coulomb's formula gives 0.2549."""
    wall = GravityWall(
        outline=[(0, 0), (3, 0), (3, 6), (2, 6), (0, 1)],
        unit_weight=22,
        backfill=one_soil(19.2, 34),
        theory="coulomb",
        wall_friction=20,
        base_friction=20,
        allowable_bearing=550,
    )
    assert coefficient(wall) == approx(0.2549)
    assert figures(wall, "stability", STABILITY) == approx(
        [82.79, 316.1, 611.1, 165.6, 0.09082, 124.5, 86.24]
    )
    assert factors(wall) == approx([3.691, 1.390])
    assert [name for name, check in walls.analyse(wall).checks.items() if not check.passed] == [
        "Sliding"
    ]
    forced = replace(wall, coefficient=0.3767)
    assert factors(forced) + figures(forced, "stability", STABILITY)[4:] == approx(
        [2.674, 0.9834, 0.2608, 167.7, 52.70]
    )


def test_example_3_9():
    """The book's greatest base pressure is 113.1, not 200.1, because it takes 6e/B as 0.06."""
    wall = wall_example("gravity")
    assert [coefficient(wall), walls.coulomb(38, 25, 10, 20)] == approx([0.3900, 0.3910])
    assert figures(wall, "stability", STABILITY) == approx(
        [103.6, 293.5, 493.2, 207.2, 0.4009, 200.1, 13.37]
    )
    assert factors(wall) == approx([2.380, 1.321])


def test_example_3_10():
    wall = wall_example("cantilever")
    assert coefficient(wall) == approx(0.2174)
    assert figures(wall, "stability", STABILITY) == approx(
        [100.9, 282.2, 545.9, 223.8, 0.3586, 161.5, 26.60]
    )
    assert factors(wall) == approx([2.439, 1.615])
    safer = replace(wall, surcharge_on_heel=False)
    assert factors(safer) + figures(safer, "stability", STABILITY)[4:] == approx(
        [1.774, 1.215, 0.6831, 173.2, 0]
    )


def test_example_3_11():
    """The book's embedment is 4, not 5.524, because it balances forces and not moments."""
    wall = SheetPile(height=5, backfill=one_soil(20.8, 35), required=Required(passive=1.5))
    assert figures(wall, "pile", "force_balance pivot embedment") == approx([2.484, 4.604, 5.524])
    # The adopted 4 m, as the depth of the pivot.
    assert factors(replace(wall, embedment=4.8), "Moment balance") == approx([1.195])


def test_example_3_12_cantilever():
    wall = wall_example("sheet-pile")
    assert figures(wall, "pile", "pivot embedment toe_pressure") == approx([3.284, 3.941, 365.4])
    (toe,) = walls.analyse(wall).checks.values()
    assert [toe.demand, toe.capacity] == approx([71.37, 240.0])


def test_example_3_12_anchored():
    soils = (
        Layer(thickness=6, unit_weight=17, friction_angle=30),
        Layer(unit_weight=19, friction_angle=35),
    )
    wall = SheetPile(
        height=6, tie=Tie(depth=1.5, spacing=1), backfill=Backfill(soil=soils, surcharge=10)
    )
    assert figures(wall, "pile", "embedment tie_force plate_depth plate_height") == approx(
        [2.899, 84.30, 2.362, 1.724]
    )


def test_example_3_13():
    """The book's rod force is 395, not 361.3: it does not divide the passive thrust by F."""
    found = figures(
        wall_example("anchored-pile"),
        "pile",
        "active active_moment passive factor tie_force rod_force",
    )
    assert found == approx([581.6, 5213, 776.5, 1.936, 180.6, 361.3])


STRIPS = """
0.5 3.296 14.61 21.24 4.432   1.5 9.258 37.92 7.561 4.096   2.5 14.38 53.36 4.868 3.710
3.5 18.66 60.93 3.750 3.264   4.5 22.11 60.62 3.166 2.742   5.5 24.71 54.19 2.832 2.193
6.5 27.84 54.10 2.514 1.943   7.5 32.13 66.21 2.179 2.061   8.5 36.41 79.33 1.922 2.179
9.5 40.69 93.45 1.720 2.296
"""


def test_example_3_14():
    """The book's greatest base pressure is 96.37, not 194.7: it takes V as 980 for 1,980."""
    wall = wall_example("strips")
    names = "horizontal eccentricity greatest_pressure least_pressure"
    assert figures(wall, "stability", names) == approx([214.2, 0.3606, 194.7, 135.3])
    checked = ("Overturning", "Sliding", "Bearing", "Strip rupture", "Strip pullout")
    assert factors(wall, *checked) == approx([16.64, 4.116, 1.540, 1.720, 1.943])
    rows = walls.analyse(wall)["strips"].tables[0].rows
    assert [row[k] for row in rows for k in (0, 2, 5, 6, 7)] == approx(
        list(map(float, STRIPS.split()))
    )
