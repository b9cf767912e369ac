"""Walk the layouts from the cheapest until enough have passed.

F is not monotonic in spacing or inclination, so a layout is rejected only when a surface with too
low an F has been found for it.
"""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from typing import Any

import numpy as np

from snailpy.analysis.design.acceptance import (
    GOVERNING,
    GRID,
    REFINED,
    SPENCER,
    Acceptance,
    Finding,
    Targets,
)
from snailpy.analysis.design.candidates import Candidate, Candidates, Space
from snailpy.analysis.slices.slicer import Settings
from snailpy.analysis.stability import governing
from snailpy.analysis.wedges.search import analyse
from snailpy.errors import InputError
from snailpy.model.cross_section import CrossSection
from snailpy.model.layouts import Design, Layout, Layouts, Prices
from snailpy.model.mechanisms import Mechanism

_BLOCK = 8192
_RUNNERS_UP = 3
_STEPPED_FAMILIES = 12
_REMEDIES = {
    "pullout": "pullout: longer nails, a wider hole ({hole}) or more bond would help",
    "punching": "punching: a stronger facing ({head}) would help",
    "yield": "yield: a larger or stronger bar would help",
}

Passed = tuple[Candidate, list[Finding]]
Progress = Callable[[float], None]


def design(
    family: Layouts,
    targets: Targets,
    bounds: dict[str, list[float]],
    prices: Prices | None,
    stepped: bool,
    progress: Progress,
) -> Design:
    space = Space(family, bounds, prices)
    section, name = space.section, space.section.wording.name
    acceptance = Acceptance(space, targets)
    layouts = space.in_order(acceptance.buildable(space.uniform()))
    if not len(layouts):
        raise InputError(
            f"no layout within the bounds can be built: see {name('nails.length')} against "
            f"{name('nails.unbonded_length')}, and {name('nails.bar_diameter')} against "
            f"{name('nails.hole_diameter')}"
        )
    considered = len(layouts)
    wanted = _STEPPED_FAMILIES if stepped and not targets.strict else 1 + _RUNNERS_UP
    passed = list(islice(_passing(acceptance, layouts, progress), wanted))
    if stepped and passed:
        like = np.array([candidate for candidate, _ in passed])
        profiles = acceptance.buildable(space.stepped(like))
        considered += len(profiles)
        passed = list(
            islice(
                _passing(acceptance, space.in_order(np.append(like, profiles)), progress), wanted
            )
        )
    best, warnings = None, [*section.notes, *family.notes]
    if passed:
        findings = passed[0][1] if targets.strict else list(acceptance.findings(passed[0][0], True))
        best = _layout(space, passed[0][0], findings)
        warnings += [*_warnings(passed[0][0], findings, space)]
        warnings += _about_the_best(best.section.model)
    return Design(
        section=family.section,
        target=targets.static,
        seismic_target=targets.seismic if section.earthquake.kh else None,
        stage_target=targets.stage,
        strict=targets.strict,
        bounds={name(f"nails.{key}"): values for key, values in space.bounds.items()},
        considered=considered,
        best=best,
        runners_up=tuple(_layout(space, *each) for each in passed[1 : 1 + _RUNNERS_UP]),
        limit="" if best else _what_limits(acceptance, layouts),
        warnings=tuple(dict.fromkeys(warnings)),
    )


def _passing(acceptance: Acceptance, layouts: Candidates, progress: Progress) -> Iterator[Passed]:
    """The cheapest that passes for each different pair of spacings, cheapest first."""
    taken: list[complex] = []
    for start in range(0, len(layouts), _BLOCK):
        waiting = layouts[start : start + _BLOCK]
        while len(waiting := acceptance.screen(waiting[~np.isin(_spacings(waiting), taken)])):
            candidate, waiting = waiting[0], waiting[1:]
            if acceptance.fails_quickly(candidate):
                continue
            findings = list(_until_one_fails(acceptance.findings(candidate)))
            if not findings[-1].fails:
                taken.append(_spacings(candidate))
                yield candidate, findings
        progress(min((start + _BLOCK) / len(layouts), 1.0))


def _spacings(layouts: Candidates) -> Any:
    """The two spacings as one number that numpy can compare."""
    return layouts["horizontal_spacing"] + 1j * layouts["vertical_spacing"]


def _until_one_fails(findings: Iterable[Finding]) -> Iterator[Finding]:
    for finding in findings:
        yield finding
        if finding.fails:
            return


