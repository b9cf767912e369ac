"""Where the ground moves in a solution's mechanism, and whether the wall goes with it."""

import numpy as np

from snailpy.core.records import Floats
from snailpy.model.geometry import Point
from snailpy.model.nails import Face
from snailpy.stability.bounds.mesh import Mesh
from snailpy.stability.bounds.programme import ConicProgramme, Solution, radius
from snailpy.stability.bounds.structure import Structure
from snailpy.stability.bounds.trials import MeshTrial
from snailpy.stability.mechanisms.results import Motion
from snailpy.stability.mechanisms.terrain import Box

_LARGE = 500  # triangles
_IDLE = 1e-5  # of all the work of shear
MOVING = 0.15  # of the usual speed of the moving ground: any that is slower stays


def _work_of_shear(programme: ConicProgramme, solution: Solution) -> Floats:
    """In each triangle."""
    work = solution.shearing * radius(solution.stresses)
    return np.bincount(programme.places.triangles, work).astype(float)


def finer(trial: MeshTrial, growth: float) -> Mesh:
    """The trial's mesh, refined where the work of shear is greatest. A large one grows slowly."""
    mesh, work = trial.structure.whole, _work_of_shear(trial.programme, trial.solution)
    more = (growth - 1) * min(len(mesh), _LARGE + 0.6 * (len(mesh) - _LARGE))
    return mesh.refined(work, len(mesh) + int(max(more, 60)))


class Flow:
    """`velocities` are at the three places of each side. Most moving ground has a speed near 1."""

    motion: Motion = "deformation"
    leaves_the_facing = False

    def __init__(self, structure: Structure, programme: ConicProgramme, solution: Solution) -> None:
        mesh, gathering = structure.mesh, programme.places.gathering
        velocities = gathering.T @ solution.velocities[: gathering.shape[0]]
        velocities = velocities[: structure.side_rows].reshape(-1, 3, 2)
        on_sides = np.hypot(*velocities.mean(axis=1).T)
        speeds = on_sides.reshape(-1, 3).mean(axis=1)
        # By the square, so that the rounding in the large, still triangles counts for nothing.
        weights = mesh.areas * speeds**2
        self.usual_speed = float(np.average(speeds, weights=weights)) if weights.any() else 1.0
        self.velocities, self.speeds = velocities / self.usual_speed, speeds / self.usual_speed
        # Ground that moves is enclosed by ground that shears. A speck may drift by rounding alone.
        work = _work_of_shear(programme, solution)
        shearing = np.where(work >= _IDLE * work.sum(), self.speeds, 0.0)
        x, y = mesh.centres[shearing >= min(MOVING, shearing.max())].T
        self.box = Box(float(x.min()), float(x.max()), float(y.min()))
        section = structure.domain.section

        def moves(face: Face) -> bool:
            """Soil that squeezes out under a facing's foot counts, though the facing may stay."""
            sides = structure.on_face(face)
            speed = np.average(on_sides[sides], weights=mesh.lengths[sides]) / self.usual_speed
            is_undermined = (
                self.box.left < face.foot[0] < self.box.right and self.box.bottom < face.foot[1]
            )
            return bool(
                speed > MOVING or (is_undermined and face in structure.domain.terrain.facings)
            )

        self.moved = list(filter(moves, section.faces))
        self.top = float(y.max())
        chief = programme.places.points[np.argsort(-solution.shearing, kind="stable")[:100]]
        self.middles: list[Point] = list(map(tuple, chief.tolist()))
