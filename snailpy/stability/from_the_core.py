"""From the core's numbers to a slip surface with its nail forces."""

import math
from collections.abc import Sequence

from snailpy.core.nails.records import Crossing
from snailpy.core.records import RecordTable, array
from snailpy.model.cross_section import CrossSection
from snailpy.model.geometry import Point
from snailpy.stability.slips import CONTROLS, NailForce, Slip


def factor_of(m: float) -> float:
    """F from the mobilisation m = 1/F."""
    return 1 / float(m) if m > 0 else math.inf


def nail_forces(
    section: CrossSection, crossings: RecordTable[Crossing], m: float
) -> tuple[NailForce, ...]:
    """The force in each nail where a slip crosses it, at the mobilisation m = 1 / F."""
    # At F = 0 there is no equilibrium to share out, so the nails are shown at capacity.
    share = m if section.nail_values == "ultimate" and m < math.inf else 1.0
    return tuple(
        NailForce(
            level=nail.level,
            force=share * capacity,
            stress=share * capacity / nail.bar_area,
            capacity=capacity,
            control=CONTROLS[control],
            crossing=distance if distance >= 0 else None,
        )
        for nail, (distance, capacity, control, _) in zip(
            section.nails, array(crossings).tolist(), strict=True
        )
    )


def slip_of(
    section: CrossSection, points: Sequence[Point], crossings: RecordTable[Crossing], m: float
) -> Slip:
    """The slip through these points, which are from the toe, at the mobilisation m = 1 / F."""
    return Slip(
        fs=factor_of(m),
        surface=tuple(map(section.frame.to_survey, points)),
        from_toe=tuple(points),
        nails=nail_forces(section, crossings, m),
    )
