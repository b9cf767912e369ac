"""The excavation stages as a part of the checklist."""

from collections.abc import Sequence
from dataclasses import replace

from snailpy.calculation.parts import Column, Figure, Outcomes, Part, Table
from snailpy.calculation.verdicts import rounded_down
from snailpy.checks.topics import PILES_ARE_ADEQUATE
from snailpy.model.cross_section import CrossSection
from snailpy.notices import Omission, reworded
from snailpy.stability.lifts import overdig
from snailpy.stability.remedies import remedy_for_a_stage
from snailpy.stability.results import StageResult
from snailpy.stability.stages import worst_stage
from snailpy.units import COUNT, LENGTH, PRESSURE, RATIO


def excavation(section: CrossSection, results: Sequence[StageResult]) -> Outcomes:
    """`results` has one for each analysis of each lift."""
    if not section.nails:
        yield Omission("no-nails", "Stages: there are no nails.")
        return
    if section.nail_values == "tieback":
        yield Omission(
            "soldier-piles",
            "Stages of a soldier-pile wall: the piles carry the early lifts, and their "
            "embedment is not known, so the F shown for them is advisory.",
            PILES_ARE_ADEQUATE,
        )
    for warning in dict.fromkeys(w for each in results for w in each.stability.warnings):
        yield reworded(warning, f"at an excavation stage {warning}")
    rows = []
    for lift in {each.lift.number: each.lift for each in results}.values():
        whole, bare = (worst_stage(results, is_open, lift.number) for is_open in (False, True))
        assert whole
        if lift.is_first and section.nail_values != "tieback":
            bare = whole
        standing = (lift.open_height, bare.slip.fs) if bare else (None, None)
        proved = (each and rounded_down(each.stability.proved_fs) for each in (whole, bare))
        rows.append(
            (lift.number, lift.section.height, lift.number - 1, whole.slip.fs, *standing, *proved)
        )
    columns = (
        Column("lift", "Lift", COUNT),
        Column("depth", "Dug to", LENGTH),
        Column("levels", "Levels in", COUNT),
        Column("fs", "F", RATIO),
        Column("open_height", "Stands open", LENGTH),
        Column("open_fs", "F, open", RATIO),
        Column("proved_fs", "Proved", RATIO),
        Column("open_proved_fs", "Proved, open", RATIO),
    )
    found = [each for is_open in (False, True) if (each := worst_stage(results, is_open))]
    yield Part(
        key="stages",
        title="Excavation stages",
        notes=[_method(section)],
        tables=[Table("lifts", columns, rows)],
        figures=[Figure("worst_lift", "Worst lift", found[0].lift.number, COUNT)],
        checks=[replace(each.check, remedy=remedy_for_a_stage(each)) for each in found],
    )


def _method(section: CrossSection) -> str:
    by = {"all": "limit analysis", "circles": "circles", "wedge": "the refined wedge search"}
    name = section.wording.name("short_term_cohesion")
    given = [
        f"{PRESSURE.show(soil.short_term_cohesion, section.units)} in {soil.label}"
        for soil in section.soils
        if soil.short_term_cohesion is not None
    ]
    cohesion = (
        f"a short-term cohesion of {', '.join(given)}"
        if given
        else f"the long-term cohesion, since no short-term one ({name}) is given"
    )
    return (
        f"Each lift is dug to {LENGTH.show(overdig(section), section.units)} below its level (a "
        "face's last, to its foot) with only the levels above it in place, the final water table "
        f"and loads, and no earthquake or crack. F is for the whole cut, by {by[section.method]}. "
        f"Until it is shotcreted the lift stands open, on {cohesion}. Each proof goes "
        "only as far as the required F, and only the lowest factors are refined, so a stage's two "
        "figures may be far apart. Once one stage fails, those in doubt are not pursued."
    )
