"""The layouts within the bounds, and what each costs."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import cache
from itertools import combinations
from typing import Any

import numpy as np
from numpy.typing import NDArray

from snailpy import limits
from snailpy.checks.nails.clearance import cut_to_fit
from snailpy.core.records import Floats
from snailpy.designing.choices import AS_GIVEN, DESIGNED, Layouts, Plan, designed_facing
from snailpy.designing.facings import as_drilling, facing_choices, with_values
from snailpy.designing.results import Brief
from snailpy.designing.rows import arrangements
from snailpy.designing.usual_ranges import default_bounds
from snailpy.errors import InputError
from snailpy.model.cross_section import CrossSection, Described
from snailpy.model.nails import Nail
from snailpy.model.prices import Prices
from snailpy.whole_wall.limits import room_among
from snailpy.whole_wall.quantities import cost_of

_COMMON = ("horizontal_spacing", "inclination", "bar_diameter")
# `rows` and `facing` index the space's lists. The top `upper` rows have length `top` and the rest
# `bottom`; with upper = 0 they taper evenly. Both lengths index the list of lengths.
_CANDIDATE = np.dtype(
    [(name, float) for name in _COMMON]
    + [(name, np.int32) for name in ("rows", "facing", "top", "bottom", "upper")]
)
Candidates = NDArray[Any]  # of that type; one item of them is a Candidate
Candidate = Any
_OF_ROWS = ("nails.vertical_spacing", "nails.first_depth")


class Space:
    """`bounds` are in the file's units, and `si` is the same in SI; both are by key path."""

    def __init__(self, layouts: Layouts, brief: Brief) -> None:
        self.layouts, self.brief, chosen = layouts, brief, brief.bounds
        self.section = self.with_targets(layouts.section.model)
        self.bounds = self._bounds(chosen)
        self.si = {
            path: np.array([DESIGNED[path].to_si(value, self.section.units) for value in values])
            for path, values in self.bounds.items()
        }
        faults = (layouts.fault(n, v) for n, values in self.si.items() for v in values[[0, -1]])
        if problems := list(dict.fromkeys(filter(None, faults))):
            raise InputError(problems)
        self._refuse_too_many([len(v) for p, v in self.bounds.items() if p != _OF_ROWS[1]])
        self.lengths = self.si["nails.length"]
        self.rows = [AS_GIVEN]
        if not layouts.rows_fixed:
            spacings, depths = (self.si[path].tolist() for path in _OF_ROWS)
            self.rows = arrangements(layouts, spacings, depths, _OF_ROWS[1] in chosen)
        listed = {path: self.si[path].tolist() for path in chosen if path.startswith("facing.")}
        self.facings = facing_choices(self.section, listed)
        self.spaced = cache(lambda number: self.with_targets(layouts.spaced(self.rows[number])))
        self._longest = cache(self._longest_allowed)

    def with_targets(self, section: CrossSection) -> CrossSection:
        """A target may be one that no file can hold."""
        factors = {**section.given_factors, **self.brief.targets}
        others = self.layouts.section.model.other_sections
        return replace(section, given_factors=factors, other_sections=others)

    def _bounds(self, chosen: Mapping[str, list[float]]) -> dict[str, list[float]]:
        section, bounds = self.section, default_bounds(self.section)
        name = section.wording.name
        if self.layouts.pinned:
            # Rows that dip alike cannot meet.
            bounds["nails.inclination"] = [section.nails[min(self.layouts.pinned) - 1].inclination]
        for path in _OF_ROWS if self.layouts.rows_fixed else ():
            if path in chosen:
                raise InputError(f"{name(path)} cannot be varied: {self.layouts.notes[-1]}")
            del bounds[path]
        for path in chosen:
            if path.startswith("facing.") and path not in designed_facing(section.facing):
                raise InputError(f"{name(path)} cannot be varied, because there is no such facing")
        return bounds | {path: sorted(set(values)) for path, values in chosen.items()}

    @staticmethod
    def _refuse_too_many(counts: list[int]) -> None:
        if math.prod(counts) > limits.MAX_DESIGN_LAYOUTS:
            raise InputError(
                f"the bounds hold over the limit of {limits.MAX_DESIGN_LAYOUTS:,} layouts"
            )

    def uniform(self) -> Candidates:
        """Every layout within the bounds whose free rows all have one length."""
        axes = {name: self.si[f"nails.{name}"] for name in _COMMON} | {
            "rows": np.arange(len(self.rows)),
            "facing": np.arange(max(len(self.facings), 1)),
            "top": np.arange(len(self.lengths)),
        }
        self._refuse_too_many([len(axis) for axis in axes.values()])
        grids = np.meshgrid(*axes.values())
        found = np.zeros(grids[0].size, _CANDIDATE)
        for name, grid in zip(axes, grids, strict=True):
            found[name] = grid.ravel()
        found["bottom"] = found["top"]
        return found

    def stepped(self, like: Candidates) -> Candidates:
        """Every profile of these layouts with shorter lower nails: two lengths, or a taper."""
        indices = range(0, len(self.lengths), math.ceil(len(self.lengths) / 80))
        pairs = np.array(list(combinations(indices, 2))).reshape(-1, 2)
        found = [like[:0]]
        for each in like:
            count = len(self.spaced(int(each["rows"])).nails)
            for upper in range(0, count if count > 1 else 0, math.ceil(count / 10)):
                profiles = np.full(len(pairs), each)
                profiles["bottom"], profiles["top"], profiles["upper"] = *pairs.T, upper
                found.append(profiles)
        return np.concatenate(found)

    def shorter(self, candidate: Candidate) -> Candidate | None:
        """The layout with every nail one step shorter; None at the bound."""
        if not candidate["bottom"]:
            return None
        found = np.array([candidate])
        found["top"] -= 1
        found["bottom"] -= 1
        return found[0]

    def _longest_allowed(self, rows: int) -> Floats:
        """For each row, at each inclination: the longest buildable nail that meets no obstacle."""
        section = self.spaced(rows)

        def buildable(nail: Nail) -> float:
            room = room_among(section, nail, self.brief.neighbours)
            fits = self.lengths[self.lengths <= room + 1e-9]
            return fits[-1] if len(fits) else cut_to_fit(room, section.units)

        dips = self.si["nails.inclination"].tolist()
        return np.array(
            [[buildable(replace(nail, inclination=dip)) for dip in dips] for nail in section.nails]
        )

    def _lengths(self, found: Candidates) -> Iterator[Floats]:
        """Row by row, for candidates of one arrangement of rows."""
        rows = int(found["rows"][0])
        nails, longest = self.spaced(rows).nails, self._longest(rows)
        top, bottom, upper = (found[name] for name in ("top", "bottom", "upper"))
        dip = np.searchsorted(self.si["nails.inclination"], found["inclination"])
        for k, nail in enumerate(nails):
            tapered = top - (top - bottom) * k // max(len(nails) - 1, 1)
            index = np.where(upper == 0, tapered, np.where(k < upper, top, bottom))
            if nail.level in self.layouts.pinned:
                yield np.full(len(found), nail.length)
            else:
                yield np.minimum(self.lengths[index], longest[k, dip])

    def with_columns(self, found: Candidates) -> CrossSection:
        """One section for candidates of one arrangement of rows, with columns where they differ."""
        section = self.spaced(int(found["rows"][0]))
        common: dict[str, Any] = {name: found[name].copy() for name in _COMMON}
        nails = []
        for nail, length in zip(section.nails, self._lengths(found), strict=True):
            kept = self.layouts.pinned.get(nail.level, ())
            chosen: dict[str, Any] = {
                key: v for key, v in (common | {"length": length}).items() if key not in kept
            }
            nails.append(replace(nail, **chosen))
        facing = self.facings[0] if self.facings else None
        if facing and len(self.facings) > 1:
            each = list(map(designed_facing, self.facings))
            columns = {p: np.array([v[p] for v in each])[found["facing"]] for p in each[0]}
            facing = with_values(facing, columns)
        return replace(section, nails=tuple(nails), facing=facing).with_facing_heads()

    def section_of(self, candidate: Candidate) -> Described:
        """The section with this layout, as its own file would describe it."""
        plan = Plan(
            rows=self.rows[candidate["rows"]],
            lengths=tuple(float(each[0]) for each in self._lengths(np.array([candidate]))),
            facing=self.facings[candidate["facing"]] if self.facings else None,
            **{name: float(candidate[name]) for name in _COMMON},
        )
        return self.layouts.laid_out(plan)

    def in_order(self, found: Candidates) -> tuple[Candidates, Floats]:
        """Sort one arrangement's layouts by cost, then by their steel, then by their dip.

        With them comes a row of what each is ranked by.
        """
        section, prices = self.with_columns(found), self.brief.prices or Prices(drilling=1)
        cost = cost_of(section, prices)
        if section.facing and not (prices.shotcrete or prices.mesh):
            cost = cost + (prices.drilling or 1e-3) * as_drilling(section)
        heads = sum(1 / nail.horizontal_spacing for nail in section.nails)
        ranks = [cost, cost_of(section, Prices(steel=1)), heads, found["inclination"]]
        keys = np.column_stack(np.broadcast_arrays(*ranks)).round(9)
        order = np.lexsort(keys.T[::-1])
        return found[order], keys[order]


def by_rows(found: Candidates) -> Iterator[Candidates]:
    """The candidates of each arrangement of rows."""
    for rows in np.unique(found["rows"]):
        yield found[found["rows"] == rows]
