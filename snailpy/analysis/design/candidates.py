"""The layouts within the bounds, and what each costs."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from snailpy import limits
from snailpy.core.records import Array
from snailpy.errors import InputError
from snailpy.model.layouts import Prices, levels_that_fit, steps
from snailpy.model.rules import range_problem
from snailpy.model.section import Section, with_values
from snailpy.model.variables import LEVEL, Values, numbered, parse_name
from snailpy.units import DIAMETER, LENGTH, STEEL_DENSITY

DESIGNED = ("LE", "SH", "SV", "AL", "D")
_BARS = {"english": [0.75, 0.875, 1.0, 1.128, 1.27, 1.41], "metric": [20.0, 25.0, 28.0, 32.0, 36.0]}
# Length step; least and greatest spacing, and its step.
_INCREMENTS = {"english": (1.0, 3.0, 6.5, 0.5), "metric": (0.5, 1.0, 2.0, 0.1)}

# The top `upper` levels have length `top` and the rest `bottom`; with upper = 0 they taper evenly.
# Both lengths index the list of lengths.
CANDIDATE = np.dtype(
    [(name, float) for name in ("SH", "SV", "AL", "D")]
    + [(name, np.int32) for name in ("N", "top", "bottom", "upper")]
)


def default_bounds(section: Section) -> dict[str, list[float]]:
    """Usual practice, stretched to take in the deck's own layout; in the deck's units."""
    units, nails = section.units, section.levels
    step, least, most, spacing_step = _INCREMENTS[units]
    height = LENGTH.from_si(section.height, units)
    longest = max(2 * height, *(LENGTH.from_si(nail.length, units) for nail in nails))
    step *= math.ceil((longest - height / 2) / step / 60)
    widest = max(max(n.horizontal_spacing, n.vertical_spacing) for n in nails)
    extra = round(min(LENGTH.from_si(widest, units), 1.5 * most) / spacing_step) * spacing_step
    spacings = steps(least, round(max(most, extra), 1), spacing_step)
    own_bar = float(DIAMETER.exact(nails[0].bar_diameter, units))
    hole = DIAMETER.from_si(min(nail.hole_diameter for nail in nails), units)
    first, last = (math.ceil(end / step - 1e-9) * step for end in (height / 2, longest))
    return {
        "LE": steps(first, last, step),
        "SH": spacings,
        "SV": spacings,
        "AL": [10.0, 15.0, 20.0],
        "D": sorted({own_bar, *(bar for bar in _BARS[units] if bar <= hole / 3)}),
    }


@dataclass
class Space:
    """`base` is the deck's values without the per-level ones that the design replaces."""

    section: Section
    base: dict[str, float]
    bounds: dict[str, list[float]]
    prices: Prices | None
    notes: list[str]
    levels_fixed: bool

    @classmethod
    def of(cls, section: Section, chosen: dict[str, list[float]], prices: Prices | None) -> "Space":
        if not section.nails:
            raise InputError(
                "N = 0: a design needs a deck with a bar, a hole and a bond to work with"
            )
        if others := [name for name in chosen if name not in DESIGNED]:
            raise InputError(f"a design varies only {', '.join(DESIGNED)}, not {others[0]}")
        own = numbered(section.values, LEVEL)
        kept = [name for name in own if parse_name(name)[0].stem not in DESIGNED]
        replaced = [n for n in own if n not in kept and not (kept and n.startswith("SV("))]
        bounds = default_bounds(section) | {n: sorted(set(values)) for n, values in chosen.items()}
        notes = [f"the deck's {', '.join(replaced)} are replaced by the design"] * bool(replaced)
        if kept:
            if "SV" in chosen:
                raise InputError(f"SV cannot be varied, because {kept[0]} belongs to one level")
            del bounds["SV"]
            notes.append(
                f"the levels stay where they are, because {kept[0]} belongs to one of them"
            )
        base = {name: value for name, value in section.values.items() if name not in replaced}
        return cls(section, base, bounds, prices, notes, bool(kept))

    def __post_init__(self) -> None:
        units = self.section.units
        self.si = {
            name: np.array([parse_name(name)[0].quantity.to_si(value, units) for value in values])
            for name, values in self.bounds.items()
        }
        faults = (
            range_problem(n, v, units) for n, values in self.si.items() for v in values[[0, -1]]
        )
        if problems := list(dict.fromkeys(filter(None, faults))):
            raise InputError(problems)
        if math.prod(map(len, self.bounds.values())) > limits.MAX_DESIGN_LAYOUTS:
            raise InputError(
                f"the bounds hold over the limit of {limits.MAX_DESIGN_LAYOUTS:,} layouts"
            )

    def uniform(self) -> Array:
        spacings = self.si.get("SV", [self.base.get("SV", 1.0)])
        grids = np.meshgrid(
            self.si["SH"], spacings, self.si["AL"], self.si["D"], range(len(self.si["LE"]))
        )
        found = np.zeros(grids[0].size, CANDIDATE)
        for name, grid in zip(("SH", "SV", "AL", "D", "top"), grids, strict=True):
            found[name] = grid.ravel()
        found["bottom"], found["N"] = found["top"], self.base["N"]
        if not self.levels_fixed:
            fitting = levels_that_fit(self.base["H"], self.base["SV1"], found["SV"])
            found["N"] = np.clip(fitting, 1, limits.MAX_LEVELS + 1)
        return found[found["N"] <= limits.MAX_LEVELS]

    def stepped(self, like: Array) -> Array:
        """For each of these, every profile with shorter lower nails: two tiers, or a taper."""
        count = len(self.si["LE"])
        pairs = np.array(list(combinations(range(0, count, math.ceil(count / 80)), 2))).reshape(
            -1, 2
        )
        found = [like[:0]]
        for each in like:
            for upper in range(0, each["N"] * (each["N"] > 1), math.ceil(each["N"] / 10)):
                profiles = np.full(len(pairs), each)
                profiles["bottom"], profiles["top"], profiles["upper"] = *pairs.T, upper
                found.append(profiles)
        return np.concatenate(found)

    def _lengths(self, found: Array) -> Iterator[Array]:
        """Level by level; 0 where a candidate has no such level."""
        top, bottom, upper, count = (found[name] for name in ("top", "bottom", "upper", "N"))
        for k in range(count.max(initial=0)):
            tapered = top - (top - bottom) * np.minimum(k, count - 1) // np.maximum(count - 1, 1)
            index = np.where(upper == 0, tapered, np.where(k < upper, top, bottom))
            yield self.si["LE"][index] * (k < count)

    def columns(self, found: Array) -> dict[str, Array]:
        """Deck values that vary among candidates with the same number of levels."""
        lengths = {f"LE({k})": each for k, each in enumerate(self._lengths(found), 1)}
        return {name: found[name].copy() for name in ("SH", "AL", "D")} | lengths

    def family_values(self, candidate: Array) -> Values:
        """The deck values that candidates with this one's SV share."""
        spacing = {} if self.levels_fixed else {"SV": float(candidate["SV"])}
        return self.base | spacing | {"N": int(candidate["N"])}

    def section_of(self, candidate: Array) -> Section:
        own = {name: float(each[0]) for name, each in self.columns(np.array([candidate])).items()}
        top = own["LE(1)"]
        own = {name: value for name, value in own.items() if "(" not in name or value != top}
        return with_values(self.section, {**self.family_values(candidate), **own, "LE": top})

    def costs(self, found: Array) -> tuple[Array, Array]:
        """Per metre of wall: the cost, or without prices the drilled length; and the steel."""
        drilled = sum(self._lengths(found)) / found["SH"]
        steel = drilled * STEEL_DENSITY * math.pi / 4 * found["D"] ** 2
        prices = self.prices or Prices(drilling=1)
        heads = found["N"] / found["SH"]
        return prices.drilling * drilled + prices.steel * steel + prices.head * heads, steel

    def in_order(self, found: Array) -> Array:
        """Cheapest first; among equals, the least steel, the fewest nails, the flattest."""
        cost, steel = self.costs(found)
        keys = (found["AL"], found["N"] / found["SH"], steel.round(9), cost.round(9))
        return found[np.lexsort(keys)]