def _layout(space: Space, candidate: Candidate, findings: list[Finding]) -> Layout:
    def least(method: str, case: str) -> float | None:
        alike = (f.slip.fs for f in findings if f.method == method and f.case.startswith(case))
        return min(alike, default=None)

    cost = float(space.costs(np.array([candidate]))[0][0])
    return Layout(
        section=space.section_of(candidate),
        cost=cost if space.prices else None,
        fs=least(GRID, "static") or 0.0,
        refined_fs=least(REFINED, "static") or 0.0,
        seismic_fs=least(GRID, "earthquake"),
        seismic_refined_fs=least(REFINED, "earthquake"),
        spencer_fs=least(SPENCER, "static"),
        seismic_spencer_fs=least(SPENCER, "earthquake"),
        stage_fs=least(REFINED, "lift"),
        governing_fs=least(GOVERNING, "static"),
        seismic_governing_fs=least(GOVERNING, "earthquake"),
    )


def _about_the_best(section: CrossSection) -> Iterator[str]:
    for case in dict.fromkeys([section.without_earthquake(), section]):
        yield from governing(case, Settings()).warnings
    yield from analyse(section, section.method == "wedge").warnings


def _shortfall(finding: Finding) -> str:
    where = "" if finding.case == "static" else f" ({finding.case})"
    return f"{finding.method}{where} gives F = {finding.slip.fs:.3f}, under {finding.target:g}"


def _warnings(best: Candidate, findings: list[Finding], space: Space) -> Iterator[str]:
    short = [finding for finding in findings if finding.is_short]
    for alike, remark in (
        ([f for f in short if f.method == GRID], "that does not decide, but `run` will show it"),
        ([f for f in short if f.method == SPENCER], "--strict makes that binding"),
        ([f for f in short if f.case.startswith("lift")], "--strict makes that binding"),
    ):
        if alike:
            yield f"{_shortfall(min(alike, key=_margin))}; {remark}"
    if any(finding.method == SPENCER and not finding.slip.surface for finding in findings):
        yield "Spencer's method found no surface with a finite F, so it confirms nothing"
    chosen = {"length": space.si["length"][best["top"]]}
    chosen |= {key: best[key] for key in ("horizontal_spacing", "vertical_spacing", "bar_diameter")}
    at_most = [
        space.section.wording.name(f"nails.{key}")
        for key, value in chosen.items()
        if len(space.si.get(key, ())) > 1 and value == space.si[key][-1]
    ]
    if at_most:
        yield f"at the upper bound: {', '.join(at_most)}; wider bounds may give a lighter wall"


def _what_limits(acceptance: Acceptance, layouts: Candidates) -> str:
    """From the heaviest layouts, one for each inclination."""
    spacings = -layouts["vertical_spacing"], -layouts["horizontal_spacing"]
    heaviest = layouts[np.lexsort([layouts["bar_diameter"], layouts["top"], *spacings])]
    dips = np.unique(layouts["inclination"])
    tried = (
        heaviest[heaviest["inclination"] == dip][-1] for dip in dips[:: max(1, len(dips) // 3)]
    )
    worst = [
        min(
            (f for f in acceptance.findings(each, acceptance.targets.strict) if f.binds),
            key=_margin,
        )
        for each in tried
    ]
    finding, section = max(worst, key=_margin), acceptance.space.section
    slip, name = finding.slip, section.wording.name
    heaviest_has = f"With the closest spacing, longest nail and largest bar, {_shortfall(finding)}"
    if isinstance(slip, Mechanism):
        return f"{heaviest_has}. {slip.description}"
    controls = Counter(nail.control for nail in slip.nails if nail.control != "none")
    if not slip.nails:
        lift = f"{name('a higher first row')}, {name('checks.overdig')}"
        cause = f"no nail is in yet: only a shallower lift ({lift}) or a berm would help"
    elif sum(controls.values()) <= len(slip.nails) / 4:
        cause = "the surface passes behind or under most nails: only longer nails would help"
    else:
        remedy = _REMEDIES[controls.most_common(1)[0][0]].format(
            hole=name("nails.hole_diameter"), head=name("nails.punching")
        )
        cause = f"most nails that it crosses are at {remedy}"
    kind = "below the toe" if slip.from_toe[0][0] < 0 else "through the toe or face"
    return (
        f"{heaviest_has}, on a surface {kind} to {section.offset_text(slip.from_toe[-1][0])}. "
        f"There {cause}."
    )


def _margin(finding: Finding) -> float:
    return finding.slip.fs / finding.target
