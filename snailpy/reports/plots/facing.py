"""The facing at a nail head, in section and to scale."""

import math
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np
import shapely
from matplotlib.lines import Line2D
from matplotlib.patches import Polygon

from snailpy.model.cross_section import CrossSection
from snailpy.model.facing import Concrete, Facing, Studs
from snailpy.model.geometry import Point
from snailpy.model.nails import Nail
from snailpy.model.shapes import Shape
from snailpy.reports.plots.canvas import INNER_WIDTH, SOIL_COLOURS, Canvas
from snailpy.reports.plots.dimensioned import bar_text
from snailpy.reports.plots.drafting import DIMENSION, LINE_HEIGHT, SIZE, THIN, joined, spread
from snailpy.units import CONCRETE_STRESS, DIAMETER, MESH_AREA, STEEL_AREA, STEEL_STRESS, rounded

_TALL, _WIDEST, _BAND = 1.9, 2.6, 0.32  # inches: the detail, and the dimensions above it
_STEEL: dict[str, Any] = {"facecolor": "#3a3a3a", "linewidth": 0}
_OUTLINED: dict[str, Any] = {"edgecolor": "black", "linewidth": 0.6}


class _Note(NamedTuple):
    text: str
    point: Point


def draw_facing(canvas: Canvas, section: CrossSection) -> None:
    """At the row with the largest bar. Nothing is drawn without a facing and nails."""
    if not (section.facing and section.nails):
        return
    nail = max(section.nails, key=lambda each: each.bar_diameter)
    detail = _Detail(canvas, section, section.facing, nail)
    detail.draw()
    guessed = (
        "The nut's size" if section.facing.plate_thickness else "The plate's thickness, the nut"
    )
    canvas.text(
        f"Row {nail.level}, to scale, with the face drawn upright. {guessed} and the steel's place "
        "in each coat are not inputs, and are only indicated.",
        size=7,
        color="#555555",
    )


