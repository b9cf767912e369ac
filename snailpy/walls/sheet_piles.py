"""Cantilever sheet piles, and anchored ones on free earth support. Depths run from the top."""

import math
from collections.abc import Callable
from dataclasses import replace
from itertools import pairwise

from snailpy.calculation.checks import Check
from snailpy.calculation.kinds import Kind
from snailpy.calculation.parts import Figure, Part
from snailpy.errors import InputError, Problem
from snailpy.notices import Notice
from snailpy.units import FORCE, LENGTH, LINE_LOAD, MOMENT, PRESSURE
from snailpy.walls import results, sides
from snailpy.walls.inputs import SheetPile, Tie, front_of
from snailpy.walls.pressure import (
    PressureBand,
    Profile,
    Theory,
    moment_about,
    rankine_law,
    soil_bands,
    stretches,
    thrust,
    water_bands,
)
from snailpy.walls.sides import Lines, Sketch, WallCalculation
from snailpy.walls.unused import Pressed, Reach

_EXTRA_DEPTH = 1.2
_DEEPEST = 20  # times the retained height
_COMMON = (
    "Rankine's pressures, with the passive one divided by F; only their horizontal parts count. "
    "Water is hydrostatic on each side, without seepage. Depths run down from the top of the pile."
)
_FALLING = "The ground in front falls, so its Kp is that of Coulomb's wedge on a smooth wall."


def _trial_depths(low: float, high: float) -> list[float]:
    """Closest together near `low`."""
    return [low + (high - low) * (k / 300) ** 2 for k in range(301)]


def _first_root(function: Callable[[float], float], low: float, high: float) -> float | None:
    """Where the function first falls from above 0 to 0 or under."""
    from scipy.optimize import brentq

    for (a, before), (b, after) in pairwise((x, function(x)) for x in _trial_depths(low, high)):
        if before > 0 >= after:
            return float(brentq(function, a, b, xtol=1e-12))
    return None


def _pressure_at(profile: Profile, depth: float, law: Theory) -> float:
    """The soil's horizontal pressure at this depth, in kPa."""
    *_, last = stretches(profile, depth)
    rule = law(last.soil)
    return max(rule.pressure(last.lower, profile.surcharge), 0.0) * math.cos(math.radians(rule.dip))


def _no_equilibrium(cause: str) -> InputError:
    return InputError(Problem(f"the pile has no equilibrium: {cause}", "height"))


def _lowered(bands: list[PressureBand], drop: float) -> list[PressureBand]:
    return [replace(band, top=band.top + drop, bottom=band.bottom + drop) for band in bands]


