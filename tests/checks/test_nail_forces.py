"""Each row on its own force, and the factors that each code puts on it, in m, kN and kPa."""

from dataclasses import replace
from math import pi

import pytest
from pytest import approx

import snailpy
from snailpy.stability.slips import NailForce, Slip
from tests.support.examples import ROOT, SMALL, example, random_section
from tests.support.topics import ALL, amounts, run_topics

BOND, BAR = pi * 0.15 * 100, 420e3 * pi * 0.0125**2
EUROCODE = {"FSPULL": 1.6, "FSBAR": 1.15, "FSHEAD": 1.4}


def slip(*pulls):
    """From each row's force and crossing."""
    nails = (
        NailForce(level=k, force=force, stress=0, capacity=force, control="none", crossing=at)
        for k, (force, at) in enumerate(pulls, 1)
    )
    return Slip(fs=2, surface=(), nails=tuple(nails))


SHALLOW = slip((0, None), (20, 5), (50, 3), (90, 1))
DEEP = slip((0, None), (0, None), (30, 5.2), (40, 4))


@pytest.fixture
def checked(read_text):
    def run(*slips, **changes):
        section = read_text(SMALL, **changes)
        return run_topics(section, "nails", slips_of=lambda _: slips or (SHALLOW, DEEP))

    return run


def test_each_row_takes_the_surface_that_is_worst_for_it(checked):
    found = checked()
    rows = snailpy.to_data(found)["parts"]["nail_forces"]["levels"]
    assert [row["force"] for row in rows] == [0, 20, 30, 40]
    assert [row["length_behind"] for row in rows] == approx([None, 1, 0.8, 2])
    assert [row["bar_force"] for row in rows] == [0, 20, 50, 90]
    assert amounts(found.checks["Pullout"]) == approx((30, 0.8 * BOND, 1.5))
    assert amounts(found.checks["Bar"]) == approx((90, BAR, 1.5))
    advisory = [name for name, check in found.checks.items() if check.advisory]
    assert (advisory, found.passed) == (["Nail pullout", "Bar tension"], False)


def test_a_thin_bar_is_checked_on_its_own_force(checked):
    assert checked(**{"D(2)": 10}).checks["Bar"].factor == approx(BAR * 0.4**2 / 20)


@pytest.mark.parametrize(
    ("changes", "required"),
    [
        ({}, [1.5, 1.5, 1.1, 1.1]),
        ({"FSREQ": 1.35, "FSPULL": 2, "FSBARQ": 1.4}, [2, 1.35, 1.1, 1.4]),
        ({"FLAGT": 1, "FSPULL": 2}, [1, 1, 1, 1]),
        ({"CODE": "gec7-asd"}, [2, 1.8, 1.5, 1.35]),
        ({"CODE": "gec7-asd", "FY": 830}, [2, 2, 1.5, 1.5]),
        ({"CODE": "ec7-da3"} | EUROCODE, [1.6, 1.15, 1.6, 1.15]),
    ],
)
def test_required_factors(checked, changes, required):
    assert [
        check.required for check in checked(KH=0.1, **changes)["nail_forces"].checks
    ] == required


def test_lrfd(checked):
    checks = checked(CODE="gec7-lrfd").checks
    assert amounts(checks["Pullout"]) == approx((1.35 * 30, 0.65 * 0.8 * BOND, 1))
    assert amounts(checks["Bar"]) == approx((1.35 * 90, 0.75 * BAR, 1))


@pytest.mark.parametrize("changes", [{}, {"TMAX": 20}])
def test_the_bar_and_the_facing_take_one_tmax(changes):
    section = snailpy.read(ROOT / "tests/support/station-cut.deck", overrides=changes)
    found = run_topics(section, "nails", "facing")
    assert found.checks["Bar"].demand == found["facing"]["tmax"] > 0


def test_a_tmax_that_may_be_too_low_is_warned_of(checked):
    assert checked().warnings == checked(TMAX=89).warnings == []
    assert "the analysis puts 90 kN in a nail" in checked(TMAX=80).warnings[0]
    outside = slip(*[(0, None)] * 3, (5, 5.8))
    assert "load only 1 of 4 levels" in checked(outside).warnings[0]


@pytest.mark.parametrize("seed", range(12))
def test_with_a_code_the_analysis_keeps_every_nail_within_its_resistance(seed):
    code = ("gec7-asd", "gec7-lrfd", "ec7-da1")[seed % 3]
    given = {"pullout": 1.7, "bar": 1.3, "head": 1.4} if code == "ec7-da1" else {}
    section = random_section(seed, nail_values="ultimate").model
    found = run_topics(replace(section, code_name=code, given_factors=given), "nails")
    assert found.passed


def test_no_rule_for_nails_is_applied_to_tiebacks():
    found = run_topics(example("soldier-pile", XROW=40), *ALL)
    assert list(found.checks) == ["Pullout", "Bar", "Right of way"]
    assert any("soldier piles" in sentence for sentence in found.not_checked)


@pytest.mark.parametrize("code", ["gec7-asd", "gec7-lrfd", "ec7-da1", "ec7-da3"])
def test_a_pull_out_test_must_prove_the_nominal_bond(read_text, tmp_path, code):
    (tmp_path / "a.csv").write_text("Load (kN),Time (min),Movement (mm)\n150,1,9\n150,10,9.1\n")
    section = read_text(SMALL, CODE=code, PTLEVEL=2, PTLB=3, **EUROCODE)
    found = snailpy.checklist(section, only=["bond"], pull_test=tmp_path / "a.csv")
    assert amounts(found.checks["Bond proved by the test"]) == approx((100, 150 / (0.45 * pi), 1))


def design_values(section):
    tables = run_topics(section, "design_values")["code"].tables
    return {table.key: {label: tuple(rest) for label, *rest in table.rows} for table in tables}


def test_design_values_by_lrfd(read_text):
    tables = design_values(read_text(SMALL, CODE="gec7-lrfd", KH=0.1, FSBAR=2))
    assert tables["static"] == {
        "Bond, soil 1": approx((100, 1.35 / 0.65, 65 / 1.35, "kPa", "1.35/0.65")),
        "Bar, 25 mm": approx((BAR, 2, BAR / 2, "kN", "1.35/0.675, given")),
        "Head": approx((150, 1.5, 100, "kN", "1.35/0.9")),
    }
    assert tables["earthquake"]["Bar, 25 mm"] == approx((BAR, 1.8, BAR / 1.8, "kN", "1.35/0.75"))


def test_design_values_by_eurocode(read_text):
    load = {"XL": 1, "XR": 9, "PL": 10, "PR": 10, "LIVE": 1}
    tables = design_values(read_text(SMALL, CODE="ec7-da1", **EUROCODE, **load))
    a2, a1 = ({label: row[2] for label, row in tables[key].items()} for key in ("static", "a1"))
    nails = {"Bond, soil 1": 100 / 1.6, "Bar, 25 mm": BAR / 1.15, "Head": 150 / 1.4}
    soil = {"Friction, soil 1": 26.5603, "Cohesion, soil 1": 4, "Load at x = 1 m": 13}
    assert a2 == approx(nails | soil, rel=1e-5)
    assert a1 == approx(nails | {"Weight, soil 1": 1.35 * 19, "Load at x = 1 m": 15})


def test_snails_convention_is_named_as_less_strict(read_text):
    part = run_topics(read_text(SMALL), "design_values")["code"]
    assert not part.tables
    assert "less strict than FHWA GEC 7" in part.notes[0]
