"""Tell snailpy's own outputs, of this release or an earlier one, from every other file."""

import hashlib
import re
import zlib
from itertools import islice
from pathlib import Path
from typing import Literal

Kind = Literal["report", "table", "plot", "package", "deck"]

_LARGEST = 100_000_000  # bytes
_PICTURE = re.compile(rb"(?s)\x89PNG.{0,2048}Software\0snailpy plot|<.{0,2048}>snailpy plot")
# In the metadata of a plot or a package. `sealed` puts the digest of the whole file in its place.
BLANK_SEAL = "sha256 " + "0" * 64
_SEAL = re.compile(rb"(sha256 )([0-9a-f]{64})")
_UNSEALED = re.compile(rb"/Producer \(snailpy 0\\056[12]\\056|snailpy plot(?![ ,])")
# What a viewer leaves in a PDF that it has annotated, signed or only saved again.
_TOUCHED = re.compile(rb"/Annot\b|/Annots ?\[ ?[^] ]|/AcroForm|/ModDate|/ObjStm")
_MOST_SEALS = 4  # that are tried: a title may look like one
_HEAD = 65_536
_MARKS: dict[Kind, re.Pattern[bytes]] = {
    "report": re.compile(rb"[\s*]*snailpy \d[\w.]*: "),
    # The heading of a summary, a sweep or a schedule, with no column added at its end.
    "table": re.compile(
        rb"(?:\xef\xbb\xbf)?(?:file[,;]status[,;].*[,;]warnings[,;]messages"
        rb"|.*?[,;]fs[,;]governing_fs[,;].{0,200}[,;]warning[,;]error"
        rb"|nail[,;]row[,;]station_.{0,200}[,;]grout_(?:yd|m)3(?:[,;]verdict)?)\r?\n"
    ),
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
            if head.startswith(b"%PDF") or _PICTURE.match(head):
                return _kind_of_figure(head + stream.read(_LARGEST))
    except (OSError, ValueError):
        return None
    return next((kind for kind, mark in _MARKS.items() if mark.match(head)), None)


def sealed(data: bytes) -> bytes:
    """A PDF, PNG or SVG file that holds BLANK_SEAL, with its own digest there instead."""
    seal = [each for each in _SEAL.finditer(data) if not each[2].strip(b"0")][-1]
    return _with_seal(data, seal, hashlib.sha256(data).hexdigest().encode())


def _is_intact(data: bytes) -> bool:
    """Whether it has a seal, and has not changed by a byte since it was sealed."""
    return any(
        hashlib.sha256(_with_seal(data, seal, b"0" * 64)).hexdigest().encode() == seal[2]
        for seal in islice(_SEAL.finditer(data), _MOST_SEALS)
    )


def _with_seal(data: bytes, seal: re.Match[bytes], digest: bytes) -> bytes:
    start, end = seal.span(2)
    data = data[:start] + digest + data[end:]
    if not data.startswith(b"\x89PNG"):
        return data
    # The seal ends a chunk of text, whose checksum comes next.
    checksum = zlib.crc32(data[max(data.rfind(b"tEXt", 0, start), 0) : end])
    return data[:end] + checksum.to_bytes(4) + data[end + 4 :]


def _kind_of_figure(data: bytes) -> Kind | None:
    """One that was annotated or signed cannot be made again, so it is no longer ours.

    Releases 0.1 and 0.2 put no seal in theirs, which are ours if they show no sign of a viewer.
    """
    is_pdf = data.startswith(b"%PDF")
    is_touched = is_pdf and (data.count(b"%%EOF") != 1 or _TOUCHED.search(data))
    if not (_is_intact(data) or (_UNSEALED.search(data) and not is_touched)):
        return None
    return "package" if is_pdf and b"/Producer (snailpy" in data else "plot"
