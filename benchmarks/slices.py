"""Bishop and Spencer beside xslope on the same circles."""

import math
import tempfile
import time
from importlib.util import find_spec
from itertools import product
from pathlib import Path
from typing import Any

import numpy as np

import snailpy
from benchmarks.measure import SAND, seconds_per_call, show
from snailpy.core.slices.records import BISHOP, SPENCER
from snailpy.core.slices.search import score_shape, score_shapes
from snailpy.ground.tabulation import Tabulation
from snailpy.stability.slices.slicer import Settings, Slicer

SLICES = 30


def _peer_model(section: snailpy.Section) -> dict[str, Any]:
    from xslope import fileio

    soil, height = section.soils[0], section.height
    lines = []
    for nail in section.levels:
        strength, bond = nail.yield_stress * nail.bar_area, math.pi * nail.hole_diameter * soil.bond
        ends = dict(zip(("x1", "y1", "x2", "y2"), (*nail.head, *nail.tip), strict=True))
        per_width = {"t_max": strength, "tend1": nail.punching}
        lines.append(
            ends
            | {key: force / nail.horizontal_spacing for key, force in per_width.items()}
            | {"lp1": strength / bond, "lp2": strength / bond, "dir": "axial", "appl": "passive"}
        )
    material = {"gamma": soil.unit_weight, "c": soil.cohesion, "phi": soil.friction_angle}
    model = fileio.load_slope_data(fileio.default_template_path()) | {
        "unit_system": "si",
        "gamma_water": 9.81,
        "max_depth": -height,
        "materials": [material | {"name": "sand", "option": "mc", "u": "none"}],
        "profile_lines": [{"mat_id": 0, "coords": [(-40, 0), (0, 0), (0, height), (40, height)]}],
        "reinforcement_lines": lines,
    }
    with tempfile.TemporaryDirectory() as folder:
        fileio.save_slope_data_to_xlsx(model, str(Path(folder, "wall.xlsx")))
        return fileio.load_slope_data(str(Path(folder, "wall.xlsx")))


def _against_peer(section: snailpy.Section, name: str, method: int) -> None:
    from xslope import solve
    from xslope.slice import generate_slices

    slicer = Slicer(Tabulation.of(section.model), method, Settings(slices=SLICES))
    slicer.surface.exit_on_face, slicer.surface.exit_y = True, 0.2  # m up the face
    shapes = np.array(list(product([0.0], np.linspace(5, 14, 10), np.linspace(0.3, 0.9, 6))))
    circles, ours = [], []
    for shape in shapes:
        ours.append(score_shape(*slicer.records, shape))
        xc, yc, radius = (float(getattr(slicer.surface, field)) for field in ("xc", "yc", "radius"))
        circles.append({"Xo": xc, "Yo": yc, "R": radius, "Depth": yc - radius})
    many = np.tile(shapes, (50, 1))
    scores = np.empty(len(many))
    rate = len(many) / seconds_per_call(lambda: score_shapes(*slicer.records, many, scores))[0]
    model, gaps, times = _peer_model(section), [], []
    for circle, m in zip(circles, ours, strict=True):
        start = time.perf_counter()
        cut, made = generate_slices(
            model, circle, num_slices=SLICES, debug=False, check_inputs=False
        )
        solved, answer = getattr(solve, name.lower())(made[0]) if cut else (False, None)
        if solved and m:
            times.append(time.perf_counter() - start)
            gaps.append(abs(answer["FS"] * m - 1))
    peer_rate = 1 / float(np.median(times))
    show(f"{name}, snailpy (solves {np.count_nonzero(ours)} of {len(ours)})", rate, "circles/s")
    show(f"{name}, xslope (median of {len(times)} that both solve)", peer_rate, "circles/s")
    show("  ratio", rate / peer_rate, "times", least=1000)
    show("  largest difference in F", 100 * max(gaps), "%", most=1)


def main() -> None:
    if find_spec("xslope"):
        for name, method in (("Bishop", BISHOP), ("Spencer", SPENCER)):
            _against_peer(snailpy.read(SAND), name, method)
    else:
        print('  xslope is not installed, so it is left out: pip install ".[bench]"')
