import json
import re
from contextlib import suppress
from dataclasses import replace
from functools import reduce

import pytest
from hypothesis import given
from hypothesis import strategies as st

import snailpy
from snailpy import Search, Slope
from tests.support.examples import DECKS, example, random_section
from tests.support.printouts import DAMAGE, SECTION, as_pdf, snail_style


@pytest.fixture(scope="module")
def printout():
    return snail_style()


def report(section):
    return snailpy.to_text(snailpy.analyse(section))


@pytest.mark.parametrize("seed", range(40))
def test_our_report_reads_back_identical(read_text, seed):
    section = random_section(seed, units=("english", "metric")[seed % 2])
    back = read_text(report(section))
    assert back == section
    assert not [note for note in back.notes if "repaired" in note or "understood" in note]


@pytest.mark.parametrize(
    "section",
    [
        *map(snailpy.read, DECKS),
        example("sand-cut", LA=4, II=7, JJ=2),
        example("sand-cut", N=1, SV=0, SIGF=1.2, LU=2),
        example("sand-cut", I8=5, KH=1e-9, B=1e-12),
        replace(example("sand-cut"), slopes=(Slope(3, 1.5),) * 6 + (Slope(2),)),
        replace(example("sand-cut"), slopes=(Slope(3, 1.5),) * 3 + (Slope(2),)),
        replace(example("sand-cut"), slopes=(Slope(20, 0), Slope(0, 4))),
        replace(example("sand-cut"), search=Search(end=20, first_node=2, last_node=2)),
    ],
)
def test_every_option_reads_back_from_text_pdf_and_json(read_text, section):
    result = snailpy.analyse(section)
    assert read_text(snailpy.to_text(result)) == section
    assert read_text(as_pdf(snailpy.to_text(result))) == section
    assert read_text(json.dumps(snailpy.to_data(result))) == section


@given(st.text(max_size=200) | st.sampled_from(["Page - 3", "H = 5", "x" * 200, "-- SUMMARY --"]))
def test_any_title_reads_back(read_text, title):
    section = replace(example("sand-cut"), title=title)
    assert read_text(report(section)).title == section.title
    assert read_text(snailpy.deck_text(section)).title == section.title


def test_a_snail_printout_is_a_deck_and_says_that_it_rounds(read_text, printout):
    section = read_text(printout)
    assert section == SECTION
    assert len(section.notes) == 1
    assert "3.28 prints as 3.3" in section.notes[0]


@pytest.mark.parametrize("kinds", [*([kind] for kind in DAMAGE), list(DAMAGE)], ids=",".join)
def test_scan_damage_changes_neither_inputs_nor_results(tmp_path, printout, kinds):
    (tmp_path / "clean").write_text(printout)
    (tmp_path / "scan").write_text(reduce(lambda text, kind: DAMAGE[kind](text), kinds, printout))
    clean, scan = (snailpy.compare(tmp_path / name) for name in ("clean", "scan"))
    assert replace(scan.layered.section, title=SECTION.title) == SECTION
    assert scan.printed.nodes == clean.printed.nodes
    assert not clean.printed.unread


def test_columns_may_part_stresses_from_their_units_and_come_in_any_order(tmp_path, printout):
    def block(match):
        stresses = re.findall(r"(\S+) Ksi", match[3])
        controls = re.findall(r"\(.*\)", match[3])
        lines = [match[1], "Reinf. Stress at Level", *"1234", *stresses, *["Ksi"] * 4, *controls]
        return "\n".join([*lines, "UPPER FAILURE", match[2], ""])

    (tmp_path / "clean").write_text(printout)
    pattern = r"((?:Toe|NODE).*) +(\S+ +\S+)\n\n((?:.* Ksi .*\n)+)"
    scanned, count = re.subn(pattern, block, printout)
    (tmp_path / "scan").write_text(scanned)
    clean, scan = (snailpy.compare(tmp_path / name).printed for name in ("clean", "scan"))
    assert (count, scan.nodes) == (10, clean.nodes)


