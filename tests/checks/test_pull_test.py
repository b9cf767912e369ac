"""Pull-out tests of level 2 of a cut: 15 ft free, 10 ft bonded, and 32.8 kips to prove.

Readings are written `load time movement`, in kips, minutes and inches, with `-` for no time.
"""

import math
import random

import pytest
from pytest import approx

import snailpy
from tests.support.examples import ROOT

FINAL = ROOT / "tests/support/station-cut.deck"
HEADING = "load (kips),time (min),movement (in)\n"
BOND, CREEP, STRETCH = "Bond proved by the test", "Creep per log cycle", "Free-length stretch"
INCHES_PER_KIP = 180 / (29_000 * math.pi * 0.875**2 / 4)  # the bar of every test but the sample's
START = "0 - 0; 18 1 .2; 18 10 .205; "
SOUND = START + "36 1 .45; 36 10 .46; "


def csv_of(readings):
    rows = (row.split() for row in readings.split(";") if row.strip())
    return HEADING + "".join(",".join("" if c == "-" else c for c in row) + "\n" for row in rows)


@pytest.fixture
def calculate(tmp_path):
    def run(text, deck=FINAL, **changes):
        (tmp_path / "a.csv").write_bytes(text.encode())
        section = snailpy.read(deck, overrides={"D": 0.875} | changes if deck == FINAL else changes)
        return snailpy.checklist(section, only=["bond"], pull_test=tmp_path / "a.csv")

    return run


@pytest.fixture
def pulled(calculate):
    """The test's part of the JSON, with its checks by name."""

    def run(readings, **changes):
        data = snailpy.to_data(calculate(csv_of(readings), **changes))
        part = data["parts"]["pull_test"]
        return part | {
            "checks": {check["name"]: check for check in data["checks"]},
            "failed": {check["name"] for check in data["checks"] if not check["passed"]},
            "said": " ".join(part["notes"]),
        }

    return run


def test_the_sample_equals_the_hand_calculation():
    found = snailpy.checklist(
        snailpy.read(FINAL), only=["bond"], pull_test=ROOT / "inputs/design/pull-test.csv"
    )
    data = snailpy.to_data(found)
    checks = {c["name"]: (c["demand"], c["capacity"], c["required"]) for c in data["checks"]}
    assert found.passed
    assert checks == {
        BOND: approx((14.5, 36_000 / (math.pi * 6 * 120), 1)),
        CREEP: approx((0.013, 0.04, 1)),
        STRETCH: approx((0.8 * 35 * 180 / (29_000 * math.pi / 4), 0.485, 1), rel=3e-4),
    }
    part = data["parts"]["pull_test"]
    keys = ("bonded_length", "free_length", "proved_load", "movement", "recovery")
    assert [part[key] for key in keys] == approx([10, 15, 36, 0.485, 0.421])
    assert part["readings"][1:3] == [
        {"load": 9, "minutes": 1, "movement": 0.094, "creep": None, "hold": 2},
        {"load": 9, "minutes": 10, "movement": 0.096, "creep": approx(0.002), "hold": 2},
    ]
    assert part["holds"][2] == {
        "hold": 4,
        "load": 27,
        "minutes": 60,
        "early_creep": approx(0.008),
        "late_creep": approx(0.009),
        "mean_creep_rate": approx(0.015 / math.log10(60)),
        "verdict": "held",
    }
    assert part["holds"][0]["mean_creep_rate"] == approx(0.002)
    assert len(part["notes"]) == 2
    assert max(map(len, snailpy.to_text(found).splitlines())) <= 80