class _Pile:
    def __init__(self, wall: SheetPile) -> None:
        self.wall, self.front = wall, front_of(wall)
        self.back_profile = sides.behind(wall)
        self.front_profile = sides.in_front(wall, self.front, wall.height)
        self.law = sides.backfill_law("rankine", wall.backfill.slope)

    def active(self, depth: float) -> list[PressureBand]:
        return sides.backfill_bands(self.wall, self.back_profile, depth, self.law)

    def front_water(self, depth: float) -> list[PressureBand]:
        return _lowered(water_bands(self.front_profile, depth - self.wall.height), self.wall.height)

    def passive(self, depth: float, factor: float = 1.0) -> list[PressureBand]:
        law = sides.front_law(self.front.slope, factor)
        return _lowered(
            soil_bands(self.front_profile, depth - self.wall.height, law), self.wall.height
        )

    def pushing(self, depth: float) -> float:
        return thrust(self.active(depth)) - thrust(self.front_water(depth))

    def shear(self, depth: float, factor: float) -> float:
        return self.pushing(depth) - thrust(self.passive(depth, factor))

    def moments(self, depth: float, about: float) -> tuple[float, float]:
        """Of the net active and the whole passive pressure above `depth`."""
        active = moment_about(self.active(depth), about) - moment_about(
            self.front_water(depth), about
        )
        return active, moment_about(self.passive(depth), about)

    def turning(self, depth: float) -> tuple[float, float]:
        """The same, about the tie or else the foot, signed so that both are normally positive."""
        tie = self.wall.tie
        active, passive = self.moments(depth, tie.depth if tie else depth)
        return (-active, -passive) if tie else (active, passive)

    def foot(self) -> tuple[float, float]:
        """The depth in m at which moments balance, and the factor F on the passive pressure.

            Ma = Mp / F        about the tie (free earth support), or else about the foot (Blum)

        Ma is the moment of the active pressure with the net water, and Mp that of the passive.
        If no depth gives the required F, this is the depth that gives the most.
        """
        wall, factor = self.wall, self.wall.required.passive

        def imbalance(depth: float) -> float:
            active, passive = self.turning(depth)
            return active - passive / factor

        if wall.embedment:
            foot = wall.height + wall.embedment / (1 if wall.tie else _EXTRA_DEPTH)
            active, passive = self.turning(foot)
            if active > 0:
                return foot, passive / active
        else:
            if foot_found := _first_root(imbalance, wall.height, _DEEPEST * wall.height):
                return foot_found, factor
            if imbalance(wall.height) > 0:
                return self._best_foot()
        cause = "nothing pushes it out"
        if wall.tie:
            cause = f"the tie is under the thrust's line of action, or {cause}"
        raise _no_equilibrium(cause)

    def _best_foot(self) -> tuple[float, float]:
        """Where F peaks below the required value, as it may in clay, and that F."""
        depths = _trial_depths(self.wall.height, _DEEPEST * self.wall.height)
        factors = [passive / active for active, passive in map(self.turning, depths)]
        factor, depth = max(zip(factors, depths, strict=True))
        if depth == depths[-1]:
            required = self.wall.required.passive
            raise _no_equilibrium(
                f"the passive pressure over F = {required:g} never balances the active one"
            )
        return depth, factor

    def bending(self, foot: float, factor: float, pull: float) -> list[tuple[float, float]]:
        """(depth, moment) down the pile, including every point of zero shear and the tie."""
        from scipy.optimize import brentq

        tie = self.wall.tie.depth if self.wall.tie else 0.0
        depths = sorted({tie, *(foot * k / 100 for k in range(101))})

        def shear(depth: float) -> float:
            return self.shear(depth, factor) - pull

        def moment(depth: float) -> float:
            active, passive = self.moments(depth, depth)
            return active - passive / factor - pull * max(depth - tie, 0.0)

        steps = pairwise([(depth, shear(depth)) for depth in depths])
        depths += [
            float(brentq(shear, a, b)) for (a, upper), (b, lower) in steps if upper * lower < 0
        ]
        return [(depth, moment(depth)) for depth in sorted(depths)]

    def toe(self, foot: float, factor: float) -> tuple[list[Figure], Check]:
        """Below the pivot the pressures change sides, and must supply the reaction R in kN/m.

            R = Pp / F - Pa  ≤  0.2 d0 p        d0 is the pivot's depth under dredge level

        p is the unloaded passive pressure behind less the active one in front, at 1.1 d0.
        """
        height, reaction = self.wall.height, -self.shear(foot, factor)
        below = (foot - height) * (_EXTRA_DEPTH - 1)
        middle, unloaded = foot + below / 2, self.back_profile._replace(surcharge=0.0)
        passive_behind = sides.backfill_law("passive", self.wall.backfill.slope)
        pressure = _pressure_at(unloaded, middle, passive_behind)
        pressure -= _pressure_at(self.front_profile, middle - height, rankine_law(self.front.slope))
        balance = _first_root(lambda depth: self.shear(depth, factor), height, foot)
        figures = [
            Figure(
                "force_balance",
                "Depth at which forces alone balance (unsafe)",
                balance and balance - height,
                LENGTH,
            ),
            Figure("toe_pressure", "Net pressure p at 1.1 d0, unfactored", pressure, PRESSURE),
        ]
        return figures, Check(
            "Toe reaction R against p 0.2 d0",
            reaction,
            pressure * below,
            LINE_LOAD,
            1.0,
            clause="Statics, at the toe",
            kind=Kind.TOE_REACTION,
        )

    def plate_foot(self, tie: Tie, pull: float) -> float:
        """The depth in m down to which net passive pressure holds the factored rod force.

            Pp - Pa = F T s / b        under level ground without surcharge

        T is the tie force in kN/m, s the spacing of the rods, and b the length of one plate.
        """
        needed = self.wall.required.anchor * pull * tie.spacing / (tie.plate_length or tie.spacing)
        ground = self.back_profile._replace(surcharge=0.0)

        def shortfall(depth: float) -> float:
            passive, active = (
                soil_bands(ground, depth, rankine_law(passive=side)) for side in (True, False)
            )
            return needed - thrust(passive) + thrust(active)

        found = _first_root(shortfall, 0.0, _DEEPEST * self.wall.height)
        if found is None:
            raise InputError(Problem("the anchor plate has no equilibrium at any depth", "tie"))
        return found


