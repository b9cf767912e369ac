"""The governing F, with the wedge method and Spencer's and Bishop's beside it."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import lru_cache

from snailpy.calculation.checks import in_doubt
from snailpy.calculation.figures import in_its_own_units
from snailpy.core.slices.records import BISHOP, SPENCER
from snailpy.model.cases import about_the_variant, wedge_variants
from snailpy.model.cross_section import CrossSection
from snailpy.model.geometry import Point
from snailpy.notices import Notice
from snailpy.stability.governing import Forecast, SectionStudy
from snailpy.stability.results import Stability, Verification
from snailpy.stability.slices.given_surface import solve_given
from snailpy.stability.slices.results import Circle, SliceResult
from snailpy.stability.slices.slicer import Settings
from snailpy.stability.slices.surface_search import SurfaceSearch, WorstSurface
from snailpy.stability.slips import Slip
from snailpy.stability.wedges.refinement import reach, refine, refine_one_sign
from snailpy.stability.wedges.results import Result
from snailpy.stability.wedges.search import analyse, plain_analysis

_MUCH_LOWER = 0.92  # of the governing F: another method under this draws a warning
_NAMES = ("Bishop", "Spencer")
_Three = list[SliceResult | None]  # Bishop, Spencer on a circle, Spencer on a polyline


def verify(
    section: CrossSection,
    surface: Circle | Sequence[Point] | None = None,
    threads: int | None = None,
    required: float | None = None,
) -> Verification:
    """The other methods are for the combination and the variable loads for which F is least."""
    if surface is None:
        study = SectionStudy(section, required)

        def by_slices(forecasts: list[Forecast]) -> None:
            search_ahead([each for each in forecasts if each.case.name == study.own_case], threads)

        study.analyse(study.cases, stages=False, meanwhile=by_slices)
        cases, stability = tuple(study.results), study.own_stability()
        found = beside(stability.section or section, stability, None, threads)
        warnings = [*_about_other_cases(study), *found.warnings]
        check = stability.check("", required or section.required_overall)
        if check.verdict in ("marginal", "not proved"):
            warnings.insert(0, Notice("in-doubt", in_doubt(check, stability.unproved)[:-1]))
        return replace(found, case=study.own_case, cases=cases, warnings=tuple(warnings))
    tried = [beside(each, None, surface, threads) for each in wedge_variants(section)]
    found = min(tried, key=_least_by_slices)
    return replace(found, warnings=(*about_the_variant(section, found.model), *found.warnings))


def _about_other_cases(study: SectionStudy) -> Iterator[Notice]:
    for result in study.results:
        if result.case.name != study.own_case and not result.check.passed:
            how = "FAILS" if result.check.verdict == "fail" else "is NOT PROVED"
            figures = in_its_own_units(result.check, study.section.units)
            yield Notice("other-case", f"the load case {result.case.label} {how}: {figures}")


def _least_by_slices(found: Verification) -> float:
    return round(min((s.fs for s in (found.bishop, found.spencer) if s), default=math.inf), 10)


def beside(
    section: CrossSection,
    stability: Stability | None,
    surface: Circle | Sequence[Point] | None = None,
    threads: int | None = None,
) -> Verification:
    """The other methods, on the section exactly as it is."""
    settings = Settings.of(section)
    wedge = analyse(section, section.method == "wedge")
    failures: list[str] = []
    if surface is None:
        refined, cases = _searched(section, threads)
    else:
        refined = refine(section).slip
        cases = [_given(case, settings, surface, failures) for case in section.both_signs()]
    bishop, circular, noncircular = (
        min(filter(None, results), key=lambda result: result.fs, default=None)
        for results in zip(*cases, strict=True)
    )
    found = Verification(
        wedge=wedge,
        refined=refined,
        bishop=bishop,
        spencer_circle=circular,
        spencer_noncircular=noncircular,
        crack_depth=settings.crack_depth,
        crack_full=settings.crack_full,
        searched=surface is None,
        stability=stability,
    )
    return replace(found, warnings=(*_warnings(found), *dict.fromkeys(failures), *wedge.warnings))


def least_spencer(section: CrossSection) -> SliceResult | None:
    """Spencer's least circle or admissible polyline, for kv as given."""
    search, _, circles = _circles(section, None)
    seeds = _wedge_seeds(plain_analysis(section), refine_one_sign(section).slip)
    found = (search.result(SPENCER, each) for each in (circles, search.polylines(seeds, circles)))
    admissible = (each for each in found if each and (each.circle or each.admissible))
    return min(admissible, key=lambda result: result.fs, default=None)


def _wedge_seeds(wedge: Result, refined: Slip) -> list[tuple[Point, ...]]:
    worst = sorted((node for node in wedge.nodes if node.surface), key=lambda node: node.fs)
    return [slip.from_toe for slip in (refined, *worst[:3])]


def search_ahead(forecasts: Sequence[Forecast], threads: int | None = None) -> None:
    """Search now the case that `beside` is likely to be asked about, once its proof is done."""
    _searched(min(forecasts, key=lambda each: each.margin).section, threads)


