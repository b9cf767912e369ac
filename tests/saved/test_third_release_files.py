"""Files in the formats that release 0.3 added. They are never remade."""

import json
from pathlib import Path

import pytest

import snailpy
from snailpy.formats.files.attachments import attached_readings
from snailpy.formats.files.ownership import kind_of
from snailpy.formats.files.source import load
from snailpy.formats.pull_test import read_pull_test

THIRD = Path(__file__).parent / "0.3"
VERDICT = Path(__file__).parent / "0.3-verdict"


def test_a_package_with_a_proof():
    assert snailpy.read(THIRD / "wall.pdf") == snailpy.read(THIRD / "wall.deck")


@pytest.mark.usefixtures("real_proofs")
def test_the_json_of_a_check_keeps_its_keys_and_its_bounds_still_overlap(cli):
    saved = json.loads((THIRD / "check.json").read_text(encoding="utf-8"))
    assert snailpy.read(THIRD / "check.json") == snailpy.read(THIRD / "wall.deck")
    now = json.loads(cli("check", THIRD / "wall.deck", "--json").stdout)
    assert saved.keys() <= now.keys()
    assert saved["proof"].keys() <= now["proof"].keys()
    assert saved["proved_fs"] < now["governing_fs"]
    assert now["proved_fs"] < saved["governing_fs"]


def test_a_sealed_package_with_two_pull_tests():
    path = VERDICT / "tested.pdf"
    assert snailpy.read(path) == snailpy.read(VERDICT / "tested.deck")
    assert kind_of(path) == "package"
    tests = [read_pull_test(each)[0] for each in attached_readings(load(path))]
    assert [test[1].movement / 0.0254 for test in tests] == pytest.approx([0.094, 0.093])


def test_a_schedule_with_a_verdict_is_known_as_ours():
    assert kind_of(VERDICT / "schedule.csv") == "table"


def test_the_json_of_a_checklist_keeps_its_keys(cli):
    saved = json.loads((VERDICT / "checklist.json").read_text(encoding="utf-8"))
    now = json.loads(cli("checklist", VERDICT / "tested.deck", "--json").stdout)
    assert {"headline", "findings", "rests_on", "warning_codes"} <= saved.keys() <= now.keys()
