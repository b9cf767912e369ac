"""The page's slow work. Each job runs in another process, and yields its answers."""

import base64
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from typing import Any, NamedTuple

import snailpy
from snailpy.api import analyse_wall_file, read_job
from snailpy.checks.checklist import Checker
from snailpy.checks.results import Checklist
from snailpy.errors import InputError
from snailpy.formats.common.named_values import named_values
from snailpy.formats.deck.from_model import as_a_deck
from snailpy.formats.described import AnySection
from snailpy.formats.files.source import Source
from snailpy.formats.opening import holds_a_wall, project_text_in, section_of, text_like
from snailpy.formats.output.json_data import Data
from snailpy.formats.output.schedule import schedule_csv
from snailpy.formats.pull_test import read_pull_test, read_pull_tests
from snailpy.gui.factor_map import factor_map
from snailpy.gui.tables import Tables, sections_in, tables_of
from snailpy.model.criteria import PullTest
from snailpy.model.cross_section import CrossSection
from snailpy.progress import shares, steps
from snailpy.reports.text.verdict import verdict_data
from snailpy.whole_wall.as_scheduled import check_as_scheduled
from snailpy.whole_wall.placing import wall_schedule
from snailpy.whole_wall.verdict import WholeWall, with_scheduled

Answers = Iterator[Data]
_KEPT_SECTIONS = 24


class Original(NamedTuple):
    """A file as it was opened, with the corrections that were typed for it."""

    source: Source
    corrections: dict[str, str]

    def sections(self) -> list[AnySection]:
        return list(map(section_of, read_job(self.source, self.corrections, None, None, False)))


def corrections_in(typed: str) -> dict[str, str]:
    """NAME=VALUE on each line. A line may be pasted from a message, with its --set."""
    return named_values(filter(None, map(str.strip, re.split(r"\n|--set", typed))))


def warm_up() -> Answers:
    """Compile, or load, every kernel that the other jobs need."""
    (section,) = snailpy.read_text(snailpy.starter_project("metric"))
    snailpy.checklist(section, only=["overall", "external", "nails"])
    snailpy.sweep(section, {"LE": [5]}).grid()
    yield {}


def check(tables: Tables, number: int, readings: list[Source]) -> Answers:
    """This section's governing F first, then its checks, and last the verdict on the whole wall."""
    sections = sections_in(tables)
    models, tests = _with_tests(sections, readings)
    checker = _checker(models[number], models[number].notes)
    yield {"overall": snailpy.to_data(checker.calculation(["overall"]))}
    yield {"map": factor_map(sections[number])}
    yield {"checks": snailpy.to_data(_checklist(models[number], tests))}
    yield {"wall": verdict_data(_whole(WholeWall(models), tests))}


def _with_tests(
    sections: Sequence[AnySection], readings: list[Source]
) -> tuple[list[CrossSection], list[PullTest]]:
    tests, notes = read_pull_tests(readings)
    return [replace(each.model, notes=(*each.notes, *notes)) for each in sections], tests


@lru_cache(maxsize=_KEPT_SECTIONS)
def _checker(section: CrossSection, notes: tuple[str, ...]) -> Checker:
    """An edit to one section leaves the analyses of the others as they were."""
    return Checker(section)


def _checklist(section: CrossSection, tests: Sequence[PullTest]) -> Checklist:
    checker = _checker(section, section.notes)
    checker.section = section  # an equal one may have had other neighbours
    return checker.calculation((), tests)


def _whole(wall: WholeWall, tests: Sequence[PullTest]) -> Checklist:
    checked = []
    with steps(len(wall.sections), "Sections") as advance:
        for section, sides in wall.with_sides():
            checked.append(with_scheduled(_checklist(section, tests), check_as_scheduled(sides)))
            advance(1)
    return wall.checklist(checked)


def design(tables: Tables) -> Answers:
    """A dragged nail has a length of its own, so only the rows marked as fixed are kept."""
    sections = sections_in(tables)
    found: snailpy.Design | snailpy.WallDesign
    if len(sections) > 1:
        found = snailpy.design_wall(sections, free_rows=True)
        designed = list(found.sections)
    else:
        with shares("Layouts") as show:
            found = snailpy.design(sections[0], free_rows=True, progress=show)
        designed = [found.best.section] if found.best else []
    yield {
        "tables": tables_of(designed) if designed else None,
        "limit": found.limit,
        "report": snailpy.to_text(found),
    }


def opened(original: Original) -> Answers:
    """A nailed wall, a conventional one, or the readings of a pull-out test."""
    source = original.source
    if holds_a_wall(source):
        wall = analyse_wall_file(source)
        picture = base64.b64encode(snailpy.plot_bytes(wall, "png")).decode()
        yield {"kind": "wall", "report": snailpy.to_text(wall), "picture": picture}
        return
    try:
        sections = original.sections()
    except InputError:
        if not source.name.lower().endswith(".csv") or not _are_readings(source):
            raise
        yield {"kind": "readings"}
        return
    yield about_sections(source, sections) | {"comparison": _comparison(original)}


def about_sections(source: Source, sections: list[AnySection]) -> Data:
    return {
        "kind": "nailed",
        "tables": tables_of(sections),
        "text": project_text_in(source),
        "notes": list(dict.fromkeys(note for section in sections for note in section.notes)),
    }


def _are_readings(source: Source) -> bool:
    with suppress(InputError):
        return bool(read_pull_test(source))
    return False


def _comparison(original: Original) -> Data | None:
    """None unless it is a printout."""
    with suppress(InputError):
        return snailpy.to_data(snailpy.compare(original.source, overrides=original.corrections))
    return None


def saved_text(tables: Tables, text: str, as_deck: bool) -> str:
    """`text` is the project file that the tables came from, if they did; its comments are kept."""
    sections = sections_in(tables)
    if not as_deck:
        return (
            text_like(Source("", text.encode()), sections)
            if text
            else snailpy.project_text(sections)
        )
    if len(sections) > 1:
        raise InputError("a deck holds one section, and this project has several")
    return snailpy.deck_text(as_a_deck(sections[0].model))


def text_in_place(tables: Tables, text: str, as_deck: bool) -> str:
    """As `saved_text`, for the user's own file, which must hold all that is on the page."""
    if as_deck and (tables.get("prices") or tables.get("job")):
        raise InputError("a deck holds no prices or job details: download a project file")
    return saved_text(tables, text, as_deck)


def package(tables: Tables, readings: list[Source], original: Original | None) -> Answers:
    """While a file is as it was opened its package is made from it, with any printed results."""
    source = original.source if original else None
    if source and holds_a_wall(source):
        yield _file(snailpy.report_bytes(analyse_wall_file(source), source=source))
        return
    sections: list[Any] = sections_in(tables)
    if original:
        as_opened = original.sections()
        if tables_of(sections_in(tables_of(as_opened))) == tables_of(sections):
            sections = as_opened
        else:
            source = None
    yield _file(snailpy.report_bytes(sections, source=source, pull_test=readings))


def schedule(tables: Tables, readings: list[Source]) -> Answers:
    """With the verdict on the wall, which each of its lines has too."""
    models, tests = _with_tests(sections_in(tables), readings)
    placed = wall_schedule(models)
    checks = _whole(WholeWall(models, placed), tests)
    judged = checks.judgement
    yield _file(schedule_csv(placed, judged)) | {
        "warnings": list(dict.fromkeys((*checks.warnings, *placed.warnings))),
        "failures": [] if judged.passed else [judged.headline, *(f.text for f in judged.findings)],
    }


def _file(content: bytes) -> Data:
    return {"file": base64.b64encode(content).decode()}
