"""A strip of small sketches, one for each excavation stage."""

import math
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np
import shapely
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import Polygon, Rectangle

from snailpy.formats.output.plain_text import factor
from snailpy.model.geometry import Point
from snailpy.reports.plots.canvas import CRITICAL, INNER_WIDTH, SOIL_COLOURS, Canvas
from snailpy.reports.plots.drafting import BACKING, LINE_HEIGHT, SIZE, joined
from snailpy.stability.results import Lift, StageResult
from snailpy.units import LENGTH

MOST_SKETCHES = 12
_ACROSS = 6
_TALLEST, _MARGIN = 0.85, 0.05  # inches
_WHOLE: dict[str, Any] = {"color": CRITICAL, "linewidth": 1.1}
_OPEN: dict[str, Any] = {"color": "#1b2a8f", "linewidth": 1.1, "linestyle": (0, (2, 1))}
_WORDS = {"pass": "", "marginal": " marginal", "not proved": " UNPROVED", "fail": " FAILS"}
_NAILS: dict[str, Any] = {"color": "#444444", "linewidth": 0.6}


class _Stage(NamedTuple):
    """A lift's worst results: for the whole cut and, if it has one, for the open lift."""

    lift: Lift
    results: list[StageResult]

    @property
    def rank(self) -> tuple[int, float]:
        return min(each.check.rank for each in self.results)

    @property
    def falls_short(self) -> bool:
        return not all(each.check.passed for each in self.results)


class _View(NamedTuple):
    """The ground that every sketch shows, in m."""

    left: float
    bottom: float
    right: float
    top: float


