"""A section's mechanisms of failure, for both signs of the earthquake, and what to know of them."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from snailpy.model.cross_section import CrossSection
from snailpy.notices import Notice
from snailpy.stability.mechanisms.description import describe
from snailpy.stability.mechanisms.extent import lifted_at, lowest_soil, soil_at
from snailpy.stability.mechanisms.failures import DEEP
from snailpy.stability.mechanisms.found import Found
from snailpy.stability.mechanisms.results import Crack, Mechanism
from snailpy.stability.mechanisms.search import Searched, search
from snailpy.stability.results import Stability
from snailpy.units import LENGTH

METHOD = "Limit analysis"
_NEARLY = 0.85  # of the worst m


def limit_analysis(signs: Sequence[CrossSection], crack: Crack) -> Stability:
    """The least F of the mechanisms of a section, and perhaps of the same with kv reversed."""
    return from_mechanisms([search(case, crack) for case in signs])


def from_mechanisms(
    signs: Sequence[Searched], deformations: Sequence[Mechanism | None] = (None, None)
) -> Stability:
    """The least F of the searches, and of the finite-element mechanism of each if it has one."""
    pairs = list(zip(signs, deformations, strict=False))
    worst, deformation = min(pairs, key=lambda p: min(p[0].fs, p[1].fs if p[1] else math.inf))
    found = worst_of_each(worst)
    if deformation:
        found.insert(sum(each.fs <= deformation.fs for each in found), deformation)
    mechanisms = tuple(replace(each, earthquake_reversed=worst is not signs[0]) for each in found)
    failures = (each.failure for each in signs if each.failure)
    warnings = [
        Notice(
            "solver-gave-up",
            f"the solver gave up on a search for sliding mechanisms ({failure}), so the governing "
            "F may be too high; the proved F does not rest on it",
        )
        for failure in dict.fromkeys(failures)
    ]
    return Stability(
        method=f"{METHOD}, {mechanisms[0].motion}" if mechanisms else METHOD,
        slip=mechanisms[0] if mechanisms else None,
        mechanisms=mechanisms,
        warnings=(*warnings, *(_warnings(worst) if worst.found else ())),
        apart=tuple(_apart(worst, mechanisms[0].fs if mechanisms else math.inf)),
    )


def _apart(searched: Searched, governing: float) -> Iterator[Mechanism]:
    """The worst failure at each place, if it is under the required F or well under the wall's."""
    least, shown = max(searched.terrain.section.required_overall, 0.98 * governing), list[Found]()
    for found in _worst_first(searched.apart):
        left, right, _ = found.box
        is_new = all(left > each.box.right or right < each.box.left for each in shown)
        # A thin slip in a slope that ravels is only that ravelling again.
        if is_new and 1 / found.m < least and abs(found.m * governing - 1) > 0.01:
            shown.append(found)
            yield describe(searched.terrain, found)


def _worst_first(found: Sequence[Found]) -> list[Found]:
    """On a slope without cohesion every thin slip is the ravelling, a hair higher or lower."""
    return sorted(found, key=lambda each: -each.m * (1.002 if each.motion == "ravelling" else 1))


def worst_of_each(searched: Searched) -> list[Mechanism]:
    """The worst mechanism of each motion, and the worst that leaves the wall; least F first."""
    kinds: dict[str, Mechanism] = {}
    for found in _worst_first(searched.found):
        mechanism = describe(searched.terrain, found)
        kinds.setdefault(mechanism.motion if mechanism.moves_the_wall else "beside", mechanism)
    return list(kinds.values())


def _warnings(searched: Searched) -> Iterator[str]:
    terrain, section = searched.terrain, searched.terrain.section
    worst = max(searched.found, key=lambda found: found.m)

    def depth_of(found: Found) -> str:
        return LENGTH.show(section.toe[1] - found.box.bottom, section.units, 2)

    if lifted := lifted_at(terrain, worst):
        yield Notice(
            "uplift",
            f"at {section.offset_text(lifted[0])} the water pressure in "
            f"{soil_at(terrain, lifted).label} lifts the ground above it: check that soil's water "
            "line there",
        )
    close = [f for f in searched.found if f.m > _NEARLY * worst.m and f.motion != "ravelling"]
    deepest = min(close, key=lambda found: found.box.bottom, default=None)
    if deepest is None:
        return
    soil, under = lowest_soil(terrain, deepest), (section.toe[0], terrain.limits.bottom)
    is_soft = soil.friction_angle < 5 and not soil.cohesion_gradient
    is_deep = section.toe[1] - deepest.box.bottom > DEEP * section.height
    at_the_limit = worst.motion != "ravelling" and not terrain.limits.holds(
        worst.box, 0.25 * terrain.size
    )
    if is_soft and is_deep and soil_at(terrain, under) == soil:
        yield Notice(
            "no-firm-base",
            f"{soil.label} has no firm base, so no region can be sure to hold the worst "
            f"mechanism: one {depth_of(deepest)} below the toe gives F = {1 / deepest.m:.3f}, and "
            "a deeper one may be lower. Enter the firm ground beneath it, or its gain of "
            "strength with depth",
        )
    elif at_the_limit:
        left, right = map(section.offset_text, worst.box[:2])
        yield Notice(
            "edge-of-region",
            f"the mechanism reaches the limit of the region searched, from {left} to {right}, so a "
            "larger one may give a lower F. Enter where the slopes end, and any firm ground "
            "beneath",
        )
