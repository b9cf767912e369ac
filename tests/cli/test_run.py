import json
import subprocess
import sys
from pathlib import Path

import pytest
from pytest import approx

from tests.support.examples import SMALL, deck


def test_report_and_plot(cli):
    done = cli("run", deck("basement"), "-o", "results")
    assert done.exit_code == 0
    assert done.stdout == Path("results/basement.out").read_text()
    assert sorted(path.name for path in Path("results").iterdir()) == [
        "basement.out",
        "basement.png",
    ]
    assert "edge of the search" in done.stderr


def test_json(cli):
    data = json.loads(cli("run", deck("basement"), "--json").stdout)
    assert (data["format"], data["units"], data["critical_node"]) == (1, "english", 1)
    assert data["fs"] == approx(1.572, abs=0.001)
    node = data["nodes"][0]
    assert (node["distance"], node["surface"]) == (10, [[0, 0], [9, 13.2], [10, 26.4]])
    nail = node["nails"][0]
    assert (nail["level"], nail["control"]) == (1, "punching")
    assert (nail["stress"], nail["force"]) == approx((24.96, 33.13), abs=0.005)


def test_set_and_bond(cli):
    done = cli("run", deck("basement"), "--json", "--set", "la=3", "--bond", "crossing")
    assert json.loads(done.stdout)["fs"] == approx(1.790, abs=0.001)


def test_require_goes_by_the_worse_sign_of_pkh(cli):
    quake = ("run", deck("hillside-road"), "--set", "KH=0.15", "--set", "PKH=-0.5", "--require")
    assert [cli(*quake, fs).exit_code for fs in (1.44, 1.448)] == [0, 1]


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["absent.deck"], "absent.deck: cannot be read"),
        ([deck("sand-cut"), "--set", "LE"], "NAME=VALUE"),
        ([deck("sand-cut"), "--set", "LEE=3"], "did you mean LE?"),
        ([deck("sand-cut"), "--require", "nan"], "not a factor of safety"),
        ([deck("sand-cut"), "--bond", "mean"], "layered"),
        ([deck("sand-cut"), "-o", deck("sand-cut")], "cannot be written"),
        (
            [
                deck("bare-slope"),
                "--set",
                "LS=0",
                "--set",
                "LN=5",
                "--set",
                "FSEARCH=2",
                "--set",
                "II=10",
                "--set",
                "JJ=10",
            ],
            "no trial surface",
        ),
    ],
)
def test_bad_input_exits_with_2_and_prints_no_result(cli, words, message):
    done = cli("run", *words)
    assert (done.exit_code, done.stdout) == (2, "")
    assert message in done.stderr


def test_control_characters_do_not_reach_the_terminal(cli):
    Path("wall.deck").write_text("TITLE = a\x1b]0;b\x07c\n" + SMALL)
    assert "Project Identification - a ]0;b c" in cli("run", "wall.deck").stdout


@pytest.mark.parametrize("words", [["--help"], ["run", "--help"], ["new"], ["run", __file__]])
def test_help_and_input_errors_import_nothing_heavy(words):
    done = subprocess.run(
        [sys.executable, "-X", "importtime", "-m", "snailpy", *words],
        capture_output=True,
        text=True,
    )
    imported = {line.split("|")[-1].strip() for line in done.stderr.splitlines()}
    assert "click" in imported
    assert not imported & {"numba", "matplotlib"}
