"""Both bounds, against exact solutions, at the shipped detail."""

import math

import pytest

import snailpy
from snailpy import Search, Section, Soil, Surcharge
from snailpy.stability.bounds.bracket import Bracket
from snailpy.stability.governing import governing
from snailpy.stability.mechanisms.results import NO_CRACK
from snailpy.stability.mechanisms.search import search

pytestmark = pytest.mark.usefixtures("full_detail")


def cut(phi, cohesion, height=10, slope=90, **more):
    soils = (Soil(unit_weight=20, friction_angle=phi, cohesion=cohesion),)
    return Section(height=height, batter=90 - slope, soils=soils, search=Search(end=99), **more)


def punch():
    load = Surcharge(left=10, right=12, left_pressure=300, right_pressure=300)
    return cut(0, 100, height=0.1, surcharges=(load,))


def test_a_vertical_cut_in_clay():
    """γH/c lies between 3.776 and 3.786 (Pastor and others)."""
    found = snailpy.check(cut(0, 50))
    assert 3.67 < found.proved_fs * 4 < 3.776
    assert 3.786 < found.governing_fs * 4 < 3.83


def test_prandtls_punch():
    found, exact = governing(punch().model), (2 + math.pi) / 3
    assert 0.97 * exact < found.proved_fs <= exact <= found.fs < 1.01 * exact


@pytest.mark.parametrize(("section", "exact"), [(cut(0, 50), 3.776 / 4), (punch(), 5.1416 / 3)])
def test_finite_elements_alone_bound_them_from_above(section, exact):
    searched = search(section.model, NO_CRACK)
    too_high = tuple(found._replace(m=0.8 * found.m) for found in searched.found)
    bracket = Bracket([searched._replace(found=too_high)], 0.1, for_the_figure=True)
    bracket.narrow()
    (mechanism,) = bracket.deformations
    assert bracket.lower < exact < mechanism.fs == bracket.upper < 1.04 * exact
    assert sum(mechanism.work.done.values()) == pytest.approx(mechanism.work.in_soil, rel=0.04)


def test_chens_slope_with_friction():
    """A log spiral gives γH/c = 16.16 at F = 1, and is within a percent or so (Chen 1975)."""
    found = governing(cut(20, 200 / 16.16, slope=45).model)
    assert 0.965 < found.proved_fs < 1


def test_a_bare_slope_without_cohesion_is_proved_nearly_to_its_ravelling():
    found, exact = (
        governing(cut(35, 0, slope=25).model),
        math.tan(math.radians(35)) / math.tan(math.radians(25)),
    )
    assert 0.97 * exact < found.proved_fs <= found.fs == pytest.approx(exact)
