"""Bad input is one error that names the file, the line and the key."""

import contextlib
import random
import re
from pathlib import Path

import pytest

import snailpy
from tests.support.examples import ROOT
from tests.support.projects import WALL, random_project, read, read_all, toml

GROUND = "ground = [[-10, 100], [0, 100], [0, 106], [20, 106]]"
CLAY = "[soil.clay]\nunit_weight = 18\nfriction_angle = 20\nbond = 50\n"


def ground(points):
    return GROUND, f"ground = {points}"


def adding(line):
    return GROUND, f"{GROUND}\n{line}"


def layer(more):
    return adding(f'layers = [\n{{ soil = "sand" }},\n{{ soil = "sand", {more} }},\n]')


def surveyed(count):
    return [[-10, 100], [0, 100], *([k / 8, 106 + k % 2 / 64] for k in range(count - 2))]


def soils(count):
    return "".join(CLAY.replace("clay", f"s{k}") for k in range(count))


# What to replace and by what; then the line that is blamed, and what is said.
CASES = [
    (*ground([[-9, 100], [0, 100], [-1, 106], [9, 106]]), 17, r"ground\[3\] turns back.*overhang"),
    (*ground([[-9, 100], [0, 100], [0, 107], [0, 106], [9, 106]]), 17, r"ground\[4\] doubles back"),
    (*ground([[0, 100], [0, 106]]), 17, "ground is only a vertical line"),
    (*ground([0, 100, 0, 106]), 17, "ground = .* is not a list of points"),
    (*ground(surveyed(501)), 17, "ground needs 1 to 500 points"),
    (*ground([[-9, 100], [0, 100], [0, 106], [1e6, 106]]), 17, "ground reaches too far"),
    (*ground([[-9, 100], [0, 100], [0, 106], [5, 106], [5, 100]]), 19, "more than one face"),
    (*layer("outline = [[2, 101], [6, 104], [6, 101], [2, 104]]"), 20, r"\[2\].outline crosses"),
    (*layer("outline = [[2, 101], [6, 104]]"), 20, "outline needs 3 to 500 points"),
    (*layer("top = [[0, 1], [5, 1], [4, 2]]"), 20, r"top\[3\] turns back"),
    (*layer("endless = true, top = [[0, 1]]"), 20, "top cannot be endless"),
    (*layer("water = [[0, 101]]"), 20, r"layers\[2\] needs either a top or an outline"),
    (*adding('layers = [{ soil = "snad" }]'), 18, r"soil = 'snad' is no soil.*mean sand"),
    (*adding('layers = ["sand"]'), 18, "layers must list tables"),
    (*adding("toe = [3, 100]"), 18, "toe is not on the ground"),
    (*adding("toe = [0, 102]"), 18, "toe is part of the way up"),
    (*adding("crest = [0, 106]"), 18, "crest needs a toe"),
    (*adding("water = [[0, 101], [9, 102], [8, 103]]"), 18, r"water\[3\] turns back"),
    (*adding('drained = "yes"'), 18, "drained = 'yes' is neither true nor false"),
    (*adding('slope_behind = "2:1"'), 18, "slope_behind = '2:1' does not say which way"),
    (*adding("loads = [{ from = 1, pressure = 5 }]"), 18, r"loads\[1\] is neither a strip"),
    (*adding("loads = [{ from = 1, to = 1, pressure = 5 }]"), 18, "to must differ"),
    (*adding("loads = [{ at = 1, force = -5 }]"), 18, "force = -5 kN/m is outside"),
    (*adding('loads = [{ at = 1, force = 5, kind = "live" }]'), 18, "kind = 'live' is none of"),
    ("105.25", "107", 19, r"rows\[1\].elevation meets no face"),
    ("100.75", "99", 22, r"rows\[4\].elevation meets no face"),
    ("103.75", "105.25", 20, r"rows\[2\].elevation is that of another row"),
    ("102.25", "102.25, lenght = 3", 21, r"unknown key section\[1\].rows\[3\].lenght.*length"),
    ("102.25", "102.25, unbonded_length = 6", 21, "unbonded_length leaves none"),
    ("cohesion", "cohesoin", 6, r"unknown key soil.sand.cohesoin \(did you mean cohesion"),
    ("bond = 100\n", "", 3, "soil.sand.bond is missing"),
    ("angle = 32", "angle = 320", 5, "friction_angle = 320 deg is outside 0 to 60"),
    ("angle = 32", "angle = nan", 5, "friction_angle = nan is not a"),
    ("spacing = 1.5", "spacing = 1,5", 11, "horizontal_spacing.*needs a point"),
    ("length = 6", 'length = "6 kPa"', 9, "length = '6 kPa' has a unit that does not fit"),
    ("length = 6\n", "", 8, "nails.length is missing"),
    ("bar_diameter = 25", 'bar = "#12"', 12, "nails.bar = '#12' is not known"),
    ("bar_diameter = 25", 'bar = "R32"', 12, "nails.bar = 'R32' is not known.*hollow"),
    ("bar_diameter = 25", 'bar = "#8"\nbar_diameter = 25', 12, "cannot both be given"),
    ("bar_diameter = 25", "bar_diameter = 25\ncorrosion = 13", 13, "corrosion leaves no steel"),
    ("hole_diameter = 150", "hole_diameter = 20", 13, "hole_diameter leaves no room"),
    ("punching = 150\n", "", 8, "nails.punching is missing"),
    ("[nails]", f"{CLAY}[nails]", 20, "layers is missing, and there are several soils"),
    ("[nails]", f"{soils(50)}[nails]", 3, "soil has more than the limit of 50"),
    ("[nails]", CLAY.replace("clay", '"Sand "') + "[nails]", 8, "soil.Sand  is given twice"),
    ("[soil.sand]", "[soil.stiff clay]", 3, "name with spaces.* goes in quotes"),
    ("[soil.sand]", "[soil.löss]", 3, "accents or signs goes in quotes"),
    ("[soil.sand]", '[soil.""]', 3, "a soil's name needs 1 to"),
    ("[nails]", "[earthquake]\nkh = 0\nkv = 0.1\n[nails]", 10, "earthquake.kv needs a kh"),
    ("[nails]", "[search]\nstart = 9\nend = 5\n[nails]", 10, "search.end is not beyond"),
    ('"metric"', '"imperial"', 2, "units = 'imperial' is not known"),
    ('"metric"', '"metric"\nformat = 2', 3, "format = 2 is not known"),
]


