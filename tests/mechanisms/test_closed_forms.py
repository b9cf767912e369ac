"""Limit analysis against exact solutions and published charts."""

import math

import pytest
from pytest import approx

from snailpy import Search, Section, Slope, Soil, Surcharge
from snailpy.stability.mechanisms.limit_analysis import limit_analysis
from snailpy.stability.mechanisms.results import NO_CRACK

pytestmark = pytest.mark.usefixtures("full_detail")


def soil(phi, cohesion, weight=20, top=None):
    level = None if top is None else ((0, top), (1, top))
    return Soil(unit_weight=weight, friction_angle=phi, cohesion=cohesion, top=level)


def found(*soils, height=10, slope=90, **more):
    section = Section(height=height, batter=90 - slope, soils=soils, search=Search(end=99), **more)
    return limit_analysis([section.model], NO_CRACK)


def tan(degrees):
    return math.tan(math.radians(degrees))


def test_a_vertical_cut_in_clay():
    """γH/c lies between 3.776 and 3.786 (Pastor and others), and a circle gives 3.831 (Taylor)."""
    numbers = {m.motion: m.fs * 20 * 10 / 50 for m in found(soil(0, 50)).mechanisms}
    assert numbers["rotation"] == approx(3.831, abs=0.002)
    assert 3.776 < numbers["translation"] < 3.83


def test_prandtls_punch():
    load = Surcharge(left=10, right=12, left_pressure=300, right_pressure=300)
    result = found(soil(0, 100), height=0.1, surcharges=(load,))
    assert 1 <= result.fs * 300 / 100 / (2 + math.pi) < 1.01
    assert (result.mechanism.failure, result.mechanism.moves_the_wall) == ("bearing", False)


@pytest.mark.parametrize(
    ("water", "share"),
    [((), 1), (((0, 0), (10 / tan(20), 10)), 1 - 9.81 / 20 / math.cos(math.radians(20)) ** 2)],
)
def test_an_infinite_slope_ravels(water, share):
    """F = (1 − ru sec² β) tan φ / tan β, where ru = γw / γ under a table at the surface."""
    result = found(soil(35, 0), slope=20, water=water)
    assert result.fs == approx(share * tan(35) / tan(20), rel=1e-6)
    assert result.mechanism.failure == "ravelling"


def test_an_infinite_slope_in_an_earthquake():
    assert found(soil(35, 0), slope=20, kh=0.1).fs == approx(
        tan(35) / tan(20 + math.degrees(math.atan(0.1)))
    )


def test_a_long_slope_of_thin_soil_with_seepage():
    """F = (c + (γ cos² β − γw) z tan φ) / (γ z sin β cos β); its two ends add a little."""
    beta, depth, run = math.radians(25), 1.0, 60
    rock = Soil(
        unit_weight=20,
        friction_angle=45,
        cohesion=500,
        top=((0, -depth), (1, math.tan(beta) - depth)),
    )
    height = run * math.tan(beta)
    result = found(soil(30, 5), rock, height=height, slope=25, water=((0, 0), (run, height)))
    strength = 5 + (20 * math.cos(beta) ** 2 - 9.81) * depth * tan(30)
    assert 1 <= result.fs / (strength / (20 * depth * math.sin(beta) * math.cos(beta))) < 1.06


@pytest.mark.parametrize(("slope", "number"), [(75, 0.219), (60, 0.191)])
def test_taylors_chart_for_clay_on_a_firm_base(slope, number):
    """c / (F γ H), for a circle through the toe."""
    result = found(soil(0, 40), soil(0, 4000, top=-0.01), slope=slope)
    turning = next(each for each in result.mechanisms if each.motion == "rotation")
    assert 40 / (turning.fs * 20 * 10) == approx(number, rel=0.005)
    assert result.fs == approx(turning.fs, rel=0.02)


@pytest.mark.parametrize(
    ("phi", "slope", "number"), [(20, 45, 16.16), (30, 90, 6.69), (10, 60, 7.26)]
)
def test_chens_log_spirals(phi, slope, number):
    """γH/c at failure (Chen 1975), so that F = 1."""
    result = found(soil(phi, 20 * 10 / number), slope=slope)
    assert result.fs == approx(1, abs=0.004)


def test_soft_clay_without_a_base_tends_to_prandtls_value_and_says_so():
    """A mechanism without limit of size gives γH/c = 5.14, and the deepest circle 5.52 (Taylor)."""
    result = found(soil(0, 40), slope=30)
    assert 2 + math.pi < result.fs * 200 / 40 < 5.52
    assert "has no firm base" in result.warnings[0]


def test_a_slope_without_end_says_that_the_region_cannot_hold_its_mechanism():
    result = found(soil(25, 12), height=3, slope=30, slopes=(Slope(28),))
    assert tan(25) / tan(28) < result.fs
    assert "limit of the region" in result.warnings[0]
