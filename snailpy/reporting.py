"""Make a calculation package: analyse, lay out, and write."""

import datetime
import hashlib
from collections.abc import Iterable, Sequence
from dataclasses import asdict, replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Literal, NamedTuple

from snailpy import api, limits, walls
from snailpy.archive import refuse_to_overwrite
from snailpy.calculation.parts import Calculation
from snailpy.errors import InputError, Problem, one_line
from snailpy.formats.deck.section import Section
from snailpy.formats.described import AnySection, input_text, project_text
from snailpy.formats.files import attachments
from snailpy.formats.files.saving import write_file
from snailpy.formats.files.source import FilePath, Source, load
from snailpy.formats.opening import legacy_job
from snailpy.formats.output.schedule import schedule_csv
from snailpy.formats.project.section import changed, document_in
from snailpy.formats.pull_test import (
    PullTestFiles,
    as_a_list,
    read_pull_tests,
    readings_files,
)
from snailpy.formats.wall.writer import wall_text
from snailpy.model.criteria import PullTest
from snailpy.model.prices import Prices
from snailpy.notices import Notice, capped, reworded
from snailpy.stability.wedges.printed_results import OriginalF
from snailpy.walls.sides import WallCalculation
from snailpy.whole_wall.schedule import Beside, Schedule

if TYPE_CHECKING:
    from snailpy.reports.pdf.document import Sheets, Stamp
    from snailpy.reports.pdf.nailed import SectionPages

Paper = Literal["letter", "a4"]
PAPERS: tuple[Paper, ...] = ("letter", "a4")
Subject = AnySection | Sequence[AnySection] | walls.Wall | WallCalculation


def report(
    subject: Subject,
    path: FilePath,
    *,
    paper: Paper | None = None,
    date: datetime.date | None = None,
    source: FilePath | Source | None = None,
    lrfd: bool = False,
    pull_test: PullTestFiles = None,
    crack_depth: float = 0.0,
    crack_full: bool = False,
    face_exits: bool = True,
    full: bool = False,
    schedule: FilePath | None = None,
    prices: Prices | None = None,
) -> Calculation:
    """Write the PDF calculation package, with its input attached, and return its checks.

    The paper is Letter for English units and A4 for metric, and the date today's, unless given.
    `source` is the input file, whose name and hash are printed. `full` adds the appendices, as a
    legacy printout for `source` does. `schedule` is a CSV file to write, with a line for each
    nail, and `prices` replace the project's own in the quantities. The other options are those of
    `checklist` and `check`, for a nailed wall.
    """
    _refuse_bad_names(Path(path), schedule, paper, (source, *as_a_list(pull_test)))
    options = _Options(lrfd, crack_depth, crack_full, face_exits, full, bool(schedule), prices)
    pdf, checks, placed = _made(subject, paper, date, source, pull_test, options)
    write_file(Path(path), pdf)
    if schedule and placed:
        write_file(Path(schedule), schedule_csv(placed, checks.judgement))
    return checks


def report_bytes(
    subject: Subject,
    *,
    date: datetime.date | None = None,
    source: FilePath | Source | None = None,
    pull_test: PullTestFiles = None,
    full: bool = False,
) -> bytes:
    """The package that `report` writes, as the bytes of the PDF."""
    return _made(subject, None, date, source, pull_test, _Options(full=full))[0]


class _Options(NamedTuple):
    lrfd: bool = False
    crack_depth: float = 0.0
    crack_full: bool = False
    face_exits: bool = True
    full: bool = False
    schedule: bool = False
    prices: Prices | None = None


