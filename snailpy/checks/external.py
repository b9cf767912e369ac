"""The nailed block as a gravity wall: sliding, overturning and bearing."""

import math
from collections.abc import Callable, Iterator
from itertools import pairwise

from snailpy.checks.formulas import bearing_capacity
from snailpy.errors import InputError
from snailpy.model.calculation import Check, Figure, Part, worst
from snailpy.model.profiles import ground, height_at, soils_along, surcharge_at
from snailpy.model.section import Section
from snailpy.model.shapes import soil_shapes
from snailpy.model.standards import required
from snailpy.units import ANGLE, LENGTH, PRESSURE, WATER_UNIT_WEIGHT
from snailpy.walls import statics
from snailpy.walls.pressure import Profile, Stratum, diagram, earthquake_band, rankine_law
from snailpy.walls.statics import Force, band_forces, combined, force_table, inertia, totals

_NOTES = (
    "The block reaches to the nearest nail tip, unless BLOCK is given. Behind it act Rankine's "
    "effective pressure without cohesion, and water; nothing in front is counted. Surcharge on the "
    "block counts only for bearing. An outward PD acts at the toe; an inward one is not counted.",
    "Sliding = (2/3 c L + V tan phi) / H, on the weakest soil that touches the base. Bearing is "
    "Terzaghi's for the width L - 2e, on the weakest soil within that depth, without a reduction "
    "for the load's inclination.",
)


class Block:
    """The nailed soil, from the face to a vertical back at `width`, in m, kN and kPa.

    `height` is that of the back, and `slope` the ground's mean rise over the next `height` behind
    it, in degrees. `behind` is the ground that presses on the back.
    """

    def __init__(self, section: Section) -> None:
        self.section = section
        self.width = width = section.check_inputs.get("BLOCK") or min(
            n.tip[0] for n in section.levels
        )
        profile = ground(section)
        self.height = height = height_at(profile, width)
        if height <= 0:
            raise InputError("the ground at the back of the block is below the toe")
        rise = height_at(profile, width + height) - height
        self.slope = max(math.degrees(math.atan2(rise, height)), 0.0)
        self.water_weight = WATER_UNIT_WEIGHT[section.units]
        layers = soils_along(section, (width, height), (width, 0.0))
        self.behind = Profile(
            [
                Stratum(size, s.unit_weight, s.unit_weight, s.friction_angle, 0.0)
                for s, size in layers
            ],
            max(surcharge_at(section, x) for x in self._stops(width, width + height, inside=True)),
            max(height - self._water(width), 0.0),
            self.water_weight,
        )
        top = max(y for x, y in [*profile, (width, height)] if 0 <= x <= width) + 1
        parts = zip(section.soils, soil_shapes(section, (0.0, 0.0, width, top)), strict=True)
        self.weight = combined(
            "Block",
            [
                Force("", soil.unit_weight * shape.area, shape.centroid.x, 0.0, shape.centroid.y)
                for soil, shape in parts
                if shape.area
            ],
        )

    def _water(self, x: float) -> float:
        """The water table's height above the toe."""
        return height_at(self.section.water, x) if self.section.water else -math.inf

    def _stops(self, left: float, right: float, inside: bool = False) -> list[float]:
        """Where the surcharge or the water changes; with `inside`, just either side of those."""
        section = self.section
        xs = {x for load in section.surcharges for x in (load.left, load.right)}
        xs |= {x for x, _ in section.water}
        xs |= {a + (b - a) * p / (p - q) for (a, p), (b, q) in pairwise(section.water) if p * q < 0}
        stops = [left, *sorted(x for x in xs if left < x < right), right]
        return [x for a, b in pairwise(stops) for x in (a + 1e-9, b - 1e-9)] if inside else stops

    def _spread(self, label: str, pressure: Callable[[float], float]) -> list[Force]:
        """A pressure along the block that is linear between the stops, as one downward force."""
        force = moment = 0.0
        for a, b in pairwise(self._stops(0.0, self.width)):
            # Two Gauss points are exact for a linear pressure and its moment.
            for x in ((a + b) / 2 + side * (b - a) / math.sqrt(12) for side in (-1, 1)):
                force += pressure(x) * (b - a) / 2
                moment += pressure(x) * x * (b - a) / 2
        return [Force(label, force, moment / force)] if force else []

    def surcharge(self) -> list[Force]:
        return self._spread("Surcharge", lambda x: surcharge_at(self.section, x))

    def uplift(self) -> list[Force]:
        return self._spread("Uplift", lambda x: -self.water_weight * max(self._water(x), 0.0))

    def forces(self, kv: float | None = None) -> list[Force]:
        """Without surcharge or uplift. With `kv` (downward), for the earthquake."""
        section = self.section
        bands = diagram(self.behind, self.height, rankine_law(self.slope))
        forces = [self.weight]
        if kv is not None:
            # Mononobe-Okabe's kv is positive upward.
            bands += earthquake_band(
                self.behind, self.height, section.kh, -kv, self.slope, 0, self.slope
            )
            forces.append(inertia(self.weight, section.kh, kv))
        if section.wall_force < 0:
            forces.append(Force("PD", out=-section.wall_force))
        return [*forces, *band_forces(bands, self.height, lambda _: self.width, section.units)]

    def sliding(self, name: str, forces: list[Force], factor: float) -> Check:
        """On the weakest soil just above or below the base (the Menara Dea study).

            F = (⅔ c L + V tan φ) / H

        L is the block's width, and V and H are the downward and outward forces on it.
        """
        touching = (soils_along(self.section, (0.0, y), (self.width, y)) for y in (-1e-6, 1e-6))
        return worst(
            statics.sliding(
                name, forces, soil.friction_angle, factor, 2 / 3 * soil.cohesion * self.width
            )
            for layers in touching
            for soil, _ in layers
        )

    def overturning(self, name: str, forces: list[Force]) -> Check:
        """The resisting over the overturning moment, about the toe."""
        return statics.overturning(name, forces, required(self.section, "FSOVER"))

    def bearing(self, name: str, forces: list[Force]) -> Check:
        """Terzaghi's capacity against the mean pressure on Meyerhof's effective width.

            F = q_ult / (V / B),    B = L - 2 |e|

        e is the eccentricity of the downward force V. The soil is the weakest within B of the
        base, and is buoyant if the water table is within B too.
        """
        total, factor = totals(forces + self.surcharge()), required(self.section, "FSBEAR")
        width = self.width - 2 * abs(total.eccentricity(self.width))
        if width <= 0:
            return Check(name, math.inf, 0.0, PRESSURE, factor)
        middle = self.width / 2
        buoyancy = self.water_weight if self._water(middle) > -width else 0.0
        capacity = min(
            bearing_capacity(
                soil.cohesion, soil.friction_angle, max(soil.unit_weight - buoyancy, 0), width
            )
            for soil, _ in soils_along(self.section, (middle, 0.0), (middle, -width))
        )
        return Check(name, total.down / width, capacity, PRESSURE, factor)

    def earthquake_checks(self) -> Iterator[Check]:
        """Each check for whichever sign of kv is worse."""
        section = self.section
        cases = [self.forces(sign * section.kh * section.pkh) for sign in (1, -1)]
        for checks in zip(*map(self._earthquake_case, cases), strict=True):
            yield worst(checks)

    def _earthquake_case(self, forces: list[Force]) -> list[Check]:
        lifted = forces + self.uplift()
        return [
            self.sliding("Sliding, earthquake", lifted, required(self.section, "FSQUAKE")),
            self.overturning("Overturning, earthquake", lifted),
            self.bearing("Bearing, earthquake", forces),
        ]


