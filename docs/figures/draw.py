"""Draw the manual's figures beside this file: python docs/figures/draw.py

They are sketches of the symbols, not results, except for the proof. Lengths are in m, from the toe.
"""

import math
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Arc, Polygon

import snailpy
from snailpy.reports.plots.canvas import figure_of
from snailpy.reports.plots.stress_field import draw_stress_field
from snailpy.stability.governing import governing

Point = tuple[float, float]

SAND, CLAY, LENS = "#f1e3c0", "#d9c7a3", "#cfdcb4"
RED, BLUE, GREEN, GREY = "#c1121f", "#1f77d0", "#1b6e3c", "#777777"


def sketch(across: Point, up: Point, width: float = 7.5) -> tuple[Figure, Axes]:
    """A blank drawing to scale, `width` inches wide."""
    figure = Figure(figsize=(width, width * (up[1] - up[0]) / (across[1] - across[0])))
    axes = figure.add_axes((0, 0, 1, 1), xlim=across, ylim=up, aspect="equal")
    axes.set_axis_off()
    return figure, axes


def line(axes: Axes, points: Sequence[Point], colour: str = "black", **style: Any) -> None:
    style.setdefault("lw", 1.2)
    axes.plot([x for x, _ in points], [y for _, y in points], color=colour, **style)


def fill(axes: Axes, points: Sequence[Point], colour: str, edge: str = "none") -> None:
    axes.add_patch(Polygon(points, facecolor=colour, edgecolor=edge, lw=1.2))


def label(axes: Axes, at: Point, text: str, colour: str = "black", align: str = "center") -> None:
    axes.text(*at, text, color=colour, ha=align, va="center")


def arrow(axes: Axes, tail: Point, head: Point, colour: str = "black", style: str = "-|>") -> None:
    shape = {"arrowstyle": style, "color": colour, "lw": 1.1, "shrinkA": 0, "shrinkB": 0}
    axes.annotate("", head, tail, arrowprops=shape)


def step(start: Point, degrees: float, length: float) -> Point:
    """The point at this bearing, anticlockwise from x."""
    turn = math.radians(degrees)
    return start[0] + length * math.cos(turn), start[1] + length * math.sin(turn)


def force(
    axes: Axes, tail: Point, degrees: float, length: float, name: str, colour: str = "black"
) -> None:
    """An arrow that is named past its head."""
    arrow(axes, tail, step(tail, degrees, length), colour)
    label(axes, step(tail, degrees, length + 0.3 + 0.07 * len(name)), name, colour)


def push(
    axes: Axes, head: Point, degrees: float, length: float, name: str, colour: str = "black"
) -> None:
    """An arrow that is named behind its tail."""
    arrow(axes, step(head, degrees, -length), head, colour)
    label(axes, step(head, degrees, -length - 0.3 - 0.05 * len(name)), name, colour)


def angle(axes: Axes, at: Point, degrees: float, radius: float, name: str) -> None:
    """Measured from the horizontal."""
    line(axes, [at, step(at, 0, 1.25 * radius)], GREY, lw=0.7)
    low, high = sorted((0.0, degrees))
    axes.add_patch(Arc(at, 2 * radius, 2 * radius, theta1=low, theta2=high, lw=0.7))
    label(axes, step(at, degrees / 2, radius + 0.15), name, align="left")


def bearing(start: Point, end: Point) -> float:
    return math.degrees(math.atan2(end[1] - start[1], end[0] - start[0]))


def between(start: Point, end: Point, share: float) -> Point:
    return start[0] + share * (end[0] - start[0]), start[1] + share * (end[1] - start[1])


