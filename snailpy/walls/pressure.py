"""The pressure diagram that every wall uses.

Depths are in m, down from the top of the ground. Pressures are in kPa, unit weights in kN/m3,
forces in kN/m and angles in degrees. kv is positive upward, here and in all of `walls`.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Literal, NamedTuple

from snailpy.walls import coefficients


class Stratum(NamedTuple):
    """`name` is the layer's place in the wall file, for messages."""

    thickness: float
    unit_weight: float
    saturated_weight: float
    friction_angle: float
    cohesion: float
    name: str = ""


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

    def pressure(self, stress: float, surcharge: float) -> float:
        return self.k * (stress + self.load_share * surcharge) + self.constant


Theory = Callable[[Stratum], Law]


def rankine_law(slope: float = 0.0, *, passive: bool = False, factor: float = 1.0) -> Theory:
    """Rankine's pressure, with Bell's (1915) term for the cohesion c under level ground.

        active   p = Ka sigma' - 2 c √Ka
        passive  p = Kp sigma' + 2 c √Kp

    sigma' is the vertical effective stress with the surcharge. `factor` divides the whole pressure.
    """

    def law(soil: Stratum) -> Law:
        k = coefficients.rankine(soil.friction_angle, slope, passive=passive)
        cohesion = 0.0 if slope else 2 * soil.cohesion * math.sqrt(k)
        return Law(k / factor, (cohesion if passive else -cohesion) / factor, slope)

    return law


@dataclass(frozen=True)
class PressureBand:
    """A trapezium of pressure, as force per unit of vertical height, acting at `dip`."""

    kind: Literal["soil", "minimum", "water", "earthquake", "hydrodynamic", "line load"]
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


class SoilDepth(NamedTuple):
    """A depth of one soil, all above or all under water, with the effective stress at its ends."""

    soil: Stratum
    top: float
    bottom: float
    upper: float
    lower: float
    submerged: bool

    def stress_at(self, depth: float) -> float:
        return self.upper + (self.lower - self.upper) * (depth - self.top) / (
            self.bottom - self.top
        )


def stretches(profile: Profile, depth: float) -> Iterator[SoilDepth]:
    """The ground down to `depth`, cut at each layer and at the water level."""
    top, stress = 0.0, 0.0
    for k, soil in enumerate(profile.strata):
        bottom = depth if k == len(profile.strata) - 1 else min(top + soil.thickness, depth)
        for start, end in pairwise((top, min(max(profile.water_depth, top), bottom), bottom)):
            # A layer that ends at `depth` must not leave a sliver of the next through rounding.
            if end - start > 1e-9:
                submerged = start >= profile.water_depth
                buoyant = soil.saturated_weight - profile.water_weight
                lower = stress + (buoyant if submerged else soil.unit_weight) * (end - start)
                yield SoilDepth(soil, start, end, stress, lower, submerged)
                stress = lower
        top = bottom


def _tension_ends(stretch: SoilDepth, law: Law, surcharge: float) -> float:
    """The depth in the stretch above which this law's pressure is negative."""
    upper, lower = law.pressure(stretch.upper, surcharge), law.pressure(stretch.lower, surcharge)
    if upper >= 0:
        return stretch.top
    if lower <= 0:
        return stretch.bottom
    return stretch.top + (stretch.bottom - stretch.top) * upper / (upper - lower)


def _floor(law: Law, minimum: float) -> Law:
    """The least pressure. It is never more than the same soil would give without cohesion."""
    return Law(min(minimum, law.k), 0.0, law.dip, law.load_share)


def soil_bands(
    profile: Profile, depth: float, theory: Theory, minimum: float = 0.0
) -> list[PressureBand]:
    """Effective pressure down to `depth`, which cohesion may not lower under `minimum` sigma'."""
    bands, load = [], profile.surcharge
    for stretch in stretches(profile, depth):
        law = theory(stretch.soil)
        floor = _floor(law, minimum)
        change = _tension_ends(stretch, law._replace(k=law.k - floor.k), load)
        for rule, top, bottom in ((floor, stretch.top, change), (law, change, stretch.bottom)):
            upper, lower = (rule.pressure(stretch.stress_at(z), load) for z in (top, bottom))
            if bottom > top and lower > 0:
                kind: Literal["soil", "minimum"] = "soil" if rule is law else "minimum"
                bands.append(
                    PressureBand(kind, top, bottom, max(upper, 0.0), lower, rule.dip, rule.k)
                )
    return bands