def _made(
    subject: Subject,
    paper: Paper | None,
    date: datetime.date | None,
    source: FilePath | Source | None,
    pull_test: PullTestFiles,
    options: _Options,
) -> tuple[bytes, Calculation, Schedule | None]:
    from snailpy.reports.pdf.document import Stamp, bind

    lrfd, crack_depth, crack_full, face_exits, full, schedule, prices = options
    origin = load(source) if source else None
    inputs: AnySection | walls.Wall
    if isinstance(subject, walls.Wall | WallCalculation):
        if lrfd or pull_test or crack_depth or crack_full or not face_exits or schedule or prices:
            raise InputError(
                "LRFD, pull-out tests, cracks and face exits are options of a nailed wall, as are "
                "schedules and prices"
            )
        inputs = subject.wall if isinstance(subject, WallCalculation) else subject
        clean, job = wall_text(inputs).encode(), {}
    else:
        subject = [
            _priced(api.with_options(each, crack_depth, crack_full, face_exits, lrfd=lrfd), prices)
            for each in (subject if isinstance(subject, Sequence) else [subject])
        ]
        clean = (input_text(subject[0]) if len(subject) == 1 else project_text(subject)).encode()
        inputs, job = subject[0], dict(subject[0].model.job)
    legacy = _original_f(origin, inputs) if origin and isinstance(inputs, Section) else None
    stamp = Stamp(
        title=one_line(inputs.title) or "Untitled wall",
        date=date or datetime.date.today(),
        paper=paper or ("letter" if inputs.units == "english" else "a4"),
        data_hash=hashlib.sha256(clean).hexdigest(),
        file_name=Path(origin.name).name if origin else "",
        file_hash=hashlib.sha256(origin.data).hexdigest() if origin else "",
        job=tuple((key, one_line(text)) for key, text in job.items()),
        is_full=full or legacy is not None,
    )
    attached = {attachments.DECK if isinstance(inputs, Section) else attachments.TOML: clean}
    if legacy:
        attached[attachments.ORIGINAL] = attachments.original_json(legacy)
    checks: Calculation
    placed = None
    if isinstance(subject, Sequence):
        tests, notes = _pull_tests(pull_test, origin, attached)
        if len(clean) > limits.MAX_TEXT_BYTES:
            said = "the attached input is over the size limit, so this PDF cannot be rerun"
            notes.append(Notice("cannot-be-rerun", said))
        placed = _asked_for(subject, prices) if schedule or prices else None
        notes += placed.warnings if placed and len(subject) == 1 else ()
        sections = [
            replace(each, notes=_for_the_page((*each.notes, *notes), origin, _names_in(each)))
            for each in subject
        ]
        checks, sheets = _nailed(sections, tests, placed, legacy, stamp)
    else:
        from snailpy.reports.pdf.document import lay_out
        from snailpy.reports.pdf.walls import wall_story

        found = subject if isinstance(subject, WallCalculation) else walls.analyse(subject)
        checks = found = replace(found, warnings=_for_the_page(found.warnings, origin, stamp.title))
        sheets = [lay_out(wall_story(found, stamp), stamp)]
    return bind(sheets, stamp, attached), checks, placed


def _refuse_bad_names(
    path: Path,
    schedule: FilePath | None,
    paper: Paper | None,
    inputs: Iterable[FilePath | Source | None],
) -> None:
    if path.suffix.lower() != ".pdf":
        raise InputError(Problem("a report's name must end in .pdf", file=str(path)))
    if schedule and Path(schedule).suffix.lower() != ".csv":
        raise InputError(Problem("a schedule's name must end in .csv", file=str(schedule)))
    if paper not in (None, *PAPERS):
        raise InputError(f"the paper is {' or '.join(PAPERS)}, not {paper}")
    given = [Path(file) for file in inputs if file and not isinstance(file, Source)]
    for output in filter(None, (path, schedule)):
        refuse_to_overwrite(Path(output), given)


def _asked_for(sections: Sequence[AnySection], prices: Prices | None) -> Schedule:
    """A lone section has a schedule only if it is asked for, and a wall that can have none is
    refused then."""
    from snailpy.whole_wall.placing import wall_schedule

    return wall_schedule([each.model for each in sections], prices)


def _priced(section: AnySection, prices: Prices | None) -> AnySection:
    """With the prices written in, if it is a project's: a deck has no place for them."""
    if prices is None or isinstance(section, Section):
        return section
    given = {name: price for name, price in asdict(prices).items() if price}
    return changed(section, document_in(section) | {"prices": given})


def _pull_tests(
    given: PullTestFiles, origin: Source | None, attached: dict[str, bytes]
) -> tuple[list[PullTest], list[str]]:
    """Those of the package that is being rerun, and those given. They join `attached`."""
    earlier = attachments.attached_readings(origin) if origin else []
    files = readings_files([*earlier, *as_a_list(given)])
    attached |= {attachments.readings_name(k): each.data for k, each in enumerate(files, 1)}
    # Their folders are no part of the document.
    tests, notes = read_pull_tests([each._replace(name=Path(each.name).name) for each in files])
    return tests, [attachments.READINGS_USED] * bool(earlier) + notes


