"""When no layout passes: which check blocks it, and what would truly help."""

from collections.abc import Iterator, Sequence

import numpy as np

from snailpy.calculation.checks import Check, shortfall
from snailpy.checks.checklist import Checker
from snailpy.checks.nails.clearance import longest_allowed
from snailpy.designing.acceptance import Acceptance, buildable, closed_form_checks
from snailpy.designing.candidates import Candidate, Candidates, Space, by_rows
from snailpy.designing.rows import tallest_open_lift
from snailpy.model.cross_section import CrossSection
from snailpy.stability.mechanisms.results import Mechanism
from snailpy.stability.results import CaseResult
from snailpy.stability.slips import Slip
from snailpy.stability.stages import what_would_help

# By the start of a check's name. A name in braces is an input's key path.
_REMEDIES = {
    "Basal heave": "No layout of nails changes it: less height or surcharge, a berm, or improving "
    "the ground under the toe would help.",
    "Sliding": "Only longer nails, drainage or stronger ground under the block would help.",
    "Overturning": "Only longer nails would help.",
    "Bearing": "Only longer nails, less height or stronger ground under the block would help.",
    "Flexure": "More mesh or head bars would help.",
    "Punching, initial": "Thicker shotcrete or a wider plate ({facing.plate_width}) would help.",
    "Punching, final": "Longer studs ({facing.studs.length}) would help, not thickness alone.",
    "Studs": "More or thicker studs ({facing.studs.diameter}) would help.",
    "Stud head": "Choose another stud.",
    "Least steel": "More mesh would help.",
    "Most steel": "A thicker facing, or fewer head bars, would help.",
    "Facing against": "Lower {nails.punching}, or let the facing supply it.",
    "Facing above": "A higher first row, or more mesh, would help.",
    "Pullout": "Longer nails or a wider hole ({nails.hole_diameter}) would help.",
    "Bar": "A larger or stronger bar would help.",
    "Bond": "The bond given is more than the cone resistance supports: lower it, or prove it.",
    "Movement": "It follows from the height and the ground, so nails do not change it.",
    "Right of way": "A fixed row passes it: shorten that row.",
    "Clear of": "A fixed row enters it: shorten or move that row.",
    "Last row": "A lower bottom row would help: add one, or change the vertical spacing.",
    "Spencer": "It binds only with --strict.",
    "Grout cover": "A wider hole ({nails.hole_diameter}) would help.",
}
_FORCES = ("Flexure", "Punching", "Studs", "Facing against")
_NAIL_REMEDIES = {
    "pullout": "pullout: longer nails or a wider hole ({nails.hole_diameter}) would help",
    "punching": "punching: a stronger facing ({nails.punching}) would help",
    "yield": "yield: a larger or stronger bar would help",
}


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
        return _names(failed), said + _hemmed_in(space, space.spaced(0))
    allowed = np.concatenate([each[_within_limits(space, each)] for each in by_rows(layouts)])
    heaviest = min(
        (
            Checker(space.with_targets(space.section_of(each).model))
            for each in _heaviest(space, allowed if len(allowed) else layouts)
        ),
        key=lambda checker: -min(result.margin for result in checker.unproved()),
    )
    lead = "With the closest spacing, longest nail and largest bar"
    # So heavy a nail loads the facing more than a design's would.
    failed = [
        check
        for check in heaviest.short_of_a_pass("overall", "stages", "facing", "layout", "nails")
        if not check.name.startswith(_FORCES)
    ]
    if not failed:
        failed, lead = acceptance.last_failures, "In every layout that is stable"
        if not failed:
            return [], "The heaviest layout is stable, but was ruled out: narrow the bounds to it."
        return _names(failed), _said(lead, failed, space.section)
    if failed[0].name.startswith("Overall"):
        # These would only say the same again.
        failed = [c for c in failed if not c.name.startswith(("Worst stage", "Pullout", "Bar"))]
    return _names(failed), _said(lead, failed, heaviest.section, heaviest) + _hemmed_in(
        space, heaviest.section
    )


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


def _said(
    lead: str, failed: Sequence[Check], section: CrossSection, checker: Checker | None = None
) -> str:
    sentences = []
    # A check that fails in several cases is named once.
    for check in list({check.name.split(", A1")[0]: check for check in failed[::-1]}.values())[
        ::-1
    ][:3]:
        short = f'"{check.name}" {shortfall(check)}.'
        sentences.append(f"{short} {_remedy(check, section, checker)}".strip())
    return f"{lead}, {' '.join(sentences)}"


def _remedy(check: Check, section: CrossSection, checker: Checker | None) -> str:
    if checker and check.name.startswith("Overall"):
        suffix = check.name.removeprefix("Overall stability")
        return _about(next(each for each in checker.results if each.case.suffix == suffix))
    if checker and check.name in ("Worst stage", "Open lift"):
        alike = (each for each in checker.stages if each.is_open == (check.name == "Open lift"))
        return what_would_help(min(alike, key=lambda each: each.check.rank))
    remedy = next((text for start, text in _REMEDIES.items() if check.name.startswith(start)), "")
    return _with_names(remedy or "The bounds or a fixed row hold it there.", section)


def _with_names(text: str, section: CrossSection) -> str:
    before, _, rest = text.partition("{")
    path, _, after = rest.partition("}")
    return before + section.wording.name(path) + after if path else text


def _about(result: CaseResult) -> str:
    slip, section = result.stability.slip, result.case.section
    if isinstance(slip, Mechanism):
        return slip.description
    return _about_a_surface(slip, section) if slip else ""


def _about_a_surface(slip: Slip, section: CrossSection) -> str:
    controls = [nail.control for nail in slip.nails if nail.control != "none"]
    if len(controls) <= len(slip.nails) / 4:
        return "The surface passes behind or under most nails: only longer nails would help."
    remedy = _NAIL_REMEDIES[max(sorted(set(controls)), key=controls.count)]
    return f"Most nails that the surface crosses are at {_with_names(remedy, section)}."


def _hemmed_in(space: Space, section: CrossSection) -> str:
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