def check_block(section: Section) -> Part:
    """Raises InputError if the ground behind the block has no active state."""
    block = Block(section)
    forces, uplift, factor = block.forces(), block.uplift(), required(section, "FSSLIDE")
    checks = [
        block.sliding("Sliding", forces, factor),
        block.overturning("Overturning", forces),
        block.bearing("Bearing", forces),
    ]
    if uplift:
        checks.append(block.sliding("Sliding, with uplift", forces + uplift, factor))
        checks.append(block.overturning("Overturning, with uplift", forces + uplift))
    tables = [force_table(forces + block.surcharge() + uplift)]
    eccentricity = totals(forces + block.surcharge()).eccentricity(block.width)
    figures = [
        Figure("width", "Width of the block L", block.width, LENGTH),
        Figure("slope", "Slope behind it", block.slope, ANGLE),
        Figure("surcharge", "Surcharge behind it", block.behind.surcharge, PRESSURE),
        Figure("eccentricity", "Eccentricity e", eccentricity, LENGTH),
    ]
    return Part(
        key="external",
        title="External stability",
        notes=_NOTES,
        tables=tables,
        figures=figures,
        checks=checks,
    )


def check_block_in_earthquake(section: Section) -> Part:
    """Raises InputError if the ground behind the block has no equilibrium in the earthquake."""
    block = Block(section)
    note = (
        "As above, with the block's inertia, Mononobe-Okabe's added thrust and any uplift. The "
        "table is for PKH as given, and each check for its worse sign."
    )
    forces = block.forces(section.kh * section.pkh) + block.surcharge() + block.uplift()
    return Part(
        key="external_earthquake",
        title="External stability in the earthquake",
        notes=[note],
        tables=[force_table(forces)],
        checks=list(block.earthquake_checks()),
    )
