"""The comments in a project file's text, and what each belongs to."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

_STRING_OR_COMMENT = re.compile(r'"""(?s:.*?)"""|"(?:\\.|[^"\\\n])*"|\'[^\'\n]*\'|(#[^\n]*)')
_HEADER = re.compile(r"""[ \t]*\[\[?[ \t]*[A-Za-z"']""")
_MARK = " #lines-above-"


def comments_in(text: str) -> list[str]:
    return [found[1].rstrip() for found in _STRING_OR_COMMENT.finditer(text) if found[1]]


def with_lost_comments(edited: str, original: str) -> str:
    lost = list((Counter(comments_in(original)) - Counter(comments_in(edited))).elements())
    if not lost:
        return edited
    return "\n".join([edited, "# These comments were on lines that have since changed:", *lost, ""])


def tied_to_headers(text: str) -> tuple[str, list[str]]:
    """The text with a mark on each [header], in place of the comments just above it; and those.

    tomlkit takes such comments for the end of the table before, and would add keys after them.
    """
    kept: list[str] = []
    blocks: list[str] = []
    for line in text.split("\n"):
        if _HEADER.match(line):
            above: list[str] = []
            for belongs in (lambda each: each.startswith("#"), lambda each: not each):
                while kept and belongs(kept[-1].strip()):
                    above.insert(0, kept.pop())
            line += f"{_MARK}{len(blocks)}"
            blocks.append("".join(f"{each}\n" for each in above))
        kept.append(line)
    return "\n".join(kept), blocks


def untied(text: str, blocks: Sequence[str]) -> str:
    def restored(found: re.Match[str]) -> str:
        block = blocks[int(found[3])]
        return ("" if block.startswith("\n") else found[1]) + block + found[2]

    return re.sub(rf"(?m)^(\n*)(.*){_MARK}(\d+)$", restored, text)


class ItemComments(NamedTuple):
    above: Sequence[str] = ()
    beside: str = ""


def comments_of_items(listed: str) -> Iterator[ItemComments]:
    """For each inline table of a list."""
    above: list[str] = []
    for line in listed.split("\n"):
        bare, comment = _STRING_OR_COMMENT.sub("", line), "".join(comments_in(line))
        count = bare.count("{")
        for k in range(count):
            yield ItemComments(above, comment if k == count - 1 else "")
            above = []
        if comment and not bare.strip():
            above = [*above, comment]
