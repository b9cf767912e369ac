"""The hand checks on ground that only a project file can describe, in m, kN and kPa."""

from math import radians, sin

import pytest
from pytest import approx

import snailpy

# With phi = 30, Ka is 1/3 and Rankine's plane stands at 60 degrees.
HEAD = """format = 1
type = "nailed"
units = "metric"
[soil.sand]
unit_weight = 18
friction_angle = 30
bond = 100
[soil.clay]
unit_weight = 18
friction_angle = 0
cohesion = 40
bond = 100
[nails]
length = 12
inclination = 0
horizontal_spacing = 1.5
bar_diameter = 25
hole_diameter = 150
yield_stress = 420
punching = 100
[checks]
block_width = 6
[[section]]
"""
CUT = {
    "ground": "[[-20, 0], [0, 0], [0, 6], [40, 6]]",
    "layers": '[{ soil = "sand" }]',
    "rows": "[{ elevation = 5 }, { elevation = 3 }, { elevation = 1 }]",
}
WEIGHT, THRUST = 18 * 6 * 6, 18 * 6**2 / 2 / 3
TAN_30 = 3**-0.5


@pytest.fixture
def checked(tmp_path):
    def run(topic, **keys):
        path = tmp_path / "job.toml"
        path.write_text(HEAD + "".join(f"{k} = {v}\n" for k, v in (CUT | keys).items()))
        return snailpy.checklist(snailpy.read(path), only=[topic])

    return run


def sand_and(layer):
    return f'[{{ soil = "sand" }}, {{ {layer} }}]'


def two_tiers(bench):
    """Two vertical faces of 4 m, each with rows 3 m and 1 m above its foot."""
    return {
        "ground": f"[[-20, 0], [0, 0], [0, 4], [{bench}, 4], [{bench}, 8], [40, 8]]",
        "rows": "[{ elevation = 7 }, { elevation = 5 }, { elevation = 3 }, { elevation = 1 }]",
    }


def column(found, key):
    return [row[key] for row in snailpy.to_data(found)["parts"]["nails"]["levels"]]


def test_a_tiers_load_is_from_the_pressure_at_its_own_foot(checked):
    found = checked("nails", **two_tiers(3))
    upper, lower = (18 * depth / 3 * 2 * 1.5 for depth in (4, 8))
    assert column(found, "load") == approx([upper, upper, lower, lower])
    assert "own tier" in found["nails"].notes[0]
    assert "own tier" not in checked("nails")["nails"].notes[0]


@pytest.mark.parametrize(
    ("bench", "upper"),
    [
        (3, [3 * TAN_30, TAN_30]),  # the plane from the upper foot lies further back
        (1, [7 * TAN_30 - 1, 5 * TAN_30 - 1]),  # the plane from the toe does
    ],
)
def test_the_active_wedge_is_the_furthest_of_the_tiers_below(checked, bench, upper):
    found = checked("nails", **two_tiers(bench))
    assert column(found, "active_length") == approx([*upper, 3 * TAN_30, TAN_30])


def test_the_retained_soil_is_read_along_each_face(checked):
    lens = 'soil = "clay", outline = [[2.5, 5], [4, 5], [4, 7], [2.5, 7]]'
    part = checked("nails", **two_tiers(3), layers=sand_and(lens))["nails"]
    phi = 30 * 6 / 8
    ka = (1 - sin(radians(phi))) / (1 + sin(radians(phi)))
    assert (part["phi"], part["ka"]) == approx((phi, ka))


@pytest.mark.parametrize(("at", "pressure"), [(3, 0), (8, 90 / 6), (12, 90 / 6), (12.5, 0)])
def test_a_line_load_within_one_height_behind_is_spread_over_that_height(checked, at, pressure):
    found = checked("external", loads=f"[{{ at = {at}, force = 90 }}]")
    assert found.checks["Sliding"].demand == approx(THRUST + pressure * 6 / 3)


@pytest.mark.parametrize(
    ("load", "force", "x"),
    [
        ("at = 2, force = 90", 90, 2),
        ("from = -4, to = 2, pressure = 30", 60, 1),
        ("from = 1, to = 3, pressure = 30, depth = 1", 60, 2),
        ("at = 20, force = 90", 0, 0),
    ],
)
def test_only_the_load_on_the_block_bears_on_its_base(checked, load, force, x):
    found = checked("external", loads=f"[{{ {load} }}]")
    reaction_at = (WEIGHT * 3 + force * x - THRUST * 2) / (WEIGHT + force)
    assert found.checks["Bearing"].demand == approx((WEIGHT + force) / (2 * reaction_at))


def test_artesian_water_just_under_the_base_lifts_it(checked):
    aquifer = 'soil = "sand", top = [[-20, 0], [40, 0]], water = [[-20, 2], [40, 2]]'
    sliding = checked("external", layers=sand_and(aquifer)).checks["Sliding, with uplift"]
    assert sliding.demand == approx(THRUST)
    assert sliding.capacity == approx((WEIGHT - 9.81 * 2 * 6) * TAN_30)


def test_bearing_finds_a_weak_lens_under_the_middle(checked):
    lens = 'soil = "clay", outline = [[2.5, -2], [3.5, -2], [3.5, -1], [2.5, -1]]'
    bearing = checked("external", layers=sand_and(lens)).checks["Bearing"]
    assert bearing.capacity == approx(5.71 * 40, rel=0.003)  # Terzaghi's Nc at phi = 0


STRIP = "{ from = 1, to = 3, pressure = 30 }"
PERCHED = 'soil = "sand", top = [[-20, 2], [40, 2]], water = [[-20, 1], [40, 1]]'


@pytest.mark.parametrize(
    ("keys", "said"),
    [
        ({"loads": f"[{STRIP}]"}, []),
        ({"loads": f"[{STRIP}, {{ at = 8, force = 9 }}]"}, ["buried load"]),
        ({"loads": "[{ from = 1, to = 3, pressure = 30, depth = 1 }]"}, ["buried load"]),
        ({"layers": sand_and(PERCHED)}, ["still water"]),
    ],
)
def test_each_simplification_is_stated_where_it_is_made(checked, keys, said):
    notes = " ".join(checked("external", **keys)["external"].notes)
    assert [words for words in ("buried load", "still water") if words in notes] == said
