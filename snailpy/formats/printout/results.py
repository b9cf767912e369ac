"""Read a printout's result blocks, whether its tables come row by row or column by column.

Each kind of number has its own look (F has three decimals, geometry one, a stress its unit), so a
block is gathered by kind and not by position, and then checked against itself.
"""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from snailpy import limits
from snailpy.errors import Problem
from snailpy.formats.common.draft import Draft
from snailpy.formats.printout.reader import Printout
from snailpy.formats.printout.scans.repairs import DIGIT, as_digits
from snailpy.model.cross_section import CrossSection
from snailpy.stability.slips import CONTROLS, Control
from snailpy.stability.wedges.printed_results import PrintedNode, PrintedResults
from snailpy.units import LENGTH, STEEL_STRESS

_I = "[il1|!]"
_TOKEN = re.compile(
    rf"""(?P<row>^(?=[^\w\n]*(?:t[o0]e|n[o0]de\ *{DIGIT}{{1,2}})?\ *\d+\.\d{{3}}\ +\d+\.\d\b))
    |(?P<header>m{_I}n{_I}mum)
    |wa{_I}{_I}\s+t[o0]e | (?P<toe>\bt[o0]e\b)
    |n[o0]de\s*(?P<node>{DIGIT}{{1,2}})(?!\w|\.\d) | (?P<bad_node>n[o0]de\ *[\w.]*)
    |(?P<stress>(?<![\w.])\d+\.\d{{3}})\W{{0,3}}(?:ks{_I}|mpa)\b
    |(?P<punching>punch{_I}ng) | (?P<pullout>pu{_I}{_I}[o0]ut) | (?P<yield>y{_I}e{_I}d)
    |(?P<reinforcement>stress\s+at)
    |(?P<none>n[o0]t\s+cr[o0]ss)
    |(?P<fs>(?<![\w.])(?:\d+\.\d{{3}}|none|\de\+\d+)(?!\w|\.\d))
    |(?P<geometry>(?<![\w.])-?\d+\.\d(?!\w|\.\d))
    |(?P<level>(?<![\w.]){DIGIT}{{1,3}})\ *=(?P<split>\ *\d+\ +(?=\d+\.))?
    |(?P<junk>(?<![\w.])[^\s\d]{{0,3}}\d\S*)""",
    re.IGNORECASE | re.MULTILINE | re.VERBOSE,
)
_OUR_EXTRA_LINES = re.compile(r"Passes |Force per nail|\d+: *\d+\.\d{3}", re.IGNORECASE)
_CLOSING = re.compile(r"f[o0][l1i]{2}[o0]w[il1]ng\s+[il1]s|max[il1]mum\s+average", re.IGNORECASE)
_LARGEST = re.compile(r"w[o0]rk[il1]ng\s+f[o0]rce\s*=?\s*(\d+\.\d{3})", re.IGNORECASE)
_SPLIT_POINT = re.compile(r"(?<![\w.])(\d+)(?: +[.,] *|[.,] +|,|\.\.)(\d{1,3})(?![\w.=:]| *=)")
# Only where the format fixes the count of digits: elsewhere the letter may be a speck.
_WITH_LETTERS = re.compile(r"(?<![\w.])(?=[\w.]*\d)(?:\d+|[lIOo])\.[\dlIOo]+(?![\w])")


@dataclass
class _Block:
    """Node 0 stands for a name that could not be read.

    `in_row` says that F and its distance stand on one line. `scattered` says that geometry came
    after the stresses had begun, as on a page read by columns, where blocks can be mixed.
    """

    level_count: int
    node: int | None = None
    fs: float | None = None
    doubtful: bool = False
    in_row: bool = False
    scattered: bool = False
    at_stresses: bool = False
    geometry: list[float] = field(default_factory=list)
    levels: list[int] = field(default_factory=list)
    stresses: list[float] = field(default_factory=list)
    controls: list[Control] = field(default_factory=list)

    def is_ended_by(self, kind: str) -> bool:
        if kind in ("toe", "node", "bad_node"):
            return self.node is not None or bool(self.stresses)
        if kind == "row":
            return True
        if kind == "header":
            return self.fs is not None or bool(self.geometry or self.stresses)
        if kind == "fs":
            return not self._awaits_stress() and (self.fs is not None or bool(self.stresses))
        return kind == "geometry" and bool(self.stresses) and len(self.geometry) >= 5

    def _awaits_stress(self) -> bool:
        """A stress looks like an F when its unit has gone to another column."""
        return (self.at_stresses or bool(self.levels)) and len(self.stresses) < self.level_count

    def take(self, kind: str, token: re.Match[str]) -> None:
        text = token[kind]
        if kind in ("toe", "node", "bad_node"):
            self.node = int(as_digits(text)) if kind == "node" else int(kind == "toe")
        elif kind == "stress" or (kind == "fs" and self._awaits_stress() and text[0].isdigit()):
            self.stresses.append(float(text))
        elif kind == "fs":
            self.fs = math.inf if text.lower() == "none" else float(text)
        elif kind == "geometry":
            self.geometry.append(float(text))
            self.scattered |= self.at_stresses or bool(self.levels)
        elif kind == "row":
            self.in_row = True
        elif kind in ("level", "split"):
            self.levels.append(-1 if kind == "split" else int(as_digits(token["level"])))
        elif kind == "reinforcement":
            self.at_stresses = True
        elif kind == "junk":
            # A stray digit beside F may be part of it.
            self.doubtful |= (
                not self.geometry and not self.stresses and (self.node, self.fs) != (None, None)
            )
        else:
            self.controls += [control for control in CONTROLS if control == kind]


