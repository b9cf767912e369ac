"""Level rows that run through a wall's sections. Elevations are the survey's, in m."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from snailpy.checks.nails.layout import HIGHEST_LAST_ROW
from snailpy.model.cross_section import CrossSection
from snailpy.model.nails import TOE_CLEARANCE
from snailpy.units import FOOT, to_si
from snailpy.whole_wall.ends import band_of, nailed_faces
from snailpy.whole_wall.schedule import FaceView

# The step in which elevations are set out, and how far inside the face a make-up row lies.
_SETTING_OUT = {"english": (0.25 * FOOT, 1.5 * FOOT), "metric": (0.05, 0.45)}
_HAIR = 1e-6


class RowGrid(NamedTuple):
    spacing: float
    anchor: float  # the elevation of any one of its rows


def rows_of(section: CrossSection, grid: RowGrid, deepest: float) -> list[float]:
    """The rows' elevations, from the top. No first row is more than `deepest` below its crest."""
    bands = (band_of(section, number) for number in reversed(nailed_faces(section)))
    return [y for band in bands for y in _on_a_face(band, grid, deepest, section)]


def _on_a_face(band: FaceView, grid: RowGrid, deepest: float, section: CrossSection) -> list[float]:
    """The grid's rows, and a make-up row where they leave too much at the crest or the foot."""
    step, inside = _SETTING_OUT[section.units]
    highest = math.floor((band.crest - TOE_CLEARANCE - grid.anchor) / grid.spacing + _HAIR)
    lowest = math.ceil((band.foot + TOE_CLEARANCE - grid.anchor) / grid.spacing - _HAIR)
    rows = [grid.anchor + k * grid.spacing for k in range(highest, lowest - 1, -1)]
    if not rows or band.crest - rows[0] > deepest + _HAIR:
        depth = min(inside, deepest, (band.crest - band.foot) / 2)
        rows.insert(0, step * math.ceil((band.crest - depth) / step - _HAIR))
    if rows[-1] - band.foot > HIGHEST_LAST_ROW + _HAIR:
        rows.append(step * math.floor((band.foot + inside) / step + _HAIR))
    return [to_si(y, 1.0) for y in rows]


def best_grid(
    sections: Sequence[CrossSection], spacing: float, deepest: Sequence[float]
) -> RowGrid:
    """The grid with the fewest rows, the fewest make-up rows, and no tall last lift."""
    step = _SETTING_OUT[sections[0].units][0]
    base = step * math.floor(min(section.frame.toe[1] for section in sections) / step)

    def penalty(grid: RowGrid) -> float:
        return round(
            sum(sum(_penalties(s, grid, d)) for s, d in zip(sections, deepest, strict=True)), 6
        )

    return min(
        (RowGrid(spacing, base + k * step) for k in range(math.ceil(spacing / step))), key=penalty
    )


def _penalties(section: CrossSection, grid: RowGrid, deepest: float) -> Iterator[float]:
    for band in (band_of(section, number) for number in nailed_faces(section)):
        rows = _on_a_face(band, grid, deepest, section)
        for y in rows:
            steps = (y - grid.anchor) / grid.spacing
            yield 1.0 if abs(steps - round(steps)) < _HAIR else 2.0
        yield max(rows[-1] - band.foot - 0.6, 0.0)
