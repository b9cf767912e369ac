"""A section whose proofs would take far too long is refused before any is begun."""

import os
from collections.abc import Sequence

from snailpy.errors import InputError, Problem
from snailpy.model.cases import LoadCase, combinations
from snailpy.model.cross_section import CrossSection

NO_LIMIT = "SNAILPY_NO_TIME_LIMIT"  # an environment variable
# Work is counted in stages of a plain wall. One load case of it is about 8 of them, and its whole
# checklist about 20.
_A_LOAD_CASE, _A_PLAIN_CHECKLIST, _MOST = 8, 20, 3000
_PLAIN_PIECES = 100  # of line, that make a mesh twice as large as a plain wall's
_GROWTH = 1.15  # a solve takes as long as the size of its mesh to this power


def refuse_if_too_slow(section: CrossSection, cases: Sequence[LoadCase], stages: bool) -> None:
    """Raises InputError if these load cases, and the stages if wanted, are over the limit."""
    lifts = 2 * len(section.nails) * len(combinations(section.without_earthquake())) * stages
    pieces = _pieces_of_line(section)
    loadings = sum(map(_loadings, cases))
    work = (_A_LOAD_CASE * loadings + lifts) * (1 + pieces / _PLAIN_PIECES) ** _GROWTH
    if work > _MOST and not os.environ.get(NO_LIMIT):
        where = f"section {section.name!r}" if section.name else "the section"
        analyses = f"{len(cases)} load cases" + f" and {len(section.nails)} lifts" * stages
        message = (
            f"{where} would take about {work / _A_PLAIN_CHECKLIST:,.0f} times as long as a plain "
            f"wall, and the limit is {_MOST // _A_PLAIN_CHECKLIST}. It has {analyses}, and its "
            f"lines and nails are in about {pieces:,} straight pieces. Draw its layers with fewer "
            f"points, or give fewer cases. To wait for it all the same, set {NO_LIMIT}=1"
        )
        raise InputError(Problem(message, "section", code="over-the-limit"))


def _loadings(case: LoadCase) -> int:
    """Each sign of kv is proved, and usually with the variable loads and without."""
    has_variable = any(load.variable for load in case.section.loads)
    return len(case.section.both_signs()) * (2 if has_variable else 1)


def _pieces_of_line(section: CrossSection) -> int:
    """Those that a mesh must follow. A nail is taken to cross a third of the layers."""
    lines = [section.ground, section.water.table]
    lines += (line for layer in section.layers for line in (layer.top, layer.water))
    corners = sum(len(line.points) for line in lines if line)
    corners += sum(len(layer.outline or ()) for layer in section.layers)
    return corners + len(section.nails) * (1 + len(section.layers) // 3)
