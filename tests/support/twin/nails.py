"""What a nail can carry, by summing its bond in small steps."""

import math

import numpy as np

from tests.support.twin.ground import HAIR


def capacity(ground, row, distance):
    """The force and what controls it, where a surface crosses this far from the head."""

    def bond(start, end):
        start = max(start, row.unbonded_length)
        if start >= end - HAIR:
            return 0.0
        # Only the lift of artesian water puts a kink within a stretch.
        parts = 400 if any(layer.water for layer in ground.layers) else 1
        x, y, lengths = ground.samples(row.point_at(start), row.point_at(end), parts)
        at = ground.stresses(x, y, HAIR)
        stress = at.bond
        if ground.drawing.bond_rule == "crossing":
            just_before = np.transpose([row.point_at(distance - 1e-7)])
            stress = ground.stresses(*just_before, HAIR).bond
        return math.pi * row.hole_diameter * row.bond_factor * (stress * lengths)[~at.in_air].sum()

    return min(
        (row.punching + bond(0, distance), "punching"),
        (bond(distance, row.length), "pullout"),
        (row.bar_capacity, "yield"),
    )


def pull(drawing, row, force):
    """The nail's force on the sliding mass, for each metre of wall."""
    dip = math.radians(row.inclination)
    down = 0 if drawing.nail_values == "tieback" else math.sin(dip)
    return force / row.horizontal_spacing * np.array([math.cos(dip), -down])
