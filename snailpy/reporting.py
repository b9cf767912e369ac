"""Make a calculation package: analyse, lay out, and write."""

import datetime
import hashlib
from dataclasses import replace
from pathlib import Path
from typing import Literal

from snailpy import api, walls
from snailpy.errors import InputError, Problem, one_line
from snailpy.model.calculation import Calculation
from snailpy.model.section import Section
from snailpy.readers.text import FilePath, read_bytes
from snailpy.writers.deck import deck_text
from snailpy.writers.files import write_file
from snailpy.writers.wall_file import wall_text

Paper = Literal["letter", "a4"]
PAPERS: tuple[Paper, ...] = ("letter", "a4")


def report(
    subject: Section | walls.Wall,
    path: FilePath,
    *,
    paper: Paper | None = None,
    date: datetime.date | None = None,
    source: FilePath | None = None,
    lrfd: bool = False,
    pull_test: FilePath | None = None,
    crack_depth: float = 0.0,
    crack_full: bool = False,
    face_exits: bool = True,
) -> Calculation:
    """Write the PDF calculation package, and return its checks.

    The paper is Letter for English units and A4 for metric, and the date today's, unless given.
    `source` is the input file, whose name and hash are printed. The other options are those of
    `checklist` and `check`, for a nailed wall.
    """
    if Path(path).suffix.lower() != ".pdf":
        raise InputError(Problem("a report's name must end in .pdf", file=str(path)))
    if paper not in (None, *PAPERS):
        raise InputError(f"the paper is {' or '.join(PAPERS)}, not {paper}")
    from snailpy.writers.pdf import styles
    from snailpy.writers.pdf.document import Stamp, build

    name = Path(source).name if source else ""
    clean = deck_text(subject) if isinstance(subject, Section) else wall_text(subject)
    stamp = Stamp(
        title=one_line(subject.title) or "Untitled wall",
        date=date or datetime.date.today(),
        paper=paper or ("letter" if subject.units == "english" else "a4"),
        data_hash=hashlib.sha256(clean.encode()).hexdigest(),
        file_name=name,
        file_hash=hashlib.sha256(read_bytes(Path(source))).hexdigest() if source else "",
    )
    # Where the input happens to lie is no part of the document.
    notes = [note.replace(str(source), name, 1) if source else note for note in subject.notes]
    if missing := styles.lacking(stamp.title + name):
        points = " ".join(f"U+{ord(char):04X}" for char in missing[:8])
        notes.append(
            f"the font lacks characters of the title or file name ({points}): they print as \ufffd"
        )
    subject = replace(subject, notes=tuple(notes))
    checks: Calculation
    if isinstance(subject, Section):
        from snailpy.analysis.package import make_package
        from snailpy.analysis.slicer import Settings
        from snailpy.writers.pdf.nailed import nailed_story

        settings = Settings(crack_depth=crack_depth, crack_full=crack_full, face_exits=face_exits)
        package = make_package(
            subject, api.checklist(subject, lrfd=lrfd, pull_test=pull_test), settings
        )
        checks, story = package.checks, nailed_story(package, stamp)
    else:
        from snailpy.writers.pdf.walls import wall_story

        if lrfd or pull_test or crack_depth or crack_full or not face_exits:
            raise InputError(
                "LRFD, pull-out tests, cracks and face exits are options of a nailed wall"
            )
        checks = found = walls.analyse(subject)
        story = wall_story(found, stamp)
    write_file(Path(path), build(story, stamp))
    return checks