def _anchor(
    pile: _Pile, tie: Tie, pull: float, foot: float, plate: float
) -> tuple[list[Figure], Lines, list[str]]:
    """The rod and its plate: figures, lines to draw, and any warning.

    The plate's passive wedge must stay clear of the pile's active one, so their distance is

        x = foot tan(45° - φmin / 2) + plate tan(45° + φmax / 2)

    for the depths of the two feet, and the extreme friction angles above the deeper one.
    """
    height, tall = pile.wall.height, 2 * (plate - tie.depth)
    angles = [each.soil.friction_angle for each in stretches(pile.back_profile, max(foot, plate))]
    x = foot * math.tan(math.radians(45 - min(angles) / 2))
    x += plate * math.tan(math.radians(45 + max(angles) / 2))
    figures = [
        Figure("tie_force", "Tie force T = active - passive / F", pull, LINE_LOAD),
        Figure("rod_force", "Force in one rod", pull * tie.spacing, FORCE),
        Figure("plate_depth", "Depth to the foot of the anchor plate", plate, LENGTH),
        Figure(
            "plate_height",
            "Height of a plate centred on the tie",
            tall if tall > 0 else None,
            LENGTH,
        ),
        Figure("plate_distance", "Least distance from pile to plate", x, LENGTH),
    ]
    y = height - tie.depth
    lines: Lines = [
        ("steel", [(0.0, y), (x, y)]),
        ("steel", [(x, min(y + tall / 2, height)), (x, y - tall / 2)]),
    ]
    misplaced = (
        "a plate centred on the tie would be under half as tall as it is deep, or stand above "
        "ground, so it cannot take the whole passive wedge: move the tie"
    )
    return (
        figures,
        lines,
        [] if plate / 2 <= tall <= plate else [Notice("plate-misplaced", misplaced)],
    )


def analyse_pile(wall: SheetPile) -> WallCalculation:
    pile, tie, height = _Pile(wall), wall.tie, wall.height
    foot, factor = pile.foot()
    embedment = (foot - height) * (1 if tie else _EXTRA_DEPTH)
    pull = pile.shear(foot, factor) if tie else 0.0
    curve = pile.bending(foot, factor, pull)
    where, largest = max(curve, key=lambda point: abs(point[1]))
    active_moment, passive_moment = pile.turning(foot)
    figures = [
        Figure("factor", "F on the passive pressure", factor),
        Figure("active", "Active thrust, with the net water", pile.pushing(foot), LINE_LOAD),
        Figure("passive", "Passive thrust, before F", thrust(pile.passive(foot)), LINE_LOAD),
        Figure("active_moment", "Moment of the active thrust", active_moment, MOMENT),
        Figure("passive_moment", "Moment of the passive thrust, before F", passive_moment, MOMENT),
        Figure(
            "pivot",
            "Depth d0 of the pivot under dredge level",
            None if tie else foot - height,
            LENGTH,
        ),
        Figure("embedment", "Embedment" if tie else "Embedment D = 1.2 d0", embedment, LENGTH),
        Figure("bending_moment", "Largest bending moment", abs(largest), MOMENT),
        Figure("bending_depth", "  at depth", where, LENGTH),
    ]
    balance = Check(
        "Moment balance",
        active_moment,
        passive_moment,
        MOMENT,
        wall.required.passive,
        clause="Free earth support" if tie else "Statics, moments on the pile",
        kind=Kind.EMBEDMENT,
    )
    checks = [balance] if wall.embedment or factor < wall.required.passive else []
    if tie:
        plate = pile.plate_foot(tie, pull)
        more, lines, warnings = _anchor(pile, tie, pull, foot, plate)
        deepest, deepest_in_front = max(foot, plate), foot
    else:
        more, toe = pile.toe(foot, factor)
        checks.append(toe)
        lines, warnings = [], []
        deepest = deepest_in_front = (foot + height + embedment) / 2
    if factor < wall.required.passive and not wall.embedment:
        warnings.append(
            Notice(
                "no-embedment",
                f"no embedment gives F = {wall.required.passive:g} on the passive pressure: the "
                "figures are for the one that gives the most",
            )
        )
    about, name = (tie.depth, "tie") if tie else (foot, "pivot")
    behind, resisting = pile.active(foot), pile.passive(foot, factor) + pile.front_water(foot)
    note = f"{_COMMON} The second table is the front. Arms are up from the {name}."
    part = Part(
        key="pile",
        title="Equilibrium",
        notes=[note, _FALLING] if pile.front.slope < 0 else [note],
        tables=[
            results.band_table("behind", behind, about),
            results.band_table("in_front", resisting, about),
        ],
        figures=figures + more,
        checks=checks,
    )
    sketch = Sketch(
        shapes=[("wall", sides.sheet(-embedment, height))],
        lines=lines,
        ground=(0.0, height),
        front_ground=0.0,
        bottom=-embedment,
        behind=behind,
        in_front=_lowered(resisting, -height),
        moments=[(height - depth, moment) for depth, moment in curve],
    )
    left_out = ["Overall stability, piping, and the strength of the pile and any rods."]
    kind = "Anchored sheet pile" if tie else "Cantilever sheet pile"
    passive = sides.front_law(pile.front.slope)
    reach = Reach(
        foot=deepest,
        behind=Pressed(pile.back_profile, deepest, pile.law),
        in_front=Pressed(pile.front_profile, deepest_in_front - height, passive),
        bands=behind,
    )
    return results.calculation(wall, kind, [part], sketch, reach, left_out, warnings)
