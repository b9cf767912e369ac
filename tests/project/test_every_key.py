"""No key is dropped silently: changing it moves the result, or a warning names it."""

import tomllib
from functools import cache

import pytest

import snailpy
from snailpy.formats.files.source import Source
from snailpy.formats.project.keys import PROJECT
from tests.support.projects import WALL, read, toml
from tests.support.topics import run_topics

FULL = tomllib.loads("""
type = "nailed"
units = "metric"
earthquake = { kh = 0.1 }
search = { depth = 2, depth_steps = 2 }
checks = { subgrade_modulus = 50, lateral_pressure = 300, test_row = 1 }
[soil.sand]
unit_weight = 19
friction_angle = 32
cohesion = 5
cohesion_gradient = 1
bond = 100
cone = { lowest = 8000, highest = 12000, ratio = 60 }
[soil.silt]
unit_weight = 18
friction_angle = 28
bond = 70
[nails]
length = 6
inclination = 15
horizontal_spacing = 1.5
bar_diameter = 25
hole_diameter = 150
yield_stress = 420
[facing]
plate_width = 225
plate_thickness = 25
initial = { thickness = 100, strength = 28, steel_yield = 420, mesh = 300 }
final = { thickness = 200, strength = 28, steel_yield = 420, mesh = 600 }
[facing.studs]
count = 4
diameter = 13
length = 120
head_thickness = 8
spacing = 120
yield_stress = 420
[[section]]
ground = [[-1, 100], [0, 100], [0, 106], [1, 106.8], [6, 107]]
toe = [0, 100]
water = [[-1, 101], [20, 103]]
layers = [
    { soil = "sand" },
    { soil = "silt", top = [[0, 99], [1, 99.5]] },
    { soil = "silt", outline = [[1, 103], [5, 103], [3, 105]] },
]
loads = [{ from = 2, to = 5, pressure = 10 }, { at = -0.5, force = 90 }]
rows = [{ elevation = 105 }, { elevation = 103 }, { elevation = 101 }]
""")
# For keys that nine tenths of the present value, or 2.7, would not suit.
VALUES = {
    "title": "Other",
    "name": "Other",
    "ground": [[-1, 100], [0, 100], [0, 105.5]],
    "crest": [1, 106.8],
    "water": [[0, 100], [9, 104]],
    "drained": True,
    "soil": "sand",
    "top": [[0, 101]],
    "endless": True,
    "outline": [[1, 103], [6, 103], [3, 105]],
    "kind": "variable",
    "values": "allowable",
    "bond_rule": "crossing",
    "bar": "#6",
    "high_strength": True,
    "elevation": 104.5,
    "cohesion_datum": 104,
    "depth": 0.5,
    **dict.fromkeys(("ru", "kv", "bond_coefficient"), 0.05),
    **dict.fromkeys(("saturated_weight", "head_diameter", "bar_diameter", "punching"), 22),
    **dict.fromkeys(("hole_diameter", "yield_stress", "transfer_length", "head_bars"), 130),
    **dict.fromkeys(("count", "first_node", "last_node", "test_row"), 3),
    "at": 1.5,
    "depth_steps": 9,
    "break_across": 6,
    **dict.fromkeys(("temporary", "crack_full", "lrfd", "fixed"), True),
    "face_exits": False,
    "slices": 12,
    "short_term_cohesion": 15,
    "ground_type": "fine",
    "protection": "coated",
    "centre": [8, 101],
}
ITEMS = {"layers[].outline": 3, "loads[].at": 2, "loads[].force": 2, "loads[].kind": 2}
ITEMS |= {"keep_out[].centre": 2, "keep_out[].radius": 2}
# These only label or choose, and other tests follow them.
ELSEWHERE = ("units", "code", "method", "job.", "section.toe", "search.break_up")
# These act only under some code, load case or site, so they are changed in a file that has it.
UNDER = {
    "gec7-asd": (
        *("case[", "section.cases", "section.keep_out", "section.right_of_way"),
        *("factors.heave", "factors.overturning_earthquake", "factors.bearing_earthquake"),
        *("factors.pullout_earthquake", "factors.bar_earthquake", "checks.crack"),
        *("checks.temporary", "checks.excavation_width", "checks.ground_type"),
        *("checks.movement_limit", "checks.protection", "checks.ph", "checks.resistivity"),
        *("checks.sulfates", "checks.chlorides", "checks.organics"),
    ),
    "gec7-lrfd": ("factors.nail_load",),
    "ec7-da1": ("factors.undrained", "factors.variable", "factors.permanent_a1"),
}
# These act only in a design, a schedule or a method of slices, so they are followed into the model.
INTO_THE_MODEL = ("prices.", "section.rows[].fixed", "checks.face_exits", "checks.slices")
CASE_LOADS = [{"from": 2, "to": 20, "pressure": 10}, {"at": 3, "force": 90}]
CASE = {"water": [[-1, 102]], "kh": 0.2, "loads": CASE_LOADS}
ZONES = [
    {"name": "sewer", "outline": [[7, 101], [8, 101], [8, 102]]},
    {"name": "pipe", "centre": [9, 101], "radius": 1},
]
WITH_SITE = FULL | {
    "checks": FULL["checks"] | {"crack_depth": 1},
    "case": [CASE | {"name": "flood"}],
    "section": [FULL["section"][0] | {"cases": [CASE | {"name": "crane"}], "keep_out": ZONES}],
}
ON_CLAY = FULL["soil"] | {
    "silt": {"unit_weight": 18, "friction_angle": 0, "cohesion": 60, "bond": 70}
}
TRAFFIC = [{"from": 2, "to": 5, "pressure": 10, "kind": "variable"}]
PROJECTS = {
    "snail": FULL,
    "gec7-lrfd": FULL | {"code": "gec7-lrfd"},
    "gec7-asd": WITH_SITE | {"code": "gec7-asd", "soil": ON_CLAY},
    "ec7-da1": FULL
    | {
        "code": "ec7-da1",
        "factors": {"pullout": 1.5, "bar": 1.15, "head": 1.5},
        "soil": ON_CLAY,
        "section": [FULL["section"][0] | {"loads": TRAFFIC}],
    },
}
READINGS = Source("test.csv", b"load kN,minutes,movement mm\n5,0,0\n90,1,4\n90,10,4.1\n")


