"""Put values back beside their labels, where a scanner has read the page column by column.

One value that is lost would shift all those after it. So values are joined only by whole columns,
when every one has the unit of its label, and no other arrangement is as simple.
"""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import groupby, pairwise
from typing import NamedTuple

from snailpy.formats.deck.variables import parse_name
from snailpy.formats.printout.echo_order import position
from snailpy.formats.printout.scans.names import wording
from snailpy.formats.printout.scans.repairs import skeleton
from snailpy.formats.printout.scans.values import PrintedForm

_MOST_VALUES = 200
# Columns that stand beside the main one. The left of a pair is read before the right.
_SIDE_COLUMNS = {
    **dict.fromkeys(("XS1", "XS2"), "boundary x"),
    **dict.fromkeys(("YS1", "YS2"), "boundary y"),
    "XW": "water x",
    "YW": "water y",
    **dict.fromkeys(("LS", "LN"), "search"),
}
_LEFT_OF = {"boundary y": "boundary x", "water y": "water x"}


class LoneLabel(NamedTuple):
    """`line` is None if the label is lost too. Pieces of one `block` have no other line between."""

    name: str
    line: int | None = None
    block: int = 0


class LoneValue(NamedTuple):
    """`remnant` is what stood before the value: perhaps the end of its label."""

    text: str
    line: int
    block: int
    remnant: str = ""


Piece = LoneLabel | LoneValue
Pairs = list[tuple[LoneLabel, LoneValue]]


class _Arrangement(NamedTuple):
    """The fewer doubtful values and interrupted sections it has, the simpler it is."""

    doubts: int
    interruptions: int
    pairs: Pairs
    tied: bool = False


def joined(pieces: Sequence[Piece], unlabelled: Sequence[str], form: PrintedForm) -> Pairs:
    """The labels and values that surely belong together. `unlabelled` names have no label left."""
    labels = [piece for piece in pieces if isinstance(piece, LoneLabel)]
    values = [piece for piece in pieces if isinstance(piece, LoneValue)]
    if len(pieces) > 2 * _MOST_VALUES:
        return []
    neighbours = _neighbours(pieces, form)
    if len(neighbours) == len(values) == len(labels) and _one_by_one(pieces):
        return neighbours
    return _by_columns(labels, unlabelled, values, form) or neighbours


def _one_by_one(pieces: Sequence[Piece]) -> bool:
    return all(type(first) is not type(second) for first, second in pairwise(pieces))


def _column(label: LoneLabel) -> str:
    return _SIDE_COLUMNS.get(parse_name(label.name)[0].stem, "main")


def _doubts(
    labels: Sequence[LoneLabel], values: Sequence[LoneValue], form: PrintedForm
) -> int | None:
    """How many of the values are doubtful under these labels; None if they cannot be theirs."""
    if len(labels) != len(values):
        return None
    doubts = 0
    for label, value in zip(labels, values, strict=True):
        variable = parse_name(label.name)[0]
        ends_label = skeleton(wording(label.name)).endswith(skeleton(value.remnant))
        if not (ends_label and form.has_unit_of(variable, value.text)):
            return None
        doubts += bool(form.read(variable, value.text).doubt)
    return doubts


def _read_across(labels: Sequence[LoneLabel]) -> bool:
    """Whether a table's labels came row by row, so that its values could have come either way."""
    columns = list(map(_column, labels))
    return any(_LEFT_OF.get(column) in columns[k:] for k, column in enumerate(columns))


def _neighbours(pieces: Sequence[Piece], form: PrintedForm) -> Pairs:
    """Runs of labels and the runs of values next to them, unless other labels suit those too."""
    runs = [list(run) for _, run in groupby(pieces, lambda piece: (type(piece), piece.block))]
    label_runs = {
        k: found
        for k, run in enumerate(runs)
        if (found := [p for p in run if type(p) is LoneLabel])
    }
    taken = []
    for k, run in enumerate(runs):
        values = [piece for piece in run if isinstance(piece, LoneValue)]
        for side in (k - 1, k + 1):
            labels = label_runs.get(side)
            if values and labels and labels[0].block == values[0].block:
                if _doubts(labels, values, form) is not None and not _read_across(labels):
                    taken.append((label_runs.pop(side), values))
                break
    return [
        pair
        for labels, values in taken
        if all(_doubts(other, values, form) is None for other in label_runs.values())
        for pair in zip(labels, values, strict=True)
    ]


def _by_columns(
    labels: list[LoneLabel], unlabelled: Sequence[str], values: list[LoneValue], form: PrintedForm
) -> Pairs:
    """Every value in its place: the main column in order, with the side columns set in whole."""
    if len(labels) + len(unlabelled) != len(values) or _read_across(labels):
        return []
    columns: dict[str, list[LoneLabel]] = {}
    for label in sorted([*labels, *map(LoneLabel, unlabelled)], key=lambda x: position(x.name)):
        columns.setdefault(_column(label), []).append(label)
    for column in columns.values():
        lines = [label.line for label in column if label.line]
        if lines != sorted(lines):
            return []
    main = columns.pop("main", [])

    def next_steps(done: int, left: frozenset[str]) -> Iterator[_Arrangement]:
        start = len(values) - (len(main) - done) - sum(len(columns[side]) for side in left)
        inside = 0 < done < len(main) and (
            position(main[done - 1].name).section == position(main[done].name).section
        )
        steps = [
            (columns[s], done, left - {s}, inside) for s in left if _LEFT_OF.get(s) not in left
        ]
        if done < len(main):
            steps.append(([main[done]], done + 1, left, False))
        for column, now_done, now_left, interrupts in steps:
            beside = values[start : start + len(column)]
            doubts = _doubts(column, beside, form)
            if doubts is not None and (rest := simplest(now_done, now_left)):
                pairs = [*zip(column, beside, strict=True), *rest.pairs]
                yield _Arrangement(
                    doubts + rest.doubts, interrupts + rest.interruptions, pairs, rest.tied
                )

    @cache
    def simplest(done: int, left: frozenset[str]) -> _Arrangement | None:
        """For what remains once `done` main labels are placed, and the side columns `left`."""
        if done == len(main) and not left:
            return _Arrangement(0, 0, [])
        found = sorted(next_steps(done, left), key=_cost)
        if len(found) > 1 and _cost(found[0]) == _cost(found[1]):
            return found[0]._replace(tied=True)
        return found[0] if found else None

    best = simplest(0, frozenset(columns))
    return best.pairs if best and not best.tied else []


def _cost(arrangement: _Arrangement) -> tuple[int, int]:
    return arrangement.doubts, arrangement.interruptions
