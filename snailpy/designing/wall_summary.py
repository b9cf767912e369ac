"""What is said of a whole wall once its sections are designed, and whether it passes."""

from collections.abc import Sequence
from dataclasses import replace

from snailpy.checks.checklist import Checker, failures_in
from snailpy.designing.results import Design, WallDesign
from snailpy.model.cross_section import CrossSection, Described
from snailpy.model.prices import Prices
from snailpy.whole_wall.as_scheduled import failures_as_scheduled
from snailpy.whole_wall.placing import has_stations, wall_schedule

_NO_STATIONS = "there are no quantities, because not every section has a station of its own"


def wall_summary(
    found: Sequence[Design], joined: Sequence[Described], prices: Prices | None
) -> WallDesign:
    """`joined` has all the sections as one project, or none if a section has no design."""
    models, names = [each.model for each in joined], [each.section.model.name for each in found]
    schedule = wall_schedule(models, prices) if has_stations(models) else None
    everywhere = [w for w in found[0].warnings if all(w in each.warnings for each in found)]
    warnings = [*everywhere]
    for name, each in zip(names, found, strict=True):
        warnings += [f"{name}: {w}" for w in each.warnings if w not in everywhere]
    if joined:
        found = [
            replace(each, best=replace(each.best, section=section))
            for each, section in zip(found, (s for s in joined if s.model.nails), strict=True)
            if each.best
        ]
        warnings += schedule.warnings if schedule else [_NO_STATIONS]
    blocked = [(n, each) for n, each in zip(names, found, strict=True) if each.blocked_by]
    blocked = blocked or [(n, each) for n, each in zip(names, found, strict=True) if not each.best]
    limit = f"At {blocked[0][0]}: {blocked[0][1].limit}" if blocked else ""
    if joined:
        bare = [model for model in models if not model.nails]
        warnings += [f"{model.name} has no nails, and is left so" for model in bare]
        between = failures_as_scheduled(schedule).values() if schedule else ()
        limit = " ".join([*filter(None, map(_failure_without_nails, bare)), *between])
    return WallDesign(
        designs=tuple(found),
        sections=tuple(joined),
        schedule=schedule,
        limit=limit,
        warnings=tuple(warnings),
    )


def _failure_without_nails(section: CrossSection) -> str:
    failed = failures_in(Checker(section).calculation().parts)
    said = f"{section.name} fails without nails: give it a row, and it is designed too."
    return said if failed else ""
