"""The equations of a stress field that is in equilibrium at every point.

The total stress is a quadratic in each triangle, in Bernstein form, and may jump from one triangle
to the next (Makrodimopoulos & Martin 2006). Every point's stress is a weighted mean of the six
coefficients, so if they are within the soil's strength, the whole triangle is.

    in a triangle    ∂σx/∂x + ∂τ/∂y = −kh γ        ∂τ/∂x + ∂σy/∂y = −(1 − kv) γ
    along an edge    Σ σ·n + the force on it = 0      over the one or two triangles that have it
"""

from typing import Any

import numpy as np
from scipy import sparse

from snailpy.core.records import Floats, Integers
from snailpy.stability.bounds.mesh import ALONG_SIDE, AROUND_CORNER, Mesh
from snailpy.stability.bounds.programme import ConicProgramme, Places
from snailpy.stability.bounds.structure import Structure

# Which of (σx, σy, τ) each part of a vector multiplies, in the x and then the y of σ·vector.
TIMES_VECTOR = np.array([[0, 2], [2, 1]])
_NONE = np.empty(0, np.int64)


def assembled(rows: Any, columns: Any, values: Any, shape: tuple[int, int]) -> Any:
    rows, columns, values = (each.ravel() for each in np.broadcast_arrays(rows, columns, values))
    return sparse.csr_array((values, (rows, columns)), shape)


def stress_programme(
    structure: Structure, added_cohesion: Floats, supported: Integers = _NONE
) -> ConicProgramme:
    """`added_cohesion` is in kPa at each coefficient. The `supported` sides take any force."""
    domain, mesh = structure.domain, structure.mesh
    soils = domain.materials.soils(mesh.centres, mesh.spots)
    inner, weight = _in_triangles(structure, soils.unit_weight)
    tractions, gathered = _along_edges(structure, supported)
    beyond, wanted = _beyond_the_box(structure)
    panels = structure.matrix.shape[0] - structure.side_rows
    nothing = sparse.csr_array((panels, inner.shape[1]))
    gathered = sparse.block_diag([gathered, sparse.eye_array(panels)], "csr")
    forceless = sparse.csr_array((len(weight) + len(wanted), structure.matrix.shape[1]))
    return ConicProgramme(
        on_stresses=sparse.vstack([tractions, nothing, inner, beyond], "csc"),
        on_forces=sparse.vstack([gathered @ structure.matrix, forceless], "csc"),
        loads=np.concatenate([gathered @ structure.all_loads, weight, -wanted]),
        strengths=structure.strengths(soils, added_cohesion),
        limits=structure.limits,
        is_free=structure.is_free,
        places=Places(mesh.spots.reshape(-1, 2), np.repeat(np.arange(len(mesh)), 6), gathered),
    )


def _in_triangles(structure: Structure, unit_weight: Floats) -> tuple[Any, Floats]:
    """Both equations at each corner, since they are linear; each times the triangle's width."""
    domain, mesh = structure.domain, structure.mesh
    count, site = len(mesh), domain.materials.site
    width = 0.5 / np.hypot(*mesh.gradients.T).max(axis=0)
    # The axes are: triangle, corner, equation, coefficient, and part of the gradient.
    rows = np.arange(6 * count).reshape(-1, 3, 2, 1, 1)
    points = 6 * np.arange(count)[:, None, None] + AROUND_CORNER
    columns = 3 * points[:, :, None, :, None] + TIMES_VECTOR[:, None]
    values = (2 * width[:, None, None] * mesh.gradients)[:, None, None]
    weight = (width * unit_weight / domain.stress)[:, None] * (site.kh, 1 - site.kv)
    return assembled(rows, columns, values, (6 * count, 18 * count)), np.tile(weight, 3).ravel()


def edge_places(mesh: Mesh) -> Integers:
    """Number the three places along each side, among those of all the edges."""
    rising = mesh.sides[:, :1] < mesh.sides[:, 1:]
    return 3 * mesh.edges[:, None] + np.where(rising, [0, 1, 2], [2, 1, 0])


def _along_edges(structure: Structure, supported: Integers) -> tuple[Any, Any]:
    """The tractions, and the matrix that turns the point forces into tractions beside them."""
    mesh, count = structure.mesh, len(structure.mesh)
    rows = 2 * edge_places(mesh)[:, :, None] + np.arange(2)
    points = (6 * np.arange(count)[:, None, None] + ALONG_SIDE).reshape(-1, 3)
    columns = 3 * points[:, :, None, None] + TIMES_VECTOR
    shape = rows.max() + 1, 18 * count
    tractions = assembled(rows[..., None], columns, mesh.normals[:, None, None], shape)
    per_length = 3 * structure.domain.length / mesh.lengths[:, None, None]
    sides = np.arange(structure.side_rows).reshape(-1, 3, 2)
    gathered = assembled(rows, sides, per_length, (shape[0], structure.side_rows))
    kept = np.setdiff1d(rows, rows[np.append(structure.far, supported)])
    return tractions[kept], gathered[kept]


def _beyond_the_box(structure: Structure) -> tuple[Any, Floats]:
    """The stresses that the sides of the box must have, where they are to be carried on outside."""
    domain, mesh, outside = structure.domain, structure.mesh, structure.domain.outside
    triangles = structure.far // 3
    along = ALONG_SIDE[structure.far % 3]
    points, spots = 6 * triangles[:, None] + along, mesh.spots[triangles[:, None], along]
    outward = mesh.normals[structure.far, 0]
    beside = (outward < -0.5) & outside.open_in_front | (outward > 0.5) & outside.open_behind
    vertical = domain.materials.vertical_stress(mesh.centres[triangles], spots)
    wanted = dict.fromkeys(3 * points[beside].ravel() + 2, 0.0)
    wanted |= dict(zip(3 * points[beside].ravel() + 1, vertical[beside].ravel(), strict=True))
    if outside.stress_beneath is not None:
        beneath = points[spots[..., 1] < domain.box.bottom + 1e-6 * domain.length]
        wanted |= dict.fromkeys(3 * beneath, outside.stress_beneath)
        wanted |= dict.fromkeys(3 * beneath + 2, 0.0)
    columns = np.array(list(wanted), np.int64)
    matrix = assembled(np.arange(len(columns)), columns, 1.0, (len(columns), 18 * len(mesh)))
    return matrix, np.array(list(wanted.values())) / domain.stress