class _Detail:
    """x runs into the ground from the back of the shotcrete, and y up from the plate's middle."""

    def __init__(self, canvas: Canvas, section: CrossSection, facing: Facing, nail: Nail) -> None:
        self.facing, self.nail, self.units = facing, nail, section.units
        face = section.faces[nail.face]
        batter = math.atan2(face.crest[0] - face.foot[0], face.height)
        self.dip = math.radians(nail.inclination) - batter
        self.plate = facing.plate_thickness or 0.7 * nail.bar_diameter
        self.surface = -facing.initial.thickness
        self.outer = self.surface - (facing.final.thickness if facing.final else 0.0)
        studs = facing.studs
        projecting = max(3 * nail.bar_diameter, studs.length if studs else 0.0)
        self.front = min(self.outer, self.surface - self.plate - projecting)
        widest = max(facing.plate_width, nail.hole_diameter, studs.spacing if studs else 0.0)
        self.half, self.back = 1.15 * widest, 1.3 * widest
        self.scale = min(_TALL / (2 * self.half), _WIDEST / (self.back - self.front))
        self.axes = canvas.sheet(_TALL + _BAND + 0.05)
        self.origin = np.array([0.75 - self.front * self.scale, _TALL / 2 + 0.03])

    def _placed(self, points: Sequence[Point]) -> Any:
        return np.array(points) * self.scale + self.origin

    def _fill(self, shape: Shape, **style: Any) -> None:
        inside = shapely.clip_by_rect(shape, 2 * self.front, -self.half, self.back, self.half)
        for part in shapely.get_parts(inside):
            self.axes.add_artist(Polygon(self._placed(part.exterior.coords), **style))

    def _line(self, inches: Any, **style: Any) -> None:
        self.axes.add_artist(Line2D(*np.array(inches).T, **style))

    def _on_the_nail(self, x: float, above: float = 0.0) -> Point:
        return x, above - (x - self.surface) * math.tan(self.dip)

    def _rod(self, start: float, end: float, diameter: float) -> Shape:
        axis = shapely.LineString([self._on_the_nail(start), self._on_the_nail(end)])
        return axis.buffer(diameter / 2, cap_style="flat")

    def _size(self, value: float) -> str:
        return DIAMETER.show(value, self.units)

    def draw(self) -> None:
        facing = self.facing
        ground = shapely.box(0, -self.half, self.back, self.half)
        self._fill(ground, facecolor=SOIL_COLOURS[0], linewidth=0)
        hole = self._rod(self.front, 2 * self.back, self.nail.hole_diameter) & ground
        self._fill(hole, facecolor="#f4f4f4", hatch="....", edgecolor="#777777", linewidth=0.5)
        notes = list(self._coat("Shotcrete", facing.initial, self.surface, 0.0, 1))
        if facing.final:
            notes += self._coat("Final facing", facing.final, self.outer, self.surface, -1)
        notes += self._head()
        if facing.studs:
            notes.append(self._studs(facing.studs))
        self._dimensions()
        self._write(notes)

    def _coat(
        self, name: str, coat: Concrete, left: float, right: float, side: int
    ) -> Iterator[_Note]:
        """Its notes point above the nail if `side` is 1, and below it if -1."""
        half, middle, units = self.half, (left + right) / 2, self.units
        colour = "#cfcfcf" if side > 0 else "#e9e9e9"
        self._fill(shapely.box(left, -half, right, half), facecolor=colour, **_OUTLINED)
        strength = CONCRETE_STRESS.show(coat.strength, units)
        text = f"{name}, {self._size(coat.thickness)} thick, f′c = {strength}"
        yield _Note(text, ((middle + right) / 2, side * 0.93 * half))
        mesh = self._placed([(middle, -half), (middle, half)])
        self._line(mesh, color="black", linewidth=0.9, linestyle=(0, (5, 1.5)))
        area, steel = (
            MESH_AREA.show(coat.mesh, units, 3),
            STEEL_STRESS.show(coat.steel_yield, units),
        )
        yield _Note(
            f"Mesh, {area.replace('2/', '²/')} each way, fy = {steel}", (middle, side * 0.8 * half)
        )
        if coat.head_bars:
            x, reach = middle - 0.14 * coat.thickness, 0.72 * half
            self._line(self._placed([(x, -reach), (x, reach)]), color="black", linewidth=1.7)
            area = STEEL_AREA.show(coat.head_bars, units, 3).removesuffix("2")
            yield _Note(f"Bars at the head, {area}² each way", (x, side * 0.66 * half))

    def _head(self) -> Iterator[_Note]:
        nail, half, bar = self.nail, self.facing.plate_width / 2, self.nail.bar_diameter
        front = self.surface - self.plate
        self._fill(self._rod(front - 2.4 * bar, 2 * self.back, bar), **_STEEL, zorder=3)
        nut = self._rod(front - 1.6 * bar, front + bar, 1.8 * bar)
        nut &= shapely.box(2 * self.front, -self.half, front, self.half)
        self._fill(nut, facecolor="#8c8c8c", zorder=3, **_OUTLINED)
        self._fill(shapely.box(front, -half, self.surface, half), **_STEEL, zorder=3)
        sides = [self.facing.plate_width] * 2 + list(filter(None, [self.facing.plate_thickness]))
        sizes = " × ".join(rounded(DIAMETER.from_si(each, self.units)) for each in sides)
        text = f"Bearing plate, {sizes} {DIAMETER.symbol(self.units)}, and nut"
        yield _Note(text, (self.surface, 0.85 * half))
        steel, dip = STEEL_STRESS.show(nail.yield_stress, self.units), rounded(nail.inclination, 3)
        text = f"Bar {bar_text(nail, self.units)}, fy = {steel}, dip {dip}°"
        yield _Note(text, self._on_the_nail(0.45 * self.back))
        text = f"Grouted hole, Ø{self._size(nail.hole_diameter)}"
        yield _Note(text, self._on_the_nail(0.45 * self.back, -0.36 * nail.hole_diameter))

    def _studs(self, studs: Studs) -> _Note:
        root, shaft = self.surface - self.plate, studs.diameter / 2
        tip, head = root - studs.length, (studs.head_diameter or 2 * studs.diameter) / 2
        for y in (-studs.spacing / 2, studs.spacing / 2):
            stud: Shape = shapely.box(tip, y - shaft, root, y + shaft)
            stud |= shapely.box(tip, y - head, tip + studs.head_thickness, y + head)
            self._fill(stud, **_STEEL, zorder=3)
        size = f"Ø{self._size(studs.diameter)} × {self._size(studs.length)}"
        text = f"{studs.count} headed studs, {size}, {self._size(studs.spacing)} apart"
        return _Note(text, (root - 0.2 * studs.length, -studs.spacing / 2))

    def _dimensions(self) -> None:
        edges = sorted({self.outer, self.surface, 0.0})
        xs, tops = self._placed([(x, self.half) for x in edges]).T
        y = tops[0] + 0.12
        self._line([(x, y) for x in xs], **DIMENSION)
        extensions = [[(x, y - 0.09), (x, y + 0.04)] for x in xs]
        places = spread(((xs[1:] + xs[:-1]) / 2).tolist(), [0.6] * (len(xs) - 1), 0, INNER_WIDTH)
        for x, thickness in zip(places, np.diff(edges).tolist(), strict=True):
            self.axes.text(x, y + 0.05, self._size(thickness), ha="center", size=SIZE)
        studs = self.facing.studs
        spans = [studs.spacing, self.facing.plate_width] if studs else [self.facing.plate_width]
        for k, span in enumerate(spans):
            x, (edge, top) = (
                0.6 - 0.24 * k,
                self._placed([(self.surface - self.plate, span / 2)])[0],
            )
            ends = top - span * self.scale, top
            self._line([(x, end) for end in ends], **DIMENSION)
            extensions += [[(x - 0.04, end), (edge - 0.03, end)] for end in ends]
            middle = x - 0.08, sum(ends) / 2
            self.axes.text(
                *middle, self._size(span), ha="center", va="center", rotation=90, size=SIZE
            )
        self._line(joined(extensions), **THIN | {"zorder": 2})

    def _write(self, notes: Sequence[_Note]) -> None:
        points = self._placed([note.point for note in notes])
        x = self._placed([(self.back, 0.0)])[0, 0] + 0.35
        places = spread(points[:, 1].tolist(), [1.15 * LINE_HEIGHT] * len(notes), 0, _TALL + _BAND)
        leaders = []
        for note, (x0, y0), y in zip(notes, points, places, strict=True):
            leaders.append([(x0, y0), (x - 0.33, y0), (x - 0.12, y), (x - 0.04, y)])
            self.axes.text(x, y, note.text, va="center", size=SIZE)
        self._line(joined(leaders), **THIN)
        self._line(points, linestyle="none", marker="o", markersize=2, color="black", zorder=8)
