"""A pass is a proof, and nothing else is one."""

import json
import re
import subprocess
import sys
from dataclasses import replace
from types import SimpleNamespace

import clarabel
import highspy
import pypdf
import pytest
from pytest import approx

import snailpy
from snailpy.calculation.checks import Check
from snailpy.calculation.verdicts import verdict_of
from snailpy.parallel import threads
from snailpy.stability.bounds import bracket
from snailpy.stability.governing import governing
from snailpy.stability.mechanisms import search
from snailpy.stability.mechanisms.work_balance import work_balance
from snailpy.stability.stages import StageStudy, stages_of
from tests.support.examples import ROOT, deck, example
from tests.support.walls_in_sand import KICKS_OUT, in_sand, over_a_curved_seam

pytestmark = pytest.mark.usefixtures("full_detail")

CLARABEL = [name for name in dir(clarabel.SolverStatus) if name[0] != "_" and name != "Solved"]
HIGHS = [name for name in highspy.HighsModelStatus.__members__ if name != "kOptimal"]


@pytest.fixture
def fresh_searches():
    """What a broken solver finds must not be kept for another test."""
    for _ in range(2):
        search._search.cache_clear()
        search._search_a_stage.cache_clear()
        if not _:
            yield


@pytest.mark.parametrize(
    ("upper", "lower", "verdict"),
    [
        (1.6, 1.5, "pass"),
        (1.499, 1.47, "fail"),
        (1.499, None, "fail"),
        (1.52, 1.48, "marginal"),
        (1.53, 1.48, "not proved"),
        (float("inf"), None, "not proved"),
    ],
)
def test_the_four_verdicts(upper, lower, verdict):
    check = replace(Check.of_factor("", upper, 1.5), needs_proof=True, proved=lower)
    assert verdict_of(upper, lower, 1.5) == check.verdict == verdict
    assert check.passed == (verdict in ("pass", "marginal"))


def test_a_toe_that_kicks_out_is_found_by_the_rotations_and_by_run():
    """Other programs bound this last lift between 1.077 and 1.111. With no overhang it is 1.3."""
    section = in_sand(**KICKS_OUT)
    found = governing(section.model)
    assert 1.077 < found.fs < 1.111
    assert found.fs / 1.03 < found.proved_fs < found.fs
    assert found.mechanism.centre[1] < 9
    assert snailpy.analyse(section).left_out.fs < 1.13


@pytest.mark.slow
def test_a_curved_seam_is_found_by_finite_elements_and_its_work_is_tabled():
    """The seam is a circle through the toe, on which Bishop's method is close."""

    section, circle = over_a_curved_seam()
    on_the_seam = snailpy.check(section, surface=circle).bishop.fs
    found = governing(section.model)
    assert found.mechanism.motion == "deformation"
    assert found.fs / 1.05 < found.proved_fs < on_the_seam * 1.03
    assert found.fs == approx(on_the_seam, rel=0.04)
    assert found.mechanisms[1].fs > 1.04 * found.fs
    assert "through seam" in found.mechanism.description
    (part,) = work_balance(found)
    done, resisted = (table.rows[-1][1] for table in part.tables)
    assert resisted < done < 1.1 * resisted


@pytest.mark.slow
@pytest.mark.parametrize(
    ("required", "verdict", "status"),
    [(1.40, "pass", 0), (1.415, "marginal", 0), (1.44, "fail", 1)],
)
def test_the_bounds_are_narrowed_until_they_settle_the_required_f(cli, required, verdict, status):
    """Another program bounds this wall between 1.404 and 1.427."""
    done = cli("checklist", deck("sand-cut"), f"--set=FSREQ={required}", "--only=overall", "--json")
    data = json.loads(done.stdout)
    (case,) = data["cases"]
    assert (data["verdict"], case["verdict"], done.exit_code) == (verdict, verdict, status)
    assert 1.38 < case["proved_fs"] == data["checks"][0]["proved_fs"] < 1.427
    assert 1.404 < case["governing_fs"] < 1.43
    assert ("marginal" in data["statement"]) == (verdict == "marginal")


def test_bounds_that_stay_apart_are_not_proved_and_say_why(cli, monkeypatch):
    for effort in ("USUAL", "UTMOST"):
        monkeypatch.setattr(bracket, effort, bracket.Effort(0, 0))
    done = cli("check", deck("sand-cut"), "--require=1.4")
    assert done.exit_code == 1
    assert "1.4 is NOT PROVED: no stress field on a mesh of" in " ".join(done.stderr.split())


@pytest.mark.parametrize("status", CLARABEL)
def test_clarabel_proves_nothing_unless_it_says_solved(status, monkeypatch):
    """Even with the right numbers."""
    real = clarabel.DefaultSolver

    def solver(*problem):
        found = real(*problem).solve()
        parts = {name: getattr(found, name) for name in "xsz"}
        told = SimpleNamespace(status=getattr(clarabel.SolverStatus, status), **parts)
        return SimpleNamespace(solve=lambda: told)

    monkeypatch.setattr(clarabel, "DefaultSolver", solver)
    for effort in ("USUAL", "UTMOST"):
        monkeypatch.setattr(bracket, effort, bracket.Effort(0, 0))
    monkeypatch.setattr("snailpy.stability.stages.GLANCE", bracket.Effort(0, 0))
    first = next(stages_of(example("sand-cut", COHT1=20).model))
    result = StageStudy(first).settled().result()
    assert (result.margin > 2, result.check.verdict) == (True, "not proved")
    assert "solver" in result.stability.unproved


