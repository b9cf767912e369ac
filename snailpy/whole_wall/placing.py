"""Every nail of a whole wall, from its sections."""

import math
from bisect import bisect, insort
from collections.abc import Hashable, Iterator, Sequence
from functools import cache
from itertools import pairwise
from statistics import fmean

from snailpy import limits
from snailpy.errors import InputError, Problem
from snailpy.model.cross_section import CrossSection
from snailpy.model.geometry import Point
from snailpy.model.prices import Prices
from snailpy.notices import Notice
from snailpy.units import LENGTH
from snailpy.whole_wall.as_scheduled import weakened
from snailpy.whole_wall.ends import matched_ends
from snailpy.whole_wall.quantities import faced_length
from snailpy.whole_wall.schedule import Beside, PlacedNail, Schedule, WallStretch
from snailpy.whole_wall.stretches import FaceBetween, Row, Spot

ONE_TESTED_IN = 20  # GEC 7 proof-tests 5% of the nails
_CLEAR = 0.4  # m between the heads of a make-up nail and its neighbour
_INFILL = "infill"
TIERS_CHANGE = "tiers-change"  # the code of that warning


def has_stations(sections: Sequence[CrossSection]) -> bool:
    """Whether these make a wall: several, each at a station of its own, and some with nails."""
    stations = {section.station for section in sections}
    is_placed = None not in stations and len(stations) == len(sections) > 1
    return is_placed and any(section.nails for section in sections)


def wall_schedule(sections: Sequence[CrossSection], prices: Prices | None = None) -> Schedule:
    """Place every nail, from the first station to the last. A lone section gets one of each row."""
    _refuse_without_stations(sections)
    ordered = sorted(sections, key=lambda section: section.station or 0.0)
    warnings: list[str] = []
    if len(ordered) == 1:
        (lone,) = ordered
        width, start = min(nail.horizontal_spacing for nail in lone.nails), lone.station or 0.0
        spans = [(lone, lone, start, start + width)]
        warnings.append(
            Notice(
                "one-section",
                "one section has no length, so the schedule is for "
                f"{LENGTH.show(width, lone.units)} of wall: give a project file several sections, "
                "each with its station",
            )
        )
    else:
        spans = [(a, b, a.station or 0.0, b.station or 0.0) for a, b in pairwise(ordered)]
    stretches, beside, wall = [], list[Beside](), _SettingOut()
    for number, (first, second, start, end) in enumerate(spans):
        if not (first.nails or second.nails):
            continue
        demanding = int(demand_of(second) > demand_of(first))
        tiers = [FaceBetween(ends, demanding) for ends in matched_ends(first, second)]
        area = (end - start) * fmean(map(faced_length, (first, second)))
        at_start, at_end = ([tier.ends[k].band for tier in tiers] for k in (0, 1))
        stretches.append(
            WallStretch(start, end, (first, second)[demanding], at_start, at_end, area)
        )
        wall.add(number, stretches[-1], tiers)
        if first is not second:
            beside += weakened(tiers)
            warnings += _warnings(tiers, first, second)
    return Schedule(
        sections=ordered,
        stretches=stretches,
        nails=list(_numbered([(wall.root(row), nail) for row, nail in wall.nails])),
        prices=prices or ordered[0].prices,
        warnings=list(dict.fromkeys(warnings)),
        beside=beside,
    )


def _refuse_without_stations(sections: Sequence[CrossSection]) -> None:
    if not any(section.nails for section in sections):
        raise InputError("there are no nails to schedule")
    seen: dict[float | None, str] = {}
    for section in sections if len(sections) > 1 else ():
        cause = ""
        if section.station is None:
            cause = f"section {section.name!r} has no station"
        elif section.station in seen:
            cause = f"sections {seen[section.station]!r} and {section.name!r} have one station"
        if cause:
            raise InputError(Problem(f"{cause}, so the nails cannot be scheduled", "station"))
        seen[section.station] = section.name


def demand_of(section: CrossSection) -> tuple[float, float, float]:
    """The key by which one section is more demanding than another."""
    strongest = max((nail.bar_capacity for nail in section.nails), default=0.0)
    return round(section.drilled_length, 9), strongest, section.height


def _warnings(
    tiers: Sequence[FaceBetween], first: CrossSection, second: CrossSection
) -> Iterator[str]:
    where = f"between {first.name} and {second.name}"
    if any(tier.is_held_short for tier in tiers):
        yield Notice(
            "nails-cut-short",
            f"{where}, nails are scheduled short for a right of way, a zone or a fixed row: if "
            "that limit ends sooner, add a section past it",
        )
    if any(not end.band.height for tier in tiers for end in tier.ends):
        yield Notice(
            TIERS_CHANGE,
            f"{where} the number of tiers changes, and the shapes on the way are like neither and "
            "are not analysed: add sections there",
        )


