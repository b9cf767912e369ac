"""Kernels also run as plain Python. Each test has a process of its own, in case it crashes."""

import json
import os
import subprocess
import sys

import pytest
from pytest import approx

from tests.support.examples import ROOT
from tests.support.random_projects import random_project, read_project

FACTORS = """
import json, sys
import snailpy
from snailpy.stability.mechanisms.rotation import SpiralEffort, RotationSearch, families
from snailpy.stability.mechanisms.terrain import laid_out
from snailpy.stability.mechanisms.translation import Detail, Region, TranslationSearch
from snailpy.stability.wedges.search import plain_analysis
from snailpy.stability.slices.given_surface import solve_given
from snailpy.stability.slices.slicer import Settings
from snailpy.core.roots import smallest_root

section = snailpy.read(sys.argv[1])
circle = snailpy.Circle(2, 22, 25)
factors = [plain_analysis(section.model).fs]
terrain = laid_out(section.model)
turned = RotationSearch(terrain, SpiralEffort(2, 2, 2, 12, 3, 0)).worst(list(families(terrain))[1])
region = Region(terrain.around_wall(1), terrain.limits, (0, 0), 6, True)
factors += [turned.m, round(TranslationSearch(terrain, Detail()).coarse(region, 1).found.m, 6)]
factors += [solve_given(section.model, method, Settings(), circle).fs for method in (0, 1)]
factors += snailpy.sweep(section, {"SH": [1, 2]}).grid().ravel().tolist()
print(json.dumps({"compiled": hasattr(smallest_root, "py_func"), "factors": factors}))
"""

# A search's own source calls its inner kernels from Python. One that is already compiled has no
# wrapper for Python to call, and that is the case that could crash.
INNER_KERNELS = """
import json, sys
import snailpy
from snailpy.stability.wedges.workspace import Workspace
from snailpy.core.wedges.grid import fill_grid, fill_zones, search_nodes

space = Workspace.searched(snailpy.read(sys.argv[1]).model)
compiled = [m for _, m in space.worst_by_node()]
fill_zones(space.ground, space.search)
count = fill_grid(space.ground, space.search)
search_nodes.py_func(space.ground.site, space.nails, space.search, count)

from snailpy.core.roots import evaluate
evaluate.compile("(UniTuple(float64, 4), float64)")
value = evaluate((1.0, 2.0, 3.0, 4.0), 2.0)
print(json.dumps([compiled, [m for _, m in space.worst_by_node()], value]))
"""


def run(script, folder, **environment):
    tables = random_project(4)
    tables["search"] = {"first_node": 5, "last_node": 5, "depth": 2, "depth_steps": 1}
    tables["search"] |= {"break_across": 6, "break_up": 3}
    read_project(tables, folder)
    command = [sys.executable, "-c", script, str(folder / "wall.toml")]
    done = subprocess.run(
        command, capture_output=True, text=True, cwd=ROOT, env=os.environ | environment, check=False
    )
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


@pytest.mark.slow
def test_plain_python_gives_the_same_factors(tmp_path):
    compiled, plain = (run(FACTORS, tmp_path, NUMBA_DISABLE_JIT=flag) for flag in "01")
    assert compiled["compiled"]
    assert not plain["compiled"]
    assert all(0 < fs < 100 for fs in compiled["factors"])
    assert plain["factors"] == approx(compiled["factors"], rel=1e-9)


def test_python_can_call_an_inner_kernel(tmp_path):
    compiled, from_python, value = run(INNER_KERNELS, tmp_path, NUMBA_DISABLE_JIT="0")
    assert max(compiled) > 0
    assert from_python == approx(compiled, rel=1e-12)
    assert value == 1 + 2 * 2 + 3 * 4 + 4 * 8
