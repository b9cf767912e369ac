"""The methods of slices against closed forms, and against plain statics on shapely slices."""

import math
from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq, fsolve
from shapely import LineString, Polygon, box

import snailpy
from snailpy import Circle, Search, Section, Soil
from snailpy.analysis.slices.given_surface import solve_given
from snailpy.analysis.slices.slicer import Settings
from snailpy.core.slices.records import BISHOP, SPENCER
from tests.support.examples import example, random_section
from tests.support.twin import FAR, Twin, pieces


def solve(section, method, surface, **settings):
    return solve_given(section.model, method, Settings(**settings), surface)


def deep_circle(section):
    height = section.height
    return Circle(0.1 * height, 2 * height, 2.25 * height)


def loaded_slices(section, points):
    """For each chord: the twin's wedge, its loads as (force, point), and its nails' likewise."""
    twin = Twin(section)
    for a, b in pairwise(points):
        wedge, middle = twin.wedge(a, b), np.add(a, b) / 2
        prism = Polygon([a, b, (b[0], FAR), (a[0], FAR)])
        parts = [(soil.unit_weight, zone & prism) for soil, zone in twin.zones]
        loads = [
            (np.array([-section.kh * weight * part.area, 0]), part.centroid.coords[0])
            for weight, part in parts
            if part.area
        ]
        loads.append((np.array([0, wedge["force"][1]]), middle))
        for p, q in pieces(twin.ground & box(a[0], -FAR, b[0] - 1e-12, FAR)):
            for s, t in pairwise(np.linspace(p, q, 40 if abs(p[1] - q[1]) > 0.5 else 2)):
                loads.append((np.array([twin.water_force(LineString([s, t]))[2], 0]), (s + t) / 2))
        nails = []
        for nail in section.levels:
            if hit := twin.nail(nail, wedge["base"]):
                dip, pull = math.radians(nail.inclination), hit[0] / nail.horizontal_spacing
                down = 0 if section.nail_values == "tieback" else math.sin(dip)
                place = (LineString([nail.head, nail.tip]) & wedge["base"]).coords[0]
                nails.append((pull * np.array([math.cos(dip), -down]), place))
        yield wedge, middle, loads, nails


def residuals(section, slices, m, theta, centre):
    """The force left at the last slice, and the moment of all outside forces about `centre`."""
    side, moment = 0.0, 0.0
    for wedge, middle, loads, nails in slices:
        share = m if section.nail_values == "ultimate" else 1
        forces = loads + [(share * force, place) for force, place in nails]
        along = np.array([math.cos(wedge["angle"]), math.sin(wedge["angle"])])
        normal = np.array([-along[1], along[0]])
        fixed, per_n = (
            m * wedge["cohesion"] * along + wedge["uplift"] * normal,
            normal + m * wedge["tan"] * along,
        )
        unknowns = np.column_stack([per_n, [math.cos(theta), math.sin(theta)]])
        n, q = np.linalg.solve(unknowns, -fixed - sum(force for force, _ in forces))
        side += q
        for force, (x, y) in [*forces, (fixed + n * per_n, middle)]:
            moment += (x - centre[0]) * force[1] - (y - centre[1]) * force[0]
    return side, moment


@pytest.mark.parametrize("seed", range(12))
def test_circles_agree_with_plain_statics(seed):
    section = random_section(seed, wall_force=0.0)
    circle = deep_circle(section)
    bishop, spencer = (solve(section, method, circle, slices=150) for method in (BISHOP, SPENCER))
    slices, centre = list(loaded_slices(section, bishop.surface)), (circle.x, circle.y)
    m = brentq(
        lambda m: residuals(section, slices, m, 0, centre)[1], 0.8 / bishop.fs, 1.2 / bishop.fs
    )
    assert bishop.fs == approx(1 / m, rel=5e-4)
    m, theta = fsolve(lambda v: residuals(section, slices, *v, (0, 0)), [m, 0.2])
    assert spencer.fs == approx(1 / m, rel=5e-4)
    assert spencer.theta == approx(math.degrees(theta), abs=0.1)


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
