"""Topics of the design checks alone, with nail forces from the wedge grid or from a given slip."""

from snailpy.calculation.parts import Calculation, Part
from snailpy.checks import topics
from snailpy.designing.sizing import first_layout
from snailpy.formats.described import sized, with_common_values
from snailpy.model.cases import load_cases
from snailpy.notices import Omission
from snailpy.stability.results import CaseResult, Stability
from snailpy.stability.wedges.search import plain_analysis

ALL = ("design_values", "nails", "facing", "external", "bond", "layout", "service", "not_done")


def results_on(section, slips_of):
    results = []
    for case in load_cases(section):
        slips = slips_of(case.section)
        stability = Stability(method="", slip=min(slips, key=lambda s: s.fs), mechanisms=())
        results.append(CaseResult(case, stability, tuple(("", slip) for slip in slips)))
    return results


def wedges(section):
    return [plain_analysis(each).critical for each in section.both_signs()]


def run_topics(described, *names, slips_of=wedges):
    section, outcomes = described.model, []
    results = results_on(section, slips_of) if {"nails", "facing"} & {*names} else None
    for name in names:
        topic = getattr(topics, name)
        outcomes += topic(section, results) if name in ("nails", "facing") else topic(section)
    return Calculation(
        kind="Design checks",
        title=section.title,
        units=section.units,
        parts=[each for each in outcomes if isinstance(each, Part)],
        not_checked=[each for each in outcomes if isinstance(each, Omission)],
        warnings=list(dict.fromkeys(x for x in outcomes if not isinstance(x, Part | Omission))),
    )


def sized_by_hand(section):
    """The layout of the hand rules, which `size` gives up for a design if it fails a check."""
    common = with_common_values(section)
    return sized(common, first_layout(common.model))


def amounts(check):
    return check.demand, check.capacity, check.required
