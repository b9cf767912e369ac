"""What each drawing of the package says, and that its labels are clear of each other."""

from dataclasses import replace
from functools import partial
from itertools import combinations

import pytest

import snailpy
from snailpy.api import analyse_wall_file
from snailpy.model.site import Zone
from snailpy.reports.plots.canvas import figure_of
from snailpy.reports.plots.dimensioned import draw_dimensioned
from snailpy.reports.plots.facing import draw_facing
from snailpy.reports.plots.mechanism import draw_slip
from snailpy.reports.plots.stages import draw_stages
from snailpy.reports.plots.walls import draw_wall
from snailpy.stability.bounds.results import Proof
from snailpy.stability.lifts import lifts
from snailpy.stability.results import Stability, StageResult
from snailpy.stability.slips import Slip
from tests.support.examples import ROOT, example
from tests.support.figures import label_boxes
from tests.support.projects import WALL, random_project, read

PLAIN = read(WALL).model
DEEP = example("deep-cut").model
UNLIKE = replace(DEEP, nails=tuple(replace(n, length=30 - 0.5 * n.level) for n in DEEP.nails))
SEWER = Zone(name="sewer", outline=((7, 2), (8, 2), (8, 3), (7, 3)))
SECTIONS = {
    "unlike rows": UNLIKE,
    "three tiers": read(random_project(2)).model,
    "faces right": snailpy.read_sections(ROOT / "inputs/projects/highway-cut.toml")[0].model,
    "no nails": example("bare-slope").model,
}


def words_of(draw, **arguments):
    figure = figure_of(partial(draw, **arguments))
    boxes = label_boxes(figure)
    assert not [pair for pair in combinations(boxes, 2) if pair[0].overlaps(pair[1])]
    assert all(figure.bbox.contains(*box.p0) and figure.bbox.contains(*box.p1) for box in boxes)
    holders = (figure, *figure.axes, *figure.legends)
    return [text.get_text() for each in holders for text in each.texts]


def test_a_sections_dimensions():
    nails = (replace(PLAIN.nails[0], length=7.5, bar_name="#8"), *PLAIN.nails[1:])
    section = replace(PLAIN, nails=nails, right_of_way=9.0, keep_out=(SEWER,))
    assert set(words_of(draw_dimensioned, section=section)) >= {
        *("H = 6 m", "vertical", "0.75 m", "3 × 1.5 m", "sand", "9 m to the right of way"),
        *("Row 1: 7.5 m, #8, dip 15°", "Rows 2–4: 6 m, Ø25 mm, dip 15°", "No nails: sewer"),
        "Nails, 1.5 m apart, 150 mm holes",
    }


@pytest.mark.parametrize("section", SECTIONS.values(), ids=SECTIONS)
def test_every_row_is_described(section):
    words = words_of(draw_dimensioned, section=section, tallest=3.6)
    spans = [text.split(":")[0].split()[1].split("–") for text in words if text.startswith("Row")]
    levels = [k for span in spans for k in range(int(span[0]), int(span[-1]) + 1)]
    assert levels == [nail.level for nail in section.nails]


def test_a_dozen_stages_hold_the_worst():
    def result(lift, is_open):
        fs = {(8, True): 0.9, (17, False): 1.2}.get((lift.number, is_open), 2.0)
        slip = Slip(fs=fs, surface=(lift.section.toe, (15, 40)), nails=())
        found = Stability(method="", slip=slip, mechanisms=(), proof=Proof(fs=0.99 * slip.fs))
        return StageResult(lift, lift.section, is_open, found, 1.3)

    results = [result(lift, is_open) for lift in lifts(DEEP) for is_open in (False, True)]
    words = words_of(draw_stages, results=results)
    assert sum(text.startswith("Lift") for text in words) == 12
    assert [text for text in words if "FAILS" in text] == ["Open 0.900 FAILS", "F = 1.200 FAILS"]
    assert words[words.index("worst") - 1] == "Open 0.900 FAILS"
    assert any(text.startswith("12 of the 30 lifts") for text in words)


def test_the_facing_detail():
    section = snailpy.read(ROOT / "tests/support/station-cut.deck").model
    words = " ".join(words_of(draw_facing, section=section))
    for part in ("Shotcrete", "Mesh", "Bearing plate", "Grouted hole", "Final facing", "studs"):
        assert part in words
    assert words_of(draw_facing, section=PLAIN) == []


@pytest.mark.parametrize(
    ("verdict", "words"),
    [
        (None, ""),
        ("pass", ": passes"),
        ("marginal", ": marginal"),
        ("not proved", ": NOT PROVED"),
        ("fail", ": FAILS"),
    ],
)
def test_the_verdict_is_in_words(verdict, words):
    slip = Slip(fs=1.014, surface=((0, 0), (5, 6)), nails=())
    assert f"F = 1.014{words}" in words_of(draw_slip, section=PLAIN, slip=slip, verdict=verdict)


@pytest.mark.parametrize(
    "path", sorted((ROOT / "inputs/walls").glob("*.toml")), ids=lambda p: p.stem
)
def test_a_walls_thrusts_and_peaks_are_labelled(path):
    result = analyse_wall_file(path)
    words = words_of(draw_wall, result=result)
    assert sum("\nat " in text for text in words) == 1 + bool(result.sketch.in_front)
    if path.stem == "strips":
        # Rankine: Ka γ H = tan²(27°) × 16.5 × 10 = 42.84 kPa, and half of that times H at H / 3.
        assert {"42.84", "214.2 kN/m\nat 3.33 m"} <= set(words)
