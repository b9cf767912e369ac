"""SNAIL's wedge analysis of one section."""

import math
from dataclasses import replace

from snailpy.analysis.cautions import cautions
from snailpy.analysis.earthquake import with_opposite_pkh
from snailpy.analysis.unpack import wedge_slip
from snailpy.analysis.workspace import Workspace
from snailpy.errors import InputError, Problem
from snailpy.model.results import Node, Result
from snailpy.model.section import Section

NO_SURFACE = "no trial surface stays in the ground: move the search (LS, LN) behind the crest"


def analyse(section: Section) -> Result:
    """Find the worst wedge surface at each node, with warnings and the alternative cases."""
    space = Workspace.searched(section)
    nodes = _nodes(section, space)
    opposite = other_bond = None
    if flipped := with_opposite_pkh(section):
        opposite = plain_analysis(flipped)
    if section.nails and len({soil.bond for soil in section.soils}) > 1:
        other = "crossing" if section.bond == "layered" else "layered"
        other_bond = plain_analysis(replace(section, bond=other))  # type: ignore[arg-type]
    result = Result(section=section, nodes=nodes, opposite_pkh=opposite, other_bond=other_bond)
    return replace(result, warnings=(*section.notes, *cautions(result, space)))


def plain_analysis(section: Section) -> Result:
    """The nodes alone, for the section exactly as given."""
    return Result(section=section, nodes=_nodes(section, Workspace.searched(section)))


def _nodes(section: Section, space: Workspace) -> tuple[Node, ...]:
    if not len(space.trials):
        raise InputError(Problem(NO_SURFACE, "LN"))
    return tuple(_node(section, space, node) for node in section.search.nodes)


def _node(section: Section, space: Workspace, node: int) -> Node:
    distance = section.search.distance(node)
    if space.worst[node] < 0:
        return Node(
            node=node, distance=distance, fs=math.inf, surface=(), nails=(), grid=None, depth=0.0
        )
    trial = space.trials[space.worst[node]]
    slip = wedge_slip(section, space, trial, float(space.mobilisation[node]))
    return Node(
        node=node,
        distance=distance,
        grid=(int(trial["across"]), int(trial["up"])),
        depth=0.0 - float(trial["lower"]["y0"]),
        **vars(slip),
    )