SOUND_RECORDS = {
    "plain": (SOUND, 36),
    "wandering gauge": (START + "36.6 1 .45; 35 2 .452; 36 5 .455; 36.4 8 .456; 35.9 10 .46", 36),
    "gauge that wanders up": (START + "35 1 .45; 36.7 5 .455; 36 10 .46", 36),
    "load that sags a little": (START + "36 1 .45; 35.8 2 .45; 35 5 .45; 34.3 10 .45", 34.3),
    "read at 0 minutes too": (START + "36 0 .38; 36 1 .45; 36 10 .46", 36),
    "read at 0 and 10 only": (START + "36 0 .45; 36 10 .489", 36),
    "read at 0, 5 and 10": (START + "36 0 .45; 36 5 .46; 36 10 .47", 36),
    "first read at 3": (START + "36 3 .45; 36 10 .46", 36),
    "first read at 10": (START + "36 10 .45; 36 60 .47", 36),
    "ten minutes, rounded": (START + "36 1 .45; 36 9.9 .46", 36),
    "read at 0 and a rounded 10": (START + "36 0 .45; 36 9.9 .46", 36),
    "untimed on arrival": (START + "36 - .40; 36 1 .45; 36 10 .46", 36),
    "untimed in the middle": (START + "36 1 .45; 36.3 - .455; 36 10 .46", 36),
    "untimed at the end": (SOUND + "36 - .479", 36),
    "both limits just met": (START + "36 1 .45; 36 6 .48; 36 10 .49; 36 60 .56", 36),
    "dial that counts down": ("0 - 0; 18 1 -.2; 36 1 -.45; 36 10 -.46; 0 - -.05", 36),
    "dial that counts down from 2": ("0 - 2; 18 1 1.8; 36 1 1.55; 36 10 1.54; 0 - 1.95", 36),
    "dial that starts at -1": ("0 - -1; 18 1 -.8; 36 1 -.55; 36 10 -.54", 36),
    "one load": ("36 1 .45; 36 10 .46", 36),
    "one load, counting down": ("35.9 1 -.45; 36 5 -.445; 36 10 -.46", 36),
    "one wandering load": ("35.9 1 .45; 36 5 .445; 36 10 .46", 36),
    "dial that trembles": (START + "36 1 .45; 36 5 .431; 36 10 .45", 36),
    "dial zeroed on the alignment load": ("0 - 0; 3.5 - .3; 3.5 - 0; 36 1 .28; 36 10 .29", 36),
    "jack that seats slowly": ("2 1 0; 2 10 .1; 36 1 .45; 36 10 .46", 36),
    "steps that are not held": ("0 - 0; 9 1 .1; 18 - .2; 27 1 .3; 36 1 .45; 36 10 .46", 36),
    "lower load that cannot be judged": ("0 - 0; 18 0 .15; 18 10 .2; 36 1 .45; 36 10 .46", 36),
    "jack that leaks at a lower load": ("0 - 0; 18 1 .2; 16 10 .2; 36 1 .45; 36 10 .46", 36),
    "load cycles": (START + "1 1 .02; 18 1 .21; 36 1 .45; 36 10 .46; 1 1 .05; 36 1 .47", 36),
    "unloaded with the clock running": (SOUND + "27 11 .439; 18 12 .29; 0 13 .06", 36),
    "unloaded with rebound": (SOUND + "18 1 .29; 18 10 .26; 0 1 .09; 0 10 .05", 36),
    "unloaded with a sticking dial": (SOUND + "27 1 .479; 0 - .06", 36),
    "loaded on with the clock running": ("0 - 0; 18 1 .2; 36 2 .45; 36 12 .46", 36),
    "small steps": (START + "34.8 1 .43; 34.8 10 .44; 36 1 .49; 36 10 .5", 36),
    "small step after an untimed one": (START + "34.8 - .43; 36 1 .49; 36 10 .5", 36),
    "small step after one minute": (START + "34.8 1 .43; 36 1 .49; 36 10 .5", 36),
    "higher load touched": (SOUND + "40 1 .52", 36),
    "pulled on until it creeps": (SOUND + "36.77 1 .6; 36.77 10 .9", 36),
    "pulled on until it comes out": (SOUND + "44 - .7; 25 1 2; 25 10 3", 36),
}


@pytest.mark.parametrize(("readings", "load"), SOUND_RECORDS.values(), ids=SOUND_RECORDS)
def test_a_sound_nail_passes_however_it_was_recorded(pulled, readings, load):
    found = pulled(readings)
    assert (found["failed"], found["proved_load"]) == (set(), approx(load))
    assert set(found["checks"]) == {BOND, CREEP, STRETCH}


