import json
import re
import shlex
from dataclasses import replace
from pathlib import Path

import pytest
from pytest import approx

import snailpy
from snailpy.stability.mechanisms.nodes import Detail
from snailpy.stability.mechanisms.search import MechanismSearch
from snailpy.stability.mechanisms.terrain import laid_out
from snailpy.stability.other_methods import verify
from snailpy.stability.wedges.refinement import refine
from tests.support.examples import ROOT, deck, example, factors, random_section
from tests.support.twin import Twin


def test_threads_change_nothing():
    section = example("hillside-road").model
    one, many = (
        MechanismSearch(laid_out(section), Detail(60, 2), threads).run() for threads in (1, 5)
    )
    assert [(f.m, f.jumps.tolist()) for f in one.found] == [
        (f.m, f.jumps.tolist()) for f in many.found
    ]
    assert verify(section, threads=1) == verify(section, threads=5)


@pytest.mark.parametrize("seed", range(10))
def test_refining_never_raises_f_and_its_surface_is_real(seed):
    section = random_section(
        seed, pkh=0.0, water=(), nail_values=("ultimate", "allowable")[seed % 2]
    )
    refined, twin = refine(section.model), Twin(section)
    assert refined.slip.fs <= min(factors(section))
    depth = refined.shape.depth
    # A worst surface may sit on a step in F, where a nail tip or the break point just touches it.
    points = refined.slip.surface[bool(depth) :]
    nudged = [
        [points[0], *((x * k, y) for x, y in points[1:-1]), points[-1]]
        for k in (1 - 1e-7, 1 + 1e-7)
    ]
    solved = [twin.solve(each, twin.passive(depth)) for each in nudged]
    assert any(each and each[0] == approx(refined.slip.fs, rel=1e-4) for each in solved)


def test_refining_beats_a_search_with_finer_nodes():
    finer = min(min(factors(example("basement", LS=x, LN=x + 5))) for x in range(0, 30, 5))
    assert refine(example("basement").model).slip.fs <= finer < 1.56


def test_refining_finds_the_minimum_however_far_apart_the_nodes_are():
    assert refine(example("sand-cut", LN=3000).model).slip.fs <= 1.543


def test_the_search_is_not_limited_by_ln_and_reaches_a_far_surcharge():
    section = example("sand-cut", LN=4, XL=32, XR=45, PL=2500, PR=2500)
    found = snailpy.check(section, face_exits=False)
    assert found.bishop.surface[-1][0] > 32
    assert found.bishop.fs < 0.95 * snailpy.check(example("sand-cut"), face_exits=False).bishop.fs


@pytest.mark.parametrize(
    "words",
    [
        [deck("sand-cut")],
        [deck("basement"), "--crack=3"],
        [deck("riverbank")],
        [ROOT / "inputs/projects/highway-cut.toml", "--section=Sta 12+50"],
    ],
)
def test_a_printed_surface_typed_back_gives_its_f(cli, words):
    text = cli("check", *words).stdout
    printed = [float(fs) for fs in re.search(r"(?m)^F +(.*)", text)[1].split()[2:]]
    options = re.findall(r"(?m)^(\w+), \w+: (--.*)", text)
    assert len(options) == 3
    for fs, (method, option) in zip(printed, options, strict=True):
        data = json.loads(cli("check", *words, *shlex.split(option), "--json").stdout)
        assert data[method.lower()]["fs"] == approx(fs, rel=0.005)
        assert data["governing_fs"] is None


def test_the_refined_wedge_keeps_a_tiebacks_force_and_the_grid_says_where_it_does_not():
    clay = {"PHI1": 0, "COH1": 700, "PS": 400, "FY": 270, "SIG1": 30, "LN": 40, "PD": 0}
    section = example("soldier-pile", **clay, XW1=0, YW1=0, XW2=0.01, YW2=20)
    result, found = snailpy.analyse(section), snailpy.check(section)
    assert result.fs < 0.8 * found.governing_fs < found.refined.fs
    assert "loses much of the force" in " ".join(result.warnings)


def test_a_sliver_behind_a_drained_face_does_not_lose_its_nails():
    water = {"XW1": 0, "YW1": 2, "DRAINED": 1}
    section = example("sand-cut", PHI1=0, COH1=12, H=6, N=4, **water)
    assert refine(section.model).slip.fs > 0.7 * snailpy.analyse(section).fs


def test_the_worse_sign_of_pkh_is_taken_and_said():
    section = example("hillside-road", KH=0.15, PKH=-0.5)
    circle = snailpy.Circle(0, 20, 21)
    first, second = (snailpy.check(replace(section, pkh=p), surface=circle) for p in (-0.5, 0.5))
    assert first.bishop.fs == second.bishop.fs
    assert sum("opposite of the sign" in " ".join(each.warnings) for each in (first, second)) == 1


def test_the_command(cli):
    done = cli("check", deck("basement"), "--json", "-o", "out", "--require", 1.6)
    data = json.loads(done.stdout)
    assert done.exit_code == 1
    assert data["wedge"]["fs"] == approx(1.572, abs=0.001)
    assert data["spencer"]["surface"][-1][1] == approx(26.4)
    counts = data["bishop"]["surfaces"]
    assert counts["tried"] > counts["rejected"] > 0
    assert data["governing_fs"] == data["limit_analysis"]["fs"] < data["wedge"]["fs"]
    assert "(Limit analysis, rotation) is under the required 1.6" in done.stderr
    lines = Path("out/basement-check.txt").read_text().splitlines()
    assert max(len(line) for line in lines if "--surface" not in line) <= 80
    assert Path("out/basement-check.png").stat().st_size > 10_000


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["--circle", "1,2"], "takes X,Y,R"),
        (["--circle", "0,50,5"], "nowhere in the ground"),
        (["--circle", "0,5,9"], "ends in the ground"),
        (["--circle", "nan,5,9"], "finite centre"),
        (["--surface", "0,0 5,2 4,10"], "further back"),
        (["--surface", "1,1 9,10"], "begins in the ground"),
        (["--surface", "3,10 5,8 9,10"], "must leave by the face"),
        (["--crack", "10"], "less than H"),
        (["--crack-full"], "needs a depth"),
        (["--slices", "2"], "from 5 to 1000"),
    ],
)
def test_bad_options(cli, words, message):
    done = cli("check", deck("sand-cut"), *words)
    assert (done.exit_code, done.stdout) == (2, "")
    assert message in done.stderr
