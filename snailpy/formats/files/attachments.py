"""The files that a calculation package carries inside it, from which it is run again."""

import json
import math
import re
from collections.abc import Iterable
from contextlib import suppress
from itertools import count, takewhile

from snailpy.formats.files.source import Source, is_page_image, is_pdf, refuse
from snailpy.formats.printout.labels import PAGE_HEAD
from snailpy.notices import Notice
from snailpy.stability.wedges.printed_results import OriginalF

DECK, TOML, _READINGS = "snailpy-input.deck", "snailpy-input.toml", "snailpy-pull-test.csv"
ORIGINAL = "snailpy-original.json"
READINGS_USED = Notice("assumed", "the pull-out tests include those attached to the PDF")
# In the foot of a package whose pages do not list its input.
ONLY_ATTACHED = "input attached"
_SHORT_FOOT = re.compile(rf"snailpy \S+\s*\|\s*{ONLY_ATTACHED}\s*\|")


def attached_input(source: Source) -> Source | None:
    return _attached(source, DECK, TOML)


def readings_name(number: int) -> str:
    """The name under which a package carries the readings of its pull-out test of this number."""
    return _READINGS.replace(".", f"-{number}.") if number > 1 else _READINGS


def attached_readings(source: Source) -> list[Source]:
    """The readings of each pull-out test that a package carries."""
    found = (_attached(source, readings_name(number)) for number in count(1))
    return [each for each in takewhile(bool, found) if each]


def original_json(original: OriginalF) -> bytes:
    """An F without bound is written as text, since JSON has no such number."""
    fs = "inf" if original.fs == math.inf else original.fs
    return json.dumps({"printed_fs": fs, "every_node_read": original.is_whole}).encode()


def attached_original(source: Source) -> OriginalF | None:
    """The F of the legacy printout that a package was made from, if it was."""
    if (found := _attached(source, ORIGINAL)) is None:
        return None
    with suppress(ValueError, TypeError, KeyError, RecursionError, OverflowError):
        given = json.loads(found.data)
        fs = None if given["printed_fs"] is None else float(given["printed_fs"])
        if fs is None or fs >= 0:
            return OriginalF(fs, given["every_node_read"] is True)
    raise refuse(source.name, f"the attached {ORIGINAL} is damaged: use the printout itself")


def _attached(source: Source, *names: str) -> Source | None:
    if not is_pdf(source.data):
        return None
    from snailpy.formats.printout.pdf import pdf_attachment

    found = pdf_attachment(source.data, source.name, names)
    if found is None:
        return None
    if is_pdf(found) or is_page_image(found):
        raise refuse(source.name, "the file that is attached to this PDF is not text")
    return Source(f"{source.name} (attachment)", found)


def is_short_package(lines: Iterable[str]) -> bool:
    """Whether this is the text of a package that has no printout."""
    text = "\n".join(lines)
    return PAGE_HEAD in text and _SHORT_FOOT.search(text) is not None


def refuse_if_stripped(lines: Iterable[str], file: str) -> None:
    """Raise InputError for the text of a package that has lost its attached input."""
    if is_short_package(lines):
        raise refuse(
            file,
            "this package has lost the input that was attached to it, as it does when it is "
            "printed or copied as text: use the PDF that snailpy wrote, or the input file",
        )