def crack_water(
    profile: Profile, depth: float, theory: Theory, minimum: float
) -> list[PressureBand]:
    """What water adds by filling each tension crack to its own top, at depth t.

        p = gamma_w (min(z, zw) - t) - minimum sigma',  not below 0

    The water table, at depth zw, gives the rest of the head. Water and the minimum pressure are
    alternatives, so only the excess over that pressure is added.
    """
    bands, crack_top, crack_foot = [], 0.0, 0.0
    for stretch in stretches(profile, depth):
        law = theory(stretch.soil)
        if stretch.top > crack_foot + 1e-6:
            crack_top = stretch.top
        foot = _tension_ends(stretch, law, profile.surcharge)
        if foot > stretch.top:
            upper, lower = (
                profile.water_weight * (min(z, profile.water_depth) - crack_top)
                - _floor(law, minimum).pressure(stretch.stress_at(z), profile.surcharge)
                for z in (stretch.top, foot)
            )
            bands += _positive_part(PressureBand("water", stretch.top, foot, upper, lower))
            crack_foot = foot
    return bands


def _positive_part(band: PressureBand) -> list[PressureBand]:
    if max(band.upper, band.lower) <= 0:
        return []
    if min(band.upper, band.lower) >= 0:
        return [band]
    zero = band.top + (band.bottom - band.top) * band.upper / (band.upper - band.lower)
    if band.upper < band.lower:
        return [replace(band, top=zero, upper=0.0)]
    return [replace(band, bottom=zero, lower=0.0)]


def below(bands: Sequence[PressureBand], depth: float) -> list[PressureBand]:
    """The part of a diagram that is deeper than `depth`."""
    kept = []
    for band in bands:
        if band.bottom > depth + 1e-9:
            top = max(band.top, depth)
            gradient = (band.lower - band.upper) / (band.bottom - band.top)
            kept.append(replace(band, top=top, upper=band.upper + gradient * (top - band.top)))
    return kept


def water_bands(profile: Profile, depth: float, back: float = 0.0) -> list[PressureBand]:
    """Still water, square to a back at `back` degrees from vertical. It may stand above ground."""
    if profile.water_depth >= depth:
        return []
    pressure = profile.water_weight * (depth - profile.water_depth) / math.cos(math.radians(back))
    return [PressureBand("water", profile.water_depth, depth, 0.0, pressure, back)]


def diagram(profile: Profile, depth: float, theory: Theory) -> list[PressureBand]:
    """Soil and water on a vertical plane."""
    return soil_bands(profile, depth, theory) + water_bands(profile, depth)


def thrust(bands: Sequence[PressureBand]) -> float:
    """The horizontal force."""
    return sum(band.horizontal for band in bands)


def moment_about(bands: Sequence[PressureBand], depth: float) -> float:
    """Of the horizontal forces; positive for those above `depth`."""
    return sum(band.horizontal * (depth - band.depth) for band in bands)


def earthquake_band(
    profile: Profile, depth: float, kh: float, kv: float, friction: float, back: float, slope: float
) -> list[PressureBand]:
    """The thrust that an earthquake adds, as one trapezium acting 0.6 H above the foot.

        ΔP = Σ ((1 - kv) Kae - Ka) sigma' h        over stretches of height h and mean sigma'

    Kae is Mononobe-Okabe's and Ka Coulomb's; the height of 0.6 H is Seed and Whitman's (1970).
    Pore water is taken to move with the soil, so under water kh is multiplied by the saturated
    over the buoyant unit weight.
    """
    added = 0.0
    for stretch in stretches(profile, depth):
        soil, stretch_kh = stretch.soil, kh
        if stretch.submerged:
            stretch_kh *= soil.saturated_weight / (soil.saturated_weight - profile.water_weight)
        phi, angles = soil.friction_angle, (friction, back, slope)
        seismic_k = (1 - kv) * coefficients.mononobe_okabe(phi, stretch_kh, kv, *angles)
        static_k = coefficients.coulomb(phi, *angles)
        mean_stress = (stretch.upper + stretch.lower) / 2 + profile.surcharge
        added += (seismic_k - static_k) * mean_stress * (stretch.bottom - stretch.top)
    if not added:
        return []
    # Four to one from top to bottom puts the centroid at 0.6 H.
    mean = added / depth
    return [PressureBand("earthquake", 0.0, depth, 1.6 * mean, 0.4 * mean, friction + back)]


def hydrodynamic_band(profile: Profile, kh: float) -> list[PressureBand]:
    """The suction of free water that stands on this ground, in an earthquake (Westergaard, 1933).

        P = 7/12 kh gamma_w h²,  acting 0.4 h above the bed        h is the depth of the free water

    The trapezium has the force and the centroid of Westergaard's parabola. It is negative, since
    it lessens the water's support just as the soil behind pushes hardest.
    """
    free_depth = -profile.water_depth
    if free_depth <= 0 or not kh:
        return []
    mean = -7 / 12 * kh * profile.water_weight * free_depth
    return [PressureBand("hydrodynamic", -free_depth, 0.0, 0.4 * mean, 1.6 * mean)]
