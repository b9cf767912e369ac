"""The nailed block as a gravity wall: its forces, and its sliding, overturning and bearing."""

import math
from collections.abc import Iterator, Sequence

from snailpy.calculation.checks import Check, Term, worst
from snailpy.calculation.kinds import Kind
from snailpy.checks import thrust
from snailpy.checks.formulas import bearing_capacity, bearing_factors
from snailpy.checks.nails.hand_load import STUDY
from snailpy.errors import InputError
from snailpy.ground.shapes import bodies
from snailpy.ground.strata import Strata, Stretch
from snailpy.model.cross_section import CrossSection
from snailpy.model.geometry import Point
from snailpy.model.loads import StripLoad
from snailpy.units import ANGLE, LENGTH, LINE_LOAD, MOMENT, PRESSURE, UNIT_WEIGHT
from snailpy.walls.pressure import soil_bands, water_bands
from snailpy.walls.sides import MINIMUM_K
from snailpy.walls.statics import Force, band_forces, combined, seismic_inertia, totals

THIN_SEAM = 0.1  # of the width that bears: a thinner soil does not set the bearing capacity


def _linear_load(label: str, left: float, right: float, first: float, second: float) -> list[Force]:
    """A downward pressure that runs from `first` to `second`, as one force at its centroid."""
    if right <= left or not first + second:
        return []
    share = (first + 2 * second) / (3 * (first + second))
    return [Force(label, (first + second) / 2 * (right - left), left + share * (right - left))]


def mean_reach(section: CrossSection, number: int) -> float:
    """The distance from this face's foot to its lowest head, plus its nails' mean reach."""
    nails = [nail for nail in section.nails if nail.face == number]
    reach = sum(nail.tip[0] - nail.head[0] for nail in nails) / len(nails)
    return nails[-1].head[0] + reach - section.faces[number].foot[0]


