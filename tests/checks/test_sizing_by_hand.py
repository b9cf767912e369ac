"""The first layout against hand calculations. With phi = 30, P = gamma H SV SH / 3."""

import re
from math import pi, radians, sin, sqrt

import pytest
from pytest import approx

import snailpy
from tests.support.examples import SMALL
from tests.support.topics import run_topics, sized_by_hand

WALL = SMALL.replace("PHI1 = 32", "PHI1 = 30")
ENGLISH = """UNITS = ENGLISH
H = 30, GAM = 120, PHI = 30, COH = 0, SIG = 15, LS = 0, LN = 40
N = 1, SV1 = 2, SH = 4, AL = 15, LE = 16, D = 1, FY = 60, DD = 6, PS = 40
"""
SLANT = sin(radians(30)) / sin(radians(75))  # length in the wedge, over the head's height
WEAK_TOE = {"NS": 2, "GAM2": 19, "PHI2": 30, "COH2": 0, "SIG2": 50}
WEAK_TOE |= {"XS1": 0, "YS1": 1, "XS2": 9, "YS2": 1}


@pytest.fixture
def sized(read_text):
    """The deck's N, SV1, SV, SH, LE and LN, and the three lengths in the working."""

    def run(deck=WALL, **changes):
        section = sized_by_hand(read_text(deck, **changes))
        values = dict(re.findall(r"(?m)^(\S+) = (\S+)", snailpy.deck_text(section)))
        layout = [float(values[name]) for name in ("N", "SV1", "SV", "SH", "LE", "LN")]
        working = [float(n) for n in re.findall(r"([\d.]+) (?:m|ft)\b", section.notes[-1])]
        return layout, working, values

    return run


def test_the_working(sized):
    layout, working, _ = sized()
    spacing = sqrt(420e3 * pi * 0.0125**2 / (1.5 * 38))  # 1.902 m
    anchor = 1.5 * (38 * 1.5 * 1.9) / (pi * 0.15 * 100)  # 3.447 m
    assert working == approx([spacing, 5.25 * SLANT, anchor], abs=0.005)
    assert layout == [4, 0.75, 1.5, 1.9, 6.5, 12.5]


@pytest.mark.parametrize(
    ("changes", "layout"),
    [
        # S = 1.647; 2.718 + 2.903 m
        ({"FSBAR": 2}, [4, 0.75, 1.5, 1.6, 6, 12]),
        # 2.718 + 4.596 m
        ({"FSPULL": 2}, [4, 0.75, 1.5, 1.9, 7.5, 13.5]),
        # S = 2.33, but 2 at most; 2.588 + 3.226 m
        ({"FLAGT": 1}, [3, 1, 2, 2, 6, 12]),
        # Half the bond: 2.718 + 6.895 m
        ({"SIGF": 0.5}, [4, 0.75, 1.5, 1.9, 10, 16]),
        (WEAK_TOE, [4, 0.75, 1.5, 1.9, 10, 16]),
        # 4 + 3.447 m
        ({"LU": 4}, [4, 0.75, 1.5, 1.9, 7.5, 13.5]),
        # The crest is 1.058 m back; 1.888 + 3.447 m
        ({"B": 10}, [4, 0.75, 1.5, 1.9, 5.5, 13]),
        # S = 1.736; SV = 7.2/5 rounded up; 3.416 + 3.701 m
        ({"H": 7.2}, [5, 0.6, 1.5, 1.7, 7.5, 15]),
        # S = 1.065; ten levels at 1 m would leave the last 0.1 m above the toe; 4.426 + 1.834 m
        ({"H": 9.1, "FY": 200}, [9, 0.55, 1, 1, 6.5, 16]),
        # S = 1.043; ten levels leave just half a spacing; 4.788 + 1.915 m
        ({"H": 9.5, "FY": 200}, [10, 0.25, 1, 1, 7, 16.5]),
        # S = 2 at most; six levels at 1.8 m leave 1.3 m, so none is dropped; 4.995 + 7.476 m
        ({"H": 10.3, "D": 40}, [6, 0.65, 1.8, 2, 12.5, 23]),
        # S = 1.037; ten levels would leave 0.4 m, under half a spacing; 4.503 + 1.895 m
        ({"H": 9.4, "FY": 195}, [9, 0.7, 1, 1, 6.5, 16]),
        # S = 0.518; eleven levels at 0.5 m would leave 0.1 m; 2.485 + 0.257 m
        ({"H": 5.1, "N": 1, "D": 10, "FY": 165.5}, [10, 0.3, 0.5, 0.5, 3, 8.5]),
        # S = 1.48; 8.4/1.4 is six levels exactly; 3.986 + 3.319 m
        ({"H": 8.4, "FY": 356}, [6, 0.7, 1.4, 1.4, 7.5, 16]),
        # SV = 10.8/9 is a whole number of steps; 5.280 + 3.135 m
        ({"H": 10.8, "FY": 327}, [9, 0.6, 1.2, 1.2, 8.5, 19.5]),
        # No wider than the wall is high; 0.311 + 0.348 m
        ({"H": 1.2, "N": 1}, [1, 0.6, 1.2, 1.2, 1, 2.5]),
    ],
)
def test_metric_layouts(sized, changes, layout):
    assert sized(**changes)[0] == layout


