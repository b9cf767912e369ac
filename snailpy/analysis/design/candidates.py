"""The layouts within the bounds, and what each costs."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from itertools import combinations
from typing import Any

import numpy as np
from numpy.typing import NDArray

from snailpy import limits
from snailpy.core.records import Floats
from snailpy.errors import InputError
from snailpy.model.cross_section import CrossSection, Described
from snailpy.model.layouts import DESIGNED, Layouts, Plan, Prices, steps
from snailpy.units import DIAMETER, LENGTH, STEEL_DENSITY

_BARS = {"english": [0.75, 0.875, 1.0, 1.128, 1.27, 1.41], "metric": [20.0, 25.0, 28.0, 32.0, 36.0]}
# Length step; least and greatest spacing, and its step.
_INCREMENTS = {"english": (1.0, 3.0, 6.5, 0.5), "metric": (0.5, 1.0, 2.0, 0.1)}

# The top `upper` rows have length `top` and the rest `bottom`; with upper = 0 they taper evenly.
# Both lengths index the list of lengths.
_CANDIDATE = np.dtype(
    [(name, float) for name in DESIGNED if name != "length"]
    + [(name, np.int32) for name in ("count", "top", "bottom", "upper")]
)
Candidates = NDArray[Any]  # of that type; one item of them is a Candidate
Candidate = Any


def default_bounds(section: CrossSection) -> dict[str, list[float]]:
    """Usual practice, stretched to take in the section's own layout; in the file's units."""
    units, nails = section.units, section.nails
    step, least, most, spacing_step = _INCREMENTS[units]
    height = LENGTH.from_si(section.height, units)
    lowest = LENGTH.from_si(min(section.faces[nail.face].height for nail in nails), units)
    longest = max(2 * height, *(LENGTH.from_si(nail.length, units) for nail in nails))
    step *= math.ceil((longest - lowest / 2) / step / 60)
    widest = max(max(n.horizontal_spacing, n.vertical_spacing) for n in nails)
    extra = round(min(LENGTH.from_si(widest, units), 1.5 * most) / spacing_step) * spacing_step
    spacings = steps(least, round(max(most, extra), 1), spacing_step)
    own_bar = float(DIAMETER.exact(nails[0].bar_diameter, units))
    hole = DIAMETER.from_si(min(nail.hole_diameter for nail in nails), units)
    # The usual sizes are solid bars.
    bars = [] if any(nail.bar_inner_diameter for nail in nails) else _BARS[units]
    first, last = (math.ceil(end / step - 1e-9) * step for end in (lowest / 2, longest))
    return {
        "length": steps(first, last, step),
        "horizontal_spacing": spacings,
        "vertical_spacing": spacings,
        "inclination": [10.0, 15.0, 20.0],
        "bar_diameter": sorted({own_bar, *(bar for bar in bars if bar <= hole / 3)}),
    }


class Space:
    """`bounds` are in the file's units, and `si` is the same in SI."""

    def __init__(
        self, layouts: Layouts, chosen: dict[str, list[float]], prices: Prices | None
    ) -> None:
        self.layouts, self.section, self.prices = layouts, layouts.section.model, prices
        self.bounds = default_bounds(self.section)
        self.bounds |= {name: sorted(set(values)) for name, values in chosen.items()}
        if layouts.rows_fixed:
            del self.bounds["vertical_spacing"]
        units = self.section.units
        self.si = {
            name: np.array([DESIGNED[name].to_si(value, units) for value in values])
            for name, values in self.bounds.items()
        }
        faults = (layouts.fault(n, v) for n, values in self.si.items() for v in values[[0, -1]])
        if problems := list(dict.fromkeys(filter(None, faults))):
            raise InputError(problems)
        if math.prod(map(len, self.bounds.values())) > limits.MAX_DESIGN_LAYOUTS:
            raise InputError(
                f"the bounds hold over the limit of {limits.MAX_DESIGN_LAYOUTS:,} layouts"
            )
        self.spaced = cache(layouts.spaced)

    def uniform(self) -> Candidates:
        spacings = self.si.get("vertical_spacing", np.zeros(1))
        axes = {
            "horizontal_spacing": self.si["horizontal_spacing"],
            "vertical_spacing": spacings,
            "inclination": self.si["inclination"],
            "bar_diameter": self.si["bar_diameter"],
            "top": np.arange(len(self.si["length"])),
        }
        grids = np.meshgrid(*axes.values())
        found = np.zeros(grids[0].size, _CANDIDATE)
        for name, grid in zip(axes, grids, strict=True):
            found[name] = grid.ravel()
        counts = np.array([self.layouts.row_count(spacing) for spacing in spacings.tolist()])
        found["bottom"] = found["top"]
        found["count"] = counts[np.searchsorted(spacings, found["vertical_spacing"])]
        return found[found["count"] <= limits.MAX_LEVELS]

    def stepped(self, like: Candidates) -> Candidates:
        """For each of these, every profile with shorter lower nails: two lengths, or a taper."""
        count = len(self.si["length"])
        indices = range(0, count, math.ceil(count / 80))
        pairs = np.array(list(combinations(indices, 2))).reshape(-1, 2)
        found = [like[:0]]
        for each in like[like["count"] > 1]:
            for upper in range(0, each["count"], math.ceil(each["count"] / 10)):
                profiles = np.full(len(pairs), each)
                profiles["bottom"], profiles["top"], profiles["upper"] = *pairs.T, upper
                found.append(profiles)
        return np.concatenate(found)

    def _lengths(self, found: Candidates) -> Iterator[Floats]:
        """Row by row; 0 where a candidate has no such row."""
        top, bottom, upper, count = (found[name] for name in ("top", "bottom", "upper", "count"))
        for k in range(count.max(initial=0)):
            tapered = top - (top - bottom) * np.minimum(k, count - 1) // np.maximum(count - 1, 1)
            index = np.where(upper == 0, tapered, np.where(k < upper, top, bottom))
            yield np.where(k < count, self.si["length"][index], 0.0)

    def with_columns(self, found: Candidates) -> CrossSection:
        """One section for candidates of one vertical spacing, with a column where they differ."""
        section = self.spaced(float(found["vertical_spacing"][0]))
        common: dict[str, Any] = {
            name: found[name].copy()
            for name in ("horizontal_spacing", "inclination", "bar_diameter")
        }
        lengths: list[Any] = list(self._lengths(found))
        rows = zip(section.nails, lengths, strict=True)
        nails = tuple(replace(nail, length=length, **common) for nail, length in rows)
        return replace(section, nails=nails).with_facing_heads()

    def section_of(self, candidate: Candidate) -> Described:
        plan = Plan(
            lengths=tuple(float(each[0]) for each in self._lengths(np.array([candidate]))),
            **{name: float(candidate[name]) for name in DESIGNED if name != "length"},
        )
        return self.layouts.laid_out(plan)

    def costs(self, found: Candidates) -> tuple[Floats, Floats]:
        """Per metre of wall: the cost, or without prices the drilled length; and the steel."""
        drilled = sum(self._lengths(found)) / found["horizontal_spacing"]
        bore = min(nail.bar_inner_diameter for nail in self.section.nails)
        steel = drilled * STEEL_DENSITY * math.pi / 4 * (found["bar_diameter"] ** 2 - bore**2)
        prices = self.prices or Prices(drilling=1)
        heads = found["count"] / found["horizontal_spacing"]
        return prices.drilling * drilled + prices.steel * steel + prices.head * heads, steel

    def in_order(self, found: Candidates) -> Candidates:
        """Cheapest first; among equals, the least steel, the fewest nails, the flattest."""
        cost, steel = self.costs(found)
        heads = found["count"] / found["horizontal_spacing"]
        return found[np.lexsort((found["inclination"], heads, steel.round(9), cost.round(9)))]
