"""The section as a drafter would dimension it."""

import math
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

import shapely
from matplotlib.patches import Patch

from snailpy.model.cross_section import CrossSection
from snailpy.model.geometry import Point
from snailpy.model.nails import Face, Nail
from snailpy.model.shapes import Shape
from snailpy.reports.plots.canvas import Canvas
from snailpy.reports.plots.drafting import (
    BACKING,
    DIMENSION,
    EXTENSION,
    LINE_HEIGHT,
    SIZE,
    THIN,
    inches_wide,
    joined,
    spread,
)
from snailpy.reports.plots.section import SectionDrawing
from snailpy.units import DIAMETER, LENGTH, System, rounded

_CHAIN = 0.32  # inches in front of the toe
_STEP = 0.22  # inches between dimension lines
_MOST_SPACINGS = 8  # labels on one face


class _Note(NamedTuple):
    text: str
    at: float  # m, along the line of notes


class _Rows(NamedTuple):
    """Neighbouring rows that are alike."""

    text: str
    nails: list[Nail]


def draw_dimensioned(canvas: Canvas, section: CrossSection, tallest: float = 4.6) -> None:
    """With each tier's height and batter, and each row's place, length, bar and dip."""
    groups, chains = _alike_rows(section), _spacings(section)
    beside = groups if len(groups) * LINE_HEIGHT < max(tallest - 1.2, 1.0) else []
    spacings = [note for _, notes in chains for note in notes]
    heights_at = _CHAIN + 0.28 + max((inches_wide(note.text) for note in spacings), default=-0.2)
    front = heights_at + _STEP * min(len(section.faces), 2) + 0.05
    behind = 0.5 + max((inches_wide(each.text) for each in beside), default=0.5)
    drawing = SectionDrawing(canvas, section, _nearby(section), tallest, room=(front, behind))
    drawing.nails(None)
    _draw_spacings(drawing, chains)
    _draw_heights(drawing, section.toe[0] - heights_at * drawing.per_inch)
    _draw_across(drawing)
    taken = _label_rows(drawing, beside)
    nails = [shapely.LineString([nail.head, nail.tip]) for nail in section.nails]
    zones = [shapely.Polygon(zone.outline) for zone in section.keep_out]
    in_front = section.toe[0] - front * drawing.per_inch, section.toe[1], *section.crest
    drawing.name_soils([*taken, *nails, *zones, shapely.box(*in_front)])
    drawing.keys = [(handle, _key(section, key)) for handle, key in drawing.keys]
    canvas.legend(drawing.keys, 3)
    if not beside:
        widest = max((inches_wide(each.text) for each in groups), default=0.0)
        canvas.legend(
            [(Patch(visible=False), each.text) for each in groups], 3 if widest < 1.8 else 2
        )
    canvas.legend(drawing.descriptions, 1)


def _nearby(section: CrossSection) -> Iterator[Point]:
    """The right of way and the zones, unless they are so far off that the wall would be lost."""
    points = [point for zone in section.keep_out for point in zone.outline]
    if section.right_of_way is not None:
        points.append((section.right_of_way, section.crest[1]))
    back = max([section.crest[0], *(nail.tip[0] for nail in section.nails)])
    for x, y in points:
        if section.toe[0] <= x <= back + section.height and y > section.toe[1] - section.height:
            yield x, y


def _key(section: CrossSection, key: str) -> str:
    """The nails' key gives what they all share."""
    if key != "Nail":
        return key
    shared = [texts[0] for texts in _across_the_wall(section) if len(set(texts)) == 1]
    return ", ".join(["Nails", *shared])


def _across_the_wall(section: CrossSection) -> tuple[list[str], list[str]]:
    """Each row's spacing along the wall, and its hole."""
    nails, units = section.nails, section.units
    return (
        [f"{LENGTH.show(nail.horizontal_spacing, units, 3)} apart" for nail in nails],
        [f"{DIAMETER.show(nail.hole_diameter, units, 3)} holes" for nail in nails],
    )


