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
        (rb"{\rtf1\ansi H = 6\par}", "Rich Text (RTF) document: save it as plain text"),
        (b"PK\x03\x04\x00word/document.xml" + bytes(2_000_000), "a Word document (.docx)"),
        (b"\xd0\xcf\x11\xe0" + "WordDocument".encode("utf-16-le"), "a Word document (.doc)"),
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


@pytest.mark.parametrize("separator", ",;\t")
@pytest.mark.parametrize(
    "remark",
    [
        "from survey\nof March",
        "The old study used\nKH = 0.2\n",
        "The old study used\nKH = 0.2",
        'a 1"" bar, or\n\nD = 2""',
        "see #4\r\nPD = 50",
    ],
)
def test_a_line_break_stays_inside_its_cell(read_text, errors_of, separator, remark):
    row = separator.join(("H", "6", "m", f'"{remark}"'))
    text = columns(separator).replace(f"H{separator}6\r", f"{row}\r")
    assert row in text
    assert read_text(text) == read_text(CLEAN)
    last = text.count("\n") + 1
    assert errors_of(f"{text}KJ{separator}1").startswith(f"wall.deck:{last}: unknown name KJ")


def test_a_value_left_inside_a_cell_is_mentioned(read_text):
    notes = read_text(SMALL + 'B,0,,"was\nKH = 0.2"').notes
    assert "wall.deck:19: lines 19 to 20 are one row, with KH in a quoted cell" in notes[0]


@pytest.mark.parametrize(
    "lines",
    [
        'D = 1"\nKH = 0.2\nDD = 6"',
        'D,1"\nKH,0.2\nDD,6"',
        'D,1,in,"never closed\nKH,0.2\nDD,6,in',
        'D = 1" # as told, "keep\nKH = 0.2\nDD = 6" # this',
    ],
)
def test_inch_marks_and_a_stray_quote_swallow_nothing(read_text, lines):
    section = read_text(SMALL.replace("D = 25\nDD = 150", lines))
    assert section.kh == 0.2
    assert (section.nails.bar_diameter, section.nails.hole_diameter) == (0.0254, 0.1524)


@pytest.mark.parametrize(
    "lines",
    [
        'B,0,,"stray\nKH,0.2\nLU,1"',
        '"North wall\nKH = 0.2\nLU = 1"',
        'B,0,,"\nKH,0.2,,"',
        '# ditto,"\nKH = 0.2\n# ditto,"',
    ],
)
def test_two_quotes_that_may_be_stray_are_refused(errors_of, lines):
    assert errors_of(SMALL + lines).startswith("wall.deck:19: the quote opened here runs to line")


def test_a_meaning_is_guessed_only_for_the_first_of_very_many_unknown_names(read_text):
    with pytest.raises(snailpy.InputError) as raised:
        read_text(SMALL + "KJ = 1\n" * 5000)
    guessed = ["did you mean" in problem.message for problem in raised.value.problems]
    assert (len(guessed), all(guessed[:40]), any(guessed[200:])) == (5000, True, False)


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
