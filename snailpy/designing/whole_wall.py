"""One buildable layout for all the sections of a wall.

The most demanding section chooses the spacings, dip and facing. Level rows at that spacing then run
through every section, and each gets the lightest nails that pass. One that fails with the nails cut
short for its neighbour is designed again with those. Last, the lengths and bars are gathered into a
few sizes.
"""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import combinations, pairwise
from statistics import median
from typing import NamedTuple

from snailpy.checks.checklist import failures_in
from snailpy.designing.choices import DESIGNED, Layouts, designed_facing
from snailpy.designing.facings import as_drilling
from snailpy.designing.grid import RowGrid, best_grid, rows_of
from snailpy.designing.results import Brief, Design
from snailpy.designing.rows import deepest_first_row
from snailpy.designing.search import design
from snailpy.designing.summary import AT_A_BOUND
from snailpy.model.cross_section import CrossSection, Described
from snailpy.model.nails import Nail
from snailpy.notices import code_of
from snailpy.parallel.sections import across_sections
from snailpy.progress import shares
from snailpy.whole_wall.as_scheduled import checked_as_scheduled
from snailpy.whole_wall.ends import elevation_of
from snailpy.whole_wall.limits import room_among
from snailpy.whole_wall.placing import has_stations, wall_schedule

# Gives a section's layouts; with elevations, those whose rows lie at them.
LayoutsOf = Callable[[Described, Sequence[float] | None], Layouts]
Bounds = Mapping[str, list[float]]

MOST_BARS, MOST_LENGTHS = 2, 4
_MOST_ROUNDS = 7
_LENGTH_STEP = 0.5  # m: a nail this near to an obstacle was cut short by it
_SPACINGS = ("nails.horizontal_spacing", "nails.vertical_spacing")
_OF_ROWS = ("nails.vertical_spacing", "nails.first_depth")


class Task(NamedTuple):
    """One section to design, with what the rest of the wall asks of it."""

    section: Described
    elevations: Sequence[float] | None  # None leaves the rows where the file has fixed them
    brief: Brief


def design_wall(
    sections: Sequence[Described], bare: Sequence[CrossSection], layouts_of: LayoutsOf, brief: Brief
) -> list[Design]:
    """A design for each section. If one has no `best`, neither has the wall.

    The wall's `bare` sections have no nails, and get none.
    """
    brief = replace(brief, runners_up=0, in_full=False)
    return _WholeWall(sections, bare, layouts_of, brief).designs()


def _designed(layouts_of: LayoutsOf, task: Task) -> Design:
    return design(layouts_of(task.section, task.elevations), task.brief)


