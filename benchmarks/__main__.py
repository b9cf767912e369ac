"""Run every benchmark, or those named: `python -m benchmarks search startup`."""

import os
import platform
import sys
from importlib import import_module

NAMES = ("search", "release", "startup", "archive", "slices", "sweep", "design")

chosen = sys.argv[1:] or NAMES
if not set(chosen) <= set(NAMES):
    sys.exit(f"choose among: {', '.join(NAMES)}")
print(f"Python {platform.python_version()}, {platform.machine()}, {os.cpu_count()} cores")
for name in chosen:
    print(f"\n{name}")
    import_module(f"benchmarks.{name}").main()
