"""The arrangements of rows that a design tries."""

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby

from snailpy import limits
from snailpy.calculation.kinds import Kind
from snailpy.checks.facing.cantilever import check_cantilevers
from snailpy.checks.nails.layout import DEEPEST_FIRST_ROW, layout_limits
from snailpy.designing.choices import Layouts, RowArrangement
from snailpy.model.cross_section import CrossSection
from snailpy.model.nails import TOE_CLEARANCE
from snailpy.stability.lifts import lifts
from snailpy.stability.mechanisms.load_widths import tabulated
from snailpy.stability.mechanisms.rotation import QUICK, RotationSearch, families
from snailpy.stability.mechanisms.terrain import Terrain
from snailpy.stability.stages import Stage, StageStudy, stages_in, stages_of

_WITH_EASE = 1.2  # of the required F: a rotation can be a tenth above what is proved


def arrangements(
    layouts: Layouts, spacings: Sequence[float], depths: Sequence[float], depths_listed: bool
) -> list[RowArrangement]:
    """The arrangements to try. Unless depths were listed, each number of rows has only its best."""
    own = layouts.section.model.nails[0].depth
    # Each tier has a depth of its own, so the file's is left as it is.
    firsts = [depth if depths_listed or abs(depth - own) > 1e-9 else None for depth in depths]
    # The depths are in order, and if one is sound so is any shallower one.
    while len(firsts) > 1 and _doubts(layouts.spaced(RowArrangement(spacings[-1], firsts[-1]))):
        firsts.pop()
    found = []
    for spacing in spacings:
        tried = {
            rows: layouts.spaced(rows)
            for rows in (RowArrangement(spacing, first) for first in firsts)
        }
        counts = {rows: len(section.nails) for rows, section in tried.items()}
        possible = sorted(
            (r for r in tried if counts[r] <= limits.MAX_LEVELS), key=counts.__getitem__
        )
        for _, alike in groupby(possible, counts.__getitem__):
            ranked = sorted(alike, key=lambda rows: _rank(tried[rows], rows, own))
            found += ranked if depths_listed else [_holding_its_foot(ranked, tried)]
    return found


def _holding_its_foot(
    ranked: Sequence[RowArrangement], sections: Mapping[RowArrangement, CrossSection]
) -> RowArrangement:
    """The first of these whose second lift stands with ease; or else that which stands best.

    The facing then hangs on one row, and kicks out about it if that row is high.
    """
    margins: dict[RowArrangement, float] = {}
    fewest = _broken(sections[ranked[0]])
    for rows in (each for each in ranked if _broken(sections[each]) == fewest):
        margins[rows] = _second_lift_margin(sections[rows])
        if margins[rows] > _WITH_EASE:
            break
    return max(margins, key=margins.__getitem__)


def _second_lift_margin(section: CrossSection) -> float:
    """F over the required F, by a quick search of rotations."""
    if len(section.nails) < 2 or section.nail_values == "tieback" or section.method != "all":
        return math.inf
    stage = next(stages_in(lifts(section)[1]))
    terrain = Terrain(tabulated(stage.section), wall_only=True)
    found = RotationSearch(terrain, QUICK).worst(next(families(terrain)))
    return 1 / (found.m * stage.required) if found else math.inf


def deepest_first_row(layouts: Layouts) -> float:
    """The greatest usual depth, in m, at which the first lift stands and the facing holds."""
    depths = [share * DEEPEST_FIRST_ROW for share in (1, 0.86, 0.72, 0.58, 0.43)]
    sound = (
        d
        for d in depths
        if layouts.rows_fixed or not _doubts(layouts.spaced(RowArrangement(2.0, d)))
    )
    return next(sound, TOE_CLEARANCE)


def _doubts(section: CrossSection) -> int:
    """How many checks the first row's depth fails, whatever the other rows are."""
    edges = check_cantilevers(section, section.facing) if section.facing else []
    checks = [check for check in edges if check.kind == Kind.FACING_ABOVE]
    results = [StageStudy(stage).with_usual_effort().result() for stage in _first_lifts(section)]
    return sum(not check.passed for check in checks) + sum(
        not each.check.passed for each in results
    )


def _first_lifts(section: CrossSection) -> Iterator[Stage]:
    if section.nail_values != "tieback":
        yield from (stage for stage in stages_of(section) if stage.lift.number == 1)


def _rank(section: CrossSection, rows: RowArrangement, own: float) -> tuple[int, float, float]:
    """Within the limits on the first and last rows, with no tall lift, and near the file's own."""
    taller = max(tallest_open_lift(section) - (rows.spacing or 0.0), 0.0)
    moved = 0.0 if rows.first_depth is None else abs(rows.first_depth - own)
    return _broken(section), round(taller, 6), moved


def _broken(section: CrossSection) -> int:
    """How many of the limits on the first and the last row it breaks."""
    of_rows = (c for c in layout_limits(section) if c.kind in (Kind.FIRST_ROW, Kind.LAST_ROW))
    return sum(not check.passed for check in of_rows)


def tallest_open_lift(section: CrossSection) -> float:
    """The height, in m, of the tallest lift that is dug under a facing."""
    return max((lift.open_height for lift in lifts(section) if not lift.is_first), default=0.0)