class _SettingOut:
    """Walks along the wall. Each row keeps its own spacing from one stretch into the next.

    A level of a section is known by the section's place and its own number; levels that are
    joined make one row.
    """

    def __init__(self) -> None:
        self.nails: list[tuple[Hashable, PlacedNail]] = []
        self._heads: list[Point] = []
        self._joined: dict[Hashable, Hashable] = {}
        self._next: dict[Hashable, float] = {}  # stations, by row

    def root(self, key: Hashable) -> Hashable:
        return self._joined.get(key, key)

    def add(self, number: int, stretch: WallStretch, tiers: Sequence[FaceBetween]) -> None:
        start, end = stretch.start, stretch.end
        closest = min(tier.closest for tier in tiers)
        count = (end - start) / closest * len(stretch.demanding.nails)
        if len(self.nails) + count > limits.MAX_SCHEDULED_NAILS:
            most = f"{limits.MAX_SCHEDULED_NAILS:,}"
            raise InputError(
                Problem(f"the wall has over {most} nails: is a station wrong?", "station")
            )
        earlier, self._next = self._next, {}

        def stations(key: Hashable, spacing: float) -> Iterator[float]:
            station = earlier.get(key, earlier.get(_INFILL, start + closest / 2))
            station = max(min(station, start + spacing), start)
            while station < end + 1e-9:
                yield station
                station += spacing
            self._next[key] = station

        infill = list(stations(_INFILL, closest))
        for k, tier in enumerate(tiers):
            column = cache(
                lambda station, tier=tier: tier.column((station - start) / (end - start))
            )
            for row in tier.rows:
                key = self._key(number, row)
                for station in stations(key, row.like.horizontal_spacing):
                    for spot in (spot for spot in column(station) if spot.row is row):
                        self._place(key, station, spot, stretch)
            for station in infill:
                for spot in (spot for spot in column(station) if not isinstance(spot.row, Row)):
                    aside = _clear_station(station, spot, stretch, tier, self._heads)
                    self._place((k, spot.row), aside, spot, stretch)

    def _key(self, stretch: int, row: Row) -> Hashable:
        near, far = row.levels
        key = self.root(("level", stretch, near) if near else ("level", stretch + 1, far))
        if near and far:
            self._joined["level", stretch + 1, far] = key
        return key

    def _place(self, row: Hashable, station: float, spot: Spot, stretch: WallStretch) -> None:
        nail = PlacedNail(0, station, spot.elevation, spot.like, stretch.demanding.name)
        self.nails.append((row, nail))
        insort(self._heads, (station, spot.elevation))


def _clear_station(
    station: float, spot: Spot, stretch: WallStretch, tier: FaceBetween, heads: list[Point]
) -> float:
    """Of a make-up nail. One that is crowded moves aside, towards the taller end if it can.

    `heads` are those placed so far, in order of station.
    """
    near, far = (end.band.height for end in tier.ends)
    step = math.copysign(_CLEAR / 2, far - near)
    beside = heads[bisect(heads, (station - 3 * _CLEAR,)) : bisect(heads, (station + 3 * _CLEAR,))]

    def clearance(x: float) -> float:
        return round(min([_CLEAR, *(math.dist((x, spot.elevation), head) for head in beside)]), 6)

    tried = (station + times * step for times in (0, 1, 2, -1, -2, 3, -3))
    return max((x for x in tried if stretch.start <= x <= stretch.end + 1e-9), key=clearance)


def _numbered(spots: Sequence[tuple[Hashable, PlacedNail]]) -> Iterator[PlacedNail]:
    """Rows are numbered from the highest. Each has a test nail, and one more in every twenty."""
    rows: dict[Hashable, list[PlacedNail]] = {}
    for key, nail in spots:
        rows.setdefault(key, []).append(nail)
    # Level rows that stop and start again along the wall are one row.
    lines: dict[Hashable, list[PlacedNail]] = {}
    for key, nails in rows.items():
        heights = {round(nail.elevation, 3) for nail in nails}
        lines.setdefault(heights.pop() if len(heights) == 1 else key, []).extend(nails)
    ranked = sorted(lines.values(), key=lambda nails: -max(nail.elevation for nail in nails))
    for number, nails in enumerate(ranked, 1):
        nails.sort(key=lambda nail: nail.station)
        count = math.ceil(len(nails) / ONE_TESTED_IN)
        # Staggered from row to row, so that the tests do not fall in one column.
        phase = (0.2 + 0.618 * number) % 1
        tested = {int((k + phase) * len(nails) / count) for k in range(count)}
        yield from (n._replace(row=number, is_tested=k in tested) for k, n in enumerate(nails))
