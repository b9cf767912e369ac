"""Named load cases, and where nails may not go."""

import json
import math
import tomllib

import pytest
import shapely

import snailpy
from snailpy.formats.project.from_model import document_of
from snailpy.formats.project.section import checked
from snailpy.model.loads import Earthquake
from snailpy.reports.text.inputs import input_tables
from tests.support.projects import WALL, read, read_all

SITE = (
    WALL
    + """\
water = [[0, 100], [20, 102]]
right_of_way = 9
keep_out = [
    { name = "sewer", outline = [[5, 101], [6, 101], [6, 102]] },
    { name = "pipe #2", centre = [4, 104], radius = 0.5 },
]
[[section.cases]]
name = "Crane"
loads = [{ at = 3, force = 80, kind = "variable" }]
required = 1.3
[[case]]
name = "flood"
water = [[-10, 103], [20, 104]]
[[case]]
name = "crane"
kh = 0.3
[[case]]
name = "rare quake"
kh = 0.25
kv = 0.1
"""
)
FLOOD = '[[case]]\nname = "flood"\n'


def test_cases_reach_the_model_and_a_section_s_own_wins():
    section = read(SITE)
    flood, crane, quake = section.model.named_cases
    assert section.notes == ()
    assert (flood.name, flood.water.drained, flood.loads) == ("flood", False, ())
    assert flood.water.table.points == ((-10, 3), (20, 4))
    assert (crane.name, crane.water, crane.required) == ("Crane", None, 1.3)
    assert (crane.loads[0].x, crane.loads[0].force, crane.earthquake) == (3, 80, Earthquake())
    assert quake.earthquake == Earthquake(0.25, 0.1)


def test_a_circle_is_enclosed_closely():
    outline = shapely.Polygon(read(SITE).model.keep_out[1].outline)
    assert len(outline.exterior.coords) == 25
    assert outline.exterior.distance(shapely.Point(4, 4)) == pytest.approx(0.5)
    assert outline.area == pytest.approx(24 * 0.5**2 * math.tan(math.pi / 24))


def test_a_mirrored_site_is_the_same():
    mirrored = {
        "ground": "[[60, 100], [50, 100], [50, 106], [30, 106]]",
        "water": "[[50, 100], [30, 102]]",
        "right_of_way": 41,
        "keep_out[1].outline": "[[45, 101], [44, 101], [44, 102]]",
        "keep_out[2].centre": "[46, 104]",
        "cases[1].loads[1].at": 47,
        "case[1].water": "[[60, 103], [30, 104]]",
    }
    first, second = read(SITE).model, read(SITE, **mirrored).model
    for name in ("right_of_way", "keep_out", "named_cases"):
        assert getattr(first, name) == getattr(second, name)


def test_they_survive_every_saved_form():
    section = read(SITE)
    result = snailpy.analyse(section)
    there_and_back = snailpy.project_text(read(snailpy.project_text(section, "english")), "metric")
    for text in (there_and_back, snailpy.to_text(result), json.dumps(snailpy.to_data(result))):
        assert read(text) == section
    assert checked(document_of(section.model)).model.named_cases == section.model.named_cases


def test_the_package_s_tables_list_them():
    rows = [" ".join(row) for table in input_tables(read(SITE)) for row in table.rows]
    assert "Water table, flood (-10, 103) (20, 104)" in rows
    assert "Keep out, pipe #2: 0.5 m around (4, 104)" in rows
    assert "Crane, 1 3 80 variable" in rows
    assert [row.split()[-1] for row in rows if ".kh" in row] == ["0.25"]


def test_the_file_s_cases_serve_every_section():
    project = tomllib.loads(SITE)
    project["section"].append(tomllib.loads(WALL)["section"][0])
    sections = read_all(project)
    assert [len(each.model.named_cases[1].loads) for each in sections] == [1, 0]
    assert read_all(snailpy.project_text(sections)) == sections
    project["case"][0]["kh"] = 2
    with pytest.raises(snailpy.InputError, match=r"^wall.toml:\d+: case\[1\].kh = 2 is [^\n]*$"):
        read_all(project)