class NailedBlock:
    """The nailed soil, from the face to a vertical back at `width`, in m, kN and kPa.

    `height` is that of the back, and `slope` the ground's mean rise over the next `height` behind
    it, in degrees. `behind` is the ground that presses on the back. The block stands on the foot
    of the face with this `number`, from which all its lengths and arms are measured.

    `by_gec7` picks GEC 7's form, which counts the whole cohesion on the base and any undrained
    strength behind. The Menara Dea study's counts two thirds, and none.
    """

    def __init__(self, strata: Strata, number: int) -> None:
        self.strata, self.section, self.number = strata, strata.section, number
        section = strata.section
        self.foot = x0, y0 = section.faces[number].foot
        ground = section.ground.moved(-x0, -y0)
        self.loads = [load.moved(-x0, -y0) for load in section.loads]
        is_lowest = number == min(nail.face for nail in section.nails)
        given = section.check_inputs.block_width if is_lowest else None
        self.width = width = given or mean_reach(section, number)
        self.height = height = ground.height_at(width)
        self.back = self._along((width, height), (width, 0.0)) if height > 0 else []
        if not self.back:
            raise InputError("the ground at the back of the block is below the toe")
        rise = ground.height_at(width + height) - height
        self.slope = max(math.degrees(math.atan2(rise, height)), 0.0)
        surcharge = thrust.greatest_surcharge(self.loads, width, height)
        self.behind = thrust.profile_of(section, self.back, surcharge)
        top = max(y for _, y in ground.between(0.0, width)) + 1
        self._design_weight = combined(
            "Block",
            [
                Force("", weight * shape.area, shape.centroid.x - x0, 0.0, shape.centroid.y - y0)
                for _, weight, shape in bodies(section, (x0, y0, x0 + width, y0 + top))
            ],
        )
        # A weight that helps is not raised by the factor on permanent loads.
        self._favourable = min(1 / section.factors.permanent, 1.0)
        self.weight = self._design_weight._replace(down=self._favourable * self._design_weight.down)

    def _along(self, start: Point, end: Point) -> list[Stretch]:
        """For a line measured from the block's foot. The stretches' ends are the wall's."""
        x0, y0 = self.foot
        return self.strata.along((x0 + start[0], y0 + start[1]), (x0 + end[0], y0 + end[1]))

    def surcharge(self, variable: bool = True) -> list[Force]:
        """The loads on the block as one force, with or without the `variable` ones."""
        forces = []
        for load in self.loads:
            left, right = max(load.left, 0.0), min(load.right, self.width)
            if load.variable and not variable:
                continue
            if isinstance(load, StripLoad):
                pressures = load.pressure_at(left), load.pressure_at(right)
                forces += _linear_load("", left, right, *pressures)
            elif left == right and load.force:
                forces.append(Force("", load.force, load.x))
        return [combined("Surcharge", forces)] if forces else []

    def uplift(self) -> list[Force]:
        """The force of the water under the base; none if the base is dry."""
        forces = []
        # A hair under the base, which may run along the top of a soil with its own water.
        for each in self._along((0.0, -1e-8), (self.width, -1e-8)):
            first, second = (-u if u > 1e-6 else 0.0 for u in each.pore_pressures)
            left, right = each.start[0] - self.foot[0], each.end[0] - self.foot[0]
            forces += _linear_load("", left, right, first, second)
        return [combined("Uplift", forces)] if forces else []

    def forces(self, by_gec7: bool, kv: float) -> list[Force]:
        """The forces but surcharge and uplift. `kv` is upward, and counts only in an earthquake."""
        section, behind, kh = self.section, self.behind, self.section.earthquake.kh
        law = thrust.block_law(self.slope, self.height, by_gec7)
        bands = soil_bands(behind, self.height, law, MINIMUM_K) + water_bands(behind, self.height)
        forces = [self.weight]
        if kh:
            bands += thrust.seismic_thrust(self.back, behind.surcharge, kh, kv, self.slope, by_gec7)
            forces.append(seismic_inertia(self.weight, kh, kv))
        if section.wall_force < 0 and self.number == 0:
            forces.append(Force(section.wording.name("wall_force"), out=-section.wall_force))
        return [*forces, *band_forces(bands, self.height, lambda _: self.width, section.units)]

    def sliding(self, name: str, forces: list[Force], by_gec7: bool) -> Check:
        """The check of sliding, on the weakest soil just above or below the base.

            F = (c L + V tan φ) / H        the study takes ⅔ c

        L is the block's width, and V and H are the downward and outward forces on it.
        """
        total, share = totals(forces), 1.0 if by_gec7 else 2 / 3
        down = max(total.down, 0.0)

        def resistance(on: Stretch) -> float:
            friction = down * math.tan(math.radians(on.soil.friction_angle))
            return share * on.cohesion * self.width + friction

        touching = (each for y in (-1e-6, 1e-6) for each in self._along((0.0, y), (self.width, y)))
        weakest = min(touching, key=resistance)
        terms = (
            Term("c", weakest.cohesion, PRESSURE),
            Term("L", self.width, LENGTH),
            Term("V", down, LINE_LOAD, "sum of the downward forces"),
            Term("phi", weakest.soil.friction_angle, ANGLE),
        )
        formula = "c × L + V × tan(phi)" if by_gec7 else "2 / 3 × c × L + V × tan(phi)"
        about = f"resistance on {weakest.soil.label}"
        holding = Term("R", resistance(weakest), LINE_LOAD, about, formula, terms)
        pushing = Term("H", total.out, LINE_LOAD, "sum of the outward forces")
        clause = self._clause("sliding", "GEC 7, sliding" if by_gec7 else STUDY)
        return Check.worked(
            name, pushing, holding, self.section.factors.sliding, clause, kind=Kind.SLIDING
        )

    def overturning(self, name: str, forces: list[Force]) -> Check:
        """The resisting over the overturning moment, about the toe."""
        total = totals(forces)
        tipping = Term("MO", total.overturning, MOMENT, "sum of the overturning moments")
        holding = Term("MR", total.resisting, MOMENT, "sum of the resisting moments")
        required, clause = self.section.factors.overturning, self._clause("overturning", STUDY)
        return Check.worked(
            name,
            tipping,
            holding,
            required,
            clause,
            self._advises("overturning"),
            kind=Kind.OVERTURNING,
        )

    def bearing(self, name: str, forces: list[Force]) -> Check:
        """The worst bearing check, with and without variable loads and the factor on weight."""
        more = self._design_weight._replace(down=self._design_weight.down - self.weight.down)
        patterns = dict.fromkeys(
            (*weight, *self.surcharge(variable))
            for weight in ([more] if more.down else [], [])
            for variable in (True, False)
        )
        return worst(self._bearing(name, [*forces, *pattern]) for pattern in patterns)

    def _bearing(self, name: str, forces: list[Force]) -> Check:
        """Terzaghi's capacity against the mean pressure on Meyerhof's effective width.

            F = q_ult / (V / B),    B = L - 2 |e|

        e is the eccentricity of the downward force V.
        """
        total = totals(forces)
        offset = Term("e", abs(total.eccentricity(self.width)), LENGTH, "eccentricity")
        bears, terms = (
            max(self.width - 2 * offset.value, 0.0),
            (Term("L", self.width, LENGTH), offset),
        )
        width = Term("B", bears, LENGTH, "effective width", "max(L - 2 × e, 0)", terms)
        if bears:
            terms = Term("V", total.down, LINE_LOAD, "sum of the downward forces"), width
            pressure = Term("q", total.down / bears, PRESSURE, "mean pressure", "V / B", terms)
            capacity = self._bearing_capacity(width)
        else:
            pressure = Term(
                "q", math.inf, PRESSURE, "the reaction is outside the base", "", [width]
            )
            capacity = Term("qult", 0.0, PRESSURE)
        required, clause = self.section.factors.bearing, self._clause("bearing", STUDY)
        return Check.worked(
            name, pressure, capacity, required, clause, self._advises("bearing"), kind=Kind.BEARING
        )

    def _bearing_capacity(self, width: Term) -> Term:
        """Of the weakest soil within B of the base, buoyant if there is water within B too."""
        middle, depth = self.width / 2, width.value
        wet = any(max(s.pore_pressures) > 0 for s in self._along((middle, 0.0), (middle, -depth)))
        buoyancy = self.section.water.unit_weight if wet else 0.0

        def weight(soil: Stretch) -> float:
            return self._favourable * max(soil.unit_weight - buoyancy, 0.0)

        def capacity(soil: Stretch) -> float:
            return bearing_capacity(soil.cohesion, soil.soil.friction_angle, weight(soil), depth)

        # A little deeper, so that a thick soil which only just reaches up to B is not a seam.
        column = self._along((middle, 0.0), (middle, -(1 + THIN_SEAM) * depth))
        below = sorted(_reaching(column, self.foot[1] - depth), key=capacity)
        weakest = next(_past_seams(below, THIN_SEAM * depth), below[0])
        nc, n_gamma = bearing_factors(weakest.soil.friction_angle)
        terms = (
            Term("c", weakest.cohesion, PRESSURE),
            Term("Nc", nc),
            Term("gamma", weight(weakest), UNIT_WEIGHT),
            width,
            Term("Ng", n_gamma),
        )
        about, formula = f"capacity of {weakest.soil.label}", "c × Nc + gamma × B × Ng / 2"
        return Term("qult", capacity(weakest), PRESSURE, about, formula, terms)

    def _clause(self, topic: str, otherwise: str) -> str:
        return f"EN 1997-1, {topic}" if self.section.code.is_eurocode else otherwise

    def _advises(self, factor: str) -> bool:
        """Where the code has no such limit state, it decides only if its factor is given."""
        section = self.section
        keys = {factor, f"{factor}_earthquake"} if section.earthquake.kh else {factor}
        return "block" not in section.code.decides and keys.isdisjoint(section.given_factors)


def _reaching(column: Sequence[Stretch], level: float) -> list[Stretch]:
    """The stretches of those soils that are found above this level."""
    names = {each.soil.name for each in column if each.start[1] > level + 1e-9}
    return [each for each in column if each.soil.name in names]


def _past_seams(weakest_first: Sequence[Stretch], thin: float) -> Iterator[Stretch]:
    """Several seams count together, so that a weak deposit cannot hide as many thin soils."""
    thickness: dict[str, float] = {}
    for each in weakest_first:
        thickness[each.soil.name] = sum(o.length for o in weakest_first if o.soil == each.soil)
        if sum(thickness.values()) >= thin:
            yield each
