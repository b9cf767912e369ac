"""The wedge F over nail length and horizontal spacing, as `snailpy sweep` gives it."""

import math
from functools import lru_cache
from typing import Any

import numpy as np

import snailpy
from snailpy.designing.values_to_try import steps
from snailpy.formats.output.json_data import Data, strict
from snailpy.formats.project.paths import with_value
from snailpy.formats.project.section import ProjectSection, checked, document_in
from snailpy.units import LENGTH

_AXES = ("length", "horizontal_spacing")
# The step of the lengths; the least and greatest spacing, and their step.
_GRIDS = {"english": (1.0, 3.0, 7.0, 0.25), "metric": (0.25, 0.9, 2.2, 0.1)}
_MOST_LENGTHS = 30


def factor_map(section: ProjectSection) -> Data | None:
    """Every row that is not fixed has the length and spacing of the map's point."""
    free = [nail for nail in section.levels if not nail.fixed]
    if not free:
        return None
    units, document = section.units, document_in(section)
    step, closest, widest, spacing_step = _GRIDS[units]
    height = LENGTH.from_si(section.height, units)
    own = [LENGTH.from_si(sum(getattr(n, key) for n in free) / len(free), units) for key in _AXES]
    # The ranges grow in leaps, so that they stay still while a nail is dragged.
    longest = height * max(1.5, math.ceil(1.05 * own[0] / height))
    step *= math.ceil(longest / step / _MOST_LENGTHS)
    lengths = steps(step * math.ceil(0.3 * height / step), round(longest + step, 6), step)
    spacing_step *= (times := math.ceil(own[1] / widest - 1e-9))
    spacings = steps(round(closest * times, 6), round(widest * times, 6), spacing_step)
    rows = [
        {key: getattr(nail, key) for key in _AXES} | row
        if row.get("fixed")
        else {key: value for key, value in row.items() if key not in _AXES}
        for nail, row in zip(
            section.levels,
            sorted(document["section"][0]["rows"], key=lambda row: -row["elevation"]),
            strict=True,
        )
    ]
    document = with_value(document, ("section", 0, "rows"), rows)
    for key, value in zip(_AXES, (longest, widest), strict=True):
        document = with_value(document, ("nails", key), LENGTH.to_si(value, units))
    return _map_of(checked(document), tuple(lengths), tuple(spacings))


@lru_cache(maxsize=4)
def _map_of(
    section: ProjectSection, lengths: tuple[float, ...], spacings: tuple[float, ...]
) -> Data:
    from contourpy import contour_generator

    cases = {"static": section}
    if section.model.earthquake.kh:
        still = {key: value for key, value in document_in(section).items() if key != "earthquake"}
        cases = {"earthquake": section, "static": checked(still)}
    vary = {"nails.horizontal_spacing": spacings, "nails.length": lengths}
    grids = {name: snailpy.sweep(case, vary).grid() for name, case in cases.items()}
    targets = []
    for name, grid in grids.items():
        required = cases[name].model.required_overall
        known = np.ma.masked_invalid(np.minimum(grid, 100.0))
        lines: Any = contour_generator(lengths, spacings, known).lines(required)
        targets.append({"case": name, "required": required, "lines": [x.tolist() for x in lines]})
    shown = next(iter(grids.values())).tolist()
    margins = np.fmin.reduce([grid / cases[k].model.required_overall for k, grid in grids.items()])
    axes = {"lengths": lengths, "spacings": spacings}
    return strict(axes | {"fs": shown, "margins": margins.tolist(), "targets": targets})
