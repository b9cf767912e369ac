"""Every combination of some inputs, in blocks that the core solves without Python."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from snailpy.core.records import Floats, Integers, array
from snailpy.core.wedges.batch import solve_variations
from snailpy.designing.sweep_results import Family, Rows, Sweep
from snailpy.ground.packing import Inputs
from snailpy.limits import NODES
from snailpy.model.cases import wedge_variants
from snailpy.model.columns import greatest, only_row
from snailpy.model.cross_section import CrossSection
from snailpy.model.loads import Earthquake
from snailpy.notices import Notice
from snailpy.parallel.threads import core_count, streamed
from snailpy.stability.wedges.search import no_surface
from snailpy.stability.wedges.workspace import Workspace

_WARNINGS = np.array(
    [
        "",
        "the minimum is on the edge of the search",
        "the search stops short of the nail tips",
        "the minimum is on the edge of a search that stops short of the nail tips",
    ],
    dtype=object,
)


def make_sweep(family: Family, threads: int | None = None, governing: bool = False) -> Sweep:
    """Nothing is computed until its rows are read."""
    # What has no effect on the wedges, such as a crack, may have one on the governing F.
    idle = [
        name
        for name, probe in family.probes()
        if not governing and not len(Inputs(probe.factored).variations(1).wires)
    ]
    source = family.section.model.wording.source
    return Sweep(
        section=family.section,
        axes={axis.name: axis.typed for axis in family.axes},
        warnings=(
            *family.section.model.notes,
            *(
                Notice("no-effect", f"{name} has no effect on the wedge F in this {source}")
                for name in idle
            ),
        ),
        _compute=partial(
            _governing_rows if governing else _blocks, family, threads or core_count()
        ),
        governing=governing,
        _labels={axis.name: axis.label for axis in family.axes},
    )


def _blocks(family: Family, threads: int) -> Iterator[Rows]:
    total = math.prod(len(axis.typed) for axis in family.axes)
    # A block takes about a tenth of a second, so that progress shows and Ctrl-C is prompt.
    size = max(1, min(int(4096 / family.effort), math.ceil(total / threads)))
    spans = (range(start, min(start + size, total)) for start in range(0, total, size))
    return streamed(lambda span: _block(family, span), spans, threads)


def _governing_rows(family: Family, threads: int) -> Iterator[Rows]:
    """One row at a time, since each takes seconds."""
    from snailpy.stability.governing import governing

    def one(number: int) -> Rows:
        sections: list[CrossSection] = []
        rows = _block(family, range(number, number + 1), sections.append)
        fs = proved = math.nan
        for section in sections if not rows.error[0] else ():
            found = governing(only_row(section))
            fs, proved = found.fs, found.proved_fs or math.nan
            rows.warning[0] = "; ".join(found.warnings)
        return replace(rows, governing_fs=np.array([fs]), proved_fs=np.array([proved]))

    total = math.prod(len(axis.typed) for axis in family.axes)
    return streamed(one, range(total), threads, ahead=1)


def _block(
    family: Family, span: range, seen: Callable[[CrossSection], None] = lambda section: None
) -> Rows:
    """The wedge method's rows. `seen` is given each section that they are solved as."""
    count, axes = len(span), family.axes
    places = np.unravel_index(np.arange(span.start, span.stop), [len(a.typed) for a in axes])
    picks = {axis.name: place for axis, place in zip(axes, places, strict=True)}
    rows = Rows(
        values={axis.name: axis.typed_column[picks[axis.name]] for axis in axes},
        fs=np.full(count, np.nan),
        governing_fs=np.full(count, np.nan),
        critical_node=np.zeros(count, int),
        levels=np.zeros(count, int),
        drilled_length=np.full(count, np.nan),
        warning=np.full(count, "", dtype=object),
        error=np.full(count, "", dtype=object),
    )
    for members, section in family.members(picks, rows.error):
        _solve(rows, members, section)
        seen(section)
    return replace(rows, wedge_fs=rows.governing_fs)


def _solve(rows: Rows, members: Integers, section: CrossSection) -> None:
    """`section` has a column, with an item for each member, wherever they differ."""
    m, node = _worst_answers(section, len(members))
    worse, earthquake = m, section.earthquake
    if np.any(earthquake.kv):
        reversed_ = replace(section, earthquake=Earthquake(earthquake.kh, -earthquake.kv))
        worse = np.maximum(m, _worst_answers(reversed_, len(members))[0])
    with np.errstate(divide="ignore"):
        rows.fs[members] = np.where(node > 0, 1 / m, np.nan)
        rows.governing_fs[members] = np.where(node > 0, 1 / worse, np.nan)
    rows.error[members[node == 0]] = no_surface(section).message
    rows.critical_node[members], rows.levels[members] = node, len(section.nails)
    rows.drilled_length[members] = section.drilled_length
    search = section.search
    on_edge = np.isin((node - 1) % NODES + 1, (search.first_node, search.last_node)) & (node > 0)
    short = greatest(0.0, *(nail.tip[0] for nail in section.nails)) > section.tiers[0].end
    rows.warning[members] = _WARNINGS[on_edge + 2 * short]


def _worst_answers(section: CrossSection, count: int) -> tuple[Floats, Integers]:
    (m, node), *others = (_answers(each, count) for each in wedge_variants(section))
    for other_m, other_node in others:
        m, node = np.maximum(m, other_m), np.where(other_m > m, other_node, node)
    return m, node


def _answers(section: CrossSection, count: int) -> tuple[Floats, Integers]:
    space = Workspace(section)
    variations = space.inputs.variations(count)
    wires = array(variations.wires)
    # Rows on the same ground go together, so that its wedges are weighed once.
    ground = variations.values[:, np.unique(wires["column"][wires["moves_ground"]])]
    order = np.lexsort(ground.T) if ground.size else np.arange(count)
    in_order = variations._replace(values=variations.values[order])
    m, node = np.empty(count), np.empty(count, np.int64)
    space.with_room(
        lambda: solve_variations(
            space.inputs.outline, space.ground, space.nails, space.search, in_order, m, node
        )
    )
    m[order], node[order] = m.copy(), node.copy()
    return m, node
