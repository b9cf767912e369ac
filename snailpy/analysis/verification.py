"""Check the wedge answer by Spencer's and Bishop's methods."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from snailpy import limits
from snailpy.analysis.slices.given_surface import solve_given
from snailpy.analysis.slices.slicer import Settings
from snailpy.analysis.slices.surface_search import SurfaceSearch
from snailpy.analysis.wedges.refinement import reach, refine, refine_one_sign
from snailpy.analysis.wedges.search import analyse, plain_analysis
from snailpy.core.slices.records import BISHOP, SPENCER
from snailpy.errors import InputError
from snailpy.model.cross_section import CrossSection
from snailpy.model.geometry import Point
from snailpy.model.results import Result, Slip
from snailpy.model.rigorous import Circle, SliceResult, Verification
from snailpy.units import LENGTH

_NOTABLE = 0.05
_Three = list[SliceResult | None]  # Bishop, Spencer on a circle, Spencer on a polyline


def verify(
    section: CrossSection,
    settings: Settings,
    surface: Circle | Sequence[Point] | None = None,
    threads: int | None = None,
) -> Verification:
    _check_settings(section, settings)
    wedge, refined = analyse(section), refine(section).slip
    failures: list[str] = []
    if surface is None:
        seeds = _wedge_seeds(wedge, refined)
        cases = [_search(case, settings, seeds, threads) for case in section.both_signs()]
    else:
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
    )
    return replace(found, warnings=(*_warnings(found), *dict.fromkeys(failures), *wedge.warnings))


def least_spencer(section: CrossSection) -> SliceResult | None:
    """Spencer's search alone, for kv as given."""
    search = SurfaceSearch(section, Settings())
    circles = search.circles(SPENCER)
    seeds = _wedge_seeds(plain_analysis(section), refine_one_sign(section).slip)
    return search.result(SPENCER, circles + search.polylines(seeds, circles))


def _wedge_seeds(wedge: Result, refined: Slip) -> list[tuple[Point, ...]]:
    worst = sorted((node for node in wedge.nodes if node.surface), key=lambda node: node.fs)
    return [slip.from_toe for slip in (refined, *worst[:3])]


def _check_settings(section: CrossSection, settings: Settings) -> None:
    if not 5 <= settings.slices <= limits.MAX_SLICES:
        raise InputError(f"the number of slices must be from 5 to {limits.MAX_SLICES}")
    if not 0 <= settings.crack_depth < section.height:
        height = LENGTH.show(section.height, section.units)
        raise InputError(f"the crack's depth must be from 0 to less than H = {height}")
    if settings.crack_full and not settings.crack_depth:
        raise InputError("a crack full of water needs a depth")


def _search(
    section: CrossSection,
    settings: Settings,
    wedges: Sequence[Sequence[Point]],
    threads: int | None,
) -> _Three:
    search = SurfaceSearch(section, settings, threads)
    bishop, spencer = search.circles(BISHOP), search.circles(SPENCER)
    polylines = search.polylines(wedges, spencer)
    return [
        search.result(BISHOP, bishop),
        search.result(SPENCER, spencer),
        search.result(SPENCER, polylines),
    ]


def _given(
    section: CrossSection,
    settings: Settings,
    surface: Circle | Sequence[Point],
    failures: list[str],
) -> _Three:
    def solved(method: int, name: str) -> SliceResult | None:
        result = solve_given(section, method, settings, surface)
        if isinstance(result, str):
            failures.append(f"{name}'s method gives no F on this surface: {result}")
            return None
        return result

    if isinstance(surface, Circle):
        return [solved(BISHOP, "Bishop"), solved(SPENCER, "Spencer"), None]
    return [None, None, solved(SPENCER, "Spencer")]


def _warnings(found: Verification) -> Iterator[str]:
    section, wedge = found.model, found.wedge.governing.fs
    rigorous = {"Bishop": found.bishop, "Spencer": found.spencer}
    for name, slip in {**rigorous, "the refined wedge search": found.refined}.items():
        if slip and slip.fs < (1 - _NOTABLE) * wedge:
            gap = f"{1 - slip.fs / wedge:.0%} under the wedge F of {wedge:.3f}"
            gap = gap if wedge < math.inf else "where the wedge grid finds none"
            yield f"{name} gives F = {slip.fs:.3f}, {gap}"
    for name, result in rigorous.items():
        if result is None:
            if found.searched:
                yield f"{name}'s method found no surface with a finite F"
            continue
        if result.fs < 1:
            yield f"{name}'s F is under 1: the wall is not stable"
        if found.searched and max(result.from_toe[-1][0], -result.from_toe[0][0]) > 1.9 * reach(
            section
        ):
            yield f"{name}'s surface is at the limit of the search: a larger one may be worse"
        if result.tally.unconverged > 0.5 * (result.tally.tried - result.tally.rejected):
            yield f"{name}'s method did not converge on most surfaces, so its F may be too high"
        if result.pkh != section.earthquake.downward_share:
            opposite = section.wording.vertical(section.both_signs()[-1].earthquake)
            yield f"{name}'s F is for {opposite}, the opposite of the sign given"
    if section.nails and any(each and each.exit == "face" for each in rigorous.values()):
        yield "a critical surface leaves through the face, whose own strength is not counted"
    if found.searched and section.nail_values == "tieback":
        yield "no surface is tried through the face, which the soldier piles are taken to hold"
    if section.wall_force:
        force = section.wording.name("wall_force")
        yield f"the methods of slices need a height for {force}: it is taken to act at the toe"
