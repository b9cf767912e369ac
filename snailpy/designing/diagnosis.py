"""When no layout passes: which check blocks it, and what would truly help."""

from collections.abc import Iterator, Sequence

import numpy as np

from snailpy.calculation.checks import Check
from snailpy.calculation.figures import in_its_own_units
from snailpy.calculation.kinds import OF_STABILITY, Kind
from snailpy.checks.checklist import Checker
from snailpy.checks.nails.clearance import longest_allowed
from snailpy.checks.remedies import with_remedy
from snailpy.designing.acceptance import Acceptance, buildable, closed_form_checks
from snailpy.designing.candidates import Candidate, Candidates, Space, by_rows
from snailpy.designing.rows import tallest_open_lift
from snailpy.model.cross_section import CrossSection

# The heaviest nails load the facing more than a design's would.
_OF_THE_HEADS = (Kind.FLEXURE, Kind.PUNCHING, Kind.STUD_PUNCHING, Kind.STUDS, Kind.HEAD_CAPACITY)
# Where overall stability fails, these would only say the same again.
_AS_OVERALL = (Kind.STAGE, Kind.PULLOUT, Kind.BAR)
_MOST_NAMED = 3  # checks


def independent_failures(space: Space, layouts: Candidates) -> list[Check]:
    """Closed-form checks that even the longest nails fail, so that no search is needed."""
    longest = layouts[layouts["top"] == layouts["top"].max()]
    flattest = longest[longest["inclination"].argmin()]
    checker = Checker(space.section_of(flattest).model)
    return checker.short_of_a_pass("external", "bond", "service")


def what_blocks(acceptance: Acceptance, layouts: Candidates) -> tuple[list[str], str]:
    """The names of the checks, and sentences on them."""
    space = acceptance.space
    if failed := independent_failures(space, layouts):
        said = _said("Even with the longest nails", failed, space.section)
        return _names(failed), said + _length_limit_note(space, space.spaced(0))
    allowed = np.concatenate([each[_within_limits(space, each)] for each in by_rows(layouts)])
    heaviest = min(
        (
            Checker(space.with_targets(space.section_of(each).model))
            for each in _heaviest(space, allowed if len(allowed) else layouts)
        ),
        key=lambda checker: -min(result.margin for result in checker.unproved()),
    )
    lead = "With the closest spacing, longest nail and largest bar"
    failed = [
        check
        for check in heaviest.short_of_a_pass("overall", "stages", "facing", "layout", "nails")
        if check.kind not in _OF_THE_HEADS
    ]
    if not failed:
        failed, lead = acceptance.last_failures, "In every layout that is stable"
        if not failed:
            return [], "The heaviest layout is stable, but was ruled out: narrow the bounds to it."
        return _names(failed), _said(lead, failed, space.section)
    if failed[0].kind == Kind.OVERALL:
        failed = [check for check in failed if check.kind not in _AS_OVERALL]
    said = _said(lead, failed, heaviest.section)
    return _names(failed), said + _length_limit_note(space, heaviest.section)


def _names(failed: Sequence[Check]) -> list[str]:
    return [check.name for check in failed]


def _within_limits(space: Space, found: Candidates) -> Candidates:
    section = space.with_columns(found)
    kept = buildable(section, len(found))
    for check in closed_form_checks(section):
        kept &= check.passed_each
    return kept


def _heaviest(space: Space, layouts: Candidates) -> Iterator[Candidate]:
    """At the flattest inclination and at the steepest."""
    open_heights = np.array([tallest_open_lift(space.spaced(k)) for k in range(len(space.rows))])
    closeness = -open_heights[layouts["rows"]], -layouts["horizontal_spacing"]
    keys = [layouts["facing"], layouts["bar_diameter"], layouts["top"], *closeness]
    ranked = layouts[np.lexsort(keys)]
    for dip in {ranked["inclination"].min(), ranked["inclination"].max()}:
        yield ranked[ranked["inclination"] == dip][-1]


def _said(lead: str, failed: Sequence[Check], section: CrossSection) -> str:
    """A limit state that fails in several load cases is named once."""
    firsts: dict[object, Check] = {}
    for check in failed:
        firsts.setdefault(check.limit_state, check)
    sentences = []
    for check in list(firsts.values())[:_MOST_NAMED]:
        how = "fails" if check.verdict == "fail" else "is not proved"
        sentences.append(f'"{check.name}" {how}: {in_its_own_units(check, section.units)}.')
        if check.kind not in OF_STABILITY:
            check = with_remedy(check, section)
        sentences += filter(None, [check.remedy])
    return f"{lead}, {' '.join(sentences)}"


def _length_limit_note(space: Space, section: CrossSection) -> str:
    """Longer nails are no remedy where they cannot be longer."""
    free = [nail for nail in section.nails if nail.level not in space.layouts.pinned]
    cut = [str(n.level) for n in free if longest_allowed(section, n) < space.lengths[-1]]
    said = ""
    if cut:
        said += (
            f" The right of way or a zone cuts short level {', '.join(cut)}: an easement, or a "
            "steeper dip, would let those nails be longer."
        )
    if space.layouts.pinned:
        said += " The fixed rows keep their length, and hold every row at its height."
    return said
