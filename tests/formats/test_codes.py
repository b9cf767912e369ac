"""A code, its factors and the inputs that serve it go wherever the other inputs go."""

import json
import math
from dataclasses import fields, replace

import pytest

import snailpy
from snailpy.formats.deck.key_paths import DECK_NAMES
from snailpy.formats.described import input_text, with_checks
from snailpy.formats.files.ownership import kind_of
from snailpy.formats.output.plain_text import conventions
from snailpy.model.codes import FACTOR_KEYS
from snailpy.model.criteria import CheckInputs
from snailpy.reports.text.inputs import input_tables
from tests.support.examples import ROOT
from tests.support.projects import WALL, read

DECK = """UNITS = METRIC
H = 6, LS = 0, LN = 12
N = 4, LE = 6, AL = 15, SV1 = 0.75, SV = 1.5, SH = 1.5, PS = 150, FY = 420, D = 25, DD = 150
GAM = 19, PHI = 32, COH = 5, SIG = 100
"""
TRAFFIC = "XL = 1, XR = 9, PL = 12, PR = 12\n"
ON_NAILS = {"FSPULL": 1.4, "FSBAR": 1.15, "FSHEAD": 1.25}
FACTORS = {key: round(1.01 + k / 100, 2) for k, key in enumerate(FACTOR_KEYS)}
EVERYTHING = (
    DECK
    + TRAFFIC
    + """Code = Ec7-Da1
LIVE = 0, XL(2) = 10, XR(2) = 11, PL(2) = 5, PR(2) = 5, LIVE(2) = 1
GAM2 = 20, PHI2 = 30, COH2 = 9, SIG2 = 90, XS1 = 0, YS1 = 1, XS2 = 9, YS2 = 1
COHT1 = 8, COHT2 = 14, FIXED(3) = 1, FIXED(4) = 0, LE(3) = 4
XROW = 7.5, XZ1 = 6, YZ1 = 2, XZ2 = 5, YZ2 = 0.5
CRACK = 1.2, CRACKW = 1, NOFACE = 1, SLICES = 40, LRFD = 1, TEMP = 1, EXCW = 15
GROUND = 2, MOVE = 20, PROTECT = 3, PH = 6.5, RESIST = 35 ohm-m, SULF = 150 ppm, CHLOR = 60
ORGAN = 0.7%
"""
    + "".join(f"{DECK_NAMES[f'factors.{key}']} = {value}\n" for key, value in FACTORS.items())
)
CHECKS = {
    "temporary": True,
    "excavation_width": 15,
    "ground_type": "sand",
    "movement_limit": 0.02,
    "protection": "encapsulated",
    "ph": 6.5,
    "resistivity": 3500,
    "sulfates": 150,
    "chlorides": 60,
    "organics": 0.7,
    "crack_depth": 1.2,
    "crack_full": True,
    "face_exits": False,
    "slices": 40,
    "lrfd": True,
}


def assert_has_everything(section):
    model = section.model
    assert (model.code_name, dict(model.given_factors)) == ("ec7-da1", FACTORS)
    assert model.check_inputs == CheckInputs(**CHECKS)
    assert [soil.short_term_cohesion for soil in model.soils] == [8, 14]
    assert [load.variable for load in model.loads] == [False, True]
    assert [nail.fixed for nail in model.nails] == [False, False, True, False]
    assert model.right_of_way == 7.5
    assert [(zone.name, zone.outline) for zone in model.keep_out] == [
        ("the excluded zone", ((5, 0.5), (6, 0.5), (6, 2), (5, 2)))
    ]


@pytest.fixture(params=["deck", "project"])
def wall(request):
    return DECK if request.param == "deck" else WALL


