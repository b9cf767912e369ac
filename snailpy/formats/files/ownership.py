"""Tell snailpy's own outputs, of this release or an earlier one, from every other file."""

import re
from pathlib import Path
from typing import Literal

Kind = Literal["report", "table", "plot", "package", "deck"]

_LARGEST_PDF = 100_000_000
_HEAD = 65_536
_MARKS: dict[Kind, re.Pattern[bytes]] = {
    "report": re.compile(rb"[\s*]*snailpy \d[\w.]*: "),
    # The heading of a summary, a sweep or a schedule, with no column added at its end.
    "table": re.compile(
        rb"(?:\xef\xbb\xbf)?(?:file[,;]status[,;].*[,;]warnings[,;]messages"
        rb"|.*?[,;]fs[,;]governing_fs[,;].{0,200}[,;]warning[,;]error"
        rb"|nail[,;]row[,;]station_.{0,200}[,;]grout_(?:yd|m)3(?:[,;]verdict)?)\r?\n"
    ),
    "plot": re.compile(rb"(?s)\x89PNG.{0,2048}Software\0snailpy plot|<.{0,2048}>snailpy plot<"),
    # The form of `deck_text`: groups of values, each with its meaning.
    "deck": re.compile(
        # Or that of `project_text`, whose only comments are units.
        rb'format = 1\r?\ntype = "nailed"\r?\nunits = '
        rb'(?:(?:"[^"\n]*"|[^#\n])*+(?:# \S+\s*?)?\n)++\Z|'
        rb"(?:TITLE = .*\n)?UNITS = [A-Z]+\r?\nBOND = [A-Z]+\r?\n(?:METHOD = [A-Z]+\r?\n)?"
        rb"(?:CODE = [A-Z0-9-]+\r?\n)?(?:\r?\n# .+\n(?:\S+ = [^#\n]+ # .+\n)++)++\Z"
    ),
}


def kind_of(path: Path) -> Kind | None:
    """What snailpy wrote the file as, or None if it did not write it.

    A deck may have had a value changed since: nothing in it would show that.
    """
    try:
        if not path.is_file():
            return None
        with path.open("rb") as stream:
            head = stream.read(_HEAD)
            if head.startswith(b"%PDF"):
                return _kind_of_pdf(head + stream.read(_LARGEST_PDF))
    except (OSError, ValueError):
        return None
    return next((kind for kind, mark in _MARKS.items() if mark.match(head)), None)


def _kind_of_pdf(data: bytes) -> Kind | None:
    # Signing or annotating a PDF appends a revision, and that cannot be made again.
    if data.count(b"%%EOF") != 1:
        return None
    if b"/Creator (snailpy plot)" in data:
        return "plot"
    return "package" if b"/Producer (snailpy" in data else None
