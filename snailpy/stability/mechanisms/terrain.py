"""Where mechanisms are sought, and where the facing or a load keeps them from breaking out."""

import math
from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import replace
from itertools import accumulate, pairwise
from typing import NamedTuple

from snailpy.core.mechanisms.records import Setting
from snailpy.core.records import new
from snailpy.ground.tabulation import Tabulation
from snailpy.model.cross_section import CrossSection
from snailpy.model.geometry import Point, simplified
from snailpy.model.loads import LineLoad, Load
from snailpy.stability.mechanisms.load_widths import stiff_width, tabulated
from snailpy.stability.mechanisms.partings import partings_of
from snailpy.stability.mechanisms.results import NO_CRACK, Crack

_MOST_FEATURES = 6
_LEAST_RISE = 0.3  # m: a lower bump gets no search of its own
HIGHEST_STEP = 1.0  # m: a bare step up to this high is a kerb or a ditch
NEAR = 2.0  # times the heights of the wall and of a bank, together


class Box(NamedTuple):
    """A region of the ground, which reaches up to the surface."""

    left: float  # m
    right: float
    bottom: float

    def holds(self, other: "Box", margin: float = 0.0) -> bool:
        room = other.left - self.left, self.right - other.right, other.bottom - self.bottom
        return min(room) >= margin


class Feature(NamedTuple):
    """A bare slope, or the ground under a load, which may fail apart from the wall."""

    left: Point
    right: Point
    size: float  # m


class Terrain:
    """With `wall_only`, the slopes and loads around are not searched on their own."""

    def __init__(self, laid: Tabulation, crack: Crack = NO_CRACK, wall_only: bool = False) -> None:
        self.laid, self.crack, self.wall_only = laid, crack, wall_only
        self.section = section = _without_stray_faces(laid.section, wall_only)
        self.setting = new(Setting)
        self.setting.toe_x, self.setting.toe_y = section.toe
        self.setting.crack_full = crack.full
        self.setting.ultimate = section.nail_values == "ultimate"
        # A force on a wall without nails needs a wall to act on.
        faced = {nail.face for nail in section.nails} | ({0} if section.wall_force else set())
        self.facings = [section.faces[number] for number in sorted(faced)]
        self.partings = [each for face in self.facings for each in partings_of(laid, face)]
        self.back = max([section.crest[0], *(nail.tip[0] for nail in section.nails)])
        self.size = self._size()
        # A slope or a load further off than this may fail without the wall's knowing.
        room = 3 * self.size if section.nails else max(3 * self.size, 30.0)
        self.concern = section.toe[0] - room, self.back + room
        self.features = sorted(() if wall_only else self._features(), key=lambda each: -each.size)[
            :_MOST_FEATURES
        ]
        boxes = [self.around_wall(6.0), *(self.around(each, 5.0) for each in self.features)]
        lefts, rights, bottoms = zip(*boxes, strict=True)
        self.limits = Box(min(lefts), max(rights), min(bottoms))
        self.profile = section.ground.between(self.limits.left, self.limits.right)
        self.distances = [0.0, *accumulate(math.dist(*pair) for pair in pairwise(self.profile))]

    def _size(self) -> float:
        """The wall's height, with that of any slopes nearby."""
        section, height = self.section, self.section.height
        near = section.ground.between(section.toe[0] - 3 * height, section.crest[0] + 3 * height)
        heights = [y for _, y in near]
        return min(max(heights) - min(heights), 2.5 * height)

    def around_wall(self, times: float) -> Box:
        """The region so many of the wall's sizes in front of its toe and behind its nails."""
        (x, y), room = self.section.toe, times * self.size
        floor = min(y, self.section.ground.height_at(x - room))
        return Box(x - room, self.back + room, floor - 0.65 * room)

    def around(self, feature: Feature, times: float) -> Box:
        (left, y0), (right, y1), room = feature.left, feature.right, times * feature.size
        return Box(left - room, right + room, min(y0, y1) - 0.6 * room)

    def clear_of_the_facing(self, feature: Feature, times: float) -> Box:
        """The region around a feature, cut short of any facing beside it."""
        left, right, bottom = self.around(feature, times)
        start = feature.left[0]
        left = max([left, *(f.crest[0] for f in self.facings if f.crest[0] <= start + 1e-6)])
        right = min([right, *(f.foot[0] - 1e-3 for f in self.facings if f.foot[0] > start + 1e-6)])
        return Box(left, right, bottom)

    def _features(self) -> Iterator[Feature]:
        section, (left, right) = self.section, self.concern
        edges = [face.foot[0] for face in section.faces], [face.crest[0] for face in section.faces]
        for start, end in zip([left, *edges[1]], [*edges[0], right], strict=True):
            if end > start:
                # Just short of the end, so that a vertical face there is left out.
                yield from _slopes(section.ground.between(start, end - 1e-6))
        for load in section.loads:
            if load.right > left and load.left < right:
                yield self._under(load, max(load.left, left))

    def _under(self, load: Load, left: float) -> Feature:
        ground = self.section.ground
        width = min(load.right - left, max(self.size, 3.0))
        if isinstance(load, LineLoad):
            width = self.stiff_width(load)
            left -= width / 2
        depth = 0.0 if load.level is None else ground.height_at(left) - load.level
        size = max(width, self.stiff_width(load), depth, 0.1 * self.size)
        start, end = ((x, ground.height_at(x)) for x in (left, left + width))
        return Feature(start, end, size)

    def stiff_width(self, load: Load) -> float:
        return stiff_width(self.section, load)

    def stiff_stretches(self, strips_up_to: float) -> list[tuple[float, float]]:
        """The ranges of x where no slip line may break out under a load.

        A line load always has one: a sliver under it could be driven in like a knife. Past
        `strips_up_to` it ends at the load, where the wall's worst mechanism is likely to end too.
        """
        found = []
        for load in self.section.loads:
            width = self.stiff_width(load) if load.level is None else 0.0
            if isinstance(load, LineLoad):
                behind = width / 2 if load.x < strips_up_to else 0.0
                found.append((load.x + behind - width, load.x + behind))
            else:
                for left in (load.left, load.right - width):
                    found.append((left, min(left + width, strips_up_to)))
        return [(left, right) for left, right in found if left < right]

    def may_crack(self, x: float) -> bool:
        """Behind the lowest crest, and not so near a drop that water would push a sliver off."""
        ground, depth = self.section.ground, self.crack.depth
        if not depth:
            return False
        sides = min(ground.height_at(x - 0.5 * depth), ground.height_at(x + 0.5 * depth))
        behind = x >= self.section.faces[0].crest[0] + 0.5 * depth
        on_a_face = any(face.foot[0] < x < face.crest[0] for face in self.facings)
        return behind and not on_a_face and sides > ground.height_at(x) - depth

    def point_at(self, distance: float) -> Point:
        """The point of the ground that is this far along it."""
        k = min(max(bisect_left(self.distances, distance), 1), len(self.profile) - 1)
        (x0, y0), (x1, y1), (start, end) = (
            *self.profile[k - 1 : k + 1],
            self.distances[k - 1 : k + 1],
        )
        share = (distance - start) / (end - start)
        return x0 + share * (x1 - x0), y0 + share * (y1 - y0)

    def distance_of(self, point: Point) -> float:
        """Along the ground, of a point on it."""
        k = bisect_left(self.profile, point[0] - 1e-9, key=lambda corner: corner[0])
        k = min(max(k - 1, 0), len(self.profile) - 2)
        # The point may be anywhere on a vertical face.
        near = range(k, min(k + 3, len(self.profile) - 1))
        k = min(near, key=lambda each: _detour(point, *self.profile[each : each + 2]))
        return self.distances[k] + math.dist(self.profile[k], point)


