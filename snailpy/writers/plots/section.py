"""A true-scale drawing of the section, on which slip surfaces can be laid."""

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
import shapely
from matplotlib.artist import Artist
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from snailpy.model.parts import Point
from snailpy.model.profiles import between, ground, height_at
from snailpy.model.results import NailForce
from snailpy.model.section import Section
from snailpy.model.shapes import soil_shapes, under
from snailpy.units import BOND_STRESS, LENGTH, LINE_LOAD, PRESSURE, UNIT_WEIGHT
from snailpy.writers.plots.canvas import INNER_WIDTH, Canvas

SOIL_COLOURS = ("#f1e3c0", "#d9c7a3", "#dde5c5", "#e8cfc0", "#cfd4d9", "#e6d9e8", "#c9dbd3")
WATER = "#1f77d0"
_LOAD = "#6b4c9a"
# Colour and dash both tell the control, so that a grey print does too.
NAIL_STYLES: dict[str, dict[str, Any]] = {
    "punching": {"color": "#d97400", "linestyle": "-"},
    "pullout": {"color": "#00795a", "linestyle": (0, (5, 1))},
    "yield": {"color": "#1b2a8f", "linestyle": (0, (6, 1, 1, 1))},
    "none": {"color": "#666666", "linestyle": (0, (1, 1.2))},
}
_LABEL_HEIGHT = 0.14  # inches
_LOAD_HEIGHT = 0.28
_HEADROOM = 0.75

Entry = tuple[Artist, str]


