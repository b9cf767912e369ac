"""The sections that a sweep makes of a project's section."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from snailpy.errors import InputError, Problem
from snailpy.formats.common.axes import VariedInput, blame, groups
from snailpy.formats.deck.variables import lookup
from snailpy.formats.project.keys import PROJECT, Document
from snailpy.formats.project.layouts import require_plain_rows, respaced
from snailpy.formats.project.outlines import GeometryError
from snailpy.formats.project.paths import SPACING, Target, rows_passed_over, target_of, with_value
from snailpy.formats.project.rules import rules
from snailpy.formats.project.section import ProjectSection, document_in
from snailpy.formats.project.to_model import cross_section
from snailpy.model.columns import Column
from snailpy.model.cross_section import CrossSection
from snailpy.notices import Notice
from snailpy.units import COUNT, System

# Keys that move something in the drawing. The section is built again for each of their values.
_GEOMETRY = frozenset(
    {"elevation", "from", "to", "at", "depth", "cohesion_datum", "slope_in_front", "slope_behind"}
)
# The wedge method never reads these, and the model takes no column for them.
_ONLY_FOR_CHECKS = (
    "checks.crack_depth",
    "checks.slices",
    "checks.test_row",
    "case[",
    "section.cases",
    "section.keep_out",
    "section.right_of_way",
)


def varied_name(section: ProjectSection, typed: str) -> str:
    """The name under which a sweep lists it: a deck's as it is, and a key path in full."""
    target = target_of(typed, document_in(section))
    if target.about.kind != "number":
        raise InputError(f"{target.path} is not a number")
    name = typed.replace(" ", "").upper()
    return name if lookup(name) else target.path


def _fault(target: Target, units: System, value: float) -> Problem | None:
    fault = target.about.fault(value, units)
    return Problem(f"{target.path} {fault}") if fault else None


class ProjectFamily:
    def __init__(
        self, section: ProjectSection, axes: Mapping[str, list[float]], fit_levels: bool
    ) -> None:
        self.fit_levels, units = fit_levels, section.units
        self.targets = {name: target_of(name, document_in(section)) for name in axes}
        paths = [target.path for target in self.targets.values()]
        if twice := [path for path in paths if paths.count(path) > 1]:
            raise InputError(f"{twice[0]} is varied twice")
        if fit_levels and SPACING not in paths:
            raise InputError(f"the rows can follow the height only when {SPACING} (SV) is varied")
        if fit_levels:
            require_plain_rows(section)
        passed_over = ((path, rows_passed_over(document_in(section), path)) for path in paths)
        notes = (Notice("no-effect", f"{path} {words}") for path, words in passed_over if words)
        self.section = replace(section, notes=(*section.notes, *notes))
        self.axes = [
            VariedInput(
                name,
                target.about.meaning,
                target.about.quantity,
                axes[name],
                units,
                partial(_fault, target, units),
            )
            for name, target in self.targets.items()
        ]
        self.structural = [
            name
            for name, target in self.targets.items()
            if target.path == SPACING
            or target.about.quantity is COUNT
            or target.steps[-1] in _GEOMETRY
            or target.path.startswith(_ONLY_FOR_CHECKS)
        ]
        model = section.model
        self.effort = (len(model.tiers) + 15 * model.search.depth_steps) * max(
            len(model.nails) / 7, len(model.ground.points) / 10, 1
        )
        for axis in self.axes:
            self._require_complete(axis)

    def _require_complete(self, axis: VariedInput) -> None:
        """A table that the file leaves out can be made only for a key that can stand alone."""
        held: Any = document_in(self.section)
        table = PROJECT
        *tables, key = self.targets[axis.name].steps or [""]
        for step in tables:
            if isinstance(step, int) or table.named:
                held, table = held[step], table._replace(named=False)
                continue
            table = table.keys[step].part
            if step not in held and set(table.required) - {key}:
                raise InputError(f"{axis.name} cannot be varied: the file has no {step} table")
            held = held.get(step, {})

    def _with(self, document: Document, values: Mapping[str, Column]) -> Document:
        for name, value in values.items():
            if self.targets[name].path != SPACING:
                document = with_value(document, self.targets[name].steps, value)
        return document

    def probes(self) -> Iterator[tuple[str, CrossSection]]:
        for axis in self.axes:
            if axis.name not in self.structural:
                document = self._with(
                    document_in(self.section), {axis.name: np.array([axis.largest])}
                )
                if not any(rule.broken is True for rule in rules(document)):
                    yield axis.name, cross_section(document)
            elif self.targets[axis.name].path.startswith(_ONLY_FOR_CHECKS):
                yield axis.name, self.section.model

    def members(
        self, picks: Mapping[str, Column], errors: Column
    ) -> Iterator[tuple[Column, CrossSection]]:
        columns = {axis.name: axis.si[picks[axis.name]] for axis in self.axes}
        blame(errors, (axis.faults[picks[axis.name]] for axis in self.axes))
        direct = [name for name in columns if name not in self.structural]
        for members, fixed in groups(columns, self.structural, errors):
            try:
                base = self._built(fixed)
                document = self._with(base, {name: columns[name][members] for name in direct})
                for rule in reversed(list(rules(document))):
                    broken = np.broadcast_to(rule.broken, len(members))
                    errors[members[broken]] = f"{rule.path} {rule.message}"
                sound = members[errors[members] == ""]
                if len(sound):
                    yield (
                        sound,
                        cross_section(self._with(base, {n: columns[n][sound] for n in direct})),
                    )
            except GeometryError as error:
                errors[members] = f"{error.path} {error}"
            except InputError as error:
                errors[members] = error.problems[0].message

    def _built(self, fixed: Mapping[str, float]) -> Document:
        document = self._with(document_in(self.section), fixed)
        for name, spacing in fixed.items():
            if self.targets[name].path == SPACING:
                return document_in(respaced(ProjectSection(document), spacing, self.fit_levels))
        return document
