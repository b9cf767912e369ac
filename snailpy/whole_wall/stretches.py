"""The rows of nails between two sections of a wall, and the nails at one station there."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Literal, NamedTuple

from snailpy.checks.nails.clearance import cut_to_fit
from snailpy.model.nails import TOE_CLEARANCE, Nail
from snailpy.stability.lifts import overdig
from snailpy.whole_wall.ends import SAME, End, between, elevation_of
from snailpy.whole_wall.gaps import Gaps
from snailpy.whole_wall.limits import NailLimits

_TOO_CLOSE = 0.55  # of the rows' spacing
_MAKE_UP_INSET = 0.5  # m from a crest or a foot, at most

Infill = Literal["top", "between", "bottom"]


class Row(NamedTuple):
    """A line of nails along a stretch. `levels` are its own in the two sections, or None."""

    levels: tuple[int | None, int | None]
    elevations: tuple[float, float]
    like: Nail


class Spot(NamedTuple):
    """Where one nail goes at a station, and the nail that it is like."""

    elevation: float
    like: Nail
    row: Row | Infill


class FaceBetween:
    """One nailed face from a section to the next. `demanding` is the end whose rows prevail."""

    def __init__(self, ends: Sequence[End], demanding: int) -> None:
        self.ends, self.demanding = ends, demanding
        self.is_held_short = False  # somewhere, by a limit or a fixed row
        every = [nail for end in ends for nail in end.nails]
        self.usual = max(every, key=lambda nail: (nail.length, nail.bar_diameter))
        self.closest = min(nail.horizontal_spacing for nail in every)
        gaps = [lower.vertical_spacing for end in ends for _, lower in pairwise(end.nails)]
        self.spacing = max(gaps, default=max(end.band.height for end in ends))
        self.gaps, self.limits = Gaps(ends, self.spacing), NailLimits(ends)
        self.rows = [
            row._replace(like=self._cut(row.like, self.limits.room_along(row.like, row.elevations)))
            for row in self._rows()
        ]

    def _rows(self) -> Iterator[Row]:
        """Those that run through come first, and then the more demanding section's own."""
        pairs, are_level = self._pairs()
        near, far = (end.section for end in self.ends)
        for first, second in pairs:
            heights = elevation_of(near, first), elevation_of(far, second)
            yield Row((first.level, second.level), heights, self._for_both(first, second))
        for end in (self.demanding, 1 - self.demanding):
            own, other, paired = self.ends[end], self.ends[1 - end], {p[end].level for p in pairs}
            # From the lowest up, since a top row may be there only to keep near the crest.
            for nail in (n for n in reversed(own.nails) if n.level not in paired):
                here = elevation_of(own.section, nail)
                there = here if are_level else other.band.crest - nail.depth
                like = self._for_one(nail, end)
                if end == 0:
                    yield Row((nail.level, None), (here, there), like)
                else:
                    yield Row((None, nail.level), (there, here), like)

    def _pairs(self) -> tuple[list[tuple[Nail, Nail]], bool]:
        """Rows at one elevation; or else, if those are few, rows in order from the top."""
        near, far = self.ends
        level = [
            (a, b)
            for a in near.nails
            for b in far.nails
            if abs(elevation_of(near.section, a) - elevation_of(far.section, b)) < SAME
        ]
        in_order = list(zip(near.nails, far.nails, strict=False))
        as_deep = sum(abs(a.depth - b.depth) < SAME for a, b in in_order)
        return (level, True) if level and len(level) >= as_deep else (in_order, not in_order)

    def _for_both(self, first: Nail, second: Nail) -> Nail:
        """The longer nail with the stronger bar, unless one of them is fixed short."""
        nails, spacing = (first, second), min(first.horizontal_spacing, second.horizontal_spacing)
        for end in (0, 1):
            if nails[end].fixed and nails[end].length < nails[1 - end].length:
                self.is_held_short = True
                return replace(nails[end], horizontal_spacing=spacing)
        stronger = max(nails[self.demanding], *nails, key=lambda nail: nail.bar_capacity)
        return replace(
            stronger, length=max(first.length, second.length), horizontal_spacing=spacing
        )

    def _for_one(self, nail: Nail, end: int) -> Nail:
        """The other section's rows may give way to this one, which must then do their work too."""
        others = self.ends[1 - end].nails
        spacing = min(each.horizontal_spacing for each in (nail, *others))
        if not (nail.fixed or (end == self.demanding and self._has_the_heaviest_nail(end))):
            stronger = max(nail, self.usual, key=lambda each: each.bar_capacity)
            nail = replace(stronger, length=self.usual.length)
        return replace(nail, horizontal_spacing=spacing)

    def _has_the_heaviest_nail(self, end: int) -> bool:
        return any(
            nail.length >= self.usual.length and nail.bar_capacity >= self.usual.bar_capacity
            for nail in self.ends[end].nails
        )

    def _cut(self, nail: Nail, room: float) -> Nail:
        """To a buildable length, or to a section's own nail that fits, with its free length."""
        near, far = self.ends
        if room >= nail.length - 1e-6 or near.section is far.section:
            return nail
        self.is_held_short = True
        fitting = [each for end in self.ends for each in end.nails if each.length <= room + 1e-6]
        return replace(
            nail,
            length=max([cut_to_fit(room, near.section.units), *(n.length for n in fitting)]),
            unbonded_length=min(each.unbonded_length for each in (nail, *fitting)),
        )

    def column(self, share: float) -> list[Spot]:
        """The nails, from the top, at this share of the way, with wide gaps filled."""
        foot, crest = (
            between(each, share) for each in zip(*(e.band for e in self.ends), strict=True)
        )
        top = crest - min(TOE_CLEARANCE, *self.gaps.own("crest")) + 1e-6
        bottom = foot + min(TOE_CLEARANCE, *self.gaps.own("foot")) - 1e-6
        if bottom > top:
            return []
        spots: list[Spot] = []
        for row in self.rows:
            y = between(row.elevations, share)
            is_clear = all(abs(y - spot.elevation) > _TOO_CLOSE * self.spacing for spot in spots)
            if bottom <= y <= top and (is_clear or None not in row.levels):
                spots.append(Spot(y, row.like, row))
        spots.sort(key=lambda spot: -spot.elevation)
        filled = (
            spot._replace(
                like=self._cut(spot.like, self.limits.room_at(share, spot.like, spot.elevation))
            )
            for spot in self._filled(spots, foot, crest, round(share))
        )
        return [spot for spot in filled if spot.like.length > spot.like.unbonded_length]

    def _filled(self, spots: list[Spot], foot: float, crest: float, nearer: int) -> list[Spot]:
        """Beside a section with a make-up row of its own, a make-up nail lies in line with it."""
        end = self.ends[nearer] if self.ends[nearer].nails else self.ends[1 - nearer]
        gap = crest - (spots[0].elevation if spots else foot)
        if not spots or not self.gaps.allows("crest", gap):
            depth = min(end.first_depth, _MAKE_UP_INSET, (0.75 if spots else 0.5) * gap)
            if not self.gaps.allows("crest", depth):
                depth = min(self.gaps.own("crest"))
            spots.insert(0, self._infill(crest - depth, spots[:1], "top"))
        gap = spots[-1].elevation - foot
        if not self.gaps.allows("foot", gap) or self._is_one_tall_lift(spots, crest - foot, gap):
            height = min(end.last_height, _MAKE_UP_INSET, 0.75 * gap)
            if not self.gaps.allows("foot", height):
                height = min(self.gaps.own("foot"))
            spots.append(self._infill(foot + height, spots[-1:], "bottom"))
        extra = [
            self._infill((upper.elevation + lower.elevation) / 2, [upper, lower], "between")
            for upper, lower in pairwise(spots)
            if upper.elevation - lower.elevation > 1.02 * self.spacing
        ]
        return sorted([*spots, *extra], key=lambda spot: -spot.elevation)

    def _is_one_tall_lift(self, spots: Sequence[Spot], height: float, gap: float) -> bool:
        """A face with one row is dug all at once, which may be more than a first lift can be."""
        checked = [end.band.height for end in self.ends if len(end.nails) == 1]
        if len(spots) > 1 or height <= max(checked, default=0.0) + 1e-6:
            return False
        below = overdig(self.ends[0].section)
        return gap > below and not self.gaps.allows("crest", height - below)

    def _infill(self, elevation: float, neighbours: Sequence[Spot], kind: Infill) -> Spot:
        """Like the shorter neighbour, since a row may be fixed short for something not drawn."""
        like = min((spot.like for spot in neighbours), key=lambda n: n.length, default=self.usual)
        return Spot(elevation, replace(like, horizontal_spacing=self.closest), kind)
