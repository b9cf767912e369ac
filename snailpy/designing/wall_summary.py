"""What is said of a whole wall once its sections are designed, and whether it passes."""

from collections.abc import Sequence
from dataclasses import replace

from snailpy.checks.checklist import Checker
from snailpy.checks.results import Checklist
from snailpy.designing.results import Design, WallDesign
from snailpy.model.cross_section import Described
from snailpy.model.prices import Prices
from snailpy.notices import Notice, is_located, reworded
from snailpy.whole_wall.as_scheduled import checked_as_scheduled
from snailpy.whole_wall.verdict import WholeWall, with_scheduled

_NO_STATIONS = Notice(
    "no-stations", "there are no quantities, because not every section has a station of its own"
)


def wall_summary(
    found: Sequence[Design], joined: Sequence[Described], prices: Prices | None
) -> WallDesign:
    """`joined` has all the sections as one project, or none if a section has no design."""
    names = [each.section.model.name for each in found]
    everywhere = [w for w in found[0].warnings if all(w in each.warnings for each in found)]
    warnings = [*everywhere]
    for name, each in zip(names, found, strict=True):
        own = (w for w in each.warnings if w not in everywhere)
        warnings += (w if is_located(w) else reworded(w, f"{name}: {w}") for w in own)
    if not joined:
        named = list(zip(names, found, strict=True))
        blocked = [pair for pair in named if pair[1].blocked_by]
        name, first = (blocked or [pair for pair in named if not pair[1].best])[0]
        limit = f"At {name}: {first.limit}"
        return WallDesign(
            designs=tuple(found), sections=(), schedule=None, limit=limit, warnings=tuple(warnings)
        )
    found = [
        replace(each, best=replace(each.best, section=section))
        for each, section in zip(found, (s for s in joined if s.model.nails), strict=True)
        if each.best
    ]
    wall = WholeWall([each.model for each in joined], prices=prices)
    checks = _checklist(wall, found)
    warnings += (*checks.warnings, *(() if wall.schedule else [_NO_STATIONS]))
    for bare in (each for each in wall.sections if not each.nails):
        said = f"{bare.name} has no nails, and is left so: give it a row, and it is designed too"
        warnings.append(Notice("left-bare", said))
    return WallDesign(
        designs=tuple(found),
        sections=tuple(joined),
        schedule=wall.schedule,
        limit="" if checks.passed else checks.judgement.statement,
        warnings=tuple(dict.fromkeys(warnings)),
        checks=checks,
    )


def _checklist(wall: WholeWall, found: Sequence[Design]) -> Checklist:
    """A section that was designed has been checked already."""
    known = {each.section.model.name: each.best.checks for each in found if each.best}
    scheduled = checked_as_scheduled(wall.schedule) if wall.schedule else {}
    return wall.checklist(
        [
            with_scheduled(
                known.get(each.name) or Checker(each).calculation(), scheduled.get(each.name)
            )
            for each in wall.sections
        ]
    )
