"""A whole wall from the front, with every nail; and its governing F from end to end."""

from collections.abc import Sequence
from itertools import groupby
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from snailpy.calculation.checks import Check
from snailpy.reports.plots.canvas import CRITICAL, INNER_WIDTH, SOIL_COLOURS, Canvas, Entry
from snailpy.units import LENGTH, System
from snailpy.whole_wall.quantities import bar_of
from snailpy.whole_wall.schedule import PlacedNail, Schedule, WallStretch

_MARKS = [("o", "#1b2a8f"), ("s", "#00795a"), ("^", "#b35c00"), ("D", "#8a1a86"), ("v", "#444444")]
_MARKS += [("P", "#006d8f"), ("X", "#7a5c00"), ("*", "#a01a3c")]
_LINES = [("o", "-"), ("s", "--"), ("^", "-."), ("D", ":"), ("v", "--"), ("P", "-.")]
_LETTER = 0.062  # inches
_TALLEST, _LOWEST = 2.6, 1.5
AS_SCHEDULED = "worst case as scheduled"  # which only some sections have, so it is not a line


class FactorAt(NamedTuple):
    """The governing F of one load case at one section. The station is in m."""

    station: float
    case: str
    check: Check


def draw_elevation(canvas: Canvas, schedule: Schedule) -> None:
    """Each stretch is a zone, named for the section whose layout it has."""
    units, stretches = schedule.units, schedule.stretches
    size = LENGTH.size(units)
    left, right = stretches[0].start, stretches[-1].end
    heights = [y for s in stretches for band in (*s.at_start, *s.at_end) for y in band]
    bottom, top = min(heights), max(heights)
    bottom, top = bottom - 0.06 * (top - bottom), top + 0.2 * (top - bottom)
    margin = 0.015 * (right - left)
    true_height = INNER_WIDTH * (top - bottom) / (right - left + 2 * margin)
    height = min(max(true_height, _LOWEST, 0.09 * max(n.row for n in schedule.nails)), _TALLEST)
    axes = canvas.axes(height, below=0.45)
    axes.set_xlim((left - margin) / size, (right + margin) / size)
    axes.set_ylim(bottom / size, top / size)
    _draw_zones(axes, stretches, size, top, INNER_WIDTH / (right - left))
    columns = len({nail.station for nail in schedule.nails})
    keys = _draw_nails(axes, schedule.nails, units, min(0.55 * 72 * INNER_WIDTH / columns, 3.2))
    axes.ticklabel_format(useOffset=False, style="plain")
    stretched = height / true_height
    scale = (
        "" if abs(stretched - 1) < 0.02 else f"; heights are drawn {stretched:.2g} times to scale"
    )
    axes.set_xlabel(f"Station ({LENGTH.symbol(units)}){scale}")
    axes.set_ylabel(f"Elevation ({LENGTH.symbol(units)})")
    canvas.legend(keys, 4)


def _draw_zones(
    axes: Axes, stretches: Sequence[WallStretch], size: float, top: float, inches_per_metre: float
) -> None:
    for number, (name, alike) in enumerate(groupby(stretches, lambda s: s.demanding.name)):
        zone = list(alike)
        for each in zone:
            for near, far in zip(each.at_start, each.at_end, strict=True):
                xs = np.array([each.start, each.end]) / size
                feet, crests = (np.array(pair) / size for pair in zip(near, far, strict=True))
                axes.fill_between(xs, feet, crests, color=SOIL_COLOURS[2 * (number % 2)], lw=0)
                axes.plot(xs, feet, xs, crests, color="black", linewidth=0.9)
        start, end = zone[0].start, zone[-1].end
        for x in (start, end):
            axes.axvline(x / size, color="#777777", linewidth=0.5, linestyle="--")
        letters = int((end - start) * inches_per_metre / _LETTER) - 1
        label = f"as {name}"
        if letters >= 6:
            shown = label if len(label) <= letters else f"{label[: letters - 1]}…"
            axes.annotate(
                shown,
                ((start + end) / 2 / size, top / size),
                (0, -3),
                textcoords="offset points",
                ha="center",
                va="top",
                size=7,
            )