@pytest.mark.parametrize(("old", "new", "line", "said"), CASES, ids=[case[3] for case in CASES])
def test_one_error_at_its_line(cli, old, new, line, said):
    Path("wall.toml").write_text(WALL.replace(old, new, 1), encoding="utf-8")
    done = cli("run", "wall.toml")
    assert (done.exit_code, done.stdout) == (2, "")
    assert re.fullmatch(rf"wall\.toml:{line}: [^\n]*{said}[^\n]*\n", done.stderr), done.stderr


def test_the_limits_themselves_are_allowed():
    """The points stand on one line of the file, as a script would write them."""
    tops = ({"soil": f"s{k}", "top": [[0, 105.9 - k / 8]]} for k in range(49))
    layers = f"layers = {toml([{'soil': 'sand'}, *tops])}\n"
    section = read(WALL.replace(*ground(surveyed(500))) + layers + soils(49))
    assert (len(section.model.soils), len(section.model.ground.points)) == (50, 499)
    assert read(snailpy.to_text(snailpy.analyse(section))) == section


@pytest.mark.parametrize("lost", ["begins", "ends"])
@pytest.mark.parametrize("which", [0, 1])
def test_a_report_that_has_lost_part_of_a_section_is_refused(lost, which):
    reports = [snailpy.to_text(snailpy.analyse(read(WALL, name=name))) for name in "AB"]
    assert len(read_all("".join(reports).replace("project file", "project\xa0file"))) == 2
    reports[which] = reports[which].replace(f"# The project file {lost}.", "")
    with pytest.raises(snailpy.InputError, match=r"wall.toml:\d+: the report is incomplete"):
        read_all("".join(reports))


