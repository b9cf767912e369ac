"""Excavation stages: each lift dug, and its own nails not yet in."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from snailpy.analysis.refinement import refine, widened
from snailpy.analysis.threads import streamed
from snailpy.model.calculation import Check, Column, Figure, Part, Table
from snailpy.model.parts import Point, Surcharge
from snailpy.model.section import Section
from snailpy.model.standards import required
from snailpy.units import COUNT, FOOT, LENGTH, RATIO

_OVERDIG = {"english": 2 * FOOT, "metric": 0.6}


def overdig(section: Section) -> float:
    return section.check_inputs.get("OVERDIG", _OVERDIG[section.units])


def stage_sections(section: Section) -> list[Section]:
    """A section for each lift, with its origin at that lift's toe and no earthquake."""
    depths = [nail.depth for nail in section.levels]
    floors = [min(depth + overdig(section), below) for depth, below in pairwise(depths)]
    return [_dug_to(section, floor, k) for k, floor in enumerate([*floors, section.height])]


def _dug_to(section: Section, depth: float, nailed: int) -> Section:
    depth = min(max(depth, 0.05), section.height)
    x0, y0 = section.face_point(section.height - depth)
    final = depth == section.height

    def moved(point: Point) -> Point:
        return point[0] - x0, point[1] - y0

    def loads() -> Iterator[Surcharge]:
        """Those in front of the lift's toe stand on ground that is not yet dug."""
        for load in section.surcharges:
            left = load.left if final else max(load.left, x0)
            if load.right - left > 1e-6:
                share = (left - load.left) / (load.right - load.left)
                pressure = (1 - share) * load.left_pressure + share * load.right_pressure
                yield replace(load, left=left - x0, right=load.right - x0, left_pressure=pressure)

    nails = section.nails
    if nails and nailed:
        levels = tuple(level for level in nails.levels if level.number <= nailed)
        nails = replace(nails, count=nailed, levels=levels)
    stage = replace(
        section,
        height=depth,
        nails=nails if nailed else None,
        soils=tuple(
            replace(s, top=s.top and (moved(s.top[0]), moved(s.top[1]))) for s in section.soils
        ),
        water=tuple(map(moved, section.water)),
        surcharges=tuple(loads()),
        front_slopes=section.front_slopes if final else (),
        wall_force=section.wall_force if final else min(section.wall_force, 0.0),
        kh=0.0,
        pkh=0.0,
        check_inputs={},
    )
    return widened(stage, below_toe=section.search.depth > 0)


def stage_factors(stages: list[Section]) -> list[float]:
    return list(streamed(lambda stage: refine(stage).slip.fs, stages))


def check_stages(section: Section) -> Part:
    stages = stage_sections(section)
    factors = stage_factors(stages)
    worst = min(range(len(stages)), key=factors.__getitem__)
    columns = (
        Column("lift", "Lift", COUNT),
        Column("depth", "Dug to", LENGTH),
        Column("levels", "Levels in", COUNT),
        Column("fs", "F", RATIO),
    )
    rows = [(k + 1, stage.height, k, factors[k]) for k, stage in enumerate(stages)]
    return Part(
        key="stages",
        title="Excavation stages",
        notes=[
            f"Each lift is dug to {LENGTH.show(overdig(section), section.units)} below its level "
            "(the last, to the toe) with only the levels above it in place. F is by the refined "
            "wedge search, without earthquake, with the deck's water table and surcharges."
        ],
        tables=[Table("lifts", columns, rows)],
        figures=[Figure("worst_lift", "Worst lift", worst + 1, COUNT)],
        checks=[Check.of_factor("Worst stage", factors[worst], required(section, "FSSTAGE"))],
    )