def bar_text(nail: Nail, units: System) -> str:
    if nail.bar_name:
        return nail.bar_name if len(nail.bar_name) <= 14 else f"{nail.bar_name[:13]}…"
    return f"Ø{DIAMETER.show(nail.bar_diameter, units)}"


def _alike_rows(section: CrossSection) -> list[_Rows]:
    units = section.units
    differing = [texts for texts in _across_the_wall(section) if len(set(texts)) > 1]

    def described(numbered: tuple[int, Nail]) -> tuple[int, str]:
        k, nail = numbered
        words = [LENGTH.show(nail.length, units), bar_text(nail, units)]
        words += [f"dip {rounded(nail.inclination, 3)}°", *(texts[k] for texts in differing)]
        return nail.face, ", ".join(words)

    groups = []
    for (_, text), run in groupby(enumerate(section.nails), described):
        nails = [nail for _, nail in run]
        first, last = nails[0].level, nails[-1].level
        name = f"Row {first}" if first == last else f"Rows {first}–{last}"
        groups.append(_Rows(f"{name}: {text}", nails))
    return groups


def _label_rows(drawing: SectionDrawing, groups: Sequence[_Rows]) -> list[Shape]:
    """In a column behind the nails, each with a leader to its tips. Gives the places taken."""
    if not groups:
        return []
    inch, section = drawing.per_inch, drawing.section
    tips = [[nail.tip for nail in each.nails] for each in groups]
    x = max(x for x, _ in (*_nearby(section), *(nail.tip for nail in section.nails))) + 0.35 * inch
    middles = [((each[0][0] + each[-1][0]) / 2, (each[0][1] + each[-1][1]) / 2) for each in tips]
    gap, wanted = LINE_HEIGHT * inch, sorted((y for _, y in middles), reverse=True)
    places = spread(wanted, [gap] * len(groups), drawing.bottom, drawing.top - 0.4 * inch)
    leaders, taken = list(tips), []
    for each, middle, y in zip(groups, middles, sorted(places, reverse=True), strict=True):
        leaders.append([middle, (x - 0.12 * inch, y), (x - 0.03 * inch, y)])
        drawing.label((x, y), each.text, ha="left", va="center", size=SIZE, bbox=BACKING)
        taken.append(shapely.box(x, y - gap / 2, x + inches_wide(each.text) * inch, y + gap / 2))
    drawing.line(joined(leaders), **THIN)
    return [*taken, *(shapely.LineString(each) for each in leaders if len(each) > 1)]


def _spacings(section: CrossSection) -> list[tuple[list[Point], list[_Note]]]:
    """For each nailed face, its crest, heads and foot, and the steps between them."""
    chains = []
    for number, face in enumerate(section.faces):
        if heads := [nail.head for nail in section.nails if nail.face == number]:
            points = [face.crest, *heads, face.foot]
            steps = [(a[1], b[1]) for a, b in pairwise(points)]
            between = _step_notes(steps[1:-1], section.units)
            if len(between) > _MOST_SPACINGS:
                sizes = [high - low for high, low in steps[1:-1]]
                least = rounded(LENGTH.from_si(min(sizes), section.units), 3)
                text = f"{least} to {LENGTH.show(max(sizes), section.units, 3)}"
                between = [_Note(text, (heads[0][1] + heads[-1][1]) / 2)]
            first, last = (_step_notes([steps[k]], section.units) for k in (0, -1))
            chains.append((points, [*first, *between, *last]))
    return chains


def _step_notes(steps: Sequence[tuple[float, float]], units: System) -> list[_Note]:
    notes = []
    for text, run in groupby(steps, lambda step: LENGTH.show(round(step[0] - step[1], 6), units)):
        alike = list(run)
        middle = (alike[0][0] + alike[-1][1]) / 2
        notes.append(_Note(f"{len(alike)} × {text}" if len(alike) > 1 else text, middle))
    return notes


