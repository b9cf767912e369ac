"""One F decides, on walls that other methods pass by mistake or fail for nothing."""

import json
import math
from dataclasses import replace
from pathlib import Path

import pypdf
import pytest
from pytest import approx

import snailpy
from snailpy.stability.governing import governing
from snailpy.stability.mechanisms.nodes import Detail
from snailpy.stability.mechanisms.search import MechanismSearch
from snailpy.stability.mechanisms.terrain import laid_out
from tests.support.examples import deck, example, random_section
from tests.support.projects import random_project, read


def level(number, y, **soil):
    line = {f"XS1({number})": 0, f"XS2({number})": 1, f"YS1({number})": y, f"YS2({number})": y}
    return line | {f"{name}{number}": value for name, value in soil.items()} | {"NS": number}


SOFT_CLAY = level(2, -0.5, GAM=19, PHI=0, COH=30, SIG=100)
SEAM = level(2, -2, GAM=19, PHI=12, COH=0, SIG=100) | level(
    3, -2.2, GAM=19, PHI=36, COH=20, SIG=100
)
BARE_CUT_ABOVE = {"I1": 0, "S1": 12, "I2": 85, "S2": 4, "LE": 14}


def stability(**changes):
    return governing(example("sand-cut", **changes).model)


@pytest.mark.usefixtures("full_detail")
@pytest.mark.parametrize(
    ("changes", "lower", "upper", "failure"),
    [
        ({}, 1.401, 1.440, "internal"),
        (SOFT_CLAY, 0.70, 0.797, "deep"),
        (SEAM, 1.13, 1.283, "internal"),
        ({"I8": 26, "S8": 20}, 1.04, 1.177, "deep"),
    ],
)
@pytest.mark.slow
def test_within_the_bounds_of_independent_programs(changes, lower, upper, failure):
    """The upper bounds are another program's mechanisms. The first lower bound is by finite
    elements, and the rest are 88% of the upper."""
    found = stability(**changes)
    assert lower < found.fs < 1.005 * upper
    assert found.mechanism.failure == failure


@pytest.mark.slow
@pytest.mark.parametrize("seed", [19, 21])
def test_a_finer_and_wider_grid_hardly_lowers_f(seed):
    terrain = laid_out(random_section(seed).model)
    usual, finer = (
        max(found.m for found in MechanismSearch(terrain, detail).run().found)
        for detail in (Detail(), Detail(400, 5, 16, 1.3))
    )
    assert finer < 1.03 * usual


def test_scaling_every_strength_scales_f():
    double = {"COH1": 10, "PHI1": math.degrees(math.atan(2 * math.tan(math.radians(32))))}
    stronger = stability(**double, SIG1=200, PS=300, FY=840)
    assert stronger.fs == approx(2 * stability().fs, rel=0.01)


def test_the_facing_holds_clean_sand_and_the_strip_above_the_first_row():
    found = snailpy.check(example("sand-cut", COH1=0, SV1=1))
    assert found.governing_fs == approx(found.wedge.fs, rel=0.1)
    assert min(found.bishop.fs, found.spencer.fs) > 1


def test_a_bare_cut_above_the_crest_governs_and_the_walls_own_f_is_given():
    found = snailpy.check(example("sand-cut", **BARE_CUT_ABOVE))
    alone = stability(N=0, H=4 * math.sin(math.radians(85)), B=5)
    assert found.governing_fs == approx(alone.fs, rel=0.02)
    assert "above the crest" in found.limit_analysis.description
    assert "For the wall itself, F = 1." in " ".join(snailpy.to_text(found).split())


def test_ravelling_is_reported_as_that():
    found = stability(COH1=0, I1=29, S1=6, LE=14, SH=1)
    assert found.fs == approx(math.tan(math.radians(32)) / math.tan(math.radians(29)))
    assert found.mechanism.description.startswith("The mechanism is shallow ravelling")
    assert found.mechanisms[1].moves_the_wall


@pytest.mark.slow
@pytest.mark.usefixtures("full_detail")
def test_the_edge_of_a_traffic_load_on_clean_sand_does_not_govern():
    found = stability(COH1=0, PHI1=36, LE=12, SH=1, XL=1, XR=13, PL=12, PR=12)
    assert found.mechanism.moves_the_wall


def test_every_command_gives_the_same_governing_f(cli):
    words = deck("sand-cut"), *(f"--set={name}={value}" for name, value in SOFT_CLAY.items())
    check = cli("check", *words, "--json", "--require=1.5")
    listed = cli("checklist", *words, "--json", "--only=overall")
    cli("report", *words, "-o", "a.pdf")
    fs = json.loads(check.stdout)["governing_fs"]
    overall, wedge = json.loads(listed.stdout)["checks"]
    assert (check.exit_code, listed.exit_code) == (1, 1)
    assert (overall["factor"], overall["advisory"]) == (approx(fs), False)
    assert (wedge["passed"], wedge["advisory"]) == (True, True)
    assert f"Governing F = {fs:.3f}" in pypdf.PdfReader("a.pdf").pages[0].extract_text()