# The readings at 36 kips, their verdict, and the creep and limit that fail, if any.
UNSOUND_HOLDS = {
    "early creep": ("36 1 .45; 36 10 .491", "creeps", (0.041, 0.04)),
    "early creep that stops": ("36 1 .45; 36 6 .5; 36 10 .5; 36 60 .5", "creeps", (0.05, 0.04)),
    "late creep": ("36 1 .45; 36 6 .452; 36 10 .46; 36 60 .533", "creeps", (0.081, 0.08)),
    "creep after an hour": (
        "36 1 .45; 36 10 .46; 36 60 .47; 36 100 .56; 36 1000 .57",
        "creeps",
        (0.1, 0.08),
    ),
    "jump just after an hour": (
        "36 1 .45; 36 10 .45; 36 60 .45; 36 61 .55",
        "creeps",
        (0.1, 0.08),
    ),
    "jump just after ten minutes": (
        "36 1 .45; 36 6 .45; 36 10 .45; 36 12 .6",
        "creeps",
        (0.15, 0.08),
    ),
    "creep in half an hour": (
        "36 1 .45; 36 6 .45; 36 10 .46; 36 30 .52",
        "creeps",
        (0.07 / math.log10(5), 0.08),
    ),
    "creep between sparse readings": ("36 .1 .4; 36 100 .55", "creeps", (0.05, 0.04)),
    "creep in a late start": ("36 2 .45; 36 10 .485", "creeps", (0.035 / math.log10(5), 0.04)),
    "creep in a short hold": ("36 1 .45; 36 2 .55", "creeps", (0.1, 0.04)),
    "creep under a wandering gauge": (
        "36.2 1 .45; 35.7 3 .5; 36 6 .6; 35.9 8 .7; 36.1 10 .75",
        "creeps",
        (0.3, 0.04),
    ),
    "creep since 0 minutes": ("36 0 .45; 36 10 .95", "too few readings", (0.5, 0.04)),
    "creep since 0 minutes that stops": (
        "36 0 .45; 36 10 .95; 36 60 .96",
        "too few readings",
        (0.5, 0.04),
    ),
    "one reading": ("36 10 .45", "too few readings", None),
    "first read at 3.5": ("36 3.5 .45; 36 10 .451", "too few readings", None),
    "read at 30 and 60": ("36 30 .45; 36 60 .451", "too few readings", None),
    "moves on untimed": ("36 1 .45; 36 10 .46; 36 - .481", "too few readings", None),
    "no times": ("36 - .45; 36 - .451", "under 10 minutes", None),
    "nine minutes": ("36 0 .44; 36 1 .45; 36 9.8 .451", "under 10 minutes", None),
    "load that falls off": ("36 1 .45; 35 5 .45; 34.1 10 .45", "load not steady", None),
    "load that falls off late": ("36 1 .45; 36 10 .45; 30 30 .431", "load not steady", None),
    "load that is pumped up again": ("36 1 .45; 33 5 .45; 36 10 .46", "load not steady", None),
    "dial reset": ("36 1 .45; 36 3 .48; 36 5 .465; 36 10 .459", "dial went back", None),
    "pullout in the hold": ("36 1 .45; 36 10 .46; 34.1 11 .481", "pulled out", None),
    "pullout after the hold": ("36 1 .45; 36 10 .46; 20 - 1.5", "pulled out", None),
}


@pytest.mark.parametrize(("hold", "verdict", "creep"), UNSOUND_HOLDS.values(), ids=UNSOUND_HOLDS)
@pytest.mark.parametrize("counts_down", [False, True])
def test_an_unsound_hold_does_not_prove_its_load(pulled, hold, verdict, creep, counts_down):
    rows = [row.split() for row in (START + hold).split(";")]
    if counts_down:
        rows = [(load, time, f"{3 - float(move):.4f}") for load, time, move in rows]
    found = pulled(";".join(map(" ".join, rows)))
    assert (found["proved_load"], found["holds"][1]["verdict"]) == (18, verdict)
    assert found["failed"] == ({BOND, CREEP} if creep else {BOND})
    assert "36 kips is not proved" in found["said"]
    assert ("counts down" in found["said"]) == counts_down
    if creep:
        check = found["checks"][CREEP]
        assert (check["demand"], check["capacity"]) == approx(creep)


