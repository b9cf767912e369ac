import math

import pytest
from pytest import approx

import snailpy
from snailpy import Slope
from tests.support.examples import SMALL

LISTED = """\
TITLE = Trial "A" #2
1.  H = 20 ft
2.  B, I1, S1, I2, S2 = 0 (plumb face; the ground
    behind it is flat)
3.  N = 3 level
4.  LE = 22,5 ft
5.  AL = 12°
6.  SV1=3ft
7.  sv= 6.5 ft, SH = 6 ft  ! both ways
8.  PS = 35 kips; FY = 75 ksi
9.  D = 32 mm
10. DD =6 in (at least D + 4 in)
11. GAM = 118 pcf, PHI = 30 deg, COH = 200 psf, SIG = 12 psi
12. LS = 0, LN = 50 ft
13. XL, XR = 2 ft, 20 ft
14. PL, PR = 250 psf/ft
15. KH, OKH = 0 (static)
"""


def without(name):
    return "".join(line for line in SMALL.splitlines(True) if not line.startswith(f"{name} "))


def test_a_numbered_list_with_units_and_remarks(read_text):
    section = read_text(LISTED)
    assert (section.title, section.units) == ('Trial "A" #2', "english")
    assert "mixes units" in " ".join(section.notes)
    assert section.height == approx(6.096)
    assert section.nails.length == approx(6.858)
    assert section.nails.bar_diameter == 0.032
    assert section.nails.yield_stress == approx(517106.8)
    assert section.soils[0].unit_weight == approx(18.5363, rel=1e-5)
    assert section.soils[0].bond == approx(82.7371)
    assert section.surcharges[0].right == approx(6.096)
    assert section.surcharges[0].right_pressure == approx(11.97006)
    assert section.slopes == ()


@pytest.mark.parametrize(
    ("extra", "message"),
    [
        ("PHII = 3", "wall.deck:19: unknown name PHII (did you mean PHI1?)"),
        ("LE3 = 3", "did you mean LE(3)?"),
        ("GAM21 = 3", "the names run from GAM1 to GAM20"),
        ("H = 7", "wall.deck:19: H is given twice: H = 7 m, and H = 6 m on line 2"),
        ("PHI = 33", "PHI1 is given twice"),
        ("B = 95", "wall.deck:19: B = 95 is outside 0 to 89 degrees"),
        ("B = 1e999", "not a finite number"),
        ("B = nan", "B = nan is not a number"),
        ("B =", "B has no value"),
        ("B = 5 5", "cannot read '5' after the value of B"),
        ("B = 5 ft", "'ft' does not fit; B is in deg"),
        ("PD = 5 stone", "'stone' does not fit"),
        ("FLAGT = 1.5", "not a whole number"),
        ("BOND = MEAN", "neither LAYERED nor CROSSING"),
        ("SV(4) = 3", "wall.deck:3: N = 4 levels with SV1 = 0.75 m and SV(4) = 3 m put the lowest"),
        ("LU(2) = 6", "LU(2) = 6 m leaves none of LE = 6 m bonded"),
        ("D(1) = 200", "wider than its hole"),
        ("XL = 5, XR = 2, PL = 9, PR = 9", "not beyond its start"),
        ("PL = 9, PR = 9, XL = 0", "XR is missing"),
        ("XW1 = 5, YW1 = 0, XW2 = 1, YW2 = 1", "water points run from left to right"),
        ("XW1 = 5, YW1 = 0, XW3 = 9, YW3 = 1", "XW2 is missing"),
        ("FLAGW = 1", "XW1 is missing"),
        ("NS = 2", "GAM2 is missing"),
        ("SD = 2", "NTS is missing"),
        ("LA = 6, LB = 3", "leaves no node"),
        ("LA = 6, II = 3, JJ = 5", "is no trial surface"),
        ("B = 3 (leaning", "wall.deck:19: the bracket opened here is never closed"),
        ("B = 3 (leaning\nKH = 0.2 (strong))", "still open where line 20 gives KH"),
        ("KH, PKH = 0,5", "may be one value or 2"),
        ("and an earthquake of 0.2", "wall.deck:19: cannot read"),
    ],
)
def test_a_fault_is_named(errors_of, extra, message):
    assert message in errors_of(SMALL + extra)


