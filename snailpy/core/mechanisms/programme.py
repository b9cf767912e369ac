"""The columns of the linear programme of discontinuity layout optimisation (Smith & Gilbert 2007).

Each line has unknowns that cannot be negative: sliding forward, sliding backward and, for a crack,
opening. For a unit of sliding the velocity jumps across the line by

    J = ± t + m tan φ n

and the work resisted, less the work done, is

    m C + nails − U (J · n) − (Fx, Fy) · J        kN/m

with C its cohesion, U its uplift and (Fx, Fy) the loads on the column above it. The jumps sum to
zero around every node in the ground. One more equation fixes the size of the mechanism, and each
unknown is scaled by its line's `scale` so that this equation is: the unknowns sum to 1.
"""

import math

from snailpy.core.jit import entry, inline
from snailpy.core.mechanisms.records import FREE, LineNetwork, Setting, SlipLineRecord
from snailpy.core.records import Floats, Integers

# Column number 3 k + mode is this mode of line k.
FORWARD, BACKWARD, OPENING, MODES = 0, 1, 2, 3


@inline
def _is_allowed(layout: LineNetwork, line: SlipLineRecord, mode: int) -> bool:
    if mode == OPENING:
        return line.is_crack
    toward = layout.nodes[line.end if mode == FORWARD else line.start]
    return line.cos == 0.0 or not toward.entry_only


@inline
def _column(
    setting: Setting, layout: LineNetwork, line: SlipLineRecord, mode: int, m: float
) -> tuple[float, float, float]:
    """The net work resisted, and the two parts of J, for a unit of the scaled unknown."""
    slide, opening = 1.0 if mode == FORWARD else -1.0, m * line.tan_phi
    if mode == OPENING:
        slide, opening = 0.0, 1.0
    jx, jy = slide * line.cos - opening * line.sin, slide * line.sin + opening * line.cos
    nails = 0.0
    for k in range(line.first_pull, line.first_pull + line.pull_count):
        nails += max(slide * layout.pulls[k].along + opening * layout.pulls[k].across, 0.0)
    resisted = m * line.cohesion + (m * nails if setting.ultimate else nails)
    done = line.uplift * opening + line.fx * jx + line.fy * jy
    return (resisted - done) / line.scale, jx / line.scale, jy / line.scale


@entry
def fill_columns(
    setting: Setting, layout: LineNetwork, m: float, columns: Integers, found: Floats
) -> None:
    """Write a row (net work, Jx, Jy) for each of these columns."""
    for k in range(len(columns)):
        line, mode = layout.lines[columns[k] // MODES], columns[k] % MODES
        found[k, 0], found[k, 1], found[k, 2] = _column(setting, layout, line, mode, m)


@entry
def price_columns(
    setting: Setting, layout: LineNetwork, m: float, forces: Floats, prices: Floats
) -> None:
    """Write every column's net work, less the work of the dual solution's forces at its nodes.

    A column whose price is under the present optimum would lower it. One not allowed is infinite.
    """
    for k in range(len(layout.lines)):
        line, fx, fy = layout.lines[k], 0.0, 0.0
        first, second = layout.nodes[line.start].equation, layout.nodes[line.end].equation
        if first != FREE:
            fx, fy = forces[first], forces[first + 1]
        if second != FREE:
            fx, fy = fx - forces[second], fy - forces[second + 1]
        for mode in range(MODES):
            price = math.inf
            if _is_allowed(layout, line, mode):
                net, jx, jy = _column(setting, layout, line, mode, m)
                price = net - fx * jx - fy * jy
            prices[MODES * k + mode] = price