class SectionDrawing:
    """Draws ground, soils, water and loads, wide enough to hold the given points too."""

    def __init__(
        self, canvas: Canvas, section: Section, shown: Iterable[Point], tallest: float = 4.6
    ) -> None:
        self.canvas, self.section = canvas, section
        self.size = LENGTH.size(section.units)
        self.keys: list[Entry] = []
        self.descriptions: list[Entry] = []
        self._frame([*shown, (0.0, 0.0), section.crest, *(n.tip for n in section.levels)], tallest)
        self.ground = between(ground(section), self.left, self.right)
        self.box = (self.left, self.bottom, self.right, self.top)
        self._soils()
        self._water()
        self._loads()
        self.line(self.ground, color="black", linewidth=1.1, zorder=4)
        self.line([(0, 0), section.crest], color="black", linewidth=2.6, zorder=6)

    def _frame(self, points: list[Point], tallest: float) -> None:
        section = self.section
        xs, ys = zip(*points, strict=True)
        span = max(max(xs) - min(xs), section.height)
        left, right = min(xs) - 0.12 * span, max(xs) + 0.07 * span
        left = min([left, *(max(load.left, -span) - 0.03 * span for load in section.surcharges)])
        profile = [y for _, y in between(ground(section), left, right)]
        pond = [y for _, y in between(section.water, left, right)] if section.water else []
        top = max(*ys, *profile, *(min(y, 2 * section.height) for y in pond))
        bottom = min(*ys, *profile) - 0.15 * section.height
        self.per_inch = max((right - left) / INNER_WIDTH, (top - bottom) / (tallest - _HEADROOM))
        spare = self.per_inch * INNER_WIDTH - (right - left)
        self.left, self.right = left - 0.35 * spare, right + 0.65 * spare
        self.top = top + _HEADROOM * self.per_inch
        self.bottom = min(bottom, self.top - 1.9 * self.per_inch)
        self.axes = axes = self.canvas.axes((self.top - self.bottom) / self.per_inch, below=0.45)
        axes.set_xlim(self.left / self.size, self.right / self.size)
        axes.set_ylim(self.bottom / self.size, self.top / self.size)
        unit = LENGTH.symbol(section.units)
        axes.set_xlabel(f"Distance behind the toe ({unit})")
        axes.set_ylabel(f"Height ({unit})")

    def _scaled(self, points: Sequence[Point]) -> Any:
        return np.array(points, dtype=float).T / self.size

    def line(self, points: Sequence[Point], key: str = "", **style: Any) -> None:
        (drawn,) = self.axes.plot(*self._scaled(points), **style)
        if key:
            self.keys.append((drawn, key))

    def label(self, point: Point, text: str, **style: Any) -> None:
        self.axes.text(point[0] / self.size, point[1] / self.size, text, zorder=9, **style)

    def _fill(self, shape: Any, **style: Any) -> None:
        for part in shapely.get_parts(shape):
            if isinstance(part, shapely.Polygon) and not part.is_empty:
                self.axes.fill(*self._scaled(list(part.exterior.coords)), **style)  # type: ignore[arg-type]

    def _soils(self) -> None:
        units = self.section.units
        taken: list[Point] = []
        shapes = soil_shapes(self.section, self.box)
        for k, (soil, shape) in enumerate(zip(self.section.soils, shapes, strict=True), 1):
            colour = SOIL_COLOURS[(k - 1) % len(SOIL_COLOURS)]
            style: dict[str, Any] = {"facecolor": colour, "edgecolor": "#8a7f6a", "linewidth": 0.5}
            self._fill(shape, **style)
            text = (
                f"Soil {k}:  γ = {UNIT_WEIGHT.show(soil.unit_weight, units)},  "
                f"φ = {soil.friction_angle:.4g}°,  c = {PRESSURE.show(soil.cohesion, units)}"
            )
            if soil.bond is not None:
                text += f",  bond = {BOND_STRESS.show(soil.bond, units)}"
            self.descriptions.append((Patch(**style), text.replace("m3", "m³")))
            spot = self._spot_in(shape, taken)
            if spot and len(shapes) > 1:
                taken.append(spot)
                box = {"facecolor": colour, "edgecolor": "none", "pad": 0.3}
                self.label(spot, str(k), ha="center", va="center", size=7, bbox=box)

    def _spot_in(self, shape: Any, taken: list[Point]) -> Point | None:
        """A place for a soil's number, as near the right edge as is free."""
        gap = _LABEL_HEIGHT * self.per_inch
        for x in np.arange(self.right - gap, self.left, -1.4 * gap).tolist():
            cut = shape & shapely.LineString([(x, self.bottom), (x, self.top)])
            if cut.length > 0.25 * gap:
                y = cut.centroid.y
                if all(abs(x - a) > 1.3 * gap or abs(y - b) > gap for a, b in taken):
                    return x, y
        return None

    def _water(self) -> None:
        if self.section.water:
            table = between(self.section.water, self.left, self.right)
            self._fill(
                under(table, self.box) - under(self.ground, self.box), color="#cfe5f7", linewidth=0
            )
            self.line(table, "Water table", color=WATER, linewidth=1.1, linestyle="-.", zorder=3)

    def _loads(self) -> None:
        section, units = self.section, self.section.units
        loads = section.surcharges
        cuts = sorted({x for x, _ in self.ground} | {x for s in loads for x in (s.left, s.right)})
        cuts = [x for x in cuts if self.left <= x <= self.right]
        # Just inside each stretch, so that a step in the ground or the load is drawn as one.
        nudge = 1e-7 * self.per_inch
        xs = np.array([x + side for x in cuts for side in (-nudge, nudge)])
        pressures = [
            np.interp(xs, (s.left, s.right), (s.left_pressure, s.right_pressure), left=0, right=0)
            for s in loads
        ]
        total = np.sum(pressures, axis=0)
        style: dict[str, Any] = {"facecolor": "#ece6f4", "edgecolor": _LOAD, "hatch": "||||"}
        if loads and total.max() > 0:
            base = np.array([height_at(self.ground, x) for x in xs])
            top = base + total / total.max() * _LOAD_HEIGHT * self.per_inch
            scaled = (each / self.size for each in (xs, base, top))
            self.axes.fill_between(*scaled, linewidth=0.6, zorder=2, **style)
        for load in loads:
            ends = dict.fromkeys(
                PRESSURE.show(each, units) for each in (load.left_pressure, load.right_pressure)
            )
            place = f"x = {LENGTH.show(load.left, units)} to {LENGTH.show(load.right, units)}"
            text = f"Surcharge:  {' to '.join(ends)},  {place}"
            self.descriptions.append((Patch(linewidth=0.6, **style), text))
        if section.wall_force:
            x, y = section.face_point(0.04 * section.height)
            ends_x = (x - 0.55 * self.per_inch, x)[:: 1 if section.wall_force > 0 else -1]
            tail, head = ((end / self.size, y / self.size) for end in ends_x)
            self.axes.annotate("", head, tail, arrowprops={"arrowstyle": "-|>", "color": _LOAD})
            text = f"Force on the wall:  PD = {LINE_LOAD.show(section.wall_force, units)}"
            self.descriptions.append((Line2D([], [], color=_LOAD, marker=">"), text))
        if section.kh:
            text = f"Earthquake:  KH = {section.kh:g},  PKH = {section.pkh:g}"
            self.descriptions.append((Patch(visible=False), text))

    def nails(self, forces: Sequence[NailForce] | None) -> None:
        """Draw the nails, marked by their control if `forces` is given."""
        levels = self.section.levels
        width = 1.6 if len(levels) <= 15 else 1.0
        keyed: set[str] = set()
        last_label = np.inf
        for k, nail in enumerate(levels):
            style: dict[str, Any] = {"color": "#444444"}
            key = "Nail"
            if forces:
                control = forces[k].control
                style = NAIL_STYLES[control]
                key = "Nail: not crossed" if control == "none" else f"Nail: {control} controls"
            bond_start = nail.point_at(nail.unbonded_length)
            shown = "" if key in keyed else key
            self.line([bond_start, nail.tip], shown, linewidth=width, zorder=5, **style)
            keyed.add(key)
            if nail.unbonded_length:
                shown = "" if "free" in keyed else "Unbonded length"
                self.line([nail.head, bond_start], shown, linewidth=0.6, color="black", zorder=5)
                keyed.add("free")
            x, y = nail.head
            if last_label - y >= 0.8 * _LABEL_HEIGHT * self.per_inch:
                last_label = y
                lift = 0.07 * self.per_inch * (self.section.batter > 30)
                spot = (x - 0.06 * self.per_inch, max(y + lift, 0.06 * self.per_inch))
                self.label(spot, str(nail.level), ha="right", va="center", size=6.5)

    def flag(self, point: Point, text: str, colour: str) -> None:
        """A label in the clear band at the top, with a leader down to `point`."""
        margin = 0.65 * self.per_inch
        x = min(max(point[0], self.left + margin), self.right - margin)
        self.axes.annotate(
            text,
            (point[0] / self.size, point[1] / self.size),
            (x / self.size, (self.top - 0.2 * self.per_inch) / self.size),
            ha="center",
            va="center",
            color=colour,
            size=10,
            weight="bold",
            zorder=10,
            bbox={"boxstyle": "round,pad=0.25", "facecolor": "white", "edgecolor": colour},
            arrowprops={"arrowstyle": "-", "color": colour, "linestyle": ":", "shrinkB": 0},
        )

    def legend(self, columns: int, brief: bool) -> None:
        """A brief one leaves out the soils and loads."""
        self.canvas.legend(self.keys, columns)
        self.canvas.legend([] if brief else self.descriptions, 1)
