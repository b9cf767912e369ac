"""SNAIL's wedge analysis of one section."""

import math
from dataclasses import replace

from snailpy.errors import InputError, Problem
from snailpy.limits import NODES
from snailpy.model.cases import wedge_variants
from snailpy.model.cross_section import CrossSection
from snailpy.stability.wedges.results import Node, Result
from snailpy.stability.wedges.warnings import about_the_search, about_the_section, least_factor
from snailpy.stability.wedges.workspace import Workspace


def no_surface(section: CrossSection) -> Problem:
    """The fault of a search none of whose surfaces stays in the ground."""
    start, end = map(section.wording.name, ("search.start", "search.end"))
    return Problem(
        f"no trial surface stays in the ground: move the search ({start}, {end}) behind the crest",
        end,
    )


def analyse(section: CrossSection, decides: bool = True) -> Result:
    """Find the worst wedge surface at each node, with warnings and the alternative cases.

    Unless the result `decides`, there are no warnings about the search itself.
    """
    space = Workspace.searched(section)
    nodes = _nodes(space)
    opposite = next(map(plain_analysis, section.both_signs()[1:]), None)
    other_bond = None
    bonds = {(soil.bond, soil.bond_coefficient) for soil in section.soils}
    if section.nails and len(bonds) > 1 and not any(coefficient for _, coefficient in bonds):
        other_bond = plain_analysis(
            replace(section, bond_rule="crossing" if section.bond_rule == "layered" else "layered")
        )
    result = Result(section=section, nodes=nodes, opposite_pkh=opposite, other_bond=other_bond)
    of_search = about_the_search(result) if decides else ()
    return replace(result, warnings=(*section.notes, *of_search, *about_the_section(result, space)))


def worst_variant(section: CrossSection) -> CrossSection:
    """The combination, and the pattern of variable loads, in which the wedge F is least."""
    variants = wedge_variants(section)
    if len(variants) == 1:
        return section
    factors = list(map(least_factor, variants))  # the first is the section's own
    return (
        variants[factors.index(min(factors))]
        if min(factors) < factors[0] * (1 - 1e-12)
        else section
    )


def plain_analysis(section: CrossSection) -> Result:
    """The nodes alone, for the section exactly as given."""
    return Result(section=section, nodes=_nodes(Workspace.searched(section)))


def _nodes(space: Workspace) -> tuple[Node, ...]:
    section, worst = space.section, space.worst_by_node()
    if not space.trial_count:
        raise InputError(no_surface(section))
    nodes = []
    for number, tier in enumerate(section.tiers):
        (x, y), toe_x = tier.face.foot, section.toe[0]
        for node in section.search.nodes:
            which, m = worst[number * NODES + node - 1]
            found = {"fs": math.inf, "surface": (), "nails": (), "grid": None, "depth": 0.0}
            if which >= 0:
                trial = space.search.trials[which]
                slip = space.slip(trial, m)
                depth = y - slip.from_toe[1][1] if trial.zone else 0.0
                found = vars(slip) | {"grid": (int(trial.across), int(trial.up)), "depth": depth}
            distance = x - toe_x + tier.distance(node)
            nodes.append(
                Node(node=number * NODES + node, tier=number + 1, distance=distance, **found)  # type: ignore[arg-type]
            )
    return tuple(nodes)