def _draw_nails(axes: Axes, nails: Sequence[PlacedNail], units: System, dot: float) -> list[Entry]:
    size, keys = LENGTH.size(units), list[Entry]()

    def kind(nail: PlacedNail) -> tuple[float, str]:
        return -round(nail.like.length, 6), bar_of(nail.like, units)

    def places(some: Sequence[PlacedNail]) -> Any:
        return np.array([(nail.station, nail.elevation) for nail in some]).T / size

    kinds = [(key, list(alike)) for key, alike in groupby(sorted(nails, key=kind), kind)]
    for number, ((length, bar), alike) in enumerate(kinds):
        is_listed = number < len(_MARKS) - 1 or len(kinds) == len(_MARKS)
        marker, colour = _MARKS[min(number, len(_MARKS) - 1)]
        style: dict[str, Any] = {"marker": marker, "color": colour, "linestyle": "none", "mew": 0}
        axes.plot(*places(alike), ms=max(dot, 0.5), **style)
        if number < len(_MARKS):
            said = f"{LENGTH.show(-length, units)}, {bar}"[:30] if is_listed else "Shorter nails"
            keys.append((Line2D([], [], ms=4, **style), said))
    ring: dict[str, Any] = {"marker": "o", "mfc": "none", "mec": "black", "linestyle": "none"}
    tested = [nail for nail in nails if nail.is_tested]
    axes.plot(*places(tested), ms=max(2 * dot, 1.5), mew=0.5, **ring)
    return [*keys, (Line2D([], [], ms=6, mew=0.5, **ring), "Proof test")]


def draw_along_the_wall(canvas: Canvas, factors: Sequence[FactorAt], units: System) -> None:
    """A line for each load case, with its required F. One that falls short is ringed."""
    size, axes, keys = LENGTH.size(units), canvas.axes(1.45, below=0.45), list[Entry]()
    ceiling = 2 * max(each.check.required for each in factors)
    cases = list(dict.fromkeys(each.case for each in factors if each.case != AS_SCHEDULED))
    for number, case in enumerate(cases):
        own = sorted((each for each in factors if each.case == case), key=lambda f: f.station)
        xs, colour = [each.station / size for each in own], _MARKS[number % len(_MARKS)][1]
        marker, dashes = _LINES[number % len(_LINES)]
        style: dict[str, Any] = {"color": colour, "linestyle": dashes}
        shown = [min(each.check.factor, ceiling) for each in own]
        (line,) = axes.plot(
            xs, shown, marker=marker, ms=3.5 if len(xs) < 50 else 1.5, lw=1, **style
        )
        proved = [min(each.check.proved or each.check.factor, ceiling) for each in own]
        axes.fill_between(xs, proved, shown, color=colour, alpha=0.2, lw=0)
        axes.plot(xs, [each.check.required for each in own], lw=0.5, alpha=0.8, **style)
        keys.append((line, f"{case[:1].upper()}{case[1:22]}: needs {own[0].check.required:.3g}"))
    if any(each.check.proved for each in factors):
        keys.append((Patch(color="black", alpha=0.2, lw=0), "Down to the proved F"))
    if beside := [
        (f.station / size, min(f.check.factor, ceiling)) for f in factors if f.case == AS_SCHEDULED
    ]:
        (mark,) = axes.plot(*zip(*beside, strict=True), "x", ms=4.5, color="black")
        keys.append((mark, AS_SCHEDULED.capitalize()))
    if short := [
        (each.station / size, each.check.factor) for each in factors if not each.check.passed
    ]:
        (ring,) = axes.plot(*zip(*short, strict=True), "o", ms=9, mfc="none", mec=CRITICAL)
        keys.append((ring, "DOES NOT PASS"))
    axes.grid(color="#e4e4e4", linewidth=0.5)
    axes.ticklabel_format(useOffset=False, style="plain")
    axes.margins(x=0.015, y=0.12)
    capped = (
        f"; an F over {ceiling:.2g} is drawn at that"
        if any(f.check.factor > ceiling for f in factors)
        else ""
    )
    axes.set_xlabel(f"Station ({LENGTH.symbol(units)}); F is known only at the sections{capped}")
    axes.set_ylabel("Governing F")
    canvas.legend(keys, 3)
