"""What is said of a layout that has passed."""

from collections.abc import Callable, Iterator

from snailpy.designing.acceptance import Passed
from snailpy.designing.candidates import Candidate, Space
from snailpy.designing.choices import designed_facing
from snailpy.designing.results import Layout
from snailpy.model.cases import EARTHQUAKE, STATIC
from snailpy.model.cross_section import CrossSection
from snailpy.model.prices import Prices
from snailpy.notices import Notice
from snailpy.stability.other_methods import least_spencer
from snailpy.stability.slips import Slip
from snailpy.stability.wedges.refinement import refine_one_sign, widened
from snailpy.stability.wedges.search import plain_analysis, worst_variant
from snailpy.whole_wall.quantities import cost_of

AT_A_BOUND, FACING_CHANGED = "at-a-bound", "facing-changed"  # codes of warnings


def layout_of(passed: Passed, prices: Prices | None, in_full: bool) -> Layout:
    """Spencer's method, which is slow and decides nothing, is run only `in_full`."""
    checker = passed.checker

    def least(name: str, method: Callable[[CrossSection], Slip | None]) -> float | None:
        sections = [case.section for case in checker.cases if case.name == name]
        signs = worst_variant(sections[0]).both_signs() if sections else []
        return min((slip.fs for slip in map(method, signs) if slip), default=None)

    def governing(name: str) -> float | None:
        return min((r.stability.fs for r in checker.results if r.case.name == name), default=None)

    def proved(name: str) -> float | None:
        bounds = [r.stability.proved_fs for r in checker.results if r.case.name == name]
        return min((each or 0.0 for each in bounds), default=None) or None

    def on_the_grid(section: CrossSection) -> Slip:
        return plain_analysis(section).critical

    def refined(section: CrossSection) -> Slip:
        return refine_one_sign(widened(section)).slip

    worst = min(checker.results, key=lambda result: result.margin)
    return Layout(
        section=passed.section,
        cost=float(cost_of(checker.section, prices)) if prices else None,
        fs=least(STATIC, on_the_grid) or 0.0,
        refined_fs=least(STATIC, refined) or 0.0,
        seismic_fs=least(EARTHQUAKE, on_the_grid),
        seismic_refined_fs=least(EARTHQUAKE, refined),
        spencer_fs=least(STATIC, least_spencer) if in_full else None,
        seismic_spencer_fs=least(EARTHQUAKE, least_spencer) if in_full else None,
        stage_fs=min(each.slip.fs for each in checker.stages if not each.is_open),
        governing_fs=governing(STATIC),
        seismic_governing_fs=governing(EARTHQUAKE),
        proved_fs=proved(STATIC),
        seismic_proved_fs=proved(EARTHQUAKE),
        checks=passed.checks,
        governing_case=worst.case.label,
        stability=worst.stability,
    )


def warnings_about(best: Layout, candidate: Candidate, space: Space) -> Iterator[str]:
    """The design's own warnings, and then those of the best layout's checklist."""
    section, given = best.section.model, space.section
    name = section.wording.name
    target = section.factors_in("static").overall
    if best.fs < target:
        yield Notice(
            "wedge-under-target",
            f"the wedge grid gives F = {best.fs:.3f}, under {target:.3g}; that does not decide, "
            "but `run` will show it",
        )
    before = designed_facing(given.facing)
    if changed := [name(p) for p, v in designed_facing(section.facing).items() if v != before[p]]:
        yield Notice(FACING_CHANGED, f"the design has changed the facing: {', '.join(changed)}")
    chosen = {
        "nails.length": space.lengths[candidate["top"]],
        "nails.horizontal_spacing": candidate["horizontal_spacing"],
        "nails.vertical_spacing": space.rows[candidate["rows"]].spacing,
        "nails.bar_diameter": candidate["bar_diameter"],
    }
    if section.code.is_gec7:
        # Their upper bounds are the code's own.
        del chosen["nails.horizontal_spacing"], chosen["nails.vertical_spacing"]
    at_most = [
        name(path)
        for path, value in chosen.items()
        if len(space.si.get(path, ())) > 1 and value == space.si[path][-1]
    ]
    if at_most:
        yield Notice(
            AT_A_BOUND,
            f"at the upper bound: {', '.join(at_most)}; wider bounds may give a lighter wall",
        )
    yield from best.checks.warnings if best.checks else ()
