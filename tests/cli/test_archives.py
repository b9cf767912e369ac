import csv
import json
import re
import shutil
from pathlib import Path

import pytest
from pytest import approx

import snailpy
from tests.support.examples import SMALL, deck, example
from tests.support.printouts import snail_style


def save(name, text):
    Path(name).parent.mkdir(parents=True, exist_ok=True)
    Path(name).write_text(text)


def files_in(folder):
    return sorted(path.as_posix() for path in Path(folder).rglob("*") if path.is_file())


def test_a_bad_file_does_not_stop_the_rest(cli):
    save("jobs/a.deck", "TITLE = =HYPERLINK(1)\n" + SMALL)
    save("jobs/b.deck", SMALL.replace("H = 6", "H = -6"))
    save("jobs/old/c.out", snail_style())
    save("jobs/photo.png", "")
    done = cli("run", "jobs", "--csv", "summary.csv")
    assert done.exit_code == 2
    assert "3 files, 1 with errors" in done.stdout
    assert "b.deck:2: H = -6 m is outside" in done.stderr
    assert "photo.png" in done.stderr
    rows = list(csv.DictReader(Path("summary.csv").read_text().splitlines()))
    assert [row["status"] for row in rows] == ["ok", "error", "ok"]
    assert rows[0]["title"] == "'=HYPERLINK(1)"
    assert float(rows[0]["fs"]) == snailpy.analyse(snailpy.read("jobs/a.deck")).fs


def test_json_is_one_object_a_line(cli):
    lines = cli("run", deck("sand-cut"), deck("basement"), "--json").stdout.splitlines()
    assert [json.loads(line)["fs"] for line in lines] == approx([1.543, 1.572], abs=0.001)


def test_like_named_inputs_keep_their_folders(cli):
    save("a/wall.deck", "TITLE = first\n" + SMALL)
    save("b/wall.deck", "TITLE = second\n" + SMALL)
    save("b/WALL.txt", "TITLE = third\n" + SMALL)
    cli("run", "a/wall.deck", "b/wall.deck", "b/WALL.txt", "-o", "out", "--plot", "none")
    titles = {name: snailpy.read(name).title for name in files_in("out")}
    assert titles == {
        "out/a/wall.out": "first",
        "out/b/wall.out": "second",
        "out/b/WALL-2.out": "third",
    }


@pytest.mark.parametrize("source", ["wall.out", "wall.deck"])
def test_an_old_printout_is_never_replaced(cli, source):
    save("wall.out", snail_style())
    save("wall.deck", SMALL)
    for _ in range(2):
        assert "written as wall-2.out" in cli("run", source, "-o", ".", "--plot", "none").stderr
    assert Path("wall.out").read_text() == snail_style()
    assert files_in(".") == ["wall-2.out", "wall.deck", "wall.out"]


@pytest.mark.parametrize("kind", ["png", "svg", "pdf"])
def test_our_own_earlier_outputs_are_replaced_unless_they_are_inputs(cli, kind):
    save("wall.deck", SMALL)
    for _ in range(2):
        cli("run", "wall.deck", "-o", "out", "--plot", kind)
    assert files_in("out") == sorted(["out/wall.out", f"out/wall.{kind}"])
    cli("run", "out/wall.out", "-o", "out", "--plot", "none")
    assert "out/wall-2.out" in files_in("out")


@pytest.mark.parametrize("words", [("run", "--csv"), ("compare", "--csv"), ("convert", "-o")])
def test_a_named_output_cannot_be_the_input(cli, words):
    save("wall.deck", SMALL)
    Path("link").hardlink_to("wall.deck")
    assert "this is an input" in cli(words[0], "wall.deck", words[1], "link").stderr
    assert Path("wall.deck").read_text() == SMALL


def test_a_failed_write_leaves_the_old_file_whole(cli, monkeypatch):
    def fail(*_):
        raise OSError(28, "No space left on device")

    cli("convert", deck("sand-cut"), "-o", "clean.deck")
    old = Path("clean.deck").read_text()
    monkeypatch.setattr(Path, "replace", fail)
    done = cli("convert", deck("sand-cut"), "-o", "clean.deck")
    assert (done.exit_code, done.stderr) == (
        2,
        "clean.deck: cannot be written: no space left on device\n",
    )
    assert (files_in("."), Path("clean.deck").read_text()) == (["clean.deck"], old)


def test_convert_to_the_other_units(cli):
    assert "H = 8.04672 m" in cli("convert", deck("basement"), "--units", "metric").stdout
    cli("convert", deck("riverbank"), "-o", "clean.deck")
    assert snailpy.read("clean.deck") == example("riverbank")


def compared(cli, text):
    save("old.out", text)
    return json.loads(cli("compare", "old.out", "--json").stdout)


def test_compare_agrees_with_a_faithful_printout(cli):
    data = compared(cli, snail_style())
    assert (data["verdict"], data["unread"]) == ("agrees", [])
    assert {(node["reason"], node["same_surface"]) for node in data["nodes"]} == {("agrees", True)}
    level = data["nodes"][4]["nails"][2]
    assert level["printed"]["stress"] == approx(level["layered"]["stress"], abs=0.001)
    assert "is its largest bar stress" in " ".join(cli("compare", "old.out").stdout.split())


def test_compare_names_the_bond_rule(cli):
    report = snailpy.to_text(snailpy.analyse(example("basement", BOND="crossing", LA=3, LB=4)))
    data = compared(cli, report)
    assert [node["reason"] for node in data["nodes"]] == ["bond rule"] * 2
    assert "only under the crossing" in data["explanation"][0]


def test_compare_says_plainly_when_the_rerun_is_lower(cli):
    data = compared(cli, snail_style().replace("820.0", "620.0"))
    assert data["verdict"] == "differs"
    assert "LOWER" in data["explanation"][0]


@pytest.mark.parametrize("damage", [r"\1#.\3", r"\g<1>1 \2.\3", r"\1"])
def test_an_unreadable_block_is_reported_and_the_rest_goes_on(cli, damage):
    data = compared(cli, re.sub(r"(NODE 6  )(\d)\.(\d+)", damage, snail_style()))
    assert (data["verdict"], data["unread"]) == ("agrees", [6])
    assert "node 6 is unread" in " ".join(data["warnings"])


def test_no_verdict_when_the_governing_block_is_unread(cli):
    assert compared(cli, re.sub(r"Toe +1\.", "Toe ~.", snail_style()))["verdict"] == "incomplete"


@pytest.mark.slow
@pytest.mark.parametrize("words", [["--json"], ["-o", "out", "--plot=none", "--require=1.5"]])
def test_other_processes_change_nothing_in_a_large_archive(cli, monkeypatch, words):
    Path("decks").mkdir()
    for k in range(70):
        text = SMALL.replace("LE = 6", "LE = oops" if k == 63 else f"LE = {4 + k / 20}")
        Path(f"decks/{k:02}.deck").write_text(text)

    def run():
        done = cli("run", "decks", *words)
        written = {path.name: path.read_bytes() for path in Path().glob("out/*")}
        shutil.rmtree("out", ignore_errors=True)
        return done.exit_code, done.stdout, done.stderr, written

    alone, analyse, here = run(), snailpy.analyse, []
    monkeypatch.setattr("snailpy.cli.workers.LEAST_FILES", 1)
    monkeypatch.setattr("snailpy.cli.workers.core_count", lambda: 2)
    monkeypatch.setattr(snailpy, "analyse", lambda s, **more: here.append(s) or analyse(s, **more))
    assert run() == alone
    assert (alone[0], len(here)) == (2, 0)
