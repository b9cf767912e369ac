"""Awkward ground against closed forms, and the largest ground that a file may hold."""

import math
import random

import pytest
from pytest import approx

import snailpy
from snailpy import Circle, limits
from snailpy.core.ground.integrals import loads_above
from snailpy.core.records import new
from snailpy.core.wedges.passive import solve_passive
from snailpy.core.wedges.records import Wedge
from snailpy.core.wedges.weigh import weigh_wedge
from snailpy.ground.strata import Strata
from snailpy.ground.tabulation import Tabulation
from snailpy.stability.wedges.workspace import Workspace
from tests.support.random_projects import read_project
from tests.support.twin import Twin
from tests.support.twin.slices import ThinSlices, arc

CLAY = {"unit_weight": 20, "friction_angle": 0, "cohesion": 30, "bond": 80}
NAILS = {
    "length": 8,
    "inclination": 15,
    "horizontal_spacing": 1.5,
    "bar_diameter": 25,
    "hole_diameter": 150,
    "yield_stress": 420,
    "punching": 150,
}


def cut(soils=None, search=None, **section):
    """A vertical cut of 6 m."""
    plain = {"ground": [[0, 0], [0, 6], [20, 6]], "toe": [0, 0], "layers": [{"soil": "clay"}]}
    return {
        "soil": {"clay": CLAY, **(soils or {})},
        "nails": NAILS,
        "search": search or {},
        "section": [plain | {"rows": [{"elevation": 3}]} | section],
    }


def test_an_endless_top_keeps_its_only_corner(tmp_path):
    rock = {"soil": "rock", "top": [[0, 2], [10, 2], [20, -2]], "endless": True}
    tables = cut({"rock": CLAY}, layers=[{"soil": "clay"}, rock])
    strata = Strata(read_project(tables, tmp_path).model)
    for x, top in ((1, 2), (15, 0), (30, -6)):
        assert strata.along((x, -10), (x, 6))[0].end == approx((x, top))


def test_cohesion_rises_from_a_top_that_a_lens_hides(tmp_path):
    layers = [
        {"soil": "clay"},
        {"soil": "stiff", "top": [[2, 3], [5, 4], [8, 3]]},
        {"soil": "clay", "outline": [[1, 2], [9, 2], [9, 5], [1, 5]]},
    ]
    tables = cut({"stiff": CLAY | {"cohesion_gradient": 10}}, layers=layers)
    strata = Strata(read_project(tables, tmp_path).model)
    for x, top in ((3.5, 3.5), (5, 4), (8.5, 3)):
        assert strata.along((x, 0), (x, 1))[0].cohesion == approx(30 + 10 * (top - 1))


def test_a_passive_wedge_may_leave_through_a_step_in_front(tmp_path):
    """Clay 2 m wide, pushed out on a base that falls at β: E = 2 m c / cos²β − W tan β."""
    ground = [[-2, -9], [-2, 0], [0, 0], [0, 6], [20, 6]]
    tables = cut(ground=ground, search={"depth": 1, "depth_steps": 1})
    space = Workspace.searched(read_project(tables, tmp_path).model)
    zone = space.search.zones[1]
    solve_passive(space.ground.site, zone, 2.0)
    # The cohesion on the vertical under the toe, 60 kN/m at m = 2, bears down on the block too.
    slopes = (math.tan(math.radians(degrees)) for degrees in range(-26, 77))
    pushes = (2 * 60 * (1 + t * t) - (20 * (2 + 2 * t) + 60) * t for t in slopes)
    assert zone.push == approx(min(pushes))


def test_a_line_load_needs_no_thin_slices(tmp_path):
    sand = CLAY | {"friction_angle": 30, "cohesion": 5}
    tables = cut({"clay": sand}, loads=[{"at": 4, "force": 400}])
    circle = Circle(-2, 8, math.hypot(2, 8))
    found = snailpy.check(read_project(tables, tmp_path), surface=circle).bishop
    thin = ThinSlices(Twin(tables), arc(-2, 8, circle.radius, 0, 6), circle=circle)
    assert found.fs == approx(thin.bishop((-2, 8), found.fs), rel=3e-4)


@pytest.mark.parametrize(("depth", "bears"), [(3, True), (4, False)])
def test_a_buried_line_load_bears_only_on_a_circle_that_passes_under_it(depth, bears, tmp_path):
    """At x = 4 the circle is 3.66 m deep."""
    circle, load = Circle(-2, 8, math.hypot(2, 8)), {"at": 4, "force": 400, "depth": depth}
    without, loaded = (
        snailpy.check(read_project(cut(loads=[each]), tmp_path), surface=circle).bishop.fs
        for each in (load | {"force": 0}, load)
    )
    assert loaded < 0.8 * without if bears else loaded == approx(without)


def test_a_passive_wedge_leaves_just_short_of_a_line_load(tmp_path):
    """In clay the best exit is 2.8 m out. With a heavy load at 2.5 m, it is at that load."""
    tables = cut(loads=[{"at": -2.5, "force": 500}], search={"depth": 2, "depth_steps": 1})
    space = Workspace.searched(read_project(tables, tmp_path).model)
    zone = space.search.zones[1]
    solve_passive(space.ground.site, zone, 1.0)
    assert zone.exits[zone.weakest].x0 == -2.5


