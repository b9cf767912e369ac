"""Results as release 0.1 computed them, for every example and 200 random decks. Never remade."""

import gzip
import json
import re
from dataclasses import replace
from pathlib import Path

import pytest
from pytest import approx

import snailpy

pytestmark = pytest.mark.usefixtures("rough_polylines")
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


def lost_nail_force(section):
    """Off the grid, release 0.1 could lose the force of tiebacks, and of nails in wet ground."""
    return section.nail_values == "tieback" or bool(section.water)


def having(key):
    return [name for name, case in CASES.items() if key in case]


@pytest.fixture
def section(read_text, name):
    return read_text(CASES[name]["deck"])


@pytest.mark.parametrize("name", having("run"))
def test_run(section, name):
    assert_holds(snailpy.to_data(snailpy.analyse(section)), CASES[name]["run"], 1e-9)


@pytest.mark.parametrize("name", having("circle")[:80])
def test_a_given_circle(section, name):
    old, height = CASES[name]["circle"], section.height
    found = snailpy.check(
        section,
        surface=snailpy.Circle(0.1 * height, 2 * height, 2.25 * height),
        crack_depth=0.1 * height if old["crack"]["depth"] else 0.0,
    )
    slices = {key: value for key, value in old.items() if key != "wedge_refined"}
    assert_holds(snailpy.to_data(found), slices, 1e-7)


@pytest.mark.parametrize("name", having("check")[:12])
def test_check(section, name):
    """Less what has been corrected: exits above the first row, polylines, and tiebacks' force."""
    new, old = snailpy.to_data(snailpy.check(section)), CASES[name]["check"]
    assert all(old[key].keys() <= new[key].keys() for key in old if isinstance(old[key], dict))
    if not lost_nail_force(section):
        assert_holds(new["wedge_refined"], old["wedge_refined"], 1e-6)
    for method in ("bishop", "spencer_circle"):
        if section.nails and new[method]["fs"] > 1.002 * old[method]["fs"]:
            assert old[method].get("exit", "face") == "face"
        else:
            assert new[method]["fs"] == approx(old[method]["fs"], rel=0.003)


@pytest.mark.parametrize("name", having("checklist")[:20])
def test_checklist(section, name):
    """Every check keeps its name, and its figures unless they have been corrected."""
    by_wedges = snailpy.checklist(replace(section, method="wedge"))
    new, old = snailpy.to_data(by_wedges), CASES[name]["checklist"]
    checks, parts = {each["name"]: each for each in new["checks"]}, corrected_parts(section)
    for check in old["checks"]:
        if check["part"] == "nails" and section.nail_values == "tieback":
            continue  # rules for nails no longer apply to tiebacks
        changed = check.keys() - {"name", "part"} if check["part"] in parts else set()
        if check["name"] in ("Overturning, earthquake", "Bearing, earthquake"):
            changed |= {"required", "passed"}  # they took the static factors
        assert_holds(checks[check["name"]], without(check, changed), 1e-4)
    for key, part in old.get("parts", {}).items():
        if key not in parts:
            assert_holds(new["parts"][key], without(part, {"title"}), 1e-4)
    assert_holds(new, without(old, {"checks", "parts"}), 1e-4)


def without(data, keys):
    return {key: value for key, value in data.items() if key not in keys}


def corrected_parts(section):
    """Tmax could be the hand load, and the block shrank to the shortest nail."""
    parts = {"facing"}
    if lost_nail_force(section):
        parts.add("stages")
    if section.nail_values == "tieback":
        parts.add("nails")
    if len({(nail.length, nail.inclination) for nail in section.model.nails}) > 1:
        parts |= {"external", "external_earthquake"}
    return parts


@pytest.mark.parametrize("name", ["sand-cut", "seismic-highway"])
@pytest.mark.slow
def test_a_design_by_wedges(section, name):
    """A design now chooses more and checks more, so it is held to the old spacings and bar."""
    old = CASES[name]["design"]
    names = {
        "SH": "horizontal_spacing",
        "SV": "vertical_spacing",
        "AL": "inclination",
        "D": "bar_diameter",
    }
    vary = {name: [old[key]] for name, key in names.items()}
    vary["SV1"] = [float(re.search(r"SV1 = (\S+)", old["deck"])[1])]
    found = snailpy.design(replace(section, method="wedge"), 1.5, vary=vary, free_rows=True)
    new = snailpy.to_data(found)
    assert old.keys() <= new.keys()
    for key in ("fs", "drilled_length", "lengths", *names.values()):
        assert_holds(new[key], old[key], 1e-6)
