"""Each F recomputed from the printed text of its working, and the terms against the twin's."""

import math
from dataclasses import replace

import pytest
from pytest import approx

from snailpy.model.geometry import Polyline
from snailpy.model.loads import Earthquake, LineLoad, StripLoad
from snailpy.stability.mechanisms import search
from snailpy.stability.mechanisms.limit_analysis import limit_analysis
from snailpy.stability.mechanisms.nodes import Detail
from snailpy.stability.mechanisms.work_balance import work_balance
from snailpy.stability.results import Stability
from snailpy.stability.slices.slice_table import slice_table
from snailpy.stability.slices.slicer import Settings
from snailpy.stability.slices.surface_search import least_circles
from snailpy.stability.wedges.free_bodies import FreeBodyDiagram
from snailpy.stability.wedges.search import plain_analysis
from tests.support.examples import random_section
from tests.support.projects import WALL, random_project, read
from tests.support.recompute import circle_f, mechanism_f, printed, wedge_f
from tests.support.twin import Twin
from tests.support.twin.work import Balance

PLAIN = read(WALL).model
SAND = read(WALL.replace("cohesion = 5", "cohesion = 0")).model
LOADS = (
    StripLoad(left=1, right=9, left_pressure=20, right_pressure=10, variable=True),
    LineLoad(x=2.5, force=15),
)
POND = replace(PLAIN.water, table=Polyline(((0, 1.5), (8, 4))))
CRACK = replace(PLAIN.check_inputs, crack_depth=1.5, crack_full=True)
SECTIONS = {
    "pond, in feet": replace(PLAIN, water=POND, loads=LOADS, wall_force=12, units="english"),
    "earthquake": replace(PLAIN, earthquake=Earthquake(0.15, 0.1)),
    "reversed": replace(PLAIN, earthquake=Earthquake(0.15, -0.1)),
    "crack": replace(PLAIN, check_inputs=CRACK),
    "code": replace(PLAIN, code_name="gec7-lrfd", loads=LOADS),
    "code, no cohesion": replace(SAND, code_name="gec7-asd"),
    "tiebacks": replace(PLAIN, nail_values="tieback"),
    "two tiers": read(random_project(1)).model,
}
each_section = pytest.mark.parametrize("section", SECTIONS.values(), ids=SECTIONS)


def balances(section, signs=None):
    found = limit_analysis(signs or section.both_signs(), Settings.of(section).crack)
    for each in found.mechanisms:
        yield each, work_balance(replace(found, mechanisms=(each,), section=section))


@each_section
def test_a_mechanisms_f_from_its_work_balance(section, monkeypatch):
    # Only a refinement finds F to the tolerance that the product uses.
    monkeypatch.setattr(search, "USUAL_DETAIL", Detail(grid_nodes=36, refinements=1))
    found = list(balances(section))
    assert {each.motion for each, _ in found} >= {"translation", "rotation"}
    for mechanism, parts in found:
        assert mechanism_f(printed(parts, section.units)) == approx(mechanism.fs, rel=0.005)
        assert parts[0]["fs"] == approx(mechanism.fs, rel=0.005)
        assert len(parts[0].tables[0].rows) <= 14


@each_section
def test_a_circles_f_from_its_slices(section):
    circles = least_circles(section, Settings.of(section))
    assert len(circles) == 2
    for circle in circles.values():
        parts = slice_table(section, circle)
        assert circle_f(printed(parts, section.units)) == approx(circle.fs, rel=0.005)
        assert parts[0]["fs"] == approx(circle.fs, rel=1e-4)


@each_section
def test_the_wedges_f_from_their_forces(section):
    critical = plain_analysis(section).critical
    parts = FreeBodyDiagram(section, critical.node).parts()
    assert wedge_f(printed(parts, section.units)) == approx(critical.fs, rel=0.005)


@pytest.mark.parametrize("seed", [3, 13])
def test_each_term_is_the_twins(seed):
    described = random_section(seed)
    section, twin = described.model, Twin(described)
    for mechanism, (part,) in balances(section, [section]):
        theirs = Balance(twin, mechanism)
        water, cohesion, _ = theirs.on_lines()
        terms = theirs.on_blocks(), theirs.of_loads(), water
        speed = theirs.turning or 1.0
        share = 1 / mechanism.fs if section.nail_values == "ultimate" else 1.0
        assert speed * part["done"] == approx(sum(terms), abs=0.002 * sum(map(abs, terms)))
        assert speed * part["cohesion"] / mechanism.fs == approx(cohesion, rel=0.002)
        assert speed * part["nails"] * share == approx(theirs.against_nails(), rel=0.002, abs=1e-6)


def test_a_facing_that_parts_from_rock():
    rock = "[soil.rock]\nunit_weight = 24\nfriction_angle = 45\ncohesion = 500\nbond = 100\n[nails]"
    layers = 'layers = [{ soil = "sand" }, { soil = "rock", top = [[-10, 102], [20, 102]] }]\n'
    section = read(WALL.replace("[nails]", rock) + layers).model
    parted = [(each, parts) for each, parts in balances(section) if each.partings]
    assert parted
    for mechanism, parts in parted:
        assert mechanism_f(printed(parts, "metric")) == approx(mechanism.fs, rel=0.005)


def test_ravelling_is_the_infinite_slope():
    ground = Polyline(((0, 0), (0, 6), (4, 8)))
    section = replace(SAND, ground=ground, earthquake=Earthquake(0.1))
    parts = next(parts for each, parts in balances(section) if each.motion == "ravelling")
    expected = math.tan(math.radians(32)) / math.tan(math.atan(0.5) + math.atan(0.1))
    assert mechanism_f(printed(parts, "metric")) == approx(expected, rel=0.002)
    assert parts[0]["fs"] == approx(expected)


def test_the_interwedge_force_is_drawn_equal_and_opposite():
    diagram = FreeBodyDiagram(PLAIN, plain_analysis(PLAIN).critical.node)
    *_, lower, upper = (body.loads[-1] for body, _ in diagram.wedges)
    assert (lower.symbol, lower.fx, lower.fy) == ("P", -upper.fx, -upper.fy)
    assert math.hypot(upper.fx, upper.fy) == approx(abs(list(diagram.parts())[-1]["interwedge"]))


def test_a_wrong_term_is_seen():
    def with_more(parts, key):
        """That column a tenth larger, in every table."""
        for part in parts:
            tables = []
            for table in part.tables:
                scales = [1.1 if column.key == key else 1 for column in table.columns]
                rows = [
                    [c and c * k for c, k in zip(row, scales, strict=True)] for row in table.rows
                ]
                tables.append(replace(table, rows=rows))
            yield replace(part, tables=tables)

    mechanism, parts = next(each for each in balances(PLAIN) if each[0].motion == "translation")
    assert mechanism_f(printed(with_more(parts, "weight"), "metric")) < 0.95 * mechanism.fs
    circle = least_circles(PLAIN, Settings())["Bishop, circle"]
    parts = slice_table(PLAIN, circle)
    assert circle_f(printed(with_more(parts, "phi"), "metric")) > 1.02 * circle.fs
    critical = plain_analysis(PLAIN).critical
    parts = FreeBodyDiagram(PLAIN, critical.node).parts()
    assert wedge_f(printed(with_more(parts, "phi"), "metric")) > 1.02 * critical.fs


def test_nothing_to_work():
    assert work_balance(Stability(method="", slip=None, mechanisms=(), section=PLAIN)) == []