@pytest.mark.parametrize(
    ("readings", "proved"),
    [
        (START + "27 1 .3; 27 10 .4; 36 1 .6; 36 10 .61", 18),
        (SOUND + "0 - .05; 36.5 1 .47; 36.5 10 .6", 18),
        (SOUND + "0 - .05; 27 1 .37; 27 10 .5", 18),
        ("0 - 0; 3.7 1 .05; 3.7 10 .15; 36 1 .6; 36 10 .61", 0),
    ],
)
def test_no_load_at_or_above_a_failure_is_proved(pulled, readings, proved):
    found = pulled(readings)
    assert (found["proved_load"], found["failed"]) == (proved, {BOND, CREEP})
    assert "is not proved: it creeps" in found["said"]


def test_a_test_without_any_hold_proves_nothing(pulled):
    found = pulled("0 - 0; 18 1 .2; 36 1 .45")
    assert (found["proved_load"], found["failed"]) == (0, {BOND})
    assert CREEP not in found["checks"]
    assert pulled("0 - 0; 18 1 .2; 36 1 .45", SIG1=0)["proved_load"] == 0


@pytest.mark.parametrize(
    ("readings", "kips", "moved"),
    [
        ("0 - 0; 36 1 .001; 36 10 .002", 36, 0.002),
        ("0 - 0; 36 1 .29; 36 10 .297", 36, 0.297),
        ("0 - 1.5; 36 1 1.6; 36 10 1.61", 36, 0.11),
        ("9 1 1.5; 9 10 1.51; 36 1 1.6; 36 10 1.61", 27, 0.1),
        ("0 - 0; 2 - .4; 36 1 .5; 36 10 .51", 34, 0.11),
        ("35 1 .09; 36 1 .1; 36 10 .11", 36, 0.11),
        ("0 - 0; 36 1 .1; 36 10 .11; 44 1 .9", 36, 0.11),
    ],
)
def test_a_nail_that_does_not_stretch_fails(pulled, readings, kips, moved):
    found = pulled(readings)
    check = found["checks"][STRETCH]
    assert found["failed"] == {STRETCH}
    assert check["demand"] == approx(0.8 * kips * INCHES_PER_KIP, rel=3e-4)
    assert check["capacity"] == approx(moved)
    assert "may not have reached the bonded length" in found["said"]


def test_without_a_free_length_stretch_is_said_to_be_unchecked(pulled, tmp_path):
    deck = tmp_path / "grouted.deck"
    deck.write_text(FINAL.read_text().replace("PTLB", "# PTLB"))
    found = pulled(SOUND, deck=deck, LE=10)
    assert (set(found["checks"]), found["failed"]) == ({BOND, CREEP}, set())
    assert "Stretch is not checked" in found["said"]
    sleeved = pulled(SOUND, deck=deck, D=0.875, LE=11, LU=1)
    assert (sleeved["bonded_length"], sleeved["free_length"]) == approx((10, 1))
    assert sleeved["checks"][STRETCH]["demand"] == approx(0.8 * 36 * INCHES_PER_KIP / 15, rel=3e-4)


@pytest.mark.parametrize(
    ("readings", "greatest", "recovery"),
    [
        ("0 - 2; 36 1 1.55; 36 10 1.54; 0 - 1.95", 0.46, 0.41),
        ("1 - .5; 36 1 .95; 36 10 .96; 33 - .93", 0.46, 0.03),
        ("9 1 .1; 36.2 1 .45; 36.1 5 .46; 36 10 .455", 0.46, None),
        ("9 1 -.1; 36 1 -.45; 36 10 -.46", 0.46, None),
        ("9 1 1.9; 36 1 1.55; 36 10 1.54", 0.36, None),
    ],
)
def test_movement_counts_outward_from_the_start(pulled, readings, greatest, recovery):
    found = pulled(readings)
    assert (found["movement"], found["recovery"]) == approx((greatest, recovery))


