"""Run every benchmark, or those named: `python -m benchmarks search startup`."""

import compileall
import os
import platform
import sys
from importlib import import_module

from benchmarks.measure import INPUTS

NAMES = (
    "search",
    "release",
    "startup",
    "archive",
    "slices",
    "check",
    "bounds",
    "report",
    "sweep",
    "design",
    "sites",
    "walls",
    "sections",
    "gui",
)

chosen = sys.argv[1:] or NAMES
if not set(chosen) <= set(NAMES):
    sys.exit(f"choose among: {', '.join(NAMES)}")
# As an installed package is.
compileall.compile_dir(INPUTS.parent / "snailpy", quiet=1)
print(f"Python {platform.python_version()}, {platform.machine()}, {os.cpu_count()} cores")
for name in chosen:
    print(f"\n{name}")
    import_module(f"benchmarks.{name}").main()
