"""Walk the layouts from the cheapest until enough have passed.

F is not monotonic in spacing or inclination, so no layout is passed over without a surface that
fails it.
"""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from itertools import islice

import numpy as np

from snailpy.analysis.design.candidates import Space
from snailpy.analysis.design.judge import Finding, Judge, Targets
from snailpy.analysis.wedges import analyse
from snailpy.core.records import Array
from snailpy.errors import InputError
from snailpy.model.layouts import Design, Layout, Prices
from snailpy.model.section import Section
from snailpy.units import LENGTH

_BLOCK = 8192
_RUNNERS_UP = 3
_STEPPED_FAMILIES = 12
_REMEDIES = {
    "pullout": "pullout: longer nails, a wider hole (DD) or more bond would help",
    "punching": "punching: a stronger facing (PS) would help",
    "yield": "yield: a larger or stronger bar would help",
}

Passed = tuple[Array, list[Finding]]
Progress = Callable[[float], None]


def design(
    section: Section,
    targets: Targets,
    bounds: dict[str, list[float]],
    prices: Prices | None,
    stepped: bool,
    progress: Progress,
) -> Design:
    space = Space.of(section, bounds, prices)
    judge = Judge(space, targets)
    layouts = space.in_order(judge.possible(space.uniform()))
    if not len(layouts):
        raise InputError(
            "no layout within the bounds can be built: see LE against LU, and D against DD"
        )
    considered = len(layouts)
    wanted = _STEPPED_FAMILIES if stepped and not targets.strict else 1 + _RUNNERS_UP
    passed = list(islice(_passing(judge, layouts, progress), wanted))
    if stepped and passed:
        like = np.array([candidate for candidate, _ in passed])
        profiles = judge.possible(space.stepped(like))
        considered += len(profiles)
        passed = list(
            islice(_passing(judge, space.in_order(np.append(like, profiles)), progress), wanted)
        )
    best, warnings = None, [*section.notes, *space.notes]
    if passed:
        findings = passed[0][1] if targets.strict else list(judge.findings(passed[0][0], True))
        best = _layout(space, passed[0][0], findings)
        warnings += [*_cautions(best, findings, space), *analyse(best.section).warnings]
    return Design(
        section=section,
        target=targets.static,
        seismic_target=targets.seismic if section.kh else None,
        stage_target=targets.stage,
        strict=targets.strict,
        bounds=space.bounds,
        considered=considered,
        best=best,
        runners_up=tuple(_layout(space, *each) for each in passed[1 : 1 + _RUNNERS_UP]),
        limit="" if best else _what_limits(judge, layouts),
        warnings=tuple(warnings),
    )


def _passing(judge: Judge, layouts: Array, progress: Progress) -> Iterator[Passed]:
    """The cheapest that passes for each different SH and SV, cheapest first."""
    taken: list[complex] = []
    for start in range(0, len(layouts), _BLOCK):
        waiting = layouts[start : start + _BLOCK]
        while len(waiting := judge.screen(waiting[~np.isin(_spacings(waiting), taken)])):
            candidate, waiting = waiting[0], waiting[1:]
            findings = list(_until_one_fails(judge.findings(candidate)))
            if not findings[-1].fails:
                taken.append(_spacings(candidate))
                yield candidate, findings
        progress(min((start + _BLOCK) / len(layouts), 1.0))


def _spacings(layouts: Array) -> Array:
    """SH and SV as one number that numpy can compare."""
    return layouts["SH"] + 1j * layouts["SV"]


def _until_one_fails(findings: Iterable[Finding]) -> Iterator[Finding]:
    for finding in findings:
        yield finding
        if finding.fails:
            return


def _layout(space: Space, candidate: Array, findings: list[Finding]) -> Layout:
    def least(method: str, case: str) -> float | None:
        alike = (f.slip.fs for f in findings if f.method == method and f.case.startswith(case))
        return min(alike, default=None)

    cost = float(space.costs(np.array([candidate]))[0][0])
    return Layout(
        section=space.section_of(candidate),
        cost=cost if space.prices else None,
        fs=least("the deck's grid", "static") or 0.0,
        refined_fs=least("the refined search", "static") or 0.0,
        seismic_fs=least("the deck's grid", "earthquake"),
        seismic_refined_fs=least("the refined search", "earthquake"),
        spencer_fs=least("Spencer", "static"),
        seismic_spencer_fs=least("Spencer", "earthquake"),
        stage_fs=least("the refined search", "lift"),
    )


def _shortfall(finding: Finding) -> str:
    where = "" if finding.case == "static" else f" ({finding.case})"
    return f"{finding.method}{where} gives F = {finding.slip.fs:.3f}, under {finding.target:g}"


def _cautions(best: Layout, findings: list[Finding], space: Space) -> Iterator[str]:
    for stages in (False, True):
        failing = [f for f in findings if f.fails and f.case.startswith("lift") == stages]
        if failing:
            worst = min(failing, key=lambda finding: finding.slip.fs / finding.target)
            yield f"{_shortfall(worst)}; --strict makes that binding"
    if any(not finding.slip.surface for finding in findings):
        yield "Spencer's method found no surface with a finite F, so it confirms nothing"
    at_most = [
        name
        for name in ("LE", "SH", "SV", "D")
        if len(space.si.get(name, ())) > 1 and best.section.values[name] == space.si[name][-1]
    ]
    if at_most:
        yield f"at the upper bound: {', '.join(at_most)}; wider bounds may give a lighter wall"


def _what_limits(judge: Judge, layouts: Array) -> str:
    """From the heaviest layouts, one for each inclination."""
    heaviest = layouts[np.lexsort([layouts["D"], layouts["top"], -layouts["SV"], -layouts["SH"]])]
    worst = [
        min(judge.findings(heaviest[heaviest["AL"] == dip][-1], judge.targets.strict), key=_margin)
        for dip in np.unique(layouts["AL"])[:: max(1, len(np.unique(layouts["AL"])) // 3)]
    ]
    finding, units = max(worst, key=_margin), judge.space.section.units
    slip = finding.slip
    controls = Counter(nail.control for nail in slip.nails if nail.control != "none")
    if not slip.nails:
        cause = "no nail is in yet: only a shallower lift (SV1, OVERDIG) or a berm would help"
    elif sum(controls.values()) <= len(slip.nails) / 4:
        cause = "the surface passes behind or under most nails: only longer nails would help"
    else:
        cause = f"most nails that it crosses are at {_REMEDIES[controls.most_common(1)[0][0]]}"
    kind = "below the toe" if slip.surface[0][0] < 0 else "through the toe or face"
    end = LENGTH.show(slip.surface[-1][0], units, 3)
    return (
        f"With the closest spacing, longest nail and largest bar, {_shortfall(finding)}, on a "
        f"surface {kind} to x = {end}. There {cause}."
    )


def _margin(finding: Finding) -> float:
    return finding.slip.fs / finding.target
