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
        many = command_cost("run", decks, "-o", results, "--plot", "none", repeat=3)
    show("1,000 decks, each with its report written", many.seconds, "s")
    show("  over one deck's whole run", many.seconds / one, "times", most=10)
    show("  peak memory", many.megabytes, "MB")
