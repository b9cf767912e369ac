"""Judge a rerun against the printout it came from."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace

from snailpy.model.cross_section import CrossSection
from snailpy.stability.wedges.printed_results import (
    Comparison,
    PrintedNode,
    PrintedResults,
    Verdict,
)
from snailpy.stability.wedges.results import Node, Result
from snailpy.stability.wedges.search import analyse, plain_analysis
from snailpy.units import FORCE, LENGTH, STEEL_STRESS

AGREEMENT = 0.005
# Of the largest stress at a node. The rounding of printed inputs moves a stress by less.
_STRESS_AGREEMENT = 0.05
_BOND_RULE, _PERHAPS_THE_BOND_RULE = "bond rule", "bond rule, probably"  # reasons, as in JSON


def compare_with(section: CrossSection, printed: PrintedResults) -> Comparison:
    """Rerun the section under both bond rules, and judge that against the printed results."""
    given = analyse(section)
    layered, crossing = _under_both_rules(section)
    rows = list(zip(printed.nodes, layered.nodes, crossing.nodes, strict=True))
    size = LENGTH.size(section.units)
    verdict, sentence = _verdict(printed, layered, crossing)
    reasons = tuple(_reason(*row) for row in rows)
    return Comparison(
        printed=printed,
        layered=layered,
        crossing=crossing,
        verdict=verdict,
        explanation=(sentence, *_known_causes(printed, reasons, section)),
        same_surface=tuple(
            any(_same_planes(old.planes, new.planes, size) for new in news) if old.planes else None
            for old, *news in rows
        ),
        reasons=reasons,
        warnings=(*given.warnings, *printed.notes),
    )


def rerun_note(
    as_printed: CrossSection,
    as_set: CrossSection,
    results: Callable[[CrossSection], PrintedResults],
) -> str:
    """One sentence on whether a printout's own inputs give its results.

    `as_set` has the user's changes too. They may correct a digit that was misread unnoticed, so
    it is tried when the printout's own inputs fail. `results` reads the results for a section.
    """
    verdict, sentence = _rerun_sentence(as_printed, results(as_printed))
    if replace(as_set, title=as_printed.title, bond_rule=as_printed.bond_rule) == as_printed:
        return sentence
    if verdict == "differs":
        corrected, other_sentence = _rerun_sentence(as_set, results(as_set))
        if corrected == "agrees":
            return f"with the values of --set, but not as it was read, {other_sentence}"
    return f"before the changes of --set, {sentence}"


def _rerun_sentence(section: CrossSection, printed: PrintedResults) -> tuple[Verdict, str]:
    layered, crossing = _under_both_rules(section)
    verdict = _verdict(printed, layered, crossing)[0]
    advice = "check the inputs against the printout, and see `snailpy compare`"
    rows = list(zip(printed.nodes, layered.nodes, crossing.nodes, strict=True))
    differing = ", ".join(str(row[0].node) for row in rows if _reason(*row) == "unexplained")
    if printed.fs is None or verdict == "incomplete":
        outcome = "is NOT CHECKED, as the governing result is unread"
        if differing:
            outcome = f"DIFFERS at node {differing}, and the governing result is unread"
        return verdict, f"the rerun {outcome}: {advice}"
    old, new = f"printed F = {printed.fs:.3f}", f"rerun {layered.fs:.3f}"
    if verdict == "differs":
        return verdict, f"the rerun DIFFERS from the printed results ({old}, {new}): {advice}"
    if not _close(printed.fs, layered.fs):
        new = f"rerun {crossing.fs:.3f} with crossing bond, but {layered.fs:.3f} with layered"
    sentence = f"the rerun agrees with the printed results ({old}, {new})"
    if differing:
        return verdict, f"{sentence}, except at node {differing}: {advice}"
    if not _stresses_agree(*next(row for row in rows if row[0].fs == printed.fs)):
        return verdict, f"{sentence}, except in the bar stresses: {advice}"
    return verdict, sentence


def _stresses_agree(old: PrintedNode, layered: Node, crossing: Node) -> bool:
    """A misread bar diameter can leave F as it was, but not the stresses."""
    if not old.stresses or not (layered.nails and crossing.nails):
        return True
    allowed = _STRESS_AGREEMENT * max(old.stresses)
    return all(
        min(abs(stress - first.stress), abs(stress - second.stress)) <= allowed
        for stress, first, second in zip(old.stresses, layered.nails, crossing.nails, strict=True)
    )


def _under_both_rules(section: CrossSection) -> tuple[Result, Result]:
    layered = plain_analysis(replace(section, bond_rule="layered"))
    return layered, plain_analysis(replace(section, bond_rule="crossing"))


def _close(old: float, new: float) -> bool:
    return math.isclose(old, new, rel_tol=AGREEMENT, abs_tol=0.0005)


def _same_planes(
    old: tuple[tuple[float, float], ...], new: tuple[tuple[float, float], ...], size: float
) -> bool:
    return len(old) == len(new) and all(
        abs(a[0] - b[0]) < 0.3 and abs(a[1] - b[1]) < 0.15 * size
        for a, b in zip(old, new, strict=True)
    )


def _reason(old: PrintedNode, layered: Node, crossing: Node) -> str:
    if old.fs is None:
        return "unread"
    if _close(old.fs, layered.fs):
        return "agrees"
    if _close(old.fs, crossing.fs):
        return _BOND_RULE
    # Where the rule moves F by as much as the gap, SNAIL's own variant of it can too.
    if abs(layered.fs - crossing.fs) >= 0.5 * min(abs(old.fs - n.fs) for n in (layered, crossing)):
        return _PERHAPS_THE_BOND_RULE
    return "unexplained"


def _verdict(printed: PrintedResults, layered: Result, crossing: Result) -> tuple[Verdict, str]:
    old = printed.fs
    if old is None:
        return "incomplete", f"No result could be read. The rerun gives F = {layered.fs:.3f}."
    figures = f"printed {old:.3f}, rerun {layered.fs:.3f} layered and {crossing.fs:.3f} crossing"
    if lost := {layered.critical.node, crossing.critical.node} & set(printed.unread):
        node = min(lost)
        return "incomplete", f"The result for node {node}, the worst, is unread: {figures}."
    if _close(old, layered.fs):
        return "agrees", f"The least wedge F agrees within {AGREEMENT:.1%}: {figures}."
    if _close(old, crossing.fs):
        return "agrees", f"The least wedge F agrees only under the crossing bond rule: {figures}."
    side = "LOWER" if layered.fs < old else "higher"
    return "differs", f"The least wedge F differs, and the rerun's is {side}: {figures}."


def _known_causes(
    printed: PrintedResults, reasons: tuple[str, ...], section: CrossSection
) -> Iterator[str]:
    if printed.unread and printed.fs is not None:
        yield f"Unread, and so not compared: node {', '.join(map(str, printed.unread))}."
    if {_BOND_RULE, _PERHAPS_THE_BOND_RULE} & set(reasons):
        yield (
            "Bond rule: SNAIL gives a whole nail one soil's bond stress, mostly that at the "
            "crossing but sometimes the one below. The layered rule takes it soil by soil."
        )
    if "unexplained" in reasons:
        yield (
            "Unexplained differences may come from rounded or misread inputs, or from a rule of "
            "SNAIL's that is not known: check the inputs with `snailpy convert`."
        )
    units = section.units
    stresses = [
        (stress, nail)
        for node in printed.nodes
        for stress, nail in zip(node.stresses or (), section.nails, strict=False)
    ]
    if printed.largest and stresses and not printed.ours:
        stress, nail = max(stresses, key=lambda pair: pair[0])
        if math.isclose(STEEL_STRESS.from_si(stress, units), printed.largest, abs_tol=0.002):
            yield (
                f'SNAIL\'s "maximum force" of {printed.largest:.3f} is its largest bar stress, in '
                f"{STEEL_STRESS.symbol(units)}. The force at that stress is "
                f"{FORCE.show(stress * nail.bar_area, units, 3)}."
            )
