import random
from dataclasses import replace

import pytest
from pytest import approx

import snailpy
from tests.support.examples import random_section
from tests.support.twin import GRID, Twin


def assert_agrees(section, node, grid):
    expected = Twin(section).worst(node, grid)
    if expected is None:
        with pytest.raises(snailpy.InputError, match="no trial surface"):
            snailpy.analyse(section)
        return
    found = snailpy.analyse(section).critical
    assert found.fs == approx(expected[0], rel=1e-6)
    if 0 < found.fs < 1e9:
        assert [nail.capacity for nail in found.nails] == approx([c for c, _ in expected[1]])
        assert [nail.control for nail in found.nails] == [control for _, control in expected[1]]


@pytest.mark.parametrize("seed", range(80))
def test_one_surface(seed):
    rng, section = random.Random(seed), random_section(seed)
    node, surface = rng.randint(1, 10), rng.choice(GRID + GRID[:1] * 8)
    search = replace(section.search, first_node=node, surface=surface)
    assert_agrees(replace(section, search=search), node, [surface])


@pytest.mark.parametrize("seed", range(100, 112))
def test_the_search_finds_the_least_of_a_nodes_surfaces(seed):
    section, node = random_section(seed), 3 + seed % 7
    search = replace(section.search, first_node=node, last_node=node)
    assert_agrees(replace(section, search=search), node, GRID)
