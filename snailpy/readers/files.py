"""Open an input file."""

import os
from pathlib import Path

from snailpy.model.section import Section
from snailpy.readers.assemble import Deck, Overrides, assemble
from snailpy.readers.deck import parse_deck
from snailpy.readers.draft import Draft
from snailpy.readers.text import decode, read_bytes, refuse

FilePath = str | os.PathLike[str]


def read(path: FilePath, *, overrides: Overrides | None = None) -> Section:
    """Read a deck. `overrides` replace its values, in its units: {"LE": 9, "D": "32 mm"}."""
    return read_deck(path, overrides).section


def read_deck(path: FilePath, overrides: Overrides | None = None) -> Deck:
    draft = Draft(str(path))
    lines, draft.notes = decode(read_bytes(Path(path)), draft.file)
    parse_deck(lines, draft)
    if not draft.entries and not draft.unreadable:
        raise refuse(draft.file, "this is not a deck: it has no NAME = value line")
    return assemble(draft, overrides)