@pytest.mark.parametrize("write", [snailpy.deck_text, snailpy.project_text])
@pytest.mark.parametrize("units", ["metric", "english"])
def test_every_input_survives_every_saved_form(read_text, tmp_path, write, units):
    assert_has_everything(read_text(EVERYTHING))
    section = read_text(write(read_text(EVERYTHING), units))
    assert kind_of(tmp_path / "wall.deck") == "deck"
    result = snailpy.analyse(section)
    data, report = snailpy.to_data(result), snailpy.to_text(result)
    assert data["code"] == "ec7-da1"
    assert max(map(len, report.splitlines())) <= 80
    for text in (input_text(section), json.dumps(data), report):
        again = read_text(text)
        assert_has_everything(again)
        assert again == section
        assert [note for note in again.notes if "has no effect" not in note] == []


def test_the_package_s_tables_list_every_input(read_text):
    def cells(section):
        return " ".join(
            cell for t in input_tables(section) for row in (t.heads, *t.rows) for cell in row
        )

    deck = read_text(EVERYTHING)
    paths = [f"factors.{key}" for key in FACTORS] + [f"checks.{key}" for key in CHECKS]
    named = [*map(DECK_NAMES.get, paths), "CODE", "COHT", "LIVE", "FIXED(3)", "XROW", "YZ2"]
    assert set(named) <= set(cells(deck).split())
    listed = cells(read_text(snailpy.project_text(deck)))
    named = [*paths, "code", "short_term_cohesion", "Kind", "rows[3].fixed", "right_of_way"]
    assert set(named) <= set(listed.split())
    assert "the excluded zone: outline (5, 0.5) (6, 0.5)" in listed


def test_every_check_input_has_a_name_in_a_deck():
    assert {f"checks.{each.name}" for each in fields(CheckInputs)} <= DECK_NAMES.keys()


def test_the_public_parts_take_the_new_keywords(read_text):
    section = read_text(DECK + TRAFFIC)
    built = replace(
        section,
        code="gec7-asd",
        soils=[replace(section.soils[0], short_term_cohesion=9)],
        surcharges=[replace(section.surcharges[0], variable=True)],
        nails=replace(section.nails, levels=(snailpy.Level(number=2, fixed=True),)),
    )
    assert built == read_text(f"{DECK}{TRAFFIC}CODE = GEC7-ASD, COHT = 9, LIVE = 1, FIXED(2) = 1")
    assert read_text(snailpy.deck_text(built)) == built
    with pytest.raises(snailpy.InputError, match="code = 'aashto' is none of"):
        replace(section, code="aashto")
    with pytest.raises(snailpy.InputError, match="Eurocode 7 gives no factors for nails"):
        replace(section, code="ec7-da3")


def test_set_chooses_the_code_of_any_input(read_text, wall):
    old_report = (ROOT / "tests" / "saved" / "0.1").glob("*.out")
    for text in (wall, min(old_report).read_bytes()):
        assert read_text(text, CODE="GEC7-lrfd", FLAGT=0).model.code_name == "gec7-lrfd"