def section() -> Figure:
    figure, axes = sketch((-5, 21), (-3.2, 11.8))
    ground = [(-5, 0), (0, 0), (1, 8), (6, 8), (9, 9), (21, 9)]
    clay_top = [(0.25, 2), (6, 2.4), (12, 3.4), (21, 2.8)]
    fill(axes, [*ground, (21, -3.2), (-5, -3.2)], SAND)
    fill(axes, [*ground[:2], *clay_top, (21, -3.2), (-5, -3.2)], CLAY)
    fill(axes, [(14, 0.2), (16, 1.3), (19.5, 1.1), (20.3, 0), (17, -0.7)], LENS, GREY)
    line(axes, clay_top, GREY)
    line(axes, ground, lw=1.8)
    line(axes, [(-5, -0.12), (0, -0.12), (4, 2.9), (9, 4.6), (21, 5.6)], BLUE, ls="--")
    for height in (6.8, 5.0, 3.2, 1.2):
        head = height / 8, height
        line(axes, [head, step(head, -15, 7)], GREEN, lw=1.8)
    angle(axes, (0.85, 6.8), -15, 3.4, "inclination")
    for x in np.linspace(10, 14, 6):
        arrow(axes, (x, 10.3), (x, 9))
    line(axes, [(10, 10.3), (14, 10.3)])
    arrow(axes, (18, 7.9), (18, 6.6))
    arrow(axes, (-1.6, 0), (-1.6, 8), style="<|-|>")
    line(axes, [(-2, 8), (0.7, 8)], GREY, lw=0.7)
    force(axes, (0, 0), 0, 2, "x", RED)
    force(axes, (0, 0), 90, 9.3, "y", RED)
    arrow(axes, (11.5, -1.8), (11.5, 4.8), BLUE, "<|-|>")
    axes.plot(11.5, -1.8, "o", color="black", ms=4)
    for at, text in (
        ((-2.1, 4), "H"),
        ((0, -0.7), "toe"),
        ((1.7, 8.5), "crest"),
        ((12, 10.8), "strip load"),
        ((18, 8.3), "buried line load"),
        ((12.5, 7), "first layer: γ, c, φ, τ"),
        ((4.5, -2.2), "second layer"),
        ((17.3, 0.35), "lens"),
        ((18, 2.4), "top of second layer"),
        ((11.5, -2.4), "(x, y)"),
    ):
        label(axes, at, text)
    label(axes, (17.5, 4.6), "water table, $y_w$", BLUE)
    label(axes, (11.2, 0.9), "$y_w - y$", BLUE, "right")
    return figure


def grid() -> Figure:
    figure, axes = sketch((-2.5, 22.5), (-1.7, 10.8))
    ground = [(-2.5, 0), (0, 0), (1, 8), (22.5, 8)]
    fill(axes, [*ground, (22.5, -1.7), (-2.5, -1.7)], SAND)
    line(axes, ground, lw=1.8)
    start, end = 1, 21
    for node in range(1, 11):
        x = start + node * (end - start) / 10
        axes.plot(x, 8, "v", color="black", ms=5)
        label(axes, (x, 8.65), str(node))
    for x, name in ((start, "start (LS)"), (end, "end (LN)")):
        line(axes, [(x, 9.1 if x == end else 8.2), (x, 9.7)], GREY)
        label(axes, (x, 10.1), name)
    label(axes, (11, 9.7), "nodes")
    xe, ye = 15, 8
    for i in range(1, 10):
        label(axes, (i * xe / 10, -0.6), str(i), GREY)
        label(axes, (14.2, (i - 1) * ye / 10), str(i - 1), GREY)
        for j in range(i):
            axes.plot(i * xe / 10, j * ye / 10, "o", color=GREY, ms=3)
    label(axes, (7.5, -1.25), "i, tenths across", GREY)
    label(axes, (14.8, 1.6), "j, tenths up", GREY, "left")
    line(axes, [(0, 0), (xe, ye)], RED, ls="--")
    corner = 0.7 * xe, 0.2 * ye
    line(axes, [(0, 0), corner, (xe, ye)], RED, lw=2)
    line(axes, [corner, (corner[0], ye)], RED, ls=":")
    axes.plot(*corner, "o", color=RED)
    label(axes, (6.3, 4.3), "the plane", RED)
    label(axes, (10.3, 7), "interwedge boundary", RED, "right")
    label(axes, (15.3, 7.3), "($x_e$, $y_e$)", align="left")
    label(axes, (15.5, 4.6), "in red: node 7,\nbreaking at i = 7, j = 2", RED, "left")
    label(axes, (-0.3, -0.6), "toe")
    return figure


def base_forces(axes: Axes, start: Point, end: Point, share: float) -> None:
    slope, at = bearing(start, end), between(start, end, share)
    push(axes, at, slope + 90, 1.4, "N + U", RED)
    force(axes, step(step(at, slope, 0.3), slope - 90, 0.3), slope, 1.2, "S", RED)


def wedges() -> Figure:
    figure, axes = sketch((-3, 18), (-1.4, 10.7))
    toe, corner, foot, node = (0, 0), (6, 2.6), (10.5, 2.6), (15.7, 8)
    fill(axes, [toe, corner, (6, 8), (0.8, 8)], SAND, "black")
    fill(axes, [foot, node, (10.5, 8)], SAND, "black")
    for centre, top in (((3.6, 5.6), (3.6, 8)), ((12.8, 7.1), (12.8, 8))):
        axes.plot(*centre, "o", color="black", ms=4)
        force(axes, centre, 270, 1.2, "W")
        force(axes, centre, 180, 0.8, "kh W")
        push(axes, top, 270, 1.1, "Q")
    base_forces(axes, toe, corner, 0.52)
    base_forces(axes, foot, node, 0.66)
    angle(axes, toe, bearing(toe, corner), 1.5, "θ")
    angle(axes, foot, bearing(foot, node), 0.9, "θ")
    for head, crossing in (((0.38, 3.8), (5.6, 2.43)), ((10.5, 4.6), (12.05, 4.2))):
        line(axes, [head, crossing], GREEN, ls=":")
        force(axes, crossing, -15, 1.7, "T", GREEN)
    push(axes, (6, 4.3), 180, 1.1, "U3", BLUE)
    push(axes, (10.5, 4.3), 0, 1.1, "U3", BLUE)
    arrow(axes, (6.3, 7.2), (6.3, 5.6), RED)
    arrow(axes, (10.2, 5.6), (10.2, 7.2), RED)
    label(axes, (6.5, 6.4), "m C3", RED, "left")
    label(axes, (10, 6.4), "m C3", RED, "right")
    push(axes, (0, 0.15), 0, 1.4, "PD")
    label(axes, (3.4, 10.1), "Lower wedge")
    label(axes, (13, 10.1), "Upper wedge")
    return figure


