"""How much of a face may be left without a nail, at its crest and its foot, between sections."""

from collections.abc import Sequence
from functools import cache
from typing import Literal

from snailpy.calculation.kinds import Kind
from snailpy.checks.facing.cantilever import check_cantilevers
from snailpy.model.cross_section import CrossSection
from snailpy.model.nails import TOE_CLEARANCE
from snailpy.stability.lifts import lifts
from snailpy.stability.results import Lift
from snailpy.stability.stages import StageStudy, stages_in
from snailpy.whole_wall.ends import SAME, End, with_nails

Edge = Literal["crest", "foot"]

# m. Under the first, a make-up nail would crowd the row beside it, so it is left out if it can be.
_USUAL_GAPS = (0.9, 0.75, 0.6, 0.45)
_LEAST_COVER = 0.05  # m from a trial row to the far edge of its face


class Gaps:
    """A gap is allowed if, at both sections, its lift stands or is no worse than their own."""

    def __init__(self, ends: Sequence[End], spacing: float) -> None:
        self.ends, self.spacing = [end for end in ends if end.nails], spacing
        self.widest = cache(self._widest)

    def own(self, edge: Edge) -> list[float]:
        return [end.first_depth if edge == "crest" else end.last_height for end in self.ends]

    def allows(self, edge: Edge, gap: float) -> bool:
        """Most gaps are settled without an analysis."""
        if gap <= min(self.own(edge)) + 1e-6:
            return True
        return gap <= max(*self.own(edge), *_USUAL_GAPS) + 1e-6 and gap <= self.widest(edge) + 1e-6

    def _widest(self, edge: Edge) -> float:
        least = min(self.own(edge))
        wider = sorted(
            (gap for gap in {*self.own(edge), *_USUAL_GAPS} if gap > least), reverse=True
        )
        sound = (gap for gap in wider if all(self._stands(end, edge, gap) for end in self.ends))
        return next(sound, least)

    def _stands(self, end: End, edge: Edge, gap: float) -> bool:
        trial, own = self._with_rows(end, edge, gap), end.section
        (lift, depth), (own_lift, own_depth) = (_at(each, end, edge) for each in (trial, own))
        if lift.open_height <= own_lift.open_height + SAME and depth <= own_depth + SAME:
            return True
        margin = _margin(trial, lift, edge)
        return margin >= 1 or margin >= _margin(own, own_lift, edge)

    def _with_rows(self, end: End, edge: Edge, gap: float) -> CrossSection:
        """The section with evenly spaced rows on this face, which leave that gap."""
        foot, crest = end.band
        gap = min(gap, end.band.height - min(TOE_CLEARANCE, end.band.height / 2))
        count = int((end.band.height - _LEAST_COVER - gap) // self.spacing) + 1
        steps = [gap + k * self.spacing for k in range(max(count, 1))]
        heights = [crest - s for s in steps] if edge == "crest" else [foot + s for s in steps[::-1]]

        def nearest(elevation: float) -> int:
            misses = [abs(crest - nail.depth - elevation) for nail in end.nails]
            return misses.index(min(misses))

        rows = end.rows_at([(y, end.nails[nearest(y)]) for y in heights])
        others = [nail for nail in end.section.nails if nail.face != end.face]
        return with_nails(end.section, [*others, *rows])


def _at(section: CrossSection, end: End, edge: Edge) -> tuple[Lift, float]:
    """The lift at that edge of the face; and the height of facing beyond that row."""
    nails = [nail for nail in section.nails if nail.face == end.face]
    nail = nails[0] if edge == "crest" else nails[-1]
    beyond = nail.depth if edge == "crest" else section.faces[end.face].height - nail.depth
    return lifts(section)[nail.level - 1], beyond


def _margin(section: CrossSection, lift: Lift, edge: Edge) -> float:
    """The least proved factor over its required one. Soldier piles carry their own lifts."""
    if section.nail_values == "tieback":
        return 1.0
    standing = (stage for stage in stages_in(lift) if stage.is_open or lift.is_first)
    margins = [StageStudy(stage).with_usual_effort().proved_margin for stage in standing]
    if section.facing:
        kind = Kind.FACING_ABOVE if edge == "crest" else Kind.FACING_BELOW
        margins += [c.margin for c in check_cantilevers(section, section.facing) if c.kind == kind]
    return min(margins)
