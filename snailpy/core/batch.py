"""Many variations of one section in one call.

`table` has a row for each variation, and `wiring` a row (slot, column) for each input it sets.
`slots` is the inputs record seen as plain floats.
"""

from snailpy.core.grid import fill_grid, search_nodes
from snailpy.core.jit import entry, inline
from snailpy.core.nails import place_nails
from snailpy.core.records import INPUTS, Array, Record
from snailpy.core.site import build_site
from snailpy.core.wedges import holds
from snailpy.limits import NODES

# Inputs from this slot on leave the site and the trial wedges as they are.
FIRST_NAIL_SLOT = int(INPUTS.fields["PD"][1]) // 8  # type: ignore[index]


@inline
def load_row(slots: Array, wiring: Array, row: Array) -> bool:
    """Set the inputs; True if that changes the ground, its loads or the search."""
    changed = False
    for k in range(len(wiring)):
        slot, value = wiring[k, 0], row[wiring[k, 1]]
        changed |= slot < FIRST_NAIL_SLOT and slots[slot] != value
        slots[slot] = value
    return changed


@entry
def solve_rows(
    inputs: Record,
    site: Record,
    nails: Array,
    zones: Array,
    room: Array,
    worst: Array,
    m: Array,
    slots: Array,
    wiring: Array,
    table: Array,
    answers: Array,
) -> None:
    """Write each row's greatest m and its node; node 0 if no surface stays in the ground."""
    count = 0
    for row in range(len(table)):
        if load_row(slots, wiring, table[row]) or row == 0:
            build_site(inputs, site)
            count = fill_grid(inputs, site, zones, room)
        place_nails(inputs, site, nails)
        search_nodes(inputs, site, nails, zones, room[:count], worst, m)
        critical = 0
        for node in range(1, NODES + 1):
            if worst[node] >= 0 and (critical == 0 or m[node] > m[critical]):
                critical = node
        answers[row, 0], answers[row, 1] = m[critical], critical


@entry
def screen_rows(
    inputs: Record,
    site: Record,
    nails: Array,
    zones: Array,
    trials: Array,
    order: Array,
    m: float,
    slots: Array,
    wiring: Array,
    table: Array,
    passes: Array,
) -> None:
    """Whether each row's nails hold every trial at this m. Rows may change only the nails."""
    for row in range(len(table)):
        load_row(slots, wiring, table[row])
        place_nails(inputs, site, nails)
        passes[row] = True
        for k in range(len(order)):
            failing = order[k]
            if not holds(inputs, site, nails, zones, trials[failing], m):
                # What stops one layout tends to stop the next, so it is tried first.
                for later in range(k, 0, -1):
                    order[later] = order[later - 1]
                order[0], passes[row] = failing, False
                break