def test_a_dial_reset_between_loads_is_named(pulled):
    found = pulled("0 - 1; 9 1 1.1; 18 1 1.2; 36 1 1.05; 36 10 1.06")
    assert found["failed"] == {STRETCH}
    assert "If the dial was reset" in found["said"]
    assert "counted from the dial's first reading" in found["said"]


def test_only_the_highest_load_that_is_not_proved_is_named(pulled):
    assert "kips is not proved" not in pulled(SOUND + "0 - .05; 36.5 1 .47")["said"]
    said = pulled(SOUND + "40 1 .5; 44 1 .6")["said"]
    assert ("40 kips is not proved" in said, "44 kips is not proved" in said) == (False, True)


def test_the_whole_grouted_length_may_be_tested(pulled):
    assert pulled(SOUND, LU=8, PTLB=17)["free_length"] == approx(8)


def test_the_bond_assumed_is_that_of_the_tested_length(pulled):
    # Level 4's head is 7 ft up. It enters soil 2 after 20 ft, half-way along the bonded length.
    top = 7 - 20 * math.sin(math.radians(10))
    soil = {"NS": 2, "GAM2": 125, "PHI2": 32, "COH2": 0, "SIG2": 8.5}
    soil |= {"XS1": 0, "XS2": 9, "YS1": top, "YS2": top}
    check = pulled(SOUND, PTLEVEL=4, SIGF=1.2, **soil)["checks"][BOND]
    assert check["demand"] == approx(1.2 * (14.5 + 8.5) / 2)
    assert pulled(SOUND, PTLEVEL=1)["failed"] == pulled(SOUND, PTLEVEL=5)["failed"] == set()


@pytest.mark.parametrize(
    ("changes", "factor"), [({"FSPULL": 2}, 1), ({"FLAGT": 1}, 1.5), ({"FLAGT": 2, "FSPULL": 2}, 2)]
)
def test_an_allowable_bond_must_be_proved_with_its_factor(pulled, changes, factor):
    assert pulled(SOUND, CODE="snail", **changes)["checks"][BOND]["required"] == factor


@pytest.mark.parametrize("seed", range(20))
def test_log_linear_creep_is_found_whatever_the_times_gauge_and_dial(pulled, seed):
    rng = random.Random(seed)
    rate, sign, zero = rng.uniform(0.01, 0.07), rng.choice([1, -1]), rng.uniform(-2, 2)
    times = [rng.uniform(0.3, 3), *sorted(rng.sample(range(4, 12), 3)), rng.uniform(12, 200)]
    rows = [
        f"{rng.uniform(35.4, 36.6)} {t} {zero + sign * (0.5 + rate * math.log10(t))}" for t in times
    ]
    found = pulled(";".join([f"1 - {zero}", *rows]))
    assert found["checks"][CREEP]["demand"] == approx(rate)
    assert found["failed"] == (set() if rate < 0.04 else {BOND, CREEP})


@pytest.mark.parametrize("seed", range(60))
def test_any_record_is_refused_or_judged_without_proving_more_than_it_holds(calculate, seed):
    rng, rows, timed_loads = random.Random(seed), [], [0]
    for load in rng.choices([0, 1, 18, 35, 36], k=rng.randint(1, 4)):
        for time in sorted(rng.sample([0, 0.5, 1, 6, 10, 60, 300], rng.randint(1, 4))):
            rows.append(f"{load} {rng.choice([time, time, '-'])} {rng.gauss(load / 80, 0.02)}")
            timed_loads.append(load if time >= 10 else 0)
    try:
        found = calculate(csv_of(";".join(rows)))
    except snailpy.InputError:
        return
    assert found["pull_test"]["proved_load"] / 4.4482216 <= 1.05 * max(timed_loads)
    assert max(map(len, snailpy.to_text(found).splitlines())) <= 80


