import json
import subprocess
import sys
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import snailpy
from snailpy import walls
from snailpy.formats.wall.writer import wall_text
from snailpy.walls.inputs import TYPES
from tests.support.examples import deck
from tests.support.walls import WALL_FILES, wall_example

CLEAN = """type = "gravity"
title = "Café wall"
units = "metric"
outline = [[0, 0], [3, 0], [3, 4], [1, 4]]
unit_weight = 24
base_friction = 30
[backfill]
slope = 10
[[backfill.soil]]
thickness = 2
unit_weight = 18
friction_angle = 30
[[backfill.soil]]
unit_weight = 19
friction_angle = 32
"""


@pytest.fixture
def read(tmp_path):
    def saved(content):
        (tmp_path / "a.toml").write_bytes(content.encode() if isinstance(content, str) else content)
        return snailpy.read_wall(tmp_path / "a.toml")

    return saved


@pytest.mark.parametrize(
    "content",
    [
        CLEAN.encode("utf-8-sig"),
        CLEAN.encode("utf-16"),
        CLEAN.replace("\n", "\r\n").encode("cp437") + b"\x1a",
        CLEAN.replace("\n", "\r").encode("cp1252"),
        CLEAN.replace(" = ", "\u00a0= ").replace('"gravity"', "“Gravity”"),
        CLEAN.replace("unit_weight", "Unit_Weight").replace(
            "thickness = 2", 'thickness = "200,0 cm"'
        ),
    ],
    ids=range(6),
)
def test_saved_forms(read, content):
    assert read(content) == read(CLEAN)


@pytest.mark.parametrize(
    ("right", "wrong", "message"),
    [
        ("slope = 10", "slop = 10", "a.toml:8: unknown key backfill.slop (did you mean slope?)"),
        ("slope = 10", "slope = 31", "a.toml:8: backfill.slope = 31 is steeper than the friction"),
        (
            "slope = 10",
            "slope = 10,5",
            "a.toml:8: cannot read 'slope = 10,5': a decimal needs a point",
        ),
        ("slope = 10", "slope = nan", "a.toml:8: backfill.slope = nan is not a number"),
        ("slope = 10", 'slope = "10 ft"', "a unit that does not fit"),
        ("slope = 10", "slope = steep", 'go in double quotes, as slope = "steep"'),
        (
            "angle = 32",
            "angle = 320",
            "a.toml:15: backfill.soil[2].friction_angle = 320 deg is outside 0 to 60",
        ),
        ("[3, 4], [1, 4]", "[1, 4], [3, 4]", "a.toml:4: outline crosses or touches itself"),
        ("[[0, 0], [3, 0]", "[[1, 0], [3, 0]", "from the toe at [0, 0]"),
        ("[3, 4]", "[3]", "is not a list of points"),
        ("thickness = 2\n", "", "a.toml:9: backfill.soil needs a thickness"),
        ("base_friction = 30\n", "", "a.toml: base_friction is missing"),
        ('units = "metric"\n', "", "units is missing"),
        ('"gravity"', '"gravty"', "did you mean gravity?"),
        ('"gravity"', '"counterfort"', "needs a [counterfort]"),
        ("title", "format = 2\ntitle", "not known to this version"),
        ("title", "wall_friction = 20\ntitle", "a.toml:2: wall_friction needs the theory coulomb"),
        (
            "title",
            'theory = "coulomb"\nwall_friction = 31\ntitle',
            "a.toml:3: wall_friction = 31 is more",
        ),
    ],
)
def test_a_fault_is_named(cli, right, wrong, message):
    Path("a.toml").write_text(CLEAN.replace(right, wrong, 1))
    done = cli("wall", "a.toml")
    assert (done.exit_code, done.stdout) == (2, "")
    assert message in done.stderr


@pytest.mark.parametrize(
    "title",
    [r'"C:\jobs\new"', r'"C:\Users\me"', r'"C:\new\"', r'"\\server\share"', '"""\nC:\\x"""'],
)
def test_a_backslash_that_toml_refuses_is_explained(cli, title):
    Path("a.toml").write_text(CLEAN.replace('"Café wall"', title))
    done = cli("wall", "a.toml")
    assert done.exit_code == 2
    assert f"a.toml:{2 + title.count(chr(10))}: cannot read" in done.stderr
    assert "put the text in single quotes" in " ".join(done.stderr.split())


