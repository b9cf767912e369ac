from dataclasses import replace
from functools import partial
from itertools import combinations
from xml.etree import ElementTree

import pytest

import snailpy
from snailpy.reports.plots.canvas import figure_of
from snailpy.reports.plots.wedges import draw
from tests.support.examples import DECKS, example, random_section
from tests.support.figures import label_boxes


@pytest.mark.parametrize(
    "section",
    [*map(snailpy.read, DECKS), *(random_section(seed, title="WM " * 90) for seed in range(4))],
)
def test_true_scale_and_no_label_overlaps_or_leaves_the_page(section):
    figure = figure_of(partial(draw, result=snailpy.analyse(section)))
    boxes = label_boxes(figure)
    assert not [pair for pair in combinations(boxes, 2) if pair[0].overlaps(pair[1])]
    assert all(figure.bbox.contains(*box.p0) and figure.bbox.contains(*box.p1) for box in boxes)
    origin, unit = figure.axes[0].transData.transform([(0, 0), (1, 1)])
    assert unit[0] - origin[0] == pytest.approx(unit[1] - origin[1])


@pytest.mark.parametrize(
    ("kind", "start"), [("png", b"\x89PNG"), ("pdf", b"%PDF"), ("svg", b"<?xml")]
)
def test_each_kind(tmp_path, kind, start):
    snailpy.plot(snailpy.analyse(example("sand-cut", PD=1e5)), tmp_path / f"wall.{kind}")
    assert (tmp_path / f"wall.{kind}").read_bytes().startswith(start)


def test_a_title_stays_text(tmp_path):
    title = r"Café <b> & $5 to $\frac"
    snailpy.plot(snailpy.analyse(replace(example("sand-cut"), title=title)), tmp_path / "a.svg")
    assert title in ElementTree.parse(tmp_path / "a.svg").getroot().itertext()


def test_a_missing_glyph_is_said(tmp_path, caplog):
    snailpy.plot(snailpy.analyse(replace(example("sand-cut"), title="擁壁")), tmp_path / "a.png")
    assert "font lacks" in caplog.text
