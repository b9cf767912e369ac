"""Damage of the kinds that OCR programs do to a printout's text."""

import random
import re
from contextlib import suppress
from pathlib import Path

import pytest

import snailpy
from tests.support.printouts import SECTION, as_pdf, snail_style

NAIL_LINES = r"(?s)Number of Reinf.*?Remaining Levels.*?\n"
WATER_LINES = r"(?s)X\(1\)-Coord.*?11\.65 ft\n"


@pytest.fixture(scope="module")
def printout():
    return snail_style()


def changed(text, right, wrong):
    assert right in text
    return text.replace(right, wrong)


def columns(lines):
    """The labels of these lines, and their values."""
    rows = [line.split("=") for line in lines.splitlines() if "=" in line]
    return [label.strip() for label, _ in rows], [value.strip() for _, value in rows]


def read_apart(text, pattern, arrange):
    def block(match):
        return "\n".join(arrange(*columns(match[0]))) + "\n"

    text, count = re.subn(pattern, block, text)
    assert count == 1
    return text


@pytest.mark.parametrize(
    ("right", "wrong", "listed"),
    [
        ("25.50 ft", "25.50 £t", "25.50 ft"),
        ("25.50 ft", "25.50 Et", "25.50 ft"),
        ("103.00 pcf", "103.00 pef", "103.00 pcf"),
        ("103.00 pcf", "103.00 psf", "103.00 pcf"),
        ("205.0 psf/ft", "205.0 psf/fit", "205.0 psf/ft"),
        ("1.30 in", "1.30 1n", "1.30 in"),
        ("Y(1)", "Y¥(1)", "Y(1)-Coordinate"),
        ("Y(2)", "¥(2)}", "Y(2)-Coordinate"),
        ("X(1)", "X(1l)", "X(1)-Coordinate"),
        ("YS1=", "YS1l=", "YS1"),
        ("YS1=", "YSsl=", "YS1"),
        ("YS2=", "YS", "YS2"),
        ("PHI1", "PHI1l", "PHI1"),
        ("PHI1", "PHI11", "PHI1"),
        ("COH2", "COHZ", "COH2"),
        ("SIG2", "SIG", "SIG2"),
        ("Wall Batter", "Wal! Balter", "Wall Batter"),
        ("= 25.50", "25.50", "Vertical Wall Height = 25.50 ft"),
        ("--------- SEARCH LIMIT", "cateneneetenl SEARCH LIMIT", "SEARCH LIMIT"),
        ("SURFACE ---------", "SURFACE = --~-77", "WATER SURFACE"),
        ("Table is defined", "Table\nis defined", "The Water Table is defined"),
    ],
)
def test_garbled_wording_is_repaired_and_listed(read_text, printout, right, wrong, listed):
    section = read_text(changed(printout, right, wrong))
    assert section == SECTION
    assert [note for note in section.notes if f"is read as '{listed}" in note]


@pytest.mark.parametrize(
    ("right", "wrong"),
    [("= 25.50 ft", "= = 25.50 ft ="), ("Batter", "Bat=ter"), ("Weight, GAM2", "Weight\n, GAM2")],
)
def test_stray_signs_and_breaks_are_passed_over(read_text, printout, right, wrong):
    assert read_text(changed(printout, right, wrong)) == SECTION


def test_equals_signs_may_all_be_lost(tmp_path, printout):
    text = changed(printout, "YS1=   4.5", "YS1=  -4.5")
    (tmp_path / "clean").write_text(text)
    (tmp_path / "scan").write_text(text.replace("=", " "))
    clean, scan = (snailpy.compare(tmp_path / name) for name in ("clean", "scan"))
    assert scan.layered.section.values["YS1"] == pytest.approx(-4.5 * 0.3048)
    assert (scan.layered.section, scan.printed.nodes) == (
        clean.layered.section,
        clean.printed.nodes,
    )


def test_a_digit_added_to_or_lost_from_the_decimals_of_any_input_is_refused(errors_of, printout):
    values = list(re.finditer(r"\d+\.\d+", printout[: printout.index("Project")]))
    assert len(values) == 45
    for value in values:
        for wrong in (value[0] + "0", value[0][:-1]):
            text = printout[: value.start()] + wrong + printout[value.end() :]
            assert "--set" in errors_of(text)


