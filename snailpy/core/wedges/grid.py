"""SNAIL's grid of trial surfaces, and the search over it.

Node k of a tier is the ground point at start + k (end − start)/10 behind its toe. From the toe to
each node run the plane, and the surfaces that break i tenths across and j tenths up, for
0 ≤ j < i ≤ 9. Weighing the wedges and solving them are separate steps, so that a change of nails
alone repeats only the second.
"""

import math

from snailpy.core.ground.lookup import ground_level
from snailpy.core.ground.records import Ground, Outline, Site
from snailpy.core.ground.tabulate import tabulate
from snailpy.core.jit import driver, entry, inline, kernel
from snailpy.core.nails.bond import place_nails
from snailpy.core.nails.records import NailTables
from snailpy.core.wedges.equilibrium import mobilisation
from snailpy.core.wedges.passive import build_passive
from snailpy.core.wedges.records import DIVISIONS, WedgeTables
from snailpy.core.wedges.weigh import weigh_trial
from snailpy.limits import NODES


@inline
def fill_zones(ground: Ground, search: WedgeTables) -> None:
    """Weigh the passive wedges at each depth below the lowest toe."""
    grid = search.grid
    for zone in range(1, grid.depth_steps + 1 if grid.depth > 0.0 else 0):
        depth = grid.depth * zone / grid.depth_steps
        build_passive(ground, search.zones[zone], grid.tiers[0], depth)


@kernel
def fill_grid(ground: Ground, search: WedgeTables) -> int:
    """Weigh every trial surface, after `fill_zones`; return how many stay in the ground."""
    grid, zones, count = search.grid, search.zones, 0
    depths = grid.depth_steps if grid.depth > 0.0 else 0
    for number in range(grid.tier_count):
        tier = grid.tiers[number]
        for node in range(grid.first_node, grid.last_node + 1):
            run = tier.start + node * (tier.end - tier.start) / NODES
            xe = tier.x + run
            ye = ground_level(ground, xe)
            for zone in range(depths + 1 if number == 0 else 1):
                if zone > 0 and zones[zone].exit_count == 0:
                    continue
                y0 = tier.y - zones[zone].depth
                for across in range(DIVISIONS, 0, -1):
                    plane = across == DIVISIONS
                    for up in range(DIVISIONS if plane else 0, DIVISIONS + 1 if plane else across):
                        if grid.only_across and (across != grid.only_across or up != grid.only_up):
                            continue
                        xb = xe if plane else tier.x + across * run / DIVISIONS
                        yb = ye if plane else y0 + up * (ye - y0) / DIVISIONS
                        trial = search.trials[count]
                        trial.tier, trial.node = number, number * NODES + node - 1
                        trial.across, trial.up, trial.zone = across, up, zone
                        if weigh_trial(ground, trial, tier.x, y0, xb, yb, xe, ye):
                            count += 1
    return count


@entry
def search_nodes(site: Site, nails: NailTables, search: WedgeTables, count: int) -> None:
    """Find each node's worst among the first `count` trials."""
    for node in range(len(search.worst)):
        search.worst[node].trial, search.worst[node].m = -1, 0.0
    for k in range(count):
        trial = search.trials[k]
        worst = search.worst[trial.node]
        if worst.trial < 0:
            worst.trial = k
        if worst.m < math.inf:
            m = mobilisation(site, nails, search.zones[trial.zone], trial, worst.m)
            if m > worst.m:
                worst.trial, worst.m = k, m


@driver
def search_section(outline: Outline, ground: Ground, nails: NailTables, search: WedgeTables) -> int:
    """Every step in one call, since each call from Python costs as much as fifty surfaces.

    Returns how many trials stay in the ground, or -1 if the ground or the nails need more room.
    """
    if not (tabulate(outline, ground) and place_nails(ground, nails)):
        return -1
    fill_zones(ground, search)
    count = fill_grid(ground, search)
    search_nodes(ground.site, nails, search, count)
    return count