def laid_out(tables, folder):
    return Tabulation.of(read_project(tables, folder).model)


def test_a_buried_strip_bears_only_where_the_base_is_under_it(tmp_path):
    """q = 10 x, at y = 3. Its force is 5 x² and its moment 10 x³ / 3, between limits."""
    load = {"from": 1, "to": 9, "pressure": 10, "end_pressure": 90, "depth": 3}
    site = laid_out(cut(loads=[load]), tmp_path).ground.site
    for base, (left, right) in (((0, 0, 10, 6), (1, 5)), ((0, 6, 10, 0), (5, 9))):
        expected = 5 * (right**2 - left**2), 10 * (right**3 - left**3) / 3
        assert loads_above(site, *base) == approx(expected)


def test_water_pushes_on_the_far_side_of_a_ditch_too(tmp_path):
    ground = [[-3, 2], [-3, 0], [0, 0], [0, 6], [20, 6]]
    laid, wedge = laid_out(cut(ground=ground, water=[[0, 2]], drained=False), tmp_path), new(Wedge)
    assert weigh_wedge(laid.ground, wedge, -6.0, 1.0, -3.0, -1.0)
    assert wedge.water_inward == approx(-9.81 * 2**2 / 2)


def test_artesian_water_takes_away_the_bond_that_overburden_gives(tmp_path):
    """At 3 m deep σ′v = 60 − 9.81 h. The head h rises from 0 to 8 m along a level nail."""
    clay = CLAY | {"bond": 50, "bond_coefficient": 1}
    layers = [{"soil": "clay", "water": [[0, 3], [8, 11]]}]
    tables = cut({"clay": clay}, layers=layers, rows=[{"elevation": 3, "inclination": 0}])
    section = read_project(tables, tmp_path).model
    expected = math.pi * 0.15 * (50 * 8 + 60 * (60 / 9.81) / 2)
    assert Strata(section).bond_behind(section.nails[0], 0) == approx(expected)


def test_bond_under_a_pond_follows_the_buoyant_weight(tmp_path):
    clay, rows = CLAY | {"bond": 50, "bond_coefficient": 1}, [{"elevation": 3, "inclination": 0}]
    tables = cut({"clay": clay}, rows=rows, water=[[0, 9]], drained=False)
    section = read_project(tables, tmp_path).model
    expected = math.pi * 0.15 * 8 * (50 + 3 * (20 - 9.81))
    assert Strata(section).bond_behind(section.nails[0], 0) == approx(expected)


@pytest.mark.parametrize("below", [10, 50])
def test_a_base_along_a_boundary_shears_the_weaker_soil(below, tmp_path):
    layers = [{"soil": "clay"}, {"soil": "other", "top": [[0, 0]]}]
    laid = laid_out(cut({"other": CLAY | {"cohesion": below}}, layers=layers), tmp_path)
    wedge = new(Wedge)
    assert weigh_wedge(laid.ground, wedge, 0.0, 0.0, 4.0, 0.0)
    assert wedge.cohesion == approx(4 * min(30, below))


@pytest.mark.parametrize("force", [-40, 40])
def test_a_force_on_the_wall_may_harm_an_upper_tier_but_not_help_it(force, tmp_path):
    ground, rows = [[0, 0], [0, 6], [4, 6], [4, 12], [30, 12]], [{"elevation": y} for y in (9, 3)]
    without, pushed = (
        snailpy.analyse(read_project(cut(ground=ground, rows=rows, wall_force=each), tmp_path))
        for each in (0, force)
    )
    lower, upper = (pushed.nodes[k].fs - without.nodes[k].fs for k in (4, 14))
    assert lower * force > 0
    assert upper < 0 if force < 0 else upper == 0


@pytest.mark.parametrize("crossing", [False, True])
def test_the_most_points_and_soils(crossing, tmp_path):
    """Either one line of each kind has every point, or many layers cross one another."""
    rng = random.Random(1)

    def line(level, count, start=-10):
        step = (30 - start) / count
        return [[round(start + step * k, 4), level + rng.uniform(-0.4, 0.4)] for k in range(count)]

    most = limits.MAX_LINE_POINTS
    soils = {
        f"s{k}": CLAY | {"friction_angle": 15 + k % 17, "unit_weight": 16 + k % 5, "bond": 60 + k}
        for k in range(1, limits.MAX_NAMED_SOILS)
    }
    layers = [
        {"soil": name, "top": line(5 - 0.1 * k, 40) if crossing else [[0, 5 - 0.1 * k]]}
        for k, name in enumerate(soils)
    ]
    layers[-1]["top"] = line(0.5, most)
    tables = cut(
        soils,
        ground=[[0, 0], [0, 6], *line(6, most - 2, start=1)],
        crest=[0, 6],
        water=line(2, most),
        drained=True,
        layers=[{"soil": "clay"}, *layers],
    )
    section, twin = read_project(tables, tmp_path), Twin(tables)
    assert len(section.model.soils) == limits.MAX_NAMED_SOILS
    node = snailpy.analyse(section).nodes[4]
    assert node.fs == approx(twin.solve(node.surface, twin.passive(0))[0], rel=1e-6)