def test_a_low_result_of_another_method_decides_nothing():
    slope = example("sand-cut", N=0, B=30, GAM1=20, PHI1=0, COH1=40, LN=60, SD=25, NTS=10)
    found = snailpy.check(replace(slope, check_inputs={"FSREQ": 1.0}))
    assert found.spencer_noncircular.fs < 1 < found.spencer.fs
    assert found.governing_fs > 1
    assert "not stable" not in " ".join(found.warnings)
    assert snailpy.checklist(found.section, only=["overall"]).passed


def test_an_inadmissible_polyline_is_marked_and_is_not_spencers_answer():
    found = snailpy.check(example("sand-cut"))
    assert not found.spencer_noncircular.admissible
    assert found.spencer is found.spencer_circle
    assert "NOT admissible" in snailpy.to_text(found)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("method", "name"), [("wedge", "Wedge, refined"), ("circles", "Bishop, circle")]
)
def test_a_prescribed_method_decides_and_the_lower_f_is_on_the_first_page(method, name, tmp_path):
    section = example("sand-cut", METHOD=method, **SEAM)
    found = snailpy.check(section)
    assert (found.governing_method, found.governing_fs) == (name, found.methods[name].fs)
    if method == "circles":
        assert "LOWER F" in found.warnings[0]
        return
    listed = snailpy.report(section, tmp_path / "a.pdf").checks
    assert listed["Overall stability"].factor == approx(found.governing_fs)
    assert listed["Limit analysis"].advisory
    page = " ".join(pypdf.PdfReader(tmp_path / "a.pdf").pages[0].extract_text().split())
    assert f"LOWER F = {found.limit_analysis.fs:.3f}" in page


@pytest.mark.parametrize(
    ("changes", "place"),
    [
        (SOFT_CLAY, "below the toe"),
        (SEAM, "below the toe"),
        (BARE_CUT_ABOVE, "above the crest"),
        ({"LN": 3}, "leaves out"),
        ({"N": 0, "B": 63, "PHI1": 10, "COH1": 20, "LN": 35}, "flatter than 45"),
    ],
)
def test_run_warns_of_what_its_search_leaves_out(changes, place):
    result = snailpy.analyse(example("sand-cut", **changes))
    assert any("run `check`" in each and place in each for each in result.warnings)
    assert f"Rough F = {result.left_out.fs:.2f}" in snailpy.to_text(result)


def test_run_warns_under_the_required_factor_and_leaves_a_sound_wall_alone(cli):
    Path("a.deck").write_text(snailpy.deck_text(example("sand-cut", LE=12, SH=1.1)))
    result = snailpy.analyse(snailpy.read("a.deck"))
    between = (result.fs + result.left_out.fs) / 2
    assert "leaves out" not in cli("run", "a.deck").stderr
    done = cli("run", "a.deck", "--require", between)
    assert (done.exit_code, "under the required" in done.stderr) == (0, True)


def test_a_force_on_the_wall_does_not_act_on_the_slope_above_it():
    assert stability(PD=20, I1=15, S1=5).fs > stability(I1=15, S1=5).fs > 1


@pytest.mark.slow
@pytest.mark.usefixtures("full_detail")
def test_a_line_load_does_not_punch_through_and_artesian_uplift_is_named():
    project = random_project(0)
    (section,) = project["section"]
    project["soil"]["fill"] |= {"friction_angle": 0, "cohesion": 40}
    section["loads"] = [{"from": 2.5, "to": 3.5, "pressure": 90}]
    spread = governing(read(project).model).fs
    section["loads"] = [{"at": 3, "force": 90}]
    assert governing(read(project).model).fs == approx(spread, rel=0.2)
    section["layers"][1]["water"] = [[-20, 9], [20, 9]]
    assert "lifts the ground" in " ".join(governing(read(project).model).warnings)


@pytest.mark.parametrize(("left", "helps"), [(-9, True), (3, False)])
def test_a_variable_load_that_helps_is_left_out_and_named(left, helps):
    project = random_project(0)
    project["soil"]["clay"] |= {"friction_angle": 0, "cohesion": 15}
    project["section"][0]["loads"] = [
        {"from": left, "to": left + 8, "pressure": 4, "kind": "variable"}
    ]
    warnings = governing(read(project).model).warnings
    assert any("so F is for the wall without it" in each for each in warnings) == helps


@pytest.mark.slow
@pytest.mark.usefixtures("full_detail")
@pytest.mark.parametrize("batter", [0, 10])
def test_digging_on_into_rock_does_not_strengthen_the_soil_above_it(batter):
    def on_rock(dug, rows):
        rock = level(2, dug, GAM=24, PHI=40, COH=300, SIG=600)
        section = example("sand-cut", H=7 + dug, N=rows, LE=4.5, B=batter, **rock)
        return {m.motion: m.fs for m in governing(section.model).mechanisms[::-1]}

    standing, dug_on, nailed = on_rock(0, 5), on_rock(2, 5), on_rock(2, 6)
    assert dug_on == approx(standing, rel=0.015)
    assert all(nailed[motion] > 1.1 * dug_on[motion] for motion in dug_on)
