"""The sections that a sweep makes of a deck: its rules check a whole block of rows."""

from collections.abc import Iterator, Mapping
from functools import partial

import numpy as np

from snailpy import limits
from snailpy.errors import InputError
from snailpy.formats.common.axes import VariedInput, blame, groups
from snailpy.formats.deck.code_rules import code_problems
from snailpy.formats.deck.flags import Settled
from snailpy.formats.deck.key_paths import names_under
from snailpy.formats.deck.rules import geometry_rules, range_problem
from snailpy.formats.deck.section import Section, model_with
from snailpy.formats.deck.variables import Values, parse_name
from snailpy.model.columns import Column, is_column
from snailpy.model.cross_section import CrossSection
from snailpy.model.nails import rows_that_fit
from snailpy.units import COUNT, System

# The wedge method never reads these.
_ONLY_FOR_CHECKS = {*names_under("checks").values(), "FIXED"}


class DeckFamily:
    """`given` are the section's deck values before its flags were applied."""

    def __init__(
        self, section: Section, given: Values, axes: Mapping[str, list[float]], fit_levels: bool
    ) -> None:
        self.section, self.fit_levels = section, fit_levels
        self.axes = []
        for name, typed in axes.items():
            about, fault = parse_name(name)[0], partial(range_problem, name, system=section.units)
            self.axes.append(
                VariedInput(name, about.meaning, about.quantity, typed, section.units, fault)
            )
        self.given = {**given, **{axis.name: axis.largest for axis in self.axes}}
        # Counts and flags change which values apply, so rows are grouped by them.
        self.counts = [name for name in axes if parse_name(name)[0].quantity is COUNT]
        if fit_levels and ("N" in axes or any(name.startswith("SV(") for name in self.given)):
            raise InputError(
                "the levels cannot follow the height when N is varied or SV(k) is given"
            )
        if fit_levels and not {"SV", "SV1"} <= self.given.keys():
            raise InputError("the levels cannot follow the height without SV1 and SV")
        self.effort = (1 + 15 * self.given.get("NTS", 0)) * max(self.given["N"] / 7, 1)

    def _model(self, values: Values) -> CrossSection:
        return model_with(self.section, values)

    def probes(self) -> Iterator[tuple[str, CrossSection]]:
        settled = Settled(self.given)
        if settled.missing and not self.counts:
            raise InputError(settled.missing)
        for axis in self.axes if not settled.missing else ():
            if axis.name not in self.counts:
                column = (
                    {axis.name: np.array([axis.largest])} if axis.name in settled.active else {}
                )
                # As numpy's numbers, since the values need not be possible together.
                values = {name: np.float64(value) for name, value in settled.active.items()}
                with np.errstate(all="ignore"):
                    probe = self._model(values | column)
                yield axis.name, probe
            elif parse_name(axis.name)[0].stem in _ONLY_FOR_CHECKS:
                yield axis.name, self.section.model

    def members(
        self, picks: Mapping[str, Column], errors: Column
    ) -> Iterator[tuple[Column, CrossSection]]:
        columns = {axis.name: axis.si[picks[axis.name]] for axis in self.axes}
        faults = {axis.name: axis.faults[picks[axis.name]] for axis in self.axes}
        structural = list(self.counts)
        if self.fit_levels:
            columns["N"] = self._fitting(columns, errors)
            structural.append("N")
        blame(errors, (faults[name] for name in self.counts))
        for members, fixed in groups(columns, structural, errors):
            settled = Settled({**self.given, **fixed})
            if problems := settled.missing or code_problems(settled.active, self.section.code):
                errors[members] = problems[0].message
                continue
            varied = [name for name in faults if name in settled.active and name not in fixed]
            values = settled.active | {name: columns[name][members] for name in varied}
            reasons = _impossibilities(values, len(members), self.section.units)
            blame(reasons, (faults[name][members] for name in varied))
            for name, value in settled.active.items():
                if name not in varied and (fault := range_problem(name, value, self.section.units)):
                    reasons[:] = fault.message
            errors[members], sound = reasons, reasons == ""
            if sound.any():
                kept = {n: v[sound] if is_column(v) else v for n, v in values.items()}  # type: ignore[index]
                yield members[sound], self._model(kept)

    def _fitting(self, columns: Values, errors: Column) -> Column:
        known = {**self.given, **columns}
        with np.errstate(all="ignore"):
            fitting = rows_that_fit(known["H"], known["SV1"], known["SV"])
        counts = np.clip(np.nan_to_num(fitting), 1, limits.MAX_LEVELS + 1) + np.zeros(len(errors))
        errors[counts > limits.MAX_LEVELS] = f"more than {limits.MAX_LEVELS} levels fit the height"
        return counts


def _impossibilities(values: Values, count: int, system: System) -> Column:
    """For each row, the first rule it breaks in words, or "". Each wording is made only once."""
    reasons = np.full(count, "", dtype=object)
    for rule in reversed(list(geometry_rules(values))):
        rows = np.flatnonzero(np.broadcast_to(rule.broken, count))
        if len(rows):
            involved = np.column_stack(
                [np.broadcast_to(values[n], count)[rows] for n in rule.names]
            )
            different, which = np.unique(involved, axis=0, return_inverse=True)
            named = (dict(zip(rule.names, each, strict=True)) for each in different.tolist())
            texts = np.array([rule.problem(each, system).message for each in named], dtype=object)
            reasons[rows] = texts[which.ravel()]
    return reasons
