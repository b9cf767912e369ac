"""Figures from xslope 1.1.1. On the sand wall: nails axial and divided by F, and 30 slices."""

import pytest
from pytest import approx

import snailpy
from snailpy import Circle
from tests.support.examples import example
from tests.support.random_projects import read_project

SAND = example("sand-cut")


def test_its_surfaces_give_its_values():
    polyline = snailpy.check(SAND, surface=[(0, 0), (4.29, 3.82), (10.11, 10)])
    assert polyline.spencer.fs == approx(1.539, abs=0.0005)
    bishop = snailpy.check(SAND, surface=Circle(-14.382144, 10.123175, 17.297886)).bishop
    assert bishop.fs == approx(1.4129, abs=0.0005)
    spencer = snailpy.check(SAND, surface=Circle(-13.696341, 10.123175, 16.738885)).spencer
    assert spencer.fs == approx(1.5094, abs=0.0005)
    assert spencer.theta == approx(69.3, abs=0.5)


def test_our_searches_find_no_higher_factor():
    found = snailpy.check(SAND)
    assert found.bishop.fs <= 1.4129
    assert found.bishop.surface[0] == approx((0, 0.5))
    assert found.spencer_circle.fs <= 1.581
    assert found.spencer_noncircular.fs <= 1.5094
    circles = found.bishop.fs, found.spencer_circle.fs
    assert circles == approx((1.403, 1.509), abs=0.001)  # documented
    assert found.spencer_noncircular.fs == approx(1.388, rel=0.003)  # documented


def benched_slope(water):
    """Three soils with uneven tops, and no nails."""
    soils = {
        "sand": {"unit_weight": 18, "cohesion": 6, "friction_angle": 33},
        "clay": {"unit_weight": 19.5, "cohesion": 18, "friction_angle": 22},
        "till": {"unit_weight": 21, "cohesion": 30, "friction_angle": 28},
    }
    clay = [[-30, -2], [-5, -1.5], [3, 0.5], [10, 4.5], [16, 7], [22, 5], [50, 8]]
    till = [[-30, -6], [-2, -4], [8, -0.5], [14, 2], [20, -1], [50, 0]]
    section = {
        "ground": [[-30, -1], [-8, -0.5], [0, 0], [6, 5], [9, 5], [15, 11], [24, 12], [50, 12.5]],
        "toe": [0, 0],
        "layers": [{"soil": "sand"}, {"soil": "clay", "top": clay}, {"soil": "till", "top": till}],
    }
    for soil, ru, weight in zip(soils.values(), (0.1, 0.35, 0.25), (20, 21, 22), strict=True):
        soil |= {"dry": {}, "ru": {"ru": ru}, "water": {"saturated_weight": weight}}[water]
    if water == "water":
        section["water"] = [[-30, -1.5], [0, -0.5], [9, 3], [20, 6], [50, 7]]
    return {"soil": soils, "section": [section]}


# xslope's Bishop and Spencer factors, with 100 slices.
THROUGH_LAYERS = [
    ("dry", Circle(3, 20, 24), 2.1631, 2.1551),
    ("dry", Circle(0, 18, 18), 1.5605, 1.5378),
    ("dry", Circle(8, 17, 13), 1.7011, 1.7006),
    ("ru", Circle(3, 20, 24), 1.7171, 1.7163),
    ("ru", Circle(0, 18, 18), 1.2461, 1.2306),
    ("ru", Circle(8, 17, 13), 1.3950, 1.4028),
    ("water", Circle(3, 20, 24), 1.7035, 1.7033),
    ("water", Circle(0, 18, 18), 1.4997, 1.4796),
    ("water", Circle(8, 17, 13), 1.7011, 1.7006),
]


@pytest.mark.parametrize(("water", "circle", "bishop", "spencer"), THROUGH_LAYERS)
def test_circles_through_uneven_layers(water, circle, bishop, spencer, tmp_path):
    found = snailpy.check(read_project(benched_slope(water), tmp_path), surface=circle)
    assert found.bishop.fs == approx(bishop, rel=0.001)
    assert found.spencer.fs == approx(spencer, rel=0.001)