@pytest.mark.parametrize("name", ["XS3", "YS3(2)", "H2", "N(2)", "TIER", "BENCH", "RU"])
def test_a_deck_that_tries_more_is_pointed_to_the_project_file(errors_of, name):
    said = errors_of(f"{snailpy.starter_deck('metric')}{name} = 3\n")
    assert re.fullmatch(r"wall.deck:\d+: .*A project file can have.*convert --project`", said)


@pytest.mark.parametrize(
    ("name", "said"),
    [
        ("H", "H has no one meaning.*such as ground"),
        ("XW2", "XW2 has no one meaning.*such as water"),
        ("NAILS.LENGHT", r"nails.lenght is not a key \(did you mean length"),
        ("soil.clay.bond", "names no soil of this file: they are sand"),
        ("rows[5].length", "must pick one of the 4 rows"),
        ("nails", "is a table"),
        ("SV", "puts the lowest row below its face"),
    ],
)
def test_a_bad_name_for_set(name, said):
    with pytest.raises(snailpy.InputError, match=f"^--set: .*{said}"):
        read(WALL, **{name: 3})


JUNK = [0, -1, 1e-9, 3, 1e4, 1e300, True, "", "x", "2H:1V", "\x1b", [], {}, [[]], [{}], [1, 2]]
JUNK += [[[0, 0]], [[0, 0], [0, 0]], [[1, 1], [2, 2], [3, 3]], {"x": 1}, 10**400]


def spoilt(project, rng):
    """With one value removed, nudged or replaced, or moved to another key."""
    places, waiting = [], [project]
    for holder in waiting:
        keys = list(holder) if isinstance(holder, dict) else range(len(holder))
        places += [(holder, key) for key in keys]
        waiting += [holder[key] for key in keys if isinstance(holder[key], dict | list)]
    (holder, key), choice = rng.choice(places), rng.random()
    if choice < 0.15:
        del holder[key]
    elif choice < 0.45 and isinstance(holder[key], float | int):
        holder[key] += rng.choice([1e-7, -1e-7, 0.01, -3, 3])
    elif choice < 0.55 and isinstance(holder, dict):
        holder[rng.choice(["toe", "crest", "top", "water", "soil", "rows", "name"])] = holder.pop(
            key
        )
    else:
        holder[key] = rng.choice(JUNK)
    return project


def survives(project, **overrides):
    """Whether it was read and analysed. Any error but InputError passes through."""
    with contextlib.suppress(snailpy.InputError):
        for section in read_all(project, **overrides):
            assert read(snailpy.project_text(section)) == section
            assert snailpy.analyse(section).fs >= 0
        return True
    return False


@pytest.mark.slow
def test_spoilt_values_raise_only_input_errors():
    rng = random.Random(1)
    outcomes = [survives(spoilt(random_project(seed), rng)) for seed in range(120)]
    assert 12 < sum(outcomes) < 108


def test_spoilt_text_raises_only_input_errors():
    rng, outcomes = random.Random(2), []
    texts = [path.read_text(encoding="utf-8") for path in sorted(ROOT.glob("inputs/projects/*"))]
    for _ in range(100):
        text = rng.choice(texts)
        at = rng.randrange(len(text))
        new = rng.choice(["", *"[]{}=,.\"'#\n-9e\\", "[[section]]\n", "[soil]\n"])
        outcomes.append(survives(text[:at] + new + text[at + rng.choice([0, 1, 9]) :]))
    assert 10 < sum(outcomes) < 90