def test_a_report_whose_two_codes_differ_is_refused(read_text, errors_of):
    report = snailpy.to_text(snailpy.analyse(read_text(DECK, CODE="ec7-da1", **ON_NAILS)))
    assert read_text(report.replace("ec7-da1", "ec7-dal")).code == "ec7-da1"
    assert "CODE is given twice" in errors_of(report.replace("= ec7-da1", "= ec7-da3"))


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"CODE": "ec7-da2"}, "ec7-da3"),
        ({"CODE": "gec7-asd", "FLAGT": 1}, "factored already"),
        ({"CODE": "gec7-lrfd", "FLAGT": 2}, "factored already"),
        ({"CODE": "ec7-da1", "FSBAR": 1.2}, "the national annex or the engineer must"),
        ({"CODE": "ec7-da1", **ON_NAILS, "FSHEAD": "x"}, "is not a number"),
        ({"FSPULL": 0.65}, "load factor over the resistance factor, as 1.35 / 0.65 = 2.08"),
        ({"FSREQ": 0.65}, "1 / 0.65 = 1.54"),
        ({"CRACK": 6}, "is not under the wall's height"),
        ({"CRACKW": 1}, "needs a crack's depth"),
        ({"CRACKW": 1, "CRACK": 0}, "needs a crack's depth"),
        ({"SLICES": 4}, "is outside 5 to 1000"),
        ({"PH": 15}, "is outside 0 to 14"),
    ],
)
def test_what_is_impossible_gets_one_error(errors_of, wall, changes, words):
    (said,) = errors_of(wall, **changes).lower().splitlines()
    assert words.lower() in said


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("CODE = EC7-DA3", "wall.deck:5: CODE = EC7-DA3 needs FSPULL, FSBAR, FSHEAD: Eurocode"),
        ("XROW = -1", "wall.deck:5: XROW = -1 m is not behind the wall's toe"),
        ("XZ1 = 1, YZ1 = 1, XZ2 = 2", "YZ2 is missing"),
        ("XZ1 = 1, YZ1 = 1, XZ2 = 1, YZ2 = 2", "opposite corners"),
        ("FIXED = 1", "the names run from FIXED(1) to FIXED(200)"),
        ("SULF (%) = 0.2", "SULF is in ppm"),
        ("CHLOR = 0.2 (%)", "CHLOR is in ppm"),
        ("GROUND = 4", "is outside 1 to 3"),
        ("CASE = flood", "A project file can have them"),
        ("CASE(2) = 1", "A project file can have them"),
        ("[[case]]", "A project file can have them"),
    ],
)
def test_a_deck_s_own_faults(errors_of, line, words):
    (said,) = errors_of(DECK + line).splitlines()
    assert words in said


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"CODE": "ec7-da3", **ON_NAILS, "LFPERMA": 1.2}, "is ec7-da1"),
        ({"CODE": "gec7-asd", "LFNAIL": 1.5}, "has no effect outside LRFD"),
        ({"FSPULLQ": 1.5}, "has no effect without an earthquake"),
        ({"LFLIVE": 1.5}, "has no effect without a variable load"),
        ({"FSCU": 1.5}, "no soil's friction angle is under 5 degrees"),
        ({"FSCOH": 1.5, "PHI": 0}, "every soil is undrained"),
        ({"FSSTUD": 1.5}, "has no effect without studs"),
        ({"COHT": 4}, "is under the cohesion"),
        ({"CODE": "ec7-da1", **ON_NAILS, "LFPERMA": 1.2, "LFNAIL": 1.5, "LRFD": 1}, None),
        ({"FSPULLQ": 1.5, "KH": 0.1, "COHT": 5}, None),
    ],
)
def test_notes(read_text, wall, changes, words):
    notes = read_text(wall, **changes).notes
    assert [words in note for note in notes] == ([True] if words else [])


def test_what_a_flag_switches_off_is_named(read_text):
    assert "FLAGN = 0, so FIXED(2) is ignored" in read_text(f"{DECK}FLAGN=0, FIXED(2)=1").notes[0]
    assert "N = 4, so FIXED(5) is ignored" in read_text(f"{DECK}FIXED(5) = 1").notes[0]
    assert "no pressure, so LIVE(2) is ignored" in read_text(f"{DECK}LIVE(2) = 1").notes[0]


