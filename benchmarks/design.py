"""A whole `design` of the basement wall against a `run`."""

import snailpy
from benchmarks.measure import BASEMENT, command_cost, show


def main() -> None:
    found = snailpy.design(snailpy.read(BASEMENT), 1.6)
    assert found.best
    show("layouts within the bounds", found.considered)
    show("drilled length at F = 1.6", found.best.drilled_length, "ft/ft", most=40.2)
    run, design = command_cost("run", BASEMENT), command_cost("design", BASEMENT, "--target", 1.6)
    show("warm design over warm run", design.seconds / run.seconds, "times", most=25)
    show("  peak memory", design.megabytes, "MB")
