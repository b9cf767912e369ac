"""What people type is read, or refused with what to type; and it is written back as it was."""

from pathlib import Path

import pytest
from pytest import approx

import snailpy
from snailpy.formats.project.editing import rewritten
from snailpy.notices import code_of
from tests.support.examples import SMALL
from tests.support.projects import WALL, read

GROUND = "[[-10, 100], [0, 100], [0, 106], [20, 106]]"
LAYERS = "[soil.clay]\nunit_weight = 18\nfriction_angle = 12\ncohesion = 5\nbond = 40\n"


def with_clay(layers):
    return WALL + f'layers = [{{ soil = "sand" }}, {layers}]\n' + LAYERS


@pytest.mark.parametrize(
    ("usual", "typed", "meant"),
    [
        ("friction_angle = 32", "friction_angle = 32°", None),
        ("friction_angle = 32", "friction_angle = 32.  # from the shear box", None),
        ("length = 6", "length = 6 m", None),
        ("length = 6", "length = 6'-6\"", "length = 1.9812"),
        ("length = 6", 'length = "6\' 6 1/2\\""', "length = 1.9939"),
        ("length = 6", 'length = "6 ft 1/2 in"', "length = 1.8415"),
        ("hole_diameter = 150", "hole_diameter = 5 1/2 in", "hole_diameter = 139.7"),
        ("hole_diameter = 150", 'hole_diameter = "5½ in"', "hole_diameter = 139.7"),
        ("hole_diameter = 150", 'hole_diameter = 5-1/2"', "hole_diameter = 139.7"),
        ("bar_diameter = 25", "bar = #8 # grade 60", 'bar = "#8"'),
        ("elevation = 105.25", "elevation = 105.25, bar = #9", 'elevation = 105.25, bar = "#9"'),
        ("[nails]", "[earthquake]\nkh = .15\n[nails]", "[earthquake]\nkh = 0.15\n[nails]"),
        ("[0, 106]", "[.5, 106.]", "[0.5, 106]"),
        (GROUND, "[\n-10\t100\n0\t100  # toe\n0;106,0\n 20, 106\n]", None),
        ("[[section]]", "[[section]]\nstation = 1+250.5", "[[section]]\nstation = 1250.5"),
    ],
)
def test_ordinary_typing_is_read(usual, typed, meant):
    found, wanted = (read(WALL.replace(usual, text)).model for text in (typed, meant or usual))
    assert found.nails[0].length == approx(wanted.nails[0].length, rel=1e-12)
    assert found == wanted


def test_an_english_station_is_in_hundreds_of_feet():
    english = WALL.replace("metric", "english").replace("bar_diameter = 25", "bar_diameter = 1")
    english = english.replace("hole_diameter = 150", "hole_diameter = 6").replace("420", "60")
    assert read(english + 'station = "12+50"').station == approx(1250 * 0.3048)


@pytest.mark.parametrize(
    ("usual", "typed", "advice"),
    [
        ("[[section]]", '[[section]]\nstation = "12+50"', "type 1+250 for 1250 m"),
        ("length = 6", "length = 6'-14\"", "12 inches or more"),
        ("length = 6", 'length = "5 3/2 m"', "not under 1"),
        ("length = 6", "length = 6,5", "a decimal needs a point"),
        ("length = 6", "length = # 8 at first", "cannot read"),
        ("bar_diameter = 25", "bar = H25", 'as bar = "H25"'),
        (GROUND, "[\n-10\t100\n0\t1,000\n]", "ambiguous"),
    ],
)
def test_what_has_two_readings_is_refused_with_what_to_type(usual, typed, advice):
    with pytest.raises(snailpy.InputError, match=r"^wall.toml:\d+: ") as raised:
        read(WALL.replace(usual, typed))
    assert advice in str(raised.value)


def test_mending_leaves_text_and_comments_alone():
    title = "Wall = 2 of 3, .5 m = #8"
    assert read(f'title = "{title}"\n' + WALL.replace("angle = 32", "angle = 32°")).title == title


@pytest.mark.parametrize(
    ("typed", "metres"), [("6'-6\"", 1.9812), ("5 1/2", 5.5), ("9¾ ft", 2.9718)]
)
def test_a_deck_takes_feet_and_inches_and_fractions(read_text, typed, metres):
    assert read_text(SMALL.replace("LE = 6", f"LE = {typed}")).levels[0].length == approx(metres)


