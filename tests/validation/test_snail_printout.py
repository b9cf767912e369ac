"""The SNAIL 2.11 run of 1996 for the Menara Dea basement wall."""

import pytest
from pytest import approx

import snailpy
from snailpy.units import FOOT, KSI
from tests.support.examples import ROOT, example, factors

SNAIL_F = [1.568, 1.632, 1.789, 1.898, 2.075, 2.269, 2.474, 2.687, 2.836, 3.062]
SNAIL_PLANES = [
    [55.7, 16.0, 85.7, 13.2],
    [49.1, 24.4, 63.2, 8.9],
    [41.3, 40.0],
    [33.4, 47.9],
    [27.8, 56.5],
    [23.7, 65.6],
    [20.7, 74.8],
    [18.3, 84.2],
    [16.3, 93.8],
    [14.8, 103.4],
]
# Ksi by level; negative where SNAIL says that punching controls, else pullout does.
SNAIL_STRESS = [
    [-25.030, -24.719, -22.480, 18.932],
    [26.228, -25.115, -22.282, 18.096],
    [21.807, -24.363, -21.160, 16.394],
    [18.165, 21.901, 13.378, 15.328],
    [14.715, 18.698, 11.836, 13.915],
    [11.940, 16.035, 10.505, 12.642],
    [9.725, 13.847, 9.377, 11.528],
    [7.953, 12.048, 8.424, 10.560],
    [6.687, 5.647, 7.803, 9.960],
    [5.487, 4.971, 7.079, 9.187],
]
RECONSTRUCTED = {
    "layered": [1.572, 1.626, 1.752, 1.898, 2.074, 2.268, 2.473, 2.687, 2.907, 3.132],
    "crossing": [1.572, 1.633, 1.790, 1.960, 2.152, 2.360, 2.579, 2.797, 3.018, 3.244],
}


@pytest.mark.parametrize("rule", RECONSTRUCTED)
def test_governing_factor_and_all_ten_surfaces_are_snails(rule):
    result = snailpy.analyse(example("basement", BOND=rule))
    assert result.fs == approx(SNAIL_F[0], abs=0.005)
    for node, printed in zip(result.nodes, SNAIL_PLANES, strict=True):
        ours = [value for angle, length in node.planes for value in (angle, length / FOOT)]
        assert ours == approx(printed, abs=0.051)


@pytest.mark.parametrize("rule", RECONSTRUCTED)
def test_every_node(rule):
    assert factors(example("basement", BOND=rule)) == approx(RECONSTRUCTED[rule], abs=0.0005)


def test_the_crossing_rule_gives_31_of_snails_40_capacities():
    result = snailpy.analyse(example("basement", BOND="crossing"))
    different = {
        (node.node, nail.level)
        for node, fs, stresses in zip(result.nodes, SNAIL_F, SNAIL_STRESS, strict=True)
        for nail, stress in zip(node.nails, stresses, strict=True)
        if nail.stress / KSI * node.fs != approx(abs(stress) * fs, rel=0.001)
        or nail.control != ("punching" if stress < 0 else "pullout")
    }
    assert different == {(node, 3) for node in range(4, 11)} | {(9, 2), (10, 2)}


def test_snails_maximum_force_is_a_stress():
    node, nail = snailpy.analyse(example("basement", BOND="crossing")).largest_force
    assert (node.node, nail.level) == (2, 1)
    assert nail.stress / KSI == approx(26.228, rel=0.001)
    assert nail.force / 4.44822 == approx(34.8, abs=0.05)


@pytest.mark.parametrize(
    ("options", "row"),
    [
        ({}, "as it stands"),
        ({"face_exits": False}, "--no-face-exits"),
        ({"crack_depth": 8 * FOOT}, "--crack 8"),
    ],
)
def test_the_manuals_figures_for_the_rigorous_methods_are_current(options, row):
    page = (ROOT / "docs" / "validation.md").read_text(encoding="utf-8")
    line = next(line for line in page.splitlines() if line.startswith("|") and row in line)
    found = snailpy.check(example("basement"), **options)
    *circles, polyline = (float(cell) for cell in line.split("|")[3:6])
    assert [found.bishop.fs, found.spencer_circle.fs] == approx(circles, abs=0.001)
    # A local search may settle a little elsewhere with another platform's rounding.
    assert found.spencer_noncircular.fs == approx(polyline, rel=0.003)