def paths(table, prefix=""):
    for key, about in table.keys.items():
        if about.kind not in ("table", "tables"):
            yield prefix + key
        elif about.part.named:
            yield from paths(about.part, f"{key}.sand.")
        else:
            is_list = about.kind == "tables" and key != "section"
            yield from paths(about.part, f"{prefix}{key}{'[]' if is_list else ''}.")


def checked(*topics, **more):
    return lambda section: snailpy.to_data(snailpy.checklist(section, only=topics, **more))


# Every number and warning, without the copy of the input. The quickest are first.
OUTCOMES = (
    lambda section: snailpy.to_data(snailpy.analyse(section)) | {"deck": None},
    checked("external", "bond", "layout", pull_test=READINGS),
    lambda section: snailpy.to_data(run_topics(section, "facing", "nails", "service")),
    checked("stages"),
    checked("overall"),
)


@cache
def unchanged(project, outcome):
    return outcome(read(PROJECTS[project]))


def with_key_changed(project, path):
    last_list = ".".join(path.split(".")[-2:])
    number = ITEMS.get(last_list, 2 if "layers" in path else 1)
    pointer = path.replace("case[]", "case[1]").replace("cases[]", "cases[1]")
    held = project | {"section": project["section"][0]}
    for step in path.split("."):
        index = 0 if step.startswith("case") else number - 1
        held = held[step[:-2]][index] if step.endswith("[]") else (held or {}).get(step)
    usual = 0.9 * held if isinstance(held, int | float) else 2.7
    value = usual if path.startswith("factors") else VALUES.get(step, usual)
    changes = {pointer.replace("[]", f"[{number}]"): value}
    if step == "break_across":
        changes["search.break_up"] = 2
    typed = {name: v if isinstance(v, str) else toml(v) for name, v in changes.items()}
    return read(project, **typed)


@pytest.mark.parametrize("path", [p for p in paths(PROJECT) if p.startswith(INTO_THE_MODEL)])
def test_changing_a_key_changes_the_model(path):
    assert with_key_changed(WITH_SITE, path).model != read(WITH_SITE).model


@pytest.mark.parametrize(
    "path", [p for p in paths(PROJECT) if not p.startswith(ELSEWHERE + INTO_THE_MODEL)]
)
def test_changing_a_key_changes_the_result(path):
    project = next((code for code in UNDER if path.startswith(UNDER[code])), "snail")
    section = with_key_changed(PROJECTS[project], path)
    assert section.notes == ()
    assert any(outcome(section) != unchanged(project, outcome) for outcome in OUTCOMES)


def test_the_keys_that_choose():
    def fs(text, **changes):
        return snailpy.analyse(read(text, **changes)).fs

    one = {"search.break_across": 6, "search.first_node": 5}
    assert fs(WALL, **one, **{"search.break_up": 2}) != fs(WALL, **one, **{"search.break_up": 4})
    footed = WALL.replace("[-10, 100]", "[-10, 98], [-3, 98]")
    assert (read(footed).height, read(footed, toe="[-3, 98]").height) == (6, 8)
    assert read(WALL.replace("metric", "english").replace("= 25", "= 1")).height == pytest.approx(
        1.8288
    )


@pytest.mark.parametrize(
    ("key", "value"),
    [
        ("drained", "true"),
        ("soil.sand.saturated_weight", 21),
        ("soil.sand.cohesion_datum", 101),
        ("search.depth_steps", 3),
    ],
)
def test_a_key_without_effect_is_named(key, value):
    result = snailpy.analyse(read(WALL, **{key: value}))
    assert result.fs == snailpy.analyse(read(WALL)).fs
    assert [each for each in result.warnings if f"{key} has no effect" in each]


def test_a_common_value_says_which_rows_keep_their_own():
    text = WALL.replace("103.75", "103.75, length = 7")
    said = "nails.length does not reach rows[2], which has its own"
    assert read(text, LE=5).notes == (f"--set: {said}",)
    assert snailpy.sweep(read(text), {"LE": [5]}).warnings == (said,)
