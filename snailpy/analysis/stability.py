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
        return proved
    fallback = f"{_asked(cases[0])}, but no circle gives an F: the verdict rests on limit analysis"
    return replace(proved, warnings=(fallback, *proved.warnings))


def _prescribed(section: CrossSection, settings: Settings) -> Iterator[tuple[str, Slip]]:
    if section.method == "wedge":
        yield "Wedge, grid", plain_analysis(section).critical
        yield "Wedge, refined", refine_one_sign(section).slip
    elif section.method == "circles":
        yield from least_circles(section, settings).items()


def _asked(section: CrossSection) -> str:
    return f"{section.wording.name('method')} = {section.method}"
