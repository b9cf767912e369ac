"""One wall gives one answer, however it is written down."""

import gzip
import json
import math
from itertools import pairwise

import pytest
from pytest import approx

import snailpy
from tests.support.examples import ROOT
from tests.support.projects import placed, random_project, read, with_lines

RELEASED = json.loads(gzip.decompress((ROOT / "tests/saved/0.1/results.json.gz").read_bytes()))
pytestmark = pytest.mark.usefixtures("rough_polylines")
EXAMPLES = [*sorted(ROOT.glob("inputs/*.deck")), ROOT / "inputs/design/final.deck"]
EAST, UP = 4_512_300.37, 1_503.21


def with_midpoints(line):
    halves = ([a, [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2]] for a, b in pairwise(line))
    return [*(point for half in halves for point in half), line[-1]]


def rewritings(project):
    """Each with where its toe is, and which way its offsets run."""
    yield placed(project, EAST, UP), (EAST, UP, 1)
    yield placed(project, 0, 0, -1), (0, 0, -1)
    yield with_lines(project, lambda line: line[::-1]), (0, 0, 1)
    yield with_lines(project, with_midpoints), (0, 0, 1)
    yield everything(project), (EAST, UP, -1)


def everything(project):
    project = with_lines(placed(project, EAST, UP, -1), lambda line: with_midpoints(line)[::-1])
    project["section"][0]["rows"].reverse()
    return project


def assert_same(new, old, place):
    east, up, way = place
    assert new.fs == approx(old.fs, rel=1e-9)
    assert [nail.force for nail in new.nails] == approx([nail.force for nail in old.nails])
    for (x, y), point in zip(new.surface, old.surface, strict=True):
        assert (way * (x - east), y - up) == approx(point, abs=1e-6)


@pytest.mark.parametrize("seed", range(6))
def test_run(seed):
    project = random_project(seed)
    first = snailpy.analyse(read(project))
    assert len(first.nodes) == 10 * (1 + seed % 3)
    for other, place in rewritings(project):
        for new, old in zip(snailpy.analyse(read(other)).nodes, first.nodes, strict=True):
            assert_same(new, old, place)


@pytest.mark.slow
def test_check_and_checklist():
    sections = read(random_project(4)), read(everything(random_project(4)))
    old, new = (snailpy.check(each, slices=12).methods for each in sections)
    assert len(old) >= 5
    for name in old:
        assert_same(new[name], old[name], (EAST, UP, -1))
    old, new = (
        {name: check.factor for name, check in snailpy.checklist(each).checks.items()}
        for each in sections
    )
    assert new == approx(old, rel=1e-9)


def test_a_given_surface_is_in_the_files_coordinates(cli, tmp_path):
    project = random_project(0)
    here, there = read(project), read(everything(project))
    (tmp_path / "wall.toml").write_text(snailpy.project_text(there), encoding="utf-8")
    line = [(0, 0), (4, 1), (12, 9)]
    for surface, flag in (
        (snailpy.Circle(-1, 12, 12.5), f"--circle={EAST + 1},{UP + 12},12.5"),
        (line, "--surface=" + " ".join(f"{EAST - x},{UP + y}" for x, y in line)),
    ):
        expected = snailpy.to_data(snailpy.check(here, surface=surface))
        found = json.loads(cli("check", "wall.toml", flag, "--json").stdout)
        assert found["spencer"]["fs"] == approx(expected["spencer"]["fs"], rel=1e-6)


@pytest.mark.parametrize("name", RELEASED)
def test_a_deck_equals_its_project_file(read_text, name):
    """Against what release 0.1 computed for the deck."""
    old = RELEASED[name]["run"]
    new = snailpy.analyse(read(snailpy.project_text(read_text(RELEASED[name]["deck"]))))
    expected = [math.inf if node["fs"] is None else node["fs"] for node in old["nodes"]]
    assert [node.fs for node in new.nodes] == approx(expected, rel=1e-8)
    governing = math.inf if old["governing_fs"] is None else old["governing_fs"]
    assert (new.governing.fs, new.model.units) == (approx(governing), old["units"])


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_an_example_has_the_same_hand_checks_as_a_project(path):
    deck = snailpy.read(path)
    topics = ["overall", "facing", "external", "nails", "bond"]
    old, new = (
        [check.factor for check in snailpy.checklist(each, only=topics).checks.values()]
        for each in (deck, read(snailpy.project_text(deck)))
    )
    assert new == approx(old, rel=1e-8)


@pytest.mark.parametrize("seed", range(3))
def test_other_units_change_only_the_customary_weight_of_water(seed):
    section = read(everything(random_project(seed)))
    english = read(snailpy.project_text(section, "english"))
    assert english.units == "english"
    assert snailpy.analyse(english).fs == approx(snailpy.analyse(section).fs, rel=3e-4)
    back = read(snailpy.project_text(english, "metric"))
    assert snailpy.analyse(back).fs == approx(snailpy.analyse(section).fs, rel=1e-6)
