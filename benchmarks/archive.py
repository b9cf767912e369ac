"""A thousand decks in one command, against one."""

import tempfile
from pathlib import Path

from benchmarks.measure import BASEMENT, command_cost, show


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        decks, results = Path(folder, "decks"), Path(folder, "results")
        decks.mkdir()
        for k in range(1000):
            text = BASEMENT.read_text().replace("LE = 63.2", f"LE = {40 + k / 40}")
            (decks / f"{k}.deck").write_text(text)
        one = command_cost("run", BASEMENT).seconds
        for label, options in (
            ("reports written", ["-o", results, "--plot=none"]),
            ("JSON", ["--json"]),
        ):
            many = command_cost("run", decks, *options, repeat=3)
            show(f"1,000 decks, {label}", many.seconds, "s")
            show("  over one deck's whole run", many.seconds / one, "times", most=10)