@pytest.mark.parametrize("name", ["H", "N", "LE", "SV", "SV1", "PS", "COH1", "SIG1", "LN", "UNITS"])
def test_a_missing_value_is_an_error(errors_of, name):
    message = errors_of(without(name))
    assert message.startswith(f"wall.deck: {name} is missing")
    assert "\n" not in message


def test_all_faults_are_listed_at_once_in_order(errors_of):
    text = without("LE").replace("PHI1 = 32", "PHI1 = 320").replace("LS = 0", "LS = 15") + "KJ = 1"
    assert errors_of(text).splitlines() == [
        "wall.deck:13: PHI1 = 320 is outside 0 to 60 degrees (a degree sign read as a zero?)",
        "wall.deck:17: LN = 12 m is not beyond LS = 15 m",
        "wall.deck:18: unknown name KJ (did you mean KH or KS?)",
        "wall.deck: LE is missing (nail length)",
    ]


def test_mixed_units_cannot_say_what_a_bare_number_is(errors_of):
    assert "mixes English and metric units, and LN has none" in errors_of(
        LISTED.replace("LN = 50 ft", "LN = 50")
    )


@pytest.mark.parametrize(
    "typed", ["H = 20 (ft)", "H (ft) = 20", "H [ft]: 20", "H = 20'", "H=240in"]
)
def test_a_unit_is_never_taken_for_a_remark(read_text, typed):
    assert read_text(without("H") + typed).height == approx(6.096)


@pytest.mark.parametrize(
    ("extra", "note"),
    [
        ("FLAGW = 0, XW1 = 0, YW1 = 2", "FLAGW = 0, so YW1 is ignored"),
        ("FLAGN = 0, LE(2) = 9", "FLAGN = 0, so LE(2) is ignored"),
        ("LE(9) = 9", "N = 4, so LE(9) is ignored"),
        ("NS = 1, GAM2 = 20", "NS = 1, so GAM2 is ignored"),
        ("FLAG = 0, SD = 2, NTS = 2", "FLAG = 0, so SD, NTS are ignored"),
        ("FSEARCH = 0, LA = 3, LB = 5", "FSEARCH = 0, so LA, LB are ignored"),
        ("I1 = 20, S1 = 0, I2 = 0", "I1 is ignored"),
    ],
)
def test_what_is_switched_off_is_said(read_text, extra, note):
    section = read_text(SMALL + extra)
    assert section == read_text(SMALL)
    assert len(section.notes) == 1
    assert f"wall.deck:19: {note}" in section.notes[0]


def test_an_absent_flag_follows_the_data(read_text):
    section = read_text(SMALL + "XW1 = 0, YW1 = -1, LE(2) = 9, SD = 2, NTS = 3, LA = 4")
    assert section.water == ((0, -1),)
    assert [nail.length for nail in section.levels] == [6, 9, 6, 6]
    assert (section.search.depth, section.search.nodes) == (2, range(4, 11))


def test_only_the_last_slope_runs_on(read_text):
    assert read_text(SMALL + "I1 = 9, S1 = 2, I2 = 5").slopes == (Slope(9, 2), Slope(5, math.inf))
    assert read_text(SMALL + "I1 = 9, S1 = 2").slopes == (Slope(9, 2),)


def test_overrides_are_in_the_decks_units_unless_they_carry_one(read_text, errors_of):
    nails = read_text(LISTED, LE=10, sh="2 m").nails
    assert (nails.length, nails.horizontal_spacing) == approx((3.048, 2))
    assert errors_of(SMALL, LE=-1).startswith("--set: LE = -1 m is outside")
    assert "convert" in errors_of(SMALL, UNITS="english")


@pytest.mark.parametrize("units", ["english", "metric"])
def test_the_starter_deck_runs_cleanly_and_so_do_its_options(read_text, units):
    text = snailpy.starter_deck(units)
    checks = snailpy.checklist(read_text(text))
    assert (checks.passed, checks.warnings) == (True, ())
    lines = (line[2:] if line.count("#") == 2 else line for line in text.splitlines())
    full = read_text("\n".join(lines), NS=2)
    assert (len(full.soils), len(full.water), full.notes) == (2, 2, ())
