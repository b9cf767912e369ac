"""One verdict, which comes first and claims no more than was checked."""

import json
import pickle
import sys
from pathlib import Path

import pytest
from pytest import approx

import snailpy
from snailpy.calculation.checks import Check
from snailpy.calculation.judgement import judge
from snailpy.calculation.kinds import Kind
from snailpy.checks import overall
from snailpy.notices import Notice, Omission, capped, code_of
from snailpy.reports.text.verdict import brief_text
from snailpy.stability.other_methods import about_lower_circles
from snailpy.units import FORCE, LENGTH
from tests.support.examples import DECKS, ROOT, example
from tests.support.packages import pages_of
from tests.support.projects import WALL, read
from tests.support.stations import HEAD, section_text

SOUND = WALL.replace("cohesion = 5", "cohesion = 15")
NO_FACING = "The wall passes if its facing is adequate, which was not checked."
READINGS = "load (kN),time (min),movement (mm)\n5,,0\n{0},1,3\n{0},10,3.1\n"


def said(*checks, omitted=(), units="metric"):
    return judge("The wall", checks, omitted, units)


def overall_check(fs, proved):
    return Check("F", 1 / fs, 1, FORCE, 1.5, needs_proof=True, proved=proved, kind=Kind.OVERALL)


@pytest.mark.parametrize(
    ("fs", "proved", "headline"),
    [
        (1.6, 1.55, "The wall passes its one check."),
        (1.51, 1.49, "The wall passes, marginally, its one check."),
        (1.6, 1.4, "The wall is NOT PROVED, so it does not pass."),
        (1.4, 1.38, "The wall FAILS its one check."),
    ],
)
def test_each_verdict_has_its_headline(fs, proved, headline):
    assert said(overall_check(fs, proved)).headline == headline


def test_a_pass_names_every_proviso_and_no_checks_are_no_pass():
    omitted = [Omission("a", "A.", "a holds"), Omission("b", "B."), Omission("c", "C.", "c holds")]
    judged = said(overall_check(2, 2), omitted=omitted)
    assert judged.headline == "The wall passes if a holds, and if c holds. These were not checked."
    assert said().headline.startswith("There is no verdict")


@pytest.mark.parametrize(
    ("check", "units", "words"),
    [
        (
            Check("First row", 1.75, 1.0668, LENGTH, 1, kind=Kind.FIRST_ROW),
            "metric",
            "First row: 1.75 m below the crest; the limit is 1.07 m.",
        ),
        (
            Check("Spacing", 1.2192, 1.2191, LENGTH, 1, kind=Kind.LEAST_SPACING),
            "english",
            "Spacing: 3.9997 ft; the least allowed is 4 ft.",
        ),
        (
            Check("Bar", 100, 120, FORCE, 1.5, kind=Kind.BAR),
            "metric",
            "Bar: 120 kN against a demand of 100 kN, a factor of 1.200; required 1.5.",
        ),
        (overall_check(1.38, 1.35), "metric", "F: F = 1.380 (at least 1.350); required 1.5."),
    ],
)
def test_a_failure_has_its_figures_in_their_own_units(check, units, words):
    assert [each.text for each in said(check, units=units).findings] == [words]


@pytest.mark.usefixtures("full_detail", "rough_polylines")
def test_a_wall_with_no_facing_passes_only_if_its_facing_does(cli):
    Path("a.toml").write_text(SOUND)
    listed, reported = cli("checklist", "a.toml"), cli("report", "a.toml", "-o", "a.pdf")
    assert (listed.exit_code, listed.stdout.split("\n")[2]) == (0, NO_FACING)
    assert reported.stdout.strip() == NO_FACING
    first, *_ = pages = pages_of("a.pdf")
    assert NO_FACING in first
    assert "would help" not in listed.stdout + " ".join(pages)
    assert "no warnings" not in first


