"""A true-scale drawing of the section, on which slip surfaces can be laid.

It takes points in the wall's own coordinates, and draws them in the file's.
"""

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
import shapely
from matplotlib.artist import Artist
from matplotlib.lines import Line2D
from matplotlib.patches import Patch, PathPatch
from matplotlib.path import Path

from snailpy.calculation.figures import at_least
from snailpy.calculation.verdicts import Verdict
from snailpy.formats.output.plain_text import factor
from snailpy.ground.shapes import soil_shapes
from snailpy.model.cross_section import CrossSection
from snailpy.model.geometry import Frame, Point, Polyline
from snailpy.model.loads import LineLoad, StripLoad
from snailpy.model.shapes import Shape, areas_of
from snailpy.model.soils import Soil
from snailpy.reports.plots.canvas import CRITICAL, INNER_WIDTH, SOIL_COLOURS, WATER, Canvas, Entry
from snailpy.reports.plots.captions import load_caption, soil_caption
from snailpy.stability.slips import NailForce, Slip
from snailpy.units import LENGTH, LINE_LOAD

_LOAD = "#6b4c9a"
_STRIP: dict[str, Any] = {"facecolor": "#ece6f4", "edgecolor": _LOAD, "hatch": "||||", "lw": 0.6}
# Colour and dash both tell the control, so that a grey print does too.
NAIL_STYLES: dict[str, dict[str, Any]] = {
    "punching": {"color": "#d97400", "linestyle": "-"},
    "pullout": {"color": "#00795a", "linestyle": (0, (5, 1))},
    "yield": {"color": "#1b2a8f", "linestyle": (0, (6, 1, 1, 1))},
    "none": {"color": "#666666", "linestyle": (0, (1, 1.2))},
}
# By the verdict: its words, and the colours of the text and its box.
_FLAGS: dict[Verdict | None, tuple[str, str, str]] = {
    None: ("", "black", "white"),
    "pass": (": passes", "#00603f", "white"),
    "marginal": (": marginal", "#7a4a00", "white"),
    "not proved": (": NOT PROVED", "white", CRITICAL),
    "fail": (": FAILS", "white", CRITICAL),
}
_LABEL_HEIGHT = 0.14  # inches
_LETTER_WIDTH = 0.06
_LOAD_HEIGHT = 0.28
_HEADROOM = 0.75


