"""The methods of slices against closed forms."""

import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

import snailpy
from snailpy import Circle, Search, Section, Soil
from snailpy.core.slices.records import BISHOP, SPENCER
from snailpy.stability.slices.given_surface import solve_given
from snailpy.stability.slices.slicer import Settings
from tests.support.examples import example, random_section


def solve(section, method, surface, **settings):
    return solve_given(section.model, method, Settings(**settings), surface)


def deep_circle(section):
    height = section.height
    return Circle(0.1 * height, 2 * height, 2.25 * height)


@pytest.mark.parametrize("seed", range(20))
def test_on_a_plane_spencer_equals_the_wedge(seed):
    section = random_section(seed, slopes=())
    search = Search(end=1.6 * section.height, first_node=10, surface=(10, 10))
    section = replace(section, soils=section.soils[:1], search=search)
    wedge = snailpy.analyse(section).critical
    spencer = solve(section, SPENCER, wedge.surface)
    if wedge.fs == math.inf:
        assert spencer == "nothing drives it"
    else:
        assert spencer.fs == approx(wedge.fs, rel=1e-9)
        assert [n.force for n in spencer.nails] == approx([n.force for n in wedge.nails])


@pytest.mark.parametrize("full", [False, True])
def test_a_cracked_plane_equals_the_closed_form(full):
    section = example("sand-cut", N=0, COH1=30)
    found = solve(section, SPENCER, [(0, 0), (10, 10)], crack_depth=3, crack_full=full)
    weight, thrust = 19 * (10 + 3) / 2 * 7, full * 9.81 * 3**2 / 2
    resist = 30 * 7 * 2 + (weight - thrust) * math.tan(math.radians(32))
    assert found.fs == approx(resist / (weight + thrust), rel=1e-6)
    assert np.ravel(found.surface) == approx([0, 0, 7, 7, 7, 10])


def test_a_vertical_cut_in_clay_has_taylors_stability_number():
    clay = Soil(unit_weight=20, cohesion=40, friction_angle=0)
    found = snailpy.check(Section(height=6, soils=(clay,), search=Search(end=12)))
    assert found.bishop.fs == approx(3.83 * 40 / (20 * 6), rel=0.002)
    assert found.bishop.exit == "toe"
    assert found.bishop.base_tension > 0


@pytest.mark.parametrize("batter", [0, 1e-6, 25])
def test_drowned_equals_buoyant_by_bishop(batter):
    drowned = example("sand-cut", B=batter, XW1=0, YW1=12)
    buoyant = example("sand-cut", B=batter, GAM1=19 - 9.81)
    for circle in (deep_circle(drowned), Circle(-9, 16, math.hypot(9, 16)), Circle(-6, 17, 16)):
        wet, dry = (solve(each, BISHOP, circle, slices=300).fs for each in (drowned, buoyant))
        assert wet == approx(dry, rel=2e-4)


@pytest.mark.parametrize("seed", range(15))
@pytest.mark.parametrize("method", [BISHOP, SPENCER])
def test_doubling_the_slices_moves_little(seed, method):
    section = random_section(seed)
    few, many = (solve(section, method, deep_circle(section), slices=n) for n in (30, 60))
    assert many.slices >= 60
    assert few.fs == approx(many.fs, rel=0.002)


def test_slices_break_at_every_change():
    section = example("hillside-road")
    points = np.array(solve(section, BISHOP, deep_circle(section), slices=5).surface)
    xs, ys = points.T
    for x in (0, section.crest[0], 6, 7, 15):
        assert np.abs(xs - x).min() < 1e-9
    assert np.abs(ys - (4 + xs / 15)).min() < 1e-9
    assert np.abs(ys - np.interp(xs, [0, 6, 30], [0, 3, 5]))[xs > 0].min() < 1e-9


def test_a_notched_surface_gives_no_false_root():
    notched = [(-1, 0), (0.2, -5), (1.5, -5), (2, 4), (9, 10)]
    assert isinstance(solve(example("sand-cut"), SPENCER, notched), str)
