"""The equations whose dual is a mechanism, and that mechanism's work balance.

The velocity is a quadratic, so the rate of strain is linear in each triangle. If it obeys the flow
rule at the three corners, it does everywhere (Makrodimopoulos & Martin 2007). There is a stress at
each corner, and an equation of virtual work for each coefficient of the velocity:

    ∫ σ : ε(v) dA + ∫ b · v dA + Σ f · v = 0        b = −γ (kh, 1 − kv)

The velocity may jump across the lines that the mesh follows, behind a panel, and on the box. Such
an edge is a layer of no thickness, with a stress at each of its three coefficients. A panel may
also leave the soil, a crack may open, and each nail has its own velocity.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy import sparse

from snailpy.core.records import Floats, Integers
from snailpy.stability.bounds.holding import HeldGround, added_cohesion
from snailpy.stability.bounds.ledger import CENTROIDS
from snailpy.stability.bounds.mesh import ALONG_SIDE, AROUND_CORNER, Mesh
from snailpy.stability.bounds.programme import ConicProgramme, Places, Solution, dot, mean_stress
from snailpy.stability.bounds.statics import TIMES_VECTOR, assembled
from snailpy.stability.bounds.structure import Structure


def velocity_programme(structure: Structure, holds: Sequence[HeldGround]) -> ConicProgramme:
    """The programme whose dual is a mechanism, with a continuous quadratic velocity."""
    domain, mesh, count = structure.domain, structure.mesh, len(structure.mesh)
    slips, beyond = _slipping_sides(structure)
    places = _numbered(mesh, np.append(slips, beyond[beyond >= 0]))
    along = places[:, ALONG_SIDE].reshape(-1, 3)
    # Outside a panel's or the box's side is a skin, on which the forces or the firm ground act.
    skins = places.max() + 1 + np.arange(3 * len(slips)).reshape(-1, 3)
    across = np.where(beyond[:, None] >= 0, along[beyond, ::-1], skins)
    loaded = along.copy()
    loaded[slips[beyond < 0]] = skins[beyond < 0]
    size, points = 2 * skins.max() + 2, 3 * (count + len(slips))
    rows, columns = _two_rows(places), 3 * np.arange(points).reshape(-1, 3, 1, 1) + TIMES_VECTOR
    # The axes are: triangle, corner, coefficient, equation, and part of the gradient.
    strain = (2 / 3 * mesh.areas[:, None, None] * mesh.gradients / domain.length)[:, None, :, None]
    shape = size, 3 * points
    internal = assembled(rows[:, AROUND_CORNER, :, None], columns[:count, :, None], strain, shape)
    jump = (mesh.normals * mesh.lengths[:, None] / (3 * domain.length))[slips, None, None]
    for side, sign in ((across, 1.0), (along[slips], -1.0)):
        internal += assembled(_two_rows(side)[..., None], columns[count:], sign * jump, shape)

    # At the centroid of each coefficient's share, c and u are exact for it.
    spots = np.vstack(
        [(mesh.corners + 3 * mesh.centres[:, None]) / 4, structure.along(slips, CENTROIDS)]
    )
    owners = np.append(np.arange(count), slips // 3)
    soils = domain.materials.soils(mesh.centres[owners], spots)
    site, sixths = (
        domain.materials.site,
        soils.unit_weight[:count] * mesh.areas / (6 * structure.unit),
    )
    body = np.broadcast_to(-sixths[:, None, None] * (site.kh, 1 - site.kv), rows.shape)
    weight = np.bincount(rows.ravel(), body.ravel(), size)
    kept = np.setdiff1d(np.append(rows, _two_rows(loaded)), _two_rows(loaded[structure.far]))
    sides, panels = np.arange(structure.side_rows).reshape(-1, 3, 2), 3 * len(structure.panels)
    gathering = assembled(_two_rows(loaded), sides, 1.0, (size, structure.side_rows))[kept]
    gathering = sparse.block_diag([gathering, sparse.eye_array(panels)], "csr")
    return ConicProgramme(
        on_stresses=sparse.vstack([internal[kept], sparse.csr_array((panels, 3 * points))], "csc"),
        on_forces=(gathering @ structure.matrix).tocsc(),
        loads=gathering @ structure.all_loads + np.append(weight[kept], np.zeros(panels)),
        strengths=structure.strengths(soils, added_cohesion(holds, spots)),
        limits=structure.limits,
        is_free=structure.is_free,
        places=Places(spots.reshape(-1, 2), np.repeat(owners, 3), gathering),
    )


def _two_rows(places: Integers) -> Integers:
    """The equations in x and y of each coefficient."""
    return 2 * places[..., None] + np.arange(2)


def _slipping_sides(structure: Structure) -> tuple[Integers, Integers]:
    """The side of each edge that slips, in the weaker soil; and the side beyond it, or -1."""
    mesh, materials = structure.whole, structure.domain.materials
    pairs = np.unique(np.sort(mesh.pieces[:, 1:], axis=1), axis=0)
    both = np.column_stack([mesh.sides_from(pairs), mesh.sides_from(pairs[:, ::-1])])
    both = both[(both >= 0).all(axis=1) & ~structure.mesh.on_outline[both[:, 0]]]
    centres, middles = (
        mesh.centres[both.ravel() // 3],
        structure.along(both.ravel(), np.array([0.5])),
    )
    soils = materials.soils(centres, middles)
    effective = materials.vertical_stress(centres, middles) - soils.pore_pressure
    first, second = (soils.cohesion + effective * soils.tan_phi[:, None]).reshape(-1, 2).T
    both = np.where((first <= second + 1e-6)[:, None], both, both[:, ::-1])
    outer = np.concatenate([structure.far, *(panel.sides for panel in structure.panels)])
    return np.append(both[:, 0], outer), np.append(both[:, 1], np.full(len(outer), -1))


def _numbered(mesh: Mesh, apart: Integers) -> Integers:
    """Each triangle's six coefficients. Neighbours share theirs, but for the sides `apart`."""
    joined = np.setdiff1d(np.flatnonzero(~mesh.on_outline), apart)
    one, other = joined[np.argsort(mesh.edges[joined], kind="stable")].reshape(-1, 2).T
    numbers = np.arange(6 * len(mesh))
    along = numbers.reshape(-1, 6)[:, ALONG_SIDE].reshape(-1, 3)
    first, second = along[one].ravel(), along[other, ::-1].ravel()
    while (numbers[first] != numbers[second]).any():
        np.minimum.at(numbers, first, numbers[second])
        np.minimum.at(numbers, second, numbers[first])
    return np.unique(numbers, return_inverse=True)[1].reshape(-1, 6)