def _blocks(text: str, level_count: int) -> Iterator[_Block]:
    block = _Block(level_count)
    for token in _TOKEN.finditer(text):
        if token.lastgroup is None:
            continue
        if block.is_ended_by(token.lastgroup):
            yield block
            block = _Block(level_count)
        block.take(token.lastgroup, token)
    yield block


def _repaired(number: int, line: str, draft: Draft) -> str:
    def mend(match: re.Match[str], mended: str) -> str:
        if mended != match[0]:
            draft.repair(number, match[0], mended)
        return mended

    line = _SPLIT_POINT.sub(lambda match: mend(match, f"{match[1]}.{match[2]}"), line)
    line = _WITH_LETTERS.sub(lambda match: mend(match, as_digits(match[0])), line)
    name = re.compile(rf"(?<=n[o0]de) *{DIGIT}{{1,2}}(?!\w|\.\d)", re.IGNORECASE)
    if (index := name.search(line)) and as_digits(index[0]) != index[0]:
        draft.repair(number, f"NODE{index[0]}", f"NODE{as_digits(index[0])}")
    return line


def printed_results(printout: Printout, section: CrossSection, source: Draft) -> PrintedResults:
    """A node for each one the deck searches, with None for whatever could not be read."""
    draft = Draft(source.file, page_starts=source.page_starts)
    kept = (each for each in printout.results if not _OUR_EXTRA_LINES.match(each[1]))
    text = "\n".join(_repaired(number, line, draft) for number, line in kept)
    found: dict[int, list[PrintedNode]] = {}
    in_rows: dict[int, list[PrintedNode]] = {}
    for block in _blocks(_CLOSING.split(text)[0], len(section.nails)):
        node = _node(block, section)
        if node and node != PrintedNode(node=node.node):
            (in_rows if block.in_row else found).setdefault(node.node, []).append(node)
    nodes = []
    for number in section.search.nodes:
        readings = set(in_rows.get(number) or found.get(number, []))
        node = readings.pop() if len(readings) == 1 else PrintedNode(node=number)
        nodes.append(node)
        parts = {"F": node.fs, "surface": node.planes, "nail stresses": node.stresses}
        if lost := [part for part, value in parts.items() if value is None]:
            draft.note(None, "unread", f"the result for node {number} is unread: {', '.join(lost)}")
    largest = _LARGEST.search(text)
    return PrintedResults(
        nodes=tuple(nodes),
        largest=largest and float(largest[1]),
        ours=printout.ours,
        notes=tuple(map(Problem.as_notice, draft.notes)),
    )


def _node(block: _Block, section: CrossSection) -> PrintedNode | None:
    size = LENGTH.size(section.units)
    planes = _planes(block.geometry, size)
    has_distance = planes or (block.in_row and block.geometry)
    by_distance = [
        node
        for node in range(1, limits.NODES + 1)
        if has_distance and abs(section.tiers[0].distance(node) / size - block.geometry[0]) < 0.11
    ]
    number = block.node or (by_distance[0] if len(by_distance) == 1 else None)
    if number is None or (by_distance and number not in by_distance):
        return None
    count = len(section.nails)
    # A level whose equals sign is lost goes unseen, so only those that are seen must be in order.
    in_order = len(block.stresses) == count and block.levels == [
        level for level in range(1, count + 1) if level in block.levels
    ]
    is_own = planes is not None or not block.scattered
    stresses = tuple(STEEL_STRESS.to_si(stress, section.units) for stress in block.stresses)
    return PrintedNode(
        node=number,
        fs=None if block.doubtful else block.fs,
        planes=planes,
        stresses=stresses if in_order and is_own else None,
        controls=tuple(block.controls) if len(block.controls) == count and is_own else None,
    )


def _planes(geometry: list[float], size: float) -> tuple[tuple[float, float], ...] | None:
    """The planes, if they end at the printed distance to within the rounding."""
    if len(geometry) != 5:
        return None
    distance, *rest = geometry
    planes = [(angle, length) for angle, length in (rest[:2], rest[2:]) if length]
    run = sum(length * math.cos(math.radians(angle)) for angle, length in planes)
    if not planes or abs(run - distance) > 0.16 + 0.001 * (rest[1] + rest[3]):
        return None
    return tuple((angle, length * size) for angle, length in planes)
