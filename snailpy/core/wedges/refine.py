"""The wedge method off its grid.

A free surface is four numbers: how far behind the toe it ends (m), its break point's share of the
way across, the share of that by which it has risen (1 for a plane), and its depth below the toe
(m).
"""

from snailpy.core.ground.lookup import ground_level
from snailpy.core.ground.records import Ground
from snailpy.core.jit import entry
from snailpy.core.local_search import LocalSearch, accept_if_better, propose
from snailpy.core.nails.records import NailTables
from snailpy.core.records import Floats, RecordTable
from snailpy.core.wedges.equilibrium import mobilisation
from snailpy.core.wedges.passive import build_passive
from snailpy.core.wedges.records import PassiveZone, TierRecord, Trial
from snailpy.core.wedges.weigh import weigh_trial

# SNAIL passes on only the part of a force that lies along the upper base. So it loses much of a
# tieback's force. On a steep base it loses the nails' too, while the water between the wedges still
# pushes the lower one out in full: a sliver behind a drained face would then have no F at all.
_STEEP = 0.5  # the cosine of 60 degrees


@entry
def weigh_freely(
    ground: Ground,
    toe: TierRecord,
    zones: RecordTable[PassiveZone],
    trial: Trial,
    shape: RecordTable[float],
) -> bool:
    """Weigh a free surface. One below the toe builds its passive wedges in the last zone."""
    run, across, risen, depth = shape[0], shape[1], shape[2], shape[3]
    xe, y0 = toe.x + run, toe.y - depth
    ye = ground_level(ground, xe)
    trial.zone = len(zones) - 1 if depth > 0.0 else 0
    if depth > 0.0:
        if zones[trial.zone].depth != depth:
            build_passive(ground, zones[trial.zone], toe, depth)
        if zones[trial.zone].exit_count == 0:
            return False
    plane = risen >= 1.0
    xb = xe if plane else toe.x + across * run
    yb = ye if plane else y0 + across * risen * (ye - y0)
    in_ground = weigh_trial(ground, trial, toe.x, y0, xb, yb, xe, ye)
    pushed_out = trial.boundary_water > 0.0 and trial.upper.cos < _STEEP
    trial.pulls_at_heads = ground.site.tied_back or pushed_out
    return in_ground


@entry
def improve_wedge(
    ground: Ground,
    nails: NailTables,
    toe: TierRecord,
    zones: RecordTable[PassiveZone],
    trial: Trial,
    search: LocalSearch,
) -> None:
    """Raise the local search's score, which is m = 1/F."""
    while propose(search):
        m = 0.0
        if weigh_freely(ground, toe, zones, trial, search.trial):
            m = mobilisation(ground.site, nails, zones[trial.zone], trial, search.score)
        accept_if_better(search, m)


@entry
def worst_wedge(
    ground: Ground,
    nails: NailTables,
    toe: TierRecord,
    zones: RecordTable[PassiveZone],
    trial: Trial,
    shapes: Floats,
) -> tuple[float, int]:
    """The greatest m among these free surfaces, and which row has it."""
    worst, which = 0.0, 0
    for k in range(len(shapes)):
        if weigh_freely(ground, toe, zones, trial, shapes[k]):
            m = mobilisation(ground.site, nails, zones[trial.zone], trial, worst)
            if m > worst:
                worst, which = m, k
    return worst, which