@pytest.mark.parametrize(
    ("right", "wrong", "cause"),
    [
        ("from    0.0", "from    0.90", "SNAIL prints it with one decimal; use --set LS="),
        ("YS1=   4.5", "YS1=  ~4.5", "may be a minus sign"),
        ("YS1=   4.5", "YS1 -  4.5", "may be a minus sign"),
        ("= 25.50", "2 5.50", "is doubtful"),
        ("1.30 in", "1.30 m", "a printout gives it in in"),
        ("25.50 ft", "05.50 ft", "no leading zero"),
    ],
)
def test_nothing_is_guessed(errors_of, printout, right, wrong, cause):
    assert cause in errors_of(changed(printout, right, wrong))


ARRANGEMENTS = {
    "labels first": lambda labels, values: [*labels, "uw", *values],
    "values first": lambda labels, values: [*values, *labels],
    "signs with the values": lambda labels, values: [*labels, *(f"= {v}" for v in values)],
    "labels cut through": lambda labels, values: [
        *(label[:9] for label in labels),
        *(f"{label[9:]} = {value}" for label, value in zip(labels, values, strict=True)),
    ],
}


@pytest.mark.parametrize("arrangement", ARRANGEMENTS)
@pytest.mark.parametrize(
    "lines", [NAIL_LINES, r"(?s)Begin Sur.*?- End.*?\n"], ids=["nails", "load"]
)
def test_values_apart_from_their_labels_are_joined(read_text, printout, lines, arrangement):
    section = read_text(read_apart(printout, lines, ARRANGEMENTS[arrangement]))
    assert section == SECTION
    assert [note for note in section.notes if "repaired" in note]


def test_a_column_may_interrupt_another_or_come_among_the_results(read_text, printout):
    labels, values = columns(re.search(NAIL_LINES, printout)[0])
    xs, ys = ([f"{axis}({k})-Coordinate" for k in (1, 2, 3)] for axis in "XY")
    water = [*xs, "0.00 ft", "90.00 ft", "100.00 ft", *ys, ""]
    nails = [*labels, *values[:3], "0.00 ft", "11.60 ft", "11.65 ft", *values[3:6], ""]
    text = re.sub(NAIL_LINES, "\n".join(nails), re.sub(WATER_LINES, "\n".join(water), printout))
    assert read_text(changed(text, "NODE 2", "\n".join([*values[6:], "NODE 2"]))) == SECTION


def test_a_lost_value_shifts_no_other_onto_the_wrong_label(read_text, printout):
    """Whatever is not named in the error is right, so setting the rest gives the true wall."""
    truth = {"N": 4, "SH": 6.9, "D": 1.3, "FY": 60, "DD": 7.87, "PS": 40, "LE": 58, "AL": 15}
    truth |= {"SV1": 3.3, "SV": 6.9}
    for lost, name in enumerate(truth):
        text = read_apart(printout, NAIL_LINES, lambda a, b, k=lost: [*a, *b[:k], *b[k + 1 :]])
        with pytest.raises(snailpy.InputError) as raised:
            read_text(text)
        named = {problem.variable for problem in raised.value.problems}
        assert name in named
        assert read_text(text, **{each: truth[each] for each in named}) == SECTION


def test_a_digit_cut_from_a_column_of_values_is_refused(errors_of, printout):
    def cut(labels, values):
        return [*labels, "5", "uw", "", "= 4", *(v.replace("58.00", "8.00") for v in values[1:])]

    assert "'5' may have been cut" in errors_of(read_apart(printout, NAIL_LINES, cut))


def test_shuffled_lines_give_the_true_wall_or_an_error(read_text, printout):
    rng = random.Random(3)
    start, end = re.search(NAIL_LINES, printout).span()
    for _ in range(40):
        labels, values = columns(printout[start:end])
        lines = [rng.choice([labels, values]) for _ in range(60)]
        mixed = [column.pop(0) for column in lines if column]
        if rng.random() < 0.5:
            del mixed[rng.randrange(len(mixed))]
        with suppress(snailpy.InputError):
            assert read_text(printout[:start] + "\n".join([*mixed, printout[end:]])) == SECTION


