"""Where nails may not go between two sections.

A right of way that both have runs straight from one to the other, as does a zone of one name. One
that only one section has keeps its elevation, and its distance from the toe, as far as the other.
"""

import math
from collections.abc import Sequence
from dataclasses import replace

import shapely

from snailpy.checks.nails.clearance import longest_allowed
from snailpy.model.cross_section import CrossSection
from snailpy.model.geometry import Point
from snailpy.model.nails import Nail
from snailpy.model.site import Zone
from snailpy.whole_wall.ends import SAME, End, between, elevation_of, matched_ends

_STEP = 0.05  # m that a nail or a zone moves between the places where they are compared
_FEWEST_STEPS, _MOST_STEPS = 40, 400


class NailLimits:
    """Here x is from the toe, and y is the survey's elevation."""

    def __init__(self, ends: Sequence[End]) -> None:
        self.ends = ends
        ways = [end.section.right_of_way for end in ends if end.section.right_of_way is not None]
        self.ways = [ways[0], ways[-1]] if ways else []
        near, far = (_outlines(end.section) for end in ends)
        self.zones = [_matched(near.get(n) or far[n], far.get(n) or near[n]) for n in near | far]

    def room_at(self, share: float, nail: Nail, elevation: float) -> float:
        """The greatest length, in m, of such a nail at this share of the way."""
        if not (self.ways or self.zones):
            return math.inf
        x = between([end.head_at(elevation)[0] for end in self.ends], share)
        zones = (
            Zone(name="", outline=tuple(_between(a, b, share) for a, b in zip(*pair, strict=True)))
            for pair in self.zones
        )
        way = between(self.ways, share) if self.ways else None
        here = replace(self.ends[0].section, right_of_way=way, keep_out=tuple(zones))
        return longest_allowed(here, replace(nail, head=(x, elevation)))

    def room_along(self, nail: Nail, elevations: Sequence[float]) -> float:
        """The same for a whole row, which has these elevations at the two sections."""
        if not (self.ways or self.zones):
            return math.inf
        heads = [(end.head_at(y)[0], y) for end, y in zip(self.ends, elevations, strict=True)]
        moves = (math.dist(a, b) for pair in self.zones for a, b in zip(*pair, strict=True))
        count = math.ceil((math.dist(*heads) + max(moves, default=0.0)) / _STEP)
        count = min(max(count, _FEWEST_STEPS), _MOST_STEPS)
        feet, crests = zip(*(end.band for end in self.ends), strict=True)
        places = ((k / count, between(elevations, k / count)) for k in range(count + 1))
        on_the_face = (
            (share, y)
            for share, y in places
            if between(feet, share) - SAME <= y <= between(crests, share) + SAME
        )
        return min((self.room_at(share, nail, y) for share, y in on_the_face), default=math.inf)


def _between(a: Point, b: Point, share: float) -> Point:
    return between((a[0], b[0]), share), between((a[1], b[1]), share)


def _outlines(section: CrossSection) -> dict[tuple[str, int], list[Point]]:
    """By name, and by place among the zones of that name."""
    found: dict[tuple[str, int], list[Point]] = {}
    for zone in section.keep_out:
        key = zone.name, sum(name == zone.name for name, _ in found)
        found[key] = [(x, section.frame.toe[1] + y) for x, y in zone.outline]
    return found


def _matched(near: list[Point], far: list[Point]) -> tuple[list[Point], list[Point]]:
    """Corner for corner. If the corners do not correspond, the zone is all that spans the two."""
    if (
        len(near) == len(far)
        and len({shapely.LinearRing(each).is_ccw for each in (near, far)}) == 1
    ):
        turns = (far[k:] + far[:k] for k in range(len(far)))
        return near, min(turns, key=lambda turned: sum(d * d for d in map(math.dist, near, turned)))
    hull = shapely.get_coordinates(shapely.MultiPoint([*near, *far]).convex_hull).tolist()
    return hull, hull


def room_among(section: CrossSection, nail: Nail, neighbours: Sequence[CrossSection]) -> float:
    """The greatest length, in m, that a level row of this nail keeps as far as each neighbour."""
    elevation, rooms = elevation_of(section, nail), [longest_allowed(section, nail)]
    for neighbour in neighbours:
        pairs = matched_ends(section, neighbour)
        ends = next(pair for pair in pairs if nail.level in (n.level for n in pair[0].nails))
        alike = (n for n in ends[1].nails if abs(elevation_of(neighbour, n) - elevation) < SAME)
        rooms.append(NailLimits(ends).room_along(nail, (elevation, elevation)))
        rooms += [each.length for each in alike if each.fixed]
    return min(rooms)
