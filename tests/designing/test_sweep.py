import csv
import json
import math
import signal
import subprocess
import sys
from itertools import product
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import snailpy
from snailpy.designing.sweep import make_sweep
from snailpy.formats.deck.family import DeckFamily
from tests.support.examples import SMALL, deck, example

FACING = "FLAGPS = 1, TFI = 100, FCI = 28, FYI = 420, AMI = 170, ABI = 400, PLW = 225\n"


def flat(sweep, field):
    return [value for rows in sweep for value in getattr(rows, field).tolist()]


def assert_every_row_equals_run(path, vary):
    sweep = snailpy.sweep(path, vary)
    found = zip(
        *(flat(sweep, f) for f in ("fs", "governing_fs", "critical_node", "error")), strict=True
    )
    for values, (fs, governing, node, error) in zip(product(*vary.values()), found, strict=True):
        try:
            result = snailpy.analyse(
                snailpy.read(path, overrides=dict(zip(vary, values, strict=True)))
            )
        except snailpy.InputError as refusal:
            assert math.isnan(fs)
            assert error in [problem.message for problem in refusal.problems]  # noqa: PT017
        else:
            assert (fs, governing, node, error) == (
                result.fs,
                result.governing.fs,
                result.critical.node,
                "",
            )


@pytest.mark.parametrize(
    ("name", "vary"),
    [
        ("sand-cut", {"LE": [4, 8.3], "SV": [1.2, 1.5, 2], "N": [0, 5, 7, 2.5], "D": [25, 400]}),
        ("sand-cut", {"H": [8, 12], "B": [0, 12], "I1": [0, 15], "S1": [0, 4], "LN": [0.001, 20]}),
        (
            "basement",
            {"SIG2": [1, 4], "PHI1": [2, 75], "YS2": [-5, 9], "XW2": [50, 120], "FLAGW": [0, 1]},
        ),
        (
            "basement",
            {"NS": [1, 2, 3], "FLAGT": [0, 1, 2], "PD": [0, 3], "XR": [-1, 30], "PL": [0, 90]},
        ),
        (
            "seismic-highway",
            {"LE": [20, 33], "LE(2)": [15, 40], "KH": [0, 0.2], "PKH": [-0.5, 0.3]},
        ),
        (
            "riverbank",
            {"SD": [0, 3], "NTS": [0, 2], "I9": [0, 20], "COH2": [30, 60], "FLAG": [0, 1]},
        ),
        ("soldier-pile", {"LU(1)": [0, 60], "SIGF": [0.5, 1], "LA": [2, 5], "LB": [4, 9]}),
    ],
)
def test_every_row_equals_run(name, vary):
    assert_every_row_equals_run(deck(name), vary)


def test_a_head_capacity_from_the_facing_follows_the_spacing(tmp_path):
    (tmp_path / "a.deck").write_text(
        SMALL.replace("PS = 150\n", FACING).replace("LE = 6", "LE = 12")
    )
    assert_every_row_equals_run(
        tmp_path / "a.deck", {"SH": [1, 1.7], "SV": [1, 1.6], "TFI": [80, 170]}
    )


def test_the_levels_can_follow_the_height():
    sweep = snailpy.sweep(example("sand-cut"), {"H": [6, 10], "SV": "1:2:0.5"}, fit_levels=True)
    assert flat(sweep, "levels") == [6, 4, 3, 10, 7, 5]
    assert flat(sweep, "fs")[-1] == snailpy.analyse(example("sand-cut", SV=2, N=5)).fs
    assert flat(sweep, "drilled_length")[-1] == approx(5 * 8 / 1.5)


def test_threads_and_blocks_change_nothing():
    section, axes = (
        example("sand-cut"),
        {"LE": list(np.arange(4, 12, 0.02)), "PHI1": list(range(25, 40))},
    )
    one, many = (
        make_sweep(DeckFamily(section, section.values, axes, False), n).grid() for n in (1, 5)
    )
    assert one.shape == (400, 15)
    assert (one == many).all()


def test_csv_json_and_charts(cli):
    vary = ("--vary", "le=7:8:0.1", "--vary", "SV=1.5,2")
    done = cli("sweep", deck("sand-cut"), *vary, "--csv", "a.csv", "--json", "--chart", "a.svg")
    rows, data = (
        list(csv.DictReader(Path("a.csv").read_text().splitlines())),
        json.loads(done.stdout),
    )
    assert list(rows[0])[:3] == ["LE", "SV", "fs"]
    assert [row["LE"] for row in rows[::2]][:4] == ["7", "7.1", "7.2", "7.3"]
    assert float(rows[-2]["fs"]) == data["rows"][-2]["fs"] == approx(1.543, abs=0.001)
    assert (rows[-1]["fs"], data["rows"][-1]["fs"], data["complete"]) == ("", None, True)
    assert "below the toe" in rows[-1]["error"]
    assert "Target F = 1.5" in Path("a.svg").read_text()
    snailpy.plot(snailpy.sweep(example("sand-cut"), {"LE": "5:9:1"}), "b.svg")
    assert "LE, nail length (m)" in Path("b.svg").read_text()


def test_a_variable_without_effect_is_said():
    assert snailpy.sweep(example("sand-cut"), {"LE(9)": [3, 4]}).warnings == (
        "LE(9) has no effect on the wedge F in this deck",
    )


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["LE=9:5:1"], "do not lead"),
        (["LE=5:9:0"], "do not lead"),
        (["LE=5:9"], "neither FROM:TO:STEP"),
        (["LE=nan,1"], "neither FROM:TO:STEP"),
        (["LEE=5,9"], "did you mean LE?"),
        (["LE=-2,-1"], "no value of LE is possible"),
        (["LE=1:9:1e-9"], "limit"),
        (["LE=1:9:0.001", "--vary", "SH=1:3:0.001"], "over the limit of 10,000,000"),
        (["N=3,4", "--fit-levels"], "cannot follow the height"),
        (["LE=5", "--chart", "a.png"], "one or two variables"),
        (["LE=5,6", "--chart", "a.gif"], ".png, .svg or .pdf"),
    ],
)
def test_bad_options(cli, words, message):
    done = cli("sweep", deck("sand-cut"), "--vary", *words)
    assert (done.exit_code, done.stdout) == (2, "")
    assert message in done.stderr


@pytest.mark.skipif(sys.platform == "win32", reason="sends SIGINT")
def test_ctrl_c_keeps_the_finished_rows(tmp_path):
    vary = ["--vary=LE=5:14:0.01", "--vary=SH=1:2:0.001", "--json", "--csv", tmp_path / "a.csv"]
    command = [sys.executable, "-m", "snailpy", "sweep", deck("sand-cut"), *vary]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as process:
        start = process.stdout.read(20_000)
        process.send_signal(signal.SIGINT)
        data = json.loads(start + process.stdout.read())
    assert (process.returncode, data["complete"]) == (130, False)
    assert 0 < len(data["rows"]) == len((tmp_path / "a.csv").read_text().splitlines()) - 1 < 100_000
