"""The tabulated ground at many points at once, and the lines across which it changes."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from snailpy.core.ground.records import AIR
from snailpy.core.records import Floats, Integers, array
from snailpy.ground.tabulation import Tabulation
from snailpy.model.geometry import Point
from snailpy.stability.mechanisms.terrain import Box

_HAIR = 1e-7  # m

Segment = tuple[Point, Point]
Straight = tuple[float, float]  # the height at x = 0, in m, and the slope


class Soils(NamedTuple):
    """Of some triangles. The last two have a value for each of some points in each."""

    unit_weight: Floats  # kN/m3
    tan_phi: Floats
    cohesion: Floats  # kPa
    pore_pressure: Floats  # kPa


def _on_plane(plane: Any, points: Floats) -> Floats:
    at0, per_x, per_y = (plane[name][:, None] for name in ("at0", "per_x", "per_y"))
    return np.asarray(at0 + per_x * points[..., 0] + per_y * points[..., 1])


def on_line(line: Any, x: Any) -> Floats:
    return np.asarray(line["at0"] + line["slope"] * x)


class Materials:
    """Answers questions about the tabulated ground for arrays of points, in m."""

    def __init__(self, laid: Tabulation) -> None:
        self.site = laid.ground.site
        self.strips = array(laid.ground.strips)[: self.site.strip_count]
        self.bands = array(laid.ground.bands)[: self.site.band_count]

    def strips_at(self, x: Any) -> Any:
        found = np.searchsorted(self.strips["right"], x, "right")
        return self.strips[np.minimum(found, len(self.strips) - 1)]

    def bands_at(self, points: Floats) -> Integers:
        """The number of the band that holds each point."""
        (x, y), strips = points.T, self.strips_at(points[:, 0])
        band: Integers = strips["first_band"].copy()
        while True:
            below = np.minimum(band + 1, strips["last_band"])
            deeper = (below > band) & (y < on_line(self.bands["top"][below], x))
            if not deeper.any():
                return band
            band += deeper

    def is_soil(self, points: Floats) -> Any:
        return self.bands["layer"][self.bands_at(points)] != AIR

    def soils(self, centres: Floats, points: Floats) -> Soils:
        """The soil of the band that holds each centre, at a row of points for each."""
        bands = self._soil_bands(centres)
        gain = np.maximum(_on_plane(bands["cohesion_gain"], points), 0.0)
        return Soils(
            -bands["overburden"]["per_y"],
            bands["tan_phi"],
            bands["cohesion"][:, None] + gain,
            np.maximum(_on_plane(bands["pore_pressure"], points), 0.0),
        )

    def _soil_bands(self, points: Floats) -> Any:
        """For a point in the air, the band beneath it."""
        uppermost = self.strips_at(points[:, 0])["first_band"] + 1
        return self.bands[np.maximum(self.bands_at(points), uppermost)]

    def vertical_stress(self, centres: Floats, points: Floats) -> Floats:
        """The weight of all that stands above the points, in kPa, with the earthquake's kv."""
        strips, x = self.strips_at(centres[:, 0])[:, None], points[..., 0]
        bands = self._soil_bands(centres)
        soil = (1 - self.site.kv) * _on_plane(bands["overburden"], points)
        return np.asarray(soil + on_line(strips["pond"], x) + on_line(strips["surcharge"], x))

    def weight_in(self, box: Box, boundaries: list[Segment]) -> float:
        """The weight of the soil in the box, in kN/m: its overburden, summed along the bottom."""
        lines = np.array(boundaries).reshape(-1, 2)
        breaks = [*self.strips["left"], *lines[lines[:, 1] < box.bottom + _HAIR, 0], box.right]
        x = np.unique(np.clip(breaks, box.left, box.right))
        middles = np.column_stack([(x[1:] + x[:-1]) / 2, np.full(len(x) - 1, box.bottom)])
        overburden = _on_plane(self._soil_bands(middles)["overburden"], middles[:, None])
        return float(np.diff(x) @ overburden[:, 0])

    def boundaries(self, box: Box) -> list[Segment]:
        """Between these, the weight is uniform and the cohesion and pore pressure are linear."""
        strips = self.strips[(self.strips["right"] > box.left) & (self.strips["left"] < box.right)]
        runs: defaultdict[Straight, list[list[float]]] = defaultdict(list)
        heights: defaultdict[float, set[float]] = defaultdict(set)
        for strip in strips:
            left, right = max(float(strip["left"]), box.left), min(float(strip["right"]), box.right)
            for x in (left, right):
                heights[x] |= {float(on_line(strip["surface"], x)), box.bottom}
            for (at0, slope), start, end in self._lines_in(strip, left, right, box.bottom):
                alike = runs[round(at0, 9), round(slope, 11)]
                if alike and start - alike[-1][1] < _HAIR:
                    alike[-1][1] = max(end, alike[-1][1])
                else:
                    alike.append([start, end])
                for x in {start, end} & {left, right}:
                    heights[x].add(at0 + slope * x)
        found = [
            ((start, at0 + slope * start), (end, at0 + slope * end))
            for (at0, slope), stretches in runs.items()
            for start, end in stretches
        ]
        for x in strips["left"][1:].tolist():
            found += self._changes_across(x, sorted(heights[x]))
        return found

    def _lines_in(
        self, strip: Any, left: float, right: float, bottom: float
    ) -> Iterator[tuple[Straight, float, float]]:
        """Each band's top, and where its pore pressure or its gain of cohesion begins."""
        bands = self.bands[strip["first_band"] + 1 : strip["last_band"] + 1]
        tops: list[Straight] = bands["top"].tolist()
        for k, band in enumerate(bands):
            floors = [(bottom, 0.0), *tops[k + 1 : k + 2]]
            candidates = [(tops[k], floors[:1], list[Straight]())] if k else []
            for at0, per_x, per_y in (band["pore_pressure"].item(), band["cohesion_gain"].item()):
                if per_y:
                    candidates.append(((-at0 / per_y, -per_x / per_y), floors, [tops[k]]))
            for line, under, over in candidates:
                start, end = left, right
                for upper, lower in [*((line, x) for x in under), *((x, line) for x in over)]:
                    start, end = _where_above(upper, lower, start, end)
                if end - start > _HAIR:
                    yield line, start, end

    def _changes_across(self, x: float, heights: list[float]) -> Iterator[Segment]:
        """The parts of this vertical whose two sides differ."""
        stretches = np.array([pair for pair in pairwise(heights) if pair[1] - pair[0] > _HAIR])
        middles = np.column_stack([np.full(len(stretches), x), stretches.mean(axis=1)])
        described, in_soil = [], np.ones(len(middles), bool)
        for side in (-1e-9, 1e-9):
            centres = np.add(middles, (side, 0.0))
            bands = self._soil_bands(centres)
            in_soil &= self.is_soil(centres)
            columns = [bands["layer"], bands["overburden"]["per_y"]]
            for plane in (bands["pore_pressure"], bands["cohesion_gain"]):
                counts = _on_plane(plane, middles[:, None])[:, 0] > 0
                columns += [np.where(counts, plane[name], 0.0) for name in plane.dtype.names]
            described.append(np.column_stack(columns))
        differs = in_soil & ~np.isclose(described[0], described[1], rtol=1e-9, atol=1e-9).all(
            axis=1
        )
        steps = np.diff(np.concatenate([[0], differs, [0]]))
        for first, after in zip(np.flatnonzero(steps > 0), np.flatnonzero(steps < 0), strict=True):
            yield (x, stretches[first, 0]), (x, stretches[after - 1, 1])


def _where_above(upper: Straight, lower: Straight, start: float, end: float) -> tuple[float, float]:
    """The part of this range of x in which one line is clearly above another."""
    gap, widening = upper[0] - lower[0], upper[1] - lower[1]
    at_start, at_end = gap + widening * start, gap + widening * end
    if max(at_start, at_end) < _HAIR or end <= start:
        return start, start
    if at_start < -_HAIR:
        return -gap / widening, end
    return start, -gap / widening if at_end < -_HAIR else end
