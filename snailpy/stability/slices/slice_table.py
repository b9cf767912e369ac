"""A circle's slices, and the sums that give its F by Bishop's method or Spencer's."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from snailpy.calculation.parts import Column, Figure, Part, Table
from snailpy.core.ground.lookup import band_at, stress_at, strip_at
from snailpy.ground.tabulation import Tabulation
from snailpy.model.cross_section import CrossSection
from snailpy.stability.slices.results import SliceForces, SliceResult
from snailpy.units import ANGLE, LENGTH, LINE_LOAD, MOMENT, PRESSURE, RATIO

_NOTHING = 1e-9
_SYMBOLS = (
    "A slice of width b has a base at α, of length l = b / cos α, whose middle is "
    "r = √(R² − l²/4) from the centre. It carries V = W + Q downward: its weight and other loads."
)
_OPTIONAL = {
    "H": "H is the outward force.",
    "M": "M is the loads' driving moment about the middle of the base.",
    "U": "U is the pore water's force on the base.",
}
_BISHOP = (
    "With mα = cos α + sin α tan φ / F, Resisting = r [c b + (V − U cos α) tan φ] / mα and "
    "Driving = r (V sin α + H cos α) + M. F = Σ Resisting / Σ Driving."
)
_SPENCER = (
    "With the interslice forces at θ, and mα = cos(α − θ) + sin(α − θ) tan φ / F, Resisting = "
    "[c l + (V cos α − H sin α − U) tan φ] / mα and Driving = (V sin α + H cos α) / mα. "
    "F = Σ Resisting / Σ Driving. θ is the angle at which the moments balance too: "
    "Σ [r cos(α − θ) (Driving − Resisting / F) + M] = 0."
)


class _Terms(NamedTuple):
    m_alpha: float
    resisting: float
    driving: float


def slice_table(section: CrossSection, result: SliceResult) -> list[Part]:
    """A circle's slices, in design values. Empty for any other slip, or one with no finite F."""
    if not (result.circle and result.forces and 0 < result.fs < math.inf):
        return []
    laid, radius = Tabulation.of(section), result.circle.radius
    quantity = MOMENT if result.theta is None else LINE_LOAD
    sums = (
        Column("m_alpha", "mα", RATIO),
        Column("resisting", "Resisting", quantity),
        Column("driving", "Driving", quantity),
    )
    acting = [each for each in result.forces if each.width or each.fx or each.fy]
    slices = _slices(laid, result, [each for each in acting if each.level is None], sums)
    tables, notes = [slices], [_SYMBOLS]
    notes += [_OPTIONAL[each.label] for each in slices.columns if each.label in _OPTIONAL]
    if any(each.level is None and not each.width for each in acting):
        notes.append("A point load, or water on a face or in a crack, is a slice of no width.")
    if nails := [each for each in acting if each.level is not None]:
        tables.append(_nails(result, nails, sums))
        by_f = " / F" if nails[0].by_f else ""
        notes.append(
            "A nail is a slice of no width, where it crosses the circle. It pulls at the dip i, "
            f"with T its capacity over its spacing: V = T sin i{by_f} and H = −T cos i{by_f}."
        )
    if section.code.factors_nails:
        notes.append("Strengths and loads are design values.")
    terms = [_terms(result, each) for each in acting]
    resisting, driving = sum(t.resisting for t in terms), sum(t.driving for t in terms)
    figures = [
        Figure("x", "Centre x", result.circle.x, LENGTH),
        Figure("y", "Centre y", result.circle.y, LENGTH),
        Figure("radius", "Radius R", radius, LENGTH),
        Figure("theta", "Interslice angle θ", result.theta, ANGLE),
        Figure("resisting", "Σ Resisting", resisting, quantity),
        Figure("driving", "Σ Driving", driving, quantity),
        Figure("fs", "F = Σ Resisting / Σ Driving", resisting / driving),
    ]
    method, formula = ("Bishop", _BISHOP) if result.theta is None else ("Spencer", _SPENCER)
    return [
        Part(
            key="slices",
            title=f"Slices of {method}'s circle",
            notes=[" ".join(notes), formula],
            tables=tables,
            figures=[each for each in figures if each.value is not None],
        )
    ]


def _terms(result: SliceResult, each: SliceForces) -> _Terms:
    assert result.circle
    share = 1 / result.fs if each.by_f else 1.0
    down, outward = -share * each.fy, -share * each.fx
    cos, sin = math.cos(each.alpha), math.sin(each.alpha)
    turn = each.alpha - math.radians(result.theta or 0.0)
    m_alpha = math.cos(turn) + math.sin(turn) * each.tan_phi / result.fs
    along = down * sin + outward * cos
    if result.theta is None:
        arm = math.sqrt(result.circle.radius**2 - (each.width / cos) ** 2 / 4)
        strength = each.cohesion * cos + (down - each.uplift * cos) * each.tan_phi
        return _Terms(m_alpha, arm * strength / m_alpha, arm * along - each.moment)
    strength = each.cohesion + (down * cos - outward * sin - each.uplift) * each.tan_phi
    return _Terms(m_alpha, strength / m_alpha, along / m_alpha)


def _slices(
    laid: Tabulation, result: SliceResult, slices: Sequence[SliceForces], sums: Sequence[Column]
) -> Table:
    """Without the loads that no slice has."""
    columns = (
        Column("width", "b", LENGTH),
        Column("alpha", "α", ANGLE),
        Column("weight", "W", LINE_LOAD),
        Column("load", "Q", LINE_LOAD),
        Column("outward", "H", LINE_LOAD),
        Column("moment", "M", MOMENT),
        Column("uplift", "U", LINE_LOAD),
        Column("cohesion", "c", PRESSURE),
        Column("phi", "φ", ANGLE),
        *sums,
    )
    rows = []
    for each in sorted(slices, key=lambda each: each.x):
        weight = each.width * _overburden(laid, each.x, each.y)
        cohesion = each.cohesion * math.cos(each.alpha) / each.width if each.width else 0.0
        loads = weight, -each.fy - weight, -each.fx, -each.moment, each.uplift
        strength = cohesion, math.degrees(math.atan(each.tan_phi))
        rows.append(
            (each.width, math.degrees(each.alpha), *loads, *strength, *_terms(result, each))
        )
    kept = [
        k
        for k, column in enumerate(columns)
        if column.label not in _OPTIONAL or any(abs(row[k]) > _NOTHING for row in rows)
    ]
    return Table(
        "slices",
        [Column("slice", "Slice"), *(columns[k] for k in kept)],
        [(str(number), *(row[k] for k in kept)) for number, row in enumerate(rows, 1)],
    )


def _nails(result: SliceResult, nails: Sequence[SliceForces], sums: Sequence[Column]) -> Table:
    columns = (
        Column("level", "Nail"),
        Column("alpha", "α", ANGLE),
        Column("force", "T", LINE_LOAD),
        Column("dip", "i", ANGLE),
        Column("phi", "φ", ANGLE),
        *sums,
    )
    rows = [
        (
            str(each.level),
            math.degrees(each.alpha),
            math.hypot(each.fx, each.fy),
            math.degrees(math.atan2(-each.fy, each.fx)),
            math.degrees(math.atan(each.tan_phi)),
            *_terms(result, each),
        )
        for each in nails
    ]
    return Table("nails", columns, rows)


def _overburden(laid: Tabulation, x: float, y: float) -> float:
    bands, strip = laid.ground.bands, laid.ground.strips[strip_at(laid.ground, x)]
    band = bands[band_at(bands, strip, x, y, strip.first_band + 1)]
    return float(stress_at(band.overburden, x, y))
