"""Today's code beside release 0.1, which is taken from git. The two take turns."""

import compileall
import io
import json
import os
import statistics
import subprocess
import sys
import tarfile
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from benchmarks.measure import BASEMENT, INPUTS, SAND, python_cost, show

RELEASE = "f41ba86"
MOST = 1.05

# Run in either tree. For each line read, it prints the least CPU seconds of each job.
_WORKER = """
import json, sys, time, timeit
from dataclasses import replace
from pathlib import Path
import snailpy
assert Path(snailpy.__file__).is_relative_to(Path.cwd().resolve())
sand, basement = map(snailpy.read, sys.argv[1:])
deep = replace(basement, search=replace(basement.search, depth=3.0, depth_steps=3))
if hasattr(sand, "model"):
    from snailpy.stability.wedges.workspace import Workspace
    searches = [Workspace.searched(each.model).search_all for each in (sand, basement, deep)]
else:
    from snailpy.analysis.workspace import Workspace
    searches = [Workspace.searched(each).search_all for each in (sand, basement, deep)]
layouts = {"LE": "5:14.9:0.1", "SH": "1:1.98:0.02"}
soils = {"PHI1": "25:39.9:0.1", "COH1": "1:10:1"}
jobs = {
    "wedge search, sand wall": (searches[0], 20),
    "wedge search, basement wall": (searches[1], 20),
    "wedge search, below its toe too": (searches[2], 3),
    "sweep of 5,000 layouts": (lambda: snailpy.sweep(sand, layouts).grid(), 1),
    "sweep of 1,500 soils": (lambda: snailpy.sweep(sand, soils).grid(), 1),
}
for _ in sys.stdin:
    times = {
        name: min(timeit.repeat(job, timer=time.process_time, number=n, repeat=5 if n > 1 else 1))
        for name, (job, n) in jobs.items()
    }
    print(json.dumps(times), flush=True)
"""


def _export(folder: Path) -> bool:
    try:
        command = ["git", "archive", RELEASE, "snailpy"]
        archive = subprocess.run(command, cwd=INPUTS.parent, capture_output=True, check=True)
    except (OSError, subprocess.CalledProcessError):
        return False
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
        files.extractall(folder, filter="data")
    compileall.compile_dir(folder, quiet=1)
    return True


def _compare_commands(trees: list[Path], cache: Path) -> None:
    def seconds(tree: Path, compiled: Path) -> float:
        words = "-m", "snailpy", "run", BASEMENT
        return python_cost(*words, repeat=1, cwd=tree, NUMBA_CACHE_DIR=str(compiled)).cpu_seconds

    # A compile is too long to find a quiet spell for, so the two run at once and share the noise.
    empties = cache / "a", cache / "b", cache
    with ThreadPoolExecutor() as pool:
        cold = [list(pool.map(seconds, trees, [empty] * 2)) for empty in empties]
    ratio = statistics.median(new / old for old, new in cold)
    show("first run, with compiling", ratio, "times 0.1", most=MOST)
    warm = [[seconds(tree, cache) for tree in trees] for _ in range(9)]
    old, new = map(min, zip(*warm, strict=True))
    show("warm run", new / old, "times 0.1", most=MOST)


def _compare_calls(trees: list[Path], cache: Path, rounds: int = 20) -> None:
    command = [sys.executable, "-c", _WORKER, str(SAND), str(BASEMENT)]
    options = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True, "bufsize": 1}
    environment = os.environ | {"NUMBA_CACHE_DIR": str(cache)}
    with (
        subprocess.Popen(command, cwd=trees[0], env=environment, **options) as old,
        subprocess.Popen(command, cwd=trees[1], env=environment, **options) as new,
    ):
        times: dict[subprocess.Popen[str], list[dict[str, float]]] = {old: [], new: []}
        for worker in [old, new] * rounds:
            print(file=worker.stdin)
            times[worker].append(json.loads(worker.stdout.readline()))
    for name in times[old][0]:
        before, after = (min(each[name] for each in times[worker]) for worker in (old, new))
        show(name, after / before, "times 0.1", most=MOST)


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        release, cache = Path(folder, "release"), Path(folder, "cache")
        if not _export(release):
            print(f"  skipped: git cannot give release 0.1 ({RELEASE}) from this folder")
            return
        trees = [release, INPUTS.parent]
        _compare_commands(trees, cache)
        _compare_calls(trees, cache)
