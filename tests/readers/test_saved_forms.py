"""Decks as editors, old programs and spreadsheets save them."""

import re
from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

import snailpy
from tests.support.examples import ROOT, SMALL, example

CLEAN = "TITLE = Café, Straße\n" + SMALL.replace("AL = 15", "AL = 15°") + "XW1 = 0\nYW1 = -1.25\n"
BARE = ROOT / "inputs" / "bare"


def columns(separator, quote=""):
    rows = (line.split(" = ") for line in CLEAN.splitlines()[1:])
    body = "".join(f"{quote}{a}{quote}{separator}{quote}{b}{quote}\r\n" for a, b in rows)
    return f'Name{separator}Value\r\nTITLE{separator}"Café, Straße"\r\n{separator}\r\n{body}'


FORMS = {
    "mark": CLEAN.encode("utf-8-sig"),
    "utf-16": CLEAN.encode("utf-16"),
    "utf-16 unmarked": CLEAN.encode("utf-16-be"),
    "windows": CLEAN.replace("\n", "\r\n").encode("cp1252"),
    "dos": CLEAN.replace("\n", "\r\n").encode("cp437") + b"\x1a",
    "coloured": re.sub(r"(?m)^(.+)$", "\x1b[32m\\1\x1b[0m", CLEAN),
    "stray byte": CLEAN.encode() + b"# \xff",
    "mac": CLEAN.replace("\n", "\r"),
    "decimal commas": CLEAN.replace(".", ",").replace("XW1 = 0\n", "XW1 = 0, "),
    "unicode minus": CLEAN.replace("-", "\u2212"),
    "hard spaces": CLEAN.replace(" = ", "\u00a0=\u00a0"),
    "colons": CLEAN.replace(" =", ":"),
    "tabs": CLEAN.replace(" = ", "\t"),
    "title line": CLEAN.removeprefix("TITLE = "),
    "csv": columns(","),
    "quoted csv": columns(",", '"').replace(".", ","),
    "semicolon csv": columns(";").replace(".", ","),
    "csv with units": columns(",").replace("H,6\r", "H,600,cm,height of wall\r"),
    "one quoted column": re.sub(r"(?m)^(.+)$", r'"\1",,', CLEAN),
}


@pytest.mark.parametrize("form", FORMS)
def test_each_form_gives_the_clean_files_section(read_text, form):
    assert read_text(FORMS[form]) == read_text(CLEAN)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            SMALL.replace("COH1 = 5", "COH1 = 1,200"),
            "COH1 = 1,200 is ambiguous: the comma may mark",
        ),
        (SMALL.replace(".", ",").replace("PS = 150", "PS = 1.200"), "PS = 1.200 is ambiguous"),
        (SMALL + "KH,0,15", "more than one value"),
        (SMALL + "PD,5,t/m", "'t/m' does not fit"),
        ("KH 0.1 5\n" + SMALL, "wall.deck:1: cannot read"),
        ("", "the file is empty"),
        ("Dear Sir", "neither a deck nor a printout"),
        (SMALL + "KH\0 = 1", "wall.deck:19: a NUL byte"),
        (b"PK\x03\x04\x00\x00\x08\x00 and so on", "save a spreadsheet as CSV"),
        ("#\n" * 600_000, "larger than the limit of 1 MB"),
        ("(" * 3000, "longer than the limit"),
        (SMALL.replace("N = 4", "N = 1e9"), "outside 0 to 200"),
        (SMALL + "NS = 21", "outside 1 to 20"),
        (SMALL + "SD = 1, NTS = 51", "outside 0 to 50"),
        ('{"fs": 1.5}', "not the JSON of one snailpy result"),
    ],
    ids=lambda value: ascii(value)[-25:],
)
def test_what_has_no_single_reading_is_refused(errors_of, text, message):
    assert message in errors_of(text)


@pytest.mark.parametrize(
    ("name", "change"),
    [("basement", {"GAM1": 18}), ("basement", {"FY": 420}), ("sand-cut", {"D": 1.0})],
)
def test_a_value_in_the_wrong_unit_draws_a_warning(name, change):
    assert "is it in the right unit?" in example(name, **change).notes[0]


@given(st.binary(max_size=60), st.integers(0, len(SMALL)))
def test_any_bytes_give_a_section_or_our_own_error(read_text, junk, place):
    with suppress(snailpy.InputError):
        assert read_text(SMALL[:place].encode() + junk + SMALL[place:].encode()).height > 0


def test_bare_numbers_need_a_layout():
    with pytest.raises(snailpy.InputError, match=r"printout instead.*--layout FILE"):
        snailpy.read(BARE / "basement.dat")
    assert snailpy.read(BARE / "basement.dat", layout=BARE / "example.layout") == example(
        "basement"
    )


@pytest.fixture
def by_layout(tmp_path):
    def read(numbers, layout):
        (tmp_path / "a.dat").write_text(numbers)
        (tmp_path / "a.layout").write_text(layout)
        return snailpy.read(tmp_path / "a.dat", layout=tmp_path / "a.layout")

    return read


LAYOUT = """UNITS = METRIC
H SKIP N AL SV1 SV SH PS FY D DD LE FLAGN
IF FLAGN: REPEAT N: LE _
GAM PHI COH SIG LS LN
"""
HEAD, TAIL = "6,99,2,15,1,3,1.5,150,420,25,150,6\n", "\n19 32 5 100 0 12"


def test_a_layout_skips_repeats_and_branches(by_layout):
    assert [n.length for n in by_layout(f"{HEAD}1 7 0 8 0{TAIL}", LAYOUT).levels] == [7, 8]
    assert [n.length for n in by_layout(f"{HEAD}0{TAIL}", LAYOUT).levels] == [6, 6]


@pytest.mark.parametrize(
    ("numbers", "layout", "message"),
    [
        (f"{HEAD}0{TAIL} 5", LAYOUT, "has 20 values, but .* calls for 19"),
        (f"{HEAD}1{TAIL}", LAYOUT, "has 19 values, but .* calls for 23"),
        (f"{HEAD}0.5{TAIL}", LAYOUT, "cannot be a count"),
        (f"{HEAD}0{TAIL}", LAYOUT + "KJ", "a.layout:5: unknown name KJ"),
        (f"{HEAD}0{TAIL}", LAYOUT + "REPEAT NS: H", "NS is not a count.*\n.*H cannot be repeated"),
    ],
)
def test_a_layout_must_fit_exactly(by_layout, numbers, layout, message):
    with pytest.raises(snailpy.InputError, match=message):
        by_layout(numbers, layout)
