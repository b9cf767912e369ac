"""Turn the core's records into results."""

import math
from collections.abc import Iterable, Sequence

import numpy as np

from snailpy.analysis.workspace import Workspace
from snailpy.core.passive import solve_passive
from snailpy.core.records import Record
from snailpy.core.wedges import cross_nails
from snailpy.model.parts import Point
from snailpy.model.results import CONTROLS, NailForce, Slip
from snailpy.model.section import Section


def factor_of(m: float) -> float:
    """F from the mobilisation m = 1/F."""
    return 1 / float(m) if m > 0 else math.inf


def nail_forces(
    section: Section, crossings: Iterable[Sequence[float]], m: float
) -> tuple[NailForce, ...]:
    """From a row for each level that begins with distance, capacity and control."""
    # At F = 0 there is no equilibrium to share out, so the nails are shown at capacity.
    share = m if section.nail_values == "ultimate" and m < math.inf else 1.0
    return tuple(
        NailForce(
            level=nail.level,
            force=share * capacity,
            stress=share * capacity / nail.bar_area,
            capacity=capacity,
            control=CONTROLS[int(control)],
            crossing=distance if distance >= 0 else None,
        )
        for nail, (distance, capacity, control, *_) in zip(section.levels, crossings, strict=True)
    )


def passive_wedge(space: Workspace, trial: Record, m: float) -> Record:
    """The passive wedge of least resistance for a trial below the toe."""
    zone = space.zones[trial["depth"]]
    solve_passive(space.site, zone, m if m < math.inf else 1.0)
    return zone["exits"][zone["weakest"]]


def trial_crossings(space: Workspace, trial: Record) -> list[list[float]]:
    crossings = np.empty((len(space.nails), 4))
    cross_nails(space.nails, trial, crossings)
    rows: list[list[float]] = crossings.tolist()
    return rows


def wedge_slip(section: Section, space: Workspace, trial: Record, m: float) -> Slip:
    """The surface and nail forces of a solved trial."""
    x0, y0, x1, y1 = trial["lower"].item()[:4]
    surface: list[Point] = [(x0, y0), (x1, y1)]
    if trial["bilinear"]:
        surface.append(trial["upper"].item()[2:4])
    if trial["depth"]:
        surface.insert(0, passive_wedge(space, trial, m).item()[:2])
    nails = nail_forces(section, trial_crossings(space, trial), m)
    return Slip(fs=factor_of(m), surface=tuple(surface), nails=nails)