def _without_stray_faces(section: CrossSection, is_stage: bool) -> CrossSection:
    """The wedge method takes any steep bank for a tier. A low or a far one is not the wall's."""
    if len(section.faces) == 1 or not (section.nails or is_stage):
        return section
    own = {0, *(nail.face for nail in section.nails)}
    x, y = section.faces[max(own)].crest
    back, height = max([x, *(nail.tip[0] for nail in section.nails)]), y - section.toe[1]
    kept = [
        number
        for number, face in enumerate(section.faces)
        if number in own
        or (
            face.height > HIGHEST_STEP + 1e-9
            and face.foot[0] - back <= NEAR * (height + face.height)
        )
    ]
    nails = tuple(replace(nail, face=kept.index(nail.face)) for nail in section.nails)
    return replace(section, faces=tuple(section.faces[number] for number in kept), nails=nails)


def _detour(point: Point, a: Point, b: Point) -> float:
    return math.dist(a, point) + math.dist(point, b) - math.dist(a, b)


def _slopes(ground: list[Point]) -> Iterator[Feature]:
    for a, b in pairwise(simplified(ground, 0.5 * _LEAST_RISE)):
        rise = abs(b[1] - a[1])
        if rise > max(_LEAST_RISE, 0.1 * (b[0] - a[0])):
            yield Feature(a, b, rise)


def laid_out(section: CrossSection, crack: Crack = NO_CRACK) -> Terrain:
    return Terrain(tabulated(section), crack)