def test_a_lens_that_misses_closing_by_a_hair():
    lens = '{{ soil = "clay", outline = [[1, 101.5], [8, 102], [8, 103], [1, 102.5]{}] }}'
    assert read(with_clay(lens.format(", [1.0000001, 101.4999999]"))) == read(
        with_clay(lens.format(""))
    )


TYPED = """\
# The cut at the depot.
type = "nailed"
units = "metric"
[soil.sand]
unit_weight = 19
friction_angle = 32° # from the shear box
cohesion = 5
bond = 100
[NAILS]
Length = 6 # a first guess
inclination = 15
horizontal_spacing = 1.5
bar = “H25” # the “usual” bar
hole_diameter = 5 1/2 in
yield_stress = 420
punching = 150
[[Section]]
ground = [[-10, 100], ["0 ft", 100.00], [0, 106], ["20 ft", 106]]
Rows = [
    { elevation = 105.25, length = "20 ft" },  # over the sewer
    { elevation = 102.250 },
]
"""


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("Length = 6 ", "Length = 7 "),
        ("105.25", "105"),
        ("[-10, 100]", "[-12, 100]"),
        ("[-10, 100]", "[-20, 99], [-10, 100]"),
        ("102.250 },\n", "102.250 },\n    { elevation = 101 },\n"),
        ('"20 ft" }', '"20 ft", inclination = 20 }'),
    ],
)
def test_writing_back_touches_only_what_has_changed(before, after):
    changed = TYPED.replace(before, after)
    assert rewritten(TYPED, [read(changed)]) == changed


def test_a_design_keeps_the_line_ends(cli):
    Path("a.toml").write_bytes(WALL.replace("= 5", "= 15").replace("\n", "\r\n").encode())
    fixed = ["--vary=SH=1.5", "--vary=SV=1.5", "--vary=AL=15", "--vary=D=25", "--vary=LE=7"]
    for _ in range(2):
        assert cli("design", "a.toml", "-o", "out", *fixed).exit_code == 0
    (written,) = (path.read_bytes() for path in Path("out").glob("*.toml"))
    assert written.count(b"\n") == written.count(b"\r\n") > 20


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (WALL + "water = [[0, 3], [20, 3]]", "water is 97 m below the toe"),
        (WALL + "slope_behind = 10", "slope_behind begins only at the end of the ground, 20 m"),
        (WALL + "slope_in_front = 10", "10 m in front of the toe"),
        (WALL + "loads = [{ from = 505, to = 510, pressure = 9 }]", "loads[1] is 499 m from"),
        (WALL + 'keep_out = [{ name = "a", centre = [3, 2], radius = 1 }]', "98 m below the toe"),
        (WALL + '[[case]]\nname = "flood"\nwater = [[0, 1]]', "case[1].water is 99 m below"),
        (with_clay('{ soil = "clay", top = [[0, 4]] }'), "layers[2].top is 96 m below the toe"),
    ],
    ids=lambda value: "" if "\n" in value else value,
)
def test_an_input_too_far_off_to_matter_is_said(text, words):
    (note,) = read(text).notes
    assert (code_of(note), words in note) == ("out-of-reach", True)


def test_inputs_within_reach_draw_no_remark():
    near = WALL.replace(", [20, 106]", "") + "slope_behind = 10\nwater = [[0, 90], [20, 3]]"
    assert read(near).notes == ()


@pytest.mark.parametrize(
    ("y", "is_sliver"), [(104.666, True), (104.4, False), (106 - 4 / 3, False)]
)
def test_a_sliver_between_two_lines_is_named(y, is_sliver):
    lines = '{ soil = "clay", top = [[0, 100], [9, 106]] }, '
    lines += f'{{ soil = "sand", top = [[0, 100], [7, {y}], [9, 106]] }}'
    warnings = snailpy.analyse(read(with_clay(lines)), left_out=False).warnings
    named = [each for each in warnings if code_of(each) == "sliver"]
    assert ["clay, at most 0.67 mm thick" in each for each in named] == [True] * is_sliver