def draw_stages(canvas: Canvas, results: Sequence[StageResult]) -> None:
    """All to one scale. Of many lifts a dozen are shown, with the worst among them."""
    stages = list(_stages(results))
    if not stages:
        return
    worst = min(stages, key=lambda stage: stage.rank)
    shown = _chosen(stages)
    rows = math.ceil(len(shown) / _ACROSS)
    across = max(math.ceil(len(shown) / rows), 4)
    view, width = _view(shown), INNER_WIDTH / across
    scale = min(
        (width - 3 * _MARGIN) / (view.right - view.left), _TALLEST / (view.top - view.bottom)
    )
    words = 3 * LINE_HEIGHT + _MARGIN
    height = (view.top - view.bottom) * scale + words + 3 * _MARGIN
    axes = canvas.sheet(rows * height)
    for k, stage in enumerate(shown):
        x, y = k % across * width, (rows - 1 - k // across) * height
        _sketch(axes, stage, view, scale, (x + 1.5 * _MARGIN, y + words + _MARGIN))
        for line, (text, fails) in enumerate(_caption(stage)):
            style: dict[str, Any] = {"color": CRITICAL, "weight": "bold"} if fails else {}
            place = x + 1.5 * _MARGIN, y + words - (line + 0.7) * LINE_HEIGHT
            axes.text(*place, text, size=SIZE - 0.5, **style)
        if stage is worst:
            corner = x + 2 * _MARGIN, y + words + 1.5 * _MARGIN
            axes.text(*corner, "worst", size=SIZE - 0.5, bbox=BACKING)
            size = width - 0.4 * _MARGIN, height - _MARGIN
            axes.add_artist(Rectangle((x + 0.01, y + 0.02), *size, fill=False, linewidth=1.0))
    keys = [(Line2D([], [], **_NAILS), "Nails in place"), (Line2D([], [], **_WHOLE), "Worst slip")]
    if any(each.is_open for each in results):
        keys.append((Line2D([], [], **_OPEN), "Worst slip of the open lift"))
    canvas.legend(keys, 3)
    if len(shown) < len(stages):
        hidden = sum(stage.falls_short for stage in stages) - sum(s.falls_short for s in shown)
        more = f" Of the others, {hidden} fall short too." if hidden else ""
        said = f"{len(shown)} of the {len(stages)} lifts are shown, with the worst among them."
        canvas.text(said + more, size=SIZE)


def _stages(results: Sequence[StageResult]) -> Iterator[_Stage]:
    for number in sorted({each.lift.number for each in results}):
        own = [each for each in results if each.lift.number == number]
        kinds = ([each for each in own if each.is_open == is_open] for is_open in (False, True))
        yield _Stage(own[0].lift, [min(k, key=lambda each: each.check.rank) for k in kinds if k])


def _chosen(stages: Sequence[_Stage]) -> list[_Stage]:
    """The worst of each kind, the first and the last, and then those that fill the widest gaps."""
    chosen = {0, len(stages) - 1}
    for is_open in (False, True):
        margins = [
            (each.check.rank, k)
            for k, stage in enumerate(stages)
            for each in stage.results
            if each.is_open == is_open
        ]
        chosen |= {k for _, k in sorted(margins)[:1]}
    while len(chosen) < min(len(stages), MOST_SKETCHES):
        chosen.add(max(range(len(stages)), key=lambda k: min(abs(k - each) for each in chosen)))
    return [stages[k] for k in sorted(chosen)]


def _view(stages: Sequence[_Stage]) -> _View:
    """A slip that reaches far from the wall is cut short."""
    last = stages[-1].lift.section
    (x, y), height = last.toe, last.height
    back = max([last.crest[0], *(nail.tip[0] for nail in last.nails)])
    points = [point for stage in stages for each in stage.results for point in each.slip.from_toe]
    xs, ys = zip(*points, last.toe, last.crest, *(nail.tip for nail in last.nails), strict=True)
    left = max(min(*xs, x - 0.15 * height), x - 0.8 * height) - 0.05 * height
    right = min(max(xs), back + height) + 0.08 * height
    top = max(level for _, level in last.ground.between(x, right))
    return _View(left, max(min(ys), y - 0.6 * height) - 0.08 * height, right, top + 0.02 * height)


def _sketch(axes: Axes, stage: _Stage, view: _View, scale: float, corner: Point) -> None:
    section = stage.lift.section

    def placed(points: Sequence[Point]) -> Any:
        inches = (np.array(points) - (view.left, view.bottom)) * scale
        if section.frame.direction < 0:
            inches[:, 0] = (view.right - view.left) * scale - inches[:, 0]
        return inches + corner

    def draw(lines: Sequence[Sequence[Point]], **style: Any) -> None:
        inside = shapely.clip_by_rect(shapely.MultiLineString(list(lines)), *view)
        parts = [list(part.coords) for part in shapely.get_parts(inside)]
        axes.add_artist(Line2D(*placed(joined(parts)).T, **style))

    ground = [
        (x, min(max(y, view.bottom), view.top))
        for x, y in section.ground.between(view.left, view.right)
    ]
    outline = [*ground, (view.right, view.bottom), (view.left, view.bottom)]
    axes.add_artist(Polygon(placed(outline), facecolor=SOIL_COLOURS[0], linewidth=0))
    draw([ground], color="black", linewidth=0.7)
    draw([(nail.head, nail.tip) for nail in section.nails], **_NAILS)
    for each in stage.results:
        if len(each.slip.from_toe) > 1:
            draw([each.slip.from_toe], **(_OPEN if each.is_open else _WHOLE))


def _caption(stage: _Stage) -> Iterator[tuple[str, bool]]:
    """Each line, and whether it tells of a failure."""
    section = stage.lift.section
    yield f"Lift {stage.lift.number}: {LENGTH.show(section.height, section.units, 3)}", False
    for each in stage.results:
        check, value = each.check, factor(each.slip.fs) if each.slip.fs < math.inf else "no slip"
        text = f"{'Open' if each.is_open else 'F ='} {value}"
        # The stages of a wall on piles are only advisory.
        words = " not met" if check.advisory and not check.passed else _WORDS[check.verdict]
        yield text + words, not check.passed
