"""Every check's printed working, recomputed from its own numbers and units."""

import math
import re
from dataclasses import replace

import pytest
from pytest import approx

import snailpy
from snailpy.calculation.checks import Check
from snailpy.calculation.figures import outcome
from snailpy.calculation.parts import Calculation, Part
from snailpy.units import FORCE, UNITS
from tests.support.examples import ROOT, example, random_section
from tests.support.topics import ALL, run_topics

SIZES = {unit.symbol: unit.size for unit in UNITS.values()} | {"deg": math.pi / 180}
UNIT = "|".join(map(re.escape, sorted(SIZES, key=len, reverse=True)))
NAMES = {"pi": math.pi, "sqrt": math.sqrt, "tan": math.tan, "infinite": math.inf}
EVERYTHING = {"KH": 0.1, "PKH": 0.5, "KS": 150, "PLAT": 5000, "FLAGPS": 0, "PS": 30, "MOVE": 1}
EVERYTHING |= {"QCL1": 500, "QCH1": 900, "QCA1": 45, "PROTECT": 3, "XROW": 30, "EXCW": 60}
EVERYTHING |= {"XZ1": 5, "XZ2": 9, "YZ1": -9, "YZ2": -5}
EVERYTHING |= {"NS": 2, "GAM2": 115, "PHI2": 0, "COH2": 900, "SIG2": 7, "XW1": 0, "YW1": 4}
EVERYTHING |= {"XS1": 0, "YS1": 3, "XS2": 50, "YS2": 3}
FINAL = ROOT / "tests/support/station-cut.deck"


def value_of(text):
    in_si = re.sub(rf"([\d.e+-]*\d) ({UNIT})(?![\w/-])", lambda m: f"({m[1]}*{SIZES[m[2]]})", text)
    return eval(in_si.replace("×", "*").replace("^", "**"), NAMES)


def assert_follows(found):
    for check in snailpy.to_data(found)["checks"]:
        assert check["clause"], check["name"]
        for step in check["working"]:
            if step["formula"] and "infinite" not in step["result"]:
                expected = approx(value_of(step["result"]), rel=0.004)
                assert value_of(step["numbers"]) == expected, (check["name"], step)
        factor = value_of(check["working"][-1]["result"])
        assert factor == approx(math.inf if check["factor"] is None else check["factor"], rel=1e-3)


@pytest.mark.parametrize("units", ["english", "metric"])
@pytest.mark.parametrize("code", ["snail", "gec7-asd", "gec7-lrfd", "ec7-da1"])
def test_every_kind_of_check(code, units):
    factors = {"FSPULL": 1.5, "FSBAR": 1.2, "FSHEAD": 1.5} if "ec7" in code else {}
    section = snailpy.read(FINAL, overrides=EVERYTHING | factors | {"CODE": code}).model
    found = run_topics(replace(section, units=units), *ALL)
    assert len(found.checks) >= 50
    assert_follows(found)
    assert max(map(len, snailpy.to_text(found).splitlines())) <= 80


@pytest.mark.parametrize("seed", range(10))
def test_any_section(seed):
    code = "gec7-asd" if seed % 2 else "snail"
    section = replace(random_section(seed, nail_values="ultimate").model, code_name=code)
    assert_follows(run_topics(section, *ALL))


def test_a_pull_out_test():
    readings = ROOT / "inputs/design/pull-test.csv"
    assert_follows(snailpy.checklist(snailpy.read(FINAL), only=["bond"], pull_test=readings))


def test_the_steps_as_printed():
    checks = snailpy.to_data(run_topics(example("sand-cut", TMAX=100), "nails"))["checks"]
    steps = next(check["working"] for check in checks if check["name"] == "Bar")
    keys = "symbol", "formula", "numbers", "result"
    assert [" = ".join(filter(None, map(step.get, keys))) for step in steps] == [
        "Tmax = 100 kN",
        "R = As × fy = 490.9 mm2 × 420 MPa = 206.2 kN",
        "Factor = R / Tmax = 206.2 kN / 100 kN = 2.062",
    ]


def test_an_advisory_check_never_reads_as_a_failure_and_a_long_name_wraps():
    check = Check("Sliding, " + "with a very long name " * 3, 2, 1, FORCE, 1.5, advisory=True)
    part = Part(key="a", title="A", checks=[check])
    text = snailpy.to_text(Calculation(kind="", title="", units="metric", parts=[part]))
    assert "not met" in text
    assert "FAIL" not in text
    assert max(map(len, text.splitlines())) <= 80
    assert outcome(check) == "advisory, not met"
