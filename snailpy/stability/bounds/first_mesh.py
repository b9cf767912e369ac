"""The first mesh of a domain: it follows every line, and fans out where stresses are singular."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
import shapely

from snailpy.core.records import Floats, Integers, array
from snailpy.model.geometry import Point
from snailpy.stability.bounds.domain import Domain
from snailpy.stability.bounds.materials import Segment
from snailpy.stability.bounds.mesh import Mesh, with_middles
from snailpy.stability.bounds.triangulation import MeshError, noded, triangulate

_SAME_POINT = (2e-5, 5e-4)  # of the domain's length; the second if the first cannot be meshed
_NEAR_THE_WALL = 0.4  # the spacing of the nodes, over the wall's height
_GROWTH = 0.9  # of that spacing, for each unit of distance
_NEAR_THE_MECHANISM = 0.25  # that spacing, over the width of the worst mechanism that is known
_FAN_REACH = 0.2  # of the height of a face or a slope
_AT_A_TOE, _ELSEWHERE = 15.0, 20.0  # degrees between the rays of a fan


class Lines(NamedTuple):
    """The numbers, among the lines that a mesh follows, of those on which forces act."""

    nails: list[int]
    cracks: list[int]
    buried: dict[int, int]  # by the number of each load


class _Fan(NamedTuple):
    centre: Point
    radius: float  # m
    step: float  # degrees


def first_mesh(domain: Domain) -> tuple[Mesh, Lines]:
    """The mesh, and which of its lines carry forces. Raises MeshError if there is none."""
    try:
        return _meshed(domain, _SAME_POINT[0])
    except MeshError:
        return _meshed(domain, _SAME_POINT[1])


def _meshed(domain: Domain, same_point: float) -> tuple[Mesh, Lines]:
    left, right, bottom = domain.box
    outline = [*domain.profile, (right, bottom), (left, bottom), domain.profile[0]]
    segments: list[Segment] = [(a, b) for a, b in pairwise(outline) if a != b]

    def add(segment: Segment) -> int:
        segments.append(segment)
        return len(segments) - 1

    section, depth = domain.section, domain.terrain.crack.depth
    tops = map(domain.ground_at, domain.cracks)
    lines = Lines(
        nails=[add((nail.head, nail.tip)) for nail in section.nails],
        cracks=[add(((x, y), (x, y - depth))) for x, y in tops],
        buried={
            k: add(((max(load.left, left), level), (min(load.right, right), level)))
            for k, load in enumerate(domain.loads)
            if (level := load.level) is not None
        },
    )
    segments += (boundaries := domain.materials.boundaries(domain.box))
    fans = list(_fans(domain))
    segments += _rays(domain, fans)
    marks = np.array([*_marks(domain)]).reshape(-1, 2)
    nodes, pieces = noded(np.array(segments), marks, same_point * domain.length)
    spacing = _Spacing(domain, fans)
    nodes, pieces = _subdivided(nodes, pieces, spacing)
    edges = np.unique(np.sort(pieces[:, 1:], axis=1), axis=0)
    nodes = np.vstack([nodes, _free_nodes(domain, spacing, nodes[edges])])
    mesh = Mesh(nodes, triangulate(nodes, edges), pieces)
    mesh = mesh.part(shapely.contains_xy(shapely.Polygon(outline), *mesh.centres.T))
    weight = domain.materials.soils(mesh.centres, mesh.centres[:, None]).unit_weight @ mesh.areas
    whole = domain.materials.weight_in(domain.box, boundaries)
    if mesh.areas.min() <= 0 or not math.isclose(weight, whole, rel_tol=1e-5):
        raise MeshError
    # A nail, or a buried load, may pass through the air.
    in_soil = np.maximum(mesh.sides_from(pieces[:, 1:]), mesh.sides_from(pieces[:, :0:-1])) >= 0
    return Mesh(nodes, mesh.triangles, pieces[in_soil]), lines


def _marks(domain: Domain) -> Iterator[Point]:
    """Points of the lines at which a load, a facing or a nail's bond changes."""
    section, strips = domain.section, domain.materials.strips
    yield from (point for face in section.faces for point in face.points)
    edges = [x for load in domain.loads for x in (load.left, load.right)]
    edges += [x for base in domain.bases for x in base]
    edges += strips["left"][1:][strips["pond"][1:] != strips["pond"][:-1]].tolist()
    yield from (domain.ground_at(x) for x in edges if domain.box.left < x < domain.box.right)
    for (x, y0), (x1, y1) in pairwise(domain.profile):
        water = domain.materials.strips_at(x - math.copysign(1e-9, y1 - y0))["water"]
        if x == x1 and min(y0, y1) < (y := water["at0"] + water["slope"] * x) < max(y0, y1):
            yield x, float(y)
    rows, spans = array(domain.laid.nails.rows), array(domain.laid.nails.spans)
    for nail, row in zip(section.nails, rows, strict=True):
        ends = spans["end"][row["first_span"] : row["last_span"]]
        yield from map(nail.point_at, ends.tolist())


