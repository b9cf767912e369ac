"""Make a calculation package: analyse, lay out, and write."""

import datetime
import hashlib
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path
from typing import Literal

from snailpy import api, walls
from snailpy.archive import refuse_to_overwrite
from snailpy.errors import InputError, Problem, capped, one_line
from snailpy.model.calculation import Calculation
from snailpy.model.section import Section
from snailpy.readers.text import FilePath, Source, load
from snailpy.walls.sides import WallCalculation
from snailpy.writers.deck import deck_text
from snailpy.writers.files import write_file
from snailpy.writers.wall_file import wall_text

Paper = Literal["letter", "a4"]
PAPERS: tuple[Paper, ...] = ("letter", "a4")


def report(
    subject: Section | walls.Wall | WallCalculation,
    path: FilePath,
    *,
    paper: Paper | None = None,
    date: datetime.date | None = None,
    source: FilePath | Source | None = None,
    lrfd: bool = False,
    pull_test: FilePath | Source | None = None,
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
    given = (file for file in (source, pull_test) if file and not isinstance(file, Source))
    refuse_to_overwrite(Path(path), map(Path, given))
    from snailpy.writers.pdf.document import Stamp, build

    origin = load(source) if source else None
    inputs = subject.wall if isinstance(subject, WallCalculation) else subject
    clean = deck_text(inputs) if isinstance(inputs, Section) else wall_text(inputs)
    stamp = Stamp(
        title=one_line(inputs.title) or "Untitled wall",
        date=date or datetime.date.today(),
        paper=paper or ("letter" if inputs.units == "english" else "a4"),
        data_hash=hashlib.sha256(clean.encode()).hexdigest(),
        file_name=Path(origin.name).name if origin else "",
        file_hash=hashlib.sha256(origin.data).hexdigest() if origin else "",
    )
    checks: Calculation
    if isinstance(subject, Section):
        from snailpy.analysis.package import make_package
        from snailpy.analysis.slicer import Settings
        from snailpy.writers.pdf.nailed import nailed_story

        section = replace(subject, notes=_for_the_page(subject.notes, origin, stamp.title))
        settings = Settings(crack_depth=crack_depth, crack_full=crack_full, face_exits=face_exits)
        package = make_package(
            section, api.checklist(section, lrfd=lrfd, pull_test=pull_test), settings
        )
        checks = replace(package.checks, warnings=capped(package.checks.warnings))
        story = nailed_story(replace(package, checks=checks), stamp)
    else:
        from snailpy.writers.pdf.walls import wall_story

        if lrfd or pull_test or crack_depth or crack_full or not face_exits:
            raise InputError(
                "LRFD, pull-out tests, cracks and face exits are options of a nailed wall"
            )
        found = subject if isinstance(subject, WallCalculation) else walls.analyse(subject)
        checks = found = replace(found, warnings=_for_the_page(found.warnings, origin, stamp.title))
        story = wall_story(found, stamp)
    write_file(Path(path), build(story, stamp))
    return checks


def _for_the_page(warnings: Iterable[str], origin: Source | None, title: str) -> tuple[str, ...]:
    """The warnings without the input's folder, which is no part of the document."""
    from snailpy.writers.pdf import styles

    name = Path(origin.name).name if origin else ""
    shown = [each.replace(origin.name, name, 1) if origin else each for each in warnings]
    if missing := styles.lacking(title + name):
        points = " ".join(f"U+{ord(char):04X}" for char in missing[:8])
        shown.append(
            f"the font lacks characters of the title or file name ({points}): they print as \ufffd"
        )
    return tuple(capped(shown))