@pytest.mark.parametrize(
    ("changes", "layout"),
    [
        # S = 5.117; 14.24 + 13.26 ft
        ({}, [6, 2.5, 5, 5, 28, 58]),
        # S = 5.721; 14.24 + 14.59 ft
        ({"FY": 75}, [6, 2.5, 5, 5.5, 29, 59]),
        # S = 7.675, but 6.5 at most; 13.98 + 20.69 ft
        ({"D": 1.5}, [5, 3, 6, 6.5, 35, 65]),
    ],
)
def test_english_layouts(sized, changes, layout):
    assert sized(ENGLISH, **changes)[0] == layout


def test_the_layout_replaces_the_levels_own_values(sized):
    layout, _, values = sized(SD=2, NTS=3, LS=1, **{"LE(2)": 9, "SH(3)": 1})
    assert layout == [4, 0.75, 1.5, 1.9, 6.5, 12.5]
    assert [values.get(name) for name in ("LE(2)", "SD", "NTS", "LS")] == [None, "2", "3", "0"]


def test_a_layout_keeps_within_the_limit_on_levels(sized):
    (levels, *_), _, _ = sized(H=25, D=4)
    assert levels <= 200


@pytest.mark.parametrize("own", [{"D(1)": 32}, {"FY(1)": 700}, {"SIGF(1)": 3}, {"D(2)": 32}])
def test_a_sized_layout_passes_the_checks_it_was_sized_by(read_text, own):
    checks = run_topics(sized_by_hand(read_text(WALL, H=9, **own)), "nails").checks
    by_hand = [check for check in checks.values() if check.advisory]
    assert by_hand
    assert all(check.passed for check in by_hand)


def test_size_keeps_a_layout_that_passes_and_designs_one_that_does_not(read_text):
    sound, weak = (read_text(WALL, H=3, N=2, COH1=cohesion) for cohesion in (12, 5))
    assert snailpy.size(sound) == sized_by_hand(sound)
    assert not snailpy.checklist(sized_by_hand(weak)).passed
    designed = snailpy.size(weak)
    assert snailpy.checklist(designed).passed
    assert "so `design` has chosen this one" in designed.notes[-1]


@pytest.mark.parametrize(
    ("changes", "message"),
    [({"N": 0}, "needs a bar"), ({"D": 1}, "the bar is too weak"), ({"SIG1": 0}, "the bond is")],
)
def test_what_cannot_be_sized(read_text, changes, message):
    with pytest.raises(snailpy.InputError, match=message):
        snailpy.size(read_text(WALL, **changes))
