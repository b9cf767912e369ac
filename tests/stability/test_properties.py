import math
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import pytest
from pytest import approx

import snailpy
from snailpy import Search, Section, Soil, Surcharge
from tests.support.examples import example, factors, random_section

seeds = pytest.mark.parametrize("seed", range(25))


@seeds
def test_english_equals_metric(seed, read_text):
    # 62.4 pcf is 0.08% under 9.81 kN/m3, so only dry sections are equal to the last digit.
    for section, tolerance in (
        (random_section(seed, water=()), 1e-9),
        (random_section(seed), 4e-3),
    ):
        english = read_text(snailpy.deck_text(section, "english"))
        assert english.units == "english"
        assert min(factors(english)) == approx(min(factors(section)), rel=tolerance)


@seeds
def test_splitting_a_soil_changes_nothing(seed):
    whole = random_section(seed)
    twin = replace(whole.soils[0], top=((0, 0.37 * whole.height), (20, 0.61 * whole.height)))
    split = replace(whole, soils=(whole.soils[0], twin, *whole.soils[1:]))
    assert factors(split) == approx(factors(whole), rel=1e-9)


@seeds
def test_drowned_equals_buoyant(seed):
    section = random_section(seed, kh=0.0, pkh=0.0, water=())
    soil = section.soils[0]
    drowned = replace(section, soils=(soil,), water=((0, 90.0),))
    buoyant = replace(section, soils=(replace(soil, unit_weight=soil.unit_weight - 9.81),))
    assert factors(drowned) == approx(factors(buoyant), rel=1e-7)


@seeds
def test_scaling_every_strength_scales_the_factor(seed):
    k, section = 1.37, random_section(seed, nail_values="ultimate")
    soil, nails = section.soils[0], section.nails
    stronger = replace(
        soil,
        friction_angle=math.degrees(math.atan(k * math.tan(math.radians(soil.friction_angle)))),
        cohesion=k * soil.cohesion,
        bond=k * soil.bond,
    )
    nails = nails and replace(
        nails, punching=k * nails.punching, yield_stress=k * nails.yield_stress
    )
    expected = [k * fs for fs in factors(replace(section, soils=(soil,)))]
    assert factors(replace(section, soils=(stronger,), nails=nails)) == approx(expected, rel=1e-8)


@pytest.mark.parametrize("nail_values", ["ultimate", "allowable", "tieback"])
@pytest.mark.parametrize("kh", [0, 0.2])
def test_a_plane_equals_the_closed_form(nail_values, kh):
    # A 12 mm bar yields before it punches or pulls out, at every level.
    base = example("sand-cut", D=12, LE=20, COH1=20, KH=kh, PKH=0.5, PD=11, LA=4, II=10, JJ=10)
    load = Surcharge(left=0, right=50, left_pressure=10, right_pressure=10)
    section = replace(base, nail_values=nail_values, surcharges=(load,))
    theta, dip, tan = math.atan2(10, 8), math.radians(15), math.tan(math.radians(32))
    sin, cos, weight = math.sin(theta), math.cos(theta), 19 * 10 * 8 / 2
    down, out = weight * (1 + kh / 2) + 80, kh * weight - 11
    drive = down * sin + out * cos
    resist = 20 * math.hypot(8, 10) + (down * cos - out * sin) * tan
    pull = 7 * 420e3 * math.pi * 0.006**2 / 1.5
    if nail_values == "tieback":
        pull, dip = pull * math.cos(dip), 0
    along, across = pull * math.cos(theta + dip), pull * math.sin(theta + dip) * tan
    expected = (resist + across) / (drive - along)
    if nail_values == "ultimate":
        expected = (
            (resist + along + math.sqrt((resist + along) ** 2 + 4 * drive * across)) / 2 / drive
        )
    assert snailpy.analyse(section).fs == approx(expected, rel=1e-12)


def test_threads_change_nothing():
    sections = [random_section(seed) for seed in range(40)]
    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(snailpy.analyse, sections)) == list(map(snailpy.analyse, sections))


@pytest.mark.parametrize("batter", [1e-12, 1e-7, 0.001])
def test_a_face_that_barely_leans_is_like_a_vertical_one(batter):
    loads = {"XL": -5, "XR": 9, "PL": 50, "PR": 50, "XW1": 0, "YW1": 4}
    leaning, upright = example("sand-cut", B=batter, **loads), example("sand-cut", **loads)
    assert factors(leaning) == approx(factors(upright), rel=1e-4)


def test_capacity_is_per_nail_not_per_width():
    wide = example("sand-cut", SH=3, PS=300, FY=840, SIG1=200)
    assert factors(wide) == approx(factors(example("sand-cut")), rel=1e-12)


@pytest.mark.parametrize("weak_on_top", [True, False])
def test_a_surface_along_a_boundary_shears_the_weaker_soil(weak_on_top):
    def section(level):
        upper, lower = (20, 60) if weak_on_top else (60, 20)
        common = {"unit_weight": 18, "friction_angle": 0}
        soils = (
            Soil(cohesion=upper, **common),
            Soil(cohesion=lower, top=((0, level), (9, level)), **common),
        )
        return Section(height=6, soils=soils, search=Search(end=10, first_node=10, surface=(4, 0)))

    on, above, below = (snailpy.analyse(section(level)).fs for level in (0, 1e-6, -1e-6))
    assert abs(above - below) > 0.1
    assert on == approx(min(above, below), rel=1e-5)


def test_twenty_soils_and_two_hundred_levels_equal_their_plain_form():
    plain = example("sand-cut", N=200, SV1=0.02, SV=0.05, SH=40, B=20)
    tops = (((0, 10 - k / 2), (20, 10 - k / 2 + (-1) ** k * k / 3)) for k in range(1, 20))
    soils = (plain.soils[0], *(replace(plain.soils[0], top=top) for top in tops))
    assert factors(replace(plain, soils=soils)) == approx(factors(plain), rel=1e-9)
