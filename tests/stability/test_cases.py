"""Load cases, variable loads and the options that a file saves."""

import pytest
from pytest import approx

import snailpy
from tests.support.examples import example

PROJECT = """\
format = 1
type = "nailed"
units = "metric"
{top}
[soil.clay]
unit_weight = 19
friction_angle = 8
cohesion = 26
bond = 70
[nails]
length = 7
inclination = 15
horizontal_spacing = 1.5
bar_diameter = 25
hole_diameter = 150
yield_stress = 420
punching = 150
[[section]]
ground = [[-20, 0], [0, 0], [0, 6], [30, 6]]
rows = [{{ elevation = 5.2 }}, {{ elevation = 3.7 }}, {{ elevation = 2.2 }}, {{ elevation = 0.7 }}]
{more}
"""
FLOOD = "water = [[0, 0], [4, 5]]\ndrained = true"
CRANE = "{ from = 2, to = 8, pressure = 40 }"


@pytest.fixture
def project(tmp_path):
    def read(more="", top=""):
        (path := tmp_path / "wall.toml").write_text(PROJECT.format(more=more, top=top))
        return snailpy.read(path)

    return read


def overall(section):
    return snailpy.checklist(section, only=["overall"])


def test_a_named_case_is_the_section_with_that_water_or_those_loads(project):
    cases = f'[[case]]\nname = "flood"\n{FLOOD}\nrequired = 1.2\n[[case]]\nname = "crane"\n'
    found = overall(project(f"{cases}loads = [{CRANE}]")).checks
    for name, alone in (("", ""), (", flood", FLOOD), (", crane", f"loads = [{CRANE}]")):
        expected = overall(project(alone)).checks["Overall stability"]
        assert found[f"Overall stability{name}"].factor == approx(expected.factor)
    assert found["Overall stability, flood"].required == 1.2
    assert found["Overall stability, crane"].required == 1.5


@pytest.mark.slow
def test_a_design_answers_to_a_named_case(project):
    bounds = {"LE": "5:20:1", "SH": [1.5], "SV": [1.5], "SV1": [0.8], "AL": [15], "D": [25]}
    case = '[[case]]\nname = "crane"\nloads = [{ from = 2, to = 8, pressure = 25 }]'
    plain, loaded = (
        snailpy.design(project(more, "factors = { sliding = 1 }"), vary=bounds).best
        for more in ("", case)
    )
    assert loaded.drilled_length > plain.drilled_length
    assert loaded.governing_case == "crane"


@pytest.mark.parametrize(("start", "end"), [(-12, -0.5), (-12, 25)])
def test_a_variable_load_is_dropped_where_it_helps(project, start, end):
    def loaded(kind, left):
        strip = f'{{ from = {left}, to = {end}, pressure = 25, kind = "{kind}" }}'
        return project(f"loads = [{strip}]" if left < end else "", "method = 'wedge'")

    def factors(section):
        circle = snailpy.check(section, surface=snailpy.Circle(0, 9, 13))
        return circle.bishop.fs, overall(section).checks["Limit analysis"].factor

    variable = loaded("variable", start)
    assert factors(variable) == approx(factors(loaded("permanent", 0)), rel=0.01)
    assert factors(variable)[0] < 0.95 * factors(loaded("permanent", start))[0]


def test_the_governing_f_says_that_it_dropped_a_load(project):
    found = snailpy.check(
        project('loads = [{ from = -12, to = 0, pressure = 25, kind = "variable" }]')
    )
    assert found.governing_fs == approx(snailpy.check(project()).governing_fs)
    assert "the variable load at x = -12 m would help" in " ".join(found.warnings)


def test_approach_1_has_two_combinations_but_one_earthquake():
    section = example("sand-cut", CODE="ec7-da1", FSPULL=1.5, FSBAR=1.15, FSHEAD=1.5, KH=0.1)
    rows = overall(section)["overall"].tables[0].rows
    assert [row[0] for row in rows] == ["static, A2+M2", "static, A1+M1", "earthquake, A2+M2"]


def test_the_options_are_saved_with_a_result(tmp_path, cli):
    section = example("basement", N=1, H=12)
    found = snailpy.check(section, crack_depth=2.0, crack_full=True, face_exits=False, slices=12)
    (tmp_path / "saved.deck").write_text(snailpy.to_data(found)["deck"])
    again = snailpy.check(snailpy.read(tmp_path / "saved.deck"))
    assert (again.governing_fs, again.bishop.fs) == approx((found.governing_fs, found.bishop.fs))
    assert again.governing_fs < 0.97 * snailpy.check(section).governing_fs
