"""The governing factor of safety. Every verdict on overall stability comes from here."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from snailpy.analysis.mechanisms.limit_analysis import limit_analysis
from snailpy.analysis.slices.slicer import Settings
from snailpy.analysis.slices.surface_search import least_circles
from snailpy.analysis.wedges.refinement import refine_one_sign
from snailpy.analysis.wedges.search import plain_analysis
from snailpy.model.cross_section import CrossSection
from snailpy.model.mechanisms import Stability
from snailpy.model.results import Slip

# Shares of the governing F. Under the first a circle takes over; under the second it warns.
_CLEARLY_LOWER, MUCH_LOWER = 0.98, 0.92


def governing(section: CrossSection, settings: Settings) -> Stability:
    """For both signs of the earthquake's vertical part, with the mechanisms whatever decides."""
    decided = deciding(section.both_signs(), settings)
    if decided.mechanisms or decided.slip is None:
        return decided
    proved = limit_analysis(section.both_signs(), settings.crack)
    warnings = proved.warnings
    if proved.mechanism and proved.fs < decided.fs:
        lower = (
            f"the verdict rests on F = {decided.fs:.3f} because {_asked(section)}, but limit "
            f"analysis finds a LOWER F = {proved.fs:.3f}. {proved.mechanism.description[:-1]}"
        )
        warnings = (lower, *warnings)
    return replace(decided, mechanisms=proved.mechanisms, warnings=warnings)


def deciding(cases: Sequence[CrossSection], settings: Settings) -> Stability:
    """The least F proved by a mechanism, or else that of the method which is prescribed."""
    if results := [result for case in cases for result in _prescribed(case, settings)]:
        name, slip = min(results, key=lambda result: result[1].fs)
        return Stability(method=name, slip=slip, mechanisms=())
    proved = limit_analysis(cases, settings.crack)
    if cases[0].method == "all":
        return _with_circles(proved, cases, settings) if len(cases[0].layers) > 1 else proved
    fallback = f"{_asked(cases[0])}, but no circle gives an F: the verdict rests on limit analysis"
    return replace(proved, warnings=(fallback, *proved.warnings))


def _with_circles(
    proved: Stability, cases: Sequence[CrossSection], settings: Settings
) -> Stability:
    """A circle can follow a thin, curved seam that the search for mechanisms does not.

    Spencer's then decides, if it is admissible. Bishop's balances too little to do more than warn.
    """
    # The facing holds the face, and the methods of slices would count no nail across a crack.
    plain = Settings(face_exits=False)
    circles = [each for case in cases for each in least_circles(case, plain).items()]
    for name, circle in sorted(circles, key=lambda each: -each[1].fs):
        if (
            circle.theta is not None
            and circle.admissible
            and circle.fs < _CLEARLY_LOWER * proved.fs
        ):
            proved = replace(proved, method=name, slip=circle)
    name, lowest = min(circles, key=lambda each: each[1].fs, default=("", None))
    if lowest and lowest.fs < MUCH_LOWER * proved.fs:
        said = (
            f"{name.replace(', ', ' on a ')} gives F = {lowest.fs:.3f}, well under the governing "
            "F. It proves nothing, but a curved weak seam can make the governing F too high: "
            "look at that circle in `check`"
        )
        return replace(proved, warnings=(said, *proved.warnings), warns_of_a_circle=True)
    return proved


def _prescribed(section: CrossSection, settings: Settings) -> Iterator[tuple[str, Slip]]:
    if section.method == "wedge":
        yield "Wedge, grid", plain_analysis(section).critical
        yield "Wedge, refined", refine_one_sign(section).slip
    elif section.method == "circles":
        yield from least_circles(section, settings).items()


def _asked(section: CrossSection) -> str:
    return f"{section.wording.name('method')} = {section.method}"