@pytest.mark.parametrize("path", [*DECKS[:3], ROOT / "inputs" / "design" / "final.deck"], ids=str)
def test_checks_know_their_kind_and_only_a_failure_has_a_remedy(path):
    found = snailpy.checklist(snailpy.read(path, overrides={"FSREQ": 2.5}))
    assert not found.passed
    for check in snailpy.to_data(found)["checks"]:
        assert check["kind"] != "other"
        assert bool(check["remedy"]) == (not check["passed"] and not check["advisory"])
        assert check["kind"] != "overall" or check["case"] in ("static", "earthquake")
    assert "note" not in map(code_of, (*found.warnings, *found.not_checked))


def test_some_topics_or_one_section_are_no_verdict_on_the_wall():
    text = HEAD + section_text(0, 103, [102.25, 100.75], 4) + section_text(9, 103, [102.25], 4)
    found = snailpy.checklist(snailpy.read_text(text)[0], only=["external"])
    assert found.passed
    assert found.judgement.provisos == (
        "it passes the topics that were not asked for",
        "it passes at its other sections",
    )


def test_every_command_shows_the_same_verdict_on_a_wall_that_fails_elsewhere(cli):
    rows = [102.25, 100.75]
    Path("a.toml").write_text(
        HEAD + section_text(0, 103, rows, 4) + section_text(9, 103, rows, 0.5)
    )
    whole = snailpy.checklist(snailpy.read_sections("a.toml"))
    headline = whole.judgement.headline
    assert headline.startswith("The wall FAILS")
    assert {check.section for check in whole.checks.values()} == {"Sta 0", "Sta 9"}
    listed = cli("checklist", "a.toml")
    assert (listed.exit_code, listed.stdout.count(headline)) == (1, 1)
    for line in cli("checklist", "a.toml", "--json").stdout.splitlines():
        wall = json.loads(line)["whole_wall"]
        assert (wall["headline"], wall["warnings"]) == (headline, list(whole.warnings))
    reported = cli("report", "a.toml", "-o", "a.pdf", "--schedule", "a.csv")
    assert reported.stdout.startswith(headline)
    assert headline in pages_of("a.pdf")[0]
    assert all(warning in reported.stderr for warning in whole.warnings)
    assert "wrote a.csv: the wall does NOT pass" in reported.stderr
    assert all(headline in line for line in Path("a.csv").read_text().splitlines()[1:])


def test_the_checklist_warns_of_a_low_circle_as_check_does(monkeypatch):
    """A slip through the face of a cohesionless cut, which the facing is taken to hold."""
    monkeypatch.setattr(overall, "about_lower_circles", about_lower_circles)
    monkeypatch.setattr("snailpy.stability.other_methods._MUCH_LOWER", 2.0)
    monkeypatch.setattr("snailpy.stability.slices.surface_search._ROUNDS", 1)
    section = read(WALL)
    (warning,) = (w for w in snailpy.check(section).warnings if code_of(w) == "slices-lower")
    assert warning in snailpy.checklist(section, only=["overall"]).warnings


def test_a_second_pull_out_test_does_not_hide_the_first(cli):
    Path("a.toml").write_text(SOUND + "[checks]\ntest_row = 1\n")
    Path("weak.csv").write_text(READINGS.format(50))
    Path("strong.csv").write_text(READINGS.format(400))
    tests = ["--pull-test", "weak.csv", "--pull-test", "strong.csv"]
    done = cli("checklist", "a.toml", "--only", "layout", "--json", *tests)
    bonds = [c for c in json.loads(done.stdout)["checks"] if c["kind"] == "tested-bond"]
    assert (done.exit_code, [c["passed"] for c in bonds]) == (1, [False, True])
    cli("report", "a.toml", "-o", "a.pdf", *tests[:2])
    again = cli("report", "a.pdf", "-o", "b.pdf", *tests[2:])
    assert "Bond proved by the test, test 1" in again.stdout
    assert "pull_test_2" in json.loads(cli("checklist", "b.pdf", "--json").stdout)["parts"]


