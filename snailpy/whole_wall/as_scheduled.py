"""A section with the nails that the schedule puts beside it, where those may be the weaker."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from snailpy.calculation.checks import Check, worst
from snailpy.calculation.parts import Column, Part, Table
from snailpy.checks.checklist import Checker
from snailpy.model.nails import Nail
from snailpy.parallel.sections import across_sections
from snailpy.stability.results import CaseResult
from snailpy.units import ANGLE, DIAMETER, LENGTH
from snailpy.whole_wall.ends import SAME, with_nails
from snailpy.whole_wall.nail_table import elevation_text
from snailpy.whole_wall.schedule import Beside, Schedule
from snailpy.whole_wall.stretches import FaceBetween

_NAMES = {
    "overall": "Overall stability as scheduled",
    "stages": "Stages as scheduled",
    "facing": "Facing as scheduled",
    "external": "Nailed block as scheduled",
}


def weakened(tiers: Sequence[FaceBetween]) -> Iterator[Beside]:
    """Each end of the stretch that does not get all its own nails, or better ones."""
    for k in (0, 1):
        section, other = (tiers[0].ends[end].section for end in (k, 1 - k))
        nails = [
            nail
            for tier in tiers
            for nail in tier.ends[k].rows_at([(s.elevation, s.like) for s in tier.column(k)])
        ]
        if not all(any(_does_the_work(nail, own) for nail in nails) for own in section.nails):
            yield Beside(with_nails(section, nails), other.name)


def _does_the_work(nail: Nail, own: Nail) -> bool:
    at_least = ("length", "bar_capacity", "hole_diameter", "bond_factor")
    return (
        abs(nail.head[1] - own.head[1]) < SAME
        and nail.inclination == own.inclination
        and all(getattr(nail, name) >= getattr(own, name) - 1e-9 for name in at_least)
        and (nail.punching >= own.punching - 1e-9 or nail.head_from_facing)
        and nail.horizontal_spacing <= own.horizontal_spacing + 1e-9
        and nail.unbonded_length <= own.unbonded_length + 1e-9
    )


class AsScheduled(NamedTuple):
    """`worst` is the worst load case, with the nails that are scheduled `towards` a section."""

    part: Part
    worst: CaseResult
    towards: str


def check_as_scheduled(sides: Sequence[Beside]) -> AsScheduled | None:
    """The worst check of each topic, on either side of one section. None if it has no `sides`."""
    if not sides:
        return None
    checkers = [Checker(side.section) for side in sides]
    checks = []
    for topic, name in _NAMES.items():
        alike = [
            replace(
                check, name=name, detail=name, remedy="" if check.passed else remedy(side.towards)
            )
            for checker, side in zip(checkers, sides, strict=True)
            for check in _deciding(checker, topic)
        ]
        checks += [worst(alike)] if alike else []
    result, towards = min(
        (
            (result, side.towards)
            for checker, side in zip(checkers, sides, strict=True)
            for result in checker.results
        ),
        key=lambda pair: pair[0].check.rank,
    )
    notes = [
        "Beside this section the schedule has shorter or other nails than its own, so its "
        "stability, stages, facing and block are checked again with those."
    ]
    part = Part(
        key="scheduled", title="As scheduled", notes=notes, tables=[_table(sides)], checks=checks
    )
    return AsScheduled(part, result, towards)


def checked_as_scheduled(schedule: Schedule) -> dict[str, AsScheduled]:
    """The checks of each section that does not get all its own nails, by its name."""
    names = list(dict.fromkeys(each.section.name for each in schedule.beside))
    sides = list(map(schedule.sides_of, names))
    found = across_sections(check_as_scheduled, sides, "Schedule") if names else ()
    return {name: each for name, each in zip(names, found, strict=True) if each}


def remedy(towards: str) -> str:
    """What would help a section that fails with the nails that are scheduled towards another."""
    return (
        f"The layout and limits of {towards} are taken to reach this far: add a section past "
        "where they end, or make these nails heavier."
    )


def _deciding(checker: Checker, topic: str) -> Iterator[Check]:
    for part in (each for each in checker.outcomes(topic) if isinstance(each, Part)):
        yield from (check for check in part.checks if not check.advisory)


def _table(sides: Sequence[Beside]) -> Table:
    shown = {
        "length": ("Length", LENGTH),
        "inclination": ("Dip", ANGLE),
        "horizontal_spacing": ("Spacing", LENGTH),
        "bar_diameter": ("Bar", DIAMETER),
    }
    columns = [Column("towards", "Towards"), Column("elevation", "Elevation", LENGTH)]
    columns += [Column(name, *about) for name, about in shown.items()]
    rows = [
        [towards, elevation_text(section, nail), *(getattr(nail, name) for name in shown)]
        for section, towards in sides
        for nail in section.nails
    ]
    return Table("nails", columns, rows)