def test_under_a_eurocode_a_load_of_no_kind_is_noted(read_text):
    eurocode = {"CODE": "ec7-da3", **ON_NAILS}
    loaded = WALL + "loads = [{ from = 1, to = 9, pressure = 12 }]"
    (note,) = read_text(DECK + TRAFFIC, **eurocode).notes
    assert "wall.deck:5: surcharge 1 is taken as permanent. Write LIVE = 1" in note
    (note,) = read(loaded, **eurocode).notes
    assert 'loads[1] is taken as permanent. Write kind = "variable"' in note
    assert read_text(DECK + TRAFFIC, **eurocode, LIVE=0).notes == ()
    assert read(loaded, **eurocode, **{"loads[1].kind": "permanent"}).notes == ()
    assert read(loaded, CODE="gec7-asd").notes == ()


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({}, "less strict than FHWA GEC 7. Bond rule: layered. Nail forces: axial; ultimate"),
        ({"FSPHI": 1.2, "FSPULL": 2}, "Inputs are nominal. Factors: tan phi / 1.2. Bond"),
        ({"CODE": "gec7-asd"}, "nominal. Factors: bond / 2, bar / 1.8, head / 1.5. Bond"),
        ({"CODE": "gec7-asd", "FY(2)": 1035}, "bar / 1.8, high-strength bar / 2, head"),
        ({"CODE": "gec7-asd", "KH": 0.1}, "the earthquake: bond / 1.5, bar / 1.35, head / 1.1."),
        ({"CODE": "gec7-lrfd"}, "design values, not divided by F"),
        (
            {"CODE": "ec7-da1", **ON_NAILS, "FSBAR": 1, "LIVE": 1},
            "in A2+M2: bond / 1.4, head / 1.25, tan phi / 1.25, cohesion / 1.25, variable loads x "
            "1.3.",
        ),
        ({"CODE": "ec7-da3", "N": 0, "PHI": 0}, "A2+M2: undrained strength / 1.4. Bond"),
    ],
)
def test_the_conventions_list_the_factors_that_act(read_text, changes, words):
    assert words in conventions(read_text(DECK + TRAFFIC, **changes).model)


def test_the_printout_names_the_code_and_its_factors(read_text, wall):
    report = snailpy.to_text(snailpy.analyse(read_text(wall, CODE="gec7-asd")))
    assert "FHWA GEC 7, allowable stress design" in report
    assert "Inputs are nominal. Factors: bond / 2, bar / 1.8, head / 1.5." in report
    assert "design values, not divided by F" in report


@pytest.mark.parametrize("name", ["FSPULL", "FSBAR", "FSHEAD", "FSPHI", "FSCOH", "LFPERM"])
def test_a_sweep_of_a_factor_equals_single_runs(read_text, wall, name):
    section = read_text(wall, CODE="gec7-asd")
    swept = snailpy.sweep(section, {name: [1.0, 4.0]})
    single = [snailpy.analyse(read_text(wall, CODE="gec7-asd", **{name: v})).fs for v in (1, 4)]
    assert [fs for rows in swept for fs in rows.fs] == single
    assert single[0] > single[1]


def test_a_sweep_refuses_rows_that_a_file_could_not_hold(read_text, wall):
    def errors(section, axes):
        return [error for rows in snailpy.sweep(section, axes) for error in rows.error]

    shallow, deep = errors(read_text(wall), {"CRACK": [1, 7]})
    assert (shallow, "is not under the wall's height" in deep) == ("", True)
    nominal, factored = errors(read_text(DECK, CODE="gec7-asd"), {"FLAGT": [0, 1]})
    assert (nominal, "factored already" in factored) == ("", True)
    for name in ("CRACK", "SLICES", "ORGAN"):
        (warning,) = snailpy.sweep(read_text(wall), {name: [5]}).warnings
        assert f"{name} has no effect on the wedge F" in warning


def test_options_are_written_into_a_section(read_text, wall):
    section = read_text(wall, COHT=4, OVERDIG=0.4)
    changed = with_checks(section, **CHECKS)
    assert changed.notes == section.notes != ()
    assert read_text(input_text(changed)).model.check_inputs == CheckInputs(overdig=0.4, **CHECKS)
    defaults = {key: getattr(CheckInputs(), key) for key in CHECKS}
    assert input_text(with_checks(changed, **defaults)) == input_text(section)


@pytest.mark.parametrize(
    "given",
    [
        {"crack_depth": 6},
        {"crack_depth": -1},
        {"crack_depth": math.nan},
        {"crack_full": True},
        {"slices": 7.5},
        {"ground_type": "peat"},
    ],
)
def test_impossible_options_are_refused(read_text, wall, given):
    section = read_text(wall)
    with pytest.raises(
        snailpy.InputError, match=section.model.wording.name(f"checks.{min(given)}")
    ):
        with_checks(section, **given)
