"""The wedge method off its grid."""

from snailpy.core.climber import judge, propose
from snailpy.core.integrals import ground_level
from snailpy.core.jit import entry
from snailpy.core.passive import build_passive
from snailpy.core.records import Array, Record
from snailpy.core.wedges import mobilisation, shape_trial


@entry
def shape_freely(site: Record, zones: Array, zone: int, trial: Record, shape: Array) -> bool:
    """Weigh the surface for `shape`: node x, break across, break up as a share of that, depth.

    A surface below the toe builds its passive wedges in `zones[zone]`.
    """
    xe, across, depth = shape[0], shape[1], shape[3]
    ye = ground_level(site, xe)
    trial.depth = zone if depth > 0.0 else 0
    if depth > 0.0:
        if zones[zone].depth != depth:
            build_passive(site, zones[zone], depth)
        if zones[zone].exit_count == 0:
            return False
    straight = shape[2] >= 1.0
    xb = xe if straight else across * xe
    yb = ye if straight else across * shape[2] * (ye + depth) - depth
    return shape_trial(site, trial, 0.0 - depth, xb, yb, xe, ye)


@entry
def climb_wedges(
    inputs: Record, site: Record, nails: Array, zones: Array, trial: Record, climber: Record
) -> None:
    """Raise the climber's score, which is m = 1/F. The last zone is scratch."""
    while propose(climber):
        m = 0.0
        if shape_freely(site, zones, len(zones) - 1, trial, climber.trial):
            m = mobilisation(inputs, site, nails, zones, trial, climber.score)
        judge(climber, m)


@entry
def worst_wedges(
    inputs: Record, site: Record, nails: Array, zones: Array, trial: Record, shapes: Array
) -> tuple[float, int]:
    """The greatest m among these shapes, and which has it."""
    worst, which = 0.0, 0
    for k in range(len(shapes)):
        if shape_freely(site, zones, len(zones) - 1, trial, shapes[k]):
            m = mobilisation(inputs, site, nails, zones, trial, worst)
            if m > worst:
                worst, which = m, k
    return worst, which
