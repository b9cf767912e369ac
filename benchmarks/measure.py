"""Timing, and the line that every benchmark prints."""

import os
import subprocess
import sys
import timeit
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

INPUTS = Path(__file__).parents[1] / "inputs"
SAND, BASEMENT = INPUTS / "sand-cut.deck", INPUTS / "basement.deck"
TWO_TIERS = INPUTS / "projects" / "two-tiers.toml"

# A child's peak memory starts from its parent's, so a small process stands in between.
_RELAY = """
import os, subprocess, sys, time
start = time.perf_counter()
child = subprocess.Popen(sys.argv[1:], stdout=subprocess.DEVNULL)
_, status, usage = os.wait4(child.pid, 0)
print(time.perf_counter() - start, usage.ru_utime + usage.ru_stime, usage.ru_maxrss)
sys.exit(os.waitstatus_to_exitcode(status))
"""


class Cost(NamedTuple):
    seconds: float
    cpu_seconds: float
    megabytes: float
    messages: str


def seconds_per_call(*calls: Callable[[], Any], rounds: int = 25) -> list[float]:
    """The best time of each call. They take turns, so that a busy spell slows all alike."""
    for call in calls:
        call()
    numbers = [max(1, int(0.02 / timeit.timeit(call, number=1))) for call in calls]
    timings = [
        [timeit.timeit(call, number=n) / n for call, n in zip(calls, numbers, strict=True)]
        for _ in range(rounds)
    ]
    return [min(column) for column in zip(*timings, strict=True)]


def python_cost(
    *words: object, repeat: int = 5, cwd: Path | None = None, **environment: str
) -> Cost:
    """Least time and greatest peak memory of a whole Python process."""
    costs = []
    for _ in range(repeat):
        command = [sys.executable, "-S", "-c", _RELAY, sys.executable, *map(str, words)]
        done = subprocess.run(
            command, capture_output=True, text=True, cwd=cwd, env=os.environ | environment
        )
        # A wall that fails its checks takes as long to tell.
        if done.returncode and not (done.returncode == 1 and "checklist" in words):
            sys.exit(done.stderr)
        seconds, cpu, peak = map(float, done.stdout.split())
        megabytes = peak / (1e6 if sys.platform == "darwin" else 1e3)
        costs.append(Cost(seconds, cpu, megabytes, done.stderr))
    return Cost(
        min(cost.seconds for cost in costs),
        min(cost.cpu_seconds for cost in costs),
        max(cost.megabytes for cost in costs),
        costs[-1].messages,
    )


def command_cost(*words: object, repeat: int = 5, **environment: str) -> Cost:
    return python_cost("-m", "snailpy", *words, repeat=repeat, **environment)


def show(
    label: str, value: float, unit: str = "", least: float | None = None, most: float | None = None
) -> None:
    aim = ""
    if least is not None:
        aim = f"aim >= {least:g}: {'met' if value >= least else 'MISSED'}"
    if most is not None:
        aim = f"aim <= {most:g}: {'met' if value <= most else 'MISSED'}"
    number = f"{value:,.0f}" if value >= 100 else f"{value:.3g}"
    print(f"  {label:<50}{number:>11} {unit:<11}{aim}".rstrip(), flush=True)
