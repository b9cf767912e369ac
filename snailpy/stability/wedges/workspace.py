"""One thread's room for the wedge method on one section."""

from snailpy.core.nails.records import Crossing
from snailpy.core.records import RecordTable, array, room_for, table
from snailpy.core.wedges.equilibrium import cross_nails
from snailpy.core.wedges.grid import search_section
from snailpy.core.wedges.passive import solve_passive
from snailpy.core.wedges.records import (
    SURFACES_PER_NODE,
    PassiveZone,
    Trial,
    Wedge,
    WedgeTables,
    Worst,
)
from snailpy.ground.tabulation import Tabulation
from snailpy.limits import NODES
from snailpy.model.cross_section import CrossSection
from snailpy.model.geometry import Point
from snailpy.stability.from_the_core import slip_of
from snailpy.stability.slips import Slip


class Workspace(Tabulation):
    """A section's tabulated ground, with room for every trial wedge."""

    def __init__(self, section: CrossSection) -> None:
        super().__init__(section)
        tiers, depths = len(section.tiers), section.search.depth_steps
        self.search = WedgeTables(
            grid=self.inputs.grid,
            zones=table(PassiveZone, depths + 2),  # the toe, each depth, and a spare
            trials=room_for(Trial, NODES * SURFACES_PER_NODE * (tiers + depths)),
            worst=table(Worst, NODES * tiers),
        )
        self.trial_count = 0

    @classmethod
    def searched(cls, section: CrossSection) -> "Workspace":
        """A workspace whose grid has been weighed and solved."""
        space = cls(section)
        space.search_all()
        return space

    def search_all(self) -> None:
        self.with_room(self._search)

    def _search(self) -> bool:
        self.trial_count = search_section(self.inputs.outline, self.ground, self.nails, self.search)
        return self.trial_count >= 0

    @property
    def trials(self) -> RecordTable[Trial]:
        """Those that stay in the ground."""
        return self.search.trials[: self.trial_count]

    def worst_by_node(self) -> list[tuple[int, float]]:
        """Each node's worst trial (-1 if it has none), and that one's m."""
        pairs: list[tuple[int, float]] = array(self.search.worst).tolist()
        return pairs

    def passive_wedge(self, trial: Trial, m: float) -> Wedge:
        """The one of least resistance, for a trial below the toe."""
        zone = self.search.zones[trial.zone]
        solve_passive(self.ground.site, zone, m if m < float("inf") else 1.0)
        return zone.exits[zone.weakest]

    def crossings(self, trial: Trial) -> RecordTable[Crossing]:
        """Where this trial's surface crosses each nail."""
        crossings = room_for(Crossing, len(self.section.nails))
        cross_nails(self.nails, trial, crossings)
        return crossings

    def slip(self, trial: Trial, m: float) -> Slip:
        """The surface and nail forces of a solved trial."""
        points = list(base_of(trial.lower))
        if trial.bilinear:
            points.append(base_of(trial.upper)[1])
        if trial.zone:
            points.insert(0, base_of(self.passive_wedge(trial, m))[0])
        return slip_of(self.section, points, self.crossings(trial), m)


def base_of(wedge: Wedge) -> tuple[Point, Point]:
    return (float(wedge.x0), float(wedge.y0)), (float(wedge.x1), float(wedge.y1))
