"""Basal heave of undrained soil under the toe, by FHWA GEC 7, in m, kN and kPa."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

from snailpy.calculation.checks import Check, Term, in_case, worst
from snailpy.calculation.kinds import Kind
from snailpy.calculation.parts import Part
from snailpy.checks.thrust import greatest_surcharge, is_undrained
from snailpy.ground.strata import Strata, Stretch
from snailpy.model.cases import EARTHQUAKE, LoadCase, load_cases
from snailpy.model.codes import UNDRAINED
from snailpy.model.cross_section import CrossSection
from snailpy.units import LENGTH, PRESSURE

NC = 5.14
WIDTH_SHARE = 0.7  # B' over the excavation's width
STIFF = 50.0  # kPa: the usual least undrained strength of a stiff clay

# Shares of the wall's height.
_NEAR = 0.25  # undrained soil that begins deeper than this is left to overall stability
_PARTING = 0.1  # a thinner drained soil is no stiff layer
_DEEP = 4.0  # undrained soil that goes on past this has no bottom
_TRIAL_STEP = 0.5


def check_heave(section: CrossSection) -> Part | None:
    """The heave checks, in nominal values; None if no undrained soil is just under the toe."""
    if all(soil.friction_angle >= UNDRAINED for soil in section.soils):
        return None
    static, *cases = (case for case in load_cases(section) if not case.section.in_a1)
    if not (checks := [*_worst_depth(static)]):
        return None
    checks += [check for case in cases if case.name == EARTHQUAKE for check in _worst_depth(case)]
    if named := [c for case in cases if case.name != EARTHQUAKE for c in _worst_depth(case)]:
        checks.append(min(named, key=lambda check: (check.advisory or check.passed, check.margin)))
    note = (
        f"F = {NC} Su / (unit weight x H + q - Su H / B'), with nominal values. B' is the depth to "
        f"firmer soil, but at most twice the undrained soil's thickness, and {WIDTH_SHARE} of the "
        "excavation's width."
    )
    if not section.check_inputs.excavation_width:
        note += f" Without {section.wording.name('checks.excavation_width')}, that is endless."
    if "heave" in section.code.decides and any(check.advisory for check in checks):
        stiff = PRESSURE.show(STIFF, section.units)
        note += f" GEC 7 asks this of soft soil, so it is advisory from Su = {stiff} up."
    return Part(key="heave", title="Basal heave (FHWA GEC 7)", notes=[note], checks=checks)


def _worst_depth(case: LoadCase) -> Iterator[Check]:
    strata = Strata.nominal(case.section)
    section = strata.section
    x, y = section.crest[0] + section.height / 2, section.toe[1]
    retained = strata.along((x, max(section.ground.height_at(x), y)), (x, y))
    checks = [
        in_case(_heave(section, retained, strength, width), case)
        for strength, width in _trials(strata)
    ]
    if checks:
        yield worst([c for c in checks if not (c.passed or c.advisory)] or checks)


def _trials(strata: Strata) -> Iterator[tuple[float, float]]:
    """The undrained soil's mean Su down to each of several depths, and that depth B'.

    A seam can move no more than its thickness lets it, so B' is at most twice that.
    """
    section = strata.section
    (x, y), height, given = section.toe, section.height, section.check_inputs.excavation_width
    deepest = min(WIDTH_SHARE * given, 100 * height) if given else _DEEP * height
    step = _TRIAL_STEP * height
    depths = [k * step for k in range(math.ceil(min(deepest, _DEEP * height) / step - 1e-9))]
    column = (
        each
        for top, bottom in pairwise([*depths, deepest])
        for each in strata.along((x + 1e-6, y - top), (x + 1e-6, y - bottom))
    )
    thickness = integral = drained = 0.0
    for each in column:
        depth = y - each.end[1]
        if not is_undrained(each):
            drained += each.length
            if depth > (_NEAR + 1e-9) * height and (drained > _PARTING * height or not thickness):
                return
        elif each.length > 1e-5:
            thickness += each.length
            integral += each.length * each.mean_cohesion
            drained, endless = 0.0, not given and math.isclose(depth, deepest)
            yield integral / thickness, math.inf if endless else min(depth, 2 * thickness)


def _heave(
    section: CrossSection, retained: Sequence[Stretch], strength: float, width: float
) -> Check:
    """F = Nc Su / (γH + q − Su H / B'), for the mean strength Su over the `width` B'.

    γH is the weight of the `retained` ground, with an earthquake's vertical part downward, and q
    the greatest surcharge within H of the crest. A softer soil on the side gives only its own Su.
    """
    weight = (1 + abs(section.earthquake.kv)) * sum(s.unit_weight * s.length for s in retained)
    surcharge = greatest_surcharge(section.loads, section.crest[0], section.height)
    terms = [Term("gH", weight, PRESSURE, "weight of the ground"), Term("q", surcharge, PRESSURE)]
    pressure, formula = weight + surcharge, "gH + q"
    if math.isfinite(width) and retained:
        height = sum(each.length for each in retained)
        shear = sum(
            each.length * (min(each.mean_cohesion, strength) if is_undrained(each) else strength)
            for each in retained
        )
        terms += [
            Term("Ss", shear / height, PRESSURE, "Su on the side"),
            Term("H", height, LENGTH),
            Term("B'", width, LENGTH, "width that heaves"),
        ]
        pressure, formula = max(pressure - shear / width, 0.0), "max(gH + q - Ss × H / B', 0)"
    su = Term("Su", strength, PRESSURE, "mean strength under the toe")
    return Check.worked(
        "Basal heave",
        Term("p", pressure, PRESSURE, "net pressure at the toe's level", formula, terms),
        Term("R", NC * strength, PRESSURE, "resistance", f"{NC} × Su", [su]),
        section.factors.heave,
        "GEC 7, basal heave",
        advisory="heave" not in section.code.decides or strength >= STIFF * (1 - 1e-9),
        kind=Kind.HEAVE,
    )
