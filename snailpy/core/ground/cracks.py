"""The water in a tension crack."""

from snailpy.core.ground.integrals import pore_water_moment, still_water, sum_vertical
from snailpy.core.ground.lookup import at, strip_at
from snailpy.core.ground.records import Ground
from snailpy.core.jit import kernel


@kernel
def crack_water(ground: Ground, full: bool, x: float, foot: float) -> tuple[float, float]:
    """The thrust in a crack, in kN/m, and its height, in m.

    It is the pore water's or, if that is more, the thrust of a crack full to the ground.
    """
    strip = ground.strips[strip_at(ground, x)]
    top = at(strip.surface, x)
    thrust = sum_vertical(ground, x, foot).water
    height = foot + (pore_water_moment(ground, x, foot) / thrust if thrust > 0.0 else 0.0)
    if full:
        filled, at_height = still_water(ground.site, max(at(strip.water, x), top), foot, top)
        if filled > thrust:
            return filled, at_height
    return thrust, height
