"""Where nails may not go: past the right of way, or into a zone. A hole's radius counts."""

import math
from collections.abc import Iterator

import shapely

from snailpy.calculation.checks import Check, Term, worst
from snailpy.calculation.kinds import Kind
from snailpy.model.cross_section import CrossSection
from snailpy.model.nails import Nail
from snailpy.model.shapes import Shape
from snailpy.model.site import Zone
from snailpy.units import DIAMETER, FOOT, LENGTH, System, to_si

_CLAUSE = "the site's limits, as given"
# A buffer's round corners are chords, which lie inside the true arcs by less than this.
_SEGMENTS, _CHORD_ALLOWANCE = 32, 1.001
_SHORT_STEP = {"english": FOOT, "metric": 0.5}  # m, of a nail cut short by an obstacle


def clearances(section: CrossSection) -> Iterator[Check]:
    """A check of the right of way and of each zone, for the nail that comes nearest."""
    if section.right_of_way is not None:
        limit = Term("limit", section.right_of_way - section.toe[0], LENGTH, "behind the toe")
        yield worst(
            Check.worked(
                "Right of way", _reach(section, nail), limit, 1.0, _CLAUSE, kind=Kind.RIGHT_OF_WAY
            )
            for nail in section.nails
        )
    for zone in section.keep_out:
        shape = _shape(zone)
        yield worst(_clear_of(zone.name, shape, nail) for nail in section.nails)


def longest_allowed(section: CrossSection, nail: Nail) -> float:
    """The greatest length at which this nail passes `clearances`, in m; infinite if it is free."""
    longest, radius = math.inf, nail.hole_diameter / 2
    if section.right_of_way is not None:
        room = section.right_of_way - radius - nail.head[0]
        longest = max(room, 0.0) / math.cos(math.radians(nail.inclination))
    for zone in section.keep_out:
        past_it = max(math.dist(nail.head, corner) for corner in zone.outline) + 2 * radius
        line = shapely.LineString([nail.head, nail.point_at(past_it)])
        inside = line & _shape(zone).buffer(_CHORD_ALLOWANCE * radius, quad_segs=_SEGMENTS)
        if not inside.is_empty:
            longest = min(longest, inside.distance(shapely.Point(nail.head)))
    return longest


def cut_to_fit(room: float, units: System) -> float:
    """The longest buildable nail for so much room, in m."""
    return to_si(math.floor(room / _SHORT_STEP[units] + 1e-9), _SHORT_STEP[units])


def _shape(zone: Zone) -> Shape:
    return shapely.make_valid(shapely.Polygon(zone.outline))


def _reach(section: CrossSection, nail: Nail) -> Term:
    tip = Term("x", nail.tip[0] - section.toe[0], LENGTH, f"tip of level {nail.level}")
    hole = Term("DD", nail.hole_diameter, DIAMETER)
    return Term("reach", tip.value + hole.value / 2, LENGTH, "", "x + DD / 2", (tip, hole))


def _clear_of(name: str, shape: Shape, nail: Nail) -> Check:
    hole = Term("DD", nail.hole_diameter, DIAMETER)
    radius = Term("r", hole.value / 2, LENGTH, "radius of the hole", "DD / 2", [hole])
    gap = float(shapely.LineString([nail.head, nail.tip]).distance(shape))
    distance = Term("d", gap, LENGTH, f"from the axis of level {nail.level} to the zone")
    return Check.worked(
        f"Clear of {name}", radius, distance, 1.0, _CLAUSE, kind=Kind.KEEP_OUT, detail=name
    )
