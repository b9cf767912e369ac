"""Files in the formats that release 0.3 added. They are never remade."""

import json
from pathlib import Path

import pytest

import snailpy

THIRD = Path(__file__).parent / "0.3"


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
