"""A row of nails in a mesh: its force along the bar, and the limits on that.

The force T is a cubic along each side, in Bernstein form, so it has three new coefficients a side.
Each rise from one to the next is a point force of bond on the soil, along the nail.

    |rise| ≤ bond × length / 3        0 ≤ T ≤ bar        T(head) ≤ head        T(tip) = 0

Forces are for a unit width of wall. Where there is no bond, T is constant.
"""

from typing import Any, NamedTuple

import numpy as np

from snailpy.core.records import Floats, Integers, array
from snailpy.stability.bounds.ledger import Ledger


class Bar(NamedTuple):
    """One row of nails in the mesh: its bonded stretches, and the unknown forces along them."""

    forces: Integers  # which unknowns, from the head
    distances: Floats  # m from the head, of each
    stretches: Floats  # m from the head: the two ends of each side that has bond
    limits: slice  # which of the ledger's capacities


def put_bar(ledger: Ledger, number: int, line: int) -> Bar:
    """The section's row of this number, which lies along this line of the mesh."""
    section, laid = ledger.domain.section, ledger.domain.laid.nails
    nail, row = section.nails[number], array(laid.rows)[number]
    spans = array(laid.spans)[row["first_span"] : row["last_span"] + 1]
    pairs = ledger.whole.pieces_of(line)
    stretches = np.linalg.norm(ledger.whole.nodes[pairs] - nail.head, axis=2)
    spans = spans[np.minimum(np.searchsorted(spans["end"], stretches.mean(axis=1)), len(spans) - 1)]
    is_bonded = (spans["rate"] > 0) | (spans["rate_gain"] > 0)
    pairs, stretches, spans = pairs[is_bonded], stretches[is_bonded], spans[is_bonded, None]
    start, length = stretches[:, :1], np.diff(stretches)
    distances = start + np.arange(4) / 3 * length
    into = start + ledger.sampled * length - spans["start"]
    rate = np.maximum(spans["rate"] + spans["rate_gain"] * into, 0.0)
    ceilings = np.full(rate.shape, row["bar_capacity"])
    if row["crossing_rule"]:
        rate = np.full(rate.shape, rate.max(initial=0.0))
        ceilings = np.minimum(ceilings, _by_the_crossing_rule(row, spans, distances))
    forces, first = ledger.new_forces(rate.size), len(ledger.capacities)
    if len(forces):
        _put_pulls(ledger, number, pairs, forces)
        _put_limits(ledger, row, forces, (rate * length / 3).ravel(), ceilings.ravel())
    return Bar(forces, distances[:, :3].ravel(), stretches, slice(first, len(ledger.capacities)))


def _by_the_crossing_rule(row: Any, spans: Any, distances: Floats) -> Floats:
    """SNAIL's rule limits the force at each place by the bond of the soil there, in kN.

    It says nothing of where that force is shed, so the nail's best bond may shed it anywhere.
    """
    in_front = spans["before"] + spans["rate"] * (distances - spans["start"])
    most = np.minimum(row["head_capacity"] + in_front, np.maximum(spans["total"] - in_front, 0.0))
    most[1:, 0] = np.minimum(most[1:, 0], most[:-1, 3])
    return np.asarray(most[:, :3])


def _put_pulls(ledger: Ledger, number: int, pairs: Integers, forces: Integers) -> None:
    """On the soil, and on the facing. A tieback's pull is level: its pile takes the rest."""
    section, row = ledger.domain.section, ledger.domain.laid.nails.rows[number]
    nail, pull = section.nails[number], np.array([row.pull_x, row.pull_y]) * row.horizontal_spacing
    sides, backward = ledger.sides_along(pairs)
    rows = ledger.rows(sides)
    rows = np.where(backward[:, None, None], rows[:, ::-1], rows).reshape(-1, 2)
    ledger.enter(rows, forces[:, None], -pull)
    ledger.enter(rows[:-1], forces[1:, None], pull)
    facing = [panel.face for panel in ledger.panels].index(section.faces[nail.face])
    on_facing, values = ledger.on_panel(facing, np.array(nail.head), pull)
    ledger.enter(on_facing, forces[0], values)


def _put_limits(ledger: Ledger, row: Any, forces: Integers, bond: Floats, ceilings: Floats) -> None:
    """`bond` is the most by which each force may differ from the next, in kN."""
    following, none = np.append(forces[1:], -1), np.full(len(forces), -1)
    in_front = np.cumsum(bond) - bond
    # The bar needs no limit of its own where the head and the bond allow less.
    binds = ceilings < np.minimum(row["head_capacity"] + in_front, bond.sum() - in_front)
    for more, less, capacities in (
        (forces[:1], none[:1], np.array([row["head_capacity"]])),
        (forces, following, bond),
        (following[:-1], forces[:-1], bond[:-1]),
        (forces[binds], none[binds], ceilings[binds]),
    ):
        ledger.capacities += zip(more, less, capacities / row["horizontal_spacing"], strict=True)