class SectionDrawing:
    """Draws ground, soils, water and loads, wide enough to hold the given points too.

    `room` is left clear in front and behind, in inches, for notes. Whoever asks for it calls
    `name_soils` once the notes are placed.
    """

    def __init__(
        self,
        canvas: Canvas,
        section: CrossSection,
        shown: Iterable[Point],
        tallest: float = 4.6,
        room: tuple[float, float] | None = None,
    ) -> None:
        self.canvas, self.section = canvas, section
        self.size = LENGTH.size(section.units)
        self.keys: list[Entry] = []
        self.descriptions: list[Entry] = []
        points = [*shown, section.toe, section.crest, *(nail.tip for nail in section.nails)]
        self._frame(points, tallest, room)
        self.ground = section.ground.between(self.left, self.right)
        self.box = (self.left, self.bottom, self.right, self.top)
        self._soils()
        if room is None and len(section.soils) > 1:
            self.name_soils([])
        self._water()
        self._loads()
        self._other_forces()
        self._obstacles()
        self.line(self.ground, color="black", linewidth=1.1, zorder=4)
        nailed = {nail.face for nail in section.nails} or {0}
        for number in sorted(nailed):
            self.line(section.faces[number].points, color="black", linewidth=2.6, zorder=6)

    def _frame(self, points: list[Point], tallest: float, room: tuple[float, float] | None) -> None:
        section, water = self.section, self.section.water
        xs, ys = zip(*points, strict=True)
        span = max(max(xs) - min(xs), section.height)
        left, right = min(xs) - 0.12 * span, max(xs) + 0.07 * span
        left = min([left, *(max(load.left, -span) - 0.03 * span for load in section.loads)])
        if room:
            across = (max(xs) - min(xs)) / (INNER_WIDTH - sum(room))
            per_inch = max(
                across, (max(ys) - min(ys) + 0.15 * section.height) / (tallest - _HEADROOM)
            )
            left, right = min(xs) - room[0] * per_inch, max(xs) + room[1] * per_inch
        profile = [y for _, y in section.ground.between(left, right)]
        pond = water.table.between(left, right) if water.table and not water.drained else []
        top = max(*ys, *profile, *(min(y, 2 * section.height) for _, y in pond))
        bottom = min(*ys, *profile) - 0.15 * section.height
        self.per_inch = max((right - left) / INNER_WIDTH, (top - bottom) / (tallest - _HEADROOM))
        if room:
            left, right = min(xs) - room[0] * self.per_inch, max(xs) + room[1] * self.per_inch
        spare = self.per_inch * INNER_WIDTH - (right - left)
        self.left, self.right = left - 0.35 * spare, right + 0.65 * spare
        self.top = top + _HEADROOM * self.per_inch
        self.bottom = min(bottom, self.top - 1.9 * self.per_inch)
        self.axes = axes = self.canvas.axes((self.top - self.bottom) / self.per_inch, below=0.45)
        across, up = self.scaled([(self.left, self.bottom), (self.right, self.top)])
        axes.set_xlim(min(across), max(across))
        axes.set_ylim(*up)
        axes.ticklabel_format(useOffset=False, style="plain")
        unit, surveyed = LENGTH.symbol(section.units), section.frame != Frame()
        axes.set_xlabel(f"Offset ({unit})" if surveyed else f"Distance behind the toe ({unit})")
        axes.set_ylabel(f"Elevation ({unit})" if surveyed else f"Height ({unit})")

    def scaled(self, points: Iterable[Sequence[float]]) -> Any:
        """The xs and the ys, as the axes have them."""
        frame = self.section.frame
        return (
            np.array(list(points), dtype=float).reshape(-1, 2) * (frame.direction, 1) + frame.toe
        ).T / self.size

    def _spot(self, point: Point) -> Point:
        (x,), (y,) = self.scaled([point])
        return x, y

    def line(self, points: Sequence[Point], key: str = "", **style: Any) -> None:
        (drawn,) = self.axes.plot(*self.scaled(points), **style)
        if key:
            self.keys.append((drawn, key))

    def label(self, point: Point, text: str, ha: str = "center", **style: Any) -> None:
        """`ha` is for a wall that faces left."""
        if self.section.frame.direction < 0:
            ha = {"left": "right", "right": "left"}.get(ha, ha)
        self.axes.text(*self._spot(point), text, ha=ha, zorder=9, **style)

    def arrow(self, tail: Point, head: Point, colour: str = _LOAD, **style: Any) -> None:
        props = {"arrowstyle": "-|>", "color": colour, "shrinkA": 0, "shrinkB": 0} | style
        self.axes.annotate("", self._spot(head), self._spot(tail), arrowprops=props, zorder=8)

    def fill(self, shape: Shape, **style: Any) -> None:
        """Holes stay open."""
        for part in shapely.get_parts(areas_of(shapely.normalize(shape))):
            rings = (part.exterior, *part.interiors)
            paths = (Path(self.scaled(ring.coords).T, closed=True) for ring in rings)
            self.axes.add_patch(PathPatch(Path.make_compound_path(*paths), **style))

    def _soils(self) -> None:
        self._shapes = shapes = soil_shapes(self.section, self.box)
        for soil, colour in zip(self.section.soils, _colours(self.section.soils), strict=True):
            style: dict[str, Any] = {"facecolor": colour, "edgecolor": "#8a7f6a", "linewidth": 0.5}
            self.fill(shapes[soil.name], **style)
            self.descriptions.append((Patch(**style), soil_caption(soil, self.section)))

    def name_soils(self, taken: list[Shape]) -> None:
        """Clear of these places."""
        for soil, colour in zip(self.section.soils, _colours(self.section.soils), strict=True):
            name = soil.label if len(soil.label) <= 18 else f"{soil.label[:17]}…"
            if spot := self._spot_in(self._shapes[soil.name], len(name), taken):
                box = {"facecolor": colour, "edgecolor": "none", "pad": 0.3}
                self.label(spot, name, va="center", size=7, bbox=box)

    def _spot_in(self, shape: Shape, letters: int, taken: list[Shape]) -> Point | None:
        """A place for a soil's name, as far back as is free."""
        gap, half = _LABEL_HEIGHT * self.per_inch, letters * _LETTER_WIDTH * self.per_inch / 2
        if shape.is_empty:
            return None
        left, _, right, _ = shape.bounds
        furthest = (
            max(right - half - gap, (left + right) / 2)
            if right >= self.right
            else (left + right) / 2
        )
        for x in np.arange(min(furthest, self.right - half), self.left + half, -1.4 * gap).tolist():
            cuts = shapely.get_parts(shape & shapely.LineString([(x, self.bottom), (x, self.top)]))
            cut = max(cuts, key=lambda each: each.length, default=None)
            if cut is not None and cut.length > 0.25 * gap:
                middle = cut.centroid.y
                for shift in (0, 1.5, -1.5) if cut.length > 4 * gap else (0,):
                    y = middle + shift * gap
                    room = shapely.box(x - half, y - gap / 4, x + half, y + gap / 4).buffer(gap / 4)
                    if not any(room.intersects(other) for other in taken):
                        taken.append(room)
                        return x, y
        return None

    def _under(self, line: Sequence[Point]) -> Shape:
        floor = min(self.bottom, *(y for _, y in line)) - 1
        polygon = shapely.Polygon([*line, (self.right, floor), (self.left, floor)])
        return areas_of(shapely.make_valid(polygon))

    def _water(self) -> None:
        water = self.section.water
        style: dict[str, Any] = {"color": WATER, "linewidth": 1.1, "zorder": 3}
        if water.table:
            table = water.table.between(self.left, self.right)
            if water.drained:
                table = _lower_of(water.table, self.section.ground, self.left, self.right)
            else:
                self.fill(self._under(table) - self._under(self.ground), color="#cfe5f7", lw=0)
            self.line(table, "Water table", linestyle="-.", **style)
        for layer in self.section.layers:
            if layer.water:
                line, key = (
                    layer.water.between(self.left, self.right),
                    f"Head in {layer.soil.label}",
                )
                self.line(line, key[:26], linestyle=(0, (1, 1.5)), **style)

    def _loads(self) -> None:
        section, height = self.section, _LOAD_HEIGHT * self.per_inch
        strips = [load for load in section.loads if isinstance(load, StripLoad)]
        greatest = self._surcharge([load for load in strips if load.level is None])
        for load in section.loads:
            handle: Artist = Patch(**_STRIP)
            if isinstance(load, LineLoad):
                y = section.ground.height_at(load.x) if load.level is None else load.level
                self.arrow((load.x, y + 1.5 * height), (load.x, y), linewidth=1.6)
                handle = Line2D([], [], color=_LOAD, marker="v", linestyle="none")
            elif load.level is not None:
                scale = height / (max(greatest, load.left_pressure, load.right_pressure) or 1)
                ends = (load.left, load.left_pressure), (load.right, load.right_pressure)
                top = [(x, load.level + scale * pressure) for x, pressure in ends]
                outline = [(load.right, load.level), (load.left, load.level), *top]
                self.axes.fill(*self.scaled(outline), zorder=4, **_STRIP)
            self.descriptions.append((handle, load_caption(load, section)))

    def _surcharge(self, loads: list[StripLoad]) -> float:
        """Draw the strips on the surface as one, and give their greatest pressure."""
        cuts = sorted({x for x, _ in self.ground} | {x for s in loads for x in (s.left, s.right)})
        # Just inside each stretch, so that a step in the ground or the load is drawn as one.
        nudge = 1e-7 * self.per_inch
        xs = [x + side for x in cuts if self.left <= x <= self.right for side in (-nudge, nudge)]
        total = np.array([sum(s.pressure_at(x) for s in loads if s.left < x < s.right) for x in xs])
        if total.max() > 0:
            base = np.array([self.section.ground.height_at(x) for x in xs])
            top = base + total / total.max() * _LOAD_HEIGHT * self.per_inch
            lower, upper = (self.scaled(zip(xs, ys, strict=True)) for ys in (base, top))
            self.axes.fill_between(lower[0], lower[1], upper[1], zorder=2, **_STRIP)
        return float(total.max())

    def _other_forces(self) -> None:
        section, name = self.section, self.section.wording.name
        if section.wall_force:
            face = section.faces[0]
            x, y = face.point_at(face.foot[1] + 0.04 * face.height)
            ends = [(x - 0.55 * self.per_inch, y), (x, y)]
            tail, head = ends if section.wall_force > 0 else ends[::-1]
            self.arrow(tail, head)
            force = f"{name('wall_force')} = {LINE_LOAD.show(section.wall_force, section.units)}"
            handle = Line2D([], [], color=_LOAD, marker=">")
            self.descriptions.append((handle, f"Force on the wall:  {force}"))
        if section.earthquake.kh:
            kh = f"{name('earthquake.kh').removeprefix('earthquake.')} = {section.earthquake.kh:g}"
            text = f"Earthquake:  {kh},  {section.wording.vertical(section.earthquake)}"
            self.descriptions.append((Patch(visible=False), text))

    def _obstacles(self) -> None:
        x, style = (
            self.section.right_of_way,
            dict[str, Any](color="#444444", linewidth=0.8, zorder=3),
        )
        if x is not None and self.left < x < self.right:
            ends = [(x, self.bottom), (x, self.section.ground.height_at(x) + 0.4 * self.per_inch)]
            self.line(ends, "Right of way", linestyle=(0, (8, 2, 1, 2, 1, 2)), **style)
        for zone in self.section.keep_out:
            (patch,) = self.axes.fill(*self.scaled(zone.outline), fill=False, hatch="xxxx", **style)
            self.keys.append((patch, f"No nails: {zone.name}"[:26]))

    def nails(self, forces: Sequence[NailForce] | None) -> None:
        """Draw the nails, marked by their control if `forces` is given."""
        rows = self.section.nails
        width = 1.6 if len(rows) <= 15 else 1.0
        keyed: set[str] = set()
        last_label = np.inf
        for k, nail in enumerate(rows):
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
            (x, y), face = nail.head, self.section.faces[nail.face]
            if last_label - y >= 0.8 * _LABEL_HEIGHT * self.per_inch:
                last_label, leans = y, face.crest[0] - face.foot[0] > 0.58 * face.height
                lifted = y + 0.07 * self.per_inch if leans else y
                spot = (x - 0.06 * self.per_inch, max(lifted, face.foot[1] + 0.06 * self.per_inch))
                self.label(spot, str(nail.level), ha="right", va="center", size=6.5)

    def flag(self, slip: Slip, verdict: Verdict | None = None, proved: float | None = None) -> None:
        """F in the clear band at the top, with any verdict in words, and a leader to the slip."""
        words, ink, paper = _FLAGS[verdict]
        bounds = factor(slip.fs) if proved is None else f"{factor(slip.fs)} {at_least(proved)}"
        point, text = slip.from_toe[-1], f"F = {bounds}{words}"
        margin, colour = (
            (0.15 + 0.05 * len(text)) * self.per_inch,
            ink if paper == "white" else paper,
        )
        x = min(max(point[0], self.left + margin), self.right - margin)
        self.axes.annotate(
            text,
            self._spot(point),
            self._spot((x, self.top - 0.2 * self.per_inch)),
            ha="center",
            va="center",
            color=ink,
            size=10,
            weight="bold",
            zorder=10,
            bbox={"boxstyle": "round,pad=0.25", "facecolor": paper, "edgecolor": colour},
            arrowprops={"arrowstyle": "-", "color": colour, "linestyle": ":", "shrinkB": 0},
        )

    def legend(self, columns: int, brief: bool) -> None:
        """A brief one leaves out the soils and loads."""
        self.canvas.legend(self.keys, columns)
        self.canvas.legend([] if brief else self.descriptions, 1)


def _colours(soils: Sequence[Soil]) -> list[str]:
    """By each soil's place in the file, unless that would give two here the same colour."""
    places = [(soil.place or 0) % len(SOIL_COLOURS) for soil in soils]
    if len(set(places)) < len(places):
        places = [k % len(SOIL_COLOURS) for k in range(len(soils))]
    return [SOIL_COLOURS[place] for place in places]


def _lower_of(first: Polyline, second: Polyline, left: float, right: float) -> list[Point]:
    corners = [x for line in (first, second) for x, _ in line.between(left, right)]
    xs = sorted({*np.linspace(left, right, 400).tolist(), *corners, *(x - 1e-6 for x in corners)})
    return [(x, min(first.height_at(x), second.height_at(x))) for x in xs]