def capacity() -> Figure:
    length, head, bond, bar = 9, 80, math.pi * 0.15 * 100, 420e3 * math.pi * 0.025**2 / 4
    figure = Figure(figsize=(7, 3.6), layout="constrained")
    axes = figure.add_subplot(xlim=(0, length), ylim=(0, 330))
    s = np.linspace(0, length, 361)
    limits = [head + bond * s, np.full_like(s, bar), bond * (length - s)]
    for limit in limits:
        axes.plot(s, limit, color=GREY, ls="--", lw=1)
    axes.fill_between(s, np.min(limits, axis=0), color=SAND)
    axes.plot(s, np.min(limits, axis=0), color=RED, lw=2.2)
    label(axes, (1.45, 80), "punching:\nhead + bond in front")
    label(axes, (3.65, 180), "yield: the bar")
    label(axes, (6, 75), "pullout:\nbond behind")
    axes.set(xlabel="Distance s from the head to the slip surface (m)", ylabel="Capacity (kN)")
    axes.spines[["top", "right"]].set_visible(False)
    return figure


def one_slice() -> Figure:
    figure, axes = sketch((-1.5, 22.5), (-2, 10.6))
    centre, radius = (0.5, 9.5), math.hypot(0.5, 9.5)

    def base(x: float) -> Point:
        return x, centre[1] - math.sqrt(radius**2 - (x - centre[0]) ** 2)

    arc = [base(x) for x in np.linspace(0, 9, 60)]
    top = 7.0
    fill(axes, [*arc, (9, top), (0.7, top)], SAND)
    for x in range(1, 9):
        line(axes, [base(x), (x, top)], GREY, lw=0.5)
    fill(axes, [base(5), base(6), (6, top), (5, top)], CLAY, "black")
    line(axes, [(-1.5, 0), (0, 0), (0.7, top), (11, top)], lw=1.8)
    line(axes, [*arc, (9, top)], RED, lw=2)
    line(axes, [centre, base(3.5)], GREY, ls=":")
    axes.plot(*centre, "+", color="black")
    label(axes, (0.9, 9.7), "centre", align="left")
    label(axes, (9.2, 5.8), "crack", RED, "left")
    label(axes, (0, -0.6), "exit")

    left, right = (15.5, 1), (18.5, 3)
    fill(axes, [left, right, (18.5, 8.5), (15.5, 8.5)], CLAY, "black")
    base_forces(axes, left, right, 0.7)
    angle(axes, left, bearing(left, right), 0.9, "α")
    axes.plot(17.6, 6.4, "o", color="black", ms=4)
    force(axes, (17.6, 6.4), 270, 1.6, "W")
    force(axes, (17.6, 6.4), 180, 0.7, "kh W")
    push(axes, (17, 8.5), 270, 1.1, "load")
    push(axes, (15.5, 4), 22, 2.4, "Z", BLUE)
    push(axes, (18.5, 5.2), 202, 2.2, "", BLUE)
    label(axes, (20.7, 6.4), "Z − Q", BLUE)
    angle(axes, step((15.5, 4), 22, -2.4), 22, 1.3, "θ")
    return figure


def proof() -> Figure:
    section = snailpy.read(Path(__file__).parents[2] / "inputs" / "sand-cut.deck").model
    found = governing(section)
    field, shown = found.proof.stress_field, found.slip.from_toe
    return figure_of(lambda canvas: draw_stress_field(canvas, section, field, shown, 4.0))


FIGURES = {
    "proof": proof,
    "section": section,
    "grid": grid,
    "wedges": wedges,
    "capacity": capacity,
    "slice": one_slice,
}


def main() -> None:
    with matplotlib.rc_context({"font.size": 10}):
        for name, draw in FIGURES.items():
            path = Path(__file__).with_name(f"{name}.png")
            draw().savefig(path, dpi=100, metadata={"Software": None})


if __name__ == "__main__":
    main()