@pytest.mark.parametrize("folder", ["new", "tender", "bridge", "final", "road"])
def test_a_backslash_that_toml_takes_for_a_code_draws_a_warning(read, folder):
    (note,) = read(CLEAN.replace("Café wall", f"C:\\{folder}")).notes
    assert f"a.toml:2: the title reads \\{folder[0]} as" in note


@pytest.mark.parametrize("title", [r"'C:\jobs\new'", r'"C:\\jobs\\new"'])
def test_a_quoted_path_is_kept(read, title):
    wall = read(CLEAN.replace('"Café wall"', title))
    assert (wall.title, wall.notes) == (r"C:\jobs\new", ())
    assert read(wall_text(wall)).title == wall.title


@pytest.mark.parametrize("factor", [3, 2.5])
def test_a_factor_that_does_not_apply_is_named_once_even_at_its_default(read, factor):
    wall = read(f"{CLEAN}[required]\nsliding = 2\nBearing = {factor}\n")
    (warning,) = walls.analyse(wall).warnings
    assert "required.bearing is not used: it applies only with an ultimate_bearing" in warning


def test_a_wrong_unit_draws_a_warning(read):
    assert (
        "a.toml:5: unit_weight = 24 pcf is unusual"
        in read(CLEAN.replace("metric", "english")).notes[0]
    )


def test_each_command_points_to_the_other(cli):
    assert "use `snailpy wall`" in cli("run", WALL_FILES[0]).stderr
    assert "not a wall file" in cli("wall", deck("sand-cut")).stderr


@pytest.mark.parametrize("path", WALL_FILES, ids=lambda path: path.stem)
def test_reports_read_back_and_english_equals_metric(read, path):
    wall = snailpy.read_wall(path)
    found = walls.analyse(wall)
    assert max(map(len, snailpy.to_text(found).splitlines())) <= 80
    assert read(snailpy.to_text(found)) == read(json.dumps(snailpy.to_data(found))) == wall
    weighed = replace(wall, water_weight=9.8)
    english, metric = (
        walls.analyse(read(wall_text(replace(weighed, units=u)))) for u in ("english", "metric")
    )
    for first, second in zip(english.parts, metric.parts, strict=True):
        assert [f.value for f in first.figures] == approx([f.value for f in second.figures])


@given(st.text(max_size=120))
def test_any_title_reads_back(read, title):
    wall = replace(wall_example("strips"), title=title)
    assert read(snailpy.to_text(walls.analyse(wall))) == wall


@pytest.mark.parametrize("kind", TYPES)
@pytest.mark.parametrize("units", ["english", "metric"])
def test_starters_pass(cli, kind, units):
    Path("a.toml").write_text(cli("new", "--wall", kind, "--units", units).stdout)
    done = cli("wall", "a.toml", "--json", *(["-o", "."] if units == "metric" else []))
    assert (done.exit_code, done.stderr, json.loads(done.stdout)["units"]) == (0, "", units)
    assert Path("a.png").exists() == (units == "metric")


@given(st.data())
def test_any_edit_gives_a_result_or_our_own_error(read, data):
    text = data.draw(st.sampled_from(WALL_FILES)).read_text()
    place = data.draw(st.integers(0, len(text)))
    with suppress(snailpy.InputError):
        edited = text[:place] + data.draw(st.text('09.-[]="\n e', max_size=3)) + text[place + 1 :]
        assert snailpy.to_data(walls.analyse(read(edited)))["format"] == 1


def test_the_command_does_not_import_numba(tmp_path):
    command = [
        sys.executable,
        "-X",
        "importtime",
        "-m",
        "snailpy",
        "wall",
        WALL_FILES[0],
        "-o",
        tmp_path,
    ]
    done = subprocess.run(command, capture_output=True, text=True)
    assert (done.returncode, "shapely" in done.stderr, "numba" in done.stderr) == (1, True, False)
