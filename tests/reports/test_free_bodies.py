from functools import partial
from itertools import combinations

import pytest
from pytest import approx

import snailpy
from snailpy.reports.pdf.document import Drawing
from snailpy.reports.plots.canvas import figure_of
from snailpy.reports.plots.drafting import inches_wide
from snailpy.reports.plots.working import draw_free_bodies
from snailpy.stability.wedges.free_bodies import FreeBodyDiagram
from tests.support.examples import DECKS, random_section
from tests.support.figures import label_boxes


@pytest.mark.parametrize("seed", range(25))
def test_the_free_bodies_balance_at_the_kernels_f(seed):
    section = random_section(seed)
    critical = snailpy.analyse(section).critical
    *_, balance = FreeBodyDiagram(section.model, critical.node).parts()
    if critical.fs:
        assert (balance["fs"], balance["imbalance"]) == approx((critical.fs, 0), abs=1e-5)
    else:
        assert "No finite F" in balance.notes[0]


@pytest.mark.parametrize("section", [*map(snailpy.read, DECKS), *map(random_section, range(12))])
def test_free_body_labels_are_clear(section):
    bodies = [
        body
        for body, _ in FreeBodyDiagram(section.model, snailpy.analyse(section).critical.node).wedges
    ]
    figure = figure_of(partial(draw_free_bodies, bodies=bodies))
    boxes = label_boxes(figure)
    assert not [pair for pair in combinations(boxes, 2) if pair[0].overlaps(pair[1])]
    assert all(figure.bbox.contains(*box.p0) and figure.bbox.contains(*box.p1) for box in boxes)


def test_a_cropped_figure_keeps_the_whole_of_its_labels():
    def draw(canvas):
        canvas.sheet(1.0).text(2, 0.5, "Lower wedge", size=10)

    assert Drawing(draw, cropped=True).wide > 72 * inches_wide("Lower wedge", 10)