def _fans(domain: Domain) -> Iterator[_Fan]:
    terrain, around = domain.terrain, domain.surroundings
    for face in domain.section.faces:
        yield _Fan(face.foot, _FAN_REACH * face.height, _AT_A_TOE)
    for slope in around.large:
        yield _Fan(min(slope.points, key=lambda p: p[1]), _FAN_REACH * slope.height, _ELSEWHERE)
    for step in domain.steps:
        yield _Fan(min(step.points, key=lambda p: p[1]), 0.6 * step.height, 30.0)
    for load in domain.loads:
        width = min(load.right - load.left, terrain.size if domain.section.nails else math.inf)
        for x in (load.left, load.right):
            if load.level is None and domain.is_hard_edge(load, x):
                yield _Fan(domain.ground_at(x), 0.3 * width, _ELSEWHERE)
            elif domain.box.left < x < domain.box.right and load.pressure_at(x):
                # Where a load stops short, three triangles must meet, or none can balance it.
                y = min(domain.ground_at(x)[1], math.inf if load.level is None else load.level)
                yield _Fan((x, y), 0.25 * width, 60.0)


def _rays(domain: Domain, fans: list[_Fan]) -> Iterator[Segment]:
    """Lines from each fan's centre, which divide the soil around it evenly."""
    terrain = domain.terrain
    for (x, y), radius, step in fans:
        first, sweep = 0.0, 2 * math.pi
        if shapely.dwithin(shapely.Point(x, y), shapely.LineString(domain.profile), 1e-7):
            along = terrain.distance_of((x, y))
            before, after = (terrain.point_at(along + way * 1e-5) for way in (-1, 1))
            first, last = (math.atan2(point[1] - y, point[0] - x) for point in (before, after))
            sweep = (last - first) % sweep
        count = max(round(math.degrees(sweep) / step), 3)
        for angle in first + sweep * np.arange(1, count) / count:
            yield (x, y), (x + radius * math.cos(angle), y + radius * math.sin(angle))


class _Spacing:
    """How far apart the nodes are to be at any point, in m."""

    def __init__(self, domain: Domain, fans: list[_Fan]) -> None:
        section = domain.section
        near = _NEAR_THE_WALL * section.height
        sources: list[tuple[Sequence[Point], float]] = [
            ((nail.head, nail.tip), near) for nail in section.nails
        ]
        for face in section.faces:
            run = face.crest[0] - face.foot[0]
            sources.append((face.points, _NEAR_THE_WALL * max(face.height, 0.5 * run)))
        for slope in (*domain.surroundings.large, *domain.steps):
            sources.append((slope.points, max(slope.height, 0.3 * (slope.right - slope.left))))
        for load in domain.loads:
            if load.level is not None:
                ends = (load.left, load.level), (load.right, load.level)
                sources.append((ends, load.right - load.left))
        for base in domain.bases:
            sources.append((tuple(map(domain.ground_at, base)), base.right - base.left))
        if (worst := domain.worst) and worst.motion != "ravelling":
            left, right, bottom = worst.box
            floor = [(left + share * (right - left), bottom) for share in (0.25, 0.75)]
            bowl = [domain.ground_at(left), *floor, domain.ground_at(right)]
            sources.append((bowl, _NEAR_THE_MECHANISM * max(right - left, section.height)))
        sources += [((fan.centre, fan.centre), fan.radius) for fan in fans]
        self.shapes = np.array([shapely.LineString(points) for points, _ in sources])
        self.sizes = np.array([size for _, size in sources])

    def at(self, points: Floats) -> Floats:
        spots: Any = shapely.points(points)
        return np.asarray(
            (self.sizes + _GROWTH * shapely.distance(spots[:, None], self.shapes)).min(1)
        )


def _subdivided(nodes: Floats, pieces: Integers, spacing: _Spacing) -> tuple[Floats, Integers]:
    while True:
        edges, which = np.unique(np.sort(pieces[:, 1:], axis=1), axis=0, return_inverse=True)
        middles = nodes[edges].mean(axis=1)
        is_long = np.hypot(*np.diff(nodes[edges], axis=1)[:, 0].T) > 1.3 * spacing.at(middles)
        if not is_long.any():
            return nodes, pieces
        numbers = np.where(is_long, len(nodes) + np.cumsum(is_long) - 1, -1)
        nodes, pieces = (
            np.vstack([nodes, middles[is_long]]),
            with_middles(pieces, numbers[which.ravel()]),
        )


def _free_nodes(domain: Domain, spacing: _Spacing, edges: Floats) -> Floats:
    """The centres of ever smaller squares, where they are in the soil and clear of the lines."""
    left, right, bottom = domain.box
    side = max(right - left, max(y for _, y in domain.profile) - bottom)
    centres, found = np.array([[left + side / 2, bottom + side / 2]]), []
    while len(centres):
        is_large = side > 1.4 * spacing.at(centres)
        found.append(centres[~is_large])
        quarters = side / 4 * np.array([[-1, -1], [1, -1], [-1, 1], [1, 1]])
        centres, side = (centres[is_large, None] + quarters).reshape(-1, 2), side / 2
    points = np.vstack(found)
    points = points[domain.materials.is_soil(points) & (points[:, 0] < right)]
    away = shapely.distance(shapely.points(points), shapely.multilinestrings(edges))
    return np.asarray(points[away > 0.4 * spacing.at(points)])
