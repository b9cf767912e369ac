"""A whole `design` against a `run`."""

from benchmarks.measure import BASEMENT, INPUTS, SAND, TWO_TIERS, command_cost, show

JOBS = {
    "basement wall": [BASEMENT, "--set", "FSREQ=1.6"],
    "sand wall": [SAND],
    "sand wall by GEC 7, with an earthquake": [SAND, "--set", "CODE=gec7-asd", "--set", "KH=0.2"],
    "cut with a facing": [INPUTS / "design" / "final.deck"],
    "two tiers": [TWO_TIERS],
}


def main() -> None:
    for name, words in JOBS.items():
        run, design = command_cost("run", *words), command_cost("design", *words, repeat=1)
        show(f"design over run, {name}"[:50], design.seconds / run.seconds, "times", most=40)
        show("  peak memory", design.megabytes, "MB", most=600)
