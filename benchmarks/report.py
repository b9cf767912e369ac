"""A one-section `report` against a `run`, and the length of a package."""

import tempfile
from pathlib import Path

from pypdf import PdfReader

from benchmarks.measure import BASEMENT, INPUTS, TWO_TIERS, command_cost, show

_ORDINARY = (INPUTS / "design" / "final.deck", "--set=CODE=gec7-asd", "--set=KH=0.1")
WALLS = {"basement": (BASEMENT,), "two tiers": (TWO_TIERS,), "code, facing, quake": _ORDINARY}


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        pdf = Path(folder, "wall.pdf")
        for name, words in WALLS.items():
            run = command_cost("run", *words, repeat=3)
            report = command_cost("report", *words, "-o", pdf, repeat=2)
            show(
                f"warm report over warm run, {name}", report.seconds / run.seconds, "times", most=15
            )
            show("  pages", len(PdfReader(pdf).pages), most=8)
        whole = command_cost(
            "report", INPUTS / "projects" / "highway-wall.toml", "-o", pdf, repeat=1
        )
        show("report of five sections", whole.seconds, "s")
        show("  pages", len(PdfReader(pdf).pages), most=25)