def _draw_spacings(
    drawing: SectionDrawing, chains: Sequence[tuple[list[Point], list[_Note]]]
) -> None:
    inch = drawing.per_inch
    x = drawing.section.toe[0] - _CHAIN * inch
    drawing.line(joined([[(x, y) for _, y in points] for points, _ in chains]), **DIMENSION)
    faces = [(notes, points[-1][1], points[0][1]) for points, notes in chains]
    if any(len(notes) * LINE_HEIGHT * inch > crest - foot for notes, foot, crest in faces):
        every = [note for _, notes in chains for note in notes]
        faces = [(every, drawing.section.toe[1], drawing.top)]
    ground = drawing.section.ground.height_at(x - 0.7 * inch)  # under the far end of a note
    for notes, foot, high in faces:
        low = min(max(foot, ground), foot + LINE_HEIGHT * inch)
        places = spread([note.at for note in notes], [LINE_HEIGHT * inch] * len(notes), low, high)
        for note, y in zip(notes, places, strict=True):
            drawing.label((x - 0.06 * inch, y), note.text, ha="right", va="center", size=SIZE)


def _draw_heights(drawing: SectionDrawing, x: float) -> None:
    section, inch = drawing.section, drawing.per_inch
    spans = [(x, face.foot, face.crest, "") for face in section.faces]
    if len(spans) > 1:
        spans.append((x - _STEP * inch, section.toe, section.crest, "H = "))
    else:
        spans = [(x, section.toe, section.crest, "H = ")]
    extensions = []
    for at, foot, crest, name in spans:
        drawing.line([(at, foot[1]), (at, crest[1])], **DIMENSION)
        extensions += [[(at - 0.05 * inch, y), (end - 0.04 * inch, y)] for end, y in (foot, crest)]
        text = name + LENGTH.show(crest[1] - foot[1], section.units)
        middle = at - 0.085 * inch, (foot[1] + crest[1]) / 2
        drawing.label(middle, text, va="center", rotation=90, size=SIZE)
    drawing.line(joined(extensions), **EXTENSION)


def _batter(face: Face) -> str:
    run = face.crest[0] - face.foot[0]
    angle = round(math.degrees(math.atan2(run, face.height)), 1)
    mean = "mean " if len(face.points) > 2 else ""
    return f"{mean}batter {angle:g}°" if angle else "vertical"


def _draw_across(drawing: SectionDrawing) -> None:
    """A chain along the top: the batters, the benches, and the way to the right of way."""
    section, inch = drawing.section, drawing.per_inch
    faces, units, y = section.faces, section.units, drawing.top - 0.3 * inch
    points = [point for face in faces for point in (face.foot, face.crest)]
    notes = [_Note(_batter(face), (face.foot[0] + face.crest[0]) / 2) for face in faces]
    for below, above in pairwise(faces):
        width = above.foot[0] - below.crest[0]
        notes.append(_Note(f"bench {LENGTH.show(width, units, 3)}", below.crest[0] + width / 2))
    limit, crest = section.right_of_way, section.crest[0]
    if limit is not None and crest < limit < drawing.right:
        points.append((limit, section.ground.height_at(limit)))
        text = f"{LENGTH.show(limit - crest, units)} to the right of way"
        notes.append(_Note(text, (crest + limit) / 2))
    drawing.line([(x, y) for x, _ in points], **DIMENSION)
    extensions = [[(x, foot + 0.05 * inch), (x, y + 0.04 * inch)] for x, foot in points]
    drawing.line(joined(extensions), **EXTENSION)
    sizes = [(inches_wide(note.text) + 0.1) * inch for note in notes]
    places = spread([note.at for note in notes], sizes, drawing.left, drawing.right)
    leaders = []
    for note, x in zip(notes, places, strict=True):
        drawing.label((x, y + 0.11 * inch), note.text, va="bottom", size=SIZE)
        leaders.append([(note.at, y), (x, y + 0.1 * inch)])
    drawing.line(joined(leaders), **THIN)