def _nailed(
    sections: Sequence[AnySection],
    tests: Sequence[PullTest],
    placed: Schedule | None,
    legacy: OriginalF | None,
    stamp: "Stamp",
) -> tuple[Calculation, list["Sheets"]]:
    from snailpy.parallel.sections import across_sections
    from snailpy.reports.package.gathering import with_other_methods, worked_wedge
    from snailpy.reports.pdf.nailed import Binder
    from snailpy.stability.wedges.search import plain_analysis
    from snailpy.whole_wall.verdict import WholeWall

    binder, is_alone = Binder(stamp), len(sections) == 1
    work = partial(_section_pages, tests=tests, stamp=stamp, is_alone=is_alone)
    wall = WholeWall([each.model for each in sections], placed)
    sides = [each for _, each in wall.with_sides()]
    for pages in across_sections(work, list(zip(sections, sides, strict=True))):
        binder.add(pages)
    worst = binder.finished.worst_case
    # Programs written for release 0.1 read a deck's other methods in both of its load cases.
    is_deck = is_alone and isinstance(sections[0], Section)
    compared = binder.finished.cases if is_deck else [worst]
    binder.revise_finished(with_other_methods(binder.finished, compared))
    whole = wall.checklist(binder.calculations)
    first = sections[0]
    wedge = worked_wedge(worst.section) if first.model.method != "wedge" else None
    original = (legacy, plain_analysis(first.model).fs) if legacy else None
    return whole, binder.sheets(sections, whole, wall.schedule, wedge, original)


def _section_pages(
    with_sides: tuple[AnySection, Sequence[Beside]],
    tests: Sequence[PullTest],
    stamp: "Stamp",
    is_alone: bool,
) -> "SectionPages":
    from snailpy.reports.package import gathering as analysis
    from snailpy.reports.pdf.appendix import appendices
    from snailpy.reports.pdf.document import lay_out
    from snailpy.reports.pdf.nailed import SectionPages
    from snailpy.reports.pdf.section import section_chapter

    section, sides = with_sides
    package = analysis.make_package(section.model, tests, sides, is_alone)
    listed = replace(package.checks, warnings=capped(package.checks.warnings))
    # The stress fields of a long wall would fill the memory.
    listed = listed if is_alone else replace(listed, cases=())
    package, extra = replace(package, checks=listed), None
    cases = [package.worst_case, package.worst]
    if stamp.is_full:
        cases += package.cases
        package = analysis.with_other_methods(package, package.cases)
        found = analysis.appendix_of(package)
        found = found._replace(printout=api.as_described(found.printout, section))
        story = appendices(package, found, analysis.advisory_slices(package), is_alone)
        extra = lay_out(story, stamp)
    working = {label: analysis.working_of(c) for label, c in {c.label: c for c in cases}.items()}
    chapter = section_chapter(section, package, working, is_alone, stamp.is_full)
    return SectionPages(replace(package, stages=()), chapter, extra)


def _original_f(origin: Source, as_run: Section) -> OriginalF | None:
    """A legacy printout's; or that which a package made from one has kept."""
    job = legacy_job(origin)
    if job is None:
        return attachments.attached_original(origin)
    # Read against the printout's own inputs, which --set may since have changed.
    try:
        printed = job.results(job.as_printed({}).model)
    except InputError:
        printed = job.results(as_run.model)
    return OriginalF(printed.fs, not printed.unread)


def _names_in(section: AnySection) -> str:
    model = section.model
    return " ".join([model.heading, *model.job.values(), *(soil.name for soil in model.soils)])


def _for_the_page(warnings: Iterable[str], origin: Source | None, title: str) -> tuple[str, ...]:
    """The warnings without the input's folder, which is no part of the document."""
    from snailpy.reports.pdf import styles

    name = Path(origin.name).name if origin else ""
    shown = [
        reworded(each, each.replace(origin.name, name, 1)) if origin else each for each in warnings
    ]
    if missing := styles.lacking(title + name):
        points = " ".join(f"U+{ord(char):04X}" for char in missing[:8])
        said = f"the font lacks characters of the title or a name ({points}): they print as \ufffd"
        shown.append(Notice("font-lacks", said))
    return tuple(capped(shown))
