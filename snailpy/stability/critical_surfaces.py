"""Each load case's governing F, and the surfaces on which its nails' forces are taken."""

from collections.abc import Iterator
from dataclasses import replace

from snailpy.model.cases import LoadCase
from snailpy.model.cross_section import CrossSection, WedgeSearch
from snailpy.stability.mechanisms.results import Mechanism
from snailpy.stability.results import CaseResult, Stability
from snailpy.stability.slips import Slip
from snailpy.stability.wedges.search import plain_analysis


def case_result(case: LoadCase, stability: Stability) -> CaseResult:
    surfaces = (*_governing(stability), *inner_wedges(stability.section or case.section, stability))
    return CaseResult(case, stability, surfaces)


def _governing(stability: Stability) -> Iterator[tuple[str, Slip]]:
    """Where the ground nearby fails first, the wall's own worst mechanism is the critical one."""
    slip = stability.slip
    if isinstance(slip, Mechanism) and not slip.moves_the_wall:
        slip = next((each for each in stability.mechanisms if each.moves_the_wall), None)
    if slip and slip.surface:
        yield "the critical mechanism" if isinstance(slip, Mechanism) else "the critical slip", slip


def inner_wedges(section: CrossSection, stability: Stability | None) -> Iterator[tuple[str, Slip]]:
    """Yield each nailed face's wedge of least F, among those that cross half its rows or more.

    A mechanism that passes behind the nails says nothing of their forces, but this always does.
    """
    if not section.nails:
        return
    signs = replace(section, search=WedgeSearch()).both_signs()
    nodes = [node for sign in signs for node in plain_analysis(sign).nodes if node.surface]
    for number in sorted({nail.face for nail in section.nails}):
        rows = [nail.level - 1 for nail in section.nails if nail.face == number]
        ranked = (
            (-min(sum(node.nails[k].force > 0 for k in rows), len(rows) / 2), node.fs, node.node)
            for node in nodes
            if node.tier == number + 1
        )
        if best := min(ranked, default=None):
            wedge = next(node for node in nodes if (node.fs, node.node) == best[1:])
            tier = f" of tier {number + 1}" if len(section.faces) > 1 else ""
            yield f"the critical wedge{tier}", _no_lower_than(wedge, stability, section)


def _no_lower_than(wedge: Slip, stability: Stability | None, section: CrossSection) -> Slip:
    """Where F divides the capacities, a wedge F under the governing one would overstate forces."""
    if not stability or section.factored.nail_values != "ultimate":
        return wedge
    if not 0 < wedge.fs < stability.fs < float("inf"):
        return wedge
    share = wedge.fs / stability.fs
    nails = (replace(n, force=share * n.force, stress=share * n.stress) for n in wedge.nails)
    return replace(wedge, nails=tuple(nails))
