"""One thread's sliding mass: solve a surface, and read off the result."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import astuple, dataclass

import numpy as np

from snailpy import limits
from snailpy.core.nails.capacity import rate_crossings
from snailpy.core.nails.records import Crossing
from snailpy.core.records import Floats, Integers, array, new, room_for
from snailpy.core.slices.records import BISHOP, Mass, Slice, Surface
from snailpy.errors import InputError
from snailpy.ground.tabulation import Tabulation
from snailpy.model.cross_section import CrossSection
from snailpy.model.geometry import Point
from snailpy.stability.from_the_core import factor_of, slip_of
from snailpy.stability.mechanisms.results import Crack
from snailpy.stability.slices.admissibility import faults_of
from snailpy.stability.slices.exits import exit_kind
from snailpy.stability.slices.results import Circle, Exit, SliceForces, SliceResult, Tally
from snailpy.units import LENGTH


@dataclass(frozen=True)
class Settings:
    """How a sliding mass is sliced, and where it may crack and come out."""

    slices: int = 30
    crack_depth: float = 0.0
    crack_full: bool = False
    face_exits: bool = True

    @classmethod
    def of(cls, section: CrossSection) -> "Settings":
        inputs = section.check_inputs
        return cls(inputs.slices, inputs.crack_depth, inputs.crack_full, inputs.face_exits)

    @property
    def crack(self) -> Crack:
        return Crack(self.crack_depth, self.crack_full)

    def refuse_impossible(self, section: CrossSection) -> None:
        """Raise InputError for a setting that this section cannot have."""
        if not 5 <= self.slices <= limits.MAX_SLICES:
            raise InputError(f"the number of slices must be from 5 to {limits.MAX_SLICES}")
        if not 0 <= self.crack_depth < section.height:
            height = LENGTH.show(section.height, section.units)
            raise InputError(f"the crack's depth must be from 0 to less than H = {height}")
        if self.crack_full and not self.crack_depth:
            raise InputError("a crack full of water needs a depth")


class Slicer:
    """Solves one surface at a time by one method, in records of its own."""

    def __init__(self, laid: Tabulation, method: int, settings: Settings) -> None:
        self.laid, self.section = laid, laid.section
        self.surface = surface = new(Surface)
        surface.method, surface.wanted = method, settings.slices
        surface.crack, surface.crack_full = settings.crack_depth, settings.crack_full
        surface.toe_x, surface.toe_y = self.section.toe
        # A surface can cross each straight stretch of a line twice, and each line at every corner.
        lines, points = len(laid.inputs.outline.boundaries), len(laid.inputs.outline.points)
        breaks = int(laid.ground.site.strip_count) + 2 * points + limits.MAX_SURFACE_POINTS * lines
        room = 2 * (settings.slices + 2 * breaks + limits.MAX_LEVELS)
        self.mass = Mass(surface, room_for(Slice, room))
        self.records = (laid.ground, laid.nails, self.mass)

    def set_surface(self, circle: Circle | None, points: Sequence[Point]) -> None:
        """A polyline, or the arc of a circle between the first and last points."""
        surface = self.surface
        surface.xc, surface.yc, surface.radius = astuple(circle) if circle else (0, 0, 0)
        points = [points[0], points[-1]] if circle else points
        surface.point_count = count = len(points)
        array(surface.px)[:count], array(surface.py)[:count] = zip(*points, strict=True)

    def counts(self) -> Integers:
        """The number of surfaces that have been tried, by status."""
        return array(self.surface.tally).copy()

    def result(self, tally: Tally, by_exit: dict[Exit, float] | None = None) -> SliceResult:
        """The result for the surface that was last solved."""
        section, surface = self.section, self.surface
        m, spencer = float(surface.m), surface.method != BISHOP
        crossings = room_for(Crossing, len(section.nails))
        array(crossings)["distance"] = array(surface.crossings)[: len(crossings)]
        rate_crossings(self.laid.nails, crossings)
        points = self.base()
        stresses, pulls = self._base_stresses_and_pulls(min(m, 1e4))
        faults: tuple[str, ...] = ()
        if spencer:
            weight = -float(array(self.mass.slices)["fy"][: surface.soil_slices].sum())
            corners = [] if surface.radius else points
            faults = tuple(faults_of(corners, math.degrees(surface.theta), pulls.max(), weight))
        if surface.crack:
            points.append((points[-1][0], section.ground.height_at(points[-1][0])))
        kind = exit_kind(section, points[0])
        centre = section.frame.to_survey((float(surface.xc), float(surface.yc)))
        return SliceResult(
            **vars(slip_of(section, points, crossings, m)),
            exit=kind,
            circle=Circle(*centre, float(surface.radius)) if surface.radius else None,
            theta=math.degrees(surface.theta) if spencer else None,
            slices=len(stresses),
            base_tension=max(0.0, -float(stresses.min())),
            bases_in_tension=int((stresses < -1e-6).sum()),
            side_tension=max(0.0, round(float(pulls.max()), 6)) if spencer else None,
            pkh=section.earthquake.downward_share,
            tally=tally,
            by_exit=by_exit or {kind: factor_of(m)},
            faults=faults,
            forces=tuple(self._forces()),
        )

    def _forces(self) -> Iterator[SliceForces]:
        """The soil's slices come first, then the nails', and then the other point loads."""
        surface, nails = self.surface, self.section.nails
        crossed = [nail.level for k, nail in enumerate(nails) if surface.crossings[k] >= 0]
        levels = dict(enumerate(crossed, int(surface.soil_slices)))
        for k in range(surface.slice_count):
            each = self.mass.slices[k]
            yield SliceForces(
                x=float(each.x),
                y=float(each.y),
                width=float(each.width),
                alpha=math.atan2(each.sin, each.cos),
                cohesion=float(each.cohesion),
                uplift=float(each.uplift),
                tan_phi=float(each.tan_phi),
                fx=float(each.fx + each.fx_by_m),
                fy=float(each.fy + each.fy_by_m),
                moment=float(each.moment),
                by_f=bool(each.fx_by_m or each.fy_by_m),
                level=levels.get(k),
            )

    def base(self) -> list[Point]:
        surface = self.surface
        xs, ys = (array(each)[: surface.point_count].tolist() for each in (surface.px, surface.py))
        points: list[Point] = list(zip(xs, ys, strict=True))
        if surface.radius:
            inner = array(self.mass.slices)[1 : surface.soil_slices]
            half = inner["width"] / 2
            lefts = inner["x"] - half, inner["y"] - half * inner["sin"] / inner["cos"]
            points[1:1] = zip(lefts[0].tolist(), lefts[1].tolist(), strict=True)
        return points

    def _base_stresses_and_pulls(self, m: float) -> tuple[Floats, Floats]:
        """Effective normal stress on each base, and the tension on each slice's far side."""
        surface = self.surface
        each, count = array(self.mass.slices)[: surface.slice_count], surface.soil_slices
        cos, sin, friction = each["cos"], each["sin"], m * each["tan_phi"]
        fx, fy = each["fx"] + m * each["fx_by_m"], each["fy"] + m * each["fy_by_m"]
        # Bishop's normal force is Spencer's for level interslice forces.
        turn = np.arctan2(sin, cos) - (surface.theta if surface.method != BISHOP else 0.0)
        normal = fx * sin - fy * cos - each["uplift"]
        unbalanced = -(fx * cos + fy * sin) - m * each["cohesion"] - friction * normal
        side = unbalanced / (np.cos(turn) + friction * np.sin(turn))
        normal += side * np.sin(turn)
        edges = (each["x"] + each["width"] / 2)[:count]
        hosts = np.minimum(np.searchsorted(edges, each["x"]), count - 1)
        stresses = np.bincount(hosts, normal) * cos[:count] / each["width"][:count]
        pulls = np.cumsum(np.bincount(hosts, side), dtype=float)[:-1]
        return stresses, pulls if count > 1 else np.zeros(1)


def tally_of(counts: Integers) -> Tally:
    """The tally, from the core's count of each status."""
    return Tally(int(counts.sum()), *counts[1:].tolist())
