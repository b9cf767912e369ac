"""No valid project ends with an unexpected error in any command, and none runs without end."""

import random
from pathlib import Path

import pytest

import snailpy
from snailpy import limits
from snailpy.model.cases import load_cases
from snailpy.stability.bounds.triangulation import TANGLED
from snailpy.stability.study import Study
from snailpy.stability.workload import NO_LIMIT, refuse_if_too_slow
from tests.support.projects import read, text_of

pytestmark = pytest.mark.usefixtures("rough_polylines")

SOIL = {"unit_weight": 19, "friction_angle": 32, "cohesion": 12, "bond": 100}
NAILS = {"length": 4, "inclination": 15, "horizontal_spacing": 1.5, "bar": "H25"}
NAILS |= {"hole_diameter": 150, "yield_stress": 420, "punching": 180}
COAT = {"thickness": 100, "strength": 30, "steel_yield": 500, "mesh": 193}
COMMANDS = [
    ["run"],
    ["convert"],
    ["check"],
    ["checklist"],
    ["sweep", "--vary=LE=0.5,5", "--governing"],
    ["report", "-o", "a.pdf", "--schedule", "a.csv"],
    ["design", "--vary=LE=3,6", "--vary=SH=1.5", "--vary=SV=1.5", "--vary=AL=15", "--vary=D=25"],
]


def awkward_project(seed):
    """Its values lie at the edges of what is valid, where the special cases are."""
    pick = random.Random(seed).choice
    height, batter = pick([0.3, 2, 3]), pick([0, 0, 1e-4, 0.3])
    top, last = pick([0, 1e-4, 0.04, 0.25]), pick([0, 1e-4, 0.03, 0.2])
    rows = pick([[height - top, last], [last], [height - top], [height - top, last + 0.01, last]])
    section = {
        "ground": [[-10, 0], [0, 0], [batter, height], [20, height + pick([0, 5, -0.2])]],
        "rows": [{"elevation": y} for y in rows],
    }
    section |= pick([{}, {"water": [[0, 0]]}, {"water": [[0, height]]}, {"water": [[0, 9]]}])
    section |= pick([{}, {"loads": [{"at": batter + pick([0, 0.01, 2]), "force": 20}]}])
    soil = SOIL | pick([{}, {"cohesion": 0}, {"friction_angle": 0}, {"bond": 0}, {"cohesion": 300}])
    project = {"type": "nailed", "units": "metric", "soil": {"a": soil}, "section": [section]}
    project |= {"nails": NAILS | pick([{}, {"length": 0.3}, {"inclination": 0}])}
    project |= {"checks": {"overdig": pick([0, 0.6, 1.5])}}
    project |= pick([{}, {"facing": {"plate_width": 225, "initial": COAT}}])
    return project | pick([{}, {"code": "gec7-lrfd"}, {"method": "circles"}, {"method": "wedge"}])


@pytest.mark.parametrize(
    "seed", [1, *(pytest.param(k, marks=pytest.mark.slow) for k in (0, *range(2, 12)))]
)
def test_every_command_ends_with_a_verdict_or_a_refusal(cli, seed):
    Path("a.toml").write_text(text_of(awkward_project(seed)))
    # An unexpected error is raised here, in place of status 3.
    assert {cli(name, "a.toml", *rest).exit_code for name, *rest in COMMANDS} <= {0, 1, 2}


@pytest.mark.slow
@pytest.mark.usefixtures("real_proofs")
def test_a_head_a_tenth_of_a_millimetre_from_the_toe_is_meshed():
    study = Study(read(awkward_project(8)).model)
    found = study.stability()
    assert study.bracket.work > 0
    assert found.unproved != TANGLED
    assert found.check("", 1.0).verdict == "fail"


def crowded_project(layers, points, cases):
    def line(k):
        return [[j - 10, round(3 - 0.1 * k + 0.01 * (j % 2), 2)] for j in range(points)]

    section = {"ground": [[-10, 0], [0, 0], [0, 4], [20, 4]]}
    section["layers"] = [{"soil": "a"}, *({"soil": "a", "top": line(k)} for k in range(layers - 1))]
    section["rows"] = [{"elevation": 0.1 * k} for k in range(1, 39)]
    named = [{"name": f"c{k}", "water": [[0, -k]]} for k in range(cases)]
    common = {"type": "nailed", "units": "metric", "soil": {"a": SOIL}, "nails": NAILS}
    return common | {"section": [section], "case": named}


@pytest.mark.parametrize("call", [snailpy.check, snailpy.checklist, snailpy.design])
def test_a_section_at_the_limits_is_refused_at_once(call):
    section = read(crowded_project(limits.MAX_LAYERS, 40, limits.MAX_CASES))
    with pytest.raises(snailpy.InputError, match=NO_LIMIT) as raised:
        call(section)
    assert raised.value.problems[0].code == "over-the-limit"


def test_a_large_real_section_is_not_refused_and_the_limit_can_be_lifted(monkeypatch):
    real, absurd = (read(crowded_project(*sizes)).model for sizes in ((6, 30, 4), (100, 40, 12)))
    assert refuse_if_too_slow(real, load_cases(real), stages=True) is None
    monkeypatch.setenv(NO_LIMIT, "1")
    assert refuse_if_too_slow(absurd, load_cases(absurd), stages=True) is None
