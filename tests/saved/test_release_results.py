"""Results as release 0.1 computed them, for every example and 200 random decks. Never remade."""

import gzip
import json
from pathlib import Path

import pytest
from pytest import approx

import snailpy

CASES = json.loads(gzip.decompress((Path(__file__).parent / "0.1/results.json.gz").read_bytes()))
# Release 0.1 took the steel ratio of the span alone, where GEC 7 adds that at the head.
CORRECTED = ("Least steel", "Most steel")


def assert_holds(new, old, rel, path=""):
    """Every key that the old JSON had, with its value. New keys may stand beside them."""
    if isinstance(old, dict):
        if str(old.get("name")).startswith(CORRECTED):
            return
        for key, value in old.items():
            if key != "label" and (path, key) != ("", "passed"):
                assert_holds(new[key], value, rel, f"{path}.{key}")
    elif isinstance(old, list):
        assert len(new) == len(old), path
        for k, pair in enumerate(zip(new, old, strict=True)):
            assert_holds(*pair, rel, f"{path}[{k}]")
    elif isinstance(old, float):
        assert new == approx(old, rel=rel, abs=rel), path
    else:
        assert new == old, path


def having(key):
    return [name for name, case in CASES.items() if key in case]


@pytest.fixture
def section(read_text, name):
    return read_text(CASES[name]["deck"])


@pytest.mark.parametrize("name", having("run"))
def test_run(section, name):
    assert_holds(snailpy.to_data(snailpy.analyse(section)), CASES[name]["run"], 1e-9)


@pytest.mark.parametrize("name", having("circle"))
def test_a_given_circle(section, name):
    old, height = CASES[name]["circle"], section.height
    found = snailpy.check(
        section,
        surface=snailpy.Circle(0.1 * height, 2 * height, 2.25 * height),
        crack_depth=0.1 * height if old["crack"]["depth"] else 0.0,
    )
    assert_holds(snailpy.to_data(found), old, 1e-7)


@pytest.mark.parametrize("name", having("check"))
def test_check(section, name):
    assert_holds(snailpy.to_data(snailpy.check(section)), CASES[name]["check"], 1e-6)


@pytest.mark.parametrize("name", having("checklist"))
def test_checklist(section, name):
    assert_holds(snailpy.to_data(snailpy.checklist(section)), CASES[name]["checklist"], 1e-6)


@pytest.mark.parametrize("name", having("design"))
def test_design(section, name):
    assert_holds(snailpy.to_data(snailpy.design(section, 1.5)), CASES[name]["design"], 1e-6)