def test_each_repair_is_listed(read_text, printout):
    notes = read_text(printout.replace("11.60", "11. 60").replace("PHI1", "PHIl")).notes
    assert [re.sub(r".*deck:\d+: ", "", note) for note in notes[:-1]] == [
        "repaired: 'PHIl' is read as 'PHI1'",
        "repaired: '11. 60 ft' is read as '11.60 ft'",
    ]


@pytest.mark.parametrize(
    ("right", "wrong", "message"),
    [
        ("25.50 ft", "2S.50 ft", "H = '2S.50 ft' is doubtful"),
        ("25.50 ft", ".50 ft", "is doubtful"),
        ("25.50 ft", ". 50 ft", "is doubtful"),
        ("25.50 ft", "25 50 ft", "is doubtful"),
        ("25.50 ft", "2 5.50 ft", "is doubtful"),
        ("820.0 psf", "8200 psf", "has lost it"),
        ("820.0 psf", "820.0 psi", "a printout gives it in psf"),
        ("YS1=   4.5", "YS1= .4.5", "is doubtful"),
        ("= 0.0 Kips", "= ", "PD has no value"),
        ("= 0.0 Kips", "= 0.0 Kips\n Line Load on Crest = 2.0 Kips", "may be an input"),
        ("= 0.0 Kips", "= 0.0 Kips\n Toe load 2.0 Kips", "may be an input"),
        ("= 0.0 Kips", "= 0.0 Kips\n\f crane 2.0 Kips", "may be an input"),
        ("= 0.0 Kips", "= 0.0 Kips  also 3", "is doubtful"),
        ("Horiz. Force", "Vertical Force", "may be an input"),
        ("Wall Batter", "Wall Batter 2", "may be an input"),
        ("Ultimate Punching", "Factored Punching", "FLAGT"),
        ("--------- SURCHARGE", "--- WALL GEOMETRY ---\n--------- SURCHARGE", "a second printout"),
    ],
)
def test_a_doubtful_input_is_an_error(errors_of, printout, right, wrong, message):
    assert right in printout
    assert message in errors_of(printout.replace(right, wrong))


def test_no_input_line_can_be_lost_quietly(errors_of, printout):
    lines = printout.splitlines()
    inputs = [k for k, line in enumerate(lines) if "=" in line and "Ksi" not in line][:-1]
    assert len(inputs) > 35
    for k in inputs:
        assert re.search("not found|is missing", errors_of("\n".join(lines[:k] + lines[k + 1 :])))


def test_a_lost_section_is_said(read_text, printout):
    dry = re.sub(r"(?s)-+ WATER SURFACE.*?(?=-+ SEARCH)", "", printout)
    assert "the ground is taken as dry" in " ".join(read_text(dry).notes)


def test_an_override_stands_in_for_a_doubtful_value(read_text, printout):
    assert read_text(printout.replace("25.50 ft", "2S.50 ft"), H=25.5) == SECTION


def test_pdf(read_text, errors_of, printout):
    assert read_text(as_pdf(printout)) == SECTION
    assert "wall.deck (page 1):" in errors_of(as_pdf(printout.replace("25.50", "2S.50")))
    assert "no text layer" in errors_of(as_pdf("\n\n"))
    assert "damaged" in errors_of(as_pdf(printout)[:900])
    assert "limit of 300 pages" in errors_of(as_pdf("x\n" * 301, 1))


@given(st.data())
def test_any_edit_gives_a_section_or_our_own_error(tmp_path, printout, data):
    text = printout
    for _ in range(3):
        start = data.draw(st.integers(0, len(text)))
        text = (
            text[:start]
            + data.draw(st.text(max_size=4))
            + text[start + data.draw(st.integers(0, 9)) :]
        )
    (tmp_path / "scan").write_text(text, encoding="utf-8")
    with suppress(snailpy.InputError):
        assert snailpy.compare(tmp_path / "scan").verdict in ("agrees", "differs", "incomplete")