def test_a_solver_that_cannot_be_loaded_proves_nothing(monkeypatch):
    monkeypatch.setitem(sys.modules, "clarabel", None)
    found = snailpy.checklist(example("sand-cut", FSREQ=1.3), only=["overall"])
    assert (found.verdict, found.passed) == ("not proved", False)
    assert "could not be loaded" in snailpy.check(example("sand-cut")).stability.unproved


@pytest.mark.slow
def test_a_solver_that_says_solved_of_wrong_stresses_proves_nothing(cli, monkeypatch):
    real = clarabel.DefaultSolver

    def solver(squares, costs, *rest):
        found = real(squares, 0.5 * costs, *rest).solve()
        return SimpleNamespace(solve=lambda: found)

    monkeypatch.setattr(clarabel, "DefaultSolver", solver)
    monkeypatch.setattr(bracket, "UTMOST", bracket.Effort(0, 0))
    found = snailpy.checklist(example("sand-cut", FSREQ=1.425), only=["overall"])
    assert (found.verdict, found.passed) == ("not proved", False)


@pytest.mark.parametrize("status", HIGHS)
@pytest.mark.usefixtures("fresh_searches")
def test_no_status_of_highs_passes_a_lift_that_fails(status, monkeypatch):
    monkeypatch.setattr(
        highspy.Highs, "getModelStatus", lambda _: highspy.HighsModelStatus.__members__[status]
    )
    lift = next(stage for stage in stages_of(example("sand-cut", COH1=2).model) if stage.is_open)
    study = StageStudy(lift)
    result = study.result()
    assert (result.slip.fs, result.check.verdict) == (float("inf"), "not proved")
    assert bool(result.stability.warnings) == (status not in ("kInfeasible", "kModelEmpty"))
    if status == "kTimeLimit":
        assert study.settled().result().check.verdict == "fail"


@pytest.mark.slow
def test_the_callers_own_use_of_highs_changes_nothing():
    script = (
        "import highspy, snailpy, sys\n"
        "from snailpy.stability.stages import stages_of\n"
        "own = highspy.Highs(); own.setOptionValue('threads', 2)\n"
        "own.silent(); own.addVar(0, 1); own.run()\n"
        "lift = next(s for s in stages_of(snailpy.read(sys.argv[1]).model) if s.is_open)\n"
        "print(lift.searched().slip.fs)"
    )
    done = subprocess.run(
        [sys.executable, "-c", script, deck("sand-cut")], capture_output=True, check=True
    )
    lift = next(stage for stage in stages_of(example("sand-cut").model) if stage.is_open)
    assert float(done.stdout) == approx(lift.searched().slip.fs)


@pytest.mark.usefixtures("fresh_searches")
def test_the_number_of_cores_changes_nothing(monkeypatch):
    answers = []
    for cores in (1, 4):
        monkeypatch.setattr(threads, "core_count", lambda cores=cores: cores)
        search._search.cache_clear()
        found = governing(example("seismic-highway").model)
        answers.append((found.fs, found.proved_fs))
    assert answers[0] == answers[1]


def test_a_prescribed_method_keeps_the_verdict_with_the_bounds_beside_it():
    found = snailpy.checklist(example("sand-cut", METHOD="wedge", FSREQ=1.46), only=["overall"])
    assert (found.verdict, found.checks["Overall stability"].proved) == ("pass", None)
    beside = found.checks["Limit analysis"]
    assert (beside.advisory, beside.verdict) == (True, "fail")
    assert beside.proved == snailpy.to_data(found)["cases"][0]["proved_fs"] > 1.38


@pytest.mark.slow
def test_the_package_gives_both_bounds_and_a_point_to_check_by_hand(tmp_path):
    checks = snailpy.report(
        example("sand-cut", H=4, N=3, LE=5, COH1=12, SV1=0.8, SV=1.3), tmp_path / "a.pdf"
    ).checks
    first, *others = (
        " ".join(p.extract_text().split()) for p in pypdf.PdfReader(tmp_path / "a.pdf").pages
    )
    overall = checks["Overall stability"]
    proved = f"{int(1000 * overall.proved) / 1000:.3f}"
    assert f"Governing F = {overall.factor:.3f} (at least {proved})" in first
    text = " ".join(others)
    assert f"The proof that F is at least {proved}" in text

    sx, sy, shear, c, tan_phi, used = (
        float(re.search(pattern, text[text.index("For example, at") :])[1])
        for pattern in (
            r"σx = (\S+)",
            r"σy = (\S+)",
            r"τ = (\S+)",
            r"With c = (\S+)",
            r"tan φ = ([\d.]+\d)",
            r"so ([\d.]+)%",
        )
    )
    allowed = (c + (sx + sy) / 2 * tan_phi) / (float(proved) ** 2 + tan_phi**2) ** 0.5
    assert 100 * (((sx - sy) / 2) ** 2 + shear**2) ** 0.5 / allowed == approx(used, abs=0.3)
    assert 95 < used <= 100


@pytest.mark.slow
def test_a_safer_combination_is_proved_as_far_as_its_load_case_needs():
    cases = snailpy.check(snailpy.read(ROOT / "inputs" / "projects" / "two-tiers.toml")).cases
    for name in ("static", "crane"):
        worse, safer = sorted(
            (each.stability for each in cases if each.case.name == name), key=lambda s: s.fs
        )
        assert worse.fs <= safer.proved_fs <= safer.fs
        assert worse.fs < 1.05 * worse.proved_fs


def test_work_alongside_a_proof_keeps_its_errors_and_stops_with_the_proof():
    def endless():
        while True:
            threads.stop_if_abandoned()

    with pytest.raises(KeyError), threads.alongside(endless):
        raise KeyError
    done = []
    with threads.alongside(lambda: [done.append(1), 1 / 0]):
        pass
    assert done == [1]
