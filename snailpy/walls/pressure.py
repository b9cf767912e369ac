"""The pressure diagram that every wall uses. Depths run down from the top of the ground."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal, NamedTuple

from snailpy.walls import coefficients


class Stratum(NamedTuple):
    thickness: float
    unit_weight: float
    saturated_weight: float
    friction_angle: float
    cohesion: float


class Profile(NamedTuple):
    """One side's ground. The last stratum has no bottom; with no water, its depth is infinite."""

    strata: Sequence[Stratum]
    surcharge: float
    water_depth: float
    water_weight: float


class Law(NamedTuple):
    """Pressure = k (effective stress + load_share x surcharge) + constant, at `dip` degrees."""

    k: float
    constant: float = 0.0
    dip: float = 0.0
    load_share: float = 1.0


Theory = Callable[[Stratum], Law]


def rankine_law(slope: float = 0.0, *, passive: bool = False, factor: float = 1.0) -> Theory:
    """`factor` divides the whole pressure. Cohesion counts only under level ground."""

    def law(soil: Stratum) -> Law:
        k = coefficients.rankine(soil.friction_angle, slope, passive=passive)
        constant = 0.0 if slope else 2 * soil.cohesion * math.sqrt(k) * (1 if passive else -1)
        return Law(k / factor, constant / factor, slope)

    return law


@dataclass(frozen=True)
class Band:
    """A trapezium of pressure, as force per unit of vertical height, acting at `dip`."""

    kind: Literal["soil", "water", "earthquake", "line load"]
    top: float
    bottom: float
    upper: float
    lower: float
    dip: float = 0.0
    k: float = 1.0

    @property
    def force(self) -> float:
        return (self.upper + self.lower) / 2 * (self.bottom - self.top)

    @property
    def horizontal(self) -> float:
        return self.force * math.cos(math.radians(self.dip))

    @property
    def vertical(self) -> float:
        return self.force * math.sin(math.radians(self.dip))

    @property
    def depth(self) -> float:
        """Of the centroid."""
        share = (self.upper + 2 * self.lower) / (3 * (self.upper + self.lower))
        return self.top + share * (self.bottom - self.top)


def _stretches(
    profile: Profile, depth: float
) -> Iterator[tuple[Stratum, float, float, float, float]]:
    """Each stretch of one soil and one state: top, bottom, and the effective stress at both."""
    top, stress = 0.0, 0.0
    for k, soil in enumerate(profile.strata):
        bottom = depth if k == len(profile.strata) - 1 else min(top + soil.thickness, depth)
        for upper, lower in pairwise((top, min(max(profile.water_depth, top), bottom), bottom)):
            if lower > upper:
                drowned = upper >= profile.water_depth
                weight = (
                    soil.saturated_weight - profile.water_weight if drowned else soil.unit_weight
                )
                yield soil, upper, lower, stress, (stress := stress + weight * (lower - upper))
        top = bottom


def soil_bands(profile: Profile, depth: float, theory: Theory) -> list[Band]:
    """Effective pressure down to `depth`, without any tension."""
    bands = []
    for soil, top, bottom, *stresses in _stretches(profile, depth):
        law = theory(soil)
        upper, lower = (
            law.k * (s + law.load_share * profile.surcharge) + law.constant for s in stresses
        )
        if upper < 0 < lower:
            top, upper = top + (bottom - top) * upper / (upper - lower), 0.0
        if lower > 0:
            bands.append(Band("soil", top, bottom, upper, max(lower, 0.0), law.dip, law.k))
    return bands


def water_bands(profile: Profile, depth: float, back: float = 0.0) -> list[Band]:
    """Still water, square to a back at `back` degrees from vertical. It may stand above ground."""
    if profile.water_depth >= depth:
        return []
    pressure = profile.water_weight * (depth - profile.water_depth) / math.cos(math.radians(back))
    return [Band("water", profile.water_depth, depth, 0.0, pressure, back)]


def diagram(profile: Profile, depth: float, theory: Theory, back: float = 0.0) -> list[Band]:
    return soil_bands(profile, depth, theory) + water_bands(profile, depth, back)


def thrust(bands: Sequence[Band]) -> float:
    """The horizontal force."""
    return sum(band.horizontal for band in bands)


def moment_about(bands: Sequence[Band], depth: float) -> float:
    """Of the horizontal forces; positive for those above `depth`."""
    return sum(band.horizontal * (depth - band.depth) for band in bands)


def earthquake_band(
    profile: Profile, depth: float, kh: float, kv: float, friction: float, back: float, slope: float
) -> list[Band]:
    """Mononobe-Okabe less Coulomb, stratum by stratum, as one trapezium acting at 0.6 H.

    Water in the soil is taken to move with it, so a drowned stratum's kh is raised by its
    saturated over its buoyant weight.
    """
    extra = 0.0
    for soil, top, bottom, upper, lower in _stretches(profile, depth):
        total = soil.saturated_weight if top >= profile.water_depth else soil.unit_weight
        raised = kh * total * (bottom - top) / (lower - upper)
        phi, angles = soil.friction_angle, (min(friction, soil.friction_angle), back, slope)
        shaken = (1 - kv) * coefficients.mononobe_okabe(phi, raised, kv, *angles)
        mean_stress = (upper + lower) / 2 + profile.surcharge
        extra += (shaken - coefficients.coulomb(phi, *angles)) * mean_stress * (bottom - top)
    # Four to one from top to bottom puts the centroid at 0.6 H.
    mean = extra / depth
    return (
        [Band("earthquake", 0.0, depth, 1.6 * mean, 0.4 * mean, friction + back)] if extra else []
    )
