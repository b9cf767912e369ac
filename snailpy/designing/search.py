"""Walk the layouts from the cheapest until enough have passed the checklist."""

import heapq
from collections.abc import Callable, Iterator
from itertools import islice

import numpy as np

from snailpy.checks.checklist import Checker, failures_in
from snailpy.designing.acceptance import Acceptance, Passed, buildable
from snailpy.designing.candidates import Candidate, Candidates, Space, by_rows
from snailpy.designing.choices import Layouts
from snailpy.designing.diagnosis import independent_failures, what_blocks
from snailpy.designing.results import Brief, Design
from snailpy.designing.summary import FACING_CHANGED, layout_of, warnings_about
from snailpy.errors import InputError
from snailpy.model.cross_section import Described
from snailpy.notices import code_of
from snailpy.progress import shown_by

_STEPPED_FAMILIES = 4
_FIRST_CHUNK, _LARGEST_CHUNK = 256, 8192
# In the units of `Acceptance.work`. No runner-up is begun that is likely to pass the first, and
# past the second nothing is sought.
_ENOUGH_WORK, _MOST_WORK = 28, 150

Progress = Callable[[float], None]


def design(family: Layouts, brief: Brief, progress: Progress = lambda share: None) -> Design:
    """Find the cheapest layout of this family that passes the checklist, and some runners-up."""
    with shown_by(None):
        space = Space(family, brief)
        acceptance, section = Acceptance(space), space.section
        layouts = _buildable(space, space.uniform())
        considered, passed = len(layouts), list[Passed]()
        wanted = 1 + brief.runners_up
        if not independent_failures(space, layouts):
            passed = _cheapest(acceptance, layouts, wanted, progress)
        if brief.stepped and passed:
            like = np.array([each.candidate for each in passed[:_STEPPED_FAMILIES]])
            profiles = space.stepped(like)
            considered += len(profiles)
            acceptance.work = 0
            passed = _cheapest(acceptance, np.append(like, profiles), wanted, progress) or passed
        if passed and brief.in_full:
            passed[0] = _shortest(acceptance, passed[0])
        blocked_by, limit = ([], "") if passed else what_blocks(acceptance, layouts)
        found = [
            layout_of(each, brief.prices, brief.in_full and not k) for k, each in enumerate(passed)
        ]
    warnings = [*section.notes, *family.notes]
    if passed:
        warnings += warnings_about(found[0], passed[0].candidate, space)
    progress(1.0)
    static, seismic = (section.factors_in(each) for each in ("static", "earthquake"))
    return Design(
        section=family.section,
        target=static.overall,
        seismic_target=seismic.overall if section.earthquake.kh else None,
        stage_target=static.stage,
        strict=brief.strict,
        bounds={section.wording.name(path): values for path, values in space.bounds.items()},
        considered=considered,
        best=found[0] if found else None,
        runners_up=tuple(found[1:]),
        limit=limit,
        warnings=tuple(dict.fromkeys(warnings)),
        blocked_by=tuple(blocked_by),
    )


def _buildable(space: Space, layouts: Candidates) -> Candidates:
    kept = [each[buildable(space.with_columns(each), len(each))] for each in by_rows(layouts)]
    if not sum(map(len, kept)):
        name = space.section.wording.name
        raise InputError(
            f"no layout within the bounds can be built: see {name('nails.length')} against "
            f"{name('nails.unbonded_length')} and any right of way or zone, and "
            f"{name('nails.bar_diameter')} against {name('nails.hole_diameter')}"
        )
    return np.concatenate(kept)


class _Queue:
    """The layouts of one arrangement of rows that are not yet ruled out, cheapest first."""

    def __init__(self, space: Space, found: Candidates) -> None:
        self.found, self.keys = space.in_order(found)
        self.places = np.arange(len(found))
        self.screened_at, self.chunk = -1, _FIRST_CHUNK

    @property
    def key(self) -> tuple[float, ...]:
        return tuple(self.keys[self.places[0]].tolist())

    def screen(self, acceptance: Acceptance, taken: list[float], failures: int) -> None:
        """A chunk at a time, since what is learnt from the next layout may rule out the rest."""
        first, rest = self.places[: self.chunk], self.places[self.chunk :]
        kept = first[acceptance.screen(self.found[first])]
        kept = kept[~np.isin(self.found["horizontal_spacing"][kept], taken)]
        self.places = np.concatenate([kept, rest])
        self.screened_at = failures if len(kept) else -1
        self.chunk = _FIRST_CHUNK if len(kept) else min(2 * self.chunk, _LARGEST_CHUNK)


def _cheapest(
    acceptance: Acceptance, layouts: Candidates, wanted: int, progress: Progress
) -> list[Passed]:
    found = []
    for count, each in enumerate(islice(_passing(acceptance, layouts, progress), wanted), 1):
        found.append(each)
        progress(0.5 + 0.4 * count / wanted)
    return found


def _passing(acceptance: Acceptance, layouts: Candidates, progress: Progress) -> Iterator[Passed]:
    """The cheapest that passes for each different pair of spacings, cheapest first."""
    space, tried, most = acceptance.space, 0, float(_MOST_WORK)
    queues = [_Queue(space, each) for each in by_rows(layouts)]
    heap = sorted((queue.key, number) for number, queue in enumerate(queues))
    taken: dict[float | None, list[float]] = {rows.spacing: [] for rows in space.rows}
    while heap and acceptance.work < most:
        number = heapq.heappop(heap)[1]
        queue = queues[number]
        spacings_taken = taken[space.rows[queue.found["rows"][0]].spacing]
        if queue.screened_at != tried:
            queue.screen(acceptance, spacings_taken, tried)
        else:
            candidate: Candidate = queue.found[queue.places[0]]
            queue.places, tried = queue.places[1:], tried + 1
            before = acceptance.work
            if passed := acceptance.passed(candidate):
                spacings_taken.append(float(candidate["horizontal_spacing"]))
                most = _ENOUGH_WORK - (acceptance.work - before)
                yield passed
            elif most == _MOST_WORK:
                progress(0.5 * (1 - sum(len(each.places) for each in queues) / len(layouts)))
        if len(queue.places):
            heapq.heappush(heap, (queue.key, number))


def _shortest(acceptance: Acceptance, passed: Passed) -> Passed:
    """Shorter still, for as long as the checklist itself passes."""
    space = acceptance.space
    while (candidate := space.shorter(passed.candidate)) is not None:
        if not buildable(space.with_columns(np.array([candidate])), 1)[0]:
            break
        section = space.section_of(candidate)
        if section == passed.section:
            passed = passed._replace(candidate=candidate)
        elif shorter := acceptance.checked(candidate, section, in_full=True):
            passed = shorter
        else:
            break
    return passed


def first_sound_layout(family: Layouts) -> tuple[Described, str]:
    """The section as it is if it passes, or else a design; and a sentence if it did not pass."""
    with shown_by(None):
        failed = failures_in(Checker(family.section.model).calculation().parts)
    if not failed:
        return family.section, ""
    said = f"that layout fails {'; '.join(check.name for check in failed)}"
    found = design(family, Brief(runners_up=0))
    if found.best is None:
        return (
            family.section,
            f"{said}, and NO layout within the usual bounds passes. {found.limit}",
        )
    changes = [each for each in found.warnings if code_of(each) == FACING_CHANGED]
    return found.best.section, "; ".join([f"{said}, so `design` has chosen this one", *changes])