@pytest.mark.parametrize(
    ("more", "words"),
    [
        ("right_of_way = -1", ":24: section[1].right_of_way is an offset that is not behind"),
        ('keep_out = [{ name = "a", centre = [3, 103] }]', "or a centre and a radius"),
        ('keep_out = [{ name = "a", outline = [[3, 103]] }]', "keep_out[1].outline needs 3"),
        ("keep_out = [{ centre = [3, 103], radius = 1 }]", "keep_out[1].name is missing"),
        (FLOOD, ":24: case[1] changes nothing"),
        (FLOOD + "kh = 0\nloads = []\nrequired = 2", "changes nothing"),
        ('cases = [{ name = "a", drained = true }]', "section[1].cases[1] changes nothing"),
        (FLOOD + "kv = 0.1", ":26: case[1].kv needs a kh above 0"),
        (FLOOD + "loads = [{ at = 3 }]", ":26: case[1].loads[1] is neither a strip"),
        (FLOOD + "water = [[0, 1], [5, 1], [3, 1]]", ":26: case[1].water[3] turns back"),
        (f"{FLOOD}kh = 0.1\n" * 2, ":28: case[2].name = 'flood' is given twice"),
        ('[[case]]\nname = "Static"\nkh = 0.1', "is taken"),
        ('[[case]]\nname = "a\\u001b[2J"\nkh = 0.1', "must be plain text of 1 to 40"),
        (f'[[case]]\nname = "{"a" * 41}"\nkh = 0.1', "must be plain text of 1 to 40"),
        ("[[case]]\nkh = 0.1", "case[1].name is missing"),
        (
            'cases = [{ name = "a", kh = 0.1 }]\n'
            + "".join(f"[[case]]\nname = {k}\nkh = 0.1\n" for k in range(12)),
            "the limit of 12 cases",
        ),
        (
            f"loads = [{'{ at = 3, force = 1 },' * 50}]\n{FLOOD}loads = [{{ at = 3, force = 1 }}]",
            "the limit of 50 loads",
        ),
    ],
    ids=lambda text: text[:30],
)
def test_what_is_impossible_gets_one_error(more, words):
    with pytest.raises(snailpy.InputError) as raised:
        read(WALL + more)
    (said,) = str(raised.value).splitlines()
    assert words in said


@pytest.mark.parametrize(
    ("more", "changes", "words"),
    [
        ("water = [[0, 103], [9, 104]]", {}, "case[1].water comes out of the ground"),
        ("water = [[0, 100], [9, 104]]", {"soil.sand.ru": 0.1}, "not reach sand, which has ru"),
        (
            "water = [[0, 100], [9, 104]]",
            {"layers": '[{ soil = "sand", water = [[0, 99]] }]'},
            "not reach sand, which has its own water line",
        ),
        ("water = [[-9, 103]]", {"water": "[[0, 99]]", "drained": "true"}, "as a pond, though"),
        ("water = [[0, 99]]", {"water": "[[0, 99]]"}, "case[1] changes nothing here"),
        ("drained = true\nkh = 0.1", {}, "case[1].drained has no effect without a water table"),
    ],
)
def test_notes_about_a_case_s_water(more, changes, words):
    (note,) = read(WALL + FLOOD + more, **changes).notes
    assert words in note


def test_a_name_pasted_from_a_document_is_tidied():
    (case,) = read(WALL + '[[case]]\nname = "spring\u00a0tide"\nkh = 0.1').model.named_cases
    assert case.name == "spring tide"


def test_a_case_may_drain_the_section_s_pond():
    section = read(WALL + FLOOD + "drained = true", water="[[-9, 103]]").model
    (case,) = section.named_cases
    assert (case.water.table, case.water.drained) == (section.water.table, True)


def test_what_only_a_case_uses_is_not_called_idle():
    changes = {"soil.sand.saturated_weight": 21, "FSPULLQ": 1.2, "LFLIVE": 1.2}
    assert read(SITE.replace("water = [[0, 100], [20, 102]]", ""), **changes).notes == ()


@pytest.mark.parametrize("path", ["right_of_way", "keep_out[2].radius", "case[3].kh"])
def test_a_sweep_says_that_they_leave_f_alone(path):
    swept = snailpy.sweep(read(SITE), {path: [0.5, 0.6]})
    assert [fs for rows in swept for fs in rows.fs] == [snailpy.analyse(read(SITE)).fs] * 2
    assert f"{path} has no effect on the wedge F" in swept.warnings[0]


def test_a_pond_that_holds_the_face_in_a_named_case_is_warned_of():
    section = read(WALL + FLOOD + "water = [[-10, 104], [0, 104], [0.5, 100], [20, 100]]\n")
    warnings = snailpy.checklist(section, only=["overall"]).warnings
    assert any(each.startswith("in the case flood") and "HELPS" in each for each in warnings)