def circles_ahead(forecasts: Sequence[Forecast]) -> None:
    """The same for `about_lower_circles`: the worst case for each required F."""
    ranked = sorted(forecasts, key=lambda each: -each.fs)
    for worst in {each.section.required_overall: each for each in ranked}.values():
        for sign in worst.section.both_signs():
            _circles(sign, None)


@lru_cache(maxsize=2)
def _searched(section: CrossSection, threads: int | None) -> tuple[Slip, list[_Three]]:
    """The refined wedge, and the slices for each sign of kv."""
    wedge, refined = analyse(section, section.method == "wedge"), refine(section).slip
    seeds, signs = _wedge_seeds(wedge, refined), []
    for sign in section.both_signs():
        search, bishop, spencer = _circles(sign, threads)
        worst = ((BISHOP, bishop), (SPENCER, spencer), (SPENCER, search.polylines(seeds, spencer)))
        signs.append([search.result(method, found) for method, found in worst])
    return refined, signs


@lru_cache(maxsize=8)
def _circles(
    section: CrossSection, threads: int | None
) -> tuple[SurfaceSearch, list[WorstSurface], list[WorstSurface]]:
    search = SurfaceSearch(section, Settings.of(section), threads)
    return search, *search.circles()


def _given(
    section: CrossSection,
    settings: Settings,
    surface: Circle | Sequence[Point],
    failures: list[str],
) -> _Three:
    def solved(method: int, name: str) -> SliceResult | None:
        result = solve_given(section, method, settings, surface)
        if isinstance(result, str):
            said = f"{name}'s method gives no F on this surface: {result}"
            failures.append(Notice("no-surface", said))
            return None
        return result

    if isinstance(surface, Circle):
        return [solved(BISHOP, "Bishop"), solved(SPENCER, "Spencer"), None]
    return [None, None, solved(SPENCER, "Spencer")]


def _warnings(found: Verification) -> Iterator[str]:
    section, stability = found.model, found.stability
    if stability:
        if stability.fs < 1:
            yield Notice(
                "unstable", f"the governing F = {stability.fs:.3f} is under 1: it is not stable"
            )
        yield from stability.warnings
        circles = dict(zip(_NAMES, (found.bishop, found.spencer_circle), strict=True))
        yield from _about_lower_results(section, circles, stability.fs)
    if section.method == "circles" or not found.searched:
        yield from _about_the_slices(found)
    if section.wall_force:
        yield Notice(
            "assumed",
            f"{section.wording.name('wall_force')} is given no height: it is taken to act at the "
            "toe",
        )


def about_lower_circles(stability: Stability) -> list[str]:
    """The warning that `check` gives if Bishop's or Spencer's circle is well under this F."""
    section = stability.section
    if section is None:
        return []
    circles: dict[str, SliceResult | None] = {}
    for sign in section.both_signs():
        search, *worst = _circles(sign, None)
        for name, method, found in zip(_NAMES, (BISHOP, SPENCER), worst, strict=True):
            both = filter(None, (circles.get(name), search.result(method, found)))
            circles[name] = min(both, key=lambda each: each.fs, default=None)
    return list(_about_lower_results(section, circles, stability.fs))


def _about_lower_results(
    section: CrossSection, circles: Mapping[str, SliceResult | None], governing_fs: float
) -> Iterator[str]:
    """They prove nothing, but one that is much lower is worth a look."""
    lower = [(s.fs, n, s) for n, s in circles.items() if s and s.fs < _MUCH_LOWER * governing_fs]
    if not lower:
        return
    fs, name, slip = min(lower, key=lambda each: each[0])
    said = f"{name}'s circle gives F = {fs:.3f}, well under the governing F"
    if slip.exit == "face" and section.nails:
        yield Notice(
            "slices-lower",
            f"{said}, on a surface through the face: the facing is taken to carry that shear",
        )
    else:
        yield Notice("slices-lower", f"{said}: it decides nothing, but look at its surface")


def _about_the_slices(found: Verification) -> Iterator[str]:
    section = found.model
    results = {"Bishop": found.bishop, "Spencer": found.spencer_circle or found.spencer}
    for name, result in results.items():
        if result is None:
            if found.searched:
                yield Notice("no-surface", f"{name}'s method found no surface with a finite F")
            continue
        farthest = max(result.from_toe[-1][0], -result.from_toe[0][0])
        if found.searched and farthest > 1.9 * reach(section):
            yield Notice(
                "edge-of-search",
                f"{name}'s surface is at the limit of the search: a larger one may be worse",
            )
        if result.tally.unconverged > 0.5 * (result.tally.tried - result.tally.rejected):
            yield Notice(
                "unconverged",
                f"{name}'s method did not converge on most surfaces, so its F may be too high",
            )
        if result.pkh != section.earthquake.downward_share:
            opposite = section.wording.vertical(section.both_signs()[-1].earthquake)
            yield Notice(
                "opposite-kv", f"{name}'s F is for {opposite}, the opposite of the sign given"
            )
    if section.nails and any(each and each.exit == "face" for each in results.values()):
        yield Notice(
            "through-the-face",
            "a critical surface leaves through the face, whose own strength is not counted",
        )
    if found.searched and section.nail_values == "tieback":
        yield Notice(
            "through-the-face",
            "no circle is tried through the face, which the soldier piles are taken to hold",
        )