def test_each_f_is_found_when_node_names_stand_in_a_column_of_their_own(tmp_path, printout):
    names = re.findall(r"NODE ?\d+", printout)
    text = re.sub(r"NODE ?\d+", "", printout).replace("Reinf.", "\n".join([*names, "Reinf."]), 1)
    (tmp_path / "clean").write_text(printout)
    (tmp_path / "scan").write_text(text)
    clean, scan = (snailpy.compare(tmp_path / name).printed.nodes for name in ("clean", "scan"))
    assert [node.fs for node in scan] == [node.fs for node in clean]


@pytest.mark.parametrize("form", [str, as_pdf], ids=["text", "pdf"])
@pytest.mark.parametrize(
    ("right", "wrong"),
    [
        ("Vertical Wall Height ", "Vxrtxcxl Wxll Hxxght "),
        ("25.50 ft", "2S.50 ft"),
        ("25.50 ft", "9925.50 ft"),
        ("= 0.0 Kips", "= 0.0 Kips\n Line Load on Crest = 2.0 Kips"),
        ("= 0.0 Kips", "= 0.0 Kips\n Vertical Wall Height = 26.50 ft"),
        ("--------- SURCHARGE", "--- WALL GEOMETRY ---\n--------- SURCHARGE"),
    ],
)
def test_the_set_that_an_error_names_clears_it(read_text, errors_of, printout, form, right, wrong):
    content = form(changed(printout, right, wrong))
    errors = errors_of(content).splitlines()
    remedies = [re.search(r"--set (\w+)=(\S*\w|\.\.\.)", error).groups() for error in errors]
    overrides = {name: {"H": 25.5}.get(name, word) for name, word in remedies}
    assert read_text(content, **overrides) == SECTION


def test_an_ignored_line_is_said_and_must_exist(read_text, errors_of, printout):
    assert "ignored, as --set asks: '* Date" in read_text(printout, line1="ignore").notes[0]
    assert "LINE9999 is not a line" in errors_of(printout, LINE9999="ignore")
    assert "can only be set to ignore" in errors_of(printout, LINE1=5)
    assert "whose first is --set PAGE1LINE1" in errors_of(as_pdf(printout), LINE1="ignore")


@pytest.mark.parametrize(
    ("right", "wrong", "words", "said"),
    [
        ("", "", [], "wall.out: the rerun agrees with the printed results"),
        ("", "", ["--set", "LE=30"], "before the changes of --set, the rerun agrees"),
        ("820.0", "620.0", [], "the rerun DIFFERS"),
        ("820.0", "620.0", ["--set", "LE=30"], "before the changes of --set, the rerun DIFFERS"),
        ("820.0", "620.0", ["--set", "COH1=820"], "but not as it was read, the rerun agrees"),
        ("820.0", "82O.0", ["--set", "coh=820"], "wall.out: the rerun agrees"),
        ("820.0", "82O.0", ["--set", "COH1=820", "--set", "LE=30"], "--set, the rerun agrees"),
        ("820.0", "82O.0", ["--set", "COH1=620"], "wall.out: the rerun DIFFERS"),
        ("1.30 in", "1.80 in", [], "except in the bar stresses"),
        ("Toe     1.", "Toe     ~.", [], "the rerun is NOT CHECKED"),
    ],
)
def test_a_command_says_whether_the_rerun_agrees(cli, printout, right, wrong, words, said):
    Path("wall.out").write_text(changed(printout, right, wrong))
    assert said in cli("convert", "wall.out", *words).stderr


def test_other_nodes_are_compared_when_the_governing_one_is_unread(cli, printout):
    text = changed(changed(printout, "Toe     1.", "Toe     ~."), "103.00", "108.00")
    Path("wall.out").write_text(text)
    assert "the rerun DIFFERS at node" in cli("convert", "wall.out").stderr


def test_values_set_for_a_lost_section_count_as_the_printouts_own(cli, printout):
    Path("wall.out").write_text(re.sub(r"(?s)THE SURCHARGES.*?- End.*?\n", "", printout))
    load = [word for each in ("XL=0", "XR=16.4", "PL=205", "PR=205") for word in ("--set", each)]
    assert "DIFFERS" in cli("convert", "wall.out").stderr
    assert "the rerun agrees" in cli("convert", "wall.out", *load, "--set", "LE=30").stderr