class Balance(NamedTuple):
    """A mechanism's work at one F, in the programme's units."""

    of_loads: float  # and of the soil's weight
    of_pore_water: float
    in_soil: float
    at_limits: Floats
    for_misfit: float  # allowed for the little by which the velocities break the flow rule

    @property
    def fails(self) -> bool:
        resisted = self.in_soil + self.at_limits.sum() + self.for_misfit
        return bool(self.of_loads + self.of_pore_water > resisted)


def balance(programme: ConicProgramme, solution: Solution, fs: float) -> Balance:
    """The work balance, from the velocities, so that nothing rests on the solver's word.

    At a point that swells by εv and shears by γ, soil resists at most g c γ − u εv. The flow rule
    is εv = g tan φ γ. Any misfit is charged at a stress well above that which is there.
    """
    cohesion, tan_phi, pore_pressure = programme.strengths
    velocities, g = solution.velocities, 1 / np.hypot(fs, tan_phi)
    along_x, along_y, across = (velocities @ programme.on_stresses).reshape(-1, 3).T
    swelling, shearing = along_x + along_y, np.hypot(along_x - along_y, across)
    misfit = g * tan_phi * shearing - swelling
    high = 1 + 3 * np.abs(mean_stress(solution.stresses) - pore_pressure)
    tension = np.minimum(cohesion / np.maximum(tan_phi, 1e-30), high)
    yielding = np.maximum(solution.yielding, 0.0)
    unpaid = -velocities @ programme.on_forces - yielding @ programme.limits.matrix
    unpaid = np.where(programme.is_free, np.abs(unpaid), np.maximum(unpaid, 0.0))
    return Balance(
        of_loads=dot(programme.loads, velocities),
        of_pore_water=dot(pore_pressure, swelling),
        in_soil=dot(g * cohesion, shearing) + dot(tension, np.maximum(-misfit, 0.0)),
        at_limits=yielding * programme.limits.at(fs),
        for_misfit=dot(high, np.maximum(misfit, 0.0))
        + dot(unpaid, 1 + 3 * np.abs(solution.forces)),
    )
