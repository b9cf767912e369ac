"""The known forces on a mesh: standing water, surcharges, the force on the wall, and cracks."""

import math
from typing import Any

import numpy as np

from snailpy.core.records import Floats, Integers
from snailpy.model.loads import StripLoad
from snailpy.stability.bounds.ledger import CENTROIDS, ENDS_AND_MIDDLE, Ledger
from snailpy.stability.bounds.materials import on_line
from snailpy.stability.bounds.triangulation import MeshError

_DOWN = (0.0, -1.0)


def put_standing_water(ledger: Ledger) -> None:
    """Enter the pressure of any pond. It presses on the soil, even behind a facing."""
    materials, sides = ledger.domain.materials, ledger.surface
    if not materials.site.ponded:
        return
    normals, points = ledger.whole.normals[sides], ledger.along(sides, ledger.sampled)
    # A vertical face has the water that stands in front of it.
    sideways = 1e-4 * ledger.domain.length * normals[:, 0] * (np.abs(normals[:, 1]) < 1e-3)
    water = materials.strips_at(ledger.whole.side_middles[sides, 0] + sideways)["water"]
    depth = np.maximum(on_line(water[:, None], points[..., 0]) - points[..., 1], 0.0)
    pressure = materials.site.water_weight * depth
    ledger.loads["water"][ledger.rows(sides)] += ledger.point_forces(sides, pressure, -normals)


def put_wall_force(ledger: Ledger) -> None:
    """Enter the force on the wall, which acts on its facing at the toe."""
    section = ledger.domain.section
    if section.wall_force:
        force = np.array([section.wall_force / ledger.unit, 0.0])
        rows, values = ledger.on_panel(0, np.array(section.toe), force)
        ledger.loads["wall"][rows] += values


def put_strip(ledger: Ledger, load: StripLoad, line: int | None) -> None:
    """A buried one bears along its `line`, and on the ground wherever that is lower."""
    mesh, (left, right, _) = ledger.whole, ledger.domain.box
    x, y = mesh.side_middles[ledger.surface].T
    level = math.inf if load.level is None else load.level
    buried = np.empty(0, np.int64) if line is None else ledger.sides_along(mesh.pieces_of(line))[0]
    bare = np.setdiff1d(ledger.surface[(load.left < x) & (x < load.right) & (y < level)], buried)
    carried = 0.0
    # A load over a battered facing bears on the soil, as it does in every other method.
    for number, panel in ((k, each) for k, each in enumerate(ledger.panels) if not each.face):
        sides, bare = np.intersect1d(bare, panel.sides), np.setdiff1d(bare, panel.sides)
        # By the lower bound's rule, which sums its moment exactly.
        forces = _forces(ledger, load, sides, ENDS_AND_MIDDLE)
        rows, values = ledger.on_panel(number, ledger.along(sides, CENTROIDS), forces)
        ledger.loads["surcharge"][rows] += values.sum(axis=(0, 1))
        carried -= forces.sum()
    sides = np.append(bare, buried)
    forces = _forces(ledger, load, sides, ledger.sampled)
    ledger.loads["surcharge"][ledger.rows(sides)] += forces
    left, right = max(left, load.left), min(right, load.right)
    whole = load.pressure_at((left + right) / 2) * (right - left) / ledger.unit
    if not math.isclose(carried - forces.sum(), whole, rel_tol=1e-3, abs_tol=1e-4):
        raise MeshError


def _forces(ledger: Ledger, load: StripLoad, sides: Integers, shares: Floats) -> Floats:
    """The pressure is for each m across, not along the side."""
    x: Any = ledger.along(sides, shares)[..., 0]
    pressure = np.abs(ledger.whole.normals[sides, 1:]) * load.pressure_at(x)
    return ledger.point_forces(sides, pressure, _DOWN)


def put_cracks(ledger: Ledger, cracks: Integers) -> None:
    """Their walls carry their water, and may press on each other without friction.

    `cracks` are pairs of nodes, from the top down.
    """
    materials, mesh = ledger.domain.materials, ledger.whole
    behind, in_front = (mesh.sides_from(each) for each in (cracks, cracks[:, ::-1]))
    if (np.minimum(behind, in_front) < 0).any():
        raise MeshError
    points = ledger.along(behind, ledger.sampled)
    pressure = materials.soils(mesh.centres[behind // 3], points).pore_pressure
    if ledger.domain.terrain.crack.full:
        x, strips = points[..., 0], materials.strips_at(points[:, 0, 0])[:, None]
        level = np.maximum(on_line(strips["surface"], x), on_line(strips["water"], x))
        pressure = np.maximum(pressure, materials.site.water_weight * (level - points[..., 1]))
    water = ledger.point_forces(behind, pressure, (1.0, 0.0))
    contact = ledger.new_forces(3 * len(behind)).reshape(-1, 3)
    for rows, sign in ((ledger.rows(behind), 1.0), (ledger.rows(in_front)[:, ::-1], -1.0)):
        ledger.loads["water"][rows] += sign * water
        ledger.enter(rows[..., 0], contact, sign)
