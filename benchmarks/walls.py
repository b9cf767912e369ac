"""Designs of random whole walls: what is scheduled between their sections must pass too."""

import random
from collections import Counter
from collections.abc import Iterator

import numpy as np

import snailpy
from benchmarks.measure import show
from tests.support.stations import HEAD

COUNT, STATIONS, EVERY = 6, (0, 20, 45, 60), 5
IN_A_COLUMN = 0.61  # m: a make-up nail may be set aside


def section_text(station: float, foot: float, crest: float, rows: list[str]) -> str:
    ground = [[-10, foot], [0, foot], [0, crest], [30, crest]]
    return (
        f'\n[[section]]\nname = "{station}"\nstation = {station}\nground = {ground}\n'
        f"rows = [{', '.join(rows)}]\n"
    )


def verdicts(seed: int) -> Iterator[bool]:
    """Of a section cut afresh through every fifth column of the scheduled nails."""
    rng = random.Random(seed)
    head = HEAD.replace("cohesion = 12", f"cohesion = {rng.choice([5, 6, 8, 12])}")
    feet = [round(rng.uniform(99.2, 100.8), 2) for _ in STATIONS]
    crests = [round(rng.uniform(102.5, 108), 2) for _ in STATIONS]
    given = (
        section_text(x, foot, crest, [f"{{ elevation = {crest - 0.7:.2f} }}"])
        for x, foot, crest in zip(STATIONS, feet, crests, strict=True)
    )
    found = snailpy.design_wall(
        snailpy.read_text(head + "".join(given), overrides={"code": "gec7-asd"})
    )
    assert found.schedule, found.limit
    designed, nails = snailpy.project_text(found.sections), found.schedule.nails
    longest_row = Counter(nail.row for nail in nails).most_common(1)[0][0]
    for x in [nail.station for nail in nails if nail.row == longest_row][1::EVERY]:
        rows = [
            f'{{ elevation={n.elevation:.3f}, length={n.like.length}, bar="{n.like.bar_name}" }}'
            for n in nails
            if abs(n.station - x) < IN_A_COLUMN
        ]
        foot, crest = (round(float(np.interp(x, STATIONS, ys)), 3) for ys in (feet, crests))
        text = designed.split("[[section]]")[0] + section_text(x, foot, crest, rows)
        checks = snailpy.checklist(snailpy.read_text(text)[0]).checks.values()
        failed = [c for c in checks if not (c.passed or c.advisory)]
        for check in failed:
            print(
                f"  wall {seed}, station {x:.1f}: {check.name} has {check.margin:.3f} of its need"
            )
        yield not failed


def main() -> None:
    passes = [each for seed in range(COUNT) for each in verdicts(seed)]
    show("stations between the sections", len(passes))
    show("  that pass every check", sum(passes), least=len(passes))