@pytest.mark.parametrize(
    "words",
    [
        ["check", "--crack", "1", "--crack=2"],
        ["run", "--require", "1.5", "--require", "1"],
        ["run", "-o", "a", "--output", "b"],
        ["run", "--bond", "layered", "--set", "BOND=crossing"],
        ["run", "--set", "LE=5", "--set", "nails.length=7"],
        ["sweep", "--vary", "LE=5,6", "--vary", "le=7"],
    ],
)
def test_no_repeated_option_drops_a_value(cli, words):
    Path("a.toml").write_text(WALL)
    done = cli(*words, "a.toml")
    assert (done.exit_code, done.stdout) == (2, "")


def test_an_option_may_be_repeated_with_the_same_value(cli):
    Path("a.toml").write_text(WALL)
    assert cli("run", "a.toml", "--require", "1", "--require", "1").exit_code == 0


@pytest.mark.parametrize("changes", [{}, {"KH": 0.3, "LE": 3, "CODE": "gec7-asd"}])
def test_a_terminal_gets_one_screen(changes):
    found = snailpy.checklist(example("sand-cut", **changes))
    lines = brief_text(found, 24).splitlines()
    assert len(lines) < 24
    assert max(map(len, lines)) <= 80
    assert found.judgement.headline in lines[:5]
    assert "--full" in " ".join(lines[-2:])


def test_only_a_terminal_is_cut_short(cli, monkeypatch):
    Path("a.toml").write_text(WALL)
    piped = cli("checklist", "a.toml").stdout
    screen = type("Screen", (), {"stdout": type("Out", (), {"isatty": lambda: True})})
    monkeypatch.setattr(sys.modules["snailpy.cli.checklist"], "sys", screen)
    assert len(cli("checklist", "a.toml").stdout.splitlines()) < 24 < len(piped.splitlines())
    assert cli("checklist", "a.toml", "--full").stdout == piped


@pytest.mark.usefixtures("rough_polylines")
def test_check_names_its_load_case_and_shows_one_that_fails(cli):
    Path("a.toml").write_text(WALL + "[earthquake]\nkh = 0.05\n[factors]\noverall = 2.5\n")
    text = " ".join(cli("check", "a.toml").stdout.split())
    data = json.loads(cli("check", "a.toml", "--json").stdout)
    static, shaken = data["cases"]
    assert (data["case"], data["governing_fs"]) == ("earthquake", shaken["governing_fs"])
    assert (static["verdict"], shaken["verdict"]) == ("fail", "pass")
    assert "in the earthquake load case" in text
    assert f"the load case static FAILS: F = {static['governing_fs']:.3f}" in text


@pytest.mark.parametrize("name", ["a.toml", "a.deck"])
def test_run_and_sweep_give_the_wedge_f_unless_asked(cli, name, rough_polylines):
    Path(name).write_text(WALL if name == "a.toml" else snailpy.deck_text(example("sand-cut")))
    run = json.loads(cli("run", name, "--set", "LE=7", "--json").stdout)
    checked = json.loads(cli("check", name, "--set", "LE=7", "--json").stdout)
    swept = ["sweep", name, "--vary", "LE=7,-1", "--json"]
    plain, _ = json.loads(cli(*swept).stdout)["rows"]
    real, impossible = json.loads(cli(*swept, "--governing").stdout)["rows"]
    assert plain["wedge_fs"] == plain["governing_fs"] == real["wedge_fs"] == run["wedge_fs"]
    assert real["governing_fs"] == approx(checked["governing_fs"], rel=1e-9)
    assert real["proved_fs"] <= real["governing_fs"] != real["wedge_fs"]
    assert (impossible["governing_fs"], bool(impossible["error"])) == (None, True)
    assert "Governing" not in cli("run", name).stdout


def test_a_warning_keeps_its_code_between_processes():
    many = capped([Notice("one", f"w{k}", is_located=True) for k in range(50)])
    first, *_, rest, omitted = pickle.loads(pickle.dumps([*many, Omission("o", "O.", "p")]))
    assert (first, first.code, first.is_located, omitted.proviso) == ("w0", "one", True, "p")
    assert capped([rest, rest]) == ["... and 20 more warnings"]
