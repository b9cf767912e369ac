import json
import re
from dataclasses import replace

import pytest

import snailpy
from tests.support.examples import DECKS, ROOT, example, random_section


def report(name, **changes):
    return snailpy.to_text(snailpy.analyse(example(name, **changes)))


@pytest.mark.parametrize("path", DECKS, ids=lambda path: path.stem)
def test_saved_reports_are_current(path):
    saved = (ROOT / "outputs" / f"{path.stem}.out").read_text(encoding="utf-8")
    assert report(path.stem) == saved


@pytest.mark.parametrize("seed", range(20))
def test_fits_eighty_columns_and_json_is_strict(seed):
    section = random_section(seed, title="word " * 30 + "x" * 90, units="english")
    result = snailpy.analyse(section)
    assert max(map(len, snailpy.to_text(result).splitlines())) <= 80
    assert json.loads(json.dumps(snailpy.to_data(result), allow_nan=False))["format"] == 1


def test_sections_come_in_snails_order():
    assert re.findall(r"--------- (.*) ---------", report("basement")) == [
        "WALL GEOMETRY",
        "SLOPE BELOW THE WALL",
        "SURCHARGE",
        "OPTION #1",
        "SOIL PARAMETERS",
        "EARTHQUAKE ACCELERATION",
        "WATER SURFACE",
        "SEARCH LIMIT",
        "REINFORCEMENT PARAMETERS",
        "SUMMARY",
    ]


def test_inputs_keep_their_digits():
    text = report("basement", H=26.40123456, COH1=820.125)
    assert "Vertical Wall Height                  = 26.40123456 ft" in text
    assert "= 820.125 psf" in text
    assert "YS1=  3.28 ft" in text


def test_the_summary_shows_both_signs_of_pkh():
    summary = report("hillside-road", KH=0.15, PKH=-0.5).split("SUMMARY")[1]
    assert re.findall(r"= (1\.\d+) at node (\d)", summary)[:3] == [
        ("1.444", "7"),
        ("1.452", "9"),
        ("1.444", "7"),
    ]


def test_the_summary_shows_both_bond_rules_only_when_they_differ():
    assert "with crossing bond" not in report("basement")
    assert re.search(r"with crossing bond += 1.790", report("basement", LA=3, LB=10))


@pytest.mark.parametrize("seed", range(20))
@pytest.mark.parametrize("units", ["english", "metric"])
def test_a_written_deck_reads_back_identical(read_text, seed, units):
    section = random_section(seed, title='Wall # A, "east" ! 5,')
    assert read_text(snailpy.deck_text(section, units)) == replace(section, units=units)
