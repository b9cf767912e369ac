"""One thread's sliding mass: solve a surface, and read off the result."""

import math
from collections.abc import Sequence
from dataclasses import astuple, dataclass

import numpy as np

from snailpy.analysis.unpack import factor_of, nail_forces
from snailpy.analysis.workspace import Workspace
from snailpy.core.integrals import ground_level
from snailpy.core.nails import nail_limits
from snailpy.core.records import Array, Record, new
from snailpy.core.slices.records import BISHOP, MASS
from snailpy.model.parts import Point
from snailpy.model.rigorous import Circle, Exit, SliceResult, Tally
from snailpy.model.section import Section


@dataclass(frozen=True)
class Settings:
    slices: int = 30
    crack_depth: float = 0.0
    crack_full: bool = False
    face_exits: bool = True


class Slicer:
    def __init__(self, section: Section, method: int, settings: Settings) -> None:
        self.section = section
        space = Workspace.of(section)
        self.site, self.nails, self.slots = space.site, space.nails, space.slots
        self.mass: Record = new(MASS)
        self.mass["method"], self.mass["wanted"] = method, settings.slices
        self.mass["crack"], self.mass["crack_full"] = settings.crack_depth, settings.crack_full
        self.records = (space.inputs, space.site, space.nails, self.mass)

    def set_surface(self, circle: Circle | None, points: Sequence[Point]) -> None:
        """A polyline, or the arc of a circle between the first and last points."""
        mass = self.mass
        mass["xc"], mass["yc"], mass["radius"] = astuple(circle) if circle else (0, 0, 0)
        points = [points[0], points[-1]] if circle else points
        mass["point_count"] = count = len(points)
        mass["px"][:count], mass["py"][:count] = zip(*points, strict=True)

    def result(self, tally: Tally, by_exit: dict[Exit, float] | None = None) -> SliceResult:
        """For the surface last solved."""
        mass = self.mass
        m, spencer = float(mass["m"]), mass["method"] != BISHOP
        crossings = np.empty((len(self.nails), 3))
        crossings[:, 0] = mass["crossings"][: len(self.nails)]
        nail_limits(self.nails, crossings)
        surface = self.base()
        if mass["crack"]:
            surface.append((surface[-1][0], ground_level(self.site, surface[-1][0])))
        x, y = surface[0]
        exit_: Exit = "below the toe" if x < -1e-6 else "face" if y > 1e-6 else "toe"
        stresses, pulls = self._base_stresses_and_pulls(min(m, 1e4))
        circle = Circle(*(float(mass[name]) for name in ("xc", "yc", "radius")))
        return SliceResult(
            fs=factor_of(m),
            surface=tuple(surface),
            nails=nail_forces(self.section, crossings.tolist(), m),
            exit=exit_,
            circle=circle if circle.radius else None,
            theta=math.degrees(mass["theta"]) if spencer else None,
            slices=len(stresses),
            base_tension=max(0.0, -float(stresses.min())),
            bases_in_tension=int((stresses < -1e-6).sum()),
            side_tension=max(0.0, round(float(pulls.max()), 6)) if spencer else None,
            pkh=self.section.pkh,
            tally=tally,
            by_exit=by_exit or {exit_: factor_of(m)},
        )

    def base(self) -> list[Point]:
        mass = self.mass
        count = mass["point_count"]
        xs, ys = mass["px"][:count].tolist(), mass["py"][:count].tolist()
        points: list[Point] = list(zip(xs, ys, strict=True))
        if mass["radius"]:
            inner = mass["slices"][1 : mass["soil_slices"]]
            half = inner["width"] / 2
            lefts = inner["x"] - half, inner["y"] - half * inner["sin"] / inner["cos"]
            points[1:1] = zip(lefts[0].tolist(), lefts[1].tolist(), strict=True)
        return points

    def _base_stresses_and_pulls(self, m: float) -> tuple[Array, Array]:
        """Effective normal stress on each base, and the tension on each slice's far side."""
        mass = self.mass
        each, count = mass["slices"][: mass["count"]], mass["soil_slices"]
        cos, sin, friction = each["cos"], each["sin"], m * each["tan_phi"]
        fx, fy = each["fx"] + m * each["fx_by_m"], each["fy"] + m * each["fy_by_m"]
        # Bishop's normal force is Spencer's for level side forces.
        tilt = np.arctan2(sin, cos) - (mass["theta"] if mass["method"] != BISHOP else 0.0)
        normal = fx * sin - fy * cos - each["uplift"]
        excess = -(fx * cos + fy * sin) - m * each["cohesion"] - friction * normal
        side = excess / (np.cos(tilt) + friction * np.sin(tilt))
        normal += side * np.sin(tilt)
        edges = (each["x"] + each["width"] / 2)[:count]
        hosts = np.minimum(np.searchsorted(edges, each["x"]), count - 1)
        stresses = np.bincount(hosts, normal) * cos[:count] / each["width"][:count]
        return stresses, np.cumsum(np.bincount(hosts, side))[:-1] if count > 1 else np.zeros(1)


def tally_of(counts: Array) -> Tally:
    """From the core's count of each status."""
    return Tally(int(counts.sum()), *counts[1:].tolist())