PLAIN = "0,,0\n36,1,0.45\n36,10,0.46\n"
REMARKS = HEADING.replace("\n", ",remark\n")


@pytest.mark.parametrize(
    "text",
    [
        REMARKS + '0,,0,"dial zeroed,\n# 2 gauge"\n36,1,0.45,"nail #3\r\n\r\n36,5,9"\n36,10,0.46\n',
        REMARKS + '0,,0,6" hole\n# a comment, "unclosed\n36,1,0.45 # so, so\n,,,\n36,10,0.46\n',
        '"Load\n(kips)","Time\n(min)","Movement\n(in)"\n' + PLAIN,
        "Load and movement readings\n" + HEADING + PLAIN,
        "note," + HEADING + "nail #3,0,,0\n,36,1,0.45\n,36,10,0.46\n",
        "Time [s];Load [kips];Movement [in]\n;0;0\n60;36;0,45\n600;36;0,46\n",
        "force_kips\ttime h\tdisplacement_in\n0\t\t0\n36\t0.016666667\t0.45\n36\t0.16666667\t0.46",
    ],
)
def test_a_spreadsheet_reads_like_the_plain_file(calculate, text):
    def numbers(found):
        rows = snailpy.to_data(found)["parts"]["pull_test"]["readings"]
        return [row[key] for row in rows for key in ("load", "minutes", "movement")]

    assert numbers(calculate(text)) == approx([0, None, 0, 36, 1, 0.45, 36, 10, 0.46])


def test_what_is_not_read_is_said(calculate):
    warnings = " ".join(calculate("Nail 7\n" + REMARKS + PLAIN).warnings)
    assert "a.csv:1: this line above the heading is ignored" in warnings
    assert "a.csv:2: the column 'remark' is ignored" in warnings


@pytest.mark.parametrize(
    ("text", "changes", "message"),
    [
        ("1,2,3", {}, "need a heading"),
        ("load,time,movement\n1,2,3", {}, "a.csv:1: one load column with a known unit"),
        (HEADING + "10,1,x", {}, "a.csv:2: movement = 'x' is not a number"),
        (HEADING + "10,1,2\n#N/A,10,9", {}, "a.csv:3: load = '#N/A' is not a number"),
        (HEADING + "10,1,#DIV/0!", {}, "a.csv:2: movement = '#DIV/0!' is not a number"),
        (HEADING + "-10,1,2", {}, "a.csv:2: load = '-10' is out of range"),
        (HEADING + "10,1,2,5", {}, "a decimal comma"),
        (REMARKS + '10,1,2,"a\nb"\n10,2,x', {}, "a.csv:4: movement"),
        (REMARKS + '36,1,.4,ok\n36,10,.4,"\n36,60,.9,"', {}, "a.csv:3: a quotation mark opens"),
        (REMARKS + '36,1,.4,ok\n36,10,.4,"wet\n36,60,.9', {}, "a.csv:3: a quotation mark opens"),
        (HEADING + "10,5,2\n10,5,3", {}, "a.csv:3: the time does not increase"),
        (HEADING + "10,5,2\n10.1,0,3", {}, "a.csv:3: the time does not increase"),
        (HEADING + "10,5,2\n10,,3\n10,5,9", {}, "a.csv:4: the time does not increase"),
        (HEADING + "10,5,2\n10,,3\n10,1,9", {}, "a.csv:4: the time does not increase"),
        (HEADING + "9,1,1\n18,2,2\n27,3,3\n27,13,3", {}, "the time runs on from load to load"),
        (HEADING, {}, "no reading under load"),
        (HEADING + "10,1,2", {"PTLEVEL": 6}, "from 1 to 5"),
        (HEADING + "10,1,2", {"LU": 15.1}, "PTLB is more"),
    ],
)
def test_bad_readings(calculate, text, changes, message):
    with pytest.raises(snailpy.InputError, match=message):
        calculate(text, **changes)


def test_the_level_must_be_given(calculate):
    with pytest.raises(snailpy.InputError, match="PTLEVEL must give"):
        calculate(HEADING + PLAIN, deck=ROOT / "inputs" / "sand-cut.deck")
