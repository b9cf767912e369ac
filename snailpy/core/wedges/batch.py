"""The wedge search on many variations of one section."""

from snailpy.core.ground.records import Ground, Outline
from snailpy.core.ground.tabulate import tabulate
from snailpy.core.jit import driver, entry
from snailpy.core.nails.bond import place_nails
from snailpy.core.nails.records import NailTables
from snailpy.core.records import Floats, Integers, RecordTable
from snailpy.core.variations import Variations, load_variation
from snailpy.core.wedges.equilibrium import holds
from snailpy.core.wedges.grid import fill_grid, fill_zones, search_nodes
from snailpy.core.wedges.records import PassiveZone, Trial, WedgeTables


@driver
def solve_variations(
    outline: Outline,
    ground: Ground,
    nails: NailTables,
    search: WedgeTables,
    variations: Variations,
    m: Floats,
    nodes: Integers,
) -> bool:
    """Write each variation's greatest m and its node, from 1; 0 if no surface is in the ground.

    False if the ground or the nails need more room.
    """
    count = 0
    for row in range(len(variations.values)):
        if load_variation(variations, row) or row == 0:
            if not tabulate(outline, ground):
                return False
            fill_zones(ground, search)
            count = fill_grid(ground, search)
        if not place_nails(ground, nails):
            return False
        search_nodes(ground.site, nails, search, count)
        m[row], nodes[row] = 0.0, 0
        for node in range(len(search.worst)):
            worst = search.worst[node]
            if worst.trial >= 0 and (nodes[row] == 0 or worst.m > m[row]):
                m[row], nodes[row] = worst.m, node + 1
    return True


@entry
def screen_variations(
    ground: Ground,
    nails: NailTables,
    zones: RecordTable[PassiveZone],
    trials: RecordTable[Trial],
    order: Integers,
    m: float,
    variations: Variations,
    passes: RecordTable[bool],
) -> bool:
    """Write whether each variation, of the nails alone, holds every trial at this m.

    False if the nails need more room.
    """
    for row in range(len(variations.values)):
        load_variation(variations, row)
        if not place_nails(ground, nails):
            return False
        passes[row] = True
        for k in range(len(order)):
            tried = order[k]
            if not holds(ground.site, nails, zones[trials[tried].zone], trials[tried], m):
                # What stops one layout tends to stop the next, so it is tried first.
                for later in range(k, 0, -1):
                    order[later] = order[later - 1]
                order[0], passes[row] = tried, False
                break
    return True
