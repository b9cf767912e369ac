"""SNAIL's grid of trial surfaces, and the search over it.

Weighing the wedges and solving them are separate steps, so that a change of nails alone
repeats only the second.
"""

import math

from snailpy.core.integrals import ground_level
from snailpy.core.jit import entry
from snailpy.core.nails import place_nails
from snailpy.core.passive import build_passive
from snailpy.core.records import Array, Record
from snailpy.core.site import build_site
from snailpy.core.wedges import mobilisation, shape_trial
from snailpy.limits import NODES

DIVISIONS = 10
SURFACES_PER_NODE = DIVISIONS * (DIVISIONS - 1) // 2 + 1


@entry
def fill_grid(inputs: Record, site: Record, zones: Array, trials: Array) -> int:
    """Weigh every trial surface, node by node; return how many stay in the ground."""
    depths = int(inputs.NTS) if inputs.SD > 0.0 else 0
    for depth in range(1, depths + 1):
        build_passive(site, zones[depth], inputs.SD * depth / depths)
    count = 0
    for node in range(int(inputs.LA), int(inputs.LB) + 1):
        xe = inputs.LS + node * (inputs.LN - inputs.LS) / NODES
        ye = ground_level(site, xe)
        for depth in range(depths + 1):
            if depth > 0 and zones[depth].exit_count == 0:
                continue
            y0 = -zones[depth].depth if depth > 0 else 0.0
            for across in range(DIVISIONS, 0, -1):
                plane = across == DIVISIONS
                for up in range(across if plane else 0, across + plane):
                    if inputs.II > 0.0 and (across != inputs.II or up != inputs.JJ):
                        continue
                    xb = xe if plane else across * xe / DIVISIONS
                    yb = ye if plane else y0 + up * (ye - y0) / DIVISIONS
                    trial = trials[count]
                    trial.node, trial.across, trial.up, trial.depth = node, across, up, depth
                    count += shape_trial(site, trial, y0, xb, yb, xe, ye)
    return count


@entry
def search_nodes(
    inputs: Record, site: Record, nails: Array, zones: Array, trials: Array, worst: Array, m: Array
) -> None:
    """For each node, the index of its worst trial (-1 if it has none) and that trial's 1/F."""
    for node in range(NODES + 1):
        worst[node], m[node] = -1, 0.0
    for k in range(len(trials)):
        node = trials[k].node
        if worst[node] < 0:
            worst[node] = k
        if m[node] < math.inf:
            found = mobilisation(inputs, site, nails, zones, trials[k], m[node])
            if found > m[node]:
                worst[node], m[node] = k, found


@entry
def search_section(
    inputs: Record, site: Record, nails: Array, zones: Array, room: Array, worst: Array, m: Array
) -> int:
    """Every step in one call, since handing over a record costs as much as a hundred surfaces."""
    build_site(inputs, site)
    place_nails(inputs, site, nails)
    count = fill_grid(inputs, site, zones, room)
    search_nodes(inputs, site, nails, zones, room[:count], worst, m)
    return count
