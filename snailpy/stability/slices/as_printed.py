"""Make a searched surface one that a user can type back in, and get its F."""

from dataclasses import replace

from snailpy.errors import InputError
from snailpy.model.cross_section import CrossSection
from snailpy.model.geometry import Point
from snailpy.stability.slices.given_surface import solve_given
from snailpy.stability.slices.results import Circle, SliceResult, typed_surface
from snailpy.stability.slices.slicer import Settings
from snailpy.units import LENGTH

_SAME = 0.002  # a share of F


def as_printed(
    section: CrossSection, method: int, settings: Settings, found: SliceResult
) -> SliceResult | None:
    """The result for its rounded surface; None if that has none.

    A search likes to put a corner exactly where a nail crosses, and F then hangs on the last digit.
    """
    for _ in range(3):
        again = _typed_back(section, method, settings, found)
        if again is None or abs(again.fs - found.fs) <= _SAME * found.fs:
            return again and found
        found = replace(again, tally=found.tally)
    return None


def _typed_back(
    section: CrossSection, method: int, settings: Settings, found: SliceResult
) -> SliceResult | None:
    numbers = [float(text) * LENGTH.size(section.units) for text in typed_surface(found, section)]
    surface: Circle | list[Point] = list(zip(numbers[::2], numbers[1::2], strict=False))
    if found.circle:
        surface = Circle(*numbers)
    try:
        again = solve_given(section, method, settings, surface)
    except InputError:
        return None
    return None if isinstance(again, str) else again