class _WholeWall:
    def __init__(
        self,
        sections: Sequence[Described],
        bare: Sequence[CrossSection],
        layouts_of: LayoutsOf,
        brief: Brief,
    ) -> None:
        self.sections, self.layouts_of, self.brief = sections, layouts_of, brief
        self.models, self.bare = [section.model for section in sections], bare
        self.neighbours: dict[int, tuple[CrossSection, ...]] = {}  # whose limits a section keeps to
        self.units = self.models[0].units
        self.families = [layouts_of(section, None) for section in sections]
        self.fixed = [k for k, family in enumerate(self.families) if family.rows_fixed]
        self.deepest = list(map(deepest_first_row, self.families))

    def designs(self) -> list[Design]:
        lead = max(range(len(self.models)), key=lambda k: self.models[k].height)
        bounds, tried = {**self._from_fixed_rows(), **self.brief.bounds}, list[Bounds]()
        heaviest: CrossSection | None = None
        at_the_sections = None  # the first layout that passes there, though not between them
        for _ in range(_MOST_ROUNDS):
            alone = self._alone(lead, bounds)
            if alone.best is None:
                break
            model = alone.best.section.model
            heaviest = max(filter(None, [heaviest, model]), key=self._facing_weight)
            common = self._common(model, heaviest)
            if common not in tried:
                tried.append(common)
                tasks = list(self._tasks(common))
                found = self._each(tasks, "Sections")
                failed = [k for k, each in enumerate(found) if each.best is None]
                if not failed:
                    failed = self._within_their_neighbours_limits(tasks, found)
                    if not failed:
                        return self._gathered(tasks, found)
                    at_the_sections = at_the_sections or (tasks, found)
                lead = max(failed, key=lambda k: self.models[k].height)
            narrower = self._no_wider(alone.bounds, common, closer=tried.count(common) > 1)
            tried.append(common)
            if not all(narrower.values()):
                break
            bounds = bounds | narrower
        if at_the_sections:
            return self._gathered(*at_the_sections)
        return found if tried and alone.best else self._blocked(lead, alone)

    def _from_fixed_rows(self) -> dict[str, list[float]]:
        """The other sections' rows continue those that cannot move."""
        if not self.fixed:
            return {}
        nails = self.models[self.fixed[0]].nails
        gaps = [
            lower.vertical_spacing for upper, lower in pairwise(nails) if upper.face == lower.face
        ]
        values = {"nails.vertical_spacing": median(gaps)} if gaps else {}
        if pinned := self.families[self.fixed[0]].pinned:
            values["nails.inclination"] = nails[min(pinned) - 1].inclination
        return self._as_bounds(values)

    def _alone(self, number: int, bounds: Bounds) -> Design:
        if number in self.fixed:
            bounds = {
                p: v for p, v in bounds.items() if p not in _OF_ROWS or p in self.brief.bounds
            }
        with shares(f"Spacing, by {self.models[number].name}") as show:
            return design(self.families[number], self._brief_for(number, bounds), show)

    def _brief_for(self, number: int, bounds: Bounds) -> Brief:
        return replace(self.brief, bounds=bounds, neighbours=self.neighbours.get(number, ()))

    def _facing_weight(self, model: CrossSection) -> float:
        return as_drilling(replace(self.models[0], facing=model.facing))

    def _common(self, lead: CrossSection, with_facing: CrossSection) -> Bounds:
        free = [nail for nail in lead.nails if not nail.fixed] or lead.nails
        gaps = [b.vertical_spacing for a, b in pairwise(lead.nails) if a.face == b.face]
        values = {
            "nails.horizontal_spacing": free[0].horizontal_spacing,
            "nails.vertical_spacing": median(gaps) if gaps else min(lead.height, 1.5),
            "nails.inclination": free[0].inclination,
        }
        return self._as_bounds(values | designed_facing(with_facing.facing))

    def _as_bounds(self, values: Mapping[str, float]) -> dict[str, list[float]]:
        return {path: [self._typed(path, value)] for path, value in values.items()}

    def _typed(self, path: str, value: float) -> float:
        return round(DESIGNED[path].from_si(value, self.units), 9)

    def _no_wider(self, shown: Bounds, common: Bounds, closer: bool) -> dict[str, list[float]]:
        """For the next round. If these spacings have failed before, the rows come `closer`; or
        the nails in them, where the rows cannot."""
        narrower = {
            path: [value for value in shown[path] if value <= common[path][0]]
            for path in _SPACINGS
            if path in shown
        }
        if closer:
            across, down = _SPACINGS
            path = down if len(narrower.get(down, ())) > 1 else across
            narrower[path] = narrower[path][:-1]
        return narrower

    def _tasks(self, common: Bounds) -> Iterator[Task]:
        spacing = DESIGNED[_OF_ROWS[0]].to_si(common[_OF_ROWS[0]][0], self.units)
        if self.fixed:
            model = self.models[self.fixed[0]]
            grid = RowGrid(spacing, elevation_of(model, model.nails[len(model.nails) // 2]))
        else:
            grid = best_grid(self.models, spacing, self.deepest)
        bounds = {p: v for p, v in {**self.brief.bounds, **common}.items() if p not in _OF_ROWS}
        for k, section in enumerate(self.sections):
            rows = None if k in self.fixed else rows_of(self.models[k], grid, self.deepest[k])
            yield Task(section, rows, self._brief_for(k, bounds))

    def _each(self, tasks: Sequence[Task], label: str) -> list[Design]:
        return list(across_sections(partial(_designed, self.layouts_of), tasks, label))

    def _within_their_neighbours_limits(self, tasks: list[Task], found: list[Design]) -> list[int]:
        """Design again those that fail as scheduled. Gives those for which that finds nothing."""
        models = [each.best.section.model for each in found if each.best]
        if not has_stations(whole := [*models, *self.bare]):
            return []
        schedule, by_name = wall_schedule(whole), {model.name: model for model in whole}
        scheduled, again = checked_as_scheduled(schedule), {}
        failing = {name for name, each in scheduled.items() if failures_in([each.part])}
        for k, model in enumerate(models):
            if model.name in failing:
                sides = tuple(by_name[side.towards] for side in schedule.sides_of(model.name))
                self.neighbours[k] = (*self.neighbours.get(k, ()), *sides)
                brief = replace(tasks[k].brief, neighbours=self.neighbours[k])
                again[k] = tasks[k]._replace(brief=brief)
        redone = self._each(list(again.values()), "Beside the limits") if again else []
        for (k, task), each in zip(again.items(), redone, strict=True):
            if each.best:
                tasks[k], found[k] = task, each
        return [k for k, each in zip(again, redone, strict=True) if not each.best]

    def _gathered(self, tasks: Sequence[Task], found: list[Design]) -> list[Design]:
        """Those with an odd length or bar are designed again from the few that were chosen."""
        nails = list(map(_chosen_nails, tasks, found))
        most = {"length": min(MOST_LENGTHS, 1 + len(found) // 2), "bar_diameter": MOST_BARS}
        few = {key: fewest(_weights(nails, key), count) for key, count in most.items()}
        odd = [
            k
            for k, own in enumerate(nails)
            if any(getattr(nail, key) not in few[key] for nail in own for key in few)
        ]
        listed = {f"nails.{k}": [self._typed(f"nails.{k}", v) for v in vs] for k, vs in few.items()}
        again = [
            tasks[k]._replace(
                brief=replace(tasks[k].brief, bounds={**tasks[k].brief.bounds, **listed})
            )
            for k in odd
        ]
        for k, each in zip(odd, self._each(again, "Fewer sizes") if odd else (), strict=True):
            if each.best:
                # The few sizes are no bounds of the user's.
                warnings = [w for w in each.warnings if code_of(w) != AT_A_BOUND]
                warnings += [w for w in found[k].warnings if code_of(w) == AT_A_BOUND]
                found[k] = replace(each, warnings=tuple(warnings))
        return found

    def _blocked(self, number: int, alone: Design) -> list[Design]:
        name = self.models[number].name
        waiting = f"It was not designed, because no layout passes at {name}."
        return [
            alone
            if k == number
            else replace(alone, section=s, limit=waiting, blocked_by=(), warnings=())
            for k, s in enumerate(self.sections)
        ]


def _chosen_nails(task: Task, found: Design) -> list[Nail]:
    """Not those that are fixed, or cut short by an obstacle."""
    model = found.best.section.model if found.best else found.section.model
    longest = max(nail.length for nail in model.nails)

    def is_cut(nail: Nail) -> bool:
        room = room_among(model, nail, task.brief.neighbours)
        return room < min(nail.length + _LENGTH_STEP, longest)

    return [nail for nail in model.nails if not (nail.fixed or is_cut(nail))]


def _weights(nails: Sequence[Sequence[Nail]], key: str) -> Counter[float]:
    return Counter(getattr(nail, key) for own in nails for nail in own)


def fewest(counts: Mapping[float, int], most: int) -> list[float]:
    """Choose at most so many sizes, such that rounding every other up to one adds the least."""
    if len(counts) <= most:
        return sorted(counts)
    *smaller, largest = sorted(counts)

    def added(kept: Sequence[float]) -> float:
        return sum(n * (min(k for k in kept if k >= size) - size) for size, n in counts.items())

    return min(([*some, largest] for some in combinations(smaller, most - 1)), key=added)
