"""All that acts on a mesh: its loads, nails, facings, stiff bases and cracks."""

import numpy as np
from scipy import sparse

from snailpy.core.records import Floats
from snailpy.stability.bounds import loading
from snailpy.stability.bounds.bars import put_bar
from snailpy.stability.bounds.domain import Domain
from snailpy.stability.bounds.first_mesh import Lines
from snailpy.stability.bounds.ledger import Ledger
from snailpy.stability.bounds.materials import Soils
from snailpy.stability.bounds.mesh import Mesh
from snailpy.stability.bounds.programme import ForceLimits, Strengths

# A panel's contact force leans up to 45° from its normal. So it carries no tension, and no shear
# where it does not press. The soil behind it limits the shear too.
_ROUGHNESS = 1.0


class Structure(Ledger):
    """`matrix` @ forces + `all_loads` gives the ledger's rows. `mesh` is cut along the cracks."""

    def __init__(self, domain: Domain, mesh: Mesh, lines: Lines, is_lower: bool) -> None:
        super().__init__(domain, mesh, is_lower)
        cracks = np.vstack([np.empty((0, 2), np.int64), *map(mesh.pieces_of, lines.cracks)])
        self.mesh = mesh.cut_along(cracks)
        loading.put_cracks(self, cracks)
        loading.put_standing_water(self)
        loading.put_wall_force(self)
        for number, load in enumerate(domain.loads):
            loading.put_strip(self, load, lines.buried.get(number))
        for number in range(len(self.panels)):
            self._put_contact(number)
        self.bars = [put_bar(self, number, line) for number, line in enumerate(lines.nails)]
        rows, columns, values = map(np.concatenate, zip(*self.entries, strict=True))
        self.matrix = sparse.csr_array((values, (rows, columns)), (self.row_count, len(self.free)))
        self.all_loads = np.sum(list(self.loads.values()), axis=0)
        self.is_free, self.limits = np.array(self.free, bool), self._limits()

    def strengths(self, soils: Soils, added_cohesion: Floats) -> Strengths:
        """The strength at each point, in the programme's units. `added_cohesion` is in kPa."""
        cohesion = np.maximum(soils.cohesion, self.domain.token_cohesion) + added_cohesion
        return Strengths(
            cohesion.ravel() / self.domain.stress,
            np.repeat(soils.tan_phi, cohesion.shape[1]),
            soils.pore_pressure.ravel() / self.domain.stress,
        )

    def _put_contact(self, number: int) -> None:
        """Two forces at each point, which lean either way. Neither can pull, unless it is stuck."""
        sides, _, is_stuck = self.panels[number]
        inward = -self.whole.normals[sides, None]
        sideways = inward[..., ::-1] * (-_ROUGHNESS, _ROUGHNESS)
        for direction in (inward + sideways, inward - sideways):
            unknowns = self.new_forces(3 * len(sides), is_stuck).reshape(-1, 3, 1)
            self.enter(self.rows(sides), unknowns, direction)
            rows, values = self.on_panel(number, self.along(sides, self.acting), -direction)
            self.enter(rows, unknowns, values)

    def _limits(self) -> ForceLimits:
        more, less, capacities = np.array(self.capacities).reshape(-1, 3).T
        # The unknown numbered -1 picks the last row of this, which is empty.
        picks = sparse.eye_array(len(self.free) + 1, len(self.free), format="csr")
        by_f = np.full(len(capacities), self.domain.section.nail_values == "ultimate")
        return ForceLimits(
            picks[more.astype(int)] - picks[less.astype(int)], capacities / self.unit, by_f
        )
