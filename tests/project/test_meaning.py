"""What the project file's words mean, against tables and closed forms."""

import math
import re

import pytest
from pytest import approx

import snailpy
from tests.support.projects import WALL, read

WET = WALL + "water = [[0, 103], [20, 104]]\n"


def fs(text, **changes):
    return snailpy.analyse(read(text, **changes)).fs


def test_a_table_drawn_behind_the_face_is_drained_and_says_so():
    result = snailpy.analyse(read(WET))
    assert "wall.toml:24: section[1].water comes out of the ground" in result.warnings[0]
    assert result.fs == fs(WET, drained="true") < fs(WALL)
    assert read(WET, drained="true").notes == ()
    # The same water, drawn down the face by hand.
    assert result.fs == approx(fs(WET, water="[[0, 100], [0, 103], [20, 104]]", drained="false"))


@pytest.mark.parametrize(
    "pond", [{"drained": "false"}, {"water": "[[-5, 103], [0, 103], [20, 104]]"}]
)
def test_a_pond_says_by_how_much_it_helps(pond):
    result = snailpy.analyse(read(WET, **pond))
    said = re.search(
        r"HELPS: it raises F from (\S+) to (\S+) by .*drained = true", str(result.warnings)
    )
    assert list(map(float, said.groups())) == approx([fs(WET), result.fs], abs=5e-4)


def test_deep_still_water_is_buoyancy():
    flooded = fs(WALL, water="[[-5, 120], [5, 120]]")
    assert flooded == approx(fs(WALL, **{"soil.sand.unit_weight": 19 - 9.81}), rel=1e-9)


@pytest.mark.parametrize("ratio", ["2H:1V", "1V:2H", "1h : 0.5v"])
def test_a_slope_may_be_a_ratio(read_text, ratio):
    ground = read(WALL, slope_behind=ratio).model.ground
    assert ground.height_at(30) == approx(6 + (30 - 20) / 2)
    deck = read_text(snailpy.starter_deck("metric"), I1=ratio, B="1H:10V")
    assert deck.slopes[0].angle == approx(26.565051)
    assert deck.crest == approx((0.6, 6))


# Nominal areas, in2 by ASTM A615 and mm2 by CSA G30.18 and BS 4449.
IN2 = {"#6": 0.44, "#7": 0.60, "#8": 0.79, "#9": 1.00, "#10": 1.27, "#11": 1.56, "#14": 2.25}
MM2 = {"#19": 284, "#22": 387, "#25": 510, "#29": 645, "#32": 819, "#36": 1006, "#43": 1452}
MM2 |= {"15M": 200, "20M": 300, "25M": 500, "30M": 700, "35M": 1000, "45M": 1500, "No. 8": 510}
MM2 |= {"H16": 201, "H20": 314, "b25": 491, "32 mm": 804, "Ø40": 1257, "H50": 1963}


@pytest.mark.parametrize(
    ("name", "area"), [*((n, a * 645.16) for n, a in IN2.items()), *MM2.items()]
)
def test_a_named_bar_has_its_tabulated_area(name, area):
    assert read(WALL, **{"nails.bar": name}).levels[0].bar_area * 1e6 == approx(area, rel=0.007)


@pytest.mark.parametrize(("inner", "lost"), [(16, 0), (0, 2), (14, 1.5)])
def test_a_hollow_or_corroded_bar_acts_as_the_solid_one_of_its_area(inner, lost):
    weak = {"nails.yield_stress": 200}
    section = read(WALL, **weak, **{"nails.bar_inner_diameter": inner, "nails.corrosion": lost})
    area = math.pi / 4 * ((25 - 2 * lost) ** 2 - inner**2)
    result = snailpy.analyse(section)
    yielding = [nail.capacity for nail in result.critical.nails if nail.control == "yield"]
    assert yielding[0] == approx(area * 200 / 1000)
    assert result.fs == approx(fs(WALL, **weak, D=math.sqrt(4 * area / math.pi)), rel=1e-9)
    assert snailpy.checklist(section, only="nails").checks["Bar tension"].capacity == approx(
        yielding[0]
    )
