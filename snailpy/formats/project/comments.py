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


class _ItemComments(NamedTuple):
    above: Sequence[str] = ()
    beside: str = ""


def listed_with_comments(
    lines: Sequence[str], earlier: Sequence[int | None], before: str, opener: str
) -> str:
    """A list of these items, each with the comments of its `earlier` place in the list `before`.

    Each item there begins with `opener`. The comments of those that are gone come last.
    """
    comments = dict(enumerate(_comments_of_items(before, opener)))
    opening = re.match(r"\[[ \t]*#[^\n]*", before)
    listed = [opening[0] if opening else "["]
    for k, line in zip(earlier, lines, strict=True):
        above, beside = _ItemComments() if k is None else comments.get(k, _ItemComments())
        listed += [*(f"    {comment}" for comment in above), f"{line}  {beside}".rstrip()]
    others = Counter(comments_in(before)) - Counter(comments_in("\n".join(listed)))
    return "\n".join([*listed, *(f"    {comment}" for comment in others.elements()), "]"])


def _comments_of_items(listed: str, opener: str) -> Iterator[_ItemComments]:
    above: list[str] = []
    for number, line in enumerate(listed.removeprefix("[").split("\n")):
        bare, comment = _STRING_OR_COMMENT.sub("", line), "".join(comments_in(line))
        count = bare.count(opener)
        for k in range(count):
            yield _ItemComments(above, comment if k == count - 1 else "")
            above = []
        if number and comment and not bare.strip():
            above = [*above, comment]
