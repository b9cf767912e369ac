"""Both bounds on 100 random sections, with every kind of ground, water, load and nail."""

import multiprocessing
import statistics
import tempfile
from dataclasses import replace
from itertools import islice
from pathlib import Path

from benchmarks.measure import show
from snailpy.model.cross_section import CrossSection
from snailpy.stability.lifts import lifts
from snailpy.stability.study import Study
from tests.support.examples import random_section
from tests.support.random_projects import random_project, read_project

COUNT = 100
_NO_F = 0.05  # a mechanism under this is one that fails at any F, as under artesian water


def section_of(seed: int) -> CrossSection:
    """Decks and project files in turn. Some get a crack or a code, and some are a stage."""
    with tempfile.TemporaryDirectory() as folder:
        given = (
            read_project(random_project(seed), Path(folder)) if seed % 2 else random_section(seed)
        )
    section = given.model
    if seed % 7 == 0:
        crack = {"crack_depth": 0.15 * section.height, "crack_full": seed % 14 == 0}
        section = replace(section, check_inputs=replace(section.check_inputs, **crack))
    elif seed % 7 == 1 and section.nail_values == "ultimate":
        section = replace(section, code_name="gec7-asd")
    elif seed % 7 == 2 and len(section.nails) > 2:
        section = lifts(section)[-2].section
    return section


def bounds_of(seed: int) -> tuple[int, float, float, bool]:
    """As they are reported; and whether the lower had to be brought down to the upper."""
    study = Study(section_of(seed))
    found = study.stability()
    return seed, found.proved_fs or 0.0, found.fs, study.bracket.lower > found.fs


def main() -> None:
    with multiprocessing.get_context("spawn").Pool() as pool:
        every = pool.imap(bounds_of, range(2 * COUNT))
        found = list(islice((each for each in every if each[2] > _NO_F), COUNT))
    gaps = [100 * (upper / lower - 1) if lower else 100.0 for _, lower, upper, _ in found]
    for (seed, lower, upper, is_capped), gap in zip(found, gaps, strict=True):
        if is_capped or gap > 5:
            print(f"  section {seed}: {lower:.3f} to {upper:.3f}")
    show("sections passed over, which fail at any F", found[-1][0] + 1 - COUNT)
    show("stress fields above a mechanism's F", sum(each[3] for each in found), most=0)
    show("bounds within 5%", sum(gap <= 5 for gap in gaps), least=95)
    show("median gap", statistics.median(gaps), "%", most=3)
