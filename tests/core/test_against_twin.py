"""The kernels against the slow twin, on random decks and random project files."""

import math
import random
from dataclasses import replace

import pytest
from pytest import approx

import snailpy
from snailpy import Circle
from snailpy.core.nails.capacity import capacity
from snailpy.core.slices.records import BISHOP, SPENCER
from snailpy.core.wedges.equilibrium import mobilisation
from snailpy.ground.tabulation import Tabulation
from snailpy.stability.slices.given_surface import solve_given
from snailpy.stability.slices.slicer import Settings
from snailpy.stability.wedges.search import plain_analysis
from snailpy.stability.wedges.workspace import Workspace
from tests.support.examples import random_section
from tests.support.random_projects import random_project, read_project
from tests.support.twin import GRID, Twin, nails
from tests.support.twin.slices import ThinSlices, arc


def assert_same(found, expected):
    fs, carried = expected
    assert found.fs == approx(fs, rel=1e-6)
    if 0 < found.fs < 1e9:
        assert [nail.capacity for nail in found.nails] == approx([c for c, _ in carried], abs=1e-3)
        for nail, (force, control) in zip(found.nails, carried, strict=True):
            assert nail.control == control or force < 1e-6


def assert_deck_agrees(section, node, grid):
    search, steps = section.search, section.search.depth_steps
    end = search.start + node * (search.end - search.start) / 10
    depths = [0.0, *(search.depth * step / steps for step in range(1, steps + 1))]
    expected = Twin(section).worst((0.0, 0.0), end, depths, grid)
    if expected is None:
        with pytest.raises(snailpy.InputError, match="no trial surface"):
            snailpy.analyse(section)
    else:
        assert_same(snailpy.analyse(section).critical, expected)


@pytest.mark.parametrize("seed", range(60))
def test_one_surface_of_a_deck(seed):
    rng, section = random.Random(seed), random_section(seed)
    node, surface = rng.randint(1, 10), rng.choice(GRID + GRID[:1] * 8)
    search = replace(section.search, first_node=node, surface=surface)
    assert_deck_agrees(replace(section, search=search), node, [surface])


@pytest.mark.parametrize("seed", range(100, 104))
def test_the_search_finds_the_least_of_a_nodes_surfaces(seed):
    section, node = random_section(seed), 3 + seed % 7
    search = replace(section.search, first_node=node, last_node=node)
    assert_deck_agrees(replace(section, search=search), node, GRID)


@pytest.mark.parametrize("seed", range(20))
@pytest.mark.slow
def test_wedges_from_every_tier_of_a_project(seed, tmp_path):
    tables = random_project(seed)
    twin, nodes = Twin(tables), plain_analysis(read_project(tables, tmp_path).model).nodes
    assert len(nodes) == 10 * (len(tables["section"][0]["ground"]) - 7) // 2
    for node in nodes[seed % 4 :: 4]:
        if node.surface:
            assert_same(node, twin.solve(node.surface, twin.passive(0)))


@pytest.mark.parametrize("seed", range(40, 44))
def test_the_search_of_the_highest_tier_finds_its_least(seed, tmp_path):
    tables = random_project(seed)
    node = plain_analysis(read_project(tables, tmp_path).model).nodes[-5]
    toe = tables["section"][0]["ground"][-7]
    assert_same(node, Twin(tables).worst(toe, node.distance, [0], GRID))


@pytest.mark.parametrize("seed", range(50, 60))
@pytest.mark.slow
def test_wedges_below_the_toe_of_a_project(seed, tmp_path):
    rng, tables = random.Random(seed), random_project(seed)
    depth = round(rng.uniform(0.5, 4), 2)
    tables["search"] = {"depth": depth, "depth_steps": 1}
    space = Workspace.searched(read_project(tables, tmp_path).model)
    twin, zone = Twin(tables), space.search.zones[1]
    passive = twin.passive(depth)
    for trial in rng.sample([trial for trial in space.trials if trial.zone], 3):
        m = mobilisation(space.ground.site, space.nails, zone, trial, 0.0)
        slip = space.slip(trial, m)
        assert_same(slip, twin.solve(slip.surface[1:], passive))


@pytest.mark.parametrize("seed", range(90, 110))
def test_bond_and_capacity_all_along_each_nail(seed, tmp_path):
    rng, tables = random.Random(seed), random_project(seed)
    twin, (rows, spans) = Twin(tables), Tabulation.of(read_project(tables, tmp_path).model).nails
    for laid, row in zip(rows, twin.drawing.rows, strict=True):
        distance = rng.uniform(0, row.length)
        expected = nails.capacity(twin.ground, row, distance)[0]
        assert capacity(laid, spans, distance) == approx(expected, abs=1e-3)


def assert_slices_agree(section, twin, surface):
    """Returns how many methods had an answer to compare."""
    solved = 0
    for method in (BISHOP, SPENCER) if isinstance(surface, Circle) else (SPENCER,):
        found = solve_given(section.model, method, Settings(slices=400), surface)
        if isinstance(found, str):
            continue
        if circle := found.circle:
            ends = found.surface[0][0], found.surface[-1][0]
            thin = ThinSlices(twin, arc(circle.x, circle.y, circle.radius, *ends), circle=circle)
        else:
            thin = ThinSlices(twin, found.surface, parts=30)
        assert [nail.capacity for nail in found.nails] == approx(thin.nails, abs=0.02)
        if method == BISHOP:
            assert found.fs == approx(thin.bishop((circle.x, circle.y), found.fs), rel=5e-4)
        else:
            fs, theta = thin.spencer(found.fs, found.theta)
            assert found.fs == approx(fs, rel=5e-4)
            assert found.theta == approx(theta, abs=0.1)
        solved += 1
    return solved


@pytest.mark.parametrize("seed", range(8))
def test_slices_of_a_deck(seed):
    section = random_section(seed)
    circle = Circle(0.1 * section.height, 2 * section.height, 2.25 * section.height)
    assert assert_slices_agree(section, Twin(section), circle) == 2


@pytest.mark.parametrize("seed", range(70, 82))
def test_slices_of_a_project(seed, tmp_path):
    """A deep circle, a circle from the foot of a tier, and a polyline from the toe."""
    tables = random_project(seed)
    section, twin = read_project(tables, tmp_path), Twin(tables)
    (back, top), (x, y) = section.model.crest, random.Random(seed).choice(section.model.faces).foot
    surfaces = [
        Circle(0.3 * back, 2 * top + back, 2 * top + back + 3.3),
        Circle(x - 2, top + 6, math.hypot(2, top + 6 - y)),
        [(0, 0), (0.5 * back + 3, 0.1 * top), (back + 7, 0.5 * top), (back + 12, top + 3)],
    ]
    assert sum(assert_slices_agree(section, twin, surface) for surface in surfaces) >= 2
